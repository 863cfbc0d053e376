//! What the scheduler asks of an engine.

use crate::decide::answer::{Argument, Progress};
use crate::decide::candidate::marks::Candidate;
use crate::decide::candidate::shape::Attempt;
use crate::decide::candidate::sketched::Sketched;
use crate::decide::search::budget::Stop;
use crate::proof::Proof;
use crate::syntax::FormulaId;

/// What one engine tells the others.
#[derive(Clone, Debug)]
pub enum Hint {
    /// This attempt is likely to find a model.
    Try(Attempt),
    /// Each entry gives diamonds and boxes truth values that no point of any model has together.
    Impossible(Vec<Vec<(FormulaId, bool)>>),
    /// The model will be laid over others, so a round period is better than the shortest.
    RoundPeriod,
}

/// A model that the evaluator has yet to confirm.
pub enum Found {
    /// Point by point.
    Points(Candidate),
    /// The same, but it may be much larger than it need be. With an attempt that it fits.
    Oversized(Candidate, Attempt),
    /// As regions.
    Sketch(Sketched),
}

/// What a step of an engine has found.
pub enum Finding {
    /// Nothing yet.
    Nothing,
    /// A model.
    Found(Found),
    /// There is no model.
    Refuted(Argument),
    /// There is none, and the checker has accepted this proof.
    Proved(Proof),
    /// Advice for the other engines.
    Hint(Hint),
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
