//! The finder: asks the SAT solver for a model of one shape after another.
//!
//! **Idea.** Once the number of points and the periods are fixed, "the formula has a model" is
//! propositional. Shapes are tried from small to large, and a hard one is put off, not waited for.
//!
//! **Source.** Bounded model checking with lassos, on the paper's generators.
//!
//! **Invariant.** A solution of an encoding is a model of that shape, and every ultimately periodic
//! model fits some shape on the agenda.
//!
//! **Soundness.** It never refutes, and the evaluator confirms what it finds.

mod agenda;
mod encoding;
mod shrink_loops;
mod shrink_solution;

use std::collections::VecDeque;
use std::rc::Rc;

use self::agenda::Agenda;
use self::encoding::Encoding;
use self::shrink_loops::Shrinker;
use crate::decide::answer::Progress;
use crate::decide::candidate::shape::{Attempt, Shape};
use crate::decide::engines::engine::{Engine, Finding, Found, Hint};
use crate::decide::normal::Problem;
use crate::decide::search::budget::Stop;
use crate::model::{MAX_POINTS, Point};

/// Solving a shape may always take this much work before it is put off.
const LEAST_ALLOWANCE: u64 = 200_000;
/// An encoding may hold this many bytes, and more only as the search goes on.
const LEAST_ROOM: u64 = 64 << 20;
const ROOM_PER_TERM: u64 = 4_000;
/// Every so many attempts, one that was put off is tried again.
const RETRY_EVERY: u32 = 4;
const SHORTEST_LONG_SHAPE: Point = 48;
/// A hint of more points is ignored if cells have rules, since its encoding is quadratic.
const MOST_POINTS_WITH_CELLS: Point = 400;

struct Running {
    attempt: Attempt,
    encoding: Encoding,
    work_left: u64,
}

/// The finder as an engine.
pub struct Finder {
    problem: Rc<Problem>,
    extent: Point,
    last_cut: Option<Point>,
    agenda: Agenda,
    urgent: VecDeque<Attempt>,
    put_off: VecDeque<Attempt>,
    running: Option<Running>,
    attempts: u32,
    work: u64,
}

impl Finder {
    /// Finds every model in the end, small ones first.
    pub fn new(problem: Rc<Problem>) -> Self {
        let last_cut = if problem.has_cells() { problem.cuts().pop() } else { None };
        Self {
            agenda: Agenda::new(problem.domain(), last_cut),
            extent: problem.extent(),
            last_cut,
            problem,
            urgent: VecDeque::new(),
            put_off: VecDeque::new(),
            running: None,
            attempts: 0,
            work: 0,
        }
    }

    fn next_attempt(&mut self) -> Option<Attempt> {
        self.attempts += 1;
        let retry = self.attempts.is_multiple_of(RETRY_EVERY);
        (self.urgent.pop_front())
            .or_else(|| if retry { self.put_off.pop_front() } else { None })
            .or_else(|| self.next_on_agenda())
            .or_else(|| self.put_off.pop_front())
    }

    /// In a long shape the solver would try the anchor at every point, so the likely places go first.
    fn next_on_agenda(&mut self) -> Option<Attempt> {
        let attempt = self.agenda.next()?;
        let Shape { points, past, .. } = attempt.shape;
        if points < SHORTEST_LONG_SHAPE {
            return Some(attempt);
        }
        self.urgent.extend([Attempt { centre: Some(points / 2), ..attempt }, attempt]);
        Some(Attempt { centre: Some(past), ..attempt })
    }

    /// Works on the running attempt; `None` if it has to be put off.
    fn advance(&mut self, running: &mut Running) -> Result<Option<bool>, Stop> {
        const SLICE: u64 = 100_000;
        let budget = self.problem.terms.budget();
        let start = budget.work();
        let mut outcome = budget.part_of_turn(SLICE, || running.encoding.complete(&self.problem.terms)).map(|()| false);
        let written = budget.work();
        if outcome.is_ok() {
            outcome = budget.part_of_turn(running.work_left, || running.encoding.solve());
        }
        self.work += budget.work() - start;
        running.work_left = running.work_left.saturating_sub(budget.work() - written);
        let room = LEAST_ROOM + ROOM_PER_TERM * self.problem.terms.count() as u64 + budget.work() / 2;
        match outcome {
            Err(Stop::Paused) if running.work_left == 0 || running.encoding.bytes() > room => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}

impl Engine for Finder {
    fn step(&mut self) -> Result<Finding, Stop> {
        let mut running = match self.running.take() {
            Some(running) => running,
            None => {
                let Some(attempt) = self.next_attempt() else { return Ok(Finding::Retired) };
                let encoding = Encoding::new(&self.problem, attempt);
                Running { attempt, encoding, work_left: LEAST_ALLOWANCE + self.work / 2 }
            }
        };
        match self.advance(&mut running) {
            Ok(Some(true)) => {
                let shrinker = Shrinker { problem: &self.problem, extent: self.extent, last_cut: self.last_cut };
                return Ok(Finding::Found(Found::Points(shrinker.shrink(running.encoding, self.work))));
            }
            Ok(Some(false)) => {}
            Ok(None) => self.put_off.push_back(running.attempt),
            Err(Stop::Paused) => self.running = Some(running),
            Err(stop) => return Err(stop),
        }
        Ok(Finding::Nothing)
    }

    fn hear(&mut self, hint: &Hint) {
        let Hint::Try(attempt @ Attempt { shape, .. }) = *hint else { return };
        if self.last_cut.is_some() && shape.points > MOST_POINTS_WITH_CELLS {
            return;
        }
        // Requests that compete for cells need more of them before a column repeats.
        let depth = self.last_cut.map_or(1, |cut| cut.min(shape.points + 8));
        let depths = [Some(depth), self.last_cut.filter(|_| shape.future > 0).map(|_| depth + 4)];
        for depth in depths.into_iter().flatten().rev() {
            let attempt = Attempt { shape: Shape { depth, ..shape }, ..attempt };
            if attempt.shape.frame().stored_points() <= MAX_POINTS {
                self.urgent.push_front(attempt);
            }
        }
        // Smaller shapes are worth waiting for while they are cheap, as their models are easier to read.
        if let Some(running) = self.running.take_if(|running| running.attempt.shape.points >= SHORTEST_LONG_SHAPE / 2) {
            self.put_off.push_back(running.attempt);
        }
    }

    fn report(&self, progress: &mut Progress) {
        if let Some(running) = &self.running {
            progress.points = progress.points.max(running.attempt.shape.points as u64);
        }
    }
}
