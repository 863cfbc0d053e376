//! What a step moves: which columns go from which mark to which.

use std::collections::BTreeMap;

use super::budget::TooLarge;
use super::labelled::{Compass, Request};
use super::names::MarkId;
use super::words::{append, first_named};
use crate::model::{Bounds, Interval, Point, Span};

/// Columns that have one mark on the row below and another on this row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// From the diagonal leftwards.
    pub columns: Vec<Span>,
    /// Infinitely many more lie in the past.
    pub endless: bool,
    /// `None` for the column that starts on this row.
    pub from: Option<MarkId>,
    /// The mark on this row.
    pub to: MarkId,
}

impl Compass {
    /// The moves from the row below to this one, from the diagonal leftwards. A column whose name stays has none.
    pub fn moves(&self, row: Point) -> Result<Vec<Move>, TooLarge> {
        let (budget, folds_lengths) = (self.budget("Listing what moved"), self.with_names(|names| names.folds_lengths));
        let mut moved: BTreeMap<_, Vec<Span>> = BTreeMap::new();
        for mut stretch in self.stretches(self.first_column(row - 1), Bounds::new(row - 1, row), &budget)? {
            while !stretch.is_empty() {
                let x = stretch.end - 1;
                // Unless lengths are folded, each short cell of a stretch has a name of its own.
                let start = if folds_lengths || row - x > self.k { stretch.start } else { x };
                let id = |y| self.mark_within(Interval { x, y }, &budget).map(|mark| self.mark_id(&mark));
                let (from, to) = ((x < row).then(|| id(row - 1)).transpose()?, id(row)?);
                if from != Some(to) {
                    append(moved.entry((from, to)).or_default(), start..stretch.end);
                }
                stretch.end = start;
            }
        }
        let to_move = |((from, to), columns): (_, Vec<Span>)| Move {
            endless: self.is_endless(&columns, row - 1),
            columns,
            from,
            to,
        };
        let mut moves: Vec<Move> = moved.into_iter().map(to_move).collect();
        moves.sort_by_key(|it| -it.columns[0].end);
        Ok(moves)
    }

    /// Why columns move, as a phrase in which backticks enclose formulas: the requests that they raise or meet, or
    /// else what changes in their cells.
    pub fn move_in_words(&self, &Move { from, to, .. }: &Move) -> String {
        let (before, after) = (from.map(|id| self.named_mark(id)), self.named_mark(to));
        let with = |verb: &str, formulas: Vec<String>| {
            (!formulas.is_empty()).then(|| format!("{verb} `{}`", formulas.join("`, `")))
        };
        let named = |requests: Vec<Request>| first_named(requests, |request| self.request_name(request));
        let Some(before) = before else {
            let parts = [with("raises", named(self.pending(&after))), with("at once meets", named(self.met(&after)))];
            let parts: Vec<String> = parts.into_iter().flatten().collect();
            return if parts.is_empty() { "raises no request".into() } else { parts.join(", and ") };
        };
        let was_pending = self.pending(&before);
        let met = self.met(&after).into_iter().filter(|request| was_pending.contains(request)).collect();
        let letters = |on, off| {
            let only = self.letters_of(on).filter(|&id| self.letters_of(off).all(|other| other != id));
            first_named(only, |id| self.name(id, true))
        };
        (with("meets", named(met)))
            .or_else(|| with("now has", letters(&after, &before)))
            .or_else(|| with("grows past its", letters(&before, &after)))
            .or_else(|| (before.length < after.length).then(|| "grows by 1".into()))
            .unwrap_or_else(|| "only the requests at the end differ".into())
    }
}
