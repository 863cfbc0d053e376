//! Reads length constraints: `len<3`, `len_{\leq 4}`, `2 < len < 5`, `len = 10^9`.

use super::diagnostic::quote;
use super::lexer::{Bound, Lexer, Token};
use super::scan::{Shape, Symbol};
use super::{Comparison, Diagnostic, Length, MAX_CONSTANT, mistakes};

impl Lexer<'_> {
    /// Whether the symbol is `len`, or a letter such as `length` or `ℓ` that is compared as if it were.
    pub(super) fn names_length(&self, index: usize) -> bool {
        let is_compared = |index| matches!(self.source.symbol(index), Symbol::Compare(_) | Symbol::Unequal);
        self.source.symbol(index) == Symbol::Len
            || (is_compared(index + 1) || index > 0 && is_compared(index - 1) && self.at == index)
                && ["len_", "length", "length_", "l", "l_"]
                    .iter()
                    .any(|name| self.source.name(index).eq_ignore_ascii_case(name))
    }

    /// What follows `len`.
    pub(super) fn length(&mut self, first: usize) -> Result<Token, Diagnostic> {
        if self.source.name(self.at) == "_" {
            self.at += 1;
        }
        Ok(Token::Len(self.bound(first)?, None))
    }

    /// A constraint that starts with its constant.
    pub(super) fn length_after_number(&mut self, first: usize) -> Result<Token, Diagnostic> {
        self.at = first;
        let constant = self.constant(None)?;
        let comparison = self.comparison().filter(|_| self.names_length(self.at));
        let Some(comparison) = comparison else {
            self.at = first + 1;
            return Err(mistakes::stray(self.source, first));
        };
        self.at += 1;
        let lower = (comparison.map(Comparison::mirrored), constant);
        let chained = matches!(self.peek(), Symbol::Compare(_) | Symbol::Unequal);
        Ok(Token::Len(lower, if chained { Some(self.bound(first)?) } else { None }))
    }

    /// The comparison that comes next, where `Some(None)` is `!=`.
    fn comparison(&mut self) -> Option<Option<Comparison>> {
        let comparison = match self.peek() {
            Symbol::Compare(comparison) => Some(comparison),
            Symbol::Unequal | Symbol::Modal(Shape::Diamond, None) => None,
            _ => return None,
        };
        self.at += 1;
        if comparison == Some(Comparison::Equal) && self.eat(Symbol::Compare(Comparison::Less)) {
            return Some(Some(Comparison::AtMost));
        }
        Some(comparison)
    }

    fn bound(&mut self, first: usize) -> Result<Bound, Diagnostic> {
        let source = self.source;
        let Some(comparison) = self.comparison() else {
            let message = format!("expected a comparison after `len`, found {}", mistakes::found(source, self.at));
            let help = "compare it with a whole number, as in len<3, len<=3, len=3, len>=3 or 2<len<5";
            let (error, next) = (Diagnostic::new(self.since(first), message, help), source.span(self.at));
            return Err(match (self.peek(), source.symbol(self.at + 1)) {
                (Symbol::Implies, Symbol::Number(_)) => error.edit(next, ">="),
                (Symbol::Number(_), _) => error.edit(next.start..next.start, "= "),
                _ => error,
            });
        };
        let sign = self.at - 1;
        if let (Symbol::Minus, Symbol::Number(_)) = (self.peek(), source.symbol(self.at + 1)) {
            self.at += 2;
            let help = "lengths start at 0; to look to the left, use <l>";
            let error = Diagnostic::new(self.since(sign + 1), "a length cannot be negative", help);
            return Err(error.edit(source.span(sign + 1), ""));
        }
        Ok((comparison, self.constant(comparison.map(|comparison| (comparison, sign)))?))
    }

    /// A whole number. `compared` is the comparison before it, with its place.
    fn constant(&mut self, compared: Option<(Comparison, usize)>) -> Result<Length, Diagnostic> {
        let (source, first) = (self.source, self.at);
        let Symbol::Number(mut value) = self.peek() else {
            let message = format!("expected a whole number, found {}", mistakes::found(source, first));
            return Err(Diagnostic::new(source.span(first), message, "`len` is compared with a constant, as in len<3"));
        };
        self.at += 1;
        let power = |base: Length, exponent: Length| base.saturating_pow(exponent.min(64) as u32);
        let touches = source.span(first).end == source.span(self.at).start;
        let exponent = source.name(self.at).strip_prefix(['e', 'E']).and_then(|digits| digits.parse().ok());
        match (self.peek(), source.symbol(self.at + 1), exponent) {
            (Symbol::Caret, Symbol::Number(exponent), _) => (value, self.at) = (power(value, exponent), self.at + 2),
            (_, _, Some(exponent)) if touches => {
                (value, self.at) = (value.saturating_mul(power(10, exponent)), self.at + 1);
            }
            (Symbol::Dot | Symbol::Comma, Symbol::Number(_), _) if touches => {
                return Err(self.fraction(value, compared));
            }
            _ => {
                // Thousands set apart by spaces, as in `1\,000`.
                while let (Symbol::Number(group), 3) = (self.peek(), self.digits(self.at)) {
                    (value, self.at) = (value.saturating_mul(1000).saturating_add(group), self.at + 1);
                }
            }
        }
        if let (Symbol::Plus | Symbol::Minus | Symbol::Times, Symbol::Number(_)) =
            (self.peek(), source.symbol(self.at + 1))
        {
            self.at += 2;
            return Err(Diagnostic::new(
                self.since(first),
                "a length is a number, not a calculation",
                "write the result",
            ));
        }
        if value > MAX_CONSTANT {
            let message = format!("{} is above the limit of 10^12", quote(&source.text[self.since(first)]));
            return Err(Diagnostic::new(self.since(first), message, "choose a coarser unit of time"));
        }
        Ok(value)
    }

    fn digits(&self, index: usize) -> usize {
        self.source.written(index).chars().filter(|c| c.is_numeric()).count()
    }

    /// The error for `2.5` or `1,000`, of which the first digits have been read.
    fn fraction(&mut self, whole: Length, compared: Option<(Comparison, usize)>) -> Diagnostic {
        let (source, first) = (self.source, self.at - 1);
        let (mut thousands, mut fractional, mut joined) = (true, false, whole);
        while let (Symbol::Dot | Symbol::Comma, Symbol::Number(group)) = (self.peek(), source.symbol(self.at + 1)) {
            thousands &= self.digits(self.at + 1) == 3;
            fractional |= group > 0;
            joined = joined.saturating_mul(1000).saturating_add(group);
            self.at += 2;
        }
        let span = self.since(first);
        let shown = quote(&source.text[span.clone()]);
        if thousands {
            let message = format!("{shown} could be a fraction or a number of thousands");
            return Diagnostic::new(span, message, "lengths are whole numbers, written without separators")
                .replace(joined.to_string());
        }
        let message = format!("lengths are whole numbers, and {shown} is not written as one");
        let error = Diagnostic::new(span, message, "round it, or choose a finer unit of time");
        match compared {
            _ if !fractional => error.replace(whole.to_string()),
            Some((Comparison::Less | Comparison::AtMost, sign)) => error.edit(self.since(sign), format!("<= {whole}")),
            Some((Comparison::Greater | Comparison::AtLeast, sign)) => {
                error.edit(self.since(sign), format!("> {whole}"))
            }
            _ => error,
        }
    }
}
