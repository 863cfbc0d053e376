//! Reads length constraints: `len<3`, `len_{\leq 4}`, `2 < len < 5`, `len in [2,5)`.

use super::mistakes::found;
use super::numbers::Context;
use super::reader::Reader;
use crate::syntax::diagnostic::{Diagnostic, quote};
use crate::syntax::formula::Comparison;
use crate::syntax::lookahead::{RelationWord, ends_operand, is_in, is_infinity, may_mean_len};
use crate::syntax::program::{Constraint, Op, Test};
use crate::syntax::scan::{Bracket, Shape, Symbol, spelling};

const RANGES: &str = "a range reads [2,5], [2,5), (2,inf) or 2..5";

impl Reader<'_> {
    /// Whether `len` comes next, or a letter such as `length` or `ℓ` that is compared as if it were.
    pub fn length_starts(&self) -> bool {
        let next = self.at + 1;
        let is_in_range = is_in(self.source, next) && !self.source.starts_line(next);
        self.peek() == Symbol::Len || (self.is_comparison(next) || is_in_range) && self.is_len(self.at)
    }

    /// Whether this symbol stands for `len` beside a comparison.
    pub fn is_len(&self, index: usize) -> bool {
        self.source.symbol(index) == Symbol::Len || may_mean_len(self.source.name(index)) && !self.may_be_number(index)
    }

    /// Whether this symbol compares, and is not the `<` of a modality that starts the next statement.
    pub fn is_comparison(&self, index: usize) -> bool {
        match self.source.symbol(index) {
            Symbol::Compare(Comparison::Less) if self.source.starts_line(index) => !self.opens_diamond(index),
            symbol => matches!(symbol, Symbol::Compare(_) | Symbol::Unequal),
        }
    }

    fn opens_diamond(&self, index: usize) -> bool {
        let (source, word) = (self.source, RelationWord::at(self.source, index + 1));
        if !word.is_known() || self.may_be_number(index + 1) {
            return false;
        }
        // The `l` of `< l` may also be `len`.
        !self.is_len(index + 1)
            || self.closes_bound(word.end)
            || match source.symbol(word.end) {
                Symbol::Compare(Comparison::Greater) => !matches!(source.symbol(word.end + 1), Symbol::Number(_)),
                Symbol::Compare(_) => source.symbol(word.end + 2) == Symbol::Compare(Comparison::Greater),
                symbol => !ends_operand(symbol) && symbol != Symbol::Unequal && !source.starts_line(word.end),
            }
    }

    /// Whether a comparison, a calculation and `>` start at this symbol, as the `>2 min>` of `<l >2 min>p` does.
    fn closes_bound(&self, sign: usize) -> bool {
        use Symbol::{Caret, Close, Dot, Minus, Open, Plus, Slash, Times, Word};
        let source = self.source;
        let calculates = |&index: &usize| {
            self.is_number(index)
                || matches!(
                    source.symbol(index),
                    Word(_) | Plus | Minus | Times | Slash | Caret | Dot | Open(_) | Close(_)
                )
        };
        let end = (sign + 1..).find(|index| !calculates(index) || source.starts_line(*index)).unwrap_or(sign);
        matches!(source.symbol(sign), Symbol::Compare(_) | Symbol::Unequal)
            && self.may_be_number(self.past_signs(sign + 1))
            && source.symbol(end) == Symbol::Compare(Comparison::Greater)
    }

    /// Reads a constraint that starts with `len`.
    pub fn length(&mut self) -> Result<(), Diagnostic> {
        let first = self.at;
        self.at += 1 + usize::from(self.source.name(first + 1) == "_");
        let not = usize::from(self.peek() == Symbol::Not);
        let is_negated = not > 0 || self.peek() == Symbol::NotIn;
        if is_in(self.source, self.at + not) || self.peek() == Symbol::NotIn {
            self.at += not + 1;
            let Some(range) = self.range()? else {
                let message = format!("expected a range, found {}", found(self.source, self.at));
                return Err(Diagnostic::new(self.source.span(self.at), message, RANGES));
            };
            self.emit(Op::Length(range), first);
            if is_negated {
                self.emit(Op::Not, first);
            }
            return Ok(());
        }
        let Some(test) = self.test()? else { return Err(self.missing_comparison(first)) };
        self.emit(Op::Length(Constraint::One(test)), first);
        Ok(())
    }

    /// Reads a constraint that starts with its number, or `0` or `1` as a truth value, if one comes next.
    pub fn length_after_number(&mut self) -> Result<bool, Diagnostic> {
        let (mark, first) = (self.mark(), self.at);
        let atom = self.past_signs(first);
        if !self.may_be_number(atom) {
            return Ok(false);
        }
        // A bracket or a parameter may just as well start a formula.
        let is_sure = self.is_number(atom) && (atom == first || atom == first + 1 && self.peek() == Symbol::Minus);
        let number = self.number(Context::leading());
        let (end, is_compared) = (self.at, number.is_ok() && self.is_comparison(self.at));
        let is_unequal = number.is_ok() && self.peek() == Symbol::Modal(Shape::Diamond, None);
        if (is_compared || is_unequal)
            && let Some(lower) = self.comparison()
            && self.is_len(self.at)
        {
            self.at += 1;
            let lower = lower.map(Comparison::mirrored);
            let upper = if self.is_comparison(self.at) { self.test()? } else { None };
            let constraint = upper.map_or(Constraint::One(lower), |upper| Constraint::Chain(lower, upper));
            self.emit(Op::Length(constraint), first);
            return Ok(true);
        }
        if is_sure {
            number?;
        }
        self.go_back(mark);
        match self.peek() {
            _ if !is_sure => Ok(false),
            Symbol::Number(value @ (0 | 1)) if end == first + 1 && !is_compared && self.is_one_digit(first) => {
                self.at += 1;
                self.emit(Op::Truth(value == 1), first);
                Ok(true)
            }
            _ => {
                self.at = end;
                let message = format!("{} is a number, not a formula", quote(&self.source.text[self.since(first)]));
                Err(Diagnostic::new(self.since(first), message, "compare it with `len`; a name starts with a letter"))
            }
        }
    }

    /// Whether a numeral is neither `00` nor a stray subscript.
    fn is_one_digit(&self, index: usize) -> bool {
        let mut digits = self.source.written(index).chars().filter(|c| c.is_numeric());
        digits.next().is_some_and(|digit| spelling::from_subscript(digit).is_none()) && digits.next().is_none()
    }

    /// Reads the bound of a modality: `3`, `<=5`, `2..5` or `[2,5)`.
    pub fn bound(&mut self) -> Result<Constraint, Diagnostic> {
        if let Some(test) = self.test()? {
            return Ok(Constraint::One(test));
        }
        if let Some(range) = self.range()? {
            return Ok(range);
        }
        self.number(Context::default())?;
        Ok(Constraint::One(Some(Comparison::Equal)))
    }

    /// Reads a range, if one comes next.
    pub fn range(&mut self) -> Result<Option<Constraint>, Diagnostic> {
        let mark = self.mark();
        if let Symbol::Open(bracket @ (Bracket::Square | Bracket::Round)) = self.peek() {
            self.at += 1;
            self.lists += 1;
            let low = self.number(Context::default());
            if low.is_ok() && (self.eat(Symbol::Comma) || self.eat(Symbol::Dots) || self.eat(Symbol::Semicolon)) {
                let lower = if bracket == Bracket::Square { Comparison::AtLeast } else { Comparison::Greater };
                return self.close_range(lower).map(Some);
            }
            if bracket == Bracket::Square {
                low?;
                let message = format!("expected `,`, found {}", found(self.source, self.at));
                return Err(Diagnostic::new(self.source.span(self.at), message, RANGES));
            }
            self.go_back(mark);
        }
        if self.eat(Symbol::Dots) {
            self.number(Context::default())?;
            return Ok(Some(Constraint::One(Some(Comparison::AtMost))));
        }
        self.number(Context::default())?;
        if !self.eat(Symbol::Dots) {
            self.go_back(mark);
            return Ok(None);
        }
        let starts_number = matches!(
            self.peek(),
            Symbol::Number(_) | Symbol::Sought | Symbol::Word(_) | Symbol::Open(_) | Symbol::Minus
        );
        if self.eat_infinity() || !starts_number || self.source.starts_line(self.at) && !self.is_number(self.at) {
            return Ok(Some(Constraint::One(Some(Comparison::AtLeast))));
        }
        self.number(Context::default())?;
        Ok(Some(Constraint::Range(Comparison::AtLeast, Comparison::AtMost)))
    }

    /// Reads the upper end of a range in brackets, and the closing bracket.
    fn close_range(&mut self, lower: Comparison) -> Result<Constraint, Diagnostic> {
        let is_endless = self.eat_infinity();
        if !is_endless {
            self.number(Context::default())?;
        }
        let upper = match self.peek() {
            Symbol::Close(Bracket::Square) => Comparison::AtMost,
            Symbol::Close(Bracket::Round) => Comparison::Less,
            _ => {
                let message = format!("expected `]` or `)` to close the range, found {}", found(self.source, self.at));
                return Err(Diagnostic::new(self.source.span(self.at), message, RANGES));
            }
        };
        (self.at, self.lists) = (self.at + 1, self.lists - 1);
        Ok(if is_endless { Constraint::One(Some(lower)) } else { Constraint::Range(lower, upper) })
    }

    /// Passes the upper end of a range that has none, if it comes next.
    pub fn eat_infinity(&mut self) -> bool {
        let word = self.at + usize::from(self.peek() == Symbol::Plus);
        let found = is_infinity(self.source, word) && !self.may_be_number(word);
        self.at = if found { word + 1 } else { self.at };
        found
    }

    fn comparison(&mut self) -> Option<Test> {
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

    /// Reads a comparison and its number, if a comparison comes next.
    fn test(&mut self) -> Result<Option<Test>, Diagnostic> {
        let sign = self.at;
        let Some(test) = self.comparison() else { return Ok(None) };
        self.number(Context::after(test.map(|comparison| (comparison, sign))))?;
        Ok(Some(test))
    }

    fn missing_comparison(&self, first: usize) -> Diagnostic {
        let message = format!("expected a comparison after `len`, found {}", found(self.source, self.at));
        let help = "compare it with a whole number, as in len<3, len=3, len>=3, 2<len<5 or len in [2,5]";
        let error = Diagnostic::new(self.since(first), message, help);
        if self.source.written(self.at) == "=>" && self.is_number(self.at + 1) {
            return error.edit(self.source.span(self.at), ">=");
        }
        error
    }
}
