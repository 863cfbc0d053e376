//! The search loop, in the manner of MiniSat (Eén and Sörensson, 2003).

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::activity::Activity;
use crate::decide::differences::{Constraint, Graph};
use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::proof::{Atom, Literal, NameId, Point, Step, StepId};

/// Twice a variable of this solver, plus one if it is negated.
type Lit = u32;

const DECIDED: u32 = u32::MAX;
const CONFLICTS_PER_RESTART: usize = 100;
/// No place is reported beyond this, so that distances cannot overflow. A proof that it spoils fails its check.
const FARTHEST: i128 = 1 << 61;
const FEWEST_LEARNT_KEPT: usize = 4_000;

/// How hard to try.
#[derive(Clone, Copy)]
pub enum Effort {
    /// Only draw the consequences of the assumptions.
    Propagate,
    /// Stop after this many conflicts.
    Conflicts(usize),
}

pub enum Outcome {
    Satisfied,
    /// The clause of this step consists of negated assumptions.
    Refuted(StepId),
    Unfinished,
}

impl Outcome {
    pub fn refutation(self) -> Option<StepId> {
        if let Self::Refuted(step) = self { Some(step) } else { None }
    }
}

struct Clause {
    /// The first two are watched. A forgotten clause has none.
    lits: Vec<Lit>,
    step: StepId,
}

#[derive(Clone, Copy)]
struct Variable {
    atom: Literal,
    edge: Option<Constraint<Lit>>,
    phase: bool,
    level: usize,
    position: usize,
    /// The clause that implied it; on level 0, the step that states it.
    reason: u32,
    seen: bool,
}

#[derive(Default)]
pub struct Solver {
    variables: Vec<Variable>,
    lits: FxHashMap<Literal, Lit>,
    truth: Vec<Option<bool>>,
    clauses: Vec<Clause>,
    learnt: Vec<u32>,
    /// For each literal, the clauses that watch it, each with another of its literals.
    watches: Vec<Vec<(u32, Lit)>>,
    trail: Vec<Lit>,
    /// Where on the trail each decision stands.
    decisions: Vec<usize>,
    propagated: usize,
    constrained: usize,
    activity: Activity,
    differences: Graph<Lit>,
    unknowns: FxHashMap<NameId, usize>,
    /// The atoms about each pair of names, by their bound.
    pub bounds: BTreeMap<(NameId, NameId, i64), Literal>,
    /// Literals that are made false wherever that is possible, the last first, and how many of them have a value.
    pub shunned: Vec<Literal>,
    settled: usize,
    refutation: Option<StepId>,
    pub conflicts: usize,
    work: usize,
}

impl Solver {
    /// The literal's value after the last search, if it has one.
    pub fn value(&self, literal: Literal) -> Option<bool> {
        let known = self.lits.get(&literal.is(literal.is_positive()));
        let Some(&lit) = known else {
            return [Literal::FALSE, Literal::TRUE].iter().position(|&l| l == literal).map(|n| n == 1);
        };
        self.truth[lit as usize].map(|value| value == literal.is_positive())
    }

    /// The literals that have been made true.
    pub fn trail(&self) -> impl Iterator<Item = Literal> {
        self.trail.iter().map(|&lit| self.literal(lit))
    }

    /// Where the last search put a point.
    pub fn place(&self, point: Point) -> i64 {
        self.unknowns
            .get(&point.0)
            .map_or(0, |&unknown| self.differences.solution.values[unknown].clamp(-FARTHEST, FARTHEST) as i64)
            + point.1
    }

    /// Suggests a place for a new name.
    pub fn suggest(&mut self, name: NameId, place: i64) -> usize {
        *self.unknowns.entry(name).or_insert_with(|| self.differences.unknown(place.into()))
    }

    /// Has the next search try this literal before its negation.
    pub fn prefer(&mut self, derivation: &mut Derivation, literal: Literal) {
        self.backtrack(0);
        let lit = self.lit(derivation, literal);
        self.variables[lit as usize / 2].phase = lit & 1 == 0;
    }

    fn literal(&self, lit: Lit) -> Literal {
        self.variables[lit as usize / 2].atom.is(lit & 1 == 0)
    }

    fn lit(&mut self, derivation: &mut Derivation, literal: Literal) -> Lit {
        let (atom, sign) = (literal.is(literal.is_positive()), u32::from(!literal.is_positive()));
        if let Some(&lit) = self.lits.get(&atom) {
            return lit + sign;
        }
        let lit = self.truth.len() as Lit;
        self.lits.insert(atom, lit);
        self.truth.extend([None; 2]);
        self.watches.extend([Vec::new(), Vec::new()]);
        self.activity.add_variable();
        self.variables.push(Variable {
            atom,
            edge: None,
            phase: false,
            level: 0,
            position: 0,
            reason: DECIDED,
            seen: false,
        });
        if let Atom::Difference(a, b, weight) = derivation.calculus.facts.atom(atom) {
            let edge =
                Constraint { a: self.suggest(a, 0), b: self.suggest(b, 0), bound: weight, turns: 0, literal: lit };
            self.variables[lit as usize / 2].edge = Some(edge);
            // A tighter bound on the same two names implies a looser one.
            let tighter =
                self.bounds.range((a, b, i64::MIN)..(a, b, weight)).next_back().map(|(_, &other)| [!other, atom]);
            let looser = self.bounds.range((a, b, weight)..(a, b, i64::MAX)).next().map(|(_, &other)| [!atom, other]);
            self.bounds.insert((a, b, weight), atom);
            for clause in tighter.into_iter().chain(looser) {
                let step = derivation.state(Step::Arithmetic { clause: Vec::new() }, clause.to_vec());
                self.add(derivation, step);
            }
        }
        lit + sign
    }

    /// Adds the clause of a step.
    pub fn add(&mut self, derivation: &mut Derivation, step: StepId) {
        if derivation.clause(step).contains(&Literal::TRUE) {
            return;
        }
        self.backtrack(0);
        let count = derivation.clause(step).len();
        let mut lits: Vec<Lit> = (0..count).map(|n| self.lit(derivation, derivation.clause(step)[n])).collect();
        self.work += 6 + 3 * count;
        if lits.iter().any(|&lit| self.truth[lit as usize] == Some(true)) {
            return;
        }
        lits.sort_by_key(|&lit| self.truth[lit as usize].is_some());
        let open = lits.partition_point(|&lit| self.truth[lit as usize].is_none());
        let clause = self.store(lits, step, open > 1);
        match open {
            0 => self.refutation = self.refutation.or_else(|| Some(self.by_units(derivation, clause, None))),
            1 => self.imply(derivation, self.clauses[clause as usize].lits[0], clause),
            _ => {}
        }
    }

    fn store(&mut self, lits: Vec<Lit>, step: StepId, watched: bool) -> u32 {
        let clause = self.clauses.len() as u32;
        if watched {
            self.watches[lits[0] as usize].push((clause, lits[1]));
            self.watches[lits[1] as usize].push((clause, lits[0]));
        }
        self.clauses.push(Clause { lits, step });
        clause
    }

    /// The step that strikes from a clause all literals but `kept`, which are false on level 0.
    fn by_units(&self, derivation: &mut Derivation, clause: u32, kept: Option<Lit>) -> StepId {
        let Clause { lits, step } = &self.clauses[clause as usize];
        let others = lits.iter().filter(|&&lit| Some(lit) != kept);
        let uses: Vec<StepId> = others.map(|&lit| self.variables[lit as usize / 2].reason).chain([*step]).collect();
        if uses.len() == 1 {
            return *step;
        }
        derivation
            .state(Step::Resolution { clause: Vec::new(), uses }, kept.iter().map(|&lit| self.literal(lit)).collect())
    }

    fn imply(&mut self, derivation: &mut Derivation, lit: Lit, clause: u32) {
        let level = self.decisions.len();
        let reason = if level == 0 { self.by_units(derivation, clause, Some(lit)) } else { clause };
        (self.truth[lit as usize], self.truth[lit as usize ^ 1]) = (Some(true), Some(false));
        let variable = &mut self.variables[lit as usize / 2];
        (variable.level, variable.position, variable.reason) = (level, self.trail.len(), reason);
        self.trail.push(lit);
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&length) = self.decisions.get(level) else { return };
        for lit in self.trail.drain(length..) {
            (self.truth[lit as usize], self.truth[lit as usize ^ 1]) = (None, None);
            self.variables[lit as usize / 2].phase = lit & 1 == 0;
            self.activity.release(lit as usize / 2);
        }
        let kept = self.differences.constraints().partition_point(|edge| self.truth[edge.literal as usize].is_some());
        self.differences.truncate(kept);
        self.decisions.truncate(level);
        self.settled = 0;
        (self.propagated, self.constrained) = (self.propagated.min(length), self.constrained.min(length));
    }

    /// Draws consequences until there are none left, or returns a clause that is false.
    fn propagate(&mut self, derivation: &mut Derivation) -> Option<u32> {
        while let Some(&lit) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let (falsified, mut conflict) = (lit ^ 1, None);
            let mut watches = std::mem::take(&mut self.watches[falsified as usize]);
            self.work += 1 + watches.len() / 4;
            watches.retain(|&(clause, blocker)| {
                if conflict.is_some() || self.truth[blocker as usize] == Some(true) {
                    return true;
                }
                let lits = &mut self.clauses[clause as usize].lits;
                let Some(&first) = lits.first() else { return false };
                lits.swap(0, usize::from(first == falsified));
                let other = lits[0];
                if self.truth[other as usize] == Some(true) {
                    return true;
                }
                if let Some(free) = (2..lits.len()).find(|&n| self.truth[lits[n] as usize] != Some(false)) {
                    lits.swap(1, free);
                    self.watches[lits[1] as usize].push((clause, other));
                    return false;
                }
                match self.truth[other as usize] {
                    None => self.imply(derivation, other, clause),
                    _ => conflict = Some(clause),
                }
                true
            });
            self.watches[falsified as usize] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        self.constrain(derivation)
    }

    fn constrain(&mut self, derivation: &mut Derivation) -> Option<u32> {
        while let Some(&lit) = self.trail.get(self.constrained) {
            if let Some(edge) = self.variables[lit as usize / 2].edge {
                let negated = Constraint { bound: -edge.bound - 1, literal: lit, ..edge.mirrored() };
                if let Err(cycle) = self.differences.add(if lit & 1 == 0 { edge } else { negated }) {
                    let lits: Vec<Lit> = cycle.into_iter().map(|edge| edge.literal ^ 1).collect();
                    let clause = lits.iter().map(|&lit| self.literal(lit)).collect();
                    let step = derivation.state(Step::Arithmetic { clause: Vec::new() }, clause);
                    return Some(self.store(lits, step, false));
                }
            }
            self.constrained += 1;
        }
        None
    }

    /// Resolves a false clause back along the trail: to the first unique implication point, or else to the decisions.
    /// Returns the literals left, the last level's first, and the step that derives them.
    fn analyse(&mut self, derivation: &mut Derivation, conflict: u32, to_decisions: bool) -> (Vec<Lit>, StepId) {
        let level = self.decisions.len();
        let (mut met, mut kept, mut resolved) = (Vec::new(), Vec::new(), Vec::new());
        let (mut clause, mut open, mut position) = (Some(conflict), 0, self.trail.len());
        loop {
            for &lit in clause.iter().flat_map(|&clause| &self.clauses[clause as usize].lits) {
                let variable = &mut self.variables[lit as usize / 2];
                if !std::mem::replace(&mut variable.seen, true) {
                    met.push(lit as usize / 2);
                    match variable.level {
                        0 => {}
                        own if own == level || to_decisions => open += 1,
                        _ => kept.push(lit),
                    }
                }
            }
            if open == 0 {
                break;
            }
            position = (0..position).rfind(|&n| self.variables[self.trail[n] as usize / 2].seen).expect("one is open");
            let lit = self.trail[position];
            open -= 1;
            clause = Some(self.variables[lit as usize / 2].reason)
                .filter(|&reason| reason != DECIDED && (open > 0 || to_decisions));
            if clause.is_some() { resolved.push(lit as usize / 2) } else { kept.insert(0, lit ^ 1) }
        }
        // A literal whose reason has nothing new is implied by the others.
        for n in (1..kept.len()).rev() {
            let reason = self.variables[kept[n] as usize / 2].reason;
            let Some(Clause { lits, .. }) = self.clauses.get(reason as usize) else { continue };
            if lits.iter().map(|&lit| &self.variables[lit as usize / 2]).all(|other| other.seen || other.level == 0) {
                resolved.push(kept.swap_remove(n) as usize / 2);
                met.extend(
                    lits.iter()
                        .map(|&lit| lit as usize / 2)
                        .filter(|&other| !std::mem::replace(&mut self.variables[other].seen, true)),
                );
            }
        }
        resolved.sort_unstable_by_key(|&variable| self.variables[variable].position);
        let mut uses = Vec::new();
        for &variable in &met {
            self.variables[variable].seen = false;
            if self.variables[variable].level == 0 {
                uses.push(self.variables[variable].reason)
            } else {
                self.activity.bump(variable)
            }
        }
        let reasons = resolved.iter().map(|&variable| self.variables[variable].reason).chain([conflict]);
        uses.extend(reasons.map(|clause| self.clauses[clause as usize].step));
        self.work += 20 + 2 * met.len();
        let literals = kept.iter().map(|&lit| self.literal(lit)).collect();
        (kept, derivation.state(Step::Resolution { clause: Vec::new(), uses }, literals))
    }

    fn learn(&mut self, derivation: &mut Derivation, conflict: u32) {
        let (mut lits, step) = self.analyse(derivation, conflict, false);
        let level = |lit: Lit| self.variables[lit as usize / 2].level;
        if let Some(second) = (1..lits.len()).max_by_key(|&n| level(lits[n])) {
            lits.swap(1, second);
        }
        self.backtrack(lits.get(1).map_or(0, |&lit| level(lit)));
        let (asserted, watched) = (lits[0], lits.len() > 1);
        let clause = self.store(lits, step, watched);
        self.learnt.push(clause);
        self.imply(derivation, asserted, clause);
        self.activity.decay();
        self.conflicts += 1;
        if self.conflicts.is_multiple_of(CONFLICTS_PER_RESTART) {
            self.restart();
        }
    }

    /// Starts afresh, and now and then forgets the longer half of what was learnt.
    fn restart(&mut self) {
        self.backtrack(0);
        if self.learnt.len() > FEWEST_LEARNT_KEPT + self.conflicts / 10 {
            self.learnt.sort_by_key(|&clause| self.clauses[clause as usize].lits.len());
            for clause in self.learnt.split_off(self.learnt.len() / 2) {
                self.clauses[clause as usize].lits = Vec::new();
            }
        }
    }

    /// The step that shows an assumption to be false, given the earlier ones.
    fn fail(&mut self, derivation: &mut Derivation, assumption: Lit) -> Outcome {
        let Variable { level, reason, .. } = self.variables[assumption as usize / 2];
        if level == 0 {
            return Outcome::Refuted(reason);
        } else if reason == DECIDED {
            return Outcome::Unfinished;
        }
        // Read as a decision, the assumption makes its own reason false.
        self.variables[assumption as usize / 2].reason = DECIDED;
        let (_, step) = self.analyse(derivation, reason, true);
        self.variables[assumption as usize / 2].reason = reason;
        let literal = self.literal(assumption);
        derivation.clauses[step as usize].iter_mut().filter(|kept| **kept == literal).for_each(|kept| *kept = !literal);
        Outcome::Refuted(step)
    }

    pub fn solve(
        &mut self,
        derivation: &mut Derivation,
        assumptions: &[Literal],
        effort: Effort,
    ) -> Result<Outcome, Exhausted> {
        self.backtrack(0);
        let wanted = assumptions.iter().filter(|&&literal| literal != Literal::TRUE);
        let assumptions: Vec<Lit> = wanted.map(|&literal| self.lit(derivation, literal)).collect();
        let start = self.conflicts;
        self.settled = 0;
        loop {
            derivation
                .charge(std::mem::take(&mut self.work) + std::mem::take(&mut self.differences.work) as usize / 2)?;
            if let Some(step) = self.refutation {
                return Ok(Outcome::Refuted(step));
            }
            if let Some(conflict) = self.propagate(derivation) {
                if self.decisions.is_empty() {
                    self.refutation = Some(self.by_units(derivation, conflict, None));
                } else {
                    self.learn(derivation, conflict);
                }
                continue;
            }
            let decision = match (assumptions.get(self.decisions.len()), effort) {
                (Some(&lit), _) if self.truth[lit as usize] == Some(false) => return Ok(self.fail(derivation, lit)),
                (Some(&lit), _) => lit,
                (None, Effort::Conflicts(most)) if self.conflicts - start <= most => match self.choose() {
                    Some(lit) => lit,
                    None => return Ok(Outcome::Satisfied),
                },
                (None, _) => return Ok(Outcome::Unfinished),
            };
            self.decisions.push(self.trail.len());
            if self.truth[decision as usize].is_none() {
                self.imply(derivation, decision, DECIDED);
            }
        }
    }

    /// An inequality gets the value that it has in the present placement, which cannot close a cycle.
    fn choose(&mut self) -> Option<Lit> {
        while let Some(&literal) = self.shunned.iter().rev().nth(self.settled) {
            self.settled += 1;
            self.work += 1;
            if let (None, Some(&lit)) = (self.value(literal), self.lits.get(&literal.is(literal.is_positive()))) {
                return Some(lit + u32::from(literal.is_positive()));
            }
        }
        let index = std::iter::from_fn(|| self.activity.pop()).find(|&variable| self.truth[2 * variable].is_none())?;
        let variable = &self.variables[index];
        let value = variable.edge.map_or(variable.phase, |edge| self.differences.meets(edge));
        Some(2 * index as Lit + u32::from(!value))
    }
}
