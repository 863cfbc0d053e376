//! The hints of an exercise, and its worked solution.

use leptos::prelude::*;

use super::sight::show_below;
use crate::playground::course::{Exercise, Help, Kind, Lesson, Worked};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::web::page::state::Route;
use crate::web::page::widgets::{Button, Prose};

/// The buttons that ask for help, and what they have brought. Only a lesson's exercise has hints.
#[component]
pub fn Helping(route: Route, lesson: Option<&'static Lesson>, worked: Memo<Option<Worked>>) -> impl IntoView {
    let (help, hints) =
        (Memo::new(move |_| Help::of(&route.view.read())), lesson.map_or(&[][..], |lesson| &lesson.hints));
    let ask = move |help: Help| route.change(Change::Selecting, |view| Exercise::help(view, help));
    let given = move || if let Help::Hints(count) = help.get() { Some(count.min(hints.len())) } else { None };
    let has_more = move || given().is_some_and(|given| given < hints.len());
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
                {lesson.map(|lesson| view! { <Prose text=lesson.worked.as_str() /> })}
                <Prose text=words />
                <div class="row"><Button on_press=fill_in>"Use this answer"</Button></div>
            </div>
        })
    };
    view! {
        <div class="row">
            {(!hints.is_empty()).then(|| view! {
                <Button on_press=hint_more enabled=has_more>"Give me a hint"</Button>
            })}
            <Button on_press=switch_solution pressed=is_solution>"Show the solution"</Button>
        </div>
        <div class="stack aids" aria-live="polite">
            {move || hints[..given().unwrap_or(0)].iter().zip(1..).map(hint).collect_view()}
            {solution}
        </div>
    }
}
