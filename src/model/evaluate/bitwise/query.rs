//! Witnesses and true cells, found by scanning the blocks that can hold them.

use super::bits::{Bits, WORD};
use super::block::Block;
use super::classes::Scratch;
use super::diamonds::own_side;
use super::labelling::Labelling;
use super::scan::{Diagonals, scan};
use super::zones::Side;
use crate::limits::Meter;
use crate::model::evaluate::body::sought;
use crate::model::frame::Interval;
use crate::model::span::{FAR, Point, Span, overlap};
use crate::syntax::FormulaId;

impl Labelling<'_> {
    /// The shortest cell that settles the diamond or box `id` at `point`.
    pub fn witness(&self, id: FormulaId, point: Point, meter: &Meter) -> Option<Interval> {
        let (modality, body, wanted) = sought(self.formula.node(id))?;
        let (side, near) = (own_side(modality), point..point + 1);
        let mut diagonals = Diagonals::default();
        for class in self.classes(body, wanted, &mut Scratch::default(), meter).ok()? {
            let mut zones = self.witness_zones(&class, side, &near).ok()?;
            if side == Side::End {
                zones.reverse();
            }
            for far in zones.into_iter().flat_map(|zone| outwards(zone, point, side)) {
                let Some(block) = Block::new(*self, &class, side.opposite(), [&far, &near], meter).ok()? else {
                    continue;
                };
                let mut ends = Bits::new(far.clone());
                scan(&block, &mut ends, &mut diagonals).ok()?;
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
        let [near, far] = [&columns, &rows].map(|span| overlap(span, &self.labels.geometry.line));
        let meter = Meter::unlimited();
        for class in self.classes(id, true, &mut Scratch::default(), &meter).unwrap_or_default() {
            if let Ok(Some(block)) = Block::new(*self, &class, Side::Start, [&near, &far], &meter) {
                let scanned = block.scan_columns(|x, y, word| {
                    cells[(x - columns.start) as usize].add_word(y, word);
                    true
                });
                scanned.expect("the meter has no limit");
            }
        }
        cells
    }
}

/// The part of a zone on the far side of `point`, in pieces that grow with the distance: most witnesses are near.
fn outwards(zone: Span, point: Point, own: Side) -> impl Iterator<Item = Span> {
    let (mut rest, mut size) =
        (overlap(&zone, &if own == Side::Start { point..FAR } else { -FAR..point + 1 }), WORD / 4);
    std::iter::from_fn(move || {
        let whole = Some(rest.clone()).filter(|rest| !rest.is_empty())?;
        size *= 4;
        if own == Side::Start {
            rest.start = whole.end.min(whole.start + size);
            Some(whole.start..rest.start)
        } else {
            rest.end = whole.start.max(whole.end - size);
            Some(rest.end..whole.end)
        }
    })
}
