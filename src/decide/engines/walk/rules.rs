//! What a formula asks of points and cells.
//!
//! Each diamond or box is a *request*: it looks for a cell on which its body has a certain value. A
//! point's *type* is the set of requests that find one, the global ones included.

use rustc_hash::FxHashMap;

use super::set::Set;
use crate::model::{Domain, sought};
use crate::syntax::{Formula, FormulaId, Length, Modality, Node};

/// The request for an interval on which the whole formula holds. Every type has it.
pub const ANCHOR: usize = 0;

/// A diamond or a box, as a search for a witness.
pub struct Request {
    /// The diamond or box; for the anchor, the formula.
    pub id: FormulaId,
    pub modality: Modality,
    /// What must have the wanted value on a witness.
    pub body: FormulaId,
    /// The value of the body on a witness.
    pub wanted: bool,
}

/// The requests of a formula, sorted into the kinds that the walk tells apart.
pub struct Rules {
    /// The formula.
    pub formula: Formula,
    /// The orders over which it is read.
    pub domain: Domain,
    /// The global requests come first.
    pub requests: Vec<Request>,
    /// The index of each diamond and box in `requests`.
    pub request_of: FxHashMap<FormulaId, usize>,
    /// The requests that look to the right.
    pub right: Set,
    /// Those that look to the left.
    pub left: Set,
    /// Those that look everywhere.
    pub global: Set,
    /// The requests that need a witness when a type has them. The others occur only negatively, so
    /// claiming a witness that does not exist never helps the formula.
    pub demanding: Set,
    /// The requests that forbid every witness when a type lacks them. The others occur only
    /// positively, so overlooking a witness never helps the formula.
    pub forbidding: Set,
    /// The least length of each class of lengths that the formula cannot tell apart, ascending.
    pub classes: Vec<Length>,
    subformulas: Vec<FormulaId>,
    /// The requests that say nothing about later cells of a column.
    forgotten: Set,
}

impl Rules {
    /// Reads the requests and the classes of lengths off the formula.
    pub fn new(formula: &Formula, domain: Domain) -> Self {
        let root = formula.root();
        let subformulas = formula.subformulas(root);
        let mut requests = vec![Request { id: root, modality: Modality::Global, body: root, wanted: true }];
        let mut classes = vec![0, 1];
        for &id in &subformulas {
            if let Some((modality, body, wanted)) = sought(formula.node(id)) {
                requests.push(Request { id, modality, body, wanted });
            } else if let Node::Len(comparison, constant) = *formula.node(id) {
                let lengths = comparison.lengths(constant);
                classes.extend([lengths.start, lengths.end].into_iter().filter(|&bound| bound != Length::MAX));
            }
        }
        classes.sort_unstable();
        classes.dedup();
        requests.sort_by_key(|request| request.modality != Modality::Global);

        let relied_on = values_relied_on(formula, &subformulas);
        let select = |test: &dyn Fn(&Request) -> bool| (0..requests.len()).filter(|&i| test(&requests[i])).collect();
        let [right, left, global]: [Set; 3] = [Modality::Right, Modality::Left, Modality::Global]
            .map(|modality| select(&|request| request.modality == modality));
        let demanding: Set = select(&|request| relied_on[request.id.index()][usize::from(request.wanted)]);
        let forbidding: Set = select(&|request| relied_on[request.id.index()][usize::from(!request.wanted)]);
        Self {
            formula: formula.clone(),
            domain,
            request_of: requests.iter().enumerate().skip(1).map(|(index, request)| (request.id, index)).collect(),
            requests,
            forgotten: if domain == Domain::Int { Set::default() } else { right.without(&forbidding) },
            right,
            left,
            global,
            demanding,
            forbidding,
            classes,
            subformulas,
        }
    }

    /// `K`: all lengths from this one on are alike.
    pub fn far(&self) -> Length {
        self.classes[self.classes.len() - 1]
    }

    /// The least length that the formula cannot tell from this one.
    pub fn class_of(&self, length: Length) -> Length {
        self.classes[self.classes.partition_point(|&least| least <= length) - 1]
    }

    /// What a mark keeps of a type. Unless the order grows leftwards, a placed point only starts
    /// further cells, and those see its right requests only through what they forbid.
    pub fn remembered(&self, point: &Set) -> Set {
        point.without(&self.forgotten)
    }

    /// The requests that no cell between points of these types may witness.
    pub fn forbidden(&self, start: &Set, end: &Set) -> Set {
        self.forbidding.without(&start.without(&self.left)).without(&end.and(&self.left))
    }

    /// The work of one evaluation.
    pub fn evaluation_work(&self) -> u64 {
        4 + self.formula.node_count() as u64 / 2
    }

    /// An estimate of the memory that one set of requests holds.
    pub fn set_bytes(&self) -> u64 {
        32 + self.requests.len() as u64 / 64 * 8
    }

    /// The value of each subformula on a cell, as far as the known letters and requests settle it.
    pub fn evaluate(
        &self,
        length: Length,
        letter: impl Fn(FormulaId) -> Option<bool>,
        found: impl Fn(usize) -> Option<bool>,
    ) -> Vec<Option<bool>> {
        let mut values: Vec<Option<bool>> = vec![None; self.formula.node_count()];
        for &id in &self.subformulas {
            let value = |child: &FormulaId| values[child.index()];
            values[id.index()] = match self.formula.node(id) {
                Node::True => Some(true),
                Node::False => Some(false),
                Node::Pi => Some(length == 0),
                Node::Len(comparison, constant) => Some(comparison.lengths(*constant).contains(&length)),
                Node::Letter(_) => letter(id),
                Node::Not(a) => value(a).map(|a| !a),
                Node::And(all) => settled_by(false, all.iter().map(value)),
                Node::Or(all) => settled_by(true, all.iter().map(value)),
                Node::Implies([a, b]) => settled_by(true, [value(a).map(|a| !a), value(b)]),
                Node::Iff([a, b]) => value(a).zip(value(b)).map(|(a, b)| a == b),
                Node::Diamond(..) => found(self.request_of[&id]),
                Node::Box(..) => found(self.request_of[&id]).map(|found| !found),
            };
        }
        values
    }

    /// Whether a cell with these values is a witness of the request.
    pub fn witnesses(&self, values: &[Option<bool>], request: usize) -> Option<bool> {
        let Request { body, wanted, .. } = self.requests[request];
        values[body.index()].map(|value| value == wanted)
    }
}

/// A conjunction or disjunction, which one operand with the `decisive` value settles.
fn settled_by(decisive: bool, operands: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let mut result = Some(!decisive);
    for operand in operands {
        match operand {
            Some(value) if value == decisive => return operand,
            Some(_) => {}
            None => result = None,
        }
    }
    result
}

/// For each subformula, whether it occurs negatively and whether it occurs positively.
fn values_relied_on(formula: &Formula, subformulas: &[FormulaId]) -> Vec<[bool; 2]> {
    let mut relied_on = vec![[false; 2]; formula.node_count()];
    relied_on[formula.root().index()][1] = true;
    for &id in subformulas.iter().rev() {
        let [negative, positive] = relied_on[id.index()];
        let node = formula.node(id);
        for (position, child) in node.children().iter().enumerate() {
            let [on_false, on_true] = match (node, position) {
                (Node::Not(_), _) | (Node::Implies(_), 0) => [positive, negative],
                (Node::Iff(_), _) => [true, true],
                _ => [negative, positive],
            };
            relied_on[child.index()][0] |= on_false;
            relied_on[child.index()][1] |= on_true;
        }
    }
    relied_on
}
