//! Whether a walk can arrive, by IC3 (Bradley, 2011) run from the target backwards.
//!
//! Level `i` holds sets of burdens from which no walk arrives within `i` steps. That does not depend
//! on where a walk starts, so the levels serve every later question too.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::burdens::{Burden, Burdens};
use super::circuit::Circuit;
use super::half::Search;
use super::stepper::{Stepper, Values, is_debt};
use crate::decide::normal::Side;
use crate::decide::sat::Lit;
use crate::decide::search::budget::{Holding, Stop};

/// Generalising one lemma may overrun a turn by this much work.
const GENERALISING: u64 = 100_000;
/// The solver is rebuilt after this many one-time guards, since it cannot forget variables.
const MOST_SPENT_GUARDS: u32 = 400;
/// The level of burdens from which no walk ever arrives.
const NEVER: usize = usize::MAX;

struct Visit {
    burdens: Burdens,
    /// The visit before, and the point between the two.
    via: Option<(usize, Values)>,
}

pub struct Levels {
    side: Side,
    stepper: Stepper,
    /// Index 0 is unused. A lemma counts for its own level and all below.
    lemmas: Vec<Vec<Burdens>>,
    guards: Vec<Lit>,
    spent_guards: u32,
    /// How often each burden ended up in a lemma.
    blame: Vec<u32>,
    visits: Vec<Visit>,
    /// Visits still to be shown unable to arrive: the lowest level first, then the newest.
    obligations: BinaryHeap<(Reverse<usize>, usize)>,
    /// While lemmas are moved up: the level, and how many of its lemmas have stayed.
    pushing: Option<(usize, usize)>,
    memory: Holding,
}

impl Levels {
    pub fn new(circuit: &Circuit, side: Side) -> Self {
        Self {
            side,
            stepper: Stepper::new(circuit, Some(side)),
            lemmas: vec![Vec::new(); 2],
            guards: Vec::new(),
            spent_guards: 0,
            blame: Vec::new(),
            visits: Vec::new(),
            obligations: BinaryHeap::new(),
            pushing: None,
            memory: Holding::new(circuit.terms.budget()),
        }
    }

    pub fn depth(&self) -> usize {
        self.lemmas.len() - 1
    }

    pub fn start(&mut self, burdens: Burdens) {
        self.visits = vec![Visit { burdens, via: None }];
        self.memory.set(0);
        self.obligations = BinaryHeap::from([(Reverse(1), 0)]);
        self.pushing = None;
    }

    pub fn step(&mut self, circuit: &Circuit, dead: &[Burdens]) -> Result<Search, Stop> {
        self.load(circuit, dead);
        if let Some((level, stayed)) = self.pushing {
            return self.push_lemma(circuit, level, stayed);
        }
        let Some(&(Reverse(level), visit)) = self.obligations.peek() else {
            self.lemmas.push(Vec::new());
            self.pushing = Some((1, 0));
            self.start_again();
            return Ok(Search::Going);
        };
        let burdens = self.visits[visit].burdens.clone();
        let blocked = match self.known_level(circuit, dead, &burdens, level)? {
            Some(known) => known,
            None => match self.blocks(circuit, &burdens, level)? {
                None => return self.walk_on(circuit, visit, level),
                Some(core) => {
                    let budget = circuit.terms.budget();
                    let (lemma, level) = budget.turn(GENERALISING, || self.generalise(circuit, core, level))?;
                    if level == NEVER {
                        self.obligations.pop();
                        return Ok(Search::Dead(vec![lemma]));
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
        Ok(Search::Going)
    }

    fn start_again(&mut self) {
        self.visits.truncate(1);
        self.memory.set(0);
        self.obligations = BinaryHeap::from([(Reverse(1), 0)]);
    }

    fn load(&mut self, circuit: &Circuit, dead: &[Burdens]) {
        let rebuild = self.spent_guards > MOST_SPENT_GUARDS + self.stepper.sat.variables() / 3;
        if rebuild {
            (self.stepper, self.guards, self.spent_guards) = (Stepper::new(circuit, Some(self.side)), Vec::new(), 0);
        }
        self.stepper.load(circuit);
        self.stepper.load_dead(circuit, self.side, dead);
        self.blame.resize(2 * circuit.demands.len(), 0);
        while self.guards.len() < self.lemmas.len() {
            let guard = self.stepper.sat.reluctant();
            if let Some(&lower) = self.guards.last() {
                self.stepper.sat.add([!lower, guard]);
            }
            self.guards.push(guard);
        }
        if rebuild {
            for (lemmas, &guard) in self.lemmas.iter().zip(&self.guards) {
                lemmas.iter().for_each(|lemma| self.stepper.forbid(circuit, self.side, guard, lemma));
            }
        }
    }

    /// The highest level, from `lowest` up, with a lemma that covers these burdens.
    fn known_level(
        &self,
        circuit: &Circuit,
        dead: &[Burdens],
        burdens: &Burdens,
        lowest: usize,
    ) -> Result<Option<usize>, Stop> {
        let compared = dead.len() + self.lemmas[lowest..].iter().map(|lemmas| lemmas.len() + 1).sum::<usize>();
        circuit.terms.budget().proceed(2 + compared as u64 / 8)?;
        let covers = |lemmas: &[Burdens]| lemmas.iter().any(|lemma| lemma.is_subset(burdens));
        Ok(if covers(dead) { Some(NEVER) } else { (lowest..=self.depth()).rfind(|&level| covers(&self.lemmas[level])) })
    }

    /// If no walk from these burdens arrives within `level` steps, those of them that are to blame.
    fn blocks(&mut self, circuit: &Circuit, burdens: &Burdens, level: usize) -> Result<Option<Burdens>, Stop> {
        let mut ordered: Vec<Burden> = burdens.iter().collect();
        ordered.sort_by_key(|burden| -i64::from(self.blame[burden.index()]));
        if level == 1 {
            return self.stepper.bears(circuit, self.side, &[self.stepper.arrives(self.side)], &ordered);
        }
        // A shortest walk never comes back to the burdens that it started with.
        let once = self.stepper.sat.reluctant();
        self.stepper.forbid(circuit, self.side, once, burdens);
        let guards = if level == NEVER { vec![once] } else { vec![self.guards[level - 1], once] };
        let outcome = self.stepper.bears(circuit, self.side, &guards, &ordered);
        self.stepper.sat.add([!once]);
        self.spent_guards += 1;
        outcome
    }

    fn walk_on(&mut self, circuit: &Circuit, visit: usize, level: usize) -> Result<Search, Stop> {
        let mut step = self.stepper.step(circuit, &self.visits[visit].burdens, None)?;
        let burdens = std::mem::take(&mut step.leaves[self.side as usize]);
        if burdens.iter().any(|burden| is_debt(circuit, self.side, burden)) {
            self.memory.add(100 + step.values.len() as u64 + 4 * burdens.len() as u64);
            self.obligations.push((Reverse(level - 1), self.visits.len()));
            self.visits.push(Visit { burdens, via: Some((visit, step.values)) });
            return Ok(Search::Going);
        }
        let (mut path, mut visit) = (vec![step.values], visit);
        while let Some((before, values)) = self.visits[visit].via.take() {
            path.push(values);
            visit = before;
        }
        path.reverse();
        Ok(Search::Arrived(path, burdens))
    }

    /// Drops the burdens that the lemma can do without, then finds the highest level at which it holds.
    fn generalise(
        &mut self,
        circuit: &Circuit,
        mut lemma: Burdens,
        mut level: usize,
    ) -> Result<(Burdens, usize), Stop> {
        let mut improve = || {
            let mut suspects: Vec<Burden> = lemma.iter().collect();
            suspects.sort_by_key(|burden| self.blame[burden.index()]);
            for suspect in suspects {
                if lemma.contains(suspect) {
                    let without: Burdens = lemma.iter().filter(|&burden| burden != suspect).collect();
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
        lemma.iter().for_each(|burden| self.blame[burden.index()] += 1);
        Ok((lemma, level))
    }

    fn learn(&mut self, circuit: &Circuit, lemma: Burdens, level: usize) {
        for lemmas in &mut self.lemmas[1..=level] {
            lemmas.retain(|weaker| !lemma.is_subset(weaker));
        }
        self.stepper.forbid(circuit, self.side, self.guards[level], &lemma);
        self.lemmas[level].push(lemma);
    }

    fn push_lemma(&mut self, circuit: &Circuit, level: usize, stayed: usize) -> Result<Search, Stop> {
        if level == self.depth() {
            self.pushing = None;
        } else if self.lemmas[level].is_empty() {
            // Two levels agree, so what lies above them is closed under steps and never arrives.
            let dead = self.lemmas.drain(level + 1..).flatten().collect();
            self.pushing = None;
            return Ok(Search::Dead(dead));
        } else if let Some(lemma) = self.lemmas[level].get(stayed).cloned() {
            let ordered: Vec<Burden> = lemma.iter().collect();
            match self.stepper.bears(circuit, self.side, &[self.guards[level]], &ordered)? {
                Some(core) => self.learn(circuit, core, level + 1),
                None => self.pushing = Some((level, stayed + 1)),
            }
        } else {
            self.pushing = Some((level + 1, 0));
        }
        Ok(Search::Going)
    }
}
