//! A task that the user started, with its progress and the means to stop it.

use std::time::Duration;

use leptos::prelude::*;

use crate::playground::budget::Share;
use crate::playground::task::{Reply, Task};
use crate::web::page::browser::desk::Desk;

/// After this long a task can be stopped, whether or not its worker has said anything.
const NOTICEABLE: Duration = Duration::from_millis(400);

/// Whether a condition has held for a noticeable time.
pub(super) fn lasting(condition: impl Fn() -> bool + Send + Sync + 'static) -> ReadSignal<bool> {
    let (holds, (has_lasted, set)) = (Memo::new(move |_| condition()), signal(false));
    Effect::new(move || {
        set.set(false);
        if let Some(Ok(timer)) = holds.get().then(|| set_timeout_with_handle(move || set.set(true), NOTICEABLE)) {
            on_cleanup(move || timer.clear());
        }
    });
    has_lasted
}

/// One task at a time.
#[derive(Clone, Copy)]
pub struct Job {
    desk: Desk,
    /// Whether a worker is at it.
    pub is_running: RwSignal<bool>,
    /// It has been going on for a noticeable time.
    pub is_slow: ReadSignal<bool>,
    headway: RwSignal<String>,
}

impl Job {
    /// A job without a task. It ends with the part of the page that made it.
    pub fn new() -> Self {
        let is_running = RwSignal::new(false);
        Self { desk: Desk::new(), is_running, is_slow: lasting(move || is_running.get()), headway: RwSignal::default() }
    }

    /// Starts a task in place of the last one. Only its result goes to `finish`.
    pub fn start(self, task: Task, seconds: u32, finish: impl Fn(Reply) + 'static) {
        self.is_running.set(true);
        self.headway.set(String::new());
        self.desk.ask_within(task, seconds, Share::Part, move |reply| match reply {
            Reply::Headway(words) => self.headway.set(words),
            Reply::Progress(progress) => self.headway.set(progress.to_string()),
            result => {
                self.is_running.set(false);
                untrack(|| finish(result));
            }
        });
    }

    /// Ends the task. No result follows.
    pub fn stop(self) {
        self.desk.stop();
        self.is_running.set(false);
    }

    /// What it is `doing`, and how far it has come.
    pub fn progress(self, doing: &str) -> String {
        format!("{doing}… {}", self.headway.get())
    }
}
