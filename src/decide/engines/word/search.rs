//! The search for a word: a centre, a half to each side of it, and a check of the wide cells.

use super::abstraction;
use super::circuit::{Circuit, GateId};
use super::cube::Cube;
use super::rlive::{Fate, Rlive};
use super::transition::{Transition, Values};
use super::wide_cells::WideCells;
use crate::decide::answer::Argument;
use crate::decide::candidate::marks::{Candidate, Mark};
use crate::decide::candidate::shape::{Attempt, Shape};
use crate::decide::engines::engine::{Finding, Found, Hint};
use crate::decide::normal::{Bit, Op, Problem, Reach, Side, Term};
use crate::decide::search::budget::Stop;
use crate::model::Point;
use crate::syntax::FormulaId;

/// Pairs of diamonds are tested for the walk only among this many.
const MOST_PAIRED: usize = 16;

/// One search, at one precision.
pub struct Search {
    /// One point of the word.
    pub circuit: Circuit,
    centre: GateId,
    modal: Vec<(FormulaId, Term)>,
    classes: Vec<WideCells>,
    /// The centre, which leaves a cube to each side.
    bridge: Transition,
    /// The left half and the right one.
    pub halves: [Rlive; 2],
    /// The centre from which the halves are being extended, and the work that each has had.
    centre_point: Option<(Values, [u64; 2])>,
    /// A word has passed every check.
    pub survived: bool,
}

impl Search {
    /// Builds the circuit, and sorts the claims about wide cells into their classes.
    pub fn new(problem: &Problem, longest_counted: Point) -> Result<Self, Stop> {
        let Problem { terms, centre, invariant, modal, .. } = abstraction::abstract_cells(problem, longest_counted)?;
        let mut everywhere = terms.conjuncts(invariant);
        everywhere.sort_unstable();
        let mut circuit = Circuit::new(terms, longest_counted);
        circuit.assert(invariant)?;
        let centre = circuit.gate(centre)?;

        let mut classes: Vec<WideCells> = Vec::new();
        let mut exclusions = Vec::new();
        let mut next = 0;
        while let Some(&claim) = circuit.claims.get(next) {
            let Op::Cells(reach, _) = *circuit.terms.op(claim) else { unreachable!("claims speak of cells") };
            let class = classes
                .iter()
                .position(|cells| cells.class == Reach { side: Side::Right, ..reach })
                .unwrap_or_else(|| {
                    classes.push(WideCells::new(&circuit, reach));
                    classes.len() - 1
                });
            classes[class].add(&mut circuit, claim, everywhere.binary_search(&claim).is_ok())?;
            circuit.terms.budget().charge((next + classes.len()) as u64 / 32)?;
            if circuit.claims[..next].contains(&!claim) {
                let neither = [claim, !claim].map(|claim| !circuit.terms.bit(Bit::Claim(claim)));
                exclusions.push(circuit.terms.or(neither));
            }
            next += 1;
        }
        let exclusions = circuit.terms.and(exclusions);
        circuit.assert(exclusions)?;

        let bridge = Transition::new(&circuit, None);
        let halves = Side::BOTH.map(|side| Rlive::new(&circuit, side));
        Ok(Self { circuit, centre, modal, classes, bridge, halves, centre_point: None, survived: false })
    }

    /// Picks a centre, or extends the half that has had less work.
    pub fn step(&mut self) -> Result<Finding, Stop> {
        let Some((_, spent)) = &mut self.centre_point else { return self.choose_centre() };
        let side = usize::from(spent[1] <= spent[0]);
        let budget = self.circuit.terms.budget();
        let start = budget.work();
        let fate = self.halves[side].step(&self.circuit);
        spent[side] = spent[side].saturating_add(budget.work() - start);
        match fate? {
            Fate::Open => {}
            Fate::Dead => self.centre_point = None,
            Fate::Alive => {
                spent[side] = u64::MAX;
                if spent[1 - side] == u64::MAX {
                    return self.check_word();
                }
            }
        }
        Ok(Finding::Nothing)
    }

    fn load_bridge(&mut self) {
        self.bridge.load(&self.circuit);
        for (side, half) in Side::BOTH.into_iter().zip(&self.halves) {
            self.bridge.load_dead(&self.circuit, side, &half.dead);
        }
    }

    fn choose_centre(&mut self) -> Result<Finding, Stop> {
        self.load_bridge();
        if !self.bridge.sat.solve(&[self.bridge.gate(self.centre)])? {
            let is_plain = self.circuit.terms.budget().turn(u64::MAX, || self.holds_without_induction())?;
            return Ok(Finding::Refuted(if is_plain { Argument::Instantiation } else { Argument::Induction }));
        }
        let step = self.bridge.step(&self.circuit, &Cube::default(), Some(self.centre))?;
        for (half, cube) in self.halves.iter_mut().zip(step.leaves) {
            half.start(&self.circuit, cube);
        }
        self.centre_point = Some((step.values, [0; 2]));
        Ok(Finding::Nothing)
    }

    /// Whether the centre is still refuted by those dead cubes alone that have no step but into
    /// earlier ones. They look a bounded way ahead, so they rest on no invariant.
    fn holds_without_induction(&self) -> Result<bool, Stop> {
        if self.halves.iter().all(|half| half.dead.is_empty()) {
            return Ok(true);
        }
        let mut bridge = Transition::new(&self.circuit, None);
        bridge.load(&self.circuit);
        for (side, half) in Side::BOTH.into_iter().zip(&self.halves).filter(|(_, half)| !half.dead.is_empty()) {
            let (mut transition, mut grounded) = (Transition::new(&self.circuit, Some(side)), Vec::new());
            transition.load(&self.circuit);
            for cube in &half.dead {
                if transition.bears(&self.circuit, side, &[], &cube.iter().collect::<Vec<_>>())?.is_some() {
                    grounded.push(cube.clone());
                    transition.load_dead(&self.circuit, side, &grounded);
                }
            }
            bridge.load_dead(&self.circuit, side, &grounded);
        }
        Ok(!bridge.sat.solve(&[bridge.gate(self.centre)])?)
    }

    fn check_word(&mut self) -> Result<Finding, Stop> {
        let [left, right] = [&self.halves[0].lasso, &self.halves[1].lasso];
        let centre = self.centre_point.iter().map(|centre_point| &centre_point.0);
        let word: Vec<Values> = left.points.iter().rev().chain(centre).chain(&right.points).cloned().collect();
        let shape =
            Shape { points: word.len() as Point, future: right.period as Point, past: left.period as Point, depth: 1 };

        let centre = left.points.len() as Point;
        let fewest = if shape.future == 0 { centre + 1 } else { shape.points };
        let attempt = Attempt { shape, fewest, centre: Some(centre) };

        let mut lemmas = Vec::new();
        for class in &mut self.classes {
            lemmas.extend(class.lemmas(&mut self.circuit, shape, &word)?);
        }
        let mut refined = false;
        for lemma in lemmas {
            refined |= self.circuit.assert(lemma)?;
        }
        if refined {
            self.centre_point = None;
            self.halves.iter_mut().for_each(Rlive::forget_path);
            return Ok(Finding::Nothing);
        }

        self.survived = true;
        Ok(if self.circuit.weakened {
            Finding::Nothing
        } else if self.classes.is_empty() {
            let marks = (0..)
                .zip(&word)
                .flat_map(|(point, values)| self.circuit.true_bits(values).map(move |bit| Mark::Bit(bit, point)));
            Finding::Found(Found::Oversized(Candidate { shape, marks: marks.collect() }, attempt))
        } else {
            Finding::Hint(Hint::Try(attempt))
        })
    }

    /// Truth values of one or two diamonds that leave a point a dead cube, wherever it lies.
    pub fn impossible_points(&mut self) -> Result<Hint, Stop> {
        let mut signed = Vec::new();
        for &(id, term) in &self.modal {
            for value in [true, false] {
                signed.push(((id, value), self.circuit.gate(term.negated_if(!value))?));
            }
        }
        self.load_bridge();
        let (mut impossible, mut possible) = (Vec::new(), Vec::new());
        for (fact, gate) in signed {
            let literal = self.bridge.gate(gate);
            if self.bridge.sat.solve(&[literal])? {
                possible.push((fact, literal))
            } else {
                impossible.push(vec![fact])
            }
        }
        possible.truncate(2 * MOST_PAIRED);
        for (position, &(fact, literal)) in possible.iter().enumerate() {
            for &(other, other_literal) in possible[..position].iter().filter(|other| other.0.0 != fact.0) {
                if !self.bridge.sat.solve(&[literal, other_literal])? {
                    impossible.push(vec![other, fact]);
                }
            }
        }
        Ok(Hint::Impossible(impossible))
    }
}
