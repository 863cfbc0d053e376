//! The operators of each language, for the toolbar and the syntax card.

use leptos::prelude::*;

use crate::question::Language;
use crate::web::page::widgets::{Prose, Table};

/// A symbol, what is typed for it, and what it means.
type Entry = (&'static str, &'static str, &'static str);

const CONNECTIVES: &[Entry] = &[
    ("¬", "!", "not"),
    ("∧", " & ", "and"),
    ("∨", " | ", "or"),
    ("→", " -> ", "implies"),
    ("↔", " <-> ", "if and only if"),
];

const OF_MPNL: &[Entry] = &[
    ("◇ᵣ", "<r>", "on some interval that starts where this one ends"),
    ("□ᵣ", "[r]", "on every interval that starts where this one ends"),
    ("◇ₗ", "<l>", "on some interval that ends where this one starts"),
    ("□ₗ", "[l]", "on every interval that ends where this one starts"),
    ("⟨G⟩", "<G>", "on some interval anywhere"),
    ("[G]", "[G]", "on every interval"),
    ("π", "pi", "the interval is a single point"),
    ("len", "len=1", "the length is 1; also <, <=, >=, >"),
];

const OF_LTL: &[Entry] = &[
    ("X", "X ", "at the next step, which must exist"),
    ("F", "F ", "now or at some later step"),
    ("G", "G ", "now and at every later step"),
    ("U", " U ", "the right side holds some time, and the left until then"),
    ("R", " R ", "the right side holds up to and with the first step at which the left does, or for ever"),
    ("Y", "Y ", "at the step before, which must exist"),
    ("O", "O ", "now or at some earlier step"),
    ("S", " S ", "the right side held some time, and the left ever since"),
];

const TURNSTILE: Entry = ("|=", " |= ", "asks whether the property after it follows from the rules before it");

const MORE_MPNL: &[Entry] = &[
    ("", "p  req_1", "letters, which may hold on any interval"),
    ("⊤ ⊥", "true  false", "constants"),
    ("", "len in [2,5)", "a range of lengths"),
    ("", "<r 2..5>p  [l 3]q", "a modality over the neighbours of these lengths"),
    ("", "<meets>  <later>", "Allen's relations, also <met_by> and <before>"),
    ("", "a; b", "statements that all hold on the anchor; a new line also ends one"),
    ("", "safety: a", "a label, which names its statement in answers"),
    ("", "let hour = 60 min", "a named number; 2 hour is a product"),
    ("", "let f(a, n) = <r n>a", "a definition, with or without parameters"),
    ("", "semantics strict", "as the first statement: a point is no interval"),
    ("", "# note", "a comment, also after //"),
];

const MORE_LTL: &[Entry] = &[
    ("", "wX a  Z a", "at the next or the previous step, if there is one"),
    ("", "H a", "now and at every earlier step"),
    ("", "a W b", "a until b, or a for ever"),
    ("", "F[2,5] a", "bounded to the steps 2 to 5 away; also on G and U"),
    ("", "a; b", "statements that all hold at step 0"),
    ("", "# note", "a comment, also after //"),
];

/// The operators that have a button.
pub fn operators(language: Language) -> impl Iterator<Item = &'static Entry> {
    CONNECTIVES.iter().chain(if language == Language::Mpnl { OF_MPNL } else { OF_LTL }).chain([&TURNSTILE])
}

fn remark(language: Language) -> &'static str {
    match language {
        Language::Mpnl => {
            "Prefixes bind tightest, then `&`, `|`, `->` and `<->`. \
             Unicode and LaTeX can be pasted, and so can Halpern and Shoham's `<A>` and `<L>`."
        }
        Language::Ltl => "The formula is read at step 0. In `a U[m,n] b`, `a` must hold from the present step on.",
        Language::Mltl => "The formula is read at step 0. In `a U[m,n] b`, `a` must hold only from `m` steps ahead on.",
    }
}

/// The table of the syntax.
#[component]
pub fn SyntaxCard(language: Memo<Language>) -> impl IntoView {
    let row = |&(symbol, typed, meaning): &Entry| {
        view! { <tr><td><code>{typed.trim()}</code></td><td class="math">{symbol}</td><td>{meaning}</td></tr> }
    };
    let more = move || if language.get() == Language::Mpnl { MORE_MPNL } else { MORE_LTL };
    view! {
        <div class="stack syntax">
            <Table name="Syntax" headings=&["Type", "Symbol", "Meaning"]>
                {move || operators(language.get()).chain(more()).map(row).collect_view()}
            </Table>
            {move || view! { <Prose text=remark(language.get()) /> }}
        </div>
    }
}
