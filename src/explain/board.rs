//! An explanation as plain data, which the page, the terminal and the exports all show.

use serde::{Deserialize, Serialize};

use crate::english::Sentence;
use crate::syntax::Span;

/// Numbered steps that lead to a contradiction.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Explanation {
    /// The steps. The first has number 1.
    pub steps: Vec<Line>,
    /// The proof is too long to read, and the steps only say what it is made of.
    pub is_outline: bool,
    /// The statements that the proof uses, by label or line. It is empty if the text has only one.
    pub rules: Vec<String>,
    /// The formulas of the rules that the steps cite by a number which is not their line.
    pub key: Vec<Sentence>,
    /// How many steps the checker saw.
    pub proof_steps: usize,
}

/// One step.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    /// In how many cases and lemmas it stands.
    pub depth: usize,
    /// What it says.
    pub sentence: Sentence,
    /// The numbers of the steps that it uses.
    pub uses: Vec<usize>,
    /// The line of the text on which its formula stands.
    pub line: Option<usize>,
    /// The bytes of that formula.
    pub span: Option<Span>,
    /// If it applies one rule to one interval, the names of that interval's ends.
    pub applied_to: Option<[String; 2]>,
    /// The rules that it cites, and the routine that is folded into it, as formulas.
    pub details: Vec<Sentence>,
    /// What it needs of the domain.
    pub needs: Option<Need>,
    /// What is known after it.
    pub scene: Scene,
}

/// What a step needs that not every domain has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Need {
    /// A first point.
    FirstPoint,
    /// A last point.
    LastPoint,
    /// A point before each point.
    EndlessPast,
    /// A point after each point.
    EndlessFuture,
}

impl Need {
    /// A remark for the reader.
    pub fn remark(self) -> &'static str {
        match self {
            Self::FirstPoint => "This needs a first point, which ℤ does not have.",
            Self::LastPoint => "This needs a last point, which ℕ and ℤ do not have.",
            Self::EndlessPast => "This needs an order without a beginning, as only ℤ is.",
            Self::EndlessFuture => "This needs an order without an end, which a finite one is not.",
        }
    }
}

/// Named points in one possible order, and what holds between them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scene {
    /// From left to right.
    pub stops: Vec<Stop>,
    /// The oldest first.
    pub bars: Vec<Bar>,
    /// Distances that do not add up.
    pub strain: Option<Strain>,
}

/// A place on the line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stop {
    /// Its names, such as `b = c`.
    pub label: String,
    /// What is known of its distance from the stop before, such as `3`, `≤ 5` or `2…5`.
    pub gap: String,
    /// It is known not to lie before that stop.
    pub is_ordered: bool,
}

/// A formula on an interval.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bar {
    /// The positions of its ends among the stops.
    pub ends: [usize; 2],
    /// The formula in Unicode, or a clause of English that holds.
    pub text: String,
    /// Whether it holds there, or fails.
    pub holds: bool,
    /// This step found it.
    pub is_new: bool,
    /// It is one half of the contradiction.
    pub clashes: bool,
}

/// Two things that are known of one distance, and cannot both be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Strain {
    /// The positions of the two points among the stops.
    pub ends: [usize; 2],
    /// The two inequalities.
    pub claims: [String; 2],
}
