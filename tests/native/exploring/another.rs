//! Another model: none is like an earlier one, and "no more" is true.

use std::collections::HashSet;

use mpnl::model::{Domain, Frame, Interval, Model};
use mpnl::{Answer, Explorer, Language, Next, Options, Question, Reason, decide, holds};

use super::{is_true, no_time, read, small_models};
use crate::support::formulas::random_formula;
use crate::support::seeds;

/// Up to `most` models with their sentences, and whether there are no more.
fn series(question: &Question, domain: Domain, most: usize) -> (Vec<(Model, String)>, bool) {
    let (mut explorer, mut models, options) = (Explorer::new(question, domain), Vec::new(), Options::default());
    while models.len() < most {
        match explorer.next_model(&options) {
            Next::Model { model, difference } => {
                assert_eq!((holds(question.formula(), &model, &options), model.frame.domain()), (Ok(true), domain));
                assert_eq!(difference.is_some(), !models.is_empty());
                models.push((model, difference.unwrap_or_default()));
            }
            Next::NoMore => return (models, true),
            Next::Unknown(reason) => panic!("{}: {reason}", question.text()),
        }
    }
    (models, false)
}

fn satisfies(model: &Model, formula: &str) -> bool {
    holds(&formula.parse().unwrap(), model, &Options::default()).unwrap()
}

#[test]
fn no_two_are_alike_and_at_the_end_every_small_model_is_like_one() {
    let written =
        ["p & len in [1,2]", "[G](p -> len=1 & (<r>p | <l>p))", "<r 0..2><r>(pi & p); [G](p -> pi)", "[G]len<=2"];
    let random = seeds(25).map(|seed| random_formula(&mut fastrand::Rng::with_seed(seed), 6, &["p"], &[1]).to_string());
    let (all, mut ended) = (small_models(4, &["p"]), 0);
    for text in written.map(String::from).into_iter().chain(random) {
        let question = read(&text);
        let (explorer, (models, has_ended)) =
            (Explorer::new(&question, Domain::Finite), series(&question, Domain::Finite, 150));
        let signature = |model: &Model| explorer.signature(model, &Options::default()).unwrap().unwrap();
        let seen: HashSet<_> = models.iter().map(|(model, _)| signature(model)).collect();
        assert_eq!(seen.len(), models.len(), "{text}");
        assert!(models.iter().all(|(model, _)| is_true(question.formula(), model)), "{text}");
        for model in all.iter().filter(|model| has_ended && is_true(question.formula(), model)) {
            assert!(seen.contains(&signature(model)), "{text} has {}", model.to_json());
        }
        ended += usize::from(has_ended);
    }
    assert!(ended >= 25, "{ended}");
}

#[test]
fn where_few_models_exist_each_is_given_once() {
    for (text, count) in [
        ("pi & [l]pi & [r]pi & (p | q)", 3),
        ("pi & [l]pi & [r]pi & (p | q | r) & !(p & q)", 5),
        ("len=1 & [l]pi & [r]pi & [G](p <-> !pi)", 1),
        ("pi & [G]len<=2 & [l]pi", 3),
        ("p & !p", 0),
    ] {
        let (models, has_ended) = series(&read(text), Domain::Finite, 10);
        assert_eq!((models.len(), has_ended), (count, true), "{text}");
    }
}

#[test]
fn a_shift_or_an_unrolling_is_no_other_model() {
    let question = read("work; [G](work -> len in [2,3] & <r>rest); [G](rest -> len=1 & <r>work)");
    let (mut explorer, options) = (Explorer::new(&question, Domain::Int), Options::default());
    for (model, _) in series(&question, Domain::Int, 5).0 {
        let frame = Frame { to: model.frame.to + 2 * model.frame.future.unwrap().period, ..model.frame };
        assert_eq!(explorer.note(&model, &options), Ok(true));
        assert_eq!(explorer.note(&model.shifted(7).unwrap(), &options), Ok(false));
        assert_eq!(explorer.note(&model.within(frame), &options), Ok(false));
    }
}

#[test]
fn the_first_models_show_each_branch_and_each_bound_at_any_size_of_constant() {
    let question = read(
        "let s = 1000; let day = 86400 s; order
         [G](order -> pi & (<r <=day><r>ship | <r 1 s..60 s><r>cancel))
         [G](ship -> len in [3600 s, 2 day])",
    );
    for domain in Domain::ALL {
        let models = series(&question, domain, 8).0;
        assert_eq!(decide(question.formula(), domain, &Options::default()), Answer::Sat(models[0].0.clone()));
        for case in ["<G>cancel & [G]!ship", "<G>ship & [G]!cancel"] {
            assert!(models[..3].iter().any(|(model, _)| satisfies(model, case)), "{case} over {domain:?}");
        }
        for (words, fact) in [
            ("every `ship` lasts 172\u{a0}800\u{a0}000", "<G>ship & [G](ship -> len=172800000)"),
            ("`ship` is 86\u{a0}400\u{a0}000, its upper bound", "<r 86400000><r>ship & [r <86400000][r]!ship"),
        ] {
            let (model, _) = models.iter().find(|(_, sentence)| sentence.contains(words)).expect(words);
            assert!(satisfies(model, fact), "{fact} over {domain:?}");
            assert_eq!(model.size(), 2, "one order and one shipment, not {}", model.to_json());
        }
    }
}

#[test]
fn countermodels_show_each_way_to_fail() {
    let validity = Question::read("p & q", Language::Mpnl, true).unwrap();
    for question in [validity, read("p | q |= p & q")] {
        let models = series(&question, Domain::Nat, 3).0;
        for case in ["p & !q", "q & !p"] {
            assert!(models.iter().any(|(model, _)| satisfies(model, case)), "{case} of {}", question.text());
        }
    }
}

#[test]
fn strict_semantics_sees_no_points() {
    let (models, has_ended) = series(&read("semantics strict; [l]false & [r]false & len=1"), Domain::Finite, 5);
    assert_eq!((models.len(), has_ended), (1, true));
    let (models, has_ended) =
        series(&read("semantics strict; [l]false & [r]false & len=1 & (p | !p)"), Domain::Finite, 5);
    let values: HashSet<_> = models.iter().map(|(model, _)| model.letter_holds("p", Interval { x: 0, y: 1 })).collect();
    assert_eq!((models.len(), values.len(), has_ended), (2, 2, true));
}

#[test]
fn traces_differ_in_the_letters_that_the_user_wrote() {
    let question = Question::read("(a U b) & wX wX false", Language::Ltl, false).unwrap();
    let (models, has_ended) = series(&question, Domain::Finite, 40);
    let traces: HashSet<_> = models.iter().map(|(model, _)| question.trace(model).unwrap().to_string()).collect();
    // Of the twelve traces of up to two steps, some may be alike.
    assert!(has_ended && traces.len() == models.len() && (8..=12).contains(&traces.len()), "{traces:#?}");
    assert!(models.iter().all(|(_, sentence)| !sentence.contains("until")));
}

#[test]
fn a_limit_is_never_taken_for_the_end() {
    let question = read("len in [1,2]");
    let mut explorer = Explorer::new(&question, Domain::Finite);
    for _ in 0..2 {
        assert!(matches!(explorer.next_model(&Options::default()), Next::Model { .. }));
        assert_eq!(explorer.next_model(&no_time()), Next::Unknown(Reason::Time));
        explorer = Explorer::new(&question, Domain::Finite).resumed(explorer.trail().clone());
    }
    assert_eq!(explorer.next_model(&Options::default()), Next::NoMore);
}

#[test]
fn deep_and_widely_shared_formulas_are_explored() {
    let doubling: String = (1..60).map(|level| format!("let a{level} = a{0} & (<r>a{0} | q)\n", level - 1)).collect();
    for text in [format!("let a0 = p\n{doubling}a59"), "<r>(q | ".repeat(300) + "p" + &")".repeat(300)] {
        assert_eq!(series(&read(&text), Domain::Finite, 2).0.len(), 2);
    }
}
