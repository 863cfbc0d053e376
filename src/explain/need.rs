//! Finds the steps at which the domains differ.

use super::account::Account;
use super::board::Need;
use super::scene::distances;
use super::setting::Setting;
use crate::proof::{Name, NameId, Point, Side, Step};

/// What the last of these deductions needs of the domain: an end that it speaks of, or a point that only an endless
/// order is sure to have.
pub fn need(setting: &Setting, account: &Account, history: &[usize]) -> Option<Need> {
    let (deduction, calculus) = (&account.deductions[*history.last()?], &setting.checked.calculus);
    let mut points: Vec<Point> = Vec::new();
    for step in account.steps(deduction) {
        match *step {
            // Step 0 of LTL is there over every domain.
            Step::Box { cell, .. } => points.extend(
                cell.into_iter().filter(|point| point.0 != Point::FIRST.0 || setting.anchor[0] != Point::FIRST),
            ),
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
    let closure = distances(setting, account, history);
    // A point that some witness reaches exists wherever the proof needs it.
    let witnessed = |step: &Step| if let Step::Witness { cell, .. } = *step { Some(setting.cell(cell)) } else { None };
    let cells = setting.checked.proof.steps.iter().filter_map(witnessed).flatten();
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
        .map(|(_, need)| need)
}
