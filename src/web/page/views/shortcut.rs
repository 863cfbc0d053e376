//! In one column the picture is often out of sight of the words about it. A floating button leads there, and back.

use leptos::ev;
use leptos::prelude::*;
use web_sys::Element;

use crate::web::page::widgets::{Button, window_height};

/// With fewer pixels of it in the window, the grid counts as out of sight.
const GLIMPSE: f64 = 120.0;

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Above,
    InSight,
    Below,
}

fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

fn place_of_grid() -> Place {
    match find("#grid").map(|grid| grid.get_bounding_client_rect()) {
        Some(grid) if grid.bottom() < GLIMPSE => Place::Above,
        Some(grid) if grid.top() > window_height() - GLIMPSE => Place::Below,
        _ => Place::InSight,
    }
}

/// The styles show it only where the page is one column.
#[component]
pub fn Shortcut() -> impl IntoView {
    let (place, came_from) = (RwSignal::new(Place::InSight), RwSignal::new(None::<f64>));
    let look = move || {
        let now = place_of_grid();
        if place.try_get_untracked().is_some_and(|before| before != now) {
            place.set(now);
            if now != Place::InSight {
                came_from.set(None);
            }
        }
    };
    request_animation_frame(look);
    // An edit can push the picture away, as scrolling does.
    let listeners = ["scroll", "resize", "keyup"]
        .map(|name| window_event_listener(ev::Custom::<web_sys::Event>::new(name), move |_| look()));
    on_cleanup(move || listeners.into_iter().for_each(|listener| listener.remove()));
    let go = move || match came_from.get() {
        Some(top) => window().scroll_to_with_x_and_y(0.0, top),
        None => {
            came_from.set(window().scroll_y().ok());
            find(".figure").inspect(|figure| figure.scroll_into_view());
        }
    };
    let label = move || match place.get() {
        Place::Above => "↑ To the picture",
        Place::Below => "↓ To the picture",
        Place::InSight => "Back to the text",
    };
    view! {
        <Show when=move || place.get() != Place::InSight || came_from.get().is_some()>
            <Button on_press=go class="primary shortcut">{label}</Button>
        </Show>
    }
}
