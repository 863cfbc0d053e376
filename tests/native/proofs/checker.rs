//! The checker accepts the stored proofs, and nothing that is false.

use std::collections::BTreeSet;

use fastrand::Rng;
use mpnl::proof::{Name, Point, Step};
use mpnl::{Answer, Domain, Options, Proof, decide, verify};
use serde_json::{Value, json};

use super::{TIGHT, formula, proof_of, refutable, with_constant};
use crate::support::seeds;

fn golden(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/golden/proofs/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn rejection(proof: &Proof, text: &str) -> String {
    verify(proof, &formula(text), proof.domain()).unwrap_err().to_string()
}

#[test]
fn the_stored_proofs_of_format_1_are_accepted_and_use_every_rule() {
    let mut rules = BTreeSet::new();
    for (name, domain, text, constant) in TIGHT {
        let proof = Proof::from_json(&golden(name)).unwrap();
        assert_eq!(verify(&proof, &formula(&with_constant(text, constant)), domain), Ok(()), "{name}");
        assert_eq!(proof.to_json(), golden(name).trim_end());
        rules.extend(proof.steps.iter().map(Step::rule));
    }
    assert_eq!(rules.len(), 12, "{rules:?}");
}

#[test]
fn a_rejection_names_the_step_and_the_cause() {
    let text = "<r>(len<=5 & ack); [G](ack -> len>=6)";
    let proof = proof_of(text, Domain::Int);
    assert_eq!(rejection(&proof, "<r>ack"), "the proof is about another formula");
    assert_eq!(
        verify(&proof, &formula(text), Domain::Nat).unwrap_err().reason,
        "the proof is about the domain int, not nat"
    );

    let mut cut = proof.clone();
    cut.steps.pop();
    assert_eq!(rejection(&cut, text), "the last step is no contradiction");

    let mut circular = proof.clone();
    let last = circular.steps.len() - 1;
    circular.steps[last] = Step::Resolution { clause: Vec::new(), uses: vec![last as u32] };
    assert_eq!(rejection(&circular, text), format!("step {last} (resolution) fails: it cites no earlier step"));

    let mut stale = proof.clone();
    let witness = stale.names.iter().position(|name| matches!(name, Name::Witness(..))).unwrap();
    stale.names[witness] = Name::Any;
    assert!(
        rejection(&stale, text)
            .ends_with("(witness) fails: the cell's ends are not the names of this request's own witness")
    );

    let mut recursive = proof.clone();
    let Name::Witness(diamond, _) = proof.names[witness] else { unreachable!() };
    recursive.names[witness] = Name::Witness(diamond, Point(witness as u32, 0));
    assert_eq!(rejection(&recursive, text), "a name is used before its definition");
}

#[test]
fn a_proof_does_not_carry_over_to_a_domain_with_a_model() {
    let mut tried = 0;
    for (name, domain, text) in refutable("textbook") {
        let (proof, formula) = (proof_of(&text, domain), formula(&text));
        for other in Domain::ALL
            .into_iter()
            .filter(|&other| matches!(decide(&formula, other, &Options::default()), Answer::Sat(_)))
        {
            assert!(
                verify(&Proof { domain: other, ..proof.clone() }, &formula, other).is_err(),
                "{name} over {other:?}"
            );
            tried += 1;
        }
    }
    assert!(tried > 20, "{tried}");
}

/// Changes one thing somewhere in a value: a number, a list, or a rule's fields.
fn mutate(rng: &mut Rng, value: &mut Value) {
    match value {
        Value::Array(items) if !items.is_empty() => {
            let [a, b] = [(); 2].map(|()| rng.usize(..items.len()));
            match rng.u8(..12) {
                0 => drop(items.remove(a)),
                1 => items.swap(a, b),
                2 => items[a] = items[b].clone(),
                _ => mutate(rng, &mut items[a]),
            }
        }
        Value::Object(fields) => {
            let position = rng.usize(..fields.len());
            mutate(rng, fields.values_mut().nth(position).unwrap());
        }
        Value::Number(number) => {
            let old = number.as_i64().unwrap_or(0);
            let extremes = [i64::MAX, i64::MIN, (1 << 53) - 1, 1 - (1 << 53), i64::from(u32::MAX), i64::from(i32::MIN)];
            *value = json!(
                rng.choice([
                    old.wrapping_add(1),
                    old.wrapping_sub(1),
                    old.wrapping_neg(),
                    0,
                    extremes[old as usize % 6]
                ])
                .unwrap()
            );
        }
        _ => {
            *value =
                json!(rng.choice(["any", "first", "last", "premise", "Left", "Right", "Global", "true", "pi"]).unwrap())
        }
    }
}

#[test]
fn no_mutation_of_a_proof_passes_for_the_formula_that_just_fits() {
    for (name, domain, text, constant) in TIGHT {
        let fits = formula(&with_constant(text, constant - 1));
        assert!(matches!(decide(&fits, domain, &Options::default()), Answer::Sat(_)), "{name}");
        // The proof is moved to the formula with a model, so that it is the steps that must fail.
        let lowered = |operator| {
            golden(name)
                .replace(&format!(r#"{{"{operator}":{constant}}}"#), &format!(r#"{{"{operator}":{}}}"#, constant - 1))
        };
        let reaches_steps =
            |json: &String| verify(&Proof::from_json(json).unwrap(), &fits, domain).unwrap_err().step.is_some();
        let moved = ["len<", "len<=", "len>=", "len="].map(lowered).into_iter().find(reaches_steps).expect(name);
        let mut at_a_step = 0;
        for seed in seeds(600) {
            let (rng, mut value) = (&mut Rng::with_seed(seed), serde_json::from_str::<Value>(&moved).unwrap());
            for _ in 0..rng.usize(..4) {
                let table = rng.choice(["steps", "steps", "steps", "facts", "names", "formulas"]).unwrap();
                mutate(rng, &mut value[table]);
            }
            if let Ok(proof) = Proof::from_json(&value.to_string()) {
                let rejection = verify(&proof, &fits, domain).expect_err(&format!("{name}, seed {seed}"));
                at_a_step += usize::from(rejection.step.is_some());
            }
        }
        assert!(at_a_step > 120, "{name}: only {at_a_step} forgeries got as far as their steps");
    }
}

#[test]
fn the_reader_survives_damaged_files() {
    let (_, domain, text, constant) = TIGHT[2];
    let (formula, original) = (formula(&with_constant(text, constant)), golden("clocks").into_bytes());
    let mut refused = 0;
    for seed in seeds(2_000) {
        let (rng, mut bytes) = (&mut Rng::with_seed(seed), original.clone());
        for _ in 0..rng.usize(1..4) {
            let place = rng.usize(..bytes.len());
            let piece =
                rng.choice(["", "-", "9", "99999999999999999999", "[", "]", "{", ",", "\"", "null", "1e9"]).unwrap();
            bytes.splice(place..(place + rng.usize(..3)).min(bytes.len()), piece.bytes());
        }
        let proof = Proof::from_json(&String::from_utf8_lossy(&bytes));
        refused += usize::from(!proof.is_ok_and(|proof| verify(&proof, &formula, domain).is_ok()));
    }
    assert!(refused > 1_800, "{refused}");
}

#[test]
fn files_that_are_no_proof_say_what_they_are() {
    let error = |text: &str| Proof::from_json(text).unwrap_err().to_string();
    assert_eq!(error(r#"{"verdict": "unsat", "proof": null}"#), "this answer holds no proof; ask for one with --proof");
    assert_eq!(error(r#"{"format": 2, "new": 0}"#), "this proof has format 2, and this version reads format 1");
    assert!(error("p & q").contains("line 1 column 1"));
    assert!(error(&format!(r#"{{"format": 1, "steps": {}"#, "[".repeat(100_000))).starts_with("this is not a proof"));
    assert!(error(&r#"{"proof": "#.repeat(100_000)).starts_with("this is not a proof"));
    assert_eq!(error(&" ".repeat((64 << 20) + 1)), "a proof file may have at most 64 MiB");
    assert!(Proof::from_json(&format!(r#"{{"verdict": "unsat", "proof": {}}}"#, golden("ends"))).is_ok());
}

#[test]
fn short_steps_cannot_make_the_checker_keep_long_clauses_for_ever() {
    let text = (0..5_000).map(|n| format!("p{n} & ")).collect::<String>() + "!p0";
    let mut proof = proof_of(&text, Domain::Int);
    let long = proof.steps.iter().find_map(|step| match *step {
        Step::Meaning { formula, cell, .. } => Some(Step::Meaning { formula, cell, part: 0 }),
        _ => None,
    });
    proof.steps.splice(..0, vec![long.unwrap(); 3_000]);
    assert!(rejection(&proof, &text).ends_with("the proof is too large to check"));
}
