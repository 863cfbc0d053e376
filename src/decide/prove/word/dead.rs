//! Turns what the search found into lemmas: no point of any model bears this cube.

use super::links::{Goal, Links};
use super::stepper::{Cube, Stepper};
use crate::decide::prove::derivation::{Derivation, extreme_steps, witness_steps};
use crate::decide::prove::ground::Ground;
use crate::decide::prove::solver::{Effort, Outcome, Solver};
use crate::limits::Exhausted;
use crate::proof::{Literal, Name, Point, Step, StepId};
use crate::syntax::{FormulaId, Node};

/// Refutes some literals about a step between two points of the order.
fn refute(
    derivation: &mut Derivation,
    stepper: &mut Stepper,
    literals: &[Literal],
) -> Result<Option<StepId>, Exhausted> {
    stepper.load_prover(derivation);
    let assumptions = [&stepper.in_order, literals].concat();
    let Outcome::Refuted(step) = stepper.prover.solve(derivation, &assumptions, Effort::Conflicts(usize::MAX))? else {
        return Ok(None);
    };
    stepper.prover.add(derivation, step);
    Ok(Some(step))
}

/// On an endless side, a cube without a successor is borne nowhere.
pub fn without_successor(
    derivation: &mut Derivation,
    links: &Links,
    stepper: &mut Stepper,
    cube: &Cube,
) -> Result<Option<StepId>, Exhausted> {
    let literals: Vec<Literal> = cube.iter().map(|&burden| stepper.literals[burden][0]).collect();
    let Some(lemma) = refute(derivation, stepper, &literals)? else { return Ok(None) };
    let (x, side) = (links.x, stepper.side);
    let steps = [derivation.infer(Step::Instance { lemma, name: x.0, point: x.plus(-stepper.offsets()[0]) })];
    let burdens = cube.iter().map(|&burden| links.burdens[side as usize][burden]);
    let assumptions: Vec<Literal> = burdens.chain(derivation.in_order(x)).collect();
    Ground::derive(derivation, &steps, &assumptions)
}

/// A formula that joins others, or the only one.
fn junction(derivation: &mut Derivation, operands: Vec<FormulaId>, join: fn(Vec<FormulaId>) -> Node) -> FormulaId {
    if let [only] = operands[..] { only } else { derivation.calculus.facts.add(join(operands)) }
}

/// No step leaves the cubes and none meets the goal, so each is borne nowhere that the goal is promised.
pub fn never_arriving(
    derivation: &mut Derivation,
    links: &Links,
    stepper: &mut Stepper,
    goal: Goal,
    cubes: &[Cube],
) -> Result<Option<Vec<StepId>>, Exhausted> {
    let (x, burdens) = (links.x, &links.burdens[goal.side as usize]);
    let mut conjunctions = Vec::new();
    for cube in cubes {
        let claims: Vec<_> = cube.iter().filter_map(|&burden| derivation.claim(burdens[burden])).collect();
        let operands = claims.into_iter().map(|(claim, _)| derivation.formula(claim)).collect();
        conjunctions.push(junction(derivation, operands, Node::And));
    }
    let invariant = junction(derivation, conjunctions.clone(), Node::Or);
    let [old, new] = stepper.offsets().map(|offset| [x.plus(offset); 2]);
    let claims = [(true, old), (false, new), (false, old)];
    for (formula, (value, cell)) in
        conjunctions.iter().chain([&invariant]).flat_map(|&formula| claims.map(|claim| (formula, claim)))
    {
        let literal = derivation.holds((formula, value), cell);
        for step in derivation.meaning(literal) {
            let step = derivation.infer(step);
            stepper.prover.add(derivation, step);
        }
    }

    // Cube by cube, the solver has less to search than for their union.
    let (holds, leaves) = (derivation.holds((invariant, true), old), derivation.holds((invariant, false), new));
    for &conjunction in &conjunctions {
        let inside = derivation.holds((conjunction, true), old);
        refute(derivation, stepper, &[inside, leaves])?;
    }
    let arrives = !links.shifted(derivation, goal.missed, old[0].1);
    let Some(stays) = refute(derivation, stepper, &[holds, leaves])? else { return Ok(None) };
    // This needs no step if the invariant is the burden of missing the goal itself.
    let misses = stepper.prover.solve(derivation, &[arrives, holds], Effort::Propagate)?.refutation();
    let Some(lemma) = induction(derivation, old[0], goal, invariant, stays, misses)? else { return Ok(None) };
    stepper.prover.add(derivation, lemma);

    let promise = goal.promise.map(|(_, postponed, _)| links.shifted(derivation, postponed, old[0].1));
    let mut lemmas = Vec::new();
    for cube in cubes {
        let literals = cube.iter().map(|&burden| stepper.literals[burden][0]).chain(promise);
        let assumptions: Vec<Literal> = derivation.in_order(old[0]).into_iter().chain(literals).collect();
        let Outcome::Refuted(lemma) = stepper.prover.solve(derivation, &assumptions, Effort::Propagate)? else {
            return Ok(None);
        };
        lemmas.push(derivation.infer(Step::Instance { lemma, name: x.0, point: x.plus(-old[0].1) }));
    }
    Ok(Some(lemmas))
}

/// The invariant does not hold at `start` if the goal is promised there: else take the first point where it fails.
/// `stays` and `misses` are about `start` too.
fn induction(
    derivation: &mut Derivation,
    start: Point,
    goal: Goal,
    invariant: FormulaId,
    stays: StepId,
    misses: Option<StepId>,
) -> Result<Option<StepId>, Exhausted> {
    let (side, name) = (goal.side, start.0);
    let instance = |lemma: StepId, point: Point| Step::Instance { lemma, name, point: point.plus(-start.1) };
    let mut assumptions = derivation.in_order(start);
    assumptions.push(derivation.holds((invariant, true), [start; 2]));
    let (mut steps, target): (Vec<Step>, Point) = match goal.promise {
        Some((request, postponed, returns)) => {
            assumptions.push(derivation.calculus.facts.substitute(postponed, name, start));
            let cell = derivation.witness_cell(request, start);
            let steps = witness_steps(request, cell).chain([Step::Instance { lemma: returns, name, point: start }]);
            (steps.collect(), side.cell(cell[0], cell[1])[1])
        }
        None => {
            let end = side.end(derivation.calculus.domain).expect("only an end needs no promise");
            let (request, ..) = derivation.modal(goal.missed).expect("going on is a diamond");
            (witness_steps(request, derivation.witness_cell(request, end)).collect(), end)
        }
    };
    let fails = derivation.formula((invariant, false));
    let first = derivation.name(Name::Extreme(fails, start, side));
    let before = first.plus(-side.sign());
    steps.extend(extreme_steps(first, target).chain(extreme_steps(first, before)));
    steps.extend([Step::SameCell { formula: invariant, from: [start; 2], to: [first; 2] }, instance(stays, before)]);
    steps.extend(misses.map(|misses| instance(misses, target)));
    let mut solver = Solver::default();
    for step in steps {
        let step = derivation.infer(step);
        solver.add(derivation, step);
    }
    Ok(solver.solve(derivation, &assumptions, Effort::Conflicts(usize::MAX))?.refutation())
}
