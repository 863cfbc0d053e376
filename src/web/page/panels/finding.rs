//! What the review and the completion of a drawing share: a search that is going on, and the way to a proof.

use leptos::either::Either;
use leptos::prelude::*;

use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::proof::Proved;
use crate::playground::shared::Shared;
use crate::web::page::state::{Job, Route};
use crate::web::page::widgets::Button;

/// The progress of a job that has taken a while, with a button to stop it.
#[component]
pub fn Searching(
    job: Job,
    doing: &'static str,
    stop: &'static str,
    #[prop(into)] on_stop: Callback<()>,
) -> impl IntoView {
    view! {
        <Show when=move || job.is_slow.get()>
            <div class="row">
                <Button on_press=on_stop>{stop}</Button>
                <span class="progress">{move || job.progress(doing)}</span>
            </div>
        </Show>
    }
}

/// Opens and closes the proof with this number, or says why there is none.
#[component]
pub fn ProofButton(route: Route, number: usize, proof: Result<Shared<Proved>, String>) -> impl IntoView {
    let is_open = Memo::new(move |_| route.view.read().number(Key::Proof) == Some(number as i64));
    let switch = move || route.change(Change::Jump, |view| view.show_proof((!is_open.get()).then_some(number)));
    match proof {
        Ok(_) => Either::Left(view! { <Button on_press=switch pressed=is_open>"Proof"</Button> }),
        Err(why) => Either::Right(view! { <span class="hint">{why}</span> }),
    }
}
