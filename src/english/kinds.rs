//! What the rules say about the length of a letter's intervals. `[G](beat -> pi)` makes `beat` an event.

use rustc_hash::{FxHashMap, FxHashSet};

use super::reach::Reach;
use crate::syntax::{Formula, FormulaId, Length, Modality, Node};

/// The letters whose intervals all have one length.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kinds(FxHashMap<FormulaId, FixedLength>);

#[derive(Clone, Copy, Debug)]
pub(crate) struct FixedLength {
    pub length: Length,
    /// The `[G]` formula that says so.
    pub rule: FormulaId,
}

impl Kinds {
    /// Finds the conjuncts of these rules that have the form `[G](a | b -> len=3 & …)`.
    pub fn of(formula: &Formula, rules: Vec<FormulaId>) -> Self {
        let conjuncts = |tops| operands(formula, tops, |node| matches!(node, Node::And(_)));
        let mut letters = FxHashMap::default();
        for rule in conjuncts(rules) {
            let &Node::Box(Modality::Global, body) = formula.node(rule) else { continue };
            let &Node::Implies([premise, conclusion]) = formula.node(body) else { continue };
            let mut reaches = conjuncts(vec![conclusion]).into_iter().filter_map(|part| match *formula.node(part) {
                Node::Pi => Some(Reach::exactly(0)),
                Node::Len(comparison, constant) => Reach::of(comparison, constant, None),
                _ => None,
            });
            let Some(length) = reaches.try_fold(Reach::default(), Reach::meet).and_then(|reach| reach.only()) else {
                continue;
            };
            for part in operands(formula, vec![premise], |node| matches!(node, Node::Or(_))) {
                if matches!(formula.node(part), Node::Letter(_)) {
                    letters.entry(part).or_insert(FixedLength { length, rule });
                }
            }
        }
        Self(letters)
    }

    pub fn fixed_length(&self, letter: FormulaId) -> Option<FixedLength> {
        self.0.get(&letter).copied()
    }
}

/// What is left of these formulas, from left to right, when one connective is taken apart as far as it goes.
fn operands(formula: &Formula, mut open: Vec<FormulaId>, is_apart: impl Fn(&Node) -> bool) -> Vec<FormulaId> {
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    open.reverse();
    while let Some(id) = open.pop() {
        match formula.node(id) {
            _ if !seen.insert(id) => {}
            node if is_apart(node) => open.extend(node.children().iter().rev()),
            _ => found.push(id),
        }
    }
    found
}
