//! The finished lessons. They belong to the browser and not to the view, so no link carries them.

use leptos::prelude::*;

use crate::playground::course::Progress;
use crate::web::page::browser::storage;

thread_local! {
    /// The lessons, and whether the storage has them too. If it is full or forbidden, they last for this visit.
    static TICKS: ArcRwSignal<(Progress, bool)> = ArcRwSignal::new((with_stored(Progress::default()), true));
}

fn with_stored(mut progress: Progress) -> Progress {
    progress.add(&storage::get(Progress::KEY).unwrap_or_default());
    progress
}

fn store(progress: Progress) {
    let is_kept = storage::set(Progress::KEY, &progress.0);
    TICKS.with(|ticks| ticks.set((progress, is_kept)));
}

/// Whether this lesson is finished.
pub fn has(id: &str) -> bool {
    TICKS.with(|ticks| ticks.read().0.has(id))
}

/// Whether the ticks will be there on the next visit.
pub fn are_kept() -> bool {
    TICKS.with(|ticks| ticks.read().1)
}

/// Ticks a lesson, and takes up what other tabs have ticked.
pub fn tick(id: &str) {
    let mut progress = with_stored(TICKS.with(|ticks| ticks.get_untracked().0));
    progress.add(id);
    store(progress);
}

/// Removes every tick.
pub fn clear() {
    store(Progress::default());
}
