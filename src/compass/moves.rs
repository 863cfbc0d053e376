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
        let (budget, folds_lengths) =
            (self.budget("Listing what moved"), self.with_names(|names| names.folds_lengths()));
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

    /// The requests that columns raise or meet as they move, as a phrase in which backticks enclose formulas. `None`
    /// for old columns that meet none: they move because their new cell has another length or atom.
    pub fn move_in_words(&self, &Move { from, to, .. }: &Move) -> Option<String> {
        let with = |verb: &str, requests: Vec<Request>| {
            let names = first_named(requests, |request| self.request_name(request));
            (!names.is_empty()).then(|| format!("{verb} `{}`", names.join("`, `")))
        };
        let (mut met, pending) = (self.met(&self.named_mark(to)), self.pending(&self.named_mark(to)));
        let Some(before) = from else {
            let parts: Vec<String> =
                [with("raises", pending), with("at once meets", met)].into_iter().flatten().collect();
            return Some(if parts.is_empty() { "raises no request".into() } else { parts.join(", and ") });
        };
        let was_pending = self.pending(&self.named_mark(before));
        met.retain(|request| was_pending.contains(request));
        with("meets", met)
    }
}
