//! Cuts the lengths at the constants of a diamond's body, and compiles the body for each class.

use super::circuit::{Circuit, Gate, Gates, Wire};
use super::labelling::Labelling;
use crate::limits::{Exhausted, Meter};
use crate::model::evaluate::body::Body;
use crate::model::span::{FAR, Point, Span};
use crate::syntax::{FormulaId, Length, Modality, Node};

/// Lengths that a subformula cannot tell apart, with what remains of it there.
pub struct Class {
    pub lengths: Span,
    pub circuit: Circuit,
}

/// Space that is reused from one diamond to the next.
#[derive(Default)]
pub struct Scratch {
    gates: Gates,
    wires: Vec<Wire>,
    body: Body,
}

impl Labelling<'_> {
    /// The classes of lengths on which `top` may have the value `wanted`, each with a circuit that says where.
    pub fn classes(
        &self,
        top: FormulaId,
        wanted: bool,
        scratch: &mut Scratch,
        meter: &Meter,
    ) -> Result<Vec<Class>, Exhausted> {
        let Scratch { gates, wires, body } = scratch;
        let body = body.collect(self.formula, top);
        wires.resize(self.formula.node_count(), Wire::FALSE);
        let (mut classes, mut bytes) = (Vec::new(), self.labels.bytes);
        let size: u64 = body.iter().map(|&id| 1 + self.formula.node(id).children().len() as u64).sum();
        for bounds in self.class_bounds(body)?.windows(2) {
            meter.charge(1 + size / 8)?;
            gates.restart();
            for &id in body.iter() {
                wires[id.index()] = self.wire(id, bounds[0], gates, wires);
            }
            let output = wires[top.index()].negated_if(!wanted);
            if output != Wire::FALSE {
                let circuit = gates.finish(output);
                bytes += 512 * circuit.work();
                meter.afford(bytes)?;
                classes.push(Class { lengths: bounds[0]..bounds[1], circuit });
            }
        }
        Ok(classes)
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
                Node::Letter(letter)
                    if self.labels.length_bounds[letter.index()] <= self.labels.thresholds.diagonals =>
                {
                    near_diagonal = near_diagonal.max(self.labels.length_bounds[letter.index()]);
                }
                _ => {}
            }
        }
        // Letters that keep close to the diagonal vanish from the long cells, which are then far cheaper.
        if frame.stored_points() > self.labels.thresholds.diagonals {
            bounds.push(near_diagonal);
        }
        bounds.sort_unstable();
        bounds.dedup();
        Ok(bounds)
    }

    /// One node on the class that starts at `length`, given the wires of its children.
    fn wire(&self, id: FormulaId, length: Point, gates: &mut Gates, wires: &[Wire]) -> Wire {
        let constant = |value: bool| Wire::FALSE.negated_if(value);
        let child = |id: &FormulaId| wires[id.index()];
        match self.formula.node(id) {
            Node::True => Wire::TRUE,
            Node::False => Wire::FALSE,
            Node::Pi => constant(length == 0),
            Node::Len(comparison, bound) => constant(comparison.lengths(*bound).contains(&(length as Length))),
            Node::Letter(letter) if length >= self.labels.length_bounds[letter.index()] => Wire::FALSE,
            Node::Letter(letter) => gates.add(Gate::Letter(*letter)),
            Node::Not(a) => !child(a),
            Node::And(all) => all.iter().fold(Wire::TRUE, |rest, a| gates.add(Gate::And(rest, child(a)))),
            Node::Or(all) => !all.iter().fold(Wire::TRUE, |rest, a| gates.add(Gate::And(rest, !child(a)))),
            Node::Implies([a, b]) => !gates.add(Gate::And(child(a), !child(b))),
            Node::Iff([a, b]) => !gates.add(Gate::Xor(child(a), child(b))),
            node @ (Node::Diamond(modality, _) | Node::Box(modality, _)) => {
                let witnessed = match (modality, self.labels.witnessed(id).constant()) {
                    (_, Some(everywhere)) => constant(everywhere),
                    (Modality::Global, None) => Wire::TRUE,
                    (Modality::Left, None) => gates.add(Gate::Left(id)),
                    (Modality::Right, None) => gates.add(Gate::Right(id)),
                };
                witnessed.negated_if(matches!(node, Node::Box(..)))
            }
        }
    }
}
