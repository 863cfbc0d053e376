//! The transition relation inside a SAT solver: finds a point that bears a cube and leaves a small one.

use super::circuit::{Circuit, Gate, GateId};
use super::cube::{Cube, Literal};
use crate::decide::normal::Side;
use crate::decide::sat::{Lit, Sat};
use crate::decide::search::budget::Stop;

/// The values of the gates at one point.
pub type Values = Vec<bool>;

/// One point of a half.
pub struct Step {
    /// The values of its gates.
    pub values: Values,
    /// What is left for each side that is being extended.
    pub leaves: [Cube; 2],
}

struct DemandLits {
    /// This point makes the demand.
    made: Lit,
    /// This point meets the demand of its neighbour.
    met: Lit,
    /// For an "eventually": it is owed before this point, and after.
    owed: Option<[Lit; 2]>,
}

/// One copy of the circuit, between the cube that a point bears and the one that it leaves.
pub struct Transition {
    /// The solver that holds it.
    pub sat: Sat,
    /// The side of the half; `None` at the centre, which both halves leave.
    heading: Option<Side>,
    /// For each side: nothing that this point leaves keeps the leg from its target.
    arrives: [Lit; 2],
    bits: Vec<Lit>,
    gates: Vec<Lit>,
    demands: Vec<DemandLits>,
    invariants: usize,
    dead: [usize; 2],
}

/// Whether a leg must shed this literal to arrive: at a breakpoint on an endless side, at the last point otherwise.
pub fn is_debt(circuit: &Circuit, side: Side, literal: Literal) -> bool {
    let demand = &circuit.demands[literal.demand()];
    if side.is_endless(circuit.terms.domain) { literal.is_owed() } else { demand.side == side && demand.strong }
}

impl Transition {
    /// Holds nothing until it is loaded.
    pub fn new(circuit: &Circuit, heading: Option<Side>) -> Self {
        let mut sat = Sat::new(circuit.terms.budget());
        let arrives = [!sat.reluctant(), !sat.reluctant()];
        let (bits, gates, demands) = (Vec::new(), Vec::new(), Vec::new());
        Self { sat, heading, arrives, bits, gates, demands, invariants: 0, dead: [0; 2] }
    }

    /// The literal that implies the gate.
    pub fn gate(&self, gate: GateId) -> Lit {
        self.gates[gate]
    }

    /// The literal which implies that the leg to this side arrives at this point.
    pub fn arrives(&self, side: Side) -> Lit {
        self.arrives[side as usize]
    }

    fn heads(&self, side: Side) -> bool {
        self.heading.is_none_or(|heading| heading == side)
    }

    /// Adds the parts of the circuit that are new.
    pub fn load(&mut self, circuit: &Circuit) {
        let known_demands = self.demands.len();
        self.bits.resize_with(circuit.bits.len(), || self.sat.fresh());
        for demand in &circuit.demands[known_demands..] {
            let made = self.sat.reluctant() ^ !self.heads(demand.side);
            let waits = self.heading == Some(demand.side) && demand.fulfilled.is_some();
            let owed = waits.then(|| [self.sat.reluctant(), self.sat.reluctant()]);
            self.demands.push(DemandLits { made, met: self.sat.reluctant(), owed });
        }
        for gate in &circuit.gates[self.gates.len()..] {
            let output = match gate {
                Gate::Bit { index, value } => self.bits[*index] ^ !value,
                Gate::Demands(index) => self.demands[*index].made,
                Gate::And(inputs) => {
                    let output = self.sat.fresh();
                    inputs.iter().for_each(|&input| self.sat.add([!output, self.gates[input]]));
                    output
                }
                Gate::Or(inputs) => {
                    let output = self.sat.fresh();
                    self.sat.add(inputs.iter().map(|&input| self.gates[input]).chain([!output]));
                    output
                }
            };
            self.gates.push(output);
        }
        for (demand, lits) in circuit.demands.iter().zip(&self.demands).skip(known_demands) {
            self.sat.add([!lits.met, self.gates[demand.body]]);
            let arrives = self.arrives[demand.side as usize];
            if let (Some([before, after]), Some(fulfilled)) = (lits.owed, demand.fulfilled) {
                self.sat.add([!before, lits.met]);
                self.sat.add([!before, self.gates[fulfilled], after]);
                self.sat.add([!after, lits.made]);
                self.sat.add([!arrives, !after]);
            } else if demand.strong && !demand.side.is_endless(circuit.terms.domain) {
                self.sat.add([!arrives, !lits.made]);
            }
        }
        for &invariant in &circuit.invariants[self.invariants..] {
            self.sat.add([self.gates[invariant]]);
        }
        self.invariants = circuit.invariants.len();
    }

    /// Rules out leaving any of these cubes, from which no half to that side exists.
    pub fn load_dead(&mut self, circuit: &Circuit, side: Side, dead: &[Cube]) {
        for cube in &dead[self.dead[side as usize]..] {
            let may_end_here = !side.is_endless(circuit.terms.domain);
            let clause = cube.iter().map(|literal| !self.after(circuit, side, literal));
            let clause: Vec<Lit> = clause.chain(may_end_here.then(|| self.arrives(side))).collect();
            self.sat.add(clause);
        }
        self.dead[side as usize] = dead.len();
    }

    /// While `guard` holds, the point leaves this cube only if it arrives.
    pub fn forbid(&mut self, circuit: &Circuit, side: Side, guard: Lit, cube: &Cube) {
        let clause = cube.iter().map(|literal| !self.after(circuit, side, literal));
        let clause: Vec<Lit> = clause.chain([!guard, self.arrives(side)]).collect();
        self.sat.add(clause);
    }

    /// The point bears this literal.
    pub fn before(&self, circuit: &Circuit, side: Side, literal: Literal) -> Lit {
        let lits = &self.demands[literal.demand()];
        match lits.owed {
            Some([before, _]) if literal.is_owed() => before,
            _ if circuit.demands[literal.demand()].side == side => lits.met,
            _ => !lits.made,
        }
    }

    /// The point leaves this literal.
    fn after(&self, circuit: &Circuit, side: Side, literal: Literal) -> Lit {
        let lits = &self.demands[literal.demand()];
        match lits.owed {
            Some([_, after]) if literal.is_owed() => after,
            _ if circuit.demands[literal.demand()].side == side => lits.made,
            _ => !lits.met,
        }
    }

    /// Whether some point bears the literals under the assumptions. If none does, those to blame.
    pub fn bears(
        &mut self,
        circuit: &Circuit,
        side: Side,
        assumptions: &[Lit],
        cube: &[Literal],
    ) -> Result<Option<Cube>, Stop> {
        let borne = cube.iter().map(|&literal| self.before(circuit, side, literal));
        let assumptions: Vec<Lit> = assumptions.iter().copied().chain(borne).collect();
        if self.sat.solve(&assumptions)? {
            return Ok(None);
        }
        Ok(Some(cube.iter().copied().filter(|&literal| self.sat.used(self.before(circuit, side, literal))).collect()))
    }

    /// The point in the solver's model, less the bits and demands that it does not need. It leaves no
    /// more than that model did, so it obeys every clause about what is left.
    pub fn step(&self, circuit: &Circuit, borne: &Cube, also_needed: Option<GateId>) -> Result<Step, Stop> {
        circuit.terms.budget().charge(8 + circuit.gates.len() as u64 / 3)?;
        let is_true = |literal| self.sat.value(literal);
        let mut needed = vec![false; circuit.gates.len()];
        circuit.invariants.iter().copied().chain(also_needed).for_each(|gate| needed[gate] = true);
        let (mut free, mut made) = (Vec::new(), Vec::new());
        for (index, (demand, lits)) in circuit.demands.iter().zip(&self.demands).enumerate() {
            let is_borne = borne.contains(Literal::of(index));
            free.push(!self.heads(demand.side) && !is_borne);
            made.push(if self.heads(demand.side) { is_true(lits.made) } else { !is_borne });
            needed[demand.body] |= if self.heading == Some(demand.side) { is_borne } else { is_true(lits.met) };
            if let (Some([_, after]), Some(fulfilled)) = (lits.owed, demand.fulfilled) {
                needed[fulfilled] |= borne.contains(Literal::owed(index)) && !is_true(after);
            }
        }

        let bits: Vec<bool> = self.bits.iter().map(|&bit| is_true(bit)).collect();
        let (holds, costs_nothing) = (circuit.evaluate(&bits, &made), circuit.evaluate(&bits, &free));
        let (mut bits, mut made) = (vec![false; bits.len()], free);
        for (id, gate) in circuit.gates.iter().enumerate().rev() {
            match gate {
                _ if !needed[id] => {}
                Gate::Bit { index, value } => bits[*index] = *value,
                Gate::Demands(index) => made[*index] = true,
                Gate::And(inputs) => inputs.iter().for_each(|&input| needed[input] = true),
                Gate::Or(inputs) => {
                    let true_inputs = inputs.iter().filter(|&&input| holds[input]);
                    let cheapest = true_inputs.min_by_key(|&&input| (!needed[input], !costs_nothing[input]));
                    needed[*cheapest.expect("a needed gate holds")] = true;
                }
            }
        }

        let values = circuit.evaluate(&bits, &made);
        let leaves = Side::BOTH.map(|side| {
            let demands = circuit.demands.iter().enumerate().filter(|_| self.heads(side));
            let left = demands.flat_map(|(index, demand)| {
                let waits = demand.fulfilled.is_some_and(|goal| !values[goal]) && borne.contains(Literal::owed(index));
                let is_left = if demand.side == side { made[index] || waits } else { !values[demand.body] };
                [is_left.then_some(Literal::of(index)), waits.then_some(Literal::owed(index))]
            });
            left.flatten().collect()
        });
        Ok(Step { values, leaves })
    }
}
