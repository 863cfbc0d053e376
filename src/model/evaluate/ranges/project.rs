//! The points at which a set of cells has a member that starts, or one that ends.

use std::collections::BTreeMap;

use super::diagram::{Axis, Diagrams, Set};
use super::paths::{PATH_BYTES, join};
use crate::limits::{Exhausted, Meter};
use crate::model::cube::Cube;
use crate::model::region::{Bounds, ENDLESS};

/// Two lists of cubes with at most this many pairs are intersected pair by pair, and longer ones as diagrams.
const MOST_PAIRS: usize = 16;

/// How many ends a start may have in reach, on average, before starts are taken together.
const ENDS_PER_START: usize = 4;

/// For each set of ends, and for each range of lengths, the starts that go with them.
type Groups = BTreeMap<Set, BTreeMap<Bounds, Vec<Cube>>>;

/// A union in the making.
#[derive(Default)]
struct Parts {
    cubes: Vec<Cube>,
    sets: Vec<Set>,
}

impl Diagrams {
    /// The cells that have a neighbour in `set` on their right (`Axis::End`) or on their left (`Axis::Start`).
    /// Neighbours lie within `line`.
    pub fn with_neighbour(&mut self, set: Set, at: Axis, line: Bounds, meter: &Meter) -> Result<Set, Exhausted> {
        let mut parts = Parts::default();
        for (ends, by_length) in self.groups(set, line, meter)? {
            if at == Axis::End {
                self.add_starts(&mut parts, ends, by_length, line, meter)?;
            } else {
                let reached = reach(by_length.iter().map(|(&lengths, starts)| (&starts[..], lengths)), meter)?;
                let ends = self.ends_near(ends, around(&reached).within(line), meter)?;
                self.add_both(&mut parts, at, ends, reached, meter)?;
            }
        }
        parts.sets.push(self.of_cubes(at, parts.cubes, meter)?);
        self.any(parts.sets, meter)
    }

    fn groups(&self, set: Set, line: Bounds, meter: &Meter) -> Result<Groups, Exhausted> {
        let (mut groups, mut count) = (Groups::new(), 0);
        for (starts, rest) in self.paths(set, Axis::Start, &line.into(), meter)? {
            for (lengths, ends) in self.paths(rest, Axis::Length, &Bounds::at_least(0).into(), meter)? {
                groups.entry(ends).or_default().entry(lengths.bounds).or_default().push(starts.clone());
                count += 1;
            }
            self.charge(1, count * PATH_BYTES, meter)?;
        }
        Ok(groups)
    }

    fn ends_near(&self, ends: Set, wanted: Cube, meter: &Meter) -> Result<Vec<Cube>, Exhausted> {
        Ok(self.paths(ends, Axis::End, &wanted, meter)?.into_iter().map(|(cube, _)| cube).collect())
    }

    /// Adds the starts from which one of their lengths leads to one of the `ends`.
    fn add_starts(
        &mut self,
        parts: &mut Parts,
        ends: Set,
        by_length: BTreeMap<Bounds, Vec<Cube>>,
        line: Bounds,
        meter: &Meter,
    ) -> Result<(), Exhausted> {
        // With no upper bound on the length, only the last end matters.
        let mut last_end = None;
        if by_length.keys().any(|lengths| lengths.last == ENDLESS) {
            last_end = self.ends_near(ends, line.into(), meter)?.iter().map(|cube| cube.bounds.last).max();
        }
        for (lengths, mut starts) in by_length {
            if lengths.last == ENDLESS {
                let reached = last_end.map(|last| Bounds::at_most(last).shifted(-lengths.first).into());
                self.add_both(parts, Axis::End, starts, reached.into_iter().collect(), meter)?;
                continue;
            }
            // Starts are taken one by one while each has only a few ends in reach, and the rest together.
            let mut allowance = ENDS_PER_START * starts.len();
            while !starts.is_empty() {
                let some = starts.split_off(if allowance > 0 { starts.len() - 1 } else { 0 });
                let ends = self.ends_near(ends, around(&some).roughly_plus(lengths).within(line), meter)?;
                allowance = allowance.saturating_sub(ends.len());
                self.add_both(parts, Axis::End, some, reach([(&ends[..], lengths.mirrored())], meter)?, meter)?;
            }
        }
        Ok(())
    }

    /// Adds the points that lie in a cube of each list.
    fn add_both(
        &mut self,
        parts: &mut Parts,
        axis: Axis,
        a: Vec<Cube>,
        b: Vec<Cube>,
        meter: &Meter,
    ) -> Result<(), Exhausted> {
        if a.len().saturating_mul(b.len()) <= MOST_PAIRS {
            parts.cubes.extend(a.iter().flat_map(|a| b.iter().map(|b| a.meet(b))));
        } else {
            let (a, b) = (self.of_cubes(axis, a, meter)?, self.of_cubes(axis, b, meter)?);
            parts.sets.push(self.and(a, b, meter)?);
        }
        self.charge(1, parts.cubes.len() * PATH_BYTES, meter)
    }
}

/// A cube that holds all these.
fn around(cubes: &[Cube]) -> Cube {
    match cubes {
        [only] => only.clone(),
        all => all.iter().map(|cube| cube.bounds).reduce(Bounds::hull).unwrap_or(Bounds::new(1, 0)).into(),
    }
}

/// For each list of tight cubes, the sums of a member and one of the list's offsets.
fn reach<'a>(lists: impl IntoIterator<Item = (&'a [Cube], Bounds)>, meter: &Meter) -> Result<Vec<Cube>, Exhausted> {
    let mut sums = Vec::new();
    for (cubes, offsets) in lists {
        for cube in cubes {
            cube.plus(offsets, &mut sums, meter)?;
            meter.afford((sums.len() * PATH_BYTES) as u64)?;
        }
    }
    let mut plain: Vec<_> = sums.extract_if(.., |cube| cube.combs.is_empty()).map(|cube| cube.bounds).collect();
    join(&mut plain);
    sums.extend(plain.into_iter().map(Cube::from));
    Ok(sums)
}
