//! All that some inequalities say about the distances between names.

use crate::proof::Point;

const UNKNOWN: i64 = i64::MAX;

#[derive(Clone)]
pub struct Closure {
    size: usize,
    /// The most that the row's name can exceed the column's by.
    bounds: Vec<i64>,
}

impl Closure {
    pub fn new(size: usize) -> Self {
        let mut bounds = vec![UNKNOWN; size * size];
        bounds.iter_mut().step_by(size + 1).for_each(|bound| *bound = 0);
        Self { size, bounds }
    }

    /// The most that `a − b` can be.
    pub fn most(&self, a: Point, b: Point) -> Option<i64> {
        let bound = self.bounds[a.0 as usize * self.size + b.0 as usize];
        (bound != UNKNOWN).then(|| bound.saturating_add(a.1 - b.1))
    }

    /// Whether `a ≤ b`, if that is known either way.
    pub fn value(&self, [a, b]: [Point; 2]) -> Option<bool> {
        if self.most(a, b).is_some_and(|most| most <= 0) {
            return Some(true);
        }
        self.most(b, a).is_some_and(|most| most < 0).then_some(false)
    }

    /// Learns that `a ≤ b`, unless the opposite is known. Returns the work that it took.
    pub fn add(&mut self, [a, b]: [Point; 2]) -> usize {
        if self.value([a, b]).is_some() {
            return 1;
        }
        let (size, mut work) = (self.size, self.size);
        let onward = self.bounds[b.0 as usize * size..][..size].to_vec();
        for row in self.bounds.chunks_mut(size).filter(|row| row[a.0 as usize] != UNKNOWN) {
            let through = row[a.0 as usize].saturating_add(b.1 - a.1);
            for (bound, &rest) in row.iter_mut().zip(&onward).filter(|(_, rest)| **rest != UNKNOWN) {
                *bound = (*bound).min(through.saturating_add(rest));
            }
            work += size / 4;
        }
        work
    }
}
