//! What the user wrote or drew, kept in the browser. Only their own edits ever change it.

use leptos::prelude::window;
use web_sys::Storage;

use crate::playground::link::{Key, View};

/// Its value is one link fragment a line, newest first.
const STORAGE_KEY: &str = "mpnl.drafts.1";
const MOST_DRAFTS: usize = 20;

pub fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn stored() -> String {
    storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?).unwrap_or_default()
}

pub fn all() -> Vec<View> {
    stored().lines().map(|line| View::decode(line).view).collect()
}

fn draft(view: &View) -> View {
    let kept = [Key::Formula, Key::Sentence, Key::Model, Key::Question, Key::Domain];
    kept.into_iter().fold(View::default(), |draft, key| draft.with(key, view.get(key)))
}

/// An edit of the newest draft replaces it. An edit of anything else, such as an opened link, starts a new one.
pub fn save(before: &View, after: &View) {
    let work = |view: &View| [Key::Formula, Key::Sentence, Key::Model].map(|key| view.get(key).to_owned());
    if work(after).iter().all(|text| text.trim().is_empty()) || work(before) == work(after) {
        return;
    }
    let (stored, newest) = (stored(), draft(after).encode());
    let mut lines: Vec<&str> = stored.lines().collect();
    if lines.first().is_some_and(|line| work(&View::decode(line).view) == work(before)) {
        lines.remove(0);
    }
    lines.retain(|&line| line != newest);
    lines.insert(0, &newest);
    lines.truncate(MOST_DRAFTS);
    // If storage is full or forbidden, the address still holds the work.
    let _ = storage().map(|storage| storage.set_item(STORAGE_KEY, &lines.join("\n")));
}
