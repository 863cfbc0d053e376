//! What frames the page: the title with the examples and the theme, the notice, and the bare view's link.

use leptos::prelude::*;

use crate::playground::course;
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::web::page::state::{Messages, Route, Theme};
use crate::web::page::widgets::{Button, Choice, LinkCopier, Message, link_to};

/// The title and the controls beside it.
#[component]
pub fn Header(route: Route, reading: Memo<Shared<Reading>>) -> impl IntoView {
    let (theme, in_course) = (Theme::of_page(), route.flag(Key::Lesson));
    let is_dark = move || theme.is_dark();
    let switch_course =
        move || route.set(Change::Jump, Key::Lesson, if in_course.get() { "" } else { course::FIRST_LESSON });
    view! {
        <header>
            <h1><span>"mpnl"</span><small>"an interval logic playground"</small></h1>
            <nav class="row">
                <label class="examples"><span>"Example"</span><Examples route reading /></label>
                <Button on_press=switch_course pressed=in_course>"Course"</Button>
                <LinkCopier label="Copy link" to=route.view />
                <Button on_press=move || theme.switch() name="Dark theme" pressed=is_dark class="theme" />
            </nav>
        </header>
    }
}

#[component]
fn Examples(route: Route, reading: Memo<Shared<Reading>>) -> impl IntoView {
    let examples = course::examples();
    let chosen = Memo::new(move |_| {
        let current = examples.iter().position(|example| example.formula == reading.read().input.text);
        current.map(|index| index.to_string()).unwrap_or_default()
    });
    let titles = examples.iter().enumerate().map(|(index, example)| (index.to_string(), example.title.clone()));
    let options = [(String::new(), "Examples…".into())].into_iter().chain(titles).collect();
    let open = move |index: String| {
        if let Some(example) = index.parse().ok().and_then(|index: usize| examples.get(index)) {
            route.open(example.view());
        }
    };
    view! { <Choice name="Examples" options chosen on_choose=open /> }
}

/// The message that floats over the page, while there is one.
#[component]
pub fn Notice(messages: Messages) -> impl IntoView {
    view! {
        <Show when=move || !messages.notice.read().is_empty()>
            <div class="notice" role="alert">
                <span>{move || view! { <Message text=messages.notice.get() /> }}</span>
                <Button on_press=move || messages.notice.set(String::new())>"Dismiss"</Button>
            </div>
        </Show>
    }
}

/// The link from an embedded view to the whole playground.
#[component]
pub fn WayOut(route: Route) -> impl IntoView {
    let link = link_to(move || route.view.get().with(Key::Bare, ""));
    view! {
        <h1 class="unseen">"mpnl"</h1>
        <a class="way-out" target="_blank" href=link>"Open in the playground"</a>
    }
}
