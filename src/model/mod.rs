//! Finite and periodic models, their files, and the evaluator.

mod compact;
mod cube;
mod edit;
mod error;
mod evaluate;
mod frame;
mod json;
mod letter;
mod overlay;
mod region;
mod sketch;
mod span;
mod structure;
mod unroll;

pub use edit::Edit;
pub use error::ModelError;
pub use evaluate::{Bits, Evaluation, Fault, Landmarks, Method, Survey, Thresholds, holds, sought};
pub use frame::{Domain, Frame, Interval, Loop, MAX_COORDINATE, Run, normalise};
pub use json::{Compact, MAX_MODEL_BYTES, read};
pub use region::{Bounds, ENDLESS, Region};
pub use sketch::{Repeat, Sketch};
pub(crate) use span::gcd;
pub use span::{Point, Span};
pub use structure::{MAX_POINTS, MAX_RUNS, Model};
