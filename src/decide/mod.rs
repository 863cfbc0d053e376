//! Satisfiability: the engines, and the scheduler that runs them in turns.

mod answer;
mod clash;
pub mod engines;
mod normal;
mod readable;
mod sat;
mod schedule;
mod search;

use std::rc::Rc;

pub use self::answer::{Answer, Argument, Clash, Options, Progress, Reason};
pub use self::clash::clash;
pub use self::schedule::EngineKind;
use self::schedule::Schedule;
use self::search::budget::Budget;
use crate::limits::{Exhausted, Meter};
use crate::model::{self, Domain, MAX_POINTS, Model, Point};
use crate::syntax::{Comparison, Formula, Length, Modality, Node};

/// Decides whether `formula` holds on some interval of some model over `domain`.
///
/// The same input gives the same answer, and the same model, on every run and every platform, unless
/// the time limit runs out.
pub fn decide(formula: &Formula, domain: Domain, options: &Options) -> Answer {
    decide_with_progress(formula, domain, options, &mut |_| {})
}

/// Like [`decide`], and reports a few times a second how far the search has come.
pub fn decide_with_progress(
    formula: &Formula,
    domain: Domain,
    options: &Options,
    on_progress: &mut dyn FnMut(Progress),
) -> Answer {
    let budget = Budget::new(Meter::new(options.time, options.memory));
    decide_within(formula, domain, &EngineKind::ALL, options.min_points.into(), &budget, u64::MAX, on_progress)
        .unwrap_or_else(|limit| Answer::Unknown(limit.into()))
}

/// Runs only these engines, for a fixed amount of work. Tests check each engine alone with it.
pub fn decide_with_engines(formula: &Formula, domain: Domain, engines: &[EngineKind], most_work: u64) -> Answer {
    decide_within(formula, domain, engines, 1, &Budget::new(Meter::unlimited()), most_work, &mut |_| {})
        .unwrap_or_else(|limit| Answer::Unknown(limit.into()))
}

fn decide_within(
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

/// Whether `formula` holds on the anchor of `model`. It fails only if the time or the memory in `options` runs out.
///
/// ```
/// use mpnl::{Model, Options, holds};
///
/// let model = Model::from_json(
///     r#"{"format": 1, "domain": "finite", "from": 0, "to": 2, "anchor": [0, 0], "letters": {"p": [[0, 2, 2]]}}"#,
/// )?;
/// assert!(holds(&"<r>(p & len=2)".parse()?, &model, &Options::default())?);
/// assert!(!holds(&"[r]p".parse()?, &model, &Options::default())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn holds(formula: &Formula, model: &Model, options: &Options) -> Result<bool, Reason> {
    Ok(model::holds(formula, model, &Meter::new(options.time, options.memory))?)
}
