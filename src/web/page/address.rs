//! Keeps the view and the address bar in step, both ways.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::app::{App, Change};
use super::drafts;
use crate::playground::course;
use crate::playground::link::View;

/// Opens the current address, and each one that Back, Forward or a pasted link leads to.
pub fn follow(app: App) {
    open_address(app);
    window_event_listener(ev::popstate, move |_| open_address(app));
}

fn open_address(app: App) {
    let opened = View::decode(&window().location().hash().unwrap_or_default());
    let mut view = opened.view;
    if view.is_empty() && opened.damage.is_none() {
        view = drafts::all().into_iter().next().unwrap_or_else(|| course::examples()[0].view());
        write(&view, false);
    }
    app.last_change.set_value(Change::Jump);
    app.view.set(view);
    let unreadable = app
        .drawn
        .get_untracked()
        .and_then(Result::err)
        .map(|cause| format!("The model in this link cannot be read: {cause}."));
    app.notice.set(opened.damage.or(unreadable).unwrap_or_default());
}

pub fn record(app: App, kind: Change, view: View) {
    let previous = app.view.get_untracked();
    if view == previous {
        return;
    }
    if matches!(kind, Change::Typing | Change::Drawing) {
        drafts::save(&previous, &view);
    }
    write(&view, kind == Change::Jump || kind != app.last_change.get_value());
    app.last_change.set_value(kind);
    app.view.set(view);
}

fn write(view: &View, is_new_entry: bool) {
    let address = format!("#{}", view.encode());
    // A browser may refuse a burst of changes. The next one then catches up.
    let _ = window().history().and_then(|history| match is_new_entry {
        true => history.push_state_with_url(&JsValue::NULL, "", Some(&address)),
        false => history.replace_state_with_url(&JsValue::NULL, "", Some(&address)),
    });
}

pub fn link(view: &View) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}#{}", address.split('#').next().unwrap_or_default(), view.encode())
}
