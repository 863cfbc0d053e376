//! Makes a refutation use fewer points and fewer rule instances, by leaving some out and refuting the rest again.

use super::derivation::Derivation;
use super::solver::{Effort, Solver};
use crate::limits::Exhausted;
use crate::proof::{NameId, Step, StepId};

/// A longer proof is not read step by step, so a few steps fewer would not help.
const MOST_TRIMMED: usize = 400;
const CONFLICTS_PER_TRY: usize = 100;
/// About 20 ms.
const MOST_WORK: u64 = 400_000;

/// The steps from which `last` follows by propositional reasoning and arithmetic.
fn instances(derivation: &Derivation, last: StepId) -> Vec<StepId> {
    let mut steps = derivation.support(last, |step| matches!(step, Step::Resolution { .. }));
    steps.retain(|&step| !matches!(derivation.steps[step as usize], Step::Resolution { .. } | Step::Arithmetic { .. }));
    steps
}

fn names(derivation: &Derivation, step: StepId) -> impl Iterator<Item = NameId> {
    derivation.clause(step).iter().flat_map(|&literal| derivation.calculus.facts.names(literal))
}

/// A step with an empty clause that needs no more than `last` does.
pub fn trim(derivation: &mut Derivation, last: StepId) -> Result<StepId, Exhausted> {
    let (mut best, mut kept) = (last, instances(derivation, last));
    if kept.len() > MOST_TRIMMED {
        return Ok(last);
    }
    let deadline = derivation.budget().work() + MOST_WORK;
    let mut points: Vec<NameId> = kept.iter().flat_map(|&step| names(derivation, step)).collect();
    points.sort_unstable();
    points.dedup();
    // A reader is shown neither connectives nor the parts of a witness one by one.
    let is_shown = |&step: &StepId| {
        !matches!(derivation.steps[step as usize], Step::Premise | Step::Meaning { .. } | Step::Witness { .. })
    };
    let shown: Vec<StepId> = kept.iter().copied().filter(is_shown).collect();
    let omissions = points.into_iter().skip(3).rev().map(Ok).chain(shown.into_iter().rev().map(Err));
    for omission in omissions.collect::<Vec<Result<NameId, StepId>>>() {
        let stays = |&step: &StepId| {
            omission.map_or_else(|other| step != other, |point| names(derivation, step).all(|name| name != point))
        };
        let rest: Vec<StepId> = kept.iter().copied().filter(stays).collect();
        if rest.len() < kept.len() && derivation.budget().work() < deadline {
            let mut solver = Solver::default();
            rest.into_iter().for_each(|step| solver.add(derivation, step));
            if let Some(step) = solver.solve(derivation, &[], Effort::Conflicts(CONFLICTS_PER_TRY))?.refutation() {
                (best, kept) = (step, instances(derivation, step));
            }
        }
    }
    Ok(best)
}
