//! Completing a drawing: the pins stay where they were put, or those that clash are named.

use mpnl::model::{Domain, Interval, Model};
use mpnl::{Completion, Conflict, Language, Options, Pin, Question, Reason, complete, holds};

use super::{assert_proved, is_true, no_time, read, small_models};
use crate::support::formulas::random_formula;
use crate::support::models::{random_interval, random_model};
use crate::support::seeds;

const ORIGIN: Interval = Interval { x: 0, y: 0 };

fn pin(letter: &str, x: i64, y: i64, value: bool) -> Pin {
    Pin { letter: letter.into(), interval: Interval { x, y }, value }
}

fn keeps(model: &Model, pin: &Pin) -> bool {
    model.frame.contains(pin.interval) && model.letter_holds(&pin.letter, pin.interval) == pin.value
}

fn completed(question: &Question, domain: Domain, anchor: Interval, pins: &[Pin]) -> Result<Model, Box<Conflict>> {
    match complete(question, domain, anchor, pins, &Options::default()).unwrap() {
        Completion::Model(model) => {
            assert_eq!((model.anchor, model.frame.domain()), (anchor, domain));
            assert_eq!(holds(question.formula(), &model, &Options::default()), Ok(true));
            assert!(pins.iter().all(|pin| keeps(&model, pin)), "{}", model.to_json());
            Ok(model)
        }
        Completion::Clash(conflict) => {
            assert_proved(&conflict.refutation, domain);
            Err(conflict)
        }
        Completion::Unknown(reason) => panic!("{}: {reason}", question.text()),
    }
}

#[test]
fn pins_taken_from_a_model_can_be_completed() {
    for (seed, domain) in seeds(60).zip(Domain::ALL.into_iter().cycle()) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (model, formula) =
            (random_model(rng, domain, 7, &["p", "q"]), random_formula(rng, 7, &["p", "q"], &[1, 2]));
        let formula = if is_true(&formula, &model) { formula } else { formula.negated() };
        let pins = ["p", "q", "p", "q"].map(|letter| {
            let cell = random_interval(rng, &model.frame);
            pin(letter, cell.x, cell.y, model.letter_holds(letter, cell))
        });
        let found = completed(&read(&format!("{formula}; p | q | true")), domain, model.anchor, &pins);
        assert!(found.is_ok_and(|found| pins.iter().all(|pin| found.frame.stores(pin.interval))), "{formula}");
    }
}

#[test]
fn no_small_model_keeps_the_pins_of_a_clash() {
    let (all, mut clashes) = (small_models(3, &["p"]), 0);
    for seed in seeds(80) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let question = read(&format!("[G]len<=2\n[G](p -> {})", random_formula(rng, 4, &["p"], &[1])));
        let frame = all[all.len() - 1].frame;
        let (anchor, cells) = (random_interval(rng, &frame), [(); 3].map(|()| random_interval(rng, &frame)));
        let pins = cells.map(|cell| pin("p", cell.x, cell.y, rng.u8(..3) > 0));
        let exists = |kept: &[usize]| {
            let fits = |model: &&Model| model.anchor == anchor && kept.iter().all(|&one| keeps(model, &pins[one]));
            all.iter().filter(fits).any(|model| is_true(question.formula(), model))
        };
        let Err(conflict) = completed(&question, Domain::Finite, anchor, &pins) else { continue };
        assert!(!exists(&conflict.pins) && conflict.is_minimal, "{}: {}", question.text(), conflict.message);
        clashes += 1;
    }
    assert!(clashes >= 15, "{clashes}");
}

#[test]
fn a_clash_names_only_the_pins_and_rules_that_take_part() {
    let question = read("let day = 86400000\nother: [G](a -> len=2)\nlate: [G](call -> <r day>talk)");
    let pins = [pin("a", 3, 5, true), pin("call", 5, 9, true), pin("talk", 9, 86_400_009, false)];
    for domain in Domain::ALL {
        let model = completed(&question, domain, ORIGIN, &pins[..2]).unwrap();
        assert!(model.letter_holds("talk", pins[2].interval) && model.size() == 3, "{}", model.to_json());
        let conflict = completed(&question, domain, ORIGIN, &pins).unwrap_err();
        assert_eq!((&conflict.pins[..], conflict.has_anchor), (&[1, 2][..], false));
        assert_eq!(
            conflict.message,
            "These clash: the pin `call` true on [5,9], the pin `talk` false on [9,86400009] and `late`."
        );
    }
}

#[test]
fn the_anchor_or_the_rules_alone_may_be_to_blame() {
    let message = |text, domain| completed(&read(text), domain, Interval { x: 0, y: 1 }, &[]).unwrap_err().message;
    assert_eq!(message("len=2", Domain::Int), "These clash: the anchor's length of 1 and line 1.");
    assert_eq!(message("<l 1>p", Domain::Nat), "These clash: the anchor's start at 0 and line 1.");
    assert_eq!(message("p\n!p", Domain::Int), "No pin is to blame: there is no model of line 1 and line 2.");
}

#[test]
fn countermodels_and_traces_are_completed() {
    let (anchor, pins) = (Interval { x: 1, y: 2 }, [pin("p", 2, 4, true)]);
    for question in [Question::read("<r><r>p -> <r>p", Language::Mpnl, true).unwrap(), read("<r><r>p |= <r>p")] {
        assert!(completed(&question, Domain::Finite, anchor, &[pin("p", 3, 4, true)]).is_ok());
        assert!(completed(&question, Domain::Finite, anchor, &pins).unwrap_err().message.contains("the failure of"));
    }
    let question = Question::read("busy U done\nG !(busy & done)", Language::Ltl, false).unwrap();
    let early = [0, 1].map(|step| pin("done", step, step, false));
    assert!(completed(&question, Domain::Nat, ORIGIN, &early).unwrap().letter_holds("busy", Interval { x: 1, y: 1 }));
    let conflict =
        completed(&question, Domain::Nat, ORIGIN, &[early[0].clone(), pin("busy", 0, 0, false)]).unwrap_err();
    assert_eq!(
        conflict.rules.iter().map(|rule| &question.text()[rule.span.clone()]).collect::<Vec<_>>(),
        ["busy U done"]
    );
}

#[test]
fn a_least_size_is_only_a_wish() {
    let mut options = Options::default();
    options.min_points = 5;
    for (text, points) in [("pi", 5), ("pi & [G]len<=1", 1)] {
        let Ok(Completion::Model(model)) = complete(&read(text), Domain::Finite, ORIGIN, &[], &options) else {
            panic!()
        };
        assert_eq!(model.frame.stored_points(), points);
    }
}

#[test]
fn pins_that_make_no_sense_are_refused_and_a_limit_is_unknown() {
    let refusal = |text, pins: &[Pin]| {
        complete(&read(text), Domain::Nat, Interval { x: 0, y: 1 }, pins, &Options::default()).unwrap_err().to_string()
    };
    assert!(refusal("p", &[pin("q", 0, 1, true)]).contains("the letter `q`, which the text does not have"));
    assert!(refusal("p", &[pin("p", 2, 1, true)]).contains("[2,1] of a pin of `p` ends before it starts"));
    assert!(refusal("p", &[pin("p", -1, 1, true)]).contains("starts before 0"));
    assert!(refusal("p", &[pin("p", i64::MIN, i64::MAX, true)]).contains("is further than"));
    assert!(refusal("semantics strict; p", &[pin("p", 1, 1, true)]).contains("strict semantics"));
    assert!(refusal("p", &vec![pin("p", 0, 1, true); 1001]).contains("the limit is 1000"));
    let late = complete(&read("<r>p"), Domain::Nat, ORIGIN, &[], &no_time());
    assert!(matches!(late, Ok(Completion::Unknown(Reason::Time))));
}
