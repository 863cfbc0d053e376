//! The operators of LTL: what each means, and the ways in which it is written.

use super::formula::{FormulaId, Length};
use super::lookahead::{ends_operand, starts_ltl_formula};
use super::quantity::Quantity;
use super::scan::{Scanned, Shape, Symbol};

/// A temporal operator of LTL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tense {
    /// `X`
    Next,
    /// `wX`
    WeakNext,
    /// `F`
    Eventually,
    /// `G`
    Always,
    /// `Y`
    Yesterday,
    /// `Z`
    WeakYesterday,
    /// `O`
    Once,
    /// `H`
    Historically,
    /// `U`
    Until,
    /// `W`
    WeakUntil,
    /// `R`
    Release,
    /// `M`
    StrongRelease,
    /// `S`
    Since,
    /// `T`
    Triggered,
}

/// How an operator is written, and what it means.
struct Entry {
    tense: Tense,
    sign: &'static str,
    /// What other tools write for it.
    words: &'static [&'static str],
    meaning: &'static str,
}

/// In the order of [`Tense`].
#[rustfmt::skip]
const OPERATORS: [Entry; 14] = [
    Entry { tense: Tense::Next, sign: "X", words: &["next"],
        meaning: "next: there is a next step, and it holds there" },
    Entry { tense: Tense::WeakNext, sign: "wX", words: &["weak_next", "weaknext"],
        meaning: "weak next: it holds at the next step, if there is one" },
    Entry { tense: Tense::Eventually, sign: "F", words: &["eventually", "finally", "sometime"],
        meaning: "eventually: now or at some later step" },
    Entry { tense: Tense::Always, sign: "G", words: &["always", "globally", "henceforth"],
        meaning: "always: now and at every later step" },
    Entry { tense: Tense::Yesterday, sign: "Y", words: &["yesterday", "previous", "prev"],
        meaning: "yesterday: there is a previous step, and it holds there" },
    Entry { tense: Tense::WeakYesterday, sign: "Z", words: &["weak_yesterday", "weak_previous"],
        meaning: "weak yesterday: it holds at the previous step, if there is one" },
    Entry { tense: Tense::Once, sign: "O", words: &["once"],
        meaning: "once: now or at some earlier step" },
    Entry { tense: Tense::Historically, sign: "H", words: &["historically"],
        meaning: "historically: now and at every earlier step" },
    Entry { tense: Tense::Until, sign: "U", words: &["until", "stronguntil", "strong_until"],
        meaning: "until: the right side holds now or later, and the left at each step before that" },
    Entry { tense: Tense::WeakUntil, sign: "W", words: &["unless", "weakuntil", "weak_until"],
        meaning: "weak until: like U, or the left side holds for ever" },
    Entry { tense: Tense::Release, sign: "R", words: &["release", "releases"],
        meaning: "release: the right side holds up to and with the first step where the left does, or for ever" },
    Entry { tense: Tense::StrongRelease, sign: "M", words: &["strong_release"],
        meaning: "strong release: like R, and the left side does hold at some step" },
    Entry { tense: Tense::Since, sign: "S", words: &["since"],
        meaning: "since: the right side holds now or earlier, and the left at each step after that" },
    Entry { tense: Tense::Triggered, sign: "T", words: &["triggered", "trigger"],
        meaning: "triggered: the right side has held from the last step where the left did, or always" },
];

impl Tense {
    /// Every operator.
    pub fn all() -> impl Iterator<Item = Self> {
        OPERATORS.iter().map(|entry| entry.tense)
    }

    /// The operator that is written with this sign.
    pub(super) fn signed(sign: &str) -> Option<Self> {
        let sign = match sign {
            "V" => "R",
            "WX" => "wX",
            _ => sign,
        };
        OPERATORS.iter().find(|entry| entry.sign == sign).map(|entry| entry.tense)
    }

    /// The operator that other tools write as this word, in any case.
    pub(super) fn worded(word: &str) -> Option<Self> {
        let is_it = |entry: &&Entry| entry.words.iter().any(|known| known.eq_ignore_ascii_case(word));
        OPERATORS.iter().find(is_it).map(|entry| entry.tense)
    }

    /// Its usual letter, such as `U`.
    pub fn sign(self) -> &'static str {
        OPERATORS[self as usize].sign
    }

    /// Its name and meaning.
    pub fn meaning(self) -> &'static str {
        OPERATORS[self as usize].meaning
    }

    /// Whether it stands between two formulas.
    pub fn is_binary(self) -> bool {
        self as usize >= Self::Until as usize
    }

    /// Whether it looks at earlier steps.
    pub fn is_past(self) -> bool {
        use Tense::{Historically, Once, Since, Triggered, WeakYesterday, Yesterday};
        matches!(self, Yesterday | WeakYesterday | Once | Historically | Since | Triggered)
    }

    /// Whether it looks at one step, and not at all of them in its direction.
    pub fn is_one_step(self) -> bool {
        matches!(self, Self::Next | Self::WeakNext | Self::Yesterday | Self::WeakYesterday)
    }

    /// Whether it holds where there is no step to look at.
    pub fn is_universal(self) -> bool {
        use Tense::{Always, Historically, Release, Triggered, WeakNext, WeakUntil, WeakYesterday};
        matches!(self, WeakNext | Always | WeakYesterday | Historically | WeakUntil | Release | Triggered)
    }
}

/// The steps from `low` to `high` away, both included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Steps {
    /// The least distance.
    pub low: Quantity,
    /// The greatest, unless there is none.
    pub high: Option<Quantity>,
}

impl Steps {
    /// The steps between two numerals.
    pub(crate) fn between(low: Length, high: Option<Length>) -> Self {
        let numeral = |number| Quantity::numeral(number as i64);
        Self { low: numeral(low), high: high.map(numeral) }
    }
}

/// A temporal operator with its bound and its operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Temporal {
    /// The operator.
    pub operator: Tense,
    /// Its bound, if it has one.
    pub steps: Option<Steps>,
    /// One or two.
    pub operands: Vec<FormulaId>,
    /// Whether the negation of all this is meant. The letter that translates `a R b` stands for `!(a R b)`.
    pub is_negated: bool,
}

/// The unquoted name at this symbol, without the `_` before a bound.
fn stem<'a>(source: &'a Scanned, index: usize) -> &'a str {
    let name = source.bare_name(index);
    name.strip_suffix('_').unwrap_or(name)
}

/// The prefix operators that this name always stands for, outermost first: none, one, or several as in `GF`.
pub fn signed_prefixes(name: &str) -> Vec<Tense> {
    if name.bytes().all(|byte| b"GFX".contains(&byte)) {
        name.split("").filter_map(Tense::signed).collect()
    } else {
        Vec::from_iter(Tense::signed(name).filter(|tense| !tense.is_binary()))
    }
}

/// The prefix operators that this symbol stands for. A word such as `always` is a letter unless a formula follows it.
pub fn prefixes(source: &Scanned, index: usize) -> Vec<Tense> {
    match source.symbol(index) {
        Symbol::Modal(Shape::Box, None | Some('G')) => vec![Tense::Always],
        Symbol::Modal(Shape::Diamond, None) => vec![Tense::Eventually],
        Symbol::Next => vec![Tense::Next],
        _ => match Tense::worded(stem(source, index)) {
            Some(tense) if !tense.is_binary() && formula_follows(source, index) => vec![tense],
            _ => signed_prefixes(stem(source, index)),
        },
    }
}

/// The operator between two formulas that this symbol stands for, if it comes after one.
pub fn infix(source: &Scanned, index: usize) -> Option<Tense> {
    let (name, is_first) = (stem(source, index), source.starts_line(index));
    // On a new line, `S & R` starts a statement with the letter `S`, and `until` may be a statement by itself.
    let signed = Tense::signed(name).filter(|_| !(is_first && ends_operand(source.symbol(index + 1))));
    let worded = || Tense::worded(name).filter(|_| !is_first || formula_follows(source, index));
    signed.or_else(worded).filter(|tense| tense.is_binary())
}

/// Whether this symbol is `xor`, in any spelling.
pub fn is_xor(source: &Scanned, index: usize) -> bool {
    source.symbol(index) == Symbol::Xor || source.bare_name(index).eq_ignore_ascii_case("xor")
}

/// Whether a formula follows the word at `index` on its line, so that the word cannot be a letter. In `next U b`,
/// it is one.
pub fn formula_follows(source: &Scanned, index: usize) -> bool {
    let (next, name) = (index + 1, stem(source, index + 1));
    let is_joined = starts_ltl_formula(source.symbol(next + 1))
        || matches!(source.symbol(next + 1), Symbol::Caret | Symbol::Compare(_));
    let is_sign = Tense::signed(name).is_some_and(Tense::is_binary) || is_xor(source, next);
    let is_word = Tense::worded(name).is_some_and(Tense::is_binary) && !source.starts_line(next + 1);
    !source.starts_line(next) && starts_ltl_formula(source.symbol(next)) && !(is_joined && (is_sign || is_word))
}

/// A name such as `GFa` or `aUb` with spaces between its operators and letters, if `is_letter` accepts all of those.
pub fn spaced(name: &str, is_letter: impl Fn(&str) -> bool) -> Option<Vec<&str>> {
    let is_operator = |c: char| "GFXUWRM".contains(c);
    let rest = name.trim_start_matches(['G', 'F', 'X']);
    let mut pieces = Vec::new();
    // The letter may have capitals of its own, as in `FReady`.
    let (operators, mut rest) = if is_letter(rest) { (&name[..name.len() - rest.len()], rest) } else { ("", name) };
    if !operators.is_empty() {
        return Some(vec![operators, rest]);
    }
    while let Some(first) = rest.chars().next() {
        let end = if is_operator(first) { 1 } else { rest.find(is_operator).unwrap_or(rest.len()) };
        if !is_operator(first) && !is_letter(&rest[..end]) {
            return None;
        }
        pieces.push(&rest[..end]);
        rest = &rest[end..];
    }
    (pieces.len() > 1).then_some(pieces)
}

/// Whether a name is one small letter and perhaps an index, as the atoms of formulas in papers are.
pub fn is_short_letter(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(char::is_lowercase) && chars.all(|c| c.is_ascii_digit() || c == '_')
}
