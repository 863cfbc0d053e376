//! The form in which the engines see a formula: statements about points.
//!
//! `<r>ψ` depends only on an interval's end and `<l>ψ` only on its start, so each is a statement
//! about one point. Splitting diamonds by length removes the length constraints, and many become
//! plain temporal operators that never look at a cell.

mod quantify;
mod rewrite;
mod terms;
mod translate;

pub use terms::{Bit, Op, Reach, Side, Term, Terms, UNBOUNDED, Uses};
pub use translate::Problem;
