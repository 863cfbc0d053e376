//! What is wrong with a text, where, and how to put it right.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A range of bytes in a text.
pub type Span = std::ops::Range<usize>;

/// How many characters of a long line or name a message shows.
const SHOWN: usize = 40;

/// Why a text is not a formula.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The bytes at fault. The span is empty where something is missing.
    pub span: Span,
    /// What is wrong, or what was expected.
    pub message: String,
    /// What to write instead.
    pub help: String,
    /// The likely fix as an edit, if there is one.
    pub fix: Option<Fix>,
}

/// An edit to a text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fix {
    /// The bytes to replace.
    pub span: Span,
    /// What goes in their place.
    pub replacement: String,
}

impl Fix {
    /// The text after the edit. `text` must be the one that was parsed.
    pub fn apply(&self, text: &str) -> String {
        [&text[..self.span.start], &self.replacement, &text[self.span.end..]].concat()
    }
}

impl Diagnostic {
    #[cold]
    pub(crate) fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: help.into(), fix: None }
    }

    /// Offers to replace the bytes at fault.
    pub(crate) fn replace(self, replacement: impl Into<String>) -> Self {
        let span = self.span.clone();
        self.edit(span, replacement)
    }

    pub(crate) fn edit(self, span: Span, replacement: impl Into<String>) -> Self {
        Self { fix: Some(Fix { span, replacement: replacement.into() }), ..self }
    }

    /// The line and the column, in characters, at which the fault starts. Both count from 1.
    pub fn position(&self, text: &str) -> (usize, usize) {
        line_and_column(text, self.span.start)
    }

    /// A report for a terminal, with the fault underlined. `origin` names the text, as a file name does.
    pub fn render(&self, text: &str, origin: &str) -> String {
        let (line, column) = self.position(text);
        let before = last_line(&text[..self.span.start]);
        let hidden = (column - 1).saturating_sub(SHOWN);
        let mut lead = String::from(if hidden > 0 { "…" } else { "" });
        lead.extend(before.chars().skip(hidden).map(printable));
        let rest = text[self.span.start..].split(['\n', '\r']).next().unwrap_or_default();
        let marked = rest[..rest.len().min(self.span.len())].chars().count().clamp(1, SHOWN);
        format!(
            "error: {}\n  --> {origin}:{line}:{column}\n   | {lead}{}\n   | {}{}\n  help: {}",
            self.message,
            shorten(rest),
            " ".repeat(lead.chars().count()),
            "^".repeat(marked),
            self.help,
        )
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}; {}", self.message, self.help)
    }
}

impl std::error::Error for Diagnostic {}

/// The line and the column of a byte. Both count from 1, the column in characters.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    let line = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    (line + 1, last_line(before).chars().count() + 1)
}

/// A piece of the user's text, fit to stand in a message.
pub(crate) fn quote(text: &str) -> String {
    format!("`{}`", shorten(text))
}

fn shorten(text: &str) -> String {
    let mut chars = text.chars();
    let mut short: String = chars.by_ref().take(SHOWN).map(printable).collect();
    short.extend(chars.next().map(|_| '…'));
    short
}

/// Keeps control characters away from the terminal.
fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

fn last_line(text: &str) -> &str {
    text.rsplit(['\n', '\r']).next().unwrap_or_default()
}
