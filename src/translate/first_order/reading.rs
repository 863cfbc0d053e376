//! The first-order reading of a formula of MPNL: an interval is a pair of points, and a letter a binary predicate.

use super::sentence::{Clause, ClauseId, Predicate, Quantifier, Sentence, Variable};
use crate::syntax::{Comparison, Formula, FormulaId, Modality, Node};

/// A formula with free `x` and `y` that holds for `x ≤ y` exactly when `formula` holds on `[x,y]`.
pub fn reading(formula: &Formula) -> Sentence {
    let predicates = formula.letters().iter().map(|name| Predicate { name: name.clone(), is_binary: true }).collect();
    let mut out = Sentence { predicates, ..Sentence::default() };
    // Each subformula is read twice: on `[x,y]` and on `[y,x]`.
    let mut read = vec![[0; 2]; formula.node_count()];
    for id in formula.subformulas(formula.root()) {
        read[id.index()] = [Variable::X, Variable::Y].map(|start| out.read(formula.node(id), start, &read));
    }
    out.root = read[formula.root().index()][Variable::X as usize];
    out
}

/// The sentence that says that `formula` holds on some interval.
pub fn closed_reading(formula: &Formula) -> Sentence {
    let mut out = reading(formula);
    out.root = out.over_intervals(Quantifier::Exists, &[Variable::X, Variable::Y], Variable::X, out.root);
    out
}

impl Sentence {
    /// `node` on the interval from `start` to the other variable.
    fn read(&mut self, node: &Node, start: Variable, read: &[[ClauseId; 2]]) -> ClauseId {
        let end = start.other();
        let here = |id: &FormulaId| read[id.index()][start as usize];
        let length = |comparison, offset| Clause::Compare { left: end, comparison, right: start, offset };
        let clause = match node {
            Node::True => Clause::Truth(true),
            Node::False => Clause::Truth(false),
            Node::Pi => length(Comparison::Equal, 0),
            Node::Len(comparison, constant) => length(*comparison, *constant as i64),
            Node::Letter(letter) => Clause::Binary(letter.index(), [start, end]),
            Node::Not(a) => Clause::Not(here(a)),
            Node::And(all) => Clause::And(all.iter().map(here).collect()),
            Node::Or(all) => Clause::Or(all.iter().map(here).collect()),
            Node::Implies(pair) => Clause::Implies(pair.each_ref().map(here)),
            Node::Iff(pair) => Clause::Iff(pair.each_ref().map(here)),
            Node::Diamond(modality, body) | Node::Box(modality, body) => {
                let quantifier = if matches!(node, Node::Box(..)) { Quantifier::ForAll } else { Quantifier::Exists };
                // A neighbour shares one end, so the variable of the other end is free to be used again.
                let (rebound, start) = match modality {
                    Modality::Right => (&[start][..], end),
                    Modality::Left => (&[end][..], end),
                    Modality::Global => (&[Variable::X, Variable::Y][..], Variable::X),
                };
                return self.over_intervals(quantifier, rebound, start, read[body.index()][start as usize]);
            }
        };
        self.add(clause)
    }

    /// Binds `variables` so that `start` is at most the other one.
    fn over_intervals(
        &mut self,
        quantifier: Quantifier,
        variables: &[Variable],
        start: Variable,
        body: ClauseId,
    ) -> ClauseId {
        let ordered = Clause::Compare { left: start, comparison: Comparison::AtMost, right: start.other(), offset: 0 };
        let ordered = self.add(ordered);
        let guarded = match (quantifier, &self.clauses[body]) {
            (Quantifier::ForAll, _) => Clause::Implies([ordered, body]),
            (Quantifier::Exists, Clause::And(all)) if all.len() <= 8 => Clause::And([&[ordered], &all[..]].concat()),
            (Quantifier::Exists, _) => Clause::And(vec![ordered, body]),
        };
        let guarded = self.add(guarded);
        variables.iter().rfold(guarded, |inner, &variable| self.add(Clause::Quantified(quantifier, variable, inner)))
    }
}
