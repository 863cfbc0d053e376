//! What a tableau has named and instantiated so far.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::decide::prove::derivation::Derivation;
use crate::decide::prove::ground::Ground;
use crate::proof::{Cell, Literal, Name, NameId, Point, Side, Signed, StepId};

/// How far back a chain of requests is searched for a repetition.
const LONGEST_CYCLE: usize = 300;

/// Claims, each with the step that denies it at any point.
pub type Denials = Rc<Vec<(Signed, StepId)>>;

/// How a point came to be named.
#[derive(Clone, Copy, Default)]
pub struct Lineage {
    /// The point and the claim there that led to it.
    pub origin: Option<(Point, Signed)>,
    pub depth: u32,
    /// The line of inquiry that pays for it. Line 0 follows the formula; the others follow guesses.
    pub line: usize,
}

/// A claim that leads, through a chain of points, to the same claim.
#[derive(Clone)]
pub struct Cycle {
    /// The claims on the way, each at its point.
    pub claims: Vec<(Point, Signed)>,
    /// Where the first claim is made again.
    pub end: Point,
}

#[derive(Default)]
pub struct State {
    pub ground: Ground,
    pub assumptions: Vec<Literal>,
    /// Literals that are needed whatever happens.
    pub roots: Vec<Literal>,
    /// Where the first literal is true, the second is needed with the value that it has.
    pub watched: Vec<(Literal, Literal)>,
    /// The points that boxes range over, oldest first.
    pub points: Vec<Point>,
    pub lineages: FxHashMap<Point, Lineage>,
    /// A name matters only where this literal is needed.
    pub conditions: FxHashMap<NameId, Literal>,
    /// The extreme points, and the witnesses that are known to be the nearest.
    pub minimal: Vec<Point>,
    /// The requests that have been given a witness at some point.
    pub followed: FxHashSet<Signed>,
    pub cycles: Vec<Cycle>,
    /// A name for any point, and the steps that deny a claim there.
    pub lemmas: Option<(NameId, Denials)>,
    /// The instances made: a literal, and the cell to which it was applied.
    pub applied: FxHashSet<(Literal, Cell)>,
}

impl State {
    /// Lets boxes range over a point. Returns whether it is new.
    pub fn admit(&mut self, point: Point, lineage: Lineage) -> bool {
        let is_new = !self.lineages.contains_key(&point);
        if is_new {
            self.lineages.insert(point, lineage);
            self.points.push(point);
        }
        is_new
    }

    /// The lineage of a point to which a claim at `near` leads.
    pub fn descendant(&self, near: Point, claim: Signed) -> Lineage {
        let parent = self.lineages.get(&near).copied().unwrap_or_default();
        Lineage { origin: Some((near, claim)), depth: parent.depth + 1, line: parent.line }
    }

    /// The points and claims that led to a point, the latest first.
    pub fn ancestry(&self, point: Point) -> impl Iterator<Item = (Point, Signed)> {
        let origin = |point: Point| self.lineages.get(&point).and_then(|lineage| lineage.origin);
        std::iter::successors(origin(point), move |&(parent, _)| origin(parent)).take(LONGEST_CYCLE)
    }

    /// The cycle that a claim at a point closes.
    pub fn cycle(&self, end: Point, claim: Signed) -> Option<Cycle> {
        let length = self.ancestry(end).position(|(_, earlier)| earlier == claim)? + 1;
        let mut claims: Vec<_> = self.ancestry(end).take(length).collect();
        claims.reverse();
        Some(Cycle { claims, end })
    }

    /// Names the first point from `origin` to `side` at which a claim is true, unless it has a name already.
    pub fn name_extreme(
        &mut self,
        derivation: &mut Derivation,
        claim: Signed,
        origin: Point,
        side: Side,
        lineage: Lineage,
    ) -> bool {
        let property = derivation.formula(claim);
        let point = derivation.name(Name::Extreme(property, origin, side));
        let is_new = self.admit(point, lineage);
        if is_new {
            self.conditions.insert(point.0, derivation.holds(claim, [point; 2]));
            self.ground.solver.suggest(point.0, self.ground.solver.place(origin));
            self.minimal.push(point);
        }
        is_new
    }
}
