//! Reads the prefix operators of LTL, and the bounds of all its operators: `[2,5]`, `(0,5]`, `[2:]`, `[<=5]`, `X[3]`.

use super::numbers::Context;
use super::reader::{Meaning, Reader};
use crate::syntax::diagnostic::{Diagnostic, quote};
use crate::syntax::formula::Comparison;
use crate::syntax::lookahead::ends_operand;
use crate::syntax::program::{Constraint, Op, StepBound};
use crate::syntax::scan::{Bracket, Symbol};
use crate::syntax::sizes::MAX_CONSTANT;
use crate::syntax::temporal::{Tense, formula_follows, prefixes};

const BOUNDS: &str = "a bound reads [2,5], (2,5], [2,inf) or [<=5], with whole numbers of steps";

fn is_separator(symbol: Symbol) -> bool {
    matches!(symbol, Symbol::Comma | Symbol::Colon | Symbol::Dots | Symbol::Semicolon)
}

impl Reader<'_> {
    /// Reads the operators that the next symbol stands for, outermost first, and the bound of the last.
    pub fn temporal_prefixes(&mut self) -> Result<Vec<Op>, Diagnostic> {
        let tenses = prefixes(self.source, self.at);
        let is_defined = || !matches!(self.meaning(self.at), Meaning::Fresh | Meaning::Letter);
        let Some((&innermost, outer)) = tenses.split_last().filter(|_| !is_defined()) else { return Ok(Vec::new()) };
        self.at += 1;
        let last = Op::Temporal(innermost, self.step_bound(innermost)?);
        Ok(outer.iter().map(|&tense| Op::Temporal(tense, None)).chain([last]).collect())
    }

    /// Reads the bound of the operator that has just been read, if it has one.
    pub fn step_bound(&mut self, tense: Tense) -> Result<Option<StepBound>, Diagnostic> {
        let (source, mark) = (self.source, self.mark());
        self.at += usize::from(self.peek() == Symbol::Caret || source.name(self.at) == "_");
        let first = self.at;
        let strong = [Symbol::Open(Bracket::Square), Symbol::Not, Symbol::Close(Bracket::Square)];
        if tense == Tense::Next && strong.iter().zip(first..).all(|(&symbol, index)| source.symbol(index) == symbol) {
            self.at += strong.len();
            return Ok(None);
        }
        let constraint = match self.peek() {
            Symbol::Compare(comparison) if self.may_be_number(first + 1) => {
                // A formula follows, so there is no room for a calculation.
                self.at += 1;
                self.one_number()?;
                Some(Constraint::One(Some(comparison)))
            }
            Symbol::Open(bracket @ (Bracket::Square | Bracket::Round)) => {
                (self.at, self.lists) = (first + 1, self.lists + 1);
                let constraint = self.enclosed_bound(tense, bracket)?;
                self.lists -= 1;
                constraint
            }
            _ => None,
        };
        if constraint.is_none() {
            self.go_back(mark);
        }
        Ok(constraint.map(|constraint| StepBound { constraint, first: first as u32, last: self.at as u32 - 1 }))
    }

    /// Reads from just after an opening bracket, unless that starts a formula.
    fn enclosed_bound(&mut self, tense: Tense, bracket: Bracket) -> Result<Option<Constraint>, Diagnostic> {
        let (source, start, is_square) = (self.source, self.at, bracket == Bracket::Square);
        if is_square
            && let Symbol::Compare(comparison) = self.peek()
            && self.may_be_number(start + 1)
        {
            self.at += 1;
            self.distance()?;
            return self.close_bound().map(|_| Some(Constraint::One(Some(comparison))));
        }
        if is_square && is_separator(self.peek()) {
            self.at += 1;
            self.distance()?;
            return self.close_bound().map(|upper| Some(Constraint::One(Some(upper))));
        }
        let is_range = is_square && is_separator(source.symbol(start + 1));
        if !is_range && !self.may_be_number(self.past_signs(start)) {
            return Ok(None);
        }
        // `0`, `1` and a parameter may just as well start a formula.
        let is_sure = is_square && (is_range || self.is_number(start) && !matches!(self.peek(), Symbol::Number(0 | 1)));
        if let Err(error) = self.distance() {
            return if is_sure { Err(error) } else { Ok(None) };
        }
        if is_separator(self.peek()) && (is_square || self.peek() != Symbol::Semicolon) {
            self.at += 1;
            let lower = if is_square { Comparison::AtLeast } else { Comparison::Greater };
            if self.eat_infinity() || matches!(self.peek(), Symbol::Close(_)) {
                return self.close_bound().map(|_| Some(Constraint::One(Some(lower))));
            }
            self.distance()?;
            return self.close_bound().map(|upper| Some(Constraint::Range(lower, upper)));
        }
        let span = self.since(start);
        self.at += usize::from(tense == Tense::Next && self.peek() == Symbol::Not);
        let is_closed = is_square && self.peek() == Symbol::Close(Bracket::Square);
        if !(is_sure || is_closed && (self.is_number(start) || formula_follows(source, self.at))) {
            return Ok(None);
        }
        if !tense.is_one_step() {
            let number = &source.text[span.clone()];
            let (up_to, exactly) = (quote(&format!("[0,{number}]")), quote(&format!("[{number},{number}]")));
            let help = format!("write {up_to} for up to so many steps, or {exactly} for exactly so many");
            return Err(Diagnostic::new(span, "one number could be the only step or the last", help));
        }
        self.close_bound().map(|_| Some(Constraint::One(Some(Comparison::Equal))))
    }

    /// Reads a number of steps. In `[1,000]` the comma separates, and marks no thousands.
    fn distance(&mut self) -> Result<(), Diagnostic> {
        let next = self.source.symbol(self.at + 1);
        if matches!(self.peek(), Symbol::Number(_)) && (is_separator(next) || ends_operand(next)) {
            self.one_number()
        } else if self.may_be_number(self.past_signs(self.at)) || matches!(self.peek(), Symbol::Word(_)) {
            self.number(Context::default())
        } else {
            Err(self.expected("a whole number", BOUNDS))
        }
    }

    /// Reads a numeral, a name or `?`.
    fn one_number(&mut self) -> Result<(), Diagnostic> {
        let first = self.at;
        let op = match self.peek() {
            Symbol::Number(value) if value <= MAX_CONSTANT => Op::Literal(value as i64),
            Symbol::Number(_) => {
                return Err(Diagnostic::too_long(self.source.span(first), &quote(self.source.written(first))));
            }
            Symbol::Sought => Op::Sought,
            _ => return self.named_number(Context::default()),
        };
        self.at += 1;
        self.emit(op, first);
        Ok(())
    }

    /// Reads the closing bracket, which says whether the upper end is included.
    fn close_bound(&mut self) -> Result<Comparison, Diagnostic> {
        let upper = match self.peek() {
            Symbol::Close(Bracket::Square) => Comparison::AtMost,
            Symbol::Close(Bracket::Round) => Comparison::Less,
            _ => return Err(self.expected("`]`", BOUNDS)),
        };
        self.at += 1;
        Ok(upper)
    }
}
