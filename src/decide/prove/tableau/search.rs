//! The rounds of a tableau: solve, repair what the sketch breaks, and else name more points.

use std::rc::Rc;

use super::agenda::Agenda;
use super::packing::pack;
use super::repair::repair;
use super::sketch::{Bodies, Sketch};
use super::state::{Lineage, State};
use crate::decide::prove::derivation::Derivation;
use crate::decide::prove::solver::{Effort, Outcome};
use crate::limits::Exhausted;
use crate::proof::{Literal, Point, Step, StepId};

/// After this many conflicts, and then after three times as many each time, the search tries to count.
const CONFLICTS_BEFORE_PACKING: usize = 12;
const CONFLICTS_PER_ROUND: usize = 200;
/// The rounds that a lemma about a period may take.
const ROUNDS_PER_LEMMA: usize = 60;

/// The outcome of a little work on a proof.
pub enum Progress {
    Going,
    Refuted(StepId),
    /// There is nothing more to try.
    Stuck,
}

pub struct Tableau {
    state: State,
    agenda: Agenda,
    bodies: Rc<Bodies>,
    /// The requests that the last sketch followed and the rules that it obeyed.
    context: Vec<Literal>,
    next_packing: usize,
    is_lemma: bool,
}

impl Tableau {
    /// A search for the empty clause. With `merging`, each kind of request is followed at one point only.
    pub fn new(derivation: &mut Derivation, merging: bool) -> Self {
        let mut state = State::default();
        let premise = derivation.infer(Step::Premise);
        state.ground.include(derivation, premise, None);
        state.roots = derivation.clause(premise).to_vec();
        let anchor = state.ground.open(derivation, state.roots[0]);
        for point in anchor {
            state.admit(point, Lineage::default());
        }
        Self::with(state, Agenda::new(merging.then_some(anchor)), Rc::new(Bodies::new(&derivation.calculus)), false)
    }

    fn with(state: State, agenda: Agenda, bodies: Rc<Bodies>, is_lemma: bool) -> Self {
        Self { state, agenda, bodies, context: Vec::new(), next_packing: CONFLICTS_BEFORE_PACKING, is_lemma }
    }

    pub fn step(&mut self, derivation: &mut Derivation) -> Result<Progress, Exhausted> {
        let state = &mut self.state;
        if state.ground.solver.conflicts >= self.next_packing {
            pack(derivation, state, &self.context)?;
            self.next_packing = 3 * state.ground.solver.conflicts;
        }
        let effort = Effort::Conflicts(CONFLICTS_PER_ROUND.min(self.next_packing - state.ground.solver.conflicts));
        match state.ground.solve(derivation, &state.assumptions, effort)? {
            Outcome::Refuted(step) => return Ok(Progress::Refuted(step)),
            Outcome::Unfinished => return Ok(Progress::Going),
            Outcome::Satisfied => {}
        }
        let sketch = Sketch::new(derivation, state, &self.bodies)?;
        let is_general = |near: Point| state.lineages.get(&near).is_none_or(|lineage| lineage.depth == 0);
        let context = sketch.modal.iter().filter(|&&(literal, request, near, asks)| {
            if asks {
                request.length.is_none() && state.ground.is_open(literal)
            } else {
                request.side.is_none() || is_general(near)
            }
        });
        self.context = context.map(|entry| entry.0).collect();

        let prove = |derivation: &mut Derivation, assumptions: Vec<Literal>, points: &[Point]| match self.is_lemma {
            true => Ok(None),
            false => Self::lemma(derivation, assumptions, points, Rc::clone(&self.bodies)),
        };
        let goes_on = repair(derivation, state, &sketch)? || self.agenda.grow(derivation, state, &sketch, &prove)?;
        Ok(if goes_on { Progress::Going } else { Progress::Stuck })
    }

    fn lemma(
        derivation: &mut Derivation,
        assumptions: Vec<Literal>,
        points: &[Point],
        bodies: Rc<Bodies>,
    ) -> Result<Option<StepId>, Exhausted> {
        let mut state = State { roots: assumptions.clone(), assumptions, ..State::default() };
        for &point in points {
            state.admit(point, Lineage::default());
        }
        let mut tableau = Self::with(state, Agenda::new(None), bodies, true);
        for _ in 0..ROUNDS_PER_LEMMA {
            match tableau.step(derivation)? {
                Progress::Going => {}
                Progress::Refuted(step) => return Ok(Some(step)),
                Progress::Stuck => break,
            }
        }
        Ok(None)
    }
}
