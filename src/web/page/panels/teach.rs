//! The panel from which a teacher starts a sheet, or sets one exercise.

use leptos::prelude::*;

use crate::model::Point;
use crate::playground::course::{Exercise, Kind, Worksheet};
use crate::playground::link::{Key, View};
use crate::playground::navigation::Change;
use crate::syntax::decode;
use crate::web::page::state::{Answers, Route};
use crate::web::page::views::{PlaceFields, Trial, Withholding, exercise_shown, write_sheet};
use crate::web::page::widgets::{Button, Choice, LinkCopier, Opener, TextField};

/// Both ways to set a task.
#[component]
pub fn TeachPanel(route: Route, answers: Answers) -> impl IntoView {
    view! {
        <div class="stack">
            <h3>"A sheet"</h3>
            <p class="hint">"Text, examples and exercises with hints, in one link or one file. Students hand in a link."</p>
            <SheetButtons route />
            <h3>"A single exercise"</h3>
            <SingleExercise route answers />
        </div>
    }
    .into_any()
}

#[component]
fn SheetButtons(route: Route) -> impl IntoView {
    let edit_file = move |_: String, bytes: Vec<u8>| {
        write_sheet(route, &Worksheet::read(&decode::text(&bytes)?)?);
        Ok(())
    };
    let kept = move || {
        let (labels, views): (Vec<_>, Vec<_>) = route.sheets.shelf.read().entries().into_iter().unzip();
        let numbered = labels.into_iter().enumerate().map(|(index, label)| (index.to_string(), label));
        let options: Vec<_> = [(String::new(), "Your sheets…".into())].into_iter().chain(numbered).collect();
        let open = move |index: String| {
            index.parse().ok().and_then(|index: usize| views.get(index)).inspect(|&view| route.open(view.clone()));
        };
        (options.len() > 1).then(|| view! { <Choice name="Your sheets" options on_choose=open /> })
    };
    view! {
        <div class="row">
            <Button on_press=move || write_sheet(route, &Worksheet::default()) class="primary">"Write a new sheet"</Button>
            <Opener label="Edit a sheet's file" on_read=edit_file />
            {kept}
        </div>
    }
    .into_any()
}

/// Makes an exercise of the formula in the editor.
#[component]
fn SingleExercise(route: Route, answers: Answers) -> impl IntoView {
    // The link holds the kind and the task, unless an open exercise needs their keys. Another kind would make the page
    // take that one's solution for the formula to show.
    let (has_exercise, aside) = (route.flag(Key::Solution), RwSignal::new(View::default()));
    let draft = move || if has_exercise.get() { aside.get() } else { route.view.get() };
    let set = move |change: Change, key: Key, value: String| match has_exercise.get() {
        true => aside.write().set(key, value),
        false => route.set(change, key, value),
    };
    let (kind, task) = (Memo::new(move |_| Kind::of(&draft())), Memo::new(move |_| draft().get(Key::Task).to_owned()));
    let (chosen_place, is_withheld) = (RwSignal::new(None::<Vec<Point>>), RwSignal::new(false));
    let exercise = Memo::new(move |_| {
        let shown = exercise_shown(route, answers, kind.get());
        Exercise { task: task.get(), place: chosen_place.get().unwrap_or(shown.place.clone()), ..shown }
    });
    let link = move || {
        let mut view = exercise.read().view();
        view.offer_solution(!is_withheld.get());
        view
    };
    let pick = move |picked: Kind| {
        let choose = move || {
            chosen_place.set(None);
            set(Change::Jump, Key::ExerciseKind, picked.name().into());
        };
        view! { <Button on_press=choose pressed=move || kind.get() == picked>{picked.title()}</Button> }
    };
    let purpose = move || match kind.get() {
        Kind::Write | Kind::Draw => "The formula in the editor becomes the solution, over the chosen domain.",
        Kind::Step => "The task is about the proof that the formula in the editor has no model over the chosen domain.",
        _ => "The task is about the formula in the editor and the model in the picture.",
    };
    let place = Memo::new(move |_| exercise.get().place);
    let choose_place = move |place: Vec<Point>| chosen_place.set(Some(place));
    view! {
        <div class="row" role="group" aria-label="Kind of exercise">{Kind::ALL.map(pick)}</div>
        <p class="hint">{purpose}</p>
        <PlaceFields kind place on_change=choose_place />
        <TextField
            label="The task, in your words"
            value=task
            on_input=move |task: String| set(Change::Typing, Key::Task, task)
        />
        <Trial exercise />
        <Withholding label="Withhold the solution" is_withheld=is_withheld.into() on_change=move |to: bool| is_withheld.set(to) />
        <Show when=move || answers.reading.read().plain_formula().is_some()>
            <div class="row">
                <LinkCopier label="Copy the exercise link" to=link />
                <Button on_press=move || route.open(link())>"Try it"</Button>
            </div>
        </Show>
    }
    .into_any()
}
