//! A feature with its words, and the list that collects them.

use rustc_hash::FxHashSet;

use crate::question::Question;
use crate::syntax::{Builder, Formula, FormulaId, Modality, Node, Notation};

/// A longer formula is cut in a sentence.
const LONGEST_QUOTE: usize = 48;

/// How soon a model is sought for the sake of one feature. The early ones change what is there, and the late ones
/// add what no rule asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::explore) enum Rank {
    Branch,
    Occurrence,
    Extreme,
    Middle,
    Order,
    Repetition,
    Mixture,
    Coincidence,
    Stray,
    Absence,
}

/// Something that is so in one model and not in another.
#[derive(Clone, Debug)]
pub(in crate::explore) struct Feature {
    /// The formula that says it.
    pub id: FormulaId,
    /// Clauses for a model without it, and with it.
    pub words: [String; 2],
    /// How soon a model without it is sought, and one with it.
    pub ranks: [Rank; 2],
    /// A further demand that makes the feature plain to see.
    pub showcase: Option<Showcase>,
}

/// Such as "every `a` lasts 5", for the feature "some `a` lasts 3 to 7".
#[derive(Clone, Debug)]
pub(in crate::explore) struct Showcase {
    pub id: FormulaId,
    pub words: String,
    pub rank: Rank,
}

impl Feature {
    pub(super) fn new(id: FormulaId, rank: Rank, with: String, without: String) -> Self {
        Self { id, words: [without, with], ranks: [Rank::Absence, rank], showcase: None }
    }

    pub(super) fn shown_by(self, id: FormulaId, rank: Rank, words: String) -> Self {
        Self { showcase: Some(Showcase { id, words, rank }), ..self }
    }

    fn rank(&self) -> Rank {
        self.showcase.as_ref().map_or(self.ranks[1], |showcase| showcase.rank)
    }
}

/// The features so far.
pub(super) struct List<'a> {
    pub question: &'a Question,
    pub builder: Builder,
    features: Vec<Feature>,
    known: FxHashSet<FormulaId>,
}

impl<'a> List<'a> {
    pub fn new(question: &'a Question) -> Self {
        Self { question, builder: question.formula().extend(), features: Vec::new(), known: FxHashSet::default() }
    }

    pub fn push(&mut self, feature: Feature) {
        if self.known.insert(feature.id) {
            self.features.push(feature);
        }
    }

    /// The features, a formula that has them and `asked` as subformulas, and the id of `asked` in it.
    pub fn finish(mut self, asked: &Formula) -> (Formula, FormulaId, Vec<Feature>) {
        self.features.sort_by_key(Feature::rank);
        let asked = self.builder.import(asked, asked.root());
        let root = self.builder.all([asked].into_iter().chain(self.features.iter().map(|known| known.id)).collect());
        (self.builder.finish(root), asked, self.features)
    }

    /// A subformula of the question in the user's names, between backticks.
    pub fn quote(&self, id: FormulaId) -> String {
        format!("`{}`", self.question.parsed().say_in(self.question.formula(), id, Notation::Ascii, LONGEST_QUOTE))
    }

    pub fn and<const N: usize>(&mut self, operands: [FormulaId; N]) -> FormulaId {
        self.builder.all(operands.into())
    }

    pub fn not(&mut self, operand: FormulaId) -> FormulaId {
        self.builder.add(Node::Not(operand))
    }

    /// The operand under diamonds, the outermost first.
    pub fn some<const N: usize>(&mut self, sides: [Modality; N], operand: FormulaId) -> FormulaId {
        sides.into_iter().rev().fold(operand, |operand, side| self.builder.add(Node::Diamond(side, operand)))
    }

    /// "The second holds on every interval on which the first does".
    pub fn whenever(&mut self, premise: FormulaId, conclusion: FormulaId) -> FormulaId {
        let rule = self.builder.add(Node::Implies([premise, conclusion]));
        self.builder.add(Node::Box(Modality::Global, rule))
    }
}
