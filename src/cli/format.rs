//! `mpnl fmt`: writes formulas in one notation.

use std::io::{self, Write};

use clap::{Args, ValueEnum};

use super::input::Inputs;
use super::outcome::Outcome;
use crate::syntax::{Notation, parse};

/// The arguments of `mpnl fmt`.
#[derive(Args)]
pub struct Format {
    #[command(flatten)]
    inputs: Inputs,
    /// The notation to write
    #[arg(long, value_enum, value_name = "NOTATION", default_value = "ascii")]
    to: NotationName,
}

#[derive(Clone, Copy, ValueEnum)]
enum NotationName {
    #[value(help = "<r>(p & len<=3)")]
    Ascii,
    /// ◇ᵣ(p ∧ len ≤ 3)
    Unicode,
    /// For math mode, with the package amssymb
    Latex,
}

impl Format {
    /// Prints each input.
    pub(super) fn run(&self, out: &mut impl Write) -> io::Result<Outcome> {
        let notation = match self.to {
            NotationName::Ascii => Notation::Ascii,
            NotationName::Unicode => Notation::Unicode,
            NotationName::Latex => Notation::Latex,
        };
        self.inputs.answer_each(out, false, |input, out| {
            let text = parse(input.text)?.formula.to_text(notation);
            writeln!(out, "{}{text}", input.prefix())?;
            Ok(Outcome::Answered)
        })
    }
}
