//! Why a subformula is true or false on a cell, in lines that unfold down to the letters.

use leptos::either::Either;
use leptos::prelude::*;

use crate::model::Interval;
use crate::picture::draw::{Ink, Region};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::panels::why::{Line, Lines, Said};
use crate::playground::shown::Shown;
use crate::syntax::FormulaId;
use crate::web::page::state::{Figure, Route};
use crate::web::page::widgets::{Button, Message};

/// What the lines of an explanation share.
#[derive(Clone, Copy)]
pub struct Explainer {
    route: Route,
    figure: Figure,
    flipped: Memo<String>,
    /// The cell of the line that is pointed at or has the focus.
    followed: RwSignal<Option<Interval>>,
}

impl Explainer {
    /// For explanations that light their cells in `figure`.
    pub fn new(route: Route, figure: Figure) -> Self {
        Self { route, figure, flipped: route.key(Key::Unfolded), followed: RwSignal::new(None) }
    }

    /// The mark on the cell of the line that is pointed at.
    pub fn marking(self) -> Option<Region> {
        self.followed.get().map(|cell| Region::cell(cell, Ink::Accent))
    }

    fn follow(self, line: Option<(FormulaId, Interval)>) {
        self.figure.pointed.set(line.map(|line| line.0));
        self.followed.try_set(line.map(|line| line.1));
    }
}

/// The explanation of the statements on a cell.
#[component]
pub fn Explanation(explainer: Explainer, shown: Shown, cell: Interval) -> impl IntoView {
    on_cleanup(move || explainer.follow(None));
    view! { <LineList explainer lines=Lines::about(&shown, cell) shown /> }
}

/// Its lines hold lists like itself, so its type must be erased.
#[component]
fn LineList(explainer: Explainer, lines: Lines, shown: Shown) -> AnyView {
    let explained = |line: Line| {
        let said = line.say(&shown)?;
        Some(view! { <ExplainedLine explainer shown=shown.clone() line said /> })
    };
    view! {
        <ul class="why">
            {lines.listed.into_iter().filter_map(explained).collect_view()}
            {(lines.more > 0).then(|| view! { <li>{format!("and {} more", lines.more)}</li> })}
        </ul>
    }
    .into_any()
}

#[component]
fn ExplainedLine(explainer: Explainer, shown: Shown, line: Line, said: Said) -> impl IntoView {
    let (Said { words, name, meaning, value, reason, premises }, title) = (said, line.title.clone());
    let (id, cell, can_open) = (line.id, line.cell, !premises.listed.is_empty());
    let (line, Explainer { route, flipped, .. }) = (StoredValue::new(line), explainer);
    let is_open = Memo::new(move |_| can_open && line.read_value().is_open(&flipped.read()));
    let flip = move || route.set(Change::Selecting, Key::Unfolded, line.with_value(|line| line.flip(&flipped.get())));
    let handle = match can_open {
        true => Either::Left(view! {
            <Button on_press=flip name=format!("Unfold {name} on {cell}") pressed=is_open class="fold" />
        }),
        false => Either::Right(view! { <span class="fold"></span> }),
    };
    view! {
        <li>
            <div
                class="row"
                on:mouseenter=move |_| explainer.follow(Some((id, cell)))
                on:mouseleave=move |_| explainer.follow(None)
                on:focusin=move |_| explainer.follow(Some((id, cell)))
                on:focusout=move |_| explainer.follow(None)
            >
                {handle}
                <span>
                    {title.map(|title| view! { <span class="title">{title} ": "</span> })}
                    {words.map(|text| view! { <span class="gist"><Message text /></span> })}
                    <span class="formally">
                        <span class="math formula">{name}</span>
                        {meaning.map(|meaning| view! { ", that is " <span class="math formula">{meaning}</span> "," })}
                        <strong class=if value { "yes" } else { "no" }>{format!(" is {value}")}</strong>
                        {format!(" on {cell}, {reason}.")}
                    </span>
                </span>
            </div>
            {move || is_open.get().then(|| view! { <LineList explainer lines=premises.clone() shown=shown.clone() /> })}
        </li>
    }
}
