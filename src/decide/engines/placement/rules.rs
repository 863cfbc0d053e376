//! Clauses read as rules, so that a solution can be cut down to what was asked for.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::place::{Name, Order, Shift};
use crate::decide::differences::{Solution, Wide};
use crate::decide::sat::difference::Differences;
use crate::decide::sat::{Lit, Sat};
use crate::decide::search::budget::{Budget, Holding, Stop};
use crate::limits::Exhausted;

const BYTES_PER_RULE: u64 = 160;

/// If all premises hold, one of the alternatives does.
#[derive(PartialEq, Eq, Hash)]
struct Rule {
    premises: Vec<Lit>,
    alternatives: Vec<Lit>,
}

/// A SAT solver with differences, which knows why each literal of its model is true.
///
/// A literal is *needed* if a rule whose premises are needed picks it as its true alternative. The
/// needed literals alone obey every rule. A negative alternative asks for nothing.
pub struct Rules {
    sat: Sat,
    differences: Differences,
    known: FxHashSet<Rc<Rule>>,
    /// For each variable, the rules that have it as a premise.
    by_premise: Vec<Vec<Rc<Rule>>>,
    conjunctions: FxHashMap<Vec<Lit>, Lit>,
    is_needed: Vec<bool>,
    needed: Vec<Lit>,
    memory: Holding,
}

impl Rules {
    /// Has no rules.
    pub fn new(budget: &Rc<Budget>) -> Self {
        Self {
            sat: Sat::new(budget),
            differences: Differences::default(),
            known: FxHashSet::default(),
            by_premise: Vec::new(),
            conjunctions: FxHashMap::default(),
            is_needed: Vec::new(),
            needed: Vec::new(),
            memory: Holding::new(budget),
        }
    }

    /// The literal with this constant value.
    pub fn constant(&self, value: bool) -> Lit {
        self.sat.truth() ^ !value
    }

    /// A new literal, which is false unless a rule needs it.
    pub fn literal(&mut self) -> Lit {
        self.sat.reluctant()
    }

    /// A name for a new unknown.
    pub fn name(&mut self) -> Name {
        Name { unknown: self.differences.unknown(), shift: Shift::default() }
    }

    /// A literal that implies the order.
    pub fn order(&mut self, Order(a, b): Order) -> Lit {
        let (bound, turns) =
            (b.shift.offset.saturating_sub(a.shift.offset), b.shift.turns.saturating_sub(a.shift.turns));
        self.differences.at_most(&mut self.sat, a.unknown, b.unknown, bound, turns)
    }

    /// A literal that implies all of these.
    pub fn all(&mut self, mut literals: Vec<Lit>) -> Lit {
        literals.retain(|&literal| literal != self.constant(true));
        match literals[..] {
            _ if literals.contains(&self.constant(false)) => self.constant(false),
            [] => self.constant(true),
            [only] => only,
            _ => self.conjunctions.get(&literals).copied().unwrap_or_else(|| {
                let all = self.literal();
                literals.iter().for_each(|&literal| self.add([all], [literal]));
                self.conjunctions.insert(literals, all);
                all
            }),
        }
    }

    /// Adds a rule, unless it is known. Of its true alternatives, the earlier ones are preferred.
    pub fn add(&mut self, premises: impl IntoIterator<Item = Lit>, alternatives: impl IntoIterator<Item = Lit>) {
        let truth = self.constant(true);
        let mut premises: Vec<Lit> = premises.into_iter().filter(|&literal| literal != truth).collect();
        let alternatives: Vec<Lit> = alternatives.into_iter().filter(|&literal| literal != !truth).collect();
        if premises.contains(&!truth) || alternatives.contains(&truth) {
            return;
        }
        premises.extend(premises.is_empty().then_some(truth));
        let rule = Rc::new(Rule { premises, alternatives });
        if self.known.insert(Rc::clone(&rule)) {
            self.sat.add(rule.premises.iter().map(|&premise| !premise).chain(rule.alternatives.iter().copied()));
            self.by_premise.resize_with(self.sat.variables() as usize, Vec::new);
            rule.premises.iter().for_each(|&premise| self.by_premise[index(premise)].push(Rc::clone(&rule)));
            self.memory.add(BYTES_PER_RULE);
        }
    }

    /// How many rules there are.
    pub fn count(&self) -> usize {
        self.known.len()
    }

    /// Charges for the rules added so far; the turn may end here.
    pub fn proceed(&mut self) -> Result<(), Stop> {
        self.sat.proceed()
    }

    /// Whether the rules have a model in which the assumptions hold. If so, finds what it needs.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, Stop> {
        let has_model = self.sat.solve_with(&mut self.differences, assumptions)?;
        if has_model {
            self.find_needed(assumptions)?;
        }
        Ok(has_model)
    }

    fn find_needed(&mut self, assumptions: &[Lit]) -> Result<(), Exhausted> {
        let Self { sat, by_premise, is_needed, needed, .. } = self;
        by_premise.resize_with(sat.variables() as usize, Vec::new);
        *is_needed = vec![false; by_premise.len()];
        needed.clear();
        let mut forced: VecDeque<Lit> = [sat.truth()].into_iter().chain(assumptions.iter().copied()).collect();
        // Choices wait, since what is needed anyway may settle them.
        let mut choices: VecDeque<&Rule> = VecDeque::new();
        let mut work = 0;
        loop {
            while let Some(literal) = forced.pop_front() {
                if !literal.sign() || std::mem::replace(&mut is_needed[index(literal)], true) {
                    continue;
                }
                needed.push(literal);
                work += 2 + by_premise[index(literal)].len() as u64;
                let applies = |rule: &&Rc<Rule>| rule.premises.iter().all(|&premise| is_needed[index(premise)]);
                for rule in by_premise[index(literal)].iter().filter(applies) {
                    if let [only] = rule.alternatives[..] { forced.push_back(only) } else { choices.push_back(rule) }
                }
            }
            let Some(choice) = choices.pop_front() else { return self.memory.budget().charge(work / 2) };
            let true_ones = choice.alternatives.iter().copied().filter(|&literal| sat.value(literal));
            forced.extend(true_ones.min_by_key(|&literal| literal.sign() && !is_needed[index(literal)]));
        }
    }

    /// Whether the last model needs the literal.
    pub fn is_needed(&self, literal: Lit) -> bool {
        literal.sign() && self.is_needed.get(index(literal)) == Some(&true)
    }

    /// Whether the last refutation used this assumption.
    pub fn used(&self, assumption: Lit) -> bool {
        self.sat.used(assumption)
    }

    /// The earliest solution of the orders that the last model needs, with its period near this one.
    pub fn earliest(&self, period: Wide, origin: Name) -> Result<Solution, Exhausted> {
        let (solution, work) = self.differences.earliest(&self.needed, period, origin.unknown);
        self.memory.budget().charge(10 + work / 2 + solution.values.len() as u64)?;
        Ok(solution)
    }
}

fn index(literal: Lit) -> usize {
    literal.var().idx() as usize
}
