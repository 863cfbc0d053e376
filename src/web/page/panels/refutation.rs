//! Why there is no model: the statements that clash, and the complete procedure's search.

use leptos::either::Either;
use leptos::prelude::*;

use super::walk::Walk;
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::panels::clash::Culprit;
use crate::playground::reading::Goal;
use crate::playground::task::{Reply, Task};
use crate::playground::verdict::{Finding, Outcome, Rules};
use crate::web::page::browser::desk::reply_to;
use crate::web::page::state::{Answers, Marks, Route};
use crate::web::page::widgets::{Button, Message};

/// Stands in place of the rows when there is no model.
#[component]
pub fn RefutationPanel(route: Route, answers: Answers, marks: Marks) -> impl IntoView {
    let goal = Memo::new(move |_| match answers.outcome.get() {
        Outcome::Found { goal, .. } => goal,
        _ => answers.reading.read().goal(),
    });
    let needs_rules = move || {
        let is_vacuous =
            matches!(answers.outcome.read().finding(), Some(Finding::NoModel { rules: Rules::Contradictory, .. }));
        goal.get() == Goal::Follows && !is_vacuous
    };
    let clash_label =
        move || if needs_rules() { "Show the rules that it needs" } else { "Show the statements that clash" };
    let can_clash = move || goal.get() != Goal::Valid && answers.reading.read().input.min_points < 2;
    let sought = move || if goal.get() == Goal::Satisfiable { "model" } else { "countermodel" };
    let (clashes, walks) = (route.flag(Key::Clash), route.flag(Key::Stage));
    let switch = move |key, is_on: Memo<bool>, on| route.set(Change::Jump, key, if is_on.get() { "" } else { on });
    view! {
        <div class="stack">
            <h3>{move || format!("Why is there no {}?", sought())}</h3>
            <div class="row">
                <Show when=can_clash>
                    <Button on_press=move || switch(Key::Clash, clashes, "1") pressed=clashes>
                        {clash_label}
                    </Button>
                </Show>
                <Button on_press=move || switch(Key::Stage, walks, "0") pressed=walks>
                    "Step through the complete procedure"
                </Button>
            </div>
            <Show when=move || clashes.get() && can_clash()><Clash answers marks /></Show>
            <Show when=move || walks.get()><Walk route answers /></Show>
        </div>
    }
}

#[component]
fn Clash(answers: Answers, marks: Marks) -> impl IntoView {
    let reply = reply_to(move || Some(Task::Clash(answers.reading.get().input.clone(), answers.domain.get())));
    let found = move || match reply.get().as_deref() {
        Some(Reply::Clash(Some(clash))) => Ok(clash.clone()),
        Some(Reply::Failed(cause)) => Err(format!("No set was found: {cause}.")),
        Some(_) => Err("No set was found in time.".into()),
        None => Err("Looking for a minimal set…".into()),
    };
    for (tint, has_conclusion) in [(marks.clashing, false), (marks.needed, true)] {
        tint.follow(move || {
            let clash = found().into_iter().filter(|clash| clash.has_conclusion == has_conclusion);
            clash.flat_map(|clash| clash.culprits).map(|culprit| culprit.span).collect()
        });
    }
    let item = |Culprit { name, text, words, .. }| {
        view! {
            <li>
                <span class="title">{name} ": "</span>
                {words.map(|text| view! { <span class="gist"><Message text /></span> })}
                <span class="formally"><code>{text}</code></span>
            </li>
        }
    };
    move || match found() {
        Err(words) => Either::Left(view! { <p class="hint">{words}</p> }),
        Ok(clash) => Either::Right(view! {
            <p>{clash.introduction()}</p>
            <ul class="clash">{clash.culprits.into_iter().map(item).collect_view()}</ul>
        }),
    }
}
