//! Lists of rules as engineers write them: with rules that do not matter, many parts, signals and choices.
//!
//! Costs are counted in work, which is the same on every machine.

use fastrand::Rng;
use mpnl::decide::prove::Method;
use mpnl::decide::{Decision, EngineKind, Plan, decide_by};
use mpnl::limits::Meter;
use mpnl::model::{Domain, Evaluation, Interval, Model, Point, holds};
use mpnl::syntax::{Formula, Length};
use mpnl::{Answer, FindingKind, Language, Options, Question, review, verify};

use crate::soundness::random_rule;
use crate::support::formulas::random_formula;
use crate::support::planted::planted;
use crate::support::seeds;
use crate::support::timetables::random_timetable;

/// About a second.
const WORK: u64 = 15_000_000;

fn run_with(engines: &[EngineKind], formula: &Formula, domain: Domain, most_work: u64) -> Decision {
    let plan = Plan { engines, most_work, work_for_proof: Some(most_work), ..Plan::new(domain) };
    decide_by(formula, plan, Meter::unlimited(), &mut |_| {})
}

fn run(text: &str, domain: Domain) -> Decision {
    run_with(&EngineKind::ALL, &text.parse().unwrap_or_else(|error| panic!("{text}: {error}")), domain, WORK)
}

fn model(text: &str, domain: Domain) -> Model {
    match run(text, domain).answer {
        Answer::Sat(model) => model,
        other => panic!("{text} over {domain:?}: {other:?}"),
    }
}

/// A cycle on letters of its own, which says nothing of the anchor but where it starts.
fn machine(rng: &mut Rng, name: usize, domain: Domain) -> String {
    let [a, b, c] = [(); 3].map(|()| rng.u64(20..30_000));
    let (start, sum) = (format!("<l 0><r>u{name}a"), a + b);
    let text = match rng.u8(..4) {
        _ if domain == Domain::Finite => "[G](Xa -> <r 1..B><r>Xb); [G](Xb -> pi & [r 1..C][r]!Xb); <G>Xb",
        0 => "START; [G](Xa -> pi & <r A><r>Xa)",
        1 => "START; [G](Xa -> len in [A,SUM] & <r>Xb); [G](Xb -> len=C & <r>Xa); [G]<r><r>(Xa & Xc)",
        2 => "START; [G](Xa -> pi & <r 1..A><r>Xb & <r SUM..><r>Xa); [G](Xb -> len=C)",
        _ => {
            "[G](pi & !Xa & <r 1><r 0>Xa -> [r 1..A][r 0]Xa); [G](pi & Xa & <r 1><r 0>!Xa -> [r 1..B][r 0]!Xa); [G]<r><r>(pi & !Xa & <r 1><r 0>Xa)"
        }
    };
    let numbers = [("START", start), ("SUM..>", format!("{sum}..{}>", 3 * sum)), ("SUM", sum.to_string())];
    let names = [("A", a.to_string()), ("B", b.to_string()), ("C", c.to_string()), ("X", format!("u{name}"))];
    numbers.iter().chain(&names).fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
}

fn plant(rng: &mut Rng, parts: usize, domain: Domain) -> String {
    (0..parts).map(|name| machine(rng, name, domain) + "; ").collect()
}

#[test]
fn rules_on_other_letters_lose_neither_an_answer_nor_a_proof() {
    let corpora = [
        include_str!("../corpus/textbook.tsv"),
        include_str!("../corpus/random.tsv"),
        include_str!("../corpus/everyday.tsv"),
        include_str!("../corpus/schedules.tsv"),
        include_str!("../corpus/casebook.tsv"),
    ]
    .map(|corpus| corpus.lines().skip(1).filter(|line| !line.starts_with("plant")).collect::<Vec<_>>());
    let mut compared = [0; 2];
    for seed in seeds(100) {
        let (rng, corpus) = (&mut Rng::with_seed(seed), &corpora[seed as usize % corpora.len()]);
        let line = corpus[rng.usize(..corpus.len())];
        let [name, domain, _, _, text] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let domain = serde_json::from_value(domain.into()).unwrap();
        let alone = run_with(&EngineKind::ALL, &text.parse().unwrap(), domain, WORK / 20);
        let is_sat = matches!(alone.answer, Answer::Sat(_));
        if !is_sat && alone.proof.is_err() {
            continue;
        }
        let parts = rng.usize(1..4);
        let crowded: Formula = (plant(rng, parts, domain) + text).parse().unwrap();
        let allowed = 4 * alone.work + 600_000 * parts as u64;
        let among = run_with(&EngineKind::ALL, &crowded, domain, allowed);
        match among.proof {
            _ if is_sat => assert!(matches!(among.answer, Answer::Sat(_)), "seed {seed}, {name}: {crowded}"),
            Ok(proof) => assert!(verify(&proof, &crowded, domain).is_ok()),
            Err(why) => panic!("seed {seed}, {name}: {why}: {crowded}"),
        }
        compared[usize::from(is_sat)] += 1;
    }
    assert!(compared.iter().all(|&count| count >= 30), "{compared:?}");
}

const WATCHDOG: &str = "beat; [G](beat -> pi & <r 1..977><r>beat); [G]<r><r>pause |= [r][r](pi -> <r 0..N><r>beat)";

#[test]
fn a_plant_costs_about_as_much_as_its_parts() {
    for (bound, follows) in [("975", false), ("976", true)] {
        let work = |parts: usize| {
            let decision =
                run(&(plant(&mut Rng::with_seed(1), parts, Domain::Nat) + &WATCHDOG.replace('N', bound)), Domain::Nat);
            assert_eq!(
                (decision.proof.is_ok(), matches!(decision.answer, Answer::Sat(_))),
                (follows, !follows),
                "{parts} parts"
            );
            decision.work / parts as u64
        };
        let [few, many] = [8, 80].map(work);
        assert!(many <= 2 * few, "{few} a part of 8, and {many} a part of 80");
    }
}

#[test]
fn a_review_of_a_plant_finds_the_faults_of_one_machine() {
    let machines = plant(&mut Rng::with_seed(3), 25, Domain::Nat).replace("; ", "\n");
    let faulty = "go & len=40\n[G](go -> <r 1..9><r>stop)\n[G](go -> <r 1..12><r>stop)\n[G](jam -> <r>bell)\n[G]!jam\n";
    let question = Question::read(&(faulty.to_owned() + &machines), Language::Mpnl, false).unwrap();
    let found = review(&question, Domain::Nat, &Options::default());
    let findings: Vec<_> = found.findings.iter().map(|finding| (finding.kind, finding.rule.line)).collect();
    assert_eq!((findings, found.open.len()), (vec![(FindingKind::Redundant, 3), (FindingKind::NeverFires, 4)], 0));
}

/// The third rule can fail on its own letters, but not on the anchor that the first one sets.
#[test]
fn a_review_minds_the_anchor_that_machines_share() {
    let text = "a & len=5\n[G](a -> <r>b)\nc | len<9\n[G](c -> <r>d)";
    let found = review(&Question::read(text, Language::Mpnl, false).unwrap(), Domain::Nat, &Options::default());
    let findings: Vec<_> = found.findings.iter().map(|finding| (finding.kind, finding.rule.line)).collect();
    assert_eq!(findings, [(FindingKind::Redundant, 3)]);
}

#[test]
fn parts_that_a_rule_joins_are_solved_apart_too() {
    let clock =
        |n: usize| format!("<l 0><r>c{n}; [G](c{n} -> pi & <r {}..{}><r>c{n}); ", 1_009 + 37 * n, 2_500 + 41 * n);
    let joins = [
        (|n| format!("[G](c{n} -> <r 0..4000><r>c{}); ", n + 1)) as fn(usize) -> String,
        |n| format!("[G](c{n} -> <r 1..50><r>alarm); "),
        |n| if n == 3 { "[G](c3 -> [r 1..5][r]!c4); [G](c4 -> <r 0..900><r>c3); ".into() } else { String::new() },
    ];
    for join in joins {
        let text = (0..20).map(clock).chain((0..19).map(join)).collect::<String>() + "[G](alarm -> pi)";
        assert!(matches!(run(&text, Domain::Nat).answer, Answer::Sat(_)), "{text}");
    }
}

#[test]
fn parts_agree_on_the_anchor_and_on_the_last_point() {
    let parts =
        "<l>(len>=300 & a); [G](a -> <r 1..7><r>b); c & len in [40,90]; [G](c -> <r 1000><r>d); e; [G](e -> len>=70)";
    let apart = [EngineKind::Parts, EngineKind::Placement, EngineKind::Prover(Method::Tableau)];
    for domain in Domain::ALL {
        let crowded: Formula = (plant(&mut Rng::with_seed(2), 12, domain) + parts).parse().unwrap();
        let Answer::Sat(model) = run_with(&EngineKind::ALL, &crowded, domain, WORK).answer else {
            panic!("{domain:?}")
        };
        assert!((70..=90).contains(&model.anchor().length()));
        // Each part has a model, but no anchor suits both.
        let torn: Formula = format!("{parts}; f; [G](f -> len<70)").parse().unwrap();
        assert!(run_with(&apart, &torn, domain, WORK).proof.is_ok(), "{domain:?}");
    }
}

/// The parts are true on models of their own, which agree on nothing. In a debug build the prover also asserts that the
/// checker accepts each proof that it lifts.
#[test]
fn parts_and_goals_never_refute_planted_models() {
    let mut found = 0;
    for seed in seeds(60) {
        let (rng, domain) = (&mut Rng::with_seed(seed), [Domain::Nat, Domain::Int][seed as usize % 2]);
        let [first, second] = [(); 2].map(|()| planted(rng, domain).formula);
        let renamed = second.rewritten(|builder, node| match node {
            mpnl::syntax::Node::Letter(letter) => builder.letter(&format!("{}2", second.letters()[letter.index()])),
            node => builder.add(node),
        });
        let both: Formula = format!("{first}; <G>({renamed})").parse().unwrap();
        match run_with(&EngineKind::ALL, &both, domain, 600_000).answer {
            Answer::Unsat(_) => panic!("seed {seed}, {domain:?}: {both}"),
            Answer::Sat(model) => found += u64::from(holds(&both, &model, &Meter::unlimited()).unwrap()),
            Answer::Unknown(_) => {}
        }
    }
    assert!(4 * found >= 3 * seeds(60).end, "{found}");
}

/// The scheduler asserts that the evaluator accepts what an engine proposes.
#[test]
fn the_segment_finder_proposes_no_false_model() {
    let mut found = [0; 2];
    for seed in seeds(400) {
        let (rng, domain) = (&mut Rng::with_seed(seed), Domain::ALL[seed as usize % 3]);
        let constants: &[Length] =
            [&[0, 1, 9, 10][..], &[0, 1, 12, 24, 35], &[0, 2, 300, 1_000_000_007]][rng.usize(..3)];
        let mut parts: Vec<Formula> = (0..rng.usize(0..5)).map(|_| random_rule(rng, constants)).collect();
        parts.extend((0..rng.usize(1..4)).map(|_| random_formula(rng, 9, &["p", "q"], constants)));
        let random = parts.iter().map(Formula::to_string).collect::<Vec<_>>().join("; ");
        let text = if seed % 2 == 0 { random } else { random_timetable(rng) };
        for (count, engine) in found.iter_mut().zip([EngineKind::Segments, EngineKind::Slots]) {
            let decision = run_with(&[engine], &text.parse().unwrap(), domain, 40_000);
            *count += u64::from(matches!(decision.answer, Answer::Sat(_)));
        }
    }
    assert!(found.iter().all(|&count| 10 * count >= seeds(400).end), "{found:?}");
}

/// The points up to `end` at which a letter has another value than at the one before.
fn changes(model: &Model, letter: &str, end: Point) -> Vec<Point> {
    let at = |x: Point| model.letter_holds(letter, Interval { x, y: x });
    (1..=end).filter(|&x| at(x) != at(x - 1)).collect()
}

#[test]
fn a_square_wave_changes_only_when_it_must() {
    let wave = |half: Point| format!("pi & on; [G](pi -> (on <-> <r {half}><r 0>!on))");
    for domain in [Domain::Nat, Domain::Int] {
        assert_eq!(changes(&model(&wave(360), domain), "on", 1_100), [360, 720, 1_080]);
        let [minutes, day] = [360, 43_200_000].map(|half| run(&wave(half), domain).work);
        assert!(day <= 2 * minutes, "{minutes} and {day}");
    }
}

#[test]
fn a_demand_is_met_by_the_cycle_that_is_there() {
    for unit in [1, 60, 60_000] {
        let station = |n: u64| {
            let (next, longest) = ((n + 1) % 5, (3 + n) * unit);
            format!(
                "; [G](t{n} -> (len={unit} & !s{n} | len in [{unit},{longest}] & s{n}) & <r>t{next}); [G]<r><r>(t{n} & s{n})"
            )
        };
        let model = model(&("t0".to_owned() + &(0..5).map(station).collect::<String>()), Domain::Nat);
        assert_eq!((model.frame.longest_period(), model.letters["t0"][0].last), (5 * unit as Point, unit as Point));
    }
}

#[test]
fn cycles_with_slack_share_a_round_period() {
    let cycle = |n: u64| {
        format!("<l 0><r>c{n}; [G](c{n} -> pi & <r {0}..{1}><r>c{n} & [r 1..{0}][r]!d{n}); ", 1_009 + 412 * n, 9_001)
    };
    let model = model(&(0..12).map(cycle).collect::<String>(), Domain::Nat);
    assert_eq!(6_000 % model.frame.longest_period(), 0);
}

#[test]
fn rigid_cycles_keep_a_period_each() {
    let primes = [1_000_003, 1_000_033, 1_000_037, 1_000_039];
    let model = model(&primes.map(|n| format!("c{n}; [G](c{n} -> pi & <r {n}><r>c{n})")).join("; "), Domain::Nat);
    let mut periods: Vec<Point> = model.separate_layers().map(|layer| layer.frame.longest_period()).collect();
    periods.sort_unstable();
    assert_eq!(periods, primes);
    // Nothing may pass its first layer off for the whole.
    assert!(Evaluation::new(&"true".parse().unwrap(), &model, &Meter::unlimited()).is_err());
}

/// The other rows of the scheduler's table do not settle its case in the work that all of them need.
#[test]
fn each_engine_wins_a_kind_of_input() {
    use EngineKind::*;
    let case = |corpus: &str, name: &str| {
        let line = corpus.lines().find(|line| line.starts_with(name)).unwrap_or_else(|| panic!("{name}"));
        let columns: Vec<&str> = line.split('\t').collect();
        (columns[4].parse::<Formula>().unwrap(), serde_json::from_value::<Domain>(columns[1].into()).unwrap())
    };
    let (casebook, scaling) = (include_str!("../corpus/casebook.tsv"), include_str!("../corpus/scaling.tsv"));
    let [crossing, pacemaker, heater] = ["crossing", "pacemaker", "heater"].map(|name| {
        let line = casebook.lines().find(|line| line.starts_with(&format!("{name}-unit60-0")));
        line.and_then(|line| line.split('\t').next_back()).unwrap()
    });
    let joined = format!("{crossing}; {pacemaker}; {heater}; [G](enter -> [r 0..60][r]!pace); [G](sense -> <r><r>on)");
    for (engine, (formula, domain)) in [
        (JoinedParts, (joined.parse().unwrap(), Domain::Nat)),
        (Segments, case(casebook, "burner-unit60000-0")),
        (Slots, case(casebook, "pinwheel-unit60000-0")),
        (Prover(Method::Plain), case(casebook, "pinwheel-unit60-1")),
        (Placement, case(casebook, "lift-12-unit60-1\t")),
        (Prover(Method::Tableau), case(casebook, "hindsight-unit60000-0")),
        (Parts, case(casebook, "plant-8-unit60000-0")),
        (Goals, case(casebook, "dual-chamber-unit60-1")),
        (Word, case(scaling, "counter-6\tnat")),
        (Prover(Method::Word), case(scaling, "counter-never-full-6\tnat")),
        (Prover(Method::Lemmas), case(include_str!("../corpus/dense.tsv"), "dense-2\tint")),
        (Prover(Method::Merging), case(include_str!("../corpus/reports.tsv"), "ring-of-precedences")),
    ] {
        let is_settled = |decision: &Decision| matches!(decision.answer, Answer::Sat(_)) || decision.proof.is_ok();
        let with = run_with(&EngineKind::ALL, &formula, domain, WORK);
        let others: Vec<EngineKind> = EngineKind::ALL.into_iter().filter(|&other| other != engine).collect();
        assert!(is_settled(&with) && !is_settled(&run_with(&others, &formula, domain, with.work)), "{engine:?}");
    }
}
