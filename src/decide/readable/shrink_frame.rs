//! Stores the same periodic model in fewer points, or in more.

use rustc_hash::FxHashMap;

use crate::limits::{Exhausted, Meter};
use crate::model::{Frame, Interval, Loop, Model, Point, Run};

/// The work after which shrinking stops where it is. Only long periods come near it.
const MOST_WORK: u64 = 500_000;

/// The stored cells, each numbered by its set of letters.
struct Labels {
    frame: Frame,
    cells: Vec<u32>,
}

impl Labels {
    fn of(model: &Model) -> Self {
        let points = model.frame.stored_points() as usize;
        let mut labels = Self { frame: model.frame, cells: vec![0; points * points] };
        let mut sets = FxHashMap::default();
        for (letter, runs) in model.letters.values().enumerate() {
            for cell in runs.iter().flat_map(|run| (run.first..=run.last).map(|y| Interval { x: run.x, y })) {
                let (index, fresh) = (labels.index(cell), sets.len() as u32 + 1);
                labels.cells[index] = *sets.entry((labels.cells[index], letter)).or_insert(fresh);
            }
        }
        labels
    }

    fn index(&self, Interval { x, y }: Interval) -> usize {
        ((x - self.frame.from) * self.frame.stored_points() + y - self.frame.from) as usize
    }

    /// Whether `smaller`, which lies within `current`, unrolls to the same labels. Two turns of each
    /// loop beyond `current` settle it.
    fn agree(&self, current: &Frame, smaller: &Frame, meter: &Meter) -> Result<bool, Exhausted> {
        let beyond = |repeat: Option<Loop>| repeat.map_or(0, |repeat| 2 * repeat.period);
        let (from, to) = (current.from - beyond(current.past), current.to + beyond(current.future));
        let rows = (smaller.to + 1..=to).flat_map(|y| (from..=y).rev().map(move |x| Interval { x, y }));
        let columns = (from..smaller.from).rev().flat_map(|x| (x..=smaller.to).map(move |y| Interval { x, y }));
        let label = |frame: &Frame, cell| self.cells[self.index(frame.fold(cell))];
        let same = |&cell: &Interval| label(current, cell) == label(smaller, cell);
        let mut compared = 0;
        let agree = if smaller.from > current.from {
            columns.chain(rows).inspect(|_| compared += 1).all(|cell| same(&cell))
        } else {
            rows.chain(columns).inspect(|_| compared += 1).all(|cell| same(&cell))
        };
        meter.charge(1 + compared)?;
        Ok(agree)
    }
}

/// The frames with a shorter period or one point less at one end.
fn neighbours(frame: Frame) -> impl Iterator<Item = Frame> {
    let periods = |repeat: Option<Loop>| {
        let period = repeat.map_or(0, |repeat| repeat.period);
        (1..=period)
            .filter(move |divisor| period % divisor == 0)
            .map(move |divisor| (divisor, Point::from(divisor == period)))
    };
    let futures = periods(frame.future).flat_map(move |(period, dropped)| {
        let frame = Frame { to: frame.to - dropped, ..frame };
        frame.future_cuts(period).map(move |cut| Frame { future: Some(Loop { period, cut }), ..frame })
    });
    let pasts = periods(frame.past).flat_map(move |(period, dropped)| {
        let frame = Frame { from: frame.from + dropped, ..frame };
        frame.past_cuts(period).rev().map(move |cut| Frame { past: Some(Loop { period, cut }), ..frame })
    });
    futures.chain(pasts).filter_map(Frame::with_fitting_cuts)
}

/// The same infinite model, on a frame that keeps the anchor and at least `fewest` points.
pub fn shrink_frame(model: &Model, fewest: Point, meter: &Meter) -> Result<Model, Exhausted> {
    let labels = Labels::of(model);
    let (mut frame, work_limit) = (model.frame, meter.work() + MOST_WORK);
    'shrink: loop {
        for smaller in
            neighbours(frame).filter(|smaller| smaller.stores(model.anchor) && smaller.stored_points() >= fewest)
        {
            if meter.work() >= work_limit {
                break;
            }
            if labels.agree(&frame, &smaller, meter)? {
                frame = smaller;
                continue 'shrink;
            }
        }
        return Ok(model.within(frame));
    }
}

/// A cheap way for large models: if no letter repeats, one blank point beyond the letters stands for each loop.
pub fn without_blank_margins(model: Model, fewest: Point) -> Model {
    let Frame { from, to, future: Some(future), past } = model.frame else { return model };
    let runs = || model.letters.values().flatten();
    let first = runs().map(|run| run.x - 1).fold(model.anchor.x, Point::min);
    let last = runs().map(|run| run.last + 1).fold(model.anchor.y, Point::max);
    if last > to - future.period + 1 || past.is_some_and(|past| first < from + past.period - 1) {
        return model;
    }
    let from = past.map_or(0, |_| first);
    let to = last.max(from + fewest.max(2) - 1);
    let repeat = |cut| Loop { period: 1, cut };
    Model { frame: Frame { from, to, future: Some(repeat(to)), past: past.map(|_| repeat(from)) }, ..model }
}

/// At most what the runs take once unrolled: with a period above 1, a column may gain a run a turn.
pub fn unrolled_bytes(model: &Model, roomy: Frame) -> u64 {
    let repeating = |run: &&Run| model.frame.longest_period() > 1 && run.last > run.x;
    let striped = model.letters.values().filter(|runs| runs.iter().any(|run| repeating(&run))).count() as u64;
    let points = roomy.stored_points() as u64;
    size_of::<Run>() as u64 * points * (model.letters.len() as u64 + striped * points / 4)
}
