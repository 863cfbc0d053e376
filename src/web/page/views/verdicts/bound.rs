//! The tightest value for a text's `?`, and the way to both sides of it.

use leptos::prelude::*;

use crate::playground::bound::{FoundBound, NotableValue};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::reading::Input;
use crate::playground::task::{Reply, Task};
use crate::web::page::state::{Answers, Job, Route};
use crate::web::page::widgets::Button;

/// The seconds that the whole search first gets. "Search longer" multiplies them.
const FIRST_LIMIT: u32 = 20;
const GOING_ON: u32 = 6;

/// Searches whenever the text has a `?`, and has the rest of the page show the text at the bound.
#[component]
pub fn TightestBound(route: Route, answers: Answers) -> impl IntoView {
    let (job, limit, found) = (Job::new(), StoredValue::new(FIRST_LIMIT), RwSignal::new(None::<FoundBound>));
    // Looking at the other side of the bound starts no new search.
    let asked = Memo::new(move |_| {
        let reading = answers.reading.read();
        reading.may_seek_bound().then(|| (Input { sought: None, ..reading.input.clone() }, answers.domain.get()))
    });
    let shown = Memo::new(move |_| answers.reading.read().input.sought);
    let finish = move |reply| {
        let result = match reply {
            Reply::Tightened(result) => result,
            Reply::Failed(cause) => FoundBound::unknown(&cause),
            _ => return,
        };
        if !result.values.iter().any(|notable| Some(notable.value) == shown.get()) {
            let value = result.values.first().map(|notable| notable.value.to_string()).unwrap_or_default();
            route.amend(|view| view.ask(Key::Sought, value));
        }
        found.set(Some(result));
    };
    let search = move || {
        found.set(None);
        match asked.get() {
            Some((input, domain)) => job.start(Task::Tighten(input, domain), limit.get_value(), finish),
            None => job.stop(),
        }
    };
    Effect::new(move || {
        limit.set_value(FIRST_LIMIT);
        search();
    });
    let stop = move || {
        job.stop();
        found.set(Some(FoundBound::unknown("you stopped the search")));
    };
    let go_on = move || {
        limit.update_value(|seconds| *seconds = seconds.saturating_mul(GOING_ON));
        search();
    };
    let side = move |NotableValue { value, label }| {
        let show = move || route.ask(Change::Jump, Key::Sought, value.to_string());
        view! { <Button on_press=show pressed=move || shown.get() == Some(value)>{label}</Button> }
    };
    let values = move || found.get().map(|found| found.values).unwrap_or_default();
    let sentence =
        move || found.get().map_or_else(|| job.progress("Looking for the tightest bound"), |found| found.sentence);
    view! {
        <Show when=move || asked.read().is_some() && (job.is_running.get() || found.read().is_some())>
            <div class="bound" role="group" aria-label="Tightest bound">
                <p aria-live="polite" aria-busy=move || job.is_running.get().to_string()>{sentence}</p>
                <Show when=move || job.is_slow.get()><Button on_press=stop>"Stop the search"</Button></Show>
                <Show when=move || found.read().is_some() && values().is_empty()>
                    <Button on_press=go_on>"Search longer"</Button>
                </Show>
                <Show when=move || { values().len() > 1 }>
                    <div class="switch">{move || values().into_iter().map(side).collect_view()}</div>
                </Show>
            </div>
        </Show>
    }
    .into_any()
}
