//! All that parts without a common letter must agree on: the anchor, and the last point of a finite order.

use crate::limits::{Exhausted, Meter};
use crate::model::{Domain, Frame, Interval, Model, Point, holds};
use crate::syntax::{Builder, Comparison, Formula, FormulaId, Length, Modality, Node};

/// Where the anchor lies in the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Anchoring {
    /// Over ℤ it starts at 0.
    pub anchor: Interval,
    /// The last point, if there is one.
    pub last: Option<Point>,
}

impl Anchoring {
    /// That of a model.
    pub fn of(model: &Model) -> Self {
        Self { anchor: model.anchor, last: model.frame.future.is_none().then_some(model.frame.to) }
    }

    /// A formula that holds on no other interval.
    pub fn formula(self, domain: Domain, builder: &mut Builder) -> FormulaId {
        let mut all = vec![builder.add(Node::Len(Comparison::Equal, self.anchor.length() as Length))];
        let before = (domain != Domain::Int).then_some((Modality::Left, self.anchor.x));
        for (side, room) in before.into_iter().chain(self.last.map(|last| (Modality::Right, last - self.anchor.y))) {
            let [exactly, at_most] = [Comparison::Equal, Comparison::AtMost]
                .map(|relation| builder.add(Node::Len(relation, room as Length)));
            all.extend([builder.add(Node::Diamond(side, exactly)), builder.add(Node::Box(side, at_most))]);
        }
        builder.all(all)
    }

    /// The same letters, anchored here. A finite order may get blank points at its end.
    pub fn imposed_on(self, model: &Model) -> Option<Model> {
        match self.last {
            _ if Self::of(model) == self => Some(model.clone()),
            Some(last) if last < model.frame.to => None,
            Some(to) => Model { frame: Frame { to, ..model.frame }, ..model.clone() }.anchored_at(self.anchor),
            None => model.anchored_at(self.anchor),
        }
    }

    /// The model of a formula, anchored here, if the formula still holds. Over ℤ the model may also move, so that its
    /// anchor ends where this one does.
    pub fn fit(self, formula: &Formula, model: &Model, meter: &Meter) -> Result<Option<Model>, Exhausted> {
        meter.charge((formula.node_count() + model.size()) as u64)?;
        let moved = model.frame.past.and_then(|_| model.shifted(self.anchor.y - model.anchor.y).ok());
        for candidate in [model].into_iter().chain(&moved).filter_map(|candidate| self.imposed_on(candidate)) {
            if Self::of(model) == self || holds(formula, &candidate, meter)? {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }
}
