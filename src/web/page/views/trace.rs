//! The model of an LTL formula as a trace.

use leptos::prelude::*;

use crate::playground::panels::trace::{Column, TraceTable};
use crate::playground::shown::Shown;
use crate::web::page::widgets::Scrolling;

/// The letters at each step, if the text is LTL.
#[component]
pub fn Trace(shown: Memo<Option<Shown>>) -> impl IntoView {
    move || {
        let TraceTable { letters, columns, caption } = TraceTable::new(&shown.get()?)?;
        let heading =
            |column: &Column| view! { <th scope="col" class:repeats=column.repeats>{column.heading.clone()}</th> };
        let headings = columns.iter().map(heading).collect_view();
        let row = |(index, letter): (usize, String)| {
            let cell = |column: &Column| view! { <Value holds=column.holds[index] repeats=column.repeats /> };
            view! { <tr><th scope="row">{letter}</th>{columns.iter().map(cell).collect_view()}</tr> }
        };
        let rows = letters.into_iter().enumerate().map(row).collect_view();
        Some(view! {
            <div class="trace">
                <Scrolling name="Trace">
                    <table>
                        <thead><tr><th scope="col">"Step"</th>{headings}</tr></thead>
                        <tbody>{rows}</tbody>
                    </table>
                </Scrolling>
                <p class="hint">{caption}</p>
            </div>
        })
    }
}

#[component]
fn Value(holds: bool, repeats: bool) -> impl IntoView {
    view! { <td class:holds=holds class:repeats=repeats><span class="unseen">{holds.to_string()}</span></td> }
}
