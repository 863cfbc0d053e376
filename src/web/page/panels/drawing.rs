//! Draw your own model.

use leptos::prelude::*;

use super::completion::Completion;
use super::easel::Easel;
use super::explanation::Explainer;
use super::truth::Truth;
use crate::model::{Edit, Frame, Model};
use crate::picture::draw::Overlay;
use crate::playground::link::Key;
use crate::playground::panels::completion::Pins;
use crate::playground::panels::drawing::{History, LoopField, stored_part};
use crate::web::page::browser::files;
use crate::web::page::state::{Answers, Figure, Marks, Models, Route};
use crate::web::page::widgets::{Button, NumberField, Opener, Swatch};

const MOST_BRUSHES: usize = 24;

/// The tools, and the truth of the formula in the drawing.
#[component]
pub fn DrawPanel(
    route: Route,
    answers: Answers,
    models: Models,
    figure: Figure,
    marks: Marks,
    history: RwSignal<History>,
) -> impl IntoView {
    let easel = Easel::new(route, models, history);
    // A completion would do the student's work.
    let has_exercise = route.flag(Key::Solution);
    let explainer = Explainer::new(route, figure);
    let frame = Memo::new(move |_| figure.shown.get().map(|shown| shown.compass.frame()));
    figure.overlay_with(move || {
        let stored = frame.get().as_ref().and_then(stored_part);
        let pins =
            figure.shown.get().map(|shown| easel.pins.read().signs(&shown.compass.letters())).unwrap_or_default();
        Overlay { regions: stored.into_iter().chain(explainer.marking()).collect(), pins, ..Overlay::default() }
    });
    view! {
        <div class="stack">
            <Documents easel frame />
            <Brushes easel figure />
            <Show when=move || !has_exercise.get()><Completion easel answers marks /></Show>
            <Show when=move || frame.read().is_some()><Shape easel figure frame /></Show>
            <Truth figure explainer />
        </div>
    }
}

#[component]
fn Documents(easel: Easel, frame: Memo<Option<Frame>>) -> impl IntoView {
    let start = move |model: Model| easel.replace(&model, &Pins::default(), None);
    let open = move |name: String, bytes: Vec<u8>| {
        easel.open(name, bytes);
        Ok(())
    };
    let save = move || files::save("model.json", "application/json", &easel.model().to_json());
    view! {
        <div class="row">
            <Button on_press=move || start(Model::blank(easel.route.domain.get()))>"Start empty"</Button>
            <Opener label="Open a model" on_read=open />
            <Button on_press=save enabled=move || frame.read().is_some()>"Save the model"</Button>
        </div>
        <div class="row">
            <Button on_press=move || easel.travel(History::undo) enabled=move || easel.history.read().can_undo()>
                "Undo"
            </Button>
            <Button on_press=move || easel.travel(History::redo) enabled=move || easel.history.read().can_redo()>
                "Redo"
            </Button>
        </div>
    }
}

/// What a click on the grid does: switch or pin a letter, or move the anchor.
#[component]
fn Brushes(easel: Easel, figure: Figure) -> impl IntoView {
    let letters = Memo::new(move |_| match figure.shown.get() {
        Some(shown) => shown.compass.letters().into_iter().take(MOST_BRUSHES).map(String::from).collect(),
        None => Vec::<String>::new(),
    });
    // An index into the letters; any beyond them moves the anchor.
    let tool = RwSignal::new(0);
    figure.paint_with(move |cell| match letters.get().get(tool.get()) {
        Some(name) if easel.is_pinning.get() => easel.pin(name, cell),
        Some(name) => easel.edit(&Edit::Toggle(name.clone(), cell), Some(cell)),
        None => easel.edit(&Edit::Anchor(cell), Some(cell)),
    });
    let brush = move |(index, name): (usize, String)| {
        view! {
            <span class="brush">
                <Swatch ink=figure.letter_ink(index) shape=index />
                <Button on_press=move || tool.set(index) pressed=move || tool.get() == index>{name}</Button>
            </span>
        }
    };
    let moves_anchor = move || tool.get() >= letters.read().len();
    view! {
        <div class="row">
            {move || letters.get().into_iter().enumerate().map(brush).collect_view()}
            <Button on_press=move || tool.set(usize::MAX) pressed=moves_anchor>"Move the anchor"</Button>
        </div>
    }
}

/// The points and loops of the drawing.
#[component]
fn Shape(easel: Easel, figure: Figure, frame: Memo<Option<Frame>>) -> impl IntoView {
    let point = move || match figure.cell.get() {
        Some(cell) if cell.length() == 0 => cell.x,
        _ => frame.get().map_or(0, |frame| frame.to),
    };
    view! {
        <p class="hint">
            "Pick a letter, then click a crossing or drag along the timeline to switch it there. "
            "In an infinite model the tinted part is stored, and the rest repeats it."
        </p>
        <div class="row">
            <Button on_press=move || easel.edit(&Edit::AddPoint, None)>"Add a point"</Button>
            <Button on_press=move || easel.edit(&Edit::RemovePoint(point()), None)>
                {move || format!("Remove point {}", point())}
            </Button>
        </div>
        <div class="row">{LoopField::ALL.map(|field| view! { <LoopNumber easel frame field /> })}</div>
        <p class="no" aria-live="polite">{easel.remark}</p>
    }
}

#[component]
fn LoopNumber(easel: Easel, frame: Memo<Option<Frame>>, field: LoopField) -> impl IntoView {
    let number = move || field.value(&frame.get()?);
    let value = move || {
        // After a refusal the field goes back to the model's number.
        easel.remark.track();
        number().unwrap_or(0).to_string()
    };
    let commit = move |text: String| match field.edit(&easel.model().frame, &text) {
        Ok(edit) => easel.edit(&edit, None),
        Err(refusal) => easel.remark.set(refusal),
    };
    view! { <Show when=move || number().is_some()><NumberField label=field.name value on_change=commit /></Show> }
}
