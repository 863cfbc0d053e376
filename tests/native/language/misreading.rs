//! Every fix means what the user meant, and what is doubtful gets a warning or an error without one.

use mpnl::playground::course::{Block, examples, lessons};
use mpnl::syntax::parse;

use super::{assert_means, read};

#[test]
fn the_fix_of_an_error_gives_what_was_meant() {
    for (text, meaning) in [
        ("p v q", "p | q"),
        ("p Λ q", "p & q"),
        ("p * q + s", "p & q | s"),
        ("a -> b, c", "(a -> b) & c"),
        ("[G](a -> b, c)", "[G]((a -> b) & c)"),
        ("[G](p = q)", "[G](p <-> q)"),
        ("short = len<2; <r>short", "<r>len<2"),
        ("k = 5; len<k", "len<5"),
        ("let a: p; !a", "!p"),
        ("p - > q", "p -> q"),
        ("gas-on & q", "gas_on & q"),
        ("p &amp; &lt;r&gt;q", "p & <r>q"),
        ("p.\nq", "p & q"),
        ("p;\n% why\nq", "p & q"),
        ("p & & q &", "p & q"),
        ("<r>(p & q))", "<r>(p & q)"),
        ("<r>(p & q]", "<r>(p & q)"),
        ("[G](p -> <r>(q & s\np", "[G](p -> <r>(q & s)) & p"),
        ("(a; b -> c", "a & (b -> c)"),
        ("p let a = q; a", "p & q"),
        ("<r p", "<r>p"),
        ("[r> p", "[r]p"),
        ("<a>p", "<A>p"),
        ("<r'>p", "<l>p"),
        ("len < 2.5 & len > 0.5", "len=1 | len=2"),
        ("len = 2.0", "len=2"),
        ("len => 1,000", "len>=1000"),
        ("let hour = 60; let min = 1; len = 1 hour 30 min", "len=90"),
        ("let hour = 60; len = 2 hours", "len=120"),
        ("let after(a) = <r>a; aftre(p)", "<r>p"),
        ("exlusive(p, q)", "[G]!(p & q)"),
        ("p -- a remark\nq", "p & q"),
        ("p & !р", "false"),
        ("let a = p", "p"),
    ] {
        let mut fixed = text.to_owned();
        assert!(parse(text).is_err(), "{text}");
        for _ in 0..4 {
            if let Err(error) = parse(&fixed) {
                fixed = error.fix.unwrap_or_else(|| panic!("{fixed} has no fix")).apply(&fixed);
            }
        }
        assert_means(&fixed, meaning);
    }
}

#[test]
fn no_fix_is_offered_where_the_meaning_is_unsure() {
    for text in [
        "F G p",
        "G(p)",
        "p M q",
        "wX p",
        "p q",
        "<>p",
        "◇_L p",
        "p ^ q",
        "p = q",
        "p ->",
        "<r>",
        "len 3",
        "len > -1",
        "len = 1.500",
        "len <= 2 hours",
        "<G>(speed > 10)",
        "<r>p & q)",
        "[G](a -> b & [G](c -> d)",
        "p ⊼ q",
        "'p'",
        "len = 5 % 2",
        "p /* q",
        "<after>p",
        "forall x: p",
        "p &#8743; q\ns",
        "(p\nq)",
    ] {
        assert_eq!(parse(text).expect_err(text).fix, None, "{text}");
    }
}

#[test]
fn a_warning_has_its_place_and_a_fix_that_gives_what_was_meant() {
    // The text, the bytes at fault, words of the message, and the meaning after the fix.
    for (text, place, cause, meaning) in [
        ("[G](grant -> p); <r>grant; [G]!grnat", "grnat", "close to `grant`", Some("[G](grant -> p); false")),
        ("Gas & [G]!gas & <r>!gas", "Gas", "close to `gas`", Some("false")),
        ("request & !reqest", "reqest", "close to `request`", Some("false")),
        ("req_1 & !req1", "req1", "close to", Some("false")),
        ("let short = len<2; short & <r>shrot", "shrot", "close to", Some("len<2 & <r>len<2")),
        ("let a = p;\nq", "a", "never used", Some("q")),
        ("p\nlet a = q;\n(s)", "a", "never used", Some("p & s")),
        (
            "[G](a -> b); req -> <r>ack; <r>req",
            "req -> <r>ack",
            "anchor alone",
            Some("[G](a -> b) & [G](req -> <r>ack) & <r>req"),
        ),
        ("[G]req -> <r>ack; req", "[G]req -> <r>ack", "only the letter", Some("[G](req -> <r>ack) & req")),
        ("Gp & !p", "Gp", "always", None),
        ("p -> flase", "flase", "close to `false`", Some("!p")),
        ("let f(req) = <r>rq; f(p)", "f", "parameter `req`", None),
        ("strict; p", "strict", "is a letter", None),
        ("pUq", "pUq", "until", None),
        ("- p\nq", "-", "negates", None),
        ("G\n(p -> q)", "G", "always", None),
        ("task#1 & p", "#1 & p", "comment", None),
        ("a: p; a: q", "a", "labelled", None),
        ("semantics strict; <G>pi", "pi", "strict", None),
    ] {
        let warnings = read(text).warnings(false);
        let [warning] = &warnings[..] else { panic!("{text}: {warnings:?}") };
        assert!(&text[warning.span.clone()] == place && warning.message.contains(cause), "{text}: {warning:?}");
        assert_eq!(warning.fix.is_some(), meaning.is_some(), "{text}");
        if let (Some(fix), Some(meaning)) = (&warning.fix, meaning) {
            assert_means(&fix.apply(text), meaning);
            assert_eq!(read(&fix.apply(text)).warnings(false), []);
        }
    }
}

#[test]
fn an_arrow_in_the_last_statement_is_warned_of_when_validity_is_asked() {
    let text = "[G](p -> <r>q); p -> <r>q & s";
    let warnings = read(text).warnings(true);
    let [warning] = &warnings[..] else { panic!("{warnings:?}") };
    assert_eq!(warning.fix.as_ref().unwrap().apply(text), "[G](p -> <r>q); p |= <r>q & s");
    for text in ["p -> q", "s; (p -> q)", "s; p -> q <-> s", "s |= p -> q"] {
        assert_eq!(read(text).warnings(true), [], "{text}");
    }
    assert_eq!(read("s; p -> q").warnings(false), []);
}

#[test]
fn related_names_and_rules_that_apply_raise_no_warning() {
    for text in [
        "p & q & p' & task1 & task2 & task10 & req & res & red",
        "door_a & door_b & door & pedalL & pedalR & walk & talk & lock & unlock & active & inactive",
        "Go & Fail & Green & X1",
        "[G](a -> b); start; start -> <r>a",
        "[G](a -> b); strict_mode -> [G]!a",
        "p -> <r>q; <r>p",
        "-p\nq # why",
    ] {
        assert_eq!(read(text).warnings(false), [], "{text}");
    }
}

#[test]
fn no_example_or_lesson_raises_a_warning() {
    let blocks = lessons().iter().flat_map(|lesson| &lesson.body);
    let in_lessons = blocks.filter_map(|block| if let Block::Example(example) = block { Some(example) } else { None });
    for example in examples().iter().chain(in_lessons) {
        let valid = example.link.get("q").is_some_and(|question| question == "valid");
        assert_eq!(read(&example.formula).warnings(valid), [], "{}", example.title);
    }
    for lesson in lessons() {
        assert_eq!(read(&lesson.exercise.solution).warnings(false), [], "{}", lesson.id);
    }
}
