//! The buttons that lead to another model and back, and the words on how it differs.

use leptos::prelude::*;

use crate::playground::link::Key;
use crate::web::page::state::{Figure, Models, Route, Touring};
use crate::web::page::widgets::{Button, Message};

/// Both buttons keep their size and place, whatever they say.
#[component]
pub fn TourButtons(touring: Touring, route: Route, models: Models, figure: Figure) -> impl IntoView {
    let Touring { tour, number, job, .. } = touring;
    let has_drawing = route.flag(Key::Model);
    let is_idle = move || has_drawing.get() || figure.is_stale.get();
    let has_ended = move || tour.read().ends_at(number.get());
    let go_on = move || match models.base.get() {
        _ if job.is_slow.get() => touring.stop(),
        Some(shown) if !job.is_running.get() => touring.go_on(shown.model()),
        _ => {}
    };
    let label = move || match () {
        () if job.is_slow.get() => "Stop searching",
        () if has_ended() => "No more models",
        () => "Another model",
    };
    let can_go_back = move || !is_idle() && number.get() > 1;
    view! {
        <div class="tour" data-model=number aria-busy=move || job.is_running.get().to_string()>
            <Button on_press=move || touring.go_back() name="Previous model" enabled=can_go_back>"‹"</Button>
            <Button on_press=go_on enabled=move || !is_idle() && !has_ended()>{label}</Button>
        </div>
    }
}

/// Which model this is, how it differs, and how the search for the next one stands.
#[component]
pub fn TourRemark(touring: Touring, route: Route, models: Models) -> impl IntoView {
    let Touring { tour, number, job, .. } = touring;
    let words = Memo::new(move |_| {
        let remark = tour.read().remark(&route.view.read());
        ((number.get() > 1 || !remark.is_empty()) && !models.shows_drawing.get()).then(|| (number.get(), remark))
    });
    let remark = move || {
        let (number, text) = words.get()?;
        Some(view! { <p class="flag"><strong>{format!("Model {number}. ")}</strong><Message text /></p> })
    };
    view! {
        <div class="difference" aria-live="polite">{remark}</div>
        {move || job.is_slow.get().then(|| view! { <p class="hint">{job.progress("Looking for another model")}</p> })}
    }
}
