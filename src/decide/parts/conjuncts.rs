//! Splits a formula into its conjuncts, and says of each what it does and which letters it reads.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::limits::{Exhausted, Meter};
use crate::proof::{Shape, Signed};
use crate::syntax::{Builder, Formula, FormulaId, LetterId, Modality, Node};

/// What a conjunct asks of a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    /// Nothing of its letters, since it has none: `len<5`.
    Shape,
    /// Nothing, unless a letter triggers it: `[G](p -> <r>q)`.
    Rule,
    /// A letter near every point: `[G]<r 0..60><r>p`.
    Deadline,
    /// A letter once: `p`, or `<G>p`.
    Start,
    /// A letter again and again: `[G]<r><r>p`.
    Recurrence,
}

/// One thing that the formula says of its anchor.
pub struct Conjunct {
    /// The subformula, and its truth value.
    pub claim: Signed,
    /// What it asks.
    pub demand: Demand,
    /// Its letters, each with whether it also occurs under an odd number of negations.
    pub letters: Vec<(LetterId, bool)>,
    /// It speaks of every interval in some range.
    pub is_universal: bool,
    /// It comes from the negated conclusion of an entailment.
    pub is_conclusion: bool,
    /// The last step on the way to it, as a position in [`Conjuncts::descents`].
    descent: Option<usize>,
}

impl Conjunct {
    /// Whether it fails in a model without letters.
    pub fn needs_letters(&self) -> bool {
        !matches!(self.demand, Demand::Shape | Demand::Rule)
    }
}

/// A step from a conjunction to one of its operands.
#[derive(Clone, Copy)]
pub struct Descent {
    /// The conjunction.
    pub formula: FormulaId,
    /// The operand, counted from 1 as in the meaning rule.
    pub part: u32,
    previous: Option<usize>,
}

/// What a formula says of its anchor, piece by piece. A negated implication or disjunction is a conjunction too.
pub struct Conjuncts {
    /// The whole formula.
    pub formula: Formula,
    /// In the order of the text.
    pub all: Vec<Conjunct>,
    descents: Vec<Descent>,
}

/// Some of the conjuncts.
pub struct Selection {
    /// All of them.
    pub conjuncts: Rc<Conjuncts>,
    /// The positions of those selected, ascending.
    pub positions: Vec<usize>,
}

impl Conjuncts {
    /// Splits as far as it goes.
    pub fn of(formula: &Formula, meter: &Meter) -> Result<Self, Exhausted> {
        meter.charge(2 * formula.node_count() as u64)?;
        let [on_blank, given_deadlines] = [false, true].map(|meets_deadlines| certainties(formula, meets_deadlines));
        let conclusion = conclusion(formula);
        let (mut all, mut descents) = (Vec::new(), Vec::new());
        let (mut open, mut seen) = (vec![((formula.root(), true), None, false)], FxHashSet::default());
        while let Some((claim @ (id, value), descent, is_conclusion)) = open.pop() {
            let (node, is_conclusion) = (formula.node(id), is_conclusion || Some(claim) == conclusion);
            match (node, value) {
                _ if !seen.insert(claim) => {}
                (&Node::Not(operand), _) => open.push(((operand, !value), descent, is_conclusion)),
                (Node::And(_), true) | (Node::Or(_) | Node::Implies(_), false) => {
                    for (position, &operand) in node.children().iter().enumerate().rev() {
                        let value = value || position == 0 && matches!(node, Node::Implies(_));
                        open.push(((operand, value), Some(descents.len()), is_conclusion));
                        descents.push(Descent { formula: id, part: position as u32 + 1, previous: descent });
                    }
                }
                _ => {
                    let letters = letters(formula, claim, meter)?;
                    let is_universal = matches!((node, value), (Node::Box(..), true) | (Node::Diamond(..), false));
                    let demand = match () {
                        () if letters.is_empty() => Demand::Shape,
                        () if on_blank[id.index()][usize::from(value)] => Demand::Rule,
                        () if !is_universal => Demand::Start,
                        () if given_deadlines[id.index()][usize::from(value)] => Demand::Deadline,
                        () => Demand::Recurrence,
                    };
                    all.push(Conjunct { claim, demand, letters, is_universal, is_conclusion, descent });
                }
            }
        }
        Ok(Self { formula: formula.clone(), all, descents })
    }

    /// The steps from the whole formula down to a conjunct.
    pub fn way_to(&self, position: usize) -> Vec<Descent> {
        let descent = |index: Option<usize>| index.map(|index| self.descents[index]);
        let mut way: Vec<Descent> =
            std::iter::successors(descent(self.all[position].descent), |last| descent(last.previous)).collect();
        way.reverse();
        way
    }
}

impl Selection {
    /// Others of the same conjuncts.
    pub fn with(&self, mut positions: Vec<usize>) -> Rc<Self> {
        positions.sort_unstable();
        positions.dedup();
        Rc::new(Self { conjuncts: Rc::clone(&self.conjuncts), positions })
    }

    /// The selected conjuncts, each with its position.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &Conjunct)> {
        self.positions.iter().map(|&position| (position, &self.conjuncts.all[position]))
    }

    /// Their conjunction on its own. Its root has an operand for each of them in turn, and then `last`.
    pub fn formula_with(&self, last: impl FnOnce(&mut Builder) -> FormulaId) -> Formula {
        let tops: Vec<FormulaId> = self.iter().map(|(_, conjunct)| conjunct.claim.0).collect();
        let (mut builder, copies) = self.conjuncts.formula.excerpt(&tops);
        let values = self.iter().map(|(_, conjunct)| conjunct.claim.1);
        let signed = |(copy, value)| if value { copy } else { builder.add(Node::Not(copy)) };
        let mut operands: Vec<FormulaId> = copies.into_iter().zip(values).map(signed).collect();
        operands.push(last(&mut builder));
        let root = builder.add(Node::And(operands));
        builder.finish(root)
    }

    /// The same with `true` for the last operand, so that the root is never a conjunct itself.
    pub fn formula(&self) -> Formula {
        self.formula_with(|builder| builder.add(Node::True))
    }
}

/// The `c` that is to be false in `a & b & !c`, in `!(a -> c)` and in `!c`.
fn conclusion(formula: &Formula) -> Option<Signed> {
    let last = if let Node::And(all) = formula.node(formula.root()) { *all.last()? } else { formula.root() };
    let &Node::Not(denied) = formula.node(last) else { return None };
    match *formula.node(denied) {
        Node::Implies([_, consequent]) if last == formula.root() => Some((consequent, false)),
        _ => Some((denied, false)),
    }
}

/// For each subformula: whether it is surely false, and surely true, in a model without letters. If `meets_deadlines`,
/// a request with a bound on its length counts as met.
fn certainties(formula: &Formula, meets_deadlines: bool) -> Vec<[bool; 2]> {
    let (mut sure, mut shapes) = (vec![[false; 2]; formula.node_count()], Vec::new());
    for id in formula.subformulas(formula.root()) {
        let node = formula.node(id);
        let shape = Shape::new(id, node, &shapes);
        shapes.resize(id.index() + 1, shape);
        let is = |a: &FormulaId, value: bool| sure[a.index()][usize::from(value)];
        let is_met = |modality: &Modality, body: &FormulaId, value: bool| {
            let is_bounded = shapes[body.index()].lengths[usize::from(value)].high < i64::MAX;
            meets_deadlines && *modality != Modality::Global && is_bounded
        };
        sure[id.index()] = match node {
            Node::True => [false, true],
            Node::False | Node::Letter(_) => [true, false],
            Node::Pi | Node::Len(..) => [false; 2],
            Node::Not(a) => [is(a, true), is(a, false)],
            Node::And(all) => [all.iter().any(|a| is(a, false)), all.iter().all(|a| is(a, true))],
            Node::Or(all) => [all.iter().all(|a| is(a, false)), all.iter().any(|a| is(a, true))],
            Node::Implies([a, b]) => [is(a, true) && is(b, false), is(a, false) || is(b, true)],
            Node::Iff([a, b]) => {
                [false, true].map(|same| [true, false].into_iter().any(|first| is(a, first) && is(b, first == same)))
            }
            Node::Diamond(modality, a) => [is(a, false), is_met(modality, a, true)],
            Node::Box(modality, a) => [is_met(modality, a, false), is(a, true)],
        };
    }
    sure
}

fn letters(formula: &Formula, claim: Signed, meter: &Meter) -> Result<Vec<(LetterId, bool)>, Exhausted> {
    let (mut open, mut seen, mut letters) = (vec![claim], FxHashSet::default(), Vec::new());
    while let Some((id, value)) = open.pop() {
        match formula.node(id) {
            _ if !seen.insert((id, value)) => {}
            &Node::Letter(letter) => letters.push((letter, !value)),
            &Node::Not(a) => open.push((a, !value)),
            &Node::Implies([a, b]) => open.extend([(a, !value), (b, value)]),
            &Node::Iff([a, b]) => open.extend([(a, true), (a, false), (b, true), (b, false)]),
            node => open.extend(node.children().iter().map(|&child| (child, value))),
        }
    }
    meter.charge(seen.len() as u64)?;
    letters.sort_unstable_by_key(|&(letter, is_negated)| (letter, !is_negated));
    letters.dedup_by_key(|&mut (letter, _)| letter);
    Ok(letters)
}
