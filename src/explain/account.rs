//! What each sentence takes from earlier ones, and so what those have to state.
//!
//! A sentence states only what a later one uses. Where that is a sum of inequalities, it states its own terms as one:
//! from `c ≤ b+5` and `d ≤ c+2`, only `d ≤ b+7`, and `c` is never mentioned. A long sum is kept as a running total, so
//! that its user cites one sentence and not all that took part.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::drafts::{DraftId, Drafts, FactId, Owner, Support};
use super::merging::Placed;
use super::premises::{Premise, about};
use super::setting::Setting;
use crate::proof::{Cell, Literal, NameId, Point, Step, StepId};
use crate::syntax::{FormulaId, Node};

/// A sum over fewer sentences than this is left to its user.
const SHORTEST_RUNNING_TOTAL: usize = 3;

/// What a sentence does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It supposes the formula.
    Begin,
    /// It states the clause of this step as a lemma.
    Lemma(StepId),
    /// It supposes that the lemma fails.
    Deny,
    /// It supposes something in order to refute it.
    Suppose,
    /// It concludes the opposite of that.
    Otherwise,
    /// It uses a rule or a fact, and takes apart what that gives.
    Derive,
    /// It uses several rules, each on what the one before gave.
    Chain,
    /// It uses this premise, which is about an extreme point, a nearest witness, a lemma or counting.
    Special(usize),
    /// It concludes something whose opposite is quickly refuted, or like an earlier case.
    Folded,
    /// It concludes something whose opposite fails by cases, in propositional logic alone.
    ByCases,
    /// What it takes cannot all be true.
    Contradiction,
}

/// What one sentence claims, and on what grounds.
#[derive(Clone, Debug)]
pub struct Deduction {
    /// What it does.
    pub kind: Move,
    /// In how many cases and lemmas it stands.
    pub depth: usize,
    /// The earlier deductions that it cites.
    pub cites: BTreeSet<usize>,
    /// What it takes from those.
    pub given: Vec<Literal>,
    /// What it takes from the user's rules.
    pub laid_down: Vec<Literal>,
    /// What it supposes, or concludes from a case.
    pub assumes: Vec<Literal>,
    /// What later deductions take from it.
    pub states: Vec<Literal>,
    /// The rule instances that it uses, by their positions in [`Account::premises`].
    pub(super) premises: Vec<usize>,
    /// The citables that it uses.
    pub(super) rules: Vec<usize>,
    /// Each box that it uses, with the cell.
    pub(super) boxes: Vec<(FormulaId, Cell)>,
    /// It reasons from a rule's conclusion back to its premise.
    pub(super) is_backward: bool,
    /// The fact that it takes apart.
    pub(super) major: Option<Literal>,
    /// For a contradiction: its sums, and what the rules say of its cells.
    pub(super) totals: Vec<Literal>,
    pub(super) instances: Vec<Literal>,
    /// Each literal that it works out, with its grounds.
    pub(super) routine: Vec<(Literal, Vec<Literal>)>,
    /// The deduction that opens the case which it is like.
    pub(super) like: Option<usize>,
}

/// A proof as a list of deductions.
pub struct Account {
    /// In the order of telling.
    pub deductions: Vec<Deduction>,
    /// The rule instances.
    pub(super) premises: Vec<Premise>,
}

/// Neighbouring terms of a sum that one owner can state together: `from ≤ to + slack`.
#[derive(Clone, Copy)]
struct Term {
    owner: Owner,
    from: NameId,
    to: NameId,
    slack: i64,
}

impl Term {
    fn then(self, next: Self, owner: Owner) -> Self {
        Self { owner, from: self.from, to: next.to, slack: self.slack.saturating_add(next.slack) }
    }
}

struct Accountant<'a, 'b> {
    drafts: Drafts<'a, 'b>,
    positions: FxHashMap<DraftId, usize>,
    deductions: Vec<Deduction>,
}

impl Account {
    /// The account of a proof, unless it is too long.
    pub(super) fn of(setting: &mut Setting) -> Option<Self> {
        let (mut drafts, ending) = Drafts::of(setting)?;
        drafts.merge_chains();
        let placed = drafts.arrange(ending);
        let positions: FxHashMap<_, _> =
            placed.iter().enumerate().map(|(position, placed)| (placed.draft, position)).collect();
        let blank = |&Placed { draft, depth, like }| {
            let (cites, given, laid_down, assumes, states, premises, rules, boxes, totals, instances, routine) =
                Default::default();
            let (kind, like, major) = (drafts.all[draft].kind, like.map(|model| positions[&model]), None);
            Deduction {
                kind,
                depth,
                cites,
                given,
                laid_down,
                assumes,
                states,
                premises,
                rules,
                boxes,
                is_backward: false,
                major,
                totals,
                instances,
                routine,
                like,
            }
        };
        let deductions = placed.iter().map(blank).collect();
        let mut accountant = Accountant { drafts, positions, deductions };
        let is_told: Vec<bool> = placed.iter().rev().map(|placed| accountant.settle(placed.draft)).collect();

        let Accountant { drafts, deductions, .. } = accountant;
        let (mut numbers, mut told) = (Vec::new(), Vec::new());
        for (mut deduction, &is_told) in deductions.into_iter().zip(is_told.iter().rev()) {
            numbers.push(told.len());
            deduction.cites = deduction.cites.iter().map(|&cited| numbers[cited]).collect();
            deduction.like = deduction.like.map(|model| numbers[model]);
            told.extend(is_told.then_some(deduction));
        }
        Some(Self { deductions: told, premises: drafts.premises })
    }

    /// A deduction and those before it that are not in a case or lemma that has been closed, the earliest first.
    pub(super) fn history(&self, position: usize) -> Vec<usize> {
        let (mut steps, mut depth) = (vec![position], self.deductions[position].depth);
        for (earlier, deduction) in self.deductions[..position].iter().enumerate().rev() {
            // A case starts one level out.
            if deduction.depth + usize::from(deduction.kind == Move::Suppose) <= depth {
                steps.push(earlier);
            }
            depth = depth.min(deduction.depth);
        }
        steps.reverse();
        steps
    }

    /// The clauses of the rule instances that a deduction uses.
    pub fn clauses(&self, deduction: &Deduction) -> Vec<&[Literal]> {
        deduction.premises.iter().map(|&premise| &self.premises[premise].clause[..]).collect()
    }

    /// The steps of the proof that a deduction uses.
    pub(super) fn steps<'a>(&'a self, deduction: &'a Deduction) -> impl Iterator<Item = &'a Step> {
        deduction.premises.iter().map(|&premise| &self.premises[premise].step)
    }
}

impl Accountant<'_, '_> {
    /// Fills in a deduction after all later ones, and says whether it has anything to tell.
    fn settle(&mut self, draft: DraftId) -> bool {
        let (position, kind) = (self.positions[&draft], self.drafts.all[draft].kind);
        let can_be_idle = matches!(kind, Move::Derive | Move::Chain | Move::Special(_) | Move::Folded | Move::ByCases);
        if can_be_idle && self.deductions[position].states.is_empty() {
            return false;
        }
        let support = self.drafts.support_of(draft);
        self.describe(draft, &support);
        for &fact in &support.outside.known {
            self.take(position, self.drafts.facts[fact].literal, self.drafts.facts[fact].owner);
        }
        for (_, terms) in &support.outside.sums {
            self.add_up(draft, terms);
        }
        let all = &self.drafts.all;
        let lemmas = all[draft]
            .uses
            .iter()
            .filter(|&&used| matches!(all[used].kind, Move::Lemma(_)) && matches!(kind, Move::Special(_)));
        let case =
            all[draft].refutation.filter(|_| kind == Move::Otherwise).map(|ending| [all[ending].opening, ending]);
        let cited = lemmas.copied().chain(case.into_iter().flatten()).map(|cited| self.positions[&cited]);
        self.deductions[position].cites.extend(cited);
        true
    }

    fn describe(&mut self, draft: DraftId, support: &Support) {
        let (drafts, deduction) = (&self.drafts, &mut self.deductions[self.positions[&draft]]);
        deduction.rules = drafts.rules_of(support);
        for fact in support.inside.iter().map(|&fact| &drafts.facts[fact]) {
            let parent = fact.parent.map(|parent| &drafts.facts[parent]);
            if let Some(premise) = fact.premise {
                deduction.premises.push(premise);
                let known = fact.grounds.known.iter().map(|&known| drafts.facts[known].literal);
                deduction
                    .routine
                    .push((fact.literal, known.chain(fact.grounds.sums.iter().map(|(sum, _)| *sum)).collect()));
                let is_given = |owner| matches!(owner, Owner::Draft(owner) if owner != draft);
                deduction.major =
                    deduction.major.or(parent.filter(|parent| is_given(parent.owner)).map(|parent| parent.literal));
                if let Step::Meaning { formula, part: 0, .. } = drafts.premises[premise].step
                    && let Node::Implies([condition, _]) = *drafts.setting.facts().node(formula)
                {
                    let denied = about(drafts.setting.facts(), &drafts.premises[premise].clause, condition);
                    deduction.is_backward |=
                        denied == Some(!fact.literal) && parent.is_some() && deduction.kind == Move::Derive;
                }
                if let Step::Box { formula, cell } = &drafts.premises[premise].step {
                    deduction.boxes.push((*formula, *cell));
                    let is_a_rule = parent.is_some_and(|parent| matches!(parent.owner, Owner::Rule(_)))
                        && drafts.setting.facts().shape(*formula).uses == [false; 2];
                    deduction.instances.extend(is_a_rule.then_some(fact.literal));
                }
            } else if matches!(deduction.kind, Move::Deny | Move::Suppose | Move::Otherwise) {
                deduction.assumes.push(fact.literal);
            }
        }
    }

    /// Notes that the deduction at this position takes a fact from its owner.
    fn take(&mut self, position: usize, literal: Literal, owner: Owner) {
        let add = |list: &mut Vec<Literal>| list.extend((!list.contains(&literal)).then_some(literal));
        match owner {
            _ if literal == Literal::TRUE || self.drafts.setting.facts().is_about_an_end(literal) => {}
            Owner::Draft(owner) if self.positions[&owner] != position => {
                add(&mut self.deductions[self.positions[&owner]].states);
                add(&mut self.deductions[position].given);
                self.deductions[position].cites.insert(self.positions[&owner]);
            }
            Owner::Rule(_) => add(&mut self.deductions[position].laid_down),
            _ => {}
        }
    }

    fn literal(&mut self, Term { from, to, slack, .. }: Term) -> Literal {
        self.drafts.setting.checked.calculus.facts.before(Point(from, 0), Point(to, slack))
    }

    /// Lets a draft take the terms of a sum, each run of them as one inequality.
    fn add_up(&mut self, draft: DraftId, facts: &[FactId]) {
        let mut terms: Vec<Term> = Vec::new();
        for fact in facts.iter().map(|&fact| &self.drafts.facts[fact]) {
            let Some([low, high]) = self.drafts.setting.facts().inequality(fact.literal) else { continue };
            let term = Term { owner: fact.owner, from: low.0, to: high.0, slack: high.1 - low.1 };
            match terms.last_mut() {
                Some(last) if last.owner == term.owner && matches!(term.owner, Owner::Draft(_)) => {
                    *last = last.then(term, term.owner)
                }
                _ => terms.push(term),
            }
        }
        if terms.len() >= SHORTEST_RUNNING_TOTAL {
            while self.carry_over(draft, &mut terms) {}
        }
        let position = self.positions[&draft];
        for stretch in terms.split(|term| term.owner == Owner::Draft(draft)) {
            if let Some(total) = stretch.iter().copied().reduce(|sum, term| sum.then(term, term.owner)) {
                let total = self.literal(total);
                self.deductions[position].totals.push(total);
            }
        }
        for term in terms {
            let literal = self.literal(term);
            self.take(position, literal, term.owner);
        }
    }

    /// Lets the earliest draft that goes on from the new point of a neighbouring term add that term to its own.
    fn carry_over(&mut self, user: DraftId, terms: &mut Vec<Term>) -> bool {
        let builds_on = |later: Term, earlier: Term, joint: NameId| match (later.owner, earlier.owner) {
            (Owner::Draft(later), Owner::Draft(earlier)) if later != user && self.drafts.introduces(earlier, joint) => {
                let draft = &self.drafts.all[later];
                (matches!(draft.kind, Move::Derive | Move::Chain) && draft.uses.contains(&earlier))
                    .then(|| self.positions[&later])
            }
            _ => None,
        };
        let pairs = (1..terms.len()).flat_map(|right| [[right, right - 1], [right - 1, right]]);
        let best = pairs
            .filter_map(|[later, earlier]| {
                Some((builds_on(terms[later], terms[earlier], terms[later.min(earlier)].to)?, later, earlier))
            })
            .min();
        let Some((position, later, earlier)) = best else { return false };
        let (literal, left) = (self.literal(terms[earlier]), later.min(earlier));
        self.take(position, literal, terms[earlier].owner);
        terms[left] = terms[left].then(terms[left + 1], terms[later].owner);
        terms.remove(left + 1);
        true
    }
}
