//! Whether a leg can arrive, by IC3 (Bradley, 2011) run from the target backwards.
//!
//! Frame `i` holds cubes from which no leg arrives within `i` steps. That does not depend on where a
//! leg starts, so the frames serve every later question too. Once two frames agree, their cubes are
//! closed under steps and never arrive.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::circuit::Circuit;
use super::cube::{Cube, Literal};
use super::leg::Leg;
use super::transition::{Transition, Values, is_debt};
use crate::decide::normal::Side;
use crate::decide::sat::Lit;
use crate::decide::search::budget::{Holding, Stop};

/// Generalising one lemma may overrun a turn by this much work.
const GENERALISING: u64 = 100_000;
/// The solver is rebuilt after this many one-time guards, since it cannot forget variables.
const MOST_SPENT_GUARDS: u32 = 400;
/// The level of cubes from which no leg ever arrives.
const NEVER: usize = usize::MAX;

struct Visit {
    cube: Cube,
    /// The visit before, and the point between the two.
    via: Option<(usize, Values)>,
}

/// The frames of one side, and the leg that is being looked for.
pub struct Ic3 {
    side: Side,
    transition: Transition,
    /// Index 0 is unused. A lemma counts for its own frame and all below.
    frames: Vec<Vec<Cube>>,
    guards: Vec<Lit>,
    spent_guards: u32,
    /// How often each literal ended up in a lemma.
    blame: Vec<u32>,
    visits: Vec<Visit>,
    /// Proof obligations: visits still to be shown unable to arrive: the lowest level first, then the newest.
    obligations: BinaryHeap<(Reverse<usize>, usize)>,
    /// While lemmas are moved up: the level, and how many of its lemmas have stayed.
    pushing: Option<(usize, usize)>,
    memory: Holding,
}

impl Ic3 {
    /// Starts with one empty frame.
    pub fn new(circuit: &Circuit, side: Side) -> Self {
        Self {
            side,
            transition: Transition::new(circuit, Some(side)),
            frames: vec![Vec::new(); 2],
            guards: Vec::new(),
            spent_guards: 0,
            blame: Vec::new(),
            visits: Vec::new(),
            obligations: BinaryHeap::new(),
            pushing: None,
            memory: Holding::new(circuit.terms.budget()),
        }
    }

    /// How many frames there are.
    pub fn depth(&self) -> usize {
        self.frames.len() - 1
    }

    /// Looks for a leg from this cube, and keeps the frames.
    pub fn start(&mut self, cube: Cube) {
        self.visits = vec![Visit { cube, via: None }];
        self.memory.set(0);
        self.obligations = BinaryHeap::from([(Reverse(1), 0)]);
        self.pushing = None;
    }

    /// Works on one proof obligation, or pushes one lemma to the next frame.
    pub fn step(&mut self, circuit: &Circuit, dead: &[Cube]) -> Result<Leg, Stop> {
        self.load(circuit, dead);
        if let Some((level, stayed)) = self.pushing {
            return self.push_lemma(circuit, level, stayed);
        }
        let Some(&(Reverse(level), visit)) = self.obligations.peek() else {
            self.frames.push(Vec::new());
            self.pushing = Some((1, 0));
            self.start_again();
            return Ok(Leg::Open);
        };
        let cube = self.visits[visit].cube.clone();
        let blocked = match self.known_level(circuit, dead, &cube, level)? {
            Some(known) => known,
            None => match self.blocks(circuit, &cube, level)? {
                None => return self.extend(circuit, visit, level),
                Some(core) => {
                    let budget = circuit.terms.budget();
                    let (lemma, level) = budget.turn(GENERALISING, || self.generalise(circuit, core, level))?;
                    if level == NEVER {
                        self.obligations.pop();
                        return Ok(Leg::Dead(vec![lemma]));
                    }
                    self.learn(circuit, lemma, level);
                    level
                }
            },
        };
        self.obligations.pop();
        if blocked < self.depth() {
            self.obligations.push((Reverse(blocked + 1), visit));
        }
        Ok(Leg::Open)
    }

    fn start_again(&mut self) {
        self.visits.truncate(1);
        self.memory.set(0);
        self.obligations = BinaryHeap::from([(Reverse(1), 0)]);
    }

    fn load(&mut self, circuit: &Circuit, dead: &[Cube]) {
        let rebuild = self.spent_guards > MOST_SPENT_GUARDS + self.transition.sat.variables() / 3;
        if rebuild {
            (self.transition, self.guards, self.spent_guards) =
                (Transition::new(circuit, Some(self.side)), Vec::new(), 0);
        }
        self.transition.load(circuit);
        self.transition.load_dead(circuit, self.side, dead);
        self.blame.resize(2 * circuit.demands.len(), 0);
        while self.guards.len() < self.frames.len() {
            let guard = self.transition.sat.reluctant();
            if let Some(&lower) = self.guards.last() {
                self.transition.sat.add([!lower, guard]);
            }
            self.guards.push(guard);
        }
        if rebuild {
            for (lemmas, &guard) in self.frames.iter().zip(&self.guards) {
                lemmas.iter().for_each(|lemma| self.transition.forbid(circuit, self.side, guard, lemma));
            }
        }
    }

    /// The highest level, from `lowest` up, with a lemma that covers this cube.
    fn known_level(&self, circuit: &Circuit, dead: &[Cube], cube: &Cube, lowest: usize) -> Result<Option<usize>, Stop> {
        let compared = dead.len() + self.frames[lowest..].iter().map(|lemmas| lemmas.len() + 1).sum::<usize>();
        circuit.terms.budget().proceed(2 + compared as u64 / 8)?;
        let covers = |lemmas: &[Cube]| lemmas.iter().any(|lemma| lemma.is_subset(cube));
        Ok(if covers(dead) { Some(NEVER) } else { (lowest..=self.depth()).rfind(|&level| covers(&self.frames[level])) })
    }

    /// If no leg from this cube arrives within `level` steps, its literals that are to blame.
    fn blocks(&mut self, circuit: &Circuit, cube: &Cube, level: usize) -> Result<Option<Cube>, Stop> {
        let mut ordered: Vec<Literal> = cube.iter().collect();
        ordered.sort_by_key(|literal| -i64::from(self.blame[literal.index()]));
        if level == 1 {
            return self.transition.bears(circuit, self.side, &[self.transition.arrives(self.side)], &ordered);
        }
        // A shortest leg never comes back to the cube that it started with.
        let once = self.transition.sat.reluctant();
        self.transition.forbid(circuit, self.side, once, cube);
        let guards = if level == NEVER { vec![once] } else { vec![self.guards[level - 1], once] };
        let outcome = self.transition.bears(circuit, self.side, &guards, &ordered);
        self.transition.sat.add([!once]);
        self.spent_guards += 1;
        outcome
    }

    fn extend(&mut self, circuit: &Circuit, visit: usize, level: usize) -> Result<Leg, Stop> {
        let mut step = self.transition.step(circuit, &self.visits[visit].cube, None)?;
        let cube = std::mem::take(&mut step.leaves[self.side as usize]);
        if cube.iter().any(|literal| is_debt(circuit, self.side, literal)) {
            self.memory.add(100 + step.values.len() as u64 + 4 * cube.len() as u64);
            self.obligations.push((Reverse(level - 1), self.visits.len()));
            self.visits.push(Visit { cube, via: Some((visit, step.values)) });
            return Ok(Leg::Open);
        }
        let (mut path, mut visit) = (vec![step.values], visit);
        while let Some((before, values)) = self.visits[visit].via.take() {
            path.push(values);
            visit = before;
        }
        path.reverse();
        Ok(Leg::Arrived(path, cube))
    }

    /// Drops the literals that the lemma can do without, then finds the highest level at which it holds.
    fn generalise(&mut self, circuit: &Circuit, mut lemma: Cube, mut level: usize) -> Result<(Cube, usize), Stop> {
        let mut improve = || {
            let mut suspects: Vec<Literal> = lemma.iter().collect();
            suspects.sort_by_key(|literal| self.blame[literal.index()]);
            for suspect in suspects {
                if lemma.contains(suspect) {
                    let without: Cube = lemma.iter().filter(|&literal| literal != suspect).collect();
                    if let Some(core) = self.blocks(circuit, &without, level)? {
                        lemma = core;
                    }
                }
            }
            while level != NEVER {
                let higher = if level < self.depth() { level + 1 } else { NEVER };
                let Some(core) = self.blocks(circuit, &lemma, higher)? else { break };
                (lemma, level) = (core, higher);
            }
            Ok(())
        };
        if let Err(stop @ Stop::Exhausted(_)) = improve() {
            return Err(stop);
        }
        lemma.iter().for_each(|literal| self.blame[literal.index()] += 1);
        Ok((lemma, level))
    }

    fn learn(&mut self, circuit: &Circuit, lemma: Cube, level: usize) {
        for lemmas in &mut self.frames[1..=level] {
            lemmas.retain(|weaker| !lemma.is_subset(weaker));
        }
        self.transition.forbid(circuit, self.side, self.guards[level], &lemma);
        self.frames[level].push(lemma);
    }

    fn push_lemma(&mut self, circuit: &Circuit, level: usize, stayed: usize) -> Result<Leg, Stop> {
        if level == self.depth() {
            self.pushing = None;
        } else if self.frames[level].is_empty() {
            // Two frames agree, so what lies above them is closed under steps and never arrives.
            let dead = self.frames.drain(level + 1..).flatten().collect();
            self.pushing = None;
            return Ok(Leg::Dead(dead));
        } else if let Some(lemma) = self.frames[level].get(stayed).cloned() {
            let ordered: Vec<Literal> = lemma.iter().collect();
            match self.transition.bears(circuit, self.side, &[self.guards[level]], &ordered)? {
                Some(core) => self.learn(circuit, core, level + 1),
                None => self.pushing = Some((level, stayed + 1)),
            }
        } else {
            self.pushing = Some((level + 1, 0));
        }
        Ok(Leg::Open)
    }
}
