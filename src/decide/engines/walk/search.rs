//! The breadth-first search over configurations.

use super::cells::Cells;
use super::configuration::Configuration;
use super::graph::Graph;
use super::log::{Event, Log};
use super::rules::Rules;
use super::successors::{Found, Successors};
use super::turn::{Stop, Turn};
use super::types::Types;
use crate::limits::{Exhausted, Meter};
use crate::model::Domain;
use crate::syntax::{Formula, FormulaId};

/// Whether the formula has a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It has none.
    Empty,
    /// It has one.
    Nonempty,
}

/// A walk that can be paused. It ends on every formula, since there are finitely many configurations.
pub struct Walk {
    pub(super) rules: Rules,
    pub(super) cells: Cells,
    pub(super) types: Types,
    pub(super) graph: Graph,
    /// How many configurations have all their successors; `successors` belongs to the next one.
    pub(super) expanded: usize,
    pub(super) successors: Successors,
    /// The number of steps in the graph at which to look for a cycle again.
    next_look: u64,
    pub(super) log: Log,
    pub(super) outcome: Option<Outcome>,
}

impl Walk {
    /// A walk that stands at the empty configuration.
    pub fn new(formula: &Formula, domain: Domain) -> Self {
        let rules = Rules::new(formula, domain);
        let mut graph = Graph::default();
        graph.add(&rules, Configuration::default());
        Self {
            successors: Successors::new(&rules, &graph.configurations[0]),
            rules,
            cells: Cells::default(),
            types: Types::new(),
            graph,
            expanded: 0,
            next_look: 1,
            log: Log::default(),
            outcome: None,
        }
    }

    /// Walks on for about this much work. `None` means that there is more to do.
    pub fn advance(&mut self, meter: &Meter, work: u64) -> Result<Option<Outcome>, Exhausted> {
        let turn = Turn::new(meter, work);
        while self.outcome.is_none() {
            match turn.afford(self.bytes()).and_then(|()| self.step(&turn)) {
                Ok(()) => {}
                Err(Stop::Paused) => break,
                Err(Stop::Exhausted(limit)) => return Err(limit),
            }
        }
        Ok(self.outcome)
    }

    /// How many configurations have been found, the empty start included.
    pub fn configurations(&self) -> u64 {
        self.graph.configurations.len() as u64
    }

    /// An estimate of the memory held, the same on every platform.
    pub fn bytes(&self) -> u64 {
        let formula = 96 * self.rules.formula.node_count() as u64;
        formula + self.cells.bytes + self.types.bytes + self.graph.bytes + self.successors.bytes
    }

    /// Promises that no point of any model gives these diamonds and boxes these truth values. It may
    /// be called at any time, and is ignored if it names anything else.
    pub fn exclude(&mut self, values: &[(FormulaId, bool)]) {
        let as_request = |(id, value): &(FormulaId, bool)| {
            let request = *self.rules.request_of.get(id)?;
            Some((request, *value == self.rules.requests[request].wanted))
        };
        if let Some(values) = values.iter().map(as_request).collect::<Option<Vec<_>>>() {
            self.types.bytes += 24 + 16 * values.len() as u64;
            self.types.excluded.push(values);
        }
    }

    fn step(&mut self, turn: &Turn) -> Result<(), Stop> {
        let Self { rules, cells, types, graph, successors, log, .. } = self;
        if !types.are_ready() {
            return types.step(rules, cells, log, turn);
        }
        let mut work = successors.step_work();
        match successors.step(rules, types, cells, log, turn)? {
            Found::Nothing => {}
            Found::Successor { point, next } => {
                if rules.domain == Domain::Finite && next.is_finished() {
                    self.outcome = Some(Outcome::Nonempty);
                }
                let target = graph.add(rules, next);
                graph.link(self.expanded, target);
                log.note(|| Event::Step { point, target });
            }
            Found::End => {
                self.expanded += 1;
                log.at = self.expanded;
                if let Some(next) = graph.configurations.get(self.expanded) {
                    *successors = Successors::new(rules, next);
                }
            }
        }
        let is_exhausted = self.expanded == graph.configurations.len();
        if rules.domain != Domain::Finite && (is_exhausted || graph.steps >= self.next_look) {
            // Looking only when the graph has doubled keeps the looks a small share of the work.
            self.next_look = 2 * graph.steps;
            work += 2 * graph.steps;
            if graph.has_cycle_through_breakpoint() {
                self.outcome = Some(Outcome::Nonempty);
            }
        }
        if is_exhausted {
            self.outcome.get_or_insert(Outcome::Empty);
        }
        turn.spent(work)
    }
}
