//! Which model the page is about.

use leptos::prelude::*;

use super::answers::Answers;
use super::judging::Judging;
use super::messages::Messages;
use super::route::Route;
use super::touring::Touring;
use crate::model::Model;
use crate::playground::link::Key;
use crate::playground::places::carried;
use crate::playground::shared::Shared;
use crate::playground::shown::{Patience, Shown, Sources};
use crate::playground::verdict::LONGEST_MODEL;

const NOT_CONFIRMED: &str = "The model in this link does not answer its question, so the solver's model is shown.";

/// The model that was drawn, linked or found, and the one that the grid shows.
#[derive(Clone, Copy)]
pub struct Models {
    /// The user's drawing, or why it cannot be read.
    pub drawn: Memo<Option<Result<Shared<Model>, String>>>,
    /// The model that the panels work on.
    pub base: Memo<Option<Shown>>,
    /// The base, or a model that a panel has built from it.
    pub shown: Memo<Option<Shown>>,
    /// Whether the grid shows the user's drawing.
    pub shows_drawing: Memo<bool>,
    /// Whether the base came with the link.
    pub is_linked: Memo<bool>,
    /// Whether the link has a model that is too large to be read unasked.
    pub is_withheld: Memo<bool>,
    substitute: RwSignal<Option<Shared<Model>>>,
}

fn model_in(route: Route, key: Key, is_withheld: Memo<bool>) -> Memo<Option<Result<Shared<Model>, String>>> {
    let text = route.key(key);
    Memo::new(move |_| {
        let text = text.read();
        (!text.is_empty() && (text.len() <= LONGEST_MODEL || !is_withheld.get()))
            .then(|| Model::from_json(&text).map(Shared::new).map_err(|error| error.to_string()))
    })
}

impl Models {
    /// Follows the route and its answers.
    pub fn new(route: Route, answers: Answers, judging: Judging, touring: Touring, messages: Messages) -> Self {
        let is_long = move |key| route.view.read().get(key).len() > LONGEST_MODEL;
        let is_withheld = Memo::new(move |_| {
            [Key::Model, Key::Found].into_iter().any(is_long) && answers.patience() == Patience::Usual
        });
        let [drawn, found] = [Key::Model, Key::Found].map(|key| model_in(route, key, is_withheld));
        let linked = Memo::new(move |_| found.get()?.ok());
        let telling = Memo::new(move |_| judging.marked.get()?.model);
        // A worker has confirmed such a model, so it is shown even if labelling it here takes too long.
        let is_toured = Memo::new(move |_| touring.vouches_for_link());
        let base = Memo::new(move |previous: Option<&Option<Shown>>| {
            if is_withheld.get() {
                return None;
            }
            let (given, linked) = (telling.get().or_else(|| drawn.get()?.ok()), linked.get());
            let given = given.or_else(|| linked.clone().filter(|_| is_toured.get()));
            let (outcome, domain) = (answers.outcome.get(), answers.domain.get());
            let sources = Sources { given: given.as_deref(), linked: linked.as_deref(), outcome: &outcome, domain };
            sources.choose(&answers.reading.get(), previous.and_then(Option::as_ref), answers.patience())
        });
        let substitute = RwSignal::new(None::<Shared<Model>>);
        let models = Self {
            drawn,
            base,
            shown: Memo::new(move |_| match (substitute.get(), base.get()?) {
                (Some(model), base) => base.with_model(&model),
                (None, base) => Some(base),
            }),
            shows_drawing: Memo::new(move |_| {
                matches!(*drawn.read(), Some(Ok(_))) && substitute.read().is_none() && telling.read().is_none()
            }),
            is_linked: Memo::new(move |_| {
                let is_base = |(linked, base): (Shared<Model>, Shown)| *linked == *base.model();
                telling.read().is_none() && linked.get().zip(base.get()).is_some_and(is_base)
            }),
            is_withheld,
            substitute,
        };
        Effect::new(move || {
            let cause = drawn.get().and_then(Result::err).or_else(|| found.get()?.err());
            messages.warn(cause.map(|cause| format!("The model in this link cannot be read: {cause}.")));
        });
        models.carry_in_link(route, answers, judging, linked, messages);
        models
    }

    /// Writes a found model into the link once that points into it, and owns up to places that the model lacks.
    fn carry_in_link(
        self,
        route: Route,
        answers: Answers,
        judging: Judging,
        linked: Memo<Option<Shared<Model>>>,
        messages: Messages,
    ) {
        let is_due = Memo::new(move |_| {
            let view = route.view.read();
            !view.has(Key::Model) && (view.points_into_model() || view.has(Key::Found)) && !judging.awaits_model()
        });
        Effect::new(move || {
            let is_settled = |base: &Shown| {
                base.reading == answers.reading.get() && base.compass.frame().domain() == answers.domain.get()
            };
            let Some(base) = self.base.get().filter(|base| is_due.get() && is_settled(base)) else { return };
            let is_replaced = linked.get().is_some_and(|linked| *linked != *base.model());
            route.amend(|view| {
                messages.warn(is_replaced.then(|| NOT_CONFIRMED.to_owned()));
                messages.warn(view.drop_lost_places(&base));
                if is_replaced {
                    view.remove(&[Key::Nth]);
                }
                if !view.has(Key::Nth) {
                    let is_needed = view.points_into_model() || view.has(Key::Found);
                    view.set(Key::Found, if is_needed { carried(&base) } else { String::new() });
                }
            });
        });
    }

    /// Shows `model` on the grid while the condition holds and the calling panel is open.
    pub fn substitute_when(self, condition: Memo<bool>, model: Model) {
        let model = Shared::new(model);
        Effect::new(move || self.substitute.set(condition.get().then(|| model.clone())));
        on_cleanup(move || self.substitute.set(None));
    }

    /// The model that a panel has built, once the grid shows it.
    pub fn shown_substitute(self) -> Option<Shown> {
        self.substitute.get().and(self.shown.get())
    }
}
