//! Runs the engines in turns. Turns are counted in work, never in time, so answers repeat.
//!
//! The search is a tree of *subproblems*: the whole formula, its parts, and the conjuncts that a goal depends on. Each
//! has a seat for each engine in its column of the [`table`], and each seat has an account. The seat with the lowest
//! account in the whole tree goes next. A unit of work takes about 50 ns.

mod assembly;
mod branching;
mod choice;
mod subproblem;
mod table;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use self::subproblem::{Purpose, Subproblem, SubproblemId};
pub use self::table::EngineKind;
use self::table::{Regime, Share};
use crate::decide::answer::{Answer, Argument, Progress, Reason};
use crate::decide::engines::engine::Finding;
use crate::decide::parts::Selection;
use crate::decide::proving::NoProof;
use crate::decide::search::budget::{Budget, Stop};
use crate::limits::Exhausted;
use crate::model::{Domain, Model, Point};
use crate::proof::Proof;
use crate::syntax::{Comparison, Formula, Length, Modality, Node};

/// An engine's first turn. Shorter turns let the right engine in sooner, and restart the SAT solver more often.
const SHORTEST_TURN: u64 = 1_500;
/// A turn grows by the engine's work so far, divided by this: the most by which it can delay another's answer.
const TURN_GROWTH: u64 = 4;
/// The longest turn at first, and so the most work between two reports of progress.
const LONG_TURN: u64 = 1_000_000;
/// The longest turn grows by all work so far, divided by this, so that any one step fits a turn in the end.
const LONG_TURN_GROWTH: u64 = 100;
/// An engine that expects a model is set back by this multiple of its work, in favour of those that can find it.
const SETBACK: u64 = 4;
/// Once no engine can find a model, the work after which the search says so. Until then it may still refute.
const PATIENCE: u64 = 8_000_000;

const WHOLE: SubproblemId = 0;

/// How a search is run.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    /// The orders over which the formula is read.
    pub domain: Domain,
    /// The rows of the table that take part.
    pub engines: &'a [EngineKind],
    /// The model stores at least so many points.
    pub fewest_points: Point,
    /// The search gives up with [`Reason::Time`] once the meter has counted this.
    pub most_work: u64,
    /// After a refutation it goes on until it has a proof, for at most this much more work.
    pub work_for_proof: Option<u64>,
    /// For the benchmark: one row's waits and prices, in percent of the table's.
    pub tuning: Option<(EngineKind, u64)>,
}

impl Plan<'_> {
    /// Every engine, for a verdict, without a limit.
    pub fn new(domain: Domain) -> Self {
        let engines = &EngineKind::ALL;
        Self { domain, engines, fewest_points: 1, most_work: u64::MAX, work_for_proof: None, tuning: None }
    }

    /// Accounts are kept in hundredths, so that a price of 1 can be halved.
    fn tuned(&self, kind: EngineKind, Share { wait, price }: Share) -> Share {
        let percent = self.tuning.filter(|&(tuned, _)| tuned == kind).map_or(100, |(_, percent)| percent);
        Share { wait: wait * percent, price: price * percent }
    }
}

/// What a search ends with.
#[derive(Clone, Debug)]
pub struct Decision {
    /// The verdict. If there is a proof, its argument is the proof's.
    pub answer: Answer,
    /// The checked proof of a refutation, or why there is none.
    pub proof: Result<Proof, NoProof>,
    /// The engine whose turn gave the verdict.
    pub engine: Option<EngineKind>,
    /// What the meter had counted at the end.
    pub work: u64,
}

/// Searches as the plan says.
pub fn search(formula: &Formula, plan: Plan, budget: &Rc<Budget>, on_progress: &mut dyn FnMut(Progress)) -> Decision {
    let (subproblems, queue, now, whole, verdict, proof, engine, shortfall) = Default::default();
    let mut schedule = Schedule { plan, budget, subproblems, queue, now, whole, verdict, proof, engine, shortfall };
    let stopped = schedule.start(formula).and_then(|()| schedule.run(on_progress)).err();
    let Schedule { verdict, proof, engine, shortfall, .. } = schedule;
    let reason = stopped.map(Reason::from).or(shortfall);
    Decision {
        answer: verdict.unwrap_or(Answer::Unknown(reason.unwrap_or(Reason::ModelTooLarge))),
        proof: proof.ok_or(reason.map_or(NoProof::NotFound, NoProof::Limit)),
        engine,
        work: budget.work(),
    }
}

/// The formula, on orders of at least so many points.
fn with_points(formula: &Formula, points: Point) -> Formula {
    let mut builder = formula.extend();
    let long = builder.add(Node::Len(Comparison::AtLeast, points as Length - 1));
    let somewhere = builder.add(Node::Diamond(Modality::Global, long));
    let root = builder.all(vec![formula.root(), somewhere]);
    builder.finish(root)
}

struct Schedule<'a> {
    plan: Plan<'a>,
    budget: &'a Rc<Budget>,
    subproblems: Vec<Subproblem>,
    /// Each subproblem that has seats, by its lowest account.
    queue: BinaryHeap<Reverse<(u64, SubproblemId)>>,
    /// The account of the seat whose turn it is.
    now: u64,
    /// All conjuncts, once a turn has needed them.
    whole: Option<Rc<Selection>>,
    verdict: Option<Answer>,
    proof: Option<Proof>,
    engine: Option<EngineKind>,
    /// Why an engine that might have answered has left.
    shortfall: Option<Reason>,
}

impl Schedule<'_> {
    fn start(&mut self, formula: &Formula) -> Result<(), Exhausted> {
        let Plan { domain, fewest_points, engines, .. } = self.plan;
        let is_long = domain == Domain::Finite && fewest_points > 1;
        let formula = if is_long { with_points(formula, fewest_points) } else { formula.clone() };
        let mut whole = Subproblem::new(formula, None, Purpose::Decide, Regime::Proving);
        let only_proves = |kind| Regime::Proving.shares().any(|(proving, _)| proving == kind);
        if self.plan.work_for_proof.is_none() || !engines.iter().copied().all(only_proves) {
            whole.normalise(&self.plan, self.budget)?;
        }
        let whole = self.add(whole);
        self.settle_if_false(whole)
    }

    /// Seats its engines.
    fn add(&mut self, mut subproblem: Subproblem) -> SubproblemId {
        let id = self.subproblems.len();
        subproblem.seat(&self.plan, self.now);
        subproblem.parent.into_iter().for_each(|parent| self.subproblems[parent].children.push(id));
        self.subproblems.push(subproblem);
        self.enqueue(id);
        id
    }

    fn enqueue(&mut self, id: SubproblemId) {
        let subproblem = &self.subproblems[id];
        self.queue.extend(subproblem.next_seat().map(|seat| Reverse((subproblem.seats[seat].account, id))));
    }

    fn is_done(&self) -> bool {
        match self.verdict {
            Some(Answer::Unsat(_)) => self.plan.work_for_proof.is_none() || self.proof.is_some(),
            ref verdict => verdict.is_some(),
        }
    }

    fn run(&mut self, on_progress: &mut dyn FnMut(Progress)) -> Result<(), Exhausted> {
        let (mut progress, mut next_report, mut patience) = (Progress::default(), LONG_TURN / 2, u64::MAX);
        while let Some(Reverse((account, id))) = self.queue.pop().filter(|_| !self.is_done()) {
            let subproblem = &self.subproblems[id];
            // An entry is out of date once its subproblem has been closed or seated anew.
            let Some(seat) = subproblem.next_seat().filter(|&seat| subproblem.seats[seat].account == account) else {
                continue;
            };
            let work = self.budget.work();
            if work >= self.plan.most_work {
                return if self.verdict.is_some() { Ok(()) } else { Err(Exhausted::Time) };
            }
            patience = if self.expects_no_model() { patience.min(PATIENCE + 2 * work) } else { u64::MAX };
            if work >= patience {
                return Ok(());
            }
            self.now = account;
            let (kind, worked) = (subproblem.seats[seat].kind, subproblem.seats[seat].work);
            self.engine = if self.verdict.is_none() { Some(kind) } else { self.engine };
            let turn = (SHORTEST_TURN + worked / TURN_GROWTH).min(LONG_TURN + work / LONG_TURN_GROWTH);
            match self.give_turn(id, seat, turn) {
                Err(Exhausted::Memory) => {
                    self.subproblems[id].seats.retain(|seat| seat.kind != kind);
                    self.shortfall = Some(Reason::Memory);
                }
                outcome => outcome?,
            }
            self.enqueue(id);
            if self.budget.work() >= next_report {
                next_report = self.budget.work() + LONG_TURN / 2;
                let seats = self.subproblems.iter().flat_map(|subproblem| &subproblem.seats);
                seats.flat_map(|seat| &seat.engine).for_each(|engine| engine.report(&mut progress));
                on_progress(progress);
            }
        }
        Ok(())
    }

    fn expects_no_model(&self) -> bool {
        let whole = &self.subproblems[WHOLE];
        self.verdict.is_none()
            && whole.has_too_many_points
            && whole.assembly.is_none()
            && whole.seats.iter().all(|seat| seat.kind != EngineKind::Placement)
    }

    fn give_turn(&mut self, id: SubproblemId, seat: usize, turn: u64) -> Result<(), Exhausted> {
        use EngineKind::{Clash, Goals, JoinedParts, Parts};
        let (subproblem, start) = (&mut self.subproblems[id], self.budget.work());
        if matches!(subproblem.seats[seat].kind, Parts | JoinedParts | Goals | Clash) {
            return self.branch(id, seat);
        }
        let finding = self.budget.turn(turn, || subproblem.work_until_finding(seat, &self.plan, self.budget));
        let (price, work) = (subproblem.price * subproblem.seats[seat].share.price, self.budget.work() - start);
        subproblem.seats[seat].work += work;
        subproblem.seats[seat].pay(work, price);
        match finding {
            Ok(Finding::Nothing) | Err(Stop::Paused) => Ok(()),
            Err(Stop::Exhausted(limit)) => Err(limit),
            Ok(Finding::Hint(hint)) => {
                let setback = SETBACK * subproblem.seats[seat].work + LONG_TURN;
                subproblem.seats[seat].pay(setback, price);
                subproblem.spread(hint);
                Ok(())
            }
            Ok(Finding::Retired) => {
                subproblem.seats.remove(seat);
                Ok(())
            }
            Ok(Finding::Refuted(argument)) => self.refuted(id, argument, None),
            Ok(Finding::Proved(proof)) => self.refuted(id, Argument::of(&proof), Some(proof)),
            Ok(Finding::Found(found)) => {
                // The finder alone goes on, since it must try every shape.
                if subproblem.seats[seat].kind != EngineKind::Finder {
                    subproblem.seats.remove(seat);
                }
                match subproblem.choose_model(found, &self.plan, self.budget)? {
                    Some(model) => self.solved(id, model),
                    None => Ok(()),
                }
            }
        }
    }

    fn settle_if_false(&mut self, id: SubproblemId) -> Result<(), Exhausted> {
        let is_false = self.subproblems[id].problem.as_ref().is_some_and(|problem| problem.is_false());
        if is_false { self.refuted(id, Argument::Simplification, None) } else { Ok(()) }
    }

    /// A subproblem has no model.
    fn refuted(&mut self, id: SubproblemId, argument: Argument, proof: Option<Proof>) -> Result<(), Exhausted> {
        if self.subproblems[id].purpose == Purpose::Anchor {
            self.close(id);
            return self.anchor_fails(id);
        }
        let stays_simple =
            self.verdict == Some(Answer::Unsat(Argument::Simplification)) && argument != Argument::Induction;
        self.verdict = Some(Answer::Unsat(if stays_simple { Argument::Simplification } else { argument }));
        self.proof = proof;
        if let Some(work) = self.plan.work_for_proof.filter(|_| self.proof.is_none()) {
            self.plan.most_work = self.plan.most_work.min(self.budget.work().saturating_add(work));
            let kept = self.subtree(id);
            (self.shortfall, self.queue) = Default::default();
            for other in 0..self.subproblems.len() {
                let subproblem = &mut self.subproblems[other];
                if kept.binary_search(&other).is_err() || subproblem.purpose == Purpose::Anchor {
                    subproblem.close();
                } else if other == id || !subproblem.seats.is_empty() {
                    subproblem.seat_provers(&self.plan);
                    self.enqueue(other);
                }
            }
        }
        Ok(())
    }

    /// The evaluator has confirmed a model of a subproblem.
    fn solved(&mut self, id: SubproblemId, model: Model) -> Result<(), Exhausted> {
        self.close(id);
        if id == WHOLE {
            self.verdict = Some(Answer::Sat(model));
            return Ok(());
        }
        self.part_solved(id, model)
    }

    fn close(&mut self, id: SubproblemId) {
        self.subtree(id).into_iter().for_each(|id| self.subproblems[id].close());
    }

    /// A subproblem and all that were started for it, ascending.
    fn subtree(&self, id: SubproblemId) -> Vec<SubproblemId> {
        let (mut found, mut next) = (vec![id], 0);
        while let Some(&id) = found.get(next) {
            found.extend(&self.subproblems[id].children);
            next += 1;
        }
        found.sort_unstable();
        found
    }
}
