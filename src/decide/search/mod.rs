//! What the engines and their scheduler share.

pub mod budget;
pub mod candidate;
pub mod engine;
pub mod shape;
