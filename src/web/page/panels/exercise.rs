//! The exercise in the link, judged as the student works, and the panel in which a teacher sets one.

use std::sync::Arc;

use leptos::prelude::*;

use super::super::app::{App, Change, Shared};
use super::super::solver::{Answer, CRASHED, Outcome, Reply, Request, Solver};
use super::super::verdicts::domain_title;
use super::super::widgets::{button, effect, field, hint, live, prose, row, stack, tag, text, toggle, when};
use super::super::{address, files};
use crate::model::Domain;
use crate::playground::course::{Exercise, Judgement, Kind, difference, judge_difference, judge_drawing};
use crate::playground::link::{Key, domain_name};
use crate::syntax::{Notation, parse, print};

pub fn exercise(app: App) -> AnyView {
    let is_set = app.flag(Key::Solution);
    when(
        move || is_set.get(),
        move || {
            let (task, solution, kind) = (app.key(Key::Task), app.key(Key::Solution), app.key(Key::ExerciseKind));
            let judgement = RwSignal::new(Judgement::Open(String::new()));
            let solver = Solver::new();
            // Over another domain a wrong answer might pass, so nothing is judged there.
            let set_over = app.key(Key::ExerciseDomain);
            let left_domain = Memo::new(move |_| {
                let set_over = Domain::ALL.into_iter().find(|&domain| domain_name(domain) == *set_over.read());
                set_over.filter(|&domain| domain != app.domain.get())
            });
            effect(move || {
                solver.stop();
                app.substitute.set(None);
                judgement.set(Judgement::Open(String::new()));
                if left_domain.get().is_none() {
                    judge(app, solver, &solution.read(), *kind.read() == Kind::Draw.name(), judgement);
                }
            });
            on_cleanup(move || app.substitute.set(None));
            let feedback = live(move || match (left_domain.get(), judgement.get()) {
                (Some(domain), _) => row(vec![
                    hint(format!("This exercise is set over {}, and is judged only there.", domain_title(domain))),
                    button("Go back there", move || app.ask(Change::Jump, Key::Domain, domain_name(domain))),
                ]),
                (_, Judgement::Right(words)) => text("p", "flag yes", words),
                (_, Judgement::Wrong(words)) => text("p", "flag no", words),
                (_, Judgement::Open(words)) => hint(words),
            });
            let leave =
                move || app.change(Change::Jump, |view| Exercise::KEYS.into_iter().for_each(|key| view.set(key, "")));
            view! {
                <section class="card exercise stack" aria-label="Exercise">
                    {row(vec![text("h2", "", "Exercise"), button("Leave the exercise", leave)])}
                    {live(move || prose(&task.read()))}
                    <div aria-live="polite">{feedback}</div>
                </section>
            }
            .into_any()
        },
    )
}

fn judge(app: App, solver: Solver, solution: &str, is_drawing: bool, judgement: RwSignal<Judgement>) {
    let open = move |words: &str| judgement.set(Judgement::Open(words.into()));
    let Ok(solution) = parse(solution).map(|parsed| parsed.formula) else {
        return open("This exercise is broken: its solution is not a formula.");
    };
    let domain = app.domain.get();
    if is_drawing {
        return match app.drawn.get() {
            Some(Ok(model)) => judgement.set(judge_drawing(&solution, &model, domain)),
            _ => open("Draw your model in the Draw panel."),
        };
    }
    let Ok(answer) = app.parsed.get() else {
        return open("Write your answer in the editor. It is checked as you type.");
    };
    open(&format!("Checking over {}…", domain_title(domain)));
    let differs = difference(&answer.formula, &solution);
    solver.ask(&Request::new("decide", &print(&differs, differs.root(), Notation::Ascii), domain), move |reply| {
        let outcome = match reply {
            Reply::Progress(_) => return,
            Reply::Done(json) => serde_json::from_str(&json).ok(),
            Reply::Crashed => None,
        };
        match outcome {
            Some(Answer { model: Some(model), .. }) => {
                judgement.set(judge_difference(&answer.formula, &model));
                app.substitute.set(Some(Shared(Arc::new(model))));
            }
            Some(Answer { argument: Some(_), .. }) => {
                judgement.set(Judgement::Right(format!(
                    "Correct: over {} your formula says exactly that.",
                    domain_title(domain)
                )));
            }
            other => open(&format!(
                "Your answer could not be checked: {}.",
                other.map_or(CRASHED.into(), |answer| answer.reason)
            )),
        }
    });
}

pub fn maker(app: App) -> AnyView {
    let (task, kind) = (app.key(Key::Task), app.key(Key::ExerciseKind));
    let kind = Memo::new(move |_| if *kind.read() == Kind::Draw.name() { Kind::Draw } else { Kind::Write });
    let exercise = move || {
        Exercise { kind: kind.get(), task: task.get(), solution: app.text.get(), domain: app.domain.get() }.view()
    };
    let pick = move |label, picked: Kind| {
        toggle(label, move || kind.get() == picked, move || app.set(Change::Jump, Key::ExerciseKind, picked.name()))
    };
    let cannot_be_drawn =
        move || kind.get() == Kind::Draw && !app.valid.get() && matches!(*app.outcome().read(), Outcome::Unsat { .. });
    let sharing = move || {
        row(vec![
            files::copier(app, "Copy the exercise link", move || address::link(&exercise())),
            button("Try it", move || app.open(exercise())),
        ])
    };
    stack(vec![
        hint(
            "The formula in the editor becomes the solution, over the chosen domain. The link carries it, so a determined student can read it.",
        ),
        tag("div", "switch", vec![pick("Write a formula", Kind::Write), pick("Draw a model", Kind::Draw)]),
        field(
            "The task, in your words",
            "text",
            task.into(),
            Callback::new(move |task: String| app.set(Change::Typing, Key::Task, task)),
        ),
        when(cannot_be_drawn, || text("p", "flag no", "This formula has no model here, so nobody can draw one.")),
        when(move || app.parsed.read().is_ok(), sharing),
    ])
}
