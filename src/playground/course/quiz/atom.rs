//! Give the atom of a cell.

use super::form::{Quiz, Unfit, sheet};
use crate::compass::{Compass, explain};
use crate::model::{Interval, Point, sought};
use crate::playground::course::feedback::{Field, Sheet};
use crate::syntax::{FormulaId, Modality, Node};

const MOST_MEMBERS: usize = 16;

pub(super) struct AtomQuiz {
    compass: Compass,
    cell: Interval,
    /// Innermost first, so that the first mistake is not the echo of another.
    atom: Vec<(FormulaId, bool)>,
}

impl AtomQuiz {
    pub(super) fn new(compass: Compass, cell: Interval) -> Result<Self, Unfit> {
        let mut atom = compass.atom(cell);
        atom.reverse();
        if !(1..=MOST_MEMBERS).contains(&atom.len()) {
            return Err(Unfit(format!("its atom must have 1 to {MOST_MEMBERS} members")));
        }
        Ok(Self { compass, cell, atom })
    }

    /// Where to look in order to settle a subformula.
    fn advice(&self, id: FormulaId) -> String {
        let (node, cell) = (self.compass.evaluation.formula().node(id), self.cell);
        let Some((modality, _, is_diamond)) = sought(node) else {
            return match node {
                Node::Letter(_) => {
                    format!("Only the cell {cell} itself counts, where column {} crosses row {}.", cell.x, cell.y)
                }
                Node::Pi | Node::Len(..) => format!("The length of {cell} is {} − {}.", cell.y, cell.x),
                _ => "You have its parts right, so it follows from them.".into(),
            };
        };
        let seen = match modality {
            Modality::Right => format!("column {}, where it ends", cell.y),
            Modality::Left => format!("row {}, where it starts", cell.x),
            Modality::Global => "the whole grid".into(),
        };
        let needs = if is_diamond { "A diamond needs one cell" } else { "A box needs every cell" };
        format!("From {cell} it looks at {seen}. {needs} there.")
    }
}

impl Quiz for AtomQuiz {
    fn sheet(&self) -> Sheet {
        let field = |&(id, _): &(FormulaId, bool)| Field {
            label: format!("`{}`", self.compass.name(id, true)),
            options: vec!["false".into(), "true".into()],
        };
        sheet(format!("On the cell {}:", self.cell), self.atom.iter().map(field))
    }

    fn check(&self, picks: &[Point]) -> Result<String, String> {
        match self.atom.iter().zip(picks).find(|&(&(_, value), &pick)| Point::from(value) != pick) {
            Some((&(id, _), _)) => Err(format!("Look again at `{}`. {}", self.compass.name(id, true), self.advice(id))),
            None => Ok(format!("the atom of {} holds the true ones, and the negations of the false ones.", self.cell)),
        }
    }

    fn solution(&self) -> (Vec<Point>, String) {
        let told = |&(id, value): &(FormulaId, bool)| {
            let reason = explain(&self.compass.evaluation, id, self.cell).reason;
            format!("`{}` is {value}, {}.", self.compass.name(id, true), reason.trim_end_matches(", such as these"))
        };
        let picks = self.atom.iter().map(|&(_, value)| value.into()).collect();
        (picks, self.atom.iter().map(told).collect::<Vec<_>>().join("\n"))
    }
}
