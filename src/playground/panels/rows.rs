//! How a row's horizontal configuration is shown.

use crate::compass::{Compass, Configuration, Entry, MOST_COLUMNS};
use crate::model::{Interval, Point};
use crate::picture::draw::{Ink, Region, Viewport};
use crate::playground::shown::Shown;
use crate::playground::wording::shortened;

/// No more marks are listed and tinted.
pub const MOST_MARKS_LISTED: usize = 40;
const LONGEST_LIST: usize = 400;

impl Shown {
    /// The first and the last row that the stepper offers. An infinite model can be stepped beyond them.
    pub fn rows(&self) -> (Point, Point) {
        let points = Viewport::points_of_interest(&self.compass.frame());
        (points.start, points.end - 1)
    }

    /// What a screen reader says of a row.
    pub fn row_in_words(&self, row: Point) -> String {
        let configuration = self.parsed().and_then(|_| self.compass.configuration(row));
        let story = configuration.map(|row| self.compass.story(&row)).unwrap_or_default();
        story.into_iter().fold(format!("Row {row}."), |said, (_, sentence)| format!("{said} {sentence}"))
    }
}

/// A mark as a line of the table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkLine {
    /// The first columns that carry it.
    pub columns: String,
    /// How many do, or ω.
    pub count: String,
    /// The length of their cells.
    pub length: String,
    /// The letters of their cells.
    pub letters: String,
    /// Their pending requests.
    pub pending: String,
}

impl MarkLine {
    /// The line of an entry of `row`.
    pub fn new(compass: &Compass, row: &Configuration, entry: &Entry) -> Self {
        let listed = |items: Vec<String>| {
            if items.is_empty() { "none".into() } else { shortened(&items.join(", "), LONGEST_LIST) }
        };
        let mut columns: Vec<String> = entry.columns.iter().take(3).map(i64::to_string).collect();
        columns.extend((entry.endless || entry.columns.len() > 3).then(|| "…".into()));
        let (model, cell) = (compass.evaluation.model(), Interval { x: entry.columns[0], y: row.row });
        let pending = compass.pending(&entry.mark).into_iter().take(LONGEST_LIST / 2);
        Self {
            columns: columns.join(", "),
            count: if entry.endless { "ω".into() } else { entry.columns.len().to_string() },
            length: format!("{}{}", if entry.mark.length == compass.k { "≥ " } else { "" }, entry.mark.length),
            letters: listed(model.letters.keys().filter(|name| model.letter_holds(name, cell)).cloned().collect()),
            pending: listed(pending.map(|request| compass.request_name(request)).collect()),
        }
    }
}

/// Each column takes the hue of its mark if that is listed, also where the past repeats it.
pub fn tints(row: &Configuration, first_hue: usize, past: i64, first_seen: i64) -> Vec<Region> {
    let mut hues: Vec<(i64, usize)> =
        row.entries.iter().enumerate().flat_map(|(hue, entry)| entry.columns.iter().map(move |&x| (x, hue))).collect();
    hues.sort_unstable();
    let first = hues[0].0;
    let earlier = (first_seen.max(first - MOST_COLUMNS)..first)
        .filter(|_| past > 0)
        .map(|x| (x, hues[(x - first).rem_euclid(past) as usize].1));
    let listed = earlier.chain(hues.iter().copied()).filter(|&(_, mark)| mark < MOST_MARKS_LISTED);
    let regions = listed.flat_map(|(x, mark)| {
        let hue = first_hue + mark;
        let column = Region { opacity: 0.1, ..Region::new(x..x + 1, x..row.row, Ink::Hue(hue)) };
        [column, Region { opacity: 0.35, ..Region::cell(Interval { x, y: row.row }, Ink::Hue(hue)) }]
    });
    regions.collect()
}
