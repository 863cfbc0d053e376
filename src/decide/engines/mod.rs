//! The engines, each on its own. They know the normal form and the budget, and nothing of each other.

pub(super) mod engine;
pub(super) mod finder;
pub(super) mod instantiate;
pub(super) mod placement;
pub(super) mod proof_search;
pub mod walk;
pub(super) mod word;
