//! One method's search for a proof, as an engine. It hands over only what the checker accepts.

use std::rc::Rc;

use super::derivation::Derivation;
use super::export::export;
use super::lift::lift;
use super::tableau::{Lemmas, Policy, Progress, Tableau};
use super::trim::trim;
use super::word::Word;
use crate::decide::engines::engine::{Engine, Finding};
use crate::decide::parts::Selection;
use crate::decide::search::budget::{Budget, Stop};
use crate::model::Domain;
use crate::proof::{Proof, StepId, verify};
use crate::syntax::Formula;

/// The work of a round, besides that which it counts itself.
const WORK_PER_ROUND: u64 = 20;

/// A way to look for a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Named points, whose proofs read best.
    Tableau,
    /// Named points, without guesses at an induction.
    Plain,
    /// Named points, with one for all requests of a kind.
    Merging,
    /// Named points, with lemmas that rule out one claim at a time.
    Lemmas,
    /// Invariants.
    Word,
}

impl Method {
    /// All of them.
    pub const ALL: [Self; 5] = [Self::Tableau, Self::Plain, Self::Merging, Self::Lemmas, Self::Word];
}

enum Search {
    Tableau(Box<Tableau>),
    Lemmas(Box<Lemmas>),
    Word(Box<Word>),
}

/// A search for a proof.
pub(crate) struct Prover {
    formula: Rc<Formula>,
    /// If the formula is a selection of conjuncts, the proof is one of the whole.
    selection: Option<Rc<Selection>>,
    search: Search,
    derivation: Derivation,
    /// Whether anyone will read the proof. If not, it is trimmed only to see whether it needs its induction.
    is_read: bool,
}

impl Prover {
    /// With a selection, `formula` must be [`Selection::formula`].
    pub fn new(
        method: Method,
        (formula, selection): (Rc<Formula>, Option<Rc<Selection>>),
        domain: Domain,
        budget: &Rc<Budget>,
        is_read: bool,
    ) -> Self {
        let mut derivation = Derivation::new(&formula, domain, budget);
        let search = match method {
            Method::Word => Search::Word(Box::new(Word::new(&mut derivation))),
            Method::Lemmas => Search::Lemmas(Box::new(Lemmas::new(&mut derivation))),
            Method::Tableau => Search::Tableau(Box::new(Tableau::new(&mut derivation, |_| Policy::Sparse))),
            Method::Plain => Search::Tableau(Box::new(Tableau::new(&mut derivation, |_| Policy::Plain))),
            Method::Merging => Search::Tableau(Box::new(Tableau::new(&mut derivation, Policy::Merged))),
        };
        Self { formula, selection, search, derivation, is_read }
    }

    fn checked_proof(&mut self, mut last: StepId) -> Option<Proof> {
        let derivation = &mut self.derivation;
        if self.is_read || derivation.uses_induction(last) {
            last = trim(derivation, last).unwrap_or(last);
        }
        let formula = self.selection.as_ref().map_or(&*self.formula, |selection| &selection.conjuncts.formula);
        let proof = match &self.selection {
            Some(selection) => lift(derivation, last, selection).map(|(whole, last)| export(&whole, last, formula))?,
            None => export(derivation, last, formula),
        };
        let verdict = verify(&proof, formula, derivation.calculus.domain);
        debug_assert!(verdict.is_ok() || derivation.calculus.facts.overflowed, "{verdict:?}: {formula}");
        verdict.ok().map(|()| proof)
    }
}

impl Engine for Prover {
    fn step(&mut self) -> Result<Finding, Stop> {
        let (budget, derivation) = (Rc::clone(self.derivation.budget()), &mut self.derivation);
        budget.charge(WORK_PER_ROUND)?;
        let progress = match &mut self.search {
            Search::Tableau(tableau) => tableau.step(derivation)?,
            Search::Lemmas(lemmas) => lemmas.step(derivation)?,
            Search::Word(word) => budget.turn(u64::MAX, || word.step(derivation))?,
        };
        Ok(match progress {
            Progress::Going => Finding::Nothing,
            Progress::Refuted(last) => self.checked_proof(last).map_or(Finding::Retired, Finding::Proved),
            Progress::Stuck => Finding::Retired,
        })
    }
}
