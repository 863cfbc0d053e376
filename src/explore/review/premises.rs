//! The premises of a rule: the left sides of the arrows that it demands, under boxes, conjunctions and other arrows.

use rustc_hash::FxHashSet;

use crate::explore::sites::{Path, Shape, Signed, Step};
use crate::syntax::{Builder, FormulaId, Node, Parsed};

/// Premises under more boxes and arrows than this are not looked at.
const LONGEST_PATH: usize = 16;
/// Nor are those that come after so many subformulas of one rule.
const MOST_VISITS: usize = 10_000;

/// A premise where a rule has it.
pub(super) struct Premise {
    /// The subformula.
    pub id: FormulaId,
    /// The formula about the anchor that says that it holds on one of the intervals on which the rule reads it.
    pub fires: FormulaId,
    /// The way to those intervals.
    pub path: Path,
}

/// The premises of `rule`, each before those that lie under it. `has_letters` is indexed by subformula.
pub(super) fn premises(parsed: &Parsed, rule: FormulaId, has_letters: &[bool], builder: &mut Builder) -> Vec<Premise> {
    let (formula, mut found, mut seen) = (&parsed.formula, Vec::new(), FxHashSet::default());
    let mut open = vec![(Signed::new(formula, rule, true), Path::default())];
    while let Some((signed, path)) = open.pop() {
        if parsed.is_opaque(signed.id)
            || path.0.len() > LONGEST_PATH
            || seen.len() >= MOST_VISITS
            || !seen.insert((signed, path.clone()))
        {
            continue;
        }
        match (signed.shape(formula), formula.node(signed.id)) {
            (Shape::All(all), _) => open.extend(all.into_iter().rev().map(|part| (part, path.clone()))),
            (Shape::Every(side, body), _) => open.push((body, path.then([Step::Go(side)]))),
            (Shape::Rule(premise, conclusion), &Node::Implies([id, _])) => {
                // A bound, strict semantics and LTL put arrows where the user wrote none.
                let is_written = has_letters[id.index()] || parsed.span_of(signed.id).is_some();
                // `a -> false` says that `a` never holds, so that is no surprise.
                let forbids = matches!(
                    (formula.node(conclusion.id), conclusion.holds),
                    (Node::False, true) | (Node::True, false)
                );
                if is_written && !forbids {
                    found.push(Premise { id, fires: path.somewhere(builder, id), path: path.clone() });
                }
                open.push((conclusion, path.then([Step::Given(premise)])));
            }
            _ => {}
        }
    }
    found
}
