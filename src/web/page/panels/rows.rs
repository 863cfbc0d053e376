//! How to read the sequence, what a step moved, and the detail of one row.

use leptos::either::{Either, EitherOf3};
use leptos::prelude::*;

use super::comparison::PickedRows;
use super::key::SequenceKey;
use super::model::ForModel;
use crate::compass::{Move, columns_in_words, grouped};
use crate::model::Point;
use crate::playground::navigation::{Change, Panel};
use crate::playground::panels::rows::{MOST_MARKS_LISTED, MarkLine, overlay, threshold_in_words};
use crate::playground::shown::Shown;
use crate::playground::wording::capitalised;
use crate::web::page::state::{Figure, Messages};
use crate::web::page::widgets::{Button, MarkChip, Prose, Table, focus_panel, inline};

/// Of the moves that neither raise nor meet a request, no more are listed.
const MOST_OTHER_MOVES: usize = 12;

/// The picked rows, or else the one that the stepper is on. While an exercise asks for equivalent rows, it names none.
#[component]
pub fn RowsPanel(figure: Figure, hides_equivalence: Memo<bool>) -> impl IntoView {
    view! { <ForModel model=figure.shown children=move |shown| view! { <Rows shown figure hides_equivalence /> } /> }
}

#[component]
fn Rows(shown: Shown, figure: Figure, hides_equivalence: Memo<bool>) -> impl IntoView {
    let (threshold, shown) = (threshold_in_words(&shown.compass), StoredValue::new(shown));
    // For a moment after the model has changed, this panel still belongs to the old one.
    let is_current = Memo::new(move |_| figure.shown.read().as_ref() == Some(&*shown.read_value()));
    let rows = Memo::new(move |_| match figure.picked.get() {
        _ if !is_current.get() => Vec::new(),
        picked if picked.is_empty() => Vec::from_iter(figure.step.get()),
        picked => picked,
    });
    let lowest = Memo::new(move |_| figure.rows().0);
    let equivalent = Memo::new(move |_| {
        let (&[row], false) = (&rows.get()[..], hides_equivalence.get()) else { return None };
        let compass = &shown.read_value().compass;
        compass.equivalent_row_below(&compass.tally(row).ok()?.configuration, lowest.get())
    });
    figure.overlay_with(move || {
        let mut overlay = overlay(&shown.read_value(), figure.step.get(), &figure.picked.read());
        overlay.marks.spelled.extend(equivalent.get());
        overlay
    });
    let body = move || match rows.get()[..] {
        [row] => EitherOf3::A(view! { <Row shown=shown.get_value() row equivalent=equivalent.get() figure /> }),
        [lower, upper] => EitherOf3::B(view! {
            <PickedRows shown=shown.get_value() lower upper figure is_judged=!hides_equivalence.get() />
        }),
        _ => EitherOf3::C(view! { <Invitation figure hides_equivalence /> }),
    };
    view! {
        <div class="stack">
            {body}
            <SequenceKey figure />
            <h3>"How far to count"</h3>
            <Prose text=threshold />
        </div>
    }
    .into_any()
}

#[component]
fn Invitation(figure: Figure, hides_equivalence: Memo<bool>) -> impl IntoView {
    let pair = Memo::new(move |_| {
        let table = figure.sequence.get()?.ok()?;
        table.lines.iter().find_map(|line| Some([line.equivalent?, line.row]))
    });
    let compare = move |rows: [Point; 2]| {
        let press = move || {
            figure.pick_rows(&rows);
            focus_panel();
        };
        view! { <Button on_press=press>{format!("Compare rows {} and {}", grouped(rows[0]), grouped(rows[1]))}</Button> }
    };
    let contract = move || figure.route.change(Change::Jump, |view| view.open_panel(Panel::Contract));
    let messages = Messages::of_page();
    let search = move || match figure.shown.get().and_then(|shown| shown.compass.some_equivalent_rows()) {
        Some((lower, upper)) => {
            figure.pick_rows(&[lower, upper]);
            focus_panel();
        }
        None => messages.warn("The rows of this model are too large to be compared that high up.".to_owned()),
    };
    let next = move || match pair.get() {
        Some(rows) => Some(EitherOf3::A(compare(rows))),
        None if hides_equivalence.get() => None,
        None if figure.shown.get()?.compass.frame().future.is_some() => Some(EitherOf3::B(view! {
            <Button on_press=search>"Find equivalent rows higher up"</Button>
        })),
        None => Some(EitherOf3::C(view! {
            <p class="hint">"No rows of the table are equivalent."</p>
            <Button on_press=contract>"Try a larger model"</Button>
        })),
    };
    view! {
        <h3>"Build the model row by row"</h3>
        <Prose text="On each row, each column has a *mark*: all that later rows need to know about it. \
                     The table counts them, a line for each row's *horizontal configuration|configuration*. \
                     A bracket joins {equivalent rows}: what can follow one can follow the other." />
        <p>"Press play to step, or the numbers of two rows in the table to compare them."</p>
        <div class="row">{next}</div>
    }
    .into_any()
}

#[component]
fn Row(shown: Shown, row: Point, equivalent: Option<Point>, figure: Figure) -> impl IntoView {
    let compass = &shown.compass;
    let tally = match compass.tally(row) {
        Ok(tally) => tally,
        Err(too_large) => return view! { <p class="hint">{too_large.to_string()}</p> }.into_any(),
    };
    let equivalence = equivalent.map(|earlier| {
        let compare = move || {
            figure.pick_rows(&[earlier, row]);
            focus_panel();
        };
        view! {
            <div class="flag row apart">
                {format!("≡ Equivalent to row {}.", grouped(earlier))}
                <Button on_press=compare>"See why"</Button>
            </div>
        }
    });
    let entries = &tally.configuration.entries;
    let more = entries.len().saturating_sub(MOST_MARKS_LISTED);
    let has_ranges = entries.iter().any(|entry| entry.marks > 1);
    let marks = entries.iter().take(MOST_MARKS_LISTED).map(|entry| MarkLine::new(compass, entry));
    let marks = marks.map(|line| view! { <Mark line figure /> }).collect_view();
    let told = |(label, sentence): (&'static str, String)| view! { <dt>{label}</dt><dd class="math">{sentence}</dd> };
    view! {
        <h3>{format!("Row {}", grouped(row))}</h3>
        <Show when=move || !figure.picked.read().is_empty()>
            <p class="flag">"Pick a second row in the table to compare the two."</p>
        </Show>
        {equivalence}
        <Moves shown=shown.clone() row figure />
        <Table name="Horizontal configuration" headings=&["Columns", "Count", "Length", "Letters", "Pending"]>
            {marks}
        </Table>
        {(more > 0).then(|| view! { <p>{format!("There are {more} more marks.")}</p> })}
        <p class="hint">{has_ranges.then_some("A count n × 1 stands for n marks that differ in their length alone.")}</p>
        <dl class="facts">{compass.story(&tally.configuration).into_iter().map(told).collect_view()}</dl>
    }
    .into_any()
}

/// Which columns went from which mark to which, and why.
#[component]
fn Moves(shown: Shown, row: Point, figure: Figure) -> impl IntoView {
    let moves = match shown.compass.moves(row) {
        Ok(moves) => moves,
        Err(too_large) => return view! { <p class="hint">{too_large.to_string()}</p> }.into_any(),
    };
    let chip = move |mark| view! { <MarkChip mark pointed=figure.pointed_mark /> };
    let arrow = move |&Move { from, to, .. }: &Move| {
        let from =
            from.map_or(Either::Left(view! { <span class="new">"new"</span> }), |mark| Either::Right(chip(mark)));
        view! { <span class="nowrap">{from}" → "{chip(to)}</span> }
    };
    let (mut told, mut others) = (Vec::new(), Vec::new());
    for moved in &moves {
        match shown.compass.move_in_words(moved) {
            Some(words) => told.push((moved, words)),
            None => others.push(moved),
        }
    }
    let more = told.len().saturating_sub(MOST_MARKS_LISTED) + others.len().saturating_sub(MOST_OTHER_MOVES);
    let with_request = |(moved, words): (&Move, String)| {
        let columns = capitalised(&columns_in_words(&moved.columns, moved.endless));
        view! { <li>{arrow(moved)}<span>{inline(&format!("{columns}: {words}"))}</span></li> }
    };
    let other = |moved: &Move| view! { <li>{arrow(moved)}" "{columns_in_words(&moved.columns, moved.endless)}</li> };
    view! {
        <ul class="marked" aria-label="What moved">
            {told.into_iter().take(MOST_MARKS_LISTED).map(with_request).collect_view()}
        </ul>
        {(!others.is_empty()).then(|| view! {
            <ul class="moved" aria-label="Other moves">
                <li>"Only their cells change:"</li>
                {others.into_iter().take(MOST_OTHER_MOVES).map(other).collect_view()}
                {(more > 0).then(|| view! { <li>{format!("and {more} more")}</li> })}
            </ul>
        })}
    }
    .into_any()
}

#[component]
fn Mark(line: MarkLine, figure: Figure) -> impl IntoView {
    view! {
        <tr>
            <td class="columns"><MarkChip mark=line.mark pointed=figure.pointed_mark />" "{line.columns}</td>
            <td class="math">{line.count}</td>
            <td class="math">{line.length}</td>
            <td class="math">{line.letters}</td>
            <td class="math">{line.pending}</td>
        </tr>
    }
}
