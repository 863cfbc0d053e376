//! `mpnl check`: decides formulas, and reports verdicts with their evidence.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use clap::Args;
use serde::Serialize;

use super::grid;
use super::input::{Failure, Input, Inputs, refuse};
use super::outcome::Outcome;
use super::progress::ProgressLine;
use super::values::{DomainName, seconds};
use crate::compass::Compass;
use crate::decide::{Answer, Options, Reason, clash, decide_with_progress};
use crate::limits::Meter;
use crate::model::{Domain, Evaluation, MAX_POINTS, Model};
use crate::picture::draw::{Overlay, Scene};
use crate::picture::export;
use crate::syntax::{Formula, Lines, Parsed, Span, parse};

/// The arguments of `mpnl check`.
#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    inputs: Inputs,
    /// The linear orders over which the formula is read
    #[arg(short, long, value_enum, default_value = "int")]
    domain: DomainName,
    /// Ask whether the formula holds on every interval of every model, and show a countermodel if not
    #[arg(long)]
    valid: bool,
    /// If there is no model, list statements that clash
    #[arg(long, conflicts_with = "valid")]
    clash: bool,
    /// Answer "unknown" after this long on one formula [default: no limit]
    #[arg(short, long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// Answer "unknown" rather than hold more memory than this
    #[arg(long, value_name = "MIB", default_value_t = 1024, value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    valid: Option<bool>,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<&'a Model>,
    #[serde(skip_serializing_if = "Option::is_none")]
    argument: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    clash: Option<Clashing<'a>>,
}

#[derive(Serialize)]
struct Clashing<'a> {
    minimal: bool,
    statements: Vec<Statement<'a>>,
}

#[derive(Serialize)]
struct Statement<'a> {
    text: &'a str,
    line: usize,
    column: usize,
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
        Options {
            time: self.timeout.map(|limit| limit.saturating_sub(started.elapsed())),
            memory: (self.memory as usize).saturating_mul(1 << 20),
            min_points: self.min_points,
        }
    }

    fn answer(&self, input: &Input, out: &mut impl Write) -> Result<Outcome, Failure> {
        let started = Instant::now();
        let parsed = parse(input.text)?;
        let negated = self.valid.then(|| parsed.formula.negated());
        let (formula, mut line) = (negated.as_ref().unwrap_or(&parsed.formula), ProgressLine::new(started));
        let answer =
            decide_with_progress(formula, self.domain.into(), &self.options(started), &mut |now| line.show(now));
        let seconds = started.elapsed().as_secs_f64();
        drop(line);

        if self.svg || self.tikz {
            eprintln!("{}", self.sentence(&answer));
            return self.draw(formula, &answer, out);
        }
        let wants_clash = self.clash && matches!(answer, Answer::Unsat(_));
        if self.json {
            let clash = wants_clash.then(|| self.clashing(&parsed, input.text, started));
            let report = Report { file: input.label, seconds, clash, ..self.report(&answer) };
            serde_json::to_writer(&mut *out, &report).map_err(io::Error::from)?;
            writeln!(out)?;
        } else {
            writeln!(out, "{}{}", input.prefix(), self.sentence(&answer))?;
            if let (Answer::Sat(model), None) = (&answer, input.label) {
                grid::write(model, out)?;
            }
            if wants_clash {
                out.flush()?;
                write_clash(&self.clashing(&parsed, input.text, started), out)?;
            }
        }
        Ok(Outcome::of(&answer))
    }

    fn draw(&self, formula: &Formula, answer: &Answer, out: &mut impl Write) -> Result<Outcome, Failure> {
        let Answer::Sat(model) = answer else {
            eprintln!("there is no model to draw");
            return Ok(Outcome::of(answer));
        };
        // The solver has just evaluated this model within the limits.
        let evaluation = Evaluation::new(formula, model, &Meter::unlimited())
            .map_err(|limit| Failure::Other(format!("cannot draw the model: {}", Reason::from(limit))))?;
        let compass = Compass::new(evaluation.into_owned());
        let scene = Scene { compass: &compass, selected: None, lit: None, overlay: &Overlay::default() };
        let write = if self.svg { export::svg } else { export::tikz };
        out.write_all(write(&export::figure(&scene)).as_bytes())?;
        Ok(Outcome::Answered)
    }

    fn report<'a>(&self, answer: &'a Answer) -> Report<'a> {
        let decided = |verdict, valid| Report { verdict, valid: self.valid.then_some(valid), ..Report::default() };
        match answer {
            Answer::Sat(model) => Report { model: Some(model), ..decided("sat", false) },
            Answer::Unsat(argument) => Report { argument: Some(argument.name()), ..decided("unsat", true) },
            Answer::Unknown(reason) => {
                Report { verdict: "unknown", reason: Some(reason.to_string()), ..Report::default() }
            }
        }
    }

    fn sentence(&self, answer: &Answer) -> String {
        let mut domain = String::from(match self.domain.into() {
            Domain::Finite => "finite orders",
            Domain::Nat => "the naturals",
            Domain::Int => "the integers",
        });
        if let (DomainName::Finite, 2..) = (self.domain, self.min_points) {
            domain += &format!(" of at least {} points", self.min_points);
        }
        match (answer, self.valid) {
            (Answer::Sat(_), false) => format!("sat over {domain}"),
            (Answer::Sat(_), true) => format!("not valid over {domain}: there is a countermodel"),
            (Answer::Unsat(argument), false) => format!("unsat over {domain} ({}): {argument}", argument.name()),
            (Answer::Unsat(argument), true) => {
                format!("valid over {domain}: its negation is unsat ({})", argument.name())
            }
            (Answer::Unknown(reason), _) => format!("unknown over {domain}: {reason}"),
        }
    }

    fn clashing<'a>(&self, parsed: &Parsed, text: &'a str, started: Instant) -> Clashing<'a> {
        let ids: Vec<_> = parsed.parts.iter().map(|part| part.id).collect();
        let found = clash(&parsed.formula, &ids, self.domain.into(), &self.options(started));
        let mut lines = Lines::new(text);
        let mut statement = |span: &Span| {
            let (line, column) = lines.position(span.start);
            Statement { text: &text[span.clone()], line, column }
        };
        let statements = found.parts.iter().map(|&index| statement(&parsed.parts[index].span)).collect();
        Clashing { minimal: found.minimal, statements }
    }
}

fn write_clash(clash: &Clashing, out: &mut impl Write) -> io::Result<()> {
    let heading = match (clash.statements.len(), clash.minimal) {
        (1, _) => "this has no model by itself",
        (_, true) => "these clash, and each is needed",
        (_, false) => "these clash, though some may not be needed",
    };
    writeln!(out, "{heading}:")?;
    for Statement { text, line, column } in &clash.statements {
        writeln!(out, "  {line}:{column}  {}", text.split_whitespace().collect::<Vec<_>>().join(" "))?;
    }
    Ok(())
}
