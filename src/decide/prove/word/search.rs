//! Picks the points that the formula asks for, and walks from each to both sides.

use super::links::Links;
use super::walk::{Fate, Walk};
use crate::decide::prove::derivation::Derivation;
use crate::decide::prove::ground::Ground;
use crate::decide::prove::solver::{Effort, Outcome, Solver};
use crate::decide::prove::tableau::{Policy, Progress, Tableau};
use crate::decide::search::budget::Stop;
use crate::proof::{Literal, Name, Point, Side, Step};

/// When every point lives, requests get witnesses, this many times over.
const MOST_GENERATIONS: usize = 2;

pub struct Word {
    links: Links,
    /// The formula on its anchor, with the lemmas at its points.
    ground: Ground,
    premise: Literal,
    generations: usize,
    /// Once that has failed: a tableau, which applies boxes to long cells too, picks the points.
    tableau: Option<Tableau>,
    /// The points of the ground solver's model that are still to be tried, each with what is needed there, said of `x`.
    roots: Vec<(Point, Vec<Literal>)>,
    /// The requests of that model that have no witness.
    unopened: Vec<Literal>,
    /// One point, with the local links: it picks the state from which both walks start.
    bridge: Solver,
    loaded: usize,
    walks: [Walk; 2],
    /// While the last root is walked from: the fate of each walk, and the work that it has had.
    walking: Option<[(Fate, u64); 2]>,
}

impl Word {
    pub fn new(derivation: &mut Derivation) -> Self {
        let links = Links::new(derivation);
        let (mut ground, premise) = (Ground::default(), derivation.infer(Step::Premise));
        ground.include(derivation, premise, None);
        let premise = derivation.clause(premise)[0];
        ground.open(derivation, premise);
        let walks = [Side::Left, Side::Right].map(|side| Walk::new(derivation, &links, side));
        let (generations, roots, unopened, bridge, loaded, walking) = Default::default();
        Self { links, ground, premise, generations, tableau: None, roots, unopened, bridge, loaded, walks, walking }
    }

    pub fn step(&mut self, derivation: &mut Derivation) -> Result<Progress, Stop> {
        let Some(fates) = &mut self.walking else {
            return if self.roots.is_empty() { self.choose_roots(derivation) } else { self.choose_state(derivation) };
        };
        let Some(side) = (0..2).filter(|&side| fates[side].0 == Fate::Open).min_by_key(|&side| fates[side].1) else {
            self.walking = None;
            self.roots.pop();
            return Ok(if self.roots.is_empty() { self.open_requests(derivation) } else { Progress::Going });
        };
        let start = derivation.budget().work();
        let fate = self.walks[side].step(derivation, &mut self.links)?;
        fates[side] = (fate, fates[side].1 + derivation.budget().work() - start);
        if fate == Fate::Dead {
            self.walking = None;
        }
        Ok(Progress::Going)
    }

    fn open_requests(&mut self, derivation: &mut Derivation) -> Progress {
        self.generations += 1;
        if self.unopened.is_empty() || self.generations > MOST_GENERATIONS {
            self.tableau.get_or_insert_with(|| Tableau::new(derivation, |_| Policy::Crowded));
            return Progress::Going;
        }
        for request in self.unopened.drain(..) {
            self.ground.open(derivation, request);
        }
        Progress::Going
    }

    fn choose_roots(&mut self, derivation: &mut Derivation) -> Result<Progress, Stop> {
        let needed = match &mut self.tableau {
            Some(tableau) => match (tableau.step(derivation)?, tableau.settled.take()) {
                (Progress::Going, Some(needed)) => needed,
                (progress, _) => return Ok(progress),
            },
            None => match self.ground.solve(derivation, &[], Effort::Conflicts(usize::MAX))? {
                Outcome::Refuted(step) => return Ok(Progress::Refuted(step)),
                _ => self.ground.needed(derivation, &[self.premise])?.0,
            },
        };
        let mut everywhere = Vec::new();
        self.unopened.clear();
        for literal in needed.into_iter().skip(1) {
            let Some((claim, [point, end])) = derivation.claim(literal) else { continue };
            let modal = derivation.modal(literal);
            if modal.is_some_and(|(_, _, asks)| asks && !self.ground.is_open(literal)) {
                self.unopened.push(literal);
            }
            // What a connective says follows from its operands.
            if point != end || !derivation.meaning(literal).is_empty() {
                continue;
            }
            let general = derivation.holds(claim, [self.links.x; 2]);
            self.links.define(general);
            match self.roots.iter_mut().find(|root| root.0 == point) {
                _ if general == literal => everywhere.push(literal),
                Some(root) => root.1.push(general),
                None => self.roots.push((point, vec![general])),
            }
        }
        // What is needed a fixed distance away is needed through the links too.
        self.roots.retain(|root| root.0.1 == 0);
        if self.roots.is_empty() {
            self.roots.push((derivation.name(Name::Start(derivation.calculus.premise)), Vec::new()));
        }
        self.roots.iter_mut().for_each(|root| root.1.extend(&everywhere));
        self.roots.reverse();
        self.links.complete(derivation)?;
        Ok(Progress::Going)
    }

    fn choose_state(&mut self, derivation: &mut Derivation) -> Result<Progress, Stop> {
        self.links.local[self.loaded..].iter().for_each(|&step| self.bridge.add(derivation, step));
        self.loaded = self.links.local.len();
        self.links.burdens.iter().flatten().for_each(|&burden| self.bridge.prefer(derivation, !burden));
        let (point, needed) = self.roots.last().expect("a root is left");
        let assumptions = [&derivation.in_order(self.links.x)[..], needed].concat();
        if let Outcome::Refuted(lemma) = self.bridge.solve(derivation, &assumptions, Effort::Conflicts(usize::MAX))? {
            let step = derivation.infer(Step::Instance { lemma, name: self.links.x.0, point: *point });
            match &mut self.tableau {
                Some(tableau) => tableau.learn(derivation, step),
                None => self.ground.solver.add(derivation, step),
            }
            self.roots.clear();
            return Ok(Progress::Going);
        }
        for (walk, burdens) in self.walks.iter_mut().zip(&self.links.burdens) {
            walk.start((0..burdens.len()).filter(|&burden| self.bridge.value(burdens[burden]) == Some(true)).collect());
        }
        self.walking = Some([(Fate::Open, 0); 2]);
        Ok(Progress::Going)
    }
}
