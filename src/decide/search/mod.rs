//! What every part of a search shares.

pub mod budget;
