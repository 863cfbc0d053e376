//! The panel in which a teacher sets an exercise.

use leptos::prelude::*;

use crate::model::{Model, Point};
use crate::playground::compact::compact;
use crate::playground::course::{Attempt, Exercise, Judgement, Kind, Marked};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::reading::Goal;
use crate::playground::task::{Reply, Task};
use crate::playground::verdict::Finding;
use crate::web::page::browser::desk::reply_to;
use crate::web::page::state::{Answers, Route};
use crate::web::page::widgets::{Button, LinkCopier, NumberField, Prose, TextField};

/// The text of the model in the picture: the drawing, the link's, or else the solver's.
fn model_shown(route: Route, answers: Answers) -> String {
    let given = [Key::Model, Key::Found].into_iter().find_map(|key| Model::from_json(route.view.read().get(key)).ok());
    match (given, answers.outcome.read().finding()) {
        (Some(model), _) => compact(&model),
        (None, Some(Finding::Model { model: Some(model), .. })) => compact(model),
        _ => String::new(),
    }
}

/// Makes an exercise of the formula in the editor.
#[component]
pub fn TeachPanel(route: Route, answers: Answers) -> impl IntoView {
    let (task, kind) = (route.key(Key::Task), Memo::new(move |_| Kind::of(&route.view.read())));
    let place = RwSignal::<[Point; 2]>::new([0, 1]);
    let exercise = move || {
        let (kind, solution) = (kind.get(), answers.reading.read().input.text.clone());
        let model = if kind.has_model() { model_shown(route, answers) } else { String::new() };
        let place = place.get()[..kind.place().len()].to_vec();
        Exercise { kind, task: task.get(), solution, domain: answers.domain.get(), model, place }.view()
    };
    let pick = move |picked: Kind| {
        let choose = move || route.set(Change::Jump, Key::ExerciseKind, picked.name());
        view! { <Button on_press=choose pressed=move || kind.get() == picked>{picked.title()}</Button> }
    };
    let number = move |(index, &label): (usize, &&'static str)| {
        let set = move |text: String| place.write()[index] = text.parse::<i32>().map_or(0, Point::from);
        view! { <NumberField label value=move || place.get()[index].to_string() on_change=set /> }
    };
    let is_plain = move || answers.reading.read().plain_formula().is_some();
    let is_chosen = move || kind.get().answer_key() == Key::Answer;
    // The judge draws up a form only for an exercise that has an answer.
    let trial = reply_to(move || {
        Some(Task::Judge((is_plain() && is_chosen()).then(exercise).as_ref().and_then(Attempt::of)?, String::new()))
    });
    let flaw = move || match trial.get().as_deref() {
        Some(Reply::Marked(Marked { judgement: Judgement::Open(why), sheet: None, .. })) => Some(why.clone()),
        _ if answers.reading.read().question().is_some() && !is_plain() => {
            Some("A solution is a formula of MPNL, without `|=`.".into())
        }
        _ => (kind.get() == Kind::Draw
            && answers.reading.get().goal() == Goal::Satisfiable
            && answers.outcome.get().is_refuted())
        .then(|| "This formula has no model here, so nobody can draw one.".into()),
    };
    let purpose = move || match kind.get() {
        Kind::Write | Kind::Draw => "The formula in the editor becomes the solution, over the chosen domain.",
        Kind::Step => "The task is about the proof that the formula in the editor has no model over the chosen domain.",
        _ => "The task is about the formula in the editor and the model in the picture.",
    };
    view! {
        <div class="stack">
            <div class="row" role="group" aria-label="Kind of exercise">{Kind::ALL.map(pick)}</div>
            <p class="hint">{purpose} " A student can ask for the solution."</p>
            <div class="row">{move || kind.get().place().iter().enumerate().map(number).collect_view()}</div>
            <TextField
                label="The task, in your words"
                value=task
                on_input=move |task: String| route.set(Change::Typing, Key::Task, task)
            />
            {move || flaw().map(|text| view! { <Prose text class="flag no" /> })}
            <Show when=is_plain>
                <div class="row">
                    <LinkCopier label="Copy the exercise link" to=exercise />
                    <Button on_press=move || route.open(exercise())>"Try it"</Button>
                </div>
            </Show>
        </div>
    }
}
