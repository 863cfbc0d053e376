//! What is read by its definition and not by the MPNL that it stands for: declarations, two ready patterns, and the
//! binary operators of LTL.

use super::gloss::Gloss;
use super::reach::{Limit, Reach};
use super::sentence::{Phrase, Sentence, list, sentence};
use super::vocabulary::Vocabulary;
use crate::syntax::{Declared, FormulaId, LetterKind, Notation, Quantity, Steps, Tense, Value, print_letter};

#[derive(Clone, Debug)]
pub(super) enum Definition {
    /// What is said in the same words wherever it stands.
    Rule(Sentence),
    /// `throughout(a, n)`, with the lengths that it allows.
    Throughout(Box<Gloss>, Reach),
    /// `a U b` and its kin, with the bound.
    Until(Tense, Box<[Gloss; 2]>, Option<Reach>),
}

/// The definition of a subformula, and whether the subformula affirms it. `gloss` reads an operand.
pub(super) fn definition(
    vocabulary: &Vocabulary,
    id: FormulaId,
    mut gloss: impl FnMut(FormulaId) -> Gloss,
) -> Option<(Definition, bool)> {
    let parsed = vocabulary.parsed;
    if let Some(temporal) = parsed.temporal(id)
        && let [left, right] = temporal.operands[..]
    {
        let operands = Box::new([left, right].map(|operand| gloss(operand).on_a_point()));
        let reach = temporal.steps.as_ref().map(|Steps { low, high }| between(low, high.as_ref()));
        return Some((Definition::Until(temporal.operator, operands, reach), !temporal.is_negated));
    }
    parsed.is_opaque(id).then_some(())?;
    let declared: Vec<&Declared> = parsed.declared.iter().filter(|declared| declared.statement == id).collect();
    let definition = match parsed.call(id) {
        _ if !declared.is_empty() => Definition::Rule(declaration(vocabulary, &declared)),
        Some(("throughout", true, [Value::Formula(operand), Value::Number(longest)])) => Definition::Throughout(
            Box::new(gloss(*operand).on_a_point()),
            Reach { low: Limit::default(), high: Some(Limit::of(longest)) },
        ),
        Some(("disjoint", true, &[Value::Formula(a), Value::Formula(b)])) => {
            let other = sentence![vocabulary.article(b), vocabulary.quote(b)];
            Definition::Rule(sentence!["no ", vocabulary.quote(a), " shares more than an end with ", other])
        }
        _ => return None,
    };
    Some((definition, true))
}

fn between(low: &Quantity, high: Option<&Quantity>) -> Reach {
    Reach { low: Limit::of(low), high: high.map(Limit::of) }
}

/// A name that is no formula by itself, such as that of a state with values.
pub(super) fn name(name: &str) -> Phrase {
    Phrase::Formula([Notation::Ascii, Notation::Unicode, Notation::Latex].map(|notation| print_letter(name, notation)))
}

fn declaration(vocabulary: &Vocabulary, declared: &[&Declared]) -> Sentence {
    let (letter, unit) = (vocabulary.quote(declared[0].id), vocabulary.unit());
    match &declared[0].kind {
        LetterKind::Event => sentence![letter, " is an event"],
        LetterKind::State => sentence![letter, " is a state"],
        LetterKind::Value { state, .. } => {
            let value = |declared: &&Declared| match &declared.kind {
                LetterKind::Value { value, .. } => Some(sentence![name(value)]),
                _ => None,
            };
            let values = list(declared.iter().filter_map(value).collect(), " and ");
            sentence!["at each ", unit, ", ", name(state), " is exactly one of ", values]
        }
        LetterKind::Activity { shortest, longest } => {
            let length = between(shortest, Some(longest)).words();
            sentence!["each ", letter, " lasts ", length, ", and no two share more than an end"]
        }
    }
}
