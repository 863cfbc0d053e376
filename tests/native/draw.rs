//! The geometry of the grid and the timeline.

use std::collections::BTreeSet;

use fastrand::Rng;
use mpnl::compass::Compass;
use mpnl::limits::Meter;
use mpnl::model::{Domain, Evaluation, Frame, Interval, Model, Run};
use mpnl::picture::draw::{Extent, Figure, Ink, Overlay, Picture, Place, Scene, Viewport, glyph};
use mpnl::syntax::parse;

use crate::support::models::{random_interval, random_model};

const SIZE: Place = [640.0, 560.0];

fn labelled(formula: &str, model: &Model) -> Compass {
    Compass::new(Evaluation::new(&parse(formula).unwrap().formula, model, &Meter::unlimited()).unwrap().into_owned())
}

/// The grid with every point in a slot of its own.
fn grid(scene: Scene, viewport: &Viewport) -> Picture {
    assert!(scene.layout().folding.folds().is_empty());
    scene.grid(&scene.layout(), viewport)
}

fn fitted(model: &Model) -> Viewport {
    Viewport::fitting(&Viewport::points_of_interest(&model.frame), SIZE)
}

/// Seeded models of each domain, seen from where the page starts and after a pan.
fn sights() -> impl Iterator<Item = (Model, Viewport)> {
    let mut rng = Rng::with_seed(11);
    (0..150).map(move |case| {
        let model = random_model(&mut rng, Domain::ALL[case % 3], 8, &["p", "q"]);
        let mut viewport = fitted(&model);
        if case % 2 == 1 {
            viewport.pan([0, 1].map(|_| f64::from(rng.i32(-900..900))));
        }
        (model, viewport)
    })
}

fn seen_cells(model: &Model, viewport: &Viewport) -> Vec<Interval> {
    let [columns, rows] = viewport.seen();
    let cells = columns.flat_map(|x| rows.clone().map(move |y| Interval { x, y }));
    cells.filter(|&cell| model.frame.contains(cell)).collect()
}

fn covers(picture: &Picture, wanted: Ink, place: Place) -> bool {
    picture.figures.iter().any(|figure| match *figure {
        Figure::Block { corners: [a, b], ink, .. } if ink == wanted => {
            [0, 1].iter().all(|&axis| (a[axis].min(b[axis])..=a[axis].max(b[axis])).contains(&place[axis]))
        }
        _ => false,
    })
}

#[test]
fn x_runs_across_and_y_up() {
    let viewport = Viewport::fitting(&(0..5), SIZE);
    let [origin, above, right] = [(1, 2), (1, 3), (2, 2)].map(|(x, y)| viewport.place_of(Interval { x, y }));
    assert!(above[0] == origin[0] && above[1] < origin[1]);
    assert!(right[1] == origin[1] && right[0] > origin[0]);
}

#[test]
fn a_fitted_view_shows_every_point() {
    for count in [1, 2, 7, 1_000, 2_000] {
        for size in [SIZE, [326.0, 326.0], [1200.0, 500.0]] {
            let seen = Viewport::fitting(&(-3..count - 3), size).seen();
            assert!(seen.iter().all(|span| span.start <= -3 && span.end >= count - 3), "{count} points in {size:?}");
        }
    }
}

#[test]
fn a_click_finds_the_cell_that_was_drawn_there() {
    for (model, mut viewport) in sights() {
        viewport.zoom(0.37, [100.0, 200.0]);
        for cell in seen_cells(&model, &viewport) {
            assert_eq!(viewport.cell_at(viewport.place_of(cell)), cell);
        }
    }
}

#[test]
fn zooming_keeps_the_place_under_the_pointer_even_at_its_limits() {
    for factor in [1e-9, 0.5, 1.4, 1e9] {
        let (mut viewport, pointer) = (Viewport::fitting(&(0..20), SIZE), [222.0, 111.0]);
        let before = viewport.coordinates(pointer);
        viewport.zoom(factor, pointer);
        let after = viewport.coordinates(pointer);
        assert!((before[0] - after[0]).hypot(before[1] - after[1]) < 1e-6, "zoom by {factor}");
    }
}

#[test]
fn a_revealed_cell_is_seen() {
    let mut viewport = Viewport::fitting(&(0..6), SIZE);
    for (x, y) in [(-400, -3), (0, 1_000_000), (17, 17)] {
        viewport.reveal(Interval { x, y });
        let [columns, rows] = viewport.seen();
        assert!(columns.contains(&x) && rows.contains(&y));
    }
}

#[test]
fn glyphs_lie_exactly_on_the_cells_of_their_letter() {
    for (model, viewport) in sights() {
        let compass = labelled("p | q", &model);
        let picture =
            grid(Scene { compass: &compass, selected: None, lit: None, overlay: &Overlay::default() }, &viewport);
        for (index, name) in ["p", "q"].into_iter().enumerate() {
            let drawn = picture.figures.iter().filter_map(|figure| match figure {
                Figure::Polygon { corners, ink } if *ink == Ink::Hue(index) => Some(viewport.cell_at(corners[0])),
                _ => None,
            });
            let expected = seen_cells(&model, &viewport).into_iter().filter(|&cell| model.letter_holds(name, cell));
            assert_eq!(drawn.collect::<BTreeSet<_>>(), expected.collect(), "{name} in {}", model.to_json());
        }
    }
}

#[test]
fn a_subformula_lights_exactly_its_cells() {
    for (model, viewport) in sights() {
        let compass = labelled("<r>(p & len<2) & !q", &model);
        let root = compass.evaluation.formula().root();
        let picture =
            grid(Scene { compass: &compass, selected: None, lit: Some(root), overlay: &Overlay::default() }, &viewport);
        for cell in seen_cells(&model, &viewport) {
            let is_lit = covers(&picture, Ink::Lit, viewport.place_of(cell));
            assert_eq!(is_lit, compass.evaluation.value(root, cell), "{cell} in {}", model.to_json());
        }
    }
}

#[test]
fn a_selected_cell_lights_its_right_and_left_neighbours() {
    let mut rng = Rng::with_seed(12);
    for (model, viewport) in sights() {
        let (compass, selected) = (labelled("p", &model), random_interval(&mut rng, &model.frame));
        let picture = grid(
            Scene { compass: &compass, selected: Some(selected), lit: None, overlay: &Overlay::default() },
            &viewport,
        );
        for cell in seen_cells(&model, &viewport) {
            assert_eq!(covers(&picture, Ink::Right, viewport.place_of(cell)), cell.x == selected.y);
            assert_eq!(covers(&picture, Ink::Left, viewport.place_of(cell)), cell.y == selected.x);
        }
    }
}

#[test]
fn letters_differ_in_shape_as_well_as_in_colour() {
    let shapes: BTreeSet<String> = (0..6).map(|letter| format!("{:?}", glyph(letter, [0.0; 2], 10.0))).collect();
    assert_eq!(shapes.len(), 6);
}

#[test]
fn a_crowded_model_of_two_thousand_points_makes_a_picture_of_bounded_size() {
    let frame = Frame { from: 0, to: 1_999, future: None, past: None };
    let stripes = frame.stored().flat_map(|x| (x..=frame.to).step_by(8).map(move |y| Run { x, first: y, last: y }));
    let model = Model::new(frame, Interval { x: 0, y: 0 }, [("p".into(), stripes.collect())].into()).unwrap();
    let compass = labelled("p", &model);
    let picture =
        grid(Scene { compass: &compass, selected: None, lit: None, overlay: &Overlay::default() }, &fitted(&model));
    assert!(picture.figures.len() < 10_000, "{} figures", picture.figures.len());
    for x in (100..1_800).step_by(7) {
        assert!(covers(&picture, Ink::Hue(0), fitted(&model).place_of(Interval { x, y: 1_900 })), "a gap at {x}");
    }
}

#[test]
fn a_cell_with_thousands_of_letters_shows_the_first_and_says_so() {
    let frame = Frame { from: 0, to: 0, future: None, past: None };
    let letters = (0..2_000).map(|index| (format!("p{index}"), vec![Run { x: 0, first: 0, last: 0 }]));
    let model = Model::new(frame, Interval { x: 0, y: 0 }, letters.collect()).unwrap();
    let compass = labelled("p0", &model);
    let picture =
        grid(Scene { compass: &compass, selected: None, lit: None, overlay: &Overlay::default() }, &fitted(&model));
    assert!((36..100).contains(&picture.figures.len()), "{} figures", picture.figures.len());
    let is_note = |figure: &Figure| matches!(figure, Figure::Text { text, .. } if text.contains("first 36 letters"));
    assert!(picture.figures.iter().any(is_note));
}

#[test]
fn every_bar_of_the_timeline_is_an_interval_of_the_grid() {
    for (model, _) in sights().take(30) {
        let compass = labelled("p | q", &model);
        let scene = Scene { compass: &compass, selected: None, lit: None, overlay: &Overlay::default() };
        let timeline = scene.timeline(&scene.layout(), &model.frame.stored(), 400.0, Extent::Screen);
        let places = (0..100).flat_map(|x| (0..40).map(move |y| [f64::from(x) * 4.0, f64::from(y) * 7.0]));
        let bars: BTreeSet<Interval> = places.filter_map(|place| timeline.bar_at(place)).collect();
        assert!(bars.contains(&model.anchor));
        assert!(
            bars.iter().all(|&bar| bar == model.anchor || ["p", "q"].iter().any(|name| model.letter_holds(name, bar)))
        );
    }
}
