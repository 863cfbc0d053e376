//! The point word: a model as a word of points, checked like a piece of hardware.
//!
//! **Idea.** Every diamond speaks of one point, so a model is nearly a word. A temporal operator
//! unfolds into what holds here and a *demand* on the next point, and the letters of short cells are
//! bits of their left ends. That is a transition system whose states are sets of demands. The
//! engine picks a centre, on which the anchor starts, and extends it by a half to each side: to a
//! last point where the order ends, and to a fair cycle where it does not. A half that fails leaves
//! *dead* cubes, which no later centre or half may enter. A word that survives is checked against
//! the wide cells, and each fault adds a lemma about points.
//!
//! **Sources.** IC3 (Bradley, 2011) decides whether a half reaches its next breakpoint, and rlive
//! (Xia, Cimatti, Griggio and Li, 2024) chains these legs into a cycle.
//!
//! **Invariant.** Every model gives a word that the circuit and all its lemmas admit, in which a
//! demand is made exactly if its term is true. No half of such a word starts in a dead cube.
//!
//! **Soundness.** With no centre left, by the invariant there is no model. The abstraction only ever
//! admits more: it forgets that two requests may compete for a wide cell, and reads a distance that
//! is too long to count as "some time later". With neither loss, a word is a model.

mod abstraction;
mod circuit;
mod cube;
mod depth_first;
mod ic3;
mod leg;
mod rlive;
mod search;
mod transition;
mod wide_cells;

use std::rc::Rc;

use self::rlive::Rlive;
use self::search::Search;
use crate::decide::answer::Progress;
use crate::decide::engines::engine::{Engine, Finding};
use crate::decide::normal::Problem;
use crate::decide::search::budget::Stop;
use crate::model::Point;

/// Longer distances are first read as "some time later", since each one counted costs a demand.
const LONGEST_COUNTED: [Point; 3] = [2, 16, 256];

/// The point word as an engine: it searches at one precision after another.
pub struct Word {
    problem: Rc<Problem>,
    /// An index into [`LONGEST_COUNTED`].
    precision: usize,
    search: Option<Search>,
}

impl Word {
    /// Starts at the lowest precision that is worth trying.
    pub fn new(problem: Rc<Problem>) -> Self {
        Self { precision: usize::from(problem.extent() <= LONGEST_COUNTED[1]), problem, search: None }
    }
}

impl Engine for Word {
    fn step(&mut self) -> Result<Finding, Stop> {
        let Some(search) = &mut self.search else {
            let Some(&longest_counted) = LONGEST_COUNTED.get(self.precision) else { return Ok(Finding::Retired) };
            let budget = self.problem.terms.budget();
            self.search = Some(budget.turn(u64::MAX, || Search::new(&self.problem, longest_counted))?);
            return Ok(Finding::Nothing);
        };
        if !search.survived {
            return search.step();
        }
        let counts_all = LONGEST_COUNTED.get(self.precision + 1) >= Some(&self.problem.extent());
        let counts_more = search.circuit.weakened && (self.precision == 0 || counts_all);
        let finding = if counts_more { Finding::Nothing } else { Finding::Hint(search.impossible_points()?) };
        self.precision = if counts_more { self.precision + 1 } else { LONGEST_COUNTED.len() };
        self.search = None;
        Ok(finding)
    }

    fn report(&self, progress: &mut Progress) {
        let depths = self.search.iter().flat_map(|search| &search.halves).map(Rlive::depth);
        progress.depth = progress.depth.max(depths.max().unwrap_or(0) as u64);
    }
}
