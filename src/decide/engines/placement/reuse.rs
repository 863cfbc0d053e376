//! Meets a claim to a letter with an event that is already there, or with a copy of one.
//!
//! This is what ends a chain of requests. When a rule asks for the letter of an event that led to
//! it, their distance is tried as the period, and the chain becomes a cycle.

use super::place::{Place, Shift};
use super::rhythm::Period;
use super::tableau::{Claim, EventId, Tableau};
use crate::decide::differences::{Solution, Wide};
use crate::decide::sat::Lit;
use crate::model::Point;

/// Of the events of its letter that did not lead to it, a claim is offered so many of the oldest, and of the newest.
const MOST_OFFERED: usize = 6;

/// The events that one claim has been offered.
#[derive(Default)]
pub struct Offers {
    made: Vec<(EventId, Shift)>,
    /// How far the claim first lay from the nearest event of its letter that led to it.
    pub cycle: Option<Point>,
    /// How far it then lay from the oldest such event.
    pub chain: Wide,
    /// How many such events there are.
    round: usize,
}

impl Offers {
    /// Whether the chain is to be tried at this length before it may grow. Showing that a length is too
    /// short costs more than going on, so that is done at 1, 2, 3, 4, 6, 8, 12, … rounds only.
    pub fn is_checkpoint(&self) -> bool {
        self.round <= 1 || self.round >> self.round.trailing_zeros() <= 3
    }

    /// The ways to meet the claim that it has not been offered yet.
    pub fn extend(&mut self, tableau: &mut Tableau, letter: u32, claim: Claim, solution: &Solution) -> Vec<Lit> {
        let causes = std::iter::successors(claim.cause, |&event| tableau.events[event].cause);
        let causes: Vec<EventId> = causes.filter(|&event| tableau.events[event].letter == letter).collect();
        let distance = |from: &Place| {
            Some(claim.statement.place.ends[0].0[0]?.value(solution) - from.ends[0].0[0]?.value(solution))
        };
        if self.made.is_empty() && self.cycle.is_none() {
            self.cycle =
                causes.first().and_then(|&event| distance(&tableau.events[event].place)?.abs().try_into().ok());
            self.chain = causes.last().and_then(|&event| distance(&tableau.events[event].place)).map_or(0, Wide::abs);
        }
        self.round = causes.len();
        let others: Vec<EventId> = tableau
            .events_of(letter)
            .iter()
            .copied()
            .filter(|id| causes.binary_search_by(|cause| id.cmp(cause)).is_err())
            .collect();
        let (oldest, newer) = others.split_at(others.len().min(MOST_OFFERED));
        let mut ways = Vec::new();
        for id in [&loop_starts(&causes), oldest, &newer[newer.len().saturating_sub(MOST_OFFERED)..]].concat() {
            let event = tableau.events[id];
            if event.place.is_single() && !claim.statement.place.is_single() {
                continue;
            }
            // No event is made to repeat only because two requests happen to ask for its letter.
            let mut copies = vec![(Period::Common, 0)];
            if causes.contains(&id) {
                copies.extend(tableau.rhythms.periods.iter().flat_map(|&period| [(period, 1), (period, -1)]));
            }
            if let Some(repetition) = tableau.repetition(event.rhythm).or(tableau.repetition(claim.statement.rhythm)) {
                let nearest = distance(&event.place).unwrap_or(0).div_euclid(repetition.period.value(solution));
                let exists = |copy: &Wide| repetition.sides[usize::from(*copy > 0)];
                copies.extend(
                    [1, -1, nearest, nearest + 1].into_iter().filter(exists).map(|copy| (repetition.period, copy)),
                );
            }
            for (period, copy) in copies {
                if !self.made.contains(&(id, period.times(copy))) {
                    self.made.push((id, period.times(copy)));
                    ways.extend(offer(tableau, claim, id, period, copy));
                }
            }
        }
        ways
    }
}

/// Where a loop may start, among the events that led to a claim, nearest first. As in Brent's search for
/// cycles, a few are enough: the first two, the last, and the last whose number is a power of two.
fn loop_starts(causes: &[EventId]) -> Vec<EventId> {
    let last = causes.len().saturating_sub(1);
    let is_kept = |number: usize| number < 2 || number == last || number == 1 << last.ilog2();
    causes.iter().rev().enumerate().filter(|&(number, _)| is_kept(number)).map(|(_, &event)| event).collect()
}

/// The claim's place lies within this copy of the event, and each of its own copies within another.
fn offer(tableau: &mut Tableau, claim: Claim, id: EventId, period: Period, copy: Wide) -> Option<Lit> {
    let event = tableau.events[id];
    let mut parts = tableau.rhythms.has_copy(&tableau.rules, event.rhythm, period, copy);
    let never = tableau.rules.constant(false);
    let orders =
        claim.statement.place.within(&event.place.shifted(period.times(copy))).filter(|_| !parts.contains(&never))?;
    parts.extend(tableau.orders(orders));
    if parts.contains(&never) {
        return None;
    }
    let way = tableau.rules.literal();
    parts.into_iter().chain([event.literal]).for_each(|part| tableau.rules.add([way], [part]));
    if !event.place.is_everywhere() {
        tableau.rhythms.include(&mut tableau.rules, way, claim.statement.rhythm, event.rhythm);
    }
    Some(way)
}
