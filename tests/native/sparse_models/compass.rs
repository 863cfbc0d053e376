//! The paper's objects on ranges of columns, against the same objects cell by cell.

use fastrand::Rng;
use mpnl::compass::{Compass, explain};
use mpnl::limits::Meter;
use mpnl::model::{Domain, Evaluation, Interval, Method, Point, Thresholds};
use mpnl::syntax::parse;

use super::samples::{LETTERS, clocks, random_sparse_model, switched_off, traffic_light};
use crate::generator::{check_conditions, check_unfolding};
use crate::support::formulas::random_formula;
use crate::support::labelled::label;
use crate::support::seeds;

/// One random model and formula, labelled cell by cell and on ranges.
fn both(seed: u64, domain: Domain, points: Point, longest: u64) -> (Rng, [Compass; 2]) {
    let mut rng = Rng::with_seed(seed);
    let model = random_sparse_model(&mut rng, domain, points);
    let constants = [rng.u64(0..4), rng.u64(0..longest), rng.u64(0..longest)];
    let formula = random_formula(&mut rng, 9, &LETTERS, &constants);
    let label =
        |method| Compass::new(Evaluation::by(method, &formula, &model, &Meter::unlimited()).unwrap().into_owned());
    (rng, [Method::Bitwise(Thresholds::default()), Method::Ranges].map(label))
}

#[test]
fn configurations_stories_and_changes_are_those_found_cell_by_cell() {
    let mut changes = 0;
    for seed in seeds(450) {
        let (mut rng, [cells, ranges]) = both(seed, Domain::ALL[seed as usize % 3], 40, 30);
        let frame = cells.frame();
        let row = rng.i64(frame.from - 10..frame.to + 20).clamp(frame.line().first, frame.line().last);
        let [slow, fast] = [&cells, &ranges].map(|compass| compass.configuration(row).unwrap());
        // A global may have another witness, and so another goal.
        if slow.unmet_goals != fast.unmet_goals || cells.evaluation.formula().to_string().contains('G') {
            continue;
        }
        assert!(cells.equivalent(&slow, &fast), "seed {seed}");
        if frame.past.is_none() {
            assert_eq!(slow, fast, "seed {seed}");
            assert_eq!(cells.story(&slow), ranges.story(&fast), "seed {seed}");
        }
        assert_eq!(ranges.next_change(row), cells.next_change(row), "seed {seed}");
        assert_eq!(ranges.previous_change(row, frame.from), cells.previous_change(row, frame.from), "seed {seed}");
        changes += usize::from(ranges.next_change(row).unwrap().is_some_and(|next| next > row + 1));
        if let Some(earlier) = ranges.equivalent_row_below(&fast, frame.from) {
            assert!(earlier < row && cells.equivalent(&slow, &cells.configuration(earlier).unwrap()), "seed {seed}");
        }
    }
    assert!(changes > 40, "only {changes} changes skipped a row");
}

#[test]
fn generators_on_ranges_meet_the_conditions_and_unfold() {
    for seed in seeds(60) {
        let (_, [_, ranges]) =
            both(seed, [Domain::Nat, Domain::Int][seed as usize % 2], 8, if seed % 10 < 2 { 130 } else { 12 });
        let generator = ranges.generator().unwrap_or_else(|error| panic!("seed {seed}: {error}")).unwrap();
        check_conditions(&ranges, &generator);
        if ranges.k < 20 {
            check_unfolding(&ranges, &generator);
        }
    }
}

fn traffic(domain: Domain, unit: Point) -> Compass {
    let (rules, model) = traffic_light(domain, unit);
    label(&parse(&rules).unwrap().formula, &model)
}

#[test]
fn a_cycle_is_stepped_through_in_as_many_changes_at_any_scale() {
    for domain in [Domain::Nat, Domain::Int] {
        let steps = [1_000, 1_728_000, 10_000_000_000].map(|unit| {
            let compass = traffic(domain, unit);
            let rows = std::iter::successors(Some(0), |&row| compass.next_change(row).unwrap());
            let rows: Vec<_> = rows.take_while(|&row| row <= 50 * unit + 3).collect();
            assert!([20 * unit, 20 * unit + 3, 50 * unit + 3].iter().all(|event| rows.contains(event)), "{rows:?}");
            assert!(rows.windows(2).skip(1).all(|pair| compass.previous_change(pair[1], -1) == Ok(Some(pair[0]))));
            rows.len()
        });
        assert!(steps.iter().all(|&count| count == steps[0] && count < 40), "{steps:?}");
    }
}

#[test]
fn a_configuration_counts_ranges_of_columns() {
    let (compass, period) = (traffic(Domain::Nat, 1_000_000), 50_000_003);
    let row = compass.configuration(5 * period + 7).unwrap();
    assert!(row.entries.len() < 60);
    assert_eq!(row.entries.iter().map(|entry| entry.count() * entry.marks).sum::<Point>(), 5 * period + 8);
    assert_eq!(compass.equivalent_row_below(&row, 0), Some(4 * period + 7));
    assert!(
        compass
            .story(&row)
            .contains(&("Pending", "Later rows still owe green for column 250\u{a0}000\u{a0}015.".into()))
    );
}

#[test]
fn a_long_cycle_has_a_generator_that_the_evaluator_confirms() {
    for (domain, unit) in [Domain::Nat, Domain::Int]
        .into_iter()
        .flat_map(|domain| [1, 60, 1_728_000, 10_000_000_000].map(|unit| (domain, unit)))
    {
        let compass = traffic(domain, unit);
        let generator = compass.generator().unwrap().unwrap();
        assert!(generator.y_max - generator.y_inf >= compass.k && generator.unfolding.segments(2).len() < 24);
        assert!(label(compass.evaluation.formula(), &generator.unfolding.model).evaluation.holds());
    }
}

#[test]
fn why_finds_a_witness_a_day_away() {
    let compass = label(&parse("<r>(pi & off)").unwrap().formula, &switched_off(86_400_000));
    let cell = Interval { x: 0, y: 86_400_000 };
    let why = explain(&compass.evaluation, compass.evaluation.formula().root(), cell);
    assert_eq!(why.reason, "since [86400000,86400000] is a witness");
}

#[test]
fn what_is_too_large_is_named() {
    let formula = parse("<l>a & [G]!(a & b)").unwrap().formula;
    let message =
        label(&formula, &clocks(2, 86_400_000, 1, 86_400_000)).configuration(1_000_000).unwrap_err().to_string();
    assert!(message.starts_with("Along row 1\u{a0}000\u{a0}000 the mark changes more than 6000 times"), "{message}");
    let long = mpnl::model::Model::from_json(include_str!("../../golden/models/long.json")).unwrap();
    let message = label(&formula, &long).equivalent_rows().unwrap_err().to_string();
    assert!(message.ends_with("up to 200 points. This model has 2\u{a0}000\u{a0}001."), "{message}");
}

#[test]
fn a_vast_formula_is_refused_and_not_waited_for() {
    let rules: Vec<_> = (0..4_000).map(|index| format!("<r>(p{index} | len=2)")).collect();
    let model = mpnl::model::Sketch::finite(150).model(Interval { x: 0, y: 0 }).unwrap();
    let compass = label(&parse(&rules.join(" & ")).unwrap().formula, &model);
    for message in [compass.configuration(150).unwrap_err(), compass.equivalent_rows().unwrap_err()] {
        assert!(message.to_string().ends_with("subformulas on 151 stored points."), "{message}");
    }
}
