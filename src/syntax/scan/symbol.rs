//! The symbols to which every spelling is reduced, and a text as a list of them.

use super::ltl::QUOTES;
use crate::syntax::diagnostic::Span;
use crate::syntax::formula::{Comparison, Length};
use crate::syntax::language::Language;

/// The kind of a bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// `( )`
    Round,
    /// `[ ]`
    Square,
    /// `{ }`
    Curly,
}

impl Bracket {
    /// The character that closes it.
    pub fn closer(self) -> &'static str {
        match self {
            Self::Round => ")",
            Self::Square => "]",
            Self::Curly => "}",
        }
    }
}

/// Whether a modality says "some" or "every".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Some.
    Diamond,
    /// Every.
    Box,
}

impl Shape {
    /// The modality of this shape with this name, in ASCII.
    pub fn around(self, name: &str) -> String {
        if self == Self::Diamond { format!("<{name}>") } else { format!("[{name}]") }
    }
}

/// What a few characters stand for, however they are spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A name: as written, or with its place among the respelt names.
    Word(Option<u32>),
    /// Digits. The value saturates.
    Number(Length),
    /// `true` or `false`.
    Truth(bool),
    /// `pi`
    Pi,
    /// `len`
    Len,
    /// `let`
    Let,
    /// `!`
    Not,
    /// A `~` that may be a negation or LaTeX's space.
    Tilde,
    /// `&`
    And,
    /// `|`
    Or,
    /// `->`
    Implies,
    /// `<->`
    Iff,
    /// A diamond or box, with its subscript.
    Modal(Shape, Option<char>),
    /// An opening bracket.
    Open(Bracket),
    /// A closing bracket.
    Close(Bracket),
    /// `<`, `<=`, `=`, `>=` or `>`. `<` and `>` also enclose a diamond.
    Compare(Comparison),
    /// `!=`
    Unequal,
    /// `:=`
    Define,
    /// `;`
    Semicolon,
    /// The bar of an inverse, as in `\bar{A}`.
    Overline,
    /// `^`, or the start of a superscript.
    Caret,
    /// `-`, which subtracts or negates.
    Minus,
    /// `+`
    Plus,
    /// `*`
    Times,
    /// `/`
    Slash,
    /// `,`
    Comma,
    /// `.`
    Dot,
    /// The `..` of a range.
    Dots,
    /// `∈`
    In,
    /// `∉`
    NotIn,
    /// `∞`
    Infinity,
    /// `:`
    Colon,
    /// `∀`
    ForAll,
    /// `∃`
    Exists,
    /// `←`
    ImpliedBy,
    /// `⊕`
    Xor,
    /// LTL's `~>`.
    LeadsTo,
    /// `?`, the number that is sought.
    Sought,
    /// LTL's `○`.
    Next,
    /// `|=`
    Turnstile,
    /// Characters that mean nothing.
    Unknown,
    /// Struck out once it proved to be typography.
    Blank,
    /// The end of the text.
    End,
}

impl Symbol {
    /// Whether it joins two formulas.
    pub fn is_connective(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Implies | Self::Iff)
    }
}

/// A symbol with its bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placed {
    /// What it stands for.
    pub symbol: Symbol,
    /// Its first byte.
    pub start: u32,
    /// The byte after it.
    pub end: u32,
    /// Whether a line break comes between it and the symbol before.
    pub starts_line: bool,
}

/// The symbols of a text.
pub struct Scanned<'a> {
    /// The text that was scanned.
    pub text: &'a str,
    /// The language that it was scanned as.
    pub language: Language,
    pub(super) symbols: Vec<Placed>,
    pub(super) respelt: Vec<String>,
    /// The bytes of each comment, in order.
    pub comments: Vec<Span>,
}

impl Scanned<'_> {
    /// How many symbols there are.
    pub fn count(&self) -> usize {
        self.symbols.len()
    }

    /// Whether a line break comes between the symbol at `index` and the one before it.
    pub fn starts_line(&self, index: usize) -> bool {
        self.symbols.get(index).is_some_and(|placed| placed.starts_line)
    }

    /// Whether nothing comes between the symbol at `index` and the one before it.
    pub fn touches(&self, index: usize) -> bool {
        index > 0 && self.span(index - 1).end == self.span(index).start
    }

    /// Whether some name is spelt in another way than plain ASCII.
    pub fn has_foreign_names(&self) -> bool {
        self.respelt.iter().any(|name| !name.is_ascii())
    }

    /// The symbol at `index`, which is `End` past the last one.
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

    /// The symbol as the user wrote it.
    pub fn written(&self, index: usize) -> &str {
        &self.text[self.span(index)]
    }

    /// The name at `index`, unless it is in quotes, which keep it from being an operator.
    pub fn bare_name(&self, index: usize) -> &str {
        let is_quoted = matches!(self.symbol(index), Symbol::Word(Some(_))) && self.written(index).starts_with(QUOTES);
        if is_quoted { "" } else { self.name(index) }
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
