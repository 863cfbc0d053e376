//! The words above and below the grid.

mod tour;

use leptos::prelude::*;

use self::tour::{TourButtons, TourCaption};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::shown::Patience;
use crate::web::page::state::{Answers, Figure, Models, Route, Touring};
use crate::web::page::widgets::Button;

/// What the picture is. Its height is fixed, so that the grid stays under the pointer.
#[component]
pub fn Caption(route: Route, models: Models, figure: Figure, touring: Touring) -> impl IntoView {
    // An exercise picks its own model.
    let (is_bare, has_exercise) = (route.flag(Key::Bare), route.flag(Key::Solution));
    view! {
        <div class="caption">
            <TourCaption touring route models />
            <Show when=move || !is_bare.get() && !has_exercise.get()><TourButtons touring route models figure /></Show>
        </div>
    }
}

/// What else there is to say of the picture.
#[component]
pub fn Remarks(route: Route, answers: Answers, models: Models) -> impl IntoView {
    let lacks_labels = move || models.shown.read().as_ref().is_some_and(|shown| shown.parsed().is_none());
    let can_insist = move || answers.patience() == Patience::Usual && answers.reading.read().parsed().is_some();
    view! {
        <div class="remarks">
            {move || models.shown.get()?.failure_in_words().map(|(part, words)| view! {
                <p class="flag no failure">"Where the property fails: " <span class="math">{part}</span> {words}</p>
            })}
            <Show when=lacks_labels>
                <div class="row">
                    <p class="hint">"Only the letters are shown, since working out each subformula takes long here."</p>
                    <Show when=can_insist><Button on_press=move || answers.insist()>"Work them out"</Button></Show>
                </div>
            </Show>
            <Show when=move || models.shows_drawing.get()>
                <div class="row">
                    <strong>"This is your drawing."</strong>
                    <Button on_press=move || route.ask(Change::Jump, Key::Model, "")>"Show the solver's model"</Button>
                </div>
            </Show>
        </div>
    }
}
