//! The buttons that lead to another model and back, and the words on how it differs.

use leptos::prelude::*;

use crate::playground::link::Key;
use crate::playground::shown::Shown;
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

/// Which model this is and how it differs, or how the search for the next one stands, or else the usual caption.
#[component]
pub fn TourCaption(touring: Touring, route: Route, models: Models) -> impl IntoView {
    let Touring { tour, number, job, .. } = touring;
    let usual = move || models.shown.read().as_ref().map(Shown::caption).unwrap_or_default();
    let remark = Memo::new(move |_| {
        let remark = tour.read().remark(&route.view.read()).map(String::from);
        let remark = remark.or_else(|| (number.get() > 1).then(usual)).filter(|_| !models.shows_drawing.get());
        remark.filter(|_| !job.is_slow.get()).map(|text| (number.get(), text))
    });
    let words = move || {
        let (number, text) = remark.get()?;
        // A long sentence scrolls, so the keyboard must reach it.
        Some(view! { <p tabindex="0"><strong>{format!("Model {number}. ")}</strong><Message text /></p> })
    };
    let hint = move || if job.is_slow.get() { job.progress("Looking for another model") } else { usual() };
    view! {
        <div class="words">
            <div aria-live="polite">{words}</div>
            {move || remark.read().is_none().then(|| view! { <p class="hint">{hint}</p> })}
        </div>
    }
}
