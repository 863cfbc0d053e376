//! The three verdicts side by side, and the requests that produce them.

use std::sync::Arc;

use leptos::prelude::*;

use super::app::{App, Change, Shared};
use super::solver::{Answer, CRASHED, Outcome, Reply, Request, Solver};
use super::widgets::{button, count, effect, toggle, when};
use crate::model::{Domain, MAX_POINTS};
use crate::playground::link::{Key, domain_name};

/// The seconds that a domain first gets. "Keep going" multiplies them.
const FIRST_LIMIT: u32 = 5;
const GOING_ON: u32 = 6;

#[derive(Clone, Copy)]
struct Desk {
    solver: Solver,
    seconds: StoredValue<u32>,
}

pub fn domain_title(domain: Domain) -> &'static str {
    ["finite orders", "ℕ", "ℤ"][domain as usize]
}

/// Solves each domain in a worker of its own whenever the question changes.
pub fn keep_solving(app: App) {
    let desks = Domain::ALL.map(|_| Desk { solver: Solver::new(), seconds: StoredValue::new(FIRST_LIMIT) });
    provide_context(desks);
    let points = app.number(Key::Points);
    effect(move || {
        app.parsed.track();
        app.valid.track();
        points.track();
        untrack(|| {
            let _ = window().performance().map(|clock| clock.mark("solving"));
            // The domain whose picture is awaited goes first.
            let chosen = app.domain.get();
            for domain in [chosen].into_iter().chain(Domain::ALL.into_iter().filter(|&other| other != chosen)) {
                desks[domain as usize].seconds.set_value(FIRST_LIMIT);
                solve(app, desks[domain as usize], domain);
            }
        });
    });
}

fn solve(app: App, desk: Desk, domain: Domain) {
    let outcome = app.outcomes[domain as usize];
    let Ok(parsed) = app.parsed.get() else {
        desk.solver.stop();
        return outcome.set(Outcome::Idle);
    };
    outcome.set(Outcome::Solving { progress: None });
    let (text, valid) = (app.text.get(), app.valid.get());
    // A least size would change the question, so only the contraction panel, which says so, may ask for one.
    let min_points = app.view.read().number(Key::Points).unwrap_or(1).clamp(1, MAX_POINTS);
    let request =
        Request { valid, seconds: desk.seconds.get_value(), min_points, ..Request::new("decide", &text, domain) };
    desk.solver.ask(&request, move |reply| {
        let answer = match reply {
            Reply::Progress(progress) => return outcome.set(Outcome::Solving { progress: Some(progress) }),
            Reply::Done(json) => serde_json::from_str(&json).ok(),
            Reply::Crashed => None,
        };
        outcome.set(match answer {
            Some(Answer { model: Some(model), .. }) => {
                Outcome::Sat { model: Shared(Arc::new(model)), of: (parsed.clone(), valid) }
            }
            Some(Answer { argument: Some(argument), reason, .. }) => {
                let reason = if valid { reason.replace("the formula", "the formula's negation") } else { reason };
                Outcome::Unsat { argument, reason }
            }
            Some(Answer { limit, reason, .. }) => {
                Outcome::Unknown { reason, can_go_on: limit.as_deref() == Some("time") }
            }
            None => Outcome::Unknown { reason: CRASHED.into(), can_go_on: true },
        });
    });
}

/// The contract's word, and the one that people read.
fn verdict(outcome: &Outcome, valid: bool) -> (Option<&'static str>, &'static str) {
    match outcome {
        Outcome::Idle => (None, "no verdict"),
        Outcome::Solving { .. } => (None, "solving…"),
        Outcome::Sat { .. } => (Some("sat"), if valid { "not valid" } else { "satisfiable" }),
        Outcome::Unsat { .. } => (Some("unsat"), if valid { "valid" } else { "unsatisfiable" }),
        Outcome::Unknown { .. } => (Some("unknown"), "unknown"),
    }
}

/// The orders that the verdict speaks of.
fn orders(app: App, domain: Domain) -> String {
    match app.view.read().number(Key::Points) {
        Some(points @ 2..) if domain == Domain::Finite => format!("finite orders of at least {points} points"),
        _ => domain_title(domain).into(),
    }
}

fn sentence(app: App) -> String {
    let (valid, over) = (app.valid.get(), orders(app, app.domain.get()));
    match &*app.outcome().read() {
        Outcome::Idle if app.text.read().trim().is_empty() => "Type a formula, or choose an example.".into(),
        Outcome::Idle => "The formula has an error, so there is no verdict.".into(),
        Outcome::Solving { .. } => format!("Solving over {over}…"),
        Outcome::Sat { model, .. } => {
            let size = match model.frame.future {
                Some(_) => "an infinite, periodic model".into(),
                None => format!("a model of {}", count(model.frame.stored_points() as usize, "point")),
            };
            if valid {
                format!("Not valid over {over}: it fails on {size}.")
            } else {
                format!("Satisfiable over {over}, on {size}.")
            }
        }
        Outcome::Unsat { reason, .. } if valid => format!("Valid over {over}, since no countermodel exists: {reason}."),
        Outcome::Unsat { reason, .. } => format!("Unsatisfiable over {over}: {reason}."),
        Outcome::Unknown { reason, .. } => format!("Unknown over {over}: {reason}."),
    }
}

fn card(app: App, domain: Domain) -> AnyView {
    let verdict = Memo::new(move |_| verdict(&app.outcomes[domain as usize].read(), app.valid.get()));
    let tone = move || match verdict.get().0 {
        Some("sat") if !app.valid.get() => "yes",
        Some("unsat") if app.valid.get() => "yes",
        Some("sat" | "unsat") => "no",
        _ => "open",
    };
    view! {
        <button
            class="verdict"
            data-domain=domain_name(domain)
            data-answer=move || verdict.get().0
            data-tone=tone
            aria-pressed=move || (app.domain.get() == domain).to_string()
            on:click=move |_| app.ask(Change::Jump, Key::Domain, domain_name(domain))
        >
            <span class="over">"over " {move || orders(app, domain)}</span>
            <strong>{move || verdict.get().1}</strong>
        </button>
    }
    .into_any()
}

pub fn verdicts(app: App) -> AnyView {
    let desks: [Desk; 3] = expect_context();
    let progress = Memo::new(move |_| {
        let of = |domain: Domain| match *app.outcomes[domain as usize].read() {
            Outcome::Solving { progress } => Some((domain, progress?)),
            _ => None,
        };
        let (domain, now) = of(app.domain.get()).or_else(|| Domain::ALL.into_iter().find_map(of))?;
        let (over, points, depth, configurations) = (domain_title(domain), now.points, now.depth, now.configurations);
        Some(format!(
            "Over {over}: models of {points} points, induction {depth} steps deep, {configurations} configurations."
        ))
    });
    let stop = move || {
        for (desk, outcome) in desks.iter().zip(app.outcomes) {
            if matches!(*outcome.read(), Outcome::Solving { .. }) {
                desk.solver.stop();
                outcome.set(Outcome::Unknown { reason: "you stopped the search".into(), can_go_on: true });
            }
        }
    };
    let go_on = move || {
        let (domain, desk) = (app.domain.get(), desks[app.domain.get() as usize]);
        desk.seconds.update_value(|seconds| *seconds = seconds.saturating_mul(GOING_ON));
        solve(app, desk, domain);
    };
    let question = move |label, value: &'static str| {
        toggle(label, move || app.valid.get() != value.is_empty(), move || app.ask(Change::Jump, Key::Question, value))
    };
    let sentence = Memo::new(move |_| sentence(app));
    view! {
        <section class="answers" aria-label="Verdicts">
            <div class="switch" role="group" aria-label="Question">
                {question("Is it satisfiable?", "")} {question("Is it valid?", "valid")}
            </div>
            <div class="verdicts" role="group" aria-label="Domain">{Domain::ALL.map(|domain| card(app, domain))}</div>
            <div class="status">
                <p role="status" data-verdict=move || verdict(&app.outcome().read(), false).0>{sentence}</p>
                {when(move || progress.read().is_some(), move || view! {
                    <span class="progress">{progress}</span> {button("Stop", stop)}
                }.into_any())}
                {when(move || matches!(*app.outcome().read(), Outcome::Unknown { can_go_on: true, .. }), move || button("Keep going", go_on))}
            </div>
        </section>
    }
    .into_any()
}
