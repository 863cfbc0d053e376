//! LTL as other tools write it: what is read, what gets a warning, and whose lines and words the answers use.

use mpnl::{Answer, Domain, Explorer, FindingKind, Language, Next, Options, Question, decide, review};

use super::is_satisfiable;
use crate::command_line::mpnl;

fn read(text: &str) -> Question {
    Question::read(text, Language::Ltl, false).unwrap_or_else(|errors| panic!("{text}: {errors:?}"))
}

#[test]
fn the_spellings_of_other_tools_are_read() {
    for (text, plain) in [
        ("always (a -> eventually b)", "G(a -> F b)"),
        ("ALWAYS next a; globally finally[1,2] b; G once historically !a", "G X a; G F[1,2] b; G O H !a"),
        ("a until b; a unless b; a releases b; G(a since b)\nc\nuntil d", "a U b; a W b; a R b; G(a S b); c U d"),
        ("a & b ~> c | d", "G(a & b -> F(c | d))"),
        ("LTLSPEC G a\nLTLSPEC NAME live := F b;", "G a; live: F b"),
        ("F(0,5] a; G(1,4) b; G O[:10] a; F[2:] b; F[..3) a", "F[1,5] a; G[2,3] b; G O[0,10] a; F[2,inf) b; F[0,2] a"),
        ("X[!] a; X[3!] b", "X a; X[3] b"),
        ("\"a\" U a & \"valve.open\" & valve.open", "a U a & valve.open & valve.open"),
        ("let n = 5; let soon(a, k) = F[0,k] a; soon(p, 2*n + 1); X[n] p; G<=n p", "F[0,11] p; X[5] p; G[0,5] p"),
        ("G[0,05] a; G[1 & a]; F(0); (F[2:5] a; b)", "G[0,5] a; G(true & a); F false; F[2,5] a & b"),
    ] {
        assert_eq!(read(text).formula().to_string(), read(plain).formula().to_string(), "{text}");
        assert_eq!(read(text).warnings(), [], "{text}");
    }
}

#[test]
fn no_word_is_reserved() {
    for (text, letters) in [
        ("always U next & until\nlet\nevent U state", "always next until let event state"),
        ("G(eventually -> once) & LTLSPEC; every; release\nsince", "eventually once LTLSPEC every release since"),
        ("r[0] & !r[1] & R[2] & a[1].b & r_0", "r[0] r[1] R[2] a[1].b r_0"),
        ("\"x > 3\" & !\"x >= 3\" & \"G\" & \"true\" & \"# 1\"", "\"x > 3\" \"x >= 3\" \"G\" \"true\" \"# 1\""),
    ] {
        let question = read(text);
        let Answer::Sat(model) = decide(question.formula(), Domain::Nat, &Options::default()) else { panic!("{text}") };
        assert_eq!(question.trace(&model).unwrap().letters.join(" "), letters);
        assert!(mpnl::syntax::parse(question.translation().unwrap()).is_ok(), "{text}");
    }
}

#[test]
fn what_other_tools_read_differently_gets_a_warning_with_a_fix() {
    for (text, fixed) in [
        ("Ga -> Fa", "G a -> F a"),
        ("GFp0 & XXreq & G Hp0 & p0", "GF p0 & XX req & G H p0 & p0"),
        ("aUb | aWGb | FReady & Ready", "a U b | a W G b | F Ready & Ready"),
        ("G a\n-- G !b\nF b", "G a\n# G !b\nF b"),
        ("LAST V p | !tt | ff", "wX false V p | !true | false"),
        ("H(a -> b); b -> O a", "G(a -> b); G(b -> O a)"),
        ("G req -> F ack; req", "G(req -> F ack); req"),
        ("G x; req -> F ack", "G x; G(req -> F ack)"),
        ("a -> b <-> c", "(a -> b) <-> c"),
        ("a <-> b -> c", "a <-> (b -> c)"),
        ("a | b xor c", "(a | b) xor c"),
        ("a U b U c", "a U (b U c)"),
        ("a -> b ~> c", "a -> (b ~> c)"),
        ("X[!] a & X b", "X[!] a & wX b"),
        ("LTLSPEC\n  G a", "LTLSPEC G a"),
        ("always\na", "always a"),
    ] {
        let mut now = text.to_owned();
        while let Some(warning) = read(&now).warnings().first() {
            now = warning.fix.as_ref().unwrap_or_else(|| panic!("{now}: {warning}")).apply(&now);
        }
        assert_eq!(now, fixed);
    }
    assert!(read("- G a\n- G b").warnings()[0].message.contains("dash"));
    assert!(is_satisfiable(read("Ga & !a & !tt").formula(), Domain::Nat));
}

#[test]
fn ordinary_texts_get_no_warning() {
    for text in [
        "G(Gas -> F Fan); Gas & Open & Go & Hot & F1",
        "G(\"Ga\" -> F isUp); state last; F last",
        "G a -> F a",
        "G(a -> O b); (a -> b) <-> c; (a U b) U c; a | (b xor c); Z false; --a",
    ] {
        assert_eq!(read(text).warnings(), [], "{text}");
    }
}

#[test]
fn the_fix_of_an_error_keeps_the_meaning() {
    for (text, fixed) in [("a Ub", "a U b"), ("aU(b)", "a U(b)"), ("G a -- it's a rule", "G a # it's a rule")] {
        assert_eq!(Question::read(text, Language::Ltl, false).unwrap_err()[0].fix.as_ref().unwrap().apply(text), fixed);
    }
    assert!(!mpnl::syntax::parse("\"x > 3\"").unwrap_err().help.contains("remove"));
}

#[test]
fn a_proof_cites_the_lines_and_operators_of_the_text() {
    for (text, lines) in
        [("F a\nG !a", 2), ("a U b |= F b", 1), ("x\np U[1,2] q\nG[1,3] !q", 3), ("a R b\nF !b & G !a", 2)]
    {
        let answer = mpnl(&["check", "--from", "ltl", "--proof", "--json", "-"], text).json().remove(0);
        for step in answer["explanation"].as_array().into_iter().flatten() {
            assert!(step["line"].as_u64().is_none_or(|line| (1..=lines).contains(&line)), "{text}: {step}");
            assert!(
                !["until_", "_in(", "no_first"].iter().any(|word| step.to_string().contains(word)),
                "{text}: {step}"
            );
        }
        assert_eq!(answer["verdict"], "unsat");
    }
    let answer = mpnl(&["check", "--from", "ltl", "--proof", "--json", "-"], "F a\nG c\nG !a").json().remove(0);
    assert_eq!(answer["rules"], serde_json::json!(["line 1", "line 3"]));
}

#[test]
fn the_wait_of_an_until_is_a_choice() {
    let question = read("true U[2,6] q; G(q -> X G !q)");
    let (mut explorer, mut steps) = (Explorer::new(&question, Domain::Nat), Vec::new());
    while let Next::Model { model, .. } = explorer.next_model(&Options::default()) {
        steps.extend(
            question.trace(&model).unwrap().steps.iter().find(|step| !step.letters.is_empty()).map(|step| step.from),
        );
    }
    assert!(steps.len() == 3 && steps.contains(&2) && steps.contains(&6), "{steps:?}");
}

#[test]
fn a_review_takes_each_statement_as_one_rule() {
    let found = review(&read("p & q\np\nG((a U b) -> c); G !b"), Domain::Nat, &Options::default());
    let idle = found.findings.iter().find(|finding| finding.kind == FindingKind::NeverFires).unwrap();
    assert!(idle.message.contains("premise `a U b`"), "{}", idle.message);
    assert_eq!((found.rules, found.findings[0].rule.line), (4, 2));
}

#[test]
fn mission_time_ltl_says_when_finite_traces_have_another_verdict() {
    let warnings = |text, domain| {
        mpnl(&["check", "--from", "mltl", "-d", domain, "--json", "-"], text).json()[0]["warnings"].to_string()
    };
    assert!(warnings("G[2,5] a & G[2,5] !a", "nat").contains("this is satisfiable"));
    assert!(warnings("G X a", "nat").contains("this is unsatisfiable"));
    assert_eq!([warnings("G[2,5] false", "finite"), warnings("F[0,2] a & G[0,2] !a", "nat")], ["null"; 2]);
}
