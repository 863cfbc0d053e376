//! The values of options that several commands have.

use std::time::Duration;

use clap::ValueEnum;

use crate::model::Domain;
use crate::question::Language;

/// The value of `--domain`.
#[derive(Clone, Copy, ValueEnum)]
pub enum DomainName {
    /// Finite linear orders
    Finite,
    /// The natural numbers
    Nat,
    /// The integers
    Int,
}

impl From<DomainName> for Domain {
    fn from(name: DomainName) -> Self {
        match name {
            DomainName::Finite => Self::Finite,
            DomainName::Nat => Self::Nat,
            DomainName::Int => Self::Int,
        }
    }
}

/// The value of `--from`.
#[derive(Clone, Copy, ValueEnum)]
pub enum LanguageName {
    /// Metric Propositional Neighborhood Logic
    Mpnl,
    /// Linear temporal logic, with past operators and bounds
    Ltl,
    /// Mission-time LTL
    Mltl,
}

impl From<LanguageName> for Language {
    fn from(name: LanguageName) -> Self {
        match name {
            LanguageName::Mpnl => Self::Mpnl,
            LanguageName::Ltl => Self::Ltl,
            LanguageName::Mltl => Self::Mltl,
        }
    }
}

/// Reads the value of `--timeout`.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 10 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
