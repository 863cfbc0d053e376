//! The form of an exercise that is answered by choosing.

use leptos::prelude::*;

use crate::model::Point;
use crate::playground::course::{Field, Sheet, picks, picks_text};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::web::page::state::Route;
use crate::web::page::widgets::{Prose, inline};

/// The proof with its gap, the question, and a list for each choice.
#[component]
pub fn Form(route: Route, sheet: Sheet) -> impl IntoView {
    let Sheet { steps, question, fields } = sheet;
    let step = |step: &String| {
        let words = if step.is_empty() { "This step is missing." } else { step };
        view! { <li class:gap=step.is_empty()>{inline(words)}</li> }
    };
    let count = fields.len();
    let field = |(position, field)| view! { <Pick route field position count /> };
    view! {
        {(!steps.is_empty()).then(|| view! { <ol class="gapped">{steps.iter().map(step).collect_view()}</ol> })}
        <Prose text=question class="asked" />
        <div class="picks">{fields.into_iter().enumerate().map(field).collect_view()}</div>
    }
    .into_any()
}

#[component]
fn Pick(route: Route, field: Field, position: usize, count: usize) -> impl IntoView {
    let answer = move || {
        let mut answer = picks(route.view.read().get(Key::Answer));
        answer.resize(count, None);
        answer
    };
    let choose = move |event| {
        let mut answer = untrack(answer);
        answer[position] = event_target_value(&event).parse().ok();
        route.set(Change::Selecting, Key::Answer, picks_text(answer));
    };
    let option = |(pick, label): (Option<Point>, String)| {
        view! { <option value=picks_text([pick]) prop:selected=move || answer()[position] == pick>{label}</option> }
    };
    let options = [(None, "?".into())].into_iter().chain((0..).map(Some).zip(field.options));
    view! {
        <label>
            <span>{inline(&field.label)}</span>
            <select on:change=choose>{options.map(option).collect_view()}</select>
        </label>
    }
    .into_any()
}
