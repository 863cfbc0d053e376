//! What a model is: a frame, an anchor, and the letters on the stored cells.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::compact;
use super::error::{ModelError, require};
use super::frame::{Frame, Interval, Loop, MAX_COORDINATE, Run, normalise};
use super::letter::Letter;
use super::region::{Bounds, Region};
use super::span::{Point, Span};

/// The most points that a model in format 1 may store.
pub const MAX_POINTS: Point = 1_000_000;

/// No point of a model in format 1 is further than this from 0.
pub(super) const MAX_FORMAT_1_COORDINATE: Point = 1_000_000_000_000_000;

/// The most runs that a model may have, over all its letters.
pub const MAX_RUNS: usize = 4_000_000;

/// The most regions of several columns that a model may have, over all its letters.
pub(super) const MAX_REGIONS: usize = 100_000;

/// A model of at most this many points keeps its regions as runs.
const MOST_POINTS_AS_RUNS: Point = 1_000;

/// Regions with more columns than this, overlaps counted, are never turned into runs.
const MOST_COLUMNS_EXPANDED: Point = 8 * MAX_RUNS as Point;

/// A finite or periodic model, with the interval on which its formula holds.
///
/// Its size follows its events and not its points: a letter on every point of a day takes as little room as one cell.
#[derive(Clone, Debug)]
pub struct Model {
    /// The stored points and their loops.
    #[doc(hidden)]
    pub frame: Frame,
    /// The stored interval on which the formula is read.
    #[doc(hidden)]
    pub anchor: Interval,
    /// For each letter, its runs: sorted, and neither overlapping nor touching.
    #[doc(hidden)]
    pub letters: BTreeMap<String, Vec<Run>>,
    /// For some of those letters, the tight regions of several columns on which they hold as well. They may overlap.
    #[doc(hidden)]
    pub regions: BTreeMap<String, Vec<Region>>,
    /// Further models on the same order and anchor, whose letters hold too. They have no layers of their own.
    ///
    /// The fields above, and the hidden methods that read them, tell only of the first layer.
    #[doc(hidden)]
    pub layers: Vec<Model>,
}

impl Model {
    /// The interval on which the formula holds.
    pub fn anchor(&self) -> Interval {
        self.anchor
    }

    /// Whether the letter holds on an interval of the model, stored or unrolled.
    pub fn letter_holds(&self, name: &str, interval: Interval) -> bool {
        self.frame.contains(interval)
            && self.all_layers().any(|layer| {
                let stored = layer.frame.fold(interval);
                layer.letter(name).holds(stored)
                    || layer.wide_regions(name).iter().any(|region| region.contains(stored))
            })
    }

    pub(super) fn letter(&self, name: &str) -> Letter<'_> {
        Letter::new(&self.frame, self.letters.get(name).map_or(&[], Vec::as_slice))
    }

    pub(super) fn wide_regions(&self, name: &str) -> &[Region] {
        self.regions.get(name).map_or(&[], Vec::as_slice)
    }
}

#[doc(hidden)]
impl Model {
    /// A model from runs in any order, which may overlap.
    pub fn new(frame: Frame, anchor: Interval, mut letters: BTreeMap<String, Vec<Run>>) -> Result<Self, ModelError> {
        frame.check()?;
        let Frame { from, to, .. } = frame;
        require(frame.stores(anchor), || {
            format!("the anchor {anchor} must be an interval [x,y] with {from} ≤ x ≤ y ≤ {to}")
        })?;
        for (name, runs) in &mut letters {
            for &Run { x, first, last } in runs.iter() {
                require(from <= x && x <= first && first <= last && last <= to, || {
                    format!(
                        "the run [{x}, {first}, {last}] of letter {name:?} must be [x, y1, y2] with {from} ≤ x ≤ y1 ≤ y2 ≤ {to}"
                    )
                })?;
            }
            normalise(runs);
        }
        let runs: usize = letters.values().map(Vec::len).sum();
        require(runs <= MAX_RUNS, || format!("the model has {runs} runs, and the limit is {MAX_RUNS}"))?;
        Ok(Self { frame, anchor, letters, regions: BTreeMap::new(), layers: Vec::new() })
    }

    /// A model from regions in any order, which may overlap. Their cells outside the stored ones are dropped.
    pub fn from_regions(
        frame: Frame,
        anchor: Interval,
        letters: BTreeMap<String, Vec<Region>>,
    ) -> Result<Self, ModelError> {
        Self::new(frame, anchor, BTreeMap::new())?.with_regions(letters)
    }

    /// The model with its letters on these regions too.
    pub(super) fn with_regions(mut self, letters: BTreeMap<String, Vec<Region>>) -> Result<Self, ModelError> {
        for (name, added) in letters {
            let mut wide = self.regions.remove(&name).unwrap_or_default();
            let runs = self.letters.entry(name.clone()).or_default();
            for region in added {
                match checked(region, &name)?.clipped(&self.frame.stored_cells()) {
                    Some(region) if region.starts.count() == 1 => runs.extend(region.runs()),
                    region => wide.extend(region),
                }
            }
            wide.sort_unstable();
            wide.dedup();
            self.regions.extend((!wide.is_empty()).then_some((name, wide)));
        }
        let count: usize = self.regions.values().map(Vec::len).sum();
        require(count <= MAX_REGIONS, || format!("the model has {count} regions, and the limit is {MAX_REGIONS}"))?;
        let model = Self { regions: self.regions, ..Self::new(self.frame, self.anchor, self.letters)? };
        let is_small = Self::keeps_runs(&model.frame) && !model.regions.is_empty();
        Ok(is_small.then(|| model.as_runs().map(Cow::into_owned)).flatten().unwrap_or(model))
    }

    /// Whether a model on this frame is small enough to keep its regions as runs.
    pub(crate) fn keeps_runs(frame: &Frame) -> bool {
        frame.stored_points() <= MOST_POINTS_AS_RUNS
    }

    /// Whether the runs alone do not tell the letters, or the points are too many to visit.
    pub fn is_sparse(&self) -> bool {
        !self.regions.is_empty() || !self.layers.is_empty() || self.frame.stored_points() > MAX_POINTS
    }

    /// How many runs and regions the model has.
    pub fn size(&self) -> usize {
        self.letters.values().map(Vec::len).chain(self.regions.values().map(Vec::len)).sum()
    }

    /// The same model with runs only, if format 1 can hold it.
    pub fn as_runs(&self) -> Option<Cow<'_, Self>> {
        let Frame { from, to, .. } = self.frame;
        if !self.layers.is_empty() || self.frame.stored_points() > MAX_POINTS || to.max(-from) > MAX_FORMAT_1_COORDINATE
        {
            return None;
        }
        if self.regions.is_empty() {
            return Some(Cow::Borrowed(self));
        }
        if self.regions.values().flatten().map(Region::column_count).sum::<Point>() > MOST_COLUMNS_EXPANDED {
            return None;
        }
        let (mut letters, mut room) = (BTreeMap::new(), MAX_RUNS);
        for (name, runs) in &self.letters {
            let runs = compact::runs_of(runs, self.wide_regions(name), room)?;
            room -= runs.len();
            letters.insert(name.clone(), runs);
        }
        Some(Cow::Owned(Self {
            frame: self.frame,
            anchor: self.anchor,
            letters,
            regions: BTreeMap::new(),
            layers: Vec::new(),
        }))
    }

    /// The same model with regions in place of long rows of runs, where that makes it much smaller.
    pub fn compacted(&self) -> Cow<'_, Self> {
        if Self::keeps_runs(&self.frame) || !self.layers.is_empty() {
            return Cow::Borrowed(self);
        }
        let letters = self.letters.keys().map(|name| (name.clone(), self.regions_of(name))).collect();
        let compact = Self::from_regions(self.frame, self.anchor, letters).ok();
        compact.filter(|compact| 4 * compact.size() < self.size()).map_or(Cow::Borrowed(self), Cow::Owned)
    }

    /// Tight regions that together hold the stored cells of a letter. Runs that line up come as one region.
    pub fn regions_of(&self, name: &str) -> Vec<Region> {
        [&compact::regions_of(self.letter(name).runs()), self.wide_regions(name)].concat()
    }

    /// The stored points on whose point interval a letter holds: sorted ranges, each with its stride. They may overlap.
    pub fn points_of(&self, name: &str) -> Vec<(Bounds, Point)> {
        let diagonal = Region { lengths: Bounds::at(0), ..Region::ALL };
        let mut points: Vec<_> = self
            .regions_of(name)
            .iter()
            .filter_map(|region| region.clipped(&diagonal))
            .map(|part| (part.starts, part.stride))
            .collect();
        points.sort_unstable();
        points
    }

    /// The cells of a letter within a finite window, unrolled as far as needed; `None` if they take over `most` regions.
    pub fn unrolled_regions(&self, name: &str, window: &Region, most: usize) -> Option<Vec<Region>> {
        self.frame.unrolled(&self.regions_of(name), window, most)
    }

    /// The runs of a letter within some columns and rows, unrolled as far as needed, and normalised.
    pub fn unrolled_runs(&self, name: &str, columns: Span, rows: Span) -> Vec<Run> {
        let (mut letter, mut runs, wide) = (self.letter(name), Vec::new(), self.wide_regions(name));
        let end = if self.frame.future.is_some() { rows.end } else { rows.end.min(self.frame.to + 1) };
        for x in columns.filter(|&x| self.frame.contains(Interval { x, y: x })) {
            let rows = rows.start.max(x)..end;
            let mut add = |span: Span| runs.push(Run { x, first: span.start, last: span.end - 1 });
            if wide.is_empty() {
                letter.column(x, &rows, add);
            } else {
                let stored = self.stored_columns(name, x, &rows);
                Letter::new(&self.frame, &stored).column(x, &rows, &mut add);
            }
        }
        normalise(&mut runs);
        runs
    }

    /// The runs of the stored columns to which these rows of column `x` fold.
    fn stored_columns(&self, name: &str, x: Point, rows: &Span) -> Vec<Run> {
        let (own, mut runs, mut y) = (self.letter(name).runs(), Vec::new(), rows.start);
        let mut previous = None;
        while y < rows.end {
            let column = self.frame.fold(Interval { x, y }).x;
            if previous.replace(column) != Some(column) {
                let first = own.partition_point(|run| run.x < column);
                runs.extend(own[first..].iter().take_while(|run| run.x == column));
                let parts = self.wide_regions(name).iter().map(|region| region.rows(column));
                runs.extend(parts.filter(|part| !part.is_empty()).map(|Bounds { first, last }| Run {
                    x: column,
                    first,
                    last,
                }));
            }
            // The column moves once for each period of rows above the stored ones, until it has passed the cut.
            match self.frame.future.filter(|future| column >= future.cut) {
                Some(future) if y > self.frame.to => y += future.period - (y - self.frame.to - 1) % future.period,
                Some(_) => y = self.frame.to + 1,
                None => break,
            }
        }
        normalise(&mut runs);
        runs
    }

    /// The model with `distance` added to every point, which only ℤ allows.
    pub fn shifted(&self, distance: Point) -> Result<Self, ModelError> {
        require(distance.unsigned_abs() <= 2 * MAX_COORDINATE as u64, || {
            format!("the stored points must lie within {MAX_COORDINATE} of 0")
        })?;
        let Frame { from, to, future, past } = self.frame;
        let [future, past] =
            [future, past].map(|repeat| repeat.map(|repeat| Loop { cut: repeat.cut + distance, ..repeat }));
        let mut model = self.clone();
        model.frame = Frame { from: from + distance, to: to + distance, future, past };
        model.frame.check()?;
        model.anchor = Interval { x: self.anchor.x + distance, y: self.anchor.y + distance };
        for run in model.letters.values_mut().flatten() {
            *run = Run { x: run.x + distance, first: run.first + distance, last: run.last + distance };
        }
        model.regions.values_mut().flatten().for_each(|region| *region = region.shifted(distance));
        model.layers = self.layers.iter().map(|layer| layer.shifted(distance)).collect::<Result<_, _>>()?;
        Ok(model)
    }

    /// The model with other names for its letters. `Err` has a name that two of them would share.
    pub fn renamed(mut self, rename: impl Fn(&str) -> String) -> Result<Self, String> {
        self.rename(&rename)?;
        self.layers.iter_mut().try_for_each(|layer| layer.rename(&rename))?;
        Ok(self)
    }

    fn rename(&mut self, rename: &dyn Fn(&str) -> String) -> Result<(), String> {
        for (old, runs) in std::mem::take(&mut self.letters) {
            if self.letters.insert(rename(&old), runs).is_some() {
                return Err(rename(&old));
            }
        }
        self.regions = std::mem::take(&mut self.regions).into_iter().map(|(old, all)| (rename(&old), all)).collect();
        Ok(())
    }
}

/// The region with bounds that are safe to add, if its stride makes sense.
pub(super) fn checked(region: Region, name: &str) -> Result<Region, ModelError> {
    let [starts, ends, lengths] =
        [region.starts, region.ends, region.lengths].map(|bounds| Bounds::new(bounds.first, bounds.last));
    let stride = region.stride;
    require((1..=2 * MAX_COORDINATE).contains(&stride), || {
        format!(
            "a region of letter {name:?} has the stride {stride}, which must be between 1 and {}",
            2 * MAX_COORDINATE
        )
    })?;
    require(stride == 1 || starts.first > Bounds::ALL.first, || {
        format!("a region of letter {name:?} has a stride, but no first start to count it from")
    })?;
    Ok(Region { starts, ends, lengths, stride })
}

/// Models are equal when their files are.
impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        let same_runs = || self.as_runs().zip(other.as_runs()).is_some_and(|(a, b)| a.letters == b.letters);
        (self.frame, self.anchor, &self.layers) == (other.frame, other.anchor, &other.layers)
            && ((&self.letters, &self.regions) == (&other.letters, &other.regions) || same_runs())
    }
}

impl Eq for Model {}
