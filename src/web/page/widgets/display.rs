//! Messages, tables and swatches.

use leptos::either::Either;
use leptos::prelude::*;

use crate::picture::draw::{Ink, glyph};
use crate::playground::wording::displayed;
use crate::web::page::state::Theme;

/// A message of the parser, in which `backticks` mark formulas. It may quote the user, so stars are only stars.
#[component]
pub fn Message(text: String) -> impl IntoView {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => Either::Left(part.to_owned()),
        _ => Either::Right(view! { <code>{part.to_owned()}</code> }),
    };
    // An odd number means that the user's text has one.
    let parts: Vec<_> =
        if text.matches('`').count().is_multiple_of(2) { text.split('`').collect() } else { vec![&text[..]] };
    parts.into_iter().enumerate().map(part).collect_view()
}

/// A region that scrolls, which the keyboard must be able to reach.
#[component]
pub fn Scrolling(name: &'static str, children: Children) -> impl IntoView {
    view! { <div class="scrolls" tabindex="0" role="group" aria-label=name>{children()}</div> }
}

/// The start of a source text, in a region that scrolls.
#[component]
pub fn Listing(name: &'static str, #[prop(into)] text: Signal<String>) -> impl IntoView {
    view! { <Scrolling name><pre>{move || displayed(&text.read())}</pre></Scrolling> }
}

/// A table whose children are its rows.
#[component]
pub fn Table(name: &'static str, headings: &'static [&'static str], children: Children) -> impl IntoView {
    view! {
        <Scrolling name>
            <table>
                <thead><tr>{headings.iter().map(|&heading| view! { <th>{heading}</th> }).collect_view()}</tr></thead>
                <tbody>{children()}</tbody>
            </table>
        </Scrolling>
    }
}

/// A glyph in an ink. Without a `shape` it is a square.
#[component]
pub fn Swatch(ink: Signal<Ink>, #[prop(default = 1)] shape: usize) -> impl IntoView {
    let theme = Theme::of_page();
    let corner = |[x, y]: [f64; 2]| format!("{},{}", (x * 10.0) as i32, (y * 10.0) as i32);
    let corners: Vec<String> = glyph(shape, [8.0, 8.0], 5.5).into_iter().map(corner).collect();
    view! {
        <svg class="swatch" viewBox="0 0 160 160" aria-hidden="true">
            <polygon points=corners.join(" ") fill=move || ink.get().css(theme.is_dark()) />
        </svg>
    }
}
