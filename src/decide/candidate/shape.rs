//! The shape of a candidate model: a core of points whose ends may repeat for ever.

use std::ops::RangeInclusive;

use crate::decide::normal::{Reach, Side, UNBOUNDED};
use crate::model::{Frame, Interval, Loop, Point};

/// The core is `0..points`. Its last `future` points repeat to the right, its first `past` points
/// to the left, and cells near the diagonal travel with them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// How many points the core has.
    pub points: Point,
    /// The period to the right; 0 if the order ends there.
    pub future: Point,
    /// The period to the left; 0 if the order ends there.
    pub past: Point,
    /// Cells shorter than this never share their letters with longer ones. At least 1.
    pub depth: Point,
}

/// A shape in which to look for a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    /// The largest shape that the model may have.
    pub shape: Shape,
    /// The model may leave out the points of a finite shape from this one on.
    pub fewest: Point,
    /// Where the anchor starts, if that is not left to the solver.
    pub centre: Option<Point>,
}

impl Attempt {
    /// The shape with all its points, and the anchor anywhere.
    pub fn exactly(shape: Shape) -> Self {
        Self { shape, fewest: shape.points, centre: None }
    }
}

impl Shape {
    /// The frame that stores a model of this shape.
    pub fn frame(self) -> Frame {
        let overhang = |period| if period == 0 { 0 } else { period + self.depth - 1 };
        Frame {
            from: -overhang(self.past),
            to: self.points - 1 + overhang(self.future),
            future: (self.future > 0).then_some(Loop { period: self.future, cut: self.points }),
            past: (self.past > 0).then_some(Loop { period: self.past, cut: -1 }),
        }
    }

    /// The core point that a point repeats.
    pub fn fold_point(self, point: Point) -> Point {
        if point >= self.points {
            self.points - self.future + (point - self.points) % self.future
        } else if point < 0 {
            point.rem_euclid(self.past)
        } else {
            point
        }
    }

    /// The one cell that stands for all with the same letters and the same core points at their ends.
    fn fold_cell(self, frame: &Frame, Interval { x, y }: Interval) -> Interval {
        let shift = if x >= self.points {
            self.fold_point(x) - x
        } else if y < 0 {
            self.fold_point(y) - y
        } else {
            0
        };
        let cell = Interval { x: x + shift, y: y + shift };
        if frame.from <= cell.x && cell.y <= frame.to { cell } else { frame.fold(cell) }
    }

    /// The stored cells that fold to `cell`.
    pub fn copies(self, cell: Interval) -> impl Iterator<Item = Interval> {
        let frame = self.frame();
        let later =
            if cell.x >= self.points - self.future && self.future > 0 { (frame.to - cell.y) / self.future } else { 0 };
        let earlier = if cell.y < self.past { (cell.x - frame.from) / self.past } else { 0 };
        let shifts = (0..=later).map(move |n| n * self.future).chain((1..=earlier).map(move |n| -n * self.past));
        shifts.map(move |shift| Interval { x: cell.x + shift, y: cell.y + shift })
    }

    /// Whether infinitely many cells fold to this one.
    pub fn repeats(self, Interval { x, y }: Interval) -> bool {
        let frame = self.frame();
        self.future > 0 && (x >= self.points - self.future || y > frame.to - self.future)
            || self.past > 0 && (y < self.past || x < frame.from + self.past)
    }

    /// For each point that folds to `point`, up to repetition, the core points within its reach.
    pub fn point_views(self, point: Point, reach: Reach) -> Vec<Vec<RangeInclusive<Point>>> {
        let (shape, point) = self.facing(reach.side, point);
        let mut views: Vec<Vec<RangeInclusive<Point>>> = if reach.high == UNBOUNDED {
            // Views only grow from copy to copy, up to the whole core.
            let widest = (point < shape.past).then(|| vec![0..=shape.points - 1]);
            [shape.folded_range(point + reach.low, UNBOUNDED)].into_iter().chain(widest).collect()
        } else {
            let view = |copy| shape.folded_range(copy + reach.low, copy + reach.high - 1);
            shape.copies_to_check(point, reach).into_iter().map(view).collect()
        };
        views.dedup();
        if reach.side == Side::Left {
            for range in views.iter_mut().flatten() {
                *range = self.mirror_point(*range.end())..=self.mirror_point(*range.start());
            }
        }
        views
    }

    /// For each point that folds to `point`, up to repetition, the folded cells within its reach.
    pub fn cell_views(self, point: Point, reach: Reach) -> Vec<Vec<Interval>> {
        let (shape, point) = self.facing(reach.side, point);
        let frame = shape.frame();
        let margin = shape.margin();
        let view = |x: Point| {
            let first = x + reach.low;
            let top = if shape.future == 0 { frame.to } else { frame.to.max(first + shape.future - 1) };
            let last = top.min(x.saturating_add(reach.high - 1));
            // Elsewhere the column only repeats what these stretches hold.
            let stretches = [first..=first + frame.stored_points() + margin, frame.from - margin..=last];
            let mut cells = Vec::new();
            let mut next = first;
            for stretch in stretches {
                let rows = next.max(*stretch.start())..=last.min(*stretch.end());
                next = next.max(rows.end() + 1);
                cells.extend(rows.map(|y| shape.fold_cell(&frame, Interval { x, y })));
            }
            if reach.side == Side::Left {
                for cell in &mut cells {
                    *cell = Interval { x: self.mirror_point(cell.y), y: self.mirror_point(cell.x) };
                }
            }
            if x < 0 {
                cells.sort_unstable();
                cells.dedup();
            }
            cells
        };
        let mut views: Vec<_> = shape.copies_to_check(point, reach).into_iter().map(view).collect();
        views.dedup();
        views
    }

    /// The shape and the point, mirrored if need be so that `side` is to the right.
    fn facing(self, side: Side, point: Point) -> (Self, Point) {
        match side {
            Side::Right => (self, point),
            Side::Left => (Self { future: self.past, past: self.future, ..self }, self.mirror_point(point)),
        }
    }

    fn mirror_point(self, point: Point) -> Point {
        self.points - 1 - point
    }

    /// A distance within which the two loops show every combination of their phases.
    fn margin(self) -> Point {
        let (past, future) = (self.past.max(1), self.future.max(1));
        past + if past == future { past } else { past * future }
    }

    /// Copies to the right see the same to their right. Of those to the left, the ones that see
    /// something new: an end of their reach, or they themselves, lie near the stored points.
    fn copies_to_check(self, point: Point, reach: Reach) -> Vec<Point> {
        let mut copies = vec![point];
        if point >= self.past {
            return copies;
        }
        let frame = self.frame();
        let farthest =
            if reach.high == UNBOUNDED { frame.from.min(1 - self.past - reach.low) } else { -reach.extent() };
        let mut next = point - self.past;
        for offset in [0, reach.low, reach.extent()] {
            let highest = frame.to + self.margin() - offset;
            next -= ((next - highest).max(0) / self.past) * self.past;
            while next >= farthest.max(frame.from - self.margin() - offset) {
                copies.push(next);
                next -= self.past;
            }
        }
        copies
    }

    /// The core points that `first..=last` fold to, as ascending disjoint ranges.
    fn folded_range(self, first: Point, last: Point) -> Vec<RangeInclusive<Point>> {
        let mut ranges = vec![first.max(0)..=last.min(self.points - 1)];
        let mut wrap = |first: Point, last: Point, start: Point, period: Point| {
            if first > last || period == 0 {
                return;
            }
            let end = start + period - 1;
            if last.saturating_sub(first) >= period - 1 {
                return ranges.push(start..=end);
            }
            match (self.fold_point(first), self.fold_point(last)) {
                (first, last) if first <= last => ranges.push(first..=last),
                (first, last) => ranges.extend([start..=last, first..=end]),
            }
        };
        wrap(first, last.min(-1), 0, self.past);
        wrap(first.max(self.points), last, self.points - self.future, self.future);
        ranges.retain(|range| !range.is_empty());
        ranges.sort_by_key(|range| *range.start());
        ranges.dedup_by(|later, earlier| {
            let touching = *later.start() <= earlier.end() + 1;
            if touching {
                *earlier = *earlier.start()..=*earlier.end().max(later.end());
            }
            touching
        });
        ranges
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// Compares the views with those of every copy of a point in a long stretch.
    #[test]
    fn views_stand_for_all_copies_of_a_point() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..400 {
            let points = rng.i64(1..5);
            let future = rng.i64(0..=points);
            let past = if future == 0 { 0 } else { rng.i64(0..=points) };
            let shape = Shape { points, future, past, depth: rng.i64(1..4) };
            let low = if rng.bool() { rng.i64(1..5) } else { rng.i64(1..50) };
            let high = [low + 1, low + rng.i64(1..50), UNBOUNDED][rng.usize(..3)];
            let reach = Reach { side: Side::BOTH[rng.usize(..2)], low, high };
            let point = rng.i64(0..points);

            let exists = |point: &Point| (past > 0 || *point >= 0) && (future > 0 || *point < points);
            let copies = (-150..150).filter(exists).filter(|&copy| shape.fold_point(copy) == point);
            let (mut cells, mut ends) = (BTreeSet::new(), BTreeSet::new());
            for copy in copies {
                let step = if reach.side == Side::Right { 1 } else { -1 };
                let others = (low..high.min(250)).map(|distance| copy + step * distance).filter(exists);
                let cell =
                    |other: Point| shape.fold_cell(&shape.frame(), Interval { x: copy.min(other), y: copy.max(other) });
                cells.insert(others.clone().map(cell).collect::<BTreeSet<_>>());
                ends.insert(others.map(|other| shape.fold_point(other)).collect::<BTreeSet<_>>());
            }

            let cell_views = shape.cell_views(point, reach).into_iter().map(BTreeSet::from_iter);
            assert_eq!(cell_views.collect::<BTreeSet<_>>(), cells, "{shape:?} {reach:?} at {point}");
            let point_views: BTreeSet<BTreeSet<_>> =
                shape.point_views(point, reach).into_iter().map(|view| view.into_iter().flatten().collect()).collect();
            if high == UNBOUNDED {
                let extremes = |views: &BTreeSet<BTreeSet<Point>>| {
                    (
                        views.iter().min_by_key(|view| view.len()).cloned(),
                        views.iter().max_by_key(|view| view.len()).cloned(),
                    )
                };
                assert_eq!(extremes(&point_views), extremes(&ends), "{shape:?} {reach:?} at {point}");
            } else {
                assert_eq!(point_views, ends, "{shape:?} {reach:?} at {point}");
            }
        }
    }
}
