//! The rounds of a tableau: solve, repair what the sketch breaks, and else name more points.

use super::agenda::{Agenda, Policy};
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
    pub(super) state: State,
    agenda: Agenda,
    bodies: Bodies,
    /// The diamonds and boxes that the last sketch needed.
    pub(super) claims: Vec<Literal>,
    /// What the last sketch needed, if it broke no rule.
    pub settled: Option<Vec<Literal>>,
    /// The requests that the last sketch followed and the rules that it obeyed.
    context: Vec<Literal>,
    next_packing: usize,
}

impl Tableau {
    /// A search for the empty clause, by the policy that `policy` makes of the anchor.
    pub fn new(derivation: &mut Derivation, policy: fn([Point; 2]) -> Policy) -> Self {
        let mut state = State::default();
        let premise = derivation.infer(Step::Premise);
        state.ground.include(derivation, premise, None);
        state.roots = derivation.clause(premise).to_vec();
        let anchor = state.ground.open(derivation, state.roots[0]);
        // An end that the formula ignores would only repeat what is done at the other.
        let root = derivation.calculus.request(derivation.calculus.premise).expect("the premise is a diamond").body.0;
        let anchor = match derivation.calculus.facts.shape(root).uses {
            [true, true] => anchor,
            [uses_start, _] => [anchor[usize::from(!uses_start)]; 2],
        };
        for point in anchor {
            state.admit(point, Lineage::default());
        }
        Self::with(derivation, state, policy(anchor))
    }

    /// A search for a clause of negated assumptions, which speak of these points.
    pub(super) fn supposing(
        derivation: &Derivation,
        assumptions: Vec<Literal>,
        points: &[Point],
        policy: Policy,
    ) -> Self {
        let mut state = State { roots: assumptions.clone(), assumptions, ..State::default() };
        for &point in points {
            state.admit(point, Lineage::default());
        }
        Self::with(derivation, state, policy)
    }

    fn with(derivation: &Derivation, mut state: State, policy: Policy) -> Self {
        state.ground.is_frugal = policy == Policy::Crowded;
        let (agenda, bodies) = (Agenda::new(policy), Bodies::new(&derivation.calculus));
        Self {
            state,
            agenda,
            bodies,
            claims: Vec::new(),
            settled: None,
            context: Vec::new(),
            next_packing: CONFLICTS_BEFORE_PACKING,
        }
    }

    /// Takes a clause that another search has derived.
    pub fn learn(&mut self, derivation: &mut Derivation, step: StepId) {
        self.state.ground.solver.add(derivation, step);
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
        let mut sketch = Sketch::new(derivation, state, &self.bodies)?;
        sketch.is_wary = self.agenda.policy == Policy::Crowded;
        let is_general = |near: Point| state.lineages.get(&near).is_none_or(|lineage| lineage.depth == 0);
        let context = sketch.modal.iter().filter(|&&(literal, request, near, asks)| {
            if asks {
                request.length.is_none() && state.ground.is_open(literal)
            } else {
                request.side.is_none() || is_general(near)
            }
        });
        self.context = context.map(|entry| entry.0).collect();

        self.claims = sketch.modal.iter().map(|entry| entry.0).collect();

        // A lemma has no lemmas of its own.
        let is_lemma = !state.assumptions.is_empty();
        let prove = |derivation: &mut Derivation, assumptions: Vec<Literal>, points: &[Point]| match is_lemma {
            true => Ok(None),
            false => Self::supposing(derivation, assumptions, points, Policy::Sparse).attempt(derivation),
        };
        let is_broken = repair(derivation, state, &sketch)?;
        let goes_on = is_broken || self.agenda.grow(derivation, state, &sketch, &prove)?;
        self.settled = (!is_broken).then_some(sketch.needed);
        Ok(if goes_on { Progress::Going } else { Progress::Stuck })
    }

    fn attempt(mut self, derivation: &mut Derivation) -> Result<Option<StepId>, Exhausted> {
        for _ in 0..ROUNDS_PER_LEMMA {
            match self.step(derivation)? {
                Progress::Going => {}
                Progress::Refuted(step) => return Ok(Some(step)),
                Progress::Stuck => break,
            }
        }
        Ok(None)
    }
}
