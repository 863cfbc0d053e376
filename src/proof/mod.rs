//! Proofs that a formula has no model, and their checker, which knows the syntax and no engine.
//!
//! A proof is a list of steps, and each step yields a clause: a disjunction of facts about named points. Take any model
//! of the formula, and any integer for each [`Name::Any`]; the other names then follow from their definitions. Every
//! rule yields a clause that is true under all these choices, so the empty clause shows that there is no model.
//!
//! To audit the checker, read `format`, `shape`, `facts`, `rules` and `check`, in this order.

mod check;
mod facts;
mod format;
mod rules;
mod shape;

pub use check::{Checked, Rejection, check, verify};
pub use facts::{Atom, Facts, Literal};
pub use format::{
    Cell, Fact, MAX_NUMBER, MAX_PROOF_BYTES, Name, NameId, Operator, Point, Proof, ProofError, Side, Step, StepId,
    VERSION,
};
pub use rules::{Calculus, Request};
pub use shape::{Lengths, Shape, Signed};
