//! Rule sets with constants of everyday size, each decided within a fixed amount of work.

use mpnl::decide::{Answer, EngineKind, decide_with_engines};
use mpnl::model::Domain;
use mpnl::syntax::parse;

fn is_satisfiable(text: &str, domain: Domain, work: u64) -> bool {
    match decide_with_engines(&parse(text).unwrap().formula, domain, &EngineKind::ALL, work) {
        Answer::Sat(_) => true,
        Answer::Unsat(_) => false,
        Answer::Unknown(reason) => panic!("{text} over {domain:?}: {reason}"),
    }
}

#[test]
fn an_endless_cycle_of_long_phases_has_no_finite_model() {
    for amber in [3, 30] {
        let light = format!(
            "green; [G](green -> len>=200 & len<=600 & <r>amber); [G](amber -> len={amber} & <r>red);
             [G](red -> len>=300 & len<=900 & <r>green)"
        );
        assert!(!is_satisfiable(&light, Domain::Finite, 1_000_000));
    }
}

#[test]
fn what_recurs_at_a_long_distance_never_stops() {
    for distance in [1_000, 1_000_000_000] {
        let text = format!("p; [G](p -> <r>(len={distance} & <r>p)); <r><r>[r][r]!p");
        assert!(Domain::ALL.into_iter().all(|domain| !is_satisfiable(&text, domain, 1_000_000)));
    }
}

#[test]
fn a_distant_pause_is_not_read_as_a_stop() {
    for (pause, resumes) in [("len>=300 & len<=400", true), ("len=300", true), ("len>=300", false)] {
        let formula = parse(&format!("[G]<r><r>(pi & p); [r]({pause} -> [r](pi -> !p))")).unwrap().formula;
        let answer = decide_with_engines(&formula, Domain::Nat, &[EngineKind::Word], 1_000_000);
        assert_eq!(matches!(answer, Answer::Unsat(_)), !resumes, "{pause}");
    }
}

#[test]
fn a_rule_reaches_the_last_point() {
    let text = "[G](len=100 -> p); [G](p -> <r>(len>=40 & q)); <G>len=300";
    assert!(!is_satisfiable(text, Domain::Finite, 1_000_000));
}

#[test]
fn a_period_far_longer_than_its_phases_is_found() {
    let text = "d; [G](d -> len>=11 & <r>c); [G](c -> len>=53 & <r>d); [G](c -> [r](len<=1009 -> [r]!c))";
    for domain in [Domain::Nat, Domain::Int] {
        assert!(is_satisfiable(text, domain, 200_000));
    }
}

#[test]
fn many_requests_that_exclude_each_other_get_a_cell_each() {
    for (requests, reach) in [(60, "!pi"), (24, "!pi & len<=24")] {
        let asked = (0..requests).map(|a| format!("<r>({reach} & p{a})"));
        let apart = (0..requests).flat_map(|a| (0..a).map(move |b| format!("[G]!(p{a} & p{b})")));
        assert!(is_satisfiable(&asked.chain(apart).collect::<Vec<_>>().join("; "), Domain::Int, 20_000_000));
    }
}
