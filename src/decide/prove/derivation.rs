//! The steps that the search has made, needed or not, and the proof that is cut from them.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::decide::search::budget::{Budget, Holding};
use crate::limits::Exhausted;
use crate::model::Domain;
use crate::proof::{Calculus, Cell, Literal, Name, NameId, Point, Request, Side, Signed, Step, StepId};
use crate::syntax::{Comparison, Formula, FormulaId, Node};

/// A step with its share of the atoms and of the solvers' tables.
const BYTES_PER_STEP: u64 = 260;
const BYTES_PER_NUMBER: u64 = 6;

/// Steps and their clauses. Every part of the search adds to the same one.
pub struct Derivation {
    pub calculus: Calculus,
    /// A step that states its clause has it in `clauses` only.
    pub steps: Vec<Step>,
    pub clauses: Vec<Vec<Literal>>,
    names: FxHashMap<Name, NameId>,
    memory: Holding,
}

impl Derivation {
    pub fn new(formula: &Formula, domain: Domain, budget: &Rc<Budget>) -> Self {
        let calculus = Calculus::new(formula.extend(), formula.root(), domain);
        let (steps, clauses) = (Vec::new(), Vec::new());
        Self { calculus, steps, clauses, names: FxHashMap::default(), memory: Holding::new(budget) }
    }

    pub fn budget(&self) -> &Rc<Budget> {
        self.memory.budget()
    }

    pub fn charge(&self, work: usize) -> Result<(), Exhausted> {
        self.budget().charge(work as u64)
    }

    pub fn clause(&self, step: StepId) -> &[Literal] {
        &self.clauses[step as usize]
    }

    /// The point of this definition. [`Name::Any`] is a new one each time.
    pub fn name(&mut self, name: Name) -> Point {
        let mut define = || self.calculus.define(name);
        Point(if name == Name::Any { define() } else { *self.names.entry(name).or_insert_with(define) }, 0)
    }

    /// Applies a rule, if it applies.
    pub fn try_infer(&mut self, step: Step) -> Option<StepId> {
        let clause = self.calculus.conclusion(&step, &self.clauses).ok()?;
        Some(self.state(step, clause))
    }

    pub fn infer(&mut self, step: Step) -> StepId {
        self.try_infer(step).expect("the search applies a rule only where it fits")
    }

    /// Records a step whose clause is known.
    pub fn state(&mut self, step: Step, clause: Vec<Literal>) -> StepId {
        self.memory.add(bytes(&step, &clause));
        self.steps.push(step);
        self.clauses.push(clause);
        self.steps.len() as StepId - 1
    }

    /// Drops the steps from this position on, which nothing may use any more.
    pub fn forget_since(&mut self, position: usize) {
        let freed: u64 = self
            .steps
            .drain(position..)
            .zip(self.clauses.drain(position..))
            .map(|(step, clause)| bytes(&step, &clause))
            .sum();
        self.memory.set(self.memory.bytes() - freed);
    }

    pub fn holds(&mut self, formula: Signed, cell: Cell) -> Literal {
        self.calculus.facts.holds(formula, cell)
    }

    /// `near` is not beyond `far`, looking to this side.
    pub fn not_beyond(&mut self, side: Side, near: Point, far: Point) -> Literal {
        let [low, high] = side.cell(near, far);
        self.calculus.facts.before(low, high)
    }

    /// The literals that put a point in the order.
    pub fn in_order(&mut self, point: Point) -> Vec<Literal> {
        self.calculus.is_interval([point; 2]).into_iter().filter(|&literal| literal != Literal::TRUE).collect()
    }

    /// A formula that is true where this one has its truth value.
    pub fn formula(&mut self, (formula, value): Signed) -> FormulaId {
        if value { formula } else { self.calculus.facts.add(Node::Not(formula)) }
    }

    /// What a literal says of a formula, and where.
    pub fn claim(&self, literal: Literal) -> Option<(Signed, Cell)> {
        self.calculus.facts.claim(literal)
    }

    /// For a literal about a diamond or box: its request, its point, and whether it makes the request or denies it.
    pub fn modal(&self, literal: Literal) -> Option<(Request, Point, bool)> {
        let (claim, cell) = self.claim(literal)?;
        self.calculus.request(claim.0).map(|request| (request, cell[0], request.asks == claim))
    }

    /// The cell that the witness rule gives to a request at a point.
    pub fn witness_cell(&mut self, request: Request, near: Point) -> Cell {
        let formula = request.asks.0;
        let near = if request.side.is_some() { near } else { self.name(Name::Start(formula)) };
        let side = request.side.unwrap_or(Side::Right);
        let far = match request.length {
            Some(length) => near.plus(side.sign() * length),
            None if request.side.is_some() => self.name(Name::Witness(formula, near)),
            None => self.name(Name::End(formula)),
        };
        side.cell(near, far)
    }

    /// The steps that say what follows from a literal about a connective.
    pub fn meaning(&self, literal: Literal) -> Vec<Step> {
        let Some(((formula, value), cell)) = self.claim(literal) else { return Vec::new() };
        let node = self.calculus.facts.node(formula);
        let of_conjunction = |holds: bool, count: usize| if holds { (1..=count as u32).collect() } else { vec![0] };
        let parts = match node {
            Node::And(all) => of_conjunction(value, all.len()),
            Node::Or(_) | Node::Implies(_) => of_conjunction(!value, node.children().len()),
            Node::Len(Comparison::Equal, _) => of_conjunction(value, 2),
            Node::Iff(_) if value => vec![1, 2],
            Node::Iff(_) => vec![0, 3],
            _ => Vec::new(),
        };
        parts.into_iter().map(|part| Step::Meaning { formula, cell, part }).collect()
    }

    /// Whether a step rests on an induction.
    pub fn uses_induction(&self, last: StepId) -> bool {
        self.support(last, |_| true).into_iter().any(|step| self.steps[step as usize].is_induction())
    }

    /// `last` and the steps that it rests on, in order, without looking behind those that `opens` refuses.
    pub fn support(&self, last: StepId, opens: impl Fn(&Step) -> bool) -> Vec<StepId> {
        let (mut found, mut seen, mut next) = (vec![last], FxHashSet::default(), 0);
        while let Some(step) = found.get(next).map(|&id| &self.steps[id as usize]) {
            if opens(step) {
                found.extend(step.premises().iter().filter(|&&premise| seen.insert(premise)));
            }
            next += 1;
        }
        found.sort_unstable();
        found
    }
}

fn bytes(step: &Step, clause: &[Literal]) -> u64 {
    BYTES_PER_STEP + BYTES_PER_NUMBER * (2 * clause.len() + step.premises().len()) as u64
}

/// All parts of the witness rule.
pub fn witness_steps(request: Request, cell: Cell) -> impl Iterator<Item = Step> {
    (0..4).map(move |part| Step::Witness { formula: request.asks.0, cell, part })
}

/// All parts of the extreme rule.
pub fn extreme_steps(extreme: Point, rival: Point) -> impl Iterator<Item = Step> {
    (0..5).map(move |part| Step::Extreme { name: extreme.0, rival, part })
}
