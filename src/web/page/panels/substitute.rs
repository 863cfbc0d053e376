//! A model that a panel has built from the one that was found or drawn.

use std::sync::Arc;

use leptos::prelude::*;

use super::super::app::{App, Shared};
use super::super::widgets::{effect, nothing, text};
use crate::compass::Compass;
use crate::model::Model;

/// Shows `model` on the grid while the condition holds and the calling panel is open.
pub fn substitute_when(app: App, condition: impl Fn() -> bool + Send + Sync + 'static, model: Model) {
    let (is_due, model) = (Memo::new(move |_| condition()), Shared(Arc::new(model)));
    effect(move || app.substitute.set(is_due.get().then(|| model.clone())));
    on_cleanup(move || app.substitute.set(None));
}

/// What the evaluator says of the substitute, after a sentence that says what it is.
pub fn confirmation(app: App, original: &Compass, sentence: &str) -> AnyView {
    let Some(shown) = app.substitute.get().and(app.shown.get()) else { return nothing() };
    let holds = original.evaluation.holds();
    if shown.compass.evaluation.holds() != holds {
        return text("p", "flag no", "The evaluator rejects this result. That is a fault in mpnl.");
    }
    let truth = if holds != app.valid.get() { "holds" } else { "fails" };
    text("p", "flag yes", format!("{sentence} The evaluator confirms that the formula still {truth} on the anchor."))
}
