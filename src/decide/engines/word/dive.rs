//! Whether a walk can arrive, depth first. It is linear where a word has few choices, as in a counter.

use super::burdens::{Burden, Burdens};
use super::circuit::Circuit;
use super::half::Search;
use super::stepper::{Stepper, Values, is_debt};
use crate::decide::normal::Side;
use crate::decide::sat::Lit;
use crate::decide::search::budget::{Holding, Stop};

pub struct Dive {
    side: Side,
    stepper: Stepper,
    /// Keeps the walk from burdens as heavy as any it has had.
    guard: Lit,
    trail: Vec<Burdens>,
    path: Vec<Values>,
    /// Burdens whose every successor has been visited.
    closed: Vec<Burdens>,
    memory: Holding,
}

impl Dive {
    pub fn new(circuit: &Circuit, side: Side, burdens: Burdens) -> Self {
        let mut stepper = Stepper::new(circuit, Some(side));
        stepper.load(circuit);
        let guard = stepper.sat.truth();
        stepper.forbid(circuit, side, guard, &burdens);
        let memory = Holding::new(circuit.terms.budget());
        Self { side, stepper, guard, trail: vec![burdens], path: Vec::new(), closed: Vec::new(), memory }
    }

    pub fn step(&mut self, circuit: &Circuit, dead: &[Burdens]) -> Result<Search, Stop> {
        self.stepper.load_dead(circuit, self.side, dead);
        let Some(burdens) = self.trail.last() else { return Ok(Search::Dead(std::mem::take(&mut self.closed))) };
        let borne: Vec<Burden> = burdens.iter().collect();
        if let Some(core) = self.stepper.bears(circuit, self.side, &[], &borne)? {
            if core.len() < borne.len() {
                self.stepper.forbid(circuit, self.side, self.guard, &core);
            }
            self.closed.push(core);
            self.trail.pop();
            self.path.pop();
            return Ok(Search::Going);
        }
        let mut step = self.stepper.step(circuit, burdens, None)?;
        let burdens = std::mem::take(&mut step.leaves[self.side as usize]);
        self.memory.add(100 + step.values.len() as u64 + 4 * burdens.len() as u64);
        self.path.push(step.values);
        if !burdens.iter().any(|burden| is_debt(circuit, self.side, burden)) {
            return Ok(Search::Arrived(std::mem::take(&mut self.path), burdens));
        }
        self.stepper.forbid(circuit, self.side, self.guard, &burdens);
        self.trail.push(burdens);
        Ok(Search::Going)
    }
}
