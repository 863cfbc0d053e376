//! Where a formula fails on a model.

use super::body::sought;
use super::evaluation::Evaluation;
use crate::model::frame::Interval;
use crate::syntax::{FormulaId, Node};

/// A subformula with the wrong value on a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The subformula.
    pub id: FormulaId,
    /// The cell, which need not be a stored one.
    pub cell: Interval,
    /// The value that it should have had.
    pub wanted: bool,
}

impl Evaluation<'_> {
    /// Why the formula is false on the anchor: a chain from the root down, in which each fault causes the one before.
    ///
    /// It ends at a letter, a length, a diamond without a witness, or a choice of which every branch fails. An
    /// implication blames its conclusion. The chain is empty if the formula holds.
    pub fn faults(&self) -> Vec<Fault> {
        let (formula, mut faults) = (self.formula(), Vec::new());
        let root = Fault { id: formula.root(), cell: self.model().anchor, wanted: true };
        let mut values = self.body_values(root.id, root.cell);
        let mut next = Some(root).filter(|_| !values[root.id.index()]);
        while let Some(fault @ Fault { id, cell, wanted }) = next {
            faults.push(fault);
            next = match (formula.node(id), wanted) {
                (&Node::Not(id), _) => Some(Fault { id, cell, wanted: !wanted }),
                (Node::And(all), true) | (Node::Or(all), false) => {
                    all.iter().find(|id| values[id.index()] != wanted).map(|&id| Fault { id, ..fault })
                }
                (&Node::Implies([_, id]), true) => Some(Fault { id, ..fault }),
                (&Node::Implies([id, _]), false) if !values[id.index()] => Some(Fault { id, cell, wanted: true }),
                (&Node::Implies([_, id]), false) => Some(Fault { id, ..fault }),
                (node, _) => sought(node).zip(self.witness(id, cell)).map(|((_, id, found), cell)| {
                    values = self.body_values(id, cell);
                    Fault { id, cell, wanted: !found }
                }),
            };
        }
        faults
    }
}
