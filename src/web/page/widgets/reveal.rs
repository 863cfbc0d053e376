//! Scrolls what has just appeared into the window.

use leptos::prelude::window;
use web_sys::Element;

/// In pixels.
pub fn window_height() -> f64 {
    window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(f64::MAX)
}

/// Scrolls just as far as brings the foot of the element into the window, if it lies below.
pub fn reveal(element: &Element) {
    if element.get_bounding_client_rect().bottom() > window_height() {
        element.scroll_into_view_with_bool(false);
    }
}
