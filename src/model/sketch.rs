//! Builds a model from events that happen once or recur, and works out a frame that is deep enough for them.

use std::collections::BTreeMap;

use super::error::{ModelError, require};
use super::frame::{Frame, Interval, Loop, MAX_COORDINATE};
use super::region::{Bounds, ENDLESS, Region};
use super::span::Point;
use super::structure::{MAX_RUNS, Model, checked};

/// Where a region of a [`Sketch`] has copies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repeat {
    /// Nowhere.
    Once,
    /// After every multiple of the future period.
    Future,
    /// Before every multiple of the past period.
    Past,
}

/// Letters on regions of the whole order. A region may be endless, and its cells outside the order are dropped.
#[derive(Clone, Debug)]
pub struct Sketch {
    line: Bounds,
    past: Option<Point>,
    future: Option<Point>,
    fewest_points: Point,
    events: Vec<(String, Region, Repeat)>,
}

impl Sketch {
    /// The points from 0 to `last`.
    pub fn finite(last: Point) -> Self {
        Self { line: Bounds::new(0, last), past: None, future: None, fewest_points: 1, events: Vec::new() }
    }

    /// The natural numbers.
    pub fn nat(period: Point) -> Self {
        Self { future: Some(period), ..Self::finite(ENDLESS) }
    }

    /// The integers.
    pub fn int(past_period: Point, future_period: Point) -> Self {
        Self { line: Bounds::ALL, past: Some(past_period), ..Self::nat(future_period) }
    }

    /// Puts a letter on a region and its copies. On a side without a loop there are no copies.
    pub fn add(&mut self, letter: &str, region: Region, repeat: Repeat) {
        self.events.push((letter.to_owned(), region, repeat));
    }

    /// Makes an infinite model store at least so many points.
    pub fn store(&mut self, points: Point) {
        self.fewest_points = points.clamp(1, 2 * MAX_COORDINATE);
    }

    /// The model, unless it would have to store a point beyond [`MAX_COORDINATE`].
    pub fn model(&self, anchor: Interval) -> Result<Model, ModelError> {
        for period in self.past.into_iter().chain(self.future) {
            require((1..=MAX_COORDINATE).contains(&period), || {
                format!("a period is {period}, but must be between 1 and {MAX_COORDINATE}")
            })?;
        }
        let mut events = Vec::new();
        for (name, region, repeat) in &self.events {
            let Some(region) = checked(*region, name)?.tight() else { continue };
            let numbers = [region.starts, region.ends, region.lengths].map(|bounds| [bounds.first, bounds.last]);
            let is_near = |[first, last]: [Point; 2]| {
                (first == -ENDLESS || first.abs() <= 2 * MAX_COORDINATE)
                    && (last == ENDLESS || last.abs() <= 2 * MAX_COORDINATE)
            };
            require(numbers.into_iter().all(is_near), || {
                format!("letter {name:?} lies further than {MAX_COORDINATE} from 0")
            })?;
            let mut periods = self.future.into_iter().chain(self.past.filter(|_| *repeat == Repeat::Past));
            require(region.starts.last < ENDLESS || periods.all(|period| period % region.stride == 0), || {
                format!("letter {name:?} has an endless stride of {}, which must divide the period", region.stride)
            })?;
            let step = match repeat {
                Repeat::Once => 0,
                Repeat::Future => self.future.unwrap_or(0),
                Repeat::Past => -self.past.unwrap_or(0),
            };
            events.push((name, region, step));
        }
        let frame = self.frame(anchor, events.iter().map(|&(_, region, step)| (region, step)));
        frame.check()?;
        let mut letters: BTreeMap<String, Vec<Region>> = BTreeMap::new();
        let mut room = MAX_RUNS;
        for (name, region, step) in events {
            let copies = copies(region, step, &frame, room);
            let copies = copies.ok_or_else(|| ModelError(format!("the model would have over {MAX_RUNS} runs")))?;
            room -= copies.len();
            letters.entry(name.clone()).or_default().extend(copies);
        }
        Model::from_regions(frame, anchor, letters)
    }

    /// Each event comes with the distance to its first copy.
    fn frame(&self, anchor: Interval, events: impl Iterator<Item = (Region, Point)> + Clone) -> Frame {
        let Some(period) = self.future else { return Frame { from: 0, to: self.line.last, future: None, past: None } };
        let Bounds { first: x, last: y } = Bounds::new(anchor.x, anchor.y);
        let longest = period.max(self.past.unwrap_or(0));
        // The two cuts must lie a period inside the other end, which is at least as far out as the anchor.
        let (cut, to) = end(events.clone(), period, if self.past.is_some() { x } else { 0 } + longest);
        let (from, past) = self.past.map_or((0, None), |period| {
            let (cut, to) = end(events.map(|(region, step)| (region.mirrored(), -step)), period, longest - y);
            (x.min(-to), Some(Loop { period, cut: -cut }))
        });
        Frame { from, to: to.max(y).max(from + self.fewest_points - 1), future: Some(Loop { period, cut }), past }
    }
}

/// The cut and the last stored point at which folding into the future changes no letter.
///
/// From the cut on, each cell must agree with the one a period down the diagonal. Before the cut, each cell above the
/// stored rows must agree with the one a period below it.
fn end(events: impl Iterator<Item = (Region, Point)> + Clone, period: Point, least_cut: Point) -> (Point, Point) {
    let settled = |(Region { starts, ends, lengths, .. }, step): (Region, Point)| match starts.last {
        ENDLESS => starts.first.max(ends.shifted(-lengths.first).first) + period + step.max(0),
        last if step > 0 => last + 1,
        last => last + 1 + period,
    };
    let cut = events.clone().map(settled).fold(least_cut, Point::max);
    let last_irregular_row = |(region, step): (Region, Point)| {
        let Region { starts, ends, lengths, .. } = region;
        if step > 0 && starts.first == -ENDLESS {
            let bound = if ends.last == ENDLESS { ends.first } else { ends.last };
            let reach = if lengths.last == ENDLESS { lengths.first } else { lengths.last };
            let overhang = if starts.last == ENDLESS { 0 } else { bound - starts.last };
            return Some(bound.max(cut + reach.max(overhang)) + period);
        }
        let turns = if step > 0 { (cut - 1 - starts.first).div_euclid(step).max(0) } else { 0 };
        let before_cut = Region { starts: Bounds::at_most(cut - 1), ..Region::ALL };
        let rows = [0, 1].into_iter().filter(|&back| back <= turns).filter_map(|back| {
            let Region { starts, ends, lengths, .. } = region.shifted((turns - back) * step).clipped(&before_cut)?;
            Some(if ends.last == ENDLESS { ends.first.max(starts.last + lengths.first) - 1 } else { ends.last })
        });
        // Of a region wider than a period, an earlier copy may reach higher, but never above its own longest cell.
        let earlier = (turns > 1 && starts.count() > period && lengths.last < ENDLESS).then(|| cut - 1 + lengths.last);
        rows.chain(earlier).max()
    };
    (cut, events.filter_map(last_irregular_row).fold(cut - 1, Point::max) + period)
}

/// A region and those of its copies that meet the stored cells; `None` if there are more than `most`.
fn copies(region: Region, step: Point, frame: &Frame, most: usize) -> Option<Vec<Region>> {
    let Region { starts, ends, lengths, stride } = region;
    let room = if step > 0 { frame.to - ends.first } else { starts.last - frame.from };
    // A region without a bound on the side that it moves away from still changes with each copy, until it has left.
    let stored = Bounds::new(frame.from, frame.to);
    let passed =
        if step > 0 { frame.to - starts.last.min(ends.last) } else { starts.first.max(ends.first) - frame.from };
    let room = if room >= ENDLESS / 2 { passed + step.abs() } else { room };
    let count = if step == 0 { 1 } else { room.max(0) / step.abs() + 1 };
    if count > 2 && starts.count() == 1 && stride == 1 {
        let all = starts.hull(starts.shifted((count - 1) * step));
        return (most > 0).then(|| vec![Region::new(all, stored, lengths).every(step.abs())]);
    }
    if count > 2
        && stride == 1
        && starts.is_finite()
        && starts.count() >= step.abs()
        && ends.covers(starts.plus(lengths))
    {
        let all = starts.hull(starts.shifted((count - 1) * step));
        return (most > 0).then(|| vec![Region::new(all, stored, lengths)]);
    }
    (count <= most as Point).then(|| (0..count).map(|turn| region.shifted(turn * step)).collect())
}
