//! The point-word abstraction: a model as a word of points, checked by induction.
//!
//! The engine picks a centre, walks from it to both sides, and learns from each side that fails.
//! A word that survives is checked against the wide cells, which may add lemmas. With no centre
//! left there is no model; without wide cells, a word is a model.

mod abstraction;
mod burdens;
mod circuit;
mod dive;
mod half;
mod levels;
mod stepper;
mod wide_cells;

use std::rc::Rc;

use self::burdens::Burdens;
use self::circuit::{Circuit, GateId};
use self::half::{Fate, Half};
use self::stepper::{Stepper, Values};
use self::wide_cells::WideCells;
use crate::decide::normal::{Bit, Op, Problem, Reach, Side, Term};
use crate::decide::search::budget::Stop;
use crate::decide::search::candidate::{Candidate, Mark};
use crate::decide::search::engine::{Engine, Finding, Hint};
use crate::decide::search::shape::{Attempt, Shape};
use crate::decide::{Argument, Progress};
use crate::model::Point;
use crate::syntax::FormulaId;

/// Longer distances are first read as "some time later", since each one counted costs a demand.
const LONGEST_COUNTED: [Point; 3] = [2, 16, 256];
/// Pairs of diamonds are tested for the complete procedure only among this many.
const MOST_PAIRED: usize = 16;

pub struct Word {
    problem: Rc<Problem>,
    /// An index into [`LONGEST_COUNTED`].
    precision: usize,
    search: Option<Search>,
}

struct Search {
    circuit: Circuit,
    centre: GateId,
    modal: Vec<(FormulaId, Term)>,
    classes: Vec<WideCells>,
    bridge: Stepper,
    halves: [Half; 2],
    /// The centre from which the halves are being walked, and the work that each has had.
    walking: Option<(Values, [u64; 2])>,
    /// A word has passed every check.
    survived: bool,
}

impl Word {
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
        let depths = self.search.iter().flat_map(|search| &search.halves).map(Half::depth);
        progress.depth = progress.depth.max(depths.max().unwrap_or(0) as u64);
    }
}

impl Search {
    fn new(problem: &Problem, longest_counted: Point) -> Result<Self, Stop> {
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

        let bridge = Stepper::new(&circuit, None);
        let halves = Side::BOTH.map(|side| Half::new(&circuit, side));
        Ok(Self { circuit, centre, modal, classes, bridge, halves, walking: None, survived: false })
    }

    fn step(&mut self) -> Result<Finding, Stop> {
        let Some((_, spent)) = &mut self.walking else { return self.choose_centre() };
        let side = usize::from(spent[1] <= spent[0]);
        let budget = self.circuit.terms.budget();
        let start = budget.work();
        let fate = self.halves[side].step(&self.circuit);
        spent[side] = spent[side].saturating_add(budget.work() - start);
        match fate? {
            Fate::Open => {}
            Fate::Dead => self.walking = None,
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
            let walked = self.halves.iter().any(|half| !half.dead.is_empty());
            return Ok(Finding::Refuted(if walked { Argument::Induction } else { Argument::Instantiation }));
        }
        let step = self.bridge.step(&self.circuit, &Burdens::default(), Some(self.centre))?;
        for (half, burdens) in self.halves.iter_mut().zip(step.leaves) {
            half.start(&self.circuit, burdens);
        }
        self.walking = Some((step.values, [0; 2]));
        Ok(Finding::Nothing)
    }

    fn check_word(&mut self) -> Result<Finding, Stop> {
        let [left, right] = [&self.halves[0].lasso, &self.halves[1].lasso];
        let centre = self.walking.iter().map(|walking| &walking.0);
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
            self.walking = None;
            self.halves.iter_mut().for_each(Half::forget_walk);
            return Ok(Finding::Nothing);
        }

        self.survived = true;
        Ok(if self.circuit.weakened {
            Finding::Nothing
        } else if self.classes.is_empty() {
            let marks = (0..)
                .zip(&word)
                .flat_map(|(point, values)| self.circuit.true_bits(values).map(move |bit| Mark::Bit(bit, point)));
            Finding::Rough(Candidate { shape, marks: marks.collect() }, attempt)
        } else {
            Finding::Hint(Hint::Try(attempt))
        })
    }

    /// Truth values of one or two diamonds that leave a point dead burdens, wherever it lies.
    fn impossible_points(&mut self) -> Result<Hint, Stop> {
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
