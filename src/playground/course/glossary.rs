//! The terms of `docs/glossary.md`, which is their one source.

use std::sync::LazyLock;

use super::files::course_file;

/// An entry of the glossary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    /// Its heading.
    pub name: &'static str,
    /// Its paragraph, in which backticks enclose formulas.
    pub definition: &'static str,
}

/// Every entry, in the glossary's order.
pub fn terms() -> impl Iterator<Item = Term> {
    // On the page each reading of a file is a copy that is never freed.
    static TEXT: LazyLock<&str> = LazyLock::new(|| course_file!("docs/glossary.md"));
    let entries = TEXT.split("\n## ").skip(1);
    entries.filter_map(|entry| entry.split_once('\n')).map(|(name, text)| Term { name, definition: text.trim() })
}

impl Term {
    /// The entry for these words, which may be capitalised or in the plural.
    pub fn named(words: &str) -> Option<Self> {
        let stems = [Some(words), words.strip_suffix('s'), words.strip_suffix("es")];
        terms().find(|term| stems.iter().flatten().any(|stem| stem.eq_ignore_ascii_case(term.name)))
    }
}
