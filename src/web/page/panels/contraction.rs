//! The contraction lemma, stage by stage, and what a cut breaks if its rows are not equivalent.

use leptos::either::{Either, EitherOf3};
use leptos::prelude::*;

use super::model::{Confirmation, ForModel};
use crate::compass::{Contraction, Disparity, MOST_CONTRACTED_POINTS};
use crate::model::{Domain, Point};
use crate::picture::draw::Overlay;
use crate::playground::link::{Key, pair_text};
use crate::playground::navigation::Change;
use crate::playground::panels::contraction::{
    STAGES, choose_rows, chosen_rows, disparity_overlay, example, overlay, words,
};
use crate::playground::shared::Shared;
use crate::playground::shown::Shown;
use crate::playground::wording::count;
use crate::web::page::state::{Figure, Models, Route};
use crate::web::page::widgets::{Button, Choice, NumberField, Prose, Stages};

const MOST_PAIRS_OFFERED: usize = 200;
const LAST_STAGE: usize = STAGES.len() - 1;

fn ask_for_points(route: Route, points: String) {
    route.change(Change::Jump, |view| {
        view.ask(Key::Points, points);
        view.remove(&[Key::Model]);
    });
}

fn repairs_remark(contraction: &Contraction) -> Option<&'static str> {
    (!contraction.repairs.is_empty()).then_some("On each tinted cell, a spare column has taken over a lost witness.")
}

/// The lemma on the current model.
#[component]
pub fn ContractionPanel(route: Route, models: Models, figure: Figure) -> impl IntoView {
    view! {
        <div class="stack">
            <ForModel model=models.base children=move |base| view! { <Candidates base route models figure /> } />
            <Prose
                text="Whatever lies between two {equivalent rows} can be cut out, \
                      so a formula with a finite model has a small one."
                class="hint"
            />
            <div class="row">
                <NumberField
                    label="Ask for at least this many points"
                    value=route.key(Key::Points)
                    on_change=move |points: String| ask_for_points(route, points)
                />
            </div>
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
        return EitherOf3::A(view! {
            <div class="row">
                <p class="hint">"The lemma is about finite models."</p>
                <Button on_press=move || route.choose(Domain::Finite)>"Switch to finite orders"</Button>
            </div>
        });
    }
    let pairs = match base.compass.equivalent_rows() {
        Ok(pairs) => pairs,
        Err(too_large) => return EitherOf3::B(view! { <p class="hint">{too_large.to_string()}</p> }),
    };
    EitherOf3::C(view! { <ChosenRows base pairs route models figure /> })
}

#[component]
fn ChosenRows(base: Shown, pairs: Vec<(Point, Point)>, route: Route, models: Models, figure: Figure) -> impl IntoView {
    let (frame, pairs) = (base.compass.frame(), StoredValue::new(pairs));
    let rows = Memo::new(move |_| chosen_rows(&route.view.read(), &pairs.read_value()));
    let choose = move |rows| route.change(Change::Jump, |view| choose_rows(view, rows, &pairs.read_value()));
    let cut = move || {
        let Some((lower, upper)) = rows.get() else {
            let more = (2 * frame.stored_points()).clamp(12, MOST_CONTRACTED_POINTS);
            return Either::Left(view! {
                <div class="row">
                    <p class="hint">"No two rows of this model are equivalent."</p>
                    <Button on_press=move || ask_for_points(route, more.to_string())>
                        {format!("Ask for {more} points")}
                    </Button>
                </div>
            });
        };
        Either::Right(view! { <Cut base=base.clone() lower upper route models figure /> })
    };
    let end = move |(is_upper, label): (bool, &'static str)| {
        let now = move || rows.get().unwrap_or((0, frame.to));
        let set = move |text: String| {
            let row = text.parse().unwrap_or(0).clamp(0, frame.to);
            choose(if is_upper { (now().0, row) } else { (row, now().1) });
        };
        view! { <NumberField label value=move || if is_upper { now().1 } else { now().0 }.to_string() on_change=set /> }
    };
    let offer = (!pairs.read_value().is_empty()).then(|| {
        let name = |&(lower, upper): &(Point, Point)| pair_text(lower, upper);
        let option = |pair: &(Point, Point)| (name(pair), format!("Rows {} and {}", pair.0, pair.1));
        let mut options = vec![(String::new(), "Equivalent rows…".into())];
        options.extend(pairs.read_value().iter().take(MOST_PAIRS_OFFERED).map(option));
        let chosen =
            move || rows.get().filter(|rows| pairs.read_value().contains(rows)).as_ref().map(name).unwrap_or_default();
        let on_choose = move |text: String| {
            let pair = pairs.read_value().iter().find(|pair| name(pair) == text).copied();
            pair.into_iter().for_each(choose);
        };
        view! { <Choice name="Equivalent rows" options chosen on_choose /> }
    });
    view! {
        {cut}
        <div class="row ends">{[(false, "Lower row"), (true, "Upper row")].map(end)}{offer}</div>
    }
}

/// The cut between any two rows.
#[component]
fn Cut(base: Shown, lower: Point, upper: Point, route: Route, models: Models, figure: Figure) -> impl IntoView {
    let compass = base.compass.clone();
    let made = compass.rows_of_cut(lower, upper).and_then(|rows| {
        rows.map(|[below, above]| Ok((compass.disparity(&below, &above), compass.cut(&below, &above)?))).transpose()
    });
    let hint = |words: String| EitherOf3::C(view! { <p class="hint">{words}</p> });
    match made {
        Ok(Some((None, Some(made)))) => {
            EitherOf3::A(view! { <Staged base contraction=Shared::new(made) route models figure /> })
        }
        Ok(Some((Some(disparity), made))) => {
            EitherOf3::B(view! { <Forced lower upper disparity made route models figure /> })
        }
        Ok(_) => hint(format!("Choose two rows from 0 to {}, the lower one first.", compass.frame().to)),
        Err(too_large) => hint(too_large.to_string()),
    }
}

/// Why two rows are not equivalent, and then the cut that was `made` all the same, unless it lost the anchor.
#[component]
fn Forced(
    lower: Point,
    upper: Point,
    disparity: Disparity,
    made: Option<Contraction>,
    route: Route,
    models: Models,
    figure: Figure,
) -> impl IntoView {
    let last = usize::from(made.is_some());
    let stage = route.stage(move || last);
    let is_cut = Memo::new(move |_| stage.get() > 0);
    let before = disparity_overlay(&disparity, lower, upper);
    let after = made.as_ref().map(|made| overlay(made, LAST_STAGE, 0)).unwrap_or_default();
    let points = models.base.get_untracked().map(|base| base.compass.frame().stored());
    figure.overlay_with(move || Overlay {
        points: points.clone(),
        ..if is_cut.get() { &after } else { &before }.clone()
    });
    let remark = made.as_ref().and_then(repairs_remark);
    let loss = match made {
        Some(made) => {
            models.substitute_when(is_cut, made.result);
            ""
        }
        None => " The cut cannot even be tried, since it loses the anchor.",
    };
    let story = move || {
        if !is_cut.get() {
            return Some(view! { <Prose text=format!("{}{loss}", disparity.words) /> });
        }
        let (base, result) = (models.base.get()?, models.shown_substitute()?);
        let truth = result.truth()?;
        let (class, text) = if base.truth() == Some(truth) {
            ("flag", format!("This time {} on the anchor, but nothing promised that.", truth.clause("still ")))
        } else {
            let damage = base.compass.damage(&result.compass, lower, upper).unwrap_or_default();
            ("flag no", format!("The cut breaks the model: {} on the anchor. {damage}", truth.clause("now ")))
        };
        Some(view! { <Prose text class /> })
    };
    let title = move || match is_cut.get() {
        true => "The cut, made all the same".into(),
        false => format!("Rows {lower} and {upper} are not equivalent"),
    };
    view! {
        <Stages route stage last forward="Cut all the same" />
        <div class="stack staged" aria-live="polite">
            <h3>{title}</h3>
            {story}
            {move || remark.filter(|_| is_cut.get())}
        </div>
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
            Either::Left(view! { <Confirmation models sentence /> {repairs_remark(&contraction)} })
        }
        stage => Either::Right(view! { <Prose text=words(&base.compass, &contraction, stage) /> }),
    };
    view! {
        <Stages route stage last=LAST_STAGE forward="Next stage" />
        <div class="stack staged" aria-live="polite">
            <h3>{move || format!("{} of {}: {}", stage.get() + 1, STAGES.len(), STAGES[stage.get()])}</h3>
            {story}
        </div>
    }
}
