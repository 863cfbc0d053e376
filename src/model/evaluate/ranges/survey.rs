//! Where truth changes along a row or from row to row, so that a reader of the model need not visit every point.

use super::diagram::{Axis, Diagrams, Set};
use super::truth::Ranges;
use crate::limits::{Exhausted, Meter};
use crate::model::cube::FARTHEST;
use crate::model::evaluate::body::sought;
use crate::model::region::{Bounds, Region};
use crate::model::span::Point;
use crate::syntax::{Formula, FormulaId, Modality, Node};

/// Questions about an evaluation by the range method. A list longer than `most` fails as if out of memory.
#[derive(Clone, Copy)]
pub struct Survey<'a> {
    ranges: &'a Ranges,
    formula: &'a Formula,
    subformulas: &'a [FormulaId],
}

/// Truth, and the first witness in a column, change only across these lines of the grid. Both lists are sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Landmarks {
    /// Each is the first column or row after a line.
    pub points: Vec<Point>,
    /// Each is the first length after a diagonal line.
    pub lengths: Vec<Point>,
}

/// A list that fails once it is too long.
struct Edges {
    points: Vec<Point>,
    most: usize,
}

impl Edges {
    fn add(&mut self, stretch: Bounds) -> Result<(), Exhausted> {
        self.points.extend([stretch.first, stretch.last + 1]);
        if self.points.len() > 4 * self.most {
            self.tidy()?;
        }
        Ok(())
    }

    fn tidy(&mut self) -> Result<(), Exhausted> {
        self.points.sort_unstable();
        self.points.dedup();
        if self.points.len() > self.most { Err(Exhausted::Memory) } else { Ok(()) }
    }

    /// The edges of a set that reads one axis only.
    fn add_points(&mut self, diagrams: &Diagrams, set: Set, within: Bounds, meter: &Meter) -> Result<(), Exhausted> {
        if diagrams.level(set).axis == Axis::Nothing {
            return Ok(());
        }
        for (cube, _) in diagrams.paths(set, diagrams.level(set).axis, &within.into(), meter)? {
            let mut from = cube.bounds.first;
            while let Some(stretch) = cube.stretch_from(from, meter)? {
                diagrams.charge(1, 0, meter)?;
                self.add(stretch)?;
                from = stretch.last + 1;
            }
        }
        Ok(())
    }

    /// The regions of a set, with a strided one taken apart.
    fn regions(&self, diagrams: &Diagrams, set: Set, window: &Region, meter: &Meter) -> Result<Vec<Region>, Exhausted> {
        let mut regions = Vec::new();
        for patch in diagrams.patches(set, window, meter)? {
            patch.list(window, self.most, &mut regions)?;
        }
        for strided in regions.extract_if(.., |region| region.stride > 1).collect::<Vec<_>>() {
            if strided.column_count() > self.most as Point - regions.len() as Point {
                return Err(Exhausted::Memory);
            }
            regions.extend(strided.runs().map(Region::run));
        }
        diagrams.charge(2 * regions.len(), 0, meter)?;
        Ok(regions)
    }
}

/// The points whose neighbours in `settling` include one within `window`.
fn settled_within(
    diagrams: &mut Diagrams,
    settling: Set,
    at: Axis,
    window: [Bounds; 2],
    line: Bounds,
    meter: &Meter,
) -> Result<Set, Exhausted> {
    let rows = diagrams.cube(Axis::End, &window[1].into(), Set::FULL, meter)?;
    let block = diagrams.cube(Axis::Start, &window[0].into(), rows, meter)?;
    let inside = diagrams.and(settling, block, meter)?;
    diagrams.with_neighbour(inside, at, line, meter)
}

impl<'a> Survey<'a> {
    pub(in crate::model::evaluate) fn new(
        ranges: &'a Ranges,
        formula: &'a Formula,
        subformulas: &'a [FormulaId],
    ) -> Self {
        Self { ranges, formula, subformulas }
    }

    /// The least length of each class that the formula tells apart.
    fn class_bounds(&self) -> impl Iterator<Item = Point> {
        let bounds = |&id: &FormulaId| match *self.formula.node(id) {
            Node::Pi => [0, 1],
            Node::Len(comparison, constant) => [comparison.lengths(constant).start, comparison.lengths(constant).end],
            _ => [0, 0],
        };
        self.subformulas
            .iter()
            .flat_map(bounds)
            .filter(|&length| length <= FARTHEST as u64)
            .map(|length| length as Point)
    }

    /// The columns at which the atom of a cell of `row` may differ from that on its left, or the requests of its
    /// column, or which of them have been met by that row. They are sorted, and may lie outside `columns`.
    pub fn row_edges(&self, row: Point, columns: Bounds, most: usize, meter: &Meter) -> Result<Vec<Point>, Exhausted> {
        let (mut store, frame) = (self.ranges.store(), &self.ranges.frame);
        let mut edges = Edges { points: self.class_bounds().map(|length| row + 1 - length).collect(), most };
        for &id in self.subformulas {
            let node = self.formula.node(id);
            if let Node::Letter(_) = node {
                let letter = store.set(self.formula, id, frame, meter)?;
                let regions =
                    edges.regions(&store.diagrams, letter, &Region::block(columns, Bounds::at(row)), meter)?;
                regions.iter().try_for_each(|region| edges.add(region.starts))?;
            }
            edges.add_points(&store.diagrams, self.ranges.witnessed[id.index()], columns, meter)?;
            if let Some((Modality::Right, body, wanted)) = sought(node) {
                let settling = store.set(self.formula, body, frame, meter)?.complemented_if(!wanted);
                store.diagrams.briefly(|diagrams| {
                    let met = settled_within(
                        diagrams,
                        settling,
                        Axis::End,
                        [columns, Bounds::at_most(row)],
                        frame.line(),
                        meter,
                    )?;
                    edges.add_points(diagrams, met, columns, meter)
                })?;
            }
        }
        edges.tidy().map(|()| edges.points)
    }

    /// The landmarks of the cells between some points.
    pub fn landmarks(&self, points: Bounds, most: usize, meter: &Meter) -> Result<Landmarks, Exhausted> {
        let (mut store, frame) = (self.ranges.store(), &self.ranges.frame);
        let (mut edges, mut lengths) =
            (Edges { points: Vec::new(), most }, Edges { points: self.class_bounds().collect(), most });
        edges.add(points)?;
        for &id in self.subformulas {
            edges.add_points(&store.diagrams, self.ranges.witnessed[id.index()], points, meter)?;
            let set = match (self.formula.node(id), sought(self.formula.node(id))) {
                (Node::Letter(_), _) => store.set(self.formula, id, frame, meter)?,
                (_, Some((Modality::Right, body, wanted))) => {
                    store.set(self.formula, body, frame, meter)?.complemented_if(!wanted)
                }
                _ => continue,
            };
            for region in edges.regions(&store.diagrams, set, &Region::block(points, points), meter)? {
                edges.add(region.starts)?;
                edges.add(region.ends)?;
                if !region.is_block() {
                    lengths.add(region.lengths)?;
                }
            }
        }
        edges.tidy()?;
        lengths.tidy()?;
        Ok(Landmarks { points: edges.points, lengths: lengths.points })
    }

    /// Of the shortest witnesses of the left or right modality `id` at the `points`, the outer end that lies farthest out.
    pub fn farthest_witness(&self, id: FormulaId, points: Bounds, meter: &Meter) -> Result<Option<Point>, Exhausted> {
        let (mut store, frame) = (self.ranges.store(), &self.ranges.frame);
        let Some((modality, body, wanted)) = sought(self.formula.node(id)) else { return Ok(None) };
        let settling = store.set(self.formula, body, frame, meter)?.complemented_if(!wanted);
        let (at, sign, nearest) =
            if modality == Modality::Left { (Axis::Start, -1, points.last) } else { (Axis::End, 1, points.first) };
        let mut suffices = |distance: Point| {
            let far = Bounds::at(nearest).hull(Bounds::at(nearest + sign * distance));
            let window = if sign > 0 { [points, far] } else { [far, points] };
            store.diagrams.briefly(|diagrams| {
                let met = if distance < 0 {
                    Set::EMPTY
                } else {
                    settled_within(diagrams, settling, at, window, frame.line(), meter)?
                };
                let unmet = diagrams.and(self.ranges.witnessed[id.index()], !met, meter)?;
                Ok(diagrams.paths(unmet, at, &points.into(), meter)?.is_empty())
            })
        };
        if suffices(-1)? {
            return Ok(None);
        }
        let (mut short, mut enough) = (-1, points.count());
        while !suffices(enough)? {
            (short, enough) =
                (enough, Some(4 * enough).filter(|&distance| distance <= FARTHEST).ok_or(Exhausted::Memory)?);
        }
        while enough - short > 1 {
            let middle = short + (enough - short) / 2;
            *(if suffices(middle)? { &mut enough } else { &mut short }) = middle;
        }
        Ok(Some(nearest + sign * enough))
    }
}
