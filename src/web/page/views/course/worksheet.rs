//! A teacher's sheet as a student gets it, and as the teacher gets it back.

use leptos::either::EitherOf3;
use leptos::prelude::*;

use super::assignment::{AssignmentItem, Marking, PrintedFigure};
use super::example::{LiveExample, WayBackToText};
use super::sight::visit;
use super::wording::Paragraphs;
use super::writing::write_sheet;
use crate::playground::course::{Answered, Exercise, Part, Worksheet};
use crate::playground::link::{Key, View};
use crate::playground::navigation::Change;
use crate::playground::shared::Shared;
use crate::playground::wording::{capitalised, count, shortened};
use crate::web::page::browser::files;
use crate::web::page::state::Route;
use crate::web::page::widgets::{Button, LinkCopier, TextField};

/// Of a student's name, in characters.
const LONGEST_NAME: usize = 100;

/// The title, the parts, and the means to hand in the answers.
#[component]
pub fn SheetCard(route: Route, sheet: Shared<Worksheet>) -> impl IntoView {
    let answered = Memo::new(move |_| Answered::of(&route.view.read()));
    let numbers = 1..=sheet.assignments().count();
    let markings: Vec<_> = numbers.map(|number| Marking::new(sheet.clone(), number, answered)).collect();
    let opened = RwSignal::new(None);
    let part = |(position, part): (usize, &Part)| match part {
        Part::Text(text) => EitherOf3::A(view! { <Paragraphs text=text.clone() /> }),
        Part::Example(example) => {
            let title = if example.title.trim().is_empty() { sheet.name_of(position) } else { example.title.clone() };
            let (notice, shows) = (example.notice.clone(), example.view());
            let (has_model, printed) = (shows.has(Key::Found) || shows.has(Key::Model), Some(shows.clone()));
            EitherOf3::B(view! {
                <div class="shown">
                    <LiveExample route position title notice shows has_model opened />
                    <PrintedFigure of=Signal::stored(printed) />
                </div>
            })
        }
        Part::Exercise(assignment) => {
            let (number, exercise) = (sheet.number_of(position), assignment.exercise.clone());
            EitherOf3::C(view! { <AssignmentItem route number exercise marking=markings[number - 1] /> })
        }
    };
    let (parts, has_exercises) = (sheet.body.iter().enumerate().map(part).collect_view(), !markings.is_empty());
    let (heading, sheet) = (sheet.heading().to_owned(), StoredValue::new(sheet));
    view! {
        <section class="card lesson sheet stack" aria-label="Sheet" tabindex="-1">
            <div class="row heading">
                <h2>{heading}</h2>
                <Button on_press=move || route.change(Change::Jump, View::close_sheet)>"Close"</Button>
            </div>
            <Tally route sheet answered markings />
            {parts}
            {has_exercises.then(|| view! { <HandingIn route sheet /> })}
            <SheetButtons route sheet />
            <WayBackToText route label="Back to the sheet" opened />
        </section>
    }
    .into_any()
}

/// Whose answers these are, and how many are right.
#[component]
fn Tally(
    route: Route,
    sheet: StoredValue<Shared<Worksheet>>,
    answered: Memo<Result<Answered, String>>,
    markings: Vec<Marking>,
) -> impl IntoView {
    let (name, has_answers, shelf) = (route.key(Key::Student), route.flag(Key::Answers), route.sheets.shelf);
    let words = move || {
        if let Err(cause) = &*answered.read() {
            return format!("The answers in this link cannot be read: {cause}.");
        }
        let whose = match shortened(name.read().trim(), LONGEST_NAME) {
            name if name.is_empty() => String::new(),
            name => format!("Answers of {name}: "),
        };
        let right = markings.iter().filter(|marking| marking.is_right()).count();
        let rest = if markings.iter().any(|marking| marking.is_being_judged()) { " Checking…" } else { "" };
        format!("{whose}{right} of {} right.{rest}", count(markings.len(), "exercise"))
    };
    let is_altered = Memo::new(move |_| {
        has_answers.get() && shelf.read().owns_another(&route.view.read(), &sheet.read_value().title)
    });
    let resumed = Memo::new(move |_| shelf.read().resumed(&route.view.read()));
    view! {
        <p class="flag tally" hidden=move || !has_answers.get()>{words}</p>
        <Show when=move || is_altered.get()>
            <p class="flag no">"This is not the sheet of this title that you have in this browser. It was changed, by you or on the way."</p>
        </Show>
        {move || resumed.get().map(|resumed| view! {
            <div class="row flag on-screen">
                <p>"You have answered this sheet before."</p>
                <Button on_press=move || route.open(resumed.clone())>"Bring back my answers"</Button>
            </div>
        })}
    }
    .into_any()
}

#[component]
fn HandingIn(route: Route, sheet: StoredValue<Shared<Worksheet>>) -> impl IntoView {
    let handed_in = move || sheet.read_value().handed_in(&route.view.read());
    let sign = move |name: String| route.set(Change::Typing, Key::Student, name);
    view! {
        <div class="stack handing-in on-screen" role="group" aria-label="Hand in">
            <h3>"Hand in"</h3>
            <TextField label="Your name" value=route.key(Key::Student) on_input=sign />
            <div class="row"><LinkCopier label="Copy the link with my answers" to=handed_in /></div>
            <p class="hint">"Whoever opens it sees your answers, judged afresh. Nothing is sent until you send the link."</p>
        </div>
    }
    .into_any()
}

#[component]
fn SheetButtons(route: Route, sheet: StoredValue<Shared<Worksheet>>) -> impl IntoView {
    // The editor shows the solutions.
    let may_edit =
        move || !sheet.read_value().withholds_solutions || route.sheets.shelf.read().owns(&route.view.read());
    view! {
        <div class="row on-screen">
            <Button on_press=|| _ = window().print()>"Print"</Button>
            <SheetSaver route />
            <Show when=may_edit>
                <Button on_press=move || write_sheet(route, &sheet.get_value())>"Edit the sheet"</Button>
            </Show>
        </div>
    }
    .into_any()
}

/// Saves the open sheet as a file, with the answers if there are any.
#[component]
pub fn SheetSaver(route: Route) -> impl IntoView {
    let save = move || {
        if let Some(Ok(sheet)) = route.sheets.open.get() {
            files::save(&sheet.file_name(), "application/json", &sheet.to_file_text(&route.view.read()));
        }
    };
    view! { <Button on_press=save>"Save as a file"</Button> }
}

/// Opens the sheet's exercise with this number, as the student left it.
pub fn open_exercise(route: Route, number: usize) {
    let (Some(Ok(sheet)), view) = (route.sheets.open.get_untracked(), route.view.get_untracked()) else { return };
    if sheet.open_exercise(&view) != Some(number) {
        sheet
            .exercise_view(number, &Answered::of(&view).unwrap_or_default())
            .into_iter()
            .for_each(|view| route.open(view));
    }
    visit(".exercise");
}

/// The way from a sheet's exercise to the next one, or from the last to handing in.
#[component]
pub fn Onward(route: Route, number: usize, is_right: Memo<bool>) -> impl IntoView {
    let sheet = route.sheets.open.get_untracked().and_then(Result::ok);
    let has_next = sheet.is_some_and(|sheet| sheet.assignment(number + 1).is_some());
    let go_on = move || {
        if has_next {
            return open_exercise(route, number + 1);
        }
        route.change(Change::Jump, Exercise::leave);
        visit(".handing-in input");
    };
    view! {
        <div class="row">
            <button class:primary=is_right on:click=move |_| go_on()>
                {if has_next { "Next exercise" } else { "Go to handing in" }}
            </button>
        </div>
    }
    .into_any()
}

/// What stands in place of a sheet that cannot be read.
#[component]
pub fn Unreadable(route: Route, cause: String) -> impl IntoView {
    view! {
        <section class="card lesson stack" aria-label="Sheet">
            <div class="row heading">
                <h2>"This sheet cannot be opened"</h2>
                <Button on_press=move || route.change(Change::Jump, View::close_sheet)>"Close"</Button>
            </div>
            <p class="flag no">{format!("{}.", capitalised(&cause))}</p>
            <p class="hint">"If the link was cut on the way, ask for the sheet as a file."</p>
        </section>
    }
    .into_any()
}
