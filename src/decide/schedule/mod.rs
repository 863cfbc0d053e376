//! Runs the engines in turns. Turns are counted in work, never in time, so answers repeat.

mod seat;

use std::rc::Rc;

pub use self::seat::EngineKind;
use self::seat::Seat;
use crate::decide::answer::{Answer, Argument, Progress, Reason};
use crate::decide::candidate::marks::Candidate;
use crate::decide::candidate::shape::Attempt;
use crate::decide::candidate::sketched::Sketched;
use crate::decide::engines::engine::{Engine, Finding, Hint};
use crate::decide::engines::placement::Placement;
use crate::decide::normal::Problem;
use crate::decide::readable::confirm::{Judgement, confirm, confirm_sketch};
use crate::decide::search::budget::{Budget, Stop};
use crate::limits::Exhausted;
use crate::model::{Domain, MAX_POINTS, Point};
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
/// The least work spent on doing without induction: a later answer for a simpler argument. The work so
/// far, divided by the share, comes on top.
const LEAST_SECOND_OPINION: u64 = 3_000;
const SECOND_OPINION_SHARE: u64 = 16;
/// On a problem with more terms, so little work would hardly ever do.
const MOST_TERMS_FOR_SECOND_OPINION: usize = 48;
/// The least work that placement gets to replace a model in which chains of requests overlap: a
/// later answer for a natural picture. It gets so much more for each term.
const LEAST_REDRAWING: u64 = 8_000;
const REDRAWING_PER_TERM: u64 = 150;
/// Once no engine can find a model, the work after which the search says so. Until then it may still refute.
const PATIENCE: u64 = 8_000_000;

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
    /// The engines that count points are not expected to find a model that can be stored.
    has_too_many_points: bool,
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
        let has_too_many_points = extent >= MAX_POINTS;
        Ok(Self {
            formula,
            problem,
            budget,
            fewest_points,
            seats,
            hints: Vec::new(),
            shortfall: None,
            has_too_many_points,
        })
    }

    /// Gives up with [`Reason::Time`] after `most_work`.
    fn run(mut self, most_work: u64, on_progress: &mut dyn FnMut(Progress)) -> Result<Answer, Exhausted> {
        if self.problem.is_false() {
            return Ok(Answer::Unsat(Argument::Simplification));
        }
        let mut progress = Progress::default();
        let mut patience = u64::MAX;
        let mut next_report = REPORT_EVERY;
        while let Some(next) = (0..self.seats.len()).min_by_key(|&seat| self.seats[seat].account) {
            let work = self.budget.work();
            if work >= most_work {
                return Err(Exhausted::Time);
            }
            if self.has_too_many_points && self.seats.iter().all(|seat| seat.kind != EngineKind::Placement) {
                patience = patience.min(PATIENCE + 2 * work);
            }
            if work >= patience {
                return Ok(Answer::Unknown(self.shortfall.unwrap_or(Reason::ModelTooLarge)));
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
        self.seats[seat].charge(self.budget.work() - start);
        match finding {
            Ok(Finding::Nothing) | Err(Stop::Paused) => {}
            Ok(Finding::Refuted(Argument::Induction)) => return Ok(Some(Answer::Unsat(self.second_opinion()))),
            Ok(Finding::Refuted(argument)) => return Ok(Some(Answer::Unsat(argument))),
            Ok(Finding::TooManyPoints) => {
                self.seats.remove(seat);
                self.has_too_many_points = true;
            }
            Ok(Finding::Model(candidate)) => return self.choose_model(candidate, None),
            Ok(Finding::Oversized(candidate, attempt)) => {
                self.seats.remove(seat);
                return self.choose_model(candidate, Some(attempt));
            }
            Ok(Finding::Sketch(sketched)) => {
                self.seats.remove(seat);
                return self.judge_sketch(sketched);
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
                let mut engine = seat.kind.start(self.formula, problem)?;
                self.hints.iter().for_each(|hint| engine.hear(hint));
                empty.insert(engine)
            }
        };
        until_finding(engine.as_mut(), self.budget)
    }

    /// An engine that has induction uses it wherever it helps, so instantiation gets a moment to do without.
    fn second_opinion(&mut self) -> Argument {
        if self.problem.terms.count() > MOST_TERMS_FOR_SECOND_OPINION {
            return Argument::Induction;
        }
        let work: u64 = self.seats.iter().map(|seat| seat.work).sum();
        self.spread(Hint::RefutedByInduction);
        match self.last_turn(EngineKind::Instantiation, LEAST_SECOND_OPINION + work / SECOND_OPINION_SHARE) {
            Some(Finding::Refuted(argument)) => argument,
            _ => Argument::Induction,
        }
    }

    fn spread(&mut self, hint: Hint) {
        self.seats.iter_mut().flat_map(|seat| &mut seat.engine).for_each(|engine| engine.hear(&hint));
        self.hints.push(hint);
    }

    /// One more turn for an engine, if it still has a seat.
    fn last_turn(&mut self, kind: EngineKind, work: u64) -> Option<Finding> {
        let seat = self.seats.iter().position(|seat| seat.kind == kind)?;
        self.budget.turn(work, || self.work_until_finding(seat)).ok()
    }

    /// A model is known to exist. Other engines get a moment to find one that is easier to read: the
    /// finder if it is oversized and fits this attempt, and placement if its chains may overlap.
    fn choose_model(&mut self, mut found: Candidate, oversized: Option<Attempt>) -> Result<Option<Answer>, Exhausted> {
        let terms = self.problem.terms.count() as u64;
        if let Some(attempt) =
            oversized.filter(|_| found.shape.points as u64 * terms * WORK_PER_TERM_AND_POINT <= SHRINKING)
        {
            self.spread(Hint::Try(attempt));
            if let Some(Finding::Model(smaller)) = self.last_turn(EngineKind::Finder, SHRINKING) {
                found = smaller;
            }
        }
        if found.repeats_letters()
            && Placement::has_chains(&self.problem)?
            && let Some(Finding::Sketch(sketched)) =
                self.last_turn(EngineKind::Placement, LEAST_REDRAWING + REDRAWING_PER_TERM * terms)
            && let Some(answer) = self.judge_sketch(sketched)?
        {
            return Ok(Some(answer));
        }
        let judgement = confirm(self.formula, found, self.fewest_points, self.budget)?;
        Ok(self.accept(judgement))
    }

    fn judge_sketch(&mut self, sketched: Sketched) -> Result<Option<Answer>, Exhausted> {
        match confirm_sketch(self.formula, sketched, self.fewest_points, &self.budget.meter) {
            // Another engine may have a model that is easier to evaluate.
            Err(Exhausted::Memory) => self.shortfall = Some(Reason::Memory),
            judgement => return Ok(self.accept(judgement?)),
        }
        Ok(None)
    }

    fn accept(&mut self, judgement: Judgement) -> Option<Answer> {
        debug_assert!(!matches!(judgement, Judgement::Rejected), "an engine proposed a false model");
        self.has_too_many_points |= matches!(judgement, Judgement::TooLarge);
        if let Judgement::Confirmed(model) = judgement { Some(Answer::Sat(model)) } else { None }
    }
}
