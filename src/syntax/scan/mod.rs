//! Reduces the many spellings of an operator to one symbol, and drops what is only typography.

mod cursor;
mod latex;
mod ltl;
mod names;
pub mod spelling;
mod symbol;

use self::cursor::Scanner;
pub use self::symbol::{Bracket, Scanned, Shape, Symbol};
use super::diagnostic::Diagnostic;
use super::formula::{Comparison, Length};
use super::language::Language;
use super::sizes::MAX_TEXT_BYTES;
use crate::limits::Meter;

const LINE_BREAKS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

/// The symbols of a text of MPNL. It fails only if the text is too long.
pub fn scan(text: &str) -> Result<Scanned<'_>, Diagnostic> {
    scan_as(text, Language::Mpnl)
}

/// Like [`scan`], for any language. In LTL, diamonds and boxes have no direction: the `r` of `[] r` is a letter.
pub fn scan_as(text: &str, language: Language) -> Result<Scanned<'_>, Diagnostic> {
    scan_within(text, language, &Meter::unlimited())
}

/// Like [`scan_as`], and fails once the meter's time is up.
pub fn scan_within<'a>(text: &'a str, language: Language, meter: &Meter) -> Result<Scanned<'a>, Diagnostic> {
    if text.len() > MAX_TEXT_BYTES {
        let message = format!("the text is longer than the limit of {} MiB", MAX_TEXT_BYTES >> 20);
        return Err(Diagnostic::new(0..0, message, "name repeated parts with `let`"));
    }
    let symbols = Vec::with_capacity(text.len().min(4096) / 2);
    let out = Scanned { text, language, symbols, respelt: Vec::new(), comments: Vec::new() };
    let mut scanner = Scanner { out, at: 0, start: 0, groups: Vec::new(), connectives: 0, typography: <_>::default() };
    while let Some(c) = scanner.peek() {
        meter.charge(1).map_err(Diagnostic::from_limit)?;
        scanner.start = scanner.at;
        scanner.step(c);
    }
    Ok(scanner.finish())
}

impl<'a> Scanner<'a> {
    fn step(&mut self, c: char) {
        let directed = !self.out.language.is_ltl();
        if c.is_whitespace() || matches!(c, '$' | '`') {
            return self.bump();
        }
        if self.falsum() || directed && self.side(c) || !directed && self.quoted(c) || self.number(c) || self.word(c) {
            return;
        }
        if directed && let Some(symbol) = self.plain_modality() {
            return self.push(symbol);
        }
        self.bump();
        match c {
            '\\' => self.backslash(),
            '{' => self.open_group(Some(self.connectives)),
            '}' => self.close_group(),
            '/' if self.eat("/") => self.line_comment(),
            '#' => self.line_comment(),
            '%' if self.typography.latex || self.out.symbols.is_empty() => self.line_comment(),
            '/' if self.eat("*") => self.block_comment(),
            '&' if self.typography.aligned => {}
            '⁻' => {
                self.push_marker(Symbol::Caret);
                self.push(Symbol::Minus);
            }
            _ => {
                let symbol = self.operator(c);
                self.push(symbol);
            }
        }
    }

    /// Reads `_|_`, unless a name goes on at either end.
    fn falsum(&mut self) -> bool {
        let goes_on =
            |c: char| unicode_ident::is_xid_continue(c) || spelling::from_subscript(c).is_some() || "'′{".contains(c);
        let found =
            self.rest().strip_prefix("_|_").is_some_and(|rest| !rest.starts_with(goes_on)) && !self.follows_word();
        if found {
            self.at += "_|_".len();
            self.push(Symbol::Truth(false));
        }
        found
    }

    /// The commonest tokens, read in one go.
    fn plain_modality(&mut self) -> Option<Symbol> {
        let symbol = match *self.rest().as_bytes() {
            [b'<', side @ (b'r' | b'l' | b'G'), b'>', ..] => Symbol::Modal(Shape::Diamond, Some(side.into())),
            [b'[', side @ (b'r' | b'l' | b'G'), b']', ..] => Symbol::Modal(Shape::Box, Some(side.into())),
            _ => return None,
        };
        self.at += 3;
        Some(symbol)
    }

    /// The operator that starts with `c`, which has been read.
    fn operator(&mut self, c: char) -> Symbol {
        let is_ltl = self.out.language.is_ltl();
        let mut any = |tails: &[&str]| tails.iter().any(|tail| self.eat(tail));
        match c {
            '(' => Symbol::Open(Bracket::Round),
            ')' => Symbol::Close(Bracket::Round),
            '[' if any(&["]"]) => Symbol::Modal(Shape::Box, None),
            '[' => Symbol::Open(Bracket::Square),
            ']' => Symbol::Close(Bracket::Square),
            '&' if any(&["amp;", "lt;", "gt;", "nbsp;", "#"]) => Symbol::Unknown,
            '&' if any(&["&"]) => Symbol::And,
            '&' => Symbol::And,
            '|' if any(&["=", "- "]) => Symbol::Turnstile,
            '|' if any(&["|"]) => Symbol::Or,
            '|' => Symbol::Or,
            '!' | '~' | '/' | '¬' if any(&["="]) => Symbol::Unequal,
            '!' => Symbol::Not,
            '~' if is_ltl && any(&[">"]) => Symbol::LeadsTo,
            '~' => Symbol::Tilde,
            '?' => Symbol::Sought,
            '/' if any(&["\\"]) => Symbol::And,
            '-' if any(&[">", "->", "-->"]) => Symbol::Implies,
            '-' => Symbol::Minus,
            '=' if any(&[">", "=>"]) => Symbol::Implies,
            '=' if any(&["\u{338}", "/="]) => Symbol::Unequal,
            '=' if any(&["==", "="]) => Symbol::Compare(Comparison::Equal),
            '=' => Symbol::Compare(Comparison::Equal),
            '<' if any(&["->", "=>", "-->", "==>"]) => Symbol::Iff,
            '<' if any(&["="]) => Symbol::Compare(Comparison::AtMost),
            '<' if any(&[">"]) => Symbol::Modal(Shape::Diamond, None),
            '<' => Symbol::Compare(Comparison::Less),
            '>' if any(&["="]) => Symbol::Compare(Comparison::AtLeast),
            '>' => Symbol::Compare(Comparison::Greater),
            ':' if any(&["="]) => Symbol::Define,
            ':' => Symbol::Colon,
            ';' => Symbol::Semicolon,
            '^' => Symbol::Caret,
            '+' => Symbol::Plus,
            '*' => Symbol::Times,
            ',' => Symbol::Comma,
            '/' => Symbol::Slash,
            '.' if any(&["."]) => Symbol::Dots,
            '.' => Symbol::Dot,
            _ => spelling::unicode_operator(c).unwrap_or(Symbol::Unknown),
        }
    }

    fn number(&mut self, first: char) -> bool {
        let raised = spelling::from_superscript(first).is_some();
        let digit = |c| {
            let plain = if raised { spelling::from_superscript(c)? } else { spelling::from_subscript(c).unwrap_or(c) };
            plain.to_digit(10)
        };
        if digit(first).is_none() || spelling::from_subscript(first).is_some() && self.follows_word() {
            return false;
        }
        if raised && !self.out.text[..self.start].ends_with('⁻') {
            self.push_marker(Symbol::Caret);
        }
        let mut value: Length = 0;
        while let Some(digit) = self.peek().and_then(digit) {
            value = value.saturating_mul(10).saturating_add(digit.into());
            self.bump();
            self.at += usize::from(matches!(self.rest().as_bytes(), [b'_', b'0'..=b'9', ..]));
        }
        self.push(Symbol::Number(value));
        true
    }

    fn line_comment(&mut self) {
        let rest = self.rest();
        self.at += rest.find(LINE_BREAKS).unwrap_or(rest.len());
        self.out.comments.push(self.start..self.at);
    }

    fn block_comment(&mut self) {
        if let Some(length) = self.rest().find("*/") {
            self.at += length + 2;
            self.out.comments.push(self.start..self.at);
        } else {
            self.at = self.out.text.len();
            self.push(Symbol::Unknown);
        }
    }

    fn finish(mut self) -> Scanned<'a> {
        let mut blank_start = None;
        for index in 0..self.out.symbols.len() {
            let placed = self.out.symbols[index];
            if placed.symbol == Symbol::Blank {
                blank_start = blank_start.or(Some(placed.start));
                continue;
            }
            if let Some(start) = blank_start.take() {
                self.pin_name(index);
                self.out.symbols[index].start = start;
            }
            if let Some(keyword) = spelling::keyword(self.out.bare_name(index)) {
                self.out.symbols[index].symbol = keyword;
            }
        }
        self.out.symbols.retain(|placed| placed.symbol != Symbol::Blank);
        self.settle_tildes();
        // The full stop or comma of the sentence from which the formula was copied.
        self.out.symbols.pop_if(|last| matches!(last.symbol, Symbol::Dot | Symbol::Comma));
        self.mark_lines();
        if self.out.language.is_ltl() {
            self.join_ltl_names();
        }
        self.out
    }

    fn mark_lines(&mut self) {
        let mut previous_end = 0;
        for placed in &mut self.out.symbols {
            let gap = self.out.text.get(previous_end..placed.start as usize).unwrap_or_default();
            placed.starts_line = gap.contains(LINE_BREAKS);
            previous_end = placed.end as usize;
        }
    }
}
