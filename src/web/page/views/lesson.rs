//! A lesson of the course, with its live examples.

use leptos::either::Either;
use leptos::prelude::*;

use crate::playground::course::{self, Block, Example, Exercise};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::web::page::state::Route;
use crate::web::page::widgets::{Button, Choice, Prose};

/// The lesson that the route names, if any.
#[component]
pub fn Lesson(route: Route) -> impl IntoView {
    let id = route.key(Key::Lesson);
    let index = Memo::new(move |_| course::lessons().iter().position(|lesson| lesson.id == *id.read()));
    move || index.get().map(|index| view! { <LessonCard route index /> })
}

fn go(route: Route, id: &str) {
    route.change(Change::Jump, |view| {
        view.set(Key::Lesson, id);
        Exercise::leave(view);
    });
}

#[component]
fn LessonCard(route: Route, index: usize) -> impl IntoView {
    let lessons = course::lessons();
    let course::Lesson { id, title, body, exercise } = &lessons[index];
    let numbered = lessons.iter().zip(1..);
    let options = numbered.map(|(lesson, number)| (lesson.id.clone(), format!("{number}. {}", lesson.title))).collect();
    let chosen = Signal::stored(id.clone());
    let block = |block: &'static Block| match block {
        Block::Text(text) => Either::Left(view! { <Prose text=text.as_str() /> }),
        Block::Example(example) => Either::Right(view! { <LiveExample route example /> }),
    };
    let neighbour = |label: &'static str, index: Option<usize>| {
        let lesson = lessons.get(index?)?;
        Some(view! { <Button on_press=move || go(route, &lesson.id)>{label}</Button> })
    };
    let (previous, next) = (neighbour("Previous", index.checked_sub(1)), neighbour("Next lesson", Some(index + 1)));
    // The card is redrawn in place, which keeps the focus but would also keep its scrolling.
    let card = NodeRef::<leptos::html::Section>::new();
    card.on_load(|card| card.set_scroll_top(0));
    view! {
        <section class="card lesson" aria-label="Lesson" tabindex="0" node_ref=card>
            <div class="stack">
                <div class="row">
                    <Choice name="Lesson" options chosen on_choose=move |id: String| go(route, &id) />
                    <Button on_press=move || go(route, "")>"Close"</Button>
                </div>
                <h2>{title.as_str()}</h2>
                {body.iter().map(block).collect_view()}
                <div class="row">
                    <Button on_press=move || route.open(exercise.view()) class="primary">"Start the exercise"</Button>
                    {previous}
                    {next}
                </div>
            </div>
        </section>
    }
}

#[component]
fn LiveExample(route: Route, example: &'static Example) -> impl IntoView {
    let is_shown =
        move || route.view.with(|view| view.get(Key::Formula) == example.formula && view.domain() == example.domain);
    view! {
        <div class="try">
            <Button on_press=move || route.open(example.view()) pressed=is_shown class="example">
                {example.title.as_str()}
            </Button>
            <code>{example.formula.as_str()}</code>
            <p class="hint">{example.notice.as_str()}</p>
        </div>
    }
}
