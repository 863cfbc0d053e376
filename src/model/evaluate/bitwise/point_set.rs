//! Infinite sets of points that are periodic outside a few finite zones.

use super::bits::{Bits, first_set, last_set};
use crate::model::frame::{Frame, Interval, Run};
use crate::model::letter::Letter;
use crate::model::span::{FAR, Point, Span, overlap, width};

/// The periods with which a set of points continues outside its zones; 1 where there is no loop.
#[derive(Clone, Copy, Debug)]
pub struct Periods {
    pub past: Point,
    pub future: Point,
    /// Between two zones both loops may be felt, so this is their least common multiple.
    pub common: Point,
}

impl Periods {
    pub fn of(frame: &Frame) -> Self {
        let [past, future] = [frame.past, frame.future].map(|repeat| repeat.map_or(1, |repeat| repeat.period));
        let (mut divisor, mut rest) = (past, future);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Self { past, future, common: past / divisor * future }
    }
}

/// The first zone repeats its first period downwards, and every zone repeats its last period upwards.
#[derive(Clone, Debug)]
pub struct PointSet {
    zones: Vec<Bits>,
    periods: Periods,
    constant: Option<bool>,
}

impl PointSet {
    /// The zones are in ascending order, and one of them covers the frame's stored points.
    pub fn new(mut zones: Vec<Bits>, frame: &Frame, periods: Periods) -> Self {
        if let [zone] = &mut zones[..] {
            trim(zone, frame, periods);
        }
        let constant = zones[0].constant().filter(|&all| zones[1..].iter().all(|zone| zone.constant() == Some(all)));
        Self { zones, periods, constant }
    }

    /// The points `x` such that the letter with these runs holds on `[x, x + length]`.
    pub fn diagonal(frame: &Frame, runs: &[Run], length: Point, periods: Periods) -> Self {
        let Frame { from, to, future, past } = *frame;
        let start = if past.is_some() { from - length } else { from };
        let mut bits = Bits::new(start..to + 1);
        for run in runs.iter().filter(|run| (run.first..=run.last).contains(&(run.x + length))) {
            bits.add_word(run.x, 1);
        }
        if future.is_some() {
            for x in (start..from).chain(from.max(to + 1 - length)..to + 1) {
                bits.add_word(x, u64::from(Letter::new(frame, runs).holds(Interval { x, y: x + length })));
            }
        }
        Self::new(vec![bits], frame, periods)
    }

    pub fn zones(&self) -> impl Iterator<Item = &Span> {
        self.zones.iter().map(Bits::span)
    }

    pub fn bytes(&self) -> u64 {
        self.zones().map(|zone| width(zone) as u64 / 8 + 64).sum()
    }

    /// Whether every point is a member (`true`), none is (`false`), or neither.
    pub fn constant(&self) -> Option<bool> {
        self.constant
    }

    pub fn contains(&self, point: Point) -> bool {
        let index = self.zones.partition_point(|zone| zone.span().start <= point).saturating_sub(1);
        let zone = &self.zones[index];
        if zone.span().contains(&point) {
            return zone.contains(point);
        }
        let pattern = if point < zone.span().start { self.first_period() } else { self.last_period(index) };
        zone.contains(pattern.start + (point - pattern.start).rem_euclid(width(&pattern)))
    }

    /// The member of a zone that is closest to `point`.
    pub fn nearest(&self, point: Point) -> Option<Point> {
        let candidates =
            self.zones.iter().flat_map(|zone| [zone.first_in(&(point..FAR)), zone.last_in(&(-FAR..point))]);
        candidates.flatten().min_by_key(|member| member.abs_diff(point))
    }

    /// The members within `span`.
    pub fn window(&self, span: &Span) -> Bits {
        let mut window = Bits::new(span.clone());
        let mut repeat = |gap: Span, zone: &Bits, pattern: Span| {
            let (gap, period) = (overlap(&gap, span), width(&pattern));
            if !gap.is_empty() {
                let turn = gap.start + period - (gap.start - pattern.start).rem_euclid(period);
                window.add_shifted(&(gap.start..turn.min(gap.end)), zone, pattern.end - turn);
                window.add_shifted(&(turn..gap.end.min(gap.start + period)), zone, pattern.start - turn);
                window.repeat(&gap, period);
            }
        };
        repeat(-FAR..self.zones[0].span().start, &self.zones[0], self.first_period());
        for (index, zone) in self.zones.iter().enumerate() {
            let next = self.zones.get(index + 1).map_or(FAR, |next| next.span().start);
            repeat(zone.span().end..next, zone, self.last_period(index));
        }
        self.zones.iter().for_each(|zone| window.unite(zone));
        window
    }

    fn first_period(&self) -> Span {
        let start = self.zones[0].span().start;
        start..start + self.periods.past
    }

    fn last_period(&self, zone: usize) -> Span {
        let end = self.zones[zone].span().end;
        end - if zone + 1 == self.zones.len() { self.periods.future } else { self.periods.common }..end
    }
}

/// Drops the ends that only repeat, so that zones do not grow with every level of nesting.
fn trim(zone: &mut Bits, frame: &Frame, periods: Periods) {
    let Span { start, end } = *zone.span();
    let changes = |shift: Point| {
        let zone = &*zone;
        move |point: Point| zone.word_at(point) ^ zone.word_at(point + shift)
    };
    let first = first_set(&(start..frame.from), changes(periods.past)).unwrap_or(frame.from);
    let last = last_set(&(frame.to + 1..end), changes(-periods.future)).unwrap_or(frame.to);
    if (first..last + 1) != (start..end) {
        let mut trimmed = Bits::new(first..last + 1);
        trimmed.unite(zone);
        *zone = trimmed;
    }
}
