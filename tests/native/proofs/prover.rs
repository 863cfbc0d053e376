//! What the prover finds, and that it finds nothing where there is a model.

use fastrand::Rng;
use mpnl::decide::prove::Method;
use mpnl::decide::proving::prove_within;
use mpnl::limits::Meter;
use mpnl::proof::Step;
use mpnl::{Domain, NoProof, Options, Reason, prove};

use super::{TIGHT, formula, proof_by, proof_of, refutable, with_constant};
use crate::soundness::planted;
use crate::support::seeds;

#[test]
fn the_corpus_is_proved() {
    for corpus in ["textbook", "random", "dense", "scaling", "everyday", "schedules", "casebook", "protocols"] {
        for (_, domain, text) in refutable(corpus) {
            assert_eq!(proof_of(&text, domain).domain(), domain);
        }
    }
}

#[test]
fn a_proof_does_not_grow_with_its_constants() {
    let rules = |text: String, domain| proof_of(&text, domain).steps.iter().map(Step::rule).collect::<Vec<_>>();
    let deadline =
        |n: u64| format!("<r>(len={n} & <r>(len={n} & <r>(pi & done))) & [r](len={} -> [r](pi -> !done))", 2 * n);
    let watchdog =
        |n: u64| format!("pi & beat; [G](beat -> <r 1..{n}><r 0>beat); <r><r>(pi & [r](len<{n} -> [r]!beat))");
    for domain in [Domain::Nat, Domain::Int] {
        assert_eq!(rules(deadline(10), domain), rules(deadline(1_000_000_000), domain));
        assert_eq!(rules(watchdog(10), domain), rules(watchdog(1_000_000_000), domain));
    }
}

#[test]
fn clocks_with_long_periods_meet_by_jumps() {
    let text = "pi & a & <r 5><r 0>b; [G](a -> <r 86400001><r 0>a); [G](b -> <r 3600007><r 0>b); [G]!(a & b)";
    let proof = proof_of(text, Domain::Nat);
    assert!(proof.steps.len() < 300 && proof.steps.iter().any(|step| matches!(step, Step::Jump { times: 1000.., .. })));
}

#[test]
fn requests_for_too_few_cells_are_counted() {
    let requests = (0..17).map(|n| format!("<r>(len<16 & p{n})"));
    let exclusions = (0..17).flat_map(|n| (0..n).map(move |m| format!("[r]!(p{n} & p{m})")));
    let proof = proof_of(&requests.chain(exclusions).collect::<Vec<_>>().join(";"), Domain::Int);
    assert!(proof.steps.iter().any(|step| matches!(step, Step::Packing { blocks, .. } if blocks.len() == 17)));
}

#[test]
fn a_long_ring_of_precedences_is_ordered() {
    let rule = |n: usize| format!("[G](a{n} -> (<r>a{m} | <r>(!pi & <r>a{m})) & !pi & [r][r]!a{n});", m = (n + 1) % 16);
    // Following each of the 65,536 ways round would name far more points.
    assert!(proof_of(&((0..16).map(rule).collect::<String>() + "a0"), Domain::Int).names.len() < 100);
}

#[test]
fn invariants_prove_what_needs_induction_on_either_side() {
    for side in ["l", "r"] {
        let text = "pi & p & !q; [G](pi -> (p & !q -> <S 1><S 0>(q & !p)) & (q & !p -> <S 1><S 0>(p & !q))); <S><S>(pi & p & q)";
        for domain in Domain::ALL {
            let proof = proof_by(&[Method::Word], &text.replace('S', side), domain);
            assert!(proof.steps.iter().any(|step| matches!(step, Step::Extreme { .. })));
        }
    }
}

/// In a debug build the prover also asserts that the checker accepts whatever it derives.
#[test]
fn no_method_proves_a_formula_with_a_planted_model() {
    for seed in seeds(150) {
        let (rng, domain) = (&mut Rng::with_seed(seed), Domain::ALL[seed as usize % 3]);
        let formula = planted(rng, domain);
        for method in Method::ALL {
            assert!(
                prove_within(&formula, domain, &[method], Meter::unlimited(), 60_000).is_err(),
                "{method:?}: {formula}"
            );
        }
    }
    for (name, domain, text, constant) in TIGHT {
        let fits = formula(&with_constant(text, constant - 1));
        assert!(prove_within(&fits, domain, &Method::ALL, Meter::unlimited(), 2_000_000).is_err(), "{name}");
    }
}

#[test]
fn a_limit_that_runs_out_is_named() {
    let (_, domain, text, constant) = TIGHT[1];
    let (formula, mut options) = (formula(&with_constant(text, constant)), Options::default());
    options.memory = 1_000;
    assert_eq!(prove(&formula, domain, &options), Err(NoProof::Limit(Reason::Memory)));
    options = Options::default();
    options.time = Some(std::time::Duration::ZERO);
    assert_eq!(prove(&formula, domain, &options), Err(NoProof::Limit(Reason::Time)));
}

#[test]
fn deep_formulas_need_little_stack() {
    let deep =
        format!("{}p & [r][r]!p", "<r>".repeat(40)) + &format!(" & {}q{}", "(q | ".repeat(4_000), ")".repeat(4_000));
    let proving = move || proof_of(&deep, Domain::Int).steps.len();
    assert!(std::thread::Builder::new().stack_size(512 << 10).spawn(proving).unwrap().join().unwrap() > 40);
}
