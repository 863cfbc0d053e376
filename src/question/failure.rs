//! The place in a countermodel at which a property fails.

use crate::model::{Evaluation, Interval};
use crate::syntax::{FormulaId, Node};

/// A subformula of a property, and an interval on which its value makes the property fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The subformula.
    pub id: FormulaId,
    /// The interval, which may lie beyond the stored points.
    pub interval: Interval,
    /// Its value there, which is `true` for something that the property forbids.
    pub value: bool,
}

impl Failure {
    /// Follows what a false `property` demands of every interval, down to one that does not comply.
    ///
    /// It stops at the first rule `trigger -> response` under a box: the interval of the trigger is the one to show.
    pub(super) fn locate(evaluation: &Evaluation, property: FormulaId, is_ltl: bool) -> Self {
        let formula = evaluation.formula();
        let mut has_letters = vec![false; formula.node_count()];
        for id in formula.subformulas(property) {
            let node = formula.node(id);
            has_letters[id.index()] =
                matches!(node, Node::Letter(_)) || node.children().iter().any(|child| has_letters[child.index()]);
        }
        let mut here = Self { id: property, interval: evaluation.model().anchor, value: false };
        let mut has_moved = false;
        loop {
            let has_value = |id: &&FormulaId| evaluation.value(**id, here.interval) == here.value;
            let next = match (formula.node(here.id), here.value) {
                (&Node::Not(id), value) => Some(Self { id, value: !value, ..here }),
                (Node::And(all), false) | (Node::Or(all), true) => {
                    all.iter().find(has_value).map(|&id| Self { id, ..here })
                }
                // The translation of LTL puts lengths before what the user wrote.
                (Node::And(all), true) if is_ltl && all.iter().rev().skip(1).all(|id| is_length(formula.node(*id))) => {
                    all.last().map(|&id| Self { id, ..here })
                }
                (&Node::Implies([guard, id]), false) if !has_moved || !has_letters[guard.index()] => {
                    Some(Self { id, ..here })
                }
                (&Node::Box(_, id), false) | (&Node::Diamond(_, id), true) => {
                    has_moved = true;
                    evaluation.witness(here.id, here.interval).map(|interval| Self { id, interval, ..here })
                }
                _ => None,
            };
            match next {
                Some(next) => here = next,
                None => return here,
            }
        }
    }
}

fn is_length(node: &Node) -> bool {
    matches!(node, Node::Pi | Node::Len(..))
}
