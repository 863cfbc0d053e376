//! The turns that start further subproblems: for the parts, for a goal, and for a clash.

use std::rc::Rc;

use super::subproblem::{Purpose, Seat, Subproblem, SubproblemId};
use super::table::Regime;
use super::{EngineKind, SHORTEST_TURN, Schedule};
use crate::decide::clash::clash_within;
use crate::decide::parts::{Conjuncts, Grouping, Selection, Ties, goals, sets_of_support};
use crate::limits::Exhausted;

/// Once a formula has fallen into parts, it is needed only if their models do not fit together. Its own engines then get
/// one part's share, divided by this.
const PRICE_AFTER_SPLIT: u64 = 16;
/// A demand that is no conclusion is seldom the one at fault. All those together get one tableau's share, divided by this.
const PRICE_OF_GUESSED_GOALS: u64 = 4;
/// The work that may go into finding a clash: a later proof, for one that may otherwise not be found.
const WORK_FOR_CLASH: u64 = 8_000_000;

impl Schedule<'_> {
    /// Takes the turn of a seat that has no engine.
    pub(super) fn branch(&mut self, id: SubproblemId, seat: usize) -> Result<(), Exhausted> {
        let seat = self.subproblems[id].seats.remove(seat);
        let selection = self.selection(id)?;
        self.budget.charge(selection.iter().map(|(_, conjunct)| 4 * (1 + conjunct.letters.len() as u64)).sum())?;
        match seat.kind {
            EngineKind::Parts => self.split(id, &selection, Ties::All),
            EngineKind::JoinedParts => self.split(id, &selection, Ties::Strong),
            EngineKind::Goals => self.follow_goal(id, &selection, seat),
            _ => self.follow_clash(id, &selection),
        }
    }

    fn selection(&mut self, id: SubproblemId) -> Result<Rc<Selection>, Exhausted> {
        let subproblem = &self.subproblems[id];
        if let Some(known) = subproblem.selection.as_ref().or(self.whole.as_ref()) {
            return Ok(Rc::clone(known));
        }
        let conjuncts = Rc::new(Conjuncts::of(&subproblem.formula, &self.budget.meter)?);
        let positions = (0..conjuncts.all.len()).collect();
        Ok(Rc::clone(self.whole.insert(Rc::new(Selection { conjuncts, positions }))))
    }

    fn split(&mut self, id: SubproblemId, selection: &Selection, ties: Ties) -> Result<(), Exhausted> {
        let Grouping { parts, joins } = Grouping::new(selection, ties);
        let is_smaller = |part: &Vec<usize>| part.len() < selection.positions.len() && ties == Ties::All;
        // Each part would store the points that are asked for, and their overlay far more.
        if self.plan.fewest_points > 1 || parts.len() < 2 && !parts.first().is_some_and(is_smaller) {
            return Ok(());
        }
        let count = parts.len() as u64;
        let has_conclusion = |part: &Vec<usize>| part.iter().any(|&own| selection.conjuncts.all[own].is_conclusion);
        // The other parts together get the share of the one with the conclusion.
        let others = if parts.iter().any(has_conclusion) { count } else { 1 };
        let price = self.subproblems[id].price;
        let priced = |part: Vec<usize>| (price * if has_conclusion(&part) { 1 } else { others }, selection.with(part));
        self.start_assembly(id, parts.into_iter().map(priced).collect(), joins)?;

        let subproblem = &mut self.subproblems[id];
        if ties == Ties::All {
            // The parts split further, and follow their own goals.
            subproblem.seats.retain(|seat| !matches!(seat.kind, EngineKind::JoinedParts | EngineKind::Goals));
            subproblem.price *= PRICE_AFTER_SPLIT * count;
            for seat in &mut subproblem.seats {
                seat.pay(seat.share.wait.max(SHORTEST_TURN * seat.share.price), subproblem.price);
            }
        }
        Ok(())
    }

    /// Starts on the next goal, and comes back for the one after it.
    fn follow_goal(&mut self, id: SubproblemId, selection: &Selection, mut seat: Seat) -> Result<(), Exhausted> {
        let subproblem = &mut self.subproblems[id];
        let (waiting, count) = subproblem.goals.get_or_insert_with(|| {
            let all: Vec<_> = goals(selection).into_iter().rev().collect();
            let count = all.len() as u64;
            (all, count)
        });
        let Some(goal) = waiting.pop() else { return Ok(()) };
        let sets = sets_of_support(selection, &goal);
        let is_conclusion = selection.conjuncts.all[goal[0]].is_conclusion;
        let price =
            subproblem.price * if is_conclusion { 1 } else { PRICE_OF_GUESSED_GOALS * *count * sets.len() as u64 };
        // Each goal costs a pass over the conjuncts.
        seat.pay(seat.share.wait, subproblem.price);
        seat.pay(self.now / 2, 1);
        subproblem.seats.extend((!waiting.is_empty()).then_some(seat));
        sets.into_iter().try_for_each(|set| self.start_provers(id, selection.with(set), Purpose::Support, price))
    }

    fn follow_clash(&mut self, id: SubproblemId, selection: &Selection) -> Result<(), Exhausted> {
        // A part is not known to clash, unless it is the one that was refuted.
        if self.subproblems[id].parent.is_some_and(|parent| self.subproblems[parent].regime == Regime::Proving) {
            return Ok(());
        }
        let formula = selection.formula();
        let ids = &formula.node(formula.root()).children()[..selection.positions.len()];
        let deadline = self.plan.most_work.min(self.budget.work() + WORK_FOR_CLASH);
        let kept = clash_within(&formula, ids, self.plan.domain, self.budget, deadline).parts;
        if kept.is_empty() || kept.len() == ids.len() {
            return Ok(());
        }
        // It starts at no work, so it runs alone until it has caught up.
        self.now = 0;
        let clash = selection.with(kept.into_iter().map(|index| selection.positions[index]).collect());
        self.start_provers(id, clash, Purpose::Prove, 1)
    }

    fn start_provers(
        &mut self,
        parent: SubproblemId,
        selection: Rc<Selection>,
        purpose: Purpose,
        price: u64,
    ) -> Result<(), Exhausted> {
        let formula = selection.formula();
        self.budget.charge(2 * formula.node_count() as u64)?;
        let mut subproblem = Subproblem::new(formula, Some(selection), purpose, self.subproblems[parent].regime);
        (subproblem.parent, subproblem.price) = (Some(parent), price);
        self.add(subproblem);
        Ok(())
    }
}
