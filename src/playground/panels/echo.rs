//! The formula in mathematical notation, in pieces that can be pointed at.

use rustc_hash::FxHashSet;

use crate::playground::wording::count;
use crate::syntax::{FormulaId, Notation, Parsed, Part, Role, Statement, print_with_places};

/// The echo of a longer text ends after about this many characters.
const LONGEST: usize = 4_000;
/// The subformulas of a larger formula cannot be pointed at.
const MOST_NODES: usize = 3_000;

/// The text as it was read: a statement a line, in the user's names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Echo {
    /// All that is shown.
    pub text: String,
    /// The subformulas that can be pointed at, outermost first.
    pub places: Vec<Part>,
    /// The subformulas of the unfolded formula, outermost first. A link names one by its position here.
    numbered: Vec<FormulaId>,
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
    /// The echo of a text.
    pub fn new(parsed: &Parsed) -> Self {
        let mut echo = Self::default();
        for (index, statement) in parsed.statements.iter().enumerate() {
            echo.text += if index > 0 { "\n" } else { "" };
            if echo.text.len() > LONGEST {
                echo.text += &format!("… and {}", count(parsed.statements.len() - index, "more statement"));
                break;
            }
            echo.add(parsed, statement);
        }
        if parsed.formula.node_count() > MOST_NODES {
            echo.places.clear();
        } else {
            let unfolded = print_with_places(&parsed.formula, parsed.formula.root(), Notation::Unicode);
            echo.numbered = unfolded.places.into_iter().map(|place| place.id).collect();
        }
        echo
    }

    fn add(&mut self, parsed: &Parsed, statement: &Statement) {
        match statement.role {
            Role::Semantics if parsed.strict => return self.text += "strict semantics: a point is no interval",
            Role::Conclusion => self.text += "⊨ ",
            Role::Rule | Role::Declaration | Role::Semantics => {}
        }
        self.text.extend(statement.label.iter().flat_map(|label| [label, ": "]));
        let (start, said) = (self.text.len(), parsed.say_with_places(statement.id, Notation::Unicode, LONGEST));
        self.text += &said.text;
        let shifted = |Part { id, span }| Part { id, span: start + span.start..start + span.end };
        self.places.extend(said.places.into_iter().map(shifted));
    }

    /// The subformula that a link names by this number.
    pub fn named(&self, number: usize) -> Option<FormulaId> {
        self.numbered.get(number).copied()
    }

    /// The number by which a link names this subformula.
    pub fn number(&self, id: FormulaId) -> Option<usize> {
        self.numbered.iter().position(|&other| other == id)
    }

    /// The first place of the subformula after or before `current`, going round. Each subformula comes once.
    pub fn neighbour(&self, current: Option<FormulaId>, is_forward: bool) -> Option<&Part> {
        let mut unseen: FxHashSet<_> = self.numbered.iter().collect();
        let mut order: Vec<&Part> = self.places.iter().filter(|place| unseen.remove(&place.id)).collect();
        if !is_forward {
            order.reverse();
        }
        let next = order.iter().position(|place| Some(place.id) == current).map_or(0, |position| position + 1);
        order.get(next).or(order.first()).copied()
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
