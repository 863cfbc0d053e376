//! Runs the searches for a proof in turns, and hands over only what the checker accepts.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::derivation::Derivation;
use super::export::export;
use super::focus::MeaningPart;
use super::tableau::{Lemmas, Policy, Progress, Tableau};
use super::trim::trim;
use super::word::Word;
use crate::decide::search::budget::{Budget, Stop};
use crate::limits::Exhausted;
use crate::model::Domain;
use crate::proof::{Proof, verify};
use crate::syntax::Formula;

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

    /// The work that the others do before it starts, and the price of its own.
    fn share(self) -> (u64, u64) {
        match self {
            Self::Tableau => (0, 2),
            Self::Plain => (600_000, 4),
            Self::Merging => (100_000, 6),
            Self::Lemmas => (400_000, 3),
            Self::Word => (400_000, 1),
        }
    }
}

enum Search {
    Tableau(Box<Tableau>),
    Lemmas(Box<Lemmas>),
    Word(Box<Word>),
}

struct Seat {
    method: Method,
    /// Each has its own steps, so that they go when it does.
    search: Option<(Search, Derivation)>,
    /// Work done, times its price. The lowest goes next.
    account: u64,
}

/// The searches for one proof.
pub struct Prover {
    formula: Formula,
    domain: Domain,
    budget: Rc<Budget>,
    seats: Vec<Seat>,
    /// Whether a proof is made shorter before it is checked.
    pub trims: bool,
    /// Whether a search has left for lack of memory.
    pub lacked_memory: bool,
    /// The conjuncts that the searches do without.
    pub ignored: FxHashSet<MeaningPart>,
    /// The work so far.
    pub work: u64,
}

impl Prover {
    /// None has started yet.
    pub fn new(formula: &Formula, domain: Domain, methods: &[Method], budget: &Rc<Budget>) -> Self {
        let seats = methods.iter().map(|&method| Seat { method, search: None, account: method.share().0 }).collect();
        Self {
            formula: formula.clone(),
            domain,
            budget: Rc::clone(budget),
            seats,
            trims: true,
            lacked_memory: false,
            ignored: FxHashSet::default(),
            work: 0,
        }
    }

    /// Whether it has anything left to try.
    pub fn is_stuck(&self) -> bool {
        self.seats.is_empty()
    }

    /// Does a little work, and returns a checked proof if that finishes one.
    pub fn step(&mut self) -> Result<Option<Proof>, Exhausted> {
        let Some(next) = (0..self.seats.len()).min_by_key(|&seat| self.seats[seat].account) else { return Ok(None) };
        let (seat, start) = (&mut self.seats[next], self.budget.work());
        let (search, derivation) = seat.search.get_or_insert_with(|| {
            let mut derivation = Derivation::new(&self.formula, self.domain, &self.budget);
            derivation.ignored.clone_from(&self.ignored);
            let search = match seat.method {
                Method::Word => Search::Word(Box::new(Word::new(&mut derivation))),
                Method::Lemmas => Search::Lemmas(Box::new(Lemmas::new(&mut derivation))),
                Method::Tableau => Search::Tableau(Box::new(Tableau::new(&mut derivation, |_| Policy::Sparse))),
                Method::Plain => Search::Tableau(Box::new(Tableau::new(&mut derivation, |_| Policy::Plain))),
                Method::Merging => Search::Tableau(Box::new(Tableau::new(&mut derivation, Policy::Merged))),
            };
            (search, derivation)
        });
        let progress = match search {
            Search::Tableau(tableau) => tableau.step(derivation).map_err(Stop::from),
            Search::Lemmas(lemmas) => lemmas.step(derivation).map_err(Stop::from),
            Search::Word(word) => self.budget.turn(u64::MAX, || word.step(derivation)),
        };
        self.budget.meter.charge(20)?;
        self.work += self.budget.work() - start;
        seat.account += (self.budget.work() - start) * seat.method.share().1;
        match progress {
            Ok(Progress::Going) | Err(Stop::Paused) => return Ok(None),
            Ok(Progress::Refuted(last)) => {
                let last = if self.trims { trim(derivation, last).unwrap_or(last) } else { last };
                let proof = export(derivation, last, &self.formula);
                let verdict = verify(&proof, &self.formula, self.domain);
                debug_assert!(verdict.is_ok() || derivation.calculus.facts.overflowed, "{verdict:?}: {}", self.formula);
                if verdict.is_ok() {
                    return Ok(Some(proof));
                }
            }
            Ok(Progress::Stuck) => {}
            Err(Stop::Exhausted(Exhausted::Memory)) => self.lacked_memory = true,
            Err(Stop::Exhausted(limit)) => return Err(limit),
        }
        self.seats.remove(next);
        Ok(None)
    }
}
