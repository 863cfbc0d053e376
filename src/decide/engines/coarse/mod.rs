//! Large constants: looks for a model in a coarser unit of time, and stretches it.
//!
//! The points that stretching adds carry no letters and may break a rule, so the result is only a guess.

use std::rc::Rc;

use crate::decide::answer::Answer;
use crate::decide::engines::engine::{Engine, Finding};
use crate::decide::search::budget::{Budget, Stop};
use crate::limits::Exhausted;
use crate::model::{Domain, Frame, Interval, Loop, MAX_POINTS, Model, Point, Run};
use crate::syntax::{Comparison, Formula, Length, Node};

/// Units are chosen to bring the largest constant down to about each of these.
const RESOLUTIONS: [Length; 4] = [5, 12, 30, 80];
const WORK_PER_UNIT: u64 = 1_500_000;
const MOST_CELLS: Point = 100_000;

/// Decides a formula with the other engines, until the budget has counted so much work.
pub type Decide = fn(&Formula, Domain, &Rc<Budget>, u64) -> Result<Answer, Exhausted>;

/// The coarse unit as an engine.
pub struct Coarse {
    decide: Decide,
    formula: Formula,
    domain: Domain,
    /// Those still to be tried, the coarsest last.
    units: Vec<Length>,
    budget: Rc<Budget>,
}

impl Coarse {
    /// Picks the units to try.
    pub fn new(formula: &Formula, domain: Domain, budget: &Rc<Budget>, decide: Decide) -> Self {
        let (mut largest, mut of_exact, mut of_all) = (0, 0, 0);
        for id in formula.subformulas(formula.root()) {
            if let Node::Len(comparison, constant) = *formula.node(id) {
                (largest, of_all) = (largest.max(constant), gcd(of_all, constant));
                of_exact = if comparison == Comparison::Equal { gcd(of_exact, constant) } else { of_exact };
            }
        }
        let mut units: Vec<Length> = Vec::new();
        if largest < MAX_POINTS as Length {
            // An exact length must stay whole, and a unit that keeps every constant whole loses least.
            for resolution in RESOLUTIONS.into_iter().rev() {
                let mut near = (1..=largest / resolution).rev();
                let whole =
                    |unit: &Length| of_exact.is_multiple_of(*unit) && (*unit < of_all || unit.is_multiple_of(of_all));
                units.extend(near.find(whole).filter(|&unit| unit > 1));
            }
            units.dedup();
        }
        Self { decide, formula: formula.clone(), domain, units, budget: Rc::clone(budget) }
    }
}

impl Engine for Coarse {
    fn step(&mut self) -> Result<Finding, Stop> {
        let Some(unit) = self.units.pop() else { return Ok(Finding::Retired) };
        let (formula, most_work) = (in_units(&self.formula, unit), self.budget.work() + WORK_PER_UNIT);
        match (self.decide)(&formula, self.domain, &self.budget, most_work) {
            Ok(Answer::Sat(model)) => Ok(stretched(&model, unit as Point).map_or(Finding::Nothing, Finding::Guess)),
            Err(Exhausted::Time) if self.budget.meter.is_overdue() => Err(Exhausted::Time.into()),
            _ => Ok(Finding::Nothing),
        }
    }
}

/// What the formula says of intervals whose lengths are multiples of `unit`, counted in that unit.
fn in_units(formula: &Formula, unit: Length) -> Formula {
    formula.rewritten(|builder, node| {
        builder.add(match node {
            Node::Len(comparison @ (Comparison::Less | Comparison::AtLeast), constant) => {
                Node::Len(comparison, constant.div_ceil(unit))
            }
            Node::Len(comparison, constant) => Node::Len(comparison, constant / unit),
            node => node,
        })
    })
}

fn gcd(a: Length, b: Length) -> Length {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The model with `unit − 1` blank points after each of its own.
fn stretched(model: &Model, unit: Point) -> Option<Model> {
    let cells: Point = model.letters.values().flatten().map(|run| run.last - run.first + 1).sum();
    let Frame { from, to, future, past } = model.frame;
    let frame = Frame {
        from: from * unit,
        to: to * unit + future.map_or(0, |_| unit - 1),
        future: future.map(|Loop { period, cut }| Loop { period: period * unit, cut: cut * unit }),
        past: past.map(|Loop { period, cut }| Loop { period: period * unit, cut: cut * unit + unit - 1 }),
    };
    let runs = |runs: &[Run]| {
        let cells = runs.iter().flat_map(|run| (run.first..=run.last).map(|y| (run.x * unit, y * unit)));
        cells.map(|(x, y)| Run { x, first: y, last: y }).collect()
    };
    let letters = model.letters.iter().map(|(name, old)| (name.clone(), runs(old)));
    let anchor = Interval { x: model.anchor.x * unit, y: model.anchor.y * unit };
    (cells <= MOST_CELLS).then(|| Model::new(frame, anchor, letters.collect()).ok())?
}
