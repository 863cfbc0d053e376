//! The exercise in the link, with the judgement of the student's answer.

use leptos::prelude::*;

use super::help::Helping;
use super::lesson::lesson_button;
use super::sheet::Form;
use super::sight::{WayBack, show, show_below, show_playground, visit};
use super::ticks;
use crate::playground::course::{self, Help, Judgement, Kind, Sheet, Worked, lesson_of, lessons};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::wording::domain_title;
use crate::web::page::state::{Judging, Route};
use crate::web::page::widgets::{Button, Prose};

const FAREWELL: &str = "That was the last lesson. The playground is yours: try a requirement of your own.";

/// The task, its form, its feedback and its help.
#[component]
pub fn Exercise(route: Route, judging: Judging) -> impl IntoView {
    // Nothing of one exercise's card is carried over to another's.
    let exercise = Memo::new(move |_| {
        course::Exercise::of(&route.view.read()).map(|exercise| course::Exercise { task: String::new(), ..exercise })
    });
    move || {
        exercise.get().map(|exercise| view! { <Card route judging kind=exercise.kind index=lesson_of(&exercise) /> })
    }
}

/// `index` is the position of the lesson that the exercise belongs to.
#[component]
fn Card(route: Route, judging: Judging, kind: Kind, index: Option<usize>) -> impl IntoView {
    let (task, lesson, in_course) =
        (route.key(Key::Task), index.map(|index| &lessons()[index]), route.flag(Key::Lesson));
    if in_course.get_untracked() {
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
    let feedback = move || {
        let (class, text) = match judgement.get() {
            Judgement::Right(words) => ("flag yes", words),
            Judgement::Wrong(words) => ("flag no", words),
            Judgement::Open(words) => ("hint", words),
        };
        view! { <Prose text class /> }
    };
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
    view! {
        <section class="card exercise stack" class:with-panel=is_on_grid aria-label="Exercise" tabindex="-1">
            <div class="row heading">
                <h2>"Exercise"</h2>
                <Button on_press=move || route.change(Change::Jump, course::Exercise::leave)>
                    "Leave the exercise"
                </Button>
            </div>
            {move || view! { <Prose text=task.get() /> }}
            {is_on_grid.then(to_grid)}
            {move || sheet.get().map(|sheet| view! { <Form route sheet /> })}
            <div class="stack feedback" aria-live="polite">
                {feedback}
                {move || has_countermodel.get().then(to_grid)}
                <Return route />
                {onward}
            </div>
            <Helping route lesson worked />
            <WayBack label="Back to the exercise" on_press=|| visit(".exercise") reminder=feedback />
        </section>
    }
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
}
