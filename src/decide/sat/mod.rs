//! The SAT solver, and its theory of differences.

#[rustfmt::skip]
#[path = "../../../vendor/batsat/mod.rs"]
mod batsat;
pub mod difference;
mod solver;

pub use self::batsat::Lit;
pub use self::solver::Sat;
