//! The reductions of finite and ℕ satisfiability to ℤ.

use fastrand::Rng;
use mpnl::decide::{EngineKind, decide_with_engines};
use mpnl::model::{Frame, Loop, Run};
use mpnl::translate::reduce::{into_integers, reduction};
use mpnl::{Answer, Domain, Model, Options, holds};

use crate::support::formulas::random_formula;
use crate::support::models::random_model;
use crate::support::seeds;

/// A finite model as the marked part of ℤ, with letters all around it that must not matter.
fn embedded(model: &Model, marker: &str) -> Model {
    let (from, to) = (-2, model.frame.to + 2);
    let [future, past] = [to, from].map(|cut| Some(Loop { period: 1, cut }));
    let outside = (from..=to).map(|x| Run { x, first: if x < 0 { x } else { x.max(to - 1) }, last: to });
    let mut letters = model.letters.clone();
    letters.values_mut().for_each(|runs| runs.extend(outside.clone()));
    letters.insert(marker.into(), model.frame.stored().map(|x| Run { x, first: x, last: x }).collect());
    Model::new(Frame { from, to, future, past }, model.anchor, letters).unwrap()
}

#[test]
fn the_marked_points_behave_as_the_finite_model() {
    let letters = ["p", "in"];
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed);
        let formula = random_formula(rng, 8, &letters, &[0, 1, 3]);
        let model = random_model(rng, Domain::Finite, 5, &letters);
        let reduced = reduction(&formula, Domain::Finite);
        let inside = holds(&reduced.formula, &embedded(&model, &reduced.marker), &Options::default());
        assert_eq!(inside, holds(&formula, &model, &Options::default()), "{formula} on {model:?}");
    }
}

#[test]
fn a_reduction_has_the_verdict_of_its_formula() {
    let rows: Vec<_> = include_str!("../corpus/textbook.tsv").lines().skip(1).collect();
    let mut compared = 0;
    for row in rows {
        let [name, domain, verdict, _, text] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let reduced = match domain {
            "finite" => into_integers(&text.parse().unwrap(), Domain::Finite),
            "nat" => into_integers(&text.parse().unwrap(), Domain::Nat),
            _ => continue,
        };
        match decide_with_engines(&reduced, Domain::Int, &EngineKind::ALL, 300_000) {
            Answer::Sat(_) => assert_eq!(verdict, "sat", "{name} over {domain}"),
            Answer::Unsat(_) => assert_eq!(verdict, "unsat", "{name} over {domain}"),
            Answer::Unknown(_) => continue,
        }
        compared += 1;
    }
    assert!(compared > 100, "{compared}");
}
