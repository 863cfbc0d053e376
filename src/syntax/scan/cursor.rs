//! The scanner's place in the text, and the symbols that it has found.

use super::spelling;
use super::symbol::{Placed, Scanned, Symbol};

/// An open `{`.
pub(super) struct Group {
    /// The place of its `Open` symbol.
    pub index: usize,
    /// How many connectives came before it, or nothing for the argument of a font command.
    pub connectives: Option<usize>,
}

/// What the text has shown of LaTeX so far.
#[derive(Default)]
pub(super) struct Typography {
    /// A command has occurred, so `%` starts a comment.
    pub latex: bool,
    /// Inside an environment where `&` aligns.
    pub aligned: bool,
    /// The last symbol is a diamond or box, and a `_` has followed it.
    pub subscript: bool,
}

/// Turns characters into symbols.
pub(super) struct Scanner<'a> {
    /// The symbols so far.
    pub out: Scanned<'a>,
    /// The next byte.
    pub at: usize,
    /// Where the symbol being read began.
    pub start: usize,
    /// The braces that are open.
    pub groups: Vec<Group>,
    /// How many connectives it has found.
    pub connectives: usize,
    /// What the text has shown of LaTeX.
    pub typography: Typography,
}

impl<'a> Scanner<'a> {
    /// The text that is still to be read.
    pub fn rest(&self) -> &'a str {
        &self.out.text[self.at..]
    }

    /// The next visible character, with look-alikes made plain.
    pub fn peek(&mut self) -> Option<char> {
        loop {
            let c = self.rest().chars().next()?;
            if c.is_ascii() {
                return Some(c);
            }
            if !spelling::is_invisible(c) {
                return Some(spelling::plain(c));
            }
            self.bump();
        }
    }

    /// Passes one character.
    pub fn bump(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    /// Passes these characters, if they come next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let before = self.at;
        for c in expected.chars() {
            if self.peek() != Some(c) {
                self.at = before;
                return false;
            }
            self.bump();
        }
        true
    }

    /// Adds the symbol that has just been read.
    pub fn push(&mut self, symbol: Symbol) {
        self.connectives += usize::from(symbol.is_connective());
        self.typography.subscript = false;
        self.out.symbols.push(Placed { symbol, start: self.start as u32, end: self.at as u32, starts_line: false });
    }

    /// Adds a symbol that has no characters of its own.
    pub fn push_marker(&mut self, symbol: Symbol) {
        self.out.symbols.push(Placed { symbol, start: self.start as u32, end: self.start as u32, starts_line: false });
    }

    /// Stores the name at `index`, so that its span may grow.
    pub fn pin_name(&mut self, index: usize) {
        if self.out.symbol(index) == Symbol::Word(None) {
            self.out.respelt.push(self.out.written(index).to_owned());
            self.out.symbols[index].symbol = Symbol::Word(Some(self.out.respelt.len() as u32 - 1));
        }
    }
}
