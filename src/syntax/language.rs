//! The languages in which a text can be written. They share statements, definitions, declarations and warnings.

use serde::{Deserialize, Serialize};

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

#[doc(hidden)]
impl Language {
    /// Every language.
    pub const ALL: [Self; 3] = [Self::Mpnl, Self::Ltl, Self::Mltl];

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

    /// Whether it is either kind of LTL.
    pub fn is_ltl(self) -> bool {
        self != Self::Mpnl
    }
}
