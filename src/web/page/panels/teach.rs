//! The panel in which a teacher sets an exercise.

use leptos::prelude::*;

use crate::playground::course::{Exercise, Kind};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::reading::Goal;
use crate::web::page::state::{Answers, Route};
use crate::web::page::widgets::{Button, LinkCopier, TextField};

/// Makes an exercise of the formula in the editor.
#[component]
pub fn TeachPanel(route: Route, answers: Answers) -> impl IntoView {
    let (task, kind) = (route.key(Key::Task), Memo::new(move |_| Kind::of(&route.view.read())));
    let exercise = move || {
        let solution = answers.reading.read().input.text.clone();
        Exercise { kind: kind.get(), task: task.get(), solution, domain: answers.domain.get() }.view()
    };
    let pick = move |(label, picked): (&'static str, Kind)| {
        let choose = move || route.set(Change::Jump, Key::ExerciseKind, picked.name());
        view! { <Button on_press=choose pressed=move || kind.get() == picked>{label}</Button> }
    };
    let is_plain = move || answers.reading.read().plain_formula().is_some();
    let cannot_be_drawn = move || {
        kind.get() == Kind::Draw
            && answers.reading.get().goal() == Goal::Satisfiable
            && answers.outcome.get().is_refuted()
    };
    view! {
        <div class="stack">
            <p class="hint">
                "The formula in the editor becomes the solution, over the chosen domain. "
                "The link carries it, so a determined student can read it."
            </p>
            <div class="switch">{[("Write a formula", Kind::Write), ("Draw a model", Kind::Draw)].map(pick)}</div>
            <TextField
                label="The task, in your words"
                value=task
                on_input=move |task: String| route.set(Change::Typing, Key::Task, task)
            />
            <Show when=cannot_be_drawn>
                <p class="flag no">"This formula has no model here, so nobody can draw one."</p>
            </Show>
            <Show when=move || answers.reading.read().question().is_some() && !is_plain()>
                <p class="flag no">"A solution is a formula of MPNL, without |=."</p>
            </Show>
            <Show when=is_plain>
                <div class="row">
                    <LinkCopier label="Copy the exercise link" to=exercise />
                    <Button on_press=move || route.open(exercise())>"Try it"</Button>
                </div>
            </Show>
        </div>
    }
}
