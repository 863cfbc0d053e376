//! The paper's objects on a model: atoms, requests, marks, configurations, contraction and generators.

mod configuration;
mod contraction;
mod explain;
mod generator;
mod story;
mod unfolding;

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

pub use self::configuration::{Configuration, Entry, MOST_COLUMNS, Mark};
pub use self::contraction::{Contraction, MOST_CONTRACTED_POINTS, Repair, Source};
pub use self::explain::{Explanation, explain};
pub use self::generator::{Condition, Generator, SizeBound};
pub use self::story::listed;
pub use self::unfolding::{Segment, Unfolding};
use crate::model::{Evaluation, Frame, Interval, Point, sought};
use crate::syntax::{Comparison, FormulaId, Modality, Node, Notation, print};

/// Longer formulas are cut short in sentences and tables.
const LONGEST_NAME: usize = 90;

/// What a diamond asks for, or what would break a box: the paper's `ψ` in `◇ψ`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    /// The diamond or the box.
    pub id: FormulaId,
    body: FormulaId,
    wanted: bool,
}

/// A model labelled with the closure of a formula.
#[derive(Debug)]
pub struct Compass {
    pub evaluation: Evaluation<'static>,
    /// The paper's `k`, at least 1: from this length on, length constraints cannot tell intervals apart.
    pub k: Point,
    left: Vec<Request>,
    right: Vec<Request>,
    /// The anchor, and a witness of each true `<G>`.
    goals: Vec<Interval>,
    /// For a column, the row on which each of its right requests is first met.
    met: Mutex<FxHashMap<Point, Vec<Option<Point>>>>,
}

impl Compass {
    pub fn new(evaluation: Evaluation<'static>) -> Self {
        let anchor = evaluation.model().anchor;
        let (mut k, mut left, mut right, mut goals) = (1, Vec::new(), Vec::new(), vec![anchor]);
        for &id in evaluation.subformulas() {
            match (evaluation.formula().node(id), sought(evaluation.formula().node(id))) {
                (&Node::Len(Comparison::Less | Comparison::AtLeast, constant), _) => k = k.max(constant as Point),
                (&Node::Len(_, constant), _) => k = k.max(constant as Point + 1),
                (_, Some((Modality::Left, body, wanted))) => left.push(Request { id, body, wanted }),
                (_, Some((Modality::Right, body, wanted))) => right.push(Request { id, body, wanted }),
                (_, Some((Modality::Global, ..))) => goals.extend(evaluation.witness(id, anchor)),
                _ => {}
            }
        }
        goals.sort_unstable();
        goals.dedup();
        Self { evaluation, k, left, right, goals, met: Mutex::default() }
    }

    pub fn frame(&self) -> Frame {
        self.evaluation.model().frame
    }

    /// The letters in the order of their glyphs: the formula's, then any others of the model.
    pub fn letters(&self) -> Vec<&str> {
        let own = self.evaluation.formula().letters();
        own.iter()
            .chain(self.evaluation.model().letters.keys().filter(|name| !own.contains(name)))
            .map(String::as_str)
            .collect()
    }

    /// The left or the right diamonds of the closure. The paper counts them as `p` and `f`.
    pub fn diamonds(&self, side: Modality) -> &[Request] {
        if side == Modality::Left { &self.left } else { &self.right }
    }

    /// The paper's `p·f + p`, but at least 1, so that a mark which is absent differs from one which is there.
    pub fn threshold(&self) -> usize {
        (self.left.len() * (self.right.len() + 1)).max(1)
    }

    /// The members of the closure that hold on a cell: each subformula or its negation, outermost first.
    pub fn atom(&self, cell: Interval) -> Vec<(FormulaId, bool)> {
        let values = self.evaluation.values(cell);
        let is_listed =
            |id: &&FormulaId| !matches!(self.evaluation.formula().node(**id), Node::Not(_) | Node::True | Node::False);
        self.evaluation.subformulas().iter().rev().filter(is_listed).map(|&id| (id, values[id.index()])).collect()
    }

    /// What the cell asks of its neighbours on one side.
    pub fn requests(&self, cell: Interval, side: Modality) -> Vec<Request> {
        let point = if side == Modality::Left { cell.x } else { cell.y };
        self.diamonds(side).iter().copied().filter(|request| self.evaluation.is_witnessed(request.id, point)).collect()
    }

    /// The requests of that side which the cell can meet.
    pub fn observables(&self, cell: Interval, side: Modality) -> Vec<Request> {
        let values = self.evaluation.values(cell);
        self.diamonds(side).iter().copied().filter(|request| values[request.body.index()] == request.wanted).collect()
    }

    /// The nearest cell that meets a request of `cell`.
    pub fn witness(&self, request: Request, cell: Interval) -> Option<Interval> {
        self.evaluation.witness(request.id, cell)
    }

    /// For each right diamond, the row on which column `x` first meets it, if `x` makes that request.
    fn rows_met(&self, x: Point) -> Vec<Option<Point>> {
        let witness_row = |&request: &Request| Some(self.witness(request, Interval { x, y: x })?.y);
        let mut met = self.met.lock().unwrap_or_else(PoisonError::into_inner);
        met.entry(x).or_insert_with(|| self.right.iter().map(witness_row).collect()).clone()
    }

    /// A subformula or its negation, in mathematical notation.
    pub fn name(&self, id: FormulaId, value: bool) -> String {
        let formula = self.evaluation.formula();
        let text = |id| shortened(print(formula, id, Notation::Unicode));
        match formula.node(id) {
            _ if value => text(id),
            Node::Not(inner) => text(*inner),
            Node::And(_) | Node::Or(_) | Node::Implies(_) | Node::Iff(_) | Node::Len(..) => format!("¬({})", text(id)),
            _ => format!("¬{}", text(id)),
        }
    }

    pub fn request_name(&self, request: Request) -> String {
        self.name(request.body, request.wanted)
    }
}

fn shortened(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(LONGEST_NAME) {
        text.replace_range(end.., "…");
    }
    text
}
