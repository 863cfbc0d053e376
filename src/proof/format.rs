//! A proof as it is stored. Nothing here is trusted.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::model::Domain;
use crate::syntax::{FormulaId, Length, Modality};

/// The version of the format.
pub const VERSION: u32 = 1;
/// The longest proof file that is read.
pub const MAX_PROOF_BYTES: usize = 64 << 20;
/// No offset or bound is larger, so that JavaScript reads them exactly and sums of a few cannot overflow.
pub const MAX_NUMBER: i64 = (1 << 53) - 1;

/// A proof that a formula has no model over one domain. [`verify`](crate::verify) checks it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Proof {
    #[doc(hidden)]
    pub format: u32,
    #[doc(hidden)]
    pub domain: Domain,
    /// Distinct formulas, operands first. A [`FormulaId`] in the proof is a position here.
    #[doc(hidden)]
    pub formulas: Vec<Operator>,
    #[doc(hidden)]
    pub names: Vec<Name>,
    /// What stated clauses speak of: the literal `n` is the `n`th fact, counted from 1, and `-n` its negation.
    #[doc(hidden)]
    pub facts: Vec<Fact>,
    #[doc(hidden)]
    pub steps: Vec<Step>,
}

/// The top of a formula.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs, reason = "each is the operator of its name")]
pub enum Operator {
    True,
    False,
    Pi,
    Letter(String),
    #[serde(rename = "len<")]
    Less(Length),
    #[serde(rename = "len<=")]
    AtMost(Length),
    #[serde(rename = "len=")]
    Equal(Length),
    #[serde(rename = "len>=")]
    AtLeast(Length),
    #[serde(rename = "len>")]
    Greater(Length),
    Not(FormulaId),
    And(Vec<FormulaId>),
    Or(Vec<FormulaId>),
    Implies([FormulaId; 2]),
    Iff([FormulaId; 2]),
    Diamond(Modality, FormulaId),
    Box(Modality, FormulaId),
}

/// A position in the list of names.
pub type NameId = u32;
/// A position in the list of steps.
pub type StepId = u32;

/// A name plus an offset: an integer, which may lie outside the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Point(pub NameId, pub i64);

impl Point {
    /// The first point of the order. Every proof's names start with it and [`Point::LAST`].
    pub const FIRST: Self = Self(0, 0);
    /// The last point of the order.
    pub const LAST: Self = Self(1, 0);

    /// The point so many steps to the right.
    pub fn plus(self, steps: i64) -> Self {
        Self(self.0, self.1.saturating_add(steps))
    }
}

/// A start and an end.
pub type Cell = [Point; 2];

/// A direction along the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Side {
    /// Towards the past.
    Left,
    /// Towards the future.
    Right,
}

impl Side {
    /// The offset of one step to this side.
    pub fn sign(self) -> i64 {
        if self == Self::Right { 1 } else { -1 }
    }

    /// A cell from its near end and the end that lies to this side. It is its own inverse.
    pub fn cell<T>(self, near: T, far: T) -> [T; 2] {
        if self == Self::Right { [near, far] } else { [far, near] }
    }

    /// The point at which the order ends on this side, if it does.
    pub fn end(self, domain: Domain) -> Option<Point> {
        match (self, domain) {
            (Self::Left, Domain::Finite | Domain::Nat) => Some(Point::FIRST),
            (Self::Right, Domain::Finite) => Some(Point::LAST),
            _ => None,
        }
    }
}

/// What a name stands for. Where no point fits the definition, it is 0. A definition uses only earlier names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Name {
    /// The first point of the order.
    First,
    /// The last point of the order.
    Last,
    /// Any integer.
    Any,
    /// The far end of the shortest cell that makes this diamond true, or this box false, at this point.
    Witness(FormulaId, Point),
    /// The start of one fixed cell that makes this `<G>` true, or this `[G]` false.
    Start(FormulaId),
    /// The end of that cell.
    End(FormulaId),
    /// The first point of the order, from this one to this side, on whose own cell the formula holds.
    Extreme(FormulaId, Point, Side),
}

/// A statement about points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Fact {
    /// The formula holds on the cell.
    Holds(FormulaId, Cell),
    /// The first point is not after the second.
    Before(Point, Point),
}

/// One use of a rule. Where a rule has several clauses, `part` picks one. See `docs/proofs.md`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[allow(missing_docs, reason = "the rule of the same name explains the fields")]
pub enum Step {
    /// The formula holds somewhere.
    Premise,
    /// What a connective means.
    Meaning { formula: FormulaId, cell: Cell, part: u32 },
    /// Equal ends give equal truth.
    SameCell { formula: FormulaId, from: Cell, to: Cell },
    /// A true diamond has a witness.
    Witness { formula: FormulaId, cell: Cell, part: u32 },
    /// A true box covers a cell.
    Box { formula: FormulaId, cell: Cell },
    /// No witness is nearer than the named one.
    Nearest { name: NameId, rival: Point },
    /// Where some point has a property, a first one has.
    Extreme { name: NameId, rival: Point, part: u32 },
    /// What holds of any point holds of this one.
    Instance { lemma: StepId, name: NameId, point: Point },
    /// What comes back after one period comes back after many.
    Jump { lemma: StepId, name: NameId, period: i64, times: i64 },
    /// Blocks that do not overlap need the sum of their lengths.
    Packing { origin: Point, blocks: Vec<(Point, i64)>, apart: Vec<StepId> },
    /// Distances around a cycle add up.
    Arithmetic { clause: Vec<i32> },
    /// The clause follows from earlier ones by unit propagation.
    Resolution { clause: Vec<i32>, uses: Vec<StepId> },
}

impl Step {
    /// Whether it takes a first or a last point of some kind. A jump only abbreviates so many instances of its lemma.
    pub(crate) fn is_induction(&self) -> bool {
        matches!(self, Self::Extreme { .. } | Self::Nearest { .. })
    }

    /// The earlier steps that it cites, to be renumbered.
    pub(crate) fn premises_mut(&mut self) -> &mut [StepId] {
        match self {
            Self::Instance { lemma, .. } | Self::Jump { lemma, .. } => std::slice::from_mut(lemma),
            Self::Packing { apart: cited, .. } | Self::Resolution { uses: cited, .. } => cited,
            _ => &mut [],
        }
    }

    /// The earlier steps that this one rests on.
    pub fn premises(&self) -> &[StepId] {
        match self {
            Self::Instance { lemma, .. } | Self::Jump { lemma, .. } => std::slice::from_ref(lemma),
            Self::Packing { apart: steps, .. } | Self::Resolution { uses: steps, .. } => steps,
            _ => &[],
        }
    }

    /// The name of its rule.
    pub fn rule(&self) -> &'static str {
        match self {
            Self::Premise => "premise",
            Self::Meaning { .. } => "meaning",
            Self::SameCell { .. } => "same cell",
            Self::Witness { .. } => "witness",
            Self::Box { .. } => "box",
            Self::Nearest { .. } => "nearest",
            Self::Extreme { .. } => "extreme",
            Self::Instance { .. } => "instance",
            Self::Jump { .. } => "jump",
            Self::Packing { .. } => "packing",
            Self::Arithmetic { .. } => "arithmetic",
            Self::Resolution { .. } => "resolution",
        }
    }
}

/// Why a text is not a proof file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProofError(String);

impl fmt::Display for ProofError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ProofError {}

impl Proof {
    /// Reads a proof, or a whole answer of `mpnl check --proof --json`. It does not check the proof.
    pub fn from_json(text: &str) -> Result<Self, ProofError> {
        #[derive(Deserialize)]
        #[serde(expecting = "a proof, or an answer that holds one")]
        struct Heading {
            format: Option<u64>,
            verdict: Option<String>,
            proof: Option<Box<Heading>>,
        }
        #[derive(Deserialize)]
        struct Answer {
            proof: Proof,
        }

        if text.len() > MAX_PROOF_BYTES {
            return Err(ProofError(format!("a proof file may have at most {} MiB", MAX_PROOF_BYTES >> 20)));
        }
        let unreadable = |error| ProofError(format!("this is not a proof: {error}"));
        let heading: Heading = serde_json::from_str(text).map_err(unreadable)?;
        match (heading.proof.as_ref().map_or(heading.format, |inner| inner.format), &heading.verdict) {
            (None, Some(_)) => Err(ProofError("this answer holds no proof; ask for one with --proof".into())),
            (Some(other), _) if other != u64::from(VERSION) => {
                Err(ProofError(format!("this proof has format {other}, and this version reads format {VERSION}")))
            }
            _ if heading.proof.is_some() => Ok(serde_json::from_str::<Answer>(text).map_err(unreadable)?.proof),
            _ => serde_json::from_str(text).map_err(unreadable),
        }
    }

    /// The proof as one line of JSON.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a proof is plain data")
    }

    /// The domain over which it claims that there is no model.
    pub fn domain(&self) -> Domain {
        self.domain
    }
}
