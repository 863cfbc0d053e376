//! An example of a lesson or a sheet, which opens in the playground.

use leptos::prelude::*;

use super::sight::{WayBack, show_playground, visit};
use crate::playground::link::{Key, View};
use crate::playground::wording::displayed;
use crate::web::page::state::Route;
use crate::web::page::widgets::{Button, Prose};

/// The example that was last opened.
#[derive(Clone)]
pub struct LastOpened {
    position: usize,
    notice: String,
}

/// Its button, its formula and what to look for.
#[component]
pub fn LiveExample(
    route: Route,
    /// Its place in the text. Examples may share their formula, and differ in what they show of its model.
    position: usize,
    title: String,
    notice: String,
    /// What it opens.
    shows: View,
    /// Whether it opens on a model, and not on a proof.
    has_model: bool,
    opened: RwSignal<Option<LastOpened>>,
) -> impl IntoView {
    let formula = displayed(shows.get(Key::Formula));
    let needs_panel = [Key::Panel, Key::Step, Key::Picked].into_iter().any(|key| shows.has(key));
    let (shows, this) = (StoredValue::new(shows), LastOpened { position, notice: notice.clone() });
    let is_opened = move || opened.read().as_ref().is_some_and(|opened| opened.position == position);
    let is_shown = move || is_opened() && route.view.read().get(Key::Formula) == shows.read_value().get(Key::Formula);
    let open = move || {
        route.open(shows.get_value());
        opened.set(Some(this.clone()));
        show_playground(if needs_panel && has_model { ".figure:not(.proof)" } else { ".answers" });
    };
    view! {
        <div class="try" class:opened=is_opened class:with-panel=needs_panel tabindex="-1">
            <Button on_press=open pressed=is_shown class="example">{title}</Button>
            <code>{formula}</code>
            {(!notice.is_empty()).then(|| view! { <Prose text=notice class="hint written" /> })}
        </div>
    }
    .into_any()
}

/// Leads from the playground back to the example that was last opened. An open exercise has a way back of its own.
#[component]
pub fn WayBackToText(route: Route, label: &'static str, opened: RwSignal<Option<LastOpened>>) -> impl IntoView {
    let has_exercise = route.flag(Key::Solution);
    let back = move || visit(if opened.read().is_some() { ".try.opened" } else { ".lesson" });
    let reminder = move || opened.get().map(|example| view! { <Prose text=example.notice /> });
    view! { <Show when=move || !has_exercise.get()><WayBack label on_press=back reminder /></Show> }
}
