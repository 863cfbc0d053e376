//! Finite and ℕ satisfiability, restated over ℤ as a text that the editor can open.

use crate::model::Domain;
use crate::syntax::{Formula, Notation, print};
use crate::translate::reduce::reduction;

/// A text that has a model over ℤ exactly if `formula` has one over `domain`, with a comment on each statement.
pub fn source(formula: &Formula, domain: Domain) -> String {
    let reduced = reduction(formula, domain);
    let mut lines = Vec::new();
    for &(id, meaning) in &reduced.statements {
        let text = print(&reduced.formula, id, Notation::Ascii);
        // A huge statement is printed with definitions, whose names would repeat from one statement to the next.
        if text.contains(';') {
            return print(&reduced.formula, reduced.formula.root(), Notation::Ascii);
        }
        lines.push(format!("// {meaning}\n{text};"));
    }
    lines.join("\n")
}
