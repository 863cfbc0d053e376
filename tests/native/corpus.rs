//! The scheduler on formulas with known verdicts, and on what it promises beyond the verdict.

use std::time::Duration;

use mpnl::decide::proving::{decide_and_prove, prove};
use mpnl::decide::{Answer, Argument, EngineKind, Options, Progress, Reason, clash, decide, decide_with_engines};
use mpnl::model::{Domain, Model};
use mpnl::proof::Step;
use mpnl::syntax::parse;

/// Decides each case within a fixed amount of work, so that a slow machine fails no test.
fn decides_all(corpus: &str, wanted: impl Fn(&str) -> bool) {
    let mut cases = 0;
    for line in corpus.lines().skip(1) {
        let [name, domain, verdict, _, text] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        if wanted(name) {
            let domain = serde_json::from_value(domain.into()).unwrap();
            let answer = decide_with_engines(&parse(text).unwrap().formula, domain, &EngineKind::ALL, 10_000_000);
            let agrees = match answer {
                Answer::Sat(_) => verdict != "unsat",
                Answer::Unsat(_) => verdict != "sat",
                Answer::Unknown(_) => false,
            };
            assert!(agrees, "{name} over {domain:?} is {verdict}, not {answer:?}");
            cases += 1;
        }
    }
    assert!(cases >= 8);
}

#[test]
fn textbook() {
    decides_all(include_str!("../corpus/textbook.tsv"), |_| true);
}

#[test]
fn random() {
    decides_all(include_str!("../corpus/random.tsv"), |_| true);
}

#[test]
fn dense() {
    decides_all(include_str!("../corpus/dense.tsv"), |_| true);
}

#[test]
fn scaling_but_its_slowest_members() {
    let slow = ["pigeons-near-8", "pigeons-near-fit-8", "-24", "-32"];
    decides_all(include_str!("../corpus/scaling.tsv"), |name| !slow.iter().any(|slow| name.ends_with(slow)));
}

#[test]
fn everyday() {
    decides_all(include_str!("../corpus/everyday.tsv"), |_| true);
}

#[test]
fn reports() {
    decides_all(include_str!("../corpus/reports.tsv"), |_| true);
}

#[test]
fn schedules() {
    decides_all(include_str!("../corpus/schedules.tsv"), |_| true);
}

#[test]
fn casebook() {
    decides_all(include_str!("../corpus/casebook.tsv"), |_| true);
}

#[test]
fn protocols_but_one_with_two_paces() {
    decides_all(include_str!("../corpus/protocols.tsv"), |name| name != "infusion-pump-just-fails");
}

fn answer(text: &str, domain: Domain, options: &Options) -> Answer {
    decide(&parse(text).unwrap().formula, domain, options)
}

fn model(text: &str, domain: Domain, options: &Options) -> Model {
    match answer(text, domain, options) {
        Answer::Sat(model) => model,
        other => panic!("{text} over {domain:?}: {other:?}"),
    }
}

fn pigeonhole(holes: usize) -> String {
    let requests = (0..=holes).map(|pigeon| format!("<r>(len<{holes} & p{pigeon})"));
    let apart = (0..=holes).flat_map(|a| (0..a).map(move |b| format!("[r]!(p{a} & p{b})")));
    requests.chain(apart).collect::<Vec<_>>().join(" & ")
}

#[test]
fn a_single_request_is_met_once_on_few_points() {
    for (domain, points) in Domain::ALL.into_iter().zip([4, 5, 6]) {
        let model = model("<r>(len=3 & p) & (q | !q)", domain, &Options::default());
        assert_eq!(model.frame.stored_points(), points, "{domain:?}");
        assert_eq!(model.letters.keys().collect::<Vec<_>>(), ["p"]);
        assert_eq!(
            model.unrolled_runs("p", -20..20, -20..20).iter().map(|run| run.last - run.first + 1).sum::<i64>(),
            1
        );
    }
}

#[test]
fn a_letter_that_every_point_needs_once_keeps_to_one_diagonal() {
    for request in ["len=2 & q", "len>=2 & q", "len=40 & q", "len=150 & q", "!pi & q & !p) & <r>(!pi & p"] {
        for domain in [Domain::Nat, Domain::Int] {
            let model = model(&format!("[G](<r>({request}))"), domain, &Options::default());
            let runs = model.unrolled_runs("q", 0..100, 0..300);
            assert_eq!(runs.iter().map(|run| run.last - run.first + 1).sum::<i64>(), 100, "{request} over {domain:?}");
        }
    }
}

#[test]
fn a_model_has_the_points_asked_for() {
    let mut options = Options::default();
    options.min_points = 17;
    for domain in Domain::ALL {
        assert_eq!(model("p & <r>q", domain, &options).frame.stored_points(), 17);
    }
    assert!(matches!(answer("[G]len<5", Domain::Finite, &options), Answer::Unsat(_)));
}

/// The limits are too tight to read the formula in, so no better solver can meet them.
#[test]
fn a_limit_that_runs_out_is_named() {
    let mut options = Options::default();
    options.time = Some(Duration::ZERO);
    assert_eq!(answer(&pigeonhole(16), Domain::Int, &options), Answer::Unknown(Reason::Time));
    (options.time, options.memory) = (None, 1_000);
    assert_eq!(answer(&pigeonhole(16), Domain::Int, &options), Answer::Unknown(Reason::Memory));
}

#[test]
fn the_argument_is_induction_only_where_that_is_needed() {
    let steps = "pi & p; [G](pi & p -> <r>(len=1 & <r>(pi & p)))";
    for (text, domain, argument) in [
        (format!("{steps}; <r>(len=4 & <r>(pi & !p))"), Domain::Nat, Argument::Instantiation),
        (format!("{steps}; <r><r>(pi & !p)"), Domain::Nat, Argument::Induction),
        (steps.to_owned(), Domain::Finite, Argument::Induction),
        ("p; [G](p -> <r>(len=1000 & p))".to_owned(), Domain::Finite, Argument::Induction),
    ] {
        assert_eq!(answer(&text, domain, &Options::default()), Answer::Unsat(argument), "{text}");
    }
    let few_steps = "<r>(len=3 & <r>(pi & p)); <r>(len=2 & [r](len=1 -> [r]!p))".parse().unwrap();
    let by_word = decide_with_engines(&few_steps, Domain::Nat, &[EngineKind::Word], 1_000_000);
    assert_eq!(by_word, Answer::Unsat(Argument::Instantiation));
}

#[test]
fn progress_counts_in_the_singular_and_the_plural() {
    let mut progress = Progress::default();
    assert_eq!(progress.to_string(), "searching");
    (progress.points, progress.configurations) = (12, 1);
    assert_eq!(progress.to_string(), "models of 12 points, 1 configuration");
    (progress.points, progress.depth, progress.configurations) = (1, 1, 2);
    assert_eq!(progress.to_string(), "models of 1 point, induction 1 step deep, 2 configurations");
}

#[test]
fn a_clash_is_minimal() {
    let parsed = parse("q; [G](p -> <r>(!pi & p)); <l>q; p & len<4; [G](q -> len<2)").unwrap();
    let parts: Vec<_> = parsed.parts.iter().map(|part| part.id).collect();
    let found = clash(&parsed.formula, &parts, Domain::Finite, &Options::default());
    assert_eq!((found.parts, found.minimal), (vec![1, 3], true));
}

#[test]
fn the_argument_is_that_of_the_proof() {
    let mut counts = [0; 2];
    for line in include_str!("../corpus/textbook.tsv").lines().filter(|line| line.contains("\tunsat\t")) {
        let [name, domain, _, _, text] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let (formula, domain) = (parse(text).unwrap().formula, serde_json::from_value(domain.into()).unwrap());
        let decision = decide_and_prove(&formula, domain, &Options::default(), &mut |_| {});
        let proof = decision.proof.unwrap();
        let shows_induction =
            proof.steps.iter().any(|step| matches!(step, Step::Extreme { .. } | Step::Nearest { .. }));
        assert_eq!(decision.answer == Answer::Unsat(Argument::Induction), shows_induction, "{name}");
        // The page asks for the two apart.
        assert_eq!(prove(&formula, domain, &Options::default()), Ok(proof), "{name}");
        counts[usize::from(shows_induction)] += 1;
    }
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}
