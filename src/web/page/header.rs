//! The title, the examples and drafts, and the theme.

use leptos::prelude::*;

use super::app::{App, Change};
use super::widgets::{Button, choice, effect, live, tag, text, toggle};
use super::{address, drafts, files};
use crate::playground::course;
use crate::playground::link::Key;

const THEME_KEY: &str = "mpnl.theme";

/// Follows the system's theme until the user picks one.
pub fn follow_theme(app: App) {
    let picked = || drafts::storage().and_then(|storage| storage.get_item(THEME_KEY).ok()?);
    if let Ok(Some(system)) = window().match_media("(prefers-color-scheme: dark)") {
        app.dark.set(picked().map_or(system.matches(), |theme| theme == "dark"));
        let query = system.clone();
        let follow = wasm_bindgen::closure::Closure::<dyn Fn()>::new(move || {
            app.dark.set(picked().map_or(query.matches(), |theme| theme == "dark"));
        });
        system.set_onchange(Some(&follow.into_js_value().into()));
    }
    effect(move || {
        let _ = document().document_element().map(|root| root.set_attribute("data-theme", theme_name(app.dark.get())));
    });
}

fn theme_name(dark: bool) -> &'static str {
    if dark { "dark" } else { "light" }
}

pub fn header(app: App) -> AnyView {
    let switch_theme = move || {
        app.dark.update(|dark| *dark = !*dark);
        let _ = drafts::storage().map(|storage| storage.set_item(THEME_KEY, theme_name(app.dark.get())));
    };
    let in_course = app.flag(Key::Lesson);
    let switch_course =
        move || app.set(Change::Jump, Key::Lesson, if in_course.get() { "" } else { &course::lessons()[0].id });
    let title = tag("h1", "", vec![text("span", "", "mpnl"), text("small", "", "an interval logic playground")]);
    let controls = vec![
        tag("label", "examples", vec![text("span", "", "Example"), examples(app)]),
        toggle("Course", move || in_course.get(), switch_course),
        files::copier(app, "Copy link", move || address::link(&app.view.read())),
        Button::new("", switch_theme).named("Dark theme").pressed(move || app.dark.get()).class("theme").view(),
    ];
    tag("header", "", vec![title, tag("nav", "row", controls)])
}

fn examples(app: App) -> AnyView {
    let current = move || course::examples().iter().position(|example| example.formula == *app.text.read());
    let titles =
        course::examples().iter().enumerate().map(|(index, example)| (index.to_string(), example.title.clone()));
    let options = std::iter::once((String::new(), "Examples…".into())).chain(titles).collect();
    let open = move |index: String| {
        if let Some(example) = index.parse().ok().and_then(|index: usize| course::examples().get(index)) {
            app.open(example.view());
        }
    };
    choice(
        "Examples",
        options,
        Signal::derive(move || current().map(|index| index.to_string()).unwrap_or_default()),
        Callback::new(open),
    )
}

/// Earlier work that is not what the editor shows.
pub fn draft_list(app: App) -> AnyView {
    let work = Memo::new(move |_| [Key::Formula, Key::Model].map(|key| app.view.read().get(key).to_owned()));
    let others = Memo::new(move |_| {
        let (work, mut drafts) = (work.get(), drafts::all());
        drafts.retain(|draft| [draft.get(Key::Formula), draft.get(Key::Model)] != work);
        drafts
    });
    live(move || {
        let drafts = others.get();
        if drafts.is_empty() {
            return super::widgets::nothing();
        }
        let label = |draft: &crate::playground::link::View| {
            let kind = if draft.get(Key::Model).is_empty() { "" } else { "(drawing) " };
            kind.chars().chain(draft.get(Key::Formula).chars().take(48)).collect()
        };
        let options = drafts.iter().enumerate().map(|(index, draft)| (index.to_string(), label(draft)));
        let options = std::iter::once((String::new(), "Drafts…".into())).chain(options).collect();
        let open = move |index: String| {
            drafts.get(index.parse().unwrap_or(usize::MAX)).into_iter().for_each(|draft| app.open(draft.clone()))
        };
        choice("Your drafts", options, Signal::stored(String::new()), Callback::new(open))
    })
}
