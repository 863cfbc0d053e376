//! `mpnl check --proof` and `mpnl verify`.

use serde_json::json;

use crate::command_line::{file, mpnl};

const ENDLESS: &str = "[G]<r>!pi";

#[test]
fn a_proof_is_written_and_verified() {
    let answer = mpnl(&["check", "--proof", "--json", "-d", "finite", "-"], ENDLESS);
    let report = &answer.json()[0];
    assert_eq!((&report["proof"]["format"], &report["explanation"][1]["needs"]), (&json!(1), &json!("last-point")));
    for path in [file("answer.json", &answer.out), file("proof.json", report["proof"].to_string())] {
        let accepted = mpnl(&["verify", "--proof", path, "-d", "finite", "-"], ENDLESS);
        assert_eq!((accepted.status, &*accepted.out), (0, "accepted: the formula has no model\n"));
    }

    let moved = file("moved.json", report["proof"].to_string().replace("finite", "nat"));
    let rejected = mpnl(&["verify", "--proof", moved, "-d", "nat", "--json", "-"], ENDLESS);
    assert_eq!((rejected.status, &rejected.json()[0]["accepted"]), (1, &json!(false)));
    assert!(
        rejected.json()[0]["reason"].as_str().unwrap().starts_with(&format!("step {} (", rejected.json()[0]["step"]))
    );

    let unreadable = mpnl(&["verify", "--proof", file("cut.json", &answer.out[..60]), "-"], ENDLESS);
    assert!(unreadable.status == 2 && unreadable.err.contains("cannot read cut.json: this is not a proof"));
}

#[test]
fn a_proof_of_validity_is_none_of_unsatisfiability() {
    let law = "p -> [r]<l>p";
    let path = file("law.json", mpnl(&["check", "--proof", "--valid", "--json", "-"], law).out);
    assert_eq!(mpnl(&["verify", "--valid", "--proof", path, "-"], law).status, 0);
    assert_eq!(mpnl(&["verify", "--proof", path, "-"], law).status, 1);
    assert!(
        mpnl(&["check", "--proof", "--valid", "-"], law).out.contains("\n1. Suppose that the formula fails on [a,b].")
    );
    assert!(mpnl(&["check", "--proof", "--valid", "--svg", "-"], law).out.starts_with("<svg"));
}

#[test]
fn only_a_refutation_that_is_asked_for_one_has_a_proof() {
    assert!(mpnl(&["check", "--json", "-"], "p & !p").json()[0].get("proof").is_none());
    assert!(mpnl(&["check", "--proof", "--json", "-"], "p").json()[0].get("proof").is_none());
}

#[test]
fn a_verdict_without_a_proof_says_why() {
    // The normal form sees at once what the prover needs a step for each letter to see.
    let text = format!("<r>({}!p0)", (0..3_000).map(|n| format!("p{n} & ")).collect::<String>());
    let answer = mpnl(&["check", "--proof", "--json", "--memory", "1", "-"], &text);
    let report = &answer.json()[0];
    assert_eq!((answer.status, &report["verdict"], &report["proof"]), (0, &json!("unsat"), &json!(null)));
    assert_eq!(report["reason"], "no proof was found within the memory limit");
}
