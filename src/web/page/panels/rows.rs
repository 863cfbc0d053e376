//! A row's horizontal configuration, and what the row changed.

use leptos::prelude::*;

use super::super::app::{App, Labelled};
use super::super::stepper;
use super::super::widgets::{facts, heading, hint, live, paragraph, prose, stack, swatch, table, tag, text};
use super::for_model;
use crate::compass::{Compass, Configuration, Entry, MOST_COLUMNS};
use crate::model::Interval;
use crate::picture::draw::{Ink, Overlay, Region};

const MOST_MARKS_LISTED: usize = 40;

pub fn panel(app: App) -> AnyView {
    for_model(app.shown, move |Labelled { compass, .. }| {
        let step = Memo::new(move |_| app.step());
        let configuration = {
            let compass = compass.clone();
            Memo::new(move |_| compass.configuration(step.get()?))
        };
        let equivalent = {
            let compass = compass.clone();
            Memo::new(move |_| compass.equivalent_row_below(configuration.read().as_ref()?, stepper::rows(app).0))
        };
        // Marks take the hues that follow those of the letters.
        let first_hue = compass.letters().len();
        let past = compass.frame().past.map_or(0, |past| past.period);
        app.overlay_with(move || {
            let Some(row) = &*configuration.read() else { return Overlay::default() };
            let named_rows = equivalent.get().map(|earlier| (earlier, format!("≡ row {}", row.row)));
            let regions = tints(row, first_hue, past, app.seen.read().start);
            Overlay { regions, named_rows: named_rows.into_iter().collect(), ..Overlay::default() }
        });
        live(move || match (&*configuration.read(), step.get()) {
            (Some(row), _) => describe(app, &compass, row, first_hue, equivalent.get()),
            (None, Some(row)) => {
                hint(format!("Row {row} has too many different columns to list: the limit is {MOST_COLUMNS}."))
            }
            (None, None) => stack(vec![
                heading("Build the model row by row"),
                prose(
                    "Press play, or the right arrow key. Each step adds one point and its row, and shows the row's *horizontal configuration*: all that later rows need to know about the past.",
                ),
                prose("Click any crossing of the grid to see what is true there, and why."),
            ]),
        })
    })
}

/// Each column takes the hue of its mark if that is listed, also where the past repeats it.
fn tints(row: &Configuration, first_hue: usize, past: i64, first_seen: i64) -> Vec<Region> {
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

fn describe(app: App, compass: &Compass, row: &Configuration, first_hue: usize, equivalent: Option<i64>) -> AnyView {
    let story = compass.story(row).into_iter().map(|(label, sentence)| (label.into(), text("span", "math", sentence)));
    let marks = row
        .entries
        .iter()
        .take(MOST_MARKS_LISTED)
        .enumerate()
        .map(|(index, entry)| mark(app, compass, row, first_hue + index, entry));
    let mut parts = vec![heading(format!("Row {}", row.row))];
    parts.extend(equivalent.map(|earlier| {
        let many = compass.many(row);
        text(
            "p",
            "flag",
            format!(
                "≡ Equivalent to row {earlier}: the same marks, with the same counts up to the threshold of {many}."
            ),
        )
    }));
    parts.push(table(
        "Horizontal configuration",
        &["Columns", "Count", "Length", "Letters", "Pending"],
        marks.collect(),
    ));
    parts.extend(
        (row.entries.len() > MOST_MARKS_LISTED)
            .then(|| paragraph(format!("There are {} more marks.", row.entries.len() - MOST_MARKS_LISTED))),
    );
    parts.push(facts(story.collect()));
    parts.push(hint(
        "Columns share a mark if their cells agree on every subformula, and their requests and pending requests agree.",
    ));
    stack(parts)
}

fn mark(app: App, compass: &Compass, row: &Configuration, hue: usize, entry: &Entry) -> Vec<AnyView> {
    let listed =
        |items: Vec<String>| text("span", "math", if items.is_empty() { "none".into() } else { items.join(", ") });
    let mut columns: Vec<String> = entry.columns.iter().take(3).map(i64::to_string).collect();
    columns.extend((entry.endless || entry.columns.len() > 3).then(|| "…".into()));
    let (model, cell) = (compass.evaluation.model(), Interval { x: entry.columns[0], y: row.row });
    vec![
        tag("span", "nowrap", vec![swatch(app, hue, 1), columns.join(", ").into_any()]),
        text("span", "math", if entry.endless { "ω".into() } else { entry.columns.len().to_string() }),
        text(
            "span",
            "math nowrap",
            format!("{}{}", if entry.mark.length == compass.k { "≥ " } else { "" }, entry.mark.length),
        ),
        listed(model.letters.keys().filter(|name| model.letter_holds(name, cell)).cloned().collect()),
        listed(compass.pending(&entry.mark).into_iter().map(|request| compass.request_name(request)).collect()),
    ]
}
