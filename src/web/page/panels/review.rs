//! Rules that clash, never fire, or follow from the others.

use leptos::prelude::*;

use super::finding::{ProofButton, Searching};
use crate::model::Domain;
use crate::playground::link::Key;
use crate::playground::panels::review::{Entry, Reviewed};
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::playground::task::{Reply, Task};
use crate::web::page::state::{Answers, Job, Marks, Route};
use crate::web::page::widgets::{Button, Message};

/// The seconds after which the easy findings are shown. The review then goes on by itself once, and after that on request.
const FIRST_LIMIT: u32 = 3;
const GOING_ON: u32 = 6;

/// Reviews the text for as long as it is open.
#[component]
pub fn ReviewPanel(route: Route, answers: Answers, marks: Marks) -> impl IntoView {
    let (job, limit) = (Job::new(), RwSignal::new(FIRST_LIMIT));
    let (found, remark) = (RwSignal::new(None::<Shared<Reviewed>>), RwSignal::new(String::new()));
    let go_on = move || limit.update(|seconds| *seconds = seconds.saturating_mul(GOING_ON));
    let finish = move |reply| match reply {
        Reply::Reviewed(reviewed) => {
            if reviewed.is_unfinished() && limit.get() == FIRST_LIMIT {
                go_on();
            }
            found.set(Some(Shared::new(reviewed)));
        }
        Reply::Failed(cause) => remark.set(format!("The review has no answer: {cause}.")),
        _ => remark.set("This needs a formula without errors.".into()),
    };
    Effect::new(move |last: Option<(Shared<Reading>, Domain)>| {
        let asked = (answers.reading.get(), answers.domain.get());
        if last.as_ref() != Some(&asked) {
            found.set(None);
            limit.update_untracked(|seconds| *seconds = FIRST_LIMIT);
        }
        remark.set(String::new());
        job.start(Task::Review(asked.0.input.clone(), asked.1), limit.get(), finish);
        asked
    });
    let stop = move || {
        job.stop();
        remark.set("You stopped the review, so its other checks are unknown.".into());
    };
    let can_go_on = move || {
        let is_unfinished = found.read().as_ref().is_none_or(|found| found.is_unfinished());
        is_unfinished && !job.is_running.get() && answers.reading.read().can_be_asked()
    };

    let number = Memo::new(move |_| route.view.read().number(Key::Proof));
    let open = move || found.get()?.entries.get(usize::try_from(number.get()? - 1).ok()?).cloned();
    let spans = move || open().map(|entry| entry.spans).unwrap_or_default();
    let is_clash = move || open().is_some_and(|entry| entry.kind == "clash");
    marks.clashing.follow(move || spans().into_iter().take(if is_clash() { usize::MAX } else { 1 }).collect());
    marks.needed.follow(move || spans().into_iter().skip(if is_clash() { usize::MAX } else { 1 }).collect());
    marks.notes.follow(move || found.get().map(|found| found.notes.clone()).unwrap_or_default());
    marks.proof.follow(move || open().and_then(|entry| Some((entry.title, entry.proof.ok()?))));

    let item = move |(entry, number): (&Entry, usize)| {
        let Entry { kind, heading, rule, words, message, proof, .. } = entry.clone();
        view! {
            <li data-kind=kind>
                <div class="row"><h3>{heading}</h3><ProofButton route number proof /></div>
                <code>{rule}</code>
                {words.map(|text| view! { <p class="hint"><Message text /></p> })}
                <p><Message text=message /></p>
            </li>
        }
    };
    let list = move || {
        let found = found.get()?;
        let unknown = |text: &String| view! { <li data-kind="unknown"><Message text=text.clone() /></li> };
        Some(view! {
            <ul class="findings">
                {found.entries.iter().zip(1..).map(item).collect_view()}
                {found.open.iter().map(unknown).collect_view()}
            </ul>
        })
    };
    view! {
        <div class="stack review" aria-busy=move || job.is_running.get().to_string()>
            <p class="hint">"Rules that clash, never fire, or follow from the others, over the chosen domain."</p>
            <p aria-live="polite">{move || found.get().map(|found| found.summary.clone())} " " {remark}</p>
            {list}
            <Searching job doing="Reviewing" stop="Stop reviewing" on_stop=stop />
            <Show when=can_go_on><div class="row"><Button on_press=go_on>"Keep reviewing"</Button></div></Show>
        </div>
    }
}
