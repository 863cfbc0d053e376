//! Names the likely cause of a syntax error in LTL, where it is not the one that it would be in MPNL.

use super::mistakes::{found, unknown};
use crate::syntax::diagnostic::{Diagnostic, quote};
use crate::syntax::formula::Comparison;
use crate::syntax::scan::{Scanned, Symbol};
use crate::syntax::temporal::{is_short_letter, spaced};

pub const FORMULAS: &str = "a formula starts with a letter, `!`, `(` or an operator such as G";

/// What stands at the symbol `index`, where an operator or the end of the statement must.
pub fn missing_operator(source: &Scanned, index: usize) -> Diagnostic {
    let help = "join two formulas with &, |, ->, <-> or an operator such as U";
    let fused = fused(source, index).or_else(|| fused(source, index - 1));
    fused.unwrap_or_else(|| unexpected(source, index, "an operator or `;`", help))
}

/// A name such as the `Ub` of `a Ub`, which has an operator at one end.
pub fn fused(source: &Scanned, index: usize) -> Option<Diagnostic> {
    let name = source.bare_name(index);
    let pieces = spaced(name, is_short_letter)?;
    let is_open = matches!(pieces[0], "U" | "W" | "R" | "M") || !is_short_letter(pieces[pieces.len() - 1]);
    let (message, apart) = (format!("{} is read as one letter", quote(name)), pieces.join(" "));
    let help = format!("write {} for the operator", quote(&apart));
    is_open.then(|| Diagnostic::new(source.span(index), message, help).replace(apart))
}

/// The symbol at `index` is not what is `expected`. `help` applies unless the symbol shows a cause.
pub fn unexpected(source: &Scanned, index: usize, expected: &str, help: &str) -> Diagnostic {
    let help = match source.symbol(index) {
        Symbol::Unknown => return unknown(source, index),
        Symbol::Compare(Comparison::Less) if source.symbol(index + 2) == Symbol::Compare(Comparison::Greater) => {
            "this looks like a modality of MPNL, but the text is read as LTL"
        }
        Symbol::Compare(_) | Symbol::Unequal => {
            "declare the values first, as in `state mode in {idle, busy}`; in quotes, \"x > 3\" is a letter that \
             knows no arithmetic; for equivalence write <->"
        }
        Symbol::Caret => "write & for \"and\", or xor",
        _ => help,
    };
    Diagnostic::new(source.span(index), format!("expected {expected}, found {}", found(source, index)), help)
}
