//! The search for proofs, on the formula as it was written. It shares nothing with the normal form.
//!
//! A [`tableau`] names points and suits most formulas; [`word`] finds invariants. Both write steps of the calculus in
//! [`crate::proof`], whose checker has the last word.

mod derivation;
mod export;
mod ground;
mod prover;
mod solver;
mod tableau;
mod trim;
mod word;

use std::fmt;

pub use self::prover::Method;
pub(super) use self::prover::Prover;
use super::answer::{Options, Reason};
use super::search::budget::Budget;
use crate::limits::{Exhausted, Meter};
use crate::model::Domain;
use crate::proof::Proof;
use crate::syntax::Formula;

/// The search for a proof need not end, so without a time limit it stops after this much work: about a minute.
const MOST_WORK: u64 = 1_000_000_000;

/// Why there is no proof. It says nothing of whether the formula has a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoProof {
    /// A limit ran out.
    Limit(Reason),
    /// The search gave up.
    NotFound,
}

impl fmt::Display for NoProof {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Limit(Reason::Time) => "no proof was found within the time limit",
            Self::Limit(_) => "no proof was found within the memory limit",
            Self::NotFound => "the search for a proof gave up",
        })
    }
}

impl std::error::Error for NoProof {}

/// Looks for a proof that `formula` has no model over `domain`, and returns it once the checker has accepted it.
///
/// Call it after [`decide`](crate::decide()) has said `Unsat`: on a formula with a model it can only give up.
///
/// ```
/// use mpnl::{Domain, Formula, Options, Proof, prove, verify};
///
/// let formula: Formula = "[G]<r>len>0".parse()?;
/// let proof = prove(&formula, Domain::Finite, &Options::default())?;
/// let stored = Proof::from_json(&proof.to_json())?;
/// assert!(verify(&stored, &formula, Domain::Finite).is_ok());
/// assert!(verify(&stored, &formula, Domain::Nat).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn prove(formula: &Formula, domain: Domain, options: &Options) -> Result<Proof, NoProof> {
    let most_work = if options.time.is_some() { u64::MAX } else { MOST_WORK };
    prove_within(formula, domain, &Method::ALL, Meter::new(options.time, options.memory), most_work)
}

/// Uses only these methods, for a fixed amount of work. Tests check each alone with it.
pub fn prove_within(
    formula: &Formula,
    domain: Domain,
    methods: &[Method],
    meter: Meter,
    most_work: u64,
) -> Result<Proof, NoProof> {
    let budget = Budget::new(meter);
    let mut prover = Prover::new(formula, domain, methods, &budget);
    while !prover.is_stuck() && budget.work() < most_work {
        if let Some(proof) = prover.step().map_err(|limit| NoProof::Limit(limit.into()))? {
            return Ok(proof);
        }
    }
    Err(if prover.lacked_memory { NoProof::Limit(Exhausted::Memory.into()) } else { NoProof::NotFound })
}
