//! Instantiation: names a few points and shows that they cannot be placed.
//!
//! **Idea.** Name the anchor and the witnesses that it needs, apply the boxes to pairs of names, and
//! keep distances as difference constraints. The cost does not depend on the constants, and two
//! requests that need the same cell are seen to compete. Each round adds only what the solver's last
//! model broke, or else names more points.
//!
//! **Source.** Model-based quantifier instantiation, over a SAT solver with a theory of differences.
//!
//! **Invariant.** In any model the names can be given points so that every clause is true.
//!
//! **Soundness.** So if the clauses have no solution, the formula has no model.

mod ground;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::ground::{Fact, Ground, Name};
use crate::decide::answer::Argument;
use crate::decide::candidate::shape::{Attempt, Shape};
use crate::decide::engines::engine::{Engine, Finding, Hint};
use crate::decide::normal::{Problem, Reach, Side, Term, UNBOUNDED};
use crate::decide::sat::Lit;
use crate::decide::search::budget::Stop;
use crate::model::{Domain, MAX_POINTS, Point};

/// With distances below 2^52, no sum over this many names overflows.
const MOST_NAMES: usize = 120;
const NAMES_PER_ROUND: usize = 8;

/// Why a point was named.
#[derive(Clone, Copy)]
struct Origin {
    generation: u32,
    /// The request that it is the witness of.
    request: Option<Fact>,
}

/// Instantiation as an engine.
pub struct Instantiation {
    ground: Ground,
    origins: Vec<Origin>,
    /// The quantifiers, by literal, that have had their points named.
    expanded: FxHashSet<Lit>,
    applied: FxHashSet<(Lit, Name)>,
    /// For a request that keeps coming back: the farthest point that makes it.
    farthest: FxHashMap<Term, Name>,
    /// What is said of such points holds if this is assumed. `None` once induction is forbidden.
    induction: Option<Lit>,
    /// No finite model has fewer points.
    fewest_points: Point,
    /// The shortest finite order on which the named points were placed.
    shortest: Option<Attempt>,
}

impl Instantiation {
    /// Starts with the centre and the ends of the order.
    pub fn new(problem: Rc<Problem>) -> Self {
        let mut ground = Ground::new(problem);
        Self {
            induction: Some(ground.sat.reluctant()),
            origins: vec![Origin { generation: 0, request: None }; ground.names.len()],
            ground,
            expanded: FxHashSet::default(),
            applied: FxHashSet::default(),
            farthest: FxHashMap::default(),
            fewest_points: 1,
            shortest: None,
        }
    }

    fn true_quantifiers(&self) -> Vec<Fact> {
        self.ground.quantifiers.iter().copied().filter(|fact| self.ground.sat.value(fact.literal)).collect()
    }

    /// The distance from `from` to `to` towards that side, in the solver's model.
    fn distance(&self, side: Side, from: Name, to: Name) -> Point {
        let difference = self.ground.position(to) - self.ground.position(from);
        if side == Side::Right { difference } else { -difference }
    }

    /// The named points that the quantifier ranges over, in the solver's model.
    fn in_range(&self, quantifier: Fact) -> impl Iterator<Item = Name> {
        let reach = self.ground.reach(quantifier.term);
        (0..self.origins.len()).filter(move |&other| {
            let within =
                |reach: Reach| (reach.low..reach.high).contains(&self.distance(reach.side, quantifier.ends[0], other));
            self.ground.sat.value(self.ground.names[other].inside) && reach.is_none_or(within)
        })
    }

    /// Applies each true box to the points that it now covers. False if there were none.
    fn apply_boxes(&mut self, quantifiers: &[Fact]) -> bool {
        let known = self.applied.len();
        for &fact in quantifiers.iter().filter(|fact| fact.term.is_negated()) {
            for other in self.in_range(fact).collect::<Vec<_>>() {
                if self.applied.insert((fact.literal, other)) {
                    let mut unless = vec![!fact.literal, !self.ground.names[other].inside];
                    if let Some(reach) = self.ground.reach(fact.term) {
                        unless.push(self.ground.less_than(reach.side, fact.ends[0], other, reach.low));
                        if reach.high != UNBOUNDED {
                            unless.push(self.ground.at_least(reach.side, fact.ends[0], other, reach.high));
                        }
                    }
                    self.ground.require_body(&unless, fact, other);
                }
            }
        }
        for &fact in quantifiers {
            if let (Some(&farthest), Some(reach)) = (self.farthest.get(&fact.term), self.ground.reach(fact.term))
                && let Some(induction) = self.induction
                && self.applied.insert((fact.literal, farthest))
            {
                let consequences = [
                    self.ground.holds(fact.term, [farthest; 2]),
                    self.ground.at_least(reach.side, fact.ends[0], farthest, 0),
                ];
                consequences
                    .into_iter()
                    .for_each(|consequence| self.ground.sat.add([!induction, !fact.literal, consequence]));
            }
        }
        self.applied.len() > known
    }

    /// Names of one cell agree on its letters. False if they already did.
    fn identify_cells(&mut self, letter_count: usize) -> bool {
        let mut first_seen: FxHashMap<(Term, [Point; 2]), Fact> = FxHashMap::default();
        let mut disagreed = false;
        for index in 0..letter_count {
            let fact = self.ground.letters[index];
            let other = *first_seen.entry((fact.term, fact.ends.map(|end| self.ground.position(end)))).or_insert(fact);
            if self.ground.sat.value(fact.literal) == self.ground.sat.value(other.literal) {
                continue;
            }
            disagreed = true;
            let mut apart = Vec::new();
            for (a, b) in fact.ends.into_iter().zip(other.ends) {
                apart.extend(Side::BOTH.map(|side| self.ground.at_least(side, a, b, 1)));
            }
            for agreement in [[fact.literal, !other.literal], [!fact.literal, other.literal]] {
                self.ground.sat.add(apart.iter().copied().chain(agreement));
            }
        }
        disagreed
    }

    /// Names the points that the oldest true quantifiers call for. False if none is left.
    fn name_more(&mut self, quantifiers: &[Fact]) -> bool {
        let needs_point = |fact: &Fact| match self.ground.reach(fact.term) {
            _ if !fact.term.is_negated() => true,
            Some(reach) => reach.low > 0 && self.in_range(*fact).next().is_none(),
            None => false,
        };
        let urgency = |fact: &Fact| (self.origins[fact.ends[0]].generation, fact.term.is_negated());
        let mut waiting: Vec<Fact> = quantifiers
            .iter()
            .copied()
            .filter(|fact| !self.expanded.contains(&fact.literal))
            .filter(needs_point)
            .collect();
        let Some(most_urgent) = waiting.iter().map(urgency).min() else { return false };
        waiting.retain(|fact| urgency(fact) == most_urgent);
        for fact in waiting.into_iter().take(NAMES_PER_ROUND) {
            self.expanded.insert(fact.literal);
            let request = Some(fact).filter(|fact| !fact.term.is_negated());
            match (request, self.ground.reach(fact.term)) {
                (None, Some(reach)) => {
                    self.ground.beside(fact.ends[0], reach.side, reach.low);
                    // The point from which the box just reaches the end of the order.
                    if let Some(end) = self.ground.extremes[reach.side as usize].filter(|_| reach.low > 1) {
                        self.ground.beside(end, reach.side.opposite(), reach.low);
                    }
                }
                _ => self.name_witness(fact),
            }
            self.origins.resize(self.ground.names.len(), Origin { generation: most_urgent.0 + 1, request });
            self.name_farthest(fact);
        }
        true
    }

    fn name_witness(&mut self, request: Fact) {
        let (ground, here) = (&mut self.ground, request.ends[0]);
        let witness = match ground.reach(request.term) {
            Some(reach) if reach.is_single() => ground.beside(here, reach.side, reach.low),
            Some(reach) => {
                let witness = ground.any_point();
                let bounds = [
                    ground.at_least(reach.side, here, witness, reach.low),
                    ground.less_than(reach.side, here, witness, reach.high),
                ];
                bounds.into_iter().for_each(|bound| ground.sat.add([!request.literal, bound]));
                witness
            }
            None => ground.any_point(),
        };
        ground.sat.add([!request.literal, ground.names[witness].inside]);
        ground.require_body(&[!request.literal], request, witness);
    }

    /// Where the order ends, a request that is made at all is made at some farthest point. That is
    /// induction, and it is worth a name once the request's own witnesses make it again.
    fn name_farthest(&mut self, request: Fact) {
        let Some(reach) = self.ground.reach(request.term) else { return };
        let mut ancestors = std::iter::successors(self.origins[request.ends[0]].request, |earlier| {
            self.origins[earlier.ends[0]].request
        });
        if self.induction.is_some()
            && !reach.side.is_endless(self.ground.problem.domain())
            && !self.farthest.contains_key(&request.term)
            && ancestors.any(|earlier| earlier.term == request.term)
        {
            self.farthest.insert(request.term, self.ground.any_point());
            self.origins.push(Origin { generation: 1, request: None });
        }
    }

    /// Where the named points leave nothing unmet, a finite model of their span is likely.
    fn note_span(&mut self) {
        if let [Some(first), Some(last)] = self.ground.extremes {
            let shape = Shape { points: self.distance(Side::Right, first, last) + 1, future: 0, past: 0, depth: 1 };
            self.shortest =
                Some(Attempt { centre: Some(self.distance(Side::Right, first, 0)), ..Attempt::exactly(shape) });
        }
    }

    /// The number of points that a finite model is assumed not to exceed: what can be stored, and
    /// then less, to bisect for the shortest span.
    fn assumed_points(&self) -> Option<Point> {
        let most = self.shortest.map_or(MAX_POINTS, |shortest| (self.fewest_points + shortest.shape.points - 1) / 2);
        (self.ground.problem.domain() == Domain::Finite && self.fewest_points <= most).then_some(most)
    }

    fn conclude(&self) -> Finding {
        match self.shortest {
            _ if self.fewest_points > MAX_POINTS => Finding::TooManyPoints,
            Some(shortest) => Finding::Last(Hint::Try(shortest)),
            None => Finding::Retired,
        }
    }
}

impl Engine for Instantiation {
    fn step(&mut self) -> Result<Finding, Stop> {
        let assumed = self.assumed_points();
        if self.origins.len() > MOST_NAMES || self.shortest.is_some() && assumed.is_none() {
            return Ok(self.conclude());
        }
        let assumption = match (self.ground.extremes, assumed) {
            ([Some(first), Some(last)], Some(points)) => Some(self.ground.less_than(Side::Right, first, last, points)),
            _ => None,
        };
        if !self.ground.solve(&self.induction.into_iter().chain(assumption).collect::<Vec<_>>())? {
            let blamed = assumed.filter(|_| assumption.is_some_and(|assumption| self.ground.sat.used(assumption)));
            let argument = if self.induction.is_some_and(|induction| self.ground.sat.used(induction)) {
                Argument::Induction
            } else {
                Argument::Instantiation
            };
            let Some(points) = blamed else { return Ok(Finding::Refuted(argument)) };
            self.fewest_points = points + 1;
            return Ok(Finding::Nothing);
        }
        let quantifiers = self.true_quantifiers();
        let letter_count = self.ground.letters.len();
        let checks = quantifiers.len() * self.origins.len() / 2 + self.ground.quantifiers.len() / 4 + letter_count;
        self.ground.problem.terms.budget().charge(checks as u64)?;
        if self.identify_cells(letter_count) | self.apply_boxes(&quantifiers) || self.name_more(&quantifiers) {
            return Ok(Finding::Nothing);
        }
        if assumed.is_none() {
            return Ok(self.conclude());
        }
        self.note_span();
        Ok(Finding::Nothing)
    }

    fn hear(&mut self, hint: &Hint) {
        if matches!(hint, Hint::RefutedByInduction) {
            // There is no shortest model to look for either.
            (self.induction, self.shortest, self.fewest_points) = (None, None, Point::MAX);
        }
    }
}
