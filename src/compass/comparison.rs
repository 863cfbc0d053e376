//! Marks in words, and what keeps two rows from being equivalent. In these sentences backticks enclose formulas.

use super::configuration::{Configuration, Entry, Mark};
use super::labelled::{Compass, Request};
use super::words::{grouped, listed_by, stretches_in_words};
use crate::model::{Interval, Point, Span};
use crate::syntax::{FormulaId, Node};

/// Why two rows are not equivalent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disparity {
    /// The reason, in sentences.
    pub words: String,
    /// On each of the two rows, the columns with the mark that they disagree on. A goal between the rows has none.
    pub columns: [Vec<Span>; 2],
}

impl Configuration {
    /// An entry for each mark. There may be `k` of them, so this is for small constants.
    pub fn each_mark(&self) -> Vec<Entry> {
        let mut entries = Vec::new();
        for entry in &self.entries {
            match entry.marks {
                1 => entries.push(entry.clone()),
                _ => entries.extend(entry.one_by_one(self.row)),
            }
        }
        entries
    }
}

impl Compass {
    /// The right requests that a mark's column has made and met.
    pub fn met(&self, mark: &Mark) -> Vec<Request> {
        let states = self.right.iter().zip(&mark.requests);
        states.filter(|(_, pending)| **pending == Some(false)).map(|(&request, _)| request).collect()
    }

    fn letters_of(&self, mark: &Mark) -> Vec<FormulaId> {
        let is_letter = |id: &FormulaId| matches!(self.evaluation.formula().node(*id), Node::Letter(_));
        self.evaluation.subformulas().iter().copied().filter(|id| mark.atom[id.index()] && is_letter(id)).collect()
    }

    /// Whether two marks have the same length, letters and requests. Their atoms may still differ in a diamond.
    pub fn look_alike(&self, a: &Mark, b: &Mark) -> bool {
        (a.length, &a.requests) == (b.length, &b.requests) && self.letters_of(a) == self.letters_of(b)
    }

    /// Members of a mark's atom that tell it from those of the entries that look like it.
    pub fn distinctions(&self, mark: &Mark, among: &[Entry]) -> Vec<String> {
        let innermost_difference = |other: &Entry| {
            let mut subformulas = self.evaluation.subformulas().iter().copied();
            subformulas.find(|id| mark.atom[id.index()] != other.mark.atom[id.index()])
        };
        let alike = among.iter().filter(|other| self.look_alike(mark, &other.mark));
        let mut ids: Vec<FormulaId> = alike.filter_map(innermost_difference).collect();
        ids.sort_unstable();
        ids.dedup();
        ids.into_iter().map(|id| self.name(id, mark.atom[id.index()])).collect()
    }

    /// A mark as a phrase, with as much of its atom as tells it from the entries.
    pub fn mark_in_words(&self, mark: &Mark, among: &[Entry]) -> String {
        let or_else = |parts: Vec<String>, nothing: &str| if parts.is_empty() { vec![nothing.into()] } else { parts };
        let state = |requests: Vec<Request>, state: &'static str| {
            requests.into_iter().map(move |request| format!("`{}` {state}", self.request_name(request)))
        };
        let letters = self.letters_of(mark).into_iter().map(|id| format!("letter `{}`", self.name(id, true)));
        let requests = state(self.pending(mark), "pending").chain(state(self.met(mark), "met"));
        let at_least = if mark.length == self.k { "≥\u{a0}" } else { "" };
        let mut parts = vec![format!("length\u{a0}{at_least}{}", grouped(mark.length))];
        parts.extend(or_else(letters.collect(), "no letter"));
        parts.extend(or_else(requests.collect(), "no request"));
        parts.extend(self.distinctions(mark, among).into_iter().map(|member| format!("`{member}` true")));
        parts.join(", ")
    }

    /// Where the requests of a cell's column are met, as a sentence.
    pub fn column_in_words(&self, Interval { x, y }: Interval) -> String {
        let told = |&request: &Request| {
            let cell = self.witness(request, Interval { x, y: x })?;
            let state = if cell.y > y { "above this row" } else { "not above this row" };
            Some(format!("`{}` on {cell}, which is {state}", self.request_name(request)))
        };
        let found: Vec<String> = self.right.iter().filter_map(told).collect();
        match found.is_empty() {
            true => format!("Column {} has no request.", grouped(x)),
            false => format!("Column {} first finds {}.", grouped(x), listed_by(&found, "; ", String::clone)),
        }
    }

    /// The count from which a mark is "many" on a row, as a phrase that says what it is made of.
    pub fn many_in_words(&self, row: &Configuration) -> String {
        match (self.threshold(), row.unmet_goals) {
            (threshold, 0) => format!("the threshold of {threshold}"),
            (threshold, goals) => {
                let noun = if goals == 1 { "goal" } else { "goals" };
                format!("the threshold of {} ({threshold}, and {goals} more for the {noun} above)", self.many(row))
            }
        }
    }

    /// The first reason why two rows of a finite model are not equivalent, if they are not.
    pub fn disparity(&self, lower: &Configuration, upper: &Configuration) -> Option<Disparity> {
        let (low, high) = (grouped(lower.row), grouped(upper.row));
        if lower.unmet_goals != upper.unmet_goals {
            let words = format!(
                "The anchor or another goal lies above row {low} but not above row {high}, so the cut would remove it."
            );
            return Some(Disparity { words, columns: Default::default() });
        }
        let rows = [lower.each_mark(), upper.each_mark()];
        let all = rows.concat();
        let (mark, found) = all.iter().find_map(|Entry { mark, .. }| {
            let found = [0, 1].map(|side| rows[side].iter().find(|entry| entry.mark == *mark));
            let [below, above] = found.map(|entry| entry.map(|entry| self.capped_count(entry, lower)));
            (below != above).then_some((mark, found))
        })?;
        let [below, above] = found.map(|entry| entry.map_or_else(|| "no column".into(), carriers));
        let mark = self.mark_in_words(mark, &all);
        let mut words = format!("The mark “{mark}” is on {below} of row {low}, and on {above} of row {high}.");
        if found.iter().all(Option::is_some) {
            words += &format!(" Counts may differ only if both reach {}.", self.many_in_words(lower));
        }
        Some(Disparity { words, columns: found.map(|entry| entry.map_or(Vec::new(), |entry| entry.columns.clone())) })
    }
}

/// "2 columns (4, 1)".
fn carriers(entry: &Entry) -> String {
    let count: Point = entry.count();
    let noun = if count == 1 { "column" } else { "columns" };
    format!("{count} {noun} ({})", stretches_in_words(&entry.columns, false))
}
