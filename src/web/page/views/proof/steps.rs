//! The numbered steps of a proof.

use leptos::either::EitherOf3;
use leptos::html::Ol;
use leptos::prelude::*;

use crate::explain::{Line, Phrase, Sentence};
use crate::playground::proof::Proved;
use crate::playground::shared::Shared;

/// Deeper cases are not indented further.
const DEEPEST_INDENT: usize = 5;
/// A step may fold thousands of lines of routine.
const MOST_DETAILS: usize = 40;

/// The list, which scrolls to the present step.
#[component]
pub fn Steps(
    proved: StoredValue<Shared<Proved>>,
    place: Memo<Option<i64>>,
    #[prop(into)] go: Callback<Option<i64>>,
) -> impl IntoView {
    let list = NodeRef::<Ol>::new();
    Effect::new(move || {
        let (Some(list), Some(number)) = (list.get(), place.get()) else { return };
        if let Ok(Some(item)) = list.query_selector(&format!(":scope > :nth-child({number})")) {
            // Only the list scrolls, so that the stepper stays under the pointer.
            let (outer, inner) = (list.get_bounding_client_rect(), item.get_bounding_client_rect());
            let shift = (inner.bottom() - outer.bottom()).max(0.0).min(inner.top() - outer.top());
            list.set_scroll_top(list.scroll_top() + shift.round() as i32);
        }
    });
    let (lines, key) = proved.with_value(|proved| (proved.explanation.steps.clone(), proved.explanation.key.clone()));
    view! {
        {(!key.is_empty()).then(|| view! { <Routine summary="The statements by number" details=key /> })}
        <ol class="proof-steps" node_ref=list aria-label="Steps of the proof">
            {(1..).zip(lines).map(|(number, line)| view! { <Step number line place go /> }).collect_view()}
        </ol>
    }
}

#[component]
fn Step(number: i64, line: Line, place: Memo<Option<i64>>, go: Callback<Option<i64>>) -> impl IntoView {
    let citation = Some(line.citation()).filter(|citation| !citation.is_empty());
    let Line { depth, sentence, details, needs, .. } = line;
    view! {
        <li
            data-depth=depth.min(DEEPEST_INDENT)
            class:ahead=move || place.get().is_some_and(|place| place < number)
            aria-current=move || (place.get() == Some(number)).then_some("step")
        >
            <button class="number" aria-label=format!("Go to step {number}") on:click=move |_| go.run(Some(number))>
                {number}
            </button>
            <div>
                <Words sentence />
                {citation.map(|citation| view! { " " <span class="cites">{format!("({citation})")}</span> })}
                {needs.map(|need| view! { <p class="needs">{need.remark()}</p> })}
                {(!details.is_empty()).then(|| view! { <Routine summary="details" details /> })}
            </div>
        </li>
    }
}

/// Sentences that are written only once they are opened.
#[component]
fn Routine(summary: &'static str, details: Vec<Sentence>) -> impl IntoView {
    let (is_open, more) = (RwSignal::new(false), details.len().saturating_sub(MOST_DETAILS));
    let items = move || {
        let item = |sentence: &Sentence| view! { <li><Words sentence=sentence.clone() /></li> };
        is_open.get().then(|| details.iter().take(MOST_DETAILS).map(item).collect_view())
    };
    view! {
        <details class="routine" on:toggle=move |_| is_open.set(true)>
            <summary>{summary}</summary>
            <ul>{items} {(more > 0).then(|| view! { <li>{format!("And {more} more.")}</li> })}</ul>
        </details>
    }
}

#[component]
fn Words(sentence: Sentence) -> impl IntoView {
    let phrase = |phrase: Phrase| match phrase {
        Phrase::Formula([ascii, ..]) => EitherOf3::B(view! { <code>{ascii}</code> }),
        Phrase::Math(math) => EitherOf3::C(view! { <var>{math}</var> }),
        words => EitherOf3::A(words.text().to_owned()),
    };
    sentence.into_iter().map(phrase).collect_view()
}
