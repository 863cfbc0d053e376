//! What is wrong with a text, where, and how to put it right.

use std::fmt;

use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthStr;

use super::sizes::MAX_NESTING;
use crate::limits::Exhausted;

/// A range of bytes in a text.
pub type Span = std::ops::Range<usize>;

/// How many characters of a long line or name a message shows.
const SHOWN: usize = 40;

/// Why a text is not a formula, or is probably not the one that was meant.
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
    /// A diagnostic that offers no fix.
    #[cold]
    pub(crate) fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: help.into(), fix: None }
    }

    /// Stops a reader whose time is up. It is never shown: the caller looks at the meter, and answers "unknown".
    pub(crate) fn from_limit(_: Exhausted) -> Self {
        Self::new(0..0, "the time limit ran out while the text was read", "allow more time")
    }

    /// A formula is nested too deep here.
    pub(crate) fn too_deep(span: Span) -> Self {
        let message = format!("the formula is nested deeper than the limit of {MAX_NESTING} levels");
        Self::new(span, message, "split it into statements, naming inner parts by letters")
    }

    /// The number here, which is `shown`, is too large for a length.
    pub(crate) fn too_long(span: Span, shown: &str) -> Self {
        Self::new(span, format!("{shown} is above the limit of 10^12"), "choose a coarser unit of time")
    }

    /// This `?` stands in a text that is to be one formula.
    pub(crate) fn needs_number(span: Span) -> Self {
        Self::new(
            span,
            "`?` asks for the tightest bound, and here a number is needed",
            "check the text to find the bound, and write that in its place",
        )
    }

    /// Offers to replace the bytes at fault, if it is sure that this is what was meant.
    pub(crate) fn replace_if(self, is_sure: bool, replacement: impl Into<String>) -> Self {
        if is_sure { self.replace(replacement) } else { self }
    }

    /// Offers to replace the bytes at fault.
    pub(crate) fn replace(self, replacement: impl Into<String>) -> Self {
        let span = self.span.clone();
        self.edit(span, replacement)
    }

    /// Offers to replace other bytes than those at fault.
    pub(crate) fn edit(self, span: Span, replacement: impl Into<String>) -> Self {
        Self { fix: Some(Fix { span, replacement: replacement.into() }), ..self }
    }

    /// The line and the column, in characters, at which the fault starts. Both count from 1.
    pub fn position(&self, text: &str) -> (usize, usize) {
        line_and_column(text, self.span.start)
    }

    /// A report for a terminal, with the fault underlined. `origin` names the text, as a file name does.
    pub fn render(&self, text: &str, origin: &str) -> String {
        self.render_as("error", text, origin)
    }

    /// Like [`render`](Self::render), under another heading, such as "warning".
    #[doc(hidden)]
    pub fn render_as(&self, heading: &str, text: &str, origin: &str) -> String {
        let (line, column) = self.position(text);
        let before = last_line(&text[..self.span.start]);
        let hidden = (column - 1).saturating_sub(SHOWN);
        let mut lead = String::from(if hidden > 0 { "…" } else { "" });
        lead.extend(before.chars().skip(hidden).map(printable));
        let rest = text[self.span.start..].split(['\n', '\r']).next().unwrap_or_default();
        let marked: String = rest[..rest.len().min(self.span.len())].chars().take(SHOWN).map(printable).collect();
        format!(
            "{heading}: {}\n  --> {origin}:{line}:{column}\n   | {lead}{}\n   | {}{}\n  help: {}",
            self.message,
            shorten(rest),
            " ".repeat(lead.width()),
            "^".repeat(marked.width().max(1)),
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

/// Finds the lines and columns of many bytes. In ascending order, they cost one pass over the text together.
pub struct Lines<'a> {
    text: &'a str,
    offset: usize,
    position: (usize, usize),
    utf16: usize,
}

impl<'a> Lines<'a> {
    /// Starts at the first byte.
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, position: (1, 1), utf16: 0 }
    }

    /// The line and the column of a byte, as [`line_and_column`] gives them.
    pub fn position(&mut self, offset: usize) -> (usize, usize) {
        self.go_to(offset);
        self.position
    }

    /// The index of a byte in a JavaScript string.
    pub fn utf16(&mut self, offset: usize) -> usize {
        self.go_to(offset);
        self.utf16
    }

    fn go_to(&mut self, offset: usize) {
        if offset < self.offset {
            *self = Self::new(self.text);
        }
        let mut after_return = self.text[..self.offset].ends_with('\r');
        for c in self.text[self.offset..offset].chars() {
            match c {
                '\n' if after_return => {}
                '\n' | '\r' => self.position = (self.position.0 + 1, 1),
                _ => self.position.1 += 1,
            }
            after_return = c == '\r';
            self.utf16 += c.len_utf16();
        }
        self.offset = offset;
    }
}

/// A number with its noun, which takes an `s` unless the number is 1.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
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
