//! The points at which a set of cells has a member that starts, or one that ends.

use std::collections::BTreeMap;

use super::diagram::{Axis, Diagrams, Set};
use super::paths::{PATH_BYTES, join};
use crate::limits::{Exhausted, Meter};
use crate::model::cube::Cube;
use crate::model::region::Bounds;

/// Two lists of cubes with at most this many pairs are intersected pair by pair, and longer ones as diagrams.
const MOST_PAIRS: usize = 16;

impl Diagrams {
    /// The cells that have a neighbour in `set` on their right (`Axis::End`) or on their left (`Axis::Start`).
    /// Neighbours lie within `line`.
    pub fn with_neighbour(&mut self, set: Set, at: Axis, line: Bounds, meter: &Meter) -> Result<Set, Exhausted> {
        // Starts that allow the same lengths and ends are taken together.
        let (mut groups, mut count) = (BTreeMap::<(Bounds, Set), Vec<Cube>>::new(), 0);
        for (starts, rest) in self.paths(set, Axis::Start, &line.into(), meter)? {
            for (lengths, ends) in self.paths(rest, Axis::Length, &Bounds::at_least(0).into(), meter)? {
                groups.entry((lengths.bounds, ends)).or_default().push(starts.clone());
                count += 1;
            }
            self.charge(1, count * PATH_BYTES, meter)?;
        }
        let (mut cubes, mut sets) = (Vec::new(), Vec::new());
        for ((lengths, ends), starts) in groups {
            let around = match &starts[..] {
                [only] => only.clone(),
                all => all.iter().map(|cube| cube.bounds).fold(all[0].bounds, Bounds::hull).into(),
            };
            let ends = self.paths(ends, Axis::End, &around.roughly_plus(lengths).within(line), meter)?;
            let ends = ends.into_iter().map(|(cube, _)| cube).collect();
            let (near, far, offsets) =
                if at == Axis::End { (starts, ends, lengths.mirrored()) } else { (ends, starts, lengths) };
            if near.is_empty() {
                continue;
            }
            let reached = reach(&far, offsets, meter)?;
            if near.len() * reached.len() <= MOST_PAIRS {
                cubes.extend(near.iter().flat_map(|near| reached.iter().map(|reached| near.meet(reached))));
            } else {
                let (near, reached) = (self.of_cubes(at, near, meter)?, self.of_cubes(at, reached, meter)?);
                sets.push(self.and(near, reached, meter)?);
            }
            self.charge(1, (count + cubes.len()) * PATH_BYTES, meter)?;
        }
        sets.push(self.of_cubes(at, cubes, meter)?);
        self.any(sets, meter)
    }
}

/// The sums of a member of one of the tight cubes and one of the offsets.
fn reach(cubes: &[Cube], offsets: Bounds, meter: &Meter) -> Result<Vec<Cube>, Exhausted> {
    let mut sums = Vec::new();
    for cube in cubes {
        cube.plus(offsets, &mut sums, meter)?;
        meter.afford((sums.len() * PATH_BYTES) as u64)?;
    }
    let mut plain: Vec<_> = sums.extract_if(.., |cube| cube.combs.is_empty()).map(|cube| cube.bounds).collect();
    join(&mut plain);
    sums.extend(plain.into_iter().map(Cube::from));
    Ok(sums)
}
