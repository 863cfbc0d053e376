//! What the panels that work on a model share.

use leptos::either::Either;
use leptos::prelude::*;

use crate::playground::shown::Shown;
use crate::web::page::state::Models;

/// Content that is built anew for each model, or a line on why there is none to work on.
#[component]
pub fn ForModel<V: IntoView + 'static>(
    model: Memo<Option<Shown>>,
    children: impl Fn(Shown) -> V + Send + Sync + 'static,
) -> impl IntoView {
    let hint = |words: &'static str| Either::Right(view! { <p class="hint">{words}</p> });
    move || match model.get() {
        Some(shown) if shown.parsed().is_some() => Either::Left(untrack(|| children(shown))),
        Some(_) => hint("This needs the truth of each subformula, and the picture has only the letters."),
        None => hint("This needs a model. Choose a domain that has one, or draw your own."),
    }
}

/// What the evaluator says of the model that a panel has built, after a sentence that says what it is.
#[component]
pub fn Confirmation(models: Models, #[prop(into)] sentence: String) -> impl IntoView {
    move || {
        let (class, words) = match (models.base.get()?.truth()?, models.shown_substitute()?.truth()) {
            (_, None) => ("flag", format!("{sentence} It is too large to be evaluated at once.")),
            (before, Some(after)) if before != after => {
                ("flag no", "The evaluator rejects this result. That is a fault in mpnl.".into())
            }
            (truth, _) => (
                "flag yes",
                format!("{sentence} The evaluator confirms that {} on the anchor.", truth.clause("still ")),
            ),
        };
        Some(view! { <p class=class>{words}</p> })
    }
}
