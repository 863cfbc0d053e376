//! The view, kept in step with the address bar, both ways.

use leptos::ev;
use leptos::prelude::*;

use super::drafts::Drafts;
use super::messages::Messages;
use super::sheets::Sheets;
use crate::model::Domain;
use crate::playground::course::{self, Worksheet};
use crate::playground::link::{Key, LONGEST_ADDRESS, Opened, View, domain_name};
use crate::playground::navigation::Change;
use crate::question::Language;
use crate::web::page::browser::address;
use crate::web::page::browser::desk::Desk;

const TOO_LONG: &str = "This text is too long for the address bar, so Back and links will not restore it. \
                        Press Save to keep it as a file.";

/// Reads and changes what the page shows.
#[derive(Clone, Copy)]
pub struct Route {
    /// All of it.
    pub view: ReadSignal<View>,
    /// The chosen domain.
    pub domain: Memo<Domain>,
    /// The language of the text.
    pub language: Memo<Language>,
    /// Counts the examples, exercises and files that were opened.
    pub document: RwSignal<u32>,
    /// The sheet in the view, and those that the browser keeps.
    pub sheets: Sheets,
    set_view: WriteSignal<View>,
    last_change: StoredValue<Change>,
    /// A change that is still being packed asked for a new entry of the history.
    owes_entry: StoredValue<bool>,
    is_too_long: StoredValue<bool>,
    desk: Desk,
    drafts: Drafts,
    messages: Messages,
}

impl Route {
    /// Opens the current address, and each one that Back, Forward or a pasted link leads to.
    pub fn new(drafts: Drafts, messages: Messages) -> Self {
        let (view, set_view) = signal(View::default());
        let route = Self {
            view,
            domain: Memo::new(move |_| view.read().domain()),
            language: Memo::new(move |_| view.read().language()),
            document: RwSignal::new(0),
            sheets: Sheets::new(view, messages),
            set_view,
            last_change: StoredValue::new(Change::Jump),
            owes_entry: StoredValue::new(false),
            is_too_long: StoredValue::new(false),
            desk: Desk::new(),
            drafts,
            messages,
        };
        route.open_address();
        window_event_listener(ev::popstate, move |_| route.open_address());
        window_event_listener(ev::beforeunload, |_| address::flush());
        window_event_listener(ev::blur, |_| address::flush());
        route
    }

    fn open_address(self) {
        address::forget();
        self.owes_entry.set_value(false);
        self.last_change.set_value(Change::Jump);
        self.desk.decode(address::fragment(), move |Opened { view, damage }| {
            self.messages.notice.set(damage.clone().unwrap_or_default());
            if !view.is_empty() || damage.is_some() {
                return self.set_view.set(view);
            }
            let start = move |view: View| self.amend(|blank| *blank = view);
            self.set_view.set(view);
            match self.drafts.all.with_untracked(|drafts| Some(drafts.first()?.fragment.clone())) {
                Some(newest) => self.desk.decode(newest, move |opened| start(opened.view)),
                None => start(course::examples()[0].view()),
            }
        });
    }

    /// One value of the view.
    pub fn key(self, key: Key) -> Memo<String> {
        Memo::new(move |_| self.view.read().get(key).to_owned())
    }

    /// Whether the view has a key.
    pub fn flag(self, key: Key) -> Memo<bool> {
        Memo::new(move |_| self.view.read().has(key))
    }

    /// How far the open panel has been stepped, within `0..=last`.
    pub fn stage(self, last: impl Fn() -> usize + Send + Sync + 'static) -> Memo<usize> {
        Memo::new(move |_| self.view.read().number(Key::Stage).unwrap_or(0).clamp(0, last() as i64) as usize)
    }

    /// Changes the view on the user's behalf.
    pub fn change(self, kind: Change, edit: impl FnOnce(&mut View)) {
        let edit = |view: &mut View| {
            edit(view);
            view.keep_answer();
        };
        if let Some(view) = self.edited(edit) {
            self.view.with_untracked(|before| self.sheets.keep_edit(before, &view));
            self.enter(kind, view);
        }
    }

    fn enter(self, kind: Change, view: View) {
        if kind.is_work() {
            self.view.with_untracked(|before| self.drafts.keep(before, &view));
        }
        let is_new_entry = kind.is_new_entry(self.last_change.get_value());
        self.last_change.set_value(kind);
        self.show(view, is_new_entry);
    }

    /// Changes the view within the current entry of the history.
    pub fn amend(self, edit: impl FnOnce(&mut View)) {
        if let Some(view) = self.edited(edit) {
            self.show(view, false);
        }
    }

    /// Changes one value.
    pub fn set(self, kind: Change, key: Key, value: impl Into<String>) {
        self.change(kind, |view| view.set(key, value));
    }

    /// Changes what is asked, and forgets the places in the old answer.
    pub fn ask(self, kind: Change, key: Key, value: impl Into<String>) {
        self.change(kind, |view| view.ask(key, value));
    }

    /// Chooses a domain.
    pub fn choose(self, domain: Domain) {
        self.ask(Change::Jump, Key::Domain, domain_name(domain));
    }

    /// Shows another view, beside the same lesson or sheet.
    pub fn open(self, other: View) {
        self.document.update(|count| *count += 1);
        if let Some(view) = self.edited(|view| *view = other.beside(view)) {
            self.enter(Change::Jump, view);
        }
    }

    /// Opens a file with a formula or a sheet, or says why it cannot.
    pub fn open_file(self, name: &str, text: &str) -> Result<(), String> {
        self.open(match Worksheet::is_meant(text) {
            true => Worksheet::open_file(text)?,
            false => self.view.read_untracked().file(name, text),
        });
        Ok(())
    }

    /// Like [`Route::open`], for the fragment of a link.
    pub fn open_fragment(self, fragment: String) {
        self.desk.decode(fragment, move |opened| self.open(opened.view));
    }

    fn edited(self, edit: impl FnOnce(&mut View)) -> Option<View> {
        let mut view = self.view.get_untracked();
        edit(&mut view);
        self.view.with_untracked(|before| *before != view).then_some(view)
    }

    fn show(self, view: View, is_new_entry: bool) {
        self.owes_entry.update_value(|owes| *owes |= is_new_entry);
        self.desk.encode(&view, move |fragment| {
            let is_too_long = fragment.len() > LONGEST_ADDRESS;
            if is_too_long && !self.is_too_long.get_value() {
                self.messages.warn(TOO_LONG.to_owned());
            }
            self.is_too_long.set_value(is_too_long);
            // The bare address opens the newest draft, which is better than an address of another view.
            address::write(if is_too_long { "" } else { &fragment }, self.owes_entry.get_value());
            self.owes_entry.set_value(false);
        });
        self.set_view.set(view);
    }
}
