//! Changes that a person makes to a model. Each gives a well-formed model or says why it cannot.

use std::collections::BTreeMap;

use super::error::{ModelError, require};
use super::frame::{Domain, Frame, Interval, Loop, Run};
use super::region::{Bounds, Region};
use super::span::Point;
use super::structure::{MAX_RUNS, Model};

/// Up to this many points, unrolling column by column is cheapest.
const MOST_POINTS_BY_COLUMN: Point = 1_000;

/// One change to a model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Flips a letter on the stored cell that this one repeats.
    Toggle(String, Interval),
    /// Moves the anchor.
    Anchor(Interval),
    /// Stores one more point at the right end.
    AddPoint,
    /// Takes a point out, with its row and its column.
    RemovePoint(Point),
    /// Replaces the future loop.
    Future(Loop),
    /// Replaces the past loop.
    Past(Loop),
}

#[doc(hidden)]
impl Model {
    /// Five points without letters.
    pub fn blank(domain: Domain) -> Self {
        let from = if domain == Domain::Int { -1 } else { 0 };
        let future = (domain != Domain::Finite).then_some(Loop { period: 1, cut: from + 1 });
        let past = (domain == Domain::Int).then_some(Loop { period: 1, cut: from + 3 });
        Self {
            frame: Frame { from, to: from + 4, future, past },
            anchor: Interval { x: 0, y: 1 },
            letters: BTreeMap::new(),
            regions: BTreeMap::new(),
            layers: Vec::new(),
        }
    }

    /// The model after a change. A cut that no longer fits moves to the nearest place that does.
    pub fn edited(&self, edit: &Edit) -> Result<Self, ModelError> {
        require(self.layers.is_empty(), || "a model of several layers cannot be edited".into())?;
        let mut model = self.clone();
        match *edit {
            Edit::Toggle(ref name, cell) => model.toggle(name, cell),
            Edit::Anchor(cell) => model.anchor = cell,
            Edit::AddPoint => model = self.try_within(Frame { to: self.frame.to + 1, ..self.frame })?,
            Edit::RemovePoint(point) => return self.without_point(point),
            Edit::Future(repeat) => model.frame.future = Some(repeat),
            Edit::Past(repeat) => model.frame.past = Some(repeat),
        }
        let Self { frame, anchor, letters, regions, .. } = model;
        let is_sane = [frame.future, frame.past]
            .iter()
            .flatten()
            .all(|repeat| (1..=frame.stored_points()).contains(&repeat.period));
        let frame = Some(frame).filter(|_| is_sane).and_then(Frame::with_fitting_cuts).unwrap_or(frame);
        Self::new(frame, anchor, letters)?.with_regions(regions)
    }

    fn toggle(&mut self, name: &str, cell: Interval) {
        let was_true = self.letter_holds(name, cell);
        let cell @ Interval { x, y } = if self.frame.contains(cell) { self.frame.fold(cell) } else { cell };
        let runs = self.letters.entry(name.to_owned()).or_default();
        if !was_true {
            return runs.push(Run { x, first: y, last: y });
        }
        if let Some(position) = runs.iter().position(|run| run.x == x && (run.first..=run.last).contains(&y)) {
            let rest = [Run { last: y - 1, ..runs[position] }, Run { first: y + 1, ..runs[position] }];
            runs.splice(position..=position, rest.into_iter().filter(|run| run.first <= run.last));
        }
        if let Some(regions) = self.regions.get_mut(name) {
            let [left, right] = around(x).map(|columns| Region::block(columns, Bounds::ALL));
            let [below, above] = around(y).map(|rows| Region::block(Bounds::at(x), rows));
            for region in regions.extract_if(.., |region| region.contains(cell)).collect::<Vec<_>>() {
                regions.extend([left, right, below, above].iter().filter_map(|window| region.clipped(window)));
            }
        } else if runs.is_empty() {
            self.letters.remove(name);
        }
    }

    /// The model's cells, unrolled or cut to another frame. The caller sees to it that they take few enough runs.
    pub fn within(&self, frame: Frame) -> Self {
        let first = self.within_by_regions(frame).unwrap_or_else(|| self.within_by_columns(frame));
        Self { layers: self.layers.clone(), ..first }
    }

    fn try_within(&self, frame: Frame) -> Result<Self, ModelError> {
        frame.check()?;
        let by_columns = || {
            (!self.is_sparse() || frame.stored_points() <= MOST_POINTS_BY_COLUMN).then(|| self.within_by_columns(frame))
        };
        let model = self.within_by_regions(frame).or_else(by_columns);
        model.ok_or_else(|| ModelError(format!("unrolled so far, the model would have over {MAX_RUNS} runs")))
    }

    fn within_by_columns(&self, frame: Frame) -> Self {
        let runs = |name: &String| (name.clone(), self.unrolled_runs(name, frame.stored(), frame.stored()));
        let letters = self.letters.keys().map(runs).collect();
        Self { frame, anchor: self.anchor, letters, regions: BTreeMap::new(), layers: Vec::new() }
    }

    /// A model with runs only keeps to runs, as long as format 1 can hold it.
    fn within_by_regions(&self, frame: Frame) -> Option<Self> {
        if frame.stored_points() <= MOST_POINTS_BY_COLUMN {
            return None;
        }
        let regions =
            |name: &String| Some((name.clone(), self.unrolled_regions(name, &frame.stored_cells(), MAX_RUNS)?));
        let letters = self.letters.keys().map(regions).collect::<Option<_>>()?;
        // Neither the anchor nor the loops need fit the new frame yet.
        let plain = Frame {
            future: Some(Loop { period: 1, cut: frame.to }),
            past: Some(Loop { period: 1, cut: frame.from }),
            ..frame
        };
        let model = Self::from_regions(plain, Interval { x: frame.from, y: frame.from }, letters).ok()?;
        let runs = self.regions.is_empty().then(|| model.as_runs().map(std::borrow::Cow::into_owned)).flatten();
        Some(Self { frame, anchor: self.anchor, ..runs.unwrap_or(model) })
    }

    /// The later points move down by one, and the next one takes this one's part in the frame and the anchor.
    fn without_point(&self, gone: Point) -> Result<Self, ModelError> {
        require(self.frame.stored_points() > 1 && self.frame.stored().contains(&gone), || {
            format!("point {gone} cannot go: it is the only one, or it is not stored")
        })?;
        let outside = |run: &Run| {
            let run = Run { last: run.last - Point::from(run.last == gone), ..*run };
            (run.x != gone && run.first <= run.last).then_some(run)
        };
        let [before, after] = around(gone);
        let moved = |region: &Region| {
            let across = region.clipped(&Region::block(before, after));
            [
                region.clipped(&Region::block(before, before)),
                across.map(|part| Region { ends: part.ends.shifted(-1), lengths: part.lengths.shifted(-1), ..part }),
                region.clipped(&Region::block(after, after)).map(|part| part.shifted(-1)),
            ]
        };
        let regions = self
            .regions
            .iter()
            .map(|(name, regions)| (name.clone(), regions.iter().flat_map(moved).flatten().collect()));
        let number = |point: Point| (point - Point::from(point > gone)).min(self.frame.to - 1);
        self.renumbered_runs(number, outside)?.with_regions(regions.collect())
    }

    /// A model without regions, with new numbers for its points, and with what `keep` leaves of each run.
    pub fn renumbered(
        &self,
        number: impl Fn(Point) -> Point,
        keep: impl Fn(&Run) -> Option<Run>,
    ) -> Result<Self, ModelError> {
        require(self.regions.is_empty(), || "a model with regions cannot be renumbered point by point".into())?;
        self.renumbered_runs(number, keep)
    }

    fn renumbered_runs(
        &self,
        number: impl Fn(Point) -> Point,
        keep: impl Fn(&Run) -> Option<Run>,
    ) -> Result<Self, ModelError> {
        let Self { frame, anchor, letters, .. } = self;
        let [future, past] =
            [frame.future, frame.past].map(|repeat| repeat.map(|repeat| Loop { cut: number(repeat.cut), ..repeat }));
        let frame = Frame { from: number(frame.from), to: number(frame.to), future, past };
        let run = |Run { x, first, last }| Run { x: number(x), first: number(first), last: number(last) };
        Self::new(
            frame.with_fitting_cuts().unwrap_or(frame),
            Interval { x: number(anchor.x), y: number(anchor.y) },
            letters
                .iter()
                .map(|(name, runs)| (name.clone(), runs.iter().filter_map(&keep).map(run).collect()))
                .collect(),
        )
    }
}

/// The points before one, and those after it.
fn around(point: Point) -> [Bounds; 2] {
    [Bounds::at_most(point - 1), Bounds::at_least(point + 1)]
}
