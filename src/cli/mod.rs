//! The command line: its commands, and how their outcomes become an exit status.

mod check;
mod clash;
mod eval;
mod format;
mod grid;
mod input;
mod manual;
mod outcome;
mod progress;
mod review;
mod streams;
mod values;
mod verify;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use self::outcome::Outcome;
use self::streams::{Output, tell_line};

const OVERVIEW: &str = "\
Syntax, tightest first:
  p  true  false  pi           letters and constants; pi is len=0
  len<3  len<=3  len=3  len>3  the length of the interval
  !a  <r>a  <l>a  <G>a         not; some right neighbour, left neighbour, interval
  [r]a  [l]a  [G]a             every right neighbour, left neighbour, interval
  a & b   a | b   a -> b   a <-> b
  len in [2,5)   <r 2..5>a     ranges, and modalities bounded by them
  a; b   label: a   # comment  statements, also one to a line
  let min = 60   let f(a, n) = <r n min>a
  event a   state s   state light in {red, green}   activity job lasts 3..9
  responds(a, b, 5)            ready patterns, such as separated, throughout, disjoint
  a; b |= c                    does c follow from a and b?
  a |= responds(b, c, ?)       the tightest value for one number
Unicode and LaTeX spellings are read too.

Examples:
  mpnl check -f '<r>(p & len=2) & [r](p -> <r>q)'
  mpnl check --valid -f '<r><r><r>p -> <r><r>p'
  mpnl check -f '[G](p -> <r>q); p |= <r>q'
  mpnl check --from ltl -f 'G(p -> F[2,5] q) & p'
  mpnl check --domain nat --json rules.mpnl > answer.json
  mpnl eval --model answer.json rules.mpnl
  mpnl check --proof --valid -f 'p -> [r]<l>p'
  mpnl verify --proof answer.json --domain nat rules.mpnl
  mpnl check --models 5 rules.mpnl
  mpnl review --domain nat rules.mpnl
  mpnl check --svg rules.mpnl > model.svg
  mpnl fmt --to latex rules.mpnl

Exit status: 0 answered, 1 proof rejected, 2 bad input or usage, 3 unknown.";

/// Decides Metric Propositional Neighborhood Logic over finite orders, the naturals and the integers
#[derive(Parser)]
#[command(name = "mpnl", version, after_help = OVERVIEW)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Decide whether a formula is satisfiable or valid, or a property follows from rules
    Check(check::Check),
    /// Find rules that clash, that never fire, or that follow from the others
    Review(review::Review),
    /// Say whether a formula holds on a given model, and if not, why
    Eval(eval::Eval),
    /// Check a proof that a formula has no model, or is valid
    Verify(verify::Verify),
    /// Write a formula in ASCII, Unicode or LaTeX
    Fmt(format::Format),
    /// Print the script with which a shell completes these commands
    Completions(manual::Completions),
    /// Print the manual page, or write those of all commands
    Man(manual::Man),
}

/// Runs the command that the arguments of the process ask for.
pub fn run() -> ExitCode {
    let command = Arguments::parse().command;
    let out = &mut Output::buffered();
    let outcome = match command {
        Command::Check(check) => check.run(out),
        Command::Review(review) => review.run(out),
        Command::Eval(eval) => eval.run(out),
        Command::Verify(verify) => verify.run(out),
        Command::Fmt(format) => format.run(out),
        Command::Completions(completions) => completions.run(Arguments::command(), out),
        Command::Man(man) => man.run(Arguments::command(), out),
    };
    ExitCode::from(match outcome.and_then(|outcome| out.flush().map(|()| outcome)) {
        Ok(outcome) => outcome.status(),
        Err(error) => {
            tell_line(format_args!("error: cannot write the output: {error}"));
            Outcome::BadInput.status()
        }
    })
}
