//! Finite and periodic models, and the evaluator.

mod structure;

pub use structure::{Domain, Frame, Interval, Loop, MAX_POINTS, Model, Point, Run};
