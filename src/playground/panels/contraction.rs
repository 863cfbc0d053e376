//! The stages in which the contraction lemma is told.

use crate::compass::{Compass, Contraction, Source, listed};
use crate::model::{Domain, Interval, Point};
use crate::picture::draw::{Ink, Overlay, Region};
use crate::playground::link::{Key, View};
use crate::playground::navigation::Panel;

/// Their titles. The last one shows the result in place of the model.
pub const STAGES: [&str; 7] = [
    "Two equivalent rows",
    "Matched columns",
    "Witnesses",
    "Essential rows",
    "Blocked columns",
    "Repairs",
    "The shorter model",
];

/// Found models are frugal, so they seldom need blocked columns or repairs. This one needs both.
pub fn example() -> View {
    View::of("<r>p & <l>q", Domain::Finite)
        .with(Key::Model, include_str!("../../../www/contraction-example.json").trim())
        .with(Key::Panel, Panel::Contract.name())
}

/// Whether these are rows that the panel offers to contract.
pub fn are_equivalent(compass: &Compass, rows: &(Point, Point)) -> bool {
    compass.equivalent_rows().is_ok_and(|pairs| pairs.contains(rows))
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

/// What a stage marks on a grid whose points end before `end`.
pub fn overlay(contraction: &Contraction, stage: usize, end: Point) -> Overlay {
    let Contraction { lower, upper, .. } = *contraction;
    let mut overlay = Overlay { named_rows: vec![(lower, format!("row {lower}"))], ..Overlay::default() };
    if stage == STAGES.len() - 1 {
        overlay.regions.extend(contraction.repairs.iter().map(|repair| Region::cell(repair.to, Ink::Lit)));
        overlay.meanings.extend(contraction.repairs.first().map(|_| (Ink::Lit, "repairs".into())));
        return overlay;
    }
    overlay.named_rows.push((upper, format!("row {upper}")));
    overlay.regions.push(Region::rows(lower + 1..upper + 1, Ink::Muted));
    let ink = [Ink::Accent, Ink::Hue(0), Ink::Hue(1)][stage / 2 % 3];
    overlay.meanings.push((Ink::Muted, "rows that go".into()));
    let settles = matches!(stage, 1 | 2 | 4).then(|| (ink, STAGES[stage].to_lowercase()));
    let lights = matches!(stage, 3..=5).then(|| (Ink::Lit, STAGES[if stage == 5 { 5 } else { 3 }].to_lowercase()));
    overlay.meanings.extend(settles.into_iter().chain(lights));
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

/// What a stage before the last one says.
pub fn words(compass: &Compass, contraction: &Contraction, stage: usize) -> String {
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
            "Rows {lower} and {upper} carry the same marks, equally often or both at or above the threshold of {}. \
             The shaded rows will go, and the rows above them will move down. \
             Each column that reaches row {lower} then needs a continuation.",
            compass.configuration(lower).map_or(0, |row| compass.many(&row))
        ),
        1 => format!(
            "A column with a short cell continues as the one with the same length. \
             So does each column of a mark that both rows have equally often. {columns}"
        ),
        2 => format!(
            "Where a mark's counts differ, one of its columns on row {upper} is the witness. \
             Any column of that mark can copy it, and so meet all that is pending. {columns}"
        ),
        3 => format!(
            "The rows on which a witness meets its pending requests are essential: \
             there its copies must not be touched. {}",
            list(
                "Here",
                contraction.essential.iter().map(|cell| format!("row {} for column {}", cell.y, cell.x)).collect()
            )
        ),
        4 => format!(
            "A column that meets a left request on an essential row, \
             or that the anchor or a ⟨G⟩ needs, is blocked: it is copied whole. {columns}"
        ),
        _ => format!(
            "On other rows a left request may have lost its witness with a dropped column. \
             A spare copy takes that one cell. {}",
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
