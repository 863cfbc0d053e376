//! The tightest value for `?`, and the comparison of the sides of `<->`.

use fastrand::Rng;
use mpnl::playground::bound::FoundBound;
use mpnl::playground::course::{Block, examples, lessons};
use mpnl::playground::link::{Key, View};
use mpnl::playground::reading::{Input, Reading};
use mpnl::{Domain, Language, Options, Question, Tightest, tighten};
use serde_json::json;

use super::is_satisfiable;
use crate::command_line::{file, mpnl};
use crate::support::seeds;

fn bound(text: &str, language: Language, valid: bool) -> Tightest {
    let found = tighten(text, language, valid, Domain::Nat, &Options::default());
    found.unwrap_or_else(|errors| panic!("{text}: {errors:?}")).bound.unwrap()
}

#[test]
fn the_bound_is_the_tightest_in_its_direction() {
    for (text, expected) in [
        ("len <= ?; len > 14", Tightest::Least(15)),
        ("len >= ?; len < 987654321", Tightest::Greatest(987_654_320)),
        ("len >= ?; pi", Tightest::Greatest(0)),
        ("len < ?; pi", Tightest::Least(1)),
        ("len <= ?; len = 10^12", Tightest::Least(1_000_000_000_000)),
        ("let hour = 60; let n = ?; len <= n hour; len > 125", Tightest::Least(3)),
        ("len <= 100 - ?; len = 58", Tightest::Greatest(42)),
        ("len in 7..?", Tightest::Least(7)),
        ("len <= ?; p", Tightest::All),
        ("let day = 86400; len >= ? day", Tightest::All),
        ("len <= ?; p & !p", Tightest::None),
        ("[G](a -> <r><r>b) |= [G](a -> <r <=?><r>b)", Tightest::None),
        (
            "event a, b, c; responds(a, b, 86400000); responds(b, c, 1) |= responds(a, c, ?)",
            Tightest::Least(86_400_001),
        ),
        ("event a; every(a, 9); a; separated(a, ?)", Tightest::Greatest(9)),
        ("activity job lasts 2..?; job & len > 20", Tightest::Least(21)),
        ("len = 37 & throughout(p, ?)", Tightest::Least(37)),
    ] {
        assert_eq!(bound(text, Language::Mpnl, false), expected, "{text}");
    }
    assert_eq!(bound("len <= ? -> len < 9", Language::Mpnl, true), Tightest::Greatest(8));
    assert_eq!(bound("G(a -> F[2,5] b); G(b -> X c) |= G(a -> F[3,?] c)", Language::Ltl, false), Tightest::Least(6));
}

#[test]
fn a_question_mark_that_pulls_both_ways_is_refused_at_its_place() {
    for (text, language, words) in [
        ("len = ?", Language::Mpnl, "one way"),
        ("let n = ?; len <= n; <r>len > n", Language::Mpnl, "one way"),
        ("p <-> len < ?", Language::Mpnl, "one way"),
        ("every(p, ?)", Language::Mpnl, "one way"),
        ("X[?] a", Language::Ltl, "one way"),
        ("a W[1,?] b", Language::Ltl, "one way"),
        ("a U[?,9] b", Language::Mltl, "one way"),
        ("let n = ?; p", Language::Mpnl, "no statement"),
        ("len < ?; len < ?", Language::Mpnl, "only one"),
        ("len < ?/2", Language::Mpnl, "calculation"),
    ] {
        let error = tighten(text, language, false, Domain::Nat, &Options::default()).unwrap_err().remove(0);
        assert!(error.message.contains(words) && text[error.span.clone()].starts_with('?'), "{text}: {error}");
    }
    assert!(Question::read("len < ?", Language::Mpnl, false).is_err() && "len < ?".parse::<mpnl::Formula>().is_err());
}

fn random_text(rng: &mut Rng, language: Language, depth: usize) -> String {
    let bound = rng.choice(["[0,n]", "[1,n]", "[n,3]", "[n,inf)", "[0,3-n]", "[1,2]", "(n,4)", "[0,2]"]).unwrap();
    let mut operand = || random_text(rng, language, depth.saturating_sub(1));
    if depth == 0 {
        return rng.choice(if language.is_ltl() { ["a", "b", "!a"] } else { ["a", "len<n", "len>1"] }).unwrap().into();
    }
    let (a, b) = (operand(), operand());
    let shapes: &[&str] = match language {
        Language::Mpnl => &["!A", "A & B", "A -> B", "<r #>A", "[r #]A", "A | [l #]B", "throughout(A, n)"],
        _ => &["!A", "A & B", "A -> B", "F# A", "G# A", "A U# B", "A W# B", "A R# B", "A M# B", "X X (A S# B)"],
    };
    format!("({})", rng.choice(shapes).unwrap().replace('#', bound).replace('A', &a).replace('B', &b))
}

#[test]
fn where_a_bound_is_given_each_small_value_has_the_verdict_that_it_promises() {
    let mut bounds = 0;
    for seed in seeds(500) {
        let rng = &mut Rng::with_seed(seed);
        let (language, valid) = (Language::ALL[rng.usize(..3)], rng.bool());
        let text = format!("let n = ?; {}", random_text(rng, language, 2));
        let Ok(found) = tighten(&text, language, valid, Domain::Nat, &Options::default()) else { continue };
        for value in 0..6 {
            let question = Question::read_at(&text, language, valid, value).unwrap();
            let promised = match found.bound.unwrap() {
                Tightest::Least(least) => value >= least,
                Tightest::Greatest(greatest) => value <= greatest,
                other => other == Tightest::All,
            };
            assert_eq!(
                is_satisfiable(question.formula(), Domain::Nat) != valid,
                promised,
                "{text} at {value}: {:?}",
                found.bound
            );
        }
        bounds += usize::from(found.bound.unwrap().beyond().is_some());
    }
    assert!(bounds > 20, "{bounds}");
}

#[test]
fn the_command_line_gives_the_bound_with_the_answer_there_and_verifies_it() {
    let text = "event a, b, c; responds(a, b, 3); responds(b, c, 5) |= responds(a, c, ?)";
    let run = mpnl(&["check", "--json", "--proof", "-"], text);
    assert_eq!((&run.json()[0]["bound"], &run.json()[0]["entailment"]), (&json!({"least": 8}), &json!("follows")));
    let verify = |answer: String| mpnl(&["verify", "--proof", file("bound.json", answer), "-"], text).status;
    assert_eq!([verify(run.out.clone()), verify(run.out.replace("\"least\":8", "\"least\":7"))], [0, 1]);
    assert!(mpnl(&["check", "-"], text).out.starts_with("the property follows exactly if ? is at least 8\n"));
    let cut_short = mpnl(&["check", "--json", "--timeout", "0", "-"], text);
    assert_eq!((cut_short.status, cut_short.json()[0].get("bound")), (3, None));
    assert_eq!([mpnl(&["review", "-"], text).status, mpnl(&["fmt", "-"], text).status], [2, 2]);
}

#[test]
fn the_page_has_no_verdict_before_the_value_and_offers_both_sides() {
    let view = View::of("len > 3 |= len >= ?", Domain::Nat);
    let reading = Reading::new(Input::of(&view));
    assert!(reading.may_seek_bound() && !reading.can_be_asked() && reading.problems.is_empty());
    let found = FoundBound::find(&reading, Domain::Nat, &Options::default(), &mut |_| {}).unwrap();
    assert_eq!(
        found.values.iter().map(|notable| notable.label.as_str()).collect::<Vec<_>>(),
        ["Proof at 4", "Countermodel at 5"]
    );
    assert!(is_satisfiable(Reading::new(Input::of(&view.with(Key::Sought, "5"))).sought().unwrap(), Domain::Nat));
}

#[test]
fn the_sides_of_an_equivalence_are_compared() {
    for (language, text, comparison, side) in [
        ("mpnl", "<r>(p | q) <-> <r>p | <r>q", json!("equivalent"), json!(null)),
        ("mpnl", "<r>(p & q) <-> <r>p & <r>q", json!("left-stronger"), json!("right")),
        ("mpnl", "event e; law: <r>e <-> <r>e & len>1", json!("right-stronger"), json!("left")),
        ("mpnl", "semantics strict; len=1 <-> len<2", json!("equivalent"), json!(null)),
        ("ltl", "a W b <-> a U b", json!("right-stronger"), json!("left")),
        ("mpnl", "p; p <-> q", json!(null), json!(null)),
        ("mpnl", "|= p <-> q", json!(null), json!(null)),
    ] {
        let answer = mpnl(&["check", "--json", "--valid", "--from", language, "-"], text).json().remove(0);
        assert_eq!((&answer["comparison"], &answer["holding_side"]), (&comparison, &side), "{text}");
    }
    assert!(mpnl(&["check", "--valid", "-"], "p <-> q").out.contains("neither side implies the other"));
    assert_eq!(mpnl(&["check", "--json", "-"], "p <-> q").json()[0].get("comparison"), None);
}

#[test]
fn the_edits_that_the_examples_suggest_do_what_they_promise() {
    let blocks = lessons().iter().flat_map(|lesson| &lesson.body);
    let in_lessons = blocks.filter_map(|block| if let Block::Example(example) = block { Some(example) } else { None });
    let all: Vec<_> = examples().iter().chain(in_lessons).collect();
    let edited = |title, old: &str, new| {
        let text = &all.iter().find(|example| example.title == title).unwrap().formula;
        assert!(text.contains(old), "{title}");
        text.replace(old, new)
    };
    for (title, old, new, least) in [
        ("Does it follow?", "3..5", "3..?", 5),
        ("A level crossing", "21..30", "?..30", 21),
        ("A pacemaker", "296..976", "296..?", 976),
        ("The repaired rule", "open, 8", "open, ?", 8),
    ] {
        assert_eq!(bound(&edited(title, old, new), Language::Mpnl, false), Tightest::Least(least), "{title}");
    }
    for (title, old, new, has_model) in [
        ("A microwave oven", "<r 2><r>start", "<r 2><r>start & <r 3><r>door = open", false),
        ("Doses around the night", "7 hour", "9 hour", false),
        ("A gas burner", "<=3", "<=2", false),
        ("A watchdog in milliseconds", "1.2 s", "2 s", true),
    ] {
        assert_eq!(is_satisfiable(&super::read(&edited(title, old, new)).formula, Domain::Nat), has_model, "{title}");
    }
}
