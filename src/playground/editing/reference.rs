//! The operators and statements of each language, for the toolbar and the syntax card.

use crate::question::Language;

/// A button of the toolbar, or a row of the syntax card.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// How it is typeset, if it has a sign.
    pub symbol: &'static str,
    /// What is typed for it. Two spaces separate several examples.
    pub typed: &'static str,
    /// What it means.
    pub meaning: &'static str,
}

const fn entry(symbol: &'static str, typed: &'static str, meaning: &'static str) -> Entry {
    Entry { symbol, typed, meaning }
}

const CONNECTIVES: &[Entry] = &[
    entry("¬", "!", "not"),
    entry("∧", " & ", "and"),
    entry("∨", " | ", "or"),
    entry("→", " -> ", "implies"),
    entry("↔", " <-> ", "if and only if"),
];

const OF_MPNL: &[Entry] = &[
    entry("◇ᵣ", "<r>", "on some interval that starts where this one ends"),
    entry("□ᵣ", "[r]", "on every interval that starts where this one ends"),
    entry("◇ₗ", "<l>", "on some interval that ends where this one starts"),
    entry("□ₗ", "[l]", "on every interval that ends where this one starts"),
    entry("⟨G⟩", "<G>", "on some interval anywhere"),
    entry("[G]", "[G]", "on every interval"),
    entry("π", "pi", "the interval is a single point"),
    entry("len", "len=1", "the length is 1; also <, <=, >=, >"),
];

const OF_LTL: &[Entry] = &[
    entry("X", "X ", "at the next step, which must exist"),
    entry("F", "F ", "now or at some later step"),
    entry("G", "G ", "now and at every later step"),
    entry("U", " U ", "the right side holds some time, and the left until then"),
    entry("R", " R ", "the right side holds up to and with the first step at which the left does, or for ever"),
    entry("Y", "Y ", "at the step before, which must exist"),
    entry("O", "O ", "now or at some earlier step"),
    entry("S", " S ", "the right side held some time, and the left ever since"),
];

const TURNSTILE: Entry = entry("|=", " |= ", "asks whether the property after it follows from the rules before it");

const MORE_MPNL: &[Entry] = &[
    entry("", "p  req_1", "letters, which may hold on any interval"),
    entry("⊤ ⊥", "true  false", "constants"),
    entry("", "len in [2,5)", "a range of lengths"),
    entry("", "<r 2..5>p  [l 3]q", "a modality over the neighbours of these lengths"),
    entry("", "<meets>p  <later>p", "Allen's relations, also <met_by> and <before>"),
    entry("", "event request, grant", "these letters hold only on points"),
    entry("", "state heating", "the same, for a signal"),
    entry("", "activity job lasts 3..9", "only on intervals of these lengths, and no two share more than an end"),
    entry("", "responds(a, b, 5)", "a ready pattern; the Patterns menu has them all"),
    entry("", "let min = 60; len <= 2 min", "a named number, here as a unit"),
    entry("", "let f(a, n) = <r n>a; f(p, 2)", "a definition, with or without parameters"),
    entry("", "semantics strict; p", "as the first statement: a point is no interval"),
];

const MORE_LTL: &[Entry] = &[
    entry("", "valve.open  r[0]  \"x > 3\"", "letters"),
    entry("", "wX a  Z a", "at the next or the previous step, if there is one"),
    entry("", "H a", "now and at every earlier step"),
    entry("", "a W b", "a until b, or a for ever"),
    entry("", "a ~> b", "leads to: G(a -> F b)"),
    entry("", "F[2,5] a  G(0,5] a", "bounded to these steps away; any operator takes a bound"),
    entry("", "always (a until b)", "the operators in words"),
    entry("", "let n = 5; F[0,n] a", "a definition, with or without parameters"),
];

const SHARED: &[Entry] = &[
    entry("", "state light in {red, green}; light = red", "a state that has exactly one value at each point"),
    entry("", "a; b", "statements that all hold; a new line also ends one"),
    entry("", "safety: a", "a label, which names its statement in answers"),
    entry("", "a # note", "a comment, also after //"),
];

/// The operators that have a button.
pub fn operators(language: Language) -> impl Iterator<Item = &'static Entry> {
    CONNECTIVES.iter().chain(if language == Language::Mpnl { OF_MPNL } else { OF_LTL }).chain([&TURNSTILE])
}

/// The further rows of the syntax card.
pub fn examples(language: Language) -> impl Iterator<Item = &'static Entry> {
    (if language.is_ltl() { MORE_LTL } else { MORE_MPNL }).iter().chain(SHARED)
}

/// What stands under the syntax card.
pub fn remark(language: Language) -> &'static str {
    match language {
        Language::Mpnl => {
            "Prefixes bind tightest, then `&`, `|`, `->` and `<->`. \
             Unicode and LaTeX can be pasted, and so can Halpern and Shoham's `<A>` and `<L>`."
        }
        Language::Ltl => "The formula is read at step 0. In `a U[m,n] b`, `a` must hold from the present step on.",
        Language::Mltl => "The formula is read at step 0. In `a U[m,n] b`, `a` must hold only from `m` steps ahead on.",
    }
}
