//! The answers to `rules |= property`.

use std::fmt;

use crate::decide::Answer;

/// Whether a property follows from some rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entailment {
    /// The rules have a model, and the property holds wherever they do.
    Follows,
    /// The property holds wherever the rules do, but a limit ran out before they were found to have a model or none.
    FollowsPerhapsVacuously,
    /// The rules have no model, so everything follows from them.
    NoModelOfRules,
    /// The rules hold on the anchor of some model, and the property does not.
    DoesNotFollow,
}

impl Entailment {
    /// What a refuted question comes to, given the answer for its rules alone.
    #[doc(hidden)]
    pub fn after_refutation(rules: &Answer) -> Self {
        match rules {
            Answer::Sat(_) => Self::Follows,
            Answer::Unsat(_) => Self::NoModelOfRules,
            Answer::Unknown(_) => Self::FollowsPerhapsVacuously,
        }
    }

    /// One lower-case word, for programs.
    pub fn name(self) -> &'static str {
        match self {
            Self::Follows => "follows",
            Self::FollowsPerhapsVacuously => "follows-perhaps-vacuously",
            Self::NoModelOfRules => "vacuous",
            Self::DoesNotFollow => "does-not-follow",
        }
    }
}

impl fmt::Display for Entailment {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Follows => "the property holds wherever the rules do",
            Self::FollowsPerhapsVacuously => {
                "the property holds wherever the rules do, but it is not known whether they have a model"
            }
            Self::NoModelOfRules => "the rules have no model, so everything follows from them",
            Self::DoesNotFollow => "there is a model of the rules in which the property fails",
        })
    }
}
