//! One half of the word, from the centre outwards, by rlive (Xia, Cimatti, Griggio and Li, 2024).
//!
//! A *breakpoint* is a point by which every "eventually" that waited at the last one has been met. On
//! an endless side the path goes from breakpoint to breakpoint until one leaves a subset of what an
//! earlier one left, which closes a fair cycle. From a breakpoint that leads nowhere it backs up, and
//! keeps IC3's invariant as dead cubes. Where the order ends, a half is one leg.

use super::circuit::Circuit;
use super::cube::{Cube, Literal};
use super::depth_first::DepthFirst;
use super::ic3::Ic3;
use super::leg::Leg;
use super::transition::{Values, is_debt};
use crate::decide::normal::Side;
use crate::decide::search::budget::{Holding, Stop};

/// The work that IC3 gets on a leg before the depth-first search joins in.
const HEAD_START: u64 = 30_000;
/// After that, IC3 gets this many times the work of the depth-first search.
const IC3_PER_DEPTH_FIRST: u64 = 3;

/// The points of a half, from the centre outwards. The last `period` of them repeat for ever.
#[derive(Clone, Default)]
pub struct Lasso {
    /// The values of the gates at each point.
    pub points: Vec<Values>,
    /// 0 if the order ends after them.
    pub period: usize,
}

/// Whether a half exists from the cube at which it was started.
pub enum Fate {
    /// Not known yet.
    Open,
    /// It does, and [`Rlive::lasso`] is one.
    Alive,
    /// It does not.
    Dead,
}

struct Breakpoint {
    cube: Cube,
    /// How many points lie before it.
    distance: usize,
}

/// The search for the half to one side.
pub struct Rlive {
    side: Side,
    /// Cubes from which no half to this side exists: the *shoals* of rlive.
    pub dead: Vec<Cube>,
    /// The points found so far.
    pub lasso: Lasso,
    breakpoints: Vec<Breakpoint>,
    complete: bool,
    ic3: Option<Ic3>,
    depth_first: Option<DepthFirst>,
    /// The work spent on this leg by IC3 and by the depth-first search.
    spent: [u64; 2],
    memory: Holding,
}

impl Rlive {
    /// Has no path until it is started.
    pub fn new(circuit: &Circuit, side: Side) -> Self {
        Self {
            side,
            dead: Vec::new(),
            lasso: Lasso::default(),
            breakpoints: Vec::new(),
            complete: false,
            ic3: None,
            depth_first: None,
            spent: [0; 2],
            memory: Holding::new(circuit.terms.budget()),
        }
    }

    /// How many points from the centre it has looked.
    pub fn depth(&self) -> usize {
        self.lasso.points.len() + self.ic3.as_ref().map_or(0, Ic3::depth)
    }

    /// Drops the path, which a changed circuit no longer admits. What is dead stays dead.
    pub fn forget_path(&mut self) {
        self.breakpoints.clear();
    }

    /// Starts a path, unless the current one already bears this cube.
    pub fn start(&mut self, circuit: &Circuit, cube: Cube) {
        let suffices = |first: &Breakpoint| first.cube == cube || self.complete && cube.is_subset(&first.cube);
        if self.breakpoints.first().is_some_and(suffices) {
            return;
        }
        let endless = self.side.is_endless(circuit.terms.domain);
        self.complete = !endless && !cube.iter().any(|literal| is_debt(circuit, self.side, literal));
        self.lasso = Lasso::default();
        self.breakpoints = vec![Breakpoint { cube, distance: 0 }];
        if !self.complete {
            self.start_leg(circuit);
        }
    }

    /// At a breakpoint every "eventually" that waits becomes owed.
    fn owing(&self, circuit: &Circuit) -> Cube {
        let cube = self.breakpoints.last().into_iter().flat_map(|breakpoint| breakpoint.cube.iter());
        let waits = |literal: &Literal| {
            let demand = &circuit.demands[literal.demand()];
            demand.side == self.side && demand.fulfilled.is_some()
        };
        cube.flat_map(|literal| [Some(literal), Some(Literal::owed(literal.demand())).filter(waits)])
            .flatten()
            .collect()
    }

    fn start_leg(&mut self, circuit: &Circuit) {
        let cube = self.owing(circuit);
        self.ic3.get_or_insert_with(|| Ic3::new(circuit, self.side)).start(cube);
        (self.depth_first, self.spent) = (None, [0; 2]);
        self.memory.set((self.lasso.points.len() * (200 + circuit.gates.len())) as u64);
    }

    /// Works a little on the current leg.
    pub fn step(&mut self, circuit: &Circuit) -> Result<Fate, Stop> {
        if self.complete {
            return Ok(Fate::Alive);
        }
        let budget = circuit.terms.budget();
        let start = budget.work();
        let goes_deep = self.spent[0] > HEAD_START + IC3_PER_DEPTH_FIRST * self.spent[1];
        if goes_deep && self.depth_first.is_none() {
            self.depth_first = Some(DepthFirst::new(circuit, self.side, self.owing(circuit)));
        }
        let leg = match (&mut self.depth_first, &mut self.ic3) {
            (Some(depth_first), _) if goes_deep => depth_first.step(circuit, &self.dead),
            (_, ic3) => ic3.as_mut().expect("a leg was started").step(circuit, &self.dead),
        };
        self.spent[usize::from(goes_deep)] += budget.work() - start;
        match leg? {
            Leg::Open => Ok(Fate::Open),
            Leg::Arrived(points, cube) => self.arrive(circuit, points, cube),
            Leg::Dead(dead) => self.back_up(circuit, &dead),
        }
    }

    fn arrive(&mut self, circuit: &Circuit, points: Vec<Values>, cube: Cube) -> Result<Fate, Stop> {
        circuit.terms.budget().charge(self.breakpoints.len() as u64 / 32)?;
        self.lasso.points.extend(points);
        let distance = self.lasso.points.len();
        if self.side.is_endless(circuit.terms.domain) {
            let Some(earlier) = self.breakpoints.iter().rfind(|earlier| cube.is_subset(&earlier.cube)) else {
                self.breakpoints.push(Breakpoint { cube, distance });
                self.start_leg(circuit);
                return Ok(Fate::Open);
            };
            self.lasso.period = distance - earlier.distance;
        }
        self.complete = true;
        Ok(Fate::Alive)
    }

    /// A path that lives sheds in the end whatever waits now, so whether it is owed makes no difference.
    fn back_up(&mut self, circuit: &Circuit, dead: &[Cube]) -> Result<Fate, Stop> {
        let known = self.dead.len();
        self.dead.extend(dead.iter().map(Cube::forgiven));
        circuit.terms.budget().charge((self.breakpoints.len() * dead.len()) as u64 / 32)?;
        let is_dead = |breakpoint: &Breakpoint| self.dead[known..].iter().any(|dead| dead.is_subset(&breakpoint.cube));
        let Some(first_dead) = self.breakpoints.iter().position(is_dead) else { return Ok(Fate::Open) };
        self.breakpoints.truncate(first_dead);
        let Some(last) = self.breakpoints.last() else { return Ok(Fate::Dead) };
        self.lasso.points.truncate(last.distance);
        self.start_leg(circuit);
        Ok(Fate::Open)
    }
}
