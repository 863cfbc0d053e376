//! Orders a proof's instances as a person would: forwards from what is known, and by cases only when that stalls.
//!
//! This is unit propagation with a ranking. From `p`, `[G](p -> <r>q)` and `[r]!q` it first applies the rule, and
//! only if nothing else were left would it reason back from `[r]!q`. When no instance has a single literal left, it
//! supposes a literal, refutes it, and goes on with the opposite. In the end it drops all that was not needed.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::closure::Closure;
use super::premises::{Premise, about};
use crate::proof::{Facts, Literal, Name, NameId, Step};
use crate::syntax::Node;

/// The argument is given up after this much work, about a tenth of a second, or below this many cases.
const MOST_WORK: usize = 20_000_000;
const DEEPEST: usize = 40;
/// How many literals are tried for each split.
const MOST_TRIED: usize = 12;
/// The least cost of a case that would have to be split again.
const UNSETTLED: usize = 100;

/// A position in the list of what is known.
pub type Known = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// It is supposed: by the lemma, or by a case.
    Supposed,
    /// All other literals of this premise are false.
    Premise(usize),
    /// Its opposite was supposed, and refuted.
    Refutation,
}

/// What a literal rests on: literals that are known, and inequalities with the known ones that add up to them.
#[derive(Clone, Default)]
pub struct Grounds {
    pub known: Vec<Known>,
    pub sums: Vec<(Literal, Vec<Known>)>,
}

impl Grounds {
    pub fn all(&self) -> impl Iterator<Item = Known> {
        self.known.iter().chain(self.sums.iter().flat_map(|sum| &sum.1)).copied()
    }
}

pub struct Inference {
    pub position: Known,
    pub literal: Literal,
    pub cause: Cause,
    pub grounds: Grounds,
    /// The case in which its opposite was refuted.
    pub case: Option<Branch>,
}

/// Inferences, of which the last is contradicted.
pub struct Branch {
    pub inferences: Vec<Inference>,
    /// Why the last is false.
    pub objection: Grounds,
    /// What it uses of what was known before.
    uses: BTreeSet<Known>,
}

#[derive(Clone)]
struct Position {
    known: Vec<(Literal, Cause)>,
    places: FxHashMap<Literal, Known>,
    closure: Closure,
    introduced: Vec<bool>,
    /// The premises that are not yet true.
    open: Vec<usize>,
    is_refuted: bool,
    /// Names may be used before they are introduced.
    is_lax: bool,
}

pub struct Arguer<'a> {
    facts: &'a Facts,
    premises: &'a [Premise],
    /// The literals that the condition of some implication is made of.
    conditions: FxHashSet<Literal>,
    /// The routine premises that read forwards from each literal.
    followers: FxHashMap<Literal, Vec<usize>>,
    work: usize,
}

/// Refutes the supposed literals from the premises, unless that takes too long.
pub fn argue(facts: &Facts, names: &[Name], premises: &[Premise], supposed: &[Literal]) -> Option<Branch> {
    let mut introduced: Vec<bool> =
        names.iter().map(|name| matches!(name, Name::First | Name::Last | Name::Any)).collect();
    supposed.iter().flat_map(|&literal| facts.names(literal)).for_each(|name| introduced[name as usize] = true);
    let (known, places, open) = (Vec::new(), FxHashMap::default(), (0..premises.len()).collect());
    let mut position = Position {
        known,
        places,
        closure: Closure::new(names.len()),
        introduced,
        open,
        is_refuted: false,
        is_lax: false,
    };
    let mut arguer = Arguer::new(facts, premises);
    supposed.iter().for_each(|&literal| arguer.learn(&mut position, literal, Cause::Supposed));
    arguer.branch(position, 0, 0)
}

impl<'a> Arguer<'a> {
    fn new(facts: &'a Facts, premises: &'a [Premise]) -> Self {
        let (mut followers, mut open) = (FxHashMap::<Literal, Vec<usize>>::default(), Vec::new());
        for (index, premise) in premises.iter().enumerate().filter(|(_, premise)| premise.is_routine) {
            premise.trigger.into_iter().for_each(|trigger| followers.entry(trigger).or_default().push(index));
            if let Step::Meaning { formula, part: 0, .. } = premise.step
                && let Node::Implies([condition, _]) = *facts.node(formula)
            {
                open.extend(about(facts, &premise.clause, condition));
            }
        }
        let mut conditions = FxHashSet::default();
        while let Some(literal) = open.pop() {
            let ways = conditions.insert(literal).then(|| followers.get(&!literal)).into_iter().flatten().flatten();
            open.extend(
                ways.flat_map(|&index| &premises[index].clause).filter(|&&other| other != literal).map(|&other| !other),
            );
        }
        Self { facts, premises, conditions, followers, work: 0 }
    }

    /// Whether something would follow from the literal at once. A person applies a rule when its condition is met.
    fn is_ripe(&self, position: &Position, literal: Literal) -> bool {
        let Some(followers) = self.followers.get(&literal) else { return true };
        let unknown = |index: &usize| {
            self.premises[*index]
                .clause
                .iter()
                .filter(|&&other| other != !literal && self.value(position, other).is_none())
                .count()
        };
        followers.iter().any(|index| unknown(index) <= 1)
    }
    fn value(&self, position: &Position, literal: Literal) -> Option<bool> {
        match self.facts.inequality(literal) {
            Some(inequality) => position.closure.value(inequality),
            None if literal == Literal::FALSE => Some(false),
            None => [true, false].into_iter().find(|&value| position.places.contains_key(&literal.is(value))),
        }
    }

    fn learn(&mut self, position: &mut Position, literal: Literal, cause: Cause) {
        if position.is_refuted {
            return;
        }
        position.is_refuted = self.value(position, literal) == Some(false);
        position.places.entry(literal).or_insert(position.known.len());
        position.known.push((literal, cause));
        self.work += self.facts.inequality(literal).map_or(1, |inequality| position.closure.add(inequality));
    }

    /// What a premise gives now, and how early a person would see that. Each rank comes only when the lower are spent.
    fn offer(&self, position: &Position, premise: &Premise) -> Option<(usize, Literal)> {
        let is_known = |name: &NameId| position.is_lax || position.introduced[*name as usize];
        let mut unknown = premise.clause.iter().copied().filter(|&literal| self.value(position, literal).is_none());
        let (only, None, true) = (unknown.next(), unknown.next(), premise.mentions.iter().all(is_known)) else {
            return None;
        };
        // In a clause that is false, the conclusion is what a forward reading comes to last.
        let latest = |&literal: &Literal| {
            let is_guard = self.facts.inequality(literal).is_some();
            let formula = self.facts.claim(literal).map(|(claim, _)| claim.0);
            let is_conclusion = match premise.step {
                Step::Meaning { formula: whole, .. } => {
                    is_guard
                        || self.facts.node(whole).children().last().map(|&last| self.facts.shape(last).core.0)
                            == formula
                }
                Step::Extreme { name, .. } | Step::Nearest { name, .. } => self.facts.names(literal).contains(&name),
                Step::Witness { .. } => true,
                _ => !is_guard,
            };
            let is_forward = Some(!literal) != premise.trigger;
            (
                is_conclusion && is_forward,
                is_forward && !matches!(premise.step, Step::Box { .. }),
                !is_guard,
                literal.is_positive(),
            )
        };
        let literal = only.or_else(|| premise.clause.iter().copied().max_by_key(latest)).unwrap_or(Literal::FALSE);
        let is_backward = Some(!literal) == premise.trigger;
        let is_guard = self.facts.inequality(literal).is_some();
        let rank = match &premise.step {
            Step::SameCell { .. } if is_guard => 7,
            Step::SameCell { .. } => 1,
            Step::Witness { .. } if is_backward && !premise.is_routine && !position.is_lax => return None,
            Step::Extreme { name, .. } if !is_known(name) && !self.facts.names(literal).contains(name) => return None,
            _ if premise.is_routine && is_backward && !self.conditions.contains(&literal) => 6,
            _ if premise.is_routine => 0,
            Step::Witness { .. } if premise.introduces.iter().all(is_known) && !premise.introduces.is_empty() => 0,
            Step::Witness { .. } if premise.introduces.is_empty() => 1,
            Step::Witness { .. } => 3,
            Step::Box { .. } if is_backward => 8,
            Step::Box { .. } if is_guard => 7,
            Step::Box { .. } if !self.is_ripe(position, literal) => 4,
            Step::Extreme { name, .. } if !is_guard && !self.facts.names(literal).contains(name) => 5,
            _ => 2,
        };
        Some((rank, literal))
    }

    fn propagate(&mut self, position: &mut Position) {
        while !position.is_refuted && self.work < MOST_WORK {
            let (mut best, before) = (None::<(usize, Literal, usize)>, position.known.len());
            for index in std::mem::take(&mut position.open) {
                let premise = &self.premises[index];
                self.work += 2 * premise.clause.len();
                if premise.clause.iter().any(|&literal| self.value(position, literal) == Some(true)) {
                    continue;
                }
                position.open.push(index);
                match self.offer(position, premise) {
                    // A condition that would contradict is left to the forward reading.
                    Some((0, literal))
                        if self.value(position, literal).is_none() || premise.trigger != Some(!literal) =>
                    {
                        self.learn(position, literal, Cause::Premise(index));
                    }
                    Some((rank, literal)) if best.is_none_or(|best| rank < best.0) => {
                        best = Some((rank, literal, index))
                    }
                    _ => {}
                }
            }
            if position.known.len() == before {
                let Some((_, literal, index)) = best else { return };
                self.premises[index].introduces.iter().for_each(|&name| position.introduced[name as usize] = true);
                self.learn(position, literal, Cause::Premise(index));
            }
        }
    }

    fn suppose(&mut self, position: &Position, literal: Literal) -> Position {
        let mut case = position.clone();
        self.work += position.known.len() + position.introduced.len().pow(2) / 8;
        self.learn(&mut case, literal, Cause::Supposed);
        case
    }

    /// The literal whose two cases end soonest, with the sooner first.
    fn split(&mut self, position: &Position) -> Option<Literal> {
        let is_known = |literal: Literal| {
            position.is_lax || self.facts.names(literal).iter().all(|&name| position.introduced[name as usize])
        };
        let (mut candidates, mut stand_ins, mut like_case) = (Vec::new(), FxHashMap::default(), None);
        for premise in position.open.iter().map(|&index| &self.premises[index]) {
            let unknown: Vec<Literal> =
                premise.clause.iter().copied().filter(|&literal| self.value(position, literal).is_none()).collect();
            let is_idle = premise.trigger.is_some_and(|trigger| self.value(position, trigger) != Some(true));
            if let (Step::Meaning { part: 0, .. }, Some(trigger), &[a, b]) =
                (&premise.step, premise.trigger, &unknown[..])
                && unknown.contains(&!trigger)
                && premise.clause.iter().all(|&literal| self.facts.inequality(literal).is_none())
            {
                // A connective with one open operand comes down to that operand.
                stand_ins.extend([trigger, !trigger].map(|whole| (whole, if a == !trigger { b } else { a })));
            }
            let choices = unknown.iter().copied().filter(|&literal| is_known(literal));
            if let Some(case) = choices.clone().next().filter(|_| premise.has_like_cases && !is_idle) {
                let is_refuted = |case: &Literal| {
                    position.places.get(&!*case).is_some_and(|&place| position.known[place].1 == Cause::Refutation)
                };
                if premise.clause.iter().any(is_refuted) {
                    return Some(case);
                }
                like_case = like_case.or(Some(case));
            }
            candidates.extend(choices.map(|literal| ((is_idle, unknown.len()), literal)));
        }
        candidates.sort_by_key(|&(rank, _)| rank);
        let mut tried: Vec<(_, Literal)> = Vec::new();
        for (_, literal) in candidates {
            let literal = std::iter::successors(Some(literal), |whole| stand_ins.get(whole).copied()).last()?;
            if tried.len() < MOST_TRIED && tried.iter().all(|other| other.1 != literal && other.1 != !literal) {
                let mut costs = [literal, !literal].map(|literal| {
                    let mut case = self.suppose(position, literal);
                    self.propagate(&mut case);
                    let is_shown = |&&(_, cause): &&(Literal, Cause)| match cause {
                        Cause::Premise(index) => !self.premises[index].is_routine,
                        _ => false,
                    };
                    let shown = case.known[position.known.len()..].iter().filter(is_shown).count();
                    (if case.is_refuted { shown } else { UNSETTLED + case.open.len() }, literal)
                });
                // To apply a rule, one first shows that its premise cannot fail.
                costs.sort_by_key(|&(cost, literal)| (cost >= UNSETTLED || !self.conditions.contains(&!literal), cost));
                tried.push((costs[0].0 + costs[1].0, costs[0].1));
            }
        }
        let (cost, cheapest) = tried.into_iter().min_by_key(|&(cost, _)| cost)?;
        // Like cases are told once, however many they are.
        Some(like_case.filter(|_| cost >= UNSETTLED).unwrap_or(cheapest))
    }

    /// The branch that starts with what is known from `start` on.
    fn branch(&mut self, mut position: Position, start: Known, depth: usize) -> Option<Branch> {
        let mut cases = FxHashMap::default();
        let ending = loop {
            self.propagate(&mut position);
            if position.is_refuted {
                let last = position.known.len() - 1;
                let denial = Some(!position.known[last].0).filter(|&denial| denial != Literal::TRUE);
                let objection = self.grounds(&position, denial, last);
                break Branch { inferences: Vec::new(), uses: objection.all().chain([last]).collect(), objection };
            } else if self.work >= MOST_WORK || depth > DEEPEST {
                return None;
            }
            let Some(literal) = self.split(&position) else {
                (!std::mem::replace(&mut position.is_lax, true)).then_some(())?;
                continue;
            };
            let (here, case) = (position.known.len(), self.suppose(&position, literal));
            let case = self.branch(case, here, depth + 1)?;
            if case.inferences.first().is_none_or(|first| first.position != here) {
                // It has not needed what it supposed.
                break case;
            }
            cases.insert(here, case);
            self.learn(&mut position, !literal, Cause::Refutation);
        };
        Some(self.prepend(&position, start, cases, ending))
    }

    /// Puts in front of a branch those inferences since `start` that it needs.
    fn prepend(
        &mut self,
        position: &Position,
        start: Known,
        mut cases: FxHashMap<Known, Branch>,
        mut branch: Branch,
    ) -> Branch {
        let mut inferences = Vec::new();
        while let Some(last) = branch.uses.last().copied().filter(|&last| last >= start) {
            branch.uses.pop_last();
            let ((literal, cause), case) = (position.known[last], cases.remove(&last));
            let clause = if let Cause::Premise(index) = cause { &self.premises[index].clause[..] } else { &[] };
            let grounds =
                self.grounds(position, clause.iter().filter(|&&other| other != literal).map(|&other| !other), last);
            branch.uses.extend(grounds.all().chain(case.iter().flat_map(|case| case.uses.iter().copied())));
            inferences.push(Inference { position: last, literal, cause, grounds, case });
        }
        branch.inferences.splice(..0, inferences.into_iter().rev());
        branch
    }

    /// Why these literals were true before position `now`.
    fn grounds(&mut self, position: &Position, literals: impl IntoIterator<Item = Literal>, now: Known) -> Grounds {
        let mut grounds = Grounds::default();
        for literal in literals {
            match position.places.get(&literal).filter(|&&place| place < now) {
                Some(&place) => grounds.known.push(place),
                None => grounds.sums.push((literal, self.sum(&position.known[..now], literal))),
            }
        }
        grounds
    }

    /// As few known inequalities as add up to this one, by Bellman and Ford.
    fn sum(&mut self, known: &[(Literal, Cause)], literal: Literal) -> Vec<Known> {
        let Some([low, high]) = self.facts.inequality(literal) else { return Vec::new() };
        let edges: Vec<_> = known
            .iter()
            .enumerate()
            .filter_map(|(place, known)| Some((place, self.facts.inequality(known.0)?)))
            .collect();
        let mut paths: FxHashMap<NameId, (i64, Vec<Known>)> = FxHashMap::from_iter([(low.0, (0, Vec::new()))]);
        for _ in &edges {
            let before = paths.clone();
            self.work += edges.len() + 4 * paths.len();
            for &(place, [from, to]) in &edges {
                let Some((length, path)) = before.get(&from.0) else { continue };
                let length = length.saturating_add(to.1 - from.1);
                if paths.get(&to.0).is_none_or(|best| length < best.0) {
                    paths.insert(to.0, (length, [path, &[place][..]].concat()));
                }
            }
            if paths.get(&high.0).is_some_and(|best| best.0 <= high.1 - low.1) {
                break;
            }
        }
        paths.remove(&high.0).map(|best| best.1).unwrap_or_default()
    }
}
