//! Recognises runs of symbols by their look alone, so that the parser and the highlighter agree on them.

use super::formula::{Comparison, Modality};
use super::program::Relation;
use super::scan::{Bracket, Scanned, Shape, Symbol};
use super::temporal::{Tense, formula_follows, is_xor, signed_prefixes};

/// How many words, numbers, dots and hyphens a label may have.
const LONGEST_LABEL: usize = 16;

/// Whether this symbol may follow a complete operand.
pub fn ends_operand(symbol: Symbol) -> bool {
    use Symbol::{Close, Comma, End, Semicolon, Turnstile};
    symbol.is_connective() || matches!(symbol, Close(_) | Semicolon | Comma | Turnstile | End)
}

/// Whether a formula of LTL may start with this symbol.
pub fn starts_ltl_formula(symbol: Symbol) -> bool {
    use Symbol::{Len, Let, Minus, Modal, Next, Not, Number, Open, Pi, Truth, Word};
    matches!(symbol, Word(_) | Truth(_) | Number(_) | Not | Minus | Open(_) | Modal(..) | Next | Pi | Len | Let)
}

/// Whether a formula of LTL seems to end with the symbol at `index`.
pub fn ends_ltl_formula(source: &Scanned, index: usize) -> bool {
    let name = source.bare_name(index);
    match source.symbol(index) {
        Symbol::Word(_) => signed_prefixes(name).is_empty() && Tense::signed(name).is_none() && !is_xor(source, index),
        symbol => matches!(symbol, Symbol::Truth(_) | Symbol::Number(_) | Symbol::Close(_)),
    }
}

/// Whether the symbols at `index` are `--`, with which a comment starts in SMV.
pub fn is_double_dash(source: &Scanned, index: usize) -> bool {
    source.symbol(index) == Symbol::Minus && source.symbol(index + 1) == Symbol::Minus && source.touches(index + 1)
}

/// Whether the statement that starts at `first` is a declaration. `event` alone is a letter, and so it is in LTL's
/// `event U b`.
pub fn is_declaration(source: &Scanned, first: usize) -> bool {
    matches!(source.bare_name(first), "event" | "state" | "activity")
        && matches!(source.symbol(first + 1), Symbol::Word(_))
        && !source.starts_line(first + 1)
        && (!source.language.is_ltl()
            || formula_follows(source, first)
            || is_in(source, first + 2) && !source.starts_line(first + 3) && source.written(first + 3).starts_with('{'))
        && label_colon(source, first).is_none()
}

/// Whether the symbol at `index` is SMV's `LTLSPEC` before a formula.
pub fn is_specification_keyword(source: &Scanned, index: usize) -> bool {
    source.language.is_ltl() && source.bare_name(index) == "LTLSPEC" && formula_follows(source, index)
}

/// Whether a statement may start at this symbol, if no bracket is open.
pub fn may_start_statement(source: &Scanned, index: usize) -> bool {
    index == 0 || source.starts_line(index) || matches!(source.symbol(index - 1), Symbol::Semicolon | Symbol::Turnstile)
}

/// The colon of the label that starts at `first`, as in `safety:`, `R1.2:` or `no leak:`.
pub fn label_colon(source: &Scanned, first: usize) -> Option<usize> {
    let is_word = |index| matches!(source.symbol(index), Symbol::Word(_) | Symbol::Number(_));
    let is_part = |index| is_word(index) || matches!(source.symbol(index), Symbol::Dot | Symbol::Minus);
    let is_quantifier =
        ["forall", "exists", "all", "some"].iter().any(|word| source.name(first).eq_ignore_ascii_case(word))
            && source.name(first + 1).chars().count() == 1;
    if !is_word(first) || is_quantifier {
        return None;
    }
    let end = (first + 1..=first + LONGEST_LABEL).find(|&index| !is_part(index) || source.starts_line(index))?;
    (source.symbol(end) == Symbol::Colon).then_some(end)
}

/// The symbol after `semantics strict` or `semantics non-strict` at `first`, and whether it is the former.
pub fn semantics(source: &Scanned, first: usize) -> Option<(usize, bool)> {
    let is = |index, word: &str| source.name(index).eq_ignore_ascii_case(word);
    if source.language.is_ltl() {
        return None;
    }
    if is(first, "strict") && is(first + 1, "semantics") {
        return Some((first + 2, true));
    }
    if !is(first, "semantics") {
        return None;
    }
    let is_sign = matches!(source.symbol(first + 1), Symbol::Colon | Symbol::Compare(Comparison::Equal));
    let word = first + 1 + usize::from(is_sign);
    if is(word, "non") && source.symbol(word + 1) == Symbol::Minus && is(word + 2, "strict") {
        return Some((word + 3, false));
    }
    (is(word, "strict") || is(word, "nonstrict") || is(word, "non_strict")).then(|| (word + 1, is(word, "strict")))
}

/// Whether the first statement is `semantics strict`.
pub fn is_strict(source: &Scanned) -> bool {
    let first = (0..source.count()).find(|&index| source.symbol(index) != Symbol::Semicolon);
    first.and_then(|first| semantics(source, first)).is_some_and(|(_, is_strict)| is_strict)
}

/// The symbol that closes a modality of this shape.
pub fn closer(shape: Shape) -> Symbol {
    match shape {
        Shape::Diamond => Symbol::Compare(Comparison::Greater),
        Shape::Box => Symbol::Close(Bracket::Square),
    }
}

/// The word inside a modality, such as the `A⁻¹` of `<A⁻¹>`.
pub struct RelationWord<'a> {
    /// Without the marks of an inverse. It is empty if there is no word.
    pub name: &'a str,
    /// How many such marks it has.
    pub inverses: usize,
    /// The symbol after it.
    pub end: usize,
}

impl<'a> RelationWord<'a> {
    /// Reads from the symbol after a `<` or `[`.
    pub fn at(source: &'a Scanned, first: usize) -> Self {
        let before = matches!(source.symbol(first), Symbol::Not | Symbol::Minus | Symbol::Overline);
        let word = first + usize::from(before);
        let (name, marked) = split_inverse(source.name(word));
        let mut end = word + 1;
        let raised = match (source.symbol(end), source.symbol(end + 1)) {
            (Symbol::Overline, _) => 1,
            (Symbol::Caret, Symbol::Minus) => 2,
            _ => 0,
        };
        end += raised;
        end += usize::from(raised > 0 && source.symbol(end) == Symbol::Number(1));
        // A superscript that was lost in copying leaves its `^` behind.
        let is_closed = [Shape::Diamond, Shape::Box].map(closer).contains(&source.symbol(end + 1));
        end += usize::from(raised == 0 && source.symbol(end) == Symbol::Caret && is_closed);
        // In `<met by>` and `<met-by>` the name has two words.
        let by = end + usize::from(source.symbol(end) == Symbol::Minus);
        let inverses = usize::from(before) + usize::from(marked) + usize::from(raised > 0);
        if source.name(by) == "by"
            && let Some(name) = PASSIVES.iter().find(|passive| passive.strip_suffix("_by") == Some(name))
        {
            return Self { name, inverses, end: by + 1 };
        }
        Self { name, inverses, end }
    }

    /// Whether the name is that of a relation between intervals, expressible or not.
    pub fn is_known(&self) -> bool {
        relation_named(self.name, false).is_some() || inexpressible(self.name).is_some()
    }
}

const PASSIVES: [&str; 6] = ["met_by", "started_by", "begun_by", "finished_by", "ended_by", "overlapped_by"];

/// The relation of this name, or its inverse.
pub fn relation_named(name: &str, inverse: bool) -> Option<Relation> {
    let (forward, backward) =
        if inverse { (Modality::Left, Modality::Right) } else { (Modality::Right, Modality::Left) };
    Some(match (name, inverse) {
        ("r" | "R" | "right", false) => Relation::Plain(Modality::Right),
        ("l" | "left", false) => Relation::Plain(Modality::Left),
        ("G" | "g", false) => Relation::Plain(Modality::Global),
        ("A" | "meets", _) => Relation::After(forward),
        ("met_by" | "metby" | "metBy", _) => Relation::After(backward),
        ("L" | "later", _) => Relation::Later(forward),
        ("before" | "earlier", _) => Relation::Later(backward),
        _ => return None,
    })
}

/// What Allen calls the relation of this name, if MPNL cannot express it.
pub fn inexpressible(name: &str) -> Option<&'static str> {
    Some(match name {
        "B" | "begins" | "begun_by" => "begins",
        "starts" | "started_by" => "starts",
        "E" | "ends" | "ended_by" => "ends",
        "finishes" | "finished_by" => "finishes",
        "D" | "during" => "during",
        "contains" => "contains",
        "O" | "overlaps" | "overlapped_by" => "overlaps",
        _ => return None,
    })
}

/// A relation's name without the mark of its inverse, and whether it had one.
fn split_inverse(name: &str) -> (&str, bool) {
    let marks = ["\u{304}", "\u{305}", "_bar", "bar", "_inv", "inv", "_i", "i", "'"];
    match name {
        "Ā" => ("A", true),
        "Ē" => ("E", true),
        "Ō" => ("O", true),
        _ => marks.iter().find_map(|mark| name.strip_suffix(mark)).map_or((name, false), |stem| (stem, true)),
    }
}

/// Whether this name stands for `len` where it is compared, as `length` and `ℓ` do.
pub fn may_mean_len(name: &str) -> bool {
    ["len_", "length", "length_", "l", "l_"].iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// Whether this is the `in` of a range.
pub fn is_in(source: &Scanned, index: usize) -> bool {
    source.symbol(index) == Symbol::In || source.name(index).eq_ignore_ascii_case("in")
}

/// Whether this is the upper end of a range that has none.
pub fn is_infinity(source: &Scanned, index: usize) -> bool {
    source.symbol(index) == Symbol::Infinity
        || ["inf", "infty", "infinity", "oo"].iter().any(|word| source.name(index).eq_ignore_ascii_case(word))
}
