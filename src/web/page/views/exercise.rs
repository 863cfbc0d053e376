//! The exercise in the link, with the judgement of the student's answer.

use leptos::either::Either;
use leptos::prelude::*;

use crate::playground::course::{self, Judgement};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::wording::domain_title;
use crate::web::page::state::{Judging, Route};
use crate::web::page::widgets::{Button, Prose};

/// The task and its feedback.
#[component]
pub fn Exercise(route: Route, judging: Judging) -> impl IntoView {
    let task = route.key(Key::Task);
    view! {
        <section class="card exercise stack" aria-label="Exercise">
            <div class="row">
                <h2>"Exercise"</h2>
                <Button on_press=move || route.change(Change::Jump, course::Exercise::leave)>
                    "Leave the exercise"
                </Button>
            </div>
            {move || view! { <Prose text=task.get() /> }}
            <div aria-live="polite"><Feedback route judging /></div>
        </section>
    }
}

#[component]
fn Feedback(route: Route, judging: Judging) -> impl IntoView {
    let domain_left = Memo::new(move |_| course::Exercise::domain_left(&route.view.read()));
    let judgement = Memo::new(move |previous: Option<&Judgement>| match (judging.marked.get(), previous) {
        (Some(marked), _) => marked.judgement,
        // A drawing is judged in a moment. A line in between would move the grid under the pointer.
        (None, Some(previous)) if !judging.awaits_model() => previous.clone(),
        (None, _) => Judgement::Open(format!("Checking over {}…", domain_title(route.domain.get()))),
    });
    move || match domain_left.get() {
        Some(domain) => Either::Left(view! {
            <div class="row">
                <p class="hint">
                    {format!("This exercise is set over {}, and is judged only there.", domain_title(domain))}
                </p>
                <Button on_press=move || route.choose(domain)>"Go back there"</Button>
            </div>
        }),
        None => {
            let (class, words) = match judgement.get() {
                Judgement::Right(words) => ("flag yes", words),
                Judgement::Wrong(words) => ("flag no", words),
                Judgement::Open(words) => ("hint", words),
            };
            Either::Right(view! { <p class=class>{words}</p> })
        }
    }
}
