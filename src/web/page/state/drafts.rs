//! Keeps the user's work in the browser's storage, and says so when it cannot.

use std::collections::VecDeque;

use leptos::ev;
use leptos::prelude::*;

use super::messages::Messages;
use crate::playground::drafts::{Draft, Saved, Work, save};
use crate::playground::link::{LONGEST_ADDRESS, View};
use crate::web::page::browser::desk::Desk;
use crate::web::page::browser::storage;

const STORAGE_KEY: &str = "mpnl.drafts.1";

/// The stored drafts.
#[derive(Clone, Copy)]
pub struct Drafts {
    /// Newest first.
    pub all: RwSignal<Vec<Draft>>,
    /// Edits that are not stored yet, each as the work before and after. The first is being packed.
    queue: StoredValue<VecDeque<(Work, Work)>>,
    last_saved: StoredValue<Saved>,
    /// The latest work is neither stored nor in the address.
    is_homeless: StoredValue<bool>,
    desk: Desk,
    messages: Messages,
}

fn stored() -> Vec<Draft> {
    Draft::all(&storage::get(STORAGE_KEY).unwrap_or_default())
}

impl Drafts {
    /// Reads the drafts. From now on the browser asks before it closes the page on work that is kept nowhere.
    pub fn new(messages: Messages) -> Self {
        let drafts = Self {
            all: RwSignal::new(stored()),
            queue: StoredValue::default(),
            last_saved: StoredValue::new(Saved::Kept { evicted: 0 }),
            is_homeless: StoredValue::new(false),
            desk: Desk::new(),
            messages,
        };
        window_event_listener(ev::beforeunload, move |event| {
            if drafts.is_homeless.get_value() || !drafts.queue.read_value().is_empty() {
                event.prevent_default();
            }
        });
        window_event_listener(ev::storage, move |_| drafts.all.set(stored()));
        drafts
    }

    /// Stores the work that an edit of the view has left.
    pub fn keep(self, before: &View, after: &View) {
        if !Work::is_edited(before, after) {
            return;
        }
        let (before, after) = (Work::of(before), Work::of(after));
        let mut queue = self.queue.write_value();
        let waiting = queue.len();
        match queue.back_mut() {
            Some(last) if waiting > 1 && last.1 == before => last.1 = after,
            _ => queue.push_back((before, after)),
        }
        drop(queue);
        if waiting == 0 {
            self.pack_next();
        }
    }

    fn pack_next(self) {
        let Some(view) = self.queue.with_value(|queue| queue.front().map(|(_, after)| after.view.clone())) else {
            return;
        };
        self.desk.encode(&view, move |fragment| {
            if let Some((before, _)) = self.queue.try_update_value(VecDeque::pop_front).flatten() {
                self.store(&before, &fragment);
            }
            self.pack_next();
        });
    }

    fn store(self, before: &Work, fragment: &str) {
        // Another tab may have changed the list.
        let saved = save(&stored(), before, fragment, |text| storage::set(STORAGE_KEY, text));
        self.all.set(stored());
        self.is_homeless.set_value(saved == Saved::Refused && fragment.len() > LONGEST_ADDRESS);
        // One refusal is told once, and not at each key.
        if (saved, self.last_saved.get_value()) != (Saved::Refused, Saved::Refused) {
            self.messages.warn(saved.warning());
        }
        self.last_saved.set_value(saved);
    }
}
