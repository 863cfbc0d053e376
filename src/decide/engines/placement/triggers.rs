//! Where a term can be true, if letters hold only on events.
//!
//! A rule such as `p -> <r>q` holds by itself wherever `p` does not. So it needs checking only at the
//! events of `p`, which *trigger* it, however many points lie between them.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::place::{Order, Place, Stretch, Window, reversed, window};
use crate::decide::normal::{Bit, Op, Problem, Side, Term, Terms, UNBOUNDED};
use crate::limits::Exhausted;
use crate::model::Point;

/// A term with more triggers than this counts as one that may hold anywhere.
const MOST_TRIGGERS: usize = 64;

/// Maps each event of a letter to a place on which some term may hold because of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Trigger {
    /// The letter.
    pub letter: u32,
    /// Only its cells of these lengths count.
    lengths: [Point; 2],
    /// The points at these distances from this end of the cell; `None` for the cell itself.
    points: Option<(Side, Window)>,
    /// The cells that have one of those points as this end; `None` for the points themselves.
    as_end: Option<Side>,
}

impl Trigger {
    /// The place, and what it takes for the event to have a length that counts.
    pub fn place(&self, event: &Place) -> Option<(Place, Vec<Order>)> {
        let lengths = event.common_lengths(self.lengths)?;
        let Some((end, window)) = self.points else { return Some((Place { lengths, ..*event }, Vec::new())) };
        let orders = if event.is_single() { event.has_lengths(lengths)? } else { Vec::new() };
        let points = event.ends[end as usize].widened(window);
        let Some(end) = self.as_end else { return Some((Place::points(points), orders)) };
        let mut place = Place { ends: [Stretch::ALL; 2], lengths: [0, UNBOUNDED] };
        place.ends[end as usize] = points;
        Some((place, orders))
    }

    /// Whether the place is the event itself or one of its ends, and so lies within the order.
    pub fn is_direct(&self) -> bool {
        self.as_end.is_none() && self.points.is_none_or(|(_, window)| window == [Some(0); 2])
    }

    /// How much more than one cell an event triggers.
    pub fn vagueness(&self) -> usize {
        let is_wide = self.points.is_some_and(|(_, [least, greatest])| least.is_none() || least != greatest);
        usize::from(is_wide) + 2 * usize::from(self.as_end.is_some())
    }

    /// The points from which one of its points lies at such a distance.
    fn seen_across(self, distances: Window) -> Self {
        let back = reversed(distances);
        let add = |window: Window| [0, 1].map(|side| Some(window[side]?.saturating_add(back[side]?)));
        Self { points: self.points.map(|(end, window)| (end, add(window))), as_end: None, ..self }
    }
}

/// What is known of each term before the search.
pub struct Triggers {
    /// For each node, and then its negation: the triggers outside whose places it is false.
    of_node: Vec<[Option<Rc<[Trigger]>>; 2]>,
    /// For each node and side: it has a quantifier that looks that way.
    looks: Vec<[bool; 2]>,
    /// For each side: the problem has a request that looks that way.
    pub requests: [bool; 2],
    /// Whether events can form chains: a triggered rule makes a request, or every point makes one with a deadline.
    pub has_chains: bool,
    /// The letters that can trigger a rule which asks for a letter in turn.
    pub in_chains: FxHashSet<u32>,
}

impl Triggers {
    /// Works through the problem's terms, children first.
    pub fn new(problem: &Problem) -> Result<Self, Exhausted> {
        let terms = &problem.terms;
        let (of_node, looks) = (vec![[None, None]; terms.count()], vec![[false; 2]; terms.count()]);
        let mut all = Self { of_node, looks, requests: [false; 2], has_chains: false, in_chains: FxHashSet::default() };
        // For each node and sign: it makes a request, and it asks for a letter.
        let (mut asks, mut gives) = (vec![[false; 2]; terms.count()], vec![[false; 2]; terms.count()]);
        for &term in problem.occurring() {
            let (operands, negated) = (terms.operands(term), term.is_negated());
            terms.budget().charge(4 + operands.len() as u64)?;
            all.of_node[term.node()] = [term.positive(), !term.positive()].map(|signed| all.compute(terms, signed));
            let mut looks = [0, 1].map(|side| operands.iter().any(|operand| all.looks[operand.node()][side]));
            let mut does_ask =
                operands.iter().any(|operand| asks[operand.node()][usize::from(operand.is_negated() != negated)]);
            if let Op::Ahead(reach, _) | Op::Cells(reach, _) = terms.op(term) {
                looks[reach.side as usize] = true;
                all.requests[reach.side as usize] |= !negated;
                does_ask |= !negated;
            }
            (all.looks[term.node()], asks[term.node()][usize::from(negated)]) = (looks, does_ask);
            let mut has_letter =
                operands.iter().any(|operand| gives[operand.node()][usize::from(operand.is_negated() != negated)]);
            has_letter |= !negated && matches!(terms.op(term), Op::Letter(_) | Op::Bit(_));
            gives[term.node()][usize::from(negated)] = has_letter;
            if negated && matches!(terms.op(term), Op::And(_)) && has_letter {
                let triggers =
                    operands.iter().filter_map(|&operand| all.of(operand)).flat_map(|triggers| triggers.iter());
                let letters: Vec<u32> = triggers.map(|trigger| trigger.letter).collect();
                all.has_chains |= does_ask && !letters.is_empty();
                all.in_chains.extend(letters);
            }
        }
        let has_deadline = |&term: &Term| match terms.op(term) {
            Op::Ahead(reach, _) => !term.is_negated() && !reach.is_single() && reach.high != UNBOUNDED,
            _ => false,
        };
        let always_asks = asks[problem.invariant.node()][usize::from(problem.invariant.is_negated())];
        all.has_chains |= always_asks && problem.occurring().iter().any(has_deadline);
        Ok(all)
    }

    /// The term is false outside the places of these triggers. `None` if it may be true anywhere.
    pub fn of(&self, term: Term) -> Option<&Rc<[Trigger]>> {
        self.of_node[term.node()][usize::from(term.is_negated())].as_ref()
    }

    /// Whether the term has a quantifier that looks to this side.
    pub fn looks(&self, term: Term, side: Side) -> bool {
        self.looks[term.node()][side as usize]
    }

    fn compute(&self, terms: &Terms, term: Term) -> Option<Rc<[Trigger]>> {
        let negated = term.is_negated();
        let of_letter = |letter| Trigger { letter, lengths: [0, UNBOUNDED], points: None, as_end: None };
        match *terms.op(term) {
            Op::True => negated.then(|| [].into()),
            Op::And(ref all) if negated => {
                let mut union = Vec::new();
                for &operand in all.iter() {
                    union.extend(self.of(!operand).filter(|more| union.len() + more.len() <= MOST_TRIGGERS)?.iter());
                }
                Some(union.into())
            }
            Op::At(end, body) => {
                let triggers = self.of(body.negated_if(negated))?.iter();
                Some(triggers.map(|&trigger| Trigger { as_end: Some(end), ..trigger }).collect())
            }
            _ if negated => None,
            Op::And(ref all) => {
                let vagueness =
                    |triggers: &&Rc<[Trigger]>| (triggers.iter().map(Trigger::vagueness).max(), triggers.len());
                all.iter().filter_map(|&operand| self.of(operand)).min_by_key(vagueness).cloned()
            }
            Op::Letter(letter) => Some([of_letter(letter)].into()),
            Op::Bit(Bit::Letter { letter, length }) => Some(
                [Trigger { lengths: [length; 2], points: Some((Side::Left, [Some(0); 2])), ..of_letter(letter) }]
                    .into(),
            ),
            Op::Ahead(reach, body) => {
                Some(self.of(body)?.iter().map(|trigger| trigger.seen_across(window(reach))).collect())
            }
            Op::Cells(reach, body) => {
                let lengths = Place::cells(Stretch::ALL, reach, Stretch::ALL).lengths;
                let at_near_end = |&trigger: &Trigger| match trigger.as_end {
                    None => Trigger { lengths, points: Some((reach.side.opposite(), [Some(0); 2])), ..trigger },
                    Some(end) if end == reach.side => trigger.seen_across(window(reach)),
                    Some(_) => Trigger { as_end: None, ..trigger },
                };
                Some(self.of(body)?.iter().map(at_near_end).collect())
            }
            Op::Shorter(_) | Op::Bit(_) | Op::Somewhere(_) => None,
        }
    }
}
