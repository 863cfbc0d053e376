//! The question, and its three verdicts.

use leptos::prelude::*;

use super::job::lasting;
use super::route::Route;
use crate::model::Domain;
use crate::playground::budget::Share;
use crate::playground::editing::Problem;
use crate::playground::reading::{Input, Reading};
use crate::playground::shared::Shared;
use crate::playground::shown::Patience;
use crate::playground::task::{Reply, Task};
use crate::playground::verdict::{Finding, Outcome, Remedy};
use crate::web::page::browser::desk::{Desk, reply_to};

/// The seconds that a domain first gets. "Keep going" multiplies them.
const FIRST_LIMIT: u32 = 5;
const GOING_ON: u32 = 6;

#[derive(Clone, Copy)]
struct Search {
    desk: Desk,
    outcome: RwSignal<Outcome>,
    limits: StoredValue<(u32, Share)>,
}

/// Solves each domain in a worker whenever the question changes.
#[derive(Clone, Copy)]
pub struct Answers {
    /// The text, as the parser reads it.
    pub reading: Memo<Shared<Reading>>,
    /// Its errors and warnings.
    pub problems: Memo<Vec<Problem>>,
    /// The chosen domain.
    pub domain: Memo<Domain>,
    /// The outcome over the chosen domain.
    pub outcome: Memo<Outcome>,
    /// Some search has been going on for a noticeable time.
    pub is_slow: ReadSignal<bool>,
    /// The reading whose picture the user wants, however long it takes.
    insisted_on: RwSignal<Option<Shared<Reading>>>,
    searches: [Search; 3],
}

impl Answers {
    /// Starts to answer what the route asks.
    pub fn new(route: Route) -> Self {
        let input = Memo::new(move |_| Input::of(&route.view.read()));
        let reading = Memo::new(move |_| Shared::new(Reading::quickly(input.get())));
        let read_by_worker = reply_to(move || reading.read().is_unread().then(|| Task::Read(input.get())));
        let searches = Domain::ALL.map(|_| Search {
            desk: Desk::new(),
            outcome: RwSignal::new(Outcome::Idle),
            limits: StoredValue::new((FIRST_LIMIT, Share::Part)),
        });
        let answers = Self {
            reading,
            problems: Memo::new(move |_| match read_by_worker.get().as_deref() {
                Some(Reply::Problems(problems)) => problems.clone(),
                _ => reading.read().problems.clone(),
            }),
            domain: route.domain,
            outcome: Memo::new(move |_| searches[route.domain.get() as usize].outcome.get()),
            is_slow: lasting(move || searches.iter().any(|search| search.outcome.read().is_solving())),
            insisted_on: RwSignal::new(None),
            searches,
        };
        Effect::new(move || {
            reading.track();
            untrack(|| answers.solve_all());
        });
        answers
    }

    /// The outcome over any domain.
    pub fn over(self, domain: Domain) -> Outcome {
        self.searches[domain as usize].outcome.get()
    }

    /// Ends every search.
    pub fn stop(self) {
        let of = self.reading.get_untracked();
        for search in self.searches.into_iter().filter(|search| search.outcome.with_untracked(Outcome::is_solving)) {
            search.desk.stop();
            let finding = Finding::interrupted("you stopped the search");
            search.outcome.set(Outcome::Found { of: of.clone(), goal: of.goal(), finding });
        }
    }

    /// Starts the chosen domain again, with more of what it lacked.
    pub fn keep_going(self) {
        let (domain, remedy) = (self.domain.get_untracked(), self.outcome.with_untracked(Outcome::remedy));
        self.searches[domain as usize].limits.update_value(|(seconds, share)| {
            *seconds = seconds.saturating_mul(GOING_ON);
            if remedy == Some(Remedy::Memory) {
                *share = Share::Whole;
            }
        });
        self.solve(domain);
    }

    /// How long the picture of this question may hold up the page.
    pub fn patience(self) -> Patience {
        if self.insisted_on.get() == Some(self.reading.get()) { Patience::Long } else { Patience::Usual }
    }

    /// Whether the chosen domain has a model that was too large to send unasked.
    pub fn is_model_withheld(self) -> bool {
        matches!(self.outcome.read().finding(), Some(Finding::Model { model: None, .. }))
    }

    /// Asks for the whole picture, however long it takes.
    pub fn insist(self) {
        self.insisted_on.set(Some(self.reading.get_untracked()));
        if untrack(|| self.is_model_withheld()) {
            self.solve(self.domain.get_untracked());
        }
    }

    fn solve_all(self) {
        let _ = window().performance().map(|clock| clock.mark("solving"));
        self.searches.iter().for_each(|search| search.desk.stop());
        // The domain whose picture is awaited goes first.
        let mut domains = Domain::ALL;
        domains.rotate_left(self.domain.get() as usize);
        for domain in domains {
            self.searches[domain as usize].limits.set_value((FIRST_LIMIT, Share::Part));
            self.solve(domain);
        }
    }

    fn solve(self, domain: Domain) {
        let (Search { desk, outcome, limits }, of) = (self.searches[domain as usize], self.reading.get_untracked());
        if !of.can_be_asked() {
            return outcome.set(Outcome::Idle);
        }
        outcome.set(Outcome::Solving(None));
        let sends_any_model = untrack(|| self.patience()) == Patience::Long;
        let (seconds, share) = limits.get_value();
        desk.ask_within(
            Task::Decide { input: of.input.clone(), domain, sends_any_model },
            seconds,
            share,
            move |reply| {
                let found = |goal, finding| Outcome::Found { of: of.clone(), goal, finding };
                // After `|=` a verdict comes before the work on the rules alone, and stands whatever becomes of that.
                if !matches!(reply, Reply::Decided(..)) && !outcome.with_untracked(Outcome::is_solving) {
                    return;
                }
                outcome.set(match reply {
                    Reply::Progress(progress) => Outcome::Solving(Some(progress)),
                    Reply::Decided(goal, Finding::Unknown { reason, remedy: Some(Remedy::Memory) })
                        if share == Share::Whole =>
                    {
                        found(goal, Finding::Unknown { reason, remedy: None })
                    }
                    Reply::Decided(goal, finding) => found(goal, finding),
                    Reply::Failed(cause) => found(of.goal(), Finding::interrupted(cause)),
                    _ => Outcome::Idle,
                });
            },
        );
    }
}
