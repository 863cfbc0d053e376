//! The exercise in the link, with the judgement of the student's answer.

use leptos::prelude::*;

use super::form::Form;
use super::help::{Helping, WrittenHelp};
use super::lesson::lesson_button;
use super::sight::{WayBack, show, show_below, show_playground, visit};
use super::ticks;
use super::wording::{Letters, Paragraphs, judgement_flag};
use super::worksheet::Onward;
use crate::playground::course::{self, Help, Judgement, Kind, Lesson, Sheet, Worked, lesson_of, lessons};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::wording::domain_title;
use crate::web::page::state::{Judging, Route};
use crate::web::page::widgets::Button;

const FAREWELL: &str = "That was the last lesson. The playground is yours: try a requirement of your own.";

/// The task, its form, its feedback and its help.
#[component]
pub fn Exercise(route: Route, judging: Judging) -> impl IntoView {
    // Nothing of one exercise's card is carried over to another's.
    let exercise = Memo::new(move |_| {
        course::Exercise::of(&route.view.read()).map(|exercise| course::Exercise { task: String::new(), ..exercise })
    });
    let in_sheet = Memo::new(move |_| {
        let sheet = route.sheets.open.get()?.ok()?;
        let number = sheet.open_exercise(&route.view.read())?;
        let assignment = sheet.assignment(number)?;
        Some((number, WrittenHelp { hints: assignment.shown_hints(), reasoning: assignment.worked.clone() }))
    });
    move || {
        let (exercise, (number, written)) = (exercise.get()?, in_sheet.get().unzip());
        let index = lesson_of(&exercise).filter(|_| number.is_none());
        let of_lesson = |lesson: &Lesson| WrittenHelp { hints: lesson.hints.clone(), reasoning: lesson.worked.clone() };
        let written = written.or(index.map(|index| of_lesson(&lessons()[index]))).unwrap_or_default();
        Some(view! { <Card route judging exercise index number written /> })
    }
}

/// `index` is the position of the lesson that the exercise belongs to, and `number` its number on the open sheet.
#[component]
fn Card(
    route: Route,
    judging: Judging,
    exercise: course::Exercise,
    index: Option<usize>,
    number: Option<usize>,
    written: WrittenHelp,
) -> impl IntoView {
    let (task, kind, in_course) = (route.key(Key::Task), exercise.kind, route.flag(Key::Lesson));
    let lesson = index.map(|index| &lessons()[index]);
    if in_course.get_untracked() || number.is_some() {
        show(".exercise");
    }
    // These stay while the next answer is judged, so that the form keeps the focus.
    let sheet = Memo::new(move |last: Option<&Option<Sheet>>| {
        judging.marked.get().and_then(|marked| marked.sheet).or_else(|| last?.clone())
    });
    let worked = Memo::new(move |last: Option<&Option<Worked>>| {
        judging.marked.get().and_then(|marked| marked.worked).or_else(|| last?.clone())
    });
    let judgement = judgement(route, judging);
    let is_right = Memo::new(move |_| matches!(*judgement.read(), Judgement::Right(_)));
    Effect::new(move || {
        if is_right.get() {
            lesson.inspect(|lesson| ticks::tick(&lesson.id));
            if kind.answer_key() == Key::Answer && route.view.read_untracked().withholds(kind) {
                route.amend(|view| course::Exercise::help(view, Help::Solved));
            }
        }
    });
    Effect::new(move || {
        if kind.answer_key() == Key::Answer && !matches!(*judgement.read(), Judgement::Open(_)) {
            show_below(".feedback");
        }
    });
    let feedback = move || judgement_flag(judgement.get());
    let onward = move || {
        let next = index.filter(|_| is_right.get() && in_course.get())? + 1;
        let button = lesson_button(route, next, "On to the next lesson", "primary");
        let farewell = button.is_none().then(|| view! { <p class="flag">{FAREWELL}</p> });
        Some(view! { <div class="row">{button}{farewell}</div> })
    };
    let is_on_grid = kind == Kind::Draw || kind.has_model();
    let has_countermodel =
        Memo::new(move |_| judging.marked.read().as_ref().is_some_and(|marked| marked.model.is_some()));
    let to_grid = || {
        view! { <div class="row narrow"><Button on_press=|| show_playground(".figure")>"Show the grid"</Button></div> }
    };
    let leave = move || {
        route.change(Change::Jump, course::Exercise::leave);
        number.into_iter().for_each(|number| visit(format!("#exercise-{number}")));
    };
    view! {
        <section class="card exercise stack" class:with-panel=is_on_grid aria-label="Exercise" tabindex="-1">
            <div class="row heading">
                <h2>"Exercise" {number.map(|number| format!(" {number}"))}</h2>
                <Button on_press=leave>{if number.is_some() { "Back to the sheet" } else { "Leave the exercise" }}</Button>
            </div>
            {move || view! { <Paragraphs text=task.get() /> }}
            <Letters exercise />
            {is_on_grid.then(to_grid)}
            {move || sheet.get().map(|sheet| view! { <Form route sheet /> })}
            <div class="stack feedback" aria-live="polite">
                {feedback}
                {move || has_countermodel.get().then(to_grid)}
                <Return route />
                {onward}
            </div>
            <Helping route written worked />
            {number.map(|number| view! { <Onward route number is_right /> })}
            <WayBack label="Back to the exercise" on_press=|| visit(".exercise") reminder=feedback />
        </section>
    }
    .into_any()
}

fn judgement(route: Route, judging: Judging) -> Memo<Judgement> {
    Memo::new(move |previous: Option<&Judgement>| {
        if let Some(domain) = course::Exercise::domain_left(&route.view.read()) {
            let over = domain_title(domain);
            return Judgement::Open(format!("This exercise is set over {over}, and is judged only there."));
        }
        match (judging.marked.get(), previous) {
            (Some(marked), _) => marked.judgement,
            // A drawing or a choice is judged in a moment. A line in between would move things under the pointer.
            (None, Some(previous)) if !judging.awaits_model() => previous.clone(),
            (None, _) => Judgement::Open(format!("Checking over {}…", domain_title(route.domain.get()))),
        }
    })
}

/// The way back to the domain, the formula and the model of the exercise, once the page has left them.
#[component]
fn Return(route: Route) -> impl IntoView {
    let restored = move || course::Exercise::restored(&route.view.read());
    let domain_left = move || course::Exercise::domain_left(&route.view.read());
    let has_left = Memo::new(move |_| domain_left().is_some() || restored().is_some());
    let go_back = move || match (restored(), domain_left()) {
        (Some(view), _) => route.open(view),
        (None, domain) => domain.into_iter().for_each(|domain| route.choose(domain)),
    };
    view! {
        <Show when=move || has_left.get()>
            <div class="row">
                <p class="hint">"The playground has left what the exercise is about."</p>
                <Button on_press=go_back>"Go back there"</Button>
            </div>
        </Show>
    }
    .into_any()
}
