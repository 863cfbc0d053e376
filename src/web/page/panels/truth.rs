//! Whether a drawing does what the text asks.

use leptos::either::Either;
use leptos::prelude::*;

use super::explanation::{Explainer, Explanation};
use crate::playground::wording::capitalised;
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
        let (truth, cell) = (shown.truth()?, shown.model().anchor);
        let class = if truth.holds() { "flag truth yes" } else { "flag truth no" };
        Some(Either::Right(view! {
            <p class=class>{capitalised(&format!("{} on the anchor {cell}.", truth.clause("")))}</p>
            <Explanation explainer shown cell />
        }))
    }
}
