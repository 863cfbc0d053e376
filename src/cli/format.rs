//! `mpnl fmt`: writes formulas in one notation.

use std::io::{self, Write};

use clap::{Args, ValueEnum};

use super::input::{Failure, Inputs};
use super::outcome::Outcome;
use super::values::LanguageName;
use crate::syntax::Notation;

/// The arguments of `mpnl fmt`.
#[derive(Args)]
pub struct Format {
    #[command(flatten)]
    inputs: Inputs,
    /// The notation to write
    #[arg(long, value_enum, value_name = "NOTATION", default_value = "ascii")]
    to: NotationName,
    /// The language of the text; LTL is printed as its translation into MPNL
    #[arg(long, value_enum, value_name = "LANGUAGE", default_value = "mpnl")]
    from: LanguageName,
    /// Keep definitions, labels, comments and layout, and respell only the operators
    #[arg(long)]
    keep: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum NotationName {
    #[value(help = "<r>(p & len<=3)")]
    Ascii,
    /// ◇ᵣ(p ∧ len ≤ 3)
    Unicode,
    /// For math mode, with the package amssymb
    Latex,
    /// What each statement says, in words
    English,
}

impl Format {
    /// Prints each input.
    pub(super) fn run(&self, out: &mut impl Write) -> io::Result<Outcome> {
        let notation = match self.to {
            NotationName::Ascii => Some(Notation::Ascii),
            NotationName::Unicode => Some(Notation::Unicode),
            NotationName::Latex => Some(Notation::Latex),
            NotationName::English => None,
        };
        self.inputs.answer_each(out, false, |input, out| {
            let question = input.question(self.from.into(), false, None)?.expect("there is no time limit");
            let text = match notation {
                Some(notation) => question.formatted(input.text, notation, self.keep),
                None if self.keep => Err("names and comments can be kept in ASCII and Unicode, but not in English"),
                None => Ok(crate::english::text(question.parsed())),
            };
            let text = text.map_err(|problem| Failure::Other(format!("cannot write {}: {problem}", input.origin)))?;
            writeln!(out, "{}{text}", input.prefix())?;
            Ok(Outcome::Answered)
        })
    }
}
