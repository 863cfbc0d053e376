//! What the scheduler asks of an engine.

use crate::decide::answer::{Argument, Progress};
use crate::decide::candidate::marks::Candidate;
use crate::decide::candidate::shape::Attempt;
use crate::decide::candidate::sketched::Sketched;
use crate::decide::search::budget::Stop;

use crate::syntax::FormulaId;

/// What one engine tells the others.
#[derive(Clone, Debug)]
pub enum Hint {
    /// This attempt is likely to find a model.
    Try(Attempt),
    /// Each entry gives diamonds and boxes truth values that no point of any model has together.
    Impossible(Vec<Vec<(FormulaId, bool)>>),
    /// There is no model. All that is left to find is an argument without induction.
    RefutedByInduction,
}

/// What a step of an engine has found.
pub enum Finding {
    /// Nothing yet.
    Nothing,
    /// A model.
    Model(Candidate),
    /// A model that may be much larger than it need be, and an attempt that it fits.
    Oversized(Candidate, Attempt),
    /// A model as events.
    Sketch(Sketched),
    /// There is no model.
    Refuted(Argument),
    /// Every model has more points than the engines that count them can store. The engine retires.
    TooManyPoints,
    /// Advice for the other engines.
    Hint(Hint),
    /// A hint, after which the engine retires.
    Last(Hint),
    /// The engine has nothing more to try.
    Retired,
}

/// A search that can be run a little at a time.
pub trait Engine {
    /// Does a little work. After [`Stop::Paused`] it can be called again.
    fn step(&mut self) -> Result<Finding, Stop>;

    /// Takes advice from another engine.
    fn hear(&mut self, _hint: &Hint) {}

    /// Says how far it has come.
    fn report(&self, _progress: &mut Progress) {}
}
