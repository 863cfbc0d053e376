//! The parts of the text that a panel tints in the editor.

use leptos::prelude::*;

use crate::syntax::Span;

/// Spans are bytes of the text that is being answered.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    /// Statements that have no model together.
    pub clashing: Tint,
    /// Rules that a property follows from.
    pub needed: Tint,
    /// What is being explained.
    pub lit: Tint,
}

/// The spans of one colour.
#[derive(Clone, Copy, Default)]
pub struct Tint(RwSignal<Vec<Span>>);

impl Tint {
    /// Keeps the spans up to date for as long as the calling component is shown.
    pub fn follow(self, spans: impl Fn() -> Vec<Span> + 'static) {
        Effect::new(move || self.0.set(spans()));
        on_cleanup(move || self.0.set(Vec::new()));
    }

    /// The spans now.
    pub fn spans(self) -> Vec<Span> {
        self.0.get()
    }
}
