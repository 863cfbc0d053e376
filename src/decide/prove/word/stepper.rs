//! One step of a walk, twice: in the SAT library for the search, and in the solver that writes proofs.

use rustc_hash::FxHashMap;

use super::links::Links;
use crate::decide::prove::derivation::Derivation;
use crate::decide::prove::solver::Solver;
use crate::decide::sat::{Lit, Sat};
use crate::decide::search::budget::Stop;
use crate::proof::{Literal, Side, Step, StepId};

/// Burdens, as ascending positions in [`Links::burdens`]. It stands for every point that bears at least these.
pub type Cube = Vec<usize>;

pub fn is_subset(small: &[usize], large: &[usize]) -> bool {
    let mut large = large.iter();
    small.iter().all(|burden| large.find(|&other| other >= burden) == Some(burden))
}

pub struct Stepper {
    pub side: Side,
    pub sat: Sat,
    pub prover: Solver,
    /// Each burden at the point that the step leaves, and at the one that it reaches.
    pub literals: Vec<[Literal; 2]>,
    pub lits: Vec<[Lit; 2]>,
    /// Both points are in the order.
    pub in_order: Vec<Literal>,
    known: FxHashMap<Literal, Lit>,
    /// How many local and crossing steps are loaded, and the steps that only the prover still lacks.
    loaded: [usize; 2],
    unproved: Vec<StepId>,
}

impl Stepper {
    pub fn new(derivation: &mut Derivation, links: &Links, side: Side) -> Self {
        let sat = Sat::new(derivation.budget());
        let in_order = [derivation.in_order(links.x), derivation.in_order(links.x.plus(1))].concat();
        let known = in_order.iter().flat_map(|&literal| [(literal, sat.truth()), (!literal, !sat.truth())]).collect();
        let (prover, literals, lits, loaded, unproved) = Default::default();
        Self { side, sat, prover, literals, lits, in_order, known, loaded, unproved }
    }

    /// How far from `x` the points lie that the step leaves and reaches.
    pub fn offsets(&self) -> [i64; 2] {
        self.side.cell(0, 1)
    }

    /// A new variable is tried at the value that makes `literal` false.
    fn lit(&mut self, literal: Literal) -> Lit {
        if let Some(&lit) = self.known.get(&literal) {
            return lit;
        }
        let lit = match literal {
            Literal::TRUE | Literal::FALSE => {
                if literal == Literal::TRUE {
                    self.sat.truth()
                } else {
                    !self.sat.truth()
                }
            }
            _ => self.sat.reluctant(),
        };
        self.known.extend([(literal, lit), (!literal, !lit)]);
        lit
    }

    /// Catches up with the links.
    pub fn load(&mut self, derivation: &mut Derivation, links: &Links) {
        let offsets = self.offsets();
        for &burden in &links.burdens[self.side as usize][self.literals.len()..] {
            let literals = offsets.map(|offset| links.shifted(derivation, burden, offset));
            let lits = literals.map(|literal| self.lit(literal));
            self.literals.push(literals);
            self.lits.push(lits);
        }
        let reached = |lemma: &StepId| {
            derivation.infer(Step::Instance { lemma: *lemma, name: links.x.0, point: links.x.plus(offsets[1]) })
        };
        let mut steps: Vec<StepId> = links.local[self.loaded[0]..].iter().map(reached).collect();
        steps.extend(&links.crossing[self.loaded[1]..]);
        self.loaded = [links.local.len(), links.crossing.len()];
        for &step in &steps {
            let clause: Vec<Lit> = derivation.clause(step).iter().map(|&literal| self.lit(literal)).collect();
            self.sat.add(clause);
        }
        self.unproved.extend(steps);
    }

    /// Gives the prover what the search has.
    pub fn load_prover(&mut self, derivation: &mut Derivation) {
        self.unproved.drain(..).for_each(|step| self.prover.add(derivation, step));
    }

    /// A successor of the cube under further assumptions, or else the part of the cube that rules all out.
    pub fn successor(&mut self, cube: &[usize], also: &[Lit]) -> Result<Result<Cube, Cube>, Stop> {
        let assumptions: Vec<Lit> =
            also.iter().copied().chain(cube.iter().map(|&burden| self.lits[burden][0])).collect();
        Ok(if self.sat.solve(&assumptions)? {
            Ok((0..self.lits.len()).filter(|&burden| self.sat.value(self.lits[burden][1])).collect())
        } else {
            Err(cube.iter().copied().filter(|&burden| self.sat.used(self.lits[burden][0])).collect())
        })
    }

    /// While `guard` is assumed, no successor lies in the cube.
    pub fn exclude(&mut self, cube: &[usize], guard: Lit) {
        self.sat.add(cube.iter().map(|&burden| !self.lits[burden][1]).chain([!guard]));
    }
}
