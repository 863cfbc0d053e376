//! A few subformulas of a large formula on their own, at a cost that does not depend on the rest.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Builder, Formula, FormulaId, Node};

impl Formula {
    /// A builder with only these subformulas and their letters, and the id that each has there.
    pub(crate) fn excerpt(&self, tops: &[FormulaId]) -> (Builder, Vec<FormulaId>) {
        let (mut builder, mut copies) = (Builder::default(), FxHashMap::default());
        for id in self.below(tops) {
            let copy = match self.node(id) {
                Node::Letter(letter) => builder.letter(&self.letters()[letter.index()]),
                node => builder.add(node.map_children(|child| copies[&child])),
            };
            copies.insert(id, copy);
        }
        (builder, tops.iter().map(|top| copies[top]).collect())
    }

    /// These subformulas and all of theirs, children first.
    pub(crate) fn below(&self, tops: &[FormulaId]) -> Vec<FormulaId> {
        let (mut found, mut open) = (FxHashSet::default(), tops.to_vec());
        while let Some(id) = open.pop() {
            if found.insert(id) {
                open.extend(self.node(id).children());
            }
        }
        let mut found: Vec<FormulaId> = found.into_iter().collect();
        found.sort_unstable();
        found
    }
}
