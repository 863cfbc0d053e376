//! Finds the steps at which the domains differ.

use super::board::Need;
use super::draft::{Draft, distances, history, witnessed};
use crate::proof::{Checked, Name, NameId, Point, Side, Step};

/// What a step needs of the domain: an end that it speaks of, or a point that only an endless order is sure to have.
pub fn need(checked: &Checked, drafts: &[Draft], position: usize) -> Option<Need> {
    let (draft, calculus) = (&drafts[position], &checked.calculus);
    let mut points: Vec<Point> = Vec::new();
    for step in draft.rules() {
        match *step {
            Step::Box { cell, .. } => points.extend(cell),
            Step::Extreme { name, .. } => {
                points.extend(if let Name::Extreme(_, origin, _) = calculus.names()[name as usize] {
                    Some(origin).filter(|origin| origin.0 <= Point::LAST.0)
                } else {
                    None
                })
            }
            _ => {}
        }
    }
    if points.iter().any(|point| point.0 == Point::LAST.0) {
        return Some(Need::LastPoint);
    } else if points.iter().any(|point| point.0 == Point::FIRST.0) {
        return Some(Need::FirstPoint);
    } else if points.iter().all(|point| point.1 == 0) {
        return None;
    }
    let steps = history(drafts, position);
    let closure = distances(checked, drafts, &steps);
    // A point that some witness reaches exists wherever the proof needs it.
    let cells = checked.proof.steps.iter().filter_map(witnessed).flatten();
    let names = (0..calculus.names().len() as NameId).skip(2).map(|name| Point(name, 0));
    let existing: Vec<Point> = cells.chain(names).collect();
    let is_beyond = |side: Side| {
        let is_inside =
            |&point: &Point| existing.iter().any(|&known| closure.value(side.cell(point, known)) == Some(true));
        side.end(calculus.domain).is_none() && !points.iter().all(is_inside)
    };
    [(Side::Right, Need::EndlessFuture), (Side::Left, Need::EndlessPast)]
        .into_iter()
        .find(|&(side, _)| is_beyond(side))
        .map(|entry| entry.1)
}
