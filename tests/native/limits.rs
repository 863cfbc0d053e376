//! Input at the limits works on a small stack, and input past them is refused with the reason.

use mpnl::decide::{EngineKind, clash, decide_with_engines};
use mpnl::syntax::{MAX_NESTING, MAX_TEXT_BYTES, highlight, parse};
use mpnl::translate::{first_order, reduce};
use mpnl::{Answer, Domain, Formula, Options, Reason, decide};

use crate::support::formulas::assert_round_trips;

/// Half of what wasm32 has.
const STACK_BYTES: usize = 512 << 10;

/// Parses, prints, translates and decides the text.
fn assert_works(text: String, is_satisfiable: bool) {
    let work = move || {
        let formula: Formula = text.parse().unwrap();
        assert_round_trips(&formula);
        assert!(!highlight(&text).is_empty());
        assert!(reduce::into_integers(&formula, Domain::Nat).node_count() >= formula.node_count());
        assert!(first_order::reading(&formula).clauses.len() < 10 * formula.node_count());
        let mut options = Options::default();
        // Only a blow-up would come near this.
        options.time = Some(std::time::Duration::from_secs(120));
        match decide(&formula, Domain::Int, &options) {
            Answer::Sat(_) => assert!(is_satisfiable),
            Answer::Unsat(_) => assert!(!is_satisfiable),
            Answer::Unknown(reason) => panic!("{reason}"),
        }
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap().join().unwrap();
}

fn joined(count: usize, term: impl Fn(usize) -> String, separator: &str) -> String {
    (0..count).map(term).collect::<Vec<_>>().join(separator)
}

fn refusal(text: &str) -> String {
    parse(text).map(drop).unwrap_err().message
}

#[test]
fn ten_thousand_flat_terms() {
    assert_works(joined(10_000, |n| format!("p{n}"), " & "), true);
    assert_works(joined(10_000, |n| format!("p{n} -> p{}", n + 1), ";") + "; p0; !p10000", false);
    assert_works(joined(10_000, |n| format!("p{n}"), " | "), true);
}

#[test]
fn brackets_and_negations_at_the_limit() {
    assert_works("(".repeat(MAX_NESTING) + "p" + &")".repeat(MAX_NESTING), true);
    assert_works("!".repeat(MAX_NESTING) + "true", true);
}

#[test]
fn modalities_at_the_limit() {
    assert_works("<r>".repeat(MAX_NESTING) + "p", true);
    assert_works("[l]<r>".repeat(MAX_NESTING / 2) + "p", true);
}

#[test]
fn connectives_at_the_limit() {
    assert_works(joined(MAX_NESTING + 1, |n| format!("p{n}"), " -> "), true);
    let alternating = joined(MAX_NESTING, |n| format!("(p{n} {}", ["&", "|"][n % 2]), " ");
    assert_works(alternating + " q" + &")".repeat(MAX_NESTING), true);
}

#[test]
fn nested_equivalences_do_not_blow_up() {
    assert_round_trips(&joined(MAX_NESTING + 1, |n| format!("p{n}"), " <-> ").parse().unwrap());
    assert_works(joined(100, |n| format!("p{n}"), " <-> "), true);
    assert_works(joined(MAX_NESTING, |_| "p".into(), " <-> "), true);
    assert_works(joined(60, |n| format!("<r>(p{n} <-> "), "") + "q" + &")".repeat(60), true);
}

#[test]
fn nested_definitions_do_not_blow_up() {
    let doubling = |levels: usize, body: &str| {
        let definition = |n| format!("let a{} = {};", n + 1, body.replace('a', &format!("a{n}")));
        joined(levels, definition, "") + &format!("a{levels}")
    };
    assert_works(doubling(2_000, "a & a") + "; !a0", false);
    assert_works(doubling(2_000, "(a | p) & (a | q)"), true);
    assert_works(doubling(100, "<r>a & <l>a"), true);
    assert!(refusal(&doubling(MAX_NESTING + 1, "a & a")).contains("nested deeper"));
}

#[test]
fn past_a_limit_the_refusal_names_it() {
    for opener in ["(", "!", "<r>", "p -> ", "p <-> "] {
        assert!(refusal(&(opener.repeat(MAX_NESTING + 1) + "p")).contains("limit of 10000"), "{opener}");
    }
    assert!(refusal(&"p".repeat(MAX_TEXT_BYTES + 1)).contains("limit of 4 MiB"));
    assert!(parse("len < 1000000000000").is_ok());
    for constant in ["1000000000001", "18446744073709551617", "10^99999999999", "9e99"] {
        assert!(refusal(&format!("len < {constant}")).contains("limit of 10^12"), "{constant}");
    }
    for opener in ["(", "!", "forall x ", "true -> ", "true <-> "] {
        let error = first_order::parse(&(opener.repeat(100_000) + "true")).unwrap_err();
        assert!(error.message.contains("nested deeper"), "{opener}");
    }
}

#[test]
fn a_model_too_large_to_store_says_so() {
    // Only a model with a letter on every second one of 10^12 points will do, and the order ends.
    let text = "pi & p & <r>len=10^12; [G](p -> [r](len=2 -> <r>(pi & p)) & [r](len=1 -> [r]!p))";
    let answer = decide_with_engines(&text.parse().unwrap(), Domain::Finite, &[EngineKind::Finder], u64::MAX);
    assert_eq!(answer, Answer::Unknown(Reason::ModelTooLarge));
}

#[test]
fn with_no_time_left_no_large_input_is_searched() {
    let mut options = Options::default();
    options.time = Some(std::time::Duration::ZERO);
    let parsed = parse(&joined(5_000, |n| format!("[G](p{n} -> <r>(len={n} & p{}))", n + 1), ";")).unwrap();
    assert_eq!(decide(&parsed.formula, Domain::Int, &options), Answer::Unknown(Reason::Time));
    let parts: Vec<_> = parsed.parts.iter().map(|part| part.id).collect();
    assert!(!clash(&parsed.formula, &parts, Domain::Int, &options).minimal);
}
