//! The bounds that some inequalities put on the distance from one point to the others.

use rustc_hash::FxHashMap;

use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::proof::{Literal, MAX_NUMBER, NameId, Point};

/// For each name: how far it can lie to the left of the origin, and to the right.
pub struct Distances([FxHashMap<NameId, i64>; 2]);

impl Distances {
    /// By Bellman and Ford. The inequalities among the literals must have a solution.
    pub fn new(derivation: &Derivation, literals: &[Literal], origin: Point) -> Result<Self, Exhausted> {
        let inequalities: Vec<_> =
            literals.iter().filter_map(|&literal| derivation.calculus.facts.inequality(literal)).collect();
        let mut reaches = [origin.1, -origin.1].map(|reach| FxHashMap::from_iter([(origin.0, reach)]));
        let mut changed = true;
        while std::mem::take(&mut changed) {
            derivation.charge(1 + inequalities.len())?;
            for &[low, high] in &inequalities {
                for (reach, (from, to)) in reaches.iter_mut().zip([(low.0, high.0), (high.0, low.0)]) {
                    let through =
                        reach.get(&from).map(|known| known + high.1 - low.1).filter(|sum| sum.abs() <= MAX_NUMBER);
                    if let Some(through) = through.filter(|through| reach.get(&to).is_none_or(|known| through < known))
                    {
                        reach.insert(to, through);
                        changed = true;
                    }
                }
            }
        }
        Ok(Self(reaches))
    }

    /// The least and the greatest value of the point minus the origin.
    pub fn range(&self, point: Point) -> Option<[i64; 2]> {
        Some([point.1 - self.0[0].get(&point.0)?, point.1 + self.0[1].get(&point.0)?])
    }

    /// The point minus the origin, if that is fixed.
    pub fn exactly(&self, point: Point) -> Option<i64> {
        self.range(point).filter(|[low, high]| low == high).map(|range| range[0])
    }
}
