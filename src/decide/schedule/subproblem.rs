//! The whole formula or some of its conjuncts, with the engines that work on it.

use std::rc::Rc;

use super::Plan;
use super::assembly::Assembly;
use super::table::{EngineKind, Regime, Share};
use crate::decide::engines::engine::{Engine, Finding, Hint};
use crate::decide::engines::{finder::Finder, placement::Placement, segments::Segments, walk::WalkEngine, word::Word};
use crate::decide::normal::Problem;
use crate::decide::parts::Selection;
use crate::decide::prove::{Method, Prover};
use crate::decide::search::budget::{Budget, Stop};
use crate::limits::Exhausted;
use crate::model::MAX_POINTS;
use crate::syntax::Formula;

/// A long formula costs each engine more to set up, so every wait counts once more for each so many subformulas.
const NODES_PER_WAIT: u64 = 100;

/// A position in the schedule's list of subproblems.
pub type SubproblemId = usize;

/// Why a subproblem is searched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// For a model or a refutation.
    Decide,
    /// For a model with a given anchor. That it has none says nothing of the whole.
    Anchor,
    /// For a refutation from one goal, by the two plainest tableaux.
    Support,
    /// For the proof of a clash.
    Prove,
}

impl Purpose {
    fn admits(self, kind: EngineKind) -> bool {
        use EngineKind::*;
        match self {
            Self::Decide => true,
            Self::Anchor => !matches!(kind, Parts | JoinedParts | Goals | Clash),
            Self::Support => matches!(kind, Prover(Method::Tableau | Method::Plain)),
            Self::Prove => matches!(kind, Prover(_)),
        }
    }
}

/// An engine and its account.
pub struct Seat {
    pub kind: EngineKind,
    /// `None` until its first turn.
    pub engine: Option<Box<dyn Engine>>,
    pub share: Share,
    /// Its wait, plus its work times its price. The lowest goes next.
    pub account: u64,
    pub work: u64,
}

impl Seat {
    /// Puts work on its account.
    pub fn pay(&mut self, work: u64, price: u64) {
        self.account = self.account.saturating_add(work.saturating_mul(price));
    }
}

/// A formula that is being searched.
pub struct Subproblem {
    pub formula: Rc<Formula>,
    /// `None` for the whole.
    pub selection: Option<Rc<Selection>>,
    pub purpose: Purpose,
    pub regime: Regime,
    /// The normal form, which the provers do without.
    pub problem: Option<Rc<Problem>>,
    pub seats: Vec<Seat>,
    /// It multiplies the price of each seat.
    pub price: u64,
    pub parent: Option<SubproblemId>,
    pub children: Vec<SubproblemId>,
    /// Its parts, while they are solved apart.
    pub assembly: Option<Assembly>,
    /// The goals whose turn is yet to come, the next one last, and how many there were.
    pub goals: Option<(Vec<Vec<usize>>, u64)>,
    /// The engines that count points are not expected to find a model that can be stored.
    pub has_too_many_points: bool,
    hints: Vec<Hint>,
}

impl Subproblem {
    /// Without seats.
    pub fn new(formula: Formula, selection: Option<Rc<Selection>>, purpose: Purpose, regime: Regime) -> Self {
        let (problem, seats, parent, children, assembly, goals, has_too_many_points, hints) = Default::default();
        let (formula, price) = (Rc::new(formula), 1);
        Self {
            formula,
            selection,
            purpose,
            regime,
            problem,
            seats,
            price,
            parent,
            children,
            assembly,
            goals,
            has_too_many_points,
            hints,
        }
    }

    /// Builds the normal form, which tells the regime.
    pub fn normalise(&mut self, plan: &Plan, budget: &Rc<Budget>) -> Result<(), Exhausted> {
        let problem = Problem::new(&self.formula, plan.domain, budget)?;
        (self.regime, self.has_too_many_points) = (Regime::of(problem.extent()), problem.extent() >= MAX_POINTS);
        self.problem = Some(Rc::new(problem));
        Ok(())
    }

    /// Gives a seat to each engine of the regime, with waits that count from `now`.
    pub fn seat(&mut self, plan: &Plan, now: u64) {
        self.seats = self.new_seats(plan, now).collect();
    }

    /// Leaves only the search for a proof. A prover that has a seat goes on from where it is.
    pub fn seat_provers(&mut self, plan: &Plan) {
        let before = std::mem::replace(&mut self.regime, Regime::Proving);
        let mut old = std::mem::take(&mut self.seats);
        let resume = |seat: Seat| match old.iter_mut().find(|old| old.kind == seat.kind) {
            Some(old) => {
                let account = seat.account.saturating_add(old.work.saturating_mul(seat.share.price * self.price));
                Some(Seat { engine: old.engine.take(), work: old.work, account, ..seat })
            }
            None => before.shares().all(|(kind, _)| kind != seat.kind).then_some(seat),
        };
        self.seats = self.new_seats(plan, 0).filter_map(resume).collect();
    }

    fn new_seats(&self, plan: &Plan, now: u64) -> impl Iterator<Item = Seat> {
        let length = 1 + self.formula.node_count() as u64 / NODES_PER_WAIT;
        let shares = self.regime.shares().filter(|(kind, _)| plan.engines.contains(kind) && self.purpose.admits(*kind));
        shares.map(move |(kind, share)| {
            let share = plan.tuned(kind, share);
            // Splitting costs far less than setting an engine up, and long formulas gain the most from it.
            let length = if matches!(kind, EngineKind::Parts | EngineKind::Goals) { length.isqrt() } else { length };
            let mut seat = Seat { kind, engine: None, share, account: now, work: 0 };
            seat.pay(share.wait * length, self.price);
            seat
        })
    }

    /// The seat whose turn it is.
    pub fn next_seat(&self) -> Option<usize> {
        (0..self.seats.len()).min_by_key(|&seat| self.seats[seat].account)
    }

    /// Runs an engine until it finds something, or the turn ends.
    pub fn work_until_finding(&mut self, seat: usize, plan: &Plan, budget: &Rc<Budget>) -> Result<Finding, Stop> {
        if self.seats[seat].engine.is_none() {
            let mut engine = self.start(self.seats[seat].kind, plan, budget)?;
            self.hints.iter().for_each(|hint| engine.hear(hint));
            self.seats[seat].engine = Some(engine);
        }
        let engine = self.seats[seat].engine.as_mut().expect("it has just been started");
        loop {
            match engine.step()? {
                Finding::Nothing => budget.proceed(1)?,
                finding => return Ok(finding),
            }
        }
    }

    fn start(&self, kind: EngineKind, plan: &Plan, budget: &Rc<Budget>) -> Result<Box<dyn Engine>, Exhausted> {
        let problem = || Rc::clone(self.problem.as_ref().expect("only provers sit without a normal form"));
        Ok(match kind {
            EngineKind::Placement => Box::new(Placement::new(problem(), self.formula.letters())?),
            EngineKind::Finder => Box::new(Finder::new(problem())),
            EngineKind::Segments => Box::new(Segments::new(&problem(), self.formula.letters())?),
            EngineKind::Slots => Box::new(Segments::in_slots(&problem(), self.formula.letters())?),
            EngineKind::Word => Box::new(Word::new(problem())),
            EngineKind::Walk => Box::new(WalkEngine::new(&self.formula, plan.domain, budget)),
            EngineKind::Prover(method) => {
                budget.charge(4 * self.formula.node_count() as u64)?;
                // A proof of the conjuncts together with an anchor is no proof of the whole.
                let selection = self.selection.clone().filter(|_| self.purpose != Purpose::Anchor);
                Box::new(Prover::new(
                    method,
                    (Rc::clone(&self.formula), selection),
                    plan.domain,
                    budget,
                    plan.work_for_proof.is_some(),
                ))
            }
            EngineKind::Parts | EngineKind::JoinedParts | EngineKind::Goals | EngineKind::Clash => {
                unreachable!("the schedule takes these turns itself")
            }
        })
    }

    /// Tells the engines, and those that start later.
    pub fn spread(&mut self, hint: Hint) {
        self.seats.iter_mut().flat_map(|seat| &mut seat.engine).for_each(|engine| engine.hear(&hint));
        self.hints.push(hint);
    }

    /// Ends its search, and frees the memory.
    pub fn close(&mut self) {
        (self.seats, self.hints, self.problem, self.assembly, self.goals) = Default::default();
    }
}
