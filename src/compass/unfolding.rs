//! Unfolds a generator into an infinite model, a period at a time.
//!
//! The future is the paper's construction. The past follows the model's own loop, because the paper's condition on
//! `y_past` is too weak to unfold from.

use rustc_hash::FxHashMap;

use super::budget::{Budget, TooLarge};
use super::configuration::Configuration;
use super::labelled::Compass;
use super::words::grouped;
use crate::model::{Bounds, Frame, Loop, Model, Point, Region, Span};

/// The most regions that an unfolded model may be made of.
const MOST_REGIONS: usize = 40_000;

/// The most stretches of columns that one turn may borrow.
const MOST_BORROWED: usize = 2_000;

/// A block of cells, and how far it is moved to make its copy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment {
    /// The columns of the block.
    pub columns: Span,
    /// Its rows.
    pub rows: Span,
    /// How far it is moved across and up.
    pub shift: (Point, Point),
}

impl Segment {
    /// The columns and rows of the copy.
    pub fn copy(&self) -> [Span; 2] {
        [moved(&self.columns, self.shift.0), moved(&self.rows, self.shift.1)]
    }
}

/// The infinite model that a generator stands for, and the copies that build it.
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
    /// `None` if the new columns would have to be borrowed in too many pieces.
    pub(super) fn unfold(
        &self,
        y_min: Point,
        low: &Configuration,
        high: &Configuration,
        budget: &Budget,
    ) -> Result<Option<Unfolding>, TooLarge> {
        let (period, first_short) = (high.row - low.row, high.row - self.k + 1);
        let Some(borrowed) = borrowed(low, high, first_short - period..first_short) else { return Ok(None) };
        let old = self.evaluation.model();
        let from = old.frame.past.map_or(0, |past| y_min.min(first_short - period.max(past.period)));
        let frame = Frame { from, to: high.row + period, future: Some(Loop { period, cut: first_short }), ..old.frame };
        let too_many = || {
            TooLarge(format!(
                "The unfolded model would have more than {} runs and regions.",
                grouped(MOST_REGIONS as Point)
            ))
        };
        let (own, short) = ((from..first_short - period, 0), (first_short..frame.to + 1, period));
        let (mut letters, mut room) = (std::collections::BTreeMap::new(), MOST_REGIONS);
        for (name, stored) in self.letters().into_iter().zip(self.regions().ok_or_else(too_many)?) {
            budget.spend(1 + 8 * stored.len())?;
            let generator = Region::block(Bounds::at_least(from), Bounds::at_most(high.row));
            let mut regions = old.frame.unrolled(stored, &generator, room).ok_or_else(too_many)?;
            let repeated = Region::block(Bounds::ALL, Bounds::at_least(low.row + 1));
            let top: Vec<_> = regions.iter().filter_map(|region| region.clipped(&repeated)).collect();
            for (columns, distance) in borrowed.iter().chain([&own, &short]) {
                budget.spend(top.len() / 2)?;
                let source = Region::block(Bounds::of(&moved(columns, -distance)), Bounds::ALL);
                regions.extend(top.iter().filter_map(|region| region.clipped(&source)).map(|region| Region {
                    starts: region.starts.shifted(*distance),
                    ends: region.ends.shifted(period),
                    lengths: region.lengths.shifted(period - distance),
                    ..region
                }));
            }
            room = room.checked_sub(regions.len()).ok_or_else(too_many)?;
            if Model::keeps_runs(&frame) {
                budget.spend(regions.iter().map(|region| 2 * region.column_count() as usize).sum())?;
            }
            letters.extend(old.letters.contains_key(name).then(|| (name.to_owned(), regions)));
        }
        let model = Model::from_regions(frame, old.anchor, letters)
            .map_err(|error| TooLarge(format!("The unfolded model cannot be stored: {error}.")))?;
        Ok(Some(Unfolding { model, generator: y_min..high.row + 1, period, first_short, borrowed }))
    }
}

/// Cuts the long columns `new` of the row `high` into stretches, each with the distance to a stretch of the row `low`
/// with the same mark. That is the distance between the rows where it can be.
fn borrowed(low: &Configuration, high: &Configuration, new: Span) -> Option<Vec<(Span, Point)>> {
    let period = high.row - low.row;
    let partners: FxHashMap<_, _> = low.entries.iter().map(|entry| (&entry.mark, &entry.columns)).collect();
    let mut borrowed: Vec<(Span, Point)> = Vec::new();
    for entry in &high.entries {
        for stretch in &entry.columns {
            let mut rest = stretch.start.max(new.start)..stretch.end.min(new.end);
            while !rest.is_empty() {
                let partners = partners.get(&entry.mark)?;
                let below = partners.get(partners.partition_point(|partner| partner.start + period >= rest.end));
                let (start, distance) = match below {
                    Some(partner) if partner.end + period >= rest.end => (partner.start + period, period),
                    _ => {
                        let widest = partners.iter().min_by_key(|partner| partner.start - partner.end)?;
                        let start = rest.end - (widest.end - widest.start);
                        (below.map_or(start, |partner| start.max(partner.end + period)), rest.end - widest.end)
                    }
                };
                borrowed.push((start.max(rest.start)..rest.end, distance));
                rest.end = start;
                if borrowed.len() > MOST_BORROWED {
                    return None;
                }
            }
        }
    }
    borrowed.sort_unstable_by_key(|(columns, _)| columns.start);
    borrowed.dedup_by(|next, kept| {
        let continues = next.1 == kept.1;
        if continues {
            kept.0.end = next.0.end;
        }
        continues
    });
    Some(borrowed)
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
