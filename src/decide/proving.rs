//! The proof of a refutation.

use std::fmt;

use super::answer::{Options, Progress, Reason};
use super::decide_by;
use super::prove::Method;
use super::schedule::{Decision, EngineKind, Plan};
use crate::limits::Meter;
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
    let most_work = if options.time.is_some() { u64::MAX } else { 2 * MOST_WORK };
    let plan = Plan { most_work, ..proving(domain, options) };
    decide_by(formula, plan, Meter::new(options.time, options.memory), &mut |_| {}).proof
}

/// The verdict, and the proof if it is a refutation, from one search. The verdict's argument is that of the proof.
pub fn decide_and_prove(
    formula: &Formula,
    domain: Domain,
    options: &Options,
    on_progress: &mut dyn FnMut(Progress),
) -> Decision {
    decide_by(formula, proving(domain, options), Meter::new(options.time, options.memory), on_progress)
}

fn proving(domain: Domain, options: &Options) -> Plan<'static> {
    Plan { work_for_proof: Some(if options.time.is_some() { u64::MAX } else { MOST_WORK }), ..Plan::new(domain) }
}

/// Uses only these methods, for a fixed amount of work. Tests check each alone with it.
pub fn prove_within(
    formula: &Formula,
    domain: Domain,
    methods: &[Method],
    meter: Meter,
    most_work: u64,
) -> Result<Proof, NoProof> {
    let provers = methods.iter().copied().map(EngineKind::Prover);
    let engines: Vec<EngineKind> = provers.chain([EngineKind::Parts, EngineKind::Goals, EngineKind::Clash]).collect();
    let plan = Plan { engines: &engines, most_work, work_for_proof: Some(most_work), ..Plan::new(domain) };
    decide_by(formula, plan, meter, &mut |_| {}).proof
}
