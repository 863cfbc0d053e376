//! Completions, help under the pointer, and ready patterns.

use serde::Serialize;

use super::offsets::{Offsets, Range};
use super::problem::Edit;
use crate::question::Language;
use crate::syntax::{Completion, Pattern};

/// The ways to finish what is being typed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Offer {
    /// What has been typed of it.
    pub range: Range,
    /// What could stand there.
    pub items: Vec<Completion>,
}

/// The completions at the caret. Unless the user has asked, they wait for two characters or the start of a modality.
pub fn offer(language: Language, text: &str, caret: usize, is_asked: bool) -> Option<Offer> {
    let mut offsets = Offsets::new(text);
    let mut found = language.completions(text, offsets.byte(caret));
    let typed = &text[found.span.clone()];
    found.items.retain(|item| item.insert.trim_end() != typed);
    let is_due = is_asked || typed.chars().count() > 1 || typed.starts_with(['<', '[']);
    (is_due && !found.items.is_empty()).then(|| Offer { range: offsets.range(&found.span), items: found.items })
}

/// What a token means.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Help {
    /// The token.
    pub range: Range,
    /// The token, or its definition.
    pub title: String,
    /// Its meaning.
    pub text: String,
}

/// Help on the token that has the character at this offset.
pub fn help(language: Language, text: &str, offset: usize) -> Option<Help> {
    let mut offsets = Offsets::new(text);
    let hover = language.hover(text, offsets.byte(offset))?;
    Some(Help { range: offsets.range(&hover.span), title: hover.title, text: hover.text })
}

/// The edit that defines a pattern, with a use of it in a comment, so that the question stays the same.
/// None if the text defines that name already.
pub fn insertion(pattern: &Pattern, text: &str) -> Option<Edit> {
    let mut edit = Edit::new(&pattern.insertion(text)?, &mut Offsets::new(text));
    edit.insert = format!("{}\n// {};\n", edit.insert.trim_end(), pattern.example);
    Some(edit)
}
