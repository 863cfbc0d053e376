//! Two rows side by side, and what keeps them from being equivalent. In these sentences backticks enclose formulas.

use super::budget::TooLarge;
use super::labelled::Compass;
use super::names::MarkId;
use super::tally::{Count, MarkCount, MarkedCells};
use super::words::{grouped, joined};
use crate::model::{Interval, Point};

/// How the two counts of a mark compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    /// They are the same.
    Equal,
    /// They differ, but both have reached the threshold.
    Many,
    /// They differ, and one is below the threshold.
    Different,
    /// They are the same, but the name is folded, and its cells have other lengths on the two rows.
    OtherLengths,
}

impl Agreement {
    /// Whether the mark keeps the rows from being equivalent.
    pub fn tells_apart(self) -> bool {
        matches!(self, Self::Different | Self::OtherLengths)
    }
}

/// A mark that occurs on one of two rows, or on both.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ComparedMark {
    /// Its name.
    pub mark: MarkId,
    /// On the lower row and on the upper one.
    pub counts: [Option<MarkCount>; 2],
    /// How those compare.
    pub agreement: Agreement,
}

/// Two rows, mark by mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowComparison {
    /// The lower and the upper.
    pub rows: [Point; 2],
    /// A goal that lies above the lower row, and not above the upper one.
    pub goal: Option<Interval>,
    /// The number of goals above the lower row, each of which adds 1 to its threshold.
    pub unmet_goals: usize,
    /// In the order of their names.
    pub marks: Vec<ComparedMark>,
}

impl RowComparison {
    /// Whether the rows are equivalent.
    pub fn is_equivalent(&self) -> bool {
        self.goal.is_none() && !self.marks.iter().any(|mark| mark.agreement.tells_apart())
    }

    /// On both rows, the cells of the marks that compare in a way.
    pub fn cells(&self, is_chosen: impl Fn(Agreement) -> bool) -> Vec<MarkedCells> {
        let of_mark = |compared: &ComparedMark| {
            [0, 1].map(|side| MarkedCells {
                row: self.rows[side],
                mark: compared.mark,
                columns: compared.counts[side].as_ref().map(|count| count.columns.clone()).unwrap_or_default(),
            })
        };
        self.marks.iter().filter(|mark| is_chosen(mark.agreement)).flat_map(of_mark).collect()
    }
}

impl Compass {
    /// Compares a row with a higher one.
    pub fn compare(&self, lower: Point, upper: Point) -> Result<RowComparison, TooLarge> {
        let (tallies, rows) = ([self.tally(lower)?, self.tally(upper)?], [lower, upper]);
        let mut ids: Vec<MarkId> = tallies.iter().flat_map(|tally| &tally.counts).map(|count| count.mark).collect();
        ids.sort_unstable();
        ids.dedup();
        let lengths = |count: &MarkCount, row: Point| -> Vec<_> {
            count.columns.iter().map(|columns| row - columns.end..row - columns.start).collect()
        };
        let compared = |mark| {
            let counts = [0, 1].map(|side| tallies[side].of(mark).cloned());
            let agreement = match &counts {
                [Some(a), Some(b)] if a.count != b.count && a.is_many && b.is_many => Agreement::Many,
                [Some(a), Some(b)] if a.count == b.count => {
                    let is_short = self.named_mark(mark).length < self.k;
                    match is_short && lengths(a, lower) != lengths(b, upper) {
                        true => Agreement::OtherLengths,
                        false => Agreement::Equal,
                    }
                }
                _ => Agreement::Different,
            };
            ComparedMark { mark, counts, agreement }
        };
        let goals = self.goals(&self.budget("Comparing these rows"))?;
        Ok(RowComparison {
            rows,
            goal: goals.iter().copied().find(|goal| lower < goal.y && goal.y <= upper),
            unmet_goals: tallies[0].configuration.unmet_goals,
            marks: ids.into_iter().map(compared).collect(),
        })
    }

    /// The threshold of a row with so many goals above it, as a phrase that says what it is made of.
    pub fn threshold_in_words(&self, unmet_goals: usize) -> String {
        match (self.threshold(), unmet_goals) {
            (threshold, 0) => format!("the threshold of {threshold}"),
            (threshold, goals) => {
                let noun = if goals == 1 { "goal" } else { "goals" };
                format!("the threshold of {} ({threshold}, and {goals} more for the {noun} above)", threshold + goals)
            }
        }
    }

    /// Why two rows are equivalent, or the first reason why they are not, in sentences.
    pub fn comparison_in_words(&self, comparison: &RowComparison) -> String {
        let ([low, high], threshold) = (comparison.rows.map(grouped), self.threshold_in_words(comparison.unmet_goals));
        if let Some(goal) = comparison.goal {
            let what = if goal == self.evaluation.model().anchor { "The anchor" } else { "The goal" };
            return format!("{what} {goal} lies above row {low} but not above row {high}, so a cut would remove it.");
        }
        let Some(differing) = comparison.marks.iter().find(|mark| mark.agreement.tells_apart()) else {
            let many = comparison.marks.iter().filter(|mark| mark.agreement == Agreement::Many);
            return match joined(many.map(|compared| compared.mark)).as_str() {
                "" => format!("Rows {low} and {high} carry the same marks, each equally often."),
                names => format!(
                    "Rows {low} and {high} carry the same marks. \
                     Only the counts of {names} differ, and on both rows they have reached {threshold}."
                ),
            };
        };
        let mark = format!("{} ({})", differing.mark, self.mark_meaning(differing.mark));
        if differing.agreement == Agreement::OtherLengths {
            return format!("Mark {mark} occurs equally often on rows {low} and {high}, but with other lengths.");
        }
        let [below, above] = differing.counts.each_ref().map(|count| match count.as_ref().map(|count| count.count) {
            None => "nowhere".into(),
            Some(Count::Finite(1)) => "once".into(),
            Some(Count::Finite(2)) => "twice".into(),
            Some(count) => format!("{count} times"),
        });
        let mut words = format!("Mark {mark} occurs {below} on row {low}, and {above} on row {high}.");
        if differing.counts.iter().all(Option::is_some) && !self.is_folded(differing.mark) {
            words += &format!(" Counts may differ only if both reach {threshold}.");
        }
        words
    }
}
