//! Keeps what a button changes in sight. On a narrow screen the playground lies under the lesson, so the page scrolls
//! there, and a bar leads back.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{DomRect, HtmlElement};

use crate::web::page::widgets::{Button, reveal, window_height};

/// With fewer pixels of it in the window, the lesson counts as out of sight.
const GLIMPSE: f64 = 80.0;

fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

fn place(selector: &str) -> Option<DomRect> {
    Some(find(selector)?.get_bounding_client_rect())
}

/// Does something with an element once the page has been redrawn.
fn soon(selector: impl Into<String>, act: fn(HtmlElement)) {
    let selector = selector.into();
    request_animation_frame(move || find(&selector).into_iter().for_each(act));
}

/// Scrolls to an element once the page has been redrawn.
pub fn show(selector: impl Into<String>) {
    soon(selector, |element| element.scroll_into_view());
}

/// Takes the keyboard to an element once the page has been redrawn.
pub fn focus(selector: impl Into<String>) {
    soon(selector, |element| _ = element.focus());
}

/// Like [`show`], and takes the keyboard there.
pub fn visit(selector: impl Into<String> + Clone) {
    focus(selector.clone());
    show(selector);
}

/// Like [`show`], but only as far as needed, and only downwards.
pub fn show_below(selector: &'static str) {
    soon(selector, |element| reveal(&element));
}

/// Scrolls to the playground unless it stands beside the lesson: to all of it if that fits, and else to this part, or
/// while there is none to the verdicts above it.
pub fn show_playground(part: &'static str) {
    request_animation_frame(move || {
        if let Some((guide, stage)) = place(".guide").zip(place(".stage"))
            && stage.left() < guide.right()
        {
            let target = find(if stage.height() > window_height() { part } else { ".stage" });
            target.or_else(|| find(".answers")).inspect(|target| target.scroll_into_view());
        }
    });
}

/// A bar at the foot of the window while the lesson or the exercise has scrolled away above it.
#[component]
pub fn WayBack(
    /// The words on its button.
    label: &'static str,
    /// What that does.
    #[prop(into)]
    on_press: Callback<()>,
    /// What the student needs to have before their eyes.
    #[prop(into)]
    reminder: ViewFn,
) -> impl IntoView {
    let is_away = RwSignal::new(false);
    let look = move |_| {
        let is_above = place(".guide").is_some_and(|guide| guide.top() < 0.0 && guide.bottom() < GLIMPSE);
        if is_above != is_away.get_untracked() {
            is_away.set(is_above);
        }
    };
    let listener = window_event_listener(ev::scroll, look);
    on_cleanup(move || listener.remove());
    move || {
        is_away.get().then(|| {
            view! { <div class="way-back">{reminder.run()}<Button on_press class="primary">{label}</Button></div> }
        })
    }
}
