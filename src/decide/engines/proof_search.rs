//! The prover as an engine: refutes by named points, with induction at any size of constant.
//!
//! **Idea and source.** See [`crate::decide::prove`], which works on the formula as it was written.
//!
//! **Soundness.** It reports a refutation only once the checker has accepted its proof.

use std::rc::Rc;

use crate::decide::answer::Argument;
use crate::decide::engines::engine::{Engine, Finding};
use crate::decide::prove::{Method, Prover};
use crate::decide::search::budget::{Budget, Stop};
use crate::limits::Exhausted;
use crate::model::Domain;
use crate::proof::Step;
use crate::syntax::Formula;

/// A search for a proof that is thrown away once it is checked.
pub struct ProofSearch(Prover);

impl ProofSearch {
    /// Leaves invariants to the point word, which finds them sooner on the normal form.
    pub fn new(formula: &Formula, domain: Domain, budget: &Rc<Budget>) -> Self {
        let mut prover = Prover::new(formula, domain, &[Method::Tableau, Method::Plain, Method::Merging], budget);
        prover.trims = false;
        Self(prover)
    }
}

impl Engine for ProofSearch {
    fn step(&mut self) -> Result<Finding, Stop> {
        // A jump only abbreviates so many instances of its lemma.
        let is_induction = |step: &Step| matches!(step, Step::Extreme { .. } | Step::Nearest { .. });
        Ok(match self.0.step()? {
            Some(proof) if proof.steps.iter().any(is_induction) => Finding::Refuted(Argument::Induction),
            Some(_) => Finding::Refuted(Argument::Instantiation),
            None if !self.0.is_stuck() => Finding::Nothing,
            None if self.0.lacked_memory => return Err(Exhausted::Memory.into()),
            None => Finding::Retired,
        })
    }
}
