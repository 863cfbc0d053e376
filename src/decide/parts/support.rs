//! What a refutation of one goal is likely to need.
//!
//! A system has a start, and rules that then run for ever. A search that follows that chain never reaches the property.
//! So it is also run without the other demands, as in the set-of-support strategy (Wos, Robinson and Carson, 1965), and
//! on the conjuncts within a few shared letters of the goal, as in SInE (Hoder and Voronkov, 2011). For
//!
//! ```text
//! beat; [G](beat -> <r 1..60><r>beat); [G]<r><r>pause |= [G](beat -> <r 0..60><r>beat)
//! ```
//!
//! the first set has only the conclusion and the rule, and the second has the start too.

use rustc_hash::{FxHashMap, FxHashSet};

use super::conjuncts::{Conjunct, Demand, Selection};
use crate::syntax::LetterId;

/// A set within a smaller radius is tried too if it has at most one in so many of the conjuncts of the next.
const SHRINKAGE: usize = 4;

/// The conclusion, if there is one, and then each start and each recurrence, the last in the text first.
pub fn goals(selection: &Selection) -> Vec<Vec<usize>> {
    let (conclusion, others): (Vec<_>, Vec<_>) = selection.iter().partition(|(_, conjunct)| conjunct.is_conclusion);
    let demands =
        others.into_iter().rev().filter(|(_, conjunct)| matches!(conjunct.demand, Demand::Start | Demand::Recurrence));
    let conclusion: Vec<usize> = conclusion.into_iter().map(|(position, _)| position).collect();
    (!conclusion.is_empty())
        .then_some(conclusion)
        .into_iter()
        .chain(demands.map(|(position, _)| vec![position]))
        .collect()
}

/// Smaller selections than this one that contain the goal, the smallest first.
pub fn sets_of_support(selection: &Selection, goal: &[usize]) -> Vec<Vec<usize>> {
    let is_rule = |conjunct: &Conjunct| matches!(conjunct.demand, Demand::Rule | Demand::Deadline);
    let is_rule_or_start = |conjunct: &Conjunct| conjunct.demand != Demand::Recurrence;
    let mut sets = Vec::new();
    for is_admitted in [&is_rule as &dyn Fn(&Conjunct) -> bool, &is_rule_or_start] {
        let (reached, sizes) = by_distance(selection, goal, is_admitted);
        let mut most = reached.len();
        // The rules about the goal's own letters are seldom enough.
        for (radius, &size) in sizes.iter().enumerate().rev() {
            if size <= most && (radius > 1 || size == reached.len()) {
                most = size / SHRINKAGE;
                sets.push(reached[..size].to_vec());
            }
        }
    }
    sets.iter_mut().for_each(|set| set.sort_unstable());
    sets.sort_by_key(Vec::len);
    sets.dedup();
    sets.retain(|set| set.len() < selection.positions.len());
    sets
}

/// The goal and the admitted conjuncts that shared letters lead to, nearest first, and how many lie within each radius.
fn by_distance(
    selection: &Selection,
    goal: &[usize],
    is_admitted: &dyn Fn(&Conjunct) -> bool,
) -> (Vec<usize>, Vec<usize>) {
    let (mut readers, mut reached) = (FxHashMap::<LetterId, Vec<usize>>::default(), Vec::new());
    for (position, conjunct) in selection.iter() {
        if conjunct.demand == Demand::Shape || goal.binary_search(&position).is_ok() {
            reached.push(position);
        } else if is_admitted(conjunct) {
            conjunct.letters.iter().for_each(|&(letter, _)| readers.entry(letter).or_default().push(position));
        }
    }
    let (mut sizes, mut seen, mut read) = (Vec::new(), FxHashSet::default(), 0);
    while read < reached.len() {
        sizes.push(reached.len());
        for index in std::mem::replace(&mut read, reached.len())..reached.len() {
            for (letter, _) in &selection.conjuncts.all[reached[index]].letters {
                reached.extend(readers.remove(letter).into_iter().flatten().filter(|&position| seen.insert(position)));
            }
        }
    }
    (reached, sizes)
}
