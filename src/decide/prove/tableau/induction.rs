//! Guesses at an induction: the last time that a request is made before some point, and the nearest witness.

use super::sketch::Sketch;
use super::state::{Cycle, Lineage, State};
use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::proof::{Name, Point, Side, Signed};

/// The side to which a cycle moves in the sketch.
pub fn direction(state: &State, cycle: &Cycle) -> Option<Side> {
    let [from, to] = [cycle.claims[0].0, cycle.end].map(|point| state.ground.solver.place(point));
    (from != to).then_some(if from < to { Side::Right } else { Side::Left })
}

/// What comes back with a cycle, each at a point where it is claimed. A rule that holds everywhere says nothing of its
/// point, so the requests at that point stand in for it.
pub fn recurring(derivation: &Derivation, sketch: &Sketch, cycle: &Cycle) -> Vec<(Point, Signed)> {
    let mut claims = Vec::new();
    for &(point, claim) in &cycle.claims {
        if derivation.calculus.facts.shape(claim.0).uses != [false; 2] {
            claims.push((point, claim));
        } else {
            let there = sketch
                .modal
                .iter()
                .filter(|(_, request, near, asks)| *asks && *near == point && request.side.is_some());
            claims.extend(there.map(|(_, request, ..)| (point, request.asks)));
        }
    }
    claims
}

/// The points at which a chain that moves to this side may have to stop, each with how unlikely that is.
fn barriers(derivation: &Derivation, state: &State, sketch: &Sketch, cycle: &Cycle, side: Side) -> Vec<(u32, Point)> {
    let just_before = |point: Point| point.plus(-side.sign());
    let mut barriers: Vec<(u32, Point)> =
        side.end(derivation.calculus.domain).map(|end| (0, end)).into_iter().collect();
    let rank = |point: Point| {
        let Lineage { depth, line, .. } = state.lineages[&point];
        depth + if line == 0 { 0 } else { 8 }
    };
    let is_outside = |point: Point| {
        let mut chain = state.ancestry(point).map(|origin| origin.1);
        !chain.any(|claim| cycle.claims.iter().any(|own| own.1 == claim))
    };
    for &(_, request, near, _) in sketch.modal.iter().filter(|(_, request, _, asks)| !asks && request.length != Some(0))
    {
        let Some(its_side) = request.side else { continue };
        let lengths = derivation.calculus.facts.lengths(request.body);
        let rank = rank(near) + if is_outside(near) { 0 } else { 6 };
        // The stretch that the box covers begins here, for a chain that comes from behind.
        let entry = if its_side == side { lengths.low } else { -lengths.high };
        barriers.push((rank + 1, just_before(near)));
        if entry != 0 && entry.abs() != i64::MAX {
            let entry = just_before(near.plus(side.sign() * entry));
            barriers.push((rank + 2, entry));
            // What the box forbids may follow the request at a distance.
            let at_start = sketch
                .modal
                .iter()
                .filter(|(_, other, at, asks)| *asks && *at == cycle.claims[0].0 && other.side == Some(side));
            let delays = at_start
                .map(|(_, other, ..)| derivation.calculus.facts.lengths(other.body).low)
                .filter(|&delay| 0 < delay && delay < i64::MAX);
            barriers.extend(delays.map(|delay| (rank + 3, entry.plus(-side.sign() * delay))));
        }
    }
    let witnesses = sketch
        .points
        .iter()
        .map(|entry| entry.1)
        .filter(|&point| point.1 == 0 && state.conditions.contains_key(&point.0));
    barriers.extend(witnesses.filter(|&point| is_outside(point)).map(|point| (rank(point) + 6, just_before(point))));
    let start = state.ground.solver.place(cycle.claims[0].0);
    barriers.retain(|&(_, point)| side.sign() * (state.ground.solver.place(point) - start) >= 0);
    barriers
}

/// Names the last point before a barrier at which a recurring claim is made.
pub fn guess_extreme(
    derivation: &mut Derivation,
    state: &mut State,
    sketch: &Sketch,
    lineage: Lineage,
) -> Result<bool, Exhausted> {
    let mut guesses = Vec::new();
    for cycle in &state.cycles {
        let Some(side) = direction(state, cycle) else { continue };
        // The claim that holds earliest needs no argument for the start of the chain.
        let mut claims = Vec::new();
        for (point, claim) in recurring(derivation, sketch, cycle) {
            let mut earliest = side.sign() * state.ground.solver.place(point);
            for &(place, _) in sketch.points.iter().filter(|entry| state.lineages[&entry.1].depth == 0) {
                if sketch.satisfies(derivation, claim, [place; 2])? == Some(true) {
                    earliest = earliest.min(side.sign() * place);
                }
            }
            claims.push((earliest, claim));
        }
        claims.sort_by_key(|entry| entry.0);
        let depth = state.lineages.get(&cycle.claims[0].0).map_or(0, |lineage| lineage.depth);
        let barriers = barriers(derivation, state, sketch, cycle, side);
        derivation.charge(sketch.modal.len() * 4 + claims.len() * barriers.len())?;
        for (position, &(_, claim)) in (0..).zip(&claims) {
            guesses.extend(barriers.iter().map(|&(rank, barrier)| (depth + rank + 3 * position, claim, barrier, side)));
        }
    }
    guesses.sort_by_key(|guess| guess.0);
    let back = |side: Side| side.cell(Side::Left, Side::Right)[0];
    Ok(guesses
        .into_iter()
        .any(|(_, claim, barrier, side)| state.name_extreme(derivation, claim, barrier, back(side), lineage)))
}

/// Names the point just short of a witness, which is then no witness.
pub fn guess_nearest(derivation: &mut Derivation, state: &mut State, sketch: &Sketch, lineage: Lineage) -> bool {
    let side_of = |point: Point| match derivation.calculus.names()[point.0 as usize] {
        Name::Witness(formula, _)
            if point.1 == 0 && state.conditions.contains_key(&point.0) && !state.minimal.contains(&point) =>
        {
            derivation.calculus.request(formula)?.side
        }
        _ => None,
    };
    let witnesses = sketch.points.iter().filter_map(|&(_, point)| Some((point, side_of(point)?)));
    let Some((point, side)) = witnesses.min_by_key(|(point, _)| (state.lineages[point].depth, point.0)) else {
        return false;
    };
    state.minimal.push(point);
    state.admit(point.plus(-side.sign()), Lineage { depth: state.lineages[&point].depth + 1, ..lineage });
    true
}
