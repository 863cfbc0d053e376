//! The independent evaluator: truth from a model's letters alone.
//!
//! A diamond depends on one end of an interval, so its truth is a set of points. These sets are computed from the
//! innermost diamond outwards. No grid is ever stored.

mod bits;
mod circuit;
mod letter;
mod point_set;
mod query;
mod scan;
mod segments;
mod zones;

use std::borrow::Cow;

pub use self::bits::{Bits, Span};
use self::circuit::{Circuit, Gate, Gates, Wire};
pub(super) use self::letter::Letter;
use self::point_set::{FAR, PointSet};
use self::scan::{Block, Diagonals, Side};
use self::zones::Geometry;
use super::{Model, Point};
use crate::limits::{Exhausted, Meter};
use crate::syntax::{Formula, FormulaId, Length, LetterId, Modality, Node};

/// Whether `formula` is true on the anchor of `model`. A letter that the model does not list is false everywhere.
pub fn holds(formula: &Formula, model: &Model, meter: &Meter) -> Result<bool, Exhausted> {
    Ok(Evaluation::new(formula, model, meter)?.holds())
}

/// Where one way of scanning gives way to another. No choice changes a result, so tests try odd ones.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// A class of at most this many lengths is scanned by diagonals.
    pub diagonals: Point,
    /// A column of at most this many cells is scanned cell by cell.
    pub short_column: Point,
    /// A periodic gap of at most this many points is computed like its surroundings.
    pub gap: Point,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { diagonals: 16, short_column: 128, gap: 64 }
    }
}

/// The truth of every subformula of a formula on every interval of a model.
#[derive(Clone, Debug)]
pub struct Evaluation<'a> {
    formula: Cow<'a, Formula>,
    model: Cow<'a, Model>,
    subformulas: Vec<FormulaId>,
    geometry: Geometry,
    thresholds: Thresholds,
    /// For each letter, a length from which it is false.
    length_bounds: Vec<Point>,
    /// For a diamond the points with a witness, and for a box those with a counterexample.
    witnessed: Vec<Option<PointSet>>,
    bytes: u64,
}

/// Lengths that a subformula cannot tell apart, with what remains of it there.
struct Class {
    lengths: Span,
    circuit: Circuit,
}

/// Space that is reused from one diamond to the next.
#[derive(Default)]
struct Scratch {
    gates: Gates,
    /// `Some` for the nodes of the body at hand.
    wires: Vec<Option<Wire>>,
    body: Vec<FormulaId>,
    diagonals: Diagonals,
}

impl<'a> Evaluation<'a> {
    pub fn new(formula: &'a Formula, model: &'a Model, meter: &Meter) -> Result<Self, Exhausted> {
        Self::with_thresholds(formula, model, meter, Thresholds::default())
    }

    pub fn with_thresholds(
        formula: &'a Formula,
        model: &'a Model,
        meter: &Meter,
        thresholds: Thresholds,
    ) -> Result<Self, Exhausted> {
        let mut length_bounds = Vec::with_capacity(formula.letters().len());
        for name in formula.letters() {
            let letter = model.letter(name);
            meter.charge(1 + letter.run_count() as u64 / 16)?;
            length_bounds.push(letter.length_bound());
        }
        let mut this = Self {
            formula: Cow::Borrowed(formula),
            model: Cow::Borrowed(model),
            subformulas: formula.subformulas(formula.root()),
            geometry: Geometry::of(&model.frame),
            thresholds,
            length_bounds,
            witnessed: vec![None; formula.node_count()],
            bytes: 0,
        };
        let mut scratch = Scratch::default();
        for index in 0..this.subformulas.len() {
            let id = this.subformulas[index];
            if let Some((modality, body, wanted)) = sought(formula.node(id)) {
                let classes = this.classes(body, wanted, &mut scratch, meter)?;
                let points = this.points_with_witness(&classes, own_side(modality), &mut scratch.diagonals, meter)?;
                this.bytes += points.bytes();
                this.witnessed[id.index()] = Some(points);
            }
        }
        Ok(this)
    }

    /// The same evaluation with its own copy of the formula and the model.
    pub fn into_owned(self) -> Evaluation<'static> {
        let Self { formula, model, subformulas, geometry, thresholds, length_bounds, witnessed, bytes } = self;
        let (formula, model) = (Cow::Owned(formula.into_owned()), Cow::Owned(model.into_owned()));
        Evaluation { formula, model, subformulas, geometry, thresholds, length_bounds, witnessed, bytes }
    }

    fn letter(&self, id: LetterId) -> Letter<'_> {
        self.model.letter(&self.formula.letters()[id.index()])
    }

    fn witnessed(&self, id: FormulaId) -> &PointSet {
        self.witnessed[id.index()].as_ref().expect("every modality under the root is evaluated before its parents")
    }

    /// The classes of lengths on which `top` may have the value `wanted`, each with a circuit that says where.
    fn classes(
        &self,
        top: FormulaId,
        wanted: bool,
        scratch: &mut Scratch,
        meter: &Meter,
    ) -> Result<Vec<Class>, Exhausted> {
        let Scratch { gates, wires, body, .. } = scratch;
        self.collect_body(top, wires, body);
        let (mut classes, mut bytes) = (Vec::new(), self.bytes);
        let size: u64 = body.iter().map(|&id| 1 + self.formula.node(id).children().len() as u64).sum();
        for bounds in self.class_bounds(body)?.windows(2) {
            meter.charge(1 + size / 8)?;
            gates.restart();
            for &id in body.iter() {
                wires[id.index()] = Some(self.wire(id, bounds[0], gates, wires));
            }
            let output = wires[top.index()].map_or(Wire::FALSE, |wire| wire.negated_if(!wanted));
            if output != Wire::FALSE {
                let circuit = gates.finish(output);
                bytes += 512 * circuit.work();
                meter.afford(bytes)?;
                classes.push(Class { lengths: bounds[0]..bounds[1], circuit });
            }
        }
        Ok(classes)
    }

    /// The nodes under `top` down to the nearest modalities, children first.
    fn collect_body(&self, top: FormulaId, wires: &mut Vec<Option<Wire>>, body: &mut Vec<FormulaId>) {
        wires.resize(self.formula.node_count(), None);
        body.drain(..).for_each(|id| wires[id.index()] = None);
        body.push(top);
        let mut visited = 0;
        while let Some(&id) = body.get(visited) {
            let node = self.formula.node(id);
            if sought(node).is_none() {
                body.extend(node.children().iter().filter(|child| wires[child.index()].replace(Wire::FALSE).is_none()));
            }
            visited += 1;
        }
        body.sort_unstable();
    }

    fn class_bounds(&self, body: &[FormulaId]) -> Result<Vec<Point>, Exhausted> {
        let frame = &self.model.frame;
        let end = if frame.future.is_some() { FAR } else { frame.stored_points() };
        let (mut bounds, mut near_diagonal) = (vec![0, end], 0);
        for &id in body {
            match *self.formula.node(id) {
                Node::Pi => bounds.push(1),
                Node::Len(comparison, constant) => {
                    if end == FAR && constant >= FAR as Length / 2 {
                        return Err(Exhausted::Memory);
                    }
                    let lengths = comparison.lengths(constant.min(end as Length));
                    bounds.extend([lengths.start, lengths.end].map(|length| length.min(end as Length) as Point));
                }
                Node::Letter(letter) if self.length_bounds[letter.index()] <= self.thresholds.diagonals => {
                    near_diagonal = near_diagonal.max(self.length_bounds[letter.index()]);
                }
                _ => {}
            }
        }
        // Letters that keep close to the diagonal vanish from the long cells, which are then far cheaper.
        if frame.stored_points() > self.thresholds.diagonals {
            bounds.push(near_diagonal);
        }
        bounds.sort_unstable();
        bounds.dedup();
        Ok(bounds)
    }

    /// One node on the class that starts at `length`, given the wires of its children.
    fn wire(&self, id: FormulaId, length: Point, gates: &mut Gates, wires: &[Option<Wire>]) -> Wire {
        let constant = |value: bool| Wire::FALSE.negated_if(value);
        let child = |id: &FormulaId| wires[id.index()].expect("children come first");
        match self.formula.node(id) {
            Node::True => Wire::TRUE,
            Node::False => Wire::FALSE,
            Node::Pi => constant(length == 0),
            Node::Len(comparison, bound) => constant(comparison.lengths(*bound).contains(&(length as Length))),
            Node::Letter(letter) if length >= self.length_bounds[letter.index()] => Wire::FALSE,
            Node::Letter(letter) => gates.add(Gate::Letter(*letter)),
            Node::Not(a) => !child(a),
            Node::And(all) => all.iter().fold(Wire::TRUE, |rest, a| gates.add(Gate::And(rest, child(a)))),
            Node::Or(all) => !all.iter().fold(Wire::TRUE, |rest, a| gates.add(Gate::And(rest, !child(a)))),
            Node::Implies([a, b]) => !gates.add(Gate::And(child(a), !child(b))),
            Node::Iff([a, b]) => !gates.add(Gate::Xor(child(a), child(b))),
            node @ (Node::Diamond(modality, _) | Node::Box(modality, _)) => {
                let witnessed = match (modality, self.witnessed(id).constant()) {
                    (_, Some(everywhere)) => constant(everywhere),
                    (Modality::Global, None) => Wire::TRUE,
                    (Modality::Left, None) => gates.add(Gate::Left(id)),
                    (Modality::Right, None) => gates.add(Gate::Right(id)),
                };
                witnessed.negated_if(matches!(node, Node::Box(..)))
            }
        }
    }

    /// The spans outside which the letters and all inputs of a circuit are periodic.
    fn input_zones(&self, circuit: &Circuit) -> Vec<Span> {
        let inputs = circuit.lefts.iter().chain(&circuit.rights);
        let mut zones = vec![self.model.frame.stored()];
        if self.model.frame.future.is_some() {
            zones.extend(inputs.flat_map(|&(_, id)| self.witnessed(id).zones().cloned()));
            zones::join(&mut zones, 0);
        }
        zones
    }

    /// Spans that hold the other end of the shortest true cell of `class`, for each end on `side` among `points`.
    fn witness_zones(&self, class: &Class, side: Side, points: &Span) -> Result<Vec<Span>, Exhausted> {
        let mut zones = self.input_zones(&class.circuit);
        let settled = self.geometry.settled(&class.lengths, !class.circuit.letters.is_empty());
        self.geometry.add_facing(
            &mut zones,
            std::slice::from_ref(points),
            side.opposite(),
            class.lengths.start..settled,
        );
        self.geometry.merge(&mut zones, self.thresholds.gap)?;
        Ok(zones)
    }

    /// The points that are the end `side` of a true cell of one of the classes.
    fn points_with_witness(
        &self,
        classes: &[Class],
        side: Side,
        diagonals: &mut Diagonals,
        meter: &Meter,
    ) -> Result<PointSet, Exhausted> {
        let mut zones = vec![self.model.frame.stored()];
        for Class { lengths, circuit } in classes.iter().filter(|_| self.model.frame.future.is_some()) {
            let inputs = self.input_zones(circuit);
            meter.charge(inputs.len() as u64)?;
            let reach = self.geometry.settled(&(0..lengths.end), !circuit.letters.is_empty());
            self.geometry.add_facing(&mut zones, &inputs, side, 0..reach);
            for bound in [lengths.start, lengths.end].into_iter().filter(|&bound| 0 < bound && bound < FAR) {
                self.geometry.add_facing(&mut zones, &inputs, side, bound..bound);
            }
            meter.afford(self.bytes + 32 * zones.len() as u64)?;
        }
        self.geometry.merge(&mut zones, self.thresholds.gap)?;
        meter.afford(self.bytes + zones.iter().map(|zone| bits::width(zone) as u64 / 8 + 64).sum::<u64>())?;
        let mut found = Vec::with_capacity(zones.len());
        for zone in zones {
            let mut points = Bits::new(zone.clone());
            meter.charge(1 + bits::width(&zone) as u64 / 1024)?;
            for class in classes {
                for far in self.witness_zones(class, side, &zone)? {
                    meter.charge(1)?;
                    if let Some(block) = Block::new(self, class, side, [&zone, &far], meter)? {
                        block.scan(&mut points, diagonals)?;
                    }
                }
            }
            found.push(points);
        }
        Ok(PointSet::new(found, &self.model.frame, self.geometry.periods))
    }
}

/// For a diamond or a box: its modality, its body, and the value of the body that settles it.
pub fn sought(node: &Node) -> Option<(Modality, FormulaId, bool)> {
    match *node {
        Node::Diamond(modality, body) => Some((modality, body, true)),
        Node::Box(modality, body) => Some((modality, body, false)),
        _ => None,
    }
}

/// The end of a witness that touches the interval which asked for it.
fn own_side(modality: Modality) -> Side {
    if modality == Modality::Left { Side::End } else { Side::Start }
}
