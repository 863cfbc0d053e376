//! What stands beside the playground: a lesson or a teacher's sheet, and the exercise with its form and its help.

mod assignment;
mod example;
mod exercise;
mod form;
mod help;
mod lesson;
mod sight;
mod ticks;
mod wording;
mod worksheet;
mod writing;

use leptos::prelude::*;

use self::exercise::Exercise;
use self::lesson::Lesson;
use self::worksheet::{SheetCard, Unreadable};
use self::writing::SheetEditor;
pub use self::writing::{PlaceFields, Trial, Withholding, exercise_shown, write_sheet};
use crate::playground::link::Key;
use crate::web::page::state::{Answers, Judging, Route};

/// The lesson, or else the sheet, and under it the open exercise.
#[component]
pub fn Guide(route: Route, answers: Answers, judging: Judging) -> impl IntoView {
    let [is_bare, in_course, is_editing] = [Key::Bare, Key::Lesson, Key::Editing].map(|key| route.flag(key));
    // The editor stays while its sheet changes, or each key would take the focus from its field.
    let is_written = Memo::new(move |_| is_editing.get() && matches!(*route.sheets.open.read(), Some(Ok(_))));
    let text = move || match () {
        () if is_bare.get() => ().into_any(),
        () if in_course.get() => view! { <Lesson route /> }.into_any(),
        () if is_written.get() => view! { <SheetEditor route answers /> }.into_any(),
        () => match route.sheets.open.get() {
            Some(Ok(sheet)) => view! { <SheetCard route sheet /> }.into_any(),
            Some(Err(cause)) => view! { <Unreadable route cause /> }.into_any(),
            None => ().into_any(),
        },
    };
    view! { {text} <Exercise route judging /> }
}
