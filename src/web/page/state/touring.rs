//! The other models of the question, as they are found.

use leptos::prelude::*;

use super::answers::Answers;
use super::job::Job;
use super::route::Route;
use crate::model::{Domain, Model};
use crate::playground::navigation::Change;
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::playground::task::{Reply, Task};
use crate::playground::tour::{self, Tour};
use crate::playground::verdict::Finding;

/// The time limit of one press. The next press goes on from where that ended.
const SECONDS: u32 = 20;

/// Walks through the models of the question over the chosen domain.
#[derive(Clone, Copy)]
pub struct Touring {
    /// The models so far.
    pub tour: RwSignal<Tour>,
    /// The number of the one that is shown.
    pub number: Memo<usize>,
    /// The search for the next.
    pub job: Job,
    /// What the tour is about. It lags behind the route until the tour has been started afresh.
    subject: RwSignal<Option<(Shared<Reading>, Domain)>>,
    route: Route,
    answers: Answers,
}

impl Touring {
    /// Starts afresh whenever the question or the domain changes.
    pub fn new(route: Route, answers: Answers) -> Self {
        let (tour, job, subject) = (RwSignal::new(Tour::default()), Job::new(), RwSignal::new(None));
        let number = Memo::new(move |_| tour::number(&route.view.read()));
        Effect::new(move || {
            subject.set(Some((answers.reading.get(), answers.domain.get())));
            job.stop();
            tour.set(Tour::default());
        });
        Self { tour, number, job, subject, route, answers }
    }

    /// Whether a worker found the model that the link carries, for the present question.
    pub fn vouches_for_link(self) -> bool {
        self.subject.get() == Some((self.answers.reading.get(), self.answers.domain.get()))
            && self.tour.read().vouches_for(&self.route.view.read())
    }

    /// Shows the model before this one.
    pub fn go_back(self) {
        self.job.stop();
        self.tour.write().adopt(&self.route.view.read());
        self.route.change(Change::Jump, |view| self.tour.read().go_back(view));
    }

    /// Shows the model after `shown`, once that has been found.
    pub fn go_on(self, shown: &Model) {
        let go_on = move || self.route.change(Change::Jump, |view| self.tour.read().go_on(view));
        self.tour.write().adopt(&self.route.view.read());
        if self.tour.read().has_later(self.number.get()) {
            return go_on();
        }
        let first = match self.answers.outcome.read().finding() {
            Some(Finding::Model { model, .. }) => model.clone(),
            _ => None,
        };
        let (input, domain) = (self.answers.reading.read().input.clone(), self.answers.domain.get());
        let quest = self.tour.read().quest(input, domain, first.as_deref(), shown);
        self.job.start(Task::Another(Box::new(quest)), SECONDS, move |reply| match reply {
            Reply::Another(discovery) => {
                self.tour.write().learn(*discovery);
                go_on();
            }
            Reply::Failed(cause) => self.tour.write().interrupt(&cause),
            _ => {}
        });
    }

    /// Ends the search.
    pub fn stop(self) {
        self.job.stop();
        self.tour.write().interrupt("you stopped the search");
    }
}
