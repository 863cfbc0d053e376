//! Orders a proof's instances as a person would: forwards from what is known, and by cases only when that stalls.

use std::collections::BTreeSet;

use crate::syntax::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::closure::Closure;
use super::premises::{Premise, about};
use crate::proof::{Facts, Literal, Name, NameId, Step};

/// The argument is given up after this much work, about a tenth of a second, or below this many cases.
const MOST_WORK: usize = 6_000_000;
const DEEPEST: usize = 40;
/// How many literals are tried for each split.
const MOST_TRIED: usize = 12;

/// A position in the list of what is known.
pub type Known = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    /// It is supposed: by the lemma, or by a case.
    Supposed,
    /// All other literals of this premise are false.
    Premise(usize),
    /// The opposite case fails by routine alone.
    Routine,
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

#[derive(Clone)]
pub struct Inference {
    pub position: Known,
    pub literal: Literal,
    pub reason: Reason,
    pub grounds: Grounds,
}

pub enum Ending {
    /// The last inference is refuted on these grounds.
    Contradiction(Grounds),
    /// These literals cannot all be true, by routine alone.
    Routine(Grounds),
    /// Each case starts with what it supposes.
    Cases(Box<[Branch; 2]>),
}

pub struct Branch {
    pub inferences: Vec<Inference>,
    pub ending: Ending,
    /// What it uses of what was known before.
    uses: BTreeSet<Known>,
    /// How many of its inferences are no routine.
    weight: usize,
}

#[derive(Clone)]
struct Position {
    known: Vec<(Literal, Reason)>,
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
    premises: &'a [Premise<'a>],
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
    supposed.iter().for_each(|&literal| arguer.learn(&mut position, literal, Reason::Supposed));
    arguer.branch(position, 0, 0)
}

impl<'a> Arguer<'a> {
    fn new(facts: &'a Facts, premises: &'a [Premise<'a>]) -> Self {
        let (mut followers, mut open) = (FxHashMap::<Literal, Vec<usize>>::default(), Vec::new());
        for (index, premise) in premises.iter().enumerate().filter(|(_, premise)| premise.is_routine) {
            premise.trigger.into_iter().for_each(|trigger| followers.entry(trigger).or_default().push(index));
            if let Step::Meaning { formula, part: 0, .. } = *premise.step
                && let Node::Implies([condition, _]) = *facts.node(formula)
            {
                open.extend(about(facts, premise.clause, condition));
            }
        }
        let mut conditions = FxHashSet::default();
        while let Some(literal) = open.pop() {
            let ways = followers.get(&!literal).filter(|_| conditions.insert(literal)).into_iter().flatten();
            open.extend(
                ways.flat_map(|&index| premises[index].clause).filter(|&&other| other != literal).map(|&other| !other),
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
            None => [true, false].into_iter().find(|&value| position.places.contains_key(&literal.is(value))),
        }
    }

    fn learn(&mut self, position: &mut Position, literal: Literal, reason: Reason) {
        if position.is_refuted {
            return;
        }
        position.is_refuted = self.value(position, literal) == Some(false);
        position.places.entry(literal).or_insert(position.known.len());
        position.known.push((literal, reason));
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
            let is_conclusion = match *premise.step {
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
        let literal = only.or_else(|| premise.clause.iter().copied().max_by_key(latest))?;
        let is_backward = Some(!literal) == premise.trigger;
        let is_guard = self.facts.inequality(literal).is_some();
        let rank = match premise.step {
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
                        self.learn(position, literal, Reason::Premise(index));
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
                self.learn(position, literal, Reason::Premise(index));
            }
        }
    }

    fn suppose(&mut self, position: &Position, literal: Literal) -> Position {
        let mut case = position.clone();
        self.work += position.known.len() + position.introduced.len().pow(2) / 8;
        self.learn(&mut case, literal, Reason::Supposed);
        case
    }

    /// The literal whose two cases end soonest, with the sooner first.
    fn split(&mut self, position: &Position) -> Option<Literal> {
        let is_known = |literal: Literal| {
            position.is_lax || self.facts.names(literal).iter().all(|&name| position.introduced[name as usize])
        };
        let mut candidates = Vec::new();
        for premise in position.open.iter().map(|&index| &self.premises[index]) {
            let unknown: Vec<Literal> =
                premise.clause.iter().copied().filter(|&literal| self.value(position, literal).is_none()).collect();
            let is_idle = premise.trigger.is_some_and(|trigger| self.value(position, trigger) != Some(true));
            candidates.extend(
                unknown
                    .iter()
                    .filter(|&&literal| is_known(literal))
                    .map(|&literal| ((is_idle, unknown.len()), literal)),
            );
        }
        candidates.sort_by_key(|candidate| candidate.0);
        let mut tried: Vec<(_, Literal)> = Vec::new();
        for (_, literal) in candidates {
            if tried.len() < MOST_TRIED && tried.iter().all(|other| other.1 != literal && other.1 != !literal) {
                let mut costs = [literal, !literal].map(|literal| {
                    let mut case = self.suppose(position, literal);
                    self.propagate(&mut case);
                    let shown = |known: &&(Literal, Reason)| matches!(known.1, Reason::Premise(index) if !self.premises[index].is_routine);
                    let cost = if case.is_refuted { case.known[position.known.len()..].iter().filter(shown).count() } else { 100 + case.open.len() };
                    (cost, literal)
                });
                costs.sort_by_key(|cost| cost.0);
                tried.push((costs[0].0 + costs[1].0, costs[0].1));
            }
        }
        tried.into_iter().min_by_key(|entry| entry.0).map(|entry| entry.1)
    }

    /// The branch that starts with what is known from `start` on.
    fn branch(&mut self, mut position: Position, start: Known, depth: usize) -> Option<Branch> {
        let mut routines = FxHashMap::default();
        let (ending, uses, weight) = loop {
            self.propagate(&mut position);
            if position.is_refuted {
                let last = position.known.len() - 1;
                let grounds = self.grounds(&position, [!position.known[last].0], last);
                let uses = grounds.all().chain([last]).collect();
                break (Ending::Contradiction(grounds), uses, 0);
            } else if self.work >= MOST_WORK || depth > DEEPEST {
                return None;
            }
            let Some(literal) = self.split(&position) else {
                (!std::mem::replace(&mut position.is_lax, true)).then_some(())?;
                continue;
            };
            let (here, case) = (position.known.len(), self.suppose(&position, literal));
            let first = self.branch(case, here, depth + 1)?;
            let is_needless =
                |branch: &Branch| branch.inferences.first().is_none_or(|inference| inference.position != here);
            let routine = |branch: &Branch| Grounds { known: branch.uses.iter().copied().collect(), sums: Vec::new() };
            if is_needless(&first) {
                return Some(self.prepend(&position, start, &routines, first));
            } else if first.weight == 0 {
                routines.insert(here, routine(&first));
                self.learn(&mut position, !literal, Reason::Routine);
                continue;
            }
            let case = self.suppose(&position, !literal);
            let second = self.branch(case, here, depth + 1)?;
            if is_needless(&second) {
                return Some(self.prepend(&position, start, &routines, second));
            }
            let (uses, weight) = (&first.uses | &second.uses, first.weight + second.weight);
            break (Ending::Cases(Box::new([first, second])), uses, weight);
        };
        let mut branch =
            self.prepend(&position, start, &routines, Branch { inferences: Vec::new(), ending, uses, weight });
        if let (Ending::Contradiction(grounds), Some(last)) =
            (&branch.ending, branch.inferences.last().filter(|last| last.reason == Reason::Routine))
        {
            branch.ending =
                Ending::Routine(Grounds { known: grounds.all().chain(last.grounds.all()).collect(), sums: Vec::new() });
            branch.inferences.pop();
        }
        Some(branch)
    }

    /// Puts in front of a branch those inferences since `start` that it needs.
    fn prepend(
        &mut self,
        position: &Position,
        start: Known,
        routines: &FxHashMap<Known, Grounds>,
        mut branch: Branch,
    ) -> Branch {
        let mut inferences = Vec::new();
        while let Some(last) = branch.uses.last().copied().filter(|&last| last >= start) {
            branch.uses.pop_last();
            let (literal, reason) = position.known[last];
            let grounds = match reason {
                Reason::Supposed => Grounds::default(),
                Reason::Routine => routines[&last].clone(),
                Reason::Premise(index) => {
                    let premise = &self.premises[index];
                    branch.weight += usize::from(!premise.is_routine);
                    self.grounds(
                        position,
                        premise.clause.iter().filter(|&&other| other != literal).map(|&other| !other),
                        last,
                    )
                }
            };
            branch.uses.extend(grounds.all());
            inferences.push(Inference { position: last, literal, reason, grounds });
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
    fn sum(&mut self, known: &[(Literal, Reason)], literal: Literal) -> Vec<Known> {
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
