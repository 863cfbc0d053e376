//! The rule instances that a sketch breaks. None of them lets boxes range over a new point.

use super::sketch::Sketch;
use super::state::State;
use crate::decide::prove::derivation::{Derivation, extreme_steps};
use crate::limits::Exhausted;
use crate::proof::{Cell, Lengths, Name, Point, Request, Side, Step};

/// After this many instances the solver is asked again, since its next sketch may need few of the rest.
const MOST_PER_ROUND: usize = 1_000;

/// Adds instances, and returns whether there were any.
pub fn repair(derivation: &mut Derivation, state: &mut State, sketch: &Sketch) -> Result<bool, Exhausted> {
    let before = state.applied.len();
    if let Some((name, lemmas)) = state.lemmas.clone() {
        for &(literal, request, point, _) in &sketch.modal {
            let denial = lemmas.iter().find(|lemma| lemma.0 == (request.asks.0, literal.is_positive()));
            if let Some(&(_, lemma)) = denial.filter(|_| state.applied.insert((!literal, [point; 2]))) {
                let step = derivation.infer(Step::Instance { lemma, name, point });
                state.ground.solver.add(derivation, step);
            }
        }
        if state.applied.len() > before {
            return Ok(true);
        }
    }
    for &(yes, no) in &sketch.clashes {
        let [Some(((formula, _), from)), Some((_, to))] = [yes, no].map(|literal| derivation.claim(literal)) else {
            continue;
        };
        if state.applied.insert((yes, to)) {
            let step = derivation.infer(Step::SameCell { formula, from, to });
            state.ground.solver.add(derivation, step);
        }
    }
    let mut opened = false;
    for &(literal, request, near, asks) in &sketch.modal {
        if request.side.is_some() && request.length.is_some() {
            opened |= !state.ground.is_open(literal);
            state.ground.open(derivation, literal);
        } else if !asks && state.applied.len() - before < MOST_PER_ROUND {
            for cell in broken_cells(derivation, state, sketch, request, near)? {
                if state.applied.insert((literal, cell)) {
                    state.ground.add(derivation, Step::Box { formula: request.asks.0, cell }, Some(literal));
                }
            }
        }
    }
    for point in state.minimal.clone() {
        keep_minimal(derivation, state, sketch, point)?;
    }
    Ok(opened || state.applied.len() > before)
}

/// The named cells that meet a request which a box denies.
fn broken_cells(
    derivation: &Derivation,
    state: &State,
    sketch: &Sketch,
    request: Request,
    near: Point,
) -> Result<Vec<Cell>, Exhausted> {
    let facts = &derivation.calculus.facts;
    let (place, lengths) = (state.ground.solver.place(near), facts.lengths(request.body));
    let mut broken = Vec::new();
    let mut test = |places: [i64; 2], cell: Cell| {
        if broken.len() < MOST_PER_ROUND && sketch.satisfies(derivation, request.body, places)? != Some(false) {
            broken.push(cell);
        }
        Ok::<_, Exhausted>(())
    };
    match request.side {
        side if sketch.bodies.of(request).needs_letter => {
            for &(places, cell) in sketch.lettered_for(side, place) {
                test(places, side.map_or(cell, |side| side.cell(near, side.cell(cell[0], cell[1])[1])))?;
            }
        }
        Some(side) => {
            for &(far_place, far) in sketch.within(place, side, lengths) {
                test(side.cell(place, far_place), side.cell(near, far))?;
            }
        }
        None => {
            let length = if facts.shape(request.body.0).uses == [true; 2] { request.length } else { Some(0) };
            for &(start_place, start) in &sketch.points {
                if let Some(length) = length {
                    // With one name for both ends, the cell's length needs no argument.
                    let is_named = |point: Point| state.lineages.contains_key(&point);
                    if is_named(start.plus(length)) {
                        test([start_place, start_place + length], [start, start.plus(length)])?;
                        continue;
                    }
                }
                for &(end_place, end) in sketch.within(start_place, Side::Right, lengths) {
                    test([start_place, end_place], [start, end])?;
                }
            }
        }
    }
    Ok(broken)
}

/// Applies the rule of an extreme point, or of a nearest witness, to the rivals that come before it.
fn keep_minimal(
    derivation: &mut Derivation,
    state: &mut State,
    sketch: &Sketch,
    point: Point,
) -> Result<(), Exhausted> {
    let condition = state.conditions[&point.0];
    let (place, exists) = (state.ground.solver.place(point), sketch.is_needed.contains(&condition));
    match derivation.calculus.names()[point.0 as usize] {
        Name::Extreme(property, origin, side) => {
            let from = state.ground.solver.place(origin);
            let high = if exists { side.sign() * (place - from) - 1 } else { i64::MAX };
            for &(place, rival) in sketch.within(from, side, Lengths { low: 0, high }) {
                let holds = sketch.satisfies(derivation, (property, true), [place; 2])? == Some(true);
                if holds && rival != point && state.applied.insert((condition, [rival; 2])) {
                    let trigger = derivation.holds((property, true), [rival; 2]);
                    extreme_steps(point, rival).for_each(|step| state.ground.add(derivation, step, Some(trigger)));
                    [trigger, !trigger].into_iter().for_each(|literal| state.ground.define(literal));
                    state.watched.push((derivation.not_beyond(side, origin, rival), trigger));
                }
            }
        }
        Name::Witness(formula, near) if exists => {
            let Some(Request { body, side: Some(side), .. }) = derivation.calculus.request(formula) else {
                return Ok(());
            };
            let from = state.ground.solver.place(near);
            for &(place, rival) in sketch.within(from, side, Lengths { low: 0, high: side.sign() * (place - from) - 1 })
            {
                let meets = sketch.satisfies(derivation, body, side.cell(from, place))? == Some(true);
                if meets && state.applied.insert((condition, side.cell(point, rival))) {
                    state.ground.add(derivation, Step::Nearest { name: point.0, rival }, Some(condition));
                }
            }
        }
        _ => {}
    }
    Ok(())
}
