//! Walking and rebuilding terms without recursion.

use rustc_hash::FxHashSet;

use super::terms::{Op, Reach, Term, Terms, Uses};
use crate::limits::Exhausted;

impl Terms {
    /// The terms that occur in `roots`, each with the sign that it has in negation normal form,
    /// children first. Only those are entered for which `enter` holds.
    pub fn occurring(&self, roots: &[Term], enter: impl Fn(Term) -> bool) -> Result<Vec<Term>, Exhausted> {
        let mut seen = FxHashSet::default();
        let mut found: Vec<Term> = roots.iter().copied().filter(|&root| seen.insert(root)).collect();
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            if enter(term) {
                self.budget().charge(self.operands(term).len() as u64 / 2)?;
                let operands = self.operands(term).iter().map(|operand| operand.negated_if(term.is_negated()));
                found.extend(operands.filter(|&operand| seen.insert(operand)));
            }
            next += 1;
        }
        found.sort_unstable();
        Ok(found)
    }

    /// Replaces the leaves of a term about a cell that use any of `what`. `replace` sees them unnegated.
    pub fn map_leaves(
        &mut self,
        root: Term,
        what: Uses,
        mut replace: impl FnMut(&mut Self, Term) -> Term,
    ) -> Result<Term, Exhausted> {
        let enter = |terms: &Self, term| matches!(terms.op(term), Op::And(_)) && terms.uses(term, what);
        let rebuilt = self.rebuild(&[root], enter, |terms, term, operands| {
            Ok(match terms.op(term) {
                _ if !terms.uses(term, what) => term,
                Op::And(_) => terms.and(operands.iter().copied()),
                _ => replace(terms, term),
            })
        })?;
        Ok(rebuilt[0])
    }

    /// Replaces every [`Op::Cells`], innermost first. `replace` gets its reach and its new body.
    pub(super) fn map_cells(
        &mut self,
        roots: &[Term],
        mut replace: impl FnMut(&mut Self, Reach, Term) -> Result<Term, Exhausted>,
    ) -> Result<Vec<Term>, Exhausted> {
        self.rebuild(
            roots,
            |terms, term| terms.uses(term, Uses::CELLS),
            |terms, term, operands| {
                Ok(match *terms.op(term) {
                    _ if operands.is_empty() => term,
                    Op::At(end, _) => terms.at(end, operands[0]),
                    Op::Ahead(reach, _) => terms.ahead(reach, operands[0]),
                    Op::Cells(reach, _) => replace(terms, reach, operands[0])?,
                    Op::Somewhere(_) => terms.somewhere(operands[0]),
                    _ => terms.and(operands.iter().copied()),
                })
            },
        )
    }

    /// Builds each node anew from its rebuilt operands, which are empty if it is not entered.
    fn rebuild(
        &mut self,
        roots: &[Term],
        enter: impl Fn(&Self, Term) -> bool,
        mut build: impl FnMut(&mut Self, Term, &[Term]) -> Result<Term, Exhausted>,
    ) -> Result<Vec<Term>, Exhausted> {
        let mut nodes = self.occurring(roots, |term| enter(self, term))?;
        nodes.iter_mut().for_each(|term| *term = term.positive());
        nodes.dedup();
        let mut rebuilt: Vec<Term> = Vec::with_capacity(nodes.len());
        let new = |rebuilt: &[Term], term: Term| {
            rebuilt[nodes.partition_point(|&node| node < term.positive())].negated_if(term.is_negated())
        };
        let mut operands = Vec::new();
        for &node in &nodes {
            operands.clear();
            if enter(self, node) {
                operands.extend(self.operands(node).iter().map(|&operand| new(&rebuilt, operand)));
            }
            self.budget().charge(2 + operands.len() as u64)?;
            rebuilt.push(build(self, node, &operands)?);
        }
        Ok(roots.iter().map(|&root| new(&rebuilt, root)).collect())
    }
}
