//! Events, states and activities: what they mean, what is refused, and what the explorers make of them.

use mpnl::syntax::{LetterKind, parse};
use mpnl::{Domain, Explorer, FindingKind, Interval, Language, Next, Notation, Options, Question, review};

use super::small::{all_labels, holds_on, is_inside};
use super::{assert_means, is_satisfiable, read};

#[test]
fn events_and_states_hold_only_on_points() {
    assert_means("event a, b\nstate on", "[G](a | b | on -> pi)");
    assert_means("event\nbeat; state & activity; event a: p", "event & beat & state & activity & p");
}

#[test]
fn a_state_has_exactly_one_value_at_each_point() {
    let one = "[G](s_x | s_y | s_z <-> pi); [G]!(s_x & s_y | s_x & s_z | s_y & s_z)";
    assert_means(
        "state s in {x, y, z}; s == x & <r>s != y & <l>s in {y, z}",
        &format!("{one}; s_x & <r>!s_y & <l>(s_y | s_z)"),
    );
    assert!(is_satisfiable(&read("state s in {1, 2}; s_1 & s = 2").formula, Domain::Nat));
    let parsed = read("state light in {red, green}; !(light = red)");
    assert_eq!(parsed.say(parsed.statements[1].id, Notation::Ascii, 99), "!(light = red)");
    assert_eq!(parsed.kind_of("light_red"), Some(&LetterKind::Value { state: "light".into(), value: "red".into() }));
    assert_eq!(parse(&parsed.to_text(Notation::Ascii)).unwrap().formula.to_string(), parsed.formula.to_string());
}

#[test]
fn the_intervals_of_an_activity_have_its_lengths_and_share_no_more_than_an_end() {
    for (last, shortest, longest) in [(3, 0, 3), (3, 1, 2), (4, 1, 4), (5, 2, 2), (5, 2, 5), (7, 4, 7)] {
        let formula = read(&format!("activity a lasts {shortest}..{longest}")).formula;
        let tried = if last == 3 { 0..=3 } else { shortest..=longest };
        for labels in all_labels(last, &[tried]) {
            let a = &labels.cells[0];
            let expected = a.iter().all(|&one| {
                (shortest..=longest).contains(&one.length()) && !a.iter().any(|&other| is_inside(other, one))
            });
            assert_eq!(
                holds_on(&formula, &labels, &[Interval { x: 0, y: 0 }]),
                [expected],
                "{shortest}..{longest} on {a:?}"
            );
        }
    }
}

#[test]
fn declarations_are_assumed_when_validity_is_asked() {
    for (text, language) in
        [("event a; [G](a -> len=0)", Language::Mpnl), ("state s in {x, y}; G H(s = x | s = y)", Language::Ltl)]
    {
        let question = Question::read(text, language, true).unwrap();
        assert!(question.warnings().is_empty() && !is_satisfiable(question.formula(), Domain::Int), "{text}");
    }
}

#[test]
fn a_faulty_declaration_gets_one_error_at_its_cause() {
    for (text, place, words) in [
        ("event a; state a", "a", "declared twice"),
        ("let a = p; event a", "a", "has a definition"),
        ("event a b", "b", "expected `;`"),
        ("activity job", "", "expected `lasts`"),
        ("activity job lasts 3..", "job lasts 3..", "no greatest length"),
        ("state s in {x, x}; s = x", "x}", "listed twice"),
        ("state light in {red, green}; light", "light", "has values"),
        ("state light in {red, green}; light = gren", "gren", "expected a value"),
        ("s; state s in {x, y}", "s", "before its values"),
        ("semantics strict; event a", "event", "strict semantics"),
        ("semantics strict; rises(a)", "rises", "strict semantics"),
        ("activity a lasts 2; disjoint(a, b)", "disjoint(a, b)", "second argument"),
        ("p |= q; event a", "event a", "follow `|=`"),
    ] {
        let errors = mpnl::syntax::read(text).unwrap_err();
        assert!(
            errors.len() == 1 && &text[errors[0].span.clone()] == place && errors[0].message.contains(words),
            "{text}: {errors:?}"
        );
    }
}

#[test]
fn help_and_warnings_lead_to_declarations() {
    assert!(parse("<during>p").unwrap_err().help.contains("throughout"));
    assert!(parse("<overlaps>p").unwrap_err().help.contains("disjoint"));
    assert!(Question::read("G(mode = idle)", Language::Ltl, false).unwrap_err()[0].help.contains("state mode in"));
    let text = "activity meeting, lunch lasts 30..90; exclusive(meeting, lunch)";
    assert!(read(text).warnings(false)[0].fix.as_ref().unwrap().apply(text).ends_with("; disjoint(meeting, lunch)"));
    assert_eq!(read("[G](a -> len in [2,5]); exclusive(a, b)").warnings(false).len(), 1);
    assert_eq!(read("event a, b; exclusive(a, b); exclusive(c, d)").warnings(false), []);
    assert!(read("event request; <r>requst").warnings(false)[0].message.contains("close to `request`"));
}

#[test]
fn a_review_says_nothing_of_what_a_declaration_stands_for() {
    let text = "event e, unused\nstate s in {x, y}\nactivity a, b lasts 2..40\ndisjoint(a, b)\n[G]!b\n[G](a -> len<=50)\n[G](e -> s = x)";
    let found = review(&Question::read(text, Language::Mpnl, false).unwrap(), Domain::Nat, &Options::default());
    let findings: Vec<_> = found.findings.iter().map(|finding| (finding.kind, finding.rule.line)).collect();
    assert_eq!((found.rules, findings), (4, vec![(FindingKind::Redundant, 4), (FindingKind::Redundant, 6)]));
}

#[test]
fn other_models_differ_in_what_the_user_wrote() {
    let question = Question::read("event e; activity a lasts 3..40; a & <r>e", Language::Mpnl, false).unwrap();
    let (mut explorer, mut differences) = (Explorer::new(&question, Domain::Finite), String::new());
    for _ in 0..8 {
        let Next::Model { difference, .. } = explorer.next_model(&Options::default()) else { panic!("there are more") };
        differences += &difference.unwrap_or_default();
    }
    assert!(differences.contains("every `a` lasts 40"), "{differences}");
    assert!(
        !["len", "branch", "is a point", "lasts 5.", "lasts 6."].iter().any(|word| differences.contains(word)),
        "{differences}"
    );
}
