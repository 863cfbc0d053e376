//! The contraction lemma, stage by stage, and what a cut breaks if its rows are not equivalent.

use leptos::either::{Either, EitherOf3};
use leptos::prelude::*;

use super::comparison::SideBySide;
use super::key::{MarkList, SequenceKey};
use super::model::{Confirmation, ForModel};
use crate::compass::{Contraction, MOST_CONTRACTED_POINTS, RowComparison};
use crate::model::{Domain, Point};
use crate::playground::link::{Key, pair_text};
use crate::playground::navigation::Change;
use crate::playground::panels::contraction::{
    STAGES, adopt, are_equivalent, chosen_rows, continuations, cut_between, disparity_overlay, example, overlay, words,
};
use crate::playground::shared::Shared;
use crate::playground::shown::Shown;
use crate::playground::wording::count;
use crate::web::page::state::{Figure, Models, Route};
use crate::web::page::widgets::{Button, Choice, NumberField, Prose, Stages, focus_panel};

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
    // Rows that are picked in the shorter model are cut out of that.
    figure.cut_with(move |rows| {
        let Some(shown) = figure.shown.get() else { return };
        route.change(Change::Jump, |view| {
            models.shown_substitute().inspect(|result| adopt(view, result));
            cut_between(view, rows, are_equivalent(&shown.compass, &rows));
        });
    });
    view! {
        <div class="stack">
            <ForModel model=models.base children=move |base| view! { <ChosenRows base route models figure /> } />
            <Prose
                text="Whatever lies between two {equivalent rows} can be cut out, \
                      so a formula with a finite model has a small one. \
                      Press the numbers of two rows in the table to cut between them."
                class="hint"
            />
            <div class="row">
                <Show when=move || route.domain.get() == Domain::Finite fallback=move || view! {
                    <Button on_press=move || route.choose(Domain::Finite)>"Switch to finite orders"</Button>
                }>
                    <NumberField
                        label="Ask for at least this many points"
                        value=route.key(Key::Points)
                        on_change=move |points: String| ask_for_points(route, points)
                    />
                </Show>
            </div>
            <div class="row">
                <Button on_press=move || route.open(example())>"Open an example that needs every stage"</Button>
            </div>
            <SequenceKey figure />
        </div>
    }
}

/// The cut between the chosen rows, or what to do if there are none, and the fields that choose them.
#[component]
fn ChosenRows(base: Shown, route: Route, models: Models, figure: Figure) -> impl IntoView {
    let (frame, compass) = (base.compass.frame(), StoredValue::new(base.compass.clone()));
    let (pairs, failure) = match base.compass.equivalent_rows() {
        Ok(pairs) => (StoredValue::new(pairs), None),
        Err(too_large) => (StoredValue::new(Vec::new()), Some(too_large)),
    };
    let rows = Memo::new(move |_| {
        chosen_rows(&route.view.read(), &compass.read_value()).or(pairs.read_value().first().copied())
    });
    let choose = move |rows| {
        route.change(Change::Jump, |view| cut_between(view, rows, are_equivalent(&compass.read_value(), &rows)));
    };
    let more = (2 * frame.stored_points()).clamp(12, MOST_CONTRACTED_POINTS);
    let cut = move || match (rows.get(), &failure) {
        (Some((lower, upper)), _) => EitherOf3::A(view! { <Cut base=base.clone() lower upper route models figure /> }),
        (None, Some(too_large)) => EitherOf3::B(view! { <p class="hint">{too_large.to_string()}</p> }),
        (None, None) => EitherOf3::C(view! {
            <div class="row">
                <p class="hint">
                    {if frame.future.is_some() { "None of the first rows" } else { "No two rows of this model" }}
                    " are equivalent."
                </p>
                {frame.future.is_none().then(|| view! {
                    <Button on_press=move || ask_for_points(route, more.to_string())>
                        {format!("Ask for {more} points")}
                    </Button>
                })}
            </div>
        }),
    };
    let end = move |(is_upper, label): (bool, &'static str)| {
        let now = move || rows.get().unwrap_or((frame.from, frame.to));
        let set = move |text: String| {
            let row = Point::from(text.parse::<i32>().unwrap_or(0)).clamp(frame.line().first, frame.line().last);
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
        rows.map(|[below, above]| Ok((compass.compare(lower, upper)?, compass.cut(&below, &above)?))).transpose()
    });
    let hint = |words: String| EitherOf3::C(view! { <p class="hint">{words}</p> });
    match made {
        Ok(Some((comparison, Some(made)))) if comparison.is_equivalent() => {
            EitherOf3::A(view! { <Staged base comparison contraction=Shared::new(made) route models figure /> })
        }
        Ok(Some((comparison, made))) => EitherOf3::B(view! { <Forced base comparison made route models figure /> }),
        Ok(None) if compass.frame().future.is_some() => hint("Choose two rows, the lower one first.".into()),
        Ok(None) => hint(format!("Choose two rows from 0 to {}, the lower one first.", compass.frame().to)),
        Err(too_large) => hint(too_large.to_string()),
    }
}

/// Why two rows are not equivalent, and then the cut that was `made` all the same, unless it lost the anchor.
#[component]
fn Forced(
    base: Shown,
    comparison: RowComparison,
    made: Option<Contraction>,
    route: Route,
    models: Models,
    figure: Figure,
) -> impl IntoView {
    let last = usize::from(made.is_some());
    let stage = route.stage(move || last);
    let is_cut = Memo::new(move |_| stage.get() > 0);
    let ([lower, upper], before) = (comparison.rows, disparity_overlay(&base.compass, &comparison));
    let after = made.as_ref().map(|made| overlay(&base.compass, made, LAST_STAGE)).unwrap_or_default();
    let reason = base.compass.comparison_in_words(&comparison);
    figure.overlay_with(move || if is_cut.get() { &after } else { &before }.clone());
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
            return Some(view! { <Prose text=format!("{reason}{loss}") /> });
        }
        let result = models.shown_substitute()?;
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
        <Show when=move || !is_cut.get()><SideBySide comparison=comparison.clone() figure is_judged=true /></Show>
    }
}

#[component]
fn Staged(
    base: Shown,
    comparison: RowComparison,
    contraction: Shared<Contraction>,
    route: Route,
    models: Models,
    figure: Figure,
) -> impl IntoView {
    let stage = route.stage(|| LAST_STAGE);
    models.substitute_when(Memo::new(move |_| stage.get() == LAST_STAGE), contraction.result.clone());
    let (frame, compass, marked) = (base.compass.frame(), base.compass.clone(), contraction.clone());
    figure.overlay_with(move || overlay(&compass, &marked, stage.get()));
    let story = move || match stage.get() {
        LAST_STAGE => {
            let size = count(contraction.result.frame.stored_points(), "point");
            let sentence = match frame.future {
                None => format!("The model now has {size}, down from {}.", frame.stored_points()),
                Some(_) => format!(
                    "All that followed row {} now follows row {}. If whole periods went, the picture is as before.",
                    contraction.upper, contraction.lower
                ),
            };
            let go_on = move || {
                models.shown_substitute().inspect(|result| route.change(Change::Jump, |view| adopt(view, result)));
                focus_panel();
            };
            Either::Left(view! {
                <Confirmation models sentence />
                {repairs_remark(&contraction)}
                {frame.future.is_none().then(|| view! {
                    <div class="row"><Button on_press=go_on>"Go on with this model"</Button></div>
                })}
            })
        }
        stage => {
            let settled = continuations(&base.compass, &contraction, stage);
            let meanings: Vec<_> = settled.iter().map(|columns| (columns.mark, columns.in_words())).collect();
            Either::Right(view! {
                <Prose text=words(&base.compass, &contraction, stage) />
                {(!meanings.is_empty()).then(|| view! { <MarkList name="How the columns go on" meanings pointed=figure.pointed_mark /> })}
            })
        }
    };
    view! {
        <Stages route stage last=LAST_STAGE forward="Next stage" />
        <div class="stack staged" aria-live="polite">
            <h3>{move || format!("{} of {}: {}", stage.get() + 1, STAGES.len(), STAGES[stage.get()])}</h3>
            {story}
        </div>
        <Show when=move || stage.get() == 0><SideBySide comparison=comparison.clone() figure is_judged=true /></Show>
    }
}
