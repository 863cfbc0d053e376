//! Truth on the anchor of a model whose layers fit no common frame.
//!
//! A subformula reads only its own letters. So in `[G](a -> <r>a) & [G](b -> <r>b)` each box is evaluated on the
//! layers that have its letter, and the connectives above the modalities combine the results.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::evaluation::Evaluation;
use crate::limits::{Exhausted, Meter};
use crate::model::structure::Model;
use crate::syntax::{Formula, FormulaId, Node};

/// Fails with [`Exhausted::Memory`] if one modality spans layers that fit no common frame.
pub fn holds_by_layers(formula: &Formula, model: &Model, meter: &Meter) -> Result<bool, Exhausted> {
    let layers: Vec<&Model> = model.all_layers().collect();
    let mut with_letter: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for (number, layer) in layers.iter().enumerate() {
        layer.letters.keys().for_each(|name| with_letter.entry(name).or_default().push(number));
    }
    let (mut connectives, leaves) = top_of(formula);
    let mut by_layers: BTreeMap<Vec<usize>, Vec<FormulaId>> = BTreeMap::new();
    for leaf in leaves {
        let (below, mut needed) = (formula.below(&[leaf]), Vec::new());
        for &id in &below {
            if let Node::Letter(letter) = formula.node(id) {
                needed.extend(with_letter.get(formula.letters()[letter.index()].as_str()).into_iter().flatten());
            }
        }
        meter.charge((below.len() + needed.len()) as u64)?;
        needed.sort_unstable();
        needed.dedup();
        by_layers.entry(needed).or_default().push(leaf);
    }

    let mut values = vec![false; formula.node_count()];
    for (needed, leaves) in by_layers {
        let needed: Vec<&Model> = needed.into_iter().map(|number| layers[number]).collect();
        let flat = model.merging(&needed).ok_or(Exhausted::Memory)?;
        let (mut builder, copies) = formula.excerpt(&leaves);
        let root = builder.all(copies.clone());
        let found = Evaluation::new(&builder.finish(root), &flat, meter)?.values(model.anchor);
        leaves.iter().zip(copies).for_each(|(leaf, copy)| values[leaf.index()] = found[copy.index()]);
    }
    connectives.sort_unstable();
    for id in connectives {
        let value = |id: &FormulaId| values[id.index()];
        values[id.index()] = match formula.node(id) {
            Node::Not(a) => !value(a),
            Node::And(all) => all.iter().all(value),
            Node::Or(all) => all.iter().any(value),
            Node::Implies([a, b]) => !value(a) || value(b),
            Node::Iff([a, b]) => value(a) == value(b),
            _ => unreachable!("only connectives are left"),
        };
    }
    Ok(values[formula.root().index()])
}

/// The connectives above all modalities, and their other operands.
fn top_of(formula: &Formula) -> (Vec<FormulaId>, Vec<FormulaId>) {
    let (mut connectives, mut leaves) = (Vec::new(), Vec::new());
    let (mut open, mut seen) = (vec![formula.root()], FxHashSet::default());
    while let Some(id) = open.pop() {
        match formula.node(id) {
            _ if !seen.insert(id) => {}
            node @ (Node::Not(_) | Node::And(_) | Node::Or(_) | Node::Implies(_) | Node::Iff(_)) => {
                connectives.push(id);
                open.extend(node.children());
            }
            _ => leaves.push(id),
        }
    }
    (connectives, leaves)
}
