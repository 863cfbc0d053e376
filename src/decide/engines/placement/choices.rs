//! The claims that can be met in several ways, and which ways they have been given so far.
//!
//! The solver assumes that each such claim is met in a way that it already has. If that fails, the
//! claims in the unsatisfiable core get more. So the tableau grows only where it must.

use std::collections::BTreeSet;

use super::reuse::Offers;
use super::rhythm::Period;
use super::tableau::{Claim, ClaimId, Stance, Tableau};
use super::ways::{is_poor_guess, sides_to_peel, splits_first, ways};
use crate::decide::differences::Solution;
use crate::decide::sat::Lit;
use crate::model::Point;

/// A claim that is passed over so many times gets more ways all the same, since the others may not be at fault.
const LONGEST_WAIT: u32 = 12;
/// The same for a claim whose next ways are a poor guess.
const PATIENCE: u32 = 6;

struct Choice {
    claim: ClaimId,
    /// The claim is met in a way that it does not have yet.
    otherwise: Lit,
    /// How many times it has been given ways.
    stage: u32,
    offers: Offers,
    has_own_event: bool,
    splits_first: bool,
    /// How many times it has been blamed, and passed over for others.
    waited: u32,
}

/// The claims that wait for their first ways, and those that may get more.
pub struct Choices {
    waiting: Vec<ClaimId>,
    open: Vec<Choice>,
    cuts: Vec<Point>,
    longest_periods: Vec<(Lit, Point)>,
    crowded_deadlines: Vec<(Lit, Point)>,
}

impl Choices {
    /// `cuts` are the lengths at which the rules for cells change.
    pub fn new(cuts: Vec<Point>) -> Self {
        Self { waiting: Vec::new(), open: Vec::new(), cuts, longest_periods: Vec::new(), crowded_deadlines: Vec::new() }
    }

    /// Takes in a claim. It gets its first ways once it is needed, so that names are made for nothing else.
    pub fn add(&mut self, tableau: &mut Tableau, id: ClaimId) {
        let statement = tableau.claims[id].statement;
        if statement.stance != Stance::Peelable {
            return self.waiting.push(id);
        }
        self.start(tableau, id, &Solution::default());
        // Peeling helps only what repeats, so no other core blames this choice.
        let sides = sides_to_peel(tableau, statement).into_iter().zip(statement.rhythm.repeats);
        let otherwise = self.open.last().expect("it can still be peeled").otherwise;
        tableau.rules.add([otherwise], sides.filter_map(|(may, repeats)| may.then_some(repeats)));
    }

    /// How many claims wait or may get more ways.
    pub fn count(&self) -> usize {
        self.waiting.len() + self.open.len()
    }

    /// Each claim is met in a way that it has.
    pub fn assumptions(&self) -> impl Iterator<Item = Lit> {
        self.open.iter().map(|choice| !choice.otherwise)
    }

    /// The longest common period that the needed witnesses of endless stretches allow.
    pub fn longest_period(&self, tableau: &Tableau) -> Option<Point> {
        self.longest_periods.iter().filter(|&&(way, _)| tableau.rules.is_needed(way)).map(|&(_, period)| period).min()
    }

    /// The deadlines, shortest first, that the needed ways give more witnesses than they need.
    pub fn crowded_deadlines(&self, tableau: &Tableau) -> Vec<Point> {
        let needed = self.crowded_deadlines.iter().filter(|&&(way, _)| tableau.rules.is_needed(way));
        needed.map(|&(_, deadline)| deadline).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Gives the needed claims their first ways. Those that could use an event wait for a solution.
    pub fn start_needed(&mut self, tableau: &mut Tableau, solution: Option<&Solution>) {
        for id in std::mem::take(&mut self.waiting) {
            let claim = tableau.claims[id];
            let may_reuse =
                |letter| tableau.triggers.in_chains.contains(&letter) && !tableau.events_of(letter).is_empty();
            let has_events = || tableau.letter(claim.statement.term).is_some_and(may_reuse);
            let is_ready = !is_recurrence(tableau, claim) && (solution.is_some() || !has_events());
            if tableau.rules.is_needed(claim.literal) && is_ready {
                self.start(tableau, id, solution.unwrap_or(&Solution::default()));
            } else {
                self.waiting.push(id);
            }
        }
    }

    /// Once all else is met, gives their first ways to the recurrences that an event may meet, or else to one.
    pub fn start_recurrences(&mut self, tableau: &mut Tableau, solution: &Solution) {
        let claim = |id: &ClaimId| tableau.claims[*id];
        let is_due = |id: &ClaimId| tableau.rules.is_needed(claim(id).literal) && is_recurrence(tableau, claim(id));
        let has_events = |id: &ClaimId| {
            tableau.letter(claim(id).statement.term).is_some_and(|letter| !tableau.events_of(letter).is_empty())
        };
        let (mut due, others): (Vec<ClaimId>, Vec<ClaimId>) =
            self.waiting.iter().copied().filter(is_due).partition(has_events);
        if due.is_empty() {
            due.extend(others.first());
        }
        self.waiting.retain(|id| !due.contains(id));
        due.into_iter().for_each(|id| self.start(tableau, id, solution));
    }

    fn start(&mut self, tableau: &mut Tableau, claim: ClaimId, solution: &Solution) {
        let otherwise = tableau.claims[claim].literal;
        let mut choice = Choice {
            claim,
            otherwise,
            stage: 0,
            offers: Offers::default(),
            has_own_event: false,
            splits_first: false,
            waited: 0,
        };
        self.widen(tableau, &mut choice, solution, true);
        self.open.extend((choice.otherwise != tableau.rules.constant(false)).then_some(choice));
    }

    /// Gives more ways to the claims whose assumption is blamed. False if they have had them all.
    /// Unless it `may_grow`, they are only offered the events that exist.
    pub fn widen_blamed(
        &mut self,
        tableau: &mut Tableau,
        is_blamed: impl Fn(&Tableau, Lit) -> bool,
        solution: &Solution,
        may_grow: bool,
    ) -> bool {
        let mut open = std::mem::take(&mut self.open);
        let blamed: Vec<&mut Choice> = open.iter_mut().filter(|choice| is_blamed(tableau, choice.otherwise)).collect();
        // Two cycles that are blamed together may not agree on the period, so each is offered its own.
        let cycles = blamed.iter().filter(|choice| !choice.has_own_event).filter_map(|choice| choice.offers.cycle);
        let cycles: Vec<Point> = cycles.filter(|&cycle| cycle > 0).collect();
        if may_grow && cycles.len() > 1 {
            cycles
                .into_iter()
                .for_each(|cycle| _ = tableau.rhythms.propose(&mut tableau.rules, Period::Constant(cycle)));
        }
        let chains = blamed.iter().filter(|choice| !choice.has_own_event).map(|choice| choice.offers.chain);
        let shortest = chains.filter(|&chain| chain > 0).min().unwrap_or(0);
        // A quick cycle must go round many times to fill the period of a slow one, which waits for it.
        let can_wait = |choice: &&mut Choice| {
            let is_slow = choice.stage > 1 && !choice.has_own_event && choice.offers.chain > shortest;
            may_grow
                && choice.waited
                    < if is_slow {
                        LONGEST_WAIT
                    } else if is_poor_guess(tableau, tableau.claims[choice.claim].statement, choice.stage) {
                        PATIENCE
                    } else {
                        0
                    }
        };
        let (waiting, urgent): (Vec<_>, Vec<_>) = blamed.into_iter().partition(can_wait);
        let mut widened = false;
        for choice in urgent {
            widened |= self.widen(tableau, choice, solution, may_grow);
        }
        let may_wait = widened;
        for choice in waiting {
            choice.waited += 1;
            widened |= !may_wait && self.widen(tableau, choice, solution, may_grow);
        }
        open.retain(|choice| choice.otherwise != tableau.rules.constant(false));
        self.open = open;
        widened
    }

    fn widen(&mut self, tableau: &mut Tableau, choice: &mut Choice, solution: &Solution, may_grow: bool) -> bool {
        let claim = tableau.claims[choice.claim];
        let (mut literals, mut has_more) = (Vec::new(), true);
        if let Some(letter) = tableau.letter(claim.statement.term) {
            // A claim gets an event of its own when two rounds of offers have failed.
            // It gets one at once if that can lead to no more.
            if !may_grow || choice.stage < 2 && !choice.has_own_event && tableau.triggers.in_chains.contains(&letter) {
                literals = choice.offers.extend(tableau, letter, claim, solution);
                choice.stage += 1;
            }
            if may_grow
                && (literals.is_empty() || !choice.offers.is_checkpoint())
                && !std::mem::replace(&mut choice.has_own_event, true)
            {
                literals.push(tableau.add_event(letter, claim));
            }
            if literals.is_empty() {
                return false;
            }
        } else if may_grow {
            while literals.is_empty() && has_more {
                choice.splits_first |= splits_first(tableau, claim.statement, choice.stage);
                let ways = ways(tableau, claim, choice.stage, choice.splits_first, &self.cuts);
                self.longest_periods.extend(ways.longest_period);
                self.crowded_deadlines
                    .extend(ways.literals.iter().filter_map(|&way| Some((way, ways.crowded_deadline?))));
                (literals, has_more, choice.stage) = (ways.literals, ways.has_more, choice.stage + 1);
                if is_poor_guess(tableau, claim.statement, choice.stage) {
                    break;
                }
            }
        } else {
            return false;
        }
        let otherwise = if has_more { tableau.rules.literal() } else { tableau.rules.constant(false) };
        tableau
            .rules
            .add([std::mem::replace(&mut choice.otherwise, otherwise)], literals.into_iter().chain([otherwise]));
        true
    }
}

/// Whether the claim asks, without a cause, for a letter that comes again and again and sets off rules, as that of
/// `[G]<r><r>token` does. A cycle that is still growing may come to meet it, where its own event would start a second.
fn is_recurrence(tableau: &Tableau, Claim { statement, cause, .. }: Claim) -> bool {
    let sets_off_rules = |letter| tableau.triggers.in_chains.contains(&letter);
    cause.is_none()
        && statement.rhythm != tableau.rhythms.once
        && tableau.letter(statement.term).is_some_and(sets_off_rules)
}
