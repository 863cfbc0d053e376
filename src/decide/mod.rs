//! Satisfiability: the engines, and the scheduler that runs them in turns.

mod answer;

pub use answer::{Answer, Argument, Clash, Options, Progress, Reason};
