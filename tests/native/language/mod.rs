//! The specification language: what it means, what it refuses, what it warns of, and what an editor shows of it.

mod bounds;
mod declarations;
mod editor;
mod latex;
mod ltl_texts;
mod misreading;
mod notation;
mod patterns;
mod questions;
mod small;
mod wording;

use mpnl::syntax::{Node, Parsed, parse};
use mpnl::{Answer, Domain, Formula, Options, decide};

fn read(text: &str) -> Parsed {
    parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn is_satisfiable(formula: &Formula, domain: Domain) -> bool {
    match decide(formula, domain, &Options::default()) {
        Answer::Unknown(reason) => panic!("{formula}: {reason}"),
        answer => matches!(answer, Answer::Sat(_)),
    }
}

/// The solver finds no interval, in any domain, on which the two texts differ.
fn assert_means(text: &str, meaning: &str) {
    let (first, second) = (read(text).formula, read(meaning).formula);
    let mut builder = first.extend();
    let other = builder.import(&second, second.root());
    let same = builder.add(Node::Iff([first.root(), other]));
    let difference = builder.finish(same).negated();
    for domain in Domain::ALL {
        assert!(!is_satisfiable(&difference, domain), "{text} reads as {first}, not as {meaning}");
    }
}
