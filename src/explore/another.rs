//! One model after another, no two alike.
//!
//! A model's *signature* is the truth of each [feature](super::features) in it. A signature that has not been seen
//! either gives some feature a value that no model had, or leaves the tree of the known signatures at some fork. Each
//! such value and fork is a *target*: a conjunction that is added to the question. There are no more models once
//! every target is refuted.

use serde::{Deserialize, Serialize};

use super::effort::{Effort, Headway};
use super::features::{Feature, Rank, features};
use super::sites::{Signed, conjunction};
use crate::decide::{Answer, Options, Reason, decide};
use crate::model::{Domain, Evaluation, Model};
use crate::question::Question;
use crate::syntax::{Formula, FormulaId};

/// The most features that one sentence names.
const MOST_DIFFERENCES: usize = 2;

/// Finds the models of a question one by one, each unlike all before it.
///
/// Two models are alike if they agree on a finite list of features: which letters occur, how often, for how long and
/// in what order, which branches are taken, and how long each wait is. A shift or an unrolling changes none of them.
///
/// ```
/// use mpnl::{Domain, Explorer, Language, Next, Options, Question};
///
/// let question = Question::read("len in [2,6]", Language::Mpnl, false).expect("it has no errors");
/// let mut explorer = Explorer::new(&question, Domain::Finite);
/// let mut lengths = Vec::new();
/// while let Next::Model { model, .. } = explorer.next_model(&Options::default()) {
///     lengths.push(model.anchor().length());
/// }
/// // The least, the greatest, and one between.
/// assert_eq!(lengths, [2, 6, 4]);
/// assert_eq!(explorer.next_model(&Options::default()), Next::NoMore);
/// ```
#[derive(Clone, Debug)]
pub struct Explorer {
    /// The question's formula.
    plain: Formula,
    /// The question's formula, extended by the features.
    formula: Formula,
    asked: FormulaId,
    features: Vec<Feature>,
    domain: Domain,
    trail: Trail,
}

/// What came of the search for another model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Next {
    /// The evaluator confirmed this model, and that it is like no earlier one.
    Model {
        /// The model, or for a question of validity the countermodel.
        model: Model,
        /// A sentence on what is so in it and not in the one before, with formulas between backticks. The first model
        /// has none.
        difference: Option<String>,
    },
    /// Every model is like one that was given: the solver refuted all other cases.
    NoMore,
    /// A limit ran out. Another call goes on with what is still open.
    Unknown(Reason),
}

/// What an [`Explorer`] has learnt, in a form that another one for the same question can go on from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trail {
    signatures: Vec<Vec<bool>>,
    /// Sorted. For a target that was tried in vain: the round that it has reached, or `None` once it is refuted.
    setbacks: Vec<(Target, Option<u32>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum Target {
    /// A feature with its showcase. The feature alone is a target too, so this one need never be refuted.
    Showcase(usize),
    /// A feature with this value.
    Value(usize, bool),
    /// Like this model in the features that vary, up to this one, which is flipped. The features that vary only ever
    /// become more, so their count says which they were.
    Fork { model: usize, feature: usize, varying: usize },
}

impl Trail {
    fn round(&self, target: Target) -> Option<u32> {
        self.setbacks.binary_search_by_key(&target, |entry| entry.0).map_or(Some(0), |place| self.setbacks[place].1)
    }

    fn record(&mut self, target: Target, round: Option<u32>) {
        match self.setbacks.binary_search_by_key(&target, |entry| entry.0) {
            Ok(place) => self.setbacks[place].1 = round,
            Err(place) => self.setbacks.insert(place, (target, round)),
        }
    }

    fn has_seen(&self, feature: usize, value: bool) -> bool {
        self.signatures.iter().any(|signature| signature[feature] == value)
    }

    fn varies(&self, feature: usize) -> bool {
        self.has_seen(feature, false) && self.has_seen(feature, true)
    }

    fn is_refuted(&self, target: Target) -> bool {
        self.round(target).is_none()
            || matches!(target, Target::Showcase(feature) if self.round(Target::Value(feature, true)).is_none())
    }

    /// The missing branches of the tree of signatures, nearest to its root first.
    fn forks(&self, features: usize) -> Vec<Target> {
        let varying: Vec<_> = (0..features).filter(|&feature| self.varies(feature)).collect();
        let (mut forks, mut groups) = (Vec::new(), vec![(0..self.signatures.len()).collect::<Vec<_>>()]);
        for &feature in &varying {
            for group in std::mem::take(&mut groups) {
                let (with, without): (Vec<_>, Vec<_>) =
                    group.iter().partition(|&&model| self.signatures[model][feature]);
                if with.is_empty() || without.is_empty() {
                    forks.push(Target::Fork { model: group[0], feature, varying: varying.len() });
                }
                groups.extend([without, with].into_iter().filter(|part| !part.is_empty()));
            }
        }
        forks
    }
}

impl Explorer {
    /// An explorer that has given no model yet.
    pub fn new(question: &Question, domain: Domain) -> Self {
        let (formula, asked, features) = features(question);
        Self { plain: question.formula().clone(), formula, asked, features, domain, trail: Trail::default() }
    }

    /// Looks for one more model, within the limits of `options`. The first is the one that [`decide`] gives.
    pub fn next_model(&mut self, options: &Options) -> Next {
        self.next_with_progress(options, &mut |_| {})
    }

    fn first(&mut self, effort: &Effort) -> Next {
        let model = match decide(&self.plain, self.domain, &effort.options()) {
            Answer::Sat(model) => model,
            Answer::Unsat(_) => return Next::NoMore,
            Answer::Unknown(reason) => return Next::Unknown(reason),
        };
        self.note(&model, &effort.options()).map_or_else(Next::Unknown, |_| Next::Model { model, difference: None })
    }

    /// The targets that are not refuted, the most telling first.
    fn targets(&self) -> Vec<Target> {
        let mut ranked: Vec<(Rank, Target)> = Vec::new();
        for (index, feature) in self.features.iter().enumerate() {
            for value in [false, true].into_iter().filter(|&value| !self.trail.has_seen(index, value)) {
                let showcase = feature.showcase.as_ref().filter(|_| value);
                ranked.extend(showcase.map(|showcase| (showcase.rank, Target::Showcase(index))));
                ranked.push((feature.ranks[usize::from(value)], Target::Value(index, value)));
            }
        }
        ranked.sort_by_key(|entry| entry.0);
        let all = ranked.into_iter().map(|entry| entry.1).chain(self.trail.forks(self.features.len()));
        all.filter(|&target| !self.trail.is_refuted(target)).collect()
    }

    /// The question together with what a target demands.
    fn demand(&self, target: Target) -> Formula {
        let literal = |feature: usize, holds| Signed { id: self.features[feature].id, holds };
        let mut conjuncts = vec![Signed { id: self.asked, holds: true }];
        match target {
            Target::Showcase(feature) => {
                let showcase = self.features[feature].showcase.iter();
                conjuncts.push(literal(feature, true));
                conjuncts.extend(showcase.map(|showcase| Signed { id: showcase.id, holds: true }));
            }
            Target::Value(feature, value) => conjuncts.push(literal(feature, value)),
            Target::Fork { model, feature, .. } => {
                let (signature, kept) =
                    (&self.trail.signatures[model], (0..feature).filter(|&one| self.trail.varies(one)));
                conjuncts.extend(kept.map(|one| literal(one, signature[one])));
                conjuncts.push(literal(feature, !signature[feature]));
            }
        }
        conjunction(&self.formula, conjuncts)
    }

    /// What tells the last model, which was found for `target`, from the one before.
    fn difference(&self, target: Target) -> Option<String> {
        let [.., before, now] = &self.trail.signatures[..] else { return None };
        let words = |feature: usize| self.features[feature].words[usize::from(now[feature])].as_str();
        Some(match target {
            Target::Showcase(feature) => format!("Here {}.", self.features[feature].showcase.as_ref()?.words),
            Target::Value(feature, _) => format!("Here {}.", words(feature)),
            Target::Fork { .. } => {
                // What a model has is easier to see than what it lacks.
                let has_gained = (0..now.len()).any(|feature| now[feature] && !before[feature]);
                let changed =
                    (0..now.len()).filter(|&feature| now[feature] == has_gained && before[feature] != has_gained);
                format!(
                    "Unlike in the last model, {}.",
                    changed.take(MOST_DIFFERENCES).map(words).collect::<Vec<_>>().join(", and ")
                )
            }
        })
    }
}

#[doc(hidden)]
impl Explorer {
    /// Goes on from the trail of another explorer. One that does not fit this question is ignored.
    pub fn resumed(self, trail: Trail) -> Self {
        let fits = trail.signatures.iter().all(|signature| signature.len() == self.features.len());
        if fits { Self { trail, ..self } } else { self }
    }

    /// What it has learnt so far.
    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    /// The truth of each feature in a model, or `None` if the question's formula fails in it.
    pub fn signature(&self, model: &Model, options: &Options) -> Result<Option<Vec<bool>>, Reason> {
        let meter = Effort::new(self.domain, options.clone()).meter();
        let values = Evaluation::new(&self.formula, model, &meter)?.values(model.anchor);
        let signature = || self.features.iter().map(|feature| values[feature.id.index()]).collect();
        Ok(values[self.asked.index()].then(signature))
    }

    /// Counts a model as given, and says whether it answers the question and is like no earlier one.
    pub fn note(&mut self, model: &Model, options: &Options) -> Result<bool, Reason> {
        let signature = self.signature(model, options)?.filter(|signature| !self.trail.signatures.contains(signature));
        Ok(signature.map(|signature| self.trail.signatures.push(signature)).is_some())
    }

    /// Like [`next_model`](Self::next_model), and reports before each search how far it has come.
    pub fn next_with_progress(&mut self, options: &Options, on_progress: &mut dyn FnMut(Headway)) -> Next {
        let effort = Effort::new(self.domain, options.clone());
        if self.trail.signatures.is_empty() {
            return self.first(&effort);
        }
        let (mut open, mut shortfall) = (self.targets(), None);
        let total = open.len();
        while let Some((round, place)) = open.iter().zip(0..).map(|(&one, place)| (self.trail.round(one), place)).min()
        {
            let (target, round) = (open[place], round.unwrap_or(0));
            on_progress(Headway { done: total - open.len(), total });
            let demand = self.demand(target);
            let reason = match effort.attempt(&demand, round) {
                Answer::Sat(model) => {
                    let model = effort.pruned(&demand, model);
                    match self.note(&model, &effort.options()) {
                        Ok(true) => return Next::Model { model, difference: self.difference(target) },
                        Ok(false) => unreachable!("the evaluator confirmed the question and the target together"),
                        Err(reason) => Some(reason),
                    }
                }
                Answer::Unsat(_) => None,
                Answer::Unknown(reason) => Some(reason),
            };
            match reason {
                None => self.trail.record(target, None),
                Some(_) if effort.is_overdue() => return Next::Unknown(Reason::Time),
                Some(Reason::Time) => self.trail.record(target, Some(round + 1)),
                Some(reason) => {
                    open.remove(place);
                    shortfall = shortfall.or(Some(reason).filter(|_| !matches!(target, Target::Showcase(_))));
                }
            }
            open.retain(|&one| !self.trail.is_refuted(one));
        }
        shortfall.map_or(Next::NoMore, Next::Unknown)
    }
}
