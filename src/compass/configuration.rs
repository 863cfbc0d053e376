//! Marks, horizontal configurations, and their equivalence.

use rustc_hash::FxHashMap;

use super::budget::{Budget, TooLarge};
use super::labelled::{Compass, Request};
use super::words::{append, grouped};
use crate::model::{Bounds, Interval, Point, Span};

/// A row is not listed if it falls into more stretches of like columns than this.
pub const MOST_STRETCHES: usize = 6_000;

/// So many short cells in a row that differ in their length alone are listed together.
pub(super) const FEWEST_GROUPED: Point = 8;

/// The paper's marked atom, with the column's own right requests added, since they bind its later cells.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mark {
    pub(super) atom: Vec<bool>,
    /// For each right diamond: `None` if the column does not request it, or else whether it is still pending.
    pub(super) requests: Vec<Option<bool>>,
    /// The cell's length, counted up to `k`.
    pub length: Point,
}

impl Mark {
    pub(super) fn differs_at_most_in_length(&self, other: &Self) -> bool {
        (&self.atom, &self.requests) == (&other.atom, &other.requests)
    }
}

/// A mark and the columns that carry it, or a stretch of short cells whose marks differ in their length alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The mark of the column nearest the diagonal.
    pub mark: Mark,
    /// How many marks there are. If several, each column has its own, one longer than the last.
    pub marks: Point,
    /// Stretches that do not touch, from the diagonal leftwards.
    pub columns: Vec<Span>,
    /// Infinitely many more lie in the past: the count is ω.
    pub endless: bool,
}

impl Entry {
    /// How many of the listed columns carry each of the marks.
    pub fn count(&self) -> Point {
        self.columns.iter().map(|stretch| stretch.end - stretch.start).sum::<Point>() / self.marks
    }

    /// The column nearest the diagonal.
    pub fn nearest(&self) -> Point {
        self.columns[0].end - 1
    }

    /// The listed columns one by one, from the diagonal leftwards.
    pub fn each_column(&self) -> impl Iterator<Item = Point> {
        self.columns.iter().flat_map(|stretch| stretch.clone().rev())
    }

    /// An entry for each of the short cells on `row` that this one groups.
    pub(super) fn one_by_one(&self, row: Point) -> impl Iterator<Item = Self> {
        self.each_column().map(move |x| Self {
            mark: Mark { length: row - x, ..self.mark.clone() },
            marks: 1,
            columns: std::iter::once(x..x + 1).collect(),
            endless: false,
        })
    }
}

/// The marks of a row, with their columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Configuration {
    /// The row.
    pub row: Point,
    /// From the diagonal leftwards.
    pub entries: Vec<Entry>,
    /// How many goals (the anchor, and a witness of each true `<G>`) lie above this row.
    pub unmet_goals: usize,
}

impl Configuration {
    /// An entry for each mark. There may be `k` of them, so this is for small constants.
    pub fn each_mark(&self) -> Vec<Entry> {
        let mut entries = Vec::new();
        for entry in &self.entries {
            match entry.marks {
                1 => entries.push(entry.clone()),
                _ => entries.extend(entry.one_by_one(self.row)),
            }
        }
        entries
    }
}

impl Compass {
    /// The mark of a cell.
    pub fn mark(&self, cell: Interval) -> Mark {
        let requests =
            self.right.iter().map(|&request| Some(self.witness(request, Interval { y: cell.x, ..cell })?.y > cell.y));
        Mark { atom: self.evaluation.values(cell), requests: requests.collect(), length: cell.length().min(self.k) }
    }

    pub(super) fn mark_within(&self, cell: Interval, budget: &Budget) -> Result<Mark, TooLarge> {
        budget.spend(self.cell_work)?;
        let requests = self.rows_met(cell.x, budget)?.iter().map(|row| row.map(|row| row > cell.y)).collect();
        Ok(Mark { atom: self.evaluation.values(cell), requests, length: cell.length().min(self.k) })
    }

    /// The paper's `Ψ`.
    pub fn pending(&self, mark: &Mark) -> Vec<Request> {
        self.made(mark, true)
    }

    /// The right requests that a mark's column has made and met.
    pub fn met(&self, mark: &Mark) -> Vec<Request> {
        self.made(mark, false)
    }

    fn made(&self, mark: &Mark, is_pending: bool) -> Vec<Request> {
        let states = self.right.iter().zip(&mark.requests);
        states.filter(|(_, state)| **state == Some(is_pending)).map(|(&request, _)| request).collect()
    }

    /// The leftmost column that a row must list. Over ℤ the period that starts there repeats for ever.
    pub fn first_column(&self, row: Point) -> Point {
        let frame = self.frame();
        let Some(past) = frame.past else { return frame.from };
        self.irregular.start.min(row - self.k.max(frame.stored_points())) - past.period
    }

    /// Whether one of these stretches of a row, listed leftwards, reaches the period that the past repeats.
    pub(super) fn is_endless(&self, columns: &[Span], row: Point) -> bool {
        let repeating = self.first_column(row) + self.frame().past.map_or(0, |past| past.period);
        columns.last().is_some_and(|stretch| stretch.start < repeating)
    }

    /// The configuration of a row.
    pub fn configuration(&self, row: Point) -> Result<Configuration, TooLarge> {
        self.configuration_within(row, &self.budget("Listing this row"))
    }

    pub(super) fn configuration_within(&self, row: Point, budget: &Budget) -> Result<Configuration, TooLarge> {
        let mut configuration = self.configuration_from(self.first_column(row), row, budget)?;
        for entry in &mut configuration.entries {
            entry.endless = self.is_endless(&entry.columns, row);
        }
        Ok(configuration)
    }

    /// Stretches from column `first` up to the diagonal of the last of the `rows`, listed from the diagonal leftwards.
    /// On each of the rows, the marks within a stretch differ at most in a length below `k`.
    pub(super) fn stretches(&self, first: Point, rows: Bounds, budget: &Budget) -> Result<Vec<Span>, TooLarge> {
        let (row, limit) = (grouped(rows.last), grouped(MOST_STRETCHES as Point));
        let Some(survey) = self.evaluation.survey() else {
            let count = rows.last - first + 1;
            if count > MOST_STRETCHES as Point {
                return Err(TooLarge(format!(
                    "Row {row} has {} columns, and in so crowded a model only {limit} are compared.",
                    grouped(count)
                )));
            }
            return Ok((first..=rows.last).rev().map(|x| x..x + 1).collect());
        };
        let mut edges = vec![first, rows.last + 1];
        for y in rows.span().filter(|&y| y >= first) {
            let found = survey.row_edges(y, Bounds::new(first, y), MOST_STRETCHES, &budget.meter);
            budget.spend(0)?;
            edges.extend(found.map_err(|_| {
                TooLarge(format!(
                    "Along row {row} the mark changes more than {limit} times, which is too often to list."
                ))
            })?);
            edges.extend([y + 1, y + 1 - self.k]);
        }
        edges.retain(|edge| (first..=rows.last + 1).contains(edge));
        edges.sort_unstable();
        edges.dedup();
        Ok(edges.windows(2).rev().map(|pair| pair[0]..pair[1]).collect())
    }

    /// The configuration of a row in the part of the model that starts at column `first`.
    pub(super) fn configuration_from(
        &self,
        first: Point,
        row: Point,
        budget: &Budget,
    ) -> Result<Configuration, TooLarge> {
        let (mut short, mut long): (Vec<Entry>, Vec<Entry>) = (Vec::new(), Vec::new());
        let mut positions = FxHashMap::default();
        let entry = |mark, marks, columns| Entry { mark, marks, columns, endless: false };
        for stretch in self.stretches(first, Bounds::at(row), budget)? {
            let (mark, width) =
                (self.mark_within(Interval { x: stretch.end - 1, y: row }, budget)?, stretch.end - stretch.start);
            if mark.length == self.k {
                let position = *positions.entry(mark).or_insert_with_key(|mark| {
                    long.push(entry(mark.clone(), 1, Vec::new()));
                    long.len() - 1
                });
                append(&mut long[position].columns, stretch);
            } else if let Some(last) = short.last_mut().filter(|last| last.mark.differs_at_most_in_length(&mark)) {
                last.marks += width;
                append(&mut last.columns, stretch);
            } else {
                short.push(entry(mark, width, vec![stretch]));
            }
        }
        let mut entries = Vec::new();
        for group in short {
            if group.marks >= FEWEST_GROUPED {
                entries.push(group);
            } else {
                entries.extend(group.one_by_one(row));
            }
        }
        entries.append(&mut long);
        Ok(Configuration { row, entries, unmet_goals: self.goals(budget)?.iter().filter(|goal| goal.y > row).count() })
    }

    /// The count from which a mark is "many". Each goal still to come may need one column of its own.
    pub fn many(&self, configuration: &Configuration) -> usize {
        self.threshold() + configuration.unmet_goals
    }

    /// How often each mark of the entry occurs, counted up to [`Self::many`].
    pub(super) fn capped_count(&self, entry: &Entry, configuration: &Configuration) -> Point {
        let many = self.many(configuration) as Point;
        if entry.endless { many } else { entry.count().min(many) }
    }

    /// The same marks, each equally often or many times in both, and no goal between the rows.
    pub fn equivalent(&self, a: &Configuration, b: &Configuration) -> bool {
        let size = |entry: &Entry| (entry.marks, self.capped_count(entry, a));
        a.unmet_goals == b.unmet_goals && a.entries.len() == b.entries.len() && {
            let sizes: FxHashMap<&Mark, _> = a.entries.iter().map(|entry| (&entry.mark, size(entry))).collect();
            b.entries.iter().all(|entry| sizes.get(&entry.mark) == Some(&size(entry)))
        }
    }
}
