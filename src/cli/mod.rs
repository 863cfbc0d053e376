//! The command line: its commands, and how their outcomes become an exit status.

mod check;
mod eval;
mod format;
mod grid;
mod input;
mod progress;

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, Subcommand, ValueEnum};

use crate::decide::Answer;
use crate::model::Domain;

const OVERVIEW: &str = "\
Syntax, tightest first:
  p  true  false  pi           letters and constants; pi is len=0
  len<3  len<=3  len=3  len>3  the length of the interval
  !a  <r>a  <l>a  <G>a         not; some right neighbour, left neighbour, interval
  [r]a  [l]a  [G]a             every right neighbour, left neighbour, interval
  a & b   a | b   a -> b   a <-> b
  a; b   let name = a;   // comment
Unicode and LaTeX spellings are read too.

Examples:
  mpnl check -f '<r>(p & len=2) & [r](p -> <r>q)'
  mpnl check --valid -f '<r><r><r>p -> <r><r>p'
  mpnl check --domain nat --json rules.mpnl > answer.json
  mpnl eval --model answer.json rules.mpnl
  mpnl check --svg rules.mpnl > model.svg
  mpnl fmt --to latex rules.mpnl

Exit status: 0 answered, 2 bad input or usage, 3 unknown.";

/// Decides Metric Propositional Neighborhood Logic over finite orders, the naturals and the integers
#[derive(Parser)]
#[command(name = "mpnl", version, after_help = OVERVIEW)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Decide whether a formula is satisfiable, or valid
    Check(check::Check),
    /// Say whether a formula holds on a given model, and if not, why
    Eval(eval::Eval),
    /// Write a formula in ASCII, Unicode or LaTeX
    Fmt(format::Format),
}

/// How a command went. Of several inputs, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Answered,
    Unknown,
    BadInput,
}

impl Outcome {
    fn of(answer: &Answer) -> Self {
        if matches!(answer, Answer::Unknown(_)) { Self::Unknown } else { Self::Answered }
    }
}

pub fn run() -> ExitCode {
    let command = Arguments::parse().command;
    let out = &mut io::BufWriter::new(io::stdout().lock());
    let outcome = match command {
        Command::Check(check) => check.run(out),
        Command::Eval(eval) => eval.run(out),
        Command::Fmt(format) => format.run(out),
    };
    ExitCode::from(match outcome.and_then(|outcome| out.flush().map(|()| outcome)) {
        Ok(Outcome::Answered) => 0,
        Ok(Outcome::BadInput) => 2,
        Ok(Outcome::Unknown) => 3,
        // The reader, such as `head`, has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => 0,
        Err(error) => {
            eprintln!("error: cannot write the output: {error}");
            2
        }
    })
}

#[derive(Clone, Copy, ValueEnum)]
enum DomainName {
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

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 10 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
