//! The stages in which the contraction lemma is told.

use crate::compass::{Compass, Contraction, Disparity, Source, listed};
use crate::model::{Domain, Interval, Point};
use crate::picture::draw::{Ink, Overlay, Region};
use crate::playground::course::model_named;
use crate::playground::link::{Key, View, pair_text};
use crate::playground::navigation::Panel;

/// Their titles. The last one shows the result in place of the model.
pub const STAGES: [&str; 7] = [
    "Two equivalent rows",
    "Matched columns",
    "Witness columns",
    "Essential rows",
    "Blocked columns",
    "Repairs",
    "The shorter model",
];

/// It ends the value of [`Key::Rows`] if the rows are cut although they are not equivalent.
const FORCED: &str = ".forced";

/// Found models are frugal, so they seldom need blocked columns or repairs. This one needs both.
pub fn example() -> View {
    View::of("order\n[G](order -> <r>job)\n[G](bonus -> <l>rush)", Domain::Finite)
        .with(Key::Found, model_named("workshop"))
        .with(Key::Panel, Panel::Contract.name())
}

/// Whether these are rows that the panel offers to contract.
pub fn are_equivalent(compass: &Compass, rows: &(Point, Point)) -> bool {
    compass.equivalent_rows().is_ok_and(|pairs| pairs.contains(rows))
}

/// The rows that a view asks to cut between, or else the first of the equivalent `pairs`.
pub fn chosen_rows(view: &View, pairs: &[(Point, Point)]) -> Option<(Point, Point)> {
    let forced =
        view.get(Key::Rows).strip_suffix(FORCED).and_then(|rows| View::default().with(Key::Rows, rows).pair(Key::Rows));
    forced.or(view.pair(Key::Rows).filter(|pair| pairs.contains(pair))).or(pairs.first().copied())
}

/// Chooses the rows of a cut, which need not be among the equivalent `pairs`, and goes to its first stage.
pub fn choose_rows(view: &mut View, rows: (Point, Point), pairs: &[(Point, Point)]) {
    view.set(Key::Rows, pair_text(rows.0, rows.1) + if pairs.contains(&rows) { "" } else { FORCED });
    view.remove(&[Key::Stage]);
}

/// What the grid shows of any cut before it is made.
fn rows_that_go(lower: Point, upper: Point) -> Overlay {
    Overlay {
        named_rows: [lower, upper].map(|row| (row, format!("row {row}"))).into(),
        regions: vec![Region::rows(lower + 1..upper + 1, Ink::Muted)],
        meanings: vec![(Ink::Muted, "rows that go".into())],
        ..Overlay::default()
    }
}

/// The same for rows that are not equivalent, with the cells of the mark that they disagree on.
pub fn disparity_overlay(disparity: &Disparity, lower: Point, upper: Point) -> Overlay {
    let mut overlay = rows_that_go(lower, upper);
    for (stretches, row) in disparity.columns.iter().zip([lower, upper]) {
        let tint = |columns| Region { opacity: 0.45, ..Region::new(columns, row..row + 1, Ink::Lit) };
        overlay.regions.extend(stretches.iter().cloned().map(tint));
    }
    overlay.meanings.extend((overlay.regions.len() > 1).then(|| (Ink::Lit, "the mark whose counts differ".into())));
    overlay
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

/// What a stage shows on a grid whose points end before `end`.
pub fn overlay(contraction: &Contraction, stage: usize, end: Point) -> Overlay {
    let Contraction { lower, upper, .. } = *contraction;
    if stage == STAGES.len() - 1 {
        let mut overlay = Overlay { named_rows: vec![(lower, format!("row {lower}"))], ..Overlay::default() };
        overlay.regions.extend(contraction.repairs.iter().map(|repair| Region::cell(repair.to, Ink::Lit)));
        overlay.meanings.extend(contraction.repairs.first().map(|_| (Ink::Lit, "repairs".into())));
        return overlay;
    }
    let mut overlay = rows_that_go(lower, upper);
    let ink = [Ink::Accent, Ink::Hue(0), Ink::Hue(1)][stage / 2 % 3];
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
        if overlay.named_rows.iter().all(|(row, _)| *row != cell.y) {
            overlay.named_rows.push((cell.y, "essential".into()));
        }
    }
    for repair in contraction.repairs.iter().filter(|_| stage == 5) {
        overlay.regions.push(Region::cell(repair.from, Ink::Lit));
        overlay.arrows.push((repair.from, Interval { x: repair.to.x, y: repair.from.y }, Ink::Right));
    }
    overlay
}

/// What a stage before the last one says, in the course's markup.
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
            "Rows {lower} and {upper} carry the same {{marks}}, equally often or both at or above {}. \
             The shaded rows will go, and the rows above them will move down. \
             Each column that reaches row {lower} then needs a continuation.",
            compass.configuration(lower).map(|row| compass.many_in_words(&row)).unwrap_or_default()
        ),
        1 => format!(
            "A column with a short cell continues as the one with the same length. \
             So does each column of a mark that both rows have equally often. {columns}"
        ),
        2 => format!(
            "Where a mark's counts differ, one of its columns on row {upper} is the {{witness column}}. \
             Any column of that mark can copy it, and so meet all that is {{pending}}. {columns}"
        ),
        3 => format!(
            "The rows on which a witness column meets its pending {{requests}} are {{essential|essential row}}: \
             there its copies must not be touched. {}",
            list(
                "Here",
                contraction.essential.iter().map(|cell| format!("row {} for column {}", cell.y, cell.x)).collect()
            )
        ),
        4 => format!(
            "A column that meets a left request on an essential row, \
             or that the anchor or a ⟨G⟩ needs, is {{blocked|blocked column}}: it is copied whole. {columns}"
        ),
        _ => format!(
            "On other rows a left request may have lost its {{witness}} with a dropped column. \
             A {{spare column}} takes that one cell. {}",
            list(
                "Here",
                contraction
                    .repairs
                    .iter()
                    .map(|repair| format!("`{}` from {} to the new cell {}", repair.request, repair.from, repair.to))
                    .collect()
            )
        ),
    }
}
