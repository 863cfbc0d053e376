//! How the two sides of a text that is one `a <-> b` compare.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::reading::Question;
use crate::decide::{Answer, Options, decide, holds};
use crate::model::{Domain, Evaluation};
use crate::syntax::{FormulaId, Node, Role};

/// Which side of an equivalence implies the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Strength {
    /// Each does.
    Equivalent,
    /// Only the left does.
    LeftStronger,
    /// Only the right does.
    RightStronger,
    /// Neither does.
    Incomparable,
}

impl fmt::Display for Strength {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Equivalent => "the two sides are equivalent",
            Self::LeftStronger => "the left side is stronger: it implies the right, and not the reverse",
            Self::RightStronger => "the right side is stronger: it implies the left, and not the reverse",
            Self::Incomparable => "neither side implies the other",
        })
    }
}

/// One side of an equivalence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Alternative {
    /// The `a` of `a <-> b`.
    Left,
    /// The `b`.
    Right,
}

impl fmt::Display for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [holds, fails] = if *self == Self::Left { ["left", "right"] } else { ["right", "left"] };
        write!(f, "the {holds} side holds and the {fails} does not")
    }
}

impl Question {
    /// How the sides compare, if the validity of one `a <-> b` is asked and the limits suffice. `answer` is the
    /// verdict on [`formula`](Self::formula). A countermodel refutes one implication, and this decides the other.
    ///
    /// ```
    /// use mpnl::{Domain, Language, Options, Question, Strength, decide};
    ///
    /// let question = Question::read("<r>(p & q) <-> <r>p & <r>q", Language::Mpnl, true).expect("it has no errors");
    /// let answer = decide(question.formula(), Domain::Int, &Options::default());
    /// assert_eq!(question.comparison(&answer, Domain::Int, &Options::default()), Some(Strength::LeftStronger));
    /// ```
    pub fn comparison(&self, answer: &Answer, domain: Domain, options: &Options) -> Option<Strength> {
        let [left, right] = self.sides().filter(|_| self.asks_validity())?;
        let model = match answer {
            Answer::Sat(model) => model,
            Answer::Unsat(_) => return Some(Strength::Equivalent),
            Answer::Unknown(_) => return None,
        };
        let (failing, stronger) = match holds(&self.formula().extend().finish(left), model, options).ok()? {
            true => (right, Strength::RightStronger),
            false => (left, Strength::LeftStronger),
        };
        // In a countermodel in which that side holds, the other fails. Under `<->`, LTL's untils have both polarities.
        let mut builder = self.formula().extend();
        let root = builder.all(vec![self.formula().root(), failing]);
        match decide(&builder.finish(root), domain, options) {
            Answer::Sat(_) => Some(Strength::Incomparable),
            Answer::Unsat(_) => Some(stronger),
            Answer::Unknown(_) => None,
        }
    }
}

#[doc(hidden)]
impl Question {
    /// The two sides, if the text is one `a <-> b` beside its declarations.
    pub fn sides(&self) -> Option<[FormulaId; 2]> {
        let mut written =
            self.parsed().statements.iter().filter(|known| matches!(known.role, Role::Rule | Role::Conclusion));
        match (self.formula().node(written.next()?.id), written.next()) {
            (Node::Iff(sides), None) if !self.has_turnstile() => Some(*sides),
            _ => None,
        }
    }

    /// The side that holds on the anchor of a countermodel.
    pub fn holding_side(&self, evaluation: &Evaluation) -> Option<Alternative> {
        let [left, _] = self.sides().filter(|_| self.asks_validity() && evaluation.holds())?;
        Some(if evaluation.value(left, evaluation.model().anchor) { Alternative::Left } else { Alternative::Right })
    }
}
