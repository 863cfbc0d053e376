//! The complete procedure, one configuration at a time.

use leptos::prelude::*;

use super::super::app::{App, Change};
use super::super::solver::{CRASHED, Reply, Request, Solver};
use super::super::widgets::{Button, button, effect, heading, hint, live, paragraph, row, stack, table, tag, text};
use crate::decide::engines::walk::Trace;
use crate::playground::link::Key;

pub fn steps(app: App) -> AnyView {
    let (solver, trace) = (Solver::new(), RwSignal::new(Err::<Trace, _>(String::new())));
    effect(move || {
        trace.set(Err("Walking the configurations…".into()));
        if app.parsed.read().is_err() {
            return solver.stop();
        }
        solver.ask(
            &Request { valid: app.valid.get(), ..Request::new("trace", &app.text.read(), app.domain.get()) },
            move |reply| {
                let json = if let Reply::Done(json) = reply { json } else { String::new() };
                trace.set(serde_json::from_str(&json).map_err(|_| format!("There is nothing to show: {CRASHED}.")));
            },
        );
    });
    let last =
        Memo::new(move |_| trace.read().as_ref().map_or(0, |trace| trace.configurations.len().saturating_sub(1)));
    let stage = app.number(Key::Stage);
    let index = Memo::new(move |_| stage.get().unwrap_or(0).clamp(0, last.get() as i64) as usize);
    let go = move |index: usize| app.set(Change::Jump, Key::Stage, index.to_string());
    let controls = row(vec![
        Button::new("Previous configuration", move || go(index.get() - 1)).enabled(move || index.get() > 0).view(),
        Button::new("Next configuration", move || go(index.get() + 1))
            .enabled(move || index.get() < last.get())
            .class("primary")
            .view(),
    ]);
    let shown = live(move || {
        let trace = trace.read();
        let trace = match &*trace {
            Ok(trace) => trace,
            Err(words) => return hint(words),
        };
        let mut parts = vec![text("p", "flag", &trace.conclusion)];
        if app.valid.get() {
            parts.insert(0, hint("The walk looks for a model of the negation, which would be a countermodel."));
        }
        let Some(configuration) = trace.configurations.get(index.get()) else { return stack(parts) };
        parts.push(heading(format!("Configuration {}, of 0 to {}", index.get(), last.get())));
        let marks: Vec<_> = configuration
            .marks
            .iter()
            .map(|mark| vec![mark.count.to_string().into_any(), text("span", "math", &mark.description)])
            .collect();
        parts.push(if marks.is_empty() {
            paragraph("There is no point yet.")
        } else {
            table("Marks", &["Count", "Mark"], marks)
        });
        parts.extend(
            configuration.goals.iter().map(|goal| text("p", "math", format!("Still to be met somewhere: {goal}"))),
        );
        parts.push(text("p", "math fate", &configuration.fate));
        let successor = |successor: &crate::decide::engines::walk::Successor| {
            let target = successor.target;
            tag(
                "li",
                "row",
                vec![
                    button(format!("Go to {target}"), move || go(target)),
                    text("span", "math", &successor.description),
                ],
            )
        };
        if !configuration.successors.is_empty() {
            parts.extend([
                heading("Successors"),
                tag("ul", "successors", configuration.successors.iter().map(successor).collect()),
            ]);
        }
        if !configuration.dead_ends.is_empty() {
            parts.extend([
                heading("Branches that die"),
                tag("ul", "", configuration.dead_ends.iter().map(|end| text("li", "math", end)).collect()),
            ]);
        }
        stack(parts)
    });
    stack(vec![controls, shown])
}
