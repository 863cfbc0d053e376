//! The bounds that some inequalities put on the distance from one point to the others.

use rustc_hash::FxHashMap;

use crate::decide::differences::{Constraint, Graph, Unknown, Wide};
use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::proof::{Literal, MAX_NUMBER, NameId, Point};

pub struct Distances {
    unknowns: FxHashMap<NameId, Unknown>,
    /// For each unknown: how far it can lie to the left of the origin's name, and to the right.
    reaches: [Vec<Wide>; 2],
    offset: i64,
}

impl Distances {
    /// The inequalities among the literals must have a solution.
    pub fn new(derivation: &Derivation, literals: &[Literal], origin: Point) -> Result<Self, Exhausted> {
        let (mut graph, mut unknowns) = (Graph::default(), FxHashMap::default());
        let mut unknown = |name: NameId| *unknowns.entry(name).or_insert_with(|| graph.unknown(0));
        let start = unknown(origin.0);
        let constraint = |&literal: &Literal| {
            let [low, high] = derivation.calculus.facts.inequality(literal)?;
            Some(Constraint { a: unknown(low.0), b: unknown(high.0), bound: high.1 - low.1, turns: 0, literal })
        };
        let constraints: Vec<_> = literals.iter().filter_map(constraint).collect();
        let reaches = [Constraint::mirrored, |constraint| constraint].map(|oriented| {
            graph.settle_latest(start, constraints.iter().copied().map(oriented));
            graph.solution.values.clone()
        });
        derivation.charge(literals.len() / 4 + graph.work as usize)?;
        Ok(Self { unknowns, reaches, offset: origin.1 })
    }

    /// The least and the greatest value of the point minus the origin.
    pub fn range(&self, point: Point) -> Option<[i64; 2]> {
        let unknown = *self.unknowns.get(&point.0)?;
        let reach =
            |side: usize| i64::try_from(self.reaches[side][unknown]).ok().filter(|reach| reach.abs() <= MAX_NUMBER);
        Some([-reach(0)?, reach(1)?].map(|distance| distance + point.1 - self.offset))
    }

    /// The point minus the origin, if that is fixed.
    pub fn exactly(&self, point: Point) -> Option<i64> {
        self.range(point).filter(|[low, high]| low == high).map(|range| range[0])
    }
}
