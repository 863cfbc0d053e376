//! No evaluator catches a false `unsat`, so each refuting engine is run alone on formulas known to have a model.

use fastrand::Rng;
use mpnl::decide::prove::Method;
use mpnl::decide::{Answer, EngineKind, decide_with_engines};
use mpnl::limits::Meter;
use mpnl::model::{Domain, Frame, Interval, Loop, Model, Run, holds};
use mpnl::syntax::{Builder, Formula, Length, Modality, Node, Notation, parse, print};
use mpnl::translate::reduce::into_integers;

use crate::support::formulas::random_formula;
use crate::support::models::random_model;
use crate::support::seeds;

const LETTERS: [&str; 2] = ["p", "q"];

fn text(formula: &Formula) -> String {
    print(formula, formula.root(), Notation::Ascii)
}

fn is_true(formula: &Formula, model: &Model) -> bool {
    holds(formula, model, &Meter::unlimited()).unwrap()
}

/// A rule in the style of a specification, which keeps requests coming for ever.
pub fn random_rule(rng: &mut Rng, constants: &[Length]) -> Formula {
    fn length(rng: &mut Rng, constants: &[Length]) -> String {
        format!("len{}{}", rng.choice(["=", "<=", ">="]).unwrap(), rng.choice(constants).unwrap())
    }
    fn consequence(rng: &mut Rng, constants: &[Length], depth: u32) -> String {
        if depth == 0 {
            return format!("{}{}", rng.choice(["", "!"]).unwrap(), rng.choice(LETTERS).unwrap());
        }
        let inner_depth = rng.u32(..depth);
        let (side, inner) = (rng.choice(["l", "r"]).unwrap(), consequence(rng, constants, inner_depth));
        match rng.u8(..5) {
            0..=1 => format!("<{side}>({} & {inner})", length(rng, constants)),
            2..=3 => format!("[{side}]({} -> {inner})", length(rng, constants)),
            _ => format!("({inner} | {})", consequence(rng, constants, depth - 1)),
        }
    }
    let depth = rng.u32(..2);
    let (trigger, guard) = (consequence(rng, constants, depth), length(rng, constants));
    parse(&format!("[G]({trigger} & {guard} -> {})", consequence(rng, constants, 3))).unwrap().formula
}

/// Clauses over a few diamonds that share letters, at named points or at all. The solver may then pick
/// requests and boxes that no cell admits together, and must learn only what follows from that.
fn planted_clauses(rng: &mut Rng, model: &Model) -> Formula {
    let literal = |rng: &mut Rng| format!("{}{}", rng.choice(["", "!"]).unwrap(), rng.choice(LETTERS).unwrap());
    let diamond = |rng: &mut Rng| {
        let side = rng.choice(["l", "r", "r"]).unwrap();
        let more = [literal(rng), "true".into(), format!("<{side}>(pi & {})", literal(rng))];
        format!("<{side}>(len>={} & {} & {})", rng.u8(1..3), literal(rng), more[rng.usize(..3)])
    };
    let diamonds: Vec<String> = (0..6).map(|_| diamond(rng)).collect();
    let mut clauses = vec!["true".to_owned()];
    for _ in 0..40 {
        let signed = |_| format!("{}{}", rng.choice(["", "!"]).unwrap(), rng.choice(&diamonds).unwrap());
        let clause = (0..2).map(signed).collect::<Vec<_>>().join(" | ");
        let clause = match rng.u8(..5) {
            4 => format!("[G](pi -> {clause})"),
            distance => format!("<r>(len={distance} & <r>(pi & ({clause})))"),
        };
        clauses.extend(is_true(&parse(&clause).unwrap().formula, model).then_some(clause));
    }
    parse(&clauses.join(";")).unwrap().formula
}

/// A conjunction that pins down much of a random model, on which it holds.
pub fn planted(rng: &mut Rng, domain: Domain) -> Formula {
    let (points, constants): (_, &[Length]) = match rng.u8(..8) {
        0 => (30, &[0, 1, 13, 18, 25]),
        1 => (5, &[0, 2, 300, 1_000_000_007]),
        _ => (6, &[0, 0, 1, 2, 3]),
    };
    let model = random_model(rng, domain, points, &LETTERS);
    if rng.u8(..3) == 0 {
        return planted_clauses(rng, &model);
    }
    let mut builder = Builder::default();
    let mut parts = Vec::new();
    for _ in 0..rng.usize(4..16) {
        // A false rule's negation says little, so rules are drawn until one is true.
        let (size, draws) = (rng.usize(3..14), rng.usize(0..12));
        let rule = (0..draws).map(|_| random_rule(rng, constants)).find(|rule| is_true(rule, &model));
        let part = rule.unwrap_or_else(|| random_formula(rng, size, &LETTERS, constants));
        let part = if is_true(&part, &model) { part } else { part.negated() };
        parts.push(builder.import(&part, part.root()));
    }
    let root = builder.all(parts);
    builder.finish(root)
}

fn never_refutes_planted_models(engine: EngineKind, usual_cases: u64) {
    let mut refuted_pairs = 0;
    for seed in seeds(usual_cases) {
        let domain = Domain::ALL[seed as usize % 3];
        let formula = planted(&mut Rng::with_seed(seed), domain);
        let answer = decide_with_engines(&formula, domain, &[engine], 40_000);
        assert!(!matches!(answer, Answer::Unsat(_)), "seed {seed}, {domain:?}: {}", text(&formula));
        if seed < 200 {
            let other = planted(&mut Rng::with_seed(!seed), domain);
            let mut builder = formula.extend();
            let both = vec![formula.root(), builder.import(&other, other.root())];
            let root = builder.all(both);
            let answer = decide_with_engines(&builder.finish(root), domain, &[engine], 40_000);
            refuted_pairs += u32::from(matches!(answer, Answer::Unsat(_)));
        }
    }
    assert!(refuted_pairs >= 10, "the engine should refute what two unrelated models say together");
}

#[test]
fn the_word_abstraction_never_refutes_a_planted_model() {
    never_refutes_planted_models(EngineKind::Word, 500);
}

#[test]
fn the_tableau_never_refutes_a_planted_model() {
    never_refutes_planted_models(EngineKind::Prover(Method::Tableau), 500);
}

/// Every model of one letter on three stored points, with every anchor left to `<G>`.
fn small_models(domain: Domain) -> Vec<Model> {
    let cells: Vec<Run> = (0..3).flat_map(|x| (x..3).map(move |y| Run { x, first: y, last: y })).collect();
    let repeat = |cut| Some(Loop { period: 1, cut });
    let frames: Vec<Frame> = match domain {
        Domain::Finite => (0..3).map(|to| Frame { from: 0, to, future: None, past: None }).collect(),
        Domain::Nat => (1..3).map(|cut| Frame { from: 0, to: 2, future: repeat(cut), past: None }).collect(),
        Domain::Int => (1..3).map(|cut| Frame { from: 0, to: 2, future: repeat(cut), past: repeat(2 - cut) }).collect(),
    };
    let model = |frame: Frame, chosen: u32| {
        let runs = (0..).zip(&cells).filter(|(bit, _)| chosen >> bit & 1 == 1).map(|(_, &run)| run).collect();
        Model::new(frame, Interval { x: 0, y: 0 }, [("p".to_owned(), runs)].into()).ok()
    };
    frames.into_iter().flat_map(|frame| (0..64).filter_map(move |chosen| model(frame, chosen))).collect()
}

#[test]
fn each_engine_agrees_with_the_enumeration_of_small_models() {
    let models = Domain::ALL.map(small_models);
    let (mut satisfiable, mut refuted) = (0, 0);
    for seed in seeds(150) {
        let (rng, domain) = (&mut Rng::with_seed(seed), Domain::ALL[seed as usize % 3]);
        let parts: Vec<String> =
            (0..4).map(|_| format!("({})", text(&random_formula(rng, 6, &["p"], &[1, 2])))).collect();
        let formula = parse(&format!("<G>({})", parts.join(" & "))).unwrap().formula;
        let smallest = models[seed as usize % 3].iter().find(|model| is_true(&formula, model));
        for engine in [EngineKind::Finder, EngineKind::Prover(Method::Tableau), EngineKind::Word] {
            let must_find = engine == EngineKind::Finder && smallest.is_some();
            let answer = decide_with_engines(&formula, domain, &[engine], if must_find { 3_000_000 } else { 30_000 });
            let context = format!("seed {seed}, {domain:?}, {engine:?}: {}", text(&formula));
            match (answer, smallest) {
                (Answer::Unsat(_), Some(_)) => panic!("refuted a model: {context}"),
                (Answer::Unsat(_), None) => refuted += 1,
                (Answer::Sat(found), Some(smallest)) if engine == EngineKind::Finder => {
                    satisfiable += 1;
                    assert!(
                        domain != Domain::Finite || found.frame == smallest.frame,
                        "not the fewest points: {context}"
                    );
                }
                (_, Some(_)) => assert!(engine != EngineKind::Finder, "missed a model: {context}"),
                (_, None) => {}
            }
        }
    }
    assert!(satisfiable >= 30 && refuted >= 30, "{satisfiable} satisfiable, {refuted} refuted");
}

fn mirrored(formula: &Formula) -> Formula {
    let mirror = |modality| match modality {
        Modality::Left => Modality::Right,
        Modality::Right => Modality::Left,
        Modality::Global => Modality::Global,
    };
    formula.rewritten(|builder, node| match node {
        Node::Diamond(modality, body) => builder.add(Node::Diamond(mirror(modality), body)),
        Node::Box(modality, body) => builder.add(Node::Box(mirror(modality), body)),
        node => builder.add(node),
    })
}

fn without_global(formula: &Formula) -> Formula {
    let chain = [Modality::Right, Modality::Right, Modality::Left, Modality::Left];
    formula.rewritten(|builder, node| match node {
        Node::Diamond(Modality::Global, body) => {
            chain.iter().fold(body, |body, &side| builder.add(Node::Diamond(side, body)))
        }
        Node::Box(Modality::Global, body) => chain.iter().fold(body, |body, &side| builder.add(Node::Box(side, body))),
        node => builder.add(node),
    })
}

#[test]
fn mirrors_reductions_and_unfoldings_keep_the_verdict() {
    let verdict = |formula: &Formula, domain| match decide_with_engines(formula, domain, &EngineKind::ALL, 300_000) {
        Answer::Sat(_) => Some(true),
        Answer::Unsat(_) => Some(false),
        Answer::Unknown(_) => None,
    };
    let mut agreed = [0; 2];
    for seed in seeds(120) {
        let (rng, domain) = (&mut Rng::with_seed(seed), Domain::ALL[seed as usize % 3]);
        let mut parts: Vec<Formula> = (0..rng.usize(1..6)).map(|_| random_rule(rng, &[0, 1, 2])).collect();
        parts.extend((0..2).map(|_| random_formula(rng, 8, &LETTERS, &[1, 2, 3])));
        let formula = parse(&parts.iter().map(text).collect::<Vec<_>>().join("; ")).unwrap().formula;
        let Some(expected) = verdict(&formula, domain) else { continue };
        let mut variants = vec![(without_global(&formula), domain)];
        variants.extend((domain != Domain::Nat).then(|| (mirrored(&formula), domain)));
        variants.extend((domain != Domain::Int).then(|| (into_integers(&formula, domain), Domain::Int)));
        for (variant, over) in variants {
            if let Some(found) = verdict(&variant, over) {
                assert_eq!(found, expected, "seed {seed}: {} over {domain:?}, but {}", text(&formula), text(&variant));
                agreed[usize::from(found)] += 1;
            }
        }
    }
    assert!(agreed.iter().all(|&count| count >= 40), "{agreed:?} unsatisfiable and satisfiable variants");
}
