//! The generator inside an infinite model, and the model that unfolds from it.

use leptos::either::{Either, EitherOf3};
use leptos::prelude::*;

use super::key::SequenceKey;
use super::model::{Confirmation, ForModel};
use crate::compass::{Condition, Generator, Segment, SizeBound, grouped};
use crate::model::{Domain, Point};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::panels::generator::{MOST_SEGMENTS, describe, key_in_words, named_rows, overlay};
use crate::playground::shared::Shared;
use crate::playground::shown::Shown;
use crate::playground::wording::count;
use crate::syntax::Modality;
use crate::web::page::state::{Figure, Models, Route};
use crate::web::page::widgets::{Button, Prose, Stages, Swatch, inline};

const MOST_TURNS: usize = 50;

/// The generator of the current model.
#[component]
pub fn GeneratorPanel(route: Route, models: Models, figure: Figure) -> impl IntoView {
    view! { <ForModel model=models.base children=move |base| view! { <Found base route models figure /> } /> }
}

#[component]
fn Found(base: Shown, route: Route, models: Models, figure: Figure) -> impl IntoView {
    let generator = base.compass.generator().map(|found| found.map(Shared::new));
    let points = generator.iter().flatten().map(|generator| generator.y_max - generator.y_min + 1).next();
    let main = match generator {
        Ok(Some(generator)) => EitherOf3::A(view! { <Unfolded generator route models figure /> }),
        Err(too_large) => EitherOf3::B(view! { <p class="hint">{too_large.to_string()}</p> }),
        Ok(None) => EitherOf3::C(view! {
            <p class="hint">"Generators stand for infinite models."</p>
            <div class="row">
                <Button on_press=move || route.choose(Domain::Nat)>"Switch to ℕ"</Button>
                <Button on_press=move || route.choose(Domain::Int)>"Switch to ℤ"</Button>
            </div>
        }),
    };
    view! { <div class="stack">{main} <SequenceKey figure /> <h3>"Sizes"</h3> <Sizes base points /></div> }
}

#[component]
fn Unfolded(generator: Shared<Generator>, route: Route, models: Models, figure: Figure) -> impl IntoView {
    let rows: Vec<String> =
        named_rows(&generator).into_iter().map(|(row, name)| format!("{name}\u{a0}=\u{a0}{}", grouped(row))).collect();
    let (turn, marked, count) = (route.stage(|| MOST_TURNS), generator.clone(), generator.conditions.len() as Point);
    let chosen = Memo::new(move |_| route.view.read().number(Key::Condition).unwrap_or(1).clamp(1, count) as usize - 1);
    let condition = |(index, Condition { statement, evidence, .. }): (usize, &Condition)| {
        let choose = move || {
            route.change(Change::Selecting, |view| {
                view.set(Key::Condition, (index + 1).to_string());
                view.remove(&[Key::Stage]);
            });
        };
        let (statement, is_shown) = (inline(statement), move || chosen.get() == index && turn.get() == 0);
        view! { <li><Button on_press=choose pressed=is_shown>{statement}</Button><p class="hint">{evidence.clone()}</p></li> }
    };
    let conditions = generator.conditions.iter().enumerate().map(condition).collect_view();
    // Up to `y_max` the two models agree. This one's loop is the generator's, so the legend agrees with the named rows.
    models.substitute_when(Memo::new(|_| true), generator.unfolding.model.clone());
    figure.overlay_with(move || overlay(&marked, turn.get() as Point, chosen.get()));
    let copies = move || match turn.get() {
        0 => Either::Left(view! { <Prose text=key_in_words(&generator) class="hint" /> }),
        turn => {
            let segments = generator.unfolding.segments(turn as Point);
            Either::Right(view! { <Copies turn segments models figure /> })
        }
    };
    view! {
        <Prose text=rows.join(", ") class="flag" />
        <Stages route stage=turn last=MOST_TURNS forward="Unfold a period" />
        <div class="stack staged" aria-live="polite">{copies}</div>
        <h3>"Conditions"<span class="hint">" Press one to see it on the rows."</span></h3>
        <ul class="conditions">{conditions}</ul>
    }
}

#[component]
fn Copies(turn: usize, segments: Vec<Segment>, models: Models, figure: Figure) -> impl IntoView {
    let more = segments.len().saturating_sub(MOST_SEGMENTS);
    let item = |(hue, segment)| view! { <li><Swatch ink=figure.tint_ink(hue) />{describe(segment)}</li> };
    view! {
        <p>{format!("Period {turn} copies each pale segment to the dark one of its colour.")}</p>
        <ul class="segments">
            {segments.iter().enumerate().take(MOST_SEGMENTS).map(item).collect_view()}
            {(more > 0).then(|| view! { <li>{format!("and {more} more")}</li> })}
        </ul>
        <Confirmation models sentence="All the periods together make an infinite model." />
    }
}

/// The paper's measures of the formula, beside the `points` of the generator.
#[component]
fn Sizes(base: Shown, points: Option<Point>) -> impl IntoView {
    let (compass, frame) = (&base.compass, base.compass.frame());
    let stored =
        format!("{} stored point{}", grouped(frame.stored_points()), if frame.stored_points() == 1 { "" } else { "s" });
    let measures = [
        ("p", count(compass.diamonds(Modality::Left).len(), "left diamond")),
        ("f", count(compass.diamonds(Modality::Right).len(), "right diamond")),
        ("k", grouped(compass.k)),
        ("Threshold", format!("{}, which is p·f + p but at least 1", compass.threshold())),
        (
            "Found",
            points.map_or(stored.clone(), |points| format!("a generator of {} points, from {stored}", grouped(points))),
        ),
    ];
    let SizeBound { size, base, exponent } = compass.size_bound();
    let factor = frame.future.map(|_| {
        let (exponent, added) = if frame.past.is_some() { (exponent + 1, 4) } else { (exponent, 2) };
        view! { " · (2"<sup>{exponent}</sup>{format!(" + {added}) + 1")} }
    });
    view! {
        <dl class="facts">
            {measures.map(|(term, value)| view! { <dt>{term}</dt><dd>{value}</dd> })}
            <dt>"Worst case"</dt>
            <dd>{base}<sup>"2"<sup>{exponent}</sup></sup>{factor}{format!(" points, as |φ| = {size}")}</dd>
        </dl>
    }
}
