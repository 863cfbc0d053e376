//! The claims that hold by themselves except where an event triggers them.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::hit::Hit;
use super::place::{Order, Place};
use super::rhythm::Period;
use super::tableau::{Claim, ClaimId, EventId, Tableau};
use super::triggers::Trigger;
use crate::decide::differences::Solution;
use crate::decide::sat::Lit;
use crate::limits::Exhausted;

/// The work of comparing two places.
const WORK_PER_HIT: u64 = 6;

/// The watched claims, and what has been done for them.
#[derive(Default)]
pub struct Watches {
    claims: Vec<ClaimId>,
    /// For each letter, the claims that forbid it on some lengths everywhere.
    bans: FxHashMap<u32, Vec<ClaimId>>,
    /// The places on which a claim about everywhere has been required.
    applied: FxHashSet<(ClaimId, EventId, Trigger)>,
    /// How often a claim has dodged a copy of an event with some period.
    dodges: FxHashMap<(ClaimId, EventId, Option<Period>), u32>,
}

impl Watches {
    /// Takes in a claim. If it forbids a letter where an event has it by name, the solver hears that at once.
    pub fn add(&mut self, tableau: &mut Tableau, id: ClaimId) {
        self.claims.push(id);
        let claim = tableau.claims[id];
        let (Some(letter), place) = (tableau.letter(claim.statement.term), claim.statement.place) else { return };
        if place.is_everywhere() {
            return self.bans.entry(letter).or_default().push(id);
        }
        for event in claim.cause.map(|event| tableau.events[event]).into_iter().filter(|event| event.letter == letter) {
            if event.place.is_single() && (0..2).any(|end| place.ends[end] == event.place.ends[end]) {
                keep_apart(tableau, claim, event.literal, &event.place);
            }
        }
    }

    /// Keeps a claim to a letter from the lengths that the letter never has.
    pub fn apply_bans(&self, tableau: &mut Tableau, Claim { statement, literal, .. }: Claim) {
        let bans = tableau.letter(statement.term).and_then(|letter| self.bans.get(&letter));
        for &ban in bans.into_iter().flatten().filter(|_| statement.place.is_single()) {
            keep_apart(tableau, tableau.claims[ban], literal, &statement.place);
        }
    }

    /// Requires the needed claims about everywhere on the single places that events trigger, wherever
    /// those lie. The events from `first_new` on are newer than the last model, and count as needed.
    pub fn apply_everywhere(&mut self, tableau: &mut Tableau, first_new: EventId) -> Result<(), Exhausted> {
        for &id in &self.claims {
            let watched = tableau.claims[id].statement.place;
            if !watched.is_everywhere() {
                continue;
            }
            for (trigger, event) in triggered(tableau, id, first_new)? {
                if self.applied.insert((id, event, trigger))
                    && let Some(hit) = hit(tableau, id, trigger, event).filter(|hit| hit.place.is_single())
                    && let Some(conditions) = watched.overlap(&hit.place)
                {
                    let orders = conditions.iter().map(|condition| condition.order).collect();
                    hit.require(tableau, &[], orders, hit.place, tableau.events[event].rhythm);
                }
            }
        }
        Ok(())
    }

    /// Requires the other needed claims where the needed events meet them in the solution.
    pub fn apply(&mut self, tableau: &mut Tableau, solution: &Solution) -> Result<(), Exhausted> {
        for &id in &self.claims {
            let is_everywhere = tableau.claims[id].statement.place.is_everywhere();
            for (trigger, event) in triggered(tableau, id, EventId::MAX)? {
                let Some(hit) = hit(tableau, id, trigger, event).filter(|hit| !is_everywhere || !hit.place.is_single())
                else {
                    continue;
                };
                tableau.problem.terms.budget().charge(WORK_PER_HIT)?;
                let pair =
                    (id, event, tableau.repetition(tableau.events[event].rhythm).map(|repetition| repetition.period));
                let known = tableau.rules.count();
                let is_distant = hit.apply(tableau, solution, || self.dodges.get(&pair).copied().unwrap_or(0));
                if is_distant && tableau.rules.count() > known {
                    *self.dodges.entry(pair).or_default() += 1;
                }
            }
        }
        Ok(())
    }
}

/// A claim that forbids a letter misses a single place on which `literal` puts that letter.
fn keep_apart(tableau: &mut Tableau, forbidding: Claim, literal: Lit, place: &Place) {
    if let Some(conditions) = forbidding.statement.place.overlap(place) {
        let ways = tableau.orders(conditions.iter().map(|condition| Order::negated(condition.order)));
        tableau.rules.add([forbidding.literal, literal], ways);
    }
}

fn hit(tableau: &Tableau, id: ClaimId, trigger: Trigger, event: EventId) -> Option<Hit> {
    let source = &tableau.events[event].place;
    let (place, orders) = trigger.place(source)?;
    Some(Hit { watch: tableau.claims[id], event, place, orders, is_inside: trigger.is_direct() && source.is_single() })
}

/// Needed events that account for every place at which a needed claim could fail. A disjunction
/// fails only where all its operands do, so the sharpest triggers of any one of them are enough.
fn triggered(tableau: &Tableau, id: ClaimId, first_new: EventId) -> Result<Vec<(Trigger, EventId)>, Exhausted> {
    let Claim { statement, literal, .. } = tableau.claims[id];
    if !tableau.rules.is_needed(literal) {
        return Ok(Vec::new());
    }
    let (terms, negation) = (&tableau.problem.terms, [!statement.term]);
    let failures = if tableau.letter(statement.term).is_some() { &negation } else { terms.operands(statement.term) };
    let is_needed = |&event: &EventId| event >= first_new || tableau.rules.is_needed(tableau.events[event].literal);
    let mut work = 1;
    let with_events = |triggers: &Rc<[Trigger]>| {
        let events = |&trigger: &Trigger| {
            tableau.events_of(trigger.letter).iter().copied().filter(is_needed).map(move |event| (trigger, event))
        };
        let pairs: Vec<_> = triggers.iter().flat_map(events).collect();
        work += 1 + pairs.len() as u64;
        pairs
    };
    let vagueness = |&(trigger, event): &(Trigger, EventId)| {
        trigger.vagueness() + usize::from(!tableau.events[event].place.is_single())
    };
    let all = failures.iter().filter_map(|&failure| tableau.triggers.of(failure)).map(with_events);
    let sharpest = all.min_by_key(|pairs| pairs.iter().map(vagueness).max()).unwrap_or_default();
    terms.budget().charge(work)?;
    Ok(sharpest)
}
