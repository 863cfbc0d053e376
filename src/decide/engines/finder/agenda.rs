//! The order in which shapes are tried. Every model fits some shape on the agenda.

use crate::decide::candidate::shape::{Attempt, Shape};
use crate::decide::normal::Side;
use crate::model::{Domain, MAX_POINTS, Point};

/// Periods that many formulas need, or whose multiples they need. All others follow in order.
const LIKELY_PERIODS: [Point; 7] = [1, 2, 3, 4, 6, 5, 12];

/// The shapes still to be tried, by growing sum of their size's and their period's rank.
pub struct Agenda {
    domain: Domain,
    /// The length from which all cells obey the same rules; `None` if no cell has a rule.
    last_cut: Option<Point>,
    round: u32,
    period_index: u32,
}

impl Agenda {
    /// Starts at the smallest shape.
    pub fn new(domain: Domain, last_cut: Option<Point>) -> Self {
        Self { domain, last_cut, round: 0, period_index: 0 }
    }

    /// 1, 2, 3, 4, 6, 8, 12, … points.
    fn size(index: u32) -> Point {
        if index < 2 { Point::from(index) + 1 } else { (3 + Point::from(index % 2)) << (index / 2 - 1).min(24) }
    }

    fn period(index: u32) -> Point {
        match LIKELY_PERIODS.get(index as usize) {
            Some(&period) => period,
            None => Point::from(index) + Point::from(index >= 12),
        }
    }
}

impl Iterator for Agenda {
    type Item = Attempt;

    fn next(&mut self) -> Option<Attempt> {
        if self.domain == Domain::Finite {
            let fewest = self.round.checked_sub(1).map_or(1, |previous| Self::size(previous) + 1);
            let shape = Shape { points: Self::size(self.round).min(MAX_POINTS), future: 0, past: 0, depth: 1 };
            self.round += 1;
            return (fewest <= MAX_POINTS).then_some(Attempt { shape, fewest, centre: None });
        }
        loop {
            let size_index = self.round - self.period_index;
            let period = Self::period(self.period_index);
            (self.round, self.period_index) =
                if size_index == 0 { (self.round + 1, 0) } else { (self.round, self.period_index + 1) };
            let size = Self::size(size_index);
            let past = if Side::Left.is_endless(self.domain) { period } else { 0 };
            let depth = self.last_cut.map_or(1, |cut| (size + 1).min(cut + 1 + Point::from(size_index) / 2));
            let shape = Shape { points: size + period + past, future: period, past, depth };
            if shape.frame().stored_points() <= MAX_POINTS {
                return Some(Attempt::exactly(shape));
            }
            if size_index == 0 {
                return None;
            }
        }
    }
}
