//! Both directions between the page and its editor, which is `www/editor`.

use leptos::prelude::*;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

use crate::playground::editing::{self, Range};
use crate::question::Language;

#[wasm_bindgen]
extern "C" {
    /// The class `Editor` of `www/editor/editor.js`, which documents its methods.
    #[derive(Clone)]
    pub type CodeMirror;

    /// Defined in `www/start.js`.
    #[wasm_bindgen(js_namespace = mpnlHost, js_name = createEditor)]
    pub fn create(host: &HtmlElement, on_change: &JsValue) -> CodeMirror;

    /// Shows another text, with a history of its own.
    #[wasm_bindgen(method)]
    pub fn load(this: &CodeMirror, text: &str);

    /// Has the text read in the language of this name.
    #[wasm_bindgen(method, js_name = setLanguage)]
    pub fn set_language(this: &CodeMirror, name: &str);

    /// Shows a list of [`editing::Problem`].
    #[wasm_bindgen(method, js_name = showProblems)]
    pub fn show_problems(this: &CodeMirror, problems: JsValue);

    /// Tints a list of [`editing::Token`], and scrolls to the first.
    #[wasm_bindgen(method, js_name = showMarks)]
    pub fn show_marks(this: &CodeMirror, marks: JsValue);

    /// Shows a list of [`Note`](crate::playground::panels::review::Note) in the margin.
    #[wasm_bindgen(method, js_name = showNotes)]
    pub fn show_notes(this: &CodeMirror, notes: JsValue);

    /// Types over the selection.
    #[wasm_bindgen(method)]
    pub fn insert(this: &CodeMirror, text: &str);

    /// Makes an [`editing::Edit`] as one step that can be undone.
    #[wasm_bindgen(method)]
    pub fn apply(this: &CodeMirror, edit: JsValue);

    /// Puts the caret at an offset.
    #[wasm_bindgen(method, js_name = goTo)]
    pub fn go_to(this: &CodeMirror, offset: usize);

    /// Ends its listeners.
    #[wasm_bindgen(method)]
    pub fn destroy(this: &CodeMirror);
}

/// The editor, once its element is on the page.
#[derive(Clone, Copy)]
pub struct Handle(pub RwSignal<Option<CodeMirror>, LocalStorage>);

impl Handle {
    /// Does something with the editor, if it is there.
    pub fn with(self, act: impl FnOnce(&CodeMirror)) {
        if let Some(editor) = self.0.try_get().flatten() {
            act(&editor);
        }
    }
}

/// A value as the editor takes it.
pub fn plain(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}

fn named(language: &str) -> Language {
    Language::named(language).unwrap_or_default()
}

/// The coloured tokens of `text` between two offsets. It serves the editor, and is no API.
#[wasm_bindgen(js_name = editorTokens)]
pub fn tokens(language: &str, text: &str, from: usize, to: usize) -> JsValue {
    plain(&editing::tokens(text, &named(language).highlight(text), Range { from, to }))
}

/// The bracket beside the caret, with its partner. It serves the editor, and is no API.
#[wasm_bindgen(js_name = editorBrackets)]
pub fn brackets(language: &str, text: &str, caret: usize) -> JsValue {
    plain(&editing::brackets(text, &named(language).highlight(text), caret))
}

/// The completions at the caret. It serves the editor, and is no API.
#[wasm_bindgen(js_name = editorOffer)]
pub fn offer(language: &str, text: &str, caret: usize, is_asked: bool) -> JsValue {
    plain(&editing::offer(named(language), text, caret, is_asked))
}

/// Help on the token at an offset. It serves the editor, and is no API.
#[wasm_bindgen(js_name = editorHelp)]
pub fn help(language: &str, text: &str, offset: usize) -> JsValue {
    plain(&editing::help(named(language), text, offset))
}
