//! Reads the bound of a temporal operator: `[2,5]`, `[2,5)`, `[2:5]`, `[2,inf)`, `[<=5]`, or after `X` also `[3]`.

use super::formula::Window;
use super::operators::{is_one_step, prefixes};
use crate::syntax::lookahead::is_infinity;
use crate::syntax::mistakes::found;
use crate::syntax::scan::{Bracket, Scanned, Symbol};
use crate::syntax::{Comparison, Diagnostic, Length, MAX_CONSTANT, quote};

const BOUNDS: &str = "a bound reads [2,5], [2,5), [2,inf) or [<=5], with whole numbers of steps";

/// The bound that starts at the symbol `index`, just after an operator, and the symbol after it.
pub fn bound(source: &Scanned, index: usize) -> Result<Option<(Window, usize)>, Diagnostic> {
    let first = index + usize::from(source.symbol(index) == Symbol::Caret || source.name(index) == "_");
    let is_bracketed = source.symbol(first) == Symbol::Open(Bracket::Square);
    let start = first + usize::from(is_bracketed);
    let is_separator =
        |index| matches!(source.symbol(index), Symbol::Comma | Symbol::Colon | Symbol::Dots | Symbol::Semicolon);
    let expected = |what: &str, index| {
        Diagnostic::new(source.span(index), format!("expected {what}, found {}", found(source, index)), BOUNDS)
    };
    let number = |index| match source.symbol(index) {
        Symbol::Number(value) if value <= MAX_CONSTANT => Ok(value),
        Symbol::Number(_) => Err(Diagnostic::too_long(source.span(index), &quote(source.written(index)))),
        _ => Err(expected("a whole number", index)),
    };
    // The steps as `low..end`, and the symbol after them.
    let (steps, next) = match source.symbol(start) {
        Symbol::Compare(comparison) if matches!(source.symbol(start + 1), Symbol::Number(_)) => {
            (comparison.lengths(number(start + 1)?), start + 2)
        }
        _ if is_bracketed && is_separator(start + 1) && is_infinity(source, start + 2) => {
            (number(start)?..Length::MAX, start + 3)
        }
        _ if is_bracketed && is_separator(start + 1) => {
            let is_open = source.symbol(start + 3) == Symbol::Close(Bracket::Round);
            (number(start)?..number(start + 2)? + Length::from(!is_open), start + 3)
        }
        Symbol::Number(value)
            if is_bracketed && (value > 1 || source.symbol(start + 1) == Symbol::Close(Bracket::Square)) =>
        {
            let is_step = prefixes(source, index - 1).last().is_some_and(|operator| is_one_step(operator));
            if !is_step {
                let help =
                    format!("write [0,{value}] for up to {value} steps, or [{value},{value}] for exactly so many");
                return Err(Diagnostic::new(source.span(start), "one number could be the only step or the last", help));
            }
            (Comparison::Equal.lengths(number(start)?), start + 1)
        }
        Symbol::Minus if is_bracketed && is_separator(start + 2) => return Err(expected("a whole number", start)),
        _ => return Ok(None),
    };
    if is_bracketed && !matches!(source.symbol(next), Symbol::Close(Bracket::Square | Bracket::Round)) {
        return Err(expected("`]`", next));
    }
    let end = next + usize::from(is_bracketed);
    if steps.is_empty() {
        return Err(Diagnostic::new(
            source.spanning(first, end - 1),
            "this bound holds no step",
            "put the smaller number first",
        ));
    }
    if steps.start > MAX_CONSTANT {
        return Err(Diagnostic::too_long(source.spanning(first, end - 1), "this bound"));
    }
    Ok(Some((Window { low: steps.start, high: (steps.end != Length::MAX).then(|| steps.end - 1) }, end)))
}
