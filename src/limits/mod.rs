//! What bounds a computation. Every other folder may use it.

mod meter;

pub use meter::{Exhausted, Meter};
