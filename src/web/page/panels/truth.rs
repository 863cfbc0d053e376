//! Whether a drawing does what the text asks.

use leptos::either::Either;
use leptos::prelude::*;

use super::explanation::{Explainer, Explanation};
use crate::web::page::state::Figure;

/// What is so on the anchor, and why.
#[component]
pub fn Truth(figure: Figure, explainer: Explainer) -> impl IntoView {
    move || {
        let Some(shown) = figure.shown.get() else {
            return Some(Either::Left(view! {
                <p class="hint">"There is no model to start from. Start empty to try for yourself."</p>
            }));
        };
        let (id, cell) = (shown.parsed()?.formula.root(), shown.model().anchor);
        let (class, word) =
            if shown.formula_holds()? { ("flag truth yes", "holds") } else { ("flag truth no", "fails") };
        Some(Either::Right(view! {
            <p class=class>{format!("The formula {word} on the anchor {cell}.")}</p>
            <Explanation explainer shown id cell />
        }))
    }
}
