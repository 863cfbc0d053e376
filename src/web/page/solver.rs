//! A worker that runs the solver. Only its latest request is ever answered.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use js_sys::Array;
use leptos::prelude::*;
use serde::Deserialize;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use super::app::Shared;
use crate::decide::Progress;
use crate::model::{Domain, Model};
use crate::playground::link::domain_name;
use crate::syntax::Parsed;

/// Where the question about one domain stands.
#[derive(Clone)]
pub enum Outcome {
    Idle,
    /// There is progress once the search has run for a while.
    Solving {
        progress: Option<Progress>,
    },
    /// `of` is the formula, and whether its validity was asked.
    Sat {
        model: Shared<Model>,
        of: (Shared<Parsed>, bool),
    },
    Unsat {
        argument: String,
        reason: String,
    },
    Unknown {
        reason: String,
        can_go_on: bool,
    },
}

/// The `Answer` of the JavaScript API.
#[derive(Deserialize)]
pub struct Answer {
    pub model: Option<Model>,
    pub argument: Option<String>,
    pub limit: Option<String>,
    #[serde(default)]
    pub reason: String,
}

pub struct Request<'a> {
    /// A function of the JavaScript API.
    pub task: &'static str,
    pub formula: &'a str,
    pub domain: Domain,
    pub valid: bool,
    pub seconds: u32,
    pub min_points: i64,
}

impl<'a> Request<'a> {
    pub fn new(task: &'static str, formula: &'a str, domain: Domain) -> Self {
        Self { task, formula, domain, valid: false, seconds: 10, min_points: 1 }
    }
}

pub enum Reply {
    Progress(Progress),
    /// The result, as JSON.
    Done(String),
    Crashed,
}

pub const CRASHED: &str = "the solver crashed, and a fresh one has taken its place";

struct Running {
    worker: Worker,
    _on_message: Closure<dyn Fn(MessageEvent)>,
    _on_error: Closure<dyn Fn(Event)>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

struct Job {
    message: String,
    /// Decisions report progress, so a stale one shows itself. Other tasks might run on in silence.
    reports: bool,
    on_reply: Rc<dyn Fn(Reply)>,
}

#[derive(Default)]
struct State {
    running: Option<Running>,
    latest: u32,
    job: Option<Job>,
}

/// Its worker ends with the part of the page that made it.
#[derive(Clone, Copy)]
pub struct Solver(StoredValue<Rc<RefCell<State>>, LocalStorage>);

impl Solver {
    pub fn new() -> Self {
        Self(StoredValue::new_local(Rc::default()))
    }

    pub fn ask(self, request: &Request, on_reply: impl Fn(Reply) + 'static) {
        let state = self.0.get_value();
        let Request { task, formula, domain, valid, seconds, min_points } = *request;
        {
            let mut state = state.borrow_mut();
            if state.job.as_ref().is_some_and(|job| !job.reports) {
                state.running = None;
            }
            state.latest += 1;
            let (id, formula, domain) =
                (state.latest, serde_json::to_string(formula).unwrap_or_default(), domain_name(domain));
            let options =
                format!(r#"{{"domain":"{domain}","valid":{valid},"timeout":{seconds},"minPoints":{min_points}}}"#);
            let message = format!(r#"{{"id":{id},"task":"{task}","formula":{formula},"options":{options}}}"#);
            state.job = Some(Job { message, reports: task == "decide", on_reply: Rc::new(on_reply) });
        }
        post(&state);
    }

    /// Ends the work at once. No reply follows.
    pub fn stop(self) {
        let state = self.0.get_value();
        let mut state = state.borrow_mut();
        if state.job.take().is_some() {
            state.running = None;
        }
    }
}

fn post(shared: &Rc<RefCell<State>>) {
    let mut state = shared.borrow_mut();
    if state.running.is_none() {
        state.running = spawn(&Rc::downgrade(shared));
    }
    let sent = state
        .running
        .as_ref()
        .zip(state.job.as_ref())
        .map(|(running, job)| running.worker.post_message(&job.message.as_str().into()));
    drop(state);
    if !matches!(sent, Some(Ok(()))) {
        crash(shared);
    }
}

#[wasm_bindgen]
extern "C" {
    /// Defined in `www/boot.js`.
    #[wasm_bindgen(catch, js_name = takeWorker)]
    fn take_worker() -> Result<Worker, JsValue>;
}

fn spawn(state: &Weak<RefCell<State>>) -> Option<Running> {
    let worker = take_worker().ok()?;
    worker.post_message(&wasm_bindgen::module()).ok()?;
    let (for_message, for_error) = (Weak::clone(state), Weak::clone(state));
    let on_message = Closure::<dyn Fn(_)>::new(move |event: MessageEvent| {
        if let Some(state) = for_message.upgrade() {
            receive(&state, &Array::from(&event.data()));
        }
    });
    let on_error = Closure::<dyn Fn(_)>::new(move |event: Event| {
        event.prevent_default();
        if let Some(state) = for_error.upgrade() {
            crash(&state);
        }
    });
    worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
    worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
    Some(Running { worker, _on_message: on_message, _on_error: on_error })
}

fn receive(shared: &Rc<RefCell<State>>, message: &Array) {
    let (is_done, body) = (message.get(1) == "done", message.get(2).as_string().unwrap_or_default());
    let mut state = shared.borrow_mut();
    let Some(on_reply) = state.job.as_ref().map(|job| Rc::clone(&job.on_reply)) else { return };
    if message.get(0).as_f64() != Some(state.latest.into()) {
        // An old request that is still at work keeps the latest one waiting.
        if !is_done {
            state.running = None;
            drop(state);
            post(shared);
        }
        return;
    }
    state.job.take_if(|_| is_done);
    drop(state);
    on_reply(if is_done {
        Reply::Done(body)
    } else {
        Reply::Progress(serde_json::from_str(&body).unwrap_or_default())
    });
}

fn crash(shared: &Rc<RefCell<State>>) {
    let job = {
        let mut state = shared.borrow_mut();
        state.running = None;
        state.job.take()
    };
    job.inspect(|job| (job.on_reply)(Reply::Crashed));
}
