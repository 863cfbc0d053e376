//! Which points to name next.
//!
//! Each *line* of inquiry pays for the points that it names, and the one that has paid least goes on. Line 0 follows
//! the formula's own requests. A guess, such as an induction, opens a line of its own once the others have paid its
//! price, and each guess raises the price of its kind. So no line starves, and easy proofs meet no guesses.

use super::edges::guess_edge;
use super::induction::{guess_extreme, guess_nearest};
use super::jump::{Jumps, Prove};
use super::sketch::Sketch;
use super::state::{Lineage, State};
use super::windows::{guess_alignment, guess_gap};
use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::model::Domain;
use crate::proof::{Literal, Name, Point, Request, Side, Signed};
use crate::syntax::Node;

/// What a line pays for a round of moves. Guesses are priced in rounds.
const ROUND: u32 = 16;
/// Requests that have not come before on their chain will run out by themselves, so a round of them costs only this.
const PRICE_OF_NEWS: u32 = 1;
/// A request that comes back probably does so for ever, so following it costs this much more.
const PRICE_OF_REPEATING: u32 = 2 * ROUND;
/// A jump needs the cycles of two clocks, so more than the next move are looked at.
const MOVES_SEARCHED_FOR_CYCLES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Guess {
    /// The ends of the order matter.
    Ends,
    /// A request that comes back does so for a last time before some point.
    Extreme,
    /// What a window forbids happens for a last time before it, or a first time after it.
    Gap,
    /// A rule matters at the point from which it reaches into a window.
    Alignment,
    /// A signal changes between two points.
    Edge,
    /// A request comes back with a fixed period.
    Jump,
    /// It matters that a witness is the nearest.
    Nearest,
    /// A request that the sketch happens to meet needs a witness of its own.
    Witness,
    /// A rule about intervals of any length matters on one that has no name.
    Breach,
    /// It matters that an endless order has points beyond every constant.
    Far,
    /// The point next to a named one matters.
    Neighbour,
}

/// Each kind of guess, its first price, and what each guess adds to that.
const GUESSES: [(Guess, u32, u32); 11] = [
    (Guess::Edge, 2, 4),
    (Guess::Gap, 2, 4),
    (Guess::Alignment, 2, 4),
    (Guess::Far, 5, 1_000),
    (Guess::Breach, 2, 2),
    (Guess::Ends, 1, 1_000),
    (Guess::Jump, 4, 2),
    (Guess::Extreme, 3, 4),
    (Guess::Nearest, 6, 5),
    (Guess::Witness, 6, 4),
    (Guess::Neighbour, 12, 8),
];

/// How requests are followed.
#[derive(Clone, Copy, PartialEq)]
pub enum Policy {
    /// Those nearest to the anchor first, unless a named cell meets them.
    Sparse,
    /// In the order of time, outwards from the anchor, so that a schedule is built slot by slot. It makes no guesses,
    /// which only get in the way of a long case analysis.
    Plain,
    /// For rules that leave no cell blank: the solver avoids requests, every one that is left gets a witness, and no
    /// induction is guessed.
    Crowded,
    /// All of one kind at one extreme point only, which is found from this anchor. That loses proofs, and keeps
    /// branches that meet again from multiplying.
    Merged([Point; 2]),
}

/// A way to name more points, and where they would come from.
type Candidate = (Move, Lineage);

#[derive(Clone, Copy)]
enum Move {
    /// Give this request a witness.
    Open(Literal),
    /// Let boxes range over this point.
    Admit(Point),
}

pub struct Agenda {
    /// What each line has paid.
    paid: Vec<u32>,
    prices: [u32; GUESSES.len()],
    jumps: Jumps,
    pub policy: Policy,
}

impl Policy {
    fn allows(self, guess: Guess) -> bool {
        match self {
            Self::Sparse => true,
            Self::Crowded => !matches!(
                guess,
                Guess::Extreme | Guess::Edge | Guess::Gap | Guess::Alignment | Guess::Jump | Guess::Nearest
            ),
            Self::Plain | Self::Merged(_) => false,
        }
    }
}

impl Agenda {
    pub fn new(policy: Policy) -> Self {
        Self { paid: vec![0], prices: GUESSES.map(|guess| ROUND * guess.1), jumps: Jumps::default(), policy }
    }

    /// Names more points, and returns whether there were any to name.
    pub fn grow(
        &mut self,
        derivation: &mut Derivation,
        state: &mut State,
        sketch: &Sketch,
        prove: Prove,
    ) -> Result<bool, Exhausted> {
        if self.merge(derivation, state, sketch) {
            return Ok(true);
        }
        let (mut moves, met) = self.moves(derivation, state, sketch)?;
        if self.policy == Policy::Plain {
            let place = |point| state.ground.solver.place(point);
            let distance =
                |lineage: &Lineage| lineage.origin.map(|(near, _)| place(near).abs_diff(place(state.points[0])));
            let nearest = moves.iter().map(|(_, lineage)| distance(lineage)).min();
            moves.retain(|(_, lineage)| Some(distance(lineage)) == nearest);
        }
        moves.sort_by_key(|(_, lineage)| (self.paid[lineage.line], lineage.line, lineage.depth));
        for (near, claim) in moves.iter().take(MOVES_SEARCHED_FOR_CYCLES).filter_map(|(_, lineage)| lineage.origin) {
            note_cycle(state, near, claim);
        }
        let level = moves.first().map(|(_, lineage)| self.paid[lineage.line]);

        let policy = self.policy;
        let mut kinds: Vec<usize> =
            (0..GUESSES.len()).filter(|&kind| level.is_none_or(|level| self.prices[kind] <= level)).collect();
        kinds.sort_by_key(|&kind| self.prices[kind]);
        for kind in kinds.into_iter().filter(|&kind| policy.allows(GUESSES[kind].0)) {
            let lineage = Lineage { origin: None, depth: 1, line: self.paid.len() };
            let guessed = match GUESSES[kind].0 {
                Guess::Ends => {
                    let ends =
                        [Side::Left, Side::Right].into_iter().filter_map(|side| side.end(derivation.calculus.domain));
                    ends.filter(|&end| state.admit(end, lineage)).count() > 0
                }
                Guess::Extreme => guess_extreme(derivation, state, sketch, lineage)?,
                Guess::Gap => guess_gap(derivation, state, sketch, lineage)?,
                Guess::Alignment => guess_alignment(derivation, state, sketch, lineage)?,
                Guess::Edge => guess_edge(derivation, state, sketch, lineage)?,
                Guess::Jump => self.jumps.guess(derivation, state, sketch, lineage, prove)?,
                Guess::Nearest => guess_nearest(derivation, state, sketch, lineage),
                Guess::Witness => met.iter().min_by_key(|(_, own)| own.depth).is_some_and(|&(step, own)| {
                    make(derivation, state, step, Lineage { line: lineage.line, ..own });
                    true
                }),
                Guess::Breach => guess_breach(derivation, state, sketch, lineage)?,
                Guess::Far => guess_far(derivation, state, lineage),
                Guess::Neighbour => guess_neighbour(state, sketch, lineage),
            };
            if guessed {
                self.paid.push(self.prices[kind].min(level.unwrap_or(u32::MAX)).saturating_sub(ROUND));
                self.prices[kind] += ROUND * GUESSES[kind].2;
                return Ok(true);
            }
            self.prices[kind] = self.prices[kind].max(level.map_or(0, |level| level + ROUND));
        }

        let Some(&(_, first)) = moves.first() else { return Ok(false) };
        moves.retain(|(_, lineage)| (lineage.line, lineage.depth) == (first.line, first.depth));
        moves.truncate(8 + sketch.points.len() / 4);
        let mut repeats = false;
        for &(step, lineage) in &moves {
            repeats |= lineage.origin.is_some_and(|(near, claim)| note_cycle(state, near, claim));
            make(derivation, state, step, lineage);
        }
        let price = if repeats || policy == Policy::Crowded { ROUND } else { PRICE_OF_NEWS };
        self.paid[first.line] += price * (1 + moves.len() as u32 / 4) + if repeats { PRICE_OF_REPEATING } else { 0 };
        Ok(true)
    }

    /// The extreme point that stands for all points where this request is made: its origin and side.
    fn merger(&self, derivation: &Derivation, request: Request) -> Option<(Point, Side)> {
        let (Policy::Merged(anchor), Some(side)) = (self.policy, request.side) else { return None };
        let back = side.cell(Side::Left, Side::Right)[0];
        Some(side.end(derivation.calculus.domain).map_or((side.cell(anchor[0], anchor[1])[1], side), |end| (end, back)))
    }

    fn merge(&self, derivation: &mut Derivation, state: &mut State, sketch: &Sketch) -> bool {
        let mut named = false;
        for &(_, request, near, _) in
            sketch.modal.iter().filter(|(_, request, _, asks)| *asks && request.length.is_none())
        {
            if let Some((origin, side)) = self.merger(derivation, request) {
                let lineage = Lineage { origin: None, ..state.descendant(near, request.asks) };
                named |= state.name_extreme(derivation, request.asks, origin, side, lineage);
            }
        }
        named
    }

    /// The moves that the sketch calls for, and the requests that it meets without a witness of their own.
    fn moves(
        &self,
        derivation: &mut Derivation,
        state: &State,
        sketch: &Sketch,
    ) -> Result<(Vec<Candidate>, Vec<Candidate>), Exhausted> {
        let (mut moves, mut met) = (Vec::new(), Vec::new());
        let solver = &state.ground.solver;
        for &(literal, request, near, asks) in &sketch.modal {
            let claim = (request.asks.0, literal.is_positive());
            let lineage =
                request.side.map_or(Lineage { depth: 1, ..Lineage::default() }, |_| state.descendant(near, claim));
            match (request.side, request.length) {
                (Some(side), Some(length)) => {
                    let far = near.plus(side.sign() * length);
                    if !state.lineages.contains_key(&far) && sketch.in_order(solver.place(far)) {
                        moves.push((Move::Admit(far), lineage));
                    }
                }
                (None, None) if !asks => {}
                _ if !asks => moves.extend(unnamed_breaches(derivation, state, sketch, literal)?),
                _ if state.ground.is_open(literal) => {}
                _ => {
                    if let Some((origin, side)) = self.merger(derivation, request) {
                        let property = derivation.formula(request.asks);
                        let is_covered = side.sign() * (solver.place(near) - solver.place(origin)) >= 0;
                        if is_covered && near != derivation.name(Name::Extreme(property, origin, side)) {
                            continue;
                        }
                    }
                    // The first request of a kind gets a witness, so that the boxes in its body are seen.
                    // A guessed point may coincide with another, whose witness is no use to the guess.
                    let may_share = lineage.line == 0
                        && state.followed.contains(&request.asks)
                        && matches!(self.policy, Policy::Sparse | Policy::Plain);
                    let is_met =
                        may_share && sketch.is_witnessed(derivation, request, solver.place(near))? == Some(true);
                    if is_met { &mut met } else { &mut moves }.push((Move::Open(literal), lineage));
                }
            }
        }
        Ok((moves, met))
    }
}

/// The points without a name at which a box fails on a blank cell.
fn unnamed_breaches(
    derivation: &Derivation,
    state: &State,
    sketch: &Sketch,
    literal: Literal,
) -> Result<Vec<Candidate>, Exhausted> {
    let Some((request, near, _)) = derivation.modal(literal) else { return Ok(Vec::new()) };
    let body = sketch.bodies.of(request);
    let starts: Vec<(Point, Side)> = match request.side {
        Some(side) => vec![(near, side)],
        None => sketch.points.iter().flat_map(|&(_, point)| [(point, Side::Right), (point, Side::Left)]).collect(),
    };
    let mut moves = Vec::new();
    for (near, side) in starts.into_iter().filter(|_| !body.needs_letter) {
        for far in body.cuts.iter().map(|&cut| near.plus(side.sign() * cut)) {
            let [from, to] = [near, far].map(|point| state.ground.solver.place(point));
            let is_unnamed = !state.lineages.contains_key(&far) && sketch.in_order(to);
            if is_unnamed && sketch.satisfies(derivation, request.body, side.cell(from, to))? != Some(false) {
                moves.push((Move::Admit(far), state.descendant(near, (request.asks.0, !request.asks.1))));
            }
        }
    }
    Ok(moves)
}

/// Remembers the cycle that a claim closes, if it is the first through that claim. Returns whether it closes one.
fn note_cycle(state: &mut State, near: Point, claim: Signed) -> bool {
    let Some(cycle) = state.cycle(near, claim) else { return false };
    if !state
        .cycles
        .iter()
        .any(|known| known.claims.iter().any(|entry| entry.1 == claim) && known.claims.len() == cycle.claims.len())
    {
        state.cycles.push(cycle);
    }
    true
}

fn make(derivation: &mut Derivation, state: &mut State, step: Move, lineage: Lineage) {
    match step {
        Move::Admit(point) => drop(state.admit(point, lineage)),
        Move::Open(literal) => {
            state.followed.extend(derivation.claim(literal).map(|(claim, _)| claim));
            for point in state.ground.open(derivation, literal) {
                if state.admit(point, lineage) {
                    state.conditions.entry(point.0).or_insert(literal);
                }
            }
        }
    }
}

fn guess_breach(
    derivation: &mut Derivation,
    state: &mut State,
    sketch: &Sketch,
    lineage: Lineage,
) -> Result<bool, Exhausted> {
    let mut breaches = Vec::new();
    for &(literal, ..) in sketch.modal.iter().filter(|(_, request, _, asks)| !asks && request.side.is_none()) {
        breaches.extend(unnamed_breaches(derivation, state, sketch, literal)?);
    }
    let Some((step, own)) = breaches.into_iter().min_by_key(|(_, own)| own.depth) else { return Ok(false) };
    make(derivation, state, step, Lineage { line: lineage.line, ..own });
    Ok(true)
}

/// Over ℕ, points far from the first one are unlike those near it. Over ℤ none is special.
fn guess_far(derivation: &Derivation, state: &mut State, lineage: Lineage) -> bool {
    let constant = |node: &Node| if let Node::Len(_, length) = *node { length as i64 + 1 } else { 0 };
    let farthest = derivation.calculus.facts.builder().nodes().iter().map(constant).max().unwrap_or(0);
    derivation.calculus.domain == Domain::Nat && state.admit(state.points[0].plus(2 * farthest + 1), lineage)
}

fn guess_neighbour(state: &mut State, sketch: &Sketch, lineage: Lineage) -> bool {
    let beside = sketch.points.iter().flat_map(|&(place, point)| [1, -1].map(|step| (point, place + step, step)));
    let unnamed = beside
        .filter(|&(point, place, step)| sketch.in_order(place) && !state.lineages.contains_key(&point.plus(step)));
    let best = unnamed.min_by_key(|(point, ..)| (state.lineages[point].depth, point.0));
    best.is_some_and(|(point, _, step)| {
        state.admit(point.plus(step), Lineage { depth: state.lineages[&point].depth + 2, ..lineage })
    })
}
