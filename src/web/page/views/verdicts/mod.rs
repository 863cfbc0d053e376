//! The three verdicts side by side.

mod bound;
mod comparison;

use leptos::either::Either;
use leptos::prelude::*;

use self::bound::TightestBound;
use self::comparison::SideComparison;
use crate::model::Domain;
use crate::playground::link::{Key, domain_name};
use crate::playground::navigation::Change;
use crate::playground::reading::Goal;
use crate::playground::verdict::{Extent, Outcome, Tone, orders};
use crate::web::page::state::{Answers, Models, Route};
use crate::web::page::widgets::Button;

/// The question, a card for each domain, and the chosen domain's verdict in words.
#[component]
pub fn Verdicts(route: Route, answers: Answers, models: Models) -> impl IntoView {
    view! {
        <section class="answers" aria-label="Verdicts">
            <QuestionSwitch route answers />
            <TightestBound route answers />
            <div class="verdicts" role="group" aria-label="Domain">
                {Domain::ALL.map(|domain| view! { <VerdictCard route answers domain /> })}
            </div>
            <Status route answers models />
        </section>
    }
}

#[component]
fn QuestionSwitch(route: Route, answers: Answers) -> impl IntoView {
    let is_valid = move || answers.reading.read().input.valid;
    let ask = move |value: &'static str| route.ask(Change::Jump, Key::Question, value);
    // While the text is broken the switch stays as it was.
    let has_turnstile = Memo::new(move |had: Option<&bool>| match answers.outcome.get() {
        Outcome::Found { goal, .. } => goal == Goal::Follows,
        Outcome::Idle if answers.reading.read().may_seek_bound() => answers.reading.read().goal() == Goal::Follows,
        Outcome::Idle => had == Some(&true) && !answers.reading.read().is_blank(),
        Outcome::Solving(_) => answers.reading.read().goal() == Goal::Follows,
    });
    move || match has_turnstile.get() {
        true => Either::Left(view! { <p class="switch asked">"Does the property follow from the rules?"</p> }),
        false => Either::Right(view! {
            <div class="switch" role="group" aria-label="Question">
                <Button on_press=move || ask("") pressed=move || !is_valid()>"Is it satisfiable?"</Button>
                <Button on_press=move || ask("valid") pressed=is_valid>"Is it valid?"</Button>
            </div>
        }),
    }
}

#[component]
fn VerdictCard(route: Route, answers: Answers, domain: Domain) -> impl IntoView {
    let tone = move || match answers.over(domain).headline().1 {
        Tone::Yes => "yes",
        Tone::No => "no",
        Tone::Doubt => "doubt",
        Tone::Open => "open",
    };
    view! {
        <button
            class="verdict"
            data-domain=domain_name(domain)
            data-answer=move || answers.over(domain).contract_word()
            data-tone=tone
            aria-pressed=move || (answers.domain.get() == domain).to_string()
            on:click=move |_| route.choose(domain)
        >
            <span class="over">"over " {move || orders(domain, answers.reading.read().input.min_points)}</span>
            <strong>{move || answers.over(domain).headline().0}</strong>
        </button>
    }
}

#[component]
fn Status(route: Route, answers: Answers, models: Models) -> impl IntoView {
    let linked =
        move || models.base.get().filter(|_| models.is_linked.get()).map(|base| Extent::of(&base.compass.frame()));
    let sentence =
        Memo::new(move |_| answers.outcome.get().sentence(&answers.reading.get(), answers.domain.get(), linked()));
    let progress = Memo::new(move |_| {
        [answers.domain.get()].into_iter().chain(Domain::ALL).find_map(|domain| answers.over(domain).progress(domain))
    });
    let finite_traces = move || answers.outcome.read().finite_trace_remark(&answers.over(Domain::Finite));
    view! {
        <div class="status">
            <p role="status" data-verdict=move || answers.outcome.read().contract_word()>{sentence}</p>
            <SideComparison route answers models />
            {move || finite_traces().map(|remark| view! { <p class="hint">{remark}</p> })}
            <Show when=move || answers.is_slow.get() || progress.read().is_some()>
                <span class="progress">{move || progress.get()}</span>
                <Button on_press=move || answers.stop()>"Stop"</Button>
            </Show>
            <Show when=move || answers.outcome.read().remedy().is_some()>
                <Button on_press=move || answers.keep_going()>"Keep going"</Button>
            </Show>
            <Show when=move || models.is_withheld.get() || answers.is_model_withheld() && models.base.read().is_none()>
                <span class="hint">"The model is so large that drawing it may hold up the page."</span>
                <Button on_press=move || answers.insist()>"Draw it anyway"</Button>
            </Show>
        </div>
    }
}
