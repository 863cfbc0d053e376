//! The formula in mathematical notation, in pieces that can be pointed at.

use crate::playground::wording::shortened;
use crate::syntax::{Notation, Parsed, Part, print_with_places};

/// A formula with more subformulas or characters is echoed in part, as plain text.
const MOST_PLACES: usize = 1_500;
const LONGEST: usize = 20_000;

/// The formula as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echo {
    /// All that is shown.
    pub text: String,
    /// Its subformulas, outermost first. A link names one by its position here.
    pub places: Vec<Part>,
}

/// A stretch of the echo within one innermost subformula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// Its first byte.
    pub start: usize,
    /// Its characters.
    pub text: String,
    /// The position of that subformula in [`Echo::places`].
    pub place: Option<usize>,
}

impl Echo {
    /// The echo of a formula.
    pub fn new(parsed: &Parsed) -> Self {
        let printed = print_with_places(&parsed.formula, parsed.formula.root(), Notation::Unicode);
        if printed.places.len() > MOST_PLACES || printed.text.len() > LONGEST {
            return Self { text: shortened(&printed.text, MOST_PLACES), places: Vec::new() };
        }
        Self { text: printed.text, places: printed.places }
    }

    /// The whole text, cut wherever a subformula starts or ends.
    pub fn pieces(&self) -> Vec<Piece> {
        // Places come outermost first, so each byte ends up with the innermost.
        let mut owners = vec![None; self.text.len()];
        self.places.iter().enumerate().for_each(|(place, part)| owners[part.span.clone()].fill(Some(place)));
        let mut end = 0;
        let piece = |run: &[Option<usize>]| {
            end += run.len();
            Piece { start: end - run.len(), text: self.text[end - run.len()..end].into(), place: run[0] }
        };
        owners.chunk_by(|a, b| a == b).map(piece).collect()
    }
}
