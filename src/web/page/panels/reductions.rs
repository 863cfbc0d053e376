//! Finite and ℕ satisfiability, restated over ℤ.

use leptos::either::Either;
use leptos::prelude::*;

use crate::model::Domain;
use crate::playground::link::View;
use crate::playground::reading::{Goal, Reading};
use crate::playground::shared::Shared;
use crate::playground::task::{Reply, Task};
use crate::playground::wording::domain_title;
use crate::web::page::browser::desk::reply_to;
use crate::web::page::state::Route;
use crate::web::page::widgets::{Button, Listing};

/// Both translations of the formula.
#[component]
pub fn ReductionsPanel(route: Route, reading: Memo<Shared<Reading>>) -> impl IntoView {
    let has_formula = Memo::new(move |_| reading.read().parsed().is_some());
    move || match has_formula.get() {
        false => Either::Left(view! { <p class="hint">{move || reading.read().why_no_formula()}</p> }),
        true => Either::Right(view! {
            <div class="stack">
                <p class="hint">
                    "Each formula below has a model over ℤ exactly when yours has one over the smaller domain. "
                    "A fresh letter picks out the points of the smaller order. "
                    "The versions that Bresolin, Montanari, Sala and Sciavicco printed (2011) are unsatisfiable, and these are corrected."
                </p>
                <Show when=move || reading.read().goal() != Goal::Satisfiable>
                    <p class="hint">"Since you ask about validity, they translate the negation."</p>
                </Show>
                <Translation route reading from=Domain::Finite />
                <Translation route reading from=Domain::Nat />
            </div>
        }),
    }
}

#[component]
fn Translation(route: Route, reading: Memo<Shared<Reading>>, from: Domain) -> impl IntoView {
    let reply = reply_to(move || Some(Task::Reduce(reading.read().input.clone(), from)));
    let source = move || match &*reply.get()? {
        Reply::Text(source) => Some(source.clone()),
        _ => None,
    };
    // The last translation stays in its place until the next one is there.
    let shown = Memo::new(move |last: Option<&String>| match reply.get().as_deref() {
        Some(Reply::Failed(cause)) => format!("There is no translation: {cause}."),
        _ => source().or(last.cloned()).unwrap_or_default(),
    });
    let open = move || source().into_iter().for_each(|source| route.open(View::of(&source, Domain::Int)));
    let title = domain_title(from);
    view! {
        <h3>{format!("From {title} to ℤ")}</h3>
        <Listing name="Translation" text=shown />
        <div class="row">
            <Button on_press=open enabled=move || source().is_some()>
                {format!("Open the translation from {title}")}
            </Button>
        </div>
    }
}
