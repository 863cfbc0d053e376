//! Prose with formulas and points in it, which the page, the terminal and the exports each set in their own way.

use serde::{Deserialize, Serialize};

use crate::syntax::FormulaId;

/// Words, formulas and points.
pub type Sentence = Vec<Phrase>;

/// A piece of a sentence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phrase {
    /// Prose, which may hold a label of the user's.
    Words(String),
    /// A letter or a formula in ASCII, Unicode and LaTeX.
    Formula([String; 3]),
    /// Points, intervals and inequalities.
    Math(String),
    /// What follows, up to the matching [`Phrase::Close`], says this subformula.
    Open(FormulaId),
    /// The end of the words for a subformula.
    Close,
}

impl Phrase {
    /// Its characters, with a formula in ASCII.
    pub fn text(&self) -> &str {
        match self {
            Self::Words(text) | Self::Math(text) | Self::Formula([text, ..]) => text,
            Self::Open(_) | Self::Close => "",
        }
    }

    /// A sentence as plain text, with its letters and formulas between backticks.
    pub fn plain(sentence: &[Self]) -> String {
        let quotes = |phrase: &Self| if matches!(phrase, Self::Formula(_)) { "`" } else { "" };
        sentence.iter().flat_map(|phrase| [quotes(phrase), phrase.text(), quotes(phrase)]).collect()
    }
}

/// Builds a [`Sentence`] from words, phrases and other sentences.
macro_rules! sentence {
    ($($part:expr),* $(,)?) => {{
        let mut sentence = Vec::new();
        $($crate::english::Append::append_to($part, &mut sentence);)*
        sentence
    }};
}
pub(crate) use sentence;

/// What [`sentence!`] takes.
pub(crate) trait Append {
    fn append_to(self, sentence: &mut Sentence);
}

impl Append for Phrase {
    fn append_to(self, sentence: &mut Sentence) {
        match (sentence.last_mut(), self) {
            (Some(Self::Words(before)), Self::Words(words)) => *before += &words,
            (_, phrase) => sentence.push(phrase),
        }
    }
}

impl Append for &str {
    fn append_to(self, sentence: &mut Sentence) {
        if !self.is_empty() {
            Phrase::Words(self.into()).append_to(sentence);
        }
    }
}

impl Append for String {
    fn append_to(self, sentence: &mut Sentence) {
        self.as_str().append_to(sentence);
    }
}

impl Append for Sentence {
    fn append_to(self, sentence: &mut Sentence) {
        self.into_iter().for_each(|phrase| phrase.append_to(sentence));
    }
}

impl<T: Append> Append for Option<T> {
    fn append_to(self, sentence: &mut Sentence) {
        self.into_iter().for_each(|part| part.append_to(sentence));
    }
}

/// "A, B and C", where `last` is " and ".
pub(crate) fn list(items: Vec<Sentence>, last: &str) -> Sentence {
    let (count, mut whole) = (items.len(), Vec::new());
    for (position, item) in items.into_iter().enumerate() {
        let joint = if position + 1 == count { last } else { ", " };
        sentence![(position > 0).then_some(joint), item].append_to(&mut whole);
    }
    whole
}

/// With a capital, unless it starts with a letter of the user's or a point.
pub(crate) fn capitalised(mut sentence: Sentence) -> Sentence {
    if let Some(Phrase::Words(words)) = sentence.iter_mut().find(|phrase| !phrase.text().is_empty())
        && let Some(first) = words.get_mut(..1)
    {
        first.make_ascii_uppercase();
    }
    sentence
}
