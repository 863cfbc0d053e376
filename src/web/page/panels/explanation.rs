//! Why a subformula is true or false on a cell, in lines that unfold down to the letters.

use leptos::either::Either;
use leptos::prelude::*;

use crate::compass::explain;
use crate::model::Interval;
use crate::picture::draw::{Ink, Region};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::panels::why::Line;
use crate::playground::shown::Shown;
use crate::syntax::FormulaId;
use crate::web::page::state::{Figure, Route};
use crate::web::page::widgets::Button;

const MOST_PREMISES: usize = 60;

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

/// The explanation of the subformula `id` on a cell.
#[component]
pub fn Explanation(explainer: Explainer, shown: Shown, id: FormulaId, cell: Interval) -> impl IntoView {
    on_cleanup(move || explainer.follow(None));
    view! { <ul class="why"><ExplainedLine explainer shown line=Line::top(id, cell) /></ul> }
}

/// It holds lines like itself, so its type must be erased.
#[component]
fn ExplainedLine(explainer: Explainer, shown: Shown, line: Line) -> AnyView {
    let Line { id, cell, .. } = line;
    let explanation = explain(&shown.compass.evaluation, id, cell);
    let (name, value, reason) = (shown.compass.name(id, true), explanation.value, explanation.reason);
    let can_open = !explanation.premises.is_empty() && line.can_open();
    let line = StoredValue::new(line);
    let is_open = Memo::new(move |_| can_open && line.read_value().is_open(&explainer.flipped.read()));
    let flip =
        move || explainer.route.set(Change::Selecting, Key::Unfolded, line.read_value().flip(&explainer.flipped.get()));
    let handle = match can_open {
        true => Either::Left(
            view! { <Button on_press=flip name=format!("Unfold {name} on {cell}") pressed=is_open class="fold" /> },
        ),
        false => Either::Right(view! { <span class="fold"></span> }),
    };
    let premises = move || {
        let premise = |(index, &premise)| {
            let line = line.read_value().premise(index, premise);
            view! { <ExplainedLine explainer shown=shown.clone() line /> }
        };
        let more = explanation.premises.len().saturating_sub(MOST_PREMISES);
        is_open.get().then(|| {
            view! {
                <ul class="why">
                    {explanation.premises.iter().take(MOST_PREMISES).enumerate().map(premise).collect_view()}
                    {(more > 0).then(|| view! { <li>{format!("and {more} more")}</li> })}
                </ul>
            }
        })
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
                    <span class="math formula">{name}</span>
                    <strong class=if value { "yes" } else { "no" }>{format!(" is {value}")}</strong>
                    {format!(" on {cell}, {reason}.")}
                </span>
            </div>
            {premises}
        </li>
    }
    .into_any()
}
