//! Looks at a text from more sides than one verdict shows: other models, a model through some pins, and a review.
//!
//! No engine is involved directly. Each question is put as a formula of MPNL, so the solver, the evaluator and the
//! proof checker stand behind every answer as they do behind a verdict.

mod another;
mod completion;
mod effort;
mod features;
mod json;
mod review;
mod rulebook;
mod sites;

pub use self::another::{Explorer, Next, Trail};
pub use self::completion::{Completion, Conflict, MAX_PINS, Pin, PinError, complete, complete_with_progress};
pub use self::effort::Headway;
pub use self::json::{CompletionReport, Ending, ReviewReport, Series};
pub use self::review::{Finding, FindingKind, OpenCheck, Review, review, review_with_progress};
pub use self::rulebook::{Refutation, Rule};
