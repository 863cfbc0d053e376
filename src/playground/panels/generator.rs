//! How a generator and its unfolding are shown.

use crate::compass::{Condition, Generator, Segment, Unfolding, grouped};
use crate::model::{Interval, Point, Span};
use crate::picture::draw::{Emphasis, Ink, Overlay, Region};

/// No more of a period's segments are drawn and listed.
pub const MOST_SEGMENTS: usize = 24;

/// The rows that make the generator, from the lowest, with the paper's names.
pub fn named_rows(generator: &Generator) -> Vec<(Point, String)> {
    let past = generator.past.into_iter().flat_map(|(y_past, origin)| [(y_past, "y_past"), (origin, "y_0")]);
    let middle = (generator.y_inf, if generator.past.is_some() { "y_fut" } else { "y_inf" });
    let rows = [(generator.y_min, "y_min")].into_iter().chain(past).chain([middle, (generator.y_max, "y_max")]);
    rows.map(|(row, name)| (row, name.into())).collect()
}

/// What the tint and the named rows stand for, in the course's markup.
pub fn key_in_words(generator: &Generator) -> String {
    let period = grouped(generator.y_max - generator.y_inf);
    let (middle, past) = match generator.unfolding.model.frame.past {
        None => ("y_inf", String::new()),
        Some(past) => (
            "y_fut",
            format!(
                " The past repeats too, since every mark of {{y_past}} comes back on the later row {{y_0}}. \
                 It is drawn by the model's own {{loop}}, which repeats every {}.",
                grouped(past.period)
            ),
        ),
    };
    format!(
        "The rows from y_min to y_max are the {{generator}}. \
         The rows after {middle}, up to y_max, are copied for ever, so the future repeats every {period}.{past}"
    )
}

/// What the grid and the sequence show after so many periods were unfolded, and before that of the `condition` with
/// this index.
pub fn overlay(generator: &Generator, turn: Point, condition: usize) -> Overlay {
    let mut named_rows = named_rows(generator);
    named_rows.dedup_by(|later, earlier| {
        if later.0 == earlier.0 {
            earlier.1 = format!("{} = {}", earlier.1, later.1);
        }
        later.0 == earlier.0
    });
    let points = generator.unfolding.points(turn);
    let mut overlay = Overlay {
        named_rows,
        points: Some(points.start - Point::from(generator.past.is_some())..points.end + 1),
        ..Overlay::default()
    };
    if turn == 0 {
        overlay.regions.push(Region { opacity: 0.08, ..Region::new(points.clone(), points.clone(), Ink::Accent) });
        overlay.meanings.push((Ink::Accent, "the generator".into()));
        if let Some(Condition { rows, cells, .. }) = generator.conditions.get(condition) {
            let mut spelled: Vec<Point> = cells.iter().map(|cells| cells.row).collect();
            spelled.dedup();
            overlay.marks = Emphasis { spelled, spanned: rows.clone(), framed: cells.clone(), ..Emphasis::default() };
            overlay.regions.extend((!rows.is_empty()).then(|| Region::new(points, rows.clone(), Ink::Lit)));
        }
    } else {
        let period = generator.y_max - generator.y_inf;
        overlay.marks.spanned = points.end - period..points.end;
        show_copies(&mut overlay, &generator.unfolding, turn);
    }
    overlay
}

fn show_copies(overlay: &mut Overlay, unfolding: &Unfolding, turn: Point) {
    for (hue, segment) in unfolding.segments(turn).into_iter().enumerate().take(MOST_SEGMENTS) {
        let ([columns, rows], ink) = (segment.copy(), Ink::Hue(hue));
        let x = (segment.columns.start + segment.columns.end - 1).div_euclid(2);
        let middle = Interval { x, y: (segment.rows.start.max(x) + segment.rows.end).div_euclid(2) };
        overlay.arrows.push((middle, Interval { x: middle.x + segment.shift.0, y: middle.y + segment.shift.1 }, ink));
        overlay.meanings.push((ink, describe(&segment)));
        overlay.regions.push(Region { opacity: 0.4, ..Region::new(columns, rows, ink) });
        overlay.regions.push(Region { opacity: 0.13, ..Region::new(segment.columns, segment.rows, ink) });
    }
}

/// Where a segment is copied to, in a sentence.
pub fn describe(segment: &Segment) -> String {
    let span = |noun, span: &Span| match span.end - 1 {
        last if last == span.start => format!("{noun} {}", grouped(last)),
        last => format!("{noun}s {} to {}", grouped(span.start), grouped(last)),
    };
    let way = match segment.shift {
        (0, up) => format!("{} straight up", grouped(up)),
        (across, 0) => format!("{} to the left", grouped(-across)),
        (across, up) if across == up => {
            format!("{} {} the diagonal", grouped(up.abs()), if up > 0 { "up" } else { "down" })
        }
        (_, up) => format!("{} up, to {} with the same mark", grouped(up), span("column", &segment.copy()[0])),
    };
    format!("{}, {}: {way}.", span("Column", &segment.columns), span("row", &segment.rows))
}
