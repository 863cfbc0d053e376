//! Questions to a finished evaluation: truth on any interval, witnesses, and the cells where a subformula holds.

use super::bits::{Bits, Span, overlap};
use super::scan::{Block, Side};
use super::{Evaluation, Scratch, own_side, sought};
use crate::limits::Meter;
use crate::model::{Interval, Model, Point};
use crate::syntax::{Formula, FormulaId, Length, Modality, Node};

/// Every id given to these methods must be a subformula of the root, and every interval one of the model's.
impl Evaluation<'_> {
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The distinct subformulas of the root, children first.
    pub fn subformulas(&self) -> &[FormulaId] {
        &self.subformulas
    }

    /// Whether the formula is true on the anchor.
    pub fn holds(&self) -> bool {
        self.value(self.formula.root(), self.model.anchor)
    }

    pub fn value(&self, id: FormulaId, interval: Interval) -> bool {
        let (mut wires, mut body) = (Vec::new(), Vec::new());
        self.collect_body(id, &mut wires, &mut body);
        self.values_of(&body, interval)[id.index()]
    }

    /// The truth of every subformula on `interval`, indexed by [`FormulaId::index`].
    pub fn values(&self, interval: Interval) -> Vec<bool> {
        self.values_of(&self.subformulas, interval)
    }

    /// Whether the diamond `id` has a witness, or the box `id` a counterexample, among the intervals that start
    /// (`<r>`) or end (`<l>`) at `point`, or anywhere (`<G>`).
    pub fn is_witnessed(&self, id: FormulaId, point: Point) -> bool {
        let points = self.witnessed(id);
        match sought(self.formula.node(id)) {
            Some((Modality::Global, ..)) => points.constant() != Some(false),
            _ => points.contains(point),
        }
    }

    /// The points outside which every subformula repeats with the loops. They include the stored ones.
    pub fn irregular_points(&self) -> Span {
        let zones = self.witnessed.iter().flatten().flat_map(|points| points.zones());
        zones.fold(self.model.frame.stored(), |hull, zone| hull.start.min(zone.start)..hull.end.max(zone.end))
    }

    /// The shortest witness of a diamond that holds on `interval`, or the shortest counterexample to a box that fails.
    pub fn witness(&self, id: FormulaId, interval: Interval) -> Option<Interval> {
        let (modality, body, wanted) = sought(self.formula.node(id))?;
        let point = match modality {
            Modality::Right => interval.y,
            Modality::Left => interval.x,
            Modality::Global => self.witnessed(id).nearest(interval.x)?,
        };
        if !self.witnessed(id).contains(point) {
            return None;
        }
        let (side, near, meter) = (own_side(modality), point..point + 1, Meter::unlimited());
        let mut scratch = Scratch::default();
        for class in self.classes(body, wanted, &mut scratch, &meter).ok()? {
            let mut zones = self.witness_zones(&class, side, &near).ok()?;
            if side == Side::End {
                zones.reverse();
            }
            for far in zones {
                let Some(block) = Block::new(self, &class, side.opposite(), [&far, &near], &meter).ok()? else {
                    continue;
                };
                let mut ends = Bits::new(far.clone());
                block.scan(&mut ends, &mut scratch.diagonals).ok()?;
                let found = match side {
                    Side::Start => ends.first_in(&far).map(|y| Interval { x: point, y }),
                    Side::End => ends.last_in(&far).map(|x| Interval { x, y: point }),
                };
                if found.is_some() {
                    return found;
                }
            }
        }
        None
    }

    /// For each of the `columns`, those of the `rows` on which `id` holds. Points outside the model hold nothing.
    pub fn cells(&self, id: FormulaId, columns: Span, rows: Span) -> Vec<Bits> {
        let mut cells = vec![Bits::new(rows.clone()); columns.clone().count()];
        let [near, far] = [&columns, &rows].map(|span| overlap(span, &self.geometry.line));
        let meter = Meter::unlimited();
        for class in self.classes(id, true, &mut Scratch::default(), &meter).unwrap_or_default() {
            if let Ok(Some(block)) = Block::new(self, &class, Side::Start, [&near, &far], &meter) {
                let scanned = block.scan_columns(|x, y, word| {
                    cells[(x - columns.start) as usize].add_word(y, word);
                    true
                });
                scanned.expect("the meter has no limit");
            }
        }
        cells
    }

    fn values_of(&self, ids: &[FormulaId], interval: Interval) -> Vec<bool> {
        let mut values = vec![false; self.formula.node_count()];
        for &id in ids {
            let value = |id: &FormulaId| values[id.index()];
            values[id.index()] = match self.formula.node(id) {
                Node::True => true,
                Node::False => false,
                Node::Pi => interval.length() == 0,
                Node::Len(comparison, constant) => {
                    comparison.lengths(*constant).contains(&(interval.length() as Length))
                }
                Node::Letter(letter) => self.letter(*letter).holds(interval),
                Node::Not(a) => !value(a),
                Node::And(all) => all.iter().all(value),
                Node::Or(all) => all.iter().any(value),
                Node::Implies([a, b]) => !value(a) || value(b),
                Node::Iff([a, b]) => value(a) == value(b),
                node @ (Node::Diamond(modality, _) | Node::Box(modality, _)) => {
                    let point = if *modality == Modality::Left { interval.x } else { interval.y };
                    self.is_witnessed(id, point) != matches!(node, Node::Box(..))
                }
            };
        }
        values
    }
}
