//! `mpnl check`: decides formulas, and reports verdicts with their evidence.

use std::io::{self, Write};
use std::time::Instant;

use clap::Args;
use serde::Serialize;

use super::clash::Clashing;
use super::grid;
use super::input::{Failure, Input, Inputs, Remark, refuse};
use super::outcome::Outcome;
use super::progress::ProgressLine;
use super::streams::{tell, tell_line};
use super::values::{Limits, Reading};
use crate::compass::Compass;
use crate::decide::{Answer, Options, Reason};
use crate::explore::{Ending, Series};
use crate::limits::Meter;
use crate::model::{Domain, Evaluation, MAX_POINTS, Model};
use crate::picture::draw::Picture;
use crate::picture::draw::{Overlay, Scene};
use crate::picture::{export, proof};
use crate::question::{Evidence, Findings, Narrowing, Question, Refuted, Tightened};
use crate::syntax::{Formula, Notation};

/// The arguments of `mpnl check`.
#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    reading: Reading,
    /// Ask whether the formula holds on every interval of every model, and show a countermodel if not
    #[arg(long)]
    valid: bool,
    /// If there is no model, list statements that clash; after |=, the rules that are needed
    #[arg(long, conflicts_with = "valid")]
    clash: bool,
    /// If there is no model, also give a checked proof and its steps
    #[arg(long, conflicts_with = "min_points")]
    proof: bool,
    /// Give up to this many models, no two alike
    #[arg(long, value_name = "N", conflicts_with_all = ["svg", "tikz"], value_parser = clap::value_parser!(u32).range(1..))]
    models: Option<u32>,
    #[command(flatten)]
    limits: Limits,
    /// Look for a model with at least this many points
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=MAX_POINTS))]
    min_points: u32,
    /// Print one line of JSON for each formula
    #[arg(long)]
    json: bool,
    /// Print the model's grid and timeline as SVG; the verdict goes to standard error
    #[arg(long, conflicts_with_all = ["json", "clash", "tikz"])]
    svg: bool,
    /// Print the model's grid and timeline as TikZ; the verdict goes to standard error
    #[arg(long, conflicts_with_all = ["json", "clash"])]
    tikz: bool,
}

/// The answer, in the shape that `--json` prints.
#[derive(Default, Serialize)]
struct Report<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    verdict: &'a str,
    #[serde(flatten)]
    findings: Findings,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<&'a Model>,
    #[serde(flatten)]
    series: Option<Series>,
    #[serde(skip_serializing_if = "Option::is_none")]
    argument: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    clash: Option<Clashing<'a>>,
    #[serde(flatten)]
    evidence: Option<&'a Evidence>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Remark<'a>>,
}

impl<'a> Report<'a> {
    fn of(answer: &'a Answer) -> Self {
        match answer {
            Answer::Sat(model) => Self { verdict: "sat", model: Some(model), ..Self::default() },
            Answer::Unsat(argument) => Self { verdict: "unsat", argument: Some(argument.name()), ..Self::default() },
            Answer::Unknown(reason) => Self { verdict: "unknown", reason: Some(reason.to_string()), ..Self::default() },
        }
    }
}

impl Check {
    /// Answers each input.
    pub(super) fn run(&self, out: &mut impl Write) -> io::Result<Outcome> {
        if (self.svg || self.tikz) && self.inputs.are_several() {
            return refuse("a picture shows one model; give one formula at a time".into(), out, false);
        }
        self.inputs.answer_each(out, self.json, |input, out| self.answer(input, out))
    }

    /// The limits that remain.
    fn options(&self, started: Instant) -> Options {
        Options { min_points: self.min_points, ..self.limits.remaining(started) }
    }

    fn answer(&self, input: &Input, out: &mut impl Write) -> Result<Outcome, Failure> {
        let started = Instant::now();
        let Some(question) = input.open_question(self.reading.language(), self.valid, self.limits.timeout)? else {
            return self.unread(input, started, out);
        };
        let (domain, is_sought, mut line) =
            (self.reading.domain(), question.sought().is_some(), ProgressLine::new(started));
        let show = &mut |now: Narrowing| if is_sought { line.show(now) } else { line.show(now.progress) };
        // In JSON the time includes the proof and the models. A reader gets the verdict first.
        let (Tightened { bound, question, answer }, proved) = match self.json && self.proof {
            true => question.proved(domain, &self.options(started), show),
            false => (question.tightened(domain, &self.options(started), show), None),
        };
        let wants_proof = self.proof && matches!(answer, Answer::Unsat(_));
        let evidence = || wants_proof.then(|| Evidence::new(&question, domain, &self.options(started)));
        drop(line);
        let series = || {
            let (count, mut line) = (self.models? as usize, ProgressLine::new(started));
            let show = &mut |found, headway| line.show(format_args!("model {}, {headway}", found + 1));
            Some(Series::after(&answer, &question, domain, count, &self.options(started), show))
        };
        let listed = self.json.then(series).flatten();
        let seconds = started.elapsed().as_secs_f64();
        let findings = Findings { bound, ..Findings::new(&question, &answer, domain, &self.options(started)) };
        let caveat = question.finite_trace_warning(&answer, domain, &self.options(started));
        input.warn(caveat.as_slice());

        if self.svg || self.tikz {
            self.sentences(&question, &answer, &findings).into_iter().for_each(tell_line);
            if let Some(Evidence(Ok((_, explanation)))) = evidence() {
                let last = explanation.steps.last().filter(|_| !explanation.is_outline);
                tell(explanation.to_text());
                if let Some(last) = last {
                    return self.write_picture(&proof::figure(&last.scene), out);
                }
            }
            return self.draw(&question, &answer, out);
        }
        let wants_clash = self.clash && matches!(answer, Answer::Unsat(_));
        let clashing = || Clashing::new(question.clash(domain, &self.options(started)), input.text);
        if self.json {
            let warnings = [question.warnings(), caveat.as_slice()].concat();
            let (clash, warnings) = (wants_clash.then(clashing), input.remarks(&warnings));
            let mut report = Report {
                evidence: proved.as_ref(),
                file: input.label,
                findings,
                seconds,
                series: listed,
                clash,
                warnings,
                ..Report::of(&answer)
            };
            if let Some(Evidence(Err(why))) = &proved {
                report.reason = Some(why.to_string());
            }
            serde_json::to_writer(&mut *out, &report).map_err(io::Error::from)?;
            writeln!(out)?;
        } else {
            for sentence in self.sentences(&question, &answer, &findings) {
                writeln!(out, "{}{sentence}", input.prefix())?;
            }
            if let (Answer::Sat(model), None) = (&answer, input.label) {
                write_model(model, &findings, out)?;
            }
            out.flush()?;
            if let Some(series) = series().filter(|series| !series.models.is_empty()) {
                self.write_others(&series, &question, input, out)?;
            }
            match evidence() {
                Some(Evidence(Ok((_, explanation)))) => write!(out, "\n{}", explanation.to_text())?,
                Some(Evidence(Err(why))) => writeln!(out, "the verdict stands, but {why}")?,
                None => {}
            }
            if wants_clash {
                out.flush()?;
                clashing().write(out)?;
            }
        }
        Ok(Outcome::of(&answer))
    }

    /// Writes the models after the first, and why there are no further ones.
    fn write_others(
        &self,
        series: &Series,
        question: &Question,
        input: &Input,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let start = if input.label.is_some() { input.prefix() } else { "\n".into() };
        for ((model, difference), number) in series.models.iter().zip(&series.differences).zip(1..).skip(1) {
            writeln!(out, "{start}model {number}. {}", difference.as_deref().unwrap_or_default())?;
            if input.label.is_none() {
                // The limits were for finding the models, and each has been evaluated within them.
                write_model(model, &Findings::of_model(question, model, &Options::default()), out)?;
            }
        }
        match &series.ending {
            Ending::Enough => Ok(()),
            Ending::NoMore => writeln!(out, "{start}no more models: every other is like one of these"),
            Ending::Unknown(reason) => writeln!(out, "{start}it is unknown whether there are more models: {reason}"),
        }
    }

    /// Answers for a text that could not be read within the time limit.
    fn unread(&self, input: &Input, started: Instant, out: &mut impl Write) -> Result<Outcome, Failure> {
        let answer = Answer::Unknown(Reason::Time);
        if self.json {
            let report = Report { file: input.label, seconds: started.elapsed().as_secs_f64(), ..Report::of(&answer) };
            serde_json::to_writer(&mut *out, &report).map_err(io::Error::from)?;
            writeln!(out)?;
        } else if self.svg || self.tikz {
            tell_line(self.sentence(&answer, &Findings::default()));
        } else {
            writeln!(out, "{}{}", input.prefix(), self.sentence(&answer, &Findings::default()))?;
        }
        Ok(Outcome::Unknown)
    }

    fn draw(&self, question: &Question, answer: &Answer, out: &mut impl Write) -> Result<Outcome, Failure> {
        let Answer::Sat(model) = answer else {
            tell_line("there is no model to draw");
            return Ok(Outcome::of(answer));
        };
        // The solver has just evaluated this model within the limits.
        let evaluation = Evaluation::new(question.formula(), model, &Meter::unlimited())
            .map_err(|limit| Failure::Other(format!("cannot draw the model: {}", Reason::from(limit))))?;
        let parsed = question.parsed().clone();
        let overlay = Overlay { hide_diagonal: parsed.strict, declared: parsed.declared.clone(), ..Overlay::default() };
        let say = move |formula: &Formula, id, most_chars| parsed.say_in(formula, id, Notation::Unicode, most_chars);
        let compass = Compass::new(evaluation.into_owned()).worded(say);
        let scene = Scene { compass: &compass, selected: None, lit: None, overlay: &overlay };
        self.write_picture(&export::figure(&scene), out)
    }

    fn write_picture(&self, picture: &Picture, out: &mut impl Write) -> Result<Outcome, Failure> {
        let write = if self.svg { export::svg } else { export::tikz };
        out.write_all(write(picture).as_bytes())?;
        Ok(Outcome::Answered)
    }

    /// The bound if one was sought, the verdict, and the comparison of the sides of an equivalence.
    fn sentences(&self, question: &Question, answer: &Answer, findings: &Findings) -> Vec<String> {
        let verdict = self.sentence(answer, findings);
        let sentences = match findings.bound {
            Some(bound) => vec![bound.in_words(question), format!("with ? = {}, {verdict}", bound.value())],
            None => vec![verdict],
        };
        sentences.into_iter().chain(findings.comparison.map(|strength| strength.to_string())).collect()
    }

    fn sentence(&self, answer: &Answer, findings: &Findings) -> String {
        let mut domain = String::from(match self.reading.domain() {
            Domain::Finite => "finite orders",
            Domain::Nat => "the naturals",
            Domain::Int => "the integers",
        });
        if let (Domain::Finite, 2..) = (self.reading.domain(), self.min_points) {
            domain += &format!(" of at least {} points", self.min_points);
        }
        match (answer, findings.entailment, self.valid) {
            (Answer::Unknown(reason), ..) => format!("unknown over {domain}: {reason}"),
            (Answer::Sat(_), Some(entailment), _) => format!("does not follow over {domain}: {entailment}"),
            (Answer::Sat(_), None, false) => format!("sat over {domain}"),
            (Answer::Sat(_), None, true) => format!("not valid over {domain}: there is a countermodel"),
            (Answer::Unsat(argument), Some(entailment), _) => {
                format!("follows over {domain} ({}): {entailment}", argument.name())
            }
            (Answer::Unsat(argument), None, false) => format!("unsat over {domain} ({}): {argument}", argument.name()),
            (Answer::Unsat(argument), None, true) => {
                format!("valid over {domain}: its negation is unsat ({})", argument.name())
            }
        }
    }
}

/// Writes a model as a trace or a grid, and the place where it refutes the property.
fn write_model(model: &Model, findings: &Findings, out: &mut impl Write) -> io::Result<()> {
    match &findings.trace {
        Some(trace) => writeln!(out, "\n{trace}")?,
        None => grid::write(model, out)?,
    }
    if let Some(side) = findings.holding_side {
        return writeln!(out, "in this countermodel {side}");
    }
    let Some(Refuted { text, interval: [x, y], value }) = &findings.failure else { return Ok(()) };
    match findings.trace {
        Some(_) => writeln!(out, "the property fails at step {}, where `{text}` is {value}", y - model.anchor.x),
        None => writeln!(out, "the property fails on [{x},{y}], where `{text}` is {value}"),
    }
}
