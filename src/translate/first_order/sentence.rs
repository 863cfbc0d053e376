//! First-order formulas over the variables `x` and `y`.

use crate::syntax::Comparison;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    X,
    Y,
}

impl Variable {
    pub fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }

    pub fn name(self) -> &'static str {
        if self == Self::X { "x" } else { "y" }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Exists,
    ForAll,
}

/// A place in [`Sentence::clauses`].
pub type ClauseId = usize;

/// One operator of a first-order formula. A predicate is a place in [`Sentence::predicates`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Clause {
    Truth(bool),
    Unary(usize, Variable),
    Binary(usize, [Variable; 2]),
    /// `left` compared with `right + offset`, as integers.
    Compare {
        left: Variable,
        comparison: Comparison,
        right: Variable,
        offset: i64,
    },
    Not(ClauseId),
    And(Vec<ClauseId>),
    Or(Vec<ClauseId>),
    Implies([ClauseId; 2]),
    Iff([ClauseId; 2]),
    Quantified(Quantifier, Variable, ClauseId),
}

impl Clause {
    pub fn children(&self) -> &[ClauseId] {
        match self {
            Self::Truth(_) | Self::Unary(..) | Self::Binary(..) | Self::Compare { .. } => &[],
            Self::Not(a) | Self::Quantified(.., a) => std::slice::from_ref(a),
            Self::And(all) | Self::Or(all) => all,
            Self::Implies(pair) | Self::Iff(pair) => pair,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Predicate {
    pub name: String,
    pub is_binary: bool,
}

/// A first-order formula. Every clause comes after its children.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    pub clauses: Vec<Clause>,
    pub predicates: Vec<Predicate>,
    pub root: ClauseId,
}

impl Sentence {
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
