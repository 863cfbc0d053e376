//! Guesses that the edge of a signal matters.
//!
//! A letter that holds on one point and not on a later one changes at a first point between them. Rules about dwell
//! times fire there, however far that is from both.

use super::sketch::Sketch;
use super::state::{Lineage, State};
use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::proof::{Point, Side, Signed};
use crate::syntax::Node;

/// Names the first point after a named one at which a letter has changed, and the point before that.
pub fn guess_edge(
    derivation: &mut Derivation,
    state: &mut State,
    sketch: &Sketch,
    lineage: Lineage,
) -> Result<bool, Exhausted> {
    // Only a rule that compares neighbours can see an edge.
    if sketch.modal.iter().all(|(_, request, ..)| request.length != Some(1)) {
        return Ok(false);
    }
    let mut values: Vec<(Signed, i64, Point)> = Vec::new();
    for (claim, [start, end]) in sketch.needed.iter().filter_map(|&literal| derivation.claim(literal)) {
        let is_letter = matches!(derivation.calculus.facts.node(claim.0), Node::Letter(_));
        let is_own = state.lineages.get(&start).is_some_and(|lineage| lineage.line == 0);
        if is_letter && start == end && is_own {
            values.push((claim, state.ground.solver.place(start), start));
        }
    }
    derivation.charge(sketch.needed.len() + values.len() * values.len() / 8)?;
    values.sort_by_key(|&(_, _, point)| state.lineages[&point].depth);
    for &((letter, value), place, point) in &values {
        let changes = values.iter().any(|&(other, later, _)| other == (letter, !value) && later > place);
        if changes && point.1 == 0 && state.name_extreme(derivation, (letter, !value), point, Side::Right, lineage) {
            let edge = *state.points.last().expect("it has just been named");
            state.admit(edge.plus(-1), lineage);
            return Ok(true);
        }
    }
    Ok(false)
}
