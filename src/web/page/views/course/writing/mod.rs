//! The card on which a teacher writes a sheet. The sheet lives in the link, so Back undoes and a reload loses nothing.

mod fields;
mod parts;

use leptos::prelude::*;

pub use self::fields::{PlaceFields, Trial, Withholding, exercise_shown};
use self::parts::{PartEditor, example_shown};
use super::example::WayBackToText;
use super::sight::{focus, visit};
use super::worksheet::SheetSaver;
use crate::playground::course::{Assignment, Demonstration, Kind, Part, Worksheet};
use crate::playground::link::{Key, View};
use crate::playground::navigation::Change;
use crate::web::page::state::{Answers, Messages, Route};
use crate::web::page::widgets::{Button, LinkCopier, TextField};

/// Opens a sheet for writing, beside what the playground shows.
pub fn write_sheet(route: Route, sheet: &Worksheet) {
    let mut view = route.view.get_untracked();
    view.edit_sheet(sheet);
    route.open(view);
    route.sheets.keep(&route.view.get_untracked(), None);
    visit(".lesson");
}

/// Reads and changes the sheet that is being written.
#[derive(Clone, Copy)]
struct Author {
    route: Route,
    answers: Answers,
    messages: Messages,
}

impl Author {
    fn read<T: Default>(self, look: impl FnOnce(&Worksheet) -> T) -> T {
        self.route.sheets.open.get().and_then(Result::ok).map(|sheet| look(&sheet)).unwrap_or_default()
    }

    /// A change that would break a limit is refused, since nobody could open the result.
    fn edit(self, kind: Change, edit: impl FnOnce(&mut Worksheet)) {
        let mut sheet = untrack(|| self.read(Worksheet::clone));
        edit(&mut sheet);
        match sheet.check_limits() {
            Ok(()) => self.route.set(kind, Key::Sheet, sheet.to_link_text()),
            Err(cause) => self.messages.warn(format!("This change is not kept: with it, {cause}.")),
        }
    }

    fn add(self, part: Part) {
        self.edit(Change::Jump, |sheet| sheet.body.push(part));
        focus(".part:last-child :is(textarea, input)");
    }
}

/// The title, a form for each part, and the ways to hand the sheet out.
#[component]
pub fn SheetEditor(route: Route, answers: Answers) -> impl IntoView {
    let author = Author { route, answers, messages: Messages::of_page() };
    let title = Memo::new(move |_| author.read(|sheet| sheet.title.clone()));
    let retitle = move |title: String| author.edit(Change::Typing, |sheet| sheet.title = title);
    let nouns =
        Memo::new(move |_| author.read(|sheet| sheet.body.iter().map(Part::noun).enumerate().collect::<Vec<_>>()));
    let add_example = move || author.add(Part::Example(example_shown(author, Demonstration::default())));
    let add_exercise = move || author.add(Part::Exercise(Assignment::new(exercise_shown(route, answers, Kind::Write))));
    let is_withheld = Signal::derive(move || author.read(|sheet| sheet.withholds_solutions));
    let withhold = move |is_withheld: bool| author.edit(Change::Jump, |sheet| sheet.withholds_solutions = is_withheld);
    let preview = move || {
        route.sheets.keep(&route.view.get(), None);
        route.set(Change::Jump, Key::Editing, "");
        visit(".lesson");
    };
    view! {
        <section class="card lesson writing stack" aria-label="Write a sheet" tabindex="-1">
            <div class="row heading">
                <h2>"Write a sheet"</h2>
                <Button on_press=move || route.change(Change::Jump, View::close_sheet)>"Close"</Button>
            </div>
            <TextField label="Title" value=title on_input=retitle />
            <div class="stack parts">
                <For each=move || nouns.get() key=|part| *part let((position, _))><PartEditor author position /></For>
            </div>
            <div class="row" role="group" aria-label="Add a part">
                <Button on_press=move || author.add(Part::Text(String::new()))>"Add text"</Button>
                <Button on_press=add_example>"Add example"</Button>
                <Button on_press=add_exercise>"Add exercise"</Button>
            </div>
            <p class="hint">
                "An example or an exercise starts from what the playground shows. In your words, write a formula as "
                <code>"`<r>p`"</code> " and a term of the glossary as " <code>"{threshold}"</code> "."
            </p>
            <div class="stack handing-in" role="group" aria-label="Hand out">
                <h3>"Hand out"</h3>
                <Withholding label="Withhold the solutions" is_withheld on_change=withhold />
                <div class="row">
                    <LinkCopier label="Copy the link for students" to=move || author.read(Worksheet::view) />
                    <SheetSaver route />
                    <Button on_press=preview>"Preview and print"</Button>
                </div>
                <p class="hint">
                    "This browser keeps the sheet as you write. To go on elsewhere, take its file, or the link in the "
                    "address bar, which opens this editor."
                </p>
            </div>
            <WayBackToText route label="Back to the sheet" opened=RwSignal::new(None) />
        </section>
    }
    .into_any()
}
