//! The contraction lemma, stage by stage.

use std::sync::Arc;

use leptos::prelude::*;

use super::super::app::{App, Change, Labelled, Shared};
use super::super::widgets::{button, choice, count, field, heading, hint, live, paragraph, row, stack, stage, stages};
use super::for_model;
use super::substitute::{confirmation, substitute_when};
use crate::compass::{Compass, Contraction, MOST_CONTRACTED_POINTS, Source, listed};
use crate::model::{Domain, Interval, Point};
use crate::picture::draw::{Ink, Overlay, Region};
use crate::playground::link::{Key, View, domain_name, pair_text};

const STAGES: [&str; 7] = [
    "Two equivalent rows",
    "Matched columns",
    "Witnesses",
    "Essential rows",
    "Blocked columns",
    "Repairs",
    "The shorter model",
];
/// Found models are frugal, so they seldom need blocked columns or repairs. This one needs both.
const EXAMPLE_FORMULA: &str = "<r>p & <l>q";
const EXAMPLE_MODEL: &str = include_str!("../../../../www/contraction-example.json");
const MOST_PAIRS_OFFERED: usize = 200;

pub fn panel(app: App) -> AnyView {
    let points = app.key(Key::Points);
    let ask_for = move |points: String| {
        app.ask(Change::Jump, Key::Points, points);
        if app.drawn.read_untracked().is_some() {
            app.set(Change::Jump, Key::Model, "");
        }
    };
    let pairs = for_model(app.base, move |base| {
        let frame = base.compass.frame();
        if frame.future.is_some() {
            let to_finite = move || app.ask(Change::Jump, Key::Domain, domain_name(Domain::Finite));
            return row(vec![hint("The lemma is about finite models."), button("Switch to finite orders", to_finite)]);
        }
        let pairs = base.compass.equivalent_rows();
        if frame.stored_points() > MOST_CONTRACTED_POINTS {
            hint(format!("The construction is shown for up to {MOST_CONTRACTED_POINTS} points."))
        } else if pairs.is_empty() {
            let more = (2 * frame.stored_points()).clamp(12, MOST_CONTRACTED_POINTS);
            row(vec![
                hint("No two rows of this model are equivalent."),
                button(format!("Ask for {more} points"), move || ask_for(more.to_string())),
            ])
        } else {
            choose_rows(app, base, pairs)
        }
    });
    stack(vec![
        hint(
            "Whatever lies between two equivalent rows can be cut out, so a formula with a finite model has a small one.",
        ),
        row(vec![field("Ask for at least this many points", "number", points.into(), Callback::new(ask_for))]),
        pairs,
        row(vec![button("Open an example that needs every stage", move || {
            app.open(
                View::of(EXAMPLE_FORMULA, Domain::Finite)
                    .with(Key::Model, EXAMPLE_MODEL.trim())
                    .with(Key::Panel, "contract"),
            );
        })]),
    ])
}

fn choose_rows(app: App, base: Labelled, pairs: Vec<(Point, Point)>) -> AnyView {
    let options = pairs
        .iter()
        .take(MOST_PAIRS_OFFERED)
        .map(|&(lower, upper)| (pair_text(lower, upper), format!("Rows {lower} and {upper}")))
        .collect();
    let rows =
        Memo::new(move |_| app.view.read().pair(Key::Rows).filter(|pair| pairs.contains(pair)).unwrap_or(pairs[0]));
    let choose = move |pair: String| {
        app.change(Change::Jump, |view| *view = std::mem::take(view).with(Key::Rows, pair).with(Key::Stage, ""))
    };
    let chosen = Signal::derive(move || pair_text(rows.get().0, rows.get().1));
    let staged = live(move || {
        let (lower, upper) = rows.get();
        untrack(|| match base.compass.contract(lower, upper) {
            Some(contraction) => in_stages(app, base.compass.clone(), Shared(Arc::new(contraction))),
            None => hint("These rows cannot be contracted."),
        })
    });
    stack(vec![row(vec![choice("Equivalent rows", options, chosen, Callback::new(choose))]), staged])
}

fn in_stages(app: App, compass: Shared<Compass>, contraction: Shared<Contraction>) -> AnyView {
    let stage = stage(app, STAGES.len() - 1);
    let is_done = Memo::new(move |_| stage.get() == STAGES.len() - 1);
    substitute_when(app, move || is_done.get(), contraction.result.clone());
    let for_overlay = contraction.clone();
    let points = compass.frame().stored();
    app.overlay_with(move || Overlay {
        points: Some(points.clone()),
        ..overlay(&for_overlay, stage.get(), points.end)
    });
    let story = live(move || {
        let title = heading(format!("{} of {}: {}", stage.get() + 1, STAGES.len(), STAGES[stage.get()]));
        stack(vec![
            title,
            if is_done.get() {
                let size = count(contraction.result.frame.stored_points() as usize, "point");
                confirmation(
                    app,
                    &compass,
                    &format!("The model now has {size}, down from {}.", compass.frame().stored_points()),
                )
            } else {
                paragraph(words(&compass, &contraction, stage.get()))
            },
        ])
    });
    stack(vec![
        stages(app, stage, STAGES.len() - 1, "Next stage"),
        view! { <div aria-live="polite">{story}</div> }.into_any(),
    ])
}

/// The columns of the lower row that this stage settles, each with the column that it continues as.
fn settled(contraction: &Contraction, stage: usize) -> Vec<(Point, Point)> {
    let belongs = |source: &Source| {
        matches!(
            (source, stage),
            (Source::Shifted(_) | Source::Matched(_), 1) | (Source::Witness(_), 2) | (Source::Blocked(_), 4)
        )
    };
    (0..)
        .zip(&contraction.sources)
        .filter(|(_, source)| belongs(source))
        .map(|(x, source)| (x, source.column()))
        .collect()
}

fn overlay(contraction: &Contraction, stage: usize, end: Point) -> Overlay {
    let Contraction { lower, upper, .. } = *contraction;
    let mut overlay = Overlay { named_rows: vec![(lower, format!("row {lower}"))], ..Overlay::default() };
    if stage == STAGES.len() - 1 {
        overlay.regions.extend(contraction.repairs.iter().map(|repair| Region::cell(repair.to, Ink::Lit)));
        return overlay;
    }
    overlay.named_rows.push((upper, format!("row {upper}")));
    overlay.regions.push(Region::rows(lower + 1..upper + 1, Ink::Muted));
    let ink = [Ink::Accent, Ink::Hue(2), Ink::Hue(3)][stage / 2 % 3];
    for (x, source) in settled(contraction, stage) {
        overlay
            .regions
            .extend([Region::new(source..source + 1, upper..end, ink), Region::cell(Interval { x, y: lower }, ink)]);
        overlay.arrows.push((Interval { x: source, y: upper }, Interval { x, y: lower }, ink));
    }
    for &cell in contraction.essential.iter().filter(|_| matches!(stage, 3 | 4)) {
        overlay.regions.extend([Region::rows(cell.y..cell.y + 1, Ink::Lit), Region::cell(cell, Ink::Lit)]);
    }
    for repair in contraction.repairs.iter().filter(|_| stage == 5) {
        overlay.regions.push(Region::cell(repair.from, Ink::Lit));
        overlay.arrows.push((repair.from, Interval { x: repair.to.x, y: repair.from.y }, Ink::Right));
    }
    overlay
}

fn words(compass: &Compass, contraction: &Contraction, stage: usize) -> String {
    let Contraction { lower, upper, .. } = *contraction;
    let list = |lead: &str, items: Vec<String>| {
        if items.is_empty() { "Here there are none.".into() } else { format!("{lead}: {}.", listed(items, "; ")) }
    };
    let columns = list(
        "Which column continues as which",
        settled(contraction, stage).into_iter().map(|(x, source)| format!("{x} as {source}")).collect(),
    );
    match stage {
        0 => format!(
            "Rows {lower} and {upper} carry the same marks, equally often or both at or above the threshold of {}. The shaded rows will go, and the rows above them will move down. Each column that reaches row {lower} then needs a continuation.",
            compass.configuration(lower).map_or(0, |row| compass.many(&row))
        ),
        1 => format!(
            "A column with a short cell continues as the one with the same length. So does each column of a mark that both rows have equally often. {columns}"
        ),
        2 => format!(
            "Where a mark's counts differ, one of its columns on row {upper} is the witness. Any column of that mark can copy it, and so meet all that is pending. {columns}"
        ),
        3 => format!(
            "The rows on which a witness meets its pending requests are essential: there its copies must not be touched. {}",
            list(
                "Here",
                contraction.essential.iter().map(|cell| format!("row {} for column {}", cell.y, cell.x)).collect()
            )
        ),
        4 => format!(
            "A column that meets a left request on an essential row, or that the anchor or a ⟨G⟩ needs, is blocked: it is copied whole. {columns}"
        ),
        _ => format!(
            "On other rows a left request may have lost its witness with a dropped column. A spare copy takes that one cell. {}",
            list(
                "Here",
                contraction
                    .repairs
                    .iter()
                    .map(|repair| format!("{} from {} to the new cell {}", repair.request, repair.from, repair.to))
                    .collect()
            )
        ),
    }
}
