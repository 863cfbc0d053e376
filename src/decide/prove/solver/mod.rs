//! Conflict-driven clause learning with difference constraints, which writes each learnt clause as a proof step.
//!
//! The SAT library of the engines does not say from which clauses it learnt one, and the checker must be told.

mod activity;
mod cdcl;

pub use cdcl::{Effort, Outcome, Solver};
