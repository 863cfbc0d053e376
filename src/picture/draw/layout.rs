//! Which points a picture shows, where its loops begin, and what it folds.

use super::figure::{Place, text_width};
use super::folding::Folding;
use super::lanes::{MOST_SINGLED_OUT, joined};
use super::viewport::{MOST_POINTS_SEEN, Viewport};
use crate::compass::grouped;
use crate::model::{Bounds, ENDLESS, Frame, Model, Point, Region, Span};

/// A model is long if its usual picture has more points than this, and it folds to half of them.
const MOST_POINTS_OF_A_SHORT_MODEL: Point = 48;

/// So many points fit without a fold.
const MOST_POINTS_UNFOLDED: Point = 32;

/// The most regions that a folded picture takes its events from. With more, it shows the first of its points only.
const MOST_REGIONS: usize = 3_000;

/// How often those points are cut to a quarter before folding is given up.
const MOST_CUTS: u32 = 4;

/// A model with more stored regions is not folded.
const MOST_STORED_REGIONS: usize = 20_000;

/// The work, about 10 ms, that finding the start of the loops may take.
const MOST_WORK: u64 = 200_000;

/// A panel's or the user's wishes for a layout.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Framing {
    /// The points to show, if not the usual ones.
    pub points: Option<Span>,
    /// Points that no fold may hide.
    pub kept: Vec<Point>,
    /// A point of each fold that was opened, in that order.
    pub opened: Vec<Point>,
}

/// The axis of a picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    /// The slot of each point.
    pub folding: Folding,
    /// The points of interest. In a long model they are the stem and one period.
    pub points: Bounds,
    /// Their slots, and a few more where the order goes on. Of too many points, only the first have theirs here.
    pub slots: Span,
    /// The first period of the future loop, from the point at which the letters start to repeat.
    pub future: Option<Bounds>,
    /// Likewise the last period of the past loop. It is the same as `future` if that repeats both ways.
    pub past: Option<Bounds>,
    /// The model has few events on many points, so its timeline says more than its grid.
    pub is_long: bool,
    /// The points of interest at which something starts or ends in a long model, those of the loops and the anchor first.
    pub events: Vec<Point>,
}

impl Layout {
    /// `letters` has the stored regions of each letter, unless the model is too crowded to have any.
    pub fn new(model: &Model, letters: Option<&[Vec<Region>]>, framing: &Framing) -> Self {
        let usual = Bounds::of(&framing.points.clone().unwrap_or_else(|| Viewport::points_of_interest(&model.frame)));
        let most = if model.frame.stored_points() > MOST_REGIONS as Point { MOST_STORED_REGIONS } else { MOST_REGIONS };
        let letters = letters.filter(|letters| letters.iter().map(Vec::len).sum::<usize>() <= most);
        let [future, past] = loops(model, letters);
        let plain = Self {
            folding: Folding::default(),
            points: usual,
            slots: usual.first..usual.first + usual.count().min(MOST_POINTS_SEEN as Point),
            future,
            past,
            is_long: false,
            events: Vec::new(),
        };
        let is_worth_trying = usual.count() > MOST_POINTS_OF_A_SHORT_MODEL;
        letters.filter(|_| is_worth_trying).and_then(|letters| plain.folded(model, letters, framing)).unwrap_or(plain)
    }

    fn folded(&self, model: &Model, letters: &[Vec<Region>], framing: &Framing) -> Option<Self> {
        let (frame, line) = (&model.frame, model.frame.line());
        // A loop of one point has no bracket, so only its inner end is an event.
        let future = self.future.map(|period| if period.count() > 2 { period } else { Bounds::at(period.first) });
        let past = self.past.map(|period| if period.count() > 2 { period } else { Bounds::at(period.last) });
        let ends = [future, past, Some(Bounds::new(model.anchor.x, model.anchor.y)), Some(line)].into_iter().flatten();
        let ends = ends.flat_map(|ends| [ends.first, ends.last]).filter(|point| point.abs() < ENDLESS);
        let mut events: Vec<_> = framing.kept.iter().copied().chain(ends).collect();
        let mut points = events.iter().map(|&point| Bounds::at(point)).reduce(Bounds::hull)?;
        if framing.points.is_some() {
            points = self.points.meet(line);
        } else {
            // What starts before the second turn is shown to its end, and likewise in the past.
            let starts =
                Bounds::new(self.past.map_or(points.first, |_| points.first - frame.stored_points()), points.last - 1);
            let ends =
                Bounds::new(points.first + 1, self.future.map_or(points.last, |_| points.last + frame.stored_points()));
            let crossing = unrolled(frame, letters, &Region::block(starts, ends)).unwrap_or_default();
            let single = crossing.iter().filter(|region| region.starts.count() == 1 && region.ends.count() == 1);
            let reach = points.plus(Bounds::new(-frame.longest_period(), frame.longest_period()));
            let is_near =
                |bar: &Bounds| reach.covers(*bar) && (points.contains(bar.first) || points.contains(bar.last));
            points = single.map(|region| region.starts.hull(region.ends)).filter(is_near).fold(points, Bounds::hull);
        }
        let mut quarters =
            (0..MOST_CUTS).map(|cuts| Bounds::new(points.first, points.first + ((points.count() - 1) >> (2 * cuts))));
        let (shown, found) = quarters.find_map(|shown| Some((shown, corners(frame, letters, shown)?)))?;
        events.extend([shown.first, shown.last, points.last].into_iter().chain(found));
        // The stored points and another period are folded too, for those who pan or draw.
        let wider = points
            .hull(Bounds::new(frame.from, frame.to))
            .plus(Bounds::new(-frame.longest_period(), frame.longest_period()))
            .meet(line);
        for side in [Bounds::new(wider.first, points.first - 1), Bounds::new(points.last + 1, wider.last)]
            .into_iter()
            .filter(|side| !side.is_empty())
        {
            let outermost = if side.first < points.first { side.first } else { side.last };
            events.extend(
                corners(frame, letters, side)
                    .map(|corners| corners.into_iter().filter(|&point| side.contains(point)).chain([outermost]))
                    .into_iter()
                    .flatten(),
            );
        }
        events.retain(|&point| wider.contains(point));
        let is_short = points.count() <= MOST_POINTS_UNFOLDED && wider.count() <= 10 * MOST_POINTS_UNFOLDED;
        let closed = if is_short { Folding::default() } else { Folding::new(events.clone(), &[]) };
        if 2 * closed.slots_of(shown).count() > self.points.count() / (points.count() / shown.count()) {
            return None;
        }
        let folding = if is_short { closed } else { Folding::new(events.clone(), &framing.opened) };
        let slots = folding
            .slots_of(shown)
            .plus(Bounds::new(frame.past.map_or(0, |_| -1), frame.future.map_or(0, |_| 2)))
            .span();
        events.retain(|&point| points.contains(point));
        Some(Self { folding, points, slots, is_long: true, events, ..*self })
    }

    /// Whether some points of interest had to be left out of the slots.
    pub(super) fn is_cut(&self) -> bool {
        self.folding.slot(self.points.last) >= self.slots.end
    }

    /// Whether the grid has its numbers along the diagonal, where there is room for long ones.
    pub(super) fn numbers_diagonal(&self) -> bool {
        !self.folding.folds().is_empty() || self.points.last.max(-self.points.first) >= 10_000
    }

    /// The view that shows the points of interest in a grid of this size.
    pub fn viewport(&self, size: Place) -> Viewport {
        self.viewport_with(None, size)
    }

    /// The same, widened to take in a row beyond those points if all then still fit without a fold.
    pub fn viewport_with(&self, row: Option<Point>, size: Place) -> Viewport {
        let wider = row.map(|row| Bounds::of(&self.slots).hull(Bounds::at(self.folding.slot(row))));
        let slots =
            wider.filter(|wider| wider.count() <= MOST_POINTS_UNFOLDED).map_or(self.slots.clone(), Bounds::span);
        let widest = [self.points.first, self.points.last].map(|point| text_width(&grouped(point)));
        let numbers = if self.numbers_diagonal() { widest[0].max(widest[1]).min(size[0] / 4.0) } else { 0.0 };
        let mut viewport = Viewport { size, ..Viewport::fitting(&slots, [size[0] - numbers, size[1]]) };
        viewport.pan([-numbers / 2.0, 0.0]);
        viewport
    }
}

fn unrolled(frame: &Frame, letters: &[Vec<Region>], window: &Region) -> Option<Vec<Region>> {
    let mut all = Vec::new();
    for stored in letters {
        all.extend(joined(frame.unrolled(stored, window, MOST_REGIONS - all.len())?));
    }
    Some(all)
}

/// The starts and ends at the corners of the regions that start or end among `points`.
fn corners(frame: &Frame, letters: &[Vec<Region>], points: Bounds) -> Option<Vec<Point>> {
    let window =
        |margin: Point| Region::block(points.plus(Bounds::new(-margin, 0)), points.plus(Bounds::new(0, margin)));
    let regions =
        unrolled(frame, letters, &window(frame.stored_points())).or_else(|| unrolled(frame, letters, &window(0)))?;
    let mut corners = Vec::new();
    for region in regions {
        let Region { starts, ends, lengths, stride } = region;
        let inside = region.clipped(&Region::block(points, Bounds::ALL)).filter(|_| stride > 1);
        // Of many ticks, the first few show the rhythm.
        let ticks = inside.into_iter().flat_map(|inside| {
            inside.runs().take(if inside.column_count() > MOST_SINGLED_OUT { 3 } else { usize::MAX })
        });
        corners.extend(ticks.flat_map(|run| [run.x, run.first, run.last]));
        let columns = [starts.first, starts.last, ends.first - lengths.first, ends.last - lengths.last];
        let columns = columns.into_iter().map(|x| (x, region.rows(x))).filter(|(_, rows)| !rows.is_empty());
        corners.extend(columns.flat_map(|(x, rows)| [x, rows.first, rows.last]));
    }
    corners.retain(|&point| points.contains(point));
    Some(corners)
}

/// The first period of the future loop and the last one of the past, each from one event to the same one again.
fn loops(model: &Model, letters: Option<&[Vec<Region>]>) -> [Option<Bounds>; 2] {
    let (frame, anchor) = (&model.frame, model.anchor);
    let Some(future) = frame.future else { return [None, None] };
    let slices: Option<Vec<&[Region]>> = letters.map(|letters| letters.iter().map(Vec::as_slice).collect());
    let irregular = slices.and_then(|letters| frame.last_irregular(&letters, MOST_WORK).ok());
    let [last, first] =
        irregular.unwrap_or([Some(frame.to - future.period), frame.past.map(|past| frame.from + past.period)]);
    let regions = |window: Region| letters.and_then(|letters| unrolled(frame, letters, &window)).unwrap_or_default();
    let near = Bounds::new(frame.from, frame.to).plus(Bounds::new(-frame.longest_period(), frame.longest_period()));

    let earliest = last.map_or(frame.from, |last| last + 1).max(if frame.past.is_some() { anchor.x } else { 0 });
    let starts = regions(Region::block(Bounds::new(earliest, earliest + future.period - 1), near))
        .into_iter()
        .map(|region| region.starts.first);
    // A loop without a rhythm is shown after all that happens once.
    let once = regions(Region::block(near.meet(Bounds::at_most(earliest - 1)), near));
    let after_stem = once
        .iter()
        .map(|region| region.ends.last)
        .filter(|&end| end <= frame.to - future.period)
        .fold(earliest.max(anchor.y), Point::max);
    let start = starts.min().filter(|_| future.period > 1).unwrap_or(after_stem);
    let first_period = Bounds::new(start, start + future.period);

    let last_period = frame.past.map(|past| {
        if past.period == future.period && future.period > 1 && [last, first] == [None, None] {
            return first_period;
        }
        let latest = first.map_or(anchor.x, |first| first - 1).min(anchor.x);
        let ends = regions(Region::block(near, Bounds::new(latest - past.period + 1, latest)))
            .into_iter()
            .map(|region| region.ends.last);
        let once = regions(Region::block(near, near.meet(Bounds::at_least(latest + 1))));
        let before_stem = once
            .iter()
            .map(|region| region.starts.first)
            .filter(|&start| start >= frame.from + past.period)
            .fold(latest, Point::min);
        let end = ends.max().filter(|_| past.period > 1).unwrap_or(before_stem);
        Bounds::new(end - past.period, end)
    });
    [Some(first_period), last_period]
}
