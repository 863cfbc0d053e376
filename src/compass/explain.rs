//! Why a subformula is true or false on an interval, one level of the semantics at a time.

use crate::model::{Evaluation, Interval, sought};
use crate::syntax::{FormulaId, Modality, Node};

/// A universal claim is illustrated on this many of the nearest intervals.
const SAMPLES: i64 = 3;

/// The value of a subformula on an interval, and its reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// Whether it is true.
    pub value: bool,
    /// A phrase that follows "is true on `[x,y]`" or "is false on `[x,y]`".
    pub reason: String,
    /// What it rests on. Each can be explained in turn.
    pub premises: Vec<(FormulaId, Interval)>,
}

/// Why the subformula `id` has its value on `cell`.
pub fn explain(evaluation: &Evaluation, id: FormulaId, cell: Interval) -> Explanation {
    let value = evaluation.value(id, cell);
    let node = evaluation.formula().node(id);
    let here = |ids: &[FormulaId]| ids.iter().map(|&id| (id, cell)).collect::<Vec<_>>();
    let first_with = |ids: &[FormulaId], wanted| {
        let values = evaluation.values(cell);
        here(ids.iter().find(|id| values[id.index()] == wanted).map(std::slice::from_ref).unwrap_or_default())
    };
    let (reason, premises): (String, _) = match (node, value) {
        (Node::True | Node::False, _) => ("as on every interval".into(), Vec::new()),
        (Node::Pi | Node::Len(..), _) => (format!("since its length is {}", cell.length()), Vec::new()),
        (Node::Letter(_), true) => ("since the model puts the letter there".into(), Vec::new()),
        (Node::Letter(_), false) => ("since the model does not put the letter there".into(), Vec::new()),
        (Node::Not(inner), _) => (format!("since what it negates is {}", !value), here(&[*inner])),
        (Node::And(all), true) => ("since every conjunct is true".into(), here(all)),
        (Node::And(all), false) => ("since a conjunct is false".into(), first_with(all, false)),
        (Node::Or(all), true) => ("since a disjunct is true".into(), first_with(all, true)),
        (Node::Or(all), false) => ("since every disjunct is false".into(), here(all)),
        (Node::Implies([a, _]), true) if !evaluation.value(*a, cell) => {
            ("since its premise is false".into(), here(&[*a]))
        }
        (Node::Implies([_, b]), true) => ("since its conclusion is true".into(), here(&[*b])),
        (Node::Implies(both), false) => ("since its premise is true and its conclusion false".into(), here(both)),
        (Node::Iff(both), true) => ("since its sides agree".into(), here(both)),
        (Node::Iff(both), false) => ("since its sides differ".into(), here(both)),
        (Node::Diamond(..) | Node::Box(..), _) => explain_modality(evaluation, id, cell),
    };
    Explanation { value, reason, premises }
}

fn explain_modality(evaluation: &Evaluation, id: FormulaId, cell: Interval) -> (String, Vec<(FormulaId, Interval)>) {
    let (modality, body, wanted) = sought(evaluation.formula().node(id)).expect("called for diamonds and boxes");
    if let Some(found) = evaluation.witness(id, cell) {
        let role = if wanted { "a witness" } else { "a counterexample" };
        return (format!("since {found} is {role}"), vec![(body, found)]);
    }
    if evaluation.is_witnessed(id, if modality == Modality::Right { cell.y } else { cell.x }) {
        return (format!("since its body is {wanted} on an interval that is too far away to find"), Vec::new());
    }
    let (range, nth): (_, fn(Interval, i64) -> Interval) = match modality {
        Modality::Right => (format!("that starts at {}", cell.y), |Interval { y, .. }, n| Interval { x: y, y: y + n }),
        Modality::Left => (format!("that ends at {}", cell.x), |Interval { x, .. }, n| Interval { x: x - n, y: x }),
        Modality::Global => ("of the model".into(), |Interval { x, y }, n| Interval { x, y: y + n }),
    };
    let samples = (0..SAMPLES).map(|n| nth(cell, n)).filter(|&sample| evaluation.model().frame.contains(sample));
    let reason = format!("since its body is {} on every interval {range}, such as these", !wanted);
    (reason, samples.map(|sample| (body, sample)).collect())
}
