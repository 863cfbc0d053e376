//! The contraction lemma, stage by stage.

use leptos::either::{Either, EitherOf4};
use leptos::prelude::*;

use super::model::{Confirmation, ForModel};
use crate::compass::{Contraction, MOST_CONTRACTED_POINTS};
use crate::model::{Domain, Point};
use crate::picture::draw::Overlay;
use crate::playground::link::{Key, pair_text};
use crate::playground::navigation::Change;
use crate::playground::panels::contraction::{STAGES, example, overlay, words};
use crate::playground::shared::Shared;
use crate::playground::shown::Shown;
use crate::playground::wording::count;
use crate::web::page::state::{Figure, Models, Route};
use crate::web::page::widgets::{Button, Choice, NumberField, Stages};

const MOST_PAIRS_OFFERED: usize = 200;
const LAST_STAGE: usize = STAGES.len() - 1;

fn ask_for_points(route: Route, points: String) {
    route.change(Change::Jump, |view| {
        view.ask(Key::Points, points);
        view.remove(&[Key::Model]);
    });
}

/// The lemma on the current model.
#[component]
pub fn ContractionPanel(route: Route, models: Models, figure: Figure) -> impl IntoView {
    view! {
        <div class="stack">
            <p class="hint">
                "Whatever lies between two equivalent rows can be cut out, "
                "so a formula with a finite model has a small one."
            </p>
            <div class="row">
                <NumberField
                    label="Ask for at least this many points"
                    value=route.key(Key::Points)
                    on_change=move |points: String| ask_for_points(route, points)
                />
            </div>
            <ForModel model=models.base children=move |base| view! { <Candidates base route models figure /> } />
            <div class="row">
                <Button on_press=move || route.open(example())>"Open an example that needs every stage"</Button>
            </div>
        </div>
    }
}

/// The rows that can be contracted, or what to do if there are none.
#[component]
fn Candidates(base: Shown, route: Route, models: Models, figure: Figure) -> impl IntoView {
    let frame = base.compass.frame();
    if frame.future.is_some() {
        return EitherOf4::A(view! {
            <div class="row">
                <p class="hint">"The lemma is about finite models."</p>
                <Button on_press=move || route.choose(Domain::Finite)>"Switch to finite orders"</Button>
            </div>
        });
    }
    let pairs = match base.compass.equivalent_rows() {
        Ok(pairs) => pairs,
        Err(too_large) => return EitherOf4::B(view! { <p class="hint">{too_large.to_string()}</p> }),
    };
    if pairs.is_empty() {
        let more = (2 * frame.stored_points()).clamp(12, MOST_CONTRACTED_POINTS);
        return EitherOf4::C(view! {
            <div class="row">
                <p class="hint">"No two rows of this model are equivalent."</p>
                <Button on_press=move || ask_for_points(route, more.to_string())>
                    {format!("Ask for {more} points")}
                </Button>
            </div>
        });
    }
    EitherOf4::D(view! { <ChosenRows base pairs route models figure /> })
}

#[component]
fn ChosenRows(base: Shown, pairs: Vec<(Point, Point)>, route: Route, models: Models, figure: Figure) -> impl IntoView {
    let option = |&(lower, upper): &(Point, Point)| (pair_text(lower, upper), format!("Rows {lower} and {upper}"));
    let options = pairs.iter().take(MOST_PAIRS_OFFERED).map(option).collect();
    let rows =
        Memo::new(move |_| route.view.read().pair(Key::Rows).filter(|pair| pairs.contains(pair)).unwrap_or(pairs[0]));
    let choose = move |pair: String| {
        route.change(Change::Jump, |view| {
            view.set(Key::Rows, pair);
            view.remove(&[Key::Stage]);
        });
    };
    let chosen = move || pair_text(rows.get().0, rows.get().1);
    let hint = |words: String| Either::Right(view! { <p class="hint">{words}</p> });
    let staged = move || match base.compass.contract(rows.get().0, rows.get().1).map(|found| found.map(Shared::new)) {
        Ok(Some(contraction)) => Either::Left(view! { <Staged base=base.clone() contraction route models figure /> }),
        Ok(None) => hint("These rows cannot be contracted.".into()),
        Err(too_large) => hint(too_large.to_string()),
    };
    view! {
        <div class="row">
            <Choice name="Equivalent rows" options chosen on_choose=choose />
        </div>
        {staged}
    }
}

#[component]
fn Staged(
    base: Shown,
    contraction: Shared<Contraction>,
    route: Route,
    models: Models,
    figure: Figure,
) -> impl IntoView {
    let stage = route.stage(|| LAST_STAGE);
    models.substitute_when(Memo::new(move |_| stage.get() == LAST_STAGE), contraction.result.clone());
    let (frame, marked) = (base.compass.frame(), contraction.clone());
    figure
        .overlay_with(move || Overlay { points: Some(frame.stored()), ..overlay(&marked, stage.get(), frame.to + 1) });
    let story = move || match stage.get() {
        LAST_STAGE => {
            let size = count(contraction.result.frame.stored_points(), "point");
            let sentence = format!("The model now has {size}, down from {}.", frame.stored_points());
            Either::Left(view! { <Confirmation models sentence /> })
        }
        stage => Either::Right(view! { <p>{words(&base.compass, &contraction, stage)}</p> }),
    };
    view! {
        <Stages route stage last=LAST_STAGE forward="Next stage" />
        <div class="stack" aria-live="polite">
            <h3>{move || format!("{} of {}: {}", stage.get() + 1, STAGES.len(), STAGES[stage.get()])}</h3>
            {story}
        </div>
    }
}
