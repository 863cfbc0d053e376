//! The table of configurations, and the chip that stands for a mark wherever it is named.

use leptos::either::{Either, EitherOf3};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent, PointerEvent};

use super::prose::inline;
use crate::compass::{Count, MarkId, grouped, range_in_words};
use crate::model::{Bounds, Point};
use crate::picture::draw::{
    Ink, LineBody, PointedMark, SequenceCell, SequenceColumn, SequenceLine, SequenceTable, Stroke,
};
use crate::playground::shared::Shared;

/// What was pressed in the table.
#[derive(Clone, Copy)]
pub enum SequencePress {
    /// The number of a row.
    Row(Point),
    /// The note that joins a lower row to an equivalent upper one.
    Pair(Point, Point),
    /// The line of some rows that are not listed.
    Skipped(Bounds),
}

/// The colour of a mark, for the light page and for the dark one.
fn ground(mark: MarkId) -> String {
    format!("var(--if-light,{}) var(--if-dark,{})", Ink::Mark(mark.0).css(false), Ink::Mark(mark.0).css(true))
}

/// A finger that has pointed at a mark leaves it lit, since it cannot hover.
fn leave(event: &PointerEvent, pointed: RwSignal<Option<PointedMark>>) {
    if event.pointer_type() != "touch" {
        pointed.try_set(None);
    }
}

/// A mark's name on its colour. Pointing at it lights its cells.
#[component]
pub fn MarkChip(mark: MarkId, pointed: RwSignal<Option<PointedMark>>) -> impl IntoView {
    view! {
        <span
            class="mark"
            style:background-color=ground(mark)
            on:pointerenter=move |_| pointed.set(Some(PointedMark { mark, row: None }))
            on:pointerleave=move |event| leave(&event, pointed)
        >
            {mark.to_string()}
        </span>
    }
    .into_any()
}

/// The table, with its lowest line and the marks' names at the bottom.
#[component]
pub fn SequenceView(
    /// Its name for screen readers.
    name: &'static str,
    /// What a press on a row's number does, as a verb.
    verb: &'static str,
    /// What it shows.
    #[prop(into)]
    table: Signal<Shared<SequenceTable>>,
    /// The mark under the pointer.
    pointed: RwSignal<Option<PointedMark>>,
    /// Gets what was pressed.
    #[prop(into)]
    on_press: Callback<SequencePress>,
) -> impl IntoView {
    let columns = Memo::new(move |_| table.read().columns.clone());
    let lowest = Memo::new(move |_| table.read().lines.iter().find(|it| it.body != LineBody::Skipped).map(|it| it.row));
    let point = move |event: &Event| {
        let found = pointed_in(&event_target(event), &columns.read_untracked());
        if pointed.get_untracked() != found {
            pointed.set(found);
        }
    };
    let is_lit = move |mark| move || pointed.get().is_some_and(|pointed| pointed.mark == mark);
    let heading = move |(index, SequenceColumn { mark, is_folded })| {
        view! {
            <th scope="col" class="name" class:folded=is_folded class:lit=is_lit(mark)>
                <button class="mark" style:background-color=ground(mark) tabindex=if index == 0 { 0 } else { -1 }>
                    {mark.to_string()}
                </button>
            </th>
        }
    };
    // A line is built again only if more than its brackets and its highlights has changed.
    let lines = move || {
        table.read().lines.iter().rev().map(|line| (line.row, line.last_row, line.body.clone())).collect::<Vec<_>>()
    };
    let line = move |(row, last_row, body): (Point, Point, LineBody)| {
        let line = Memo::new(move |_| {
            let found = table.read().lines.iter().find(|line| line.row == row).map(SequenceLine::outline);
            found.unwrap_or(SequenceLine::new(row, LineBody::Skipped))
        });
        view! { <Line rows=Bounds::new(row, last_row) body line verb columns lowest on_press /> }
    };
    let scroller = NodeRef::<leptos::html::Div>::new();
    let focus = Memo::new(move |_| {
        let table = table.read();
        table.lines.iter().rfind(|line| line.is_current || line.is_picked).map(|line| (line.row, line.is_current))
    });
    Effect::new(move || {
        let (row, scroller) = (focus.get().map(|(row, _)| row), scroller.get());
        request_animation_frame(move || scroller.into_iter().for_each(|scroller| reveal_line(&scroller, row)));
    });
    view! {
        <div class="sequence" node_ref=scroller style=("--columns", move || columns.read().len().to_string())>
            <table
                data-sequence=""
                aria-label=name
                on:pointerover=move |event| point(&event)
                on:focusin=move |event| point(&event)
                on:pointerleave=move |event| leave(&event, pointed)
                on:focusout=move |_| _ = pointed.try_set(None)
                on:keydown=move |event| _ = move_focus(&event)
            >
                <thead>
                    <tr>
                        <th scope="col" class="number">"row"</th>
                        {move || columns.get().into_iter().enumerate().map(heading).collect_view()}
                        <th scope="col" class="notes"><span class="unseen">"Notes"</span></th>
                    </tr>
                </thead>
                <tbody><For each=lines key=Clone::clone children=line /></tbody>
            </table>
        </div>
    }
    .into_any()
}

#[component]
fn Line(
    rows: Bounds,
    body: LineBody,
    line: Memo<SequenceLine>,
    verb: &'static str,
    columns: Memo<Vec<SequenceColumn>>,
    lowest: Memo<Option<Point>>,
    on_press: Callback<SequencePress>,
) -> impl IntoView {
    let (row, is_skipped) = (rows.first, body == LineBody::Skipped);
    let press = move |what| move |_| untrack(|| on_press.run(what));
    let number = (!is_skipped).then(|| {
        view! {
            <th scope="row" class="number">
                <button
                    aria-label=format!("{verb} row {}", grouped(row))
                    aria-pressed=move || line.read().is_picked.to_string()
                    tabindex=move || if lowest.get() == Some(row) { 0 } else { -1 }
                    on:click=press(SequencePress::Row(row))
                >
                    {grouped(row)}
                </button>
            </th>
        }
    });
    let body = match body {
        LineBody::Counts(cells) => {
            let is_blank = |cell: &SequenceCell| cell.count.is_none() && !cell.is_framed;
            // Most cells of a wide table are blank, and a browser is slow to lay out each.
            let stretches = cells.chunk_by(|a, b| is_blank(a) && is_blank(b));
            EitherOf3::A(stretches.map(|cells| count(cells[0], cells.len())).collect_view())
        }
        LineBody::Withheld => {
            EitherOf3::B(view! { <td class="withheld" colspan=move || columns.read().len()>"?"</td> })
        }
        LineBody::Skipped => EitherOf3::C(view! {
            <td class="skipped" colspan=move || columns.read().len() + 1>
                <button aria-label=format!("Show more of {}", range_in_words(rows)) on:click=press(SequencePress::Skipped(rows))>
                    {range_in_words(rows)}
                </button>
            </td>
        }),
    };
    let notes = move || {
        let SequenceLine { brackets, label, equivalent, has_goal, is_removed, .. } = line.get();
        let note = match equivalent.filter(|_| label.is_empty()) {
            Some(lower) => Either::Left(view! {
                <button
                    tabindex="-1"
                    aria-label=format!("≡ {}: compare the two rows", grouped(lower))
                    on:click=press(SequencePress::Pair(lower, row))
                >
                    {format!("≡\u{a0}{}", grouped(lower))}
                </button>
            }),
            None => Either::Right(view! { <span class="label">{inline(&label)}</span> }),
        };
        view! {
            {brackets.into_iter().map(|stroke| view! { <span class=lane(stroke)></span> }).collect_view()}
            {has_goal.then(|| view! { <span class="key anchor" role="img" aria-label="goal"></span> })}
            {is_removed.then(|| view! { <span class="unseen">"goes"</span> })}
            {note}
        }
    };
    view! {
        <tr
            data-row=(!is_skipped).then(|| row.to_string())
            style=("--slots", move || line.read().slots.to_string())
            aria-current=move || line.read().is_current.then_some("step")
            class:picked=move || line.read().is_picked
            class:removed=move || line.read().is_removed
            class:spanned=move || line.read().is_spanned
            class:flat=move || line.read().slots == 0
        >
            {number}
            {body}
            <td class="notes"><div>{notes}</div></td>
        </tr>
    }
    .into_any()
}

fn count(SequenceCell { mark, count, is_many, is_framed }: SequenceCell, width: usize) -> impl IntoView {
    let class = [is_many.then_some("many"), is_framed.then_some("framed")].into_iter().flatten().collect::<Vec<_>>();
    let class = (!class.is_empty()).then(|| class.join(" "));
    let Some(count) = count else { return Either::Left(view! { <td class=class colspan=width></td> }) };
    let data = if let Count::Finite(count) = count { count.to_string() } else { "omega".into() };
    Either::Right(view! {
        <td
            class=class
            data-mark=mark.to_string()
            data-count=data
            aria-label=is_many.then(|| format!("{count}, many"))
            style:background-color=ground(mark)
        >
            {count.rounded()}
        </td>
    })
}

fn lane(stroke: Option<Stroke>) -> &'static str {
    match stroke {
        None => "lane",
        Some(Stroke::Lowest) => "lane tick rises",
        Some(Stroke::Between) => "lane tick rises falls",
        Some(Stroke::Highest) => "lane tick falls",
        Some(Stroke::Passing) => "lane rises falls",
    }
}

/// The mark whose name or count an element is.
fn pointed_in(target: &Element, columns: &[SequenceColumn]) -> Option<PointedMark> {
    let cell = target.closest("td[data-mark], thead th").ok()??;
    let name = cell.get_attribute("data-mark").or_else(|| cell.text_content())?;
    let row = cell.parent_element()?.get_attribute("data-row").and_then(|row| row.parse().ok());
    Some(PointedMark { mark: columns.iter().find(|column| column.mark.to_string() == name)?.mark, row })
}

/// The table is two stops for the Tab key. The arrow keys go along the marks' names, and up and down the rows.
fn move_focus(event: &KeyboardEvent) -> Option<()> {
    let (within, onwards): (_, fn(&Element) -> Option<Element>) = match event.key().as_str() {
        "ArrowLeft" => ("thead th", Element::previous_element_sibling),
        "ArrowRight" => ("thead th", Element::next_element_sibling),
        "ArrowUp" => ("tbody tr", Element::previous_element_sibling),
        "ArrowDown" => ("tbody tr", Element::next_element_sibling),
        _ => return None,
    };
    let start = event_target::<Element>(event).closest(within).ok()??;
    event.prevent_default();
    onwards(&start)?.query_selector("button").ok()??.unchecked_into::<HtmlElement>().focus().ok()
}

/// Scrolls the table alone, as little as brings a row into sight. Without one it shows the lowest rows.
fn reveal_line(scroller: &Element, row: Option<Point>) {
    let line = row.and_then(|row| scroller.query_selector(&format!("tr[data-row='{row}']")).ok()?);
    let Some(line) = line else { return scroller.set_scroll_top(scroller.scroll_height()) };
    let (frame, line) = (scroller.get_bounding_client_rect(), line.get_bounding_client_rect());
    // The marks' names cover the lowest line's worth of the frame.
    let below = (line.bottom() + 2.0 * line.height() - frame.bottom()).max(0.0);
    scroller.set_scroll_top(scroller.scroll_top() + ((line.top() - frame.top()).min(0.0).floor() + below) as i32);
}
