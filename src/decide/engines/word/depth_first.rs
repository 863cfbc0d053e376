//! Whether a leg can arrive, depth first. It is linear where a word has few choices, as in a counter.

use super::circuit::Circuit;
use super::cube::{Cube, Literal};
use super::leg::Leg;
use super::transition::{Transition, Values, is_debt};
use crate::decide::normal::Side;
use crate::decide::sat::Lit;
use crate::decide::search::budget::{Holding, Stop};

/// The search for one leg.
pub struct DepthFirst {
    side: Side,
    transition: Transition,
    /// Keeps the path out of every cube that it has visited.
    guard: Lit,
    trail: Vec<Cube>,
    path: Vec<Values>,
    /// Cubes whose every successor has been visited.
    closed: Vec<Cube>,
    memory: Holding,
}

impl DepthFirst {
    /// Starts at the cube.
    pub fn new(circuit: &Circuit, side: Side, cube: Cube) -> Self {
        let mut transition = Transition::new(circuit, Some(side));
        transition.load(circuit);
        let guard = transition.sat.truth();
        transition.forbid(circuit, side, guard, &cube);
        let memory = Holding::new(circuit.terms.budget());
        Self { side, transition, guard, trail: vec![cube], path: Vec::new(), closed: Vec::new(), memory }
    }

    /// Adds a point to the path, or takes the last one back.
    pub fn step(&mut self, circuit: &Circuit, dead: &[Cube]) -> Result<Leg, Stop> {
        self.transition.load_dead(circuit, self.side, dead);
        let Some(cube) = self.trail.last() else { return Ok(Leg::Dead(std::mem::take(&mut self.closed))) };
        let borne: Vec<Literal> = cube.iter().collect();
        if let Some(core) = self.transition.bears(circuit, self.side, &[], &borne)? {
            if core.len() < borne.len() {
                self.transition.forbid(circuit, self.side, self.guard, &core);
            }
            self.closed.push(core);
            self.trail.pop();
            self.path.pop();
            return Ok(Leg::Open);
        }
        let mut step = self.transition.step(circuit, cube, None)?;
        let cube = std::mem::take(&mut step.leaves[self.side as usize]);
        self.memory.add(100 + step.values.len() as u64 + 4 * cube.len() as u64);
        self.path.push(step.values);
        if !cube.iter().any(|literal| is_debt(circuit, self.side, literal)) {
            return Ok(Leg::Arrived(std::mem::take(&mut self.path), cube));
        }
        self.transition.forbid(circuit, self.side, self.guard, &cube);
        self.trail.push(cube);
        Ok(Leg::Open)
    }
}
