//! Rules out claims one at a time, each at any point, before it turns to the formula.
//!
//! Where rules speak of every interval, one tableau refutes the same claim again at each point that it names, and
//! drowns in the requests of all the others. A lemma is proved among a few points, and once.

use std::rc::Rc;

use super::agenda::Policy;
use super::search::{Progress, Tableau};
use super::state::Denials;
use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::proof::{Literal, Name, Point, Signed};

/// The rounds that each claim gets in the first pass. A pass that finds nothing raises them by a third.
const FIRST_ROUNDS: usize = 10;
const MOST_ROUNDS: usize = 10_000;

pub struct Lemmas {
    /// Any point, and the steps that deny a claim there.
    any: Point,
    proved: Denials,
    /// The rules in force everywhere, and the claims that have come up.
    rules: Vec<Literal>,
    claims: Vec<Signed>,
    /// The position of the claim being tried. After the last, the formula is.
    turn: usize,
    rounds: usize,
    /// The passes take turns in their policy.
    passes: usize,
    has_advanced: bool,
    /// The tableau, its rounds left, and how many steps there were before it.
    attempt: Option<(Tableau, usize, usize)>,
}

impl Lemmas {
    pub fn new(derivation: &mut Derivation) -> Self {
        let (proved, rules, claims, turn, attempt) = Default::default();
        Self {
            any: derivation.name(Name::Any),
            proved,
            rules,
            claims,
            turn,
            rounds: FIRST_ROUNDS,
            passes: 0,
            has_advanced: true,
            attempt,
        }
    }

    pub fn step(&mut self, derivation: &mut Derivation) -> Result<Progress, Exhausted> {
        let claim = self.claims.get(self.turn).copied();
        let (tableau, rounds, steps) = self.attempt.get_or_insert_with(|| {
            let steps = derivation.steps.len();
            let policy = if self.passes.is_multiple_of(2) { Policy::Crowded } else { Policy::Sparse };
            let (mut tableau, rounds) = match claim {
                None => (Tableau::new(derivation, |_| Policy::Crowded), 2 * self.rounds),
                Some(claim) => {
                    let made = derivation.holds(claim, [self.any; 2]);
                    let assumptions = [&self.rules[..], &derivation.in_order(self.any), &[made]].concat();
                    (Tableau::supposing(derivation, assumptions, &[self.any], policy), self.rounds)
                }
            };
            tableau.state.lemmas = Some((self.any.0, Rc::clone(&self.proved)));
            (tableau, rounds, steps)
        });
        *rounds -= 1;
        match (tableau.step(derivation)?, claim) {
            (Progress::Going, _) if *rounds > 0 => return Ok(Progress::Going),
            (Progress::Refuted(step), None) => return Ok(Progress::Refuted(step)),
            (Progress::Refuted(step), Some(claim)) => {
                Rc::make_mut(&mut self.proved).push((claim, step));
                self.claims.remove(self.turn);
                self.has_advanced = true;
            }
            _ => {
                for &literal in &tableau.claims {
                    let Some((request, ..)) = derivation.modal(literal) else { continue };
                    let met = (request.asks.0, literal.is_positive());
                    if request.side.is_none()
                        && met != request.asks
                        && claim.is_none()
                        && !self.rules.contains(&literal)
                    {
                        self.rules.push(literal);
                    } else if request.side.is_some()
                        && !self.claims.contains(&met)
                        && self.proved.iter().all(|known| known.0 != met)
                    {
                        self.claims.push(met);
                    }
                }
                derivation.forget_since(*steps);
                self.turn = if claim.is_some() { self.turn + 1 } else { 0 };
                self.passes += usize::from(claim.is_none());
                if claim.is_none() && !std::mem::take(&mut self.has_advanced) {
                    self.rounds += self.rounds / 3;
                }
            }
        }
        self.attempt = None;
        Ok(if self.rounds > MOST_ROUNDS { Progress::Stuck } else { Progress::Going })
    }
}
