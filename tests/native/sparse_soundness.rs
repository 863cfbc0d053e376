//! Large constants: no engine refutes a formula that is only just true, and placement's models are models.
//!
//! `MPNL_CASES=500` plants 100,000 formulas.

use fastrand::Rng;
use mpnl::decide::prove::Method;
use mpnl::decide::{Answer, EngineKind, decide_with_engines};
use mpnl::limits::Meter;
use mpnl::model::{Domain, holds};
use mpnl::syntax::{Formula, Length};

use crate::soundness::random_rule;
use crate::support::formulas::random_formula;
use crate::support::planted::{Planted, planted};
use crate::support::seeds;
use crate::support::timetables::random_timetable;

const REFUTING: [EngineKind; 2] = [EngineKind::Prover(Method::Tableau), EngineKind::Word];

#[test]
fn no_engine_refutes_a_tight_formula_planted_in_a_sparse_model() {
    for seed in seeds(200) {
        let domain = Domain::ALL[seed as usize % 3];
        let Planted { text, formula, model } = planted(&mut Rng::with_seed(seed), domain);
        assert_eq!(holds(&formula, &model, &Meter::unlimited()), Ok(true), "seed {seed}: {text}");
        for engine in REFUTING {
            let answer = decide_with_engines(&formula, domain, &[engine], 15_000);
            assert!(!matches!(answer, Answer::Unsat(_)), "seed {seed}, {domain:?}, {engine:?}: {text}");
        }
    }
}

/// The test above means something only if its engines can refute formulas of this kind in that much work.
#[test]
fn each_engine_refutes_what_two_unrelated_sparse_models_say_together() {
    let mut refuted = [0; REFUTING.len()];
    for seed in 0..40 {
        let domain = Domain::ALL[seed as usize % 3];
        let [a, b] = [seed, !seed].map(|seed| planted(&mut Rng::with_seed(seed), domain).text);
        let both: Formula = format!("{a}; {b}").parse().unwrap();
        for (count, engine) in refuted.iter_mut().zip(REFUTING) {
            *count += u32::from(matches!(decide_with_engines(&both, domain, &[engine], 15_000), Answer::Unsat(_)));
        }
    }
    assert!(refuted.iter().all(|&count| count >= 8), "{refuted:?}");
}

#[test]
fn placement_finds_a_model_of_nearly_every_planted_formula() {
    let mut missed = Vec::new();
    for seed in seeds(120) {
        let domain = Domain::ALL[seed as usize % 3];
        let Planted { text, formula, .. } = planted(&mut Rng::with_seed(seed), domain);
        if !matches!(decide_with_engines(&formula, domain, &[EngineKind::Placement], 1_000_000), Answer::Sat(_)) {
            missed.push(format!("{domain:?}: {text}"));
        }
    }
    assert!(missed.len() as u64 <= seeds(120).end / 25, "{}", missed.join("\n"));
}

/// The scheduler asserts that the evaluator accepts what an engine proposes.
#[test]
fn placement_proposes_no_false_model() {
    let mut found = 0;
    for seed in seeds(400) {
        let (rng, domain) = (&mut Rng::with_seed(seed), Domain::ALL[seed as usize % 3]);
        let constants: &[Length] = [&[0, 1, 2, 3][..], &[0, 1, 7, 10, 24], &[0, 2, 300, 1_000_000_007]][rng.usize(..3)];
        let mut parts: Vec<Formula> = (0..rng.usize(0..5)).map(|_| random_rule(rng, constants)).collect();
        parts.extend((0..rng.usize(1..4)).map(|_| random_formula(rng, 9, &["p", "q"], constants)));
        let text = parts.iter().map(Formula::to_string).collect::<Vec<_>>().join("; ");
        // Shown if the assertion fails.
        println!("{domain:?}: {text}");
        let answer = decide_with_engines(&text.parse().unwrap(), domain, &[EngineKind::Placement], 60_000);
        found += u64::from(matches!(answer, Answer::Sat(_)));
    }
    assert!(3 * found >= seeds(400).end, "{found}");
}

/// Clocks, windows and bans with near constants, so that the copies of events meet in every way.
#[test]
fn placement_proposes_no_false_timetable() {
    let mut found = 0;
    for seed in seeds(1_500) {
        let (text, domain) = (random_timetable(&mut Rng::with_seed(seed)), Domain::ALL[seed as usize % 3]);
        println!("{domain:?}: {text}");
        let answer = decide_with_engines(&text.parse().unwrap(), domain, &[EngineKind::Placement], 25_000);
        found += u64::from(matches!(answer, Answer::Sat(_)));
    }
    assert!(3 * found >= seeds(1_500).end, "{found}");
}

/// Each needs a rule that few random cases reach: no copies run into an end, no witness overruns a window that
/// repeats, and copies of two periods meet by their greatest common divisor.
#[test]
fn placement_proposes_no_false_model_where_copies_are_awkward() {
    for (text, domain, has_model) in [
        ("a; [G](a -> <l 0..2>a); [G]<r <=2><r 0>b; [G](b -> pi & <l 7><l>b); [G]!(c & a)", Domain::Finite, false),
        ("a; [G](pi -> b); [G](b -> <r 20000>[r][r]!a); [G](b -> <r 0..20000><r 0>a)", Domain::Nat, false),
        ("a & <r 20><r>b; [G](a -> pi & <r 40><r>a); [G](b -> pi & <r 60><r>b & ([r 0]!a | c))", Domain::Nat, true),
    ] {
        let answer = decide_with_engines(&text.parse().unwrap(), domain, &[EngineKind::Placement], 100_000);
        assert_eq!(matches!(answer, Answer::Sat(_)), has_model, "{text}");
    }
}
