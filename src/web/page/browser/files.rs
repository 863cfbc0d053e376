//! Reading files, saving them, and the clipboard.

use std::time::Duration;

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, Url};

use crate::syntax::MAX_TEXT_BYTES;

/// The bytes of a file, or why they cannot be had.
pub async fn read(file: &File) -> Result<Vec<u8>, String> {
    if file.size() > MAX_TEXT_BYTES as f64 {
        return Err(format!("it is larger than the page's limit of {} MiB", MAX_TEXT_BYTES >> 20));
    }
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| "the browser could not read it")?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// The notice for a file that could not be opened.
pub fn refusal(name: &str, cause: &str) -> String {
    format!("{name} was not opened: {cause}.")
}

/// Offers what lies at a `data:` or `blob:` address as a download.
pub fn save_address(name: &str, address: &str) {
    if let Ok(anchor) = document().create_element("a").map(JsCast::unchecked_into::<HtmlAnchorElement>) {
        anchor.set_href(address);
        anchor.set_download(name);
        anchor.click();
    }
}

/// Offers a text as a download.
pub fn save(name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options);
    if let Ok(address) = blob.and_then(|blob| Url::create_object_url_with_blob(&blob)) {
        save_address(name, &address);
        set_timeout(move || drop(Url::revoke_object_url(&address)), Duration::from_secs(60));
    }
}

/// Whether the browser let the text be copied.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
