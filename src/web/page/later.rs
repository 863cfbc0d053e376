//! The views that a first visit does without: the course, the proof, and all panels but the first.
//!
//! With the feature `split`, the build moves their code to a module of its own, which is fetched at the first key or
//! click, or when a link needs it. Nothing else may name these views, or they would stay in the first load.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos::wasm_split::SplitLoaderError;

use super::panels::{Workbench, later_panel};
use super::state::{Answers, Judging, Marks, Route};
use super::views::{Exercise, Lesson, ProofCard};
use super::widgets::Button;

/// The means to make each of them.
#[derive(Clone, Copy)]
pub struct Views {
    /// The open panel.
    pub panel: fn(Workbench) -> AnyView,
    /// The open lesson.
    pub lesson: fn(Route) -> AnyView,
    /// The exercise.
    pub exercise: fn(Route, Judging) -> AnyView,
    /// The proof.
    pub proof: fn(Route, Answers, Marks) -> AnyView,
}

const VIEWS: Views = Views {
    panel: later_panel,
    lesson: |route| view! { <Lesson route /> }.into_any(),
    exercise: |route, judging| view! { <Exercise route judging /> }.into_any(),
    proof: |route, answers, marks| view! { <ProofCard route answers marks /> }.into_any(),
};

#[cfg(feature = "split")]
#[leptos::wasm_split::wasm_split(later, wasm_split_path = leptos::wasm_split, fallible)]
fn views() -> Result<Views, SplitLoaderError> {
    Ok(VIEWS)
}

#[cfg(not(feature = "split"))]
async fn views() -> Result<Views, SplitLoaderError> {
    Ok(VIEWS)
}

/// Whether they have come.
#[derive(Clone, Copy)]
pub struct Later {
    views: RwSignal<Option<Views>>,
    has_failed: RwSignal<bool>,
}

impl Later {
    /// Waits for the page to be used.
    pub fn new() -> Self {
        let later = Self { views: RwSignal::new(None), has_failed: RwSignal::new(false) };
        let is_used = RwSignal::new(false);
        let note_use = move || _ = is_used.try_maybe_update(|is_used| (!std::mem::replace(is_used, true), ()));
        window_event_listener(ev::pointerdown, move |_| note_use());
        window_event_listener(ev::keydown, move |_| note_use());
        Effect::new(move || {
            if is_used.get() {
                later.fetch();
            }
        });
        later
    }

    fn has_come(self) -> bool {
        self.views.read_untracked().is_some()
    }

    fn fetch(self) {
        if self.has_come() {
            return;
        }
        self.has_failed.set(false);
        spawn_local(async move {
            match views().await {
                Ok(_) if self.has_come() => {}
                Ok(views) => self.views.set(Some(views)),
                Err(_) => self.has_failed.set(true),
            }
        });
    }

    /// One of the views, and until it has come a note with these classes.
    pub fn show(self, class: &'static str, make: impl Fn(Views) -> AnyView + Send + 'static) -> AnyView {
        self.fetch();
        let shown = move || match self.views.get() {
            Some(views) => untrack(|| make(views)),
            None => view! { <Awaited later=self class /> }.into_any(),
        };
        shown.into_any()
    }
}

#[component]
fn Awaited(later: Later, class: &'static str) -> impl IntoView {
    view! {
        <div class=class>
            <Show when=move || later.has_failed.get() fallback=|| view! { <p class="seeking">"Loading…"</p> }>
                <div class="row" role="alert">
                    "This part of the page could not be fetched."
                    <Button on_press=move || later.fetch()>"Try again"</Button>
                </div>
            </Show>
        </div>
    }
}
