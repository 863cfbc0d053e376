//! Models laid over each other, in one frame or as layers.

use fastrand::Rng;
use mpnl::limits::Meter;
use mpnl::model::{Domain, Edit, Interval, Model, holds};
use mpnl::syntax::Formula;

use crate::support::formulas::random_formula;
use crate::support::models::random_model;
use crate::support::seeds;

const CLOCKS: &str = include_str!("../../golden/models/layers.json");

/// Two random models with one anchor, of which each has a letter of its own and one that they share.
fn random_pair(rng: &mut Rng, domain: Domain) -> Vec<Model> {
    let mut anchored = |letters: [&str; 2]| {
        let model = random_model(rng, domain, 9, &letters);
        model.anchored_at(Interval { x: 0, y: 1 }).map(|anchored| (anchored, model))
    };
    let pair = [["p", "s"], ["q", "s"]].map(|letters| anchored(letters).expect("the models are small"));
    for (anchored, model) in &pair {
        assert!(cells(domain).all(|cell| anchored.letter_holds("s", cell) == model.letter_holds("s", cell)));
    }
    pair.map(|(anchored, _)| anchored).into()
}

fn cells(domain: Domain) -> impl Iterator<Item = Interval> {
    (if domain == Domain::Int { -70 } else { 0 }..70).flat_map(|x| (x..70).map(move |y| Interval { x, y }))
}

#[test]
fn an_overlay_has_the_letters_of_its_models_on_every_interval() {
    for seed in seeds(150) {
        let (rng, domain) = (&mut Rng::with_seed(seed), [Domain::Nat, Domain::Int][seed as usize % 2]);
        let pair = random_pair(rng, domain);
        let layered = Model::layered(pair.clone()).unwrap();
        let flat = layered.flattened(|_| true).expect("small periods have a small multiple");
        for (cell, name) in cells(domain).flat_map(|cell| ["p", "q", "s"].map(|name| (cell, name))) {
            let expected = pair.iter().any(|model| model.letter_holds(name, cell));
            let found = [&layered, &*flat].map(|model| model.letter_holds(name, cell));
            assert_eq!(found, [expected; 2], "seed {seed}: {name} on {cell}");
        }
        for _ in 0..8 {
            let formula = random_formula(rng, 12, &["p", "q", "s"], &[0, 1, 3, 7]);
            let [by_layers, at_once] = [&layered, &*flat].map(|model| holds(&formula, model, &Meter::unlimited()));
            assert_eq!(by_layers, at_once, "seed {seed}: {formula}");
        }
        assert_eq!(Model::from_json(&layered.to_json()).as_ref(), Ok(&layered));
        assert_eq!(serde_json::from_str::<Model>(&serde_json::to_string(&layered).unwrap()).unwrap(), layered);
    }
}

#[test]
fn the_golden_file_keeps_its_text_and_its_meaning() {
    let model = Model::from_json(CLOCKS).unwrap();
    assert_eq!(model.to_json(), CLOCKS.replace("\r\n", "\n"));
    let truth = |text: &str| holds(&text.parse::<Formula>().unwrap(), &model, &Meter::unlimited());
    assert_eq!(truth("a & b & [G](a -> <r 1000000007><r>a) & [G](b -> <r 1000000009><r>b)"), Ok(true));
    assert_eq!(truth("a & <r 1000000007><r>b"), Ok(false));
    assert!(truth("[G](a -> <r><r>b)").is_err(), "the two clocks fit no common frame");
    assert!(model.edited(&Edit::AddPoint).is_err());
}

#[test]
fn layers_that_disagree_are_refused() {
    let second = CLOCKS.rfind("\"format\": 2").unwrap();
    let with = |from: &str, to: &str| CLOCKS[..second].to_owned() + &CLOCKS[second..].replacen(from, to, 1);
    for (text, reason) in [
        (with("\"anchor\": [0, 0]", "\"anchor\": [0, 1]"), "layer 2 has the anchor [0,1]"),
        (with("\"format\": 2", "\"format\": 3"), "in layer 2, a layer must have format 1 or 2"),
        (with("\"nat\"", "\"int\""), "in layer 2, it must have the model's domain"),
        (with("\"cut\": 1000000009", "\"cut\": 5"), "in layer 2, the future cut is 5"),
        (r#"{"format": 3, "domain": "nat", "layers": []}"#.to_owned(), "needs a layer"),
    ] {
        let error = Model::from_json(&text).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}
