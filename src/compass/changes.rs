//! Searches among the rows: for the next one that changes the configuration, and for an earlier equivalent one.
//!
//! In a long model only a few rows are tried: those on which a landmark lies, or is a critical length away.

use rustc_hash::FxHashSet;

use super::budget::{Budget, TooLarge};
use super::configuration::{Configuration, MOST_STRETCHES, Mark};
use super::labelled::Compass;
use super::words::grouped;
use crate::model::{Bounds, Interval, Landmarks, Point};

/// How many of the nearest landmarks an equivalent row is lined up with.
const MOST_ALIGNED: usize = 4;

/// A configuration without the lengths of its short cells: each kind of short cell with the count 0, and each long
/// mark with its count up to many.
#[derive(PartialEq)]
struct Outline {
    kinds: FxHashSet<(Mark, Point)>,
    unmet_goals: usize,
}

impl Compass {
    fn outline(&self, row: Point, budget: &Budget) -> Result<Outline, TooLarge> {
        let configuration = self.configuration_within(row, budget)?;
        let kinds = configuration.entries.iter().map(|entry| {
            let count = if entry.mark.length == self.k { self.capped_count(entry, &configuration) } else { 0 };
            (Mark { length: 0, ..entry.mark.clone() }, count)
        });
        Ok(Outline { kinds: kinds.collect(), unmet_goals: configuration.unmet_goals })
    }

    /// `None` where every row must be tried.
    fn landmarks(&self, rows: Bounds, budget: &Budget) -> Result<Option<Landmarks>, TooLarge> {
        let Some(survey) = self.evaluation.survey() else { return Ok(None) };
        let found =
            survey.landmarks(Bounds::new(self.first_column(rows.first), rows.last), MOST_STRETCHES, &budget.meter);
        let limit = grouped(MOST_STRETCHES as Point);
        found.map(Some).map_err(|_| {
            TooLarge(format!(
                "Up to row {} the model changes more than {limit} times, which is too often to search.",
                grouped(rows.last)
            ))
        })
    }

    /// The sorted rows that may have another outline than the row below.
    fn critical_rows(&self, landmarks: &Landmarks, rows: Bounds, budget: &Budget) -> Result<Vec<Point>, TooLarge> {
        let goals = self.goals(budget)?;
        let counting = (0..=(self.threshold() + goals.len()) as Point).map(|count| self.k + count);
        let mut critical: Vec<Point> = goals.iter().map(|goal| goal.y).collect();
        for length in landmarks.lengths.iter().copied().chain([0]).chain(counting) {
            budget.spend(landmarks.points.len())?;
            critical.extend(landmarks.points.iter().flat_map(|point| [point + length - 1, point + length]));
        }
        critical.retain(|&row| rows.contains(row));
        critical.sort_unstable();
        critical.dedup();
        Ok(critical)
    }

    /// Those of the `rows` that are worth trying, in order.
    pub(super) fn rows_to_try(
        &self,
        rows: Bounds,
        budget: &Budget,
    ) -> Result<Box<dyn DoubleEndedIterator<Item = Point>>, TooLarge> {
        Ok(match self.landmarks(rows, budget)? {
            Some(landmarks) => Box::new(self.critical_rows(&landmarks, rows, budget)?.into_iter()),
            None => Box::new(rows.span()),
        })
    }

    /// The first row after this one whose configuration differs in more than how long its short cells are: a kind of
    /// cell comes or goes, a count below the threshold changes, or a goal is passed. `None` if there is none.
    pub fn next_change(&self, row: Point) -> Result<Option<Point>, TooLarge> {
        let (budget, frame) = (self.budget("Finding the next change"), self.frame());
        // From there on the rows repeat, and a count that still grows does so in every period.
        let settled = self.irregular.end.max(row) + self.k + frame.stored_points() + 2 * frame.longest_period();
        let (rows, now) = (Bounds::new(row + 1, settled).meet(frame.line()), self.outline(row, &budget)?);
        for later in self.rows_to_try(rows, &budget)? {
            if self.outline(later, &budget)? != now {
                return Ok(Some(later));
            }
        }
        Ok(None)
    }

    /// The last row before this one, and above `lowest`, at which the configuration changed in that way.
    pub fn previous_change(&self, row: Point, lowest: Point) -> Result<Option<Point>, TooLarge> {
        let (budget, rows) = (self.budget("Finding the previous change"), Bounds::new(lowest + 1, row - 1));
        if rows.is_empty() {
            return Ok(None);
        }
        let now = self.outline(row - 1, &budget)?;
        for earlier in
            self.rows_to_try(Bounds::new(lowest, row - 1), &budget)?.rev().filter(|&earlier| earlier > lowest)
        {
            if self.outline(earlier - 1, &budget)? != now {
                return Ok(Some(earlier));
            }
        }
        Ok(None)
    }

    /// Two equivalent rows of an infinite model: the lowest if it is small, and else two that lie a period apart.
    pub fn some_equivalent_rows(&self) -> Option<(Point, Point)> {
        let period = self.frame().future?.period;
        self.equivalent_rows().ok().and_then(|pairs| pairs.first().copied()).or_else(|| {
            // A count that grows at all does so in every period, so by the last of these it has reached the threshold.
            let last = 2 * (self.threshold() as Point + 2) + (self.irregular.end + self.k) / period;
            let turns = std::iter::successors(Some(1), |turn| Some(2 * turn).filter(|_| *turn < last));
            let mut pairs = turns.map(|turn| (turn * period, (turn + 1) * period));
            pairs.find(|&(lower, upper)| self.compare(lower, upper).is_ok_and(|rows| rows.is_equivalent()))
        })
    }

    /// The nearest row, down to `lowest`, that is equivalent to this one. In a very large model only some rows are tried.
    pub fn equivalent_row_below(&self, configuration: &Configuration, lowest: Point) -> Option<Point> {
        let (budget, row) = (self.budget("Finding an equivalent row"), configuration.row);
        let rows = Bounds::new(lowest, row - 1);
        let candidates: Box<dyn Iterator<Item = Point>> =
            match self.landmarks(Bounds::new(lowest.min(row), row), &budget).ok()? {
                Some(landmarks) => {
                    let mut candidates = self.critical_rows(&landmarks, rows, &budget).ok()?;
                    let near = landmarks.points.iter().rev().filter(|&&point| point <= row).take(MOST_ALIGNED);
                    candidates
                        .extend(near.flat_map(|near| landmarks.points.iter().map(move |point| point + row - near)));
                    candidates.push(row - 1);
                    candidates.sort_unstable();
                    candidates.dedup();
                    Box::new(candidates.into_iter().rev().filter(move |&row| rows.contains(row)))
                }
                None => Box::new(rows.span().rev()),
            };
        let short: Vec<_> =
            configuration.entries.iter().map(|entry| &entry.mark).filter(|mark| mark.length < self.k).collect();
        'rows: for y in candidates {
            // Short cells must agree one for one, which rules out most rows after a few marks.
            for &mark in short.last().into_iter().chain(&short) {
                let cell = Interval { x: y - mark.length, y };
                budget.spend(1).ok()?;
                if !self.frame().contains(cell) || self.mark_within(cell, &budget).ok()? != *mark {
                    continue 'rows;
                }
            }
            if self.equivalent(configuration, &self.configuration_within(y, &budget).ok()?) {
                return Some(y);
            }
        }
        None
    }
}
