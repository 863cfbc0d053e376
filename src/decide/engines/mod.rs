//! The engines, one folder each. They know the normal form and the budget, and nothing of each other.

pub(super) mod coarse;
pub(super) mod engine;
pub(super) mod finder;
pub(super) mod instantiate;
pub mod walk;
pub(super) mod word;
