//! The evaluator against naive unrolling, and at sizes where no unrolling would do.

use std::collections::BTreeMap;
use std::time::Duration;

use fastrand::Rng;
use mpnl::limits::{Exhausted, Meter};
use mpnl::model::{Domain, Evaluation, Frame, Interval, Loop, Method, Model, Point, Run, Thresholds, holds, sought};
use mpnl::syntax::{Formula, Modality, parse};

use crate::support::formulas::random_formula;
use crate::support::models::{random_interval, random_model};
use crate::support::naive::{Naive, letter_holds};
use crate::support::seeds;

const LETTERS: [&str; 2] = ["p", "q"];

fn compare(rng: &mut Rng, formula: &Formula, model: &Model, spread: Point) {
    let odd = Thresholds { diagonals: rng.i64(0..4), short_column: rng.i64(0..4), gap: 0 };
    let thresholds = if rng.bool() { odd } else { Thresholds::default() };
    let mut naive = Naive::new(formula, model);
    for method in [Method::Bitwise(thresholds), Method::Ranges] {
        compare_method(
            rng,
            &Evaluation::by(method, formula, model, &Meter::unlimited()).unwrap(),
            method,
            &mut naive,
            spread,
        );
    }
}

fn compare_method(rng: &mut Rng, evaluation: &Evaluation, method: Method, naive: &mut Naive, spread: Point) {
    let (formula, model) = (evaluation.formula(), evaluation.model());
    let context = || format!("{method:?} {formula:?} {}", model.to_json());
    assert_eq!(evaluation.holds(), naive.value(formula.root(), model.anchor), "{}", context());
    let points = model.frame.from - spread..model.frame.to + spread;
    for x in points.clone() {
        let cell = Interval { x, y: x + if rng.bool() { 0 } else { rng.i64(0..spread) } };
        if !model.frame.contains(cell) {
            continue;
        }
        let values = evaluation.values(cell);
        for &id in evaluation.subformulas() {
            assert_eq!(values[id.index()], naive.value(id, cell), "{id:?} on {cell}: {}", context());
        }
        let id = *rng.choice(evaluation.subformulas()).unwrap();
        let (found, expected) = (evaluation.witness(id, cell), naive.witness(id, cell));
        if let (Some((Modality::Global, body, wanted)), Some(found)) = (sought(formula.node(id)), found) {
            assert!(model.frame.contains(found) && naive.value(body, found) == wanted, "{}", context());
        } else {
            assert_eq!(found, expected, "witness of {id:?} on {cell}: {}", context());
        }
    }
    let (id, x) = (*rng.choice(evaluation.subformulas()).unwrap(), rng.i64(points.clone()));
    for (x, column) in (x..).zip(evaluation.cells(id, x..x + 2, points.clone())) {
        for cell in points.clone().map(|y| Interval { x, y }) {
            assert_eq!(column.contains(cell.y), model.frame.contains(cell) && naive.value(id, cell), "{}", context());
        }
    }
}

fn compare_on_random(cases: u64, max_points: Point, constants: std::ops::Range<u64>, size: usize) {
    for seed in seeds(cases) {
        let mut rng = Rng::with_seed(seed);
        let model = random_model(&mut rng, Domain::ALL[seed as usize % 3], max_points, &LETTERS);
        let constants = [rng.u64(0..4), rng.u64(constants.clone()), rng.u64(constants.clone())];
        let formula = random_formula(&mut rng, size, &LETTERS, &constants);
        compare(&mut rng, &formula, &model, 2 * constants[1].max(constants[2]) as Point + max_points.min(20));
    }
}

#[test]
fn agrees_with_naive_unrolling_on_small_models() {
    compare_on_random(600, 8, 0..6, 14);
}

#[test]
fn agrees_with_naive_unrolling_when_constants_dwarf_the_model() {
    compare_on_random(60, 6, 20..70, 9);
}

#[test]
fn agrees_with_naive_unrolling_on_columns_of_several_words() {
    compare_on_random(15, 150, 0..40, 9);
}

#[test]
fn unrolled_runs_are_the_folded_letters() {
    for seed in seeds(150) {
        let mut rng = Rng::with_seed(seed);
        let model = random_model(&mut rng, Domain::ALL[seed as usize % 3], 9, &["p"]);
        let centre = random_interval(&mut rng, &model.frame);
        let (columns, rows) = (centre.x - 15..centre.x + 15, centre.y - 15..centre.y + 25);
        let runs = model.unrolled_runs("p", columns.clone(), rows.clone());
        let found: Vec<_> =
            runs.iter().flat_map(|run| (run.first..=run.last).map(|y| Interval { x: run.x, y })).collect();
        let cells = columns.flat_map(|x| rows.clone().map(move |y| Interval { x, y }));
        let expected: Vec<_> =
            cells.filter(|&cell| model.frame.contains(cell) && letter_holds(&model, "p", cell)).collect();
        assert_eq!(found, expected, "{}", model.to_json());
    }
}

/// `p` on the points that are multiples of `period`, and `q` from each of them to the next.
pub fn ticks(domain: Domain, points: Point, period: Point) -> Model {
    let future = (domain != Domain::Finite).then_some(Loop { period, cut: points - period });
    let past = (domain == Domain::Int).then_some(Loop { period, cut: period - 1 });
    let starts = || (0..points).step_by(period as usize);
    let p = starts().map(|x| Run { x, first: x, last: x }).collect();
    let q = starts().map(|x| Run { x, first: x, last: x + period - 1 }).collect();
    let letters = BTreeMap::from([("p".to_owned(), p), ("q".to_owned(), q)]);
    Model::new(Frame { from: 0, to: points - 1, future, past }, Interval { x: 0, y: 0 }, letters).unwrap()
}

/// The truth of a formula, and the work that it took the bitwise method.
fn measure(text: &str, model: &Model) -> (bool, u64) {
    let meter = Meter::new(None, 64 << 20);
    let formula = parse(text).unwrap().formula;
    let value = Evaluation::by(Method::Bitwise(Thresholds::default()), &formula, model, &meter).unwrap().holds();
    assert_eq!(holds(&formula, model, &Meter::new(None, 64 << 20)), Ok(value), "{text}");
    (value, meter.work())
}

#[test]
fn huge_constants_on_a_tiny_model_are_exact_and_cheap() {
    for (domain, text, expected) in [
        (Domain::Int, "<r>(len=999999999 & <r>(pi & p))", true),
        (Domain::Int, "<r>(len=1000000000 & <r>(pi & p))", false),
        (Domain::Int, "[G](pi & p -> <l>(len=999999999 & <l>(pi & p)))", true),
        (Domain::Nat, "[G](pi & p -> <l>(len=999999999 & <l>(pi & p)))", false),
        (Domain::Nat, "[G](pi & p & <l>(len>=999999999) -> <l>(len=999999999 & <l>(pi & p)))", true),
        (Domain::Nat, "[G](q -> <r>(len<1000000000 & len>5 & <r>q))", true),
        (Domain::Nat, "<r>(len=1000000000 & <r>(pi & <l>(len=999999999 & <l>(pi & !p & <l>(len=1)))))", true),
        (Domain::Nat, "<r>(len=1000000000 & <r>(pi & <l>(len=999999999 & <l>(len=2))))", false),
    ] {
        let (value, work) = measure(text, &ticks(domain, 6, 3));
        assert_eq!(value, expected, "{text} over {domain:?}");
        assert!(work < 5_000, "{text} took {work} units");
    }
}

#[test]
fn work_grows_with_the_points_and_not_the_cells() {
    let text = "[G](q -> <l>(len>2 & <l>q & !q & <r>q) | <r>(!q & <l>q & <r><r>(pi & p)) | len<9)";
    for domain in Domain::ALL {
        let [small, large] = [2_000, 20_000].map(|points| measure(text, &ticks(domain, points, 100)).1);
        assert!(large < 12 * small, "{small} units grew to {large} over {domain:?}");
    }
}

#[test]
fn a_short_period_with_a_distant_cut_costs_no_more_than_its_points() {
    let [small, large] = [1_000, 10_000].map(|length: Point| {
        let frame = Frame { from: 0, to: length + 2, future: Some(Loop { period: 1, cut: 2 }), past: None };
        let beats = (0..3).map(|x| Run { x, first: x + length, last: x + length }).collect();
        let model = Model::new(frame, Interval { x: 0, y: length }, [("beat".to_owned(), beats)].into()).unwrap();
        let (value, work) = measure(&format!("beat & [G](beat -> len={length} & <r>beat) & [G]<r>beat"), &model);
        assert!(value);
        work
    });
    assert!(large < 12 * small, "{small} units grew to {large}");
}

#[test]
fn nested_next_steps_take_a_word_at_a_time() {
    let text = "<r>(len=1 & ".repeat(100) + "<r>(pi & p)" + &")".repeat(100);
    let (value, work) = measure(&text, &ticks(Domain::Nat, 30_000, 50));
    assert!(value && work < 100 * 30_000 / 32, "{work} units");
}

#[test]
fn limits_stop_the_evaluation() {
    let formula = parse("[G](q -> <r>(!q & <l>q))").unwrap().formula;
    let model = ticks(Domain::Finite, 50_000, 100);
    for method in [Method::Bitwise(Thresholds::default()), Method::Ranges] {
        let limit = |meter| Evaluation::by(method, &formula, &model, &meter).err();
        assert_eq!(limit(Meter::new(Some(Duration::ZERO), usize::MAX)), Some(Exhausted::Time));
        assert_eq!(limit(Meter::new(None, 200)), Some(Exhausted::Memory));
    }
    assert_eq!(holds(&formula, &model, &Meter::new(Some(Duration::ZERO), usize::MAX)), Err(Exhausted::Time));
    assert_eq!(holds(&formula, &model, &Meter::new(None, 200)), Err(Exhausted::Memory));
}
