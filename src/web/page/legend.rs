//! The words around the grid: what the picture is, and what its signs mean.

use leptos::prelude::*;

use super::app::{App, Change};
use super::widgets::{button, hint, nothing, row, swatch, tag, text};
use crate::model::Loop;
use crate::playground::link::Key;

const MOST_IN_LEGEND: usize = 24;

pub fn caption(app: App) -> AnyView {
    let Some(shown) = app.shown.get() else { return nothing() };
    let evaluation = &shown.compass.evaluation;
    let truth = if evaluation.holds() != app.valid.get() { "holds" } else { "fails" };
    let mut parts = vec![hint(format!(
        "Each crossing is an interval [x,y]; the formula {truth} on the ringed one, {}.",
        evaluation.model().anchor
    ))];
    if matches!(*app.drawn.read(), Some(Ok(_))) && app.substitute.read().is_none() {
        parts.push(row(vec![
            text("strong", "", "This is your drawing."),
            button("Show the solver's model", move || app.ask(Change::Jump, Key::Model, "")),
        ]));
    }
    tag("div", "caption", parts)
}

pub fn legend(app: App) -> AnyView {
    let Some(shown) = app.shown.get() else { return nothing() };
    let entry = |key: AnyView, name: String| tag("li", "", vec![key, name.into_any()]);
    let letters = shown.compass.letters();
    let mut entries: Vec<AnyView> = letters
        .iter()
        .take(MOST_IN_LEGEND)
        .enumerate()
        .map(|(index, &name)| entry(swatch(app, index, index), name.into()))
        .collect();
    entries.extend(
        (letters.len() > MOST_IN_LEGEND)
            .then(|| entry(nothing(), format!("and {} more letters", letters.len() - MOST_IN_LEGEND))),
    );
    let mut explain = |class, name| entries.push(entry(tag("span", class, Vec::new()), name));
    explain("key anchor", "anchor".into());
    explain("key band", format!("length below k = {}", shown.compass.k));
    let frame = shown.compass.frame();
    for (repeat, what) in [(frame.future, "future"), (frame.past, "past")] {
        if let Some(Loop { period, .. }) = repeat {
            explain("key loop", format!("{what} repeats every {period}"));
        }
    }
    if app.cell().is_some() {
        explain("key right", "what ◇ᵣ sees".into());
        explain("key left", "what ◇ₗ sees".into());
    }
    tag("ul", "legend", entries)
}
