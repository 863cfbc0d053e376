//! The complete procedure alone, against planted models, the other engines and known verdicts.

use fastrand::Rng;
use mpnl::decide::engines::walk::{Outcome, Trace, Walk, trace};
use mpnl::decide::{Answer, Options, decide};
use mpnl::limits::{Exhausted, Meter};
use mpnl::model::{Domain, holds};
use mpnl::syntax::{Builder, Formula, Node, Notation, parse, print};

use crate::soundness::random_rule;
use crate::support::formulas::random_formula;
use crate::support::models::random_model;
use crate::support::seeds;

const LETTERS: [&str; 2] = ["p", "q"];
const ENDLESS: &str = "[G]<r>len=1";

fn formula(text: &str) -> Formula {
    parse(text).unwrap().formula
}

fn walk(formula: &Formula, domain: Domain, work: u64) -> Option<Outcome> {
    Walk::new(formula, domain).advance(&Meter::unlimited(), work).unwrap()
}

/// Whether the walk ended; if so, it must be right.
fn ends_with(is_satisfiable: bool, formula: &Formula, domain: Domain, work: u64) -> bool {
    let Some(outcome) = walk(formula, domain, work) else { return false };
    let text = print(formula, formula.root(), Notation::Ascii);
    assert_eq!(outcome == Outcome::Nonempty, is_satisfiable, "{text} over {domain:?}");
    true
}

/// A conjunction of a few small parts, each of which `adjust` may change.
fn tiny_formula(rng: &mut Rng, adjust: impl Fn(Formula) -> Formula) -> Formula {
    let mut builder = Builder::default();
    let mut parts = Vec::new();
    for _ in 0..rng.usize(1..4) {
        let size = rng.usize(2..8);
        let part = match rng.u8(..3) {
            0 => random_rule(rng, &[0, 1, 2]),
            _ => random_formula(rng, size, &LETTERS, &[0, 1, 2, 3]),
        };
        let part = adjust(part);
        parts.push(builder.import(&part, part.root()));
    }
    let root = builder.all(parts);
    builder.finish(root)
}

/// Runs seeded cases over the domains in turn; each tells whether its walk ended, and most must.
fn most_end(usual: u64, case: impl Fn(&mut Rng, Domain) -> bool) {
    let ended = seeds(usual).filter(|&seed| case(&mut Rng::with_seed(seed), Domain::ALL[seed as usize % 3])).count();
    println!("{ended} of {} walks ended", seeds(usual).end);
    assert!(2 * ended as u64 > seeds(usual).end);
}

#[test]
fn a_planted_model_is_never_missed() {
    most_end(300, |rng, domain| {
        let model = random_model(rng, domain, 6, &LETTERS);
        let made_true = |part: Formula| match holds(&part, &model, &Meter::unlimited()).unwrap() {
            true => part,
            false => part.negated(),
        };
        ends_with(true, &tiny_formula(rng, made_true), domain, 30_000)
    });
}

#[test]
fn agrees_with_the_other_engines() {
    most_end(300, |rng, domain| {
        let formula = tiny_formula(rng, |part| part);
        let answer = decide(&formula, domain, &Options::default());
        assert!(!matches!(answer, Answer::Unknown(_)));
        ends_with(matches!(answer, Answer::Sat(_)), &formula, domain, 30_000)
    });
}

#[test]
fn agrees_with_the_textbook() {
    let work = seeds(100_000).end.min(5_000_000);
    let mut ended = 0;
    for line in include_str!("../corpus/textbook.tsv").lines().skip(1) {
        let [_, domain, verdict, _, text] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let domain = serde_json::from_value(domain.into()).unwrap();
        ended += u32::from(ends_with(verdict == "sat", &formula(text), domain, work));
    }
    println!("{ended} walks ended");
    assert!(ended >= 110);
}

/// Three witnesses must end at the last point, and all points before it have one mark.
#[test]
fn the_cap_keeps_enough_columns() {
    for diamond in ["<l>", "<G>"] {
        let witnesses = ["p & q", "p & !q", "!p & q"].map(|letters| format!("{diamond}(!pi & {letters})"));
        let crowded = formula(&format!("{} & [G](p | q -> [r]pi)", witnesses.join(" & ")));
        assert!(ends_with(true, &crowded, Domain::Finite, 5_000_000));
    }
}

/// Only an end of the order can meet the first two requests; the third is always pending, yet always met.
#[test]
fn a_request_put_off_for_ever_is_not_met() {
    for (text, satisfiable) in [
        ("<r>p & [G](p -> [r]pi)", [true, false, false]),
        ("<l>p & [G](p -> [l]pi)", [true, true, false]),
        ("[G]<r>(len>=2 & p)", [false, true, true]),
    ] {
        for (domain, is_satisfiable) in Domain::ALL.into_iter().zip(satisfiable) {
            assert!(ends_with(is_satisfiable, &formula(text), domain, 5_000_000), "{text} over {domain:?}");
        }
    }
}

#[test]
fn short_turns_reach_the_same_end() {
    for (text, domain) in [(ENDLESS, Domain::Finite), ("[G](<r>(len=2 & p) & <l>(len=1 & !p))", Domain::Int)] {
        let (mut whole, mut paused) = (Walk::new(&formula(text), domain), Walk::new(&formula(text), domain));
        let meter = Meter::unlimited();
        let outcome = whole.advance(&meter, u64::MAX).unwrap();
        let turns = (0..100_000).position(|_| paused.advance(&meter, 0).unwrap().is_some());
        assert!(turns.unwrap() > 10);
        assert_eq!(paused.advance(&meter, 0).unwrap(), outcome);
        assert_eq!((paused.configurations(), paused.bytes()), (whole.configurations(), whole.bytes()));
    }
}

#[test]
fn huge_constants_and_wide_formulas_keep_to_the_limits() {
    let wide = (0..200).map(|i| format!("(<r>p{i} | [l]q{i})")).collect::<Vec<_>>().join(" & ");
    for text in ["len=1000000000000", &wide] {
        for domain in Domain::ALL {
            let (mut walk, meter) = (Walk::new(&formula(text), domain), Meter::new(None, 200_000));
            assert_eq!(walk.advance(&meter, 10_000), Ok(None));
            assert!(meter.work() < 12_000 && walk.bytes() < 200_000);
        }
    }
    let mut walk = Walk::new(&formula("len=1000000000000"), Domain::Nat);
    assert_eq!(walk.advance(&Meter::new(None, 100_000), u64::MAX), Err(Exhausted::Memory));
}

#[test]
fn exclusions_prune_types() {
    for text in ["<r>p", "[r]p"] {
        let formula = formula(text);
        assert!(matches!(formula.node(formula.root()), Node::Diamond(..) | Node::Box(..)));
        for (value, outcome) in [(true, Outcome::Empty), (false, Outcome::Nonempty)] {
            let mut walk = Walk::new(&formula, Domain::Finite);
            walk.exclude(&[(formula.root(), value)]);
            assert_eq!(walk.advance(&Meter::unlimited(), u64::MAX), Ok(Some(outcome)), "{text}");
        }
    }
}

fn says(trace: &Trace, words: &str) -> bool {
    trace.configurations.iter().any(|c| c.dead_ends.iter().chain([&c.fate]).any(|sentence| sentence.contains(words)))
}

#[test]
fn a_trace_says_why_branches_die() {
    for (text, domain, reason) in [
        ("<r>p & [r]!p", Domain::Int, "A request that nothing can meet"),
        ("[G]len<2", Domain::Nat, "A box is broken"),
        (ENDLESS, Domain::Finite, "A repeat with something still pending"),
    ] {
        let trace = trace(&formula(text), domain, 100);
        assert!(trace.complete && says(&trace, reason), "{trace:#?}");
        assert!(trace.configurations[0].marks.is_empty());
        assert_eq!(serde_json::from_str::<Trace>(&serde_json::to_string(&trace).unwrap()).unwrap(), trace);
    }
}

#[test]
fn a_large_graph_is_cut_and_says_so() {
    let trace = trace(&formula("[G]<r>len=1000000"), Domain::Finite, 5);
    assert!(!trace.complete && trace.conclusion.contains("first 5"), "{}", trace.conclusion);
    assert_eq!(trace.configurations.len(), 5);
    assert!(trace.configurations.iter().flat_map(|c| &c.successors).all(|successor| successor.target < 5));
}
