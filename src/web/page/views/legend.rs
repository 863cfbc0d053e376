//! What the signs in the grid mean.

use leptos::either::Either;
use leptos::prelude::*;

use crate::picture::draw::{Overlay, Scene, Sign};
use crate::web::page::state::Figure;
use crate::web::page::widgets::Swatch;

const MOST_LETTERS: usize = 24;

/// What the signs in the picture mean.
#[component]
pub fn Legend(figure: Figure) -> impl IntoView {
    let key = Memo::new(move |_| {
        let (shown, layout) = figure.shown.get().zip(figure.layout.get())?;
        let mut key =
            Scene { compass: &shown.compass, selected: None, lit: None, overlay: &Overlay::default() }.key(&layout);
        let letters = key.iter().filter(|(sign, _)| matches!(sign, Sign::Letter(..))).count();
        if letters > MOST_LETTERS + 1 {
            let more = format!("and {} more letters", letters - MOST_LETTERS);
            key.splice(MOST_LETTERS..letters, [(key[MOST_LETTERS].0, more)]);
        }
        Some(key)
    });
    let threshold = Memo::new(move |_| {
        figure.shown.get().filter(|shown| shown.parsed().is_some()).map(|it| it.compass.threshold())
    });
    let has_selection = Memo::new(move |_| figure.cell.read().is_some());
    view! {
        <ul class="legend">
            {move || key.get().into_iter().flatten().map(|(sign, meaning)| view! { <Line sign meaning /> }).collect_view()}
            {move || threshold.get().map(|threshold| view! {
                <li><span class="key many" aria-hidden="true">{threshold}</span>"threshold reached"</li>
                <li><span class="key bracket"></span>"equivalent"</li>
            })}
            // They keep their room, so that a selection does not move the grid.
            <li class:vacant=move || !has_selection.get()><span class="key right"></span>"what ◇ᵣ sees"</li>
            <li class:vacant=move || !has_selection.get()><span class="key left"></span>"what ◇ₗ sees"</li>
        </ul>
    }
}

#[component]
fn Line(sign: Sign, meaning: String) -> impl IntoView {
    let (class, meaning) = match sign {
        Sign::Letter(shape, ink) => {
            return Either::Left(view! { <li><Swatch ink=Signal::stored(ink) shape />{meaning}</li> });
        }
        Sign::Anchor => ("key anchor", meaning),
        Sign::Band => ("key band", meaning),
        Sign::Loop => ("key loop", meaning),
        Sign::Fold => ("key folded", "folded: click to open".into()),
        Sign::Selected | Sign::Tint(_) => ("key", meaning),
    };
    Either::Right(view! { <li><span class=class></span>{meaning}</li> })
}
