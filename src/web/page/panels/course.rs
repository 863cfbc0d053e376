//! A lesson of the course, with its live examples.

use leptos::prelude::*;

use super::super::app::{App, Change};
use super::super::widgets::{Button, button, choice, hint, live, nothing, prose, row, tag, text};
use crate::playground::course::{self, Block, Exercise, Lesson};
use crate::playground::link::Key;

pub fn lesson(app: App) -> AnyView {
    let id = app.key(Key::Lesson);
    live(move || match course::lessons().iter().position(|lesson| lesson.id == *id.read()) {
        Some(index) => untrack(|| page(app, index)),
        None => nothing(),
    })
}

fn go(app: App, id: &str) {
    app.change(Change::Jump, |view| {
        view.set(Key::Lesson, id);
        Exercise::KEYS.into_iter().for_each(|key| view.set(key, ""));
    });
}

fn page(app: App, index: usize) -> AnyView {
    let lessons = course::lessons();
    let Lesson { id, title, body, exercise } = &lessons[index];
    let options = lessons
        .iter()
        .enumerate()
        .map(|(index, lesson)| (lesson.id.clone(), format!("{}. {}", index + 1, lesson.title)))
        .collect();
    let mut parts = vec![
        row(vec![
            choice("Lesson", options, Signal::stored(id.clone()), Callback::new(move |id: String| go(app, &id))),
            button("Close", move || go(app, "")),
        ]),
        text("h2", "", title),
    ];
    parts.extend(body.iter().map(|block| match block {
        Block::Text(paragraph) => prose(paragraph),
        Block::Example(example) => {
            let is_shown = move || *app.text.read() == example.formula && app.domain.get() == example.domain;
            let open =
                Button::new(&example.title, move || app.open(example.view())).pressed(is_shown).class("example").view();
            tag("div", "try", vec![open, text("code", "", &example.formula), hint(&example.notice)])
        }
    }));
    let neighbour = |label, index: Option<usize>| {
        index
            .and_then(|index| lessons.get(index))
            .map_or_else(nothing, |lesson| button(label, move || go(app, &lesson.id)))
    };
    parts.push(row(vec![
        Button::new("Start the exercise", move || app.open(exercise.view())).class("primary").view(),
        neighbour("Previous", index.checked_sub(1)),
        neighbour("Next lesson", Some(index + 1)),
    ]));
    view! { <section class="card lesson" aria-label="Lesson" tabindex="0">{tag("div", "stack", parts)}</section> }
        .into_any()
}
