//! The walk as plain data, for a reader who steps through it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::configuration;
use super::log::Event;
use super::search::{Outcome, Walk};
use super::wording::Wording;
use crate::limits::Meter;
use crate::model::Domain;
use crate::syntax::Formula;

const MOST_WORK: u64 = 2_000_000;
const MOST_DEAD_ENDS: usize = 24;
const MOST_SUCCESSORS: usize = 64;

/// The first configurations of the walk, in the order found. The first of them is the empty start.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trace {
    /// In the order found.
    pub configurations: Vec<Configuration>,
    /// Whether the walk ended and all its configurations are here.
    pub complete: bool,
    /// What the walk has shown, as a sentence.
    pub conclusion: String,
}

/// A configuration in words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Configuration {
    /// The marks of its points.
    pub marks: Vec<Mark>,
    /// What some interval has yet to satisfy.
    pub goals: Vec<String>,
    /// The steps that leave it.
    pub successors: Vec<Successor>,
    /// Why the other ways to add a point fail.
    pub dead_ends: Vec<String>,
    /// What becomes of it, as a sentence.
    pub fate: String,
}

/// A mark in words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mark {
    /// Its place, its type and what it has pending.
    pub description: String,
    /// How many points have it.
    pub count: u32,
    /// Whether further points with it are no longer counted.
    pub is_many: bool,
}

/// A step in words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Successor {
    /// An index into [`Trace::configurations`].
    pub target: usize,
    /// The point that it adds.
    pub description: String,
}

/// Walks for a fixed amount of work, and describes the start and at most so many configurations in all.
pub fn trace(formula: &Formula, domain: Domain, most_configurations: usize) -> Trace {
    let mut walk = Walk::new(formula, domain);
    walk.log.events = Some(Vec::new());
    let outcome = walk.advance(&Meter::unlimited(), MOST_WORK).ok().flatten();

    let found = walk.graph.configurations.len();
    let shown = found.min(most_configurations.max(1));
    let mut events = vec![Vec::new(); shown];
    for (at, event) in walk.log.events.iter().flatten().filter(|(at, _)| *at < shown) {
        events[*at].push(event);
    }
    let narrator = Narrator { walk: &walk, wording: Wording::new(&walk.rules), on_cycle: walk.graph.on_cycle(), shown };
    let configurations = events.iter().enumerate().map(|(index, events)| narrator.describe(index, events)).collect();

    let mut conclusion = conclusion(outcome, domain, found);
    if shown < found {
        conclusion += &format!(" Only the first {shown} of the {found} configurations found are shown.");
    }
    Trace { configurations, complete: outcome.is_some() && shown == found, conclusion }
}

fn conclusion(outcome: Option<Outcome>, domain: Domain, found: usize) -> String {
    match (outcome, domain) {
        (None, _) => {
            "The graph is too large to walk here. This is its first part, which proves nothing by itself.".into()
        }
        (Some(Outcome::Empty), _) if found == 1 => {
            "No model can even begin: every choice of a first point fails.".into()
        }
        (Some(Outcome::Empty), Domain::Finite) => format!(
            "There is no finite model: each of the {} configurations that can be reached has a request pending or a \
             goal unmet.",
            found - 1
        ),
        (Some(Outcome::Empty), _) => {
            "There is no model: every branch dies, or repeats for ever with a request pending or a goal unmet.".into()
        }
        (Some(Outcome::Nonempty), Domain::Finite) => {
            "There is a model: the walk reached a configuration with nothing pending and no goal unmet.".into()
        }
        (Some(Outcome::Nonempty), _) => {
            "There is a model: the walk found a cycle on which every request is met in the end.".into()
        }
    }
}

struct Narrator<'a> {
    walk: &'a Walk,
    wording: Wording<'a>,
    on_cycle: Vec<bool>,
    shown: usize,
}

impl Narrator<'_> {
    fn describe(&self, index: usize, events: &[&Event]) -> Configuration {
        let from = &*self.walk.graph.configurations[index];
        let (mut successors, mut dead_ends) = (Vec::new(), Vec::new());
        let (mut targets, mut has_more_dead_ends) = (BTreeSet::new(), false);
        // At the start the last events are the decisive ones: they strike out the goals.
        let (goals, others): (Vec<&Event>, _) = events.iter().partition(|e| matches!(e, Event::Unreachable { .. }));
        for event in goals.into_iter().chain(others) {
            if let Event::Step { target, .. } = *event {
                if targets.insert(target) && target < self.shown && successors.len() < MOST_SUCCESSORS {
                    successors.push(Successor { target, description: self.wording.event(from, event) });
                }
            } else if dead_ends.len() == MOST_DEAD_ENDS {
                has_more_dead_ends = true;
            } else {
                let sentence = self.wording.event(from, event);
                if !dead_ends.contains(&sentence) {
                    dead_ends.push(sentence);
                }
            }
        }
        if has_more_dead_ends {
            dead_ends.push("Further dead ends are not listed.".into());
        }
        let mut fate = self.fate(index).to_owned();
        if targets.len() > successors.len() {
            fate += &format!(" Successors not shown: {}.", targets.len() - successors.len());
        }
        let goals = match index {
            0 => vec![self.wording.goal(super::rules::ANCHOR)],
            _ => from.goals.iter().map(|goal| self.wording.goal(goal)).collect(),
        };
        Configuration { marks: self.marks(from), goals, successors, dead_ends, fate }
    }

    /// From left to right.
    fn marks(&self, of: &configuration::Configuration) -> Vec<Mark> {
        let describe = |mark, place: Option<usize>, count| Mark {
            description: self.wording.mark(of, mark, place),
            count: count as u32,
            is_many: place.is_none() && count >= of.threshold(&self.walk.rules, mark),
        };
        let mut marks: Vec<_> = of.window.iter().enumerate().map(|(at, mark)| describe(mark, Some(at), 1)).collect();
        let middle = if self.walk.rules.domain == Domain::Int { marks.len() / 2 } else { 0 };
        let old = of.old.chunk_by(|a, b| a == b).map(|equal| describe(&equal[0], None, equal.len()));
        marks.splice(middle..middle, old);
        marks
    }

    fn fate(&self, index: usize) -> &'static str {
        let Walk { graph, rules, expanded, outcome, .. } = self.walk;
        let (configuration, is_finite) = (&graph.configurations[index], rules.domain == Domain::Finite);
        let repeats = self.on_cycle[index];
        if is_finite && configuration.is_finished() {
            "Nothing is pending and every goal is met: these points are a model."
        } else if !is_finite && repeats && configuration.is_breakpoint() {
            "A repeat with every request met on the way round: going round for ever gives a model."
        } else if index >= *expanded {
            "The walk stopped before it had tried every way on from here."
        } else if index == 0 && graph.successors[0].is_empty() {
            "No first point is possible."
        } else if index == 0 {
            "The start, before any point is placed."
        } else if graph.successors[index].is_empty() && is_finite {
            "The branch dies: the order cannot end here, and no further point can be added."
        } else if graph.successors[index].is_empty() {
            "The branch dies: the order must go on, but no further point can be added."
        } else if repeats && !configuration.goals.is_empty() {
            "A repeat with a goal still unmet: the walk can come back here, and is then no nearer to a model."
        } else if repeats && (is_finite || *outcome == Some(Outcome::Empty)) {
            "A repeat with something still pending: the walk can come back here, but no way round settles every request."
        } else if *outcome == Some(Outcome::Empty) {
            "The walk goes on, but every branch from here dies or repeats with something still pending."
        } else {
            "The walk goes on."
        }
    }
}
