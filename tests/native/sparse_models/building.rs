//! Regions, sketches and edits, each against the cells one by one.

use fastrand::Rng;
use mpnl::model::{Bounds, Domain, ENDLESS, Edit, Frame, Interval, Model, Point, Region, Repeat, Sketch};

use super::samples::{LETTERS, random_sparse_model, switched_off, traffic_light};
use crate::support::models::{random_interval, random_model};
use crate::support::naive::letter_holds;
use crate::support::seeds;

fn cells(frame: &Frame, columns: Bounds, rows: Bounds) -> impl Iterator<Item = Interval> {
    columns.span().flat_map(move |x| rows.span().map(move |y| Interval { x, y })).filter(|&cell| frame.contains(cell))
}

#[test]
fn every_way_of_reading_a_region_gives_its_folded_cells() {
    for seed in seeds(900) {
        let mut rng = Rng::with_seed(seed);
        let model = random_sparse_model(&mut rng, Domain::ALL[seed as usize % 3], 20);
        let runs = model.as_runs().unwrap();
        let (x, y) = (rng.i64(-50..20), rng.i64(-30..40));
        let (columns, rows) = (Bounds::new(x, x + rng.i64(0..50)), Bounds::new(y, y + rng.i64(0..50)));
        let window = Region::block(columns, rows);
        let regions = model.unrolled_regions("p", &window, usize::MAX).unwrap();
        assert!(regions.iter().all(|region| region.clipped(&window) == Some(*region)), "seed {seed}");
        for cell in cells(&model.frame, columns, rows) {
            let expected = letter_holds(&runs, "p", cell);
            assert_eq!(model.letter_holds("p", cell), expected, "seed {seed}, {cell}");
            assert_eq!(regions.iter().any(|region| region.contains(cell)), expected, "seed {seed}, {cell}");
        }
        assert_eq!(
            model.unrolled_runs("p", columns.span(), rows.span()),
            runs.unrolled_runs("p", columns.span(), rows.span()),
            "seed {seed}"
        );
    }
}

#[test]
fn runs_that_line_up_become_regions_with_the_same_cells() {
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let model = match seed % 2 {
            0 => random_model(&mut rng, Domain::Finite, 30, &LETTERS),
            _ => random_sparse_model(&mut rng, Domain::Finite, 80).as_runs().unwrap().into_owned(),
        };
        let letters = LETTERS.map(|name| (name.to_owned(), model.regions_of(name)));
        assert_eq!(
            Model::from_regions(model.frame, model.anchor, letters.into()).unwrap().letters,
            model.letters,
            "seed {seed}"
        );
    }
    let runs = switched_off(100_000).as_runs().unwrap().into_owned();
    assert!(runs.size() > 200_000 && runs.compacted().size() == 2);
    assert_eq!(runs.points_of("on"), [(Bounds::new(0, 99_999), 1)]);
}

fn random_bounds(rng: &mut Rng, around: Point) -> Bounds {
    let mut slack = || [0, 0, rng.i64(0..4), rng.i64(0..12), 2 * ENDLESS][rng.usize(..5)];
    Bounds::new(around - slack(), around + slack())
}

#[test]
fn a_sketch_unfolds_to_its_events_and_their_copies() {
    for seed in seeds(1_200) {
        let mut rng = Rng::with_seed(seed);
        let (domain, past, future) = (Domain::ALL[seed as usize % 3], rng.i64(1..7), rng.i64(1..7));
        let mut sketch = match domain {
            Domain::Finite => Sketch::finite(12),
            Domain::Nat => Sketch::nat(future),
            Domain::Int => Sketch::int(past, future),
        };
        let mut events = Vec::new();
        for _ in 0..rng.usize(1..3) {
            let (x, length) = (rng.i64(-8..8), rng.i64(0..8));
            let [starts, ends, lengths] = [x, x + length, length].map(|value| random_bounds(&mut rng, value));
            let repeat = rng.choice([Repeat::Once, Repeat::Future, Repeat::Past]).unwrap();
            let stride = match starts {
                _ if starts.first == -ENDLESS || rng.u8(..4) > 0 => 1,
                Bounds { last: ENDLESS, .. } if repeat == Repeat::Past && past % future != 0 => 1,
                Bounds { last: ENDLESS, .. } => future,
                _ => rng.i64(2..5),
            };
            let region = Region::new(starts, ends, lengths).every(stride);
            sketch.add("p", region, repeat);
            events.push(match (repeat, domain) {
                (Repeat::Future, Domain::Nat | Domain::Int) => (region, future),
                (Repeat::Past, Domain::Int) => (region, -past),
                _ => (region, 0),
            });
        }
        let model = sketch
            .model(Interval { x: rng.i64(0..3), y: rng.i64(3..9) })
            .unwrap_or_else(|error| panic!("{sketch:?}: {error}"));
        let near = Bounds::new(model.frame.from - 15, model.frame.to + 15);
        for cell in cells(&model.frame, near, near).filter(|_| rng.u8(..4) == 0) {
            let on_copy = |&(region, step): &(Region, Point)| {
                (0..if step == 0 { 1 } else { 200 }).any(|turn| region.shifted(turn * step).contains(cell))
            };
            assert_eq!(
                model.letter_holds("p", cell),
                events.iter().any(on_copy),
                "{cell} of {sketch:?} in {:?}",
                model.frame
            );
        }
    }
}

#[test]
fn a_cycle_stores_two_periods_and_a_few_cells_at_any_scale() {
    for unit in [1, 86_400, 10_000_000_000] {
        let (_, model) = traffic_light(Domain::Nat, unit);
        assert_eq!((model.frame.to, model.size()), (2 * model.frame.future.unwrap().period, 6));
    }
}

#[test]
fn absurd_sketches_are_refused_without_overflow() {
    let numbers = [
        i64::MIN,
        -ENDLESS,
        -9_000_000_000_000_000,
        -1,
        0,
        1,
        7,
        4_000_000_000_000_000,
        ENDLESS - 1,
        ENDLESS,
        i64::MAX,
    ];
    let mut built = 0;
    for seed in seeds(20_000) {
        let mut rng = Rng::with_seed(seed);
        let mut number = || if rng.bool() { rng.i64(0..9) } else { rng.choice(numbers).unwrap() };
        let mut sketch = [Sketch::finite(number()), Sketch::nat(number()), Sketch::int(number(), number())]
            [seed as usize % 3]
            .clone();
        let [starts, ends, lengths] = [(); 3].map(|()| Bounds { first: number(), last: number() });
        sketch.add(
            "p",
            Region { starts, ends, lengths, stride: number() },
            [Repeat::Once, Repeat::Future, Repeat::Past][seed as usize / 3 % 3],
        );
        if let Ok(model) = sketch.model(Interval { x: number(), y: number() }) {
            assert_eq!(Model::from_json(&serde_json::to_string(&model.compact()).unwrap()), Ok(model));
            built += 1;
        }
    }
    assert!(built > 100, "only {built} were built");
}

#[test]
fn an_edit_does_to_regions_what_it_does_to_their_runs() {
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let model =
            random_sparse_model(&mut rng, Domain::ALL[seed as usize % 3], if seed % 10 == 0 { 1_500 } else { 14 });
        let cell = random_interval(&mut rng, &model.frame);
        for edit in [Edit::Toggle("p".into(), cell), Edit::Anchor(cell), Edit::AddPoint, Edit::RemovePoint(cell.x)] {
            let [sparse, dense] = [&model, &model.as_runs().unwrap()].map(|model| {
                let mut edited = model.edited(&edit).ok()?.as_runs()?.into_owned();
                edited.letters.retain(|_, runs| !runs.is_empty());
                Some(edited)
            });
            assert_eq!(sparse, dense, "seed {seed}, {edit:?}");
        }
    }
}

#[test]
fn a_cell_of_a_vast_region_can_be_toggled() {
    let (model, point) = (switched_off(1_000_000_000_000), |x| Interval { x, y: x });
    let edited = model.edited(&Edit::Toggle("on".into(), point(5))).unwrap().edited(&Edit::AddPoint).unwrap();
    assert_eq!([4, 5, 6].map(|x| edited.letter_holds("on", point(x))), [true, false, true]);
    assert!(edited.size() < 8 && edited.letter_holds("off", point(edited.frame.to)));
}
