//! The line of points under a timeline: its numbers, its break marks and its loops.

use super::figure::{Align, Ink, Picture, text_width};
use super::folding::Folding;
use super::layout::Layout;
use super::viewport::{label_width, ticks};
use crate::compass::grouped;
use crate::model::{Bounds, Point};

const ROW: f64 = 16.0;

/// Where slots lie on a horizontal line.
#[derive(Clone, Debug)]
pub struct Ruler {
    pub folding: Folding,
    pub slots: Bounds,
    /// The left edge of the first slot, and the width of each.
    pub left: f64,
    pub scale: f64,
}

/// Stretches of one line of text that are taken.
#[derive(Default)]
pub struct TextLine(Vec<[f64; 2]>);

impl TextLine {
    /// Takes the stretch from `start` to `end`, if it is free.
    pub fn take(&mut self, start: f64, end: f64) -> bool {
        let place = self.0.partition_point(|taken| taken[1] <= start);
        let is_free = self.0.get(place).is_none_or(|next| end <= next[0]);
        if is_free {
            self.0.insert(place, [start, end]);
        }
        is_free
    }
}

impl Ruler {
    /// The place of a slot, or the nearer end of the line if it is out of sight.
    pub fn slot_x(&self, slot: f64) -> f64 {
        self.left + (slot - self.slots.first as f64 + 0.5).clamp(0.0, self.slots.count() as f64) * self.scale
    }

    pub fn x(&self, point: Point) -> f64 {
        self.slot_x(self.folding.slot(point) as f64)
    }

    pub fn shows(&self, point: Point) -> bool {
        self.slots.contains(self.folding.slot(point))
    }

    pub fn slot_at(&self, x: f64) -> Point {
        (self.slots.first + ((x - self.left) / self.scale).floor() as Point).min(self.slots.last).max(self.slots.first)
    }

    /// Draws all that lies behind and below the lanes, which end at `axis`, and returns the picture's height.
    /// `line` has the model's points, and the numbers may take `most_rows` lines of text.
    pub fn draw(&self, picture: &mut Picture, layout: &Layout, line: Bounds, axis: f64, most_rows: usize) -> f64 {
        let [start, end] = [line.first, line.last].map(|end| self.x(end));
        for period in layout.future.iter().chain(&layout.past).filter(|period| layout.is_long && period.count() > 2) {
            picture.block([[self.x(period.first), 2.0], [self.x(period.last), axis]], Ink::Triangle, 1.0);
        }
        picture.line(&[[start, axis], [end, axis]], Ink::Muted, 1.5);
        let rows = self.draw_numbers(picture, layout, axis, most_rows);
        for fold in self.folding.folds_within(self.slots) {
            let middle = (fold.slots.first + fold.slots.last) as f64 / 2.0;
            if (self.slots.first as f64..=self.slots.last as f64).contains(&middle) {
                picture.break_mark([self.slot_x(middle), axis], [1.0, 0.0], (self.scale * 0.9).clamp(2.5, 6.0));
            }
        }
        self.draw_loops(picture, layout, axis, axis + 8.0 + rows as f64 * ROW)
    }

    /// Returns how many lines of text they took.
    fn draw_numbers(&self, picture: &mut Picture, layout: &Layout, axis: f64, most_rows: usize) -> usize {
        let points = self.folding.points_of(self.slots);
        let numbered: Vec<Point> = if self.folding.folds().is_empty() {
            ticks(&points.span(), self.scale, label_width(&points.span())).collect()
        } else {
            let folds = self.folding.folds_within(self.slots).iter();
            let beside_folds = folds.flat_map(|fold| [fold.points.first - 1, fold.points.last + 1]);
            layout
                .events
                .iter()
                .copied()
                .chain(beside_folds.filter(|&point| {
                    layout.points.contains(point) || !layout.slots.contains(&self.folding.slot(point))
                }))
                .filter(|&point| self.shows(point))
                .collect()
        };
        let (mut rows, mut done) = (vec![TextLine::default()], std::collections::BTreeSet::new());
        for point in numbered.into_iter().filter(|&point| done.insert(point)) {
            let (x, text) = (self.x(point), grouped(point));
            let half = text_width(&text) / 2.0 + 3.0;
            let middle = x.min(picture.width - half + 2.0).max(half - 2.0);
            if rows.len() < most_rows && rows.last().is_some_and(|row| !row.0.is_empty()) {
                rows.push(TextLine::default());
            }
            picture.line(&[[x, 2.0], [x, axis + 4.0]], Ink::Line, 1.0);
            if let Some(row) = rows.iter_mut().position(|row| row.take(middle - half, middle + half)) {
                picture.text([middle, axis + 15.0 + row as f64 * ROW], text, Ink::Muted, Align::Middle);
            }
        }
        rows.iter().filter(|row| !row.0.is_empty()).count().max(1)
    }

    /// A bracket under each loop, with an arrow back to its start. A loop of one point has only words, which lead away
    /// from it. Returns the bottom of the words.
    fn draw_loops(&self, picture: &mut Picture, layout: &Layout, axis: f64, top: f64) -> f64 {
        let both_ways = layout.future == layout.past;
        let is_shown = |period: &Bounds| period.count() == 2 || (self.shows(period.first) && self.shows(period.last));
        let loops = [(layout.future, true), (layout.past.filter(|_| !both_ways), false)];
        let loops: Vec<_> =
            loops.into_iter().filter_map(|(period, is_future)| Some((period.filter(is_shown)?, is_future))).collect();
        let words = top + if loops.iter().any(|(period, _)| period.count() > 2) { 21.0 } else { 9.0 };
        let (mut line, mut bottom) = (TextLine::default(), top + 2.0);
        for (period, is_future) in loops {
            let (start, end, length) = (self.x(period.first), self.x(period.last), grouped(period.count() - 1));
            let (from, to, inner) = if is_future { (end, start, period.first) } else { (start, end, period.last) };
            if !self.shows(inner) {
                continue;
            }
            let text = match (is_future, period.count() - 1) {
                (true, 1) => "and so on →".into(),
                (false, 1) => "← and so on".into(),
                _ if both_ways => format!("repeats every {length}, both ways"),
                (true, _) => format!("repeats every {length}"),
                (false, _) => format!("the past repeats every {length}"),
            };
            let half = text_width(&text) / 2.0;
            let mut middle = to + (half + 2.0) * if is_future { 1.0 } else { -1.0 };
            picture.dashes(&[[to, 2.0], [to, axis]], Ink::Muted);
            if period.count() > 2 {
                middle = (start + end) / 2.0;
                picture.dashes(&[[from, 2.0], [from, axis]], Ink::Muted);
                picture.line(
                    &[[from, top + 1.0], [from, top + 10.0], [to, top + 10.0], [to, top + 5.0]],
                    Ink::Accent,
                    1.5,
                );
                picture.polygon(vec![[to, top], [to - 4.0, top + 7.0], [to + 4.0, top + 7.0]], Ink::Accent);
            }
            let middle = middle.min(picture.width - half - 2.0).max(half + 2.0);
            let height = if line.take(middle - half - 1.0, middle + half + 1.0) { words } else { words + ROW };
            picture.text([middle, height], text, Ink::Accent, Align::Middle);
            bottom = bottom.max(height + 10.0);
        }
        bottom
    }
}
