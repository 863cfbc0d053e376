//! Sparse models for the tests: random ones, and a few with a meaning.

use std::collections::BTreeMap;

use fastrand::Rng;
use mpnl::model::{Bounds, Domain, Frame, Interval, Loop, Model, Point, Region, Repeat, Sketch};

use crate::support::models::{random_frame, random_interval};

pub const LETTERS: [&str; 2] = ["p", "q"];

/// A tight region of stored cells: one cell, a block, a band or all three bounds at once, at times with a stride.
pub fn random_region(rng: &mut Rng, frame: &Frame) -> Region {
    let cell = random_interval(rng, frame);
    let stride = if rng.u8(..4) == 0 { rng.i64(2..8) } else { 1 };
    let mut around = |value: Point| {
        let mut slack = || [0, rng.i64(0..4), rng.i64(0..frame.stored_points()), frame.stored_points()][rng.usize(..4)];
        Bounds::new(value - slack() / stride * stride, value + slack())
    };
    let region = Region::new(around(cell.x), around(cell.y), around(cell.length())).every(stride);
    region.clipped(&frame.stored_cells()).expect("the region holds the cell")
}

/// A model that keeps its regions however few points it has.
pub fn random_sparse_model(rng: &mut Rng, domain: Domain, max_points: Point) -> Model {
    let frame = random_frame(rng, domain, max_points);
    let mut model = Model::new(frame, random_interval(rng, &frame), BTreeMap::new()).unwrap();
    for name in LETTERS {
        model.letters.insert(name.into(), Vec::new());
        model.regions.insert(name.into(), (0..rng.usize(1..4)).map(|_| random_region(rng, &frame)).collect());
    }
    model
}

/// The model with every point `x` at `unit·x`, and no letter on the cells between.
pub fn scaled(model: &Model, unit: Point) -> Model {
    let Frame { from, to, future, past } = model.frame;
    let [future, past] =
        [future, past].map(|repeat| repeat.map(|Loop { period, cut }| Loop { period: period * unit, cut: cut * unit }));
    let slack = |repeat: Option<Loop>| repeat.map_or(0, |_| unit - 1);
    let frame = Frame { from: from * unit - slack(past), to: to * unit + slack(future), future, past };
    let cell = |Interval { x, y }| Interval { x: x * unit, y: y * unit };
    let cells = |name: &String| {
        let runs = model.letters[name].iter();
        runs.flat_map(|run| (run.first..=run.last).map(|y| Region::cell(cell(Interval { x: run.x, y })))).collect()
    };
    Model::from_regions(
        frame,
        cell(model.anchor),
        model.letters.keys().map(|name| (name.clone(), cells(name))).collect(),
    )
    .unwrap()
}

/// The rules of a traffic light, and green for `20·unit`, amber for 3 and red for `30·unit`, round and round.
pub fn traffic_light(domain: Domain, unit: Point) -> (String, Model) {
    let [a, b, c, d] = [20, 60, 30, 90].map(|bound| bound * unit);
    let rules = format!(
        "green; [G](green -> {a}<=len<={b} & <r>amber); [G](amber -> len=3 & <r>red); [G](red -> {c}<=len<={d} & <r>green)"
    );
    let period = a + 3 + c;
    let mut sketch = if domain == Domain::Int { Sketch::int(1, period) } else { Sketch::nat(period) };
    for (name, x, y) in [("green", 0, a), ("amber", a, a + 3), ("red", a + 3, period)] {
        sketch.add(name, Region::cell(Interval { x, y }), Repeat::Future);
    }
    (rules, sketch.model(Interval { x: 0, y: a }).unwrap())
}

/// Over ℕ, `a` on every `m`th point from 0, and `b` on every `n`th from `offset`. `period` is a multiple of both.
pub fn clocks(m: Point, n: Point, offset: Point, period: Point) -> Model {
    let mut sketch = Sketch::nat(period);
    for (name, first, stride) in [("a", 0, m), ("b", offset, n)] {
        sketch.add(name, Region::new(Bounds::at_least(first), Bounds::ALL, Bounds::at(0)).every(stride), Repeat::Once);
    }
    sketch.model(Interval { x: 0, y: 0 }).unwrap()
}

/// Over ℕ, `on` at the first `switch` points and `off` at all others, with an anchor twice as long.
pub fn switched_off(switch: Point) -> Model {
    let mut sketch = Sketch::nat(1);
    sketch.add("on", Region::new(Bounds::at_most(switch - 1), Bounds::ALL, Bounds::at(0)), Repeat::Once);
    sketch.add("off", Region::new(Bounds::at_least(switch), Bounds::ALL, Bounds::at(0)), Repeat::Once);
    sketch.model(Interval { x: 0, y: 2 * switch }).unwrap()
}
