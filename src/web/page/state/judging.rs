//! The exercise in the link, judged as the student works.

use leptos::prelude::*;

use super::route::Route;
use crate::playground::course::{Attempt, Judgement, Marked};
use crate::playground::link::Key;
use crate::playground::task::{Reply, Task};
use crate::web::page::browser::desk::reply_to;

/// Where the student's answer stands.
#[derive(Clone, Copy)]
pub struct Judging {
    /// None without an exercise, and while a worker is judging.
    pub marked: Memo<Option<Marked>>,
    attempt: Memo<Option<Attempt>>,
}

/// The judgement of an attempt, given with the text of the link's model. There is none while a worker is at it.
pub fn marked(attempt: impl Fn() -> Option<(Attempt, String)> + Send + Sync + 'static) -> Memo<Option<Marked>> {
    let reply = reply_to(move || attempt().map(|(attempt, linked)| Task::Judge(attempt, linked)));
    Memo::new(move |_| match &*reply.get()? {
        Reply::Marked(marked) => Some(marked.clone()),
        Reply::Failed(cause) => Some(Judgement::Open(format!("Your answer could not be checked: {cause}.")).into()),
        _ => None,
    })
}

impl Judging {
    /// Starts to judge whatever exercise the route holds.
    pub fn new(route: Route) -> Self {
        let attempt = Memo::new(move |_| Attempt::of(&route.view.read()));
        let linked = move || route.view.read_untracked().get(Key::Found).to_owned();
        Self { marked: marked(move || Some((attempt.get()?, linked()))), attempt }
    }

    /// Whether a written answer is being judged, which may bring a model of its own.
    pub fn awaits_model(self) -> bool {
        self.attempt.read().as_ref().is_some_and(Attempt::is_written) && self.marked.read().is_none()
    }
}
