//! Lets a review of a plant look at one machine at a time.
//!
//! Once all rules are known to have a model, a check on one machine needs a model of that machine's rules only. If it
//! has the same anchor, the other machines can keep the letters that they have in the first model.

use crate::decide::{Anchoring, LetterClasses};
use crate::model::Model;
use crate::syntax::{Formula, FormulaId, LetterId, Node};

/// A rulebook with more nodes times subsystems than this, about 100 MB, is reviewed as a whole.
const MOST_NODES_COPIED: usize = 2_000_000;

/// Rules that share no letter with the others.
pub(super) struct Subsystem {
    /// Its rules, and those without letters, ascending.
    pub rules: Vec<usize>,
    /// Those, what its checks suppose, and what is fixed, with the ids that they have in the rulebook.
    pub formula: Formula,
    letters: Vec<String>,
}

/// The subsystems of a rulebook, if it has several.
#[derive(Default)]
pub(super) struct Subsystems {
    pub all: Vec<Subsystem>,
    /// For each rule that has letters, its subsystem.
    homes: Vec<Option<usize>>,
    /// That of a model of all rules.
    anchoring: Option<Anchoring>,
}

impl Subsystems {
    /// Each rule comes as its conjunct and what its checks suppose. A fixed statement ties letters together too.
    pub fn new(formula: &Formula, rules: &[Vec<FormulaId>], fixed: &[FormulaId], model: &Model) -> Self {
        let letters = |tops: &[FormulaId]| -> Vec<LetterId> {
            let letter = |id| if let Node::Letter(letter) = *formula.node(id) { Some(letter) } else { None };
            formula.below(tops).into_iter().filter_map(letter).collect()
        };
        let of_rules: Vec<Vec<LetterId>> = rules.iter().map(|tops| letters(tops)).collect();
        let mut classes = LetterClasses::default();
        of_rules.iter().for_each(|own| classes.unite(own));
        fixed.iter().for_each(|&statement| classes.unite(&letters(&[statement])));
        let of_rule: Vec<_> = of_rules.iter().map(|own| Some(classes.representative(*own.first()?))).collect();
        let mut representatives: Vec<LetterId> = of_rule.iter().flatten().copied().collect();
        representatives.sort_unstable();
        representatives.dedup();
        // Each has a copy of the rulebook's nodes.
        if representatives.len() < 2 || representatives.len() * formula.node_count() > MOST_NODES_COPIED {
            return Self::default();
        }
        let builder = formula.extend();
        let subsystem = |&own: &LetterId| {
            let members: Vec<usize> =
                (0..rules.len()).filter(|&rule| of_rule[rule].is_none_or(|class| class == own)).collect();
            let tops: Vec<FormulaId> = members.iter().flat_map(|&rule| &rules[rule]).chain(fixed).copied().collect();
            let names = letters(&tops).into_iter().map(|letter| formula.letters()[letter.index()].clone()).collect();
            let mut builder = builder.clone();
            let root = builder.all(tops);
            Subsystem { rules: members, formula: builder.finish(root), letters: names }
        };
        Self {
            all: representatives.iter().map(subsystem).collect(),
            homes: of_rule.iter().map(|&class| representatives.binary_search(&class?).ok()).collect(),
            anchoring: Some(Anchoring::of(model)),
        }
    }

    /// The subsystem of a rule.
    pub fn home(&self, rule: usize) -> Option<usize> {
        *self.homes.get(rule)?
    }

    /// A subsystem's letters in a model, with the anchor of the model of all rules.
    pub fn excerpt(&self, subsystem: usize, model: &Model) -> Option<Model> {
        let is_own = |name: &str| self.all[subsystem].letters.iter().any(|own| own == name);
        let mut own = model.flattened(is_own)?.into_owned();
        own.letters.retain(|name, _| is_own(name));
        own.regions.retain(|name, _| is_own(name));
        self.anchoring?.imposed_on(&own)
    }
}
