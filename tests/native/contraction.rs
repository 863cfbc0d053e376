//! The contraction lemma keeps every atom, also where counts differ above the threshold.

use fastrand::Rng;
use mpnl::compass::{Compass, Contraction, Source};
use mpnl::model::{Domain, Frame, Interval, Loop, Model, Point, Run};
use mpnl::playground::link::Key;
use mpnl::playground::panels::contraction::{are_equivalent, chosen_rows, cut_between, example};
use mpnl::syntax::parse;

use crate::support::labelled::{label, label_at_random, label_texts};
use crate::support::models::random_model;
use crate::support::seeds;

/// Every cell of the result has the atom of the cell that it copies. So no request lost its witness or gained one.
fn check(compass: &Compass, lower: Point, upper: Point) -> Contraction {
    let (formula, model) = (compass.evaluation.formula(), compass.evaluation.model());
    let context = || format!("rows {lower} and {upper} of {formula:?} on {}", model.to_json());
    let contraction =
        compass.contract(lower, upper).unwrap().unwrap_or_else(|| panic!("no contraction for {}", context()));
    let result = &contraction.result;
    assert_eq!(result.frame.domain(), model.frame.domain());
    assert!(model.frame.future.is_some() || result.frame.to == model.frame.to - (upper - lower));
    assert_eq!(contraction.origin(result.anchor), model.anchor);
    let after = label(formula, result);
    for cell in result.frame.stored().flat_map(|x| (x..=result.frame.to).map(move |y| Interval { x, y })) {
        let origin = contraction.origin(cell);
        assert_eq!(
            after.evaluation.values(cell),
            compass.evaluation.values(origin),
            "{cell} from {origin}: {}",
            context()
        );
    }
    contraction
}

/// An empty stretch, in which rows become equivalent, and then busy rows that need particular columns.
fn quiet_then_busy(rng: &mut Rng) -> Model {
    let (quiet, to) = (rng.i64(16..22), rng.i64(24..28));
    let percent = [3, 10, 40][rng.usize(..3)];
    let mut runs = || {
        let cells = (0..=to).flat_map(|x| (x.max(quiet)..=to).map(move |y| Run { x, first: y, last: y }));
        cells.filter(|_| rng.u8(..100) < percent).collect()
    };
    let letters = [("p".to_owned(), runs()), ("q".to_owned(), runs())].into();
    let x = rng.i64(0..quiet);
    let anchor = if rng.bool() { Interval { x: 0, y: 1 } } else { Interval { x, y: rng.i64(quiet..=to) } };
    Model::new(Frame { from: 0, to, future: None, past: None }, anchor, letters).unwrap()
}

#[test]
fn contraction_keeps_every_atom() {
    const DEMANDING: [&str; 4] = ["<l>p & <r>q", "<l>(p & len>1) | <l>q", "<r>(p & <l>q) & <G>(p & q)", "<l>p -> <r>p"];
    let (mut above_threshold, mut matched, mut blocked, mut repaired) = (0, 0, 0, 0);
    for seed in seeds(120) {
        let mut rng = Rng::with_seed(seed);
        let model = quiet_then_busy(&mut rng);
        let compass = match rng.choice(DEMANDING).filter(|_| seed % 2 == 0) {
            Some(text) => label(&parse(text).unwrap().formula, &model),
            None => label_at_random(&mut rng, 8, &model),
        };
        let pairs = compass.equivalent_rows().unwrap();
        for &(lower, upper) in pairs.first().into_iter().chain(rng.choice(&pairs)) {
            let Contraction { sources, repairs, .. } = check(&compass, lower, upper);
            let has = |kind: fn(&Source) -> bool| usize::from(sources.iter().any(kind));
            above_threshold += has(|source| matches!(source, Source::Witness(_)));
            matched += has(|source| matches!(source, Source::Matched(_)));
            blocked += has(|source| matches!(source, Source::Blocked(_)));
            repaired += usize::from(!repairs.is_empty());
        }
    }
    let counts = [above_threshold, matched, blocked, repaired];
    assert!(counts.iter().all(|&count| count >= 10), "every stage must be exercised: {counts:?}");
}

#[test]
fn contraction_keeps_every_atom_of_an_infinite_model() {
    const DEMANDING: [&str; 3] = ["<l>(p & !q) & <l>(q & !pi)", "<r>(p & <l>q) & <G>(p & q)", "<l>(p & len>1) -> <r>q"];
    let (mut cuts, mut repaired) = (0, 0);
    for seed in seeds(150) {
        let mut rng = Rng::with_seed(seed);
        let mut model = random_model(&mut rng, [Domain::Nat, Domain::Int][seed as usize % 2], 6, &["p", "q"]);
        if seed.is_multiple_of(5) {
            let Frame { future, past, .. } = model.frame;
            model = quiet_then_busy(&mut rng);
            model.frame.future = future.map(|future| Loop { cut: rng.i64(4..22), ..future });
            model.frame.past = past.map(|past| Loop { cut: rng.i64(3..9), ..past });
        }
        let compass = match rng.choice(DEMANDING).filter(|_| seed % 4 < 2) {
            Some(text) => label(&parse(text).unwrap().formula, &model),
            None => label_at_random(&mut rng, 8, &model),
        };
        let pairs = compass.equivalent_rows().unwrap();
        for &(lower, upper) in pairs.first().into_iter().chain(rng.choice(&pairs)) {
            cuts += 1;
            repaired += usize::from(!check(&compass, lower, upper).repairs.is_empty());
        }
    }
    assert!(cuts > 200 && repaired >= 5, "{cuts} cuts, {repaired} with repairs");
}

#[test]
fn a_left_request_whose_column_is_dropped_is_repaired() {
    let model =
        r#"{"format": 1, "domain": "finite", "from": 0, "to": 6, "anchor": [6, 6], "letters": {"p": [[1, 6, 6]]}}"#;
    let contraction = check(&label_texts("<l>p", model), 2, 5);
    let repairs: Vec<_> =
        contraction.repairs.iter().map(|repair| (repair.request.as_str(), repair.from, repair.to)).collect();
    assert_eq!(repairs, [("p", Interval { x: 1, y: 6 }, Interval { x: 0, y: 3 })]);
}

#[test]
fn rows_that_are_not_equivalent_are_refused() {
    let model = r#"{"format": 1, "domain": "finite", "from": 0, "to": 7, "anchor": [3, 4], "letters": {}}"#;
    let compass = label_texts("!p", model);
    assert!(compass.contract(4, 6).unwrap().is_some());
    // Without left diamonds the paper's threshold is 0, which would equate a missing mark with a present one.
    assert_eq!(compass.contract(0, 2), Ok(None));
    assert_eq!(compass.contract(3, 5), Ok(None), "the anchor lies between");
    for (lower, upper) in [(5, 5), (6, 4), (-1, 2), (5, 8)] {
        assert_eq!(compass.contract(lower, upper), Ok(None));
    }
}

#[test]
fn the_pages_example_needs_every_stage() {
    let view = example();
    let compass = label_texts(view.get(Key::Formula), view.get(Key::Found));
    let (lower, upper) = compass.equivalent_rows().unwrap()[0];
    let Contraction { sources, essential, repairs, .. } = check(&compass, lower, upper);
    assert!(compass.evaluation.holds());
    assert_eq!(sources[1..], [Source::Witness(4), Source::Witness(6), Source::Blocked(5), Source::Shifted(7)]);
    assert_eq!((essential.len(), repairs.len()), (1, 1));
}

/// A reason is given exactly for rows that are not equivalent, and only such a cut changes a request.
#[test]
fn any_two_rows_can_be_cut_and_what_breaks_is_named() {
    let (mut broken, mut lost) = (0, 0);
    for seed in seeds(150) {
        let mut rng = Rng::with_seed(seed);
        let model = quiet_then_busy(&mut rng);
        let compass = label_at_random(&mut rng, 8, &model);
        let lower = rng.i64(0..model.frame.to);
        let upper = rng.i64(lower + 1..=model.frame.to);
        let [below, above] = compass.rows_of_cut(lower, upper).unwrap().unwrap();
        let is_equivalent = compass.equivalent(&below, &above);
        assert_eq!(compass.compare(lower, upper).unwrap().is_equivalent(), is_equivalent, "seed {seed}");
        let Some(contraction) = compass.cut(&below, &above).unwrap() else {
            assert!(!is_equivalent, "seed {seed}");
            lost += 1;
            continue;
        };
        assert_eq!(contraction.result.frame.to, model.frame.to - (upper - lower));
        let damage = compass.damage(&label(compass.evaluation.formula(), &contraction.result), lower, upper);
        assert!(damage.is_none() || !is_equivalent, "seed {seed}: {damage:?}");
        broken += usize::from(damage.is_some());
    }
    assert!(broken >= 10 && lost >= 3, "{broken} broken, {lost} without an anchor");
}

#[test]
fn a_link_tells_a_forced_cut_from_equivalent_rows() {
    let mut view = example();
    let compass = label_texts(view.get(Key::Formula), view.get(Key::Found));
    for (rows, text) in [((4, 6), "4.6"), ((3, 7), "3.7.forced")] {
        cut_between(&mut view, rows, are_equivalent(&compass, &rows));
        assert_eq!((view.get(Key::Rows), chosen_rows(&view, &compass)), (text, Some(rows)));
    }
    assert_eq!(chosen_rows(&view.with(Key::Rows, "3.7"), &compass), None);
}
