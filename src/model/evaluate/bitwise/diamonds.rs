//! Computes the points of each diamond, from the innermost outwards.

use super::bits::Bits;
use super::block::Block;
use super::circuit::Circuit;
use super::classes::{Class, Scratch};
use super::labelling::{Labelling, Labels, Thresholds};
use super::point_set::PointSet;
use super::scan::{Diagonals, scan};
use super::zones::{Geometry, Side};
use crate::limits::{Exhausted, Meter};
use crate::model::evaluate::body::sought;
use crate::model::span::{FAR, Span, join, width};
use crate::model::structure::Model;
use crate::syntax::{Formula, FormulaId, Modality};

impl Labels {
    /// The `subformulas` come children first.
    pub fn new(
        formula: &Formula,
        subformulas: &[FormulaId],
        model: &Model,
        thresholds: Thresholds,
        meter: &Meter,
    ) -> Result<Self, Exhausted> {
        let mut length_bounds = Vec::with_capacity(formula.letters().len());
        for name in formula.letters() {
            let letter = model.letter(name);
            meter.charge(1 + letter.runs().len() as u64 / 16)?;
            length_bounds.push(letter.length_bound());
        }
        let witnessed = vec![None; formula.node_count()];
        let mut labels = Self { geometry: Geometry::of(&model.frame), thresholds, length_bounds, witnessed, bytes: 0 };
        let (mut scratch, mut diagonals) = (Scratch::default(), Diagonals::default());
        for &id in subformulas {
            if let Some((modality, body, wanted)) = sought(formula.node(id)) {
                let so_far = Labelling { formula, model, labels: &labels };
                let classes = so_far.classes(body, wanted, &mut scratch, meter)?;
                let points = so_far.points_with_witness(&classes, own_side(modality), &mut diagonals, meter)?;
                labels.bytes += points.bytes();
                labels.witnessed[id.index()] = Some(points);
            }
        }
        Ok(labels)
    }
}

impl Labelling<'_> {
    /// The spans outside which the letters and all inputs of a circuit are periodic.
    fn input_zones(&self, circuit: &Circuit) -> Vec<Span> {
        let inputs = circuit.lefts.iter().chain(&circuit.rights);
        let mut zones = vec![self.model.frame.stored()];
        if self.model.frame.future.is_some() {
            zones.extend(inputs.flat_map(|&(_, id)| self.labels.witnessed(id).zones().cloned()));
            join(&mut zones, 0);
        }
        zones
    }

    /// Spans that hold the other end of the shortest true cell of `class`, for each end on `side` among `points`.
    pub fn witness_zones(&self, class: &Class, side: Side, points: &Span) -> Result<Vec<Span>, Exhausted> {
        let mut zones = self.input_zones(&class.circuit);
        let settled = self.labels.geometry.settled(&class.lengths, !class.circuit.letters.is_empty());
        self.labels.geometry.add_facing(
            &mut zones,
            std::slice::from_ref(points),
            side.opposite(),
            class.lengths.start..settled,
        );
        self.labels.geometry.merge(&mut zones, self.labels.thresholds.gap)?;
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
            let reach = self.labels.geometry.settled(&(0..lengths.end), !circuit.letters.is_empty());
            self.labels.geometry.add_facing(&mut zones, &inputs, side, 0..reach);
            for bound in [lengths.start, lengths.end].into_iter().filter(|&bound| 0 < bound && bound < FAR) {
                self.labels.geometry.add_facing(&mut zones, &inputs, side, bound..bound);
            }
            meter.afford(self.labels.bytes + 32 * zones.len() as u64)?;
        }
        self.labels.geometry.merge(&mut zones, self.labels.thresholds.gap)?;
        meter.afford(self.labels.bytes + zones.iter().map(|zone| width(zone) as u64 / 8 + 64).sum::<u64>())?;
        let mut found = Vec::with_capacity(zones.len());
        for zone in zones {
            let mut points = Bits::new(zone.clone());
            meter.charge(1 + width(&zone) as u64 / 1024)?;
            for class in classes {
                for far in self.witness_zones(class, side, &zone)? {
                    meter.charge(1)?;
                    if let Some(block) = Block::new(*self, class, side, [&zone, &far], meter)? {
                        scan(&block, &mut points, diagonals)?;
                    }
                }
            }
            found.push(points);
        }
        Ok(PointSet::new(found, &self.model.frame, self.labels.geometry.periods))
    }
}

/// The end of a witness that touches the interval which asked for it.
pub fn own_side(modality: Modality) -> Side {
    if modality == Modality::Left { Side::End } else { Side::Start }
}
