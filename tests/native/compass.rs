//! Configurations, the words of the stepper, explanations, and edits of a model.

use std::collections::HashMap;

use fastrand::Rng;
use mpnl::compass::{Mark, explain};
use mpnl::model::{Domain, Edit, Interval, Loop, Model, Point, sought};
use mpnl::syntax::Modality;

use crate::support::labelled::{label_at_random, label_texts};
use crate::support::models::{random_interval, random_model};
use crate::support::seeds;

const REQUEST: &str = include_str!("../golden/models/finite.json");

fn some_model(seed: u64) -> (Rng, Model) {
    let mut rng = Rng::with_seed(seed);
    let model = random_model(&mut rng, Domain::ALL[seed as usize % 3], 7, &["p", "q"]);
    (rng, model)
}

#[test]
fn a_configuration_counts_the_marks_of_its_whole_row() {
    for seed in seeds(150) {
        let (mut rng, model) = some_model(seed);
        let compass = label_at_random(&mut rng, 12, &model);
        let y = rng.i64(model.frame.from - 20..model.frame.to + 20);
        let y = if model.frame.contains(Interval { x: y, y }) { y } else { model.frame.to };
        let counts = |depth: Point| {
            let mut counts: HashMap<Mark, usize> = HashMap::new();
            for cell in (y - depth..=y).map(|x| Interval { x, y }).filter(|&cell| model.frame.contains(cell)) {
                *counts.entry(compass.mark(cell)).or_default() += 1;
            }
            counts
        };
        let (near, far, configuration) = (counts(70), counts(80), compass.configuration(y).unwrap());
        assert_eq!(configuration.entries.len(), far.len(), "seed {seed}");
        for entry in &configuration.entries {
            assert_eq!(entry.endless, far[&entry.mark] > near[&entry.mark], "seed {seed}");
            assert!(entry.endless || entry.count() as usize == far[&entry.mark], "seed {seed}");
        }
    }
}

#[test]
fn neighbours_obey_the_papers_dependency() {
    for seed in seeds(150) {
        let (mut rng, model) = some_model(seed);
        let compass = label_at_random(&mut rng, 12, &model);
        let first = random_interval(&mut rng, &model.frame);
        let second = Interval { x: first.y, y: rng.i64(first.y..=model.frame.to) };
        for (asking, seen, side) in [(first, second, Modality::Right), (second, first, Modality::Left)] {
            let requests = compass.requests(asking, side);
            assert!(compass.observables(seen, side).iter().all(|observable| requests.contains(observable)));
            for request in requests {
                assert!(compass.observables(compass.witness(request, asking).unwrap(), side).contains(&request));
            }
        }
    }
}

#[test]
fn the_flagged_row_is_the_nearest_equivalent_one() {
    let mut flagged = 0;
    for seed in seeds(90) {
        let (mut rng, model) = some_model(seed);
        let compass = label_at_random(&mut rng, 6, &model);
        let top = model.frame.to + if model.frame.future.is_some() { 12 } else { 0 };
        let row = compass.configuration(top).unwrap();
        let is_equivalent = |&y: &Point| compass.equivalent(&row, &compass.configuration(y).unwrap());
        let expected = (model.frame.from..top).rev().find(is_equivalent);
        assert_eq!(compass.equivalent_row_below(&row, model.frame.from), expected, "seed {seed}");
        flagged += usize::from(expected.is_some());
    }
    assert!(flagged > 30);
}

#[test]
fn the_story_tells_of_a_request_from_raised_to_met() {
    let compass = label_texts("req & <r>ack", REQUEST);
    let said = |row, label| {
        let story = compass.story(&compass.configuration(row).unwrap());
        story.into_iter().find(|(said, _)| *said == label).map(|(_, text)| text).unwrap_or_default()
    };
    assert_eq!(said(2, "Raised"), "Point 2 asks its column for ack.");
    assert_eq!(said(2, "Pending"), "Later rows still owe ack for column 2.");
    assert_eq!(said(3, "Met"), "This row supplies ack for column 2.");
    assert_eq!(said(3, "Pending"), "Nothing is pending.");
    assert_eq!(said(4, "Met"), "");
}

#[test]
fn the_parameters_are_the_papers() {
    let compass = label_texts("<r>len<=4 & [r]p & <l>(len<3 & <l>q)", REQUEST);
    let [p, f] = [Modality::Left, Modality::Right].map(|side| compass.diamonds(side).len());
    assert_eq!((p, f, compass.k, compass.threshold()), (2, 2, 5, 6));
    assert_eq!(label_texts("<r>p", REQUEST).threshold(), 1);
}

#[test]
fn explanations_follow_the_semantics_down_to_the_letters() {
    for seed in seeds(150) {
        let (mut rng, model) = some_model(seed);
        let evaluation = label_at_random(&mut rng, 10, &model).evaluation;
        let mut open = vec![(evaluation.formula().root(), model.anchor)];
        while let Some((id, cell)) = open.pop() {
            let (node, explanation) = (evaluation.formula().node(id), explain(&evaluation, id, cell));
            assert_eq!(explanation.premises.is_empty(), node.children().is_empty());
            for &(premise, place) in &explanation.premises {
                assert!(node.children().contains(&premise) && model.frame.contains(place));
                match sought(node) {
                    Some((modality, ..)) => {
                        assert_eq!(evaluation.value(premise, place), explanation.value);
                        assert!(modality != Modality::Right || place.x == cell.y);
                        assert!(modality != Modality::Left || place.y == cell.x);
                    }
                    None => assert_eq!(place, cell),
                }
            }
            open.extend(explanation.premises.iter().take(2));
        }
    }
}

#[test]
fn edits_keep_a_model_well_formed_and_change_only_what_they_name() {
    for seed in seeds(600) {
        let (mut rng, model) = some_model(seed);
        let (frame, cell) = (model.frame, random_interval(&mut rng, &model.frame));
        let repeat = Loop { period: rng.i64(-1..5), cut: rng.i64(-9..9) };
        let edits = [
            Edit::Toggle("p".into(), cell),
            Edit::Anchor(cell),
            Edit::AddPoint,
            Edit::RemovePoint(cell.x),
            Edit::Future(repeat),
            Edit::Past(repeat),
        ];
        let edit = rng.choice(edits).unwrap();
        let Ok(edited) = model.edited(&edit) else {
            assert!(matches!(edit, Edit::RemovePoint(_) | Edit::Future(_) | Edit::Past(_)), "{edit:?}");
            continue;
        };
        assert_eq!(Model::from_json(&edited.to_json()).as_ref(), Ok(&edited));
        let old = |point| point + Point::from(edit == Edit::RemovePoint(cell.x) && point >= cell.x);
        for new in edited.frame.stored().flat_map(|x| (x..=edited.frame.to).map(move |y| Interval { x, y })) {
            let was = model.letter_holds("p", Interval { x: old(new.x), y: old(new.y) });
            let flipped = edit == Edit::Toggle("p".into(), new);
            assert_eq!(edited.letter_holds("p", new), was != flipped, "{edit:?} on {new} of {frame:?}");
        }
    }
}
