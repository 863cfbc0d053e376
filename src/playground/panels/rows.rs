//! How a row's horizontal configuration is shown, and two rows that are picked to be compared.

use crate::compass::{
    Agreement, Compass, Count, Entry, MarkId, columns_in_words, grouped, range_in_words, stretches_in_words,
};
use crate::model::{Bounds, Point};
use crate::picture::draw::{Emphasis, Framing, Layout, Overlay, PointedMark};
use crate::playground::course::{Exercise, Kind};
use crate::playground::link::{Key, View};
use crate::playground::navigation::Panel;
use crate::playground::shown::Shown;
use crate::playground::wording::count;
use crate::syntax::Modality;

/// A panel lists no more marks, or moves, of one row.
pub const MOST_MARKS_LISTED: usize = 40;

impl Shown {
    /// The axis of its pictures.
    pub fn layout(&self, framing: &Framing) -> Layout {
        Layout::new(self.model(), self.compass.regions(), framing)
    }

    /// What a mark says, and for a count which columns it counts. Backticks enclose formulas.
    pub fn pointed_in_words(&self, PointedMark { mark, row }: PointedMark) -> String {
        let counted = row.and_then(|row| {
            let tally = self.compass.tally(row).ok()?;
            let count = tally.of(mark)?;
            let columns = columns_in_words(&count.columns, count.count == Count::Omega);
            Some(format!("on row {} in {columns}: ", grouped(row)))
        });
        format!("{}{}", counted.unwrap_or_default(), self.compass.mark_meaning(mark))
    }

    /// What a screen reader says of a row.
    pub fn row_in_words(&self, row: Point) -> String {
        let tally = self.parsed().and_then(|_| self.compass.tally(row).ok());
        let story = tally.map(|tally| self.compass.story(&tally.configuration)).unwrap_or_default();
        story.into_iter().fold(format!("Row {row}."), |said, (_, sentence)| format!("{said} {sentence}"))
    }

    /// The nearest row after `row`, or before it down to `lowest`, at which the configuration changes; or why there is none.
    pub fn change(&self, row: Point, lowest: Option<Point>) -> Result<Point, String> {
        let found = match lowest {
            None => self.compass.next_change(row),
            Some(lowest) => self
                .compass
                .previous_change(row, lowest)
                .map(|found| found.or(Some(lowest).filter(|&lowest| lowest < row))),
        };
        let side = if lowest.is_some() { "before" } else { "after" };
        found
            .map_err(|cause| cause.to_string())?
            .ok_or(format!("The configuration does not change {side} row {}.", grouped(row)))
    }
}

impl View {
    /// The rows that are picked in the sequence: none, one, or a lower and an upper one.
    pub fn picked_rows(&self) -> Vec<Point> {
        let mut rows = self.pair(Key::Picked).map_or(Vec::from_iter(self.number(Key::Picked)), |(a, b)| vec![a, b]);
        rows.sort_unstable();
        rows.dedup();
        rows
    }

    /// Picks these rows, and opens the panel that compares them, unless one row waits for the second of a cut.
    /// The stepper lets go if it would hide one.
    pub fn pick_rows(&mut self, rows: &[Point]) {
        self.set(Key::Picked, rows.iter().map(Point::to_string).collect::<Vec<_>>().join("."));
        if self.number(Key::Step).is_some_and(|step| rows.iter().any(|&row| row > step)) {
            self.remove(&[Key::Step]);
        }
        if self.panel() != Panel::Rows && (self.panel() != Panel::Contract || rows.len() > 1) {
            self.open_panel(Panel::Rows);
        }
    }

    /// The rows that are picked after a press on this one: it is dropped, joins another, or replaces a pair.
    pub fn picked_with(&self, row: Point) -> Vec<Point> {
        match self.picked_rows()[..] {
            ref rows if rows.contains(&row) => rows.iter().copied().filter(|&other| other != row).collect(),
            [other] => vec![other.min(row), other.max(row)],
            _ => vec![row],
        }
    }

    /// What an exercise that is being worked on hides of the sequence.
    pub fn withheld_of_sequence(&self) -> Emphasis {
        let asked = self.withholds(Kind::Configuration).then(|| Exercise::of(self)?.place.first().copied());
        Emphasis {
            withheld_row: asked.flatten(),
            withholds_equivalence: self.withholds(Kind::Equivalent),
            ..Emphasis::default()
        }
    }
}

/// A mark, or a stretch of marks that differ in their length alone, as a line of a row's detail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkLine {
    /// Its name.
    pub mark: MarkId,
    /// The first columns that carry it.
    pub columns: String,
    /// How many do, or ω.
    pub count: String,
    /// The length of their cells.
    pub length: String,
    /// The letters of their cells.
    pub letters: String,
    /// Their pending requests, and those that are met.
    pub pending: String,
}

impl MarkLine {
    /// The line of an entry of a row.
    pub fn new(compass: &Compass, entry: &Entry) -> Self {
        let mark = compass.mark_id(&entry.mark);
        let meaning = compass.mark_meaning(mark);
        let listed = |items: &[String]| if items.is_empty() { "none".into() } else { items.join(", ") };
        let met = if meaning.met.is_empty() { String::new() } else { format!(" (met: {})", listed(&meaning.met)) };
        let lengths = range_in_words(Bounds::new(entry.mark.length, entry.mark.length + entry.marks - 1));
        let (count, length) = match entry.marks {
            1 if entry.mark.length < compass.k => ("1".into(), lengths),
            1 => (if entry.endless { "ω".into() } else { grouped(entry.count()) }, meaning.length),
            marks => (format!("{} ×\u{a0}1", grouped(marks)), lengths),
        };
        Self {
            mark,
            columns: stretches_in_words(&entry.columns, entry.endless),
            count,
            length,
            letters: listed(&meaning.letters),
            pending: listed(&meaning.pending) + &met,
        }
    }
}

/// What the threshold is for, in the course's markup.
pub fn threshold_in_words(compass: &Compass) -> String {
    let [p, f] = [Modality::Left, Modality::Right].map(|side| compass.diamonds(side).len());
    let reason = match p {
        0 => "No row of this model looks back for a witness, so one column of a mark is as good as many.".into(),
        _ => format!(
            "Later rows look back for witnesses, and may need several columns of one mark. With {} and {} they never \
             need more than {p}·{f} + {p}, so further columns make no difference.",
            count(p, "left diamond"),
            count(f, "right diamond")
        ),
    };
    format!("The {{threshold}} is {}. {reason} Each {{goal}} above a row adds 1 there.", compass.threshold())
}

/// What the grid and the sequence show of the stepper's `row`, or of the `picked` rows if there are any.
pub fn overlay(shown: &Shown, row: Option<Point>, picked: &[Point]) -> Overlay {
    if shown.parsed().is_none() {
        return Overlay::default();
    }
    let mut marks = Emphasis { picked: picked.into(), ..Emphasis::default() };
    marks.spelled = if picked.is_empty() { row.into_iter().collect() } else { picked.into() };
    marks.colours_all = !marks.spelled.is_empty();
    if let [lower, upper] = *picked
        && let Ok(comparison) = shown.compass.compare(lower, upper)
    {
        marks.framed = comparison.cells(Agreement::tells_apart);
    }
    Overlay { marks, ..Overlay::default() }
}
