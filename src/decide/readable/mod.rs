//! Turns what an engine found into a model that a person can read.
//!
//! To *shrink* a model is to take from it something that the formula does not need. Each `shrink_`
//! file, here and in the finder, is named for what it takes.

pub mod confirm;
pub mod shrink_contents;
pub mod shrink_frame;
pub mod shrink_lengths;
pub mod shrink_witnesses;
