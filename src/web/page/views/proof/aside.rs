//! The proof that a panel has opened, in place of the picture.

use leptos::html::Section;
use leptos::prelude::*;

use super::card::Checked;
use crate::playground::navigation::Change;
use crate::playground::proof::Proved;
use crate::playground::shared::Shared;
use crate::web::page::state::{Marks, Route};
use crate::web::page::widgets::{Button, focus_panel};

/// A checked proof under its title.
#[component]
pub fn AsideProof(title: String, proved: Shared<Proved>, route: Route, marks: Marks) -> impl IntoView {
    let card = NodeRef::<Section>::new();
    // On a phone it lies above the panel that opened it.
    Effect::new(move || {
        if let Some(card) = card.get().filter(|card| card.get_bounding_client_rect().top() < 0.0) {
            card.scroll_into_view();
        }
    });
    let close = move || {
        route.change(Change::Jump, |view| view.show_proof(None));
        focus_panel();
    };
    view! {
        <section class="card figure proof aside" aria-label="Proof" data-proof="checked" node_ref=card>
            <div class="proof-heading">
                <h2>{title}</h2>
                <span class="seal">"✓ checked"</span>
                <Button on_press=close name="Close the proof">"×"</Button>
            </div>
            <Checked proved route marks is_stale=RwSignal::new(false) />
        </section>
    }
}
