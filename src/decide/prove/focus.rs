//! Splits a formula into its conjuncts, so that the search can be kept to some of them.

use rustc_hash::FxHashSet;

use crate::proof::Signed;
use crate::syntax::{Formula, FormulaId, Node};

/// A connective, and a part of its meaning rule.
pub type MeaningPart = (FormulaId, u32);

/// What a formula says of its anchor, piece by piece. A negated implication or disjunction is a conjunction too.
pub struct Conjuncts {
    /// The formula, extended by the negations among the conjuncts.
    pub formula: Formula,
    /// The conjuncts.
    pub ids: Vec<FormulaId>,
    /// The step that yields each.
    sources: Vec<Option<MeaningPart>>,
}

impl Conjuncts {
    /// Splits as far as it goes.
    pub fn of(formula: &Formula) -> Self {
        let (mut builder, mut ids, mut sources) = (formula.extend(), Vec::new(), Vec::new());
        let (mut open, mut seen) = (vec![((formula.root(), true), None)], FxHashSet::<Signed>::default());
        while let Some(((id, value), source)) = open.pop() {
            let node = formula.node(id);
            match (node, value) {
                (&Node::Not(operand), _) => open.push(((operand, !value), source)),
                (Node::And(_), true) | (Node::Or(_) | Node::Implies(_), false) => {
                    let operands = node.children().iter().enumerate().rev();
                    let sign = |position: usize| value || position == 0 && matches!(node, Node::Implies(_));
                    let operands = operands
                        .map(|(position, &operand)| ((operand, sign(position)), Some((id, position as u32 + 1))));
                    open.extend(seen.insert((id, value)).then_some(operands).into_iter().flatten());
                }
                _ => {
                    ids.push(if value { id } else { builder.add(Node::Not(id)) });
                    sources.push(source);
                }
            }
        }
        Self { formula: builder.finish(formula.root()), ids, sources }
    }

    /// The steps that yield the other conjuncts than those at these ascending positions.
    pub fn ignoring_all_but(&self, kept: &[usize]) -> FxHashSet<MeaningPart> {
        let others = self.sources.iter().enumerate().filter(|(position, _)| kept.binary_search(position).is_err());
        others.filter_map(|(_, source)| *source).collect()
    }
}
