//! Satisfiability: the engines, and the scheduler that runs them in turns.

mod answer;
mod candidate;
mod clash;
mod differences;
pub mod engines;
mod normal;
mod parts;
pub mod prove;
pub mod proving;
mod readable;
mod sat;
mod schedule;
mod search;

pub use self::answer::{Answer, Argument, Clash, Options, Progress, Reason};
pub use self::clash::clash;
pub(crate) use self::parts::{Anchoring, LetterClasses};
pub use self::schedule::{Decision, EngineKind, Plan};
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
    let plan = Plan { fewest_points: options.min_points.into(), ..Plan::new(domain) };
    decide_by(formula, plan, Meter::new(options.time, options.memory), on_progress).answer
}

/// Like [`decide`], but it gives up with [`Reason::Time`] after a fixed amount of work, so that the outcome repeats.
pub(crate) fn decide_for(formula: &Formula, domain: Domain, options: &Options, most_work: u64) -> Answer {
    let plan = Plan { fewest_points: options.min_points.into(), most_work, ..Plan::new(domain) };
    decide_by(formula, plan, Meter::new(options.time, options.memory), &mut |_| {}).answer
}

/// Runs only these engines, for a fixed amount of work. Tests check each engine alone with it.
pub fn decide_with_engines(formula: &Formula, domain: Domain, engines: &[EngineKind], most_work: u64) -> Answer {
    decide_by(formula, Plan { engines, most_work, ..Plan::new(domain) }, Meter::unlimited(), &mut |_| {}).answer
}

/// Searches as the plan says, within the meter's limits.
pub fn decide_by(formula: &Formula, plan: Plan, meter: Meter, on_progress: &mut dyn FnMut(Progress)) -> Decision {
    schedule::search(formula, plan, &Budget::new(meter), on_progress)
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
