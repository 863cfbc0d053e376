//! How a row's horizontal configuration is shown.

use crate::compass::{Compass, Configuration, Entry, Request, grouped, stretches_in_words};
use crate::model::{Interval, Point, Span};
use crate::picture::draw::{Framing, Ink, Layout, Overlay, Region};
use crate::playground::shown::Shown;
use crate::playground::wording::shortened;

/// No more marks are listed and tinted.
pub const MOST_MARKS_LISTED: usize = 40;
/// No more of them have a line in the key of an exported picture.
const MOST_MARKS_IN_KEY: usize = 12;
/// No more stretches are tinted where the past repeats them.
const MOST_REPEATED: usize = 3_000;
const LONGEST_LIST: usize = 400;

impl Shown {
    /// The axis of its pictures.
    pub fn layout(&self, framing: &Framing) -> Layout {
        Layout::new(self.model(), self.compass.regions(), framing)
    }

    /// What a screen reader says of a row, whose configuration may be known.
    pub fn row_in_words(&self, row: Point, configuration: Option<&Configuration>) -> String {
        let story = configuration.map(|row| self.compass.story(row)).unwrap_or_default();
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

/// A mark, or a stretch of marks that differ in their length alone, as a line of the table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkLine {
    /// The first columns that carry it.
    pub columns: String,
    /// How many do, or ω.
    pub count: String,
    /// The length of their cells.
    pub length: String,
    /// The letters of their cells, and what else of their atom tells them from a line that would look the same.
    pub letters: String,
    /// Their pending requests, and those that are met.
    pub pending: String,
}

impl MarkLine {
    /// The line of an entry of `row`.
    pub fn new(compass: &Compass, row: &Configuration, entry: &Entry) -> Self {
        let listed = |items: Vec<String>| {
            if items.is_empty() { "none".into() } else { shortened(&items.join(", "), LONGEST_LIST) }
        };
        let (model, cell) = (compass.evaluation.model(), Interval { x: entry.nearest(), y: row.row });
        // Naming a request can take long, so no more are named than fit.
        let named = |requests: Vec<Request>| {
            let mut room = LONGEST_LIST;
            let names = requests.into_iter().map_while(|request| {
                let name = (room > 0).then(|| compass.request_name(request))?;
                room = room.saturating_sub(name.chars().count());
                Some(name)
            });
            names.collect()
        };
        let remark = |lead: &str, items: Vec<String>| {
            if items.is_empty() { String::new() } else { format!(" ({lead} {})", listed(items)) }
        };
        let letters = model.letters.keys().filter(|name| model.letter_holds(name, cell)).cloned().collect();
        let others = &row.entries[..row.entries.len().min(MOST_MARKS_LISTED)];
        let shortest = grouped(entry.mark.length);
        let (count, length) = match entry.marks {
            1 if entry.mark.length < compass.k => ("1".into(), shortest),
            1 => (if entry.endless { "ω".into() } else { grouped(entry.count()) }, format!("≥\u{a0}{shortest}")),
            marks => (
                format!("{} ×\u{a0}1", grouped(marks)),
                format!("{shortest} to {}", grouped(entry.mark.length + marks - 1)),
            ),
        };
        Self {
            columns: stretches_in_words(&entry.columns, entry.endless),
            count,
            length,
            letters: listed(letters) + &remark("with", compass.distinctions(&entry.mark, others)),
            pending: listed(named(compass.pending(&entry.mark))) + &remark("met:", named(compass.met(&entry.mark))),
        }
    }
}

/// Each column takes the hue of its mark if that is listed, also where the past repeats it down to `first_seen`.
pub fn overlay(compass: &Compass, row: &Configuration, equivalent: Option<Point>, first_seen: Point) -> Overlay {
    let listed = || row.entries.iter().take(MOST_MARKS_LISTED).enumerate();
    let mut stretches: Vec<(Span, usize)> =
        listed().flat_map(|(hue, entry)| entry.columns.iter().map(move |columns| (columns.clone(), hue))).collect();
    if let Some(period) = compass.frame().past.map(|past| past.period) {
        let first = compass.first_column(row.row);
        let repeating = stretches.iter().filter(|(columns, _)| columns.start < first + period);
        let pattern: Vec<_> =
            repeating.map(|(columns, hue)| (columns.start..columns.end.min(first + period), *hue)).collect();
        match &pattern[..] {
            [] => {}
            [(columns, hue)] if columns.end - columns.start == period => {
                stretches.push((first_seen.min(first)..first, *hue))
            }
            _ => {
                let shifts = (1..).map(|turn| turn * period).take_while(|shift| first + period - shift > first_seen);
                let copies = shifts.flat_map(|shift| {
                    pattern.iter().map(move |(columns, hue)| (columns.start - shift..columns.end - shift, *hue))
                });
                stretches.extend(copies.take(MOST_REPEATED));
            }
        }
    }
    // In a folded grid a single column may share its slot, so it goes on top.
    stretches.sort_by_key(|(columns, _)| columns.start - columns.end);
    let tints = stretches.into_iter().flat_map(|(columns, hue)| {
        let below = Region { opacity: 0.1, ..Region::new(columns.clone(), columns.start..row.row, Ink::Hue(hue)) };
        [below, Region { opacity: 0.35, ..Region::new(columns, row.row..row.row + 1, Ink::Hue(hue)) }]
    });
    let meaning = |(hue, entry): (usize, &Entry)| {
        (Ink::Hue(hue), format!("mark at x = {}", stretches_in_words(&entry.columns, entry.endless)))
    };
    Overlay {
        regions: tints.collect(),
        named_rows: equivalent.map(|earlier| (earlier, format!("≡ row {}", grouped(row.row)))).into_iter().collect(),
        meanings: listed().take(MOST_MARKS_IN_KEY).map(meaning).collect(),
        ..Overlay::default()
    }
}
