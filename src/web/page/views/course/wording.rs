//! The words of a task and of its judgement, wherever they are shown.

use leptos::prelude::*;

use crate::playground::course::{Exercise, Judgement, paragraphs};
use crate::web::page::widgets::Prose;

/// A text in the course's markup, in which a blank line starts a paragraph.
#[component]
pub fn Paragraphs(text: String) -> impl IntoView {
    paragraphs(&text).into_iter().map(|text| view! { <Prose text class="written" /> }).collect_view()
}

/// The letters that an answer needs.
#[component]
pub fn Letters(exercise: Exercise) -> impl IntoView {
    exercise.letters_in_words().map(|text| view! { <Prose text class="hint letters" /> })
}

/// A judgement in its colour.
pub fn judgement_flag(judgement: Judgement) -> impl IntoView {
    let (class, text) = match judgement {
        Judgement::Right(words) => ("flag yes", words),
        Judgement::Wrong(words) => ("flag no", words),
        Judgement::Open(words) => ("hint", words),
    };
    view! { <Prose text class /> }
}
