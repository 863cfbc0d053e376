//! `mpnl review`: finds rules that clash, that never fire, and that follow from the others.

use std::io::{self, Write};
use std::time::Instant;

use clap::Args;
use serde::Serialize;

use super::input::{Failure, Input, Inputs, Remark};
use super::outcome::Outcome;
use super::progress::ProgressLine;
use super::values::{Limits, Reading};
use crate::decide::Reason;
use crate::explore::{self, Finding, ReviewReport, review_with_progress};

/// The arguments of `mpnl review`.
#[derive(Args)]
pub struct Review {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    reading: Reading,
    /// Also print the steps of each finding's proof; JSON always has them
    #[arg(long)]
    proof: bool,
    #[command(flatten)]
    limits: Limits,
    /// Print one line of JSON for each text
    #[arg(long)]
    json: bool,
}

/// The review, in the shape that `--json` prints.
#[derive(Serialize)]
struct Report<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(flatten)]
    review: ReviewReport<'a>,
    seconds: f64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Remark<'a>>,
}

impl Review {
    /// Reviews each input.
    pub(super) fn run(&self, out: &mut impl Write) -> io::Result<Outcome> {
        self.inputs.answer_each(out, self.json, |input, out| self.answer(input, out))
    }

    fn answer(&self, input: &Input, out: &mut impl Write) -> Result<Outcome, Failure> {
        let started = Instant::now();
        let question = input.question(self.reading.language(), false, self.limits.timeout)?;
        let review = question.as_ref().map_or(explore::Review::cut_short(Reason::Time), |question| {
            let (options, mut line) = (self.limits.remaining(started), ProgressLine::new(started));
            review_with_progress(question, self.reading.domain(), &options, &mut |headway| line.show(headway))
        });
        if self.json {
            let report = Report {
                file: input.label,
                review: ReviewReport::new(&review, input.text),
                seconds: started.elapsed().as_secs_f64(),
                warnings: question.iter().flat_map(|question| input.remarks(question.warnings())).collect(),
            };
            serde_json::to_writer(&mut *out, &report).map_err(io::Error::from)?;
            writeln!(out)?;
        } else {
            review.findings.iter().try_for_each(|finding| self.write_finding(finding, input, out))?;
            for check in &review.open {
                let line = check.rule.as_ref().map(|rule| format!(":{}", rule.line)).unwrap_or_default();
                writeln!(out, "{}{line}: unknown: {}", input.origin, check.message())?;
            }
            writeln!(out, "{}{}", input.prefix(), review.summary())?;
        }
        Ok(if review.open.is_empty() { Outcome::Answered } else { Outcome::Unknown })
    }

    fn write_finding(&self, finding: &Finding, input: &Input, out: &mut impl Write) -> io::Result<()> {
        let Finding { kind, rule, message, refutation, .. } = finding;
        let label = rule.label.as_ref().map(|label| format!("{label}: ")).unwrap_or_default();
        let words = input.text[rule.span.clone()].split_whitespace().collect::<Vec<_>>().join(" ");
        writeln!(out, "{}:{}: {}: {label}{words}\n  {message}", input.origin, rule.line, kind.name())?;
        match &refutation.evidence.0 {
            Ok((_, steps)) if self.proof => steps.to_text().lines().try_for_each(|line| writeln!(out, "    {line}")),
            Ok(_) => Ok(()),
            Err(why) => writeln!(out, "  The finding stands, but {why}."),
        }
    }
}
