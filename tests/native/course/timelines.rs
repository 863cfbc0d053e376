//! The timeline of a small model shows every interval.

use std::collections::BTreeSet;

use fastrand::Rng;
use mpnl::compass::Compass;
use mpnl::model::{Bounds, Frame, Interval, Model, Point, Region, Run};
use mpnl::picture::draw::{Extent, Figure, Lanes, Overlay, Scene};
use mpnl::playground::course::{examples, lessons};
use mpnl::playground::link::Key;
use mpnl::syntax::parse;

use super::opened::{Opened, lesson_examples};
use crate::support::labelled::label;
use crate::support::seeds;

/// The words on the screen's timeline, and the intervals that a click can pick.
fn on_screen(compass: &Compass) -> (Vec<String>, BTreeSet<Interval>) {
    let scene = Scene { compass, selected: None, lit: None, overlay: &Overlay::default() };
    let layout = scene.layout();
    let timeline = scene.timeline(&layout, &layout.slots, 440.0, Extent::Screen);
    let heights = (0..timeline.picture.height as u32).step_by(6);
    let places = heights.flat_map(|y| (0..440).step_by(4).map(move |x| [x, y].map(f64::from)));
    let words = timeline.picture.figures.iter().filter_map(|figure| match figure {
        Figure::Text { text, .. } => Some(text.clone()),
        _ => None,
    });
    (words.collect(), places.filter_map(|place| timeline.bar_at(place)).collect())
}

#[test]
fn no_example_or_exercise_has_intervals_left_out() {
    let shown = examples().iter().chain(lesson_examples()).filter(|example| example.has_model()).map(|it| it.view());
    let asked = lessons().iter().map(|lesson| lesson.exercise.view()).filter(|view| view.has(Key::Found));
    for opened in shown.chain(asked).map(Opened) {
        let (compass, formula) = (opened.compass(), opened.0.get(Key::Formula));
        let (words, picked) = on_screen(&compass);
        assert!(!words.iter().any(|text| text.contains("more intervals")), "{formula}");
        let is_finite = compass.frame().future.is_none();
        for letter in compass.letters().into_iter().filter(|letter| is_finite && opened.cells(letter).len() <= 8) {
            let is_picked = |&[x, y]: &[Point; 2]| picked.contains(&Interval { x, y });
            assert!(opened.cells(letter).iter().all(is_picked), "{letter} of {formula}");
        }
    }
}

#[test]
fn a_small_model_has_a_bar_for_every_interval_and_few_are_never_a_family() {
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(seed);
        let (last, density) = (rng.i64(1..16), rng.f64());
        let all = (0..=last).flat_map(|x| (x..=last).map(move |y| Interval { x, y }));
        let cells: BTreeSet<_> = all.filter(|_| rng.f64() < density).collect();
        let runs = cells.iter().map(|&Interval { x, y }| Run { x, first: y, last: y }).collect();
        let frame = Frame { from: 0, to: last, future: None, past: None };
        let model = Model::new(frame, Interval { x: 0, y: 0 }, [("p".into(), runs)].into()).unwrap();
        let compass = label(&parse("p").unwrap().formula, &model);
        let stored = &compass.regions().unwrap()[0];
        let lanes = Lanes::of_small_model(&frame, stored, Bounds::new(0, last), Bounds::at_least(0)).unwrap();
        let cells_of = |region: Region| {
            region.runs().flat_map(|run| (run.first..=run.last).map(move |y| Interval { x: run.x, y }))
        };
        let bars = lanes.lanes.iter().flatten();
        assert_eq!(bars.clone().flat_map(|bar| cells_of(bar.region)).collect::<BTreeSet<_>>(), cells, "{seed}");
        assert!(bars.filter(|bar| bar.is_family()).all(|bar| cells_of(bar.region).count() > 8), "{seed}");
        assert!(!on_screen(&compass).0.iter().any(|text| text.contains("more intervals")), "{seed}");
    }
}

#[test]
fn two_bars_that_must_share_a_lane_are_counted() {
    let frame = Frame { from: 0, to: 100, future: None, past: None };
    let two = Region::new(Bounds::new(0, 1), Bounds::at(9), Bounds::new(8, 9));
    let lanes = Lanes::new(&frame, &[two], Bounds::new(0, 100), Bounds::at_least(0), false, 1);
    assert_eq!(lanes.lanes[0][0].label(), "2 of length 8 to 9");
}
