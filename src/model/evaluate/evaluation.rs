//! A finished evaluation, whichever method made it: truth on any interval, witnesses, and where a subformula holds.

use std::borrow::Cow;

use super::bitwise::{Bits, Labelling, Labels, Thresholds};
use super::body::{Body, sought};
use super::layers::holds_by_layers;
use super::ranges::{Ranges, Survey};
use crate::limits::{Exhausted, Meter};
use crate::model::frame::Interval;
use crate::model::region::{Bounds, Region};
use crate::model::span::{Point, Span};
use crate::model::structure::Model;
use crate::syntax::{Formula, FormulaId, Length, Modality, Node};

/// Up to this many stored points, a bit for each costs less than any range.
const MOST_POINTS_ALWAYS_BITWISE: Point = 256;

/// A model with more runs to a point is not searched for regions.
const MOST_RUNS_PER_POINT: Point = 8;

/// Ranges pay once there are this many points to a region.
const POINTS_PER_REGION: Point = 16;

/// Whether `formula` is true on the anchor of `model`. A letter that the model does not list is false everywhere.
pub fn holds(formula: &Formula, model: &Model, meter: &Meter) -> Result<bool, Exhausted> {
    if !model.layers.is_empty() {
        return holds_by_layers(formula, model, meter);
    }
    Ok(Evaluation::new(formula, model, meter)?.holds())
}

/// A way to evaluate. Both give the same results, so tests compare them.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// With a bit for each point. It takes only the models that format 1 can hold.
    Bitwise(Thresholds),
    /// On ranges of points, at a cost that follows the regions.
    Ranges,
}

#[derive(Clone, Debug)]
enum Truth {
    /// With the model as runs, if it had regions.
    Bitwise(Labels, Option<Model>),
    Ranges(Ranges),
}

/// The truth of every subformula of a formula on every interval of a model.
///
/// Every id given to a method must be a subformula of the root, and every interval one of the model's.
#[derive(Clone, Debug)]
pub struct Evaluation<'a> {
    formula: Cow<'a, Formula>,
    model: Cow<'a, Model>,
    subformulas: Vec<FormulaId>,
    truth: Truth,
}

impl Truth {
    fn bitwise(
        formula: &Formula,
        ids: &[FormulaId],
        model: &Model,
        thresholds: Thresholds,
        meter: &Meter,
    ) -> Result<Self, Exhausted> {
        let runs = model.as_runs().ok_or(Exhausted::Memory)?;
        let labels = Labels::new(formula, ids, &runs, thresholds, meter)?;
        Ok(Self::Bitwise(labels, if let Cow::Owned(runs) = runs { Some(runs) } else { None }))
    }

    /// By the method that suits the model, and by the other if that one runs out of room.
    fn cheapest(formula: &Formula, ids: &[FormulaId], model: &Model, meter: &Meter) -> Result<Self, Exhausted> {
        let points = model.frame.stored_points();
        let bitwise = || Self::bitwise(formula, ids, model, Thresholds::default(), meter);
        let ranges =
            |regions, most_work| Ranges::new(formula, ids, &model.frame, regions, most_work, meter).map(Self::Ranges);
        let or_else = |first: Result<Self, Exhausted>, second: &dyn Fn() -> Result<Self, Exhausted>| match first {
            Err(Exhausted::Memory) => second(),
            done => done,
        };
        if model.is_sparse()
            || (points > MOST_POINTS_ALWAYS_BITWISE && model.size() as Point <= MOST_RUNS_PER_POINT * points)
        {
            let regions = letter_regions(formula, model, meter)?;
            let count: usize = regions.iter().map(Vec::len).sum();
            if model.is_sparse() || count as Point * POINTS_PER_REGION <= points {
                // Strides can interfere so that ranges cost more than points would.
                let by_points = (points as u64).saturating_mul(ids.len() as u64 + 16).saturating_mul(4);
                return or_else(ranges(regions, by_points), &|| {
                    or_else(bitwise(), &|| ranges(letter_regions(formula, model, meter)?, u64::MAX))
                });
            }
        }
        or_else(bitwise(), &|| ranges(letter_regions(formula, model, meter)?, u64::MAX))
    }
}

fn letter_regions(formula: &Formula, model: &Model, meter: &Meter) -> Result<Vec<Vec<Region>>, Exhausted> {
    let regions =
        |name: &String| meter.charge(1 + model.letter(name).runs().len() as u64 / 4).map(|()| model.regions_of(name));
    formula.letters().iter().map(regions).collect()
}

impl<'a> Evaluation<'a> {
    /// Evaluates every diamond and box, by the method that suits the model. Layers must fit one frame.
    pub fn new(formula: &'a Formula, model: &'a Model, meter: &Meter) -> Result<Self, Exhausted> {
        let subformulas = formula.subformulas(formula.root());
        let model = model.flattened(|_| true).ok_or(Exhausted::Memory)?;
        let truth = Truth::cheapest(formula, &subformulas, &model, meter)?;
        Ok(Self { formula: Cow::Borrowed(formula), model, subformulas, truth })
    }

    /// Evaluates every diamond and box by the given method.
    pub fn by(method: Method, formula: &'a Formula, model: &'a Model, meter: &Meter) -> Result<Self, Exhausted> {
        let subformulas = formula.subformulas(formula.root());
        let model = model.flattened(|_| true).ok_or(Exhausted::Memory)?;
        let truth = match method {
            Method::Bitwise(thresholds) => Truth::bitwise(formula, &subformulas, &model, thresholds, meter)?,
            Method::Ranges => {
                let regions = letter_regions(formula, &model, meter)?;
                Truth::Ranges(Ranges::new(formula, &subformulas, &model.frame, regions, u64::MAX, meter)?)
            }
        };
        Ok(Self { formula: Cow::Borrowed(formula), model, subformulas, truth })
    }

    /// The same evaluation with its own copy of the formula and the model.
    pub fn into_owned(self) -> Evaluation<'static> {
        let Self { formula, model, subformulas, truth } = self;
        let (formula, model) = (Cow::Owned(formula.into_owned()), Cow::Owned(model.into_owned()));
        Evaluation { formula, model, subformulas, truth }
    }

    /// The same evaluation by the range method, if that takes at most `most_work`.
    pub fn preferring_ranges(mut self, most_work: u64) -> Self {
        if let Truth::Bitwise(..) = self.truth {
            let (formula, meter) = (self.formula(), Meter::unlimited());
            let ranges = letter_regions(formula, &self.model, &meter).and_then(|regions| {
                Ranges::new(formula, &self.subformulas, &self.model.frame, regions, most_work, &meter)
            });
            self.truth = ranges.map_or(self.truth, Truth::Ranges);
        }
        self
    }

    /// Where truth changes, if the range method was used.
    pub fn survey(&self) -> Option<Survey<'_>> {
        let Truth::Ranges(ranges) = &self.truth else { return None };
        Some(Survey::new(ranges, &self.formula, &self.subformulas))
    }

    /// The formula that was evaluated.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The model on which it was evaluated.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The distinct subformulas of the root, children first.
    pub fn subformulas(&self) -> &[FormulaId] {
        &self.subformulas
    }

    /// Whether the formula is true on the anchor.
    pub fn holds(&self) -> bool {
        self.value(self.formula.root(), self.model.anchor)
    }

    /// Whether a subformula is true on an interval.
    pub fn value(&self, id: FormulaId, interval: Interval) -> bool {
        self.body_values(id, interval)[id.index()]
    }

    /// The truth of every subformula on `interval`, indexed by [`FormulaId::index`].
    pub fn values(&self, interval: Interval) -> Vec<bool> {
        self.values_of(&self.subformulas, interval)
    }

    /// Like [`Self::values`], but only for `top` and the nodes under it down to the nearest modalities.
    pub(super) fn body_values(&self, top: FormulaId, interval: Interval) -> Vec<bool> {
        self.values_of(Body::default().collect(&self.formula, top), interval)
    }

    /// Whether the diamond `id` has a witness, or the box `id` a counterexample, among the intervals that start
    /// (`<r>`) or end (`<l>`) at `point`, or anywhere (`<G>`).
    pub fn is_witnessed(&self, id: FormulaId, point: Point) -> bool {
        let is_global = matches!(sought(self.formula.node(id)), Some((Modality::Global, ..)));
        match &self.truth {
            Truth::Bitwise(labels, _) if is_global => labels.witnessed(id).constant() != Some(false),
            Truth::Bitwise(labels, _) => labels.witnessed(id).contains(point),
            Truth::Ranges(ranges) => ranges.is_witnessed(id, point),
        }
    }

    /// The points outside which every subformula repeats with the loops. They include the stored ones.
    pub fn irregular_points(&self) -> Span {
        let hull = |a: Span, b: Span| a.start.min(b.start)..a.end.max(b.end);
        let stored = self.model.frame.stored();
        match &self.truth {
            Truth::Bitwise(labels, _) => {
                labels.witnessed.iter().flatten().flat_map(|points| points.zones().cloned()).fold(stored, hull)
            }
            Truth::Ranges(ranges) => ranges.irregular_points().map(Bounds::span).into_iter().fold(stored, hull),
        }
    }

    /// The shortest witness of a diamond that holds on `interval`, or the shortest counterexample to a box that fails.
    /// For `<G>` and `[G]` it starts near `interval`.
    pub fn witness(&self, id: FormulaId, interval: Interval) -> Option<Interval> {
        self.metered_witness(id, interval, &Meter::unlimited())
    }

    /// The same, with the work counted on a meter that has no limit.
    pub(crate) fn metered_witness(&self, id: FormulaId, interval: Interval, meter: &Meter) -> Option<Interval> {
        let (modality, body, wanted) = sought(self.formula.node(id))?;
        let point = if modality == Modality::Right { interval.y } else { interval.x };
        if !self.is_witnessed(id, point) {
            return None;
        }
        match &self.truth {
            Truth::Bitwise(labels, runs) => {
                let point = if modality == Modality::Global { labels.witnessed(id).nearest(point)? } else { point };
                self.labelling(labels, runs).witness(id, point, meter)
            }
            Truth::Ranges(ranges) => ranges.witness(id, (modality, body, wanted), point, meter).ok()?,
        }
    }

    /// For each of the `columns`, those of the `rows` on which `id` holds. Points outside the model hold nothing.
    pub fn cells(&self, id: FormulaId, columns: Span, rows: Span) -> Vec<Bits> {
        if let Truth::Bitwise(labels, runs) = &self.truth {
            return self.labelling(labels, runs).cells(id, columns, rows);
        }
        let column = |x: Point| {
            let mut bits = Bits::new(rows.clone());
            match self.regions(id, &Region::block(Bounds::at(x), Bounds::of(&rows)), usize::MAX) {
                Some(regions) => regions.iter().for_each(|region| bits.add_span(&region.ends.span())),
                None => {
                    let is_true =
                        |&y: &Point| self.model.frame.contains(Interval { x, y }) && self.value(id, Interval { x, y });
                    rows.clone().filter(is_true).for_each(|y| bits.add_word(y, 1));
                }
            }
            bits
        };
        columns.map(column).collect()
    }

    /// The cells of a finite window on which `id` holds, as tight regions.
    ///
    /// `None` if that takes more than `most` regions, or if the bitwise method was used: then ask for [`Self::cells`].
    pub fn regions(&self, id: FormulaId, window: &Region, most: usize) -> Option<Vec<Region>> {
        let Truth::Ranges(ranges) = &self.truth else { return None };
        ranges.regions(&self.formula, id, window, most).ok()
    }

    fn labelling<'b>(&'b self, labels: &'b Labels, runs: &'b Option<Model>) -> Labelling<'b> {
        Labelling { formula: &self.formula, model: runs.as_ref().unwrap_or(&self.model), labels }
    }

    fn values_of(&self, ids: &[FormulaId], interval: Interval) -> Vec<bool> {
        let mut values = vec![false; self.formula.node_count()];
        for &id in ids {
            let value = |id: &FormulaId| values[id.index()];
            values[id.index()] = match self.formula.node(id) {
                Node::True => true,
                Node::False => false,
                Node::Pi => interval.length() == 0,
                Node::Len(comparison, constant) => {
                    comparison.lengths(*constant).contains(&(interval.length() as Length))
                }
                Node::Letter(letter) => self.model.letter_holds(&self.formula.letters()[letter.index()], interval),
                Node::Not(a) => !value(a),
                Node::And(all) => all.iter().all(value),
                Node::Or(all) => all.iter().any(value),
                Node::Implies([a, b]) => !value(a) || value(b),
                Node::Iff([a, b]) => value(a) == value(b),
                node @ (Node::Diamond(modality, _) | Node::Box(modality, _)) => {
                    let point = if *modality == Modality::Left { interval.x } else { interval.y };
                    self.is_witnessed(id, point) != matches!(node, Node::Box(..))
                }
            };
        }
        values
    }
}
