//! The engines, each on its own. They know the normal form and the budget, and nothing of each other.

pub(super) mod engine;
pub(super) mod finder;
pub(super) mod placement;
pub(super) mod segments;
pub mod walk;
pub(super) mod word;
