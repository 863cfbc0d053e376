//! From what an engine found to the model that is shown. Other engines get a moment to find one that reads better.

use std::rc::Rc;

use super::subproblem::Subproblem;
use super::{EngineKind, Plan};
use crate::decide::engines::engine::{Finding, Found, Hint};
use crate::decide::engines::placement::Placement;
use crate::decide::readable::confirm::{Judgement, confirm, confirm_sketch};
use crate::decide::search::budget::Budget;
use crate::limits::Exhausted;
use crate::model::Model;

/// The work that the finder gets to shrink an oversized model: a later answer for a smaller picture.
const SHRINKING: u64 = 400_000;
/// The finder needs about this much work for each term at each point, and is not asked if that is over [`SHRINKING`].
const WORK_PER_TERM_AND_POINT: u64 = 8;
/// The least work that placement gets to replace a model in which chains of requests overlap: a
/// later answer for a natural picture. It gets so much more for each term.
const LEAST_REDRAWING: u64 = 8_000;
const REDRAWING_PER_TERM: u64 = 150;

impl Subproblem {
    /// The confirmed model, unless it is too large. The finder is asked for a smaller one if it is oversized, and
    /// placement for a natural one if its chains may overlap.
    pub fn choose_model(&mut self, found: Found, plan: &Plan, budget: &Rc<Budget>) -> Result<Option<Model>, Exhausted> {
        let problem = Rc::clone(self.problem.as_ref().expect("a model is found on the normal form"));
        let terms = problem.terms.count() as u64;
        let found = match found {
            Found::Oversized(candidate, attempt)
                if candidate.shape.points as u64 * terms * WORK_PER_TERM_AND_POINT <= SHRINKING =>
            {
                self.spread(Hint::Try(attempt));
                self.last_turn(EngineKind::Finder, SHRINKING, plan, budget).unwrap_or(Found::Points(candidate))
            }
            found => found,
        };
        let may_overlap = match &found {
            Found::Points(candidate) | Found::Oversized(candidate, _) => candidate.repeats_letters(),
            Found::Sketch(_) => true,
        };
        if may_overlap
            && self.seats.iter().any(|seat| seat.kind == EngineKind::Placement)
            && Placement::has_chains(&problem)?
            && let Some(natural) =
                self.last_turn(EngineKind::Placement, LEAST_REDRAWING + REDRAWING_PER_TERM * terms, plan, budget)
        {
            self.seats.retain(|seat| seat.kind != EngineKind::Placement);
            match self.confirmed(natural, plan, budget) {
                // The model in hand may be easier to evaluate.
                Ok(None) | Err(Exhausted::Memory) => {}
                outcome => return outcome,
            }
        }
        self.confirmed(found, plan, budget)
    }

    /// One more turn for an engine, if it still has a seat.
    fn last_turn(&mut self, kind: EngineKind, work: u64, plan: &Plan, budget: &Rc<Budget>) -> Option<Found> {
        let seat = self.seats.iter().position(|seat| seat.kind == kind)?;
        let finding = budget.turn(work, || self.work_until_finding(seat, plan, budget));
        if let Ok(Finding::Found(found)) = finding { Some(found) } else { None }
    }

    fn confirmed(&mut self, found: Found, plan: &Plan, budget: &Budget) -> Result<Option<Model>, Exhausted> {
        let judgement = match found {
            Found::Points(candidate) | Found::Oversized(candidate, _) => {
                confirm(&self.formula, candidate, plan.fewest_points, budget)?
            }
            Found::Sketch(sketched) => confirm_sketch(&self.formula, sketched, plan.fewest_points, &budget.meter)?,
        };
        debug_assert!(!matches!(judgement, Judgement::Rejected), "an engine proposed a false model: {}", self.formula);
        self.has_too_many_points |= matches!(judgement, Judgement::TooLarge);
        Ok(if let Judgement::Confirmed(model) = judgement { Some(model) } else { None })
    }
}
