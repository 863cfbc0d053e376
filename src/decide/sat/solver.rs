//! The SAT solver, made to answer to the budget.

use std::cell::Cell;
use std::rc::Rc;

use super::batsat::{Callbacks, ClauseKind, EmptyTheory, Lit, Solver, SolverInterface, SolverOpts, Theory, lbool};
use crate::decide::search::budget::{Budget, Holding, Stop};

const BYTES_PER_VARIABLE: u64 = 200;
const BYTES_PER_CLAUSE: u64 = 48;
const BYTES_PER_LITERAL: u64 = 8;

/// A conflict costs this much work besides its ticks, and a propagation costs 1.
const WORK_PER_CONFLICT: u64 = 30;
/// So many looks at a watcher or a literal take as long as a unit of work.
pub(super) const TICKS_PER_WORK: u64 = 16;

/// Charges the solver's work to the budget, and stops it when the budget says so.
struct Watcher {
    memory: Holding,
    /// The solver's conflicts and its work when it last reported.
    reported: Cell<(u64, u64)>,
    stopped: Cell<Option<Stop>>,
}

impl Callbacks for Watcher {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.memory.add(BYTES_PER_LITERAL * clause.len() as u64 / 2);
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.memory.set(self.memory.bytes().saturating_sub(BYTES_PER_LITERAL * clause.len() as u64 / 2));
    }

    fn on_work(&self, conflicts: u64, propagations: u64, ticks: u64) {
        let work = WORK_PER_CONFLICT * conflicts + propagations + ticks / TICKS_PER_WORK;
        let (old_conflicts, old_work) = self.reported.replace((conflicts, work));
        let budget = self.memory.budget();
        // Only a conflict ends a turn: a search without conflicts is linear, and would start over.
        let outcome = if conflicts > old_conflicts {
            budget.proceed(work - old_work)
        } else {
            budget.charge(work - old_work).map_err(Stop::from)
        };
        if let Err(stop) = outcome {
            self.stopped.set(Some(stop));
        }
    }

    fn stop(&self) -> bool {
        self.stopped.get().is_some()
    }
}

/// An incremental SAT solver whose work and memory count against a budget.
pub struct Sat {
    solver: Solver<Watcher>,
    truth: Lit,
    clause: Vec<Lit>,
    uncharged: u64,
}

impl Sat {
    /// A solver without clauses.
    pub fn new(budget: &Rc<Budget>) -> Self {
        Self::with_options(budget, SolverOpts::default())
    }

    /// Learnt clauses are not shortened. Along chains of thousands of implications that costs more than it saves.
    pub fn for_long_chains(budget: &Rc<Budget>) -> Self {
        Self::with_options(budget, SolverOpts { ccmin_mode: 0, ..SolverOpts::default() })
    }

    fn with_options(budget: &Rc<Budget>, options: SolverOpts) -> Self {
        let watcher = Watcher { memory: Holding::new(budget), reported: Cell::default(), stopped: Cell::new(None) };
        let mut solver = Solver::new(SolverOpts { min_learnts_lim: 2000, ..options }, watcher);
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { solver, truth, clause: Vec::new(), uncharged: 100 }
    }

    /// The literal that is always true.
    pub fn truth(&self) -> Lit {
        self.truth
    }

    /// An estimate of the memory held.
    pub fn bytes(&self) -> u64 {
        self.solver.cb().memory.bytes()
    }

    /// How many variables have been made.
    pub fn variables(&self) -> u32 {
        self.solver.num_vars()
    }

    /// A new variable, tried false first and later at its last value.
    pub fn fresh(&mut self) -> Lit {
        self.variable(lbool::UNDEF)
    }

    /// A new variable that is always tried false first.
    pub fn reluctant(&mut self) -> Lit {
        self.variable(lbool::FALSE)
    }

    fn variable(&mut self, polarity: lbool) -> Lit {
        self.uncharged += 2;
        self.hold(BYTES_PER_VARIABLE);
        Lit::new(self.solver.new_var(polarity, true), true)
    }

    /// Adds a clause for good.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(clause);
        let length = self.clause.len() as u64;
        self.uncharged += 2 + length;
        self.hold(BYTES_PER_CLAUSE + BYTES_PER_LITERAL * length);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    fn hold(&mut self, bytes: u64) {
        self.solver.cb_mut().memory.add(bytes);
    }

    /// Charges for the clauses added so far; the turn may end here.
    pub fn proceed(&mut self) -> Result<(), Stop> {
        self.solver.cb().memory.budget().proceed(std::mem::take(&mut self.uncharged))
    }

    /// Whether the clauses have a model in which the assumptions hold.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, Stop> {
        self.solve_with(&mut EmptyTheory::new(), assumptions)
    }

    /// Like [`Sat::solve`], for a model that the theory accepts. Every call must pass the same theory.
    pub fn solve_with(&mut self, theory: &mut impl Theory, assumptions: &[Lit]) -> Result<bool, Stop> {
        self.proceed()?;
        self.solver.cb().stopped.set(None);
        let result = self.solver.solve_limited_th(theory, assumptions);
        self.uncharged += 8 + u64::from(self.variables()) / 32;
        match self.solver.cb().stopped.get() {
            Some(stop) if result == lbool::UNDEF => Err(stop),
            _ => {
                assert!(result != lbool::UNDEF, "the solver stops only when told to");
                Ok(result == lbool::TRUE)
            }
        }
    }

    /// The literal's value in the last model; false for a variable made since.
    pub fn value(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// Whether the last refutation used this assumption.
    pub fn used(&self, assumption: Lit) -> bool {
        self.solver.unsat_core_contains_lit(!assumption)
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::limits::{Exhausted, Meter};

    /// The solver's propagations when it is started after its time is up.
    fn work_past_the_limit(add_clauses: impl Fn(&mut Sat)) -> u64 {
        let mut sat = Sat::new(&Budget::new(Meter::unlimited()));
        add_clauses(&mut sat);
        let overdue = Budget::new(Meter::new(Some(Duration::ZERO), usize::MAX));
        sat.solver.cb_mut().memory = Holding::new(&overdue);
        assert_eq!(sat.solver.solve_limited(&[]), lbool::UNDEF);
        assert_eq!(sat.solver.cb().stopped.get(), Some(Stop::Exhausted(Exhausted::Time)));
        sat.solver.num_propagations()
    }

    #[test]
    fn a_long_propagation_is_stopped() {
        let propagations = work_past_the_limit(|sat| {
            let chain: Vec<Lit> = (0..200_000).map(|_| sat.fresh()).collect();
            chain.windows(2).for_each(|pair| sat.add([!pair[0], pair[1]]));
            sat.add([chain[0]]);
        });
        assert!(propagations < 50_000, "{propagations}");
    }

    /// Each link is an exclusive or of which only the last is given, as in `p0 <-> p1 <-> …`.
    #[test]
    fn a_turn_ends_within_a_run_of_conflicts() {
        let budget = Budget::new(Meter::unlimited());
        let mut sat = Sat::new(&budget);
        let mut parity = [sat.fresh(), sat.fresh()];
        sat.add([!parity[0], !parity[1]]);
        for _ in 0..3_000 {
            let (letter, next) = (sat.reluctant(), [sat.fresh(), sat.fresh()]);
            for (value, flips) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                sat.add([!next[value], letter ^ (flips == 1), parity[value ^ flips]]);
            }
            parity = next;
        }
        parity.into_iter().for_each(|both| sat.add([both]));
        sat.proceed().unwrap();
        for _ in 0..20 {
            let conflicts = sat.solver.num_conflicts();
            assert_eq!(budget.turn(1_000, || sat.solve(&[])), Err(Stop::Paused));
            assert!(sat.solver.num_conflicts() <= conflicts + 1 + 1_000 / WORK_PER_CONFLICT);
        }
        assert!(sat.solver.num_conflicts() > 0);
    }
}
