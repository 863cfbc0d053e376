//! Marks, horizontal configurations, and their equivalence.

use rustc_hash::FxHashMap;

use super::{Compass, Request};
use crate::model::{Interval, Point};

/// A row with more distinct columns than this is not listed.
pub const MOST_COLUMNS: Point = 6_000;
/// How many subformulas the search for an equivalent row may evaluate.
const MOST_COMPARED: usize = 3_000_000;

/// The paper's marked atom, with the column's own right requests added, since they bind its later cells.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mark {
    atom: Vec<bool>,
    /// For each right diamond: `None` if the column does not request it, or else whether it is still pending.
    requests: Vec<Option<bool>>,
    /// The cell's length, counted up to `k`.
    pub length: Point,
}

/// A mark and the columns that carry it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub mark: Mark,
    /// From the diagonal leftwards.
    pub columns: Vec<Point>,
    /// Infinitely many more lie in the past: the count is ω.
    pub endless: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Configuration {
    pub row: Point,
    /// From the diagonal leftwards.
    pub entries: Vec<Entry>,
    /// How many goals (the anchor, and a witness of each true `<G>`) lie above this row.
    pub unmet_goals: usize,
}

impl Compass {
    pub fn mark(&self, cell: Interval) -> Mark {
        let requests = self.rows_met(cell.x).into_iter().map(|row| row.map(|row| row > cell.y)).collect();
        Mark { atom: self.evaluation.values(cell), requests, length: cell.length().min(self.k) }
    }

    /// The paper's `Ψ`.
    pub fn pending(&self, mark: &Mark) -> Vec<Request> {
        self.right
            .iter()
            .zip(&mark.requests)
            .filter(|(_, pending)| **pending == Some(true))
            .map(|(&request, _)| request)
            .collect()
    }

    /// The leftmost column that a row must list. Over ℤ the period that starts there repeats for ever.
    pub fn first_column(&self, row: Point) -> Point {
        let frame = self.frame();
        let Some(past) = frame.past else { return frame.from };
        let settled = self.evaluation.irregular_points().start.min(row - self.k.max(frame.stored_points()));
        settled - past.period
    }

    /// The configuration of a row; `None` if it has more than [`MOST_COLUMNS`] columns to list.
    pub fn configuration(&self, row: Point) -> Option<Configuration> {
        let first = self.first_column(row);
        let mut configuration = self.configuration_from(first, row)?;
        let repeating = first + self.frame().past.map_or(0, |past| past.period);
        for entry in &mut configuration.entries {
            entry.endless = entry.columns.last().is_some_and(|&column| column < repeating);
        }
        Some(configuration)
    }

    /// The configuration of a row in the part of the model that starts at column `first`.
    pub(super) fn configuration_from(&self, first: Point, row: Point) -> Option<Configuration> {
        if row - first >= MOST_COLUMNS || (row - first) as usize * self.evaluation.subformulas().len() > MOST_COMPARED {
            return None;
        }
        let mut entries: Vec<Entry> = Vec::new();
        let mut positions = FxHashMap::default();
        for x in (first..=row).rev() {
            let position = *positions.entry(self.mark(Interval { x, y: row })).or_insert_with_key(|mark| {
                entries.push(Entry { mark: mark.clone(), columns: Vec::new(), endless: false });
                entries.len() - 1
            });
            entries[position].columns.push(x);
        }
        Some(Configuration { row, entries, unmet_goals: self.goals.iter().filter(|goal| goal.y > row).count() })
    }

    /// The count from which a mark is "many". Each goal still to come may need one column of its own.
    pub fn many(&self, configuration: &Configuration) -> usize {
        self.threshold() + configuration.unmet_goals
    }

    /// The same marks, each equally often or many times in both, and no goal between the rows.
    pub fn equivalent(&self, a: &Configuration, b: &Configuration) -> bool {
        let count = |entry: &Entry| if entry.endless { self.many(a) } else { entry.columns.len().min(self.many(a)) };
        let counts: FxHashMap<&Mark, usize> = a.entries.iter().map(|entry| (&entry.mark, count(entry))).collect();
        a.unmet_goals == b.unmet_goals
            && a.entries.len() == b.entries.len()
            && b.entries.iter().all(|entry| counts.get(&entry.mark) == Some(&count(entry)))
    }

    /// The nearest row, down to `lowest`, that is equivalent to this one. In a very large model only near rows are tried.
    pub fn equivalent_row_below(&self, configuration: &Configuration, lowest: Point) -> Option<Point> {
        let mark_cost = self.evaluation.subformulas().len() + 8;
        let mut budget = MOST_COMPARED / mark_cost;
        for row in (lowest..configuration.row).rev() {
            // Short cells must agree one for one, which rules out most rows after a few marks.
            let agrees = |entry: &&Entry| {
                let cell = Interval { x: row - entry.mark.length, y: row };
                self.frame().contains(cell) && self.mark(cell) == entry.mark
            };
            let last = self.k.min(configuration.entries.len() as Point) as usize;
            let short = &configuration.entries[..last];
            let agreeing = if agrees(&&short[last - 1]) { short.iter().take_while(agrees).count() } else { 0 };
            budget = budget.checked_sub(agreeing + 1)?;
            if agreeing == last {
                budget = budget.checked_sub((row - self.first_column(row)) as usize)?;
                if self.equivalent(configuration, &self.configuration(row)?) {
                    return Some(row);
                }
            }
        }
        None
    }
}
