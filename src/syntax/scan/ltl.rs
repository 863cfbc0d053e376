//! Reads the names that only LTL has: `valve.open`, `r[0]`, `"x > 3"`, and the words that MPNL reserves.

use super::LINE_BREAKS;
use super::cursor::Scanner;
use super::spelling::is_keyword;
use super::symbol::{Bracket, Scanned, Symbol};
use crate::syntax::formula::Comparison;
use crate::syntax::lookahead::ends_ltl_formula;
use crate::syntax::temporal::{Tense, formula_follows, is_xor, signed_prefixes};

pub(super) const QUOTES: [char; 3] = ['"', '“', '”'];

impl Scanner<'_> {
    /// Reads a quoted atom, if `c` starts one. `"a"` is the letter `a`; any other name keeps its quotes.
    pub(super) fn quoted(&mut self, c: char) -> bool {
        let Some(rest) = self.rest().strip_prefix(QUOTES).filter(|_| QUOTES.contains(&c)) else { return false };
        let end = rest.find(|c| QUOTES.contains(&c) || LINE_BREAKS.contains(&c));
        let Some(end) = end.filter(|&end| end > 0 && rest[end..].starts_with(QUOTES)) else { return false };
        let name = &rest[..end];
        let is_plain = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_.[]".contains(c))
            && (!is_keyword(name) || matches!(name, "pi" | "len" | "let"))
            && signed_prefixes(name).is_empty();
        self.bump();
        self.at += end;
        self.bump();
        self.out.respelt.push(if is_plain { name.into() } else { format!("\"{name}\"") });
        self.push(Symbol::Word(Some(self.out.respelt.len() as u32 - 1)));
        true
    }

    /// Makes one symbol of each name.
    pub(super) fn join_ltl_names(&mut self) {
        let (mut joined, mut first) = (Vec::with_capacity(self.out.symbols.len()), 0);
        while let Some(&placed) = self.out.symbols.get(first) {
            let (mut placed, mut end) = (placed, first + 1);
            if let Some((name, after)) = long_name(&self.out, first) {
                self.out.respelt.push(name);
                placed.symbol = Symbol::Word(Some(self.out.respelt.len() as u32 - 1));
                (placed.end, end) = (self.out.symbols[after - 1].end, after);
            }
            joined.push(placed);
            first = end;
        }
        self.out.symbols = joined;
    }
}

/// The name that starts at the symbol `first` and the symbol after it, unless it is one plain word, or no name.
fn long_name(source: &Scanned, first: usize) -> Option<(String, usize)> {
    let is_reserved = matches!(source.symbol(first), Symbol::Pi | Symbol::Len | Symbol::Let) && !defines(source, first);
    let goes_on = matches!(source.symbol(first + 1), Symbol::Dot | Symbol::Open(Bracket::Square));
    if !(is_reserved || goes_on && !source.name(first).is_empty()) {
        return None;
    }
    let part = |index| if source.name(index).is_empty() { source.written(index) } else { source.name(index) };
    let (mut name, mut end) = (part(first).to_owned(), first + 1);
    while source.touches(end) && source.touches(end + 1) {
        match (source.symbol(end), source.symbol(end + 1), source.symbol(end + 2)) {
            (Symbol::Dot, Symbol::Word(_) | Symbol::Number(_) | Symbol::Pi | Symbol::Len, _) => {
                name.extend([".", part(end + 1)]);
                end += 2;
            }
            (Symbol::Open(Bracket::Square), Symbol::Number(index), Symbol::Close(Bracket::Square))
                if end > first + 1 || !takes_bound(source, first) =>
            {
                name += &format!("[{index}]");
                end += 3;
            }
            _ => break,
        }
    }
    (is_reserved || end > first + 1).then_some((name, end))
}

/// Whether the word at `index` is an operator where `[3]` follows it, and not the name of an array.
fn takes_bound(source: &Scanned, index: usize) -> bool {
    let name = source.name(index).strip_suffix('_').unwrap_or(source.name(index));
    let follows_formula = index > 0 && ends_ltl_formula(source, index - 1);
    is_xor(source, index)
        || !signed_prefixes(name).is_empty()
        || name.is_empty()
        || Tense::signed(name).is_some() && follows_formula && !source.starts_line(index)
        || Tense::worded(name).is_some() && formula_follows(source, index + 3)
}

/// Whether the symbol at `index` is the `let` of a definition. Anywhere else, `let` is a letter.
fn defines(source: &Scanned, index: usize) -> bool {
    let is_name = |index| matches!(source.symbol(index), Symbol::Word(_) | Symbol::Pi | Symbol::Len);
    if source.symbol(index) != Symbol::Let || !is_name(index + 1) || source.starts_line(index + 1) {
        return false;
    }
    let mut end = index + 2;
    if source.symbol(end) == Symbol::Open(Bracket::Round) {
        end += 1;
        while is_name(end) || source.symbol(end) == Symbol::Comma {
            end += 1;
        }
        end += 1;
    }
    matches!(source.symbol(end), Symbol::Compare(Comparison::Equal) | Symbol::Define)
}
