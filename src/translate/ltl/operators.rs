//! The temporal operators: how each is written, and what it means.

use crate::syntax::scan::{Scanned, Shape, Symbol};

/// Each operator as it is written, and its meaning.
pub const OPERATORS: [(&str, &str); 14] = [
    ("X", "next: there is a next step, and it holds there"),
    ("wX", "weak next: it holds at the next step, if there is one"),
    ("F", "eventually: now or at some later step"),
    ("G", "always: now and at every later step"),
    ("Y", "yesterday: there is a previous step, and it holds there"),
    ("Z", "weak yesterday: it holds at the previous step, if there is one"),
    ("O", "once: now or at some earlier step"),
    ("H", "historically: now and at every earlier step"),
    ("U", "until: the right side holds now or later, and the left at each step before that"),
    ("W", "weak until: like U, or the left side holds for ever"),
    ("R", "release: the right side holds up to and with the first step where the left does, or for ever"),
    ("M", "strong release: like R, and the left side does hold at some step"),
    ("S", "since: the right side holds now or earlier, and the left at each step after that"),
    ("T", "triggered: the right side has held from the last step where the left did, or always"),
];

/// How many of [`OPERATORS`] stand before one formula.
const PREFIXES: usize = 8;

/// The name at this symbol, without the `_` before a bound.
fn stem<'a>(source: &'a Scanned, index: usize) -> &'a str {
    source.name(index).strip_suffix('_').unwrap_or(source.name(index))
}

/// The prefix operators that this symbol stands for, outermost first: none, one, or several as in `GF`.
pub fn prefixes(source: &Scanned, index: usize) -> Vec<&'static str> {
    let name = match source.symbol(index) {
        Symbol::Modal(Shape::Box, None | Some('G')) => "G",
        Symbol::Modal(Shape::Diamond, None) => "F",
        Symbol::Next => "X",
        _ => stem(source, index),
    };
    let known = |name: &str| OPERATORS[..PREFIXES].iter().map(|operator| operator.0).find(|&known| known == name);
    match name {
        "WX" => vec!["wX"],
        _ if name.bytes().all(|byte| b"GFX".contains(&byte)) => name.split("").filter_map(known).collect(),
        _ => Vec::from_iter(known(name)),
    }
}

/// The operator between two formulas that this symbol stands for.
pub fn infix(source: &Scanned, index: usize) -> Option<&'static str> {
    let name = if stem(source, index) == "V" { "R" } else { stem(source, index) };
    OPERATORS[PREFIXES..].iter().map(|operator| operator.0).find(|&known| known == name)
}

/// Whether a prefix operator looks at one step, and not at all of them in its direction.
pub fn is_one_step(operator: &str) -> bool {
    matches!(operator, "X" | "wX" | "Y" | "Z")
}
