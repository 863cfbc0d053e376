//! What a first visit is told.

use leptos::prelude::*;

use crate::playground::course;
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::web::page::browser::storage;
use crate::web::page::state::Route;
use crate::web::page::widgets::Button;

const STORAGE_KEY: &str = "mpnl.welcomed";

/// Two lines on the logic and the picture, until they are dismissed or the course is opened.
#[component]
pub fn Welcome(route: Route) -> impl IntoView {
    let is_new = RwSignal::new(storage::get(STORAGE_KEY).is_none());
    let (in_course, has_exercise) = (route.flag(Key::Lesson), route.flag(Key::Solution));
    let dismiss = move || {
        is_new.set(false);
        storage::set(STORAGE_KEY, "1");
    };
    Effect::new(move || {
        if in_course.get() {
            dismiss();
        }
    });
    let start = move || route.set(Change::Jump, Key::Lesson, course::FIRST_LESSON);
    view! {
        <Show when=move || is_new.get() && !in_course.get() && !has_exercise.get() && route.sheets.open.read().is_none()>
            <aside class="welcome" aria-label="Welcome">
                <p>
                    <span>
                        <strong>"MPNL"</strong>
                        " is a logic of time intervals: its rules say how long things last, and what comes "
                        "before and after. "
                    </span>
                    <span class="with-picture">
                        "The picture is one way to obey the rules: a dot at x, y is something that lasts "
                        "from time x to time y."
                    </span>
                </p>
                <div class="row">
                    <Button on_press=start class="primary">"Start the course"</Button>
                    <Button on_press=dismiss>"Hide this"</Button>
                </div>
            </aside>
        </Show>
    }
}
