//! The sheets that were written or answered in this browser, so that closing the page loses nothing.

use serde::{Deserialize, Serialize};

use super::Worksheet;
use crate::playground::link::{Key, View};
use crate::playground::wording::shortened;

const MOST_ENTRIES: usize = 30;
const LONGEST_LABEL: usize = 48;

/// A sheet that the user wrote, or one with their answers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Entry {
    /// The user wrote it.
    own: bool,
    sheet: String,
    answers: String,
    by: String,
}

impl Entry {
    fn of(view: &View) -> Self {
        let [sheet, answers, by] = [Key::Sheet, Key::Answers, Key::Student].map(|key| view.get(key).to_owned());
        Self { own: view.has(Key::Editing), sheet, answers, by }
    }

    fn view(&self) -> Option<View> {
        let view = Worksheet::read(&self.sheet).ok()?.view().with(Key::Editing, if self.own { "1" } else { "" });
        Some(view.with(Key::Answers, &self.answers).with(Key::Student, &self.by))
    }
}

/// The newest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shelf(Vec<Entry>);

impl Shelf {
    /// Its key in local storage. The number is the version of the format.
    pub const KEY: &str = "mpnl.sheets.1";

    /// The shelf in a stored text.
    pub fn read(stored: &str) -> Self {
        serde_json::from_str(stored).unwrap_or_default()
    }

    /// The text to store.
    pub fn text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// Whether a change of the view is work on a sheet: writing it, or answering it.
    pub fn is_worked_on(before: &View, after: &View) -> bool {
        let differs = |key| before.get(key) != after.get(key);
        match after.has(Key::Editing) {
            true => after.has(Key::Sheet) && differs(Key::Sheet),
            false => after.has(Key::Sheet) && !differs(Key::Sheet) && (differs(Key::Answers) || differs(Key::Student)),
        }
    }

    /// Keeps the sheet and the answers of a view. They replace those of the view that they were `edited_from`.
    pub fn keep(&mut self, view: &View, edited_from: Option<&View>) {
        let new = Entry::of(view);
        let old = edited_from.map(Entry::of).filter(|old| old.own == new.own);
        self.0.retain(|entry| *entry != new && Some(entry) != old.as_ref());
        let is_blank = if new.own { new.sheet == Worksheet::default().to_link_text() } else { new.answers.is_empty() };
        if !is_blank {
            self.0.insert(0, new);
            self.0.truncate(MOST_ENTRIES);
        }
    }

    /// The name of each entry, with the view that opens it.
    pub fn entries(&self) -> Vec<(String, View)> {
        let named = |entry: &Entry| {
            let heading = shortened(Worksheet::read(&entry.sheet).ok()?.heading(), LONGEST_LABEL);
            Some((if entry.own { heading } else { format!("Answers to {heading}") }, entry.view()?))
        };
        self.0.iter().filter_map(named).collect()
    }

    /// Whether the sheet of a view was written here.
    pub fn owns(&self, view: &View) -> bool {
        self.0.iter().any(|entry| entry.own && entry.sheet == view.get(Key::Sheet))
    }

    /// Whether a sheet of this title was written here, but not the one in the view.
    pub fn owns_another(&self, view: &View, title: &str) -> bool {
        let is_namesake = |entry: &Entry| Worksheet::read(&entry.sheet).is_ok_and(|sheet| sheet.title == title);
        !self.owns(view) && self.0.iter().filter(|entry| entry.own).any(is_namesake)
    }

    /// If a view has a sheet without answers: the view with the answers that were last given to it here.
    pub fn resumed(&self, view: &View) -> Option<View> {
        let is_wanted = |entry: &&Entry| !entry.own && entry.sheet == view.get(Key::Sheet) && !view.has(Key::Answers);
        self.0.iter().find(is_wanted)?.view()
    }
}
