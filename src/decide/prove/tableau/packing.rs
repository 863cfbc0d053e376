//! Counts where the solver would enumerate: finds points that keep their distance from each other, and a stretch that
//! is too short for them all.

use std::collections::BTreeMap;

use super::distances::Distances;
use super::state::State;
use crate::decide::prove::derivation::Derivation;
use crate::decide::prove::solver::Effort;
use crate::limits::Exhausted;
use crate::proof::{Literal, NameId, Point, Step, StepId};

const FEWEST_BLOCKS: usize = 3;
const MOST_PAIRS: usize = 4_000;

struct Packer<'a> {
    derivation: &'a mut Derivation,
    state: &'a mut State,
    /// What is taken for granted: the lemma holds where this does.
    context: &'a [Literal],
}

/// Adds a packing that contradicts the context, if it finds one.
pub fn pack(derivation: &mut Derivation, state: &mut State, context: &[Literal]) -> Result<bool, Exhausted> {
    let mut packer = Packer { derivation, state, context };
    if packer.refute(&[])?.is_some() {
        return Ok(false);
    }
    let known: Vec<Literal> = packer.state.ground.solver.trail().collect();
    let gaps = packer.gaps()?;
    for mut clique in cliques(&gaps) {
        // The point from which the others were asked for may keep apart from them too, but is not one of them.
        let parent = |&name: &NameId| packer.state.ancestry(Point(name, 0)).next().map(|origin| origin.0.0);
        let parents: Vec<NameId> = clique.iter().filter_map(parent).collect();
        if clique.len() > FEWEST_BLOCKS
            && parents.iter().filter(|&&parent| parent == clique[0]).count() == clique.len() - 1
        {
            clique.remove(0);
        }
        let length =
            |&name: &NameId| clique.iter().filter_map(|&other| gaps.get(&(name, other))).min().copied().unwrap_or(1);
        let blocks: Vec<(Point, i64)> = clique.iter().map(|name| (Point(*name, 0), length(name))).collect();
        let ancestors: Vec<Point> = packer.state.ancestry(blocks[blocks.len() - 1].0).map(|origin| origin.0).collect();
        for reference in ancestors.into_iter().take(3).chain(packer.state.points.first().copied()) {
            let distances = Distances::new(packer.derivation, &known, reference)?;
            if let Some((start, blocks)) = overloaded(&blocks, &distances) {
                return packer.add(reference.plus(start), blocks);
            }
        }
    }
    Ok(false)
}

impl Packer<'_> {
    /// Refutes some literals in the context, by propagation alone.
    fn refute(&mut self, literals: &[Literal]) -> Result<Option<StepId>, Exhausted> {
        let solver = &mut self.state.ground.solver;
        Ok(solver.solve(self.derivation, &[self.context, literals].concat(), Effort::Propagate)?.refutation())
    }

    /// Refutes that `to` lies at `from` or fewer than `gap` steps after it.
    fn keeps_gap(&mut self, from: Point, to: Point, gap: i64) -> Result<Option<StepId>, Exhausted> {
        let facts = &mut self.derivation.calculus.facts;
        let inside = [facts.before(from, to), facts.before(to, from.plus(gap - 1))];
        self.refute(&inside)
    }

    /// For pairs of names, the longest stretch from the first on in which the second cannot lie.
    fn gaps(&mut self) -> Result<BTreeMap<(NameId, NameId), i64>, Exhausted> {
        let mut candidates: Vec<(NameId, NameId, i64)> = Vec::new();
        for &(a, b, bound) in
            self.state.ground.solver.bounds.keys().filter(|key| key.0 > Point::LAST.0).take(MOST_PAIRS)
        {
            candidates.push(if bound >= 0 { (b, a, bound + 1) } else { (a, b, -bound) });
        }
        candidates.sort_unstable_by_key(|&(from, to, gap)| (from, to, -gap));
        let mut gaps = BTreeMap::new();
        for (from, to, gap) in candidates {
            if !gaps.contains_key(&(from, to)) && self.keeps_gap(Point(from, 0), Point(to, 0), gap)?.is_some() {
                gaps.insert((from, to), gap);
            }
        }
        Ok(gaps)
    }

    fn add(&mut self, origin: Point, blocks: Vec<(Point, i64)>) -> Result<bool, Exhausted> {
        let mut apart = Vec::new();
        for (position, &(a, a_length)) in blocks.iter().enumerate() {
            for &(b, b_length) in &blocks[..position] {
                for step in [self.keeps_gap(a, b, a_length)?, self.keeps_gap(b, a, b_length)?].into_iter().flatten() {
                    self.state.ground.solver.add(self.derivation, step);
                }
                let facts = &mut self.derivation.calculus.facts;
                let overlap = [!facts.before(a.plus(a_length), b), !facts.before(b.plus(b_length), a)];
                let Some(step) = self.refute(&overlap)? else { return Ok(false) };
                apart.push(step);
            }
        }
        let Some(step) = self.derivation.try_infer(Step::Packing { origin, blocks, apart }) else { return Ok(false) };
        self.state.ground.solver.add(self.derivation, step);
        self.refute(&[])?;
        Ok(true)
    }
}

/// Large sets of names that keep apart in pairs, found greedily, the largest first.
fn cliques(gaps: &BTreeMap<(NameId, NameId), i64>) -> Vec<Vec<NameId>> {
    let are_apart = |a: NameId, b: NameId| gaps.contains_key(&(a, b)) && gaps.contains_key(&(b, a));
    let mut degrees: BTreeMap<NameId, usize> = BTreeMap::new();
    gaps.keys().filter(|&&(a, b)| are_apart(a, b)).for_each(|&(a, _)| *degrees.entry(a).or_default() += 1);
    let mut names: Vec<NameId> = degrees.keys().copied().collect();
    names.sort_by_key(|name| std::cmp::Reverse(degrees[name]));
    let grown = |&seed: &NameId| {
        let mut clique = vec![seed];
        for &name in &names {
            clique.extend(clique.iter().all(|&member| are_apart(member, name)).then_some(name));
        }
        clique.sort_unstable();
        clique
    };
    let mut cliques: Vec<_> = names.iter().take(32).map(grown).filter(|clique| clique.len() >= FEWEST_BLOCKS).collect();
    cliques.sort_by(|a, b| b.len().cmp(&a.len()).then(a.cmp(b)));
    cliques.dedup();
    cliques
}

/// The start of a stretch, and blocks that must lie in it but are longer than it.
fn overloaded(blocks: &[(Point, i64)], distances: &Distances) -> Option<(i64, Vec<(Point, i64)>)> {
    let window = |&(point, length): &(Point, i64)| {
        distances.range(point).map(|[low, high]| (high + length, low, (point, length)))
    };
    let mut windows: Vec<_> = blocks.iter().filter_map(window).collect();
    windows.sort_unstable();
    windows.iter().find_map(|&(_, start, _)| {
        let (mut inside, mut total) = (Vec::new(), 0);
        let is_overloaded = windows.iter().filter(|window| window.1 >= start).any(|&(end, _, block)| {
            inside.push(block);
            total += i128::from(block.1);
            total > i128::from(end - start)
        });
        inside.sort_unstable();
        is_overloaded.then_some((start, inside))
    })
}
