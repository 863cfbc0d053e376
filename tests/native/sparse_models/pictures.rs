//! Folded axes, the leading timeline, colours, and exports that stand alone.

use std::collections::BTreeSet;

use fastrand::Rng;
use mpnl::compass::{Compass, grouped};
use mpnl::limits::Meter;
use mpnl::model::{Bounds, Domain, Evaluation, Interval, Model, Point, Region, Repeat, Sketch};
use mpnl::picture::draw::{
    Align, Extent, Figure, Folding, Ink, Lanes, Overlay, Palette, Picture, Place, Scene, text_width,
};
use mpnl::picture::export::{figure, tikz};
use mpnl::syntax::parse;

use super::samples::{clocks, random_sparse_model, switched_off, traffic_light};
use crate::support::labelled::label;
use crate::support::models::random_model;
use crate::support::seeds;

const SIZE: Place = [640.0, 440.0];
const UNITS: [Point; 4] = [1, 60, 1_728_000, 10_000_000_000];

fn labelled(text: &str, model: &Model) -> Compass {
    label(&parse(text).unwrap().formula, model)
}

fn scene<'a>(compass: &'a Compass, overlay: &'a Overlay) -> Scene<'a> {
    Scene { compass, selected: None, lit: None, overlay }
}

fn texts(picture: &Picture) -> Vec<&str> {
    picture
        .figures
        .iter()
        .filter_map(|figure| if let Figure::Text { text, .. } = figure { Some(text.as_str()) } else { None })
        .collect()
}

fn places([width, height]: Place) -> impl Iterator<Item = Place> {
    (0..width as u32 / 4).flat_map(move |x| (0..height as u32 / 4).map(move |y| [x, y].map(|at| f64::from(4 * at))))
}

#[test]
fn slots_share_out_the_points_in_order() {
    for seed in seeds(200) {
        let mut rng = Rng::with_seed(seed);
        let mut point = || {
            let scale = Point::pow(9, rng.u32(1..17));
            rng.i64(-scale..scale)
        };
        let (kept, opened) = ([(); 6].map(|()| point()), [(); 3].map(|()| point()));
        let folding = Folding::new(kept.into(), &opened);
        assert!(kept.iter().all(|&point| folding.points(folding.slot(point)) == Bounds::at(point)));
        let slots = folding.slots_of(kept.map(Bounds::at).into_iter().reduce(Bounds::hull).unwrap());
        assert!(slots.count() < 400);
        for slot in slots.first - 2..slots.last + 2 {
            let points = folding.points(slot);
            assert_eq!(points.last + 1, folding.points(slot + 1).first);
            assert_eq!([points.first, folding.point(slot), points.last].map(|point| folding.slot(point)), [slot; 3]);
        }
    }
}

#[test]
fn opening_folds_reaches_any_point_in_a_few_steps() {
    let (target, mut opened) = (123_456_789_012, Vec::new());
    let folding = |opened: &[Point]| Folding::new(vec![0, 1_000_000_000_000], opened);
    while folding(&opened).fold_at(folding(&opened).slot(target)).is_some() {
        opened.push(target);
        assert!(opened.len() < 20);
    }
}

#[test]
fn the_timeline_shows_one_turn_of_a_cycle_with_its_lengths_and_its_loop() {
    for (domain, unit) in [Domain::Nat, Domain::Int].into_iter().flat_map(|domain| UNITS.map(|unit| (domain, unit))) {
        let ((rules, model), overlay) = (traffic_light(domain, unit), Overlay::default());
        let compass = labelled(&rules, &model);
        let (scene, period) = (scene(&compass, &overlay), 50 * unit + 3);
        let layout = scene.layout();
        assert!(layout.is_long && layout.slots.end - layout.slots.start < 30);
        assert_eq!((layout.future, layout.points.last), (Some(Bounds::new(0, period)), period));

        let timeline = scene.timeline(&layout, &layout.slots, 900.0, Extent::Screen);
        for text in [
            grouped(20 * unit),
            "3".into(),
            grouped(30 * unit),
            grouped(period),
            format!("repeats every {}", grouped(period)),
        ] {
            assert!(texts(&timeline.picture).contains(&text.as_str()), "{text} at {unit}");
        }
        let phases =
            [(0, 20 * unit), (20 * unit, 20 * unit + 3), (20 * unit + 3, period)].map(|(x, y)| Interval { x, y });
        let bars: BTreeSet<_> = places([900.0, 120.0]).filter_map(|place| timeline.bar_at(place)).collect();
        assert!(phases.iter().all(|phase| bars.contains(phase)), "{bars:?}");
        assert!(places([900.0, timeline.picture.height]).any(|place| timeline.fold_at(place).is_some()));

        let viewport = layout.viewport(SIZE);
        for phase in phases {
            let place = viewport.place(layout.folding.slot(phase.x) as f64, layout.folding.slot(phase.y) as f64);
            assert_eq!(scene.cell_near(&layout, &viewport, [place[0] + 3.0, place[1] - 3.0]), Some(phase));
            assert_eq!(scene.fold_near(&layout, &viewport, place), None);
            assert!(texts(&scene.grid(&layout, &viewport)).contains(&grouped(phase.y).as_str()));
        }
        for &fold in layout.folding.folds_within(Bounds::of(&layout.slots)).iter().take(2) {
            let middle = (fold.slots.first + fold.slots.last) as f64 / 2.0;
            assert_eq!(scene.fold_near(&layout, &viewport, viewport.place(middle, middle)), Some(fold));
        }
    }
}

fn covers(picture: &Picture, wanted: Ink, place: Place) -> bool {
    picture.figures.iter().any(|figure| match figure {
        Figure::Block { corners: [a, b], ink, .. } if *ink == wanted => {
            (0..2).all(|axis| (a[axis].min(b[axis]) + 0.01..a[axis].max(b[axis]) - 0.01).contains(&place[axis]))
        }
        Figure::Polygon { corners, ink } if *ink == wanted => {
            let middle =
                [0, 1].map(|axis| corners.iter().map(|corner| corner[axis]).sum::<f64>() / corners.len() as f64);
            (middle[0] - place[0]).hypot(middle[1] - place[1]) < 0.5
        }
        _ => false,
    })
}

#[test]
fn a_folded_grid_marks_exactly_the_slots_that_hold_a_true_cell() {
    let mut folded = 0;
    // The last one has ticks that share a slot, with rows of their own.
    for seed in seeds(120).chain([373]) {
        let mut model = random_sparse_model(
            &mut Rng::with_seed(seed),
            Domain::ALL[seed as usize % 3],
            200 + 300 * (seed as Point % 2),
        );
        model.letters.remove("q");
        model.regions.remove("q");
        let (compass, overlay) =
            (labelled("!p & <r>p", &model), Overlay { hide_diagonal: seed % 4 == 0, ..Overlay::default() });
        let root = compass.evaluation.formula().root();
        let scene = Scene { lit: Some(root), ..scene(&compass, &overlay) };
        let layout = scene.layout();
        if layout.folding.folds().is_empty() || layout.slots.clone().count() > 60 {
            continue;
        }
        let viewport = layout.viewport([1_200.0; 2]);
        let picture = scene.grid(&layout, &viewport);
        folded += 1;
        for (x, y) in layout.slots.clone().flat_map(|x| (x..layout.slots.end).map(move |y| (x, y))) {
            let all = layout
                .folding
                .points(x)
                .span()
                .flat_map(|x| layout.folding.points(y).span().map(move |y| Interval { x, y }));
            let cells: Vec<_> = all.filter(|cell| cell.length() >= overlay.hide_diagonal.into()).collect();
            let place = viewport.place(x as f64, y as f64);
            let has_letter = cells.iter().any(|&cell| model.letter_holds("p", cell));
            assert_eq!(covers(&picture, Ink::Hue(0), place), has_letter, "seed {seed}, slots {x} and {y}");
            let is_lit = cells.iter().any(|&cell| compass.evaluation.value(root, cell));
            assert_eq!(covers(&picture, Ink::Lit, place), is_lit, "seed {seed}, slots {x} and {y}");
            let clicked = scene.cell_near(&layout, &viewport, place);
            assert!(
                clicked.map_or(cells.is_empty(), |cell| cells.contains(&cell)
                    && model.letter_holds("p", cell) == has_letter),
                "seed {seed}"
            );
        }
    }
    assert!(folded > 30, "only {folded} grids were folded");
}

#[test]
fn the_marked_loops_really_repeat() {
    for seed in seeds(200) {
        let model = random_sparse_model(&mut Rng::with_seed(seed), [Domain::Nat, Domain::Int][seed as usize % 2], 24);
        let (compass, overlay) = (labelled("p | q", &model), Overlay::default());
        let layout = scene(&compass, &overlay).layout();
        let letters = |x, y| ["p", "q"].map(|name| model.letter_holds(name, Interval { x, y }));
        for (near, length) in (0..40).flat_map(|near| (0..50).map(move |length| (near, length))) {
            let Bounds { first, last } = layout.future.unwrap();
            assert_eq!(
                letters(first + near, first + near + length),
                letters(last + near, last + near + length),
                "seed {seed}"
            );
            if let Some(Bounds { first, last }) = layout.past {
                assert_eq!(
                    letters(first - near - length, first - near),
                    letters(last - near - length, last - near),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn complete_lanes_hold_exactly_the_intervals_in_sight() {
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let domain = Domain::ALL[seed as usize % 3];
        let model = if seed % 2 == 0 {
            random_sparse_model(&mut rng, domain, 30)
        } else {
            random_model(&mut rng, domain, 9, &["p"])
        };
        let points = Bounds::new(model.frame.from - 4, model.frame.to + 6).meet(model.frame.line());
        let lanes = Lanes::new(
            &model.frame,
            &model.regions_of("p"),
            points,
            Bounds::ALL,
            seed % 4 == 0,
            [3, 200][rng.usize(..2)],
        );
        for cell in points.span().flat_map(|x| (x..=points.last).map(move |y| Interval { x, y })) {
            let has_bar = lanes.lanes.iter().flatten().any(|bar| bar.region.contains(cell));
            assert!(
                has_bar == model.letter_holds("p", cell) || (!has_bar && !lanes.is_complete),
                "seed {seed}, {cell}"
            );
        }
        assert!(lanes.lanes.iter().all(|lane| lane.windows(2).all(|pair| pair[0].hull().y <= pair[1].hull().x)));
    }
}

#[test]
fn a_model_with_too_many_events_shows_its_first_and_says_so() {
    for (events, is_long) in [(6_000, true), (30_000, false)] {
        let start = |event: Point| 1_000_000 * event + event * event;
        let mut sketch = Sketch::finite(start(events));
        (0..events).for_each(|event| {
            sketch.add("p", Region::cell(Interval { x: start(event), y: start(event + 1) }), Repeat::Once)
        });
        sketch.add("q", Region::new(Bounds::ALL, Bounds::ALL, Bounds::at(0)), Repeat::Once);
        let (compass, overlay) =
            (labelled("p | q", &sketch.model(Interval { x: 0, y: 0 }).unwrap()), Overlay::default());
        let picture = figure(&scene(&compass, &overlay));
        assert_eq!(scene(&compass, &overlay).layout().is_long, is_long);
        assert!(
            texts(&picture).contains(&"The model goes on beyond the points shown.") && picture.figures.len() < 60_000
        );
    }
}

#[test]
fn models_of_any_size_are_drawn_and_read_from_anywhere() {
    for seed in seeds(45) {
        let mut rng = Rng::with_seed(seed);
        let points = 1 << rng.u32(3..52);
        let model = random_sparse_model(&mut rng, Domain::ALL[seed as usize % 3], points);
        let formula = parse(&format!("p & len<{} | <r>q", rng.i64(1..points.min(1 << 39)))).unwrap().formula;
        let Ok(evaluation) = Evaluation::new(&formula, &model, &Meter::new(None, 4 << 20)) else { continue };
        let compass = Compass::new(evaluation.into_owned());
        let row = rng.i64(-(1 << 53)..1 << 53).clamp(model.frame.line().first, model.frame.line().last);
        let overlay =
            Overlay { last_row: Some(row), opened: vec![rng.i64(..), model.anchor.x + 1], ..Overlay::default() };
        let scene = Scene {
            selected: Some(Interval { x: row, y: row }),
            lit: Some(formula.root()),
            ..scene(&compass, &overlay)
        };
        let layout = scene.layout();
        let mut viewport = layout.viewport(SIZE);
        for _ in 0..2 {
            assert!(scene.cell_near(&layout, &viewport, [200.0, 100.0]).is_none_or(|cell| model.frame.contains(cell)));
            let timeline = scene.timeline(&layout, &viewport.seen()[0], 600.0, Extent::Screen).picture;
            assert!(scene.grid(&layout, &viewport).figures.len() + timeline.figures.len() < 200_000, "seed {seed}");
            viewport.reveal(Interval { x: layout.folding.slot(row), y: layout.folding.slot(row) });
        }
        assert!(
            compass.configuration(row).is_ok_and(|row| !row.entries.is_empty()) || compass.next_change(row).is_err()
        );
    }
}

#[test]
fn a_stretch_and_a_clock_are_one_bar_each() {
    let overlay = Overlay::default();
    for (model, words) in [(switched_off(1_000_000), "every point"), (clocks(2, 86_400_000, 1, 86_400_000), "every 2")]
    {
        let picture = figure(&scene(&labelled("true", &model), &overlay));
        assert!(texts(&picture).contains(&words) && picture.figures.len() < 1_000, "{:?}", texts(&picture));
    }
}

#[test]
fn a_letter_named_after_a_colour_gets_it_and_no_mark_has_a_letters_colour() {
    let palette = Palette::new(&["red", "go", "ns_green", "Blue2", "amberLight", "tired", "red_2"]);
    let [red, green, blue] = [0, 2, 3].map(|letter| palette.letter(letter).rgb(false).to_be_bytes());
    assert!(red[1] > 2 * red[2].max(red[3]) && green[2] > green[1].max(green[3]) && blue[3] > blue[1].max(blue[2]));
    assert_eq!((palette.letter(4), palette.letter(6)), (Ink::Hue(4), palette.letter(0)));
    assert!(
        [1, 5].iter().all(|&other| [0, 2, 3, 4].iter().all(|&named| palette.letter(other) != palette.letter(named)))
    );

    let names =
        ["p", "q", "r", "s", "t", "u", "v", "w", "red", "green", "amber", "yellow", "cyan", "lime", "brown", "blue"];
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let share = rng.u8(..);
        let chosen: Vec<_> = names.into_iter().filter(|_| rng.u8(..) <= share).collect();
        let palette = Palette::new(&chosen);
        let letters: BTreeSet<_> = (0..chosen.len()).map(|letter| palette.letter(letter).rgb(false)).collect();
        let marks = (0..40).map(Ink::Hue).chain([Ink::Lit, Ink::Left, Ink::Right, Ink::Accent]);
        assert!(marks.into_iter().all(|ink| !letters.contains(&palette.resolved(ink).rgb(false))), "{chosen:?}");
    }
}

#[test]
fn a_hidden_diagonal_has_no_glyph_and_takes_no_click() {
    let mut sketch = Sketch::finite(4);
    sketch.add("p", Region::new(Bounds::ALL, Bounds::ALL, Bounds::at_most(1)), Repeat::Once);
    let compass = labelled("p", &sketch.model(Interval { x: 0, y: 1 }).unwrap());
    for hide_diagonal in [false, true] {
        let overlay = Overlay { hide_diagonal, ..Overlay::default() };
        let scene = Scene {
            selected: Some(Interval { x: 0, y: 2 }),
            lit: Some(compass.evaluation.formula().root()),
            ..scene(&compass, &overlay)
        };
        let (layout, point) = (scene.layout(), Interval { x: 2, y: 2 });
        let (viewport, picture) = (layout.viewport(SIZE), scene.grid(&layout, &layout.viewport(SIZE)));
        assert!(
            [Ink::Hue(0), Ink::Lit, Ink::Right]
                .iter()
                .all(|&ink| covers(&picture, ink, viewport.place_of(point)) != hide_diagonal)
        );
        assert!(covers(&picture, Ink::Hue(0), viewport.place(2.0, 3.0)));
        assert_eq!(scene.cell_near(&layout, &viewport, viewport.place_of(point)), (!hide_diagonal).then_some(point));
    }
}

#[test]
fn an_export_has_a_key_whole_labels_and_every_bar() {
    let name = "a_request_with_a_very_long_name";
    let mut sketch = Sketch::finite(7);
    sketch.add(name, Region::ALL, Repeat::Once);
    let crowded = (format!("<r>{name} & len<=3"), sketch.model(Interval { x: 0, y: 1 }).unwrap());
    for (text, model) in [crowded, traffic_light(Domain::Int, 1), traffic_light(Domain::Nat, 10_000_000_000)] {
        let (compass, overlay) = (labelled(&text, &model), Overlay::default());
        let lit = compass.evaluation.subformulas().iter().copied().find(|&id| compass.name(id, true).contains('◇'));
        let picture = figure(&Scene { selected: Some(model.anchor), lit, ..scene(&compass, &overlay) });
        let texts = texts(&picture);
        assert!(
            compass.letters().iter().all(|name| texts.iter().filter(|text| *text == name).count() == 2),
            "{texts:?}"
        );
        assert!(texts.contains(&format!("anchor {}", model.anchor).as_str()) && texts.contains(&"what ◇ᵣ sees"));
        assert!(texts.iter().all(|text| !text.contains('…') && !text.contains("more intervals")), "{texts:?}");
        assert!(!tikz(&picture).contains("U+"));
        for figure in &picture.figures {
            if let Figure::Text { at: [x, y], text, align, .. } = figure {
                let share = [Align::Start, Align::Middle, Align::End].iter().position(|other| other == align).unwrap()
                    as f64
                    / 2.0;
                let left = x - share * text_width(text);
                assert!(
                    left >= 0.0 && left + text_width(text) <= picture.width && (6.0..picture.height - 6.0).contains(y),
                    "{text}"
                );
            }
        }
    }
}
