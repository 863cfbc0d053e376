//! A model labelled with the closure of a formula: atoms, requests and their witnesses.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::{Budget, TooLarge};
use super::tally::Tallies;
use crate::model::{Evaluation, Frame, Interval, Point, Region, Span, sought};
use crate::syntax::{Comparison, Formula, FormulaId, Modality, Node, Notation, print};

/// With a `k` above this, rows are too wide to read cell by cell even in a small model.
const LARGEST_K_BY_CELL: Point = 200;

/// A model with more runs than this is not evaluated again on ranges, and no model is for longer than that work.
const MOST_RUNS_AS_RANGES: usize = 2_000;
const MOST_WORK_AS_RANGES: u64 = 200_000;

/// A model with more runs than this, and several to a point, is not searched for regions.
const MOST_RUNS_AS_REGIONS: usize = 300_000;

/// Longer formulas are cut short in sentences and tables.
const LONGEST_NAME: usize = 90;

/// What a diamond asks for, or what would break a box: the paper's `ψ` in `◇ψ`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    /// The diamond or the box.
    pub id: FormulaId,
    pub(super) body: FormulaId,
    pub(super) wanted: bool,
}

/// A model labelled with the closure of a formula.
#[derive(Debug)]
pub struct Compass {
    /// The truth of every subformula on every cell.
    pub evaluation: Evaluation<'static>,
    /// The paper's `k`, at least 1: from this length on, length constraints cannot tell intervals apart.
    pub k: Point,
    left: Vec<Request>,
    pub(super) right: Vec<Request>,
    /// The points outside which every subformula repeats with the loops.
    pub(super) irregular: Span,
    /// The work of evaluating every subformula on one cell.
    pub(super) cell_work: usize,
    /// The letters of the model that the formula lacks.
    other_letters: Vec<String>,
    regions: OnceLock<Option<Vec<Vec<Region>>>>,
    goals: OnceLock<Vec<Interval>>,
    met: Mutex<FxHashMap<Point, RowsMet>>,
    pub(super) tallies: Tallies,
    wording: Wording,
}

/// Writes a subformula of a formula in at most about so many characters.
type Say = dyn Fn(&Formula, FormulaId, usize) -> String + Send + Sync;

struct Wording(Box<Say>);

impl std::fmt::Debug for Wording {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("Wording")
    }
}

/// For each right diamond, the row on which a column first meets it, if the column makes that request.
type RowsMet = Arc<[Option<Point>]>;

impl Compass {
    /// Labels the model of an evaluation with its formula.
    pub fn new(mut evaluation: Evaluation<'static>) -> Self {
        let (mut k, mut left, mut right) = (1, Vec::new(), Vec::new());
        for &id in evaluation.subformulas() {
            match (evaluation.formula().node(id), sought(evaluation.formula().node(id))) {
                (&Node::Len(Comparison::Less | Comparison::AtLeast, constant), _) => k = k.max(constant as Point),
                (&Node::Len(_, constant), _) => k = k.max(constant as Point + 1),
                (_, Some((Modality::Left, body, wanted))) => left.push(Request { id, body, wanted }),
                (_, Some((Modality::Right, body, wanted))) => right.push(Request { id, body, wanted }),
                _ => {}
            }
        }
        if k > LARGEST_K_BY_CELL && evaluation.model().size() <= MOST_RUNS_AS_RANGES {
            evaluation = evaluation.preferring_ranges(MOST_WORK_AS_RANGES);
        }
        let (formula, model) = (evaluation.formula(), evaluation.model());
        let own: FxHashSet<&String> = formula.letters().iter().collect();
        let other_letters = model.letters.keys().filter(|name| !own.contains(name)).cloned().collect();
        let regions: usize = model.regions.values().map(Vec::len).sum();
        let cell_work = 8 + formula.node_count() / 3 + 7 * own.len() + regions / 8;
        let irregular = evaluation.irregular_points();
        let (regions, goals, met, tallies) = Default::default();
        let wording = Wording(Box::new(|formula, id, most| shortened(print(formula, id, Notation::Unicode), most)));
        Self { evaluation, k, left, right, irregular, cell_work, other_letters, regions, goals, met, tallies, wording }
    }

    /// Has `say` write the subformulas in every name and sentence. It gets the formula, the id and the most characters.
    pub fn worded(self, say: impl Fn(&Formula, FormulaId, usize) -> String + Send + Sync + 'static) -> Self {
        Self { wording: Wording(Box::new(say)), ..self }
    }

    /// The stored points of the model, and their loops.
    pub fn frame(&self) -> Frame {
        self.evaluation.model().frame
    }

    /// The letters in the order of their glyphs: the formula's, then any others of the model.
    pub fn letters(&self) -> Vec<&str> {
        self.evaluation.formula().letters().iter().chain(&self.other_letters).map(String::as_str).collect()
    }

    /// The stored cells of each of [`Self::letters`], as regions. `None` in a very large and crowded model.
    pub fn regions(&self) -> Option<&[Vec<Region>]> {
        let model = self.evaluation.model();
        let regions = self.regions.get_or_init(|| {
            let is_crowded =
                model.size() > MOST_RUNS_AS_REGIONS && model.size() as Point > 4 * model.frame.stored_points();
            (!is_crowded).then(|| self.letters().into_iter().map(|name| model.regions_of(name)).collect())
        });
        regions.as_deref()
    }

    pub(super) fn budget(&self, task: &'static str) -> Budget {
        Budget::new(task, self.frame().stored_points(), self.evaluation.subformulas().len())
    }

    /// The anchor, and a witness of each true `<G>`.
    pub(super) fn goals(&self, budget: &Budget) -> Result<&[Interval], TooLarge> {
        if let Some(goals) = self.goals.get() {
            return Ok(goals);
        }
        let mut goals = vec![self.evaluation.model().anchor];
        for &id in self.evaluation.subformulas() {
            if let Some((Modality::Global, ..)) = sought(self.evaluation.formula().node(id)) {
                goals.extend(self.witness_within(id, goals[0], budget)?);
            }
        }
        goals.sort_unstable();
        goals.dedup();
        Ok(self.goals.get_or_init(|| goals))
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

    pub(super) fn witness_within(
        &self,
        id: FormulaId,
        cell: Interval,
        budget: &Budget,
    ) -> Result<Option<Interval>, TooLarge> {
        let witness = self.evaluation.metered_witness(id, cell, &budget.meter);
        budget.spend(1 + witness.map_or(0, |_| 40 + self.evaluation.formula().node_count() / 64))?;
        Ok(witness)
    }

    pub(super) fn rows_met(&self, x: Point, budget: &Budget) -> Result<RowsMet, TooLarge> {
        let mut met = self.met.lock().unwrap_or_else(PoisonError::into_inner);
        budget.spend(1 + self.right.len() / 8)?;
        if let Some(known) = met.get(&x) {
            return Ok(known.clone());
        }
        let row =
            |request: &Request| Ok(self.witness_within(request.id, Interval { x, y: x }, budget)?.map(|cell| cell.y));
        let rows: RowsMet = self.right.iter().map(row).collect::<Result<_, _>>()?;
        met.insert(x, rows.clone());
        Ok(rows)
    }

    /// A subformula or its negation, in mathematical notation.
    pub fn name(&self, id: FormulaId, value: bool) -> String {
        let formula = self.evaluation.formula();
        let text = |id| (self.wording.0)(formula, id, LONGEST_NAME);
        match formula.node(id) {
            _ if value => text(id),
            Node::Not(inner) => text(*inner),
            Node::And(_) | Node::Or(_) | Node::Implies(_) | Node::Iff(_) | Node::Len(..) => format!("¬({})", text(id)),
            _ => format!("¬{}", text(id)),
        }
    }

    /// What a request asks for, in mathematical notation.
    pub fn request_name(&self, request: Request) -> String {
        self.name(request.body, request.wanted)
    }
}

fn shortened(mut text: String, most: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(most) {
        text.replace_range(end.., "…");
    }
    text
}
