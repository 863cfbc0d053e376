//! The key to the marks.

use leptos::prelude::*;

use crate::compass::MarkId;
use crate::picture::draw::PointedMark;
use crate::playground::wording::count;
use crate::web::page::state::Figure;
use crate::web::page::widgets::{MarkChip, Message};

/// Marks, each with some words in which backticks enclose formulas.
#[component]
pub fn MarkList(
    name: &'static str,
    meanings: Vec<(MarkId, String)>,
    pointed: RwSignal<Option<PointedMark>>,
) -> impl IntoView {
    let entry = move |(mark, words): (MarkId, String)| {
        view! {
            <li
                class:lit=move || pointed.get().is_some_and(|pointed| pointed.mark == mark)
                on:pointerenter=move |_| pointed.set(Some(PointedMark { mark, row: None }))
            >
                <MarkChip mark pointed />
                <span><Message text=words /></span>
            </li>
        }
    };
    let leave =
        move |event: web_sys::PointerEvent| _ = (event.pointer_type() != "touch").then(|| pointed.try_set(None));
    view! {
        <ul class="marked" aria-label=name on:pointerleave=leave>
            {meanings.into_iter().map(entry).collect_view()}
        </ul>
    }
    .into_any()
}

/// The key to the columns of the sequence.
#[component]
pub fn SequenceKey(figure: Figure) -> impl IntoView {
    let marks = Memo::new(move |_| {
        let table = figure.sequence.get()?.ok()?;
        Some((figure.shown.get()?, table.columns.clone(), table.marks_left_out))
    });
    move || {
        let (shown, columns, left_out) = marks.get()?;
        let meanings = columns.iter().map(|it| (it.mark, shown.compass.mark_meaning(it.mark).to_string())).collect();
        let folded = columns.iter().any(|column| column.is_folded).then_some(
            "A name with a double line under it stands for marks that differ in length alone, and its count adds them up.",
        );
        let left_out = (left_out > 0).then(|| format!("The table has no room for {}.", count(left_out, "more mark")));
        Some(view! {
            <h3>"The marks"</h3>
            <div class="mark-key"><MarkList name="Key to the marks" meanings pointed=figure.pointed_mark /></div>
            <p class="hint">{folded}</p>
            <p class="hint">{left_out}</p>
        })
    }
}
