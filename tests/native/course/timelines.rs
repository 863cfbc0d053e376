//! The timeline of a small model shows every interval, and draws letters as they are declared.

use std::collections::BTreeSet;

use fastrand::Rng;
use mpnl::compass::Compass;
use mpnl::model::{Bounds, Frame, Interval, Model, Point, Region, Repeat, Run, Sketch};
use mpnl::picture::draw::{Extent, Figure, Ink, Lanes, Overlay, Place, Scene, Timeline};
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

/// The timeline of a text's drawn model, whose letters have these runs on the points 0 to 9.
fn declared(text: &str, letters: &str) -> Timeline {
    let frame = r#""format": 1, "domain": "finite", "from": 0, "to": 9, "anchor": [0, 0]"#;
    let model = Model::from_json(&format!(r#"{{{frame}, "letters": {{{letters}}}}}"#)).unwrap();
    timeline_of(text, &model)
}

fn timeline_of(text: &str, model: &Model) -> Timeline {
    let parsed = parse(text).unwrap();
    let (compass, overlay) =
        (label(&parsed.formula, model), Overlay { declared: parsed.declared, ..Overlay::default() });
    let scene = Scene { compass: &compass, selected: None, lit: None, overlay: &overlay };
    let layout = scene.layout();
    scene.timeline(&layout, &layout.slots, 700.0, Extent::Screen)
}

fn place_of(timeline: &Timeline, words: &str) -> Option<Place> {
    timeline.picture.figures.iter().find_map(|figure| match figure {
        Figure::Text { at, text, .. } if text == words => Some(*at),
        _ => None,
    })
}

/// The paths in the colour of the first letter.
fn paths(timeline: &Timeline) -> Vec<&[Place]> {
    let path = |figure| {
        if let &Figure::Path { ref through, ink: Ink::Hue(0), .. } = figure { Some(&through[..]) } else { None }
    };
    timeline.picture.figures.iter().filter_map(path).collect()
}

#[test]
fn an_event_is_a_tick_at_each_of_its_points() {
    let timeline = declared("event beat", r#""beat": [[2, 2, 2], [3, 3, 3], [7, 7, 7]]"#);
    assert!(paths(&timeline).iter().all(|tick| tick.len() == 2 && tick[0][0] == tick[1][0]));
    assert_eq!(paths(&timeline).iter().map(|tick| timeline.point_at(tick[0])).collect::<Vec<_>>(), [2, 3, 7]);
}

#[test]
fn a_waveform_is_high_from_each_point_of_its_state_up_to_the_next() {
    for seed in seeds(50) {
        let mut rng = Rng::with_seed(seed);
        let high: Vec<Point> = (0..=9).filter(|_| seed > 0 && rng.bool()).collect();
        let runs: Vec<_> = high.iter().map(|x| format!("[{x}, {x}, {x}]")).collect();
        let timeline = declared("state on", &format!(r#""on": [{}]"#, runs.join(", ")));
        let (wave, [_, middle]) = (paths(&timeline)[0], place_of(&timeline, "on").unwrap());
        let is_high = |point: &Point| {
            let x = place_of(&timeline, &point.to_string()).unwrap()[0] + 5.0;
            wave.windows(2).find(|line| line[0][0] <= x && x < line[1][0]).unwrap()[0][1] < middle
        };
        assert_eq!((0..=9).filter(is_high).collect::<Vec<_>>(), high);
    }
}

#[test]
fn a_state_with_values_has_one_lane_unless_a_drawing_breaks_its_declaration() {
    let text = "state light in {red, green}";
    let points =
        |points: std::ops::Range<Point>| points.map(|x| format!("[{x}, {x}, {x}]")).collect::<Vec<_>>().join(", ");
    let with_red =
        |red: String| declared(text, &format!(r#""light_red": [{red}], "light_green": [{}]"#, points(4..10)));
    let sound = with_red(points(0..4));
    let [light, red, green] = ["light", "red", "green"].map(|words| place_of(&sound, words).unwrap());
    assert!(light[1] == red[1] && red[1] == green[1] && red[0] < green[0]);
    assert_eq!(sound.bar_at(red), Some(Interval { x: 2, y: 2 }));
    for broken in [points(0..5), "[0, 0, 3]".into()] {
        assert!(place_of(&with_red(broken), "light_red").is_some());
    }
}

#[test]
fn a_state_that_changes_within_a_fold_is_not_drawn_as_steady() {
    let mut sketch = Sketch::finite(100_000);
    let points = |first, last| Region::new(Bounds::new(first, last), Bounds::new(first, last), Bounds::at(0));
    sketch.add("on", points(0, 40_000).every(2), Repeat::Once);
    sketch.add("on", points(60_000, 90_000), Repeat::Once);
    let timeline = timeline_of("state on", &sketch.model(Interval { x: 0, y: 0 }).unwrap());
    let height = place_of(&timeline, "on").unwrap()[1];
    let steady: Vec<_> = (0..700).filter_map(|x| timeline.bar_at([f64::from(x), height])).map(|cell| cell.x).collect();
    assert!(steady.iter().all(|&x| (x <= 40_000 && x % 2 == 0) || (60_000..=90_000).contains(&x)), "{steady:?}");
    assert!(steady.iter().any(|x| (65_000..85_000).contains(x)) && !steady.iter().any(|x| (5_000..35_000).contains(x)));
}
