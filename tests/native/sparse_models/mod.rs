//! Models whose size follows their events: building them, their files, and the range evaluator.

mod building;
mod evaluation;
mod files;
pub mod samples;
