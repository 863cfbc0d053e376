//! What a watched claim asks where it meets the place that an event triggers, copies included.
//!
//! Each rule here covers every meeting that the solution has. It may ask for more than the claim
//! does, which can lose a model but never gives a false one.

use std::ops::RangeInclusive;

use super::place::{Condition, Name, Order, Place, Shift};
use super::rhythm::{Period, Repetition, Rhythm};
use super::tableau::{Claim, EventId, Stance, Statement, Tableau};
use super::ways::sides_to_peel;
use crate::decide::differences::{Solution, Wide};
use crate::decide::sat::Lit;
use crate::model::{Point, gcd};

/// Up to so many meetings with the copies of an event get a rule each. More get one rule for all copies.
const MOST_MEETINGS: Wide = 8;
/// A box that nothing holds in place could dodge one copy after another for ever. After so many
/// dodges it may only move back, and after so many it may not move at all.
const DODGES_FORWARD: u32 = 4;
const DODGES: u32 = 12;

/// A watched claim, and the place that an event triggers for it.
pub struct Hit {
    /// The claim.
    pub watch: Claim,
    /// The event.
    pub event: EventId,
    /// The place.
    pub place: Place,
    /// What it takes for the event to trigger it.
    pub orders: Vec<Order>,
    /// Whether the place is sure to lie within the order.
    pub is_inside: bool,
}

/// How the meetings of a claim and an event are covered. The first case that applies is taken.
enum Coverage {
    /// One of the two places is everywhere, so the other's rhythm says where they meet.
    Everywhere,
    /// The term is required on every copy, from those that lie so many steps apart, while the orders hold. That is so
    /// if the periods are unrelated, if the two meet at every distance, or if one place is as wide as a step.
    AllCopies { orders: Vec<Order>, first: Wide },
    /// The term is required on every copy while the nearest two meet: their periods differ, or they meet too often.
    WhileNearest(Period),
    /// Each of a few multiples of the step gets a rule of its own.
    Each(Period, RangeInclusive<Wide>),
}

/// The meetings, in the solution, of the copies of the two places.
struct Meetings {
    conditions: Vec<Condition>,
    /// The conditions that bound how far the event may move left and right and still meet the claim.
    limits: [Option<Order>; 2],
    /// How the claim and the event repeat.
    repetitions: [Option<Repetition>; 2],
    /// Whether the copies can shift the event to the left of the claim, and to the right.
    sides: [bool; 2],
    /// All those shifts are multiples of this. `None` if no name can say by what.
    step: Option<Period>,
    /// The least and the greatest multiple at which the two meet; `None` if there is no bound.
    multiples: [Option<Wide>; 2],
}

impl Meetings {
    fn find(hit: &Hit, tableau: &Tableau, solution: &Solution) -> Option<Self> {
        let mut conditions = hit.watch.statement.place.overlap(&hit.place)?;
        let sloping = |slope| {
            conditions.iter().filter(move |condition| condition.slope == slope).map(|condition| condition.order)
        };
        if sloping(0).chain(hit.orders.iter().copied()).any(|order| order.slack(solution) < 0) {
            return None;
        }
        let limits = [1, -1].map(|slope| sloping(slope).min_by_key(|order| order.slack(solution)));
        let repetitions =
            [hit.watch.statement.rhythm, tableau.events[hit.event].rhythm].map(|rhythm| tableau.repetition(rhythm));
        let repeats = |who: usize, side: usize| repetitions[who].is_some_and(|repetition| repetition.sides[side]);
        let sides = [0, 1].map(|side| repeats(1, side) || repeats(0, 1 - side));
        let periods = repetitions.map(|repetition| repetition.map(|repetition| repetition.period));
        let length = periods.into_iter().flatten().map(|period| period.value(solution)).fold(0, gcd).max(1);
        let step = match periods {
            [Some(Period::Constant(_)), Some(Period::Constant(_))] => length.try_into().ok().map(Period::Constant),
            [Some(a), Some(b)] if a == b => Some(a),
            // One period divides the other, for as long as the common one keeps its value.
            [Some(a), Some(b)] if length == a.value(solution).min(b.value(solution)) => {
                let value = tableau.centre.plus(solution.period as Point);
                let period = tableau.centre.shifted(Period::Common.times(1));
                conditions
                    .extend([Order(period, value), Order(value, period)].map(|order| Condition { order, slope: 0 }));
                length.try_into().ok().map(Period::Constant)
            }
            [Some(_), Some(_)] => None,
            [a, b] => a.or(b).or(Some(Period::Common)),
        };
        let [left, right] = [0, 1].map(|side| {
            let most = limits[side].map(|limit| limit.slack(solution).div_euclid(length));
            if sides[side] { most } else { Some(most.unwrap_or(0).min(0)) }
        });
        let multiples = [left.map(|most| -most), right];
        let is_empty = multiples[0].zip(multiples[1]).is_some_and(|(least, greatest)| least > greatest);
        (!is_empty).then_some(Self { conditions, limits, repetitions, sides, step, multiples })
    }

    /// The multiple nearest to 0.
    fn nearest(&self) -> Wide {
        0.clamp(self.multiples[0].unwrap_or(Wide::MIN), self.multiples[1].unwrap_or(Wide::MAX))
    }

    /// The first copies of the claim and of the event that lie this multiple apart. They have one period.
    fn copies(&self, multiple: Wide) -> [Wide; 2] {
        let of_event = match self.repetitions.map(|repetition| repetition.map(|repetition| repetition.sides)) {
            [None, _] => multiple,
            [Some([false, true]), Some([false, true])] => multiple.max(0),
            [Some([true, false]), Some([true, false])] => multiple.min(0),
            _ => 0,
        };
        [of_event - multiple, of_event]
    }

    /// The conditions that do not depend on where the event lies.
    fn fixed_orders(&self) -> Vec<Order> {
        self.conditions.iter().filter(|condition| condition.slope == 0).map(|condition| condition.order).collect()
    }

    /// The event may move a whole step and still meet the claim, so some copy meets it wherever it lies.
    fn spans_a_step(&self, solution: &Solution) -> Option<Order> {
        let (Order(claim_from, event_to), Order(event_from, claim_to)) = self.limits[0].zip(self.limits[1])?;
        let is_rigid = |a: Name, b: Name| a.unknown == b.unknown;
        let ([from, to], [near, far]) = match () {
            () if is_rigid(event_from, event_to) => ([claim_from, claim_to], [event_from, event_to]),
            () if is_rigid(claim_from, claim_to) => ([event_from, event_to], [claim_from, claim_to]),
            () => return None,
        };
        let spans = Order(from.shifted(self.step?.times(1)).shifted(near.shift), to.shifted(far.shift).plus(1));
        (spans.slack(solution) >= 0).then_some(spans)
    }
}

impl Hit {
    /// The claim forbids the event's letter, so they must not meet.
    fn is_conflict(&self, tableau: &Tableau) -> bool {
        tableau.letter(self.watch.statement.term).is_some()
    }

    /// While the premises and the orders hold, the claim's term must hold on this place.
    pub fn require(&self, tableau: &mut Tableau, premises: &[Lit], orders: Vec<Order>, place: Place, rhythm: Rhythm) {
        let mut ways = tableau.orders(orders.into_iter().chain(self.orders.iter().copied()).map(Order::negated));
        if ways.contains(&tableau.rules.constant(true)) {
            return;
        }
        if !self.is_inside {
            ways.push(tableau.outside(place, rhythm));
        }
        if !self.is_conflict(tableau) {
            let mut statement = Statement { term: self.watch.statement.term, place, rhythm, stance: Stance::Triggered };
            if place.is_single() && sides_to_peel(tableau, statement) != [false; 2] {
                statement.stance = Stance::Peelable;
            }
            ways.insert(0, tableau.state(statement, Some(self.event)));
        }
        let both = [self.watch.literal, tableau.events[self.event].literal];
        tableau.rules.add(both.into_iter().chain(premises.iter().copied()), ways);
    }

    /// Adds rules for the meetings in the solution. True if the claim could dodge them by moving on to
    /// another copy; `dodges` says how often it has.
    pub fn apply(&self, tableau: &mut Tableau, solution: &Solution, dodges: impl FnOnce() -> u32) -> bool {
        let Some(meetings) = Meetings::find(self, tableau, solution) else { return false };
        let (watched, of_event) = (self.watch.statement, tableau.events[self.event].rhythm);
        let (nearest, modes) = (meetings.nearest(), self.modes(tableau, &meetings));
        let dodges = || if nearest == 0 { 0 } else { dodges() };
        match self.coverage(tableau, &meetings, solution) {
            Coverage::Everywhere => {
                let mut orders = meetings.fixed_orders();
                let place = watched.place.intersection(&self.place, solution, &mut orders);
                let rhythm = if watched.place.is_everywhere() { of_event } else { watched.rhythm };
                self.require(tableau, &[], orders, place, rhythm);
                return false;
            }
            Coverage::AllCopies { orders, first } => {
                self.on_all_copies(tableau, &meetings, &modes, orders, first);
                return false;
            }
            Coverage::WhileNearest(step) => {
                let orders = self.meeting_at(step.times(nearest), nearest, dodges());
                self.on_all_copies(tableau, &meetings, &modes, orders, 0);
            }
            Coverage::Each(step, multiples) => {
                let (dodges, both_repeat) = (dodges(), meetings.repetitions.iter().all(Option::is_some));
                for multiple in multiples {
                    let [of_claim, of_hit] = meetings.copies(multiple).map(|copy| step.times(copy));
                    let mut orders = self.meeting_at(step.times(multiple), nearest, dodges);
                    let place = watched.place.shifted(of_claim).intersection(
                        &self.place.shifted(of_hit),
                        solution,
                        &mut orders,
                    );
                    if both_repeat && !(self.is_sure_conflict(tableau) && multiple == 0) {
                        self.require(tableau, &modes, orders, place, of_event);
                    } else {
                        self.require(
                            tableau,
                            if multiple == 0 { &[] } else { &modes },
                            orders,
                            place,
                            tableau.rhythms.once,
                        );
                    }
                }
            }
        }
        nearest != 0
    }

    fn coverage(&self, tableau: &Tableau, meetings: &Meetings, solution: &Solution) -> Coverage {
        if self.watch.statement.place.is_everywhere() || self.place.is_everywhere() {
            return Coverage::Everywhere;
        }
        let Some(step) = meetings.step else { return Coverage::AllCopies { orders: Vec::new(), first: 0 } };
        let (nearest, [least, greatest]) = (meetings.nearest(), meetings.multiples);
        let [claim_repeats, event_repeats] = meetings.repetitions.map(|repetition| repetition.is_some());
        let same_periods = meetings.repetitions.into_iter().flatten().all(|repetition| repetition.period == step);
        if least.and(greatest).is_none() && (event_repeats || !self.place.is_single()) {
            return Coverage::AllCopies { orders: Vec::new(), first: if same_periods { nearest } else { 0 } };
        }
        let is_conflict = self.is_sure_conflict(tableau);
        let one_will_do = is_conflict || !same_periods || self.place.is_single() && (claim_repeats || !event_repeats);
        let are_few = least.zip(greatest).filter(|(least, greatest)| greatest - least < MOST_MEETINGS);
        let has_all_copies = is_conflict || claim_repeats && event_repeats || !one_will_do && are_few.is_none();
        if let Some(spans) = meetings.spans_a_step(solution).filter(|_| nearest != 0 && has_all_copies) {
            let behind = usize::from(nearest < 0);
            let beyond_the_first = meetings.limits[behind].filter(|_| !meetings.sides[behind]).map(Order::negated);
            return Coverage::AllCopies { orders: [spans].into_iter().chain(beyond_the_first).collect(), first: 0 };
        }
        match are_few {
            _ if one_will_do && same_periods => Coverage::Each(step, nearest..=nearest),
            Some((least, greatest)) if same_periods => Coverage::Each(step, least..=greatest),
            _ => Coverage::WhileNearest(step),
        }
    }

    /// The two must not meet, and no end of the order can cut the meeting off.
    fn is_sure_conflict(&self, tableau: &Tableau) -> bool {
        self.is_conflict(tableau) && (self.is_inside || tableau.extremes == [None; 2])
    }

    /// What it takes for the claim to meet the place so far away, without the ways out that it has dodged by too often.
    fn meeting_at(&self, shift: Shift, nearest: Wide, dodges: u32) -> Vec<Order> {
        let conditions = self.watch.statement.place.overlap(&self.place.shifted(shift)).into_iter().flatten();
        let is_kept = |condition: &Condition| match Wide::from(condition.slope) * nearest.signum() {
            1 => dodges < DODGES_FORWARD,
            -1 => dodges < DODGES,
            _ => true,
        };
        conditions.filter(is_kept).map(|condition| condition.order).collect()
    }

    /// The literals which say that the two repeat as they do.
    fn modes(&self, tableau: &Tableau, meetings: &Meetings) -> Vec<Lit> {
        let rhythms = [self.watch.statement.rhythm, tableau.events[self.event].rhythm];
        let mut modes = Vec::new();
        for (rhythm, repetition) in rhythms.into_iter().zip(meetings.repetitions) {
            if let Some(Repetition { sides, period }) = repetition {
                modes.extend((0..2).filter(|&side| sides[side]).map(|side| rhythm.repeats[side]));
                modes.push(tableau.rhythms.has_period(&tableau.rules, rhythm, period));
            }
        }
        modes
    }

    /// Requires the term on all copies of whichever place repeats, from those that lie `first` steps apart.
    fn on_all_copies(
        &self,
        tableau: &mut Tableau,
        meetings: &Meetings,
        modes: &[Lit],
        mut orders: Vec<Order>,
        first: Wide,
    ) {
        let who = usize::from(meetings.repetitions[1].is_some());
        let place = [self.watch.statement.place, self.place][who];
        let rhythm = [self.watch.statement.rhythm, tableau.events[self.event].rhythm][who];
        let shift = meetings.step.filter(|_| first != 0).map(|step| step.times(meetings.copies(first)[who]));
        orders.extend(meetings.fixed_orders());
        self.require(tableau, modes, orders, place.shifted(shift.unwrap_or_default()), rhythm);
    }
}
