//! Unfolds a generator into an infinite model, a period at a time.
//!
//! The future is the paper's construction. The past follows the model's own loop, because the paper's condition on
//! `y_past` is too weak to unfold from.

use rustc_hash::FxHashMap;

use super::{Compass, Configuration};
use crate::model::{Frame, Loop, Model, Point, Run, Span};

/// A block of cells, and how far it is moved to make its copy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment {
    pub columns: Span,
    pub rows: Span,
    pub shift: (Point, Point),
}

impl Segment {
    /// The columns and rows of the copy.
    pub fn copy(&self) -> [Span; 2] {
        [moved(&self.columns, self.shift.0), moved(&self.rows, self.shift.1)]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unfolding {
    /// What all the turns together make. Up to `y_max` it is the model that the generator came from.
    pub model: Model,
    generator: Span,
    /// `y_max − y_inf`.
    period: Point,
    /// The first column whose cell on row `y_max` is short.
    first_short: Point,
    /// The columns that became long between the two rows, each span with the distance to the columns that it copies.
    borrowed: Vec<(Span, Point)>,
}

impl Compass {
    /// `low` and `high` are the rows `y_inf` and `y_max`, and every mark of `high` occurs on `low`.
    pub(super) fn unfold(&self, y_min: Point, low: &Configuration, high: &Configuration) -> Option<Unfolding> {
        let (period, first_short) = (high.row - low.row, high.row - self.k + 1);
        let partners: FxHashMap<_, _> = low.entries.iter().map(|entry| (&entry.mark, &entry.columns)).collect();
        let mut sources: Vec<(Point, Point)> = Vec::new();
        for entry in &high.entries {
            let partners = partners.get(&entry.mark)?;
            for &x in entry.columns.iter().filter(|&x| (first_short - period..first_short).contains(x)) {
                sources.push((x, if partners.contains(&(x - period)) { x - period } else { partners[0] }));
            }
        }
        sources.sort_unstable();
        let borrowed: Vec<_> = (sources.chunk_by(|a, b| a.0 - a.1 == b.0 - b.1))
            .map(|group| (group[0].0..group[0].0 + group.len() as Point, group[0].0 - group[0].1))
            .collect();

        let old = self.evaluation.model();
        let from = old.frame.past.map_or(0, |past| y_min.min(first_short - period.max(past.period)));
        let frame = Frame { from, to: high.row + period, future: Some(Loop { period, cut: first_short }), ..old.frame };
        let own = (from..first_short - period, 0);
        let short = (first_short..frame.to + 1, period);
        let runs = |name: &String| {
            let mut runs = old.unrolled_runs(name, frame.stored(), from..high.row + 1);
            for (columns, distance) in borrowed.iter().chain([&own, &short]) {
                let copied = old.unrolled_runs(name, moved(columns, -distance), low.row + 1..high.row + 1);
                let copy = |run: &Run| Run { x: run.x + distance, first: run.first + period, last: run.last + period };
                runs.extend(copied.iter().map(copy));
            }
            (name.clone(), runs)
        };
        let model = Model::new(frame, old.anchor, old.letters.keys().map(runs).collect()).ok()?;
        Some(Unfolding { model, generator: y_min..high.row + 1, period, first_short, borrowed })
    }
}

impl Unfolding {
    /// The points that exist after so many turns.
    pub fn points(&self, turns: Point) -> Span {
        let down = self.model.frame.past.map_or(0, |past| past.period);
        self.generator.start - turns * down..self.generator.end + turns * self.period
    }

    /// What a turn copies, counting from 1: first to make the new rows, and then the new columns of the past.
    pub fn segments(&self, turn: Point) -> Vec<Segment> {
        let (before, period) = (self.points(turn - 1), self.period);
        let (rows, done) = (before.end - period..before.end, (turn - 1) * period);
        let first_short = self.first_short + done;
        let upwards = |columns, distance| Segment { columns, rows: rows.clone(), shift: (distance, period) };
        let mut segments = vec![upwards(before.start..first_short - period, 0)];
        segments.extend(self.borrowed.iter().map(|(columns, distance)| {
            // In later turns the columns that were borrowed last time have the right marks themselves.
            let distance = if turn == 1 { *distance } else { period };
            upwards(moved(columns, done - distance), distance)
        }));
        segments.push(upwards(first_short - period..before.end, period));
        segments.dedup_by(|next, kept| {
            let continues = next.shift == kept.shift && next.columns.start == kept.columns.end;
            if continues {
                kept.columns.end = next.columns.end;
            }
            continues
        });
        if let Some(Loop { period: down, cut }) = self.model.frame.past {
            let columns = before.start..before.start + down;
            segments.push(Segment { columns: columns.clone(), rows: cut + 1..before.end + period, shift: (-down, 0) });
            segments.push(Segment { columns, rows: before.start..cut + down + 1, shift: (-down, -down) });
        }
        segments.retain(|segment| !segment.columns.is_empty());
        segments
    }
}

fn moved(span: &Span, by: Point) -> Span {
    span.start + by..span.end + by
}
