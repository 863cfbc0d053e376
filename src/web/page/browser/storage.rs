//! Local storage, which may be full or forbidden.

use leptos::prelude::window;

/// The stored text, if there is one.
pub fn get(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

/// Whether the text was stored. If not, the old one stays.
pub fn set(key: &str, text: &str) -> bool {
    matches!(window().local_storage(), Ok(Some(storage)) if storage.set_item(key, text).is_ok())
}
