//! Which conjuncts are solved together.
//!
//! Conjuncts that share a letter belong to one part. Read in the order of the text,
//!
//! ```text
//! a; [G](a -> <r 7><r>a);   b; [G](b -> <r 9><r>b);   [G](a -> <r><r>b)
//! ```
//!
//! has two parts until its last rule, and each asks for letters by itself. Such a rule is a *join*. It may be set aside,
//! in the hope that the models of the two parts obey it anyway.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::conjuncts::{Conjunct, Demand, Selection};
use crate::syntax::LetterId;

/// What holds a part together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ties {
    /// Any letter in common.
    All,
    /// The same, but for joins, and for letters that trigger nothing, such as an alarm that many parts may raise.
    Strong,
}

/// The parts of a selection, as positions of conjuncts.
pub struct Grouping {
    /// Each has the conjuncts without letters too. Rules that nothing triggers are in none.
    pub parts: Vec<Vec<usize>>,
    /// The conjuncts that were set aside.
    pub joins: Vec<usize>,
}

/// Disjoint sets of letters.
#[derive(Default)]
pub struct LetterClasses {
    parents: FxHashMap<LetterId, LetterId>,
}

impl LetterClasses {
    /// Puts these letters into one set, which keeps the representative of the first.
    pub fn unite(&mut self, letters: &[LetterId]) {
        for &letter in letters {
            let [kept, other] = [letters[0], letter].map(|letter| self.representative(letter));
            self.parents.extend((other != kept).then_some((other, kept)));
        }
    }

    /// The letter that stands for this one's set.
    pub fn representative(&mut self, mut letter: LetterId) -> LetterId {
        while let Some(&parent) = self.parents.get(&letter) {
            let grandparent = self.parents.get(&parent).copied().unwrap_or(parent);
            self.parents.insert(letter, grandparent);
            letter = grandparent;
        }
        letter
    }
}

impl Grouping {
    /// Conjuncts without a rule about all intervals are not worth a search each, and share one part.
    pub fn new(selection: &Selection, ties: Ties) -> Self {
        let outputs = if ties == Ties::Strong { outputs(selection) } else { FxHashSet::default() };
        let (mut classes, mut joins, mut members) = (LetterClasses::default(), Vec::new(), Vec::new());
        // The representatives of the sets in which some conjunct needs letters.
        let mut in_need = FxHashSet::default();
        let (mut everywhere, mut with_output) = (Vec::new(), FxHashMap::<LetterId, Vec<usize>>::default());
        for (position, conjunct) in selection.iter() {
            let binding = letters(conjunct).filter(|letter| !outputs.contains(letter));
            let mut sets: Vec<LetterId> = binding.map(|letter| classes.representative(letter)).collect();
            sets.sort_unstable();
            sets.dedup();
            let needy = sets.iter().filter(|&set| in_need.contains(set)).count();
            match (sets.first(), letters(conjunct).next()) {
                (_, None) => everywhere.push(position),
                (None, Some(output)) => with_output.entry(output).or_default().push(position),
                _ if ties == Ties::Strong && needy > 1 => joins.push(position),
                (Some(&first), _) => {
                    classes.unite(&sets);
                    in_need.extend((needy > 0 || conjunct.needs_letters()).then_some(first));
                    members.push((first, position));
                }
            }
        }

        let mut by_set: BTreeMap<LetterId, Vec<usize>> = BTreeMap::new();
        for (letter, position) in members {
            by_set.entry(classes.representative(letter)).or_default().push(position);
        }
        let all = &selection.conjuncts.all;
        let (needy, idle): (Vec<_>, Vec<_>) = by_set.into_iter().partition(|(set, _)| in_need.contains(set));
        // A join may set off rules that nothing else triggers.
        joins.extend(idle.into_iter().flat_map(|(_, rules)| rules).filter(|_| ties == Ties::Strong));
        let has_rule = |part: &Vec<usize>| part.iter().any(|&position| all[position].is_universal);
        let (mut parts, plain): (Vec<_>, Vec<_>) = needy.into_iter().map(|(_, part)| part).partition(has_rule);
        parts.extend((!plain.is_empty()).then(|| plain.concat()));
        for part in &mut parts {
            let raised: FxHashSet<LetterId> = part.iter().flat_map(|&position| letters(&all[position])).collect();
            part.extend(raised.iter().filter_map(|letter| with_output.get(letter)).flatten().chain(&everywhere));
            part.sort_unstable();
        }
        Self { parts, joins }
    }
}

fn letters(conjunct: &Conjunct) -> impl Iterator<Item = LetterId> {
    conjunct.letters.iter().map(|&(letter, _)| letter)
}

/// The letters that only rules ask for, and that no rule about other letters minds.
fn outputs(selection: &Selection) -> FxHashSet<LetterId> {
    let mut outputs: FxHashSet<LetterId> = selection.iter().flat_map(|(_, conjunct)| letters(conjunct)).collect();
    for (_, conjunct) in selection.iter() {
        for (letter, is_negated) in &conjunct.letters {
            if conjunct.demand != Demand::Rule || *is_negated && conjunct.letters.len() > 1 {
                outputs.remove(letter);
            }
        }
    }
    outputs
}
