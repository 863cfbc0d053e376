//! One half of the word, from the centre outwards.
//!
//! On an endless side the walk goes from breakpoint to breakpoint until one is no heavier than an
//! earlier one, and backs up from those that lead nowhere: rlive (Xia, Cimatti, Griggio, Li, 2024).

use super::burdens::{Burden, Burdens};
use super::circuit::Circuit;
use super::dive::Dive;
use super::levels::Levels;
use super::stepper::{Values, is_debt};
use crate::decide::normal::Side;
use crate::decide::search::budget::{Holding, Stop};

/// The work that IC3 gets on a leg before a dive joins in.
const HEAD_START: u64 = 30_000;
/// After that, IC3 gets this many times the work of the dive.
const LEVELS_PER_DIVE: u64 = 3;

/// The outcome of a step towards the next breakpoint, or towards the last point.
pub enum Search {
    Going,
    /// The points of the leg, and what they leave.
    Arrived(Vec<Values>, Burdens),
    /// No walk arrives from any of these.
    Dead(Vec<Burdens>),
}

/// The points of a half, from the centre outwards. The last `period` of them repeat for ever.
#[derive(Clone, Default)]
pub struct Lasso {
    pub points: Vec<Values>,
    pub period: usize,
}

pub enum Fate {
    Open,
    Alive,
    Dead,
}

struct Breakpoint {
    burdens: Burdens,
    /// How many points lie before it.
    distance: usize,
}

pub struct Half {
    side: Side,
    /// Burdens that no half to this side can bear.
    pub dead: Vec<Burdens>,
    pub lasso: Lasso,
    breakpoints: Vec<Breakpoint>,
    complete: bool,
    levels: Option<Levels>,
    dive: Option<Dive>,
    /// The work spent on this leg by IC3 and by the dive.
    spent: [u64; 2],
    memory: Holding,
}

impl Half {
    pub fn new(circuit: &Circuit, side: Side) -> Self {
        Self {
            side,
            dead: Vec::new(),
            lasso: Lasso::default(),
            breakpoints: Vec::new(),
            complete: false,
            levels: None,
            dive: None,
            spent: [0; 2],
            memory: Holding::new(circuit.terms.budget()),
        }
    }

    pub fn depth(&self) -> usize {
        self.lasso.points.len() + self.levels.as_ref().map_or(0, Levels::depth)
    }

    /// Drops the walk, which a changed circuit no longer admits. What is dead stays dead.
    pub fn forget_walk(&mut self) {
        self.breakpoints.clear();
    }

    /// Starts a walk, unless the current one already bears these burdens.
    pub fn start(&mut self, circuit: &Circuit, burdens: Burdens) {
        let suffices =
            |first: &Breakpoint| first.burdens == burdens || self.complete && burdens.is_subset(&first.burdens);
        if self.breakpoints.first().is_some_and(suffices) {
            return;
        }
        let endless = self.side.is_endless(circuit.terms.domain);
        self.complete = !endless && !burdens.iter().any(|burden| is_debt(circuit, self.side, burden));
        self.lasso = Lasso::default();
        self.breakpoints = vec![Breakpoint { burdens, distance: 0 }];
        if !self.complete {
            self.start_leg(circuit);
        }
    }

    /// At a breakpoint every "eventually" that waits becomes owed.
    fn owing(&self, circuit: &Circuit) -> Burdens {
        let burdens = self.breakpoints.last().into_iter().flat_map(|breakpoint| breakpoint.burdens.iter());
        let waits = |burden: &Burden| {
            let demand = &circuit.demands[burden.demand()];
            demand.side == self.side && demand.fulfilled.is_some()
        };
        burdens.flat_map(|burden| [Some(burden), Some(Burden::owed(burden.demand())).filter(waits)]).flatten().collect()
    }

    fn start_leg(&mut self, circuit: &Circuit) {
        let burdens = self.owing(circuit);
        self.levels.get_or_insert_with(|| Levels::new(circuit, self.side)).start(burdens);
        (self.dive, self.spent) = (None, [0; 2]);
        self.memory.set((self.lasso.points.len() * (200 + circuit.gates.len())) as u64);
    }

    pub fn step(&mut self, circuit: &Circuit) -> Result<Fate, Stop> {
        if self.complete {
            return Ok(Fate::Alive);
        }
        let budget = circuit.terms.budget();
        let start = budget.work();
        let dives = self.spent[0] > HEAD_START + LEVELS_PER_DIVE * self.spent[1];
        if dives && self.dive.is_none() {
            self.dive = Some(Dive::new(circuit, self.side, self.owing(circuit)));
        }
        let search = match (&mut self.dive, &mut self.levels) {
            (Some(dive), _) if dives => dive.step(circuit, &self.dead),
            (_, levels) => levels.as_mut().expect("a leg was started").step(circuit, &self.dead),
        };
        self.spent[usize::from(dives)] += budget.work() - start;
        match search? {
            Search::Going => Ok(Fate::Open),
            Search::Arrived(points, burdens) => self.arrive(circuit, points, burdens),
            Search::Dead(dead) => self.back_up(circuit, &dead),
        }
    }

    fn arrive(&mut self, circuit: &Circuit, points: Vec<Values>, burdens: Burdens) -> Result<Fate, Stop> {
        circuit.terms.budget().charge(self.breakpoints.len() as u64 / 32)?;
        self.lasso.points.extend(points);
        let distance = self.lasso.points.len();
        if self.side.is_endless(circuit.terms.domain) {
            let Some(earlier) = self.breakpoints.iter().rfind(|earlier| burdens.is_subset(&earlier.burdens)) else {
                self.breakpoints.push(Breakpoint { burdens, distance });
                self.start_leg(circuit);
                return Ok(Fate::Open);
            };
            self.lasso.period = distance - earlier.distance;
        }
        self.complete = true;
        Ok(Fate::Alive)
    }

    /// A walk that lives sheds in the end whatever waits now, so whether it is owed makes no difference.
    fn back_up(&mut self, circuit: &Circuit, dead: &[Burdens]) -> Result<Fate, Stop> {
        let known = self.dead.len();
        self.dead.extend(dead.iter().map(Burdens::forgiven));
        circuit.terms.budget().charge((self.breakpoints.len() * dead.len()) as u64 / 32)?;
        let is_dead =
            |breakpoint: &Breakpoint| self.dead[known..].iter().any(|dead| dead.is_subset(&breakpoint.burdens));
        let Some(first_dead) = self.breakpoints.iter().position(is_dead) else { return Ok(Fate::Open) };
        self.breakpoints.truncate(first_dead);
        let Some(last) = self.breakpoints.last() else { return Ok(Fate::Dead) };
        self.lasso.points.truncate(last.distance);
        self.start_leg(circuit);
        Ok(Fate::Open)
    }
}
