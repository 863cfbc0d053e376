//! The stages in which the contraction lemma is told.

use crate::compass::{
    Agreement, Compass, Contraction, MarkId, MarkedCells, Repair, RowComparison, Source, grouped, joined, listed,
};
use crate::model::{Bounds, Domain, Interval, Point, Span};
use crate::picture::draw::{Emphasis, Ink, Overlay, Region, Viewport};
use crate::playground::compact::compact;
use crate::playground::course::model_named;
use crate::playground::link::{Key, View, pair_text};
use crate::playground::navigation::Panel;
use crate::playground::shown::Shown;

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
const MATCHED: usize = 1;
const WITNESSES: usize = 2;
const ESSENTIAL: usize = 3;
const BLOCKED: usize = 4;
const REPAIRS: usize = 5;

/// It ends the value of [`Key::Rows`] if the rows are cut although they are not equivalent.
const FORCED: &str = ".forced";

/// Found models are frugal, so they seldom need blocked columns or repairs. This one needs both.
pub fn example() -> View {
    View::of("order\n[G](order -> <r>job)\n[G](bonus -> <l>rush)", Domain::Finite)
        .with(Key::Found, model_named("workshop"))
        .with(Key::Panel, Panel::Contract.name())
}

/// Whether these are a lower and an upper row of the model, and equivalent.
pub fn are_equivalent(compass: &Compass, &(lower, upper): &(Point, Point)) -> bool {
    let are_rows = lower < upper && compass.frame().contains(Interval { x: lower, y: upper });
    are_rows && compass.compare(lower, upper).is_ok_and(|comparison| comparison.is_equivalent())
}

/// The rows that a view asks to cut between, if they are forced or equivalent.
pub fn chosen_rows(view: &View, compass: &Compass) -> Option<(Point, Point)> {
    let forced =
        view.get(Key::Rows).strip_suffix(FORCED).and_then(|rows| View::default().with(Key::Rows, rows).pair(Key::Rows));
    forced.or(view.pair(Key::Rows).filter(|pair| are_equivalent(compass, pair)))
}

/// Goes on with the `result` of a cut as the model. One that no longer answers the question becomes a drawing.
pub fn adopt(view: &mut View, result: &Shown) {
    let is_drawing = view.has(Key::Model) || !result.compass.evaluation.holds();
    view.forget_places();
    view.remove(&[Key::Points, Key::Pins]);
    view.set(if is_drawing { Key::Model } else { Key::Found }, compact(result.model()));
}

/// The points that the pictures of a cut show: the usual ones, and in an infinite model a few round its rows.
fn points_shown(compass: &Compass, lower: Point, upper: Point) -> Span {
    let usual = Bounds::of(&Viewport::points_of_interest(&compass.frame()));
    usual.hull(Bounds::new(lower - 2, upper + 3)).meet(compass.frame().line()).span()
}

/// Opens the first stage of the cut between two rows, which need not be equivalent.
pub fn cut_between(view: &mut View, (lower, upper): (Point, Point), is_equivalent: bool) {
    view.open_panel(Panel::Contract);
    view.set(Key::Rows, pair_text(lower, upper) + if is_equivalent { "" } else { FORCED });
}

/// What the grid and the sequence show of any cut before it is made.
fn rows_that_go(compass: &Compass, lower: Point, upper: Point) -> Overlay {
    let (rows, removed) = (vec![lower, upper], lower + 1..upper + 1);
    Overlay {
        regions: vec![Region::rows(lower + 1..upper, Ink::Muted)],
        meanings: vec![(Ink::Muted, format!("the rows after {lower}, up to {upper}, go"))],
        marks: Emphasis { spelled: rows.clone(), picked: rows, removed, ..Emphasis::default() },
        points: Some(points_shown(compass, lower, upper)),
        ..Overlay::default()
    }
}

/// The same for rows that are not equivalent, with a frame round the marks that tell them apart.
pub fn disparity_overlay(compass: &Compass, comparison: &RowComparison) -> Overlay {
    let mut overlay = rows_that_go(compass, comparison.rows[0], comparison.rows[1]);
    overlay.marks.framed = comparison.cells(Agreement::tells_apart);
    overlay
}

/// Columns of the lower row that go on as one column of the upper row does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Continuation {
    /// The mark that they all have.
    pub mark: MarkId,
    /// The columns of the lower row.
    pub columns: Vec<Point>,
    /// The column of the upper row.
    pub source: Point,
}

impl Continuation {
    /// As a sentence.
    pub fn in_words(&self) -> String {
        let (noun, verb) = if self.columns.len() == 1 { ("Column", "goes") } else { ("Columns", "go") };
        format!(
            "{noun} {} {verb} on as column {} did.",
            joined(self.columns.iter().copied().map(grouped)),
            grouped(self.source)
        )
    }
}

/// The columns that a stage settles, in the order of their marks.
pub fn continuations(compass: &Compass, contraction: &Contraction, stage: usize) -> Vec<Continuation> {
    let belongs = |source: &Source| match source {
        Source::Shifted(_) | Source::Matched(_) => stage == MATCHED,
        Source::Witness(_) => stage == WITNESSES,
        Source::Blocked(_) => stage == BLOCKED,
    };
    let mut settled: Vec<Continuation> = Vec::new();
    for (x, source) in (contraction.first..).zip(&contraction.sources).filter(|(_, source)| belongs(source)) {
        match settled.iter_mut().find(|other| other.source == source.column()) {
            Some(other) => other.columns.push(x),
            None => {
                let mark = compass.mark_id(&compass.mark(Interval { x, y: contraction.lower }));
                settled.push(Continuation { mark, columns: vec![x], source: source.column() });
            }
        }
    }
    settled.sort_by_key(|continuation| continuation.mark);
    settled
}

/// What the grid and the sequence show at a stage. `compass` is the model before the cut.
pub fn overlay(compass: &Compass, contraction: &Contraction, stage: usize) -> Overlay {
    let (Contraction { lower, upper, .. }, points) =
        (contraction, points_shown(compass, contraction.lower, contraction.upper));
    if stage == STAGES.len() - 1 {
        let seam = (*lower, "cut".into());
        let mut overlay = Overlay { named_rows: vec![seam], points: Some(points), ..Overlay::default() };
        overlay.marks.spelled.push(*lower);
        overlay.regions.extend(contraction.repairs.iter().map(|repair| Region::cell(repair.to, Ink::Lit)));
        overlay.meanings.extend(contraction.repairs.first().map(|_| (Ink::Lit, "repairs".into())));
        return overlay;
    }
    let mut overlay = rows_that_go(compass, *lower, *upper);
    for Continuation { mark, columns, source } in continuations(compass, contraction, stage) {
        let cells =
            |row, columns: &[Point]| MarkedCells { row, mark, columns: columns.iter().map(|&x| x..x + 1).collect() };
        overlay.marks.framed.extend([cells(*lower, &columns), cells(*upper, &[source])]);
        let future = Region::new(source..source + 1, upper + 1..points.end, Ink::Mark(mark.0));
        overlay.regions.push(Region { opacity: 0.6, ..future });
        let arrow = |&x: &Point| (Interval { x: source, y: *upper }, Interval { x, y: *lower }, Ink::Accent);
        overlay.arrows.extend(columns.iter().map(arrow));
    }
    for &cell in contraction.essential.iter().filter(|_| matches!(stage, ESSENTIAL | BLOCKED)) {
        overlay.regions.extend([Region::rows(cell.y..cell.y + 1, Ink::Lit), Region::cell(cell, Ink::Lit)]);
        if overlay.named_rows.iter().all(|(row, _)| *row != cell.y) {
            overlay.named_rows.push((cell.y, "essential".into()));
        }
    }
    for repair in contraction.repairs.iter().filter(|_| stage == REPAIRS) {
        overlay.regions.push(Region::cell(repair.from, Ink::Lit));
        overlay.arrows.push((repair.from, Interval { x: repair.to.x, y: repair.from.y }, Ink::Right));
    }
    if matches!(stage, ESSENTIAL..=REPAIRS) {
        overlay.meanings.push((Ink::Lit, STAGES[if stage == REPAIRS { REPAIRS } else { ESSENTIAL }].to_lowercase()));
    }
    overlay
}

/// What a stage before the last one says, in the course's markup. Its [`continuations`] follow that.
pub fn words(compass: &Compass, contraction: &Contraction, stage: usize) -> String {
    let Contraction { lower, upper, .. } = *contraction;
    const NONE: &str = "Here there are none.";
    let here =
        |items: Vec<String>| if items.is_empty() { NONE.into() } else { format!("Here {}.", listed(items, "; ")) };
    let unless_any = if continuations(compass, contraction, stage).is_empty() { NONE } else { "" };
    match stage {
        0 => format!(
            "{} So whatever follows row {upper} can follow row {lower}. \
             The struck rows go, and those above them move down. \
             It remains to say how each column of row {lower} goes on.",
            compass.compare(lower, upper).map(|rows| compass.comparison_in_words(&rows)).unwrap_or_default()
        ),
        MATCHED => format!(
            "Where a {{mark}} has the same count on both rows, its columns pair up. \
             Each column of row {lower} takes over the cells that its partner had above row {upper}. {unless_any}"
        ),
        WITNESSES => format!(
            "Where a mark's counts differ, one of its columns on row {upper} is the {{witness column}}. \
             Any column of that mark can copy it, and so meet all that is {{pending}}. {unless_any}"
        ),
        ESSENTIAL => {
            let meets = |cell: &Interval| format!("column {} meets one on row {}", cell.x, cell.y);
            format!(
                "The rows on which a witness column meets its pending {{requests}} are {{essential|essential row}}: \
                 there its copies must not be touched. {}",
                here(contraction.essential.iter().map(meets).collect())
            )
        }
        BLOCKED => format!(
            "A column that meets a left request on an essential row, \
             or that holds a {{goal}}, is {{blocked|blocked column}}: it is copied whole. {unless_any}"
        ),
        _ => {
            let moves =
                |Repair { request, from, to }: &Repair| format!("`{request}` moves from {from} to the new cell {to}");
            format!(
                "On other rows a left request may have lost its {{witness}} with a dropped column. \
                 A {{spare column}} takes that one cell. {}",
                here(contraction.repairs.iter().map(moves).collect())
            )
        }
    }
}
