//! Buttons that move text in and out of the page.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlInputElement;

use super::controls::Button;
use crate::playground::link::{View, length_warning};
use crate::playground::wording::displayed;
use crate::web::page::browser::desk::Desk;
use crate::web::page::browser::{address, files};
use crate::web::page::state::Messages;

/// A button that opens a file. If `on_read` refuses its name and bytes, the page says why and nothing changes.
#[component]
pub fn Opener(
    label: &'static str,
    #[prop(into)] on_read: Callback<(String, Vec<u8>), Result<(), String>>,
) -> impl IntoView {
    let messages = Messages::of_page();
    let open = move |event| {
        let input: HtmlInputElement = event_target(&event);
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        spawn_local(async move {
            messages.notice.set(String::new());
            let outcome = files::read(&file)
                .await
                .and_then(|bytes| untrack(|| on_read.try_run((file.name(), bytes))).unwrap_or(Ok(())));
            messages.warn(outcome.err().map(|cause| files::refusal(&file.name(), &cause)));
            input.set_value("");
        });
    };
    view! { <label class="button">{label} <input class="unseen" type="file" on:change=open /></label> }
}

/// Copies texts, and is lit for a moment afterwards. Where the browser forbids that, the text is shown instead.
#[derive(Clone, Copy)]
struct Clipboard {
    is_lit: RwSignal<bool>,
    messages: Messages,
}

impl Clipboard {
    fn new() -> Self {
        Self { is_lit: RwSignal::new(false), messages: Messages::of_page() }
    }

    fn copy(self, text: String) {
        spawn_local(async move {
            if !files::copy(&text).await {
                let text = displayed(&text);
                return self
                    .messages
                    .warn(format!("The browser does not allow copying here. Copy this by hand: {text}"));
            }
            self.is_lit.try_set(true);
            self.messages.announce("Copied.");
            set_timeout(move || _ = self.is_lit.try_set(false), Duration::from_secs(2));
        });
    }
}

#[component]
fn CopyButton(label: &'static str, clipboard: Clipboard, #[prop(into)] on_press: Callback<()>) -> impl IntoView {
    view! {
        <span class="copier">
            <Button on_press>{label}</Button>
            {move || clipboard.is_lit.get().then(|| view! { <span class="copied" aria-hidden="true">"Copied"</span> })}
        </span>
    }
}

/// A button that copies a text.
#[component]
pub fn Copier(label: &'static str, #[prop(into)] text: Signal<String>) -> impl IntoView {
    let clipboard = Clipboard::new();
    view! { <CopyButton label clipboard on_press=move || clipboard.copy(text.get()) /> }
}

/// A button that copies the link to a view, and warns if that is too long to be sure to arrive.
#[component]
pub fn LinkCopier(label: &'static str, #[prop(into)] to: Signal<View>) -> impl IntoView {
    let (clipboard, desk) = (Clipboard::new(), Desk::new());
    let copy = move || {
        desk.encode(&to.get(), move |fragment| {
            let link = address::with_fragment(&fragment);
            clipboard.messages.warn(length_warning(link.len()));
            clipboard.copy(link);
        });
    };
    view! { <CopyButton label clipboard on_press=copy /> }
}

/// The link to a view, kept up to date. It is empty while a worker packs it.
pub fn link_to(view: impl Fn() -> View + 'static) -> Signal<String> {
    let (link, desk) = (RwSignal::new(String::new()), Desk::new());
    Effect::new(move || {
        link.set(String::new());
        desk.encode(&view(), move |fragment| link.set(address::with_fragment(&fragment)));
    });
    link.into()
}
