//! The fields with which an exercise is set, on a sheet or on its own.

use leptos::prelude::*;

use crate::model::{Model, Point};
use crate::playground::compact::compact;
use crate::playground::course::{Attempt, Exercise, Judgement, Kind};
use crate::playground::link::Key;
use crate::playground::verdict::Finding;
use crate::web::page::state::{Answers, Route, marked};
use crate::web::page::views::course::wording::judgement_flag;
use crate::web::page::widgets::NumberField;

/// The text of the model in the picture: the drawing, the link's, or else the solver's.
pub(super) fn model_shown(route: Route, answers: Answers) -> String {
    let given = [Key::Model, Key::Found].into_iter().find_map(|key| Model::from_json(route.view.read().get(key)).ok());
    match (given, answers.outcome.read().finding()) {
        (Some(model), _) => compact(&model),
        (None, Some(Finding::Model { model: Some(model), .. })) => compact(model),
        _ => String::new(),
    }
}

/// An exercise without words on the playground's formula, domain and model.
pub fn exercise_shown(route: Route, answers: Answers, kind: Kind) -> Exercise {
    let model = if kind.has_model() { model_shown(route, answers) } else { String::new() };
    let (solution, place) = (route.view.read().get(Key::Formula).into(), kind.place_in(&route.view.read()));
    Exercise { kind, task: String::new(), solution, domain: route.domain.get(), model, place }
}

/// A labelled text of several lines, which is passed on at each key.
#[component]
pub(super) fn TextArea(
    label: &'static str,
    value: Memo<String>,
    #[prop(into)] on_input: Callback<String>,
    /// It holds a formula, and not words.
    #[prop(optional)]
    is_formula: bool,
) -> impl IntoView {
    view! {
        <label class="field">
            <span>{label}</span>
            <textarea
                rows="2"
                class:formula-field=is_formula
                prop:value=value
                spellcheck=(!is_formula).to_string()
                autocapitalize=if is_formula { "off" } else { "sentences" }
                on:input=move |event| untrack(|| on_input.run(event_target_value(&event)))
            ></textarea>
        </label>
    }
    .into_any()
}

/// The cell or the rows that an exercise asks about.
#[component]
pub fn PlaceFields(
    kind: Memo<Kind>,
    place: Memo<Vec<Point>>,
    #[prop(into)] on_change: Callback<Vec<Point>>,
) -> impl IntoView {
    let field = move |(index, &label): (usize, &&'static str)| {
        let set = move |text: String| {
            let mut place = place.get();
            place.resize(kind.get().place().len(), 0);
            place[index] = text.parse::<i32>().map_or(0, Point::from);
            on_change.run(place);
        };
        let value = move || place.read().get(index).map(Point::to_string).unwrap_or_default();
        view! { <NumberField label value on_change=set /> }
    };
    view! { <div class="row">{move || kind.get().place().iter().enumerate().map(field).collect_view()}</div> }
}

/// Says whether the exercise has an answer.
#[component]
pub fn Trial(exercise: Memo<Exercise>) -> impl IntoView {
    let trial = marked(move || Some((Attempt::trial(&exercise.read()), String::new())));
    let judgement = move || trial.get().map_or(Judgement::Open("Checking…".into()), |marked| marked.judgement);
    view! { <div class="trial">{move || judgement_flag(judgement())}</div> }
}

/// The switch that withholds solutions, with what it cannot do.
#[component]
pub fn Withholding(
    label: &'static str,
    is_withheld: Signal<bool>,
    #[prop(into)] on_change: Callback<bool>,
) -> impl IntoView {
    let change = move |event| untrack(|| on_change.run(event_target_checked(&event)));
    view! {
        <label class="tick-box"><input type="checkbox" prop:checked=is_withheld on:change=change />{label}</label>
        <Show when=move || is_withheld.get()>
            <p class="hint">
                <strong>"A link cannot keep a secret."</strong>
                " The page will not offer a solution, but the link or file holds all that answers are judged by, and a "
                "determined student can read it. Use it for practice, not for grades."
            </p>
        </Show>
    }
    .into_any()
}
