//! One cell: why the formula is true or false there, and its atom, requests and observables.

use leptos::prelude::*;

use super::explanation::{Explainer, Explanation};
use super::model::ForModel;
use crate::model::Interval;
use crate::picture::draw::Overlay;
use crate::playground::panels::why::atom;
use crate::playground::shown::Shown;
use crate::syntax::{FormulaId, Modality};
use crate::web::page::state::{Figure, Route};

const MOST_CHIPS: usize = 60;

/// The selected cell, or else the anchor.
#[component]
pub fn WhyPanel(route: Route, figure: Figure) -> impl IntoView {
    let explainer = Explainer::new(route, figure);
    figure.overlay_with(move || Overlay { regions: explainer.marking().into_iter().collect(), ..Overlay::default() });
    let cell =
        move |shown: Shown| move || view! { <Cell shown=shown.clone() chosen=figure.cell.get() explainer figure /> };
    view! { <ForModel model=figure.shown children=cell /> }
}

#[component]
fn Cell(shown: Shown, chosen: Option<Interval>, explainer: Explainer, figure: Figure) -> impl IntoView {
    let cell = chosen.unwrap_or(shown.model().anchor);
    let atom = atom(&shown, cell);
    let members = atom.iter().take(MOST_CHIPS).map(|&(id, value)| (shown.compass.name(id, value), Some(id))).collect();
    view! {
        <div class="stack">
            <h3>{format!("The {} {cell}", if chosen.is_some() { "interval" } else { "anchor" })}</h3>
            {chosen.is_none().then(|| view! {
                <p class="hint">"Click a crossing of the grid to ask about another interval."</p>
            })}
            <Explanation explainer shown=shown.clone() cell />
            <dl class="facts">
                <Requests shown=shown.clone() cell side=Modality::Right figure />
                <Requests shown=shown.clone() cell side=Modality::Left figure />
                <Chips term="Atom" chips=members total=atom.len() figure />
            </dl>
        </div>
    }
}

/// What a cell asks of its neighbours on one side, and what it offers them.
#[component]
fn Requests(shown: Shown, cell: Interval, side: Modality, figure: Figure) -> impl IntoView {
    let (compass, name) = (&shown.compass, if side == Modality::Right { "Right" } else { "Left" });
    let (requests, observables) = (compass.requests(cell, side), compass.observables(cell, side));
    let witnessed = |&request| {
        let witness = compass.witness(request, cell).map(|witness| format!(" on {witness}")).unwrap_or_default();
        (compass.request_name(request) + &witness, None)
    };
    let asked = requests.iter().take(MOST_CHIPS).map(witnessed).collect();
    let offered = observables.iter().take(MOST_CHIPS).map(|&request| (compass.request_name(request), None)).collect();
    view! {
        <Chips term=format!("{name} requests") chips=asked total=requests.len() figure />
        <Chips term=format!("{name} observables") chips=offered total=observables.len() figure />
    }
}

/// A term with the first of its `total` formulas. One that has an id lights its cells under the pointer.
#[component]
fn Chips(
    #[prop(into)] term: String,
    chips: Vec<(String, Option<FormulaId>)>,
    total: usize,
    figure: Figure,
) -> impl IntoView {
    let rest = match total - chips.len() {
        _ if total == 0 => "none".into(),
        0 => String::new(),
        more => format!("and {more} more"),
    };
    let chip = move |(name, id): (String, Option<FormulaId>)| {
        view! {
            <span
                class="chip math"
                on:mouseenter=move |_| figure.pointed.set(id)
                on:mouseleave=move |_| figure.pointed.set(None)
            >
                {name}
            </span>
        }
    };
    view! {
        <dt>{term}</dt>
        <dd><span class="chips">{chips.into_iter().map(chip).collect_view()} {rest}</span></dd>
    }
}
