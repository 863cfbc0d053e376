//! How many small searches share one time limit, so that a hard one does not hold up the others.

use std::fmt;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::decide::{Answer, Options, Reason, decide_for};
use crate::limits::Meter;
use crate::model::{Domain, Model, holds};
use crate::syntax::Formula;

/// The work that a search gets in the first round, about 10 ms, and so much more for each subformula.
const LEAST_WORK: u64 = 200_000;
const WORK_PER_NODE: u64 = 1_000;
/// Each round gives a search that is still open this many times the work.
const GROWTH: u64 = 4;

/// How far a series of searches has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Headway {
    /// The searches that are settled.
    pub done: usize,
    /// All that may be needed.
    pub total: usize,
}

impl fmt::Display for Headway {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} of {} checks done", self.done, self.total)
    }
}

/// Limits that run from the moment at which this was made.
pub(super) struct Effort {
    pub domain: Domain,
    limits: Options,
    started: Instant,
}

impl Effort {
    pub fn new(domain: Domain, limits: Options) -> Self {
        Self { domain, limits, started: Instant::now() }
    }

    /// The limits that remain.
    pub fn options(&self) -> Options {
        let time = self.limits.time.map(|limit| limit.saturating_sub(self.started.elapsed()));
        Options { time, ..self.limits.clone() }
    }

    pub fn meter(&self) -> Meter {
        Meter::new(self.options().time, self.limits.memory)
    }

    pub fn is_overdue(&self) -> bool {
        self.options().time.is_some_and(|time| time.is_zero())
    }

    /// The model without each letter that the formula can do without. The solver may meet a demand that was added to
    /// the rules by itself, where what it adds would have met a rule as well.
    pub fn pruned(&self, formula: &Formula, mut model: Model) -> Model {
        let meter = self.meter();
        for name in model.letters.keys().cloned().collect::<Vec<_>>() {
            if meter.work() >= LEAST_WORK || meter.is_overdue() {
                break;
            }
            let smaller = without_letter(&model, &name);
            if smaller.size() < model.size() && holds(formula, &smaller, &meter) == Ok(true) {
                model = smaller;
            }
        }
        model
    }

    /// Decides a formula with the work of this round, counted from 0. [`Reason::Time`] says that more may help.
    pub fn attempt(&self, formula: &Formula, round: u32) -> Answer {
        if self.is_overdue() {
            return Answer::Unknown(Reason::Time);
        }
        let first = LEAST_WORK + WORK_PER_NODE * formula.node_count() as u64;
        decide_for(formula, self.domain, &self.options(), first.saturating_mul(GROWTH.saturating_pow(round)))
    }
}

/// The model with this letter false everywhere.
pub(super) fn without_letter(model: &Model, name: &str) -> Model {
    let mut without = model.clone();
    without.letters.remove(name);
    without.regions.remove(name);
    without
}
