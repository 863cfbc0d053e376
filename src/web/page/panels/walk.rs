//! The complete procedure, one configuration at a time.

use leptos::either::Either;
use leptos::prelude::*;

use super::key::MarkList;
use crate::decide::engines::walk::{Configuration, Successor};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::panels::walk::WalkedSequence;
use crate::playground::reading::Goal;
use crate::playground::shared::Shared;
use crate::playground::task::{Reply, Task};
use crate::playground::wording::displayed;
use crate::web::page::browser::desk::reply_to;
use crate::web::page::state::{Answers, Route};
use crate::web::page::widgets::{Button, SequencePress, SequenceView};

fn go(route: Route, index: usize) {
    route.set(Change::Jump, Key::Stage, index.to_string());
}

/// The first configurations that the complete procedure visits.
#[component]
pub fn Walk(route: Route, answers: Answers) -> impl IntoView {
    let reply = reply_to(move || Some(Task::Walk(answers.reading.get().input.clone(), answers.domain.get())));
    let trace = Memo::new(move |_| match reply.get().as_deref() {
        Some(Reply::Walk(trace)) => Ok(Shared::new(trace.clone())),
        Some(Reply::Failed(cause)) => Err(format!("There is nothing to show: {cause}.")),
        _ => Err("Walking the configurations…".to_owned()),
    });
    let last = move || trace.get().map_or(0, |trace| trace.configurations.len().saturating_sub(1));
    let index = route.stage(last);
    let (has_previous, has_next) = (move || index.get() > 0, move || index.get() < last());
    let current = move || match trace.get() {
        Err(words) => Either::Left(view! { <p class="hint">{words}</p> }),
        Ok(trace) => Either::Right(view! {
            <p class="flag">{trace.conclusion.clone()}</p>
            {trace.configurations.get(index.get()).cloned().map(|configuration| view! {
                <h3>{format!("Configuration {}, of 0 to {}", index.get(), last())}</h3>
                <Walked walked=WalkedSequence::new(&trace, index.get()) route />
                <Visited configuration route />
            })}
        }),
    };
    view! {
        <div class="row">
            <Button on_press=move || go(route, index.get() - 1) enabled=has_previous>"Previous configuration"</Button>
            <Button on_press=move || go(route, index.get() + 1) enabled=has_next class="primary">
                "Next configuration"
            </Button>
        </div>
        <Show when=move || answers.reading.read().goal() != Goal::Satisfiable>
            <p class="hint">"The walk looks for a model of the negation, which would be a countermodel."</p>
        </Show>
        {current}
    }
}

/// The configurations on the way to the current one, as a model's sequence would show them.
#[component]
fn Walked(walked: WalkedSequence, route: Route) -> impl IntoView {
    let WalkedSequence { table, path, meanings } = walked;
    if path.is_empty() {
        return Either::Left(view! { <p>"There is no point yet."</p> });
    }
    let (table, pointed) = (Signal::stored(Shared::new(table)), RwSignal::new(None));
    let on_press = move |pressed| {
        if let SequencePress::Row(row) = pressed {
            go(route, path[row as usize]);
        }
    };
    Either::Right(view! {
        <SequenceView name="Configurations on the way here" verb="Go to" table pointed on_press />
        <MarkList name="Key to the marks" meanings pointed />
        <p class="hint">"Each line adds a point. A count with a bar has reached its threshold, and grows no more."</p>
    })
}

#[component]
fn Visited(configuration: Configuration, route: Route) -> impl IntoView {
    let Configuration { goals, successors, dead_ends, fate, .. } = configuration;
    let goal = |goal: String| view! { <p class="math">{format!("Still to be met somewhere: {goal}")}</p> };
    let successor = move |Successor { target, description }| {
        view! {
            <li class="row">
                <Button on_press=move || go(route, target)>{format!("Go to {target}")}</Button>
                <span class="math">{displayed(&description)}</span>
            </li>
        }
    };
    view! {
        {goals.into_iter().map(goal).collect_view()}
        <p class="math fate">{fate}</p>
        {(!successors.is_empty()).then(|| view! {
            <h3>"Successors"</h3>
            <ul class="successors">{successors.into_iter().map(successor).collect_view()}</ul>
        })}
        {(!dead_ends.is_empty()).then(|| view! {
            <h3>"Branches that die"</h3>
            <ul>{dead_ends.into_iter().map(|end| view! { <li class="math">{end}</li> }).collect_view()}</ul>
        })}
    }
}
