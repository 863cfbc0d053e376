//! Pins on a drawing, and the solver's completion of it.

use leptos::prelude::*;

use super::easel::Easel;
use super::finding::{ProofButton, Searching};
use crate::explore::Pin;
use crate::model::Model;
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::panels::completion::{Completed, Pins, Sketch};
use crate::playground::task::{Reply, Task};
use crate::web::page::state::{Answers, Job, Marks, Messages};
use crate::web::page::widgets::{Button, Message, focus_panel};

/// The seconds that a completion first gets. Asking again after a limit multiplies them.
const FIRST_LIMIT: u32 = 10;
const GOING_ON: u32 = 6;
/// Of more pins, only those that clash are listed.
const MOST_LISTED: usize = 40;

/// The buttons, what came of the last completion, and the list of pins.
#[component]
pub fn Completion(easel: Easel, answers: Answers, marks: Marks) -> impl IntoView {
    let (route, job, messages) = (easel.route, Job::new(), Messages::of_page());
    let (is_asked, drawing, has_proof) = (route.flag(Key::Complete), route.key(Key::Model), route.flag(Key::Proof));
    let (outcome, limit) = (RwSignal::new(None::<Completed>), RwSignal::new(FIRST_LIMIT));
    // The drawing that the solver filled in, for as long as it is shown.
    let filled = RwSignal::new(None::<String>);
    let finish = move |reply| match reply {
        Reply::Completed(Completed::Model(text)) => {
            if let Ok(model) = Model::from_json(&text) {
                easel.replace(&model, &easel.pins.get(), None);
                filled.set(Some(drawing.get()));
                messages.announce("The drawing is completed.");
            }
        }
        Reply::Completed(completed) => outcome.set(Some(completed)),
        Reply::Failed(cause) => outcome.set(Some(Completed::Unknown(cause))),
        _ => {}
    };
    Effect::new(move || {
        outcome.set(None);
        if !is_asked.get() {
            return job.stop();
        }
        drawing.track();
        let sketch = Sketch::new(answers.reading.read().input.clone(), &untrack(|| easel.model()), easel.pins.get());
        job.start(Task::Complete(Box::new(sketch)), limit.get(), finish);
    });
    let ask = move || {
        if matches!(*outcome.read(), Some(Completed::Unknown(_))) {
            limit.update(|seconds| *seconds = seconds.saturating_mul(GOING_ON));
        }
        route.set(Change::Drawing, Key::Complete, "1");
    };
    let clash = move || match outcome.get() {
        Some(Completed::Clash { pins, spans, proof, .. }) => Some((pins, spans, proof)),
        _ => None,
    };
    marks.clashing.follow(move || clash().map(|(_, spans, _)| spans).unwrap_or_default());
    marks
        .proof
        .follow(move || Some(("Why it cannot be completed".into(), clash()?.2.ok()?)).filter(|_| has_proof.get()));
    let report = move || {
        let (class, text, proof) = match outcome.get() {
            Some(Completed::Clash { message, proof, .. }) => ("flag no", message, Some(proof)),
            Some(Completed::Unknown(why)) => (
                "flag",
                format!("It is unknown whether it can be completed: {why}. Ask again to look for longer."),
                None,
            ),
            Some(Completed::Refused(why)) => ("flag no", format!("It cannot be completed: {why}."), None),
            _ if filled.get() == Some(drawing.get()) => {
                ("hint", "The solver filled in all but the pins and the anchor.".into(), None)
            }
            _ => return None,
        };
        Some(view! {
            <div class=class>
                <p><Message text /></p>
                {proof.map(|proof| view! { <ProofButton route number=1 proof /> })}
            </div>
        })
    };
    let culprits = Memo::new(move |_| clash().map(|(pins, ..)| pins).unwrap_or_default());
    let stop = move || route.amend(|view| view.withdraw_completion());
    view! {
        <div class="row">
            <Button on_press=move || easel.is_pinning.update(|on| *on = !*on) pressed=easel.is_pinning>"Pin cells"</Button>
            <Button on_press=ask class="primary">"Complete my drawing"</Button>
        </div>
        <Show when=move || easel.is_pinning.get()>
            <p class="hint">
                "A click pins the letter true, the next one false, and the third frees it. "
                "The solver keeps the pins and the anchor, and may change all else."
            </p>
        </Show>
        <Searching job doing="Completing" stop="Stop completing" on_stop=stop />
        <div class="completion" aria-live="polite">{report}</div>
        <PinList easel culprits />
    }
}

#[component]
fn PinList(easel: Easel, culprits: Memo<Vec<usize>>) -> impl IntoView {
    let chip = move |(place, pin): (usize, Pin)| {
        let words = format!("{} {} on {}", pin.letter, pin.value, pin.interval);
        let class = if culprits.read().contains(&place) { "pin clashes" } else { "pin" };
        let free = move || {
            easel.repin(|pins, _| {
                pins.0.remove(place);
                Ok(())
            });
            focus_panel();
        };
        view! { <Button on_press=free class name=format!("Unpin {words}")>{words} " ×"</Button> }
    };
    let chips = move || {
        let pins = easel.pins.get().0.into_iter().enumerate();
        pins.filter(|(place, _)| *place < MOST_LISTED || culprits.read().contains(place)).map(chip).collect_view()
    };
    let count = move || easel.pins.read().0.len();
    let has_pins = move || count() > 0;
    let clear = move || {
        easel.repin(|pins, _| {
            pins.0.clear();
            Ok(())
        });
    };
    view! {
        <Show when=move || easel.is_pinning.get() || has_pins()>
            <div class="row">
                <Button on_press=move || easel.repin(Pins::add_letters_of)>"Pin all drawn letters"</Button>
                <Button on_press=clear enabled=has_pins>"Unpin all"</Button>
            </div>
            <div class="chips" role="group" aria-label="Pins">
                {chips}
                {move || count().checked_sub(MOST_LISTED + 1).map(|_| format!("{} pins in all", count()))}
            </div>
        </Show>
    }
}
