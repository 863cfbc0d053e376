//! The core and its JavaScript API in a browser, where words have 32 bits and the stack is small.
#![cfg(all(target_arch = "wasm32", feature = "js"))]

use js_sys::{JSON, Object};
use mpnl::model::Domain;
use mpnl::playground::link::{Key, View};
use mpnl::web::api;
use serde_json::{Value, json};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_dedicated_worker);

fn to_js(value: &Value) -> JsValue {
    JSON::parse(&value.to_string()).unwrap()
}

fn from_js(value: &JsValue) -> Value {
    serde_json::from_str(&String::from(JSON::stringify(value).unwrap())).unwrap()
}

/// The answer, or the message of the error.
fn ask(formula: &str, options: Value) -> Result<Value, String> {
    let answer = api::decide(&JsValue::from(formula), Some(Object::from(to_js(&options))), None);
    answer
        .map(|answer| from_js(&answer))
        .map_err(|error| JsValue::from(error).unchecked_into::<js_sys::Error>().message().into())
}

fn verdict(formula: &str) -> Value {
    ask(formula, json!({})).unwrap()["verdict"].take()
}

#[wasm_bindgen_test]
fn the_textbook_is_decided_and_its_models_hold() {
    for line in include_str!("../corpus/textbook.tsv").lines().skip(1) {
        let [name, domain, expected, _, formula] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let answer = ask(formula, json!({"domain": domain})).unwrap();
        assert_eq!(answer["verdict"], expected, "{name} over {domain}");
        if expected == "sat" {
            assert_eq!(
                api::evaluate(&JsValue::from(formula), &to_js(&answer["model"])).ok(),
                Some(true),
                "{name} over {domain}"
            );
        }
    }
}

#[wasm_bindgen_test]
fn a_wide_formula_fits_the_stack() {
    let terms: Vec<_> = (0..10_000).map(|index| format!("p{index}")).collect();
    assert_eq!(verdict(&terms.join(" & ")), "sat");
    assert_eq!(verdict(&format!("{} & !p5000", terms.join(" & "))), "unsat");
}

#[wasm_bindgen_test]
fn a_deep_formula_fits_the_stack() {
    const DEPTH: usize = 4000;
    let nested =
        |opening: &dyn Fn(usize) -> String| (0..DEPTH).map(opening).collect::<String>() + "q" + &")".repeat(DEPTH);
    let formulas = [
        nested(&|_| "!(".into()),
        nested(&|_| "<r>(".into()),
        nested(&|index| format!("p{index} <-> (")),
        nested(&|index| format!("p{index} {} (", ["&", "|"][index % 2])),
    ];
    for formula in formulas {
        assert_eq!(verdict(&formula), "sat", "{}", &formula[..20]);
        assert!(api::format(&JsValue::from(&formula), &"latex".into(), None).is_ok_and(|latex| latex.contains('q')));
    }
}

#[wasm_bindgen_test]
fn past_a_limit_the_refusal_names_it() {
    let too_deep = ask(&("(".repeat(200_000) + "p" + &")".repeat(200_000)), json!({})).unwrap_err();
    assert!(too_deep.contains("nest") || too_deep.contains("deep"), "{too_deep}");
    assert_eq!(ask("<r>p & <l>q", json!({"timeout": 0})).unwrap()["limit"], "time");
    assert_eq!(ask("<r>p & <l>q", json!({"memory": 0})).unwrap()["limit"], "memory");
}

#[wasm_bindgen_test]
fn constants_are_not_cut_to_32_bits() {
    assert_eq!(verdict("len=4294967297 & len<2"), "unsat");
}

#[wasm_bindgen_test]
fn bad_options_are_named() {
    for (options, cause) in [
        (json!({"domain": "real"}), "real"),
        (json!({"timeout": -1}), "timeout"),
        (json!({"minPoints": "many"}), "minPoints"),
        (json!({"domian": "nat"}), "domian"),
    ] {
        let message = ask("p", options).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

#[wasm_bindgen_test]
fn a_clash_is_placed_in_utf16() {
    let clash = from_js(&api::clash(&JsValue::from("𝔮; p; ¬p"), None).unwrap());
    let statements = json!([{"start": 4, "end": 5, "text": "p"}, {"start": 7, "end": 9, "text": "¬p"}]);
    assert_eq!(clash, json!({"minimal": true, "statements": statements}));
    assert!(api::clash(&JsValue::from("p; q"), None).unwrap().is_null());
}

#[wasm_bindgen_test]
fn a_question_gets_one_of_three_answers() {
    let entailment = |text| ask(text, json!({})).unwrap()["entailment"].take();
    assert_eq!(entailment("[G](p -> <r>q); p |= <r>q"), "follows");
    assert_eq!(entailment("p; !p |= q"), "vacuous");
    let answer = ask("<r 2>p |= [G]!p", json!({})).unwrap();
    assert_eq!([&answer["entailment"], &answer["valid"]], [&json!("does-not-follow"), &json!(false)]);
    assert_eq!(answer["failure"]["text"], "p");
}

#[wasm_bindgen_test]
fn ltl_is_read_over_the_naturals_and_answered_with_a_trace() {
    let answer = ask("p & X G !p", json!({"from": "ltl"})).unwrap();
    assert_eq!(answer["model"]["domain"], "nat");
    assert_eq!(answer["trace"]["steps"][0], json!({"from": 0, "to": 0, "letters": ["p"]}));
    let options = Some(Object::from(to_js(&json!({"from": "ltl"}))));
    assert!(api::format(&JsValue::from("F p"), &"ascii".into(), options).is_ok_and(|text| text.contains("let F(a)")));
}

#[wasm_bindgen_test]
fn errors_and_warnings_are_placed_in_utf16() {
    let diagnosis = from_js(&api::diagnose(&JsValue::from("𝔮 & <B>p;\nq @ r"), None).unwrap());
    let starts: Vec<_> = diagnosis["errors"].as_array().unwrap().iter().map(|error| &error["start"]).collect();
    assert_eq!(starts, [5, 13]);
    let fix = &ask("𝔮 & grant & <r>grant & !grnat", json!({})).unwrap()["warnings"][0]["fix"];
    assert_eq!(fix, &json!({"start": 25, "end": 30, "replacement": "grant"}));
}

#[wasm_bindgen_test]
fn a_long_link_comes_back() {
    let formula = "[G](p -> <r>q);\n".repeat(5000);
    assert_eq!(View::decode(&View::of(&formula, Domain::Nat).encode()).view.get(Key::Formula), formula);
}

#[wasm_bindgen_test]
fn models_reviews_and_completions_come_as_objects() {
    let options = |value: Value| Some(Object::from(to_js(&value)));
    let answer = ask("len in [2,6]", json!({"domain": "finite", "models": 9})).unwrap();
    assert_eq!((&answer["models"][1]["anchor"], &answer["ending"]), (&json!([0, 6]), &json!("no-more")));
    assert!(ask("p", json!({"models": 0})).unwrap_err().contains("bad option models"));

    let review = from_js(&api::review(&JsValue::from("□ᵣ𝔭\n[r](𝔭 | q)"), None, None).ok().unwrap());
    let finding = &review["findings"][0];
    assert_eq!(json!([finding["kind"], finding["line"], finding["start"]]), json!(["redundant", 2, 5]));
    let verified = api::verify(&to_js(&finding["formula"]), &to_js(&finding["proof"]), None).ok().unwrap();
    assert_eq!(from_js(&verified), json!({"accepted": true}));
    assert!(api::review(&JsValue::from("p"), options(json!({"valid": true})), None).is_err());

    let complete = |pins: Value| {
        let drawing = to_js(&json!({"anchor": [-2, 0], "pins": pins}));
        api::complete(&JsValue::from("[G](p -> <r 3>q)"), &drawing, options(json!({"domain": "int"})), None)
            .ok()
            .map(|done| from_js(&done))
    };
    let cause = json!({"letter": "p", "interval": [-5, -4], "value": true});
    let model = complete(json!([cause])).unwrap()["model"].take();
    assert_eq!((&model["anchor"], &model["letters"]["q"]), (&json!([-2, 0]), &json!([[-4, -1, -1]])));
    assert_eq!(
        complete(json!([cause, {"letter": "q", "interval": [-4, -1], "value": false}])).unwrap()["pins"],
        json!([0, 1])
    );
    assert_eq!(complete(json!([{"letter": "p", "interval": [0.5, 1], "value": true}])), None);
}

#[wasm_bindgen_test]
fn an_argument_of_the_wrong_type_is_named() {
    let message = |error| String::from(JsValue::from(error).unchecked_into::<js_sys::Error>().message());
    let formula = &JsValue::from("p");
    for wrong in [json!(5), json!(null), json!({}), json!(["p"]), json!(true)].map(|value| to_js(&value)) {
        let errors = [
            api::decide(&wrong, None, None).err(),
            api::clash(&wrong, None).err(),
            api::review(&wrong, None, None).err(),
            api::complete(&wrong, &wrong, None, None).err(),
            api::diagnose(&wrong, None).err(),
            api::evaluate(&wrong, &wrong).err(),
            api::verify(&wrong, &wrong, None).err(),
            api::format(&wrong, &"ascii".into(), None).err(),
        ];
        assert!(errors.into_iter().all(|error| message(error.unwrap()).starts_with("the formula must be a string")));
        assert!(message(api::format(formula, &wrong, None).unwrap_err()).starts_with("the notation must be a string"));
    }
    let number = || JsValue::from(5);
    assert!(message(api::decide(formula, Some(number().unchecked_into()), None).unwrap_err()).contains("an object"));
    assert!(message(api::decide(formula, None, Some(number().unchecked_into())).unwrap_err()).contains("a function"));
}

#[wasm_bindgen_test]
fn a_bound_and_a_comparison_are_part_of_the_answer() {
    let text = "event a, b; responds(a, b, 3) |= responds(a, b, ?)";
    let answer = ask(text, json!({"proof": true})).unwrap();
    assert_eq!(answer["bound"], json!({"least": 3}));
    assert_eq!(from_js(&api::verify(&text.into(), &to_js(&answer), None).ok().unwrap())["accepted"], true);
    assert_eq!(ask("p & q <-> p", json!({"valid": true})).unwrap()["comparison"], "left-stronger");
}
