//! The rule instances on which a step of a proof rests, sorted by how a reader meets them.

use crate::proof::{Checked, Facts, Literal, NameId, Request, Side, Step, StepId};
use crate::syntax::FormulaId;

/// A rule instance.
pub struct Premise<'a> {
    pub id: StepId,
    pub step: &'a Step,
    pub clause: &'a [Literal],
    /// It only unfolds a connective, or looks at the same cell again.
    pub is_routine: bool,
    /// The literal from which it reads forwards.
    pub trigger: Option<Literal>,
    /// The names that it brings in, and the others that it speaks of.
    pub introduces: Vec<NameId>,
    pub mentions: Vec<NameId>,
}

/// The instances from which a step follows by propositional reasoning and arithmetic, in the order of the proof.
pub fn instances(checked: &Checked, last: StepId) -> Vec<StepId> {
    let (steps, mut found) = (&checked.proof.steps, Vec::new());
    let mut used = vec![false; last as usize + 1];
    used[last as usize] = true;
    for id in (0..=last as usize).rev() {
        match &steps[id] {
            Step::Resolution { uses, .. } if used[id] => uses.iter().for_each(|&premise| used[premise as usize] = true),
            Step::Resolution { .. } | Step::Arithmetic { .. } => {}
            _ => found.extend(used[id].then_some(id as StepId)),
        }
    }
    found.reverse();
    found
}

/// The request of a witness or box step.
pub fn request(checked: &Checked, step: &Step) -> Option<Request> {
    let (Step::Witness { formula, .. } | Step::Box { formula, .. }) = *step else { return None };
    checked.calculus.request(formula)
}

/// The clause's literal about this formula, negated.
pub fn about(facts: &Facts, clause: &[Literal], formula: FormulaId) -> Option<Literal> {
    let core = facts.shape(formula).core.0;
    clause
        .iter()
        .find(|&&literal| facts.claim(literal).is_some_and(|(claim, _)| claim.0 == core))
        .map(|&literal| !literal)
}

pub fn premise<'a>(checked: &'a Checked, id: StepId) -> Premise<'a> {
    let (step, clause) = (&checked.proof.steps[id as usize], &checked.clauses[id as usize][..]);
    let (calculus, request) = (&checked.calculus, request(checked, step));
    let stays_put = request.is_some_and(|request| request.side.is_some() && request.length == Some(0));
    let is_routine = stays_put || matches!(step, Step::Premise | Step::Meaning { .. } | Step::SameCell { .. });
    let trigger = match *step {
        Step::Meaning { formula, .. } | Step::Witness { formula, .. } | Step::Box { formula, .. } => {
            about(&calculus.facts, clause, formula)
        }
        _ => None,
    };
    let introduces: Vec<NameId> = match (step, request) {
        (Step::Witness { cell, .. }, Some(Request { side: None, .. })) => cell.iter().map(|point| point.0).collect(),
        (Step::Witness { cell, .. }, Some(Request { side: Some(side), length: None, .. })) => {
            vec![cell[usize::from(side == Side::Right)].0]
        }
        (Step::Extreme { name, .. }, _) => vec![*name],
        _ => Vec::new(),
    };
    let mut mentions: Vec<NameId> = clause.iter().flat_map(|&literal| calculus.facts.names(literal)).collect();
    mentions.retain(|name| !introduces.contains(name));
    mentions.sort_unstable();
    mentions.dedup();
    Premise { id, step, clause, is_routine, trigger, introduces, mentions }
}
