//! Why there is no model: the argument, the statements that clash, and the complete procedure's search.

use leptos::prelude::*;
use serde::Deserialize;

use super::super::app::{App, Change};
use super::super::solver::{CRASHED, Outcome, Reply, Request, Solver};
use super::super::widgets::{effect, heading, hint, live, nothing, paragraph, row, stack, tag, text, toggle, when};
use crate::playground::link::Key;

/// The `Clash` of the JavaScript API.
#[derive(Clone, Deserialize)]
struct Clash {
    minimal: bool,
    statements: Vec<Statement>,
}

#[derive(Clone, Deserialize)]
struct Statement {
    text: String,
    start: usize,
}

pub fn panel(app: App) -> AnyView {
    let argument = live(move || match &*app.outcome().read() {
        Outcome::Unsat { argument, reason } => paragraph(format!("The argument is {argument}: {reason}.")),
        _ => nothing(),
    });
    let (clashes, walks) = (app.flag(Key::Clash), app.flag(Key::Stage));
    let switch = move |label, key, flag: Memo<bool>, on| {
        toggle(label, move || flag.get(), move || app.set(Change::Jump, key, if flag.get() { "" } else { on }))
    };
    let is_plain = move || !app.valid.get() && app.view.read().number(Key::Points).is_none_or(|points| points < 2);
    stack(vec![
        live(move || heading(if app.valid.get() { "Why is there no countermodel?" } else { "Why is there no model?" })),
        argument,
        row(vec![
            when(is_plain, move || switch("Show the statements that clash", Key::Clash, clashes, "1")),
            switch("Step through the complete procedure", Key::Stage, walks, "0"),
        ]),
        when(move || clashes.get() && is_plain(), move || clash(app)),
        when(move || walks.get(), move || super::walk::steps(app)),
    ])
}

fn clash(app: App) -> AnyView {
    let (solver, found) = (Solver::new(), RwSignal::new(Err::<Clash, _>(String::new())));
    effect(move || {
        let source = app.text.get();
        found.set(Err("Looking for a minimal set…".into()));
        app.clashing.set(Vec::new());
        if app.parsed.read().is_err() {
            return solver.stop();
        }
        solver.ask(&Request::new("clash", &source.clone(), app.domain.get()), move |reply| {
            let Reply::Done(json) = reply else { return found.set(Err(format!("No set was found: {CRASHED}."))) };
            let Ok(clash) = serde_json::from_str::<Clash>(&json) else {
                return found.set(Err("No set was found in time.".into()));
            };
            // JavaScript counts UTF-16 units.
            let starts: Vec<usize> =
                source.char_indices().flat_map(|(byte, c)| std::iter::repeat_n(byte, c.len_utf16())).collect();
            let span =
                |statement: &Statement| starts.get(statement.start).map(|&start| start..start + statement.text.len());
            app.clashing.set(clash.statements.iter().filter_map(span).collect());
            found.set(Ok(clash));
        });
    });
    on_cleanup(move || app.clashing.set(Vec::new()));
    live(move || match found.get() {
        Err(words) => hint(words),
        Ok(Clash { minimal, statements }) => stack(vec![
            paragraph(match minimal {
                true => {
                    "These are highlighted in the editor. Together they have no model, and without any one of them the others have."
                }
                false => {
                    "These are highlighted in the editor. Together they have no model. The time ran out before each was shown to be needed."
                }
            }),
            tag(
                "ul",
                "clash",
                statements.into_iter().map(|statement| tag("li", "", vec![text("code", "", statement.text)])).collect(),
            ),
        ]),
    })
}
