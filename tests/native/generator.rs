//! Generators meet the paper's conditions, and what unfolds from them is a model again.

use std::collections::HashSet;

use fastrand::Rng;
use mpnl::compass::{Compass, Generator, Mark, Segment};
use mpnl::model::{Domain, Frame, Interval, Loop, Model, Point, Run};
use mpnl::syntax::{Modality, parse};

use crate::evaluator::ticks;
use crate::support::labelled::{label, label_at_random};
use crate::support::models::random_model;
use crate::support::seeds;

pub fn check_conditions(compass: &Compass, generator: &Generator) {
    let Generator { y_min, past, y_inf, y_max, .. } = *generator;
    let marks =
        |first: Point, y: Point| (first..=y).map(|x| compass.mark(Interval { x, y })).collect::<HashSet<Mark>>();
    let anchor = compass.evaluation.model().anchor;
    assert!(y_min <= anchor.x && anchor.y <= y_max && y_max - y_inf >= compass.k);
    assert!(marks(y_min, y_max).is_subset(&marks(y_min, y_inf)));
    assert!((y_min..=y_inf).all(|x| compass.pending(&compass.mark(Interval { x, y: y_max })).is_empty()));
    for y in past.map_or(0, |(y_past, _)| y_past)..=y_max {
        for request in compass.requests(Interval { x: y, y }, Modality::Left) {
            assert!(
                (y_min..=y).rev().any(|x| compass.observables(Interval { x, y }, Modality::Left).contains(&request))
            );
        }
    }
    if let Some((y_past, origin)) = past {
        assert!(y_past - y_min >= compass.k && y_past < origin && origin < y_inf);
        assert!(marks(y_min, y_past).is_subset(&marks(y_past, origin)));
    }
}

/// Each turn's segments fill exactly the new cells, with the letters of their sources, and upwards with their atoms.
pub fn check_unfolding(compass: &Compass, generator: &Generator) {
    let unfolding = &generator.unfolding;
    let unfolded = label(compass.evaluation.formula(), &unfolding.model).evaluation;
    let cells = |turns| {
        let points = unfolding.points(turns);
        points.clone().flat_map(move |x| (x..points.end).map(move |y| Interval { x, y }))
    };
    let mut known: HashSet<Interval> = cells(0).collect();
    assert!(known.iter().all(|&cell| unfolded.values(cell) == compass.evaluation.values(cell)));
    for turn in 1..=2 {
        for Segment { columns, rows, shift } in unfolding.segments(turn) {
            for cell in columns.flat_map(|x| (x.max(rows.start)..rows.end).map(move |y| Interval { x, y })) {
                let copy = Interval { x: cell.x + shift.0, y: cell.y + shift.1 };
                assert!(known.contains(&cell) && known.insert(copy), "{cell} to {copy}");
                let letters = |cell| ["p", "q"].map(|name| unfolding.model.letter_holds(name, cell));
                assert_eq!(letters(cell), letters(copy), "{cell} to {copy} in turn {turn} of {generator:?}");
                assert!(shift.1 <= 0 || unfolded.values(cell) == unfolded.values(copy), "{cell} to {copy}");
            }
        }
        assert_eq!(known, cells(turn).collect());
    }
}

#[test]
fn every_small_infinite_model_has_a_generator_that_unfolds() {
    for seed in seeds(120) {
        let mut rng = Rng::with_seed(seed);
        let model = random_model(&mut rng, [Domain::Nat, Domain::Int][seed as usize % 2], 6, &["p", "q"]);
        let compass = label_at_random(&mut rng, 10, &model);
        let generator = compass.generator().unwrap().unwrap_or_else(|| panic!("no generator for seed {seed}"));
        check_conditions(&compass, &generator);
        check_unfolding(&compass, &generator);
    }
}

#[test]
fn a_long_period_has_a_generator_too() {
    let formula = parse("pi & p & [G](p -> <r>(len=200 & <r>p)) & <r>(len=199 & q)").unwrap().formula;
    for domain in [Domain::Nat, Domain::Int] {
        let compass = label(&formula, &ticks(domain, 400, 200));
        let generator = compass.generator().unwrap().unwrap();
        check_conditions(&compass, &generator);
        assert!(label(&formula, &generator.unfolding.model).evaluation.holds());
    }
}

#[test]
fn a_crowded_model_gets_its_generator_or_a_reason() {
    let frame = Frame { from: 0, to: 999, future: Some(Loop { period: 2, cut: 500 }), past: None };
    let cells = |is_true: &mut dyn FnMut(Point, Point) -> bool| {
        let all = frame.stored().flat_map(|x| (x..=frame.to).map(move |y| Run { x, first: y, last: y }));
        let runs = all.filter(|run| is_true(run.x, run.first)).collect();
        Model::new(frame, Interval { x: 0, y: 900 }, [("p".to_owned(), runs)].into()).unwrap()
    };
    let formula = parse("p & [G](p -> <r>p & <l>p)").unwrap().formula;
    let checkerboard = label(&formula, &cells(&mut |x, y| (x + y) % 2 == 0));
    let generator = checkerboard.generator().unwrap().unwrap();
    check_conditions(&checkerboard, &generator);

    let mut rng = Rng::with_seed(3);
    let message = label(&formula, &cells(&mut |_, _| rng.bool())).generator().unwrap_err().to_string();
    assert!(message.contains("1000 stored points") || message.contains("runs and regions"), "{message}");
}

#[test]
fn a_finite_model_has_no_generator() {
    let mut rng = Rng::with_seed(1);
    let model = random_model(&mut rng, Domain::Finite, 6, &["p", "q"]);
    assert_eq!(label_at_random(&mut rng, 5, &model).generator(), Ok(None));
}
