//! Which side of a text that is one `a <-> b` is stronger.

use leptos::prelude::*;

use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::task::{Reply, Task};
use crate::web::page::browser::desk::reply_to;
use crate::web::page::state::{Answers, Models, Route};
use crate::web::page::widgets::Button;

/// Offers the comparison where satisfiability is asked, and gives it where validity is.
#[component]
pub fn SideComparison(route: Route, answers: Answers, models: Models) -> impl IntoView {
    let has_sides =
        Memo::new(move |_| answers.reading.read().question().is_some_and(|question| question.sides().is_some()));
    let is_valid = Memo::new(move |_| answers.reading.read().input.valid);
    let is_decided = Memo::new(move |_| matches!(answers.outcome.read().contract_word(), Some("sat" | "unsat")));
    let reply = reply_to(move || {
        (has_sides.get() && is_valid.get() && is_decided.get())
            .then(|| Task::Compare(answers.reading.read().input.clone(), answers.domain.get()))
    });
    let sentence = move || {
        let strength = match reply.get().as_deref()? {
            Reply::Compared(Some(strength)) => format!("{}.", capitalized(&strength.to_string())),
            _ => "It is unknown whether one side implies the other.".into(),
        };
        let side = models
            .base
            .get()
            .and_then(|shown| shown.parsed().and(shown.reading.question())?.holding_side(&shown.compass.evaluation));
        Some(strength + &side.map(|side| format!(" In the countermodel {side}.")).unwrap_or_default())
    };
    let compare = move || route.ask(Change::Jump, Key::Question, "valid");
    view! {
        <Show when=move || has_sides.get() && !is_valid.get() && !route.view.read().has(Key::Bare)>
            <span class="hint">"Satisfiability asks only whether the two sides can agree."</span>
            <Button on_press=compare>"Compare the sides"</Button>
        </Show>
        {move || sentence().filter(|_| has_sides.get() && is_valid.get()).map(|text| view! { <p class="comparison" aria-live="polite">{text}</p> })}
    }
    .into_any()
}

fn capitalized(clause: &str) -> String {
    clause[..1].to_uppercase() + &clause[1..]
}
