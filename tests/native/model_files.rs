//! The model format: files that must keep their meaning for good, and files that must be refused clearly.

use fastrand::Rng;
use mpnl::limits::Meter;
use mpnl::model::{Domain, MAX_POINTS, Model, Run, holds};
use mpnl::syntax::parse;
use serde_json::{Value, json};

use crate::support::models::random_model;

const INT: &str = include_str!("../golden/models/int.json");

/// Each file with a formula that pins down its letters, unrolled ones included.
const GOLDEN: [(&str, &str); 3] = [
    (
        include_str!("../golden/models/finite.json"),
        "req & len=2 & [l]pi & [r](ack <-> !pi) & <r>len=2 & [r]len<3 & [G](req -> <r>ack)",
    ),
    (
        include_str!("../golden/models/nat.json"),
        "even & [G](even -> pi) & [G](len=1 -> (<l>even <-> !<r>even)) & [G](since <-> len>0 & !<l>even & !<r>even)",
    ),
    (
        INT,
        "p & <l>(pi & <r>(len=1000 & p) & [r](len=1001 -> !p)) & <r>(len=1 & <r><l>(len=1000 & q))
         & <l>(len=1000 & <l>(pi & <r>(len=1 & q) & <r>(len=1003 & q) & [r](q -> len=1 | len=1003)))",
    ),
];

#[test]
fn golden_files_keep_their_text_and_their_meaning() {
    for (text, formula) in GOLDEN {
        let model = Model::from_json(text).unwrap();
        assert_eq!(model.to_json(), text.replace("\r\n", "\n"));
        assert_eq!(holds(&parse(formula).unwrap().formula, &model, &Meter::unlimited()), Ok(true), "{formula}");
    }
}

#[test]
fn every_model_reads_back_from_both_of_its_texts() {
    for seed in 0..150 {
        let model = random_model(&mut Rng::with_seed(seed), Domain::ALL[seed as usize % 3], 9, &["p", "\"é\\"]);
        let compact = serde_json::to_string(&model).unwrap();
        assert_eq!(Model::from_json(&model.to_json()).as_ref(), Ok(&model));
        assert_eq!(serde_json::from_str::<Model>(&compact).unwrap(), model);
        assert_eq!(Model::from_json(&format!(r#"{{"verdict": "sat", "model": {compact}}}"#)), Ok(model));
    }
}

fn with(key: &str, value: Value) -> String {
    let mut file: Value = serde_json::from_str(INT).unwrap();
    file[key] = value;
    file.to_string()
}

#[test]
fn runs_may_come_in_any_order_and_unknown_keys_are_ignored() {
    let model =
        Model::from_json(&with("letters", json!({"p": [[0, 3, 4], [-1, 0, 0], [0, 1, 2], [0, 2, 3]]}))).unwrap();
    assert_eq!(model.letters["p"], [Run { x: -1, first: 0, last: 0 }, Run { x: 0, first: 1, last: 4 }]);
    assert_eq!(Model::from_json(&with("note", json!(["anything"]))), Model::from_json(INT));
}

#[test]
fn whole_numbers_may_have_a_decimal_point() {
    let text = r#"{"format": 1.0, "domain": "nat", "from": -0.0, "to": 1e1, "anchor": [0.0, 2.0],
        "future": {"period": 2.00, "cut": 3.0}, "letters": {"p": [[0.0, 2.0, 4.0]]}}"#;
    let plain = text.replace("-0.0", "0").replace("1e1", "10").replace(".00", "").replace(".0", "");
    assert_eq!(Model::from_json(text).unwrap(), Model::from_json(&plain).unwrap());
    assert!(Model::from_json(&text.replace("1e1", "1e300")).unwrap_err().to_string().contains("too large"));
}

#[test]
fn a_refusal_names_the_cause() {
    for (text, cause) in [
        (String::new(), "is empty"),
        ("<r>p".into(), "should be JSON"),
        (INT[..60].into(), "cut short"),
        (INT.replace("\"to\": 5,", "\"to\": 5"), "line 6"),
        (INT.replace("\"letters\"", "\"letter\""), "missing field `letters`"),
        (INT.replace("\"q\"", "\"p\""), "\"p\" is listed twice"),
        (r#"{"verdict": "unsat"}"#.into(), "has no model"),
        (r#"{"format": 4, "points": []}"#.into(), "has format 4"),
        (with("domain", json!("real")), "expected one of `finite`, `nat`, `int`"),
        (with("domain", json!("nat")), "has no \"past\" loop"),
        (with("past", Value::Null), "needs a \"past\" loop"),
        (with("to", json!(-3)), "needs a point"),
        (with("to", json!(MAX_POINTS)), "the limit is 1000000"),
        (with("to", json!(i64::MAX)), "must lie within"),
        (with("from", json!(i64::MIN)), "must lie within"),
        (with("to", json!(5.5)), "a whole number"),
        (with("anchor", json!([2, 0])), "the anchor [2,0]"),
        (with("anchor", json!([0])), "an interval [x, y]"),
        (with("letters", json!({"p": [[0, 2]]})), "a run [x, y1, y2]"),
        (with("letters", json!({"p": [[0, 2, i64::MAX]]})), "of letter \"p\""),
        (with("future", json!(2)), "\"period\""),
        (with("future", json!({"period": 0, "cut": 3})), "at least 1"),
        (with("future", json!({"period": i64::MAX, "cut": 3})), "only 8 points"),
        (with("future", json!({"period": 5, "cut": 3})), "needs at least 10 stored points"),
        (with("future", json!({"period": 2, "cut": 5})), "between 0 and 4"),
        (with("past", json!({"period": 1, "cut": i64::MIN})), "between -2 and 3"),
    ] {
        let message = Model::from_json(&text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message:?} should say {cause:?}");
    }
}
