//! The ground of the grid: the triangle of cells, the band of short ones, the folds, and the turns of the loops.

use super::figure::{Ink, Place};
use super::layout::Layout;
use super::sheet::Sheet;
use super::viewport::{MARGIN, ticks};
use crate::model::{Bounds, Frame, Point, Span};

/// How many turns of a long model's loops are marked.
const TURNS_MARKED: Point = 3;

impl Sheet<'_> {
    /// Cells shorter than `k` lie on the band.
    pub fn draw_lattice(&mut self, k: Point) {
        let viewport = self.viewport;
        let low = viewport.coordinates([MARGIN[0], viewport.size[1] - MARGIN[1]]);
        let high = viewport.coordinates([viewport.size[0], 0.0]);
        let (left, top) = (low[0].max(self.line.first as f64), high[1].min(self.line.last as f64));
        let (right, bottom) = (high[0].min(top), low[1].max(left));
        if left > right || bottom > top {
            return;
        }
        let lift = if self.folding.folds().is_empty() { self.shortest as f64 } else { 0.0 };
        let triangle = clipped(&[[left, bottom], [right, bottom], [right, top], [left, top]], |[x, y]| y - x - lift);
        let band = if self.folding.folds().is_empty() {
            clipped(&triangle, |[x, y]| k as f64 - 0.5 - (y - x))
        } else {
            let edge = |x: f64| self.folding.slot(self.folding.points(x.round() as Point).first + k - 1) as f64 + 0.5;
            let columns =
                [left].into_iter().chain(self.columns.clone().map(|x| x as f64).filter(|&x| x <= right)).chain([right]);
            let outline: Vec<_> = [[left, left]]
                .into_iter()
                .chain(columns.map(|x| [x, edge(x).max(x)]))
                .chain([[right, right]])
                .collect();
            clipped(&clipped(&outline, |[_, y]| top - y), |[_, y]| y - bottom)
        };
        for (corners, ink) in [(triangle, Ink::Triangle), (band, Ink::Band)] {
            self.picture.polygon(corners.into_iter().map(|[x, y]| viewport.place(x, y)).collect(), ink);
        }
        for x in self.ruled(&self.columns).into_iter().filter(|&x| x + lift <= top) {
            self.picture.line(&[viewport.place(x, (x + lift).max(bottom)), viewport.place(x, top)], Ink::Line, 1.0);
        }
        for y in self.ruled(&self.rows).into_iter().filter(|&y| y - lift >= left) {
            self.picture.line(&[viewport.place(left, y), viewport.place((y - lift).min(right), y)], Ink::Line, 1.0);
        }
        if bottom <= right {
            let diagonal = [viewport.place(bottom, bottom), viewport.place(right, right)];
            if self.shortest == 0 {
                self.picture.line(&diagonal, Ink::Muted, 1.5)
            } else {
                self.picture.dashes(&diagonal, Ink::Line)
            }
        }
        for fold in self.folding.folds_within(Bounds::of(&self.rows)) {
            let middle = (fold.slots.first + fold.slots.last) as f64 / 2.0;
            if (bottom..=right).contains(&middle) {
                let along = [std::f64::consts::FRAC_1_SQRT_2, -std::f64::consts::FRAC_1_SQRT_2];
                self.picture.break_mark(viewport.place(middle, middle), along, (viewport.scale * 0.9).clamp(2.5, 7.0));
            }
        }
    }

    /// The slots that get a line. None lies in a fold, and one lies on each side of it.
    fn ruled(&self, slots: &Span) -> Vec<f64> {
        let is_plain = |slot: &Point| self.folding.fold_at(*slot).is_none();
        let beside = self
            .folding
            .folds_within(Bounds::of(slots))
            .iter()
            .flat_map(|fold| [fold.slots.first - 1, fold.slots.last + 1]);
        let gap = if self.folding.folds().is_empty() { 12.0 } else { 4.0 };
        let mut ruled: Vec<_> = ticks(slots, self.viewport.scale, gap)
            .filter(is_plain)
            .chain(beside.filter(|slot| slots.contains(slot)))
            .collect();
        ruled.sort_unstable();
        ruled.dedup();
        ruled.into_iter().map(|slot| slot as f64).collect()
    }

    /// A dashed line where each turn of a loop begins.
    pub fn draw_loops(&mut self, frame: &Frame, layout: &Layout) {
        let (viewport, folding) = (self.viewport, self.folding);
        // The points after which a turn begins, going outwards in the direction `sign`.
        let turns = |start: Point, period: Point, sign: Point, seen: &Span| -> Vec<f64> {
            let distances = Bounds::of(seen).shifted(-start);
            let distances = if layout.is_long {
                (0..TURNS_MARKED).map(|turn| turn * period).take(if period > 1 { usize::MAX } else { 1 }).collect()
            } else {
                let every_turn = period as f64 * viewport.scale >= 10.0;
                let seen = if sign > 0 { distances } else { distances.mirrored() };
                (seen.first.max(0)..seen.last)
                    .filter(|distance| distance % period == 0 && (every_turn || *distance <= period))
                    .collect::<Vec<_>>()
            };
            let slots = distances
                .into_iter()
                .map(|distance| folding.slot(start + sign * distance))
                .filter(|slot| seen.contains(slot));
            slots.map(|slot| slot as f64 + sign as f64 / 2.0).collect()
        };
        if let Some((future, first)) = frame.future.zip(layout.future) {
            let start = if layout.is_long { first.first } else { frame.to - future.period };
            for y in turns(start, future.period, 1, &self.rows) {
                let ends = [viewport.place(self.line.first as f64, y), viewport.place(y, y)];
                if ends[0][0] < ends[1][0] {
                    self.picture.dashes(&ends.map(|end| viewport.clamp(end)), Ink::Muted);
                }
            }
        }
        if let Some((past, last)) =
            frame.past.zip(layout.past).filter(|_| layout.past != layout.future || !layout.is_long)
        {
            let start = if layout.is_long { last.last } else { frame.from + past.period };
            for x in turns(start, past.period, -1, &self.columns) {
                let ends = [viewport.place(x, x), viewport.place(x, self.line.last as f64)];
                if ends[0][1] > ends[1][1] {
                    self.picture.dashes(&ends.map(|end| viewport.clamp(end)), Ink::Muted);
                }
            }
        }
    }
}

/// The part of a polygon where `inside` is not negative.
fn clipped(corners: &[Place], inside: impl Fn(Place) -> f64) -> Vec<Place> {
    let mut kept = Vec::new();
    for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (from, to) = (inside(a), inside(b));
        kept.extend((from >= 0.0).then_some(a));
        kept.extend((from * to < 0.0).then(|| [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * from / (from - to))));
    }
    kept
}
