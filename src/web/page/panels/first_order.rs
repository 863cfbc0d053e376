//! Two-variable first-order logic: sentences into MPNL, and the formula read as a sentence.

use leptos::prelude::*;

use super::super::app::{App, Change};
use super::super::widgets::{button, facts, field, heading, hint, live, nothing, prose, row, scrolling, stack, text};
use crate::playground::link::Key;
use crate::syntax::Notation;
use crate::translate::first_order::{self, Extension, Structure};

const SAMPLE: &str = "forall x exists y (x < y < x + 3 & (P(x) <-> !P(y)))";

fn translation(sentence: &str) -> Option<String> {
    Some(first_order::translate(&first_order::parse(sentence).ok()?).to_string())
}

pub fn panel(app: App) -> AnyView {
    let sentence = app.key(Key::Sentence);
    let write = move |text: String| {
        app.change(Change::Typing, |view| {
            translation(&text).into_iter().for_each(|formula| view.set(Key::Formula, formula));
            view.set(Key::Sentence, text);
            [Key::Model, Key::Step, Key::Cell, Key::Lit].into_iter().for_each(|key| view.set(key, ""));
        });
    };
    let reading = live(move || {
        let reading = app.parsed.get().map(|parsed| first_order::reading(&parsed.formula).print(Notation::Unicode));
        text(
            "p",
            "math",
            reading.map_or("This needs a formula without errors.".into(), |reading| {
                reading.unwrap_or("It is too long to write out.".into())
            }),
        )
    });
    stack(vec![
        heading("Decide a sentence"),
        prose(
            "Use `x` and `y`, `forall` and `exists`, predicates such as `P(x)` and `R(x, y)`, and comparisons such as `y < x + 3`. The translation replaces the formula in the editor.",
        ),
        field("First-order sentence", "text", sentence.into(), Callback::new(write)),
        live(move || match (sentence.get(), first_order::parse(&sentence.read())) {
            (text, _) if text.trim().is_empty() => row(vec![button("Try a sample", move || write(SAMPLE.into()))]),
            (source, Err(fault)) => {
                text("p", "no", format!("Column {}: {}. {}", fault.position(&source).1, fault.message, fault.help))
            }
            (source, Ok(_)) if translation(&source).as_ref() != Some(&*app.text.read()) => {
                row(vec![button("Decide this sentence", move || write(source.clone()))])
            }
            (_, Ok(sentence)) => {
                let model = app.shown.get().filter(|_| !app.is_stale()).map_or_else(nothing, |shown| {
                    structure(&Structure::new(&sentence, shown.compass.evaluation.model()))
                });
                // The echo shows how far each quantifier reaches.
                let echo = text("p", "math", sentence.print(Notation::Unicode).unwrap_or_default());
                stack(vec![scrolling("The sentence as read", echo), model])
            }
        }),
        heading("The formula in the editor, read on the interval [x, y]"),
        scrolling("First-order reading", reading),
    ])
}

fn structure(structure: &Structure) -> AnyView {
    let extension = |extension: &Extension| (extension.name.clone(), text("span", "", extension.to_string()));
    stack(vec![hint(structure.caption()), facts(structure.extensions.iter().map(extension).collect())])
}
