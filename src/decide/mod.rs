//! Satisfiability: the engines, and the scheduler that runs them in turns.

mod answer;
mod candidate;
mod clash;
pub mod engines;
mod normal;
pub mod prove;
pub mod proving;
mod readable;
mod sat;
mod schedule;
mod search;

pub use self::answer::{Answer, Argument, Clash, Options, Progress, Reason};
pub use self::clash::clash;
pub use self::schedule::EngineKind;
use self::schedule::decide_within;
use self::search::budget::Budget;
use crate::limits::Meter;
use crate::model::{self, Domain, Model};
use crate::syntax::Formula;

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

/// Like [`decide`], but it gives up with [`Reason::Time`] after a fixed amount of work, so that the outcome repeats.
pub(crate) fn decide_for(formula: &Formula, domain: Domain, options: &Options, most_work: u64) -> Answer {
    let budget = Budget::new(Meter::new(options.time, options.memory));
    decide_within(formula, domain, &EngineKind::ALL, options.min_points.into(), &budget, most_work, &mut |_| {})
        .unwrap_or_else(|limit| Answer::Unknown(limit.into()))
}

/// Runs only these engines, for a fixed amount of work. Tests check each engine alone with it.
pub fn decide_with_engines(formula: &Formula, domain: Domain, engines: &[EngineKind], most_work: u64) -> Answer {
    decide_within(formula, domain, engines, 1, &Budget::new(Meter::unlimited()), most_work, &mut |_| {})
        .unwrap_or_else(|limit| Answer::Unknown(limit.into()))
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
