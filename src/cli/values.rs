//! The options that several commands have, and their values.

use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};

use crate::decide::Options;
use crate::model::Domain;
use crate::question::Language;

/// How a text is read.
#[derive(Args)]
pub struct Reading {
    /// The linear orders over which the formula is read [default: int, or nat for LTL]
    #[arg(short, long, value_enum)]
    domain: Option<DomainName>,
    /// The language of the formula
    #[arg(long, value_enum, value_name = "LANGUAGE", default_value = "mpnl")]
    from: LanguageName,
}

impl Reading {
    /// The language.
    pub fn language(&self) -> Language {
        self.from.into()
    }

    /// The chosen domain, or the language's usual one.
    pub fn domain(&self) -> Domain {
        self.domain.map_or(self.language().default_domain(), Domain::from)
    }
}

/// The limits on the work for one input.
#[derive(Args)]
pub struct Limits {
    /// Answer "unknown" after this long on one formula [default: no limit]
    #[arg(short, long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
    /// Answer "unknown" rather than hold more memory than this
    #[arg(long, value_name = "MIB", default_value_t = 1024, value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
}

impl Limits {
    /// What remains of them for work that has `started`.
    pub fn remaining(&self, started: Instant) -> Options {
        Options {
            time: self.timeout.map(|limit| limit.saturating_sub(started.elapsed())),
            memory: (self.memory as usize).saturating_mul(1 << 20),
            ..Options::default()
        }
    }
}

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
