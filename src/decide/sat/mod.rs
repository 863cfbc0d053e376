//! The SAT solver, made to answer to the budget.

use std::cell::Cell;
use std::rc::Rc;

pub use batsat::Lit;
use batsat::{Callbacks, ClauseKind, EmptyTheory, Solver, SolverInterface, SolverOpts, Theory, lbool};

use crate::decide::search::budget::{Budget, Holding, Stop};

const BYTES_PER_VARIABLE: u64 = 200;
const BYTES_PER_CLAUSE: u64 = 48;
const BYTES_PER_LITERAL: u64 = 8;

/// batsat does not tell its callbacks how much it propagated, so they charge an estimate, which
/// [`Sat::solve`] tops up afterwards.
struct Watcher {
    memory: Holding,
    work_per_conflict: u64,
    uncharged: Cell<u64>,
    stopped: Cell<Option<Stop>>,
}

impl Callbacks for Watcher {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        *self.uncharged.get_mut() += self.work_per_conflict + clause.len() as u64;
        self.memory.add(BYTES_PER_LITERAL * clause.len() as u64 / 2);
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.memory.set(self.memory.bytes().saturating_sub(BYTES_PER_LITERAL * clause.len() as u64 / 2));
    }

    fn stop(&self) -> bool {
        let budget = self.memory.budget();
        // Only a conflict ends a turn: a search without conflicts is linear, and would start over.
        let outcome = match self.uncharged.take() {
            0 => budget.charge(1).map_err(Stop::from),
            work => budget.proceed(work),
        };
        if let Err(stop) = outcome {
            self.stopped.set(Some(stop));
        }
        self.stopped.get().is_some()
    }
}

pub struct Sat {
    solver: Solver<Watcher>,
    truth: Lit,
    clause: Vec<Lit>,
    uncharged: u64,
    work_per_conflict: u64,
}

impl Sat {
    pub fn new(budget: &Rc<Budget>) -> Self {
        Self::with_options(budget, SolverOpts::default())
    }

    /// Learnt clauses are not shortened. Along chains of thousands of implications that takes batsat
    /// quadratic time, in which it cannot be stopped.
    pub fn for_long_chains(budget: &Rc<Budget>) -> Self {
        Self::with_options(budget, SolverOpts { ccmin_mode: 0, ..SolverOpts::default() })
    }

    fn with_options(budget: &Rc<Budget>, options: SolverOpts) -> Self {
        let watcher = Watcher {
            memory: Holding::new(budget),
            work_per_conflict: 0,
            uncharged: Cell::new(0),
            stopped: Cell::new(None),
        };
        let mut solver = Solver::new(SolverOpts { min_learnts_lim: 2000, ..options }, watcher);
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { solver, truth, clause: Vec::new(), uncharged: 100, work_per_conflict: 0 }
    }

    /// The literal that is always true.
    pub fn truth(&self) -> Lit {
        self.truth
    }

    pub fn bytes(&self) -> u64 {
        self.solver.cb().memory.bytes()
    }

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

    pub fn solve_with(&mut self, theory: &mut impl Theory, assumptions: &[Lit]) -> Result<bool, Stop> {
        self.proceed()?;
        let budget = Rc::clone(self.solver.cb().memory.budget());
        let (work, propagations, conflicts) =
            (budget.work(), self.solver.num_propagations(), self.solver.num_conflicts());
        let watcher = self.solver.cb_mut();
        watcher.stopped.set(None);
        watcher.uncharged.set(0);
        watcher.work_per_conflict = self.work_per_conflict;
        self.solver.cb_mut().work_per_conflict += 40 + u64::from(self.variables()) / 64;

        let result = self.solver.solve_limited_th(theory, assumptions);

        let propagations = self.solver.num_propagations() - propagations;
        let conflicts = self.solver.num_conflicts() - conflicts;
        if conflicts >= 20 {
            self.work_per_conflict = propagations / conflicts;
        }
        self.uncharged += 8 + propagations.saturating_sub(budget.work() - work);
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
