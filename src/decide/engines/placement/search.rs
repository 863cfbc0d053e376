//! One round of the search: solve, then add the rules that the solution shows to be missing.

use std::rc::Rc;

use super::choices::Choices;
use super::expand::{Rest, expand};
use super::layout::{Layout, needed, settle};
use super::tableau::Tableau;
use super::watches::Watches;
use crate::decide::differences::Solution;
use crate::decide::normal::Problem;
use crate::decide::sat::Lit;
use crate::decide::search::budget::Stop;
use crate::limits::Exhausted;

/// The work of looking a claim up and expanding it, besides that of its clauses.
const WORK_PER_CLAIM: u64 = 12;

/// How a round ended.
pub enum Round {
    /// The tableau has more rules now.
    Refined,
    /// The claims cannot be met in the ways that they have.
    Stuck,
    /// Every needed claim is met.
    Complete(Layout),
}

/// The tableau, and the claims in it that still need attention.
pub struct Search {
    /// The claims and events so far.
    pub tableau: Tableau,
    choices: Choices,
    watches: Watches,
    /// The last solution, which suggests periods and copies to offer.
    solution: Solution,
    letters: Vec<String>,
}

impl Search {
    /// `letters` are the formula's.
    pub fn new(problem: Rc<Problem>, letters: Vec<String>) -> Result<Self, Exhausted> {
        let choices = Choices::new(problem.cuts());
        Ok(Self {
            tableau: Tableau::new(problem)?,
            choices,
            watches: Watches::default(),
            solution: Solution::default(),
            letters,
        })
    }

    /// Looks for a model in which the wishes hold. After a pause it takes up the same round.
    pub fn round(&mut self, wishes: &[Lit]) -> Result<Round, Stop> {
        let Self { tableau, choices, watches, .. } = self;
        while let Some(id) = tableau.undefined.pop_front() {
            match expand(tableau, tableau.claims[id]) {
                Rest::Nothing => {}
                Rest::Watch => watches.add(tableau, id),
                Rest::Choice => {
                    watches.apply_bans(tableau, tableau.claims[id]);
                    choices.add(tableau, id);
                }
            }
            tableau.problem.terms.budget().charge(WORK_PER_CLAIM)?;
            tableau.rules.proceed()?;
        }
        let assumptions: Vec<Lit> = wishes.iter().copied().chain(choices.assumptions()).collect();
        if !tableau.rules.solve(&assumptions)? {
            return Ok(Round::Stuck);
        }
        tableau.problem.terms.budget().charge(choices.count() as u64 / 2)?;

        // What needs no positions comes first, so that positions are compared only once they mean something.
        let (known, first_new) = (tableau.rules.count(), tableau.events.len());
        choices.start_needed(tableau, None);
        watches.apply_everywhere(tableau, first_new)?;
        if tableau.rules.count() == known {
            self.solution = settle(tableau, choices.longest_period(tableau).unwrap_or(1))?;
            watches.apply(tableau, &self.solution)?;
            choices.start_needed(tableau, Some(&self.solution));
        }
        if tableau.rules.count() == known {
            choices.start_recurrences(tableau, &self.solution);
        }
        if tableau.rules.count() > known {
            return Ok(Round::Refined);
        }
        let layout = Layout::new(tableau, &self.solution, &self.letters, choices.crowded_deadlines(tableau));
        Ok(layout.map_or_else(|| self.rule_out_periods(), Round::Complete))
    }

    /// The needed events cannot be stored with the periods that they have.
    fn rule_out_periods(&mut self) -> Round {
        let tableau = &mut self.tableau;
        let mut premises = Vec::new();
        for (_, event, repetition) in needed(tableau) {
            premises.push(event.literal);
            premises.extend(
                repetition
                    .map(|repetition| tableau.rhythms.has_period(&tableau.rules, event.rhythm, repetition.period)),
            );
        }
        tableau.rules.add(premises, []);
        Round::Refined
    }

    /// After [`Round::Stuck`], gives more ways to the claims to blame. False if they have had them all.
    pub fn widen_core(&mut self, may_grow: bool) -> bool {
        let is_blamed = |tableau: &Tableau, otherwise: Lit| tableau.rules.used(!otherwise);
        self.choices.widen_blamed(&mut self.tableau, is_blamed, &self.solution, may_grow)
    }

    /// Gives more ways to every claim, when it is too hard to find out which are to blame.
    pub fn widen_all(&mut self) {
        self.choices.widen_blamed(&mut self.tableau, |_, _| true, &self.solution, true);
    }
}
