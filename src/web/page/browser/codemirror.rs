//! Both directions between the page and its editor, which is `www/editor`.

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

use crate::playground::editing::{self, Range};
use crate::syntax::highlight;

#[wasm_bindgen]
extern "C" {
    /// The class `Editor` of `www/editor/editor.js`, which documents its methods.
    #[derive(Clone)]
    pub type CodeMirror;

    /// Defined in `www/boot.js`.
    #[wasm_bindgen(js_namespace = mpnlHost, js_name = createEditor)]
    pub fn create(host: &HtmlElement, on_change: &JsValue) -> CodeMirror;

    /// Shows another text, with a history of its own.
    #[wasm_bindgen(method)]
    pub fn load(this: &CodeMirror, text: &str);

    /// Shows a list of [`editing::Problem`].
    #[wasm_bindgen(method, js_name = showProblems)]
    pub fn show_problems(this: &CodeMirror, problems: JsValue);

    /// Tints a list of [`editing::Token`], and scrolls to the first.
    #[wasm_bindgen(method, js_name = showMarks)]
    pub fn show_marks(this: &CodeMirror, marks: JsValue);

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

/// A value as the editor takes it.
pub fn plain(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}

/// The coloured tokens of `text` between two offsets. It serves the editor, and is no API.
#[wasm_bindgen(js_name = editorTokens, unchecked_return_type = "any")]
pub fn tokens(text: &str, from: usize, to: usize) -> JsValue {
    plain(&editing::tokens(text, &highlight(text), Range { from, to }))
}

/// The bracket beside the caret, with its partner. It serves the editor, and is no API.
#[wasm_bindgen(js_name = editorBrackets, unchecked_return_type = "any")]
pub fn brackets(text: &str, caret: usize) -> JsValue {
    plain(&editing::brackets(text, &highlight(text), caret))
}
