//! The address bar. Browsers refuse bursts of writes, so those are spaced out, and the last one is never lost.

use std::cell::RefCell;
use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::playground::throttle::Throttle;

/// The pause before a refused write is tried again, and how often that is done.
const RETRY_PAUSE: Duration = Duration::from_secs(1);
const MOST_RETRIES: u32 = 40;

struct Write {
    hash: String,
    is_new_entry: bool,
    retries: u32,
}

#[derive(Default)]
struct Writer {
    throttle: Throttle,
    due: Option<Write>,
    timer: Option<TimeoutHandle>,
}

thread_local! {
    static WRITER: RefCell<Writer> = RefCell::default();
}

fn now() -> Duration {
    Duration::from_secs_f64(window().performance().map_or(0.0, |clock| clock.now()) / 1e3)
}

/// The part after `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's address with another fragment.
pub fn with_fragment(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}#{fragment}", address.split('#').next().unwrap_or_default())
}

/// Sets the fragment, now or soon. A later write takes the place of one that still waits.
pub fn write(fragment: &str, is_new_entry: bool) {
    let is_now = WRITER.with_borrow_mut(|writer| {
        let is_new_entry = is_new_entry || writer.due.as_ref().is_some_and(|due| due.is_new_entry);
        writer.due = Some(Write { hash: format!("#{fragment}"), is_new_entry, retries: 0 });
        let wait = writer.throttle.wait(now());
        if !wait.is_zero() && writer.timer.is_none() {
            writer.timer = set_timeout_with_handle(flush, wait).ok();
        }
        wait.is_zero()
    });
    if is_now {
        flush();
    }
}

/// Makes the write that waits, if there is one.
pub fn flush() {
    WRITER.with_borrow_mut(|writer| {
        writer.timer.take().inspect(|timer| timer.clear());
        let Some(due) = writer.due.take() else { return };
        writer.throttle.spend(now());
        let _ = window().history().and_then(|history| match due.is_new_entry {
            true => history.push_state_with_url(&JsValue::NULL, "", Some(&due.hash)),
            false => history.replace_state_with_url(&JsValue::NULL, "", Some(&due.hash)),
        });
        // Some browsers throw when they refuse, and others say nothing.
        if fragment().trim_start_matches('#') != &due.hash[1..] && due.retries < MOST_RETRIES {
            writer.due = Some(Write { retries: due.retries + 1, ..due });
            writer.timer = set_timeout_with_handle(flush, RETRY_PAUSE).ok();
        }
    });
}

/// Drops the write that waits, since the user has gone to another entry of the history.
pub fn forget() {
    WRITER.with_borrow_mut(|writer| writer.due = None);
}
