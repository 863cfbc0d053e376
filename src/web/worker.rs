//! The worker's side of the page: `www/worker.js` passes each order here. This function is no API.

use std::time::Duration;

use js_sys::{Function, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::playground::task::{Order, Report};
use crate::playground::wire;

/// Runs a task, and calls `send` with each report.
#[wasm_bindgen]
pub fn work(
    task: &[u8],
    seconds: f64,
    bytes: usize,
    #[wasm_bindgen(unchecked_param_type = "(report: Uint8Array) => void")] send: &Function,
) -> Result<(), JsValue> {
    let report = |reply, finished_with_bytes| {
        let message = wire::write(&Report { reply, finished_with_bytes });
        send.call1(&JsValue::NULL, &Uint8Array::from(&message[..])).map(drop)
    };
    let task = wire::read(task).ok_or("the task is malformed")?;
    let order = Order { task, time: Duration::try_from_secs_f64(seconds).unwrap_or_default(), bytes };
    let result = order.run(&mut |reply| _ = report(reply, None));
    let buffer = Reflect::get(&wasm_bindgen::memory(), &"buffer".into())?;
    let bytes = Reflect::get(&buffer, &"byteLength".into())?.as_f64().unwrap_or(f64::MAX);
    report(result, Some(bytes as usize))
}
