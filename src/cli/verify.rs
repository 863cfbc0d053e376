//! `mpnl verify`: checks a proof against a formula.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::input::{Failure, Input, Inputs, read, refuse};
use super::outcome::Outcome;
use super::values::Reading;
use crate::proof::{MAX_PROOF_BYTES, Proof, verify};
use crate::question::Verification;
use crate::syntax::decode;

/// The arguments of `mpnl verify`.
#[derive(Args)]
pub struct Verify {
    #[command(flatten)]
    inputs: Inputs,
    /// A proof file, or the output of `check --proof --json`; - is standard input
    #[arg(short, long, value_name = "FILE")]
    proof: PathBuf,
    #[command(flatten)]
    reading: Reading,
    /// The proof is to show that the formula is valid
    #[arg(long)]
    valid: bool,
    /// Print one line of JSON for each formula
    #[arg(long)]
    json: bool,
}

impl Verify {
    /// Reads the proof, and checks it against each input.
    pub(super) fn run(&self, out: &mut impl Write) -> io::Result<Outcome> {
        let proof = if self.proof == Path::new("-") && self.inputs.reads_standard_input() {
            Err("standard input can hold the proof or the formula, not both".into())
        } else {
            read(&self.proof, MAX_PROOF_BYTES, MAX_PROOF_BYTES, |bytes| {
                let text = decode::plain(bytes)?;
                Ok((Proof::from_json(&text).map_err(|error| error.to_string())?, text))
            })
        };
        match proof {
            Ok((proof, file)) => {
                self.inputs.answer_each(out, self.json, |input, out| self.answer(&proof, &file, input, out))
            }
            Err(message) => refuse(message, out, self.json),
        }
    }

    fn answer(&self, proof: &Proof, file: &str, input: &Input, out: &mut impl Write) -> Result<Outcome, Failure> {
        let question = input.open_question(self.reading.language(), self.valid, None)?.expect("there is no time limit");
        let question = question.at_bound_in(file).map_err(Failure::Syntax)?;
        let domain = self.reading.domain();
        let rejection = verify(proof, question.formula(), domain).err();
        if self.json {
            let mut report = json!(Verification::of(rejection.clone()));
            if let Some(file) = input.label {
                report["file"] = file.into();
            }
            writeln!(out, "{report}")?;
        } else if let Some(rejection) = &rejection {
            writeln!(out, "{}rejected: {rejection}", input.prefix())?;
        } else {
            let claim = match (question.has_turnstile(), self.valid) {
                (true, _) => "the property follows",
                (_, true) => "the formula is valid",
                _ => "the formula has no model",
            };
            let value = question.sought().map(|sought| format!(" with ? = {}", sought.value)).unwrap_or_default();
            writeln!(out, "{}accepted: {claim}{value}", input.prefix())?;
        }
        Ok(if rejection.is_some() { Outcome::Rejected } else { Outcome::Answered })
    }
}
