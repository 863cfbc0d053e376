//! Guesses that start from a *window*: the stretch of points on which a box forbids something.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::sketch::Sketch;
use super::state::{Lineage, State};
use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::proof::{Calculus, Lengths, Point, Request, Side, Signed};
use crate::syntax::Node;

/// What a box forbids, and where.
struct Window {
    near: Point,
    /// The distances from `near` to its left and its right edge, if it has them.
    edges: [Option<i64>; 2],
    /// What holds at none of its points.
    forbidden: Signed,
}

/// The first window of each box, then the second of each, and so on. The boxes that come last in the text go first, as
/// a conclusion does.
fn windows(derivation: &Derivation, state: &State, sketch: &Sketch) -> Vec<Window> {
    let mut boxes: Vec<_> =
        sketch.modal.iter().filter(|(_, request, _, asks)| !asks && request.length.is_none()).collect();
    boxes.sort_by_key(|(_, _, near, _)| state.lineages.get(near).map(|lineage| (lineage.line > 0, lineage.depth)));
    let mut counts = FxHashMap::default();
    let mut turn = |request: &Request| *counts.entry(request.asks).and_modify(|count| *count += 1).or_insert(0);
    let mut boxes: Vec<_> = boxes.into_iter().map(|&(_, request, near, _)| (turn(&request), request, near)).collect();
    boxes.sort_by_key(|&(turn, request, _)| (turn, Reverse(request.asks.0)));
    let window = |(_, request, near): (u32, Request, Point)| {
        Some(Window { near, edges: edges(derivation, request)?, forbidden: at_far_end(&derivation.calculus, request)? })
    };
    boxes.into_iter().filter_map(window).collect()
}

fn edges(derivation: &Derivation, request: Request) -> Option<[Option<i64>; 2]> {
    let (side, Lengths { low, high }) = (request.side?, derivation.calculus.facts.lengths(request.body));
    let distances = side.cell(low, high).map(|length| (length < i64::MAX).then(|| side.sign() * length));
    (low <= high).then_some(distances)
}

/// What a request asks of the far end of its cell, if it asks nothing else but a length: `<r>p` in `<r>(len<5 & <r>p)`.
fn at_far_end(calculus: &Calculus, request: Request) -> Option<Signed> {
    let (mut open, mut found) = (vec![request.body], None);
    let far_end = request.side?.cell(false, true);
    while let Some((id, value)) = open.pop() {
        let (id, value) = (calculus.facts.shape(id).core.0, calculus.facts.shape(id).core.1 == value);
        match (calculus.facts.node(id), value) {
            (Node::Len(..) | Node::Pi, _) => {}
            _ if calculus.facts.shape(id).uses == far_end && found.is_none() => found = Some((id, value)),
            (Node::And(all), true) | (Node::Or(all), false) => open.extend(all.iter().map(|&operand| (operand, value))),
            (&Node::Implies([a, b]), false) => open.extend([(a, true), (b, false)]),
            _ => return None,
        }
    }
    found
}

/// Names the last point before a window, or the first after it, that has what the window forbids.
///
/// If a beat follows each beat within 60 steps, and a window of 60 has none, the last beat before it is at fault.
pub fn guess_gap(
    derivation: &mut Derivation,
    state: &mut State,
    sketch: &Sketch,
    lineage: Lineage,
) -> Result<bool, Exhausted> {
    for Window { near, edges, forbidden } in windows(derivation, state, sketch) {
        for (side, edge) in [Side::Left, Side::Right].into_iter().zip(edges) {
            let Some(origin) = edge.map(|edge| near.plus(edge + side.sign())) else { continue };
            let mut occurs = false;
            for &(place, _) in
                sketch.within(state.ground.solver.place(origin), side, Lengths { low: 0, high: i64::MAX })
            {
                occurs = occurs || sketch.satisfies(derivation, forbidden, [place; 2])? == Some(true);
            }
            if occurs && state.name_extreme(derivation, forbidden, origin, side, lineage) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Names the point from which a request would reach just into a window that forbids what it asks for.
///
/// A rule without a trigger, such as "always, `p` within the last 300", is needed where its reach lines up with the
/// window. Stepping there from a neighbour would cost as much as the constant.
pub fn guess_alignment(
    derivation: &mut Derivation,
    state: &mut State,
    sketch: &Sketch,
    lineage: Lineage,
) -> Result<bool, Exhausted> {
    for window in windows(derivation, state, sketch) {
        derivation.charge(1 + sketch.modal.len() / 8)?;
        for &(_, request, ..) in sketch.modal.iter().filter(|&&(_, _, near, asks)| asks && near == window.near) {
            let Some([Some(left), Some(right)]) = edges(derivation, request) else { continue };
            let fits = window.edges[0].zip(window.edges[1]).is_none_or(|(from, to)| right - left <= to - from);
            let distance = window.edges[0].map(|from| from - left).or(window.edges[1].map(|to| to - right));
            if fits && left < right && distance.is_some_and(|distance| state.admit(window.near.plus(distance), lineage))
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
