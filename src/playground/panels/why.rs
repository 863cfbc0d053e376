//! The lines of an explanation, and which of them are unfolded.

use crate::model::Interval;
use crate::syntax::FormulaId;

/// Lines are unfolded from the start down to this depth, and can be down to the second.
const OPEN_DEPTH: usize = 2;
const DEEPEST: usize = 60;

/// The claim that a subformula is true or false on a cell, at its place in an explanation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// The subformula.
    pub id: FormulaId,
    /// The cell.
    pub cell: Interval,
    /// The premises that lead here. A link lists the paths that the user has folded or unfolded.
    path: String,
    depth: usize,
}

impl Line {
    /// The first line.
    pub fn top(id: FormulaId, cell: Interval) -> Self {
        Self { id, cell, path: "r".into(), depth: 0 }
    }

    /// The line of this one's premise number `index`.
    pub fn premise(&self, index: usize, (id, cell): (FormulaId, Interval)) -> Self {
        Self { id, cell, path: format!("{}x{index}", self.path), depth: self.depth + 1 }
    }

    /// Whether its premises may be shown.
    pub fn can_open(&self) -> bool {
        self.depth < DEEPEST
    }

    /// Whether its premises are shown, given the paths that the user has `flipped`.
    pub fn is_open(&self, flipped: &str) -> bool {
        flipped.split(' ').any(|path| path == self.path) != (self.depth < OPEN_DEPTH)
    }

    /// The flipped paths after a click on this line.
    pub fn flip(&self, flipped: &str) -> String {
        let mut paths: Vec<&str> = flipped.split_whitespace().filter(|&path| path != self.path).collect();
        paths.extend((self.is_open(flipped) == (self.depth < OPEN_DEPTH)).then_some(self.path.as_str()));
        paths.join(" ")
    }
}
