//! Puts the models of parts together.
//!
//! Each part is first solved freely. The *leader*, at first the part with the longest anchor, then sets the anchor for
//! all, and a part whose model does not fit it is solved again with that anchor. If it has no such model, it becomes
//! the leader, or if it has been that before, the two become one part. So do parts whose models break a rule that joins
//! them. When all is well the models are laid over each other, and the evaluator confirms the result.

use std::rc::Rc;

use super::Schedule;
use super::subproblem::{Purpose, Subproblem, SubproblemId};
use super::table::Regime;
use crate::decide::engines::engine::Hint;
use crate::decide::parts::{Anchoring, Selection};
use crate::limits::Exhausted;
use crate::model::{Model, holds};
use crate::syntax::Formula;

/// A part, and what is known of its models.
struct Component {
    selection: Rc<Selection>,
    formula: Rc<Formula>,
    price: u64,
    /// The one that was found freely, and then those found for an anchor.
    models: Vec<Model>,
    /// Its latest search.
    search: SubproblemId,
    has_led: bool,
}

/// The parts of a subproblem.
#[derive(Default)]
pub struct Assembly {
    /// By their latest search, ascending.
    components: Vec<Component>,
    joins: Vec<usize>,
    /// The searches that are running.
    pending: usize,
    /// The anchoring that is being tried, and the conjuncts of its leader.
    target: Option<(Anchoring, Rc<Selection>)>,
}

impl Schedule<'_> {
    /// Starts a search for each part, at its price.
    pub(super) fn start_assembly(
        &mut self,
        id: SubproblemId,
        parts: Vec<(u64, Rc<Selection>)>,
        joins: Vec<usize>,
    ) -> Result<(), Exhausted> {
        let mut assembly = Assembly { joins, ..Assembly::default() };
        parts.into_iter().try_for_each(|(price, selection)| self.add_component(id, &mut assembly, selection, price))?;
        self.resume(id, assembly)
    }

    fn add_component(
        &mut self,
        id: SubproblemId,
        assembly: &mut Assembly,
        selection: Rc<Selection>,
        price: u64,
    ) -> Result<(), Exhausted> {
        let search = self.start_search(id, &selection, None, price)?;
        let formula = Rc::clone(&self.subproblems[search].formula);
        assembly.components.push(Component { selection, formula, price, models: Vec::new(), search, has_led: false });
        assembly.pending += 1;
        Ok(())
    }

    fn start_search(
        &mut self,
        parent: SubproblemId,
        selection: &Rc<Selection>,
        anchoring: Option<Anchoring>,
        price: u64,
    ) -> Result<SubproblemId, Exhausted> {
        let (formula, purpose) = match anchoring {
            Some(anchoring) => {
                (selection.formula_with(|builder| anchoring.formula(self.plan.domain, builder)), Purpose::Anchor)
            }
            None => (selection.formula(), Purpose::Decide),
        };
        self.budget.charge(2 * formula.node_count() as u64)?;
        let mut subproblem = Subproblem::new(formula, Some(Rc::clone(selection)), purpose, Regime::Proving);
        (subproblem.parent, subproblem.price) = (Some(parent), price);
        if self.subproblems[parent].regime != Regime::Proving {
            subproblem.normalise(&self.plan, self.budget)?;
        }
        Ok(self.add(subproblem))
    }

    /// Waits for the searches, unless one is refuted already.
    fn resume(&mut self, id: SubproblemId, mut assembly: Assembly) -> Result<(), Exhausted> {
        assembly.components.sort_by_key(|component| component.search);
        // Only cycles need agree on a period, and a part without a rule has none.
        let has_rule = |component: &&Component| component.selection.iter().any(|(_, conjunct)| conjunct.is_universal);
        if assembly.components.iter().filter(has_rule).count() > 1 {
            assembly
                .components
                .iter()
                .for_each(|component| self.subproblems[component.search].spread(Hint::RoundPeriod));
        }
        let is_false =
            |&search: &SubproblemId| self.subproblems[search].problem.as_ref().is_some_and(|own| own.is_false());
        let refuted = assembly.components.iter().map(|component| component.search).find(is_false);
        self.subproblems[id].assembly = Some(assembly);
        refuted.map_or(Ok(()), |search| self.settle_if_false(search))
    }

    /// The parent of a search, its assembly, and the search's position there.
    fn take_assembly(&mut self, search: SubproblemId) -> Option<(SubproblemId, Assembly, usize)> {
        let id = self.subproblems[search].parent?;
        let slot = &mut self.subproblems[id].assembly;
        let position = slot.as_ref()?.components.binary_search_by_key(&search, |component| component.search).ok()?;
        Some((id, slot.take()?, position))
    }

    /// A part has a model.
    pub(super) fn part_solved(&mut self, search: SubproblemId, model: Model) -> Result<(), Exhausted> {
        let Some((id, mut assembly, position)) = self.take_assembly(search) else { return Ok(()) };
        assembly.components[position].models.push(model);
        assembly.pending -= 1;
        if assembly.pending > 0 {
            self.subproblems[id].assembly = Some(assembly);
            return Ok(());
        }
        self.assemble(id, assembly)
    }

    /// A part has no model with the leader's anchor.
    pub(super) fn anchor_fails(&mut self, search: SubproblemId) -> Result<(), Exhausted> {
        let Some((id, mut assembly, position)) = self.take_assembly(search) else { return Ok(()) };
        assembly.components.iter().for_each(|component| self.close(component.search));
        assembly.pending = 0;
        let component = &mut assembly.components[position];
        let own = (Anchoring::of(&component.models[0]), Rc::clone(&component.selection));
        let leader = assembly.target.replace(own).map(|(_, leader)| leader);
        if !std::mem::replace(&mut component.has_led, true) {
            return self.assemble(id, assembly);
        }
        let is_leader =
            |component: &Component| leader.as_ref().is_some_and(|own| Rc::ptr_eq(own, &component.selection));
        let both = assembly.components.iter().position(is_leader).into_iter().chain([position]).collect();
        self.merge(id, assembly, both, None)
    }

    /// Every part has a model. If the assembly is not put back, it has failed, and the subproblem's own engines remain.
    fn assemble(&mut self, id: SubproblemId, mut assembly: Assembly) -> Result<(), Exhausted> {
        let meter = &self.budget.meter;
        let target = assembly.target.get_or_insert_with(|| first_target(&assembly.components)).0;
        let mut models = Vec::new();
        for component in &mut assembly.components {
            let mut fitted = component.models.iter().rev().map(|model| target.fit(&component.formula, model, meter));
            match fitted.find_map(Result::transpose).transpose()? {
                Some(model) => models.push(model),
                None => {
                    component.search = self.start_search(id, &component.selection, Some(target), component.price)?;
                    assembly.pending += 1;
                }
            }
        }
        if assembly.pending > 0 {
            return self.resume(id, assembly);
        }
        for &join in &assembly.joins {
            let rule = assembly.components[0].selection.with(vec![join]).formula();
            let reads =
                |component: &Component| component.formula.letters().iter().any(|own| rule.letters().contains(own));
            let joined: Vec<usize> = (0..models.len()).filter(|&index| reads(&assembly.components[index])).collect();
            meter.charge(models.len() as u64)?;
            // A model without the rule's letters stands for the order and the anchor.
            let layers = joined.iter().chain(joined.is_empty().then_some(&0)).map(|&index| models[index].clone());
            let Ok(together) = Model::layered(layers.collect()) else { return Ok(()) };
            match holds(&rule, &together, meter) {
                Ok(true) => {}
                Ok(false) | Err(Exhausted::Memory) => return self.merge(id, assembly, joined, Some(join)),
                Err(limit) => return Err(limit),
            }
        }
        let Ok(layered) = Model::layered(models) else { return Ok(()) };
        let flat = layered.flattened(|_| true).map(|flat| flat.into_owned());
        for model in flat.into_iter().chain([layered]) {
            meter.charge(4 * model.size() as u64)?;
            match holds(&self.subproblems[id].formula, &model, meter) {
                Ok(true) => return self.solved(id, model),
                Ok(false) => break,
                Err(Exhausted::Memory) => {}
                Err(limit) => return Err(limit),
            }
        }
        Ok(())
    }

    /// Makes one part of those at these positions, with the rule that joins them.
    fn merge(
        &mut self,
        id: SubproblemId,
        mut assembly: Assembly,
        mut merged: Vec<usize>,
        join: Option<usize>,
    ) -> Result<(), Exhausted> {
        merged.sort_unstable();
        merged.dedup();
        if merged.len() == assembly.components.len() || merged.len() + usize::from(join.is_some()) < 2 {
            return Ok(());
        }
        let merged: Vec<Component> = merged.into_iter().rev().map(|index| assembly.components.remove(index)).collect();
        let positions = merged.iter().flat_map(|component| component.selection.positions.iter().copied()).chain(join);
        let selection = merged[0].selection.with(positions.collect());
        assembly.joins.retain(|&other| Some(other) != join);
        assembly.target = None;
        self.add_component(id, &mut assembly, selection, merged[0].price)?;
        // It would only fall into the same parts again.
        let search = self.subproblems.len() - 1;
        let splits = |kind| matches!(kind, super::EngineKind::Parts | super::EngineKind::JoinedParts);
        self.subproblems[search].seats.retain(|seat| !splits(seat.kind));
        self.enqueue(search);
        self.resume(id, assembly)
    }
}

/// The longest and latest anchor, in the longest finite order, and the part that has it.
fn first_target(components: &[Component]) -> (Anchoring, Rc<Selection>) {
    let anchoring = |component: &Component| Anchoring::of(&component.models[0]);
    let rank = |component: &&Component| (anchoring(component).anchor.length(), anchoring(component).anchor.x);
    let leader = components.iter().max_by_key(rank).expect("an assembly has parts");
    let last = components.iter().filter_map(|component| anchoring(component).last).max();
    (Anchoring { last, ..anchoring(leader) }, Rc::clone(&leader.selection))
}
