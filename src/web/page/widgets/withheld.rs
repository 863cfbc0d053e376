//! What stands in place of a panel that would give an exercise's answer away.

use leptos::prelude::*;

use crate::playground::course::Exercise;
use crate::playground::link::Key;
use crate::web::page::state::{Figure, Route};

/// Says why the panel is shut. Meanwhile the grid shows the task's rows and the student's choices.
#[component]
pub fn Withheld(route: Route, figure: Figure) -> impl IntoView {
    figure.overlay_with(move || {
        let view = route.view.read();
        Exercise::of(&view).map(|exercise| exercise.overlay(view.get(Key::Answer))).unwrap_or_default()
    });
    view! {
        <p class="hint">
            "This panel would give the answer away. "
            "It opens when you solve the exercise, show its solution or leave it."
        </p>
    }
}
