//! The proof of a refutation: the prover, with the engines' word on which conjuncts matter.

use std::fmt;
use std::rc::Rc;

use super::answer::{Options, Reason};
use super::clash::clash_within;
use super::prove::{Conjuncts, Method, Prover};
use super::search::budget::Budget;
use crate::limits::Meter;
use crate::model::Domain;
use crate::proof::Proof;
use crate::syntax::Formula;

/// The search for a proof need not end, so without a time limit it stops after this much work: about a minute.
const MOST_WORK: u64 = 1_000_000_000;
/// A proof that takes longer than this, about 30 ms, is worth asking the engines which conjuncts matter.
const WORK_BEFORE_FOCUS: u64 = 400_000;
const WORK_FOR_FOCUS: u64 = 8_000_000;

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
    let mut provers = vec![Prover::new(formula, domain, methods, &budget)];
    let (mut has_focused, mut lacked_memory) = (false, false);
    while budget.work() < most_work {
        if !has_focused && (provers.is_empty() || budget.work() >= WORK_BEFORE_FOCUS) {
            has_focused = true;
            provers.extend(focused(formula, domain, methods, &budget, most_work));
        }
        // The focused one starts at no work, so it runs alone until it has caught up.
        let Some(prover) = provers.iter_mut().min_by_key(|prover| prover.work) else { break };
        if let Some(proof) = prover.step().map_err(|limit| NoProof::Limit(limit.into()))? {
            return Ok(proof);
        }
        lacked_memory |= prover.lacked_memory;
        provers.retain(|prover| !prover.is_stuck());
    }
    Err(if lacked_memory { NoProof::Limit(Reason::Memory) } else { NoProof::NotFound })
}

/// A prover that looks only at conjuncts which the engines refute without the others, if they can spare any.
fn focused(
    formula: &Formula,
    domain: Domain,
    methods: &[Method],
    budget: &Rc<Budget>,
    most_work: u64,
) -> Option<Prover> {
    let conjuncts = Conjuncts::of(formula);
    let deadline = most_work.min(budget.work() + WORK_FOR_FOCUS);
    let kept = clash_within(&conjuncts.formula, &conjuncts.ids, domain, budget, deadline).parts;
    let mut prover = Prover::new(formula, domain, methods, budget);
    prover.ignored = conjuncts.ignoring_all_but(&kept);
    (kept.len() < conjuncts.ids.len()).then_some(prover)
}
