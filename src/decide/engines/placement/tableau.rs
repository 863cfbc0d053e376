//! What the search has written down: claims about places, and the events that carry the letters.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::place::{Name, Order, Place, Stretch};
use super::rhythm::{Repetition, Rhythm, Rhythms};
use super::rules::Rules;
use super::triggers::Triggers;
use crate::decide::normal::{Bit, Op, Problem, Side, Term, UNBOUNDED, Uses};
use crate::decide::sat::Lit;
use crate::decide::search::budget::Holding;
use crate::limits::Exhausted;

const BYTES_PER_CLAIM: u64 = 500;

/// An index into [`Tableau::claims`].
pub type ClaimId = usize;
/// An index into [`Tableau::events`].
pub type EventId = usize;

/// How a claim may be met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stance {
    /// In any way. If it has triggers, that is by checking their places.
    Free,
    /// It has been triggered here, so it must be met on the spot.
    Triggered,
    /// The same, but its first copy may be met in another way than the later ones.
    Peelable,
    /// On the spot, and without splitting its place again.
    Whole,
}

/// A term holds on every cell of a place that lies within the order, and on all their copies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Statement {
    /// What holds.
    pub term: Term,
    /// Where it holds.
    pub place: Place,
    /// How that place repeats.
    pub rhythm: Rhythm,
    /// How it may be met.
    pub stance: Stance,
}

/// A statement that the solver may assert.
#[derive(Clone, Copy, Debug)]
pub struct Claim {
    /// What it says.
    pub statement: Statement,
    /// Implies the statement.
    pub literal: Lit,
    /// The event whose rule first made the claim.
    pub cause: Option<EventId>,
}

/// A letter on a place and its copies. No cell has a letter but through an event.
#[derive(Clone, Copy, Debug)]
pub struct Event {
    /// The letter.
    pub letter: u32,
    /// Where it holds.
    pub place: Place,
    /// How that place repeats.
    pub rhythm: Rhythm,
    /// The event is part of the model.
    pub literal: Lit,
    /// The event whose rule asked for this one.
    pub cause: Option<EventId>,
}

/// The claims and events so far, and the rules between them.
pub struct Tableau {
    /// The problem.
    pub problem: Rc<Problem>,
    /// What is known of its terms.
    pub triggers: Triggers,
    /// The solver.
    pub rules: Rules,
    /// The periods.
    pub rhythms: Rhythms,
    /// The point at which the problem's centre holds.
    pub centre: Name,
    /// The first and the last point, where the order has them.
    pub extremes: [Option<Name>; 2],
    /// The claims, oldest first.
    pub claims: Vec<Claim>,
    /// The claims that have no rules yet.
    pub undefined: VecDeque<ClaimId>,
    /// The events, oldest first.
    pub events: Vec<Event>,
    by_letter: FxHashMap<u32, Vec<EventId>>,
    literals: FxHashMap<Statement, Lit>,
    memory: Holding,
}

impl Tableau {
    /// Claims the invariant everywhere, and the centre at one point.
    pub fn new(problem: Rc<Problem>) -> Result<Self, Exhausted> {
        let budget = problem.terms.budget();
        let mut rules = Rules::new(budget);
        let mut tableau = Self {
            triggers: Triggers::new(&problem)?,
            rhythms: Rhythms::new(&rules),
            centre: rules.name(),
            extremes: Side::BOTH.map(|side| (!side.is_endless(problem.domain())).then(|| rules.name())),
            rules,
            claims: Vec::new(),
            undefined: VecDeque::new(),
            events: Vec::new(),
            by_letter: FxHashMap::default(),
            literals: FxHashMap::default(),
            memory: Holding::new(budget),
            problem,
        };
        let (centre, once) = (Stretch::at(tableau.centre), tableau.rhythms.once);
        let roots = [
            tableau.claim(tableau.problem.invariant, Place::points(Stretch::ALL), once, None),
            tableau.claim(tableau.problem.centre, Place::points(centre), once, None),
            tableau.inside(centre),
        ];
        roots.into_iter().for_each(|root| tableau.rules.add([], [root]));
        Ok(tableau)
    }

    /// A literal which implies that the term holds there, in any way.
    pub fn claim(&mut self, term: Term, place: Place, rhythm: Rhythm, cause: Option<EventId>) -> Lit {
        self.state(Statement { term, place, rhythm, stance: Stance::Free }, cause)
    }

    /// A literal that implies the statement.
    pub fn state(&mut self, mut statement: Statement, cause: Option<EventId>) -> Lit {
        let Statement { term, place, rhythm, stance } = &mut statement;
        let terms = &self.problem.terms;
        if let Op::At(end, body) = *terms.op(*term) {
            (*term, *place) = (body.negated_if(term.is_negated()), Place::points(place.ends[end as usize]));
        }
        if term.positive() == Term::TRUE {
            if *term == Term::TRUE || self.extremes == [None; 2] {
                return self.rules.constant(*term == Term::TRUE);
            }
        } else if !terms.uses(*term, Uses::POINT | Uses::CELL) {
            (*place, *rhythm) = (Place::points(Stretch::at(self.centre)), self.rhythms.once);
        }
        if place.is_single() && *stance != Stance::Peelable {
            *stance = Stance::Free;
        }
        *self.literals.entry(statement).or_insert_with(|| {
            let literal = self.rules.literal();
            self.undefined.push_back(self.claims.len());
            self.claims.push(Claim { statement, literal, cause });
            self.memory.add(BYTES_PER_CLAIM);
            literal
        })
    }

    /// A literal which implies that the place and its copies have no cell within the order.
    pub fn outside(&mut self, place: Place, rhythm: Rhythm) -> Lit {
        self.claim(Term::FALSE, place, rhythm, None)
    }

    /// A literal which implies that the stretch lies within the order.
    pub fn inside(&mut self, Stretch(bounds): Stretch) -> Lit {
        let mut literals = Vec::new();
        for (side, bound) in bounds.into_iter().enumerate() {
            literals.push(match (self.extremes[side], bound) {
                (None, _) => continue,
                (Some(_), None) => self.rules.constant(false),
                (Some(first), Some(from)) if side == 0 => self.rules.order(Order(first, from)),
                (Some(last), Some(to)) => self.rules.order(Order(to, last)),
            });
        }
        self.rules.all(literals)
    }

    /// The literals of some orders.
    pub fn orders(&mut self, orders: impl IntoIterator<Item = Order>) -> Vec<Lit> {
        orders.into_iter().map(|order| self.rules.order(order)).collect()
    }

    /// The letter, if the term's node is one.
    pub fn letter(&self, term: Term) -> Option<u32> {
        match *self.problem.terms.op(term) {
            Op::Letter(letter) | Op::Bit(Bit::Letter { letter, .. }) => Some(letter),
            _ => None,
        }
    }

    /// Whether the term asks for a witness within some reach.
    pub fn is_request(&self, term: Term) -> bool {
        !term.is_negated() && matches!(self.problem.terms.op(term), Op::Ahead(..) | Op::Cells(..))
    }

    /// The events of a letter, oldest first.
    pub fn events_of(&self, letter: u32) -> &[EventId] {
        self.by_letter.get(&letter).map_or(&[], Vec::as_slice)
    }

    /// A new event on the claim's own place, which may repeat more than the claim does. Returns its literal.
    pub fn add_event(&mut self, letter: u32, claim: Claim) -> Lit {
        let Statement { place, rhythm: asked, .. } = claim.statement;
        let literal = self.rules.literal();
        // Copies add nothing to an event that goes on for ever, unless they were asked for.
        let may_repeat = !place.ends[0].0.contains(&None);
        let is_asked = asked.repeats.map(|repeats| repeats != self.rules.constant(false));
        let sides = [0, 1].map(|side| is_asked[side] || may_repeat && self.extremes[side].is_none());
        let rhythm = self.rhythms.free(&mut self.rules, sides);
        self.rhythms.include(&mut self.rules, literal, asked, rhythm);
        // Another claim may use the event when its own is false, and nothing else then keeps it in shape.
        if place.is_single() {
            let lengths = Place { lengths: [-1, UNBOUNDED], ..place }.has_lengths(place.lengths);
            let mut shape = self.orders(lengths.into_iter().flatten());
            shape.extend(place.ends.map(|end| self.inside(end)));
            shape.into_iter().for_each(|bound| self.rules.add([literal], [bound]));
        }
        self.by_letter.entry(letter).or_default().push(self.events.len());
        self.events.push(Event { letter, place, rhythm, literal, cause: claim.cause });
        literal
    }

    /// How the last model needs the rhythm to repeat.
    pub fn repetition(&self, rhythm: Rhythm) -> Option<Repetition> {
        self.rhythms.repetition(&self.rules, rhythm)
    }
}
