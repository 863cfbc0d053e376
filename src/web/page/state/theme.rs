//! Light or dark.

use leptos::prelude::*;
use wasm_bindgen::closure::Closure;

use crate::web::page::browser::storage;

const STORAGE_KEY: &str = "mpnl.theme";

/// Follows the system's theme until the user picks one. Any part of the page finds it in its context.
#[derive(Clone, Copy)]
pub struct Theme(RwSignal<bool>);

impl Theme {
    /// Starts to follow the system.
    pub fn new() -> Self {
        let theme = Self(RwSignal::new(false));
        if let Ok(Some(system)) = window().match_media("(prefers-color-scheme: dark)") {
            let query = system.clone();
            let follow = move || theme.0.set(storage::get(STORAGE_KEY).map_or(query.matches(), |name| name == "dark"));
            follow();
            system.set_onchange(Some(&Closure::<dyn Fn()>::new(follow).into_js_value().into()));
        }
        Effect::new(move || {
            let _ = document().document_element().map(|root| root.set_attribute("data-theme", theme.name()));
        });
        theme
    }

    /// The page's theme.
    pub fn of_page() -> Self {
        expect_context()
    }

    /// Whether it is dark.
    pub fn is_dark(self) -> bool {
        self.0.get()
    }

    /// Picks the other theme, for later visits too.
    pub fn switch(self) {
        self.0.update(|dark| *dark = !*dark);
        storage::set(STORAGE_KEY, self.name());
    }

    fn name(self) -> &'static str {
        if self.is_dark() { "dark" } else { "light" }
    }
}
