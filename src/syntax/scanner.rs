//! Reduces the many spellings of an operator to one symbol, and drops what is only typography.

use super::spelling::{self, Command};
use super::{Comparison, Diagnostic, Length, MAX_TEXT_BYTES, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Diamond,
    Box,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A name: as written, or with its place among the respelt names.
    Word(Option<u32>),
    /// Digits. The value saturates.
    Number(Length),
    Truth(bool),
    Pi,
    Len,
    Let,
    Not,
    /// A `~` that may be a negation or LaTeX's space.
    Tilde,
    And,
    Or,
    Implies,
    Iff,
    /// A diamond or box, with its subscript.
    Modal(Shape, Option<char>),
    Open(Bracket),
    Close(Bracket),
    Compare(Comparison),
    Unequal,
    Define,
    Semicolon,
    Overline,
    Caret,
    Minus,
    Plus,
    Times,
    Comma,
    Dot,
    Colon,
    ForAll,
    Exists,
    ImpliedBy,
    Xor,
    Next,
    Turnstile,
    Unknown,
    /// Struck out once it proved to be typography.
    Blank,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Placed {
    pub symbol: Symbol,
    pub start: u32,
    pub end: u32,
}

/// The symbols of a text.
pub struct Scanned<'a> {
    pub text: &'a str,
    pub(super) symbols: Vec<Placed>,
    pub(super) respelt: Vec<String>,
    pub(super) comments: Vec<Span>,
}

impl Scanned<'_> {
    pub fn symbol(&self, index: usize) -> Symbol {
        self.symbols.get(index).map_or(Symbol::End, |placed| placed.symbol)
    }

    /// The bytes of a symbol; past the last one, the empty span after it.
    pub fn span(&self, index: usize) -> Span {
        let end = self.symbols.last().map_or(0, |last| last.end as usize);
        self.symbols.get(index).map_or(end..end, |placed| placed.start as usize..placed.end as usize)
    }

    /// The bytes from the symbol `first` to the symbol `last`.
    pub fn spanning(&self, first: usize, last: usize) -> Span {
        self.span(first).start..self.span(last).end
    }

    pub fn written(&self, index: usize) -> &str {
        &self.text[self.span(index)]
    }

    /// The name at `index` in its one canonical spelling, or nothing if that is no word.
    pub fn name(&self, index: usize) -> &str {
        match self.symbol(index) {
            Symbol::Word(Some(place)) => &self.respelt[place as usize],
            Symbol::Word(None) => self.written(index),
            _ => "",
        }
    }
}

pub fn scan(text: &str) -> Result<Scanned<'_>, Diagnostic> {
    if text.len() > MAX_TEXT_BYTES {
        let message = format!("the text is longer than the limit of {} MiB", MAX_TEXT_BYTES >> 20);
        return Err(Diagnostic::new(0..0, message, "name repeated parts with `let`"));
    }
    let symbols = Vec::with_capacity(text.len().min(4096) / 2);
    let out = Scanned { text, symbols, respelt: Vec::new(), comments: Vec::new() };
    let mut scanner = Scanner { out, at: 0, start: 0, groups: Vec::new(), connectives: 0, typography: <_>::default() };
    while let Some(c) = scanner.peek() {
        scanner.start = scanner.at;
        scanner.step(c);
    }
    Ok(scanner.finish())
}

/// An open `{`.
struct Group {
    /// The place of its `Open` symbol.
    index: usize,
    /// How many connectives came before it, or nothing for the argument of a font command.
    connectives: Option<usize>,
}

/// What the text has shown of LaTeX so far.
#[derive(Default)]
pub(super) struct Typography {
    latex: bool,
    /// Inside an environment where `&` aligns.
    aligned: bool,
    /// The last symbol is a diamond or box, and a `_` has followed it.
    pub subscript: bool,
}

pub(super) struct Scanner<'a> {
    pub out: Scanned<'a>,
    pub at: usize,
    /// Where the symbol being read began.
    pub start: usize,
    groups: Vec<Group>,
    connectives: usize,
    pub typography: Typography,
}

impl<'a> Scanner<'a> {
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

    pub fn bump(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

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

    pub fn push(&mut self, symbol: Symbol) {
        self.connectives += usize::from(is_connective(symbol));
        self.typography.subscript = false;
        self.out.symbols.push(Placed { symbol, start: self.start as u32, end: self.at as u32 });
    }

    fn step(&mut self, c: char) {
        if c.is_whitespace() || matches!(c, '$' | '`') {
            return self.bump();
        }
        if self.side(c) || self.number(c) || self.word(c) {
            return;
        }
        if let Some(symbol) = self.plain_modality() {
            return self.push(symbol);
        }
        self.bump();
        match c {
            '\\' => self.backslash(),
            '{' => self.open_group(Some(self.connectives)),
            '}' => self.close_group(),
            '/' if self.eat("/") => self.line_comment(),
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

    /// Adds a symbol that has no characters of its own.
    pub fn push_marker(&mut self, symbol: Symbol) {
        self.out.symbols.push(Placed { symbol, start: self.start as u32, end: self.start as u32 });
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
        let mut any = |tails: &[&str]| tails.iter().any(|tail| self.eat(tail));
        match c {
            '(' => Symbol::Open(Bracket::Round),
            ')' => Symbol::Close(Bracket::Round),
            '[' if any(&["]"]) => Symbol::Modal(Shape::Box, None),
            '[' => Symbol::Open(Bracket::Square),
            ']' => Symbol::Close(Bracket::Square),
            '&' if any(&["amp;", "lt;", "gt;", "nbsp;"]) => Symbol::Unknown,
            '&' if any(&["&"]) => Symbol::And,
            '&' => Symbol::And,
            '|' if any(&["=", "- "]) => Symbol::Turnstile,
            '|' if any(&["|"]) => Symbol::Or,
            '|' => Symbol::Or,
            '!' | '~' | '/' | '¬' if any(&["="]) => Symbol::Unequal,
            '!' => Symbol::Not,
            '~' => Symbol::Tilde,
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
        self.at += rest.find(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).unwrap_or(rest.len());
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

    fn backslash(&mut self) {
        if self.eat("/") {
            return self.push(Symbol::Or);
        }
        self.typography.latex = true;
        // Text copied from a string literal has its backslashes doubled.
        let doubled = self.rest().strip_prefix('\\').and_then(|rest| spelling::latex_command(command_name(rest)));
        self.at += usize::from(doubled.is_some());
        let name = command_name(self.rest());
        if name.is_empty() {
            let escaped = self.peek();
            self.bump();
            return match escaped {
                Some(',' | ';' | ':' | '!' | '>' | '(' | ')' | '[' | ']' | '\\') => {}
                Some(c) if c.is_whitespace() => {}
                Some('&') => self.push(Symbol::And),
                Some('{') => self.push(Symbol::Open(Bracket::Curly)),
                Some('}') => self.push(Symbol::Close(Bracket::Curly)),
                _ => self.push(Symbol::Unknown),
            };
        }
        self.at += name.len();
        match spelling::latex_command(name) {
            Some(Command::Symbol(Symbol::Not)) if self.eat("=") => self.push(Symbol::Unequal),
            Some(Command::Symbol(symbol)) => self.push(symbol),
            Some(Command::Letter(letter)) => self.finish_word(letter.into()),
            Some(Command::Len(comparison)) => {
                self.push(Symbol::Len);
                self.start = self.at;
                comparison.into_iter().for_each(|comparison| self.push(Symbol::Compare(comparison)));
            }
            Some(Command::Font) if self.eat("{") || self.eat(" {") => self.open_group(None),
            Some(Command::Size) => _ = self.eat("."),
            Some(Command::Font | Command::Blank) => {}
            Some(Command::BlankWithArgument) => self.skip_argument(name),
            None => self.push(Symbol::Unknown),
        }
    }

    fn skip_argument(&mut self, command: &str) {
        self.eat("*");
        let argument = self.rest().strip_prefix('{').and_then(|rest| rest.find(['{', '}']).map(|end| &rest[..=end]));
        let Some(argument) = argument.and_then(|argument| argument.strip_suffix('}')) else {
            return self.push(Symbol::Unknown);
        };
        self.at += argument.len() + 2;
        if command == "begin" {
            self.typography.aligned |= ["align", "array", "split"].iter().any(|kind| argument.contains(kind));
            if argument == "array" {
                self.skip_argument("columns");
            }
        }
    }

    fn open_group(&mut self, connectives: Option<usize>) {
        self.groups.push(Group { index: self.out.symbols.len(), connectives });
        let subscript = self.typography.subscript;
        self.push(Symbol::Open(Bracket::Curly));
        self.typography.subscript = subscript;
    }

    /// Braces around a connective are brackets. Any others are typography, as in `len_{<3}`.
    fn close_group(&mut self) {
        let typography = |group: &Group| group.connectives.is_none_or(|before| before == self.connectives);
        let Some(group) = self.groups.pop().filter(typography) else {
            return self.push(Symbol::Close(Bracket::Curly));
        };
        let (open, last) = (group.index, self.out.symbols.len() - 1);
        if open == last {
            self.out.symbols.pop();
        } else {
            // The contents take over the braces' bytes, so that a span holds both braces or neither.
            self.pin_name(last);
            self.out.symbols[open].symbol = Symbol::Blank;
            self.out.symbols[last].end = self.at as u32;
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
            if let Some(keyword) = spelling::keyword(self.out.name(index)) {
                self.out.symbols[index].symbol = keyword;
            }
        }
        self.out.symbols.retain(|placed| placed.symbol != Symbol::Blank);
        self.settle_tildes();
        // The full stop or comma of the sentence from which the formula was copied.
        self.out.symbols.pop_if(|last| matches!(last.symbol, Symbol::Dot | Symbol::Comma));
        self.out
    }

    /// Makes each `~` a negation or a space. One that could be either stays, and is reported.
    fn settle_tildes(&mut self) {
        let out = &mut self.out;
        let tildes: Vec<_> = (0..out.symbols.len()).filter(|&index| out.symbol(index) == Symbol::Tilde).collect();
        if tildes.is_empty() {
            return;
        }
        let is_command = |out: &Scanned, index| out.written(index).starts_with('\\') && out.written(index) != "\\/";
        let negates_nothing = |&index: &usize| {
            let next = out.symbol(index + 1);
            is_connective(next) || matches!(next, Symbol::Close(_) | Symbol::End)
        };
        let spaces = self.typography.latex && tildes.iter().any(negates_nothing);
        let has_neg = (0..out.symbols.len()).any(|index| out.symbol(index) == Symbol::Not && is_command(out, index));
        for index in tildes {
            if spaces {
                out.symbols[index].symbol = Symbol::Blank;
            } else if !has_neg && (index == 0 || !is_command(out, index - 1)) {
                out.symbols[index].symbol = Symbol::Not;
            }
        }
        out.symbols.retain(|placed| placed.symbol != Symbol::Blank);
    }
}

fn is_connective(symbol: Symbol) -> bool {
    matches!(symbol, Symbol::And | Symbol::Or | Symbol::Implies | Symbol::Iff)
}

/// The name of the LaTeX command whose backslash came just before `text`.
pub(super) fn command_name(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}
