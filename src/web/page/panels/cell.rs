//! One cell: why the formula is true or false there, and its atom, requests and observables.

use leptos::prelude::*;

use super::super::app::{App, Change, Labelled, Shared};
use super::super::widgets::{Button, facts, heading, hint, live, nothing, stack, tag, text};
use super::for_model;
use crate::compass::{Compass, explain};
use crate::model::Interval;
use crate::picture::draw::{Ink, Overlay, Region};
use crate::playground::link::Key;
use crate::syntax::{FormulaId, Modality};

const MOST_LISTED: usize = 60;
/// Lines are unfolded from the start down to this depth, and can be down to the second.
const OPEN_DEPTH: usize = 2;
const DEEPEST: usize = 60;

pub fn panel(app: App) -> AnyView {
    let followed = RwSignal::new(None);
    app.overlay_with(move || Overlay { regions: marking(followed), ..Overlay::default() });
    for_model(app.shown, move |shown| {
        let cell = Memo::new(move |_| app.cell());
        live(move || {
            let compass = &shown.compass;
            let chosen = cell.get();
            let cell = chosen.unwrap_or(compass.evaluation.model().anchor);
            let title = if chosen.is_some() { format!("The interval {cell}") } else { format!("The anchor {cell}") };
            let mut objects = Vec::new();
            for (side, name) in [(Modality::Right, "Right"), (Modality::Left, "Left")] {
                let requests = compass.requests(cell, side).into_iter().map(|request| {
                    let witness =
                        compass.witness(request, cell).map(|witness| format!(" on {witness}")).unwrap_or_default();
                    text("span", "chip math", compass.request_name(request) + &witness)
                });
                let observables = compass
                    .observables(cell, side)
                    .into_iter()
                    .map(|request| text("span", "chip math", compass.request_name(request)));
                objects.extend([
                    (format!("{name} requests"), chips(requests)),
                    (format!("{name} observables"), chips(observables)),
                ]);
            }
            let atom = compass.atom(cell).into_iter().map(|(id, value)| pointing(app, id, compass.name(id, value)));
            objects.push(("Atom".into(), chips(atom)));
            let selecting = chosen
                .map_or_else(|| hint("Click a crossing of the grid to ask about another interval."), |_| nothing());
            stack(vec![heading(title), selecting, why(app, &shown, cell, followed), facts(objects)])
        })
    })
}

fn chips(all: impl ExactSizeIterator<Item = AnyView>) -> AnyView {
    let rest = match all.len() {
        0 => "none".into(),
        count if count > MOST_LISTED => format!("and {} more", count - MOST_LISTED),
        _ => String::new(),
    };
    tag("span", "chips", all.take(MOST_LISTED).chain([rest.into_any()]).collect())
}

/// A subformula whose cells light up under the pointer.
fn pointing(app: App, id: FormulaId, name: String) -> AnyView {
    view! { <span class="chip math" on:mouseenter=move |_| app.pointed.set(Some(id)) on:mouseleave=move |_| app.pointed.set(None)>{name}</span> }
        .into_any()
}

/// The cell of the line that is pointed at or has the focus.
pub type Followed = RwSignal<Option<Interval>>;

pub fn marking(followed: Followed) -> Vec<Region> {
    followed.get().map(|cell| Region::cell(cell, Ink::Accent)).into_iter().collect()
}

/// The explanation of the whole formula on a cell, which unfolds down to the letters.
pub fn why(app: App, shown: &Labelled, cell: Interval, followed: Followed) -> AnyView {
    on_cleanup(move || {
        app.pointed.set(None);
        followed.try_set(None);
    });
    let top = Line {
        compass: shown.compass.clone(),
        id: shown.parsed.formula.root(),
        cell,
        path: "r".into(),
        depth: 0,
        followed,
    };
    tag("ul", "why", vec![line(app, app.key(Key::Unfolded), top)])
}

#[derive(Clone)]
struct Line {
    compass: Shared<Compass>,
    id: FormulaId,
    cell: Interval,
    /// The premises that lead here. The link lists the paths that the user has folded or unfolded.
    path: String,
    depth: usize,
    followed: Followed,
}

fn line(app: App, flipped: Memo<String>, Line { compass, id, cell, path, depth, followed }: Line) -> AnyView {
    let explanation = explain(&compass.evaluation, id, cell);
    let is_open = {
        let path = path.clone();
        Memo::new(move |_| flipped.read().split(' ').any(|flipped| flipped == path) != (depth < OPEN_DEPTH))
    };
    let flip = {
        let path = path.clone();
        move || {
            let flipped = flipped.get();
            let mut paths: Vec<&str> = flipped.split_whitespace().filter(|&other| other != path).collect();
            paths.extend((is_open.get() == (depth < OPEN_DEPTH)).then_some(path.as_str()));
            app.set(Change::Selecting, Key::Unfolded, paths.join(" "));
        }
    };
    let name = compass.name(id, true);
    let can_open = !explanation.premises.is_empty() && depth < DEEPEST;
    let handle = match can_open {
        true => Button::new("", flip)
            .named(format!("Unfold {name} on {cell}"))
            .pressed(move || is_open.get())
            .class("fold")
            .view(),
        false => tag("span", "fold", Vec::new()),
    };
    let claim = tag(
        "span",
        "",
        vec![
            text("span", "math formula", name),
            text("strong", if explanation.value { "yes" } else { "no" }, format!(" is {}", explanation.value)),
            format!(" on {cell}, {}.", explanation.reason).into_any(),
        ],
    );
    let premises = live(move || {
        if !(can_open && is_open.get()) {
            return nothing();
        }
        let lines = explanation.premises.iter().take(MOST_LISTED).enumerate().map(|(index, &(id, cell))| {
            line(
                app,
                flipped,
                Line {
                    compass: compass.clone(),
                    id,
                    cell,
                    path: format!("{path}x{index}"),
                    depth: depth + 1,
                    followed,
                },
            )
        });
        let more = explanation.premises.len().saturating_sub(MOST_LISTED);
        tag("ul", "why", lines.chain((more > 0).then(|| text("li", "", format!("and {more} more")))).collect())
    });
    let follow = move |on: bool| {
        app.pointed.set(on.then_some(id));
        followed.try_set(on.then_some(cell));
    };
    view! {
        <li>
            <div
                class="row"
                on:mouseenter=move |_| follow(true)
                on:mouseleave=move |_| follow(false)
                on:focusin=move |_| follow(true)
                on:focusout=move |_| follow(false)
            >
                {handle}
                {claim}
            </div>
            {premises}
        </li>
    }
    .into_any()
}
