//! Finite and periodic models, and the evaluator.

mod edit;
mod evaluate;
mod json;
mod structure;
mod validate;

pub use edit::Edit;
pub use evaluate::{Bits, Evaluation, Span, Thresholds, holds, sought};
pub use json::MAX_MODEL_BYTES;
pub use structure::{Domain, Frame, Interval, Loop, MAX_POINTS, Model, Point, Run};
pub use validate::{MAX_RUNS, ModelError, normalise};
