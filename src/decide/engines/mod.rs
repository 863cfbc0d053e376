//! The engines, one folder each. They know the normal form and `search`, and nothing of each other.

pub(super) mod coarse;
pub(super) mod finder;
pub(super) mod instantiate;
pub mod walk;
pub(super) mod word;
