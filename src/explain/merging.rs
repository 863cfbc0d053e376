//! Merges drafts that a reader would rather take in at once, and puts the rest in the order of telling.
//!
//! | Merged | Reads |
//! |---|---|
//! | the last use of a box, with the contradiction | But no `beat` comes from a+1 to a+5. |
//! | a short case without rules, with its conclusion | So no `sense` comes from a+1 to a+9. |
//! | a chain of rules, each fired by the one before | By lines 2 to 6 in turn, a `green` starts by a+22. |
//! | a case that is like an earlier one | As in step 3, by lines 7 and 8, … |

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::account::Move;
use super::drafts::{DraftId, Drafts, FactId, Owner, Support};
use crate::proof::{Literal, Step};

/// Shorter chains are told link by link.
const SHORTEST_CHAIN: usize = 3;
/// A case of no more sentences than this is short: it is told in one, or else in full however like another it is.
const SHORT_CASE: usize = 3;
/// A contradiction takes in a use of a box only while it then lists no more formulas than this.
const MOST_CLASHING: usize = 3;

/// A draft, in its place.
pub struct Placed {
    pub draft: DraftId,
    pub depth: usize,
    /// The opening of the earlier case that it is like.
    pub like: Option<DraftId>,
}

/// What like cases have in common. Formulas are compared without their letters.
struct Likeness {
    opening: DraftId,
    supposed: u64,
    rules: BTreeSet<u64>,
    size: usize,
}

impl Likeness {
    fn resembles(&self, other: &Self) -> bool {
        let (small, large) = (self.size.min(other.size), self.size.max(other.size));
        self.rules == other.rules
            && small > SHORT_CASE
            && 2 * large <= 3 * small
            && (!self.rules.is_empty() || small == large)
    }
}

impl Drafts<'_, '_> {
    pub fn support_of(&self, draft: DraftId) -> Support {
        self.support(self.all[draft].facts.iter().copied())
    }

    /// The citables that a draft uses, in the order of their use.
    pub fn rules_of(&self, support: &Support) -> Vec<usize> {
        let mut rules = Vec::new();
        let cited: FxHashSet<FactId> = self.cited(&support.outside).collect();
        for fact in support.inside.iter().map(|&fact| &self.facts[fact]) {
            let stated = fact.grounds.all().filter(|known| cited.contains(known)).filter_map(|known| {
                match self.facts[known].owner {
                    Owner::Rule(rule) => Some(rule),
                    _ => None,
                }
            });
            for rule in stated.chain(fact.premise.into_iter().flat_map(|premise| self.premises[premise].rules.clone()))
            {
                rules.extend((!rules.contains(&rule)).then_some(rule));
            }
        }
        rules
    }

    fn has_rules(&self, draft: DraftId) -> bool {
        !self.rules_of(&self.support_of(draft)).is_empty()
    }

    /// Whether it has rules, and none that only says what an until means. Unfolding one is always a step of its own.
    fn has_only_written_rules(&self, draft: DraftId) -> bool {
        let rules = self.rules_of(&self.support_of(draft));
        !rules.is_empty() && rules.iter().all(|&rule| !self.setting.citables[rule].statement.span.is_empty())
    }

    /// The formulas that a draft takes from other drafts.
    fn claims_given(&self, support: &Support) -> BTreeSet<FactId> {
        support
            .outside
            .known
            .iter()
            .copied()
            .filter(|&fact| matches!(self.facts[fact].owner, Owner::Draft(_)))
            .collect()
    }

    fn transfer(&mut self, facts: &[FactId], from: DraftId, to: DraftId) {
        self.all[from].facts.retain(|fact| !facts.contains(fact));
        self.all[to].facts.extend(facts);
        facts.iter().for_each(|&fact| self.facts[fact].owner = Owner::Draft(to));
    }

    fn absorb(&mut self, from: DraftId, to: DraftId) {
        let facts = std::mem::take(&mut self.all[from].facts);
        self.transfer(&facts, from, to);
        let (uses, follows) = (std::mem::take(&mut self.all[from].uses), std::mem::take(&mut self.all[from].follows));
        self.all[to].uses.extend(uses);
        self.all[to].follows.extend(follows);
        for (id, draft) in self.all.iter_mut().enumerate() {
            for earlier in [&mut draft.uses, &mut draft.follows] {
                if earlier.remove(&from) && id != to {
                    earlier.insert(to);
                }
                earlier.remove(&id);
            }
        }
    }

    /// The drafts of the case that a draft concludes, with those of the cases inside it.
    fn case_of(&self, draft: DraftId) -> Vec<DraftId> {
        let Some(ending) = self.all[draft].refutation.filter(|_| self.all[draft].kind == Move::Otherwise) else {
            return Vec::new();
        };
        let opening = self.all[ending].opening;
        let (mut case, mut inner) = (Vec::new(), opening);
        while inner <= ending {
            match (self.all[inner].kind, self.all[inner].refutation) {
                // A lemma that was proved on the way stands by itself.
                (Move::Lemma(_), Some(proved)) => inner = proved,
                _ => case.extend((!self.all[inner].facts.is_empty()).then_some(inner)),
            }
            inner += 1;
        }
        case
    }

    /// Moves into a contradiction what could not be said before it, and what need not be.
    pub fn sharpen(&mut self, ending: DraftId) {
        self.withhold(ending);
        while let Some(detour) =
            self.all[ending].uses.iter().rev().copied().find(|&draft| self.is_a_detour(draft, ending))
        {
            self.absorb(detour, ending);
        }
    }

    /// Whether a draft only takes a known fact to the place where it is contradicted.
    fn is_a_detour(&self, draft: DraftId, ending: DraftId) -> bool {
        let (own, absurdity) = (&self.all[draft], &self.facts[self.all[ending].facts[0]]);
        let is_shared =
            || self.all.iter().enumerate().any(|(other, user)| other != ending && user.uses.contains(&draft));
        if own.kind != Move::Derive || own.opening != self.all[ending].opening || own.new_points > 0 || is_shared() {
            return false;
        }
        let is_own = |fact: &FactId| self.facts[*fact].owner == Owner::Draft(draft);
        let gives_a_bound = self.support_of(ending).outside.sums.iter().any(|(_, terms)| terms.iter().any(is_own));
        let both = self.support([&own.facts[..], &self.all[ending].facts].concat());
        let uses_a_box = |&fact: &FactId| {
            self.facts[fact].premise.is_some_and(|premise| match self.premises[premise].step {
                Step::Box { formula, .. } => !self.setting.is_window(formula),
                _ => false,
            })
        };
        !self.support_of(draft).inside.iter().any(uses_a_box)
            && (!gives_a_bound || absurdity.parent.iter().any(is_own))
            && !self.has_rules(draft)
            && self.claims_given(&both).len() <= MOST_CLASHING
    }

    /// Keeps a sentence from claiming what follows only because its own grounds are contradictory. From `len=1 | len=4`
    /// and `len>5`, unit propagation gets that the length is 1.
    fn withhold(&mut self, ending: DraftId) {
        let absurdity = self.all[ending].facts[0];
        let Some(last) = self.facts[absurdity].parent else { return };
        let Owner::Draft(draft) = self.facts[last].owner else { return };
        if self.all[draft].kind != Move::Derive || self.all[draft].opening != self.all[ending].opening {
            return;
        }
        let is_outside = |fact: &FactId| self.facts[*fact].owner != Owner::Draft(draft);
        let taken = |support: Support| self.cited(&support.outside).filter(is_outside).collect::<BTreeSet<_>>();
        let objections = taken(self.support([absurdity]));
        let others = self.all[ending].uses.iter().copied().filter(|&other| other != draft);
        let is_helped = !objections.is_empty() && objections.is_subset(&taken(self.support_of(draft)));
        if !is_helped && self.facts[last].literal != Literal::FALSE || self.comes_after(others, draft) {
            return;
        }
        // The cut is above the last choice that was made with a fact from outside.
        let is_own = |fact: &FactId| !is_outside(fact);
        let chain = std::iter::successors(Some(last), |&fact| self.facts[fact].parent.filter(is_own));
        let has_help = |&fact: &FactId| taken(self.support([fact])).iter().any(|known| objections.contains(known));
        let mut moved = vec![chain.clone().find(has_help).unwrap_or(last)];
        for &fact in &self.all[draft].facts {
            let depends = self.support([fact]).outside.all().any(|known| moved.contains(&known));
            moved.extend(depends.then_some(fact));
        }
        self.transfer(&moved, draft, ending);
        for changed in [draft, ending] {
            self.all[changed].uses = self.owners(&self.support_of(changed).outside);
            self.all[changed].uses.remove(&changed);
        }
        let follows = self.all[draft].follows.clone();
        self.all[ending].follows.extend(follows);
    }

    /// Takes the case that a draft concludes into it, if the case uses no rule and is short or pure routine.
    pub fn fold_if_plain(&mut self, draft: DraftId) {
        let case = self.case_of(draft);
        let support = self.support(case.iter().flat_map(|&inner| self.all[inner].facts.iter().copied()));
        let mut premises =
            support.inside.iter().filter_map(|&fact| self.facts[fact].premise).map(|premise| &self.premises[premise]);
        let is_routine = premises.all(|premise| premise.is_routine);
        let supposed = self.facts[self.all[draft].facts[0]].literal;
        // An order of two points that takes a step to refute is worth showing.
        let longest = SHORT_CASE - usize::from(self.setting.facts().inequality(supposed).is_some());
        let is_simple =
            |&inner: &DraftId| matches!(self.all[inner].kind, Move::Suppose | Move::Derive | Move::Contradiction);
        let is_short = case.len() <= longest && case.iter().all(is_simple);
        if is_routine || is_short && self.rules_of(&support).is_empty() {
            self.fold(draft, &case);
            self.all[draft].kind = if is_short { Move::Folded } else { Move::ByCases };
        }
    }

    fn fold(&mut self, draft: DraftId, case: &[DraftId]) {
        case.iter().for_each(|&inner| self.absorb(inner, draft));
        self.all[draft].refutation = None;
    }

    /// Merges each long run of rules in which only the next one takes a formula from the one before, and no other.
    pub fn merge_chains(&mut self) {
        let mut takers: FxHashMap<DraftId, BTreeSet<DraftId>> = FxHashMap::default();
        let mut givers: Vec<BTreeSet<DraftId>> = vec![BTreeSet::new(); self.all.len()];
        for (draft, givers) in givers.iter_mut().enumerate() {
            for fact in self.claims_given(&self.support_of(draft)) {
                let Owner::Draft(giver) = self.facts[fact].owner else { continue };
                takers.entry(giver).or_default().insert(draft);
                givers.insert(giver);
            }
        }
        let absurdities = self.facts.iter().filter(|fact| fact.literal == Literal::FALSE);
        let contradicted: FxHashSet<FactId> = absurdities.filter_map(|fact| fact.parent).collect();
        for first in 0..self.all.len() {
            // A link that only gives the bound which is then contradicted is the point of the argument.
            let is_the_point = |draft: DraftId| {
                !takers.contains_key(&draft) && self.all[draft].facts.iter().any(|fact| contradicted.contains(fact))
            };
            let is_link = |draft: DraftId| {
                self.all[draft].kind == Move::Derive && self.has_only_written_rules(draft) && !is_the_point(draft)
            };
            let mut chain = Vec::from_iter(is_link(first).then_some(first));
            while let Some(&last) = chain.last()
                && let Some(takers) = takers.get(&last).filter(|takers| takers.len() == 1)
                && let Some(&next) = takers.first().filter(|&&next| givers[next].len() == 1 && is_link(next))
                && self.all[next].opening == self.all[last].opening
            {
                let others = || {
                    self.all[next]
                        .uses
                        .iter()
                        .chain(&self.all[next].follows)
                        .copied()
                        .filter(|other| !chain.contains(other))
                };
                if self.comes_after(others(), first) {
                    break;
                }
                chain.push(next);
            }
            if let [links @ .., last] = &chain[..]
                && chain.len() >= SHORTEST_CHAIN
            {
                links.iter().for_each(|&link| self.absorb(link, *last));
                self.all[*last].kind = Move::Chain;
            }
        }
    }

    /// The order in which to tell the drafts that lead to a contradiction. Lemmas come first.
    pub fn arrange(&mut self, ending: DraftId) -> Vec<Placed> {
        let mut arranger = Arranger { drafts: self, placed: Vec::new(), told: Vec::new() };
        arranger.thread(ending, 0);
        arranger.placed
    }
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

struct Arranger<'a, 'b, 'c> {
    drafts: &'a mut Drafts<'b, 'c>,
    placed: Vec<Placed>,
    /// The cases that have been told in full.
    told: Vec<Likeness>,
}

impl Arranger<'_, '_, '_> {
    /// The drafts that `last` needs among those that pass a test. The longest way to a draft is told first, so that a
    /// small step comes just before its use.
    fn needed(&self, last: &[DraftId], belongs: impl Fn(DraftId) -> bool) -> Vec<DraftId> {
        let mut heights: FxHashMap<DraftId, usize> = FxHashMap::default();
        for draft in self.depth_first(last, &belongs, &heights) {
            let below = self.drafts.all[draft].uses.iter().filter_map(|used| heights.get(used)).max();
            heights.insert(draft, below.map_or(1, |below| below + 1));
        }
        self.depth_first(last, &belongs, &heights)
    }

    fn depth_first(
        &self,
        last: &[DraftId],
        belongs: impl Fn(DraftId) -> bool,
        heights: &FxHashMap<DraftId, usize>,
    ) -> Vec<DraftId> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        let mut open: Vec<(DraftId, bool)> = last.iter().rev().map(|&draft| (draft, false)).collect();
        while let Some((draft, is_ready)) = open.pop() {
            if is_ready {
                order.push(draft);
            } else if belongs(draft) && seen.insert(draft) {
                open.push((draft, true));
                let mut earlier = Vec::from_iter(&self.drafts.all[draft].uses | &self.drafts.all[draft].follows);
                earlier.sort_by_key(|other| (heights.get(other), Reverse(*other)));
                open.extend(earlier.into_iter().map(|other| (other, false)));
            }
        }
        order
    }

    fn place(&mut self, draft: DraftId, depth: usize, like: Option<DraftId>) {
        self.placed.push(Placed { draft, depth, like });
    }

    /// Places a line of argument. All but its opening stand at this depth.
    fn thread(&mut self, ending: DraftId, depth: usize) {
        let (all, opening) = (&self.drafts.all, self.drafts.all[ending].opening);
        let is_lemma = |draft: DraftId| matches!(all[draft].kind, Move::Lemma(_));
        let order =
            self.needed(&[ending], |draft| all[draft].opening == opening && draft != opening && !is_lemma(draft));
        let lemmas = match all[opening].kind {
            Move::Begin => self.needed(&Vec::from_iter(0..all.len()), is_lemma),
            _ => Vec::new(),
        };
        self.place(opening, depth - usize::from(all[opening].kind == Move::Suppose), None);
        for lemma in lemmas {
            self.place(lemma, depth, None);
            self.drafts.all[lemma].refutation.into_iter().for_each(|ending| self.thread(ending, depth + 1));
        }
        let mut last_case: Option<DraftId> = None;
        for (position, &draft) in order.iter().enumerate() {
            if let Some(model) = last_case.take()
                && self.fold_the_rest(&order[position..], model)
            {
                return self.place(ending, depth, Some(model));
            }
            let (case, mut like) = (self.drafts.case_of(draft), None);
            if let Some(ending) = self.drafts.all[draft].refutation {
                let own = self.likeness(&case);
                like = self
                    .told
                    .iter()
                    .find(|told| told.supposed == own.supposed && told.resembles(&own))
                    .map(|told| told.opening);
                last_case = like.or(Some(own.opening));
                if like.is_some() {
                    self.drafts.fold(draft, &case);
                    self.drafts.all[draft].kind = Move::Folded;
                } else {
                    self.thread(ending, depth + 1);
                    self.told.push(own);
                }
            }
            self.place(draft, depth, like);
        }
    }

    /// Takes the rest of a line of argument into its contradiction, if it is like the case that has just been told.
    fn fold_the_rest(&mut self, rest: &[DraftId], model: DraftId) -> bool {
        let drafts: Vec<DraftId> =
            rest.iter().flat_map(|&draft| [self.drafts.case_of(draft), vec![draft]].concat()).collect();
        let own = self.likeness(&drafts);
        let is_like =
            !own.rules.is_empty() && self.told.iter().any(|told| told.opening == model && told.resembles(&own));
        if let (true, [others @ .., ending]) = (is_like, &drafts[..]) {
            self.drafts.fold(*ending, others);
        }
        is_like
    }

    fn likeness(&self, case: &[DraftId]) -> Likeness {
        let (drafts, facts) = (&*self.drafts, self.drafts.setting.facts());
        let support = drafts.support(case.iter().flat_map(|&draft| drafts.all[draft].facts.iter().copied()));
        let first = drafts.all[case[0]].facts.first().map_or(Literal::TRUE, |&fact| drafts.facts[fact].literal);
        let supposed = match (facts.claim(first), facts.inequality(first)) {
            (Some(((formula, value), _)), _) => hash((drafts.setting.skeletons[formula.index()], value)),
            (_, inequality) => hash(inequality.map(|[low, high]| high.1 - low.1)),
        };
        let applied =
            support.inside.iter().filter_map(|&fact| match drafts.premises[drafts.facts[fact].premise?].step {
                Step::Box { formula, .. } => {
                    drafts.setting.rule_with(formula).map(|_| drafts.setting.skeletons[formula.index()])
                }
                _ => None,
            });
        Likeness { opening: case[0], supposed, rules: applied.collect(), size: case.len() }
    }
}
