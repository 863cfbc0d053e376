//! Cuts a letter that fills the triangle back to the band of lengths on which the formula needs it.

use crate::decide::readable::shrink_frame::unrolled_bytes;
use crate::limits::{Exhausted, Meter};
use crate::model::{Frame, Interval, MAX_POINTS, Model, Point, Run, holds};
use crate::syntax::{Formula, Node};

/// The work that may go into it, and the greatest length that a band may have.
const MOST_WORK: u64 = 400_000;
const LONGEST: Point = 4_096;
const MOST_BYTES_UNROLLED: u64 = 16 << 20;

/// Keeps each letter to the shortest band of lengths on which the formula still holds.
pub fn shrink_lengths(formula: &Formula, mut model: Model, meter: &Meter) -> Result<Model, Exhausted> {
    let longest = LONGEST.min(largest_constant(formula) + 2 * model.frame.longest_period() + 1);
    let work_limit = meter.work() + MOST_WORK;
    for name in model.letters.keys().cloned().collect::<Vec<_>>() {
        let is_wide = |run: &Run| run.first < run.last || model.frame.stretches(run);
        if meter.work() >= work_limit || !model.letters[&name].iter().any(is_wide) {
            continue;
        }
        let whole = model.clone();
        let mut keeps = |low, high| {
            let frame = with_diagonals(whole.frame, high);
            let bytes = unrolled_bytes(&whole, frame);
            meter.charge(formula.node_count() as u64 + bytes.min(MOST_BYTES_UNROLLED) / 64)?;
            if meter.work() >= work_limit || bytes > MOST_BYTES_UNROLLED || frame.stored_points() > MAX_POINTS {
                return Ok(false);
            }
            let shorter = with_lengths(whole.within(frame), &name, low, high);
            let is_model = holds(formula, &shorter, meter)?;
            if is_model {
                model = shorter;
            }
            Ok(is_model)
        };
        if keeps(0, longest)? {
            let high = tightest(longest, -1, &mut |high| keeps(0, high))?;
            tightest(0, high + 1, &mut |low| keeps(low, high))?;
        }
    }
    Ok(model)
}

/// Halves the way from a bound that works to one that does not.
pub(super) fn tightest(
    mut good: Point,
    mut bad: Point,
    works: &mut dyn FnMut(Point) -> Result<bool, Exhausted>,
) -> Result<Point, Exhausted> {
    while good.abs_diff(bad) > 1 {
        let middle = good.midpoint(bad);
        *(if works(middle)? { &mut good } else { &mut bad }) = middle;
    }
    Ok(good)
}

fn with_lengths(mut model: Model, name: &str, low: Point, high: Point) -> Model {
    if let Some(runs) = model.letters.get_mut(name) {
        runs.retain_mut(|run| {
            (run.first, run.last) = (run.first.max(run.x + low), run.last.min(run.x + high));
            run.first <= run.last
        });
    }
    model
}

fn largest_constant(formula: &Formula) -> Point {
    let constant = |id| if let Node::Len(_, constant) = *formula.node(id) { constant as Point } else { 0 };
    formula.subformulas(formula.root()).into_iter().map(constant).max().unwrap_or(0)
}

/// The frame, unrolled until no cell of up to this length stretches.
fn with_diagonals(frame: Frame, length: Point) -> Frame {
    let x = frame.past.map_or(frame.from, |past| past.cut - past.period - length + 1);
    let y = frame.future.map_or(frame.to, |future| future.cut + future.period + length - 1);
    frame.unrolled_around(Interval { x, y }, 0)
}
