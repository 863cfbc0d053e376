//! Cuts an argument into the steps that a reader is shown, and finds what each uses and yields.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::argument::{Branch, Ending, Grounds, Inference, Known, Reason, argue};
use super::board::{Line, Need};
use super::draft::{Draft, Move, Routine, history};
use super::need::need;
use super::premises::{Premise, instances, premise};
use super::scene::scene;
use super::sentences::word;
use super::voice::Voice;
use crate::proof::{Checked, Literal, Step, StepId};

/// Beyond these, nobody would read the steps.
const MOST_INSTANCES: usize = 2_500;
const MOST_NAMES: usize = 100;
const MOST_STEPS: usize = 160;
const MOST_LEMMAS: usize = 4;

/// What is known on the way to the present step.
#[derive(Clone, Default)]
struct Path<'a> {
    /// Each literal, and the step that found it.
    found: FxHashMap<Known, (Literal, usize)>,
    /// A connective that is only put together from its operands is no finding. It goes to the step that uses it.
    assembled: FxHashMap<Known, (Literal, Grounds, &'a Step)>,
}

impl<'a> Path<'a> {
    fn literal(&self, known: Known) -> Literal {
        self.assembled.get(&known).map_or_else(|| self.found[&known].0, |entry| entry.0)
    }

    fn literals(&self, grounds: &Grounds) -> Vec<Literal> {
        grounds.known.iter().map(|&known| self.literal(known)).chain(grounds.sums.iter().map(|sum| sum.0)).collect()
    }

    /// The grounds with each assembled literal replaced by its own, and the routine that puts those together.
    fn opened(&self, grounds: &Grounds) -> (Grounds, Vec<Routine<'a>>) {
        let (mut plain, mut routine) = (Grounds { known: Vec::new(), sums: grounds.sums.clone() }, Vec::new());
        let mut open: BTreeSet<Known> = grounds.known.iter().copied().collect();
        while let Some(known) = open.pop_last() {
            if let Some((literal, grounds, step)) = self.assembled.get(&known) {
                open.extend(&grounds.known);
                plain.sums.extend_from_slice(&grounds.sums);
                routine.push((*literal, self.literals(grounds), Some(*step)));
            } else {
                plain.known.push(known);
            }
        }
        plain.known.reverse();
        routine.reverse();
        (plain, routine)
    }
}

struct Narrator<'a> {
    checked: &'a Checked<'a>,
    drafts: Vec<Draft<'a>>,
    /// The step that states each lemma.
    lemmas: FxHashMap<StepId, usize>,
}

/// The steps, unless they are too many.
pub fn narrate<'a>(checked: &'a Checked<'a>, voice: &mut Voice<'a>) -> Option<Vec<Line>> {
    if checked.calculus.names().len() > MOST_NAMES {
        return None;
    }
    let mut narrator = Narrator { checked, drafts: Vec::new(), lemmas: FxHashMap::default() };
    narrator.section(checked.clauses.len() as StepId - 1, None)?;
    let drafts = narrator.drafts;
    (drafts.len() <= MOST_STEPS).then_some(())?;
    let mut lines = Vec::new();
    for (position, draft) in drafts.iter().enumerate() {
        let mut line = word(checked, voice, &drafts, position);
        // It is said once in each line of argument.
        let is_new = |need: &Need| {
            history(&drafts, position)
                .iter()
                .all(|&step| lines.get(step).is_none_or(|earlier: &Line| earlier.needs != Some(*need)))
        };
        line.needs = need(checked, &drafts, position).filter(is_new);
        line.scene = scene(checked, voice, &drafts, position);
        line.uses = draft.uses.iter().map(|&step| step + 1).collect();
        line.uses.sort_unstable();
        line.uses.dedup();
        lines.push(line);
    }
    Some(lines)
}

/// The lemma that an instance rests on, perhaps through a jump.
fn lemma_of(checked: &Checked, mut step: StepId) -> StepId {
    while let Step::Instance { lemma, .. } | Step::Jump { lemma, .. } = checked.proof.steps[step as usize] {
        step = lemma;
    }
    step
}

impl<'a> Narrator<'a> {
    /// Tells how the clause of `last` follows. The lemmas that it needs come after its first step.
    fn section(&mut self, last: StepId, parent: Option<usize>) -> Option<()> {
        let (checked, ids) = (self.checked, instances(self.checked, last));
        (ids.len() <= MOST_INSTANCES).then_some(())?;
        let premises: Vec<Premise> = ids.into_iter().map(|id| premise(checked, id)).collect();
        let supposed: Vec<Literal> = checked.clauses[last as usize].iter().map(|&literal| !literal).collect();
        let branch = argue(&checked.calculus.facts, checked.calculus.names(), &premises, &supposed)?;
        let depth = parent.map_or(0, |parent| self.drafts[parent].depth + 1);
        let opening = if parent.is_some() { Move::Deny } else { Move::Begin };
        let first = self.push(opening, depth, None);
        self.branch(&premises, &branch, Path::default(), first, depth)
    }

    fn push(&mut self, kind: Move<'a>, depth: usize, previous: Option<usize>) -> usize {
        self.drafts.push(Draft::new(kind, depth, previous));
        self.drafts.len() - 1
    }

    fn lemma(&mut self, lemma: StepId, depth: usize) -> Option<usize> {
        if !self.lemmas.contains_key(&lemma) {
            let is_derived = matches!(self.checked.proof.steps[lemma as usize], Step::Resolution { .. });
            (is_derived && self.lemmas.len() < MOST_LEMMAS).then_some(())?;
            let statement = self.push(Move::Lemma(lemma), depth, None);
            self.lemmas.insert(lemma, statement);
            self.section(lemma, Some(statement))?;
        }
        Some(self.lemmas[&lemma])
    }

    /// Notes that a step uses these grounds, which makes them something that the earlier steps must state.
    fn rely(&mut self, path: &Path<'a>, step: usize, grounds: &Grounds) {
        let (facts, (grounds, routine)) = (&self.checked.calculus.facts, path.opened(grounds));
        for known in grounds.all() {
            let (literal, owner) = path.found[&known];
            if owner != step && !facts.is_about_an_end(literal) {
                self.drafts[owner].yields.push(literal);
                // A rule that holds everywhere is cited as itself.
                let is_rule = matches!(self.drafts[owner].kind, Move::Begin | Move::Deny)
                    && facts.claim(literal).is_some_and(|(claim, _)| facts.shape(claim.0).uses == [false; 2]);
                self.drafts[step].uses.extend((!is_rule).then_some(owner));
            }
        }
        let outside = |known: &Known| path.found[known].1 != step;
        let sums = grounds.sums.iter().filter(|sum| sum.1.iter().all(outside)).map(|sum| sum.0);
        let given = grounds.known.iter().filter(|known| outside(known)).map(|known| path.found[known].0).chain(sums);
        self.drafts[step].given.extend(given);
        self.drafts[step].routine.extend(routine);
    }

    /// `opening` is the step that states what the branch supposes.
    fn branch(
        &mut self,
        premises: &[Premise<'a>],
        branch: &Branch,
        mut path: Path<'a>,
        opening: usize,
        depth: usize,
    ) -> Option<()> {
        let mut latest = opening;
        for Inference { position, literal, reason, grounds } in &branch.inferences {
            let is_last = matches!(branch.ending, Ending::Contradiction(_))
                && branch.inferences.last().is_some_and(|last| last.position == *position);
            if let Reason::Premise(index) = *reason
                && premises[index].is_routine
                && premises[index].trigger == Some(!*literal)
                && !is_last
            {
                path.assembled.insert(*position, (*literal, grounds.clone(), premises[index].step));
                continue;
            }
            let newest = path.opened(grounds).0.all().map(|known| path.found[&known].1).max();
            let step = match *reason {
                Reason::Supposed => opening,
                Reason::Premise(index) if !premises[index].is_routine => {
                    let (premise, before) = (&premises[index], latest);
                    let earlier = std::iter::successors(Some(latest), |&step| self.drafts[step].previous);
                    let mut earlier = earlier.take_while(|&step| Some(step) >= newest);
                    let is_premise = matches!(*premise.step, Step::Witness { formula, .. } if formula == self.checked.calculus.premise);
                    match earlier.find(|&step| self.drafts[step].continues(premise.step) || is_premise && step == 0) {
                        Some(step) => step,
                        None => {
                            let lemma = lemma_of(self.checked, premise.id);
                            let lemma = if lemma == premise.id { None } else { Some(self.lemma(lemma, depth)?) };
                            let is_backward = premise.trigger == Some(!*literal);
                            latest = self.push(
                                Move::Rule { id: premise.id, step: premise.step, is_backward },
                                depth,
                                Some(before),
                            );
                            self.drafts[latest].uses.extend(lemma);
                            latest
                        }
                    }
                }
                _ => newest.unwrap_or(0),
            };
            path.found.insert(*position, (*literal, step));
            self.rely(&path, step, grounds);
            let draft = &mut self.drafts[step];
            draft.found.push(*literal);
            let used = path.literals(grounds);
            match *reason {
                Reason::Supposed => draft.supposed.push(*literal),
                Reason::Premise(index) if !premises[index].is_routine => draft.concludes.push(*literal),
                Reason::Premise(index) => draft.routine.push((*literal, used, Some(premises[index].step))),
                Reason::Routine => draft.routine.push((*literal, used, None)),
            }
        }
        if self.drafts.len() > MOST_STEPS {
            return None;
        }
        match &branch.ending {
            Ending::Contradiction(grounds) => {
                let last = branch.inferences.last()?;
                let (literal, owner) = path.found[&last.position];
                let rule = if let Reason::Premise(index) = last.reason { Some(premises[index].step) } else { None };
                // What is only put together, or only carried to the same cell, is the objection and no finding.
                let is_assembled = matches!(last.reason, Reason::Premise(index) if premises[index].is_routine && premises[index].trigger == Some(!literal));
                let found: Vec<_> = path.opened(grounds).0.all().map(|known| path.found[&known]).collect();
                let is_plain = !matches!(rule, Some(Step::SameCell { .. } | Step::Packing { .. }))
                    && !self.checked.calculus.facts.is_about_an_end(literal);
                let is_within = is_plain
                    && found.iter().all(|entry| entry.1 == owner && !self.drafts[owner].supposed.contains(&entry.0));
                let end = self.push(
                    Move::Contradiction { literal: literal.is(!is_assembled), rule, is_within },
                    depth,
                    Some(latest),
                );
                self.drafts[end].found = found.into_iter().map(|entry| entry.0).collect();
                if is_within {
                    self.drafts[end].uses.push(owner);
                    return Some(());
                }
                if is_assembled || matches!(rule, Some(Step::SameCell { .. })) {
                    let routine = self.drafts[owner].routine.pop();
                    self.rely(&path, end, &last.grounds);
                    self.drafts[end].routine.extend(routine.filter(|_| is_assembled));
                } else if !self.checked.calculus.facts.is_about_an_end(literal) {
                    self.drafts[owner].yields.push(literal);
                    self.drafts[end].uses.push(owner);
                }
                self.rely(&path, end, grounds);
            }
            Ending::Routine(grounds) => {
                let end = self.push(Move::Exhausted, depth, Some(latest));
                self.rely(&path, end, grounds);
            }
            Ending::Cases(cases) => {
                // A second case that splits again reads better on the same level.
                let is_chain = matches!(cases[1].ending, Ending::Cases(_));
                let first = self.push(if is_chain { Move::Suppose } else { Move::Case }, depth, Some(latest));
                self.branch(premises, &cases[0], path.clone(), first, depth + 1)?;
                let second = self.push(if is_chain { Move::Otherwise } else { Move::Case }, depth, Some(latest));
                self.drafts[second].uses.extend(is_chain.then_some(first));
                self.branch(premises, &cases[1], path, second, depth + usize::from(!is_chain))?;
            }
        }
        Some(())
    }
}
