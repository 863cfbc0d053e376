//! What a panel shows outside itself: tints and notes in the editor, and a proof in place of the picture.

use leptos::prelude::*;

use crate::playground::panels::review::Note;
use crate::playground::proof::Proved;
use crate::playground::shared::Shared;
use crate::syntax::Span;

/// Spans are bytes of the text that is being answered.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    /// Statements that have no model together.
    pub clashing: Mark<Vec<Span>>,
    /// Rules that a property follows from.
    pub needed: Mark<Vec<Span>>,
    /// What is being explained.
    pub lit: Mark<Vec<Span>>,
    /// The findings in the editor's margin.
    pub notes: Mark<Vec<Note>>,
    /// A proof of something other than the verdict, with its title.
    pub proof: Mark<Option<(String, Shared<Proved>)>>,
}

/// One of them.
pub struct Mark<T>(RwSignal<T>);

impl<T> Clone for Mark<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Mark<T> {}

impl<T: Default + Send + Sync + 'static> Default for Mark<T> {
    fn default() -> Self {
        Self(RwSignal::default())
    }
}

impl<T: Clone + Default + Send + Sync + 'static> Mark<T> {
    /// Keeps it up to date for as long as the calling component is shown.
    pub fn follow(self, value: impl Fn() -> T + 'static) {
        Effect::new(move || self.0.set(value()));
        on_cleanup(move || self.0.set(T::default()));
    }

    /// What it is now.
    pub fn get(self) -> T {
        self.0.get()
    }
}
