//! Phrases that several parts of the page use.

use std::fmt::Display;

use crate::model::Domain;

/// A browser takes long to lay out more characters than this.
const LONGEST_DISPLAYED: usize = 20_000;

/// The name of a domain in a sentence.
pub fn domain_title(domain: Domain) -> &'static str {
    ["finite orders", "ℕ", "ℤ"][domain as usize]
}

/// "1 point", "2 points".
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// With a capital first letter.
pub fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// The first `most` characters, and an ellipsis if there are more.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// As much of a text as the page can show at once.
pub fn displayed(text: &str) -> String {
    shortened(text, LONGEST_DISPLAYED)
}
