//! Makes a refutation use fewer points and fewer rule instances, by leaving some out and refuting the rest again.

use std::collections::BTreeSet;

use super::derivation::Derivation;
use super::solver::{Effort, Solver};
use crate::limits::Exhausted;
use crate::proof::{NameId, Step, StepId};

/// A longer proof is not read step by step, so a few steps fewer would not help.
const MOST_TRIMMED: usize = 400;
const MOST_POOLED: usize = 2_000;
/// A shorter one has little to lose.
const FEWEST_TRIMMED: usize = 4;
const CONFLICTS_PER_TRY: usize = 100;
/// About 20 ms.
const MOST_WORK: u64 = 400_000;

fn is_instance(derivation: &Derivation, step: StepId) -> bool {
    !matches!(derivation.steps[step as usize], Step::Resolution { .. } | Step::Arithmetic { .. })
}

/// The steps from which `last` follows by propositional reasoning and arithmetic.
fn instances(derivation: &Derivation, last: StepId) -> Vec<StepId> {
    let mut steps = derivation.support(last, |step| matches!(step, Step::Resolution { .. }));
    steps.retain(|&step| is_instance(derivation, step));
    steps
}

fn names(derivation: &Derivation, step: StepId) -> impl Iterator<Item = NameId> {
    derivation.clause(step).iter().flat_map(|&literal| derivation.calculus.facts.names(literal))
}

/// Whether a reader is shown the step. Connectives are not, nor the parts of a witness one by one.
fn is_shown(derivation: &Derivation, step: StepId) -> bool {
    !matches!(derivation.steps[step as usize], Step::Premise | Step::Meaning { .. } | Step::Witness { part: 1.., .. })
}

fn refute(derivation: &mut Derivation, steps: &[StepId]) -> Result<Option<StepId>, Exhausted> {
    let mut solver = Solver::default();
    steps.iter().for_each(|&step| solver.add(derivation, step));
    Ok(solver.solve(derivation, &[], Effort::Conflicts(CONFLICTS_PER_TRY))?.refutation())
}

/// A step with an empty clause that needs no more than `last` does.
pub fn trim(derivation: &mut Derivation, last: StepId) -> Result<StepId, Exhausted> {
    let (mut best, mut kept) = (last, instances(derivation, last));
    let weight =
        |derivation: &Derivation, steps: &[StepId]| steps.iter().filter(|&&step| is_shown(derivation, step)).count();
    if kept.len() > MOST_TRIMMED || weight(derivation, &kept) <= FEWEST_TRIMMED {
        return Ok(last);
    }
    let deadline = derivation.budget().work() + MOST_WORK;

    // Without a point, other instances that the search made may take over.
    let mut pool: Vec<StepId> =
        (0..derivation.steps.len() as StepId).filter(|&step| is_instance(derivation, step)).collect();
    if pool.len() > MOST_POOLED {
        pool.clone_from(&kept);
    } else if !derivation.uses_induction(last) {
        // The argument of a verdict is that of its proof, whether or not that is trimmed.
        pool.retain(|&step| !derivation.uses_induction(step));
    }
    let points: BTreeSet<NameId> = kept.iter().flat_map(|&step| names(derivation, step)).collect();
    for point in points.into_iter().skip(3).rev() {
        let speaks_of_it = |derivation: &Derivation, step: StepId| names(derivation, step).any(|name| name == point);
        if derivation.budget().work() < deadline && kept.iter().any(|&step| speaks_of_it(derivation, step)) {
            let rest: Vec<StepId> = pool.iter().copied().filter(|&step| !speaks_of_it(derivation, step)).collect();
            let shorter = refute(derivation, &rest)?.map(|step| (step, instances(derivation, step)));
            if let Some(shorter) = shorter.filter(|shorter| weight(derivation, &shorter.1) <= weight(derivation, &kept))
            {
                ((best, kept), pool) = (shorter, rest);
            }
        }
    }
    for step in kept.clone().into_iter().rev() {
        let is_optional =
            is_shown(derivation, step) && !matches!(derivation.steps[step as usize], Step::Witness { .. });
        if is_optional && derivation.budget().work() < deadline && kept.contains(&step) {
            let rest: Vec<StepId> = kept.iter().copied().filter(|&other| other != step).collect();
            if let Some(step) = refute(derivation, &rest)? {
                (best, kept) = (step, instances(derivation, step));
            }
        }
    }
    Ok(best)
}
