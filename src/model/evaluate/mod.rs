//! The independent evaluator: truth from a model's letters alone.
//!
//! A diamond depends on one end of an interval, so its truth is a set of points. These sets are computed from the
//! innermost diamond outwards: on ranges where the events are few, and with a bit for each point where they are many.

mod bitwise;
mod body;
mod evaluation;
mod faults;
mod layers;
mod ranges;

pub use self::bitwise::{Bits, Thresholds};
pub use self::body::sought;
pub use self::evaluation::{Evaluation, Method, holds};
pub use self::faults::Fault;
pub use self::ranges::{Landmarks, Survey};
