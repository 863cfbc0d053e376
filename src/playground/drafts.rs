//! What the user wrote or drew, kept as one link fragment a line, newest first. Only their own edits change it.

use super::link::{Key, View};
use super::wording::{count, shortened};

const MOST_DRAFTS: usize = 20;
/// Only this much of a fragment is unpacked to list it, so that long drafts cost no time.
const PREVIEW_BYTES: usize = 1_200;
const LONGEST_LABEL: usize = 48;
/// The texts that are the user's work.
const WORK: [Key; 4] = [Key::Formula, Key::Sentence, Key::Model, Key::Pins];

/// A stored draft.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    /// The link fragment that opens it.
    pub fragment: String,
    preview: View,
}

impl Draft {
    /// The drafts in the text that storage holds.
    pub fn all(stored: &str) -> Vec<Self> {
        let draft = |line: &str| Self {
            fragment: line.into(),
            preview: View::decode(line.get(..PREVIEW_BYTES).unwrap_or(line)).view,
        };
        stored.lines().map(draft).collect()
    }

    /// Its name in a list.
    pub fn label(&self) -> String {
        let kind = if self.preview.get(Key::Model).is_empty() { "" } else { "(drawing) " };
        format!("{kind}{}", shortened(self.preview.get(Key::Formula), LONGEST_LABEL))
    }

    /// Whether it holds this work. A long draft is known by its start and the checksum of the whole.
    pub fn holds(&self, work: &Work) -> bool {
        if self.fragment.len() <= PREVIEW_BYTES {
            return WORK.iter().all(|&key| self.preview.get(key) == work.view.get(key));
        }
        self.fragment.starts_with(&format!("c={}&", work.checksum))
            && WORK.iter().all(|&key| work.view.get(key).starts_with(self.preview.get(key)))
    }
}

/// The part of a view that a draft keeps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Work {
    /// The texts, the question and the domain.
    pub view: View,
    checksum: String,
}

impl Work {
    /// Leaves out the places, panels and exercises.
    pub fn of(view: &View) -> Self {
        let kept = WORK.into_iter().chain([Key::Language, Key::Question, Key::Domain]);
        let view = kept.fold(View::default(), |draft, key| draft.with(key, view.get(key)));
        Self { checksum: view.checksum(), view }
    }

    /// Whether an edit from `before` to `after` leaves something new to keep.
    pub fn is_edited(before: &View, after: &View) -> bool {
        WORK.iter().any(|&key| !after.get(key).trim().is_empty())
            && WORK.iter().any(|&key| before.get(key) != after.get(key))
    }
}

/// What became of a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Saved {
    /// It is stored.
    Kept {
        /// How many of the oldest drafts made room for it in a full storage.
        evicted: usize,
    },
    /// Storage would not take even this draft alone, and is as it was.
    Refused,
}

impl Saved {
    /// What the user must be told.
    pub fn warning(self) -> Option<String> {
        match self {
            Self::Kept { evicted: 0 } => None,
            Self::Kept { evicted } => Some(format!(
                "The browser's storage is full, so {} made room for this one.",
                count(evicted, "older draft")
            )),
            Self::Refused => Some(
                "The browser will not store this as a draft: its storage is too small or turned off. \
                 Press Save to keep the text as a file."
                    .into(),
            ),
        }
    }
}

/// Adds `fragment` to the `drafts`, through `store`, which says whether storage took the text.
///
/// An edit of the newest draft replaces it. An edit of anything else, such as an opened link, starts a new one.
pub fn save(drafts: &[Draft], before: &Work, fragment: &str, mut store: impl FnMut(&str) -> bool) -> Saved {
    let replaced = usize::from(drafts.first().is_some_and(|newest| newest.holds(before)));
    let older = drafts[replaced..].iter().map(|draft| draft.fragment.as_str()).filter(|&line| line != fragment);
    let lines: Vec<&str> = [fragment].into_iter().chain(older).take(MOST_DRAFTS).collect();
    let mut fits = |kept: usize| store(&lines[..kept].join("\n"));
    if fits(lines.len()) {
        return Saved::Kept { evicted: 0 };
    }
    // A binary search, since each try copies megabytes. The last try that succeeds is the longest list that fits.
    let (mut fitting, mut too_many) = (0, lines.len());
    while too_many - fitting > 1 {
        let middle = fitting.midpoint(too_many);
        if fits(middle) { fitting = middle } else { too_many = middle }
    }
    if fitting == 0 { Saved::Refused } else { Saved::Kept { evicted: lines.len() - fitting } }
}
