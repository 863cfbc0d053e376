//! Takes from a periodic model each point and letter that the evaluator shows the formula not to need.

use std::ops::RangeInclusive;

use super::trim::{trim, unrolled_around};
use crate::meter::{Exhausted, Meter};
use crate::model::{Edit, Frame, Interval, Model, Point, Run, holds};
use crate::syntax::{Formula, Node};

/// The work that may go into it: a few milliseconds.
const TIDYING: u64 = 60_000;
/// A stretched letter is cut back to cells of about the formula's constants, but of no more than this.
const LONGEST_CUT_BACK: Point = 128;

struct Tidier<'a> {
    formula: &'a Formula,
    meter: &'a Meter,
    work_limit: u64,
    model: Model,
    changed: bool,
}

/// The result stores at least `fewest` points.
pub fn tidy(formula: &Formula, model: Model, fewest: Point, meter: &Meter) -> Result<Model, Exhausted> {
    let mut tidier = Tidier { formula, meter, work_limit: meter.work() + TIDYING, model, changed: true };
    while std::mem::take(&mut tidier.changed) {
        tidier.model = trim(&tidier.model, fewest, meter)?;
        tidier.drop_letters()?;
        tidier.drop_points(fewest)?;
        tidier.cut_back_stretched_letters()?;
    }
    Ok(tidier.model)
}

impl Tidier<'_> {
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

    /// Few stored points make a letter fill the whole triangle, where a few diagonals might do.
    fn cut_back_stretched_letters(&mut self) -> Result<(), Exhausted> {
        let longest =
            (largest_constant(self.formula) + 2 * self.model.frame.longest_period() + 1).min(LONGEST_CUT_BACK);
        for name in self.model.letters.clone().into_keys() {
            if !self.has_work_left() || !self.model.letters[&name].iter().any(|run| stretches(&self.model.frame, run)) {
                continue;
            }
            if self.keep_lengths(&name, 0..=longest)? {
                let high = self.tightest(longest, -1, |tidier, high| tidier.keep_lengths(&name, 0..=high))?;
                self.tightest(0, high + 1, |tidier, low| tidier.keep_lengths(&name, low..=high))?;
            }
        }
        Ok(())
    }

    /// Halves the way from a bound that works to one that does not.
    fn tightest(
        &mut self,
        mut good: Point,
        mut bad: Point,
        works: impl Fn(&mut Self, Point) -> Result<bool, Exhausted>,
    ) -> Result<Point, Exhausted> {
        while good.abs_diff(bad) > 1 {
            let middle = good.midpoint(bad);
            *(if works(self, middle)? { &mut good } else { &mut bad }) = middle;
        }
        Ok(good)
    }

    fn keep_lengths(&mut self, name: &str, lengths: RangeInclusive<Point>) -> Result<bool, Exhausted> {
        let mut thinner = self.model.within(with_diagonals(self.model.frame, *lengths.end()));
        if let Some(runs) = thinner.letters.get_mut(name) {
            runs.retain_mut(|run| {
                (run.first, run.last) = (run.first.max(run.x + lengths.start()), run.last.min(run.x + lengths.end()));
                run.first <= run.last
            });
        }
        self.adopt(thinner)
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

fn largest_constant(formula: &Formula) -> Point {
    let constant = |id| if let Node::Len(_, constant) = *formula.node(id) { constant as Point } else { 0 };
    formula.subformulas(formula.root()).into_iter().map(constant).max().unwrap_or(0)
}

/// The frame, unrolled until no cell of up to this length stretches.
fn with_diagonals(frame: Frame, length: Point) -> Frame {
    let x = frame.past.map_or(frame.from, |past| past.cut - past.period - length + 1);
    let y = frame.future.map_or(frame.to, |future| future.cut + future.period + length - 1);
    unrolled_around(frame, Interval { x, y }, 0)
}

/// Whether a cell of the run repeats on ever longer intervals, and not along its diagonal.
fn stretches(frame: &Frame, run: &Run) -> bool {
    frame.future.is_some_and(|future| run.x < future.cut && run.last > frame.to - future.period)
        || frame.past.is_some_and(|past| run.last > past.cut && run.x < frame.from + past.period)
}

/// A point is worth keeping if it spares a letter from repeating for ever, or from stretching.
fn spreads_letters(smaller: &Model, larger: &Model) -> bool {
    let stretched = |model: &Model| {
        model.letters.values().filter(|runs| runs.iter().any(|run| stretches(&model.frame, run))).count()
    };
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
