//! A walk from one point to one side, which fulfils its promises in turn until it repeats or finds a dead state.

use rustc_hash::FxHashMap;

use super::dead::{never_arriving, without_successor};
use super::ic3::{Ic3, Reach};
use super::links::Links;
use super::stepper::{Cube, Stepper, is_subset};
use crate::decide::prove::derivation::Derivation;
use crate::decide::search::budget::Stop;
use crate::proof::{Literal, Side};

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Open,
    /// It goes on for ever, or to the end of the order, as far as the links can tell.
    Alive,
    /// A new lemma rules out its first state.
    Dead,
}

pub struct Walk {
    stepper: Stepper,
    /// One for each goal, by its position.
    searches: FxHashMap<usize, Ic3>,
    /// The states reached, each with the position of the goal that comes next. After the last goal comes a plain step.
    path: Vec<(Cube, usize)>,
}

impl Walk {
    pub fn new(derivation: &mut Derivation, links: &Links, side: Side) -> Self {
        Self { stepper: Stepper::new(derivation, links, side), searches: FxHashMap::default(), path: Vec::new() }
    }

    pub fn start(&mut self, state: Cube) {
        self.searches.values_mut().for_each(Ic3::restart);
        self.path = vec![(state, 0)];
    }

    pub fn step(&mut self, derivation: &mut Derivation, links: &mut Links) -> Result<Fate, Stop> {
        let side = self.stepper.side;
        self.stepper.load(derivation, links);
        let Some((state, turn)) = self.path.last().cloned() else { return Ok(Fate::Dead) };
        let burdens = &links.burdens[side as usize];
        let position = |literal: Literal| burdens.iter().position(|&burden| burden == literal);
        let borne = |literal: Literal| state.iter().copied().find(|&burden| burdens[burden] == literal);
        let is_due = |&turn: &usize| {
            links.goals[turn].side == side && links.goals[turn].promise.is_none_or(|promise| borne(promise.1).is_some())
        };
        derivation.charge(10 + state.len() * (1 + links.goals.len()) / 16)?;

        let Some(turn) = (turn..links.goals.len()).find(is_due) else {
            if side.end(derivation.calculus.domain).is_some() {
                return Ok(Fate::Alive);
            }
            return Ok(match self.stepper.successor(&state, &[])? {
                Ok(next) if self.path.iter().any(|(earlier, turn)| *turn == 0 && is_subset(&next, earlier)) => {
                    Fate::Alive
                }
                Ok(next) => self.advance(next, 0),
                Err(core) => {
                    let Some(lemma) = without_successor(derivation, links, &mut self.stepper, &core)? else {
                        return Ok(Fate::Alive);
                    };
                    links.local.push(lemma);
                    self.back_up(&[core])
                }
            });
        };
        let goal = links.goals[turn];
        let Some(missed) = position(goal.missed) else { return Ok(self.advance(state, turn + 1)) };
        let promised = goal.promise.and_then(|promise| position(promise.1));
        let search = self.searches.entry(turn).or_insert_with(|| Ic3::new(&mut self.stepper, missed));
        Ok(match search.step(&mut self.stepper, &state)? {
            Reach::Going => Fate::Open,
            Reach::Arrived(next) => self.advance(next, turn + 1),
            Reach::Never(mut cubes) => {
                self.searches.remove(&turn);
                let Some(lemmas) = never_arriving(derivation, links, &mut self.stepper, goal, &cubes)? else {
                    return Ok(Fate::Alive);
                };
                links.local.extend(lemmas);
                for cube in &mut cubes {
                    cube.extend(promised.filter(|promised| !cube.contains(promised)));
                    cube.sort_unstable();
                }
                self.back_up(&cubes)
            }
        })
    }

    fn advance(&mut self, state: Cube, turn: usize) -> Fate {
        self.path.push((state, turn));
        Fate::Open
    }

    /// Returns to before the first state that lies in a dead cube.
    fn back_up(&mut self, dead: &[Cube]) -> Fate {
        let first_dead = self.path.iter().position(|(state, _)| dead.iter().any(|cube| is_subset(cube, state)));
        self.path.truncate(first_dead.unwrap_or(self.path.len() - 1));
        if self.path.is_empty() { Fate::Dead } else { Fate::Open }
    }
}
