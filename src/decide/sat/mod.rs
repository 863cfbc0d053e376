//! The SAT solver, and the theories that the engines add to it.

#[rustfmt::skip]
#[path = "../../../vendor/batsat/mod.rs"]
mod batsat;
pub mod difference;
mod solver;

pub use self::batsat::Lit;
#[allow(unused_imports)]
pub use self::batsat::{Theory, TheoryArg};
pub use self::solver::Sat;
