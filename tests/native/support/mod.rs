//! Generators and reference implementations that several topics share.

pub mod formulas;
pub mod labelled;
pub mod models;
pub mod naive;
pub mod planted;
pub mod timetables;

/// The seeds of a property test. `MPNL_CASES` multiplies their number, for a long run.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("MPNL_CASES").map_or(1, |factor| factor.parse().expect("MPNL_CASES is a number"))
}
