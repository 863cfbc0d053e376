//! A row's horizontal configuration, and what the row changed.

use leptos::either::EitherOf3;
use leptos::prelude::*;

use super::model::ForModel;
use crate::compass::{Configuration, MOST_COLUMNS};
use crate::model::Point;
use crate::picture::draw::Overlay;
use crate::playground::panels::rows::{MOST_MARKS_LISTED, MarkLine, tints};
use crate::playground::shared::Shared;
use crate::playground::shown::Shown;
use crate::web::page::state::Figure;
use crate::web::page::widgets::{Prose, Swatch, Table};

/// The row that the stepper is on.
#[component]
pub fn RowsPanel(figure: Figure) -> impl IntoView {
    view! { <ForModel model=figure.shown children=move |shown| view! { <Rows shown figure /> } /> }
}

#[component]
fn Rows(shown: Shown, figure: Figure) -> impl IntoView {
    // Marks take the hues that follow those of the letters.
    let first_hue = shown.compass.letters().len();
    let (past, lowest) = (shown.compass.frame().past.map_or(0, |past| past.period), shown.rows().0);
    let compass = shown.compass.clone();
    let current = Memo::new(move |_| {
        let row = compass.configuration(figure.step.get()?)?;
        Some((compass.equivalent_row_below(&row, lowest), Shared::new(row)))
    });
    figure.overlay_with(move || {
        let Some((equivalent, row)) = current.get() else { return Overlay::default() };
        let named_rows = equivalent.map(|earlier| (earlier, format!("≡ row {}", row.row))).into_iter().collect();
        Overlay { regions: tints(&row, first_hue, past, figure.seen.read().start), named_rows, ..Overlay::default() }
    });
    move || match (current.get(), figure.step.get()) {
        (Some((equivalent, row)), _) => EitherOf3::A(view! { <Row shown=shown.clone() row first_hue equivalent /> }),
        (None, Some(row)) => EitherOf3::B(view! {
            <p class="hint">
                {format!("Row {row} has too many different columns to list: the limit is {MOST_COLUMNS}.")}
            </p>
        }),
        (None, None) => EitherOf3::C(view! { <Invitation /> }),
    }
}

#[component]
fn Invitation() -> impl IntoView {
    view! {
        <div class="stack">
            <h3>"Build the model row by row"</h3>
            <Prose text="Press play, or the right arrow key. Each step adds one point and its row, and shows the row's \
                         *horizontal configuration*: all that later rows need to know about the past." />
            <p>"Click any crossing of the grid to see what is true there, and why."</p>
        </div>
    }
}

#[component]
fn Row(shown: Shown, row: Shared<Configuration>, first_hue: usize, equivalent: Option<Point>) -> impl IntoView {
    let compass = &shown.compass;
    let equivalence = equivalent.map(|earlier| {
        let many = compass.many(&row);
        format!("≡ Equivalent to row {earlier}: the same marks, with the same counts up to the threshold of {many}.")
    });
    let lines: Vec<_> =
        row.entries.iter().take(MOST_MARKS_LISTED).map(|entry| MarkLine::new(compass, &row, entry)).collect();
    let more = row.entries.len() - lines.len();
    let told = |(label, sentence): (&'static str, String)| view! { <dt>{label}</dt><dd class="math">{sentence}</dd> };
    view! {
        <div class="stack">
            <h3>{format!("Row {}", row.row)}</h3>
            {equivalence.map(|words| view! { <p class="flag">{words}</p> })}
            <Table name="Horizontal configuration" headings=&["Columns", "Count", "Length", "Letters", "Pending"]>
                {lines.into_iter().zip(first_hue..).map(|(line, hue)| view! { <Mark line hue /> }).collect_view()}
            </Table>
            {(more > 0).then(|| view! { <p>{format!("There are {more} more marks.")}</p> })}
            <dl class="facts">{compass.story(&row).into_iter().map(told).collect_view()}</dl>
            <p class="hint">
                "Columns share a mark if their cells agree on every subformula, "
                "and their requests and pending requests agree."
            </p>
        </div>
    }
}

#[component]
fn Mark(line: MarkLine, hue: usize) -> impl IntoView {
    view! {
        <tr>
            <td class="nowrap"><Swatch hue />{line.columns}</td>
            <td class="math">{line.count}</td>
            <td class="math nowrap">{line.length}</td>
            <td class="math">{line.letters}</td>
            <td class="math">{line.pending}</td>
        </tr>
    }
}
