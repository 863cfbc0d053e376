//! Joins symbols into the tokens of the grammar.

use super::modalities::Relation;
use super::scan::{Bracket, Scanned, Shape, Symbol};
use super::{Comparison, Diagnostic, Length, Span, mistakes};

/// The binary connectives, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Connective {
    Iff,
    Implies,
    Or,
    And,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Not,
    Modal(Shape, Relation),
}

/// One comparison of `len`. Without a `Comparison` it is `!=`.
pub type Bound = (Option<Comparison>, Length);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// The name at this symbol.
    Name(usize),
    Truth(bool),
    Pi,
    /// One bound, or two as in `2 < len < 5`.
    Len(Bound, Option<Bound>),
    Prefix(Prefix),
    Infix(Connective),
    Open(Bracket),
    Close(Bracket),
    /// `let name =`, with the name at this symbol.
    Let(usize),
    Semicolon,
    End,
}

pub struct Lexer<'a> {
    pub source: &'a Scanned<'a>,
    /// The next symbol.
    pub at: usize,
    /// Whether `<R>` occurred, which would make `<L>` read as "left".
    pub capital_right: bool,
    /// The first `<L>` or `[L]`.
    pub later: Option<(Span, Shape)>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Scanned<'a>) -> Self {
        Self { source, at: 0, capital_right: false, later: None }
    }

    pub fn peek(&self) -> Symbol {
        self.source.symbol(self.at)
    }

    pub fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.peek() == symbol;
        self.at += usize::from(found);
        found
    }

    /// The bytes from the symbol `first` to the last one read.
    pub fn since(&self, first: usize) -> Span {
        self.source.spanning(first, self.at - 1)
    }

    /// Reads at least one symbol, also when it fails.
    pub fn next_token(&mut self) -> Result<(Token, Span), Diagnostic> {
        let first = self.at;
        let symbol = self.peek();
        self.at += 1;
        let token = match symbol {
            Symbol::Len | Symbol::Word(_) if self.names_length(first) => self.length(first)?,
            Symbol::Number(_) => self.length_after_number(first)?,
            Symbol::Word(_) => Token::Name(first),
            Symbol::Truth(value) => Token::Truth(value),
            Symbol::Pi => Token::Pi,
            Symbol::Not => Token::Prefix(Prefix::Not),
            Symbol::Minus if !matches!(self.peek(), Symbol::Number(_)) => Token::Prefix(Prefix::Not),
            Symbol::And => Token::Infix(Connective::And),
            Symbol::Or => Token::Infix(Connective::Or),
            Symbol::Implies => Token::Infix(Connective::Implies),
            Symbol::Iff => Token::Infix(Connective::Iff),
            Symbol::Modal(shape, side) => self.subscripted(first, shape, side)?,
            Symbol::Compare(Comparison::Less) => self.bracketed(first, Shape::Diamond)?,
            Symbol::Open(Bracket::Square) => self.bracketed(first, Shape::Box)?,
            Symbol::Open(bracket) => Token::Open(bracket),
            Symbol::Close(bracket) => Token::Close(bracket),
            Symbol::Let => self.definition(first)?,
            Symbol::Semicolon => Token::Semicolon,
            Symbol::End => Token::End,
            _ => return Err(mistakes::stray(self.source, first)),
        };
        Ok((token, self.since(first)))
    }

    fn definition(&mut self, first: usize) -> Result<Token, Diagnostic> {
        let help = "a definition reads `let short = len<2;`";
        let name = self.at;
        if !matches!(self.peek(), Symbol::Word(_)) {
            let message = format!("expected a name after `let`, found {}", mistakes::found(self.source, name));
            return Err(Diagnostic::new(self.source.spanning(first, name), message, help));
        }
        self.at += 1;
        if self.eat(Symbol::Compare(Comparison::Equal)) || self.eat(Symbol::Define) {
            return Ok(Token::Let(name));
        }
        let message = format!("expected `=`, found {}", mistakes::found(self.source, self.at));
        let end = self.source.span(name).end;
        Err(Diagnostic::new(self.source.span(self.at), message, help).edit(end..end, " ="))
    }
}
