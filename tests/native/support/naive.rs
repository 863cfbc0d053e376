//! The semantics read literally, on a generous unrolling: the yardstick for the evaluator.

use std::collections::HashMap;

use mpnl::model::{Interval, Model, Point};
use mpnl::syntax::{Comparison, Formula, FormulaId, Modality, Node};

pub struct Naive<'a> {
    formula: &'a Formula,
    model: &'a Model,
    /// How much later truth may settle into its period, for each level of nesting.
    margin: Point,
    depths: Vec<Point>,
    witnesses: HashMap<(FormulaId, Point), Option<Interval>>,
}

impl<'a> Naive<'a> {
    pub fn new(formula: &'a Formula, model: &'a Model) -> Self {
        let (mut depths, mut longest) = (vec![0; formula.node_count()], model.frame.stored_points());
        for id in formula.subformulas(formula.root()) {
            let node = formula.node(id);
            let below = node.children().iter().map(|child| depths[child.index()]).max().unwrap_or(0);
            depths[id.index()] = below + Point::from(matches!(node, Node::Diamond(..) | Node::Box(..)));
            if let Node::Len(_, constant) = node {
                longest = longest.max(*constant as Point + 1);
            }
        }
        Self { formula, model, margin: longest + 2 * model.frame.longest_period(), depths, witnesses: HashMap::new() }
    }

    pub fn value(&mut self, id: FormulaId, interval: Interval) -> bool {
        let (formula, length) = (self.formula, interval.length() as u64);
        match formula.node(id) {
            Node::True => true,
            Node::False => false,
            Node::Pi => length == 0,
            Node::Len(Comparison::Less, k) => length < *k,
            Node::Len(Comparison::AtMost, k) => length <= *k,
            Node::Len(Comparison::Equal, k) => length == *k,
            Node::Len(Comparison::AtLeast, k) => length >= *k,
            Node::Len(Comparison::Greater, k) => length > *k,
            Node::Letter(letter) => letter_holds(self.model, &formula.letters()[letter.index()], interval),
            Node::Not(a) => !self.value(*a, interval),
            Node::And(all) => all.iter().all(|&a| self.value(a, interval)),
            Node::Or(all) => all.iter().any(|&a| self.value(a, interval)),
            Node::Implies([a, b]) => !self.value(*a, interval) || self.value(*b, interval),
            Node::Iff([a, b]) => self.value(*a, interval) == self.value(*b, interval),
            Node::Diamond(..) => self.witness(id, interval).is_some(),
            Node::Box(..) => self.witness(id, interval).is_none(),
        }
    }

    /// The shortest witness of a left or right diamond or counterexample to a box; any one for a global.
    pub fn witness(&mut self, id: FormulaId, interval: Interval) -> Option<Interval> {
        let (modality, body, wanted) = mpnl::model::sought(self.formula.node(id))?;
        let point = match modality {
            Modality::Right => interval.y,
            Modality::Left => interval.x,
            Modality::Global => 0,
        };
        if let Some(&known) = self.witnesses.get(&(id, point)) {
            return known;
        }
        let (frame, margin) = (self.model.frame, self.margin);
        let horizon = self.depths[id.index()] * margin;
        let top = |x: Point| if frame.future.is_some() { x.max(frame.to + horizon) + margin } else { frame.to };
        let bottom = |y: Point| if frame.past.is_some() { y.min(frame.from - horizon) - margin } else { frame.from };
        let column = |x: Point| (x..=top(x)).map(move |y| Interval { x, y });
        let settles = |cell: &Interval| self.value(body, *cell) == wanted;
        let found = match modality {
            Modality::Right => column(point).find(settles),
            Modality::Left => (bottom(point)..=point).rev().map(|x| Interval { x, y: point }).find(settles),
            Modality::Global => (bottom(frame.from)..=top(frame.to)).flat_map(column).find(settles),
        };
        self.witnesses.insert((id, point), found);
        found
    }
}

/// Folds an interval one period at a time, as the format defines it.
pub fn letter_holds(model: &Model, name: &str, Interval { mut x, mut y }: Interval) -> bool {
    while let Some(future) = model.frame.future.filter(|_| y > model.frame.to) {
        x -= if x >= future.cut { future.period } else { 0 };
        y -= future.period;
    }
    while let Some(past) = model.frame.past.filter(|_| x < model.frame.from) {
        y += if y <= past.cut { past.period } else { 0 };
        x += past.period;
    }
    let runs = model.letters.get(name).map_or(&[][..], Vec::as_slice);
    let column = runs[runs.partition_point(|run| run.x < x)..].iter().take_while(|run| run.x == x);
    column.into_iter().any(|run| run.first <= y && y <= run.last)
}
