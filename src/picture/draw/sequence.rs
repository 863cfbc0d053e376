//! The sequence of horizontal configurations as a table: a line for each row, a column for each mark.
//!
//! The columns and the brackets' lanes are worked out from all rows of the picture, also those above the stepper, so
//! that a step adds a line and moves nothing. Rows in a fold share one line, as they share a few slots in the grid.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::brackets::{Brackets, Stroke};
use super::layout::Layout;
use super::scene::Scene;
use super::viewport::{MARGIN, Viewport};
use crate::compass::{Count, MarkId, Tally, TooLarge, grouped};
use crate::model::{Bounds, Point};

/// Of more rows, those nearest to the stepper are listed.
const MOST_LINES: usize = 64;
/// A row that is not picked out gets no line if the table would then have more columns, or more cells.
const MOST_COLUMNS: usize = 72;
const MOST_CELLS: usize = 2_400;
/// The rows that are picked out get no more columns than this.
const MOST_COLUMNS_AT_ALL: usize = 160;
/// The least height of a line, in pixels.
const LOWEST_LINE: f64 = 12.0;

/// A column of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SequenceColumn {
    /// Its name. Its colour is [`Ink::Mark`](super::Ink::Mark) of the same number.
    pub mark: MarkId,
    /// It adds up several marks, which differ in their length alone.
    pub is_folded: bool,
}

/// Where a line crosses a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SequenceCell {
    /// The column's mark.
    pub mark: MarkId,
    /// `None` if the mark does not occur on the row.
    pub count: Option<Count>,
    /// The count has reached the threshold. Its sign is a bar above it.
    pub is_many: bool,
    /// A comparison or a condition singles it out. Its sign is a frame.
    pub is_framed: bool,
}

/// What a line has to say.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum LineBody {
    /// The counts of one row, with a cell for each column.
    Counts(Vec<SequenceCell>),
    /// Rows that are not listed: those of a fold, or those far from the stepper.
    Skipped,
    /// A row whose counts an exercise asks for.
    Withheld,
}

/// A line of the table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SequenceLine {
    /// Its lowest row.
    pub row: Point,
    /// Its highest row, which is another only if it is skipped.
    pub last_row: Point,
    /// How many slots of the grid are level with it.
    pub slots: Point,
    /// Its counts.
    pub body: LineBody,
    /// The row's name, such as `y_inf`, in which `_` begins a subscript. Most have none.
    pub label: String,
    /// The nearest equivalent line below it.
    pub equivalent: Option<Point>,
    /// What each lane of brackets draws beside it, from the inside outwards.
    pub brackets: Vec<Option<Stroke>>,
    /// A goal lies on it, so it is equivalent to no row below.
    pub has_goal: bool,
    /// The stepper is on it.
    pub is_current: bool,
    /// It is compared, or one of the two rows of a cut.
    pub is_picked: bool,
    /// A cut takes it out.
    pub is_removed: bool,
    /// A condition spans it.
    pub is_spanned: bool,
}

impl SequenceLine {
    /// A line of one slot with nothing picked out.
    pub fn new(row: Point, body: LineBody) -> Self {
        Self {
            row,
            last_row: row,
            slots: 1,
            body,
            label: String::new(),
            equivalent: None,
            brackets: Vec::new(),
            has_goal: false,
            is_current: false,
            is_picked: false,
            is_removed: false,
            is_spanned: false,
        }
    }

    /// A copy without the counts.
    pub fn outline(&self) -> Self {
        Self { body: LineBody::Skipped, label: self.label.clone(), brackets: self.brackets.clone(), ..*self }
    }
}

/// The table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SequenceTable {
    /// In the order of their names.
    pub columns: Vec<SequenceColumn>,
    /// From the lowest up, as far as the stepper has come.
    pub lines: Vec<SequenceLine>,
    /// How many marks of these lines have no column.
    pub marks_left_out: usize,
}

impl SequenceTable {
    /// Where the highest line starts if the lines are level with the rows in a viewport. `None` if they would be too
    /// low to read, or out of sight.
    pub fn top_if_level(&self, layout: &Layout, viewport: &Viewport) -> Option<f64> {
        let bottom = viewport.place(0.0, layout.folding.slot(self.lines.first()?.row) as f64 - 0.5)[1];
        let top = bottom - viewport.scale * self.lines.iter().map(|line| line.slots).sum::<Point>() as f64;
        (viewport.scale >= LOWEST_LINE && top >= 0.0 && bottom <= viewport.size[1] - MARGIN[1]).then_some(top)
    }
}

impl Scene<'_> {
    /// The rows that the table spans: those of the layout, and any beyond them that is picked out.
    fn spanned_rows(&self, layout: &Layout) -> Bounds {
        self.wanted_rows().map(Bounds::at).fold(layout.points.meet(self.line()), Bounds::hull)
    }

    /// The rows that have a line even within a fold, the stepper's first.
    fn wanted_rows(&self) -> impl Iterator<Item = Point> {
        let (overlay, line) = (self.overlay, self.line());
        let named = overlay.named_rows.iter().map(|(row, _)| row);
        let rows = overlay.last_row.iter().chain(&overlay.marks.picked).chain(&overlay.marks.spelled).chain(named);
        rows.copied().filter(move |&row| line.contains(row))
    }

    /// The tallies of the rows that have a line, or get one as the stepper goes on, the most wanted first.
    pub(super) fn listed_rows(&self, layout: &Layout) -> Result<Vec<Arc<Tally>>, TooLarge> {
        let (rows, folding) = (self.spanned_rows(layout), &layout.folding);
        let (slots, focus) = (folding.slots_of(rows), folding.slot(self.wanted_rows().next().unwrap_or(rows.first)));
        // A fold has at most seven slots, and lies between two rows that are kept.
        let near = (0..8 * MOST_LINES as Point).flat_map(|distance| [focus - distance, focus + distance]);
        let kept = near.filter(|&slot| slots.contains(slot) && folding.fold_at(slot).is_none());
        let mut seen = BTreeSet::new();
        let candidates = self.wanted_rows().chain(kept.map(|slot| folding.point(slot))).filter(|&row| seen.insert(row));
        self.compass.tallies(candidates.take(MOST_LINES))
    }

    /// As many of the first tallies as fit the table, and their marks in the order of coming.
    fn fitting<'a>(&self, tallies: impl Iterator<Item = &'a Arc<Tally>>) -> (Vec<&'a Tally>, Vec<MarkId>) {
        let (mut fitting, mut marks, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
        for tally in tallies {
            let new: Vec<MarkId> = tally.counts.iter().map(|it| it.mark).filter(|mark| !seen.contains(mark)).collect();
            let columns = marks.len() + new.len();
            let is_wanted = fitting.is_empty() || self.wanted_rows().any(|row| row == tally.configuration.row);
            if !is_wanted && (columns > MOST_COLUMNS || columns * (fitting.len() + 1) > MOST_CELLS) {
                break;
            }
            seen.extend(new.iter().copied());
            marks.extend(new);
            fitting.push(&**tally);
        }
        (fitting, marks)
    }

    /// The table beside this picture, or why not even one row can be listed.
    pub fn sequence(&self, layout: &Layout) -> Result<SequenceTable, TooLarge> {
        let (listed, emphasis, spanned) = (self.listed_rows(layout)?, &self.overlay.marks, self.spanned_rows(layout));
        let top = self.overlay.last_row.unwrap_or(spanned.last);
        let (mut tallies, mut marks) = self.fitting(listed.iter());
        if tallies.len() < listed.len() {
            // The columns cannot stay as they are anyway, so the rows still to come get none.
            (tallies, marks) = self.fitting(listed.iter().filter(|tally| tally.configuration.row <= top));
        }
        let marks_left_out = marks.len().saturating_sub(MOST_COLUMNS_AT_ALL);
        marks.truncate(MOST_COLUMNS_AT_ALL);
        marks.sort_unstable();

        let tallies: BTreeMap<Point, &Tally> = tallies.into_iter().map(|it| (it.configuration.row, it)).collect();
        let classes = tallies.iter().map(|(&row, tally)| (row, tally.class));
        let is_told = |row: Point| !emphasis.withholds_equivalence && emphasis.withheld_row != Some(row);
        let brackets = Brackets::new(classes.filter(|&(row, _)| is_told(row)), self.wanted_rows().next());

        let mut lines = Vec::new();
        let mut next = spanned.first;
        for (&row, tally) in tallies.range(..=top) {
            lines.extend(skipped(Bounds::new(next, row - 1), spanned, layout));
            lines.push(self.line_of(tally, &marks));
            next = row + 1;
        }
        lines.extend(skipped(Bounds::new(next, top), spanned, layout));
        let goals = self.compass.goal_rows()?;
        for line in &mut lines {
            let rows = Bounds::new(line.row, line.last_row);
            line.brackets = brackets.strokes(line.row, top);
            line.equivalent = brackets.row_below(line.row);
            line.has_goal = goals.iter().any(|&row| rows.contains(row));
            line.is_removed = Bounds::of(&emphasis.removed).covers(rows);
            line.is_spanned = Bounds::of(&emphasis.spanned).covers(rows);
        }
        let column = |&mark: &MarkId| SequenceColumn { mark, is_folded: self.compass.is_folded(mark) };
        Ok(SequenceTable { columns: marks.iter().map(column).collect(), lines, marks_left_out })
    }

    fn line_of(&self, tally: &Tally, marks: &[MarkId]) -> SequenceLine {
        let (row, emphasis) = (tally.configuration.row, &self.overlay.marks);
        let framed: Vec<MarkId> = emphasis.framed.iter().filter(|it| it.row == row).map(|it| it.mark).collect();
        let cell = |&mark: &MarkId| SequenceCell {
            mark,
            count: tally.of(mark).map(|count| count.count),
            is_many: tally.of(mark).is_some_and(|count| count.is_many),
            is_framed: framed.contains(&mark),
        };
        let body = match emphasis.withheld_row == Some(row) {
            true => LineBody::Withheld,
            false => LineBody::Counts(marks.iter().map(cell).collect()),
        };
        // The line shows its number anyway.
        let is_label = |(named, name): &&(Point, String)| *named == row && *name != format!("row {}", grouped(row));
        let labels: Vec<&str> = self.overlay.named_rows.iter().filter(is_label).map(|(_, name)| &name[..]).collect();
        SequenceLine {
            label: labels.join(" = "),
            is_current: self.overlay.last_row == Some(row),
            is_picked: emphasis.picked.contains(&row),
            ..SequenceLine::new(row, body)
        }
    }
}

/// The line for some `rows` that are not listed. It takes the slots that its neighbours within `spanned` leave.
fn skipped(rows: Bounds, spanned: Bounds, layout: &Layout) -> Option<SequenceLine> {
    let slot = |row| layout.folding.slot(row);
    let below = if rows.first == spanned.first { slot(rows.first) - 1 } else { slot(rows.first - 1) };
    let above = if rows.last == spanned.last { slot(rows.last) + 1 } else { slot(rows.last + 1) };
    (!rows.is_empty()).then(|| SequenceLine {
        last_row: rows.last,
        slots: (above - below - 1).max(0),
        ..SequenceLine::new(rows.first, LineBody::Skipped)
    })
}
