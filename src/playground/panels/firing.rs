//! Where a rule fires: the intervals on which its premise holds.
//!
//! `[G](req -> <r>ack)` is true on most intervals only because they are no `req`, and those explain nothing. The ones
//! that do are the witnesses of `<G>req`, and each next one is the nearest witness of `<r>(!pi & <r>req)`. The
//! evaluator finds those in a model of any length.

use std::time::Duration;

use crate::limits::Meter;
use crate::model::{Evaluation, Interval};
use crate::syntax::{FormulaId, Modality, Node};

/// A rule is illustrated on this many intervals.
const MOST_PLACES: usize = 3;
/// The search runs on the page's thread.
const MOST_TIME: Duration = Duration::from_millis(100);
const MOST_BYTES: usize = 64 << 20;

/// Some intervals on which a rule fires.
pub struct Firings {
    /// The implication.
    pub rule: FormulaId,
    /// From left to right. There is none only if the rule fires nowhere in its range.
    pub places: Vec<Interval>,
}

/// Where the rule under a box fires, seen from `cell`. The box may be `[G]`, one to a side, or two to the same side.
/// It is `None` for other formulas, and if the search takes too long.
pub fn firings(evaluation: &Evaluation, id: FormulaId, cell: Interval) -> Option<Firings> {
    let formula = evaluation.formula();
    let &Node::Box(modality, body) = formula.node(id) else { return None };
    let (rule, goes_on) = match *formula.node(body) {
        Node::Box(inner, rule) if inner == modality => (rule, true),
        _ => (body, modality == Modality::Global),
    };
    let implication = |id: FormulaId| if let Node::Implies(pair) = *formula.node(id) { Some(pair) } else { None };
    let arrows = std::iter::successors(implication(rule), |&[_, conclusion]| implication(conclusion));
    let premises = Some(arrows.map(|[premise, _]| premise).collect::<Vec<_>>()).filter(|all| !all.is_empty())?;

    let mut builder = formula.extend();
    let (premise, point) = (builder.all(premises), builder.add(Node::Pi));
    let side = if modality == Modality::Left { Modality::Left } else { Modality::Right };
    let (here, proper) = (builder.add(Node::Diamond(side, premise)), builder.add(Node::Not(point)));
    let further = builder.all(vec![proper, here]);
    let [next, anywhere] =
        [Node::Diamond(side, further), Node::Diamond(Modality::Global, premise)].map(|node| builder.add(node));
    let all = builder.all(vec![here, next, anywhere]);
    let (searches, meter) = (builder.finish(all), Meter::new(Some(MOST_TIME), MOST_BYTES));
    let found = Evaluation::new(&searches, evaluation.model(), &meter).ok()?;

    let onward = |from: Interval| found.witness(here, found.witness(next, from).filter(|_| goes_on)?);
    let near_end = |place: &Interval| if side == Modality::Left { place.y } else { place.x };
    let (first, exists) = match modality {
        Modality::Global => (found.witness(anywhere, cell), found.value(anywhere, cell)),
        _ => (
            found.witness(here, cell).or_else(|| onward(cell)),
            found.value(here, cell) || goes_on && found.value(next, cell),
        ),
    };
    let all = std::iter::successors(first, |place| onward(Interval { x: near_end(place), y: near_end(place) }));
    let mut places: Vec<Interval> = all.take(MOST_PLACES).collect();
    places.sort_by_key(near_end);
    (exists != places.is_empty()).then_some(Firings { rule, places })
}
