//! `mpnl eval`: says whether formulas hold on a given model, and why.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use serde_json::json;

use super::input::{Failure, Input, Inputs, read, refuse};
use super::outcome::Outcome;
use super::values::seconds;
use crate::compass::explain;
use crate::decide::{Options, Reason};
use crate::limits::Meter;
use crate::model::{Evaluation, MAX_MODEL_BYTES, Model, holds};
use crate::question::Language;
use crate::syntax::{Notation, Parsed, Role};

const MOST_LINES: usize = 40;
const LONGEST_FORMULA: usize = 61;

/// The arguments of `mpnl eval`.
#[derive(Args)]
pub struct Eval {
    #[command(flatten)]
    inputs: Inputs,
    /// A model file, or the output of `check --json`; - is standard input
    #[arg(short, long, value_name = "FILE")]
    model: PathBuf,
    /// Answer "unknown" after this long on one formula [default: no limit]
    #[arg(short, long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// Print one line of JSON for each formula
    #[arg(long)]
    json: bool,
}

impl Eval {
    /// Reads the model, and evaluates each input on it.
    pub(super) fn run(&self, out: &mut impl Write) -> io::Result<Outcome> {
        let model = if self.model == Path::new("-") && self.inputs.reads_standard_input() {
            Err("standard input can hold the model or the formula, not both".into())
        } else {
            read(&self.model, MAX_MODEL_BYTES, MAX_MODEL_BYTES, crate::model::read)
        };
        match model {
            Ok(model) => self.inputs.answer_each(out, self.json, |input, out| self.answer(&model, input, out)),
            Err(message) => refuse(message, out, self.json),
        }
    }

    fn answer(&self, model: &Model, input: &Input, out: &mut impl Write) -> Result<Outcome, Failure> {
        let meter = Meter::new(self.timeout, Options::default().memory);
        let question = input.question(Language::Mpnl, false, self.timeout)?;
        let evaluation = question
            .as_ref()
            .ok_or(Reason::Time)
            .and_then(|question| Ok(Evaluation::new(question.formula(), model, &meter)?));
        let truth = match (&evaluation, &question) {
            // Layers that fit no one frame still tell the truth on the anchor.
            (Err(Reason::Memory), Some(question)) if !model.layers.is_empty() => {
                holds(question.formula(), model, &meter).map_err(Reason::from)
            }
            _ => evaluation.as_ref().map(Evaluation::holds).map_err(|reason| *reason),
        };
        if self.json {
            let mut report = match truth {
                Ok(truth) => json!({ "holds": truth }),
                Err(reason) => json!({ "holds": null, "reason": reason.to_string() }),
            };
            if let Some(file) = input.label {
                report["file"] = file.into();
            }
            if let Some(question) = question.as_ref().filter(|question| !question.warnings().is_empty()) {
                report["warnings"] = json!(input.remarks(question.warnings()));
            }
            writeln!(out, "{report}")?;
        } else {
            match truth {
                Ok(truth) => {
                    writeln!(out, "{}{} on the anchor {}", input.prefix(), truth, model.anchor)?;
                    if let (false, Some(question), Ok(evaluation)) = (truth, &question, &evaluation) {
                        write_explanation(question.parsed(), evaluation, out)?;
                    }
                }
                Err(reason) => writeln!(out, "{}unknown: {reason}", input.prefix())?,
            }
        }
        Ok(if truth.is_ok() { Outcome::Answered } else { Outcome::Unknown })
    }
}

/// Follows the semantics from the whole formula down to its letters, as an indented tree.
fn write_explanation(parsed: &Parsed, evaluation: &Evaluation, out: &mut impl Write) -> io::Result<()> {
    let formula = evaluation.formula();
    let mut pending = vec![(1, formula.root(), evaluation.model().anchor)];
    for _ in 0..MOST_LINES {
        let Some((depth, id, cell)) = pending.pop() else { break };
        let text = parsed.say(id, Notation::Ascii, LONGEST_FORMULA);
        let statement =
            parsed.statements.iter().find(|statement| statement.id == id && statement.role != Role::Semantics);
        let label = statement.and_then(|statement| statement.label.as_ref()).map(|label| format!("{label}: "));
        let why = explain(evaluation, id, cell);
        writeln!(
            out,
            "{}{}`{text}` is {} on {cell} {}",
            "  ".repeat(depth),
            label.unwrap_or_default(),
            why.value,
            why.reason
        )?;
        pending.extend(why.premises.into_iter().rev().map(|(id, cell)| (depth + 1, id, cell)));
    }
    if pending.is_empty() { Ok(()) } else { writeln!(out, "  and so on") }
}
