//! `mpnl check --models` and `mpnl review`.

use serde_json::{Value, json};

use crate::command_line::{file, mpnl};

const RULES: &str = "short: [G](leak -> len<=2)\n[G](leak -> len<=5)\n[G](leak & len>3 -> <r>bell)\n";

#[test]
fn models_are_listed_until_there_are_enough_or_no_more() {
    let ask = |count, formula| {
        mpnl(&["check", "-d", "finite", "--json", "--models", count, "-f", formula], "").json().remove(0)
    };
    let anchors = |answer: &Value| {
        Value::from_iter(answer["models"].as_array().unwrap().iter().map(|model| model["anchor"].clone()))
    };
    let all = ask("9", "len in [2,6]");
    assert_eq!((anchors(&all), &all["ending"]), (json!([[0, 2], [0, 6], [0, 4]]), &json!("no-more")));
    assert_eq!((&all["models"][0], &all["differences"][1]), (&all["model"], &json!("Here the anchor's length is 6.")));
    let some = ask("2", "len in [2,6]");
    assert_eq!((anchors(&some), &some["ending"]), (json!([[0, 2], [0, 6]]), &json!("enough")));
    let none = ask("2", "p & !p");
    assert_eq!((&none["verdict"], &none["models"], &none["ending"]), (&json!("unsat"), &json!([]), &json!("no-more")));
    assert!(mpnl(&["check", "--json", "-f", "p"], "").json()[0].get("models").is_none());
}

#[test]
fn a_reader_gets_each_model_with_its_difference() {
    let run = mpnl(&["check", "--from", "ltl", "-d", "finite", "--models", "9", "-f", "(a | b) & wX false"], "");
    assert_eq!((run.status, run.out.matches("the trace ends there").count()), (0, 3), "{}", run.out);
    assert!(
        run.out.contains("\nmodel 3. Here ") && run.out.ends_with("no more models: every other is like one of these\n")
    );
}

#[test]
fn a_review_names_lines_and_its_proofs_verify() {
    let run = mpnl(&["review", "-d", "nat", "--json", "-"], RULES);
    let answer = run.json().remove(0);
    let findings = answer["findings"].as_array().unwrap();
    let outline = Value::from_iter(
        findings.iter().map(|found| json!([found["kind"], found["line"], found["causes"][0]["label"]])),
    );
    assert_eq!((run.status, outline), (0, json!([["redundant", 2, "short"], ["never-fires", 3, "short"]])));
    for finding in findings {
        let (proof, formula) =
            (file("finding.json", finding["proof"].to_string()), finding["formula"].as_str().unwrap());
        assert_eq!(mpnl(&["verify", "-d", "nat", "--proof", proof, "-f", formula], "").status, 0);
    }
    let text = mpnl(&["review", "--proof", file("review.mpnl", RULES)], "").out;
    assert!(
        text.starts_with("review.mpnl:2: redundant: [G](leak -> len<=5)\n  It follows from `short`, so it can go.\n")
    );
    assert_eq!(text.matches("Contradiction.").count(), 2, "{text}");
    assert!(mpnl(&["review", "-f", "p"], "").out.starts_with("No findings in 1 rule"));
}

#[test]
fn a_limit_is_reported_as_unknown() {
    let run = mpnl(&["review", "--json", "-t", "0", "-"], RULES);
    let answer = run.json().remove(0);
    assert_eq!((run.status, &answer["findings"]), (3, &json!([])));
    assert_eq!(answer["unknown"][0], json!({"kind": "clash", "reason": "the time limit ran out"}));
    assert!(mpnl(&["review", "-t", "0", "-"], RULES).out.contains("unknown: It is unknown whether the rules clash"));
    let answer = mpnl(&["check", "--json", "--models", "3", "-t", "0", "-f", "<r>p"], "").json().remove(0);
    assert_eq!((&answer["ending"], &answer["ending_reason"]), (&json!("unknown"), &json!("the time limit ran out")));
}

#[test]
fn bad_input_is_refused() {
    for (arguments, cause) in [
        (&["check", "--models", "0", "-f", "p"][..], "--models"),
        (&["check", "--models", "many", "-f", "p"], "--models"),
        (&["check", "--models", "2", "--svg", "-f", "p"], "cannot be used with"),
        (&["review"], "required"),
        (&["review", "-d", "reals", "-f", "p"], "reals"),
        (&["review", "absent.mpnl"], "cannot read absent.mpnl"),
        (&["review", "-f", "p\n(q"], "<formula>:2:1"),
    ] {
        let run = mpnl(arguments, "");
        assert!(run.status == 2 && run.err.contains(cause), "{arguments:?}: {}", run.err);
    }
    assert_eq!(mpnl(&["review", "--json", "-f", "p &"], "").json()[0]["error"]["line"], 1);
}
