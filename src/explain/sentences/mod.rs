//! The sentence for each kind of deduction.

mod contradiction;
mod details;
mod facts;
mod special;

use rustc_hash::FxHashSet;

use self::facts::is_compound;
use super::account::{Account, Deduction, Move};
use super::voice::Voice;
use crate::english::{Phrase, Sentence, capitalised, list, sentence};
use crate::proof::{Cell, Literal, NameId};
use crate::syntax::{Node, Role};

/// A sentence repeats the facts that it works from only if they are no longer than this.
const LONGEST_REMINDER: usize = 100;

/// Words one deduction.
pub struct Writer<'a, 'b> {
    pub voice: &'b mut Voice<'a>,
    pub account: &'b Account,
    pub deduction: &'b Deduction,
    /// What the sentence before has stated, if this one goes on from it.
    pub just_said: &'b [Literal],
    /// It is the first sentence of its step.
    pub is_first: bool,
    /// The names that the reader has met.
    pub met: &'b mut FxHashSet<NameId>,
    /// The step that opens the case which this one is like.
    pub like: Option<usize>,
}

/// The interval to which a deduction applies a rule, if there is just one, without an end that the rule ignores.
pub fn application(voice: &Voice, deduction: &Deduction) -> Option<Cell> {
    let facts = voice.setting.facts();
    let mut applied = deduction
        .boxes
        .iter()
        .filter(|(formula, _)| voice.setting.rule_with(*formula).is_some() && !voice.setting.is_window(*formula));
    let (Some(&(formula, cell)), None, Move::Derive) = (applied.next(), applied.next(), deduction.kind) else {
        return None;
    };
    let body = facts.node(formula).children()[0];
    let is_global = facts.shape(formula).uses == [false; 2];
    ((is_global || voice.vocabulary.is_ltl()) && facts.shape(body).uses != [false; 2])
        .then(|| facts.essential(body, cell))
}

impl Writer<'_, '_> {
    pub fn sentence(&mut self) -> Sentence {
        let Deduction { kind, states, assumes, .. } = self.deduction;
        let words = match *kind {
            Move::Begin => self.begin(),
            Move::Lemma(lemma) => self.lemma(lemma),
            Move::Deny => {
                self.met.extend(assumes.iter().flat_map(|&literal| self.voice.setting.facts().names(literal)));
                sentence!["Suppose not: ", self.facts(assumes), ".", self.then(" Then ", assumes)]
            }
            Move::Suppose => {
                sentence!["Suppose that ", self.facts(if states.is_empty() { assumes } else { states }), "."]
            }
            Move::Otherwise if states.is_empty() => sentence!["So ", self.facts(assumes), "."],
            Move::Special(premise) => self.special(premise),
            Move::Contradiction => self.contradiction(),
            _ => sentence![self.strangers(), capitalised(sentence![self.lead(), self.facts(states), "."])],
        };
        capitalised(words)
    }

    /// Why the facts of a sentence hold: "By line 3 at b, ", "Since …, ", "So ".
    fn lead(&mut self) -> Sentence {
        let Deduction { kind, rules, major, is_backward, .. } = self.deduction;
        match (self.like, *kind) {
            (Some(_), _) if !self.is_first => sentence!["Likewise, ", self.by("", ", ")],
            (Some(step), _) => sentence![format!("As in step {step}, "), self.by("", ", ")],
            (_, Move::Chain) => self.by("", " in turn, "),
            (_, Move::ByCases) => sentence![self.by("", ", "), "whichever way the cases go, "],
            _ if rules.is_empty() || !self.applies_a_rule() && major.is_some() => {
                let facts = self.voice.setting.facts();
                let claim = major.and_then(|major| facts.claim(major)).filter(|_| *kind == Move::Derive);
                let is_a_choice = claim.is_some_and(|((id, holds), _)| holds && matches!(facts.node(id), Node::Or(_)));
                let so = if is_a_choice { "All that is left is that " } else { "So " };
                self.reminder().unwrap_or_else(|| sentence![so, self.by("", ", ")])
            }
            _ => {
                let place = application(self.voice, self.deduction).map(|cell| sentence![" ", self.voice.place(cell)]);
                sentence![is_backward.then(|| self.reminder()).flatten(), self.by("", ""), place, ", "]
            }
        }
    }

    fn applies_a_rule(&self) -> bool {
        self.deduction.boxes.iter().any(|(formula, _)| self.voice.setting.rule_with(*formula).is_some())
    }

    /// "by line 3" between two words, or nothing.
    fn by(&mut self, before: &str, after: &str) -> Sentence {
        let mut rules = self.deduction.rules.clone();
        if self.deduction.kind != Move::Chain {
            rules.sort_unstable();
        }
        if rules.is_empty() { Vec::new() } else { sentence![before, "by ", self.voice.titles(&rules), after] }
    }

    /// "Since …, ", with the facts that the deduction works from and that were said a while ago, if they are short.
    fn reminder(&mut self) -> Option<Sentence> {
        let Deduction { given, laid_down, is_backward, .. } = self.deduction;
        let (said, mut facts) = (self.voice.claims(self.just_said), self.voice.claims(given));
        facts.retain(|fact| (*is_backward && self.is_first || !said.contains(fact)) && !is_compound(fact));
        if !self.applies_a_rule() && !self.deduction.rules.is_empty() {
            let stated = Some(list(self.voice.claims(laid_down), " and ")).filter(|stated| !stated.is_empty())?;
            facts.push(sentence![stated, self.by(" (", ")")]);
        }
        facts.extend(self.missing_room().filter(|_| given.is_empty()));
        let words = list(facts, " and ");
        (1..=LONGEST_REMINDER).contains(&Phrase::plain(&words).len()).then(|| sentence!["Since ", words, ", "])
    }

    fn begin(&mut self) -> Sentence {
        let (setting, facts) = (self.voice.setting, self.voice.setting.facts());
        let speaks_of_it = |deduction: &Deduction| {
            let literals = deduction.states.iter().chain(&deduction.assumes).chain(&deduction.totals);
            let literals = literals.chain(deduction.laid_down.iter().filter(|_| deduction.kind == Move::Contradiction));
            let applied = application(self.voice, deduction).into_iter().flatten().map(|point| point.0);
            let mut names = literals.flat_map(|&literal| facts.names(literal)).chain(applied);
            names.any(|name| setting.anchor.iter().any(|end| end.0 == name))
        };
        let is_named = self.voice.vocabulary.is_ltl() || self.account.deductions.iter().any(speaks_of_it);
        self.met.extend(setting.anchor.map(|end| end.0).into_iter().filter(|_| is_named));
        let place = is_named.then(|| sentence![" ", self.voice.place(setting.anchor)]);
        let count = |role| setting.parsed.statements.iter().filter(|statement| statement.role == role).count();
        let supposition = match (setting.valid, count(Role::Rule), count(Role::Conclusion)) {
            (true, ..) => sentence!["the formula fails", place],
            (_, 0, 1..) => sentence!["the property fails", place],
            (_, _, 1..) => sentence!["the rules hold", place, " and the property fails", is_named.then_some(" there")],
            (_, 2.., _) => sentence!["all statements hold", place],
            _ => sentence!["the formula holds", place],
        };
        let [start, end] = setting.anchor;
        let is_forced = is_named && start.0 == end.0 && start != end;
        sentence![
            "Suppose that ",
            supposition,
            is_forced.then_some("; no other length would do"),
            ".",
            self.then(" Then ", &[])
        ]
    }
}
