//! The teacher's sheet that is open, and those that the browser keeps.

use leptos::ev;
use leptos::prelude::*;

use super::messages::Messages;
use crate::playground::course::{Shelf, Worksheet};
use crate::playground::link::{Key, View};
use crate::playground::shared::Shared;
use crate::web::page::browser::storage;

const NOT_KEPT: &str = "The browser will not store this sheet: its storage is full or turned off. \
                        Copy its link or save its file before you close the page.";

/// The sheets of the page.
#[derive(Clone, Copy)]
pub struct Sheets {
    /// The one in the view, or why that cannot be read.
    pub open: Memo<Option<Result<Shared<Worksheet>, String>>>,
    /// Those that were written or answered here. If storage refuses them, they last for this visit.
    pub shelf: RwSignal<Shelf>,
    is_stored: StoredValue<bool>,
    messages: Messages,
}

fn stored() -> Shelf {
    Shelf::read(&storage::get(Shelf::KEY).unwrap_or_default())
}

impl Sheets {
    /// Follows the view, and what other tabs store.
    pub fn new(view: ReadSignal<View>, messages: Messages) -> Self {
        let text = Memo::new(move |_| view.read().get(Key::Sheet).to_owned());
        let open =
            Memo::new(move |_| text.with(|text| (!text.is_empty()).then(|| Worksheet::read(text).map(Shared::new))));
        let sheets = Self { open, shelf: RwSignal::new(stored()), is_stored: StoredValue::new(true), messages };
        window_event_listener(ev::storage, move |event| {
            if event.key().as_deref() == Some(Shelf::KEY) {
                sheets.shelf.set(stored());
            }
        });
        sheets
    }

    /// Stores what an edit of the view has done to a sheet or its answers.
    pub(super) fn keep_edit(self, before: &View, after: &View) {
        if Shelf::is_worked_on(before, after) {
            self.keep(after, Some(before));
        }
    }

    /// See [`Shelf::keep`].
    pub fn keep(self, view: &View, edited_from: Option<&View>) {
        self.shelf.update(|shelf| shelf.keep(view, edited_from));
        let is_stored = storage::set(Shelf::KEY, &self.shelf.read_untracked().text());
        // One refusal is told once, and not at each key.
        if !is_stored && self.is_stored.get_value() {
            self.messages.warn(NOT_KEPT.to_owned());
        }
        self.is_stored.set_value(is_stored);
    }
}
