//! Proofs: that each rule is sound, that the checker can fail, what the prover finds, and how it reads.

mod checker;
mod command_line;
mod deductions;
mod explanations;
mod prover;
mod rules;

use mpnl::decide::prove::Method;
use mpnl::decide::proving::prove_within;
use mpnl::limits::Meter;
use mpnl::{Domain, Formula, Proof};

/// A second or two. Work is the same on every machine.
const WORK: u64 = 20_000_000;

fn formula(text: &str) -> Formula {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn proof_by(methods: &[Method], text: &str, domain: Domain) -> Proof {
    prove_within(&formula(text), domain, methods, Meter::unlimited(), WORK)
        .unwrap_or_else(|why| panic!("{text}: {why}"))
}

fn proof_of(text: &str, domain: Domain) -> Proof {
    proof_by(&Method::ALL, text, domain)
}

/// The name, domain and formula of each unsatisfiable case of a corpus.
fn refutable(corpus: &str) -> Vec<(String, Domain, String)> {
    let text = std::fs::read_to_string(format!("{}/tests/corpus/{corpus}.tsv", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let rows = text.lines().map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| row[2] == "unsat");
    rows.map(|row| (row[0].into(), serde_json::from_value(row[1].into()).unwrap(), row[4].into())).collect()
}

/// Between them they use every rule. Each fails by one step: with `N` one less, it has a model.
const TIGHT: [(&str, Domain, &str, u64); 6] = [
    ("deadline", Domain::Int, "<r>(len<=5 & ack); [G](ack -> len>=N)", 6),
    ("watchdog", Domain::Nat, "pi & beat; [G](beat -> <r 1..60><r 0>beat); <r><r>(pi & [r](len<N -> [r]!beat))", 60),
    ("clocks", Domain::Nat, "pi & a & <r N><r 0>b; [G](a -> <r 730><r 0>a); [G](b -> <r 14><r 0>b); [G]!(a & b)", 4),
    (
        "pigeons",
        Domain::Int,
        "let soon(x) = <r N..7>x; soon(a & b & c); soon(a & b & !c); soon(a & !b & c); soon(a & !b & !c); soon(!a & b & c); soon(!a & b & !c); soon(!a & !b & c)",
        2,
    ),
    ("nearest", Domain::Finite, "pi & !p & <r><r>(pi & p) & [r][r](pi -> p | [r](len<=N -> [r](pi -> !p)))", 1),
    ("ends", Domain::Finite, "[G]<r>len>=N", 1),
];

fn with_constant(text: &str, constant: u64) -> String {
    text.replace('N', &constant.to_string())
}
