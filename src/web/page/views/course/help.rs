//! The hints of an exercise, and its worked solution.

use leptos::prelude::*;

use super::sight::show_below;
use super::wording::Paragraphs;
use crate::playground::course::{Exercise, Help, Kind, Worked};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::web::page::state::Route;
use crate::web::page::widgets::{Button, Prose};

/// The help that was written for an exercise of a lesson or a sheet.
#[derive(Clone, Default, PartialEq)]
pub struct WrittenHelp {
    pub hints: Vec<String>,
    pub reasoning: String,
}

/// The buttons that ask for help, and what they have brought.
#[component]
pub fn Helping(route: Route, written: WrittenHelp, worked: Memo<Option<Worked>>) -> impl IntoView {
    let WrittenHelp { hints, reasoning } = written;
    let (help, hint_count) = (Memo::new(move |_| Help::of(&route.view.read())), hints.len());
    let offers_solution = Memo::new(move |_| route.view.read().offers_solution());
    let ask = move |help: Help| route.change(Change::Selecting, |view| Exercise::help(view, help));
    let given = move || if let Help::Hints(count) = help.get() { Some(count.min(hint_count)) } else { None };
    let has_more = move || given().is_some_and(|given| given < hint_count);
    let is_solution = move || help.get() == Help::Solution;
    let hint_more = move || ask(Help::Hints(given().unwrap_or(0) + 1));
    let switch_solution = move || ask(if is_solution() { Help::Hints(0) } else { Help::Solution });
    let hint = |(hint, number): (&String, usize)| view! { <Prose text=format!("Hint {number}. {hint}") class="aid" /> };
    Effect::watch(move || (help.get(), worked.read().is_some()), |_, _, _| show_below(".aids .aid:last-child"), false);
    let solution = move || {
        let Worked { words, answer } = worked.get().filter(|_| is_solution())?;
        let fill_in = move || {
            route.change(Change::Jump, |view| match Kind::of(view).answer_key() {
                Key::Answer => view.set(Key::Answer, &answer),
                key => view.ask(key, &answer),
            })
        };
        Some(view! {
            <div class="aid stack">
                <Paragraphs text=reasoning.clone() />
                <Prose text=words />
                <div class="row"><Button on_press=fill_in>"Use this answer"</Button></div>
            </div>
        })
    };
    view! {
        <div class="row">
            {(hint_count > 0).then(|| view! {
                <Button on_press=hint_more enabled=has_more>"Give me a hint"</Button>
            })}
            <Show when=move || offers_solution.get() fallback=|| view! { <p class="hint">"The solution is withheld."</p> }>
                <Button on_press=switch_solution pressed=is_solution>"Show the solution"</Button>
            </Show>
        </div>
        <div class="stack aids" aria-live="polite">
            {move || hints[..given().unwrap_or(0)].iter().zip(1..).map(hint).collect_view()}
            {solution}
        </div>
    }
    .into_any()
}
