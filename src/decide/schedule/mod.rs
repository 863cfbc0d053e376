//! Runs the engines in turns. Turns are counted in work, never in time, so answers repeat.

mod seat;

use std::rc::Rc;

pub use self::seat::EngineKind;
use self::seat::Seat;
use crate::decide::answer::{Answer, Argument, Progress, Reason};
use crate::decide::candidate::marks::Candidate;
use crate::decide::candidate::shape::Attempt;
use crate::decide::engines::coarse::Coarse;
use crate::decide::engines::engine::{Engine, Finding, Hint};
use crate::decide::engines::finder::Finder;
use crate::decide::engines::instantiate::Instantiation;
use crate::decide::engines::walk::WalkEngine;
use crate::decide::engines::word::Word;
use crate::decide::normal::Problem;
use crate::decide::readable::confirm::{Judgement, confirm};
use crate::decide::search::budget::{Budget, Stop};
use crate::limits::Exhausted;
use crate::model::{Domain, MAX_POINTS, Model, Point, holds};
use crate::syntax::{Comparison, Formula, Length, Modality, Node};

// A unit of work takes about 50 ns.

/// An engine's first turn. Shorter turns let the right engine in sooner, and restart the SAT solver more often.
const SHORTEST_TURN: u64 = 1_500;
/// A turn grows by the engine's work so far, divided by this: the most by which it can delay another's answer.
const TURN_GROWTH: u64 = 4;
/// The longest turn at first. It bounds the time between two reports of progress.
const LONG_TURN: u64 = 1_000_000;
/// The longest turn grows by all work so far, divided by this, so that any one step fits a turn in the end.
const LONG_TURN_GROWTH: u64 = 100;
/// The work between two reports of progress.
const REPORT_EVERY: u64 = LONG_TURN / 2;
/// An engine that expects a model is set back by this multiple of its work, in favour of those that can find it.
const SETBACK: u64 = 4;
/// The work that the finder gets to shrink an oversized model: a later answer for a smaller picture.
const SHRINKING: u64 = 400_000;
/// The finder needs about this much work for each term at each point, and is not asked if that is over [`SHRINKING`].
const WORK_PER_TERM_AND_POINT: u64 = 8;
/// The least work spent on doing without induction: a later answer for a simpler argument.
const LEAST_SECOND_OPINION: u64 = 20_000;
/// With constants too long to store, the work after which the search says so. Until then it may still refute.
const PATIENCE: u64 = 8_000_000;
/// The same, once a model has been found that is too large.
const PATIENCE_AFTER_A_MODEL: u64 = 48_000;

/// Decides the formula with these engines, and gives up with [`Exhausted::Time`] after `most_work`.
pub fn decide_within(
    formula: &Formula,
    domain: Domain,
    engines: &[EngineKind],
    fewest_points: Point,
    budget: &Rc<Budget>,
    most_work: u64,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<Answer, Exhausted> {
    if fewest_points > MAX_POINTS {
        return Ok(Answer::Unknown(Reason::ModelTooLarge));
    }
    let long_enough = (domain == Domain::Finite && fewest_points > 1).then(|| with_points(formula, fewest_points));
    let formula = long_enough.as_ref().unwrap_or(formula);
    Schedule::new(formula, domain, engines, fewest_points, budget)?.run(most_work, on_progress)
}

/// The formula, on orders of at least so many points.
fn with_points(formula: &Formula, points: Point) -> Formula {
    let mut builder = formula.extend();
    let long = builder.add(Node::Len(Comparison::AtLeast, points as Length - 1));
    let somewhere = builder.add(Node::Diamond(Modality::Global, long));
    let root = builder.all(vec![formula.root(), somewhere]);
    builder.finish(root)
}

fn start(kind: EngineKind, formula: &Formula, problem: Rc<Problem>) -> Result<Box<dyn Engine>, Exhausted> {
    let (domain, budget) = (problem.domain(), Rc::clone(problem.terms.budget()));
    Ok(match kind {
        EngineKind::Finder => Box::new(Finder::new(problem)),
        EngineKind::LongFinder => Box::new(Finder::for_long_models(&problem)?),
        EngineKind::Instantiation => Box::new(Instantiation::new(problem)),
        EngineKind::Word => Box::new(Word::new(problem)),
        EngineKind::Walk => Box::new(WalkEngine::new(formula, domain, &budget)),
        EngineKind::Coarse => Box::new(Coarse::new(formula, domain, &budget, |formula, domain, budget, most_work| {
            let engines = [EngineKind::Finder, EngineKind::LongFinder, EngineKind::Instantiation, EngineKind::Word];
            decide_within(formula, domain, &engines, 1, budget, most_work, &mut |_| {})
        })),
    })
}

fn until_finding(engine: &mut dyn Engine, budget: &Budget) -> Result<Finding, Stop> {
    loop {
        match engine.step()? {
            Finding::Nothing => budget.proceed(1)?,
            finding => return Ok(finding),
        }
    }
}

struct Schedule<'a> {
    formula: &'a Formula,
    problem: Rc<Problem>,
    budget: &'a Budget,
    fewest_points: Point,
    seats: Vec<Seat>,
    hints: Vec<Hint>,
    /// Why an engine that might have answered has left.
    shortfall: Option<Reason>,
    /// The work after which a model that can be stored is no longer expected.
    patience: u64,
}

impl<'a> Schedule<'a> {
    fn new(
        formula: &'a Formula,
        domain: Domain,
        engines: &[EngineKind],
        fewest_points: Point,
        budget: &'a Rc<Budget>,
    ) -> Result<Self, Exhausted> {
        let problem = Rc::new(Problem::new(formula, domain, budget)?);
        let extent = problem.extent();
        let seats = engines.iter().filter_map(|&kind| Seat::new(kind, extent, problem.terms.count())).collect();
        let patience = if extent < MAX_POINTS { u64::MAX } else { PATIENCE.saturating_add(2 * budget.work()) };
        Ok(Self { formula, problem, budget, fewest_points, seats, hints: Vec::new(), shortfall: None, patience })
    }

    /// Gives up with [`Reason::Time`] after `most_work`.
    fn run(mut self, most_work: u64, on_progress: &mut dyn FnMut(Progress)) -> Result<Answer, Exhausted> {
        if self.problem.is_false() {
            return Ok(Answer::Unsat(Argument::Simplification));
        }
        let mut progress = Progress::default();
        let mut next_report = REPORT_EVERY;
        while let Some(next) = (0..self.seats.len()).min_by_key(|&seat| self.seats[seat].account) {
            let work = self.budget.work();
            if work >= most_work {
                return Err(Exhausted::Time);
            }
            if work >= self.patience {
                return Ok(Answer::Unknown(Reason::ModelTooLarge));
            }
            let turn = (SHORTEST_TURN + self.seats[next].work / TURN_GROWTH).min(LONG_TURN + work / LONG_TURN_GROWTH);
            if let Some(answer) = self.give_turn(next, turn)? {
                return Ok(answer);
            }
            if self.budget.work() >= next_report {
                next_report = self.budget.work() + REPORT_EVERY;
                self.seats.iter().flat_map(|seat| &seat.engine).for_each(|engine| engine.report(&mut progress));
                on_progress(progress);
            }
        }
        Ok(Answer::Unknown(self.shortfall.unwrap_or(Reason::ModelTooLarge)))
    }

    fn give_turn(&mut self, seat: usize, turn: u64) -> Result<Option<Answer>, Exhausted> {
        let start = self.budget.work();
        let finding = self.budget.turn(turn, || self.work_until_finding(seat));
        let spent = self.budget.work() - start;
        self.seats[seat].work += spent;
        self.seats[seat].account += spent * self.seats[seat].price;
        match finding {
            Ok(Finding::Nothing) | Err(Stop::Paused) => {}
            Ok(Finding::Refuted(Argument::Induction)) => return Ok(Some(Answer::Unsat(self.second_opinion()))),
            Ok(Finding::Refuted(argument)) => return Ok(Some(Answer::Unsat(argument))),
            Ok(Finding::TooLarge) => return Ok(Some(Answer::Unknown(Reason::ModelTooLarge))),
            Ok(Finding::Model(candidate)) => return Ok(self.judge(candidate)?.map(Answer::Sat)),
            Ok(Finding::Oversized(candidate, attempt)) => return self.shrink_word(seat, candidate, attempt),
            Ok(Finding::Guess(model)) => {
                if model.frame.stored_points() >= self.fewest_points && holds(self.formula, &model, &self.budget.meter)?
                {
                    return Ok(Some(Answer::Sat(model)));
                }
            }
            Ok(Finding::Hint(hint)) => {
                // It expects a model, so the finders matter more now.
                self.seats[seat].account += SETBACK * self.seats[seat].work + LONG_TURN;
                self.spread(hint);
            }
            Ok(Finding::Last(hint)) => {
                self.seats.remove(seat);
                self.spread(hint);
            }
            Ok(Finding::Retired) => drop(self.seats.remove(seat)),
            Err(Stop::Exhausted(Exhausted::Memory)) => {
                self.seats.remove(seat);
                self.shortfall = Some(Reason::Memory);
            }
            Err(Stop::Exhausted(limit)) => return Err(limit),
        }
        Ok(None)
    }

    fn work_until_finding(&mut self, seat: usize) -> Result<Finding, Stop> {
        let problem = Rc::clone(&self.problem);
        let seat = &mut self.seats[seat];
        let engine = match &mut seat.engine {
            Some(engine) => engine,
            empty => {
                let mut engine = start(seat.kind, self.formula, problem)?;
                self.hints.iter().for_each(|hint| engine.hear(hint));
                empty.insert(engine)
            }
        };
        until_finding(engine.as_mut(), self.budget)
    }

    /// An engine that has induction uses it wherever it helps. The argument is induction only if
    /// witnesses and boxes alone fail, given as much work again.
    fn second_opinion(&mut self) -> Argument {
        let work: u64 = self.seats.drain(..).map(|seat| seat.work).sum();
        let mut engine = Instantiation::without_induction(Rc::clone(&self.problem));
        match self.budget.turn(work.max(LEAST_SECOND_OPINION), || until_finding(&mut engine, self.budget)) {
            Ok(Finding::Refuted(argument)) => argument,
            _ => Argument::Induction,
        }
    }

    fn spread(&mut self, hint: Hint) {
        self.seats.iter_mut().flat_map(|seat| &mut seat.engine).for_each(|engine| engine.hear(&hint));
        self.hints.push(hint);
    }

    /// A model is known to exist. The finder gets a moment to find a smaller one.
    fn shrink_word(
        &mut self,
        seat: usize,
        oversized: Candidate,
        attempt: Attempt,
    ) -> Result<Option<Answer>, Exhausted> {
        self.seats.remove(seat);
        if let Some(finder) = self.seats.iter().position(|seat| seat.kind == EngineKind::Finder)
            && oversized.shape.points as u64 * self.problem.terms.count() as u64 <= SHRINKING / WORK_PER_TERM_AND_POINT
        {
            self.spread(Hint::Try(attempt));
            if let Ok(Finding::Model(candidate)) = self.budget.turn(SHRINKING, || self.work_until_finding(finder))
                && let Some(model) = self.judge(candidate)?
            {
                return Ok(Some(Answer::Sat(model)));
            }
        }
        Ok(self.judge(oversized)?.map(Answer::Sat))
    }

    fn judge(&mut self, candidate: Candidate) -> Result<Option<Model>, Exhausted> {
        let judgement = confirm(self.formula, candidate, self.fewest_points, self.budget)?;
        debug_assert!(!matches!(judgement, Judgement::Rejected), "an engine proposed a false model");
        if matches!(judgement, Judgement::TooLarge) {
            self.patience = self.patience.min(2 * self.budget.work() + PATIENCE_AFTER_A_MODEL);
        }
        Ok(if let Judgement::Confirmed(model) = judgement { Some(model) } else { None })
    }
}
