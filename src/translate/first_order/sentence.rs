//! First-order formulas over the variables `x` and `y`.

use crate::syntax::Comparison;

/// One of the two variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    /// `x`
    X,
    /// `y`
    Y,
}

impl Variable {
    /// The variable that this one is not.
    pub fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }

    /// How it is written.
    pub fn name(self) -> &'static str {
        if self == Self::X { "x" } else { "y" }
    }
}

/// Which points a quantifier asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    /// Some point.
    Exists,
    /// Every point.
    ForAll,
}

/// A place in [`Sentence::clauses`].
pub type ClauseId = usize;

/// One operator of a first-order formula. A predicate is a place in [`Sentence::predicates`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Clause {
    /// `true` or `false`.
    Truth(bool),
    /// A predicate of one point.
    Unary(usize, Variable),
    /// A predicate of two points.
    Binary(usize, [Variable; 2]),
    /// `left` compared with `right + offset`, as integers.
    Compare {
        /// The variable on the left.
        left: Variable,
        /// How the sides compare.
        comparison: Comparison,
        /// The variable on the right.
        right: Variable,
        /// What is added to the right side.
        offset: i64,
    },
    /// Negation.
    Not(ClauseId),
    /// Conjunction.
    And(Vec<ClauseId>),
    /// Disjunction.
    Or(Vec<ClauseId>),
    /// The first operand implies the second.
    Implies([ClauseId; 2]),
    /// Both operands hold, or neither.
    Iff([ClauseId; 2]),
    /// A quantifier, the variable that it binds, and its scope.
    Quantified(Quantifier, Variable, ClauseId),
}

impl Clause {
    /// The operands, from left to right.
    pub fn children(&self) -> &[ClauseId] {
        match self {
            Self::Truth(_) | Self::Unary(..) | Self::Binary(..) | Self::Compare { .. } => &[],
            Self::Not(a) | Self::Quantified(.., a) => std::slice::from_ref(a),
            Self::And(all) | Self::Or(all) => all,
            Self::Implies(pair) | Self::Iff(pair) => pair,
        }
    }
}

/// A predicate symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Predicate {
    /// How it is written.
    pub name: String,
    /// Whether it takes two points, and not one.
    pub is_binary: bool,
}

/// A first-order formula. Every clause comes after its children.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    /// The subformulas.
    pub clauses: Vec<Clause>,
    /// The predicates, in the order of their first use.
    pub predicates: Vec<Predicate>,
    /// The whole formula.
    pub root: ClauseId,
}

impl Sentence {
    /// Adds a clause over those that are there.
    pub(super) fn add(&mut self, clause: Clause) -> ClauseId {
        self.clauses.push(clause);
        self.clauses.len() - 1
    }

    /// For each predicate `R`, the letter that holds on `[a,b]` when `R(b,a)` does: `R'`, unless that is taken.
    pub fn converse_letters(&self) -> Vec<String> {
        let mut taken: rustc_hash::FxHashSet<_> = self.predicates.iter().map(|known| known.name.clone()).collect();
        let fresh = |predicate: &Predicate| {
            let mut name = predicate.name.clone() + "'";
            while predicate.is_binary && !taken.insert(name.clone()) {
                name.push('\'');
            }
            name
        };
        self.predicates.iter().map(fresh).collect()
    }
}
