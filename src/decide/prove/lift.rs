//! Turns a refutation of some conjuncts into one of the whole formula.
//!
//! The steps are made again with the whole formula in the place of the selection's. Only one kind changes: that the
//! selection implies a conjunct becomes that the whole does, by the meaning of each conjunction on the way down to it.

use rustc_hash::FxHashMap;

use super::derivation::Derivation;
use super::export::{Reference, in_name, in_step};
use crate::decide::parts::Selection;
use crate::proof::{Atom, Cell, Literal, Point, Step, StepId};
use crate::syntax::{FormulaId, Node};

struct Lifting<'a> {
    part: &'a Derivation,
    whole: Derivation,
    /// For each formula of the part, its id in the whole.
    ids: Vec<FormulaId>,
    root: FormulaId,
    anchor: Cell,
}

/// A derivation on the whole formula, and its step for `last`. `part` is one on [`Selection::formula`].
pub fn lift(part: &mut Derivation, last: StepId, selection: &Selection) -> Option<(Derivation, StepId)> {
    let premise = part.calculus.request(part.calculus.premise)?;
    let anchor = part.witness_cell(premise, Point::FIRST);
    let whole = Derivation::new(&selection.conjuncts.formula, part.calculus.domain, part.budget());
    let mut lifting = Lifting { part, whole, ids: Vec::new(), root: premise.body.0, anchor };
    lifting.copy_formulas_and_names(selection);
    let mut copies: FxHashMap<StepId, StepId> = FxHashMap::default();
    for id in part.support(last, |_| true) {
        let mut step = part.steps[id as usize].clone();
        step.premises_mut().iter_mut().for_each(|premise| *premise = copies[premise]);
        let copy = match step {
            Step::Meaning { formula, part: operand, .. } if formula == lifting.root => {
                let position = *selection.positions.get((operand as usize).checked_sub(1)?)?;
                let mut uses = Vec::new();
                for descent in selection.conjuncts.way_to(position) {
                    let step = Step::Meaning { formula: descent.formula, cell: anchor, part: descent.part };
                    uses.push(lifting.whole.try_infer(step)?);
                }
                if let [only] = uses[..] {
                    only
                } else {
                    lifting.restate(Step::Resolution { clause: Vec::new(), uses }, id)
                }
            }
            Step::Arithmetic { .. } | Step::Resolution { .. } => lifting.restate(step, id),
            _ => {
                lifting.rename(in_step(&mut step));
                lifting.whole.try_infer(step)?
            }
        };
        copies.insert(id, copy);
    }
    Some((lifting.whole, copies[&last]))
}

impl Lifting<'_> {
    /// Names keep their numbers.
    fn copy_formulas_and_names(&mut self, selection: &Selection) {
        let formula = &selection.conjuncts.formula;
        let tops: Vec<FormulaId> = selection.iter().map(|(_, conjunct)| conjunct.claim.0).collect();
        // An excerpt starts with these, in this order.
        self.ids = formula.below(&tops);
        for (index, node) in self.part.calculus.facts.builder().nodes().iter().enumerate().skip(self.ids.len()) {
            let node: Node = node.map_children(|child| self.ids[child.index()]);
            self.ids.push(if index == self.root.index() {
                formula.root()
            } else {
                self.whole.calculus.facts.add(node)
            });
        }
        for mut name in self.part.calculus.names().iter().copied().skip(self.whole.calculus.names().len()) {
            self.rename(in_name(&mut name));
            self.whole.calculus.define(name);
        }
    }

    fn rename(&self, references: Vec<Reference>) {
        for reference in references {
            if let Reference::Formula(id) = reference {
                *id = self.ids[id.index()];
            }
        }
    }

    /// Records a step with the clause that `original` has in the part.
    fn restate(&mut self, step: Step, original: StepId) -> StepId {
        let clause = self.part.clause(original).iter().map(|&literal| self.literal(literal)).collect();
        self.whole.state(step, clause)
    }

    fn literal(&mut self, literal: Literal) -> Literal {
        let facts = &mut self.whole.calculus.facts;
        let positive = match self.part.calculus.facts.atom(literal) {
            Atom::True => Literal::TRUE,
            // The whole may look at an end of the anchor that the selection ignores.
            Atom::Holds(formula, cell) => {
                facts.holds((self.ids[formula.index()], true), if formula == self.root { self.anchor } else { cell })
            }
            Atom::Difference(a, b, bound) => facts.before(Point(a, 0), Point(b, bound)),
        };
        positive.is(literal.is_positive())
    }
}
