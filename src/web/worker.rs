//! The worker's side of the page: `www/worker.js` passes each message here.

use js_sys::{Function, Reflect};
use wasm_bindgen::prelude::*;

use crate::playground::task::{Order, Report};

/// Runs an `Order`, and calls `send` with each `Report`. Both are JSON. It serves the page, and is no API.
#[wasm_bindgen]
pub fn work(
    order: &str,
    #[wasm_bindgen(unchecked_param_type = "(report: string) => void")] send: &Function,
) -> Result<(), JsValue> {
    let report = |reply, finished_with_bytes| {
        let json = serde_json::to_string(&Report { reply, finished_with_bytes }).map_err(JsError::from)?;
        send.call1(&JsValue::NULL, &json.into()).map(drop)
    };
    let order: Order = serde_json::from_str(order).map_err(JsError::from)?;
    let result = order.run(&mut |reply| _ = report(reply, None));
    let buffer = Reflect::get(&wasm_bindgen::memory(), &"buffer".into())?;
    let bytes = Reflect::get(&buffer, &"byteLength".into())?.as_f64().unwrap_or(f64::MAX);
    report(result, Some(bytes as usize))
}
