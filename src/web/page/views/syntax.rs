//! The operators, for the toolbar and the syntax card.

use leptos::prelude::*;

use crate::web::page::widgets::{Prose, Table};

/// The symbol, what it types, and what it means.
pub const OPERATORS: [(&str, &str, &str); 13] = [
    ("¬", "!", "not"),
    ("∧", " & ", "and"),
    ("∨", " | ", "or"),
    ("→", " -> ", "implies"),
    ("↔", " <-> ", "if and only if"),
    ("◇ᵣ", "<r>", "on some interval that starts where this one ends"),
    ("□ᵣ", "[r]", "on every interval that starts where this one ends"),
    ("◇ₗ", "<l>", "on some interval that ends where this one starts"),
    ("□ₗ", "[l]", "on every interval that ends where this one starts"),
    ("⟨G⟩", "<G>", "on some interval anywhere"),
    ("[G]", "[G]", "on every interval"),
    ("π", "pi", "the interval is a single point"),
    ("len", "len=1", "the length is 1; also <, <=, >=, >"),
];

const OTHERS: &[(&str, &str, &str)] = &[
    ("", "p  req_1", "letters, which may hold on any interval"),
    ("⊤ ⊥", "true  false", "constants"),
    ("", "a; b", "statements that all hold on the anchor"),
    ("", "let x = a;", "a name for later statements"),
    ("", "// note", "a comment"),
];

/// The table of the syntax.
#[component]
pub fn SyntaxCard() -> impl IntoView {
    let row = |&(symbol, typed, meaning): &(&'static str, &'static str, &'static str)| {
        view! { <tr><td><code>{typed.trim()}</code></td><td class="math">{symbol}</td><td>{meaning}</td></tr> }
    };
    view! {
        <div class="stack syntax">
            <Table name="Syntax" headings=&["Type", "Symbol", "Meaning"]>
                {OPERATORS.iter().chain(OTHERS).map(row).collect_view()}
            </Table>
            <Prose text="Prefixes bind tightest, then `&`, `|`, `->` and `<->`. \
                         Unicode and LaTeX can be pasted, and so can Halpern and Shoham's `<A>` and `<L>`." />
        </div>
    }
}
