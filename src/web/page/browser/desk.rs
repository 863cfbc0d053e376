//! Where a part of the page hands work to the workers.

use std::rc::Rc;

use leptos::prelude::*;

use super::pool::{self, Ticket};
use crate::playground::budget::Share;
use crate::playground::link::{Opened, View};
use crate::playground::shared::Shared;
use crate::playground::task::{Reply, Task};

/// The time limit of a task that names none.
const USUAL_SECONDS: u32 = 10;
/// A larger view, or a longer fragment, is packed or unpacked by a worker.
const LARGEST_VIEW_HERE: usize = 30_000;
const LONGEST_FRAGMENT_HERE: usize = 4_000;

/// Only its latest task is ever answered, and that ends with the part of the page that made the desk.
#[derive(Clone, Copy)]
pub struct Desk(StoredValue<Option<Ticket>>);

impl Desk {
    /// A desk without a task.
    pub fn new() -> Self {
        let desk = Self(StoredValue::new(None));
        on_cleanup(move || desk.stop());
        desk
    }

    /// Starts a task with the usual limits, in place of the last one.
    pub fn ask(self, task: Task, listener: impl Fn(Reply) + 'static) {
        let share = task.share();
        self.ask_within(task, USUAL_SECONDS, share, listener);
    }

    /// Starts a task with these limits, in place of the last one.
    pub fn ask_within(self, task: Task, seconds: u32, share: Share, listener: impl Fn(Reply) + 'static) {
        self.stop();
        self.0.set_value(Some(pool::submit(task, seconds, share, Rc::new(listener))));
    }

    /// Ends the task, whatever its worker is doing. No reply follows.
    pub fn stop(self) {
        if let Some(ticket) = self.0.try_update_value(Option::take).flatten() {
            pool::cancel(ticket);
        }
    }

    /// Passes on the fragment of a view: at once if that is small, and else when a worker has packed it.
    pub fn encode(self, view: &View, then: impl Fn(String) + 'static) {
        self.stop();
        if view.bytes() <= LARGEST_VIEW_HERE {
            return then(view.encode());
        }
        let view = view.clone();
        self.ask(Task::Encode(Box::new(view.clone())), move |reply| match reply {
            Reply::Text(fragment) => then(fragment),
            _ => then(view.encode()),
        });
    }

    /// Passes on what a fragment holds: at once if that is short, and else when a worker has unpacked it.
    pub fn decode(self, fragment: String, then: impl Fn(Opened) + 'static) {
        self.stop();
        if fragment.len() <= LONGEST_FRAGMENT_HERE {
            return then(View::decode(&fragment));
        }
        self.ask(Task::Decode(fragment.clone()), move |reply| match reply {
            Reply::Opened(opened) => then(*opened),
            _ => then(View::decode(&fragment)),
        });
    }
}

/// The latest reply to `task`, which is started anew whenever a signal that it reads changes.
/// There is none while the worker has not replied to the present task, or if there is no task.
pub fn reply_to(task: impl Fn() -> Option<Task> + Send + Sync + 'static) -> Memo<Option<Shared<Reply>>> {
    let (desk, task) = (Desk::new(), Memo::new(move |_| task().map(Shared::new)));
    let heard = RwSignal::new(None::<(Shared<Task>, Shared<Reply>)>);
    Effect::new(move || match task.get() {
        Some(task) => desk.ask(Task::clone(&task), move |reply| heard.set(Some((task.clone(), Shared::new(reply))))),
        None => desk.stop(),
    });
    Memo::new(move |_| heard.get().filter(|(asked, _)| Some(asked) == task.read().as_ref()).map(|(_, reply)| reply))
}
