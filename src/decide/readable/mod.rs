//! Turns what an engine found into a model that a person can read.

pub mod confirm;
pub mod narrow;
pub mod tidy;
pub mod trim;
