//! Asks a worker for the proof, and shows it with its stepper and its exports.

use std::time::Duration;

use leptos::either::Either;
use leptos::prelude::*;

use super::pictures::Pictures;
use super::steps::Steps;
use crate::explain::Phrase;
use crate::picture::draw::Picture;
use crate::picture::{export, proof};
use crate::playground::budget::Share;
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::proof::Proved;
use crate::playground::reading::Goal;
use crate::playground::shared::Shared;
use crate::playground::task::{Reply, Task};
use crate::web::page::browser::desk::Desk;
use crate::web::page::browser::files;
use crate::web::page::state::{Answers, Marks, Messages, Route};
use crate::web::page::widgets::{Button, Stepping};

/// Time to read a sentence.
const PLAYING_PACE: Duration = Duration::from_millis(3000);
/// The seconds that the search first gets. "Keep going" multiplies them.
const FIRST_LIMIT: u32 = 10;
const GOING_ON: u32 = 6;

/// The checked proof, or how the search for it stands.
#[component]
pub fn VerdictProof(route: Route, answers: Answers, marks: Marks) -> impl IntoView {
    let (desk, limit) = (Desk::new(), RwSignal::new(FIRST_LIMIT));
    // The last proof stays, faded, while the next is sought, so that typing does not make the page jump.
    let (found, is_stale) = (RwSignal::new(None::<Result<Shared<Proved>, String>>), RwSignal::new(true));
    let settle = move |outcome| {
        found.set(Some(outcome));
        is_stale.set(false);
    };
    Effect::new(move || {
        let (input, domain) = (answers.reading.read().input.clone(), answers.domain.get());
        is_stale.set(true);
        desk.stop();
        found.update(|found| _ = found.take_if(|outcome| outcome.is_err()));
        if answers.outcome.read().is_refuted() {
            desk.ask_within(Task::Prove(input, domain), limit.get(), Share::Part, move |reply| match reply {
                Reply::Proved(outcome) => settle(outcome.map(Shared::new)),
                Reply::Failed(cause) => settle(Err(cause)),
                _ => {}
            });
        }
    });
    let stop = move || {
        desk.stop();
        settle(Err("you stopped the search for a proof".into()));
    };
    let title = move || match answers.reading.read().goal() {
        Goal::Satisfiable => "Why there is no model",
        Goal::Valid => "Why it is valid",
        Goal::Follows => "Why it follows",
    };
    let body = move || match found.get() {
        Some(Ok(proved)) => Some(Either::Left(view! { <Checked proved route marks is_stale /> })),
        Some(Err(why)) => Some(Either::Right(view! {
            <p>{format!("The verdict stands, but there is no proof to show: {why}.")}</p>
            <div class="row">
                <Button on_press=move || limit.update(|seconds| *seconds = seconds.saturating_mul(GOING_ON))>
                    "Keep looking"
                </Button>
            </div>
        })),
        None => None,
    };
    let state = move || match &*found.read() {
        _ if is_stale.get() => "sought",
        Some(Ok(_)) => "checked",
        _ => "none",
    };
    view! {
        <section class="card figure proof" aria-label="Proof" data-proof=state>
            <div class="proof-heading">
                <h2>{title}</h2>
                <Show when=move || is_stale.get()>
                    <span class="seeking row">"Looking for a proof…" <Button on_press=stop>"Stop looking"</Button></span>
                </Show>
                <Show when=move || state() == "checked"><span class="seal">"✓ checked"</span></Show>
            </div>
            {body}
        </section>
    }
}

/// The steps of a proof, with their pictures and its exports.
#[component]
pub fn Checked(proved: Shared<Proved>, route: Route, marks: Marks, is_stale: RwSignal<bool>) -> impl IntoView {
    let (count, is_outline) = (proved.explanation.steps.len() as i64, proved.explanation.is_outline);
    let preamble =
        proved.explanation.preamble().into_iter().map(|line| view! { <p class="hint">{line}</p> }).collect_view();
    let (proved, messages) = (StoredValue::new(proved), Messages::of_page());
    let position = Memo::new(move |_| proved.read_value().position(&route.view.read()));
    let is_stepping = route.flag(Key::ProofStep);
    let place = Memo::new(move |_| is_stepping.get().then(|| position.get() as i64 + 1));
    let has = move |number: i64| (1..=count).contains(&number);
    let go = move |number: Option<i64>| {
        if number.is_none_or(has) {
            route.set(Change::Stepping, Key::ProofStep, number.map(|number| number.to_string()).unwrap_or_default());
        }
        if let Some(number) = number.filter(|&number| has(number)) {
            let sentence = Phrase::plain(&proved.read_value().explanation.steps[number as usize - 1].sentence);
            messages.announce(format!("Step {number}. {sentence}"));
        }
    };
    marks.lit.follow(move || {
        let span = proved.read_value().explanation.steps[position.get()].span.clone();
        span.filter(|_| is_stepping.get() && !is_stale.get()).into_iter().collect()
    });
    let range = Memo::new(move |_| (1, count));
    view! {
        {preamble}
        <Show when=move || !is_outline><Pictures proved position /></Show>
        <Stepping noun=["step", "Step"] range place has go pace=PLAYING_PACE />
        <Steps proved place go />
        <Exports proved position />
    }
}

#[component]
fn Exports(proved: StoredValue<Shared<Proved>>, position: Memo<usize>) -> impl IntoView {
    let saver =
        move |label: &'static str, name: &'static str, kind: &'static str, write: fn(&Proved, usize) -> String| {
            let save = move || files::save(name, kind, &write(&proved.read_value(), position.get()));
            view! { <Button on_press=save>{label}</Button> }
        };
    let has_pictures = !proved.read_value().explanation.is_outline;
    fn figure(proved: &Proved, position: usize) -> Picture {
        proof::figure(&proved.explanation.steps[position].scene)
    }
    view! {
        <div class="row proof-exports" role="group" aria-label="Save the proof">
            <span class="hint">"Save as"</span>
            {saver("Text", "proof.txt", "text/plain", |proved, _| proved.explanation.to_text())}
            {saver("LaTeX", "proof.tex", "text/x-tex", |proved, _| proved.explanation.to_latex())}
            {has_pictures.then(|| view! {
                {saver("SVG", "proof.svg", "image/svg+xml", |proved, at| export::svg(&figure(proved, at)))}
                {saver("TikZ", "proof-step.tex", "text/x-tex", |proved, at| export::tikz(&figure(proved, at)))}
            })}
            {saver("JSON", "proof.json", "application/json", |proved, _| proved.json.clone())}
        </div>
    }
}
