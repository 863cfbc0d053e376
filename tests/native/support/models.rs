//! Seeded random models over all three domains.

use fastrand::Rng;
use mpnl::model::{Domain, Frame, Interval, Loop, Model, Point, Run};

/// A well-formed frame of at most `max_points` stored points; a loop needs two.
pub fn random_frame(rng: &mut Rng, domain: Domain, max_points: Point) -> Frame {
    let least = if domain == Domain::Finite { 1 } else { 2 };
    let points = rng.i64(least..=max_points.max(least));
    let from = if domain == Domain::Int { rng.i64(-points..=1) } else { 0 };
    let mut repeat = |wanted: bool| wanted.then(|| Loop { period: rng.i64(1..=points / 2), cut: 0 });
    let (future, past) = (repeat(domain != Domain::Finite), repeat(domain == Domain::Int));
    let frame = Frame { from, to: from + points - 1, future, past };
    Frame {
        future: future.map(|Loop { period, .. }| Loop { period, cut: rng.i64(frame.future_cuts(period)) }),
        past: past.map(|Loop { period, .. }| Loop { period, cut: rng.i64(frame.past_cuts(period)) }),
        ..frame
    }
}

/// A stored interval.
pub fn random_interval(rng: &mut Rng, frame: &Frame) -> Interval {
    let x = rng.i64(frame.stored());
    Interval { x, y: rng.i64(x..=frame.to) }
}

/// A model in which each letter is sparse, dense, close to the diagonal, or in long runs.
pub fn random_model(rng: &mut Rng, domain: Domain, max_points: Point, letters: &[&str]) -> Model {
    let frame = random_frame(rng, domain, max_points);
    let letters = letters.iter().map(|&name| (name.to_owned(), random_runs(rng, &frame))).collect();
    Model::new(frame, random_interval(rng, &frame), letters).expect("random frames are well-formed")
}

fn random_runs(rng: &mut Rng, frame: &Frame) -> Vec<Run> {
    let (kind, percent) = (rng.u8(..4), [10, 30, 50, 90][rng.usize(..4)]);
    let longest = if kind == 0 { rng.i64(0..3) } else { frame.stored_points() };
    let mut runs = Vec::new();
    for x in frame.stored() {
        if kind != 1 {
            let rows = (x..=frame.to.min(x + longest)).filter(|_| rng.u8(..100) < percent);
            runs.extend(rows.map(|y| Run { x, first: y, last: y }));
        } else if rng.u8(..100) < percent {
            let first = rng.i64(x..=frame.to);
            runs.push(Run { x, first, last: rng.i64(first..=frame.to) });
        }
    }
    runs
}
