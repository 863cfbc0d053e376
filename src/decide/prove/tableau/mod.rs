//! The search for a refutation by named points.
//!
//! It is model-based instantiation (Ge and de Moura, 2009). The solver places the names and gives the facts values.
//! Whatever that *sketch* of a model gets wrong calls for a rule instance: two values for one cell, or a box that a
//! named cell breaks. When nothing is wrong, more points are named. No step looks at the size of a constant.
//!
//! Soundness rests on the checker alone, so all that is here is a heuristic.

mod agenda;
mod distances;
mod edges;
mod induction;
mod jump;
mod lemmas;
mod packing;
mod repair;
mod search;
mod sketch;
mod state;
mod windows;

pub use agenda::Policy;
pub use lemmas::Lemmas;
pub use search::{Progress, Tableau};
