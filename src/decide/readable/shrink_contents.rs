//! Takes from a periodic model each point and letter that the evaluator shows the formula not to need.

use crate::decide::readable::shrink_frame::shrink_frame;
use crate::limits::{Exhausted, Meter};
use crate::model::{Edit, Frame, Interval, Model, Point, Run, holds};
use crate::syntax::Formula;

/// The work that may go into it: a few milliseconds.
const MOST_WORK: u64 = 60_000;

struct Shrinker<'a> {
    formula: &'a Formula,
    meter: &'a Meter,
    work_limit: u64,
    model: Model,
    changed: bool,
}

/// The result stores at least `fewest` points.
pub fn shrink_contents(formula: &Formula, model: Model, fewest: Point, meter: &Meter) -> Result<Model, Exhausted> {
    let mut shrinker = Shrinker { formula, meter, work_limit: meter.work() + MOST_WORK, model, changed: true };
    while std::mem::take(&mut shrinker.changed) {
        shrinker.model = shrink_frame(&shrinker.model, fewest, meter)?;
        shrinker.drop_letters()?;
        shrinker.drop_points(fewest)?;
    }
    Ok(shrinker.model)
}

impl Shrinker<'_> {
    fn has_work_left(&self) -> bool {
        self.meter.work() < self.work_limit
    }

    fn adopt(&mut self, smaller: Model) -> Result<bool, Exhausted> {
        self.meter.charge((self.formula.node_count() + 8 * smaller.letters.len()) as u64)?;
        let is_model = holds(self.formula, &smaller, self.meter)?;
        if is_model {
            (self.model, self.changed) = (smaller, true);
        }
        Ok(is_model)
    }

    fn drop_letters(&mut self) -> Result<(), Exhausted> {
        for (name, runs) in self.model.letters.clone() {
            for (x, y) in runs.iter().rev().flat_map(|run| (run.first..=run.last).rev().map(|y| (run.x, y))) {
                if !self.has_work_left() {
                    return Ok(());
                }
                if let Ok(smaller) = self.model.edited(&Edit::Toggle(name.clone(), Interval { x, y })) {
                    self.adopt(smaller)?;
                }
            }
        }
        Ok(())
    }

    fn drop_points(&mut self, fewest: Point) -> Result<(), Exhausted> {
        let mut point = self.model.frame.from;
        while point <= self.model.frame.to && self.model.frame.stored_points() > fewest && self.has_work_left() {
            let dropped = match self.model.edited(&Edit::RemovePoint(point)) {
                Ok(smaller) if !spreads_letters(&smaller, &self.model) => self.adopt(smaller)?,
                _ => false,
            };
            point += Point::from(!dropped);
        }
        Ok(())
    }
}

/// A point is worth keeping if it spares a letter from repeating for ever, or from stretching.
fn spreads_letters(smaller: &Model, larger: &Model) -> bool {
    let stretched =
        |model: &Model| model.letters.values().filter(|runs| runs.iter().any(|run| model.frame.stretches(run))).count();
    repeating_letters(smaller) > repeating_letters(larger) || stretched(smaller) > stretched(larger)
}

/// How many letters reach into the rows that repeat, plus how many into the columns that do.
fn repeating_letters(model: &Model) -> usize {
    let Frame { from, to, future, past } = model.frame;
    let in_future = |run: &Run| future.is_some_and(|future| run.last > to - future.period);
    let in_past = |run: &Run| past.is_some_and(|past| run.x < from + past.period);
    let ends = |runs: &Vec<Run>| usize::from(runs.iter().any(in_future)) + usize::from(runs.iter().any(in_past));
    model.letters.values().map(ends).sum()
}
