//! Changes the drawing and its pins, in steps that can be undone.

use leptos::prelude::*;

use crate::model::{Domain, Edit, Interval, Model};
use crate::playground::compact::compact;
use crate::playground::link::Key;
use crate::playground::navigation::{Change, Drawing};
use crate::playground::panels::completion::Pins;
use crate::playground::panels::drawing::{History, apply};
use crate::playground::task::{Reply, Task};
use crate::web::page::browser::desk::Desk;
use crate::web::page::browser::files;
use crate::web::page::state::{Messages, Models, Route};

/// The drawing, as the tools of the Draw panel see it.
#[derive(Clone, Copy)]
pub struct Easel {
    /// Holds the drawing.
    pub route: Route,
    /// The earlier and later drawings.
    pub history: RwSignal<History>,
    /// What came of the last edit, if it was not simply made.
    pub remark: RwSignal<String>,
    /// The pins.
    pub pins: Memo<Pins>,
    /// Whether a click pins a letter, in place of switching it.
    pub is_pinning: RwSignal<bool>,
    models: Models,
    messages: Messages,
    desk: Desk,
}

impl Easel {
    /// Works on the drawing in the route, or else on the model that is shown.
    pub fn new(route: Route, models: Models, history: RwSignal<History>) -> Self {
        let (text, messages) = (route.key(Key::Pins), Messages::of_page());
        let read = Memo::new(move |_| Pins::read(&text.read()));
        Effect::new(move || {
            messages.warn(read.get().err().map(|cause| format!("This link's pins cannot be read: {cause}.")))
        });
        let (pins, is_pinning) = (Memo::new(move |_| read.get().unwrap_or_default()), RwSignal::new(false));
        Self { route, history, remark: RwSignal::default(), pins, is_pinning, models, messages, desk: Desk::new() }
    }

    /// The model that the next edit starts from.
    pub fn model(self) -> Model {
        let drawn = self.models.drawn.get().and_then(Result::ok).map(|model| Model::clone(&model));
        let found = || Some(self.models.base.get()?.model().clone());
        drawn.or_else(found).unwrap_or_else(|| Model::blank(self.route.domain.get()))
    }

    fn drawing(self) -> Drawing {
        Drawing::of(&self.route.view.read())
    }

    /// Puts up another model with these pins.
    pub fn replace(self, model: &Model, pins: &Pins, selected: Option<Interval>) {
        self.put_up(Drawing { model: compact(model), pins: pins.text() }, model.frame.domain(), selected);
    }

    fn put_up(self, drawing: Drawing, domain: Domain, selected: Option<Interval>) {
        self.history.write().record(self.drawing());
        self.route.change(Change::Drawing, |view| view.draw(drawing, domain, selected));
    }

    /// Puts up the model in a file, which may be over another domain than the one chosen. A worker reads it.
    pub fn open(self, name: String, bytes: Vec<u8>) {
        self.desk.ask(Task::OpenModel(bytes), move |reply| match reply {
            Reply::Model(Ok((model, domain))) => {
                untrack(|| self.put_up(Drawing { model, pins: String::new() }, domain, None))
            }
            Reply::Model(Err(cause)) | Reply::Failed(cause) => self.messages.warn(files::refusal(&name, &cause)),
            _ => {}
        });
    }

    /// Makes an edit, or says why it cannot be made.
    pub fn edit(self, edit: &Edit, selected: Option<Interval>) {
        let ((model, remark), mut pins) = (apply(&self.model(), edit), self.pins.get());
        self.remark.set(remark);
        if let Edit::RemovePoint(gone) = *edit {
            pins.remove_point(gone);
        }
        if let Some(model) = model {
            self.replace(&model, &pins, selected);
        }
    }

    /// Takes a letter on a cell to its next pin, and makes the drawing agree with that.
    pub fn pin(self, letter: &str, cell: Interval) {
        let (model, mut pins) = (self.model(), self.pins.get());
        let value = match pins.cycle(letter, cell) {
            Ok(value) => value,
            Err(refusal) => return self.messages.warn(refusal),
        };
        let must_switch = value.is_some_and(|value| value != model.letter_holds(letter, cell));
        let switched = must_switch.then(|| model.edited(&Edit::Toggle(letter.into(), cell)).ok()).flatten();
        self.replace(&switched.unwrap_or(model), &pins, Some(cell));
        let state = value.map_or("unpinned".into(), |value| format!("pinned {value}"));
        self.messages.announce(format!("{letter} is {state} from {} to {}.", cell.x, cell.y));
    }

    /// Changes the pins alone, or says why that cannot be done.
    pub fn repin(self, change: impl FnOnce(&mut Pins, &Model) -> Result<(), String>) {
        let (model, mut pins) = (self.model(), self.pins.get());
        match change(&mut pins, &model) {
            Ok(()) => self.replace(&model, &pins, None),
            Err(refusal) => self.messages.warn(refusal),
        }
    }

    /// Undoes or redoes a step.
    pub fn travel(self, step: fn(&mut History, Drawing) -> Option<Drawing>) {
        if let Some(drawing) = self.history.try_update(|history| step(history, self.drawing())).flatten() {
            let domain = Model::from_json(&drawing.model).map_or(self.route.domain.get(), |model| model.frame.domain());
            self.route.change(Change::Drawing, |view| view.draw(drawing, domain, None));
        }
    }
}
