//! IC3, run from the goal backwards: can a walk from a state come to the goal?
//!
//! Frame `i` holds cubes from which the goal is more than `i` steps away. Every cube has the burden of missing the goal.
//! Once a frame is empty, no step leaves the union of the later ones.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::stepper::{Cube, Stepper, is_subset};
use crate::decide::sat::Lit;
use crate::decide::search::budget::Stop;

/// Generalisation stops after failing to drop this many burdens in a row.
const MOST_FAILED_DROPS: usize = 3;

pub enum Reach {
    Going,
    /// A walk comes to the goal in this state.
    Arrived(Cube),
    /// No step leaves these cubes.
    Never(Vec<Cube>),
}

pub struct Ic3 {
    missed: usize,
    /// Each frame's cubes, and the literal that turns them on. Frame 0 holds the cube of `missed` alone.
    frames: Vec<(Vec<Cube>, Lit)>,
    /// Cubes to block, the lowest frame and then the newest first.
    obligations: BinaryHeap<(Reverse<usize>, usize, Cube)>,
    count: usize,
    /// How often each burden stayed in a cube.
    blame: Vec<u32>,
}

impl Ic3 {
    pub fn new(stepper: &mut Stepper, missed: usize) -> Self {
        let frames = vec![(Vec::new(), !stepper.lits[missed][1]), (Vec::new(), stepper.sat.reluctant())];
        Self { missed, frames, obligations: BinaryHeap::new(), count: 0, blame: Vec::new() }
    }

    /// Forgets the question that it was working on.
    pub fn restart(&mut self) {
        self.obligations.clear();
    }

    /// Does a little work on the question for `start`.
    pub fn step(&mut self, stepper: &mut Stepper, start: &Cube) -> Result<Reach, Stop> {
        let top = self.frames.len() - 1;
        let Some((Reverse(level), _, cube)) = self.obligations.pop() else {
            if !start.contains(&self.missed) {
                return Ok(Reach::Arrived(start.clone()));
            } else if self.is_blocked(start, top) {
                return self.propagate(stepper);
            }
            self.oblige(top, start.clone());
            return Ok(Reach::Going);
        };
        if self.is_blocked(&cube, level) {
            self.oblige(level + 1, cube);
            return Ok(Reach::Going);
        }
        match self.query(stepper, &cube, level)? {
            Ok(next) if !next.contains(&self.missed) => {
                self.restart();
                return Ok(Reach::Arrived(next));
            }
            Ok(next) => {
                self.oblige(level, cube);
                self.oblige(level - 1, next);
            }
            Err(core) => {
                let general = self.generalise(stepper, core, level)?;
                let mut level = level;
                while level < top && self.query(stepper, &general, level + 1)?.is_err() {
                    level += 1;
                }
                self.block(stepper, general, level);
                self.oblige(level + 1, cube);
            }
        }
        Ok(Reach::Going)
    }

    fn oblige(&mut self, level: usize, cube: Cube) {
        self.count += 1;
        if level < self.frames.len() {
            self.obligations.push((Reverse(level), self.count, cube));
        }
    }

    fn is_blocked(&self, cube: &Cube, level: usize) -> bool {
        self.frames[level..].iter().flat_map(|frame| &frame.0).any(|blocked| is_subset(blocked, cube))
    }

    /// A successor outside the cube that may be fewer than `level` steps from the goal, or else a smaller cube with none.
    fn query(&mut self, stepper: &mut Stepper, cube: &Cube, level: usize) -> Result<Result<Cube, Cube>, Stop> {
        let result = if level == 1 {
            stepper.successor(cube, &[self.frames[0].1])?
        } else {
            let outside = stepper.sat.reluctant();
            stepper.exclude(cube, outside);
            let guards: Vec<Lit> = self.frames[level - 1..].iter().map(|frame| frame.1).chain([outside]).collect();
            let result = stepper.successor(cube, &guards)?;
            stepper.sat.add([!outside]);
            result
        };
        Ok(result.map_err(|core| {
            cube.iter().copied().filter(|burden| *burden == self.missed || core.contains(burden)).collect()
        }))
    }

    fn generalise(&mut self, stepper: &mut Stepper, mut cube: Cube, level: usize) -> Result<Cube, Stop> {
        self.blame.resize(stepper.lits.len(), 0);
        let mut suspects: Vec<usize> = cube.iter().copied().filter(|&burden| burden != self.missed).collect();
        suspects.sort_by_key(|&burden| self.blame[burden]);
        let mut failures = 0;
        for suspect in suspects {
            if failures < MOST_FAILED_DROPS && cube.contains(&suspect) {
                let smaller: Cube = cube.iter().copied().filter(|&burden| burden != suspect).collect();
                match self.query(stepper, &smaller, level)? {
                    Ok(_) => failures += 1,
                    Err(core) => (cube, failures) = (core, 0),
                }
            }
        }
        cube.iter().for_each(|&burden| self.blame[burden] += 1);
        Ok(cube)
    }

    fn block(&mut self, stepper: &mut Stepper, cube: Cube, level: usize) {
        self.frames[..=level].iter_mut().for_each(|frame| frame.0.retain(|weaker| !is_subset(&cube, weaker)));
        stepper.exclude(&cube, self.frames[level].1);
        self.frames[level].0.push(cube);
    }

    /// Opens a frame, and moves each cube as far up as it holds.
    fn propagate(&mut self, stepper: &mut Stepper) -> Result<Reach, Stop> {
        self.frames.push((Vec::new(), stepper.sat.reluctant()));
        for level in 1..self.frames.len() - 1 {
            for cube in self.frames[level].0.clone() {
                let guards: Vec<Lit> = self.frames[level..].iter().map(|frame| frame.1).collect();
                if self.frames[level].0.contains(&cube) && stepper.successor(&cube, &guards)?.is_err() {
                    self.block(stepper, cube, level + 1);
                }
            }
            if self.frames[level].0.is_empty() {
                return Ok(Reach::Never(self.frames[level..].iter().flat_map(|frame| frame.0.clone()).collect()));
            }
        }
        Ok(Reach::Going)
    }
}
