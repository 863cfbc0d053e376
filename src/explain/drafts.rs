//! Groups the inferences of an argument into drafts, one for each sentence.
//!
//! An inference joins the draft of the formula that it takes apart. So a rule, its conclusion and the witnesses of
//! that conclusion are one sentence: "By line 3, an `ack` starts at some point c". Each use of a box starts a new one.
//! What is only put together, as `a | b` from `a`, belongs to no draft and goes unsaid into each that uses it.
//! So does a letter's value at one point of a window: "no `p` starts from a to a+5" is cited as it stands.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::account::Move;
use super::argument::{Branch, Cause, Grounds, Inference, Known, argue};
use super::premises::{Premise, instances, premises};
use super::setting::Setting;
use crate::proof::{Literal, NameId, Point, Step, StepId};
use crate::syntax::Node;

/// Beyond these, nobody would read the steps.
const MOST_INSTANCES: usize = 6_000;
const MOST_NAMES: usize = 200;
const MOST_DRAFTS: usize = 1_500;
const MOST_LEMMAS: usize = 4;
/// A sentence goes on to a further witness only while it has brought in fewer points than this, and on the way to that
/// witness fewer than the second number. A supposition, which has no rule to lead it, keeps to half as many.
const MOST_NEW_POINTS: usize = 8;
const MOST_NESTED_POINTS: usize = 2;

/// A position in [`Drafts::facts`].
pub type FactId = usize;
/// A position in [`Drafts::all`].
pub type DraftId = usize;
/// The draft that supposes the formula.
pub const BEGINNING: DraftId = 0;

/// Who states a fact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    /// The user, in this citable.
    Rule(usize),
    Draft(DraftId),
    /// Each draft that uses it works it out again.
    Nobody,
}

/// A literal, at its place in the argument.
pub struct Inferred {
    pub literal: Literal,
    pub premise: Option<usize>,
    /// The fact that it takes apart.
    pub parent: Option<FactId>,
    /// What it rests on, by [`FactId`].
    pub grounds: Grounds,
    pub owner: Owner,
}

pub struct Draft {
    pub kind: Move,
    /// The draft that opens its line of argument. An opening names itself.
    pub opening: DraftId,
    pub facts: Vec<FactId>,
    /// For the conclusion of a case, and for a lemma: the contradiction in which the opposite ends.
    pub refutation: Option<DraftId>,
    /// The other drafts that it takes facts from, also through its case.
    pub uses: BTreeSet<DraftId>,
    /// The drafts that bring in its points.
    pub follows: BTreeSet<DraftId>,
    pub new_points: usize,
}

/// All that a draft works out, and what that rests on.
#[derive(Default)]
pub struct Support {
    /// Its own facts, and those of nobody that they need, in order.
    pub inside: BTreeSet<FactId>,
    /// The facts of others, and the sums.
    pub outside: Grounds,
}

pub struct Drafts<'a, 'b> {
    pub setting: &'b mut Setting<'a>,
    pub premises: Vec<Premise>,
    pub facts: Vec<Inferred>,
    pub all: Vec<Draft>,
    lemmas: FxHashMap<StepId, DraftId>,
}

/// Where a line of argument stands.
#[derive(Clone, Default)]
struct Thread {
    opening: DraftId,
    /// Where its section's premises start.
    first_premise: usize,
    known: FxHashMap<Known, FactId>,
    /// The draft that takes a fact apart, where that is not its owner.
    homes: FxHashMap<FactId, DraftId>,
    introducers: FxHashMap<NameId, DraftId>,
    /// The facts that a window gives at one of its points.
    windows: FxHashSet<FactId>,
}

impl<'a, 'b> Drafts<'a, 'b> {
    /// The drafts of a proof and its last one, unless they are too many.
    pub fn of(setting: &'b mut Setting<'a>) -> Option<(Self, DraftId)> {
        (setting.checked.calculus.names().len() <= MOST_NAMES).then_some(())?;
        let last = setting.checked.clauses.len() as StepId - 1;
        let (premises, facts, all, lemmas) = Default::default();
        let mut drafts = Self { setting, premises, facts, all, lemmas };
        let ending = drafts.section(last, Move::Begin)?;
        Some((drafts, ending))
    }

    /// Refutes the opposite of a step's clause, and gives the contradiction.
    fn section(&mut self, last: StepId, kind: Move) -> Option<DraftId> {
        let ids = Some(instances(&self.setting.checked, last)).filter(|ids| ids.len() <= MOST_INSTANCES)?;
        let premises = premises(self.setting, ids);
        let supposed: Vec<Literal> = self.setting.clause(last as usize)?.into_iter().map(|literal| !literal).collect();
        let calculus = &self.setting.checked.calculus;
        let branch = argue(&calculus.facts, calculus.names(), &premises, &supposed)?;
        let thread = Thread { first_premise: self.premises.len(), ..Thread::default() };
        self.premises.extend(premises);
        self.branch(&branch, kind, thread)
    }

    fn open(&mut self, kind: Move, opening: DraftId) -> DraftId {
        let (facts, uses, follows) = Default::default();
        self.all.push(Draft { kind, opening, facts, refutation: None, uses, follows, new_points: 0 });
        self.all.len() - 1
    }

    fn branch(&mut self, branch: &Branch, kind: Move, mut thread: Thread) -> Option<DraftId> {
        thread.opening = self.open(kind, self.all.len());
        let mut last = None;
        for inference in &branch.inferences {
            (self.all.len() <= MOST_DRAFTS).then_some(())?;
            let fact = self.infer(inference, &mut thread)?;
            thread.known.insert(inference.position, fact);
            last = Some(fact);
        }
        let mut grounds = thread.grounds(&branch.objection);
        grounds.known.push(last?);
        let ending = self.open(Move::Contradiction, thread.opening);
        let absurdity =
            Inferred { literal: Literal::FALSE, premise: None, parent: last, grounds, owner: Owner::Nobody };
        self.facts.push(absurdity);
        self.give(self.facts.len() - 1, ending, &thread);
        self.sharpen(ending);
        Some(ending)
    }

    fn infer(&mut self, inference: &Inference, thread: &mut Thread) -> Option<FactId> {
        let refutation = match &inference.case {
            Some(case) => Some(self.branch(case, Move::Suppose, thread.clone())?),
            None => None,
        };
        let premise =
            if let Cause::Premise(index) = inference.cause { Some(thread.first_premise + index) } else { None };
        let (literal, grounds) = (inference.literal, thread.grounds(&inference.grounds));
        let trigger = premise.and_then(|premise| self.premises[premise].trigger);
        let parent = grounds.known.iter().copied().find(|&known| Some(self.facts[known].literal) == trigger);
        let fact = self.facts.len();
        self.facts.push(Inferred { literal, premise, parent, grounds, owner: Owner::Nobody });

        if let Some(ending) = refutation {
            let draft = self.open(Move::Otherwise, thread.opening);
            let (case, inside) = (self.all[ending].opening, self.all[ending].opening..draft);
            let outside =
                |draft: &Draft| [&draft.uses, &draft.follows].map(|ids| ids.range(..case).copied().collect::<Vec<_>>());
            for [uses, follows] in self.all[inside].iter().map(outside).collect::<Vec<_>>() {
                self.all[draft].uses.extend(uses);
                self.all[draft].follows.extend(follows);
            }
            self.all[draft].refutation = refutation;
            self.give(fact, draft, thread);
            self.fold_if_plain(draft);
        } else if let Some(rule) = self.setting.rule_stating(literal) {
            self.facts[fact].owner = Owner::Rule(rule);
        } else if let Some(premise) = premise {
            self.place(fact, premise, thread)?;
        } else {
            self.give(fact, thread.opening, thread);
        }
        Some(fact)
    }

    /// Finds the draft for a fact that follows by a premise.
    fn place(&mut self, fact: FactId, premise: usize, thread: &mut Thread) -> Option<()> {
        let (Inferred { literal, parent, .. }, instance) = (&self.facts[fact], &self.premises[premise]);
        let (parent, claim) = (*parent, self.setting.facts().claim(*literal));
        let is_box = matches!(instance.step, Step::Box { .. });
        let has_one_cell = |formula| {
            self.setting
                .checked
                .calculus
                .request(formula)
                .is_some_and(|request| request.side.is_some() && request.length.is_some())
        };
        let is_fresh = match instance.step {
            Step::Box { formula, .. } => {
                !instance.is_routine && !has_one_cell(formula) && !parent.is_some_and(|parent| self.is_halfway(parent))
            }
            _ => self.is_a_choice(fact),
        };
        let owner =
            |parent: FactId| if let Owner::Draft(draft) = self.facts[parent].owner { Some(draft) } else { None };
        let home = parent.filter(|_| !is_fresh).and_then(|parent| thread.homes.get(&parent).copied().or(owner(parent)));
        let is_put_together = instance.trigger == Some(!*literal) || matches!(instance.step, Step::SameCell { .. });
        let is_connective = |formula| self.setting.facts().node(formula).children().len() > 1;
        let is_in_a_window = match instance.step {
            Step::Box { formula, .. } => self.setting.is_window(formula) && !has_one_cell(formula),
            _ => false,
        } || parent.is_some_and(|parent| thread.windows.contains(&parent));
        if claim.is_some_and(|((formula, _), _)| is_put_together || is_in_a_window || is_box && is_connective(formula))
        {
            thread.windows.extend((is_in_a_window && !is_put_together).then_some(fact));
            thread.homes.extend(home.map(|home| (fact, home)));
            return Some(());
        }
        let introduces = instance.introduces.clone();
        let (kind, home) = match instance.step {
            Step::Premise => (Move::Begin, Some(BEGINNING)),
            Step::Meaning { .. } | Step::Witness { .. } | Step::Box { .. } | Step::SameCell { .. } => {
                (Move::Derive, home)
            }
            Step::Extreme { name, rival, .. } => {
                let is_the_same = |draft: &Draft| {
                    let Move::Special(other) = draft.kind else { return false };
                    let Step::Extreme { name: its, rival: own, .. } = self.premises[other].step else { return false };
                    (draft.opening, its, own) == (thread.opening, name, rival)
                };
                (Move::Special(premise), self.all.iter().rposition(is_the_same))
            }
            _ => (Move::Special(premise), None),
        };
        let is_new = |name: &&NameId| !thread.introducers.contains_key(name);
        let new_points = if self.brings_in_a_point(premise) { introduces.iter().filter(is_new).count() } else { 0 };
        let has_room = |draft: DraftId| {
            let ancestors = std::iter::successors(parent, |&fact| self.facts[fact].parent);
            let own = ancestors.filter(|&fact| self.facts[fact].owner == Owner::Draft(draft));
            let nested =
                own.filter_map(|fact| self.facts[fact].premise).filter(|&premise| self.brings_in_a_point(premise));
            let most = if self.all[draft].kind == Move::Derive { MOST_NEW_POINTS } else { MOST_NEW_POINTS / 2 };
            new_points == 0
                || self.all[draft].new_points < most
                    && (self.finds_a_letter(premise) || nested.count() < MOST_NESTED_POINTS)
        };
        let draft = match home.filter(|&home| has_room(home) && self.can_join(fact, home, kind, thread)) {
            Some(home) => home,
            None => {
                let lemma = self.lemma(self.premises[premise].id)?;
                let draft = self.open(kind, thread.opening);
                self.all[draft].uses.extend(lemma);
                thread.homes.extend(parent.filter(|_| !is_fresh).map(|parent| (parent, draft)));
                draft
            }
        };
        self.give(fact, draft, thread);
        self.all[draft].new_points += new_points;
        introduces.into_iter().for_each(|name| _ = thread.introducers.entry(name).or_insert(draft));
        Some(())
    }

    /// Whether a fact is what is left of a disjunction once other facts have ruled out the rest. The reader should see
    /// the disjunction first.
    fn is_a_choice(&self, fact: FactId) -> bool {
        let Inferred { parent: Some(parent), premise: Some(premise), .. } = self.facts[fact] else { return false };
        let (Step::Meaning { formula, part: 0, .. }, owner) = (&self.premises[premise].step, self.facts[parent].owner)
        else {
            return false;
        };
        let is_disjunction = matches!(self.setting.facts().node(*formula), Node::Or(_));
        let has_help = || self.support([fact]).outside.known.iter().any(|&known| self.facts[known].owner != owner);
        is_disjunction && matches!(owner, Owner::Draft(_)) && has_help()
    }

    /// Whether a box is the inner half of a window, as `[r]!p` is in `[r 1..5][r]!p`.
    fn is_halfway(&self, fact: FactId) -> bool {
        let by_a_local_box = |fact: FactId| {
            let step = self.facts[fact].premise.map(|premise| &self.premises[premise].step);
            matches!(step, Some(&Step::Box { formula, .. }) if self.setting.facts().shape(formula).uses != [false; 2])
        };
        let Inferred { parent, grounds, .. } = &self.facts[fact];
        let is_length = |id: FactId| {
            self.setting.facts().claim(self.facts[id].literal).is_none_or(|((formula, value), _)| {
                let lengths = self.setting.facts().lengths((formula, value));
                lengths.low > 0 || lengths.high < i64::MAX
            })
        };
        let is_guarded = |parent: FactId| grounds.known.iter().all(|&known| known == parent || is_length(known));
        by_a_local_box(fact) || parent.is_some_and(|parent| by_a_local_box(parent) && is_guarded(parent))
    }

    /// Whether a premise names a point other than the anchor's ends.
    fn brings_in_a_point(&self, premise: usize) -> bool {
        let Premise { step, introduces, .. } = &self.premises[premise];
        !introduces.is_empty()
            && !matches!(*step, Step::Witness { formula, .. } if formula == self.setting.checked.calculus.premise)
    }

    /// Whether a witness is the inner half of a window, as `<r>p` is in `<r 1..5><r>p`.
    fn finds_a_letter(&self, premise: usize) -> bool {
        let (Step::Witness { formula, .. }, facts) = (&self.premises[premise].step, self.setting.facts()) else {
            return false;
        };
        matches!(facts.node(facts.shape(facts.node(*formula).children()[0]).core.0), Node::Letter(_))
    }

    fn can_join(&self, fact: FactId, draft: DraftId, kind: Move, thread: &Thread) -> bool {
        let outside = self.support([fact]).outside;
        let owners: Vec<Owner> = self.cited(&outside).map(|fact| self.facts[fact].owner).collect();
        let has_no_rule = self.facts[fact].premise.is_none_or(|premise| self.premises[premise].rules.is_empty());
        let is_pure = has_no_rule && owners.iter().all(|&owner| owner == Owner::Draft(draft));
        let needs_only_bounds =
            || has_no_rule && outside.known.iter().all(|&known| self.facts[known].owner == Owner::Draft(draft));
        let takes_more = match self.all[draft].kind {
            Move::Special(_) => matches!(kind, Move::Special(_)) || needs_only_bounds(),
            own => own == Move::Derive,
        };
        let used =
            owners.into_iter().filter_map(|owner| if let Owner::Draft(used) = owner { Some(used) } else { None });
        let earlier = used.chain(self.introducers(fact, thread)).filter(|&other| other != draft);
        (self.all[draft].opening == thread.opening || draft == BEGINNING)
            && (is_pure || takes_more)
            && !self.comes_after(earlier, draft)
    }

    /// Whether one of these drafts must come after that one.
    pub fn comes_after(&self, drafts: impl Iterator<Item = DraftId>, other: DraftId) -> bool {
        let (mut open, mut seen): (Vec<DraftId>, _) = (drafts.collect(), FxHashSet::default());
        while let Some(draft) = open.pop() {
            if draft == other {
                return true;
            }
            open.extend(self.all[draft].uses.iter().chain(&self.all[draft].follows).filter(|&&next| seen.insert(next)));
        }
        false
    }

    /// Whether a draft brings in a name.
    pub fn introduces(&self, draft: DraftId, name: NameId) -> bool {
        let mut premises = self.all[draft].facts.iter().filter_map(|&fact| self.facts[fact].premise);
        premises.any(|premise| self.premises[premise].introduces.contains(&name))
    }

    fn introducers(&self, fact: FactId, thread: &Thread) -> Vec<DraftId> {
        let Inferred { literal, premise, .. } = self.facts[fact];
        let mentions = premise.into_iter().flat_map(|premise| self.premises[premise].mentions.iter().copied());
        let names = mentions.chain(self.setting.facts().names(literal));
        names.filter(|&name| name > Point::LAST.0).filter_map(|name| thread.introducers.get(&name).copied()).collect()
    }

    fn give(&mut self, fact: FactId, draft: DraftId, thread: &Thread) {
        self.facts[fact].owner = Owner::Draft(draft);
        self.all[draft].facts.push(fact);
        let support = self.support([fact]);
        let (uses, follows) =
            (self.owners(&support.outside), support.inside.iter().flat_map(|&fact| self.introducers(fact, thread)));
        let follows: Vec<DraftId> = follows.filter(|&other| other != draft).collect();
        self.all[draft].uses.extend(uses.into_iter().filter(|&other| other != draft));
        self.all[draft].follows.extend(follows);
    }

    /// The draft that states the lemma of this instance, which is proved here unless it has been.
    fn lemma(&mut self, instance: StepId) -> Option<Option<DraftId>> {
        let (steps, mut lemma) = (&self.setting.checked.proof.steps, instance);
        while let Step::Instance { lemma: earlier, .. } | Step::Jump { lemma: earlier, .. } = steps[lemma as usize] {
            lemma = earlier;
        }
        if lemma != instance && !self.lemmas.contains_key(&lemma) {
            (matches!(steps[lemma as usize], Step::Resolution { .. }) && self.lemmas.len() < MOST_LEMMAS)
                .then_some(())?;
            let statement = self.open(Move::Lemma(lemma), BEGINNING);
            self.lemmas.insert(lemma, statement);
            let ending = self.section(lemma, Move::Deny)?;
            let inner = self.all[statement..].iter().flat_map(|draft| &draft.uses);
            let lemmas =
                inner.copied().filter(|&used| used != statement && matches!(self.all[used].kind, Move::Lemma(_)));
            self.all[statement].uses = lemmas.collect();
            self.all[statement].refutation = Some(ending);
        }
        Some(self.lemmas.get(&lemma).copied().filter(|_| lemma != instance))
    }

    /// What these facts rest on, beyond each other and the facts of nobody.
    pub fn support(&self, facts: impl IntoIterator<Item = FactId>) -> Support {
        let mut open: Vec<FactId> = facts.into_iter().collect();
        let mut support = Support { inside: open.iter().copied().collect(), ..Support::default() };
        while let Some(fact) = open.pop() {
            let grounds = &self.facts[fact].grounds;
            for &known in &grounds.known {
                match self.facts[known].owner {
                    Owner::Nobody => open.extend(support.inside.insert(known).then_some(known)),
                    _ if support.inside.contains(&known) => {}
                    // An inequality is a sum of one.
                    _ if self.setting.facts().inequality(self.facts[known].literal).is_some() => {
                        support.outside.sums.push((self.facts[known].literal, vec![known]));
                    }
                    _ => support.outside.known.push(known),
                }
            }
            support.outside.sums.extend_from_slice(&grounds.sums);
        }
        // That a point with a name lies in the order goes without saying.
        support.outside.sums.retain(|(sum, _)| !self.setting.facts().is_about_an_end(*sum));
        support
    }

    /// The facts among these grounds that someone has to state.
    pub fn cited<'g>(&'g self, grounds: &'g Grounds) -> impl Iterator<Item = FactId> + 'g {
        grounds.all().filter(|&fact| !self.setting.facts().is_about_an_end(self.facts[fact].literal))
    }

    /// The drafts that state them.
    pub fn owners(&self, grounds: &Grounds) -> BTreeSet<DraftId> {
        let draft = |fact: FactId| if let Owner::Draft(draft) = self.facts[fact].owner { Some(draft) } else { None };
        self.cited(grounds).filter_map(draft).collect()
    }
}

impl Thread {
    fn grounds(&self, grounds: &Grounds) -> Grounds {
        let facts = |known: &[Known]| known.iter().map(|known| self.known[known]).collect();
        Grounds {
            known: facts(&grounds.known),
            sums: grounds.sums.iter().map(|(sum, terms)| (*sum, facts(terms))).collect(),
        }
    }
}
