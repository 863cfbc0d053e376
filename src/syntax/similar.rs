//! Tells a misspelt name from a name that is only related to another.

use rustc_hash::FxHashMap;

use super::diagnostic::{Diagnostic, quote};
use super::scan::Scanned;
use super::sizes::MAX_ERRORS;
use crate::limits::Meter;

/// How many pairs of names are compared in one text. Only a generated text has more in one family.
const MOST_COMPARISONS: usize = 50_000;

/// Longer names are not compared, which keeps each comparison cheap.
const LONGEST_COMPARED: usize = 64;

/// The name without what a slip of case or underscores changes.
fn folded(name: &str) -> Vec<char> {
    name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase).collect()
}

/// What a name shares with each of its misspellings: its digits and primes, which tell `task1` from `task2`.
fn marks(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|&c| c.is_numeric() || c == '\'')
}

/// A name and its occurrences.
struct Uses<'a> {
    name: &'a str,
    /// A hash of its [`marks`]. Only names of one family are compared.
    family: u64,
    count: usize,
    /// The symbol of the first occurrence.
    first: usize,
}

impl<'a> Uses<'a> {
    fn new(name: &'a str, count: usize, first: usize) -> Self {
        let family = marks(name).fold(0_u64, |hash, c| hash.wrapping_mul(131).wrapping_add(c.into()));
        Self { name, family, count, first }
    }
}

/// A warning for each letter that occurs once and is close to another letter, or to one of the `defined` names.
/// `letters` are the symbols of all occurrences, in the order of the text. It stops when the meter's time is up.
pub fn misspellings(source: &Scanned, letters: &[usize], defined: &[&str], meter: &Meter) -> Vec<Diagnostic> {
    let mut names: Vec<_> = defined.iter().map(|name| Uses::new(name, usize::MAX, 0)).collect();
    let mut places: FxHashMap<&str, usize> = FxHashMap::default();
    for &symbol in letters {
        if meter.charge(2).is_err() {
            return Vec::new();
        }
        let place = *places.entry(source.name(symbol)).or_insert_with_key(|name| {
            names.push(Uses::new(name, 0, symbol));
            names.len() - 1
        });
        names[place].count += 1;
    }
    names.sort_by_key(|uses| uses.family);
    let families = names.chunk_by(|a, b| a.family == b.family).filter(|family| family.len() > 1);
    let lone = families.flat_map(|family| family.iter().filter(|uses| uses.count == 1).map(move |lone| (lone, family)));
    let (mut warnings, mut comparisons) = (Vec::new(), 0);
    for (lone, family) in lone {
        comparisons += family.len() - 1;
        if comparisons > MOST_COMPARISONS || warnings.len() == MAX_ERRORS {
            break;
        }
        // Of two letters that occur once each, the later one is reported.
        let is_meant =
            |other: &&Uses| (other.count > 1 || other.first < lone.first) && is_misspelling(lone.name, other.name);
        let close: Vec<_> = family.iter().filter(is_meant).collect();
        if let Some(other) = close.iter().max_by_key(|other| other.count) {
            let message = format!("{} occurs only here, and is close to {}", quote(lone.name), quote(other.name));
            let help = "if they are one, spell them alike; a letter with another spelling is another letter";
            warnings
                .push(Diagnostic::new(source.span(lone.first), message, help).replace_if(close.len() == 1, other.name));
        }
    }
    warnings
}

/// Whether one of two different names is probably a slip for the other.
pub fn is_misspelling(first: &str, second: &str) -> bool {
    let is_near = first.len().abs_diff(second.len()) <= 4 && first.len().max(second.len()) <= LONGEST_COMPARED;
    if first == second
        || !is_near
        || !may_start_alike(first, second)
        || !marks(first).eq(marks(second))
        || differ_in_index(first, second)
    {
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

/// Whether the names have the same first letter, or their first two swapped. It spares most pairs the rest.
fn may_start_alike(first: &str, second: &str) -> bool {
    let start = |name: &str| {
        let mut letters = name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase);
        [letters.next(), letters.next()]
    };
    let ([a, b], [c, d]) = (start(first), start(second));
    a == c || (a, b) == (d, c)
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
