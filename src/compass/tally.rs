//! Configurations as counts of named marks: the lines of the sequence.
//!
//! A row is tallied once, and kept. Each tally gets the number of its class of equivalent rows, so that a table of
//! many rows is compared without looking at an atom again.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::{MOST_WORK, TooLarge};
use super::configuration::{Configuration, Entry, FEWEST_GROUPED};
use super::labelled::Compass;
use super::names::{ALPHABET, MarkId, MarkNames};
use super::words::{append, grouped};
use crate::model::{Bounds, Point, Span};

/// So many rows, at most, are read to name the marks in order. A mark of a later row is named when that is tallied.
const MOST_ROWS_NAMED: usize = 128;
/// Up to this `k`, lengths are never folded.
const LARGEST_K_NEVER_FOLDED: Point = 3;
/// The tallies that are kept took no more work than this, which bounds their memory.
const MOST_WORK_KEPT: u64 = 8 * MOST_WORK;
/// No more stretches are listed where the past repeats them.
const MOST_REPEATED: usize = 600;

/// How many columns of a row carry a mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Count {
    /// So many.
    Finite(Point),
    /// Infinitely many, in the past.
    Omega,
}

impl Count {
    /// In at most five characters, for a narrow column: from 10 000 on it is rounded, as in `86.4M`.
    pub fn rounded(self) -> String {
        let Self::Finite(count @ 10_000..) = self else { return self.to_string() };
        let thousands = count.ilog10() / 3;
        let value = count as f64 / 1e3_f64.powi(thousands as i32);
        format!("{value:.*}{}", usize::from(value < 99.95), ["k", "M", "G", "T", "P", "E"][thousands as usize - 1])
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Finite(count) => f.write_str(&grouped(*count)),
            Self::Omega => f.write_str("ω"),
        }
    }
}

/// A mark that occurs on a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkCount {
    /// Its name.
    pub mark: MarkId,
    /// How many columns carry it. If the name is folded, each has a length of its own.
    pub count: Count,
    /// Whether that count has reached the threshold. That of a folded name never has, since it adds up several marks.
    pub is_many: bool,
    /// Its columns, from the diagonal leftwards. Of infinitely many, those up to the first period that repeats.
    pub columns: Vec<Span>,
}

/// Cells of one row that carry one mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkedCells {
    /// The row.
    pub row: Point,
    /// The mark.
    pub mark: MarkId,
    /// Their columns, from the diagonal leftwards. There may be none.
    pub columns: Vec<Span>,
}

/// The configuration of a row, by the names of its marks.
#[derive(Debug, PartialEq, Eq)]
pub struct Tally {
    /// The marks themselves.
    pub configuration: Configuration,
    /// In the order of their names.
    pub counts: Vec<MarkCount>,
    /// Two rows of a model are equivalent exactly if this number is the same.
    pub class: usize,
    pub(super) work: u64,
}

impl Tally {
    /// The count of a mark, if it occurs.
    pub fn of(&self, mark: MarkId) -> Option<&MarkCount> {
        self.counts.binary_search_by_key(&mark, |count| count.mark).ok().map(|index| &self.counts[index])
    }
}

/// All that equivalence looks at.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Signature {
    unmet_goals: usize,
    /// The name of each entry with its length, its number of marks and its capped count, sorted.
    entries: Vec<(MarkId, [Point; 3])>,
}

#[derive(Debug, Default)]
struct Kept {
    rows: FxHashMap<Point, Result<Arc<Tally>, TooLarge>>,
    classes: FxHashMap<Signature, usize>,
    work: u64,
}

/// What a [`Compass`] remembers of its rows.
#[derive(Debug, Default)]
pub(super) struct Tallies {
    names: OnceLock<Arc<Mutex<MarkNames>>>,
    kept: Mutex<Kept>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Compass {
    /// Gives the marks the names that they have in another model of the same formula.
    pub fn share_names(&self, other: &Self) {
        self.tallies.names.get_or_init(|| other.names().clone());
    }

    pub(super) fn with_names<T>(&self, read: impl FnOnce(&mut MarkNames) -> T) -> T {
        read(&mut locked(self.names()))
    }

    fn names(&self) -> &Arc<Mutex<MarkNames>> {
        self.tallies.names.get_or_init(|| {
            let rows = self.first_rows();
            let marks: FxHashSet<_> = rows.iter().flat_map(|(row, _)| &row.entries).map(|entry| &entry.mark).collect();
            let frame = self.frame();
            let short_lengths = if frame.future.is_some() { self.k } else { self.k.min(frame.stored_points()) };
            let folds = short_lengths >= FEWEST_GROUPED || (self.k > LARGEST_K_NEVER_FOLDED && marks.len() > ALPHABET);
            let mut names = MarkNames::new(self, folds);
            for (configuration, work) in rows {
                self.keep(&mut names, configuration, work);
            }
            Arc::new(Mutex::new(names))
        })
    }

    /// The rows from the first stored one until they repeat, each with its work, for as long as that is little.
    fn first_rows(&self) -> Vec<(Configuration, u64)> {
        let (frame, budget) = (self.frame(), self.budget("Naming the marks"));
        let settled = self.irregular.end + self.k + frame.stored_points() + 2 * frame.longest_period();
        let rows = Bounds::new(frame.from, settled).meet(frame.line());
        let later = self.rows_to_try(Bounds::new(rows.first + 1, rows.last), &budget).into_iter().flatten();
        let listed = std::iter::once(rows.first).chain(later).take(MOST_ROWS_NAMED).map_while(|row| {
            let before = Some(budget.meter.work()).filter(|&work| work < MOST_WORK / 2)?;
            Some((self.configuration_within(row, &budget).ok()?, budget.meter.work() - before))
        });
        listed.collect()
    }

    /// The tally of a row.
    pub fn tally(&self, row: Point) -> Result<Arc<Tally>, TooLarge> {
        let names = self.names();
        if let Some(known) = locked(&self.tallies.kept).rows.get(&row) {
            return known.clone();
        }
        let budget = self.budget("Listing this row");
        let tally = (self.configuration_within(row, &budget))
            .map(|configuration| self.keep(&mut locked(names), configuration, budget.meter.work()));
        tally.inspect_err(|cause| _ = locked(&self.tallies.kept).rows.insert(row, Err(cause.clone())))
    }

    /// The tallies of the first of these rows, for as long as all together take little work, whether they are kept
    /// or not. It fails if the very first is too large.
    pub fn tallies(&self, rows: impl IntoIterator<Item = Point>) -> Result<Vec<Arc<Tally>>, TooLarge> {
        let (mut tallies, mut work) = (Vec::new(), 0);
        for row in rows {
            match self.tally(row) {
                Ok(tally) => {
                    work += tally.work;
                    tallies.push(tally);
                }
                Err(cause) if tallies.is_empty() => return Err(cause),
                Err(_) => break,
            }
            if work > MOST_WORK {
                break;
            }
        }
        Ok(tallies)
    }

    fn keep(&self, names: &mut MarkNames, configuration: Configuration, work: u64) -> Arc<Tally> {
        let many = self.many(&configuration) as Point;
        let mut counts: BTreeMap<MarkId, MarkCount> = BTreeMap::new();
        let mut entries = Vec::new();
        for entry in &configuration.entries {
            let (mark, capped) = (names.id(&entry.mark), self.capped_count(entry, &configuration));
            entries.push((mark, [entry.mark.length, entry.marks, capped]));
            let is_many = capped == many && !names.is_folded(&entry.mark);
            let sum = counts.entry(mark).or_insert(MarkCount { mark, count: Count::Omega, is_many, columns: vec![] });
            entry.columns.iter().for_each(|stretch| append(&mut sum.columns, stretch.clone()));
            if !entry.endless {
                sum.count = Count::Finite(sum.columns.iter().map(|stretch| stretch.end - stretch.start).sum());
            }
        }
        entries.sort_unstable();
        let mut kept = locked(&self.tallies.kept);
        if kept.work > MOST_WORK_KEPT {
            (kept.rows, kept.work) = Default::default();
        }
        let (next, row) = (kept.classes.len(), configuration.row);
        let class = *kept.classes.entry(Signature { unmet_goals: configuration.unmet_goals, entries }).or_insert(next);
        let tally = Arc::new(Tally { configuration, counts: counts.into_values().collect(), class, work });
        kept.work += work;
        kept.rows.insert(row, Ok(tally.clone()));
        tally
    }

    /// The columns of a count on its row, and where the past repeats them, their copies down to column `leftmost`.
    pub fn columns_down_to(&self, count: &MarkCount, row: Point, leftmost: Point) -> Vec<Span> {
        let mut columns = count.columns.clone();
        let Some(past) = self.frame().past.filter(|_| count.count == Count::Omega) else { return columns };
        let first = self.first_column(row);
        let repeating = count.columns.iter().filter(|stretch| stretch.start < first + past.period);
        let pattern: Vec<Span> = repeating.map(|stretch| stretch.start..stretch.end.min(first + past.period)).collect();
        if matches!(&pattern[..], [only] if only.end - only.start == past.period) {
            append(&mut columns, leftmost.min(first)..first);
        } else {
            let shifts =
                (1..).map(|turn| turn * past.period).take_while(|shift| first + past.period - shift > leftmost);
            let copies = shifts.flat_map(|shift| pattern.iter().map(move |it| it.start - shift..it.end - shift));
            columns.extend(copies.take(MOST_REPEATED));
        }
        columns
    }

    /// The cells of some entries of a row, in the order of their names.
    pub(super) fn marked_cells(&self, row: Point, entries: &[Entry]) -> Vec<MarkedCells> {
        let mut columns: BTreeMap<MarkId, Vec<Span>> = BTreeMap::new();
        for entry in entries {
            let of_mark = columns.entry(self.mark_id(&entry.mark)).or_default();
            entry.columns.iter().for_each(|stretch| append(of_mark, stretch.clone()));
        }
        columns.into_iter().map(|(mark, columns)| MarkedCells { row, mark, columns }).collect()
    }

    /// The rows on which a goal lies.
    pub fn goal_rows(&self) -> Result<Vec<Point>, TooLarge> {
        Ok(self.goals(&self.budget("Finding the goals"))?.iter().map(|goal| goal.y).collect())
    }
}
