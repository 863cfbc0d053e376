//! Models whose size follows their events: building them, their files, the range evaluator, and their pictures.

mod building;
mod compass;
mod evaluation;
mod files;
mod layers;
mod pictures;
pub mod samples;
