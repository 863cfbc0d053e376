//! Tells a misspelt name from a name that is only related to another.

use rustc_hash::FxHashMap;

use super::diagnostic::{Diagnostic, quote};
use super::scan::Scanned;
use super::sizes::MAX_ERRORS;

/// How many pairs of names are compared in one text. Only a generated text has more in one family.
const MOST_COMPARISONS: usize = 50_000;

/// Longer names are not compared, which keeps each comparison cheap.
const LONGEST_COMPARED: usize = 64;

/// The name without what a slip of case or underscores changes.
fn folded(name: &str) -> Vec<char> {
    name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase).collect()
}

/// What a name shares with each of its misspellings: its digits and primes, which tell `task1` from `task2`.
fn family(name: &str) -> String {
    name.chars().filter(|&c| c.is_numeric() || c == '\'').collect()
}

/// A warning for each letter that occurs once and is close to another letter, or to one of the `defined` names.
/// `letters` are the symbols of all occurrences, in the order of the text.
pub fn misspellings(source: &Scanned, letters: &[usize], defined: &[&str]) -> Vec<Diagnostic> {
    // For each name, how often it occurs and where first.
    let mut uses: FxHashMap<&str, (usize, usize)> = defined.iter().map(|&name| (name, (usize::MAX, 0))).collect();
    let mut names = defined.to_vec();
    for &symbol in letters {
        let (count, _) = uses.entry(source.name(symbol)).or_insert((0, symbol));
        names.extend((*count == 0).then_some(source.name(symbol)));
        *count = count.saturating_add(1);
    }
    let mut families: FxHashMap<String, Vec<&str>> = FxHashMap::default();
    for &name in &names {
        families.entry(family(name)).or_default().push(name);
    }
    let (mut warnings, mut comparisons) = (Vec::new(), 0);
    for &name in &names {
        let (1, symbol) = uses[name] else { continue };
        let relatives = &families[&family(name)];
        comparisons += relatives.len() - 1;
        if comparisons > MOST_COMPARISONS || warnings.len() == MAX_ERRORS {
            break;
        }
        // Of two letters that occur once each, the later one is reported.
        let is_meant = |other: &&&str| is_misspelling(name, other) && (uses[**other].0 > 1 || uses[**other].1 < symbol);
        let close: Vec<_> = relatives.iter().filter(is_meant).collect();
        if let Some(other) = close.iter().max_by_key(|other| uses[***other].0) {
            let message = format!("{} occurs only here, and is close to {}", quote(name), quote(other));
            let help = "if they are one, spell them alike; a letter with another spelling is another letter";
            let is_sure = close.len() == 1;
            warnings.push(Diagnostic::new(source.span(symbol), message, help).replace_if(is_sure, **other));
        }
    }
    warnings
}

/// Whether one of two different names is probably a slip for the other.
pub fn is_misspelling(first: &str, second: &str) -> bool {
    let is_near = first.len().abs_diff(second.len()) <= 4 && first.len().max(second.len()) <= LONGEST_COMPARED;
    if first == second || !is_near || family(first) != family(second) || differ_in_index(first, second) {
        return false;
    }
    let (first, second) = (folded(first), folded(second));
    let prefix = first.iter().zip(&second).take_while(|(a, b)| a == b).count();
    let (a, b) = (&first[prefix..], &second[prefix..]);
    let suffix = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[..a.len() - suffix], &b[..b.len() - suffix]);
    let letters =
        first.iter().filter(|c| c.is_alphabetic()).count().max(second.iter().filter(|c| c.is_alphabetic()).count());
    match (a, b) {
        ([], []) => true,
        ([a, b], [c, d]) if (a, b) == (d, c) => letters >= 3,
        // Another first letter mostly makes another word, as in `walk` and `talk`, or `lock` and `unlock`.
        _ if prefix == 0 => false,
        ([] | [_], [] | [_]) => letters >= 4,
        _ => letters >= 9 && strsim::generic_damerau_levenshtein(a, b) <= 2 && a.len().max(b.len()) > 2,
    }
}

/// Whether the names differ only in a one-letter index, as `door_a` and `door_b`, `pedalL` and `pedalR`, or `req` and
/// `req_a` do.
fn differ_in_index(first: &str, second: &str) -> bool {
    let (first, second) = (split_index(first), split_index(second));
    first.0 == second.0 && !first.1.eq_ignore_ascii_case(second.1)
}

fn split_index(name: &str) -> (&str, &str) {
    match name.as_bytes() {
        [.., b'_', last] if last.is_ascii_alphabetic() => (&name[..name.len() - 2], &name[name.len() - 1..]),
        [.., before, last] if last.is_ascii_uppercase() && !before.is_ascii_uppercase() => {
            name.split_at(name.len() - 1)
        }
        _ => (name, ""),
    }
}
