//! A lesson of the course, with its live examples.

use leptos::either::Either;
use leptos::prelude::*;

use super::example::{LiveExample, WayBackToText};
use super::sight::visit;
use super::ticks;
use crate::playground::course::{self, Block, Exercise};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::web::page::state::Route;
use crate::web::page::widgets::{Button, Choice, Prose};

/// The lesson that the route names, if any.
#[component]
pub fn Lesson(route: Route) -> impl IntoView {
    let id = route.key(Key::Lesson);
    // Without a lesson in the link, the lessons' files are not even read.
    let named = move || Some(id.get()).filter(|id| !id.is_empty());
    let index = Memo::new(move |_| named().and_then(|id| course::lessons().iter().position(|lesson| lesson.id == id)));
    move || index.get().map(|index| view! { <LessonCard route index /> })
}

fn go(route: Route, id: &str) {
    route.change(Change::Jump, |view| {
        view.set(Key::Lesson, id);
        Exercise::leave(view);
    });
}

/// A button that opens the lesson at this position, if there is one, and takes the reader to its top.
pub fn lesson_button(
    route: Route,
    index: usize,
    label: &'static str,
    class: &'static str,
) -> Option<impl IntoView + use<>> {
    let lesson = course::lessons().get(index)?;
    let open = move || {
        go(route, &lesson.id);
        visit(".lesson");
    };
    Some(view! { <Button on_press=open class>{label}</Button> })
}

#[component]
fn LessonCard(route: Route, index: usize) -> impl IntoView {
    let course::Lesson { id, title, body, recap, exercise, .. } = &course::lessons()[index];
    let opened = RwSignal::new(None);
    let block = |(position, block): (usize, &'static Block)| match block {
        Block::Text(text) => Either::Left(view! { <Prose text=text.as_str() /> }),
        Block::Example(example) => {
            let (title, notice) = (example.title.clone(), example.notice.clone());
            let (shows, has_model) = (example.view(), example.has_model());
            Either::Right(view! { <LiveExample route position title notice shows has_model opened /> })
        }
    };
    let start = move || {
        // An answer that is under way is kept.
        if Exercise::of(&route.view.read()).as_ref() != Some(exercise) {
            route.open(exercise.view());
        }
        visit(".exercise");
    };
    // The card is redrawn in place, which keeps the focus but would also keep the scrolling of its column.
    let card = NodeRef::<leptos::html::Section>::new();
    card.on_load(|card| card.parent_element().into_iter().for_each(|column| column.set_scroll_top(0)));
    view! {
        <section class="card lesson stack" aria-label="Lesson" tabindex="-1" node_ref=card>
            <div class="row heading">
                <Contents route id />
                <Button on_press=move || go(route, "")>"Close"</Button>
            </div>
            <h2>{title.as_str()}</h2>
            {body.iter().enumerate().map(block).collect_view()}
            <Prose text=recap.as_str() class="recap" />
            <div class="row">
                <Button on_press=start class="primary">"Start the exercise"</Button>
                {lesson_button(route, index.wrapping_sub(1), "Previous", "")}
                {lesson_button(route, index + 1, "Next lesson", "")}
            </div>
            <Standing />
            <WayBackToText route label="Back to the lesson" opened />
        </section>
    }
    .into_any()
}

/// The list of lessons, with a tick on each that is finished.
#[component]
fn Contents(route: Route, id: &'static str) -> impl IntoView {
    let entry = |(lesson, number): (&course::Lesson, usize)| {
        (lesson.id.clone(), format!("{}{number}. {}", if ticks::has(&lesson.id) { "✓ " } else { "" }, lesson.title))
    };
    move || {
        let (options, chosen) = (course::lessons().iter().zip(1..).map(entry).collect(), Signal::stored(id.to_owned()));
        view! { <Choice name="Lesson" options chosen on_choose=move |id: String| go(route, &id) /> }
    }
}

/// How much of the course is finished.
#[component]
fn Standing() -> impl IntoView {
    let finished = || course::lessons().iter().filter(|lesson| ticks::has(&lesson.id)).count();
    let words = move || {
        let warning = if ticks::are_kept() { "" } else { " This browser will not keep the ticks for your next visit." };
        format!("{} of {} lessons finished.{warning}", finished(), course::lessons().len())
    };
    view! {
        <div class="row heading">
            <p class="hint">{words}</p>
            <Button on_press=ticks::clear enabled=move || finished() != 0 class="quiet">"Clear the ticks"</Button>
        </div>
    }
    .into_any()
}
