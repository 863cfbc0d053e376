//! What a text contributes to its own reading: names, units and kinds of letters.

use rustc_hash::FxHashMap;

use super::gloss::Gloss;
use super::kinds::Kinds;
use super::matching::gloss;
use super::moment::Spot;
use super::reach::worded;
use super::sentence::{Phrase, sentence};
use super::teller::{Teller, Told};
use crate::model::Domain;
use crate::syntax::{Form, Formula, FormulaId, Length, LetterKind, Node, Notation, Parsed, Role, Statement};

/// A longer formula is cut where it is quoted.
const LONGEST_QUOTE: usize = 90;

/// Reads the subformulas of one text.
pub struct Vocabulary<'a> {
    pub(super) parsed: &'a Parsed,
    pub(super) formula: &'a Formula,
    pub(super) kinds: Kinds,
    declared: FxHashMap<FormulaId, &'a LetterKind>,
    /// The user's words for the numbers in bounds of LTL.
    bounds: FxHashMap<Length, String>,
    /// The order that named points lie in, if that is known.
    pub(crate) domain: Option<Domain>,
}

impl<'a> Vocabulary<'a> {
    /// For a text whose rules are taken to hold.
    pub fn of(parsed: &'a Parsed) -> Self {
        Self::assuming(parsed, |_| true)
    }

    /// For a text of whose rules only some hold. The others do not make a letter an event.
    pub(crate) fn assuming(parsed: &'a Parsed, holds: impl Fn(FormulaId) -> bool) -> Self {
        let rules = parsed.statements.iter().filter(|statement| statement.role != Role::Conclusion);
        let rules = rules.map(|statement| statement.id).filter(|&id| holds(id)).collect();
        Self::new(parsed, &parsed.formula, Kinds::of(&parsed.formula, rules))
    }

    /// For a formula that extends the text's.
    pub(crate) fn new(parsed: &'a Parsed, formula: &'a Formula, kinds: Kinds) -> Self {
        let declared = parsed.declared.iter().map(|declared| (declared.id, &declared.kind)).collect();
        let steps = formula.ids().filter(|_| parsed.is_ltl()).filter_map(|id| parsed.temporal(id)?.steps.as_ref());
        let numbers = steps.flat_map(|steps| steps.high.iter().chain([&steps.low]));
        let bounds = numbers.filter_map(|number| Some((number.value as Length, worded(number)?))).collect();
        Self { parsed, formula, kinds, declared, bounds, domain: None }
    }

    /// The idioms that a subformula is made of.
    pub fn gloss(&self, id: FormulaId) -> Gloss {
        gloss(self, id)
    }

    /// What a statement says, unless the user did not write it.
    pub fn statement(&self, statement: &Statement) -> Option<Told> {
        if statement.role == Role::Semantics {
            return self
                .parsed
                .strict
                .then(|| Told { words: sentence!["strict semantics: a point is no interval"], is_idiomatic: true });
        }
        Some(self.on_the_anchor(statement.id))
    }

    /// What a subformula says of the anchor, with the places of its own subformulas.
    pub(crate) fn on_the_anchor(&self, id: FormulaId) -> Told {
        Teller::new(self, true).on_the_anchor(self.gloss(id))
    }

    /// That a subformula holds, or fails, on the interval between two points.
    pub(crate) fn between(&self, id: FormulaId, holds: bool, ends: [Spot; 2]) -> Told {
        let gloss = if holds { self.gloss(id) } else { self.gloss(id).negated() };
        Teller::new(self, false).between(gloss, ends)
    }

    /// A subformula as the user would write it.
    pub(crate) fn quote(&self, id: FormulaId) -> Phrase {
        let notations = [(Notation::Ascii, 1), (Notation::Unicode, 1), (Notation::Latex, 6)];
        let say = |(notation, width)| self.parsed.say_in(self.formula, id, notation, width * LONGEST_QUOTE);
        Phrase::Formula(notations.map(say))
    }

    /// "a " or "an ", by the sound that a letter's name starts with.
    pub(crate) fn article(&self, letter: FormulaId) -> &'static str {
        let name = self.parsed.say_in(self.formula, letter, Notation::Ascii, LONGEST_QUOTE).to_lowercase();
        let word = name.split(|character: char| !character.is_alphabetic()).next().unwrap_or_default();
        let is_spelt_out = word.len() == 1 || !word.contains(['a', 'e', 'i', 'o', 'u', 'y']);
        let has_vowel_sound = match is_spelt_out {
            true => word.starts_with(['a', 'e', 'f', 'h', 'i', 'l', 'm', 'n', 'o', 'r', 's', 'x']),
            false => {
                word.starts_with(['a', 'e', 'i', 'o', 'u'])
                    && !["uni", "us", "ut"].iter().any(|start| word.starts_with(start))
            }
        };
        if has_vowel_sound { "an " } else { "a " }
    }

    /// Whether the text is LTL, which speaks of steps and has no intervals.
    pub(crate) fn is_ltl(&self) -> bool {
        self.parsed.is_ltl()
    }

    /// The formula to quote for this one, and whether it says the same. The letter that translates `a W b` stands for
    /// its negation.
    pub(crate) fn as_written(&self, id: FormulaId) -> (FormulaId, bool) {
        let is_negated = self.parsed.temporal(id).is_some_and(|temporal| temporal.is_negated);
        let negation = is_negated.then(|| self.formula.ids().find(|&other| *self.formula.node(other) == Node::Not(id)));
        negation.flatten().map_or((id, true), |negation| (negation, false))
    }

    /// What a named point is called.
    pub(crate) fn unit(&self) -> &'static str {
        if self.is_ltl() { "step" } else { "point" }
    }

    /// What a letter is declared to be.
    pub(super) fn declared(&self, letter: FormulaId) -> Option<&'a LetterKind> {
        self.declared.get(&letter).copied()
    }

    /// The number of a length constraint in the user's words, unless it is a numeral.
    pub(super) fn number(&self, id: FormulaId) -> Option<String> {
        match (self.parsed.form(id), self.formula.node(id)) {
            (Some(Form::Length((_, numbers))), _) => worded(numbers.first()?),
            (_, Node::Len(_, constant)) => self.bounds.get(constant).cloned(),
            _ => None,
        }
    }
}
