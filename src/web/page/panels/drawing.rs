//! Draw your own model.

use leptos::prelude::*;

use super::explanation::Explainer;
use super::truth::Truth;
use crate::model::{self, Edit, Frame, Interval, Model};
use crate::picture::draw::Overlay;
use crate::playground::compact::compact;
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::panels::drawing::{History, LoopField, apply, stored_part};

use crate::web::page::browser::files;
use crate::web::page::state::{Figure, Models, Route};
use crate::web::page::widgets::{Button, NumberField, Opener, Swatch};

const MOST_BRUSHES: usize = 24;

/// Changes the drawing.
#[derive(Clone, Copy)]
struct Easel {
    route: Route,
    models: Models,
    history: RwSignal<History>,
    /// What came of the last edit, if it was not simply made.
    remark: RwSignal<String>,
}

impl Easel {
    fn model(self) -> Model {
        let drawn = self.models.drawn.get().and_then(Result::ok).map(|model| Model::clone(&model));
        let found = || Some(self.models.base.get()?.model().clone());
        drawn.or_else(found).unwrap_or_else(|| Model::blank(self.route.domain.get()))
    }

    fn text(self) -> String {
        self.route.view.read().get(Key::Model).into()
    }

    fn replace(self, model: &Model, selected: Option<Interval>) {
        self.history.write().record(self.text());
        // A file may be over another domain than the one chosen.
        self.route.change(Change::Drawing, |view| view.draw(compact(model), model.frame.domain(), selected));
    }

    fn edit(self, edit: &Edit, selected: Option<Interval>) {
        let (model, remark) = apply(&self.model(), edit);
        self.remark.set(remark);
        if let Some(model) = model {
            self.replace(&model, selected);
        }
    }

    fn travel(self, step: fn(&mut History, String) -> Option<String>) {
        if let Some(text) = self.history.try_update(|history| step(history, self.text())).flatten() {
            let domain = Model::from_json(&text).map_or(self.route.domain.get(), |model| model.frame.domain());
            self.route.change(Change::Drawing, |view| view.draw(text, domain, None));
        }
    }
}

/// The tools, and the truth of the formula in the drawing.
#[component]
pub fn DrawPanel(route: Route, models: Models, figure: Figure, history: RwSignal<History>) -> impl IntoView {
    let easel = Easel { route, models, history, remark: RwSignal::default() };
    let explainer = Explainer::new(route, figure);
    let frame = Memo::new(move |_| figure.shown.get().map(|shown| shown.compass.frame()));
    figure.overlay_with(move || {
        let stored = frame.get().as_ref().and_then(stored_part);
        Overlay { regions: stored.into_iter().chain(explainer.marking()).collect(), ..Overlay::default() }
    });
    view! {
        <div class="stack">
            <Documents easel frame />
            <Brushes easel figure />
            <Show when=move || frame.read().is_some()><Shape easel figure frame /></Show>
            <Truth figure explainer />
        </div>
    }
}

#[component]
fn Documents(easel: Easel, frame: Memo<Option<Frame>>) -> impl IntoView {
    let open = move |_: String, bytes: Vec<u8>| model::read(&bytes).map(|model| easel.replace(&model, None));
    let save = move || files::save("model.json", "application/json", &easel.model().to_json());
    view! {
        <div class="row">
            <Button on_press=move || easel.replace(&Model::blank(easel.route.domain.get()), None)>"Start empty"</Button>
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

/// What a click on the grid does: switch a letter, or move the anchor.
#[component]
fn Brushes(easel: Easel, figure: Figure) -> impl IntoView {
    let letters = Memo::new(move |_| match figure.shown.get() {
        Some(shown) => shown.compass.letters().into_iter().take(MOST_BRUSHES).map(String::from).collect(),
        None => Vec::<String>::new(),
    });
    // An index into the letters; any beyond them moves the anchor.
    let tool = RwSignal::new(0);
    figure.paint_with(move |cell| {
        let edit = letters.get().get(tool.get()).map_or(Edit::Anchor(cell), |name| Edit::Toggle(name.clone(), cell));
        easel.edit(&edit, Some(cell));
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
