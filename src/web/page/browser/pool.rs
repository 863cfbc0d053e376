//! The page's workers. Each runs one task at a time, and together they keep to one memory budget.
//!
//! A worker cannot hear anything while it works, so every decision about it is made here, by the page's own clock.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use js_sys::{Array, Reflect, Uint8Array};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use crate::playground::budget::{Budget, Share, next_to_start};
use crate::playground::task::{Reply, Report, Task};
use crate::playground::wire;

/// How long a worker may go on with a task that nobody waits for. Ending it sooner would restart one for each key.
const GRACE: Duration = Duration::from_millis(100);
/// A worker that has passed its time limit by a tenth and this much is taken for dead.
const OVERDUE: Duration = Duration::from_secs(5);

const CRASHED: &str = "the solver crashed, and a fresh one has taken its place";
const SILENT: &str = "the solver stopped answering, and a fresh one has taken its place";

#[wasm_bindgen]
extern "C" {
    /// Defined in `www/start.js`.
    #[wasm_bindgen(catch, js_namespace = mpnlHost, js_name = takeWorker)]
    fn take_worker() -> Result<Worker, JsValue>;
}

/// Names a task that was handed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ticket(u64);

struct Job {
    ticket: Ticket,
    share: Share,
    seconds: u32,
    /// None once nobody waits for it.
    listener: Option<Rc<dyn Fn(Reply)>>,
}

struct Running {
    job: Job,
    worker: Worker,
    deadline: Option<TimeoutHandle>,
    _on_message: Closure<dyn Fn(MessageEvent)>,
    _on_error: Closure<dyn Fn(Event)>,
}

struct Pool {
    budget: Budget,
    tickets: u64,
    /// Each with its task.
    waiting: Vec<(Job, Vec<u8>)>,
    running: Vec<Running>,
    idle: Vec<Worker>,
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::new(Pool {
        budget: budget_of_device(),
        tickets: 0,
        waiting: Vec::new(),
        running: Vec::new(),
        idle: Vec::new(),
    });
}

fn budget_of_device() -> Budget {
    let gibibytes = Reflect::get(&window().navigator(), &"deviceMemory".into()).ok().and_then(|value| value.as_f64());
    let is_handheld = matches!(window().match_media("(pointer: coarse)"), Ok(Some(query)) if query.matches());
    Budget::of_device(gibibytes, is_handheld)
}

/// Runs a task as soon as the budget allows. `listener` hears each reply, always later than this call returns.
pub fn submit(task: Task, seconds: u32, share: Share, listener: Rc<dyn Fn(Reply)>) -> Ticket {
    POOL.with_borrow_mut(|pool| {
        pool.tickets += 1;
        let ticket = Ticket(pool.tickets);
        pool.waiting.push((Job { ticket, share, seconds, listener: Some(listener) }, wire::write(&task)));
        pool.start_what_fits();
        ticket
    })
}

/// No further reply is heard, and the work ends within [`GRACE`].
pub fn cancel(ticket: Ticket) {
    POOL.with_borrow_mut(|pool| {
        pool.waiting.retain(|(job, _)| job.ticket != ticket);
        if let Some(running) = pool.running.iter_mut().find(|running| running.job.ticket == ticket) {
            running.job.listener = None;
            running.end_after(GRACE, SILENT);
        }
        pool.start_what_fits();
    });
}

impl Running {
    fn end_when_overdue(&mut self) {
        let limit = Duration::from_secs(self.job.seconds.into());
        self.end_after(limit + limit / 10 + OVERDUE, SILENT);
    }

    fn end_after(&mut self, time: Duration, cause: &'static str) {
        let ticket = self.job.ticket;
        // Browsers fire a timer at once if its milliseconds overflow 31 bits.
        let time = time.min(Duration::from_millis(i32::MAX as u64));
        let timer = set_timeout_with_handle(move || finish(ticket, Reply::Failed(cause.into()), None), time).ok();
        std::mem::replace(&mut self.deadline, timer).inspect(|old| old.clear());
    }
}

impl Pool {
    fn start_what_fits(&mut self) {
        loop {
            let running: Vec<Share> = self.running.iter().map(|running| running.job.share).collect();
            let waiting: Vec<Share> = self.waiting.iter().map(|(job, _)| job.share).collect();
            let Some(next) = next_to_start(&running, &waiting) else { return };
            let (job, task) = self.waiting.remove(next);
            self.start(job, &task);
        }
    }

    fn start(&mut self, job: Job, task: &[u8]) {
        let Some(worker) = self.idle.pop().or_else(|| take_worker().ok()) else {
            let refusal = Reply::Failed("the browser would not start a worker".into());
            return queue_microtask(move || job.listener.into_iter().for_each(|listener| listener(refusal.clone())));
        };
        let ticket = job.ticket;
        let on_message = Closure::<dyn Fn(_)>::new(move |event: MessageEvent| receive(ticket, &event));
        let on_error = Closure::<dyn Fn(_)>::new(move |event: Event| {
            event.prevent_default();
            finish(ticket, Reply::Failed(CRASHED.into()), None);
        });
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        let order = Array::of3(&Uint8Array::from(task), &job.seconds.into(), &self.budget.bytes(job.share).into());
        let is_sent = worker.post_message(&order).is_ok();
        let mut running = Running { job, worker, deadline: None, _on_message: on_message, _on_error: on_error };
        match is_sent {
            true => running.end_when_overdue(),
            false => running.end_after(Duration::ZERO, CRASHED),
        }
        self.running.push(running);
    }
}

fn receive(ticket: Ticket, event: &MessageEvent) {
    match wire::read(&Uint8Array::new(&event.data()).to_vec()) {
        Some(Report { reply, finished_with_bytes: None }) => {
            let listener = POOL.with_borrow(|pool| {
                pool.running.iter().find(|running| running.job.ticket == ticket)?.job.listener.clone()
            });
            if let Some(listener) = listener {
                listener(reply);
            }
        }
        Some(Report { reply, finished_with_bytes }) => finish(ticket, reply, finished_with_bytes),
        None => finish(ticket, Reply::Failed(CRASHED.into()), None),
    }
}

/// Ends a task with its last reply. `bytes` is the memory of a worker that is fit for another task.
fn finish(ticket: Ticket, reply: Reply, bytes: Option<usize>) {
    let listener = POOL.with_borrow_mut(|pool| {
        let position = pool.running.iter().position(|running| running.job.ticket == ticket)?;
        let Running { job, worker, deadline, .. } = pool.running.remove(position);
        deadline.inspect(|timer| timer.clear());
        worker.set_onmessage(None);
        worker.set_onerror(None);
        match bytes {
            Some(bytes) if pool.budget.keeps_worker(bytes, pool.idle.len()) => pool.idle.push(worker),
            _ => worker.terminate(),
        }
        pool.start_what_fits();
        job.listener
    });
    if let Some(listener) = listener {
        listener(reply);
    }
}
