//! The walk as an engine. It makes the search end on every formula without a model.

use std::rc::Rc;

use super::search::{Outcome, Walk};
use crate::decide::answer::{Argument, Progress};
use crate::decide::engines::engine::{Engine, Finding, Hint};
use crate::decide::search::budget::{Budget, Holding, Stop};
use crate::model::Domain;
use crate::syntax::Formula;

const WORK_PER_STEP: u64 = 5_000;

/// A [`Walk`] that answers to the budget.
pub struct WalkEngine {
    walk: Walk,
    memory: Holding,
}

impl WalkEngine {
    /// Starts at the empty configuration.
    pub fn new(formula: &Formula, domain: Domain, budget: &Rc<Budget>) -> Self {
        Self { walk: Walk::new(formula, domain), memory: Holding::new(budget) }
    }
}

impl Engine for WalkEngine {
    fn step(&mut self) -> Result<Finding, Stop> {
        let outcome = self.walk.advance(&self.memory.budget().meter, WORK_PER_STEP)?;
        self.memory.set(self.walk.bytes());
        Ok(match outcome {
            None => Finding::Nothing,
            Some(Outcome::Empty) => Finding::Refuted(Argument::Exhaustion),
            // A model exists, and the finder tries every shape in the end.
            Some(Outcome::Nonempty) => Finding::Retired,
        })
    }

    fn hear(&mut self, hint: &Hint) {
        if let Hint::Impossible(points) = hint {
            points.iter().for_each(|values| self.walk.exclude(values));
        }
    }

    fn report(&self, progress: &mut Progress) {
        progress.configurations = self.walk.configurations();
    }
}
