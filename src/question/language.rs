//! The languages in which a question can be written, and what an editor shows for each.

use serde::{Deserialize, Serialize};

use crate::model::Domain;
use crate::syntax::{self, Completions, Highlight, Hover};
use crate::translate::ltl;

/// The language of a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Language {
    /// Metric Propositional Neighborhood Logic.
    #[default]
    Mpnl,
    /// Linear temporal logic with past operators and bounds, read at the first point.
    Ltl,
    /// Mission-time LTL, in which `a U[m,n] b` asks for `a` only from step `m` on.
    Mltl,
}

impl Language {
    /// Every language.
    #[doc(hidden)]
    pub const ALL: [Self; 3] = [Self::Mpnl, Self::Ltl, Self::Mltl];

    /// The domain over which it is read unless another is chosen.
    pub fn default_domain(self) -> Domain {
        if self == Self::Mpnl { Domain::Int } else { Domain::Nat }
    }
}

#[doc(hidden)]
impl Language {
    /// One lower-case word, for programs and links.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mpnl => "mpnl",
            Self::Ltl => "ltl",
            Self::Mltl => "mltl",
        }
    }

    /// The language with this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|language| language.name() == name)
    }

    /// The kind of LTL that it is, unless it is MPNL.
    pub(super) fn dialect(self) -> Option<ltl::Dialect> {
        match self {
            Self::Mpnl => None,
            Self::Ltl => Some(ltl::Dialect::Ltl),
            Self::Mltl => Some(ltl::Dialect::Mltl),
        }
    }

    /// The styled pieces of a text, or of some whole lines of one.
    pub fn highlight(self, text: &str) -> Vec<Highlight> {
        if self == Self::Mpnl { syntax::highlight(text) } else { ltl::highlight(text) }
    }

    /// The ways to finish what is being typed before the byte `offset`.
    pub fn completions(self, text: &str, offset: usize) -> Completions {
        if self == Self::Mpnl { syntax::completions(text, offset) } else { ltl::completions(text, offset) }
    }

    /// Help on the token at the byte `offset`.
    pub fn hover(self, text: &str, offset: usize) -> Option<Hover> {
        if self == Self::Mpnl { syntax::hover(text, offset) } else { ltl::hover(text, offset) }
    }
}
