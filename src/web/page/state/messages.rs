//! What the page tells the user in passing.

use leptos::prelude::*;

/// The notice, and the line that screen readers speak. Any part of the page finds it in its context.
#[derive(Clone, Copy, Default)]
pub struct Messages {
    /// Stays until it is dismissed or replaced. Empty if there is none.
    pub notice: RwSignal<String>,
    /// The latest announcement.
    pub announcement: RwSignal<String>,
}

impl Messages {
    /// The page's messages.
    pub fn of_page() -> Self {
        expect_context()
    }

    /// Shows a notice, if there is one to show.
    pub fn warn(self, notice: impl Into<Option<String>>) {
        if let Some(notice) = notice.into() {
            self.notice.set(notice);
        }
    }

    /// Has a screen reader say something.
    pub fn announce(self, words: impl Into<String>) {
        self.announcement.set(words.into());
    }
}
