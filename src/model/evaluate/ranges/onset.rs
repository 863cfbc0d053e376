//! Where the letters begin to repeat, which is often long before the stored points end.

use super::diagram::{Axis, Diagrams};
use crate::limits::{Exhausted, Meter};
use crate::model::frame::Frame;
use crate::model::region::{Bounds, Region};
use crate::model::span::Point;
use crate::model::unroll::unroll;

impl Frame {
    /// The greatest start of a cell that differs from the one a future period later, and the least end of a cell that
    /// differs from the one a past period earlier. `letters` has the stored regions of each letter.
    ///
    /// A side without a loop, or without such a cell, gives `None`. After `most_work` it gives up as if out of memory.
    pub fn last_irregular(&self, letters: &[&[Region]], most_work: u64) -> Result<[Option<Point>; 2], Exhausted> {
        let (mut diagrams, meter, mut found) = (Diagrams::default(), Meter::unlimited(), [None, None]);
        diagrams.most_work = most_work;
        for regions in letters {
            let mut patches = Vec::new();
            for region in *regions {
                let before = patches.len();
                unroll(region, self, most_work as usize / 64, &mut patches)?;
                diagrams.charge(4 * (patches.len() - before), 0, &meter)?;
            }
            let here = diagrams.of_patches(patches.clone(), &meter)?;
            for (side, repeat, sign, at) in [(0, self.future, 1, Axis::End), (1, self.past, -1, Axis::Start)] {
                let Some(repeat) = repeat else { continue };
                let there = diagrams
                    .of_patches(patches.iter().map(|patch| patch.shifted(-sign * repeat.period)).collect(), &meter)?;
                let differences = vec![diagrams.and(here, !there, &meter)?, diagrams.and(!here, there, &meter)?];
                let differences = diagrams.any(differences, &meter)?;
                let points = diagrams.with_neighbour(differences, at, self.line(), &meter)?;
                let hull = diagrams
                    .paths(points, at, &self.line().into(), &meter)?
                    .into_iter()
                    .map(|(cube, _)| cube.bounds)
                    .reduce(Bounds::hull);
                let outermost = hull.map(|hull| if sign > 0 { hull.last } else { hull.first });
                found[side] = found[side].into_iter().chain(outermost).max_by_key(|point: &Point| sign * point);
            }
        }
        Ok(found)
    }
}
