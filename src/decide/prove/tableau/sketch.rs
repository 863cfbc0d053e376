//! The part of a model that the solver's solution describes: the named points, the facts that the formula needs, and
//! blank cells everywhere else.

use std::cell::{Cell as Mutable, RefCell};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::state::State;
use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::proof::{Calculus, Cell, Lengths, Literal, Point, Request, Side, Signed};
use crate::syntax::{FormulaId, Node};

/// Evaluation recurses, so it gives up below this depth, or after this many formulas for one question.
const DEEPEST: usize = 150;
const MOST_VISITS: usize = 200_000;
const MOST_CUTS: usize = 6;
const MOST_CLASHES_PER_CELL: usize = 400;

type Places = [i64; 2];

/// What the search reads off a body once.
#[derive(Default)]
pub struct Body {
    /// It fails on a blank cell.
    pub needs_letter: bool,
    /// The least length of each class that it tells apart.
    pub cuts: Vec<i64>,
}

/// The bodies of all diamonds and boxes, by the diamond or box.
pub struct Bodies(Vec<Body>);

impl Bodies {
    pub fn new(calculus: &Calculus) -> Self {
        let nodes = calculus.facts.builder().nodes();
        // For each formula: whether it can be false, and true, on a blank cell; and where its lengths are cut.
        let mut blank: Vec<[bool; 2]> = Vec::new();
        let mut cuts: Vec<Vec<i64>> = Vec::new();
        let mut bodies = Vec::new();
        for node in nodes {
            let can = |a: &FormulaId, value: bool| blank[a.index()][usize::from(value)];
            let mut own = Vec::new();
            let mut body = Body::default();
            let values = match node {
                Node::Letter(_) | Node::False => [true, false],
                Node::Not(a) => [can(a, true), can(a, false)],
                Node::And(all) => [all.iter().any(|a| can(a, false)), all.iter().all(|a| can(a, true))],
                Node::Or(all) => [all.iter().all(|a| can(a, false)), all.iter().any(|a| can(a, true))],
                Node::Implies([a, b]) => [can(a, true) && can(b, false), can(a, false) || can(b, true)],
                _ => [true; 2],
            };
            match *node {
                Node::Pi => own.push(1),
                Node::Len(comparison, constant) => {
                    let Lengths { low, high } = Lengths::of(comparison, constant);
                    own.extend([low, high.saturating_add(1)].into_iter().filter(|&cut| cut != i64::MAX));
                }
                Node::Diamond(_, a) | Node::Box(_, a) => {
                    let value = matches!(node, Node::Diamond(..));
                    let Lengths { low, high } = calculus.facts.lengths((a, value));
                    let inner = cuts[a.index()].iter().copied().filter(|&cut| low < cut);
                    body = Body {
                        needs_letter: !can(&a, value),
                        cuts: [low].into_iter().chain(inner).filter(|&cut| cut <= high).collect(),
                    };
                }
                _ => own.extend(node.children().iter().flat_map(|child| &cuts[child.index()])),
            }
            own.sort_unstable();
            own.dedup();
            own.truncate(MOST_CUTS);
            blank.push(values);
            cuts.push(own);
            bodies.push(body);
        }
        Self(bodies)
    }

    pub fn of(&self, request: Request) -> &Body {
        &self.0[request.asks.0.index()]
    }
}

/// The opposite literals among those about one cell. Each is given with the first literal about its cell.
fn clashes(mut repeated: Vec<(Literal, Literal)>) -> Vec<(Literal, Literal)> {
    repeated.sort_unstable();
    let mut clashes = Vec::new();
    for group in repeated.chunk_by(|a, b| a.0 == b.0) {
        let literals = group.iter().map(|entry| entry.1).chain([group[0].0]);
        let (yes, no): (Vec<_>, Vec<_>) = literals.partition(|literal| literal.is_positive());
        // Every pair, so that counting finds each two kept apart directly.
        clashes.extend(yes.iter().flat_map(|&yes| no.iter().map(move |&no| (yes, no))).take(MOST_CLASHES_PER_CELL));
    }
    clashes
}

pub struct Sketch<'a> {
    pub bodies: &'a Bodies,
    pub needed: Vec<Literal>,
    pub is_needed: FxHashSet<Literal>,
    /// The needed diamonds and boxes at admitted points: the literal, its request, its point, and whether it asks.
    pub modal: Vec<(Literal, Request, Point, bool)>,
    /// Pairs of needed literals, the true one first, that give one cell both values.
    pub clashes: Vec<(Literal, Literal)>,
    /// The admitted points that matter, from left to right.
    pub points: Vec<(i64, Point)>,
    /// The cells that carry a letter, from left to right.
    pub lettered: Vec<(Places, Cell)>,
    /// A needed literal for each letter, diamond or box on each cell that has one.
    pub truths: FxHashMap<(FormulaId, Places), Literal>,
    /// A diamond or box that nothing needs may have either value, and is not evaluated on the blank cells. That is
    /// right where rules leave no cell blank.
    pub is_wary: bool,
    order: [i64; 2],
    evaluated: RefCell<FxHashMap<(FormulaId, i64), bool>>,
    visits: Mutable<usize>,
    visits_allowed: Mutable<usize>,
    gave_up: Mutable<bool>,
}

impl<'a> Sketch<'a> {
    pub fn new(derivation: &Derivation, state: &State, bodies: &'a Bodies) -> Result<Self, Exhausted> {
        let solver = &state.ground.solver;
        let watched = state.watched.iter().filter(|(guard, _)| solver.value(*guard) == Some(true));
        let mut roots = state.roots.clone();
        roots.extend(watched.map(|&(_, literal)| literal.is(solver.value(literal) == Some(true))));
        let (needed, is_needed) = state.ground.needed(derivation, &roots)?;
        let end =
            |side: Side| side.end(derivation.calculus.domain).map_or(side.sign() * i64::MAX, |end| solver.place(end));
        let order = [end(Side::Left), end(Side::Right)];

        let matters =
            |point: &&Point| state.conditions.get(&point.0).is_none_or(|condition| is_needed.contains(condition));
        let mut points: Vec<_> =
            state.points.iter().filter(matters).map(|&point| (solver.place(point), point)).collect();
        points.retain(|(place, _)| (order[0]..=order[1]).contains(place));
        points.sort_by_key(|entry| entry.0);

        let (mut modal, mut repeated, mut lettered) = (Vec::with_capacity(needed.len() / 2), Vec::new(), Vec::new());
        let mut truths = FxHashMap::with_capacity_and_hasher(needed.len() / 2, FxBuildHasher);
        for &literal in &needed {
            let Some(((formula, value), cell)) = derivation.claim(literal) else { continue };
            let places = cell.map(|point| solver.place(point));
            let is_admitted = cell.iter().all(|point| state.lineages.contains_key(point));
            let key = match derivation.modal(literal) {
                Some((request, near, asks)) => {
                    modal.extend((is_admitted || request.side.is_none()).then_some((literal, request, near, asks)));
                    request.side.map_or([0; 2], |_| places)
                }
                None if matches!(derivation.calculus.facts.node(formula), Node::Letter(_)) => {
                    lettered.extend((value && is_admitted).then_some((places, cell)));
                    places
                }
                None => continue,
            };
            let known: Literal = *truths.entry((formula, key)).or_insert(literal);
            if known != literal {
                repeated.push((known, literal));
            }
        }
        let clashes = clashes(repeated);
        lettered.sort_unstable();
        lettered.dedup();
        derivation.charge(2 * needed.len() + points.len())?;
        let (evaluated, visits, visits_allowed, gave_up) = Default::default();
        Ok(Self {
            bodies,
            needed,
            is_needed,
            modal,
            clashes,
            points,
            lettered,
            truths,
            is_wary: false,
            order,
            evaluated,
            visits,
            visits_allowed,
            gave_up,
        })
    }

    pub fn in_order(&self, place: i64) -> bool {
        (self.order[0]..=self.order[1]).contains(&place)
    }

    /// The points from one place to another.
    pub fn between(&self, low: i64, high: i64) -> &[(i64, Point)] {
        let from = &self.points[self.points.partition_point(|entry| entry.0 < low)..];
        &from[..from.partition_point(|entry| entry.0 <= high)]
    }

    /// The points at these distances to one side of a place.
    pub fn within(&self, near: i64, side: Side, Lengths { low, high }: Lengths) -> &[(i64, Point)] {
        let [a, b] = side.cell(low, high).map(|length| near.saturating_add(side.sign() * length));
        self.between(a, b)
    }

    /// The cells with a letter that a request at this place could use.
    pub fn lettered_for(&self, side: Option<Side>, near: i64) -> impl Iterator<Item = &(Places, Cell)> {
        let from = if side == Some(Side::Right) { self.lettered.partition_point(|entry| entry.0[0] < near) } else { 0 };
        let candidates =
            self.lettered[from..].iter().take_while(move |entry| side != Some(Side::Right) || entry.0[0] == near);
        candidates.filter(move |entry| side != Some(Side::Left) || entry.0[1] == near)
    }

    /// Whether the formula has its truth value on the cell at these places; `None` if that is too costly to tell.
    pub fn satisfies(
        &self,
        derivation: &Derivation,
        formula: Signed,
        places: Places,
    ) -> Result<Option<bool>, Exhausted> {
        self.ask(derivation, || self.may_be(&derivation.calculus, formula, places, 0))
    }

    /// Whether a named cell meets a request at this place, whatever the solver says of the request.
    pub fn is_witnessed(
        &self,
        derivation: &Derivation,
        request: Request,
        near: i64,
    ) -> Result<Option<bool>, Exhausted> {
        self.ask(derivation, || self.has_witness(&derivation.calculus, request, near, 0))
    }

    fn ask(&self, derivation: &Derivation, question: impl FnOnce() -> bool) -> Result<Option<bool>, Exhausted> {
        let start = self.visits.get();
        self.visits_allowed.set(start + MOST_VISITS);
        let answer = question();
        derivation.charge(1 + (self.visits.get() - start) / 3)?;
        Ok((!self.gave_up.take()).then_some(answer))
    }

    fn may_be(&self, calculus: &Calculus, (formula, wanted): Signed, places: Places, depth: usize) -> bool {
        self.visits.set(self.visits.get() + 1);
        if depth > DEEPEST || self.visits.get() > self.visits_allowed.get() {
            self.gave_up.set(true);
            return false;
        }
        let is = |operand: &FormulaId, value: bool| self.may_be(calculus, (*operand, value), places, depth + 1);
        let known = |places| self.truths.get(&(formula, places)).map(|literal| literal.is_positive());
        let value = match (calculus.facts.node(formula), wanted) {
            (Node::Not(a), _) => return is(a, !wanted),
            (Node::And(all), true) | (Node::Or(all), false) => return all.iter().all(|a| is(a, wanted)),
            (Node::And(all) | Node::Or(all), _) => return all.iter().any(|a| is(a, wanted)),
            (Node::Implies([a, b]), true) => return is(a, false) || is(b, true),
            (Node::Implies([a, b]), false) => return is(a, true) && is(b, false),
            (Node::Iff([a, b]), _) if !self.is_wary => is(a, true) == is(b, true),
            (Node::Iff([a, b]), _) => {
                return [true, false].into_iter().any(|first| is(a, first) && is(b, first == wanted));
            }
            (Node::True, _) => true,
            (Node::False, _) => false,
            (Node::Pi, _) => places[0] == places[1],
            (Node::Letter(_), _) => known(places) == Some(true),
            (Node::Len(comparison, constant), _) => {
                comparison.lengths(*constant).contains(&places[0].abs_diff(places[1]))
            }
            (Node::Diamond(..) | Node::Box(..), _) => {
                let request = calculus.request(formula).expect("it is a diamond or box");
                let near = request.side.map_or(0, |side| places[usize::from(side == Side::Right)]);
                let remembered = known([near; 2]).or(self.is_wary.then_some(wanted));
                remembered.or_else(|| self.evaluated.borrow().get(&(formula, near)).copied()).unwrap_or_else(|| {
                    let value = self.has_witness(calculus, request, near, depth + 2) == request.asks.1;
                    if !self.gave_up.get() {
                        self.evaluated.borrow_mut().insert((formula, near), value);
                    }
                    value
                })
            }
        };
        value == wanted
    }

    fn has_witness(&self, calculus: &Calculus, request: Request, near: i64, depth: usize) -> bool {
        let meets = |places: Places| !self.gave_up.get() && self.may_be(calculus, request.body, places, depth);
        let from = |near: i64, side: Side| {
            let at = |length: i64| {
                let far = near + side.sign() * length;
                self.in_order(far) && meets(side.cell(near, far))
            };
            if let Some(length) = request.length {
                return at(length);
            }
            let named = self.within(near, side, calculus.facts.lengths(request.body));
            // A cell without a name has not been held against the boxes, so it does not settle the request asked about.
            let unnamed = self.bodies.of(request).cuts.iter().filter(|_| depth > 0);
            named.iter().any(|&(far, _)| meets(side.cell(near, far))) || unnamed.copied().any(at)
        };
        match request.side {
            _ if self.bodies.of(request).needs_letter && request.length.is_none() => {
                self.lettered_for(request.side, near).any(|entry| meets(entry.0))
            }
            Some(side) => from(near, side),
            None => self.points.iter().any(|&(start, _)| from(start, Side::Right)),
        }
    }
}
