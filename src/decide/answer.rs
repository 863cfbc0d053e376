//! What a caller asks of the solver, and what it hears back.

use std::fmt;
use std::time::Duration;

use crate::limits::Exhausted;
use crate::model::{MAX_POINTS, Model};
use crate::proof::{Proof, Step};

/// Limits on a search, and wishes for its model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How long the search may take. The default is no limit.
    pub time: Option<Duration>,
    /// How many bytes the search may hold. The default is 1 GiB.
    pub memory: usize,
    /// The model stores at least this many points. The default is 1.
    pub min_points: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self { time: None, memory: 1 << 30, min_points: 1 }
    }
}

/// The verdict on a formula, with its evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The evaluator confirmed this model.
    Sat(Model),
    /// No model exists, by this argument.
    Unsat(Argument),
    /// A limit ran out first.
    Unknown(Reason),
}

/// The argument that showed a formula to have no model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// The formula simplifies to `false`.
    Simplification,
    /// A few named points already contradict the formula.
    Instantiation,
    /// No sequence of points obeys the formula, by an inductive invariant.
    Induction,
    /// The complete procedure visited every configuration.
    Exhaustion,
}

impl Argument {
    /// The argument that a proof shows.
    pub(crate) fn of(proof: &Proof) -> Self {
        if proof.steps.iter().any(Step::is_induction) { Self::Induction } else { Self::Instantiation }
    }

    /// One lower-case word, for programs.
    pub fn name(self) -> &'static str {
        match self {
            Self::Simplification => "simplification",
            Self::Instantiation => "instantiation",
            Self::Induction => "induction",
            Self::Exhaustion => "exhaustion",
        }
    }

    /// Why a formula is valid, if this argument refuted its negation. `Display` says why a formula has no model.
    pub fn why_valid(self) -> &'static str {
        match self {
            Self::Simplification => "the formula simplifies to true",
            Self::Instantiation => "an interval on which the formula fails needs witnesses that contradict each other",
            Self::Induction => "an invariant shows that no sequence of points makes the formula fail",
            Self::Exhaustion => {
                "the complete procedure tried every horizontal configuration, and the formula fails in none"
            }
        }
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Simplification => "the formula simplifies to false",
            Self::Instantiation => "the anchor and the witnesses that it needs already contradict the formula",
            Self::Induction => "an invariant shows that no sequence of points meets every request",
            Self::Exhaustion => "the complete procedure tried every horizontal configuration",
        })
    }
}

/// Why there is no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The time limit ran out.
    Time,
    /// The memory limit ran out.
    Memory,
    /// No model with few events was found, and the constants call for more points than can be tried one by one.
    ModelTooLarge,
}

impl From<Exhausted> for Reason {
    fn from(limit: Exhausted) -> Self {
        match limit {
            Exhausted::Time => Self::Time,
            Exhausted::Memory => Self::Memory,
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Time => f.write_str("the time limit ran out"),
            Self::Memory => f.write_str("the memory limit ran out"),
            Self::ModelTooLarge => {
                write!(
                    f,
                    "no model with few events was found, and any other would be too large to store (over {MAX_POINTS} points)"
                )
            }
        }
    }
}

/// How far a running search has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// The size of the models now being tried.
    pub points: u64,
    /// How many steps deep the inductive argument has looked.
    pub depth: u64,
    /// How many configurations the complete procedure has visited.
    pub configurations: u64,
}

/// "models of 12 points, induction 1 step deep, 3 configurations", without the parts that are still 0.
impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let parts = [
            ("models of ", self.points, "point", ""),
            ("induction ", self.depth, "step", " deep"),
            ("", self.configurations, "configuration", ""),
        ];
        let mut separator = "";
        for (before, count, noun, after) in parts.into_iter().filter(|part| part.1 > 0) {
            write!(f, "{separator}{before}{count} {noun}{}{after}", if count == 1 { "" } else { "s" })?;
            separator = ", ";
        }
        if separator.is_empty() { f.write_str("searching") } else { Ok(()) }
    }
}

/// Parts of a conjunction that have no model together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clash {
    /// Positions in the list of parts, ascending.
    pub parts: Vec<usize>,
    /// Whether dropping any one of them was shown to leave a satisfiable formula.
    pub minimal: bool,
}

impl std::error::Error for Reason {}
