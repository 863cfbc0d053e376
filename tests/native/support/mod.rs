//! Generators and reference implementations that several topics share.

pub mod formulas;
pub mod labelled;
pub mod models;
pub mod naive;
