//! A row's horizontal configuration, and what the row changed.

use leptos::either::EitherOf3;
use leptos::prelude::*;

use super::model::ForModel;
use crate::compass::{Configuration, grouped};
use crate::model::Point;
use crate::picture::draw::{Ink, Overlay};
use crate::playground::panels::rows::{MOST_MARKS_LISTED, MarkLine, overlay};
use crate::playground::shared::Shared;
use crate::playground::shown::Shown;
use crate::web::page::state::Figure;
use crate::web::page::widgets::{Prose, Swatch, Table};

/// The row that the stepper is on. While an exercise asks for equivalent rows, it does not name them.
#[component]
pub fn RowsPanel(figure: Figure, hides_equivalence: Memo<bool>) -> impl IntoView {
    view! { <ForModel model=figure.shown children=move |shown| view! { <Rows shown figure hides_equivalence /> } /> }
}

#[component]
fn Rows(shown: Shown, figure: Figure, hides_equivalence: Memo<bool>) -> impl IntoView {
    let (compass, tinted) = (shown.compass.clone(), shown.compass.clone());
    let lowest = Memo::new(move |_| figure.rows().0);
    let current = Memo::new(move |_| {
        // For a moment after the model has changed, this panel still belongs to the old one.
        figure.shown.get().filter(|shown| shown.compass == compass)?;
        let equivalent = |row: &_| compass.equivalent_row_below(row, lowest.get()).filter(|_| !hides_equivalence.get());
        Some(figure.configuration.get()?.map(|row| (equivalent(&row), row)))
    });
    figure.overlay_with(move || match current.get() {
        Some(Ok((equivalent, row))) => overlay(&tinted, &row, equivalent, figure.first_seen.get()),
        _ => Overlay::default(),
    });
    move || match current.get() {
        Some(Ok((equivalent, row))) => EitherOf3::A(view! { <Row shown=shown.clone() row equivalent figure /> }),
        Some(Err(too_large)) => EitherOf3::B(view! { <p class="hint">{too_large.to_string()}</p> }),
        None => EitherOf3::C(view! { <Invitation /> }),
    }
}

#[component]
fn Invitation() -> impl IntoView {
    view! {
        <div class="stack">
            <h3>"Build the model row by row"</h3>
            <Prose text="Press play, or the right arrow key. Each step adds one point and its row, and shows the row's \
                         *horizontal configuration|configuration*: all that later rows need to know about the past." />
            <p>"Click any crossing of the grid to see what is true there, and why."</p>
        </div>
    }
}

#[component]
fn Row(shown: Shown, row: Shared<Configuration>, equivalent: Option<Point>, figure: Figure) -> impl IntoView {
    let compass = &shown.compass;
    let equivalence = equivalent.map(|earlier| {
        let (many, earlier) = (compass.many(&row), grouped(earlier));
        format!("≡ Equivalent to row {earlier}: the same marks, with the same counts up to the threshold of {many}.")
    });
    let lines: Vec<_> =
        row.entries.iter().take(MOST_MARKS_LISTED).map(|entry| MarkLine::new(compass, &row, entry)).collect();
    let more = row.entries.len() - lines.len();
    let has_ranges = row.entries.iter().any(|entry| entry.marks > 1);
    let mark = move |(hue, line)| view! { <Mark line ink=figure.mark_ink(hue) /> };
    let told = |(label, sentence): (&'static str, String)| view! { <dt>{label}</dt><dd class="math">{sentence}</dd> };
    view! {
        <div class="stack">
            <h3>{format!("Row {}", grouped(row.row))}</h3>
            {equivalence.map(|words| view! { <p class="flag">{words}</p> })}
            <Table name="Horizontal configuration" headings=&["Columns", "Count", "Length", "Letters", "Pending"]>
                {lines.into_iter().enumerate().map(mark).collect_view()}
            </Table>
            {(more > 0).then(|| view! { <p>{format!("There are {more} more marks.")}</p> })}
            <dl class="facts">{compass.story(&row).into_iter().map(told).collect_view()}</dl>
            <p class="hint">
                "Columns share a mark if their cells agree on every subformula, "
                "and their requests and pending requests agree. "
                {has_ranges.then_some("A count n × 1 stands for n marks that differ in their length alone.")}
            </p>
        </div>
    }
}

#[component]
fn Mark(line: MarkLine, ink: Signal<Ink>) -> impl IntoView {
    view! {
        <tr>
            <td class="columns"><Swatch ink />{line.columns}</td>
            <td class="math">{line.count}</td>
            <td class="math">{line.length}</td>
            <td class="math">{line.letters}</td>
            <td class="math">{line.pending}</td>
        </tr>
    }
}
