//! The text as it was read, in English or in mathematical notation, in pieces that can be pointed at.

use rustc_hash::FxHashSet;

use crate::english::{Phrase, Vocabulary, capitalised};
use crate::playground::wording::count;
use crate::syntax::{FormulaId, Notation, Parsed, Part, Role, Span, Statement, print_with_places};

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
    /// All that is not set plainly.
    faces: Vec<(Span, Face)>,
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
    /// How it is set.
    pub face: Face,
}

/// How a piece is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    /// Words or symbols.
    Plain,
    /// A letter or a formula among English words.
    Quoted,
    /// A statement's label, or the sign before the conclusion.
    Label,
    /// The end of a line.
    Break,
}

impl Echo {
    /// A text in mathematical notation.
    pub fn new(parsed: &Parsed) -> Self {
        Self::with(parsed, |echo, statement| echo.typeset(parsed, statement))
    }

    /// A text in English.
    pub fn in_english(parsed: &Parsed) -> Self {
        let vocabulary = Vocabulary::of(parsed);
        Self::with(parsed, |echo, statement| echo.tell(&vocabulary, statement))
    }

    fn with(parsed: &Parsed, add: impl Fn(&mut Self, &Statement)) -> Self {
        let mut echo = Self::default();
        let written: Vec<&Statement> =
            parsed.statements.iter().filter(|statement| !statement.span.is_empty()).collect();
        for (index, statement) in written.iter().enumerate() {
            echo.write(if index > 0 { "\n" } else { "" }, Face::Break);
            if echo.text.len() > LONGEST {
                echo.text += &format!("… and {}", count(written.len() - index, "more statement"));
                break;
            }
            echo.write(if statement.role == Role::Conclusion { "⊨ " } else { "" }, Face::Label);
            statement.label.iter().for_each(|label| echo.write(&format!("{label}: "), Face::Label));
            add(&mut echo, statement);
        }
        if parsed.formula.node_count() > MOST_NODES {
            echo.places.clear();
        } else {
            let unfolded = print_with_places(&parsed.formula, parsed.formula.root(), Notation::Unicode);
            echo.numbered = unfolded.places.into_iter().map(|place| place.id).collect();
        }
        echo
    }

    fn write(&mut self, text: &str, face: Face) {
        self.faces.push((self.text.len()..self.text.len() + text.len(), face));
        self.text += text;
    }

    fn tell(&mut self, vocabulary: &Vocabulary, statement: &Statement) {
        let words = vocabulary.statement(statement).map(|told| told.words).unwrap_or_default();
        let mut open = Vec::new();
        for phrase in if statement.label.is_some() { words } else { capitalised(words) } {
            let start = self.text.len();
            match phrase {
                Phrase::Formula([_, unicode, _]) => self.write(&unicode, Face::Quoted),
                Phrase::Open(id) => {
                    open.push(self.places.len());
                    self.places.push(Part { id, span: start..start });
                }
                Phrase::Close => open.pop().into_iter().for_each(|place| self.places[place].span.end = start),
                Phrase::Words(text) | Phrase::Math(text) => self.text += &text,
            }
        }
        self.text += ".";
    }

    fn typeset(&mut self, parsed: &Parsed, statement: &Statement) {
        if statement.role == Role::Semantics {
            return self.text += "strict semantics: a point is no interval";
        }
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
        let mut owners = vec![(None, Face::Plain); self.text.len()];
        for (place, part) in self.places.iter().enumerate() {
            owners[part.span.clone()].fill((Some(place), Face::Plain));
        }
        for (span, own) in &self.faces {
            owners[span.clone()].iter_mut().for_each(|(_, face)| *face = *own);
        }
        let mut end = 0;
        let piece = |run: &[(Option<usize>, Face)]| {
            let (start, (place, face)) = (end, run[0]);
            end += run.len();
            Piece { start, text: self.text[start..end].into(), place, face }
        };
        owners.chunk_by(|a, b| a == b).map(piece).collect()
    }
}
