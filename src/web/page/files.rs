//! Opening files, saving them, and the clipboard.

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, HtmlInputElement, Url};

use super::app::App;
use super::widgets::{Button, live};
use crate::playground::link::MAX_LINK_BYTES;

/// A button that opens a file. If `read` refuses it, the page says why and nothing changes.
pub fn opener(app: App, label: &'static str, read: fn(App, &[u8]) -> Result<(), String>) -> AnyView {
    let open = move |event| {
        let input: HtmlInputElement = event_target(&event);
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        spawn_local(async move {
            let outcome = if file.size() > (MAX_LINK_BYTES / 4) as f64 {
                Err(format!("it is larger than the page's limit of {} MiB", MAX_LINK_BYTES >> 22))
            } else {
                let bytes = JsFuture::from(file.array_buffer())
                    .await
                    .map_err(|_| String::from("the browser could not read it"));
                bytes.and_then(|bytes| read(app, &Uint8Array::new(&bytes).to_vec()))
            };
            app.notice.set(
                outcome.err().map(|cause| format!("{} was not opened: {cause}.", file.name())).unwrap_or_default(),
            );
            input.set_value("");
        });
    };
    view! { <label class="button">{label} <input class="unseen" type="file" on:change=open /></label> }.into_any()
}

pub fn save_address(name: &str, address: &str) {
    if let Ok(anchor) = document().create_element("a").map(JsCast::unchecked_into::<HtmlAnchorElement>) {
        anchor.set_href(address);
        anchor.set_download(name);
        anchor.click();
    }
}

pub fn save(name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options);
    if let Ok(address) = blob.and_then(|blob| Url::create_object_url_with_blob(&blob)) {
        save_address(name, &address);
        set_timeout(move || drop(Url::revoke_object_url(&address)), std::time::Duration::from_secs(60));
    }
}

/// A button that copies text. Where the browser forbids that, the text is shown instead.
pub fn copier(app: App, label: &'static str, text: impl Fn() -> String + 'static) -> AnyView {
    let copied = RwSignal::new(false);
    let copy = move || {
        let (text, clipboard) = (text(), window().navigator().clipboard());
        spawn_local(async move {
            if clipboard.is_undefined() || JsFuture::from(clipboard.write_text(&text)).await.is_err() {
                return app.notice.set(format!("The browser does not allow copying here. Copy this by hand: {text}"));
            }
            copied.try_set(true);
            app.announcement.set("Copied.".into());
            set_timeout(move || _ = copied.try_set(false), std::time::Duration::from_secs(2));
        });
    };
    let done = live(move || {
        copied.get().then(|| view! { <span class="copied" aria-hidden="true">"Copied"</span> }).into_any()
    });
    view! { <span class="copier">{Button::new(label, copy).view()} {done}</span> }.into_any()
}
