//! Rule instances in a solver, with a record of which fact calls for which clause.

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::derivation::{Derivation, witness_steps};
use super::solver::{Effort, Outcome, Solver};
use crate::limits::Exhausted;
use crate::proof::{Atom, Cell, Literal, Request, Step, StepId};
use crate::syntax::Node;

/// A request for a cell of one length up to this is unfolded at once: it cannot lead to many points.
const LONGEST_EAGER: i64 = 1;

#[derive(Default)]
pub struct Ground {
    pub solver: Solver,
    /// Diamonds and boxes are left as they are.
    opaque: bool,
    /// The solver makes as few requests without a witness as it can.
    pub is_frugal: bool,
    defined: FxHashSet<Literal>,
    undefined: Vec<Literal>,
    /// The clauses that a literal must answer for where it is needed.
    duties: FxHashMap<Literal, Vec<StepId>>,
    /// The diamonds and boxes whose one cell has its instance.
    opened: FxHashSet<Literal>,
}

impl Ground {
    /// Derives a clause of negated assumptions from these steps and the meaning of connectives.
    pub fn derive(
        derivation: &mut Derivation,
        steps: &[StepId],
        assumptions: &[Literal],
    ) -> Result<Option<StepId>, Exhausted> {
        let mut ground = Self { opaque: true, ..Self::default() };
        steps.iter().for_each(|&step| ground.include(derivation, step, None));
        Ok(ground.solve(derivation, assumptions, Effort::Conflicts(usize::MAX))?.refutation())
    }

    pub fn solve(
        &mut self,
        derivation: &mut Derivation,
        assumptions: &[Literal],
        effort: Effort,
    ) -> Result<Outcome, Exhausted> {
        assumptions.iter().for_each(|&literal| self.define(literal));
        while let Some(literal) = self.undefined.pop() {
            let meaning = derivation.meaning(literal);
            derivation.charge(4 + 8 * meaning.len())?;
            meaning.into_iter().for_each(|step| self.add(derivation, step, Some(literal)));
            let is_eager =
                |request: Request| request.side.is_some() && request.length.is_some_and(|k| k <= LONGEST_EAGER);
            if !self.opaque && derivation.modal(literal).is_some_and(|(request, ..)| is_eager(request)) {
                self.open(derivation, literal);
            } else if self.is_frugal && derivation.modal(literal).is_some() {
                self.solver.shunned.push(literal);
            }
        }
        if self.is_frugal {
            self.solver.shunned.retain(|literal| !self.opened.contains(literal));
            self.solver.shunned.sort_by_key(|&literal| derivation.modal(literal).is_some_and(|(.., asks)| asks));
        }
        self.solver.solve(derivation, assumptions, effort)
    }

    /// Has the next search know what follows from a literal.
    pub fn define(&mut self, literal: Literal) {
        if self.defined.insert(literal) {
            self.undefined.push(literal);
        }
    }

    /// Applies a rule. `trigger` is the premise that makes the rest of its clause matter.
    pub fn add(&mut self, derivation: &mut Derivation, step: Step, trigger: Option<Literal>) {
        let step = derivation.infer(step);
        self.include(derivation, step, trigger);
    }

    /// Like [`Ground::add`], for a step that is already made.
    pub fn include(&mut self, derivation: &mut Derivation, step: StepId, trigger: Option<Literal>) {
        if derivation.clause(step).contains(&Literal::TRUE) {
            return;
        }
        self.solver.add(derivation, step);
        derivation
            .clause(step)
            .iter()
            .filter(|&&literal| Some(!literal) != trigger)
            .for_each(|&literal| self.define(literal));
        if let Some(trigger) = trigger {
            self.duties.entry(trigger).or_default().push(step);
        }
    }

    pub fn is_open(&self, literal: Literal) -> bool {
        self.opened.contains(&literal)
    }

    /// Gives a request its witness, or applies a box that covers one cell only. Returns the cell.
    pub fn open(&mut self, derivation: &mut Derivation, literal: Literal) -> Cell {
        let (request, near, asks) = derivation.modal(literal).expect("only diamonds and boxes are opened");
        let cell = derivation.witness_cell(request, near);
        if !self.opened.insert(literal) {
            return cell;
        }
        if let Some(side) = request.side {
            let far = side.cell(cell[0], cell[1])[1];
            let shortest = derivation.calculus.facts.lengths(request.body).low.min(1 << 50);
            self.solver.suggest(far.0, self.solver.place(near) + side.sign() * shortest);
        }
        if asks {
            witness_steps(request, cell).for_each(|step| self.add(derivation, step, Some(literal)));
        } else {
            self.add(derivation, Step::Box { formula: request.asks.0, cell }, Some(literal));
        }
        cell
    }

    /// The literals that the roots need in the solver's model: for each duty, one true literal that asks for little.
    pub fn needed(
        &self,
        derivation: &Derivation,
        roots: &[Literal],
    ) -> Result<(Vec<Literal>, FxHashSet<Literal>), Exhausted> {
        let expected = self.defined.len() / 2;
        let (mut needed, mut known) =
            (Vec::with_capacity(expected), FxHashSet::with_capacity_and_hasher(expected, FxBuildHasher));
        needed.extend(roots.iter().filter(|&&root| known.insert(root)));
        let (mut next, mut choices, mut next_choice) = (0, Vec::new(), 0);
        let true_in =
            |step| derivation.clause(step).iter().copied().filter(|&literal| self.solver.value(literal) == Some(true));
        loop {
            if let Some(literal) = needed.get(next) {
                next += 1;
                for &step in self.duties.get(literal).into_iter().flatten() {
                    derivation.charge(derivation.clause(step).len())?;
                    let mut options = true_in(step);
                    match (options.next(), options.next()) {
                        (Some(only), None) => needed.extend(known.insert(only).then_some(only)),
                        _ => choices.push(step),
                    }
                }
            } else if let Some(&step) = choices.get(next_choice) {
                next_choice += 1;
                let cost = |literal: &Literal| match derivation.calculus.facts.atom(*literal) {
                    _ if known.contains(literal) => 0,
                    Atom::Holds(formula, _) if matches!(derivation.calculus.facts.node(formula), Node::Letter(_)) => {
                        2 + u8::from(literal.is_positive())
                    }
                    Atom::Holds(..) => 4,
                    _ => 1,
                };
                needed.extend(true_in(step).min_by_key(cost).filter(|&best| known.insert(best)));
            } else {
                return Ok((needed, known));
            }
        }
    }
}
