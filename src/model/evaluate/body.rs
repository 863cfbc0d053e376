//! The body of a diamond, and its Boolean part.

use crate::syntax::{Formula, FormulaId, Modality, Node};

/// For a diamond or a box: its modality, its body, and the value of the body that settles it.
pub fn sought(node: &Node) -> Option<(Modality, FormulaId, bool)> {
    match *node {
        Node::Diamond(modality, body) => Some((modality, body, true)),
        Node::Box(modality, body) => Some((modality, body, false)),
        _ => None,
    }
}

/// Space in which to collect one body after another.
#[derive(Clone, Debug, Default)]
pub struct Body {
    ids: Vec<FormulaId>,
    is_collected: Vec<bool>,
}

impl Body {
    /// The nodes under `top` down to the nearest modalities, children first.
    pub fn collect(&mut self, formula: &Formula, top: FormulaId) -> &[FormulaId] {
        let Self { ids, is_collected } = self;
        is_collected.resize(formula.node_count(), false);
        ids.drain(..).for_each(|id| is_collected[id.index()] = false);
        ids.push(top);
        let mut visited = 0;
        while let Some(&id) = ids.get(visited) {
            let node = formula.node(id);
            if sought(node).is_none() {
                ids.extend(
                    node.children().iter().filter(|child| !std::mem::replace(&mut is_collected[child.index()], true)),
                );
            }
            visited += 1;
        }
        ids.sort_unstable();
        ids
    }
}
