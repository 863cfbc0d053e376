//! The search for proofs, on the formula as it was written. It shares nothing with the normal form.
//!
//! A [`tableau`] names points and suits most formulas; [`word`] finds invariants. Both write steps of the calculus in
//! [`crate::proof`], whose checker has the last word.

mod derivation;
mod export;
mod ground;
mod lift;
mod prover;
mod solver;
mod tableau;
mod trim;
mod word;

pub use self::prover::Method;
pub(crate) use self::prover::Prover;
