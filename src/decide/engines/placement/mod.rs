//! Placement: finds the model that a person would draw, at a cost that does not depend on the constants.
//!
//! **Idea.** Leave everything blank but a few *events*, each a letter on one cell or on a region,
//! whose bounds are named points. A request names a witness, and a rule is checked only where an
//! event triggers it. A claim to a letter is met by an event that is already there if it can be. When
//! a chain of rules comes back to an earlier event, that event repeats, and the period is one more
//! unknown. A SAT solver chooses among the ways to meet each claim, and difference constraints place
//! the names.
//!
//! **Source.** A tableau with the usual check for loops, solved modulo a theory of differences.
//! Triggers are those of SMT solvers, and the tableau grows where an unsatisfiable core says it must,
//! as in finite model finding.
//!
//! **Invariant.** Give the names any positions that obey the needed constraints, and put on them the
//! letters of the needed events and no others. Once a round adds no rule, every needed claim is
//! true there: by induction on its term, since each way to meet a claim implies it.
//!
//! **Reach.** It finds a model, up to its limit on claims, wherever one has finitely many events on single cells, every
//! claim on a stretch is triggered, and no chain of rules is endless. Every request then stands at a named point and gets
//! a new name, every letter may get an event of its own, and a rule is required only where it is triggered. So no model
//! is ruled out. Job shops are of this kind. For cycles and for letters on stretches, the ways are guesses.
//!
//! **Soundness.** It never refutes, and the evaluator confirms what it finds. Its models are
//! *supported*, since an event is needed only through a chain of rules from the anchor.

mod choices;
mod expand;
mod hit;
mod layout;
mod place;
mod reuse;
mod rhythm;
mod rules;
mod search;
mod tableau;
mod triggers;
mod watches;
mod ways;

use std::rc::Rc;

use self::layout::Layout;
use self::place::Order;
use self::rhythm::Period;
use self::search::{Round, Search};
use self::tableau::EventId;
use self::triggers::Triggers;
use crate::decide::candidate::periods::round_periods;
use crate::decide::engines::engine::{Engine, Finding, Found, Hint};
use crate::decide::normal::Problem;
use crate::decide::sat::Lit;
use crate::decide::search::budget::Stop;
use crate::limits::Exhausted;

/// One round may always take this much work before every claim is given more ways. Showing that
/// the events so far are too few can be as hard as the pigeonhole principle.
const LEAST_ALLOWANCE: u64 = 200_000;
/// Shrinking may always take this much work, and beyond that as much as the search took.
const LEAST_SHRINKING: u64 = 5_000;
/// How many times the tableau may grow to bring the anchor to the first point.
const GROWTH_FOR_THE_START: u32 = 3;
/// The engine retires with more claims than this, and so many more for each term. A model with that
/// many events is one for the engines that count points.
const MOST_CLAIMS: usize = 30_000;
const MOST_CLAIMS_PER_TERM: usize = 10;

/// Placement as an engine.
pub struct Placement {
    search: Search,
    /// The centre is the first point, where the order has one.
    at_start: Option<Lit>,
    /// Whether no core has blamed that wish yet.
    wishes_start: bool,
    wishes_round_period: bool,
    work: u64,
    /// The work of the current round.
    round_work: u64,
}

impl Placement {
    /// `letters` are the formula's.
    pub fn new(problem: Rc<Problem>, letters: &[String]) -> Result<Self, Exhausted> {
        let mut search = Search::new(problem, letters.to_vec())?;
        let tableau = &mut search.tableau;
        let at_start = tableau.extremes[0].map(|first| tableau.rules.order(Order(tableau.centre, first)));
        Ok(Self { search, at_start, wishes_start: true, wishes_round_period: false, work: 0, round_work: 0 })
    }

    /// Whether events can form chains. The smallest model of such a problem
    /// often starts a chain of requests at every point.
    pub fn has_chains(problem: &Problem) -> Result<bool, Exhausted> {
        Ok(Triggers::new(problem)?.has_chains)
    }

    /// A model in which the wishes hold, for which the tableau may grow so many times.
    fn complete(&mut self, wishes: &[Lit], mut growth: u32) -> Result<Option<Layout>, Stop> {
        loop {
            match self.search.round(wishes)? {
                Round::Refined => {}
                Round::Complete(layout) => return Ok(Some(layout)),
                Round::Stuck if self.search.widen_core(growth > 0) => growth = growth.saturating_sub(1),
                Round::Stuck => return Ok(None),
            }
        }
    }

    /// Brings the centre to the first point, then does without one event after another, the newest first.
    fn shrink(&mut self, best: &mut Layout) -> Result<(), Stop> {
        if let Some(at_start) = self.at_start.filter(|_| best.sketched.centre > 0)
            && let Some(layout) = self.complete(&[at_start], GROWTH_FOR_THE_START)?
        {
            *best = layout;
        }
        for spare in best.events.clone().into_iter().rev() {
            if best.events.contains(&spare)
                && let Some(layout) = self
                    .complete(&self.keeping_to(best, Some(spare)), 0)?
                    .filter(|layout| layout.events.len() < best.events.len())
            {
                *best = layout;
            }
        }
        Ok(())
    }

    /// The wishes for a model that starts where this one does, and has no other events, nor the spare one.
    fn keeping_to(&self, layout: &Layout, spare: Option<EventId>) -> Vec<Lit> {
        let is_kept = |event| Some(event) != spare && layout.events.binary_search(&event).is_ok();
        let events = self.search.tableau.events.iter().enumerate();
        let dropped = events.filter(|&(id, _)| !is_kept(id)).map(|(_, event)| !event.literal);
        self.at_start.filter(|_| layout.sketched.centre == 0).into_iter().chain(dropped).collect()
    }

    /// Gives the same events a round period, if they have the slack.
    fn round_off(&mut self, best: &mut Layout) -> Result<(), Stop> {
        let Some(period) = best.period.filter(|_| self.wishes_round_period) else { return Ok(()) };
        for round in round_periods(period).into_iter().take_while(|&round| round != period) {
            let (mut wishes, tableau) = (self.keeping_to(best, None), &mut self.search.tableau);
            let [turn, wished] =
                [Period::Common, Period::Constant(round)].map(|by| tableau.centre.shifted(by.times(1)));
            wishes.extend(tableau.orders([Order(turn, wished), Order(wished, turn)]));
            if let Some(layout) = self.complete(&wishes, 0)? {
                *best = layout;
                break;
            }
        }
        Ok(())
    }
}

impl Engine for Placement {
    fn step(&mut self) -> Result<Finding, Stop> {
        let problem = Rc::clone(&self.search.tableau.problem);
        if self.search.tableau.claims.len() > MOST_CLAIMS + MOST_CLAIMS_PER_TERM * problem.terms.count() {
            return Ok(Finding::Retired);
        }
        let (budget, wish) = (problem.terms.budget(), self.at_start.filter(|_| self.wishes_start));
        let start = budget.work();
        let round = self.search.round(wish.as_slice());
        self.work += budget.work() - start;
        self.round_work = if round.is_ok() { 0 } else { self.round_work + budget.work() - start };
        match round {
            Ok(Round::Refined) => {}
            Ok(Round::Stuck) => {
                let is_wish_blamed = wish.is_some_and(|wish| self.search.tableau.rules.used(wish));
                self.wishes_start &= !is_wish_blamed;
                if !self.search.widen_core(true) && !is_wish_blamed {
                    return Ok(Finding::Retired);
                }
            }
            Ok(Round::Complete(mut best)) => {
                // Whatever stops this, the model in hand is still good.
                let _ = budget.turn(LEAST_SHRINKING + self.work, || self.shrink(&mut best));
                let _ = budget.turn(LEAST_SHRINKING + self.work, || self.round_off(&mut best));
                return Ok(Finding::Found(Found::Sketch(best.sketched)));
            }
            Err(Stop::Paused) if self.round_work > LEAST_ALLOWANCE + self.work / 2 => {
                self.round_work = 0;
                self.search.widen_all();
            }
            Err(stop) => return Err(stop),
        }
        Ok(Finding::Nothing)
    }

    fn hear(&mut self, hint: &Hint) {
        self.wishes_round_period |= matches!(hint, Hint::RoundPeriod);
    }
}
