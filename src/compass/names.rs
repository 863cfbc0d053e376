//! The names of a model's marks, and what each says in words.
//!
//! Marks are named A, B, C, … in the order in which they first occur, from the lowest row up and from the diagonal
//! leftwards. So the point interval of row 0 has the mark A, in every picture and sentence.
//!
//! Each length below `k` makes a mark of its own, so with `k` a day there are too many to name. Then lengths are
//! *folded*: short marks that differ in their length alone share a name.

use std::fmt;

use rustc_hash::FxHashMap;

use super::configuration::Mark;
use super::labelled::{Compass, Request};
use super::words::{first_named, grouped};
use crate::model::Point;
use crate::syntax::{FormulaId, Modality, Node};

pub(super) const ALPHABET: usize = 26;

/// A mark is told apart from no more than the first so many others.
const MOST_TOLD_APART: usize = 200;

/// The number of a mark within its model. It is displayed as the mark's name: A to Z, then AA, AB and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MarkId(pub usize);

impl fmt::Display for MarkId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0 >= ALPHABET {
            Self(self.0 / ALPHABET - 1).fmt(f)?;
        }
        write!(f, "{}", char::from(b'A' + (self.0 % ALPHABET) as u8))
    }
}

/// The marks that have a name so far.
#[derive(Debug)]
pub(super) struct MarkNames {
    k: Point,
    /// If lengths are folded: for each member of an atom, whether it is a letter, a diamond or a box. These and the
    /// length settle all the others.
    independent: Option<Vec<bool>>,
    /// By id. A folded mark has the length 0 here, and only the independent members of its atom.
    marks: Vec<Mark>,
    ids: FxHashMap<Mark, MarkId>,
}

impl MarkNames {
    pub fn new(compass: &Compass, folds_lengths: bool) -> Self {
        let formula = compass.evaluation.formula();
        let independent = folds_lengths.then(|| {
            let mut independent = vec![false; formula.node_count()];
            for &id in compass.evaluation.subformulas() {
                independent[id.index()] =
                    matches!(formula.node(id), Node::Letter(_) | Node::Diamond(..) | Node::Box(..));
            }
            independent
        });
        Self { k: compass.k, independent, marks: Vec::new(), ids: FxHashMap::default() }
    }

    /// A mark that has no name yet gets the next one.
    pub fn id(&mut self, mark: &Mark) -> MarkId {
        let mut named = mark.clone();
        if let Some(independent) = self.independent.as_ref().filter(|_| mark.length < self.k) {
            named.length = 0;
            named.atom.iter_mut().zip(independent).for_each(|(value, is_independent)| *value &= is_independent);
        }
        *self.ids.entry(named).or_insert_with_key(|mark| {
            self.marks.push(mark.clone());
            MarkId(self.marks.len() - 1)
        })
    }

    pub fn folds_lengths(&self) -> bool {
        self.independent.is_some()
    }

    pub fn is_folded(&self, mark: &Mark) -> bool {
        self.folds_lengths() && mark.length < self.k
    }
}

/// What a mark says of a column. The lists hold formulas.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkMeaning {
    /// The length of the column's cell, such as `2` or `≥ 3`, or `< 60` if the name is folded.
    pub length: String,
    /// The letters of that cell.
    pub letters: Vec<String>,
    /// The column's requests that are pending.
    pub pending: Vec<String>,
    /// Those that it has met.
    pub met: Vec<String>,
    /// The right requests at the cell's end that tell it from a mark which agrees on all the above.
    pub at_end: Vec<String>,
    /// Likewise the left requests at its start.
    pub at_start: Vec<String>,
}

impl fmt::Display for MarkMeaning {
    /// A phrase in which backticks enclose formulas.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut parts = vec![format!("length\u{a0}{}", self.length)];
        parts.extend(self.letters.iter().map(|letter| format!("letter `{letter}`")));
        parts.extend(self.letters.is_empty().then(|| "no letter".into()));
        parts.extend((self.pending.is_empty() && self.met.is_empty()).then(|| "no request".into()));
        for (formulas, state) in [
            (&self.pending, "pending"),
            (&self.met, "met"),
            (&self.at_end, "requested at its end"),
            (&self.at_start, "requested at its start"),
        ] {
            parts.extend(formulas.iter().map(|formula| format!("`{formula}` {state}")));
        }
        f.write_str(&parts.join(", "))
    }
}

impl Compass {
    /// The name of a mark.
    pub fn mark_id(&self, mark: &Mark) -> MarkId {
        self.with_names(|names| names.id(mark))
    }

    /// Whether a name stands for several marks, which differ in their length alone.
    pub fn is_folded(&self, id: MarkId) -> bool {
        self.with_names(|names| names.is_folded(&names.marks[id.0]))
    }

    fn letters_of<'a>(&'a self, mark: &'a Mark) -> impl Iterator<Item = FormulaId> + 'a {
        let is_letter = |id: &FormulaId| matches!(self.evaluation.formula().node(*id), Node::Letter(_));
        self.evaluation.subformulas().iter().copied().filter(move |id| mark.atom[id.index()] && is_letter(id))
    }

    /// Whether two marks have the same length, letters and requests. Their atoms may still differ in a diamond.
    pub fn look_alike(&self, a: &Mark, b: &Mark) -> bool {
        (a.length, &a.requests) == (b.length, &b.requests) && self.letters_of(a).eq(self.letters_of(b))
    }

    /// The diamonds and boxes whose truth tells a mark from those of the `others` that look like it.
    pub fn differences<'a>(&self, mark: &Mark, others: impl Iterator<Item = &'a Mark>) -> Vec<(FormulaId, bool)> {
        let alike = others.filter(|other| self.look_alike(mark, other));
        let mut ids: Vec<FormulaId> = alike.filter_map(|other| self.innermost_difference(mark, other)).collect();
        ids.sort_unstable();
        ids.dedup();
        ids.into_iter().map(|id| (id, mark.atom[id.index()])).collect()
    }

    /// The request that a diamond or a box makes at an end of a mark's cell, if it makes one there.
    fn request_at_end(&self, mark: &Mark, id: FormulaId) -> Option<(Modality, Request)> {
        let of_side = |side| Some((side, *self.diamonds(side).iter().find(|request| request.id == id)?));
        let found = of_side(Modality::Right).or_else(|| of_side(Modality::Left));
        found.filter(|(_, request)| mark.atom[id.index()] == request.wanted)
    }

    fn innermost_difference(&self, a: &Mark, b: &Mark) -> Option<FormulaId> {
        self.evaluation.subformulas().iter().copied().find(|id| a.atom[id.index()] != b.atom[id.index()])
    }

    /// What the mark of this name says of a column.
    pub fn mark_meaning(&self, id: MarkId) -> MarkMeaning {
        self.with_names(|names| {
            let mark = &names.marks[id.0];
            let differences = self.differences(mark, names.marks.iter().take(MOST_TOLD_APART));
            let telling = |side| {
                let made = differences.iter().filter_map(|&(id, _)| self.request_at_end(mark, id));
                made.filter_map(|(of, request)| (of == side).then_some(request)).collect()
            };
            let named = |requests: Vec<Request>| first_named(requests, |request| self.request_name(request));
            MarkMeaning {
                length: match mark.length == self.k {
                    true => format!("≥\u{a0}{}", grouped(self.k)),
                    false if names.is_folded(mark) => format!("<\u{a0}{}", grouped(self.k)),
                    false => grouped(mark.length),
                },
                letters: first_named(self.letters_of(mark), |id| self.name(id, true)),
                pending: named(self.pending(mark)),
                met: named(self.met(mark)),
                at_end: named(telling(Modality::Right)),
                at_start: named(telling(Modality::Left)),
            }
        })
    }

    /// The same for one mark, with its own length even where lengths are folded.
    pub fn meaning_of(&self, mark: &Mark) -> MarkMeaning {
        let meaning = self.mark_meaning(self.mark_id(mark));
        if mark.length < self.k { MarkMeaning { length: grouped(mark.length), ..meaning } } else { meaning }
    }

    /// A mark's name, and in brackets what it says.
    pub fn mark_in_words(&self, mark: &Mark) -> String {
        format!("{} ({})", self.mark_id(mark), self.meaning_of(mark))
    }

    pub(super) fn named_mark(&self, id: MarkId) -> Mark {
        self.with_names(|names| names.marks[id.0].clone())
    }
}
