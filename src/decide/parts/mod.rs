//! The structure of a list of rules: its conjuncts, the parts that can be solved apart, and what a goal depends on.
//!
//! All of it is advice. Any selection of conjuncts that has no model refutes the whole, and a model that is put together
//! from parts is confirmed by the evaluator.

mod anchoring;
mod conjuncts;
mod grouping;
mod support;

pub use self::anchoring::Anchoring;
pub use self::conjuncts::{Conjuncts, Selection};
pub use self::grouping::{Grouping, LetterClasses, Ties};
pub use self::support::{goals, sets_of_support};
