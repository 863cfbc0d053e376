//! The generator inside an infinite model, and the model unfolding from its stored part.

use leptos::prelude::*;

use super::super::app::{App, Change, Labelled};
use super::super::widgets::{
    button, count, facts, heading, hint, live, paragraph, row, stack, stage, stages, tag, text,
};
use super::for_model;
use crate::compass::{Compass, Generator, Segment, SizeBound};
use crate::draw::{Ink, Overlay, Region};
use crate::link::{Key, domain_name};
use crate::model::{Domain, Interval, Point, Span};
use crate::syntax::Modality;

const MOST_TURNS: usize = 50;

pub fn panel(app: App) -> AnyView {
    for_model(app.shown, move |Labelled { compass, .. }| {
        if compass.frame().future.is_none() {
            let switch = |label, domain| button(label, move || app.ask(Change::Jump, Key::Domain, domain_name(domain)));
            let switches = row(vec![switch("Switch to ℕ", Domain::Nat), switch("Switch to ℤ", Domain::Int)]);
            return stack(vec![hint("Generators stand for infinite models."), switches, sizes(&compass, None)]);
        }
        let generator = compass.generator();
        let conditions = generator.as_ref().map_or_else(
            || hint("The rows of a generator lie too far apart in this model to search for them."),
            |generator| {
                let condition = |condition: &crate::compass::Condition| {
                    tag("li", "", vec![text("span", "math", &condition.statement), hint(&condition.evidence)])
                };
                let rows: Vec<String> =
                    named_rows(generator).into_iter().map(|(row, name)| format!("{name} = {row}")).collect();
                stack(vec![
                    text("p", "flag", rows.join(", ")),
                    tag("ul", "conditions", generator.conditions.iter().map(condition).collect()),
                ])
            },
        );
        let sizes = sizes(&compass, generator.as_ref());
        let turn = stage(app, MOST_TURNS);
        let for_overlay = compass.clone();
        app.overlay_with(move || match turn.get() {
            0 => generator.as_ref().map(marked).unwrap_or_default(),
            turn => unfolding(&for_overlay, turn as Point),
        });
        let copies = live(move || match turn.get() {
            0 => hint(
                "Each turn of a loop copies a segment of the grid: old columns go straight on, and those near the diagonal travel along it.",
            ),
            turn => tag(
                "ul",
                "",
                compass.unfolding(turn as Point).iter().map(|segment| text("li", "", describe(segment))).collect(),
            ),
        });
        stack(vec![
            heading("Conditions"),
            conditions,
            heading("Unfolding"),
            stages(app, turn, MOST_TURNS, "Unfold a period"),
            copies,
            heading("Sizes"),
            sizes,
        ])
    })
}

fn named_rows(generator: &Generator) -> Vec<(Point, String)> {
    let past = generator.past.into_iter().flat_map(|(y_past, origin)| [(y_past, "y_past"), (origin, "row “0”")]);
    let middle = (generator.y_inf, if generator.past.is_some() { "y_fut" } else { "y_inf" });
    let rows = [(generator.y_min, "y_min")].into_iter().chain(past).chain([middle, (generator.y_max, "y_max")]);
    rows.map(|(row, name)| (row, name.into())).collect()
}

fn marked(generator: &Generator) -> Overlay {
    let points = generator.y_min..generator.y_max + 1;
    let mut named_rows = named_rows(generator);
    named_rows.dedup_by(|later, earlier| {
        if later.0 == earlier.0 {
            earlier.1 = format!("{} = {}", earlier.1, later.1);
        }
        later.0 == earlier.0
    });
    Overlay {
        regions: vec![Region { opacity: 0.1, ..Region::new(points.clone(), points.clone(), Ink::Accent) }],
        named_rows,
        points: Some(points.start - Point::from(generator.past.is_some())..points.end + 1),
        ..Overlay::default()
    }
}

fn shifted(span: &Span, by: Point) -> Span {
    span.start + by..span.end + by
}

fn unfolding(compass: &Compass, turn: Point) -> Overlay {
    let frame = compass.frame();
    let [down, up] = [frame.past, frame.future].map(|repeat| repeat.map_or(0, |repeat| repeat.period));
    let mut overlay =
        Overlay { points: Some(frame.from - turn * down..frame.to + turn * up + 1), ..Overlay::default() };
    for (hue, Segment { columns, rows, shift }) in compass.unfolding(turn).into_iter().enumerate() {
        let corner = Interval { x: (columns.start + columns.end - 1).div_euclid(2), y: rows.end - 1 };
        overlay.arrows.push((corner, Interval { x: corner.x + shift.0, y: corner.y + shift.1 }, Ink::Text));
        overlay.regions.push(Region {
            opacity: 0.36,
            ..Region::new(shifted(&columns, shift.0), shifted(&rows, shift.1), Ink::Hue(hue))
        });
        overlay.regions.push(Region { opacity: 0.12, ..Region::new(columns, rows, Ink::Hue(hue)) });
    }
    overlay
}

fn describe(Segment { columns, rows, shift }: &Segment) -> String {
    let span = |noun, span: &Span| {
        if span.end - span.start == 1 {
            format!("{noun} {}", span.start)
        } else {
            format!("{noun}s {} to {}", span.start, span.end - 1)
        }
    };
    let way = match shift {
        (0, _) => "up",
        (_, 0) => "to the left",
        (1.., _) => "up along the diagonal",
        _ => "down along the diagonal",
    };
    format!(
        "The segment of {} and {} is copied {} {way}.",
        span("column", columns),
        span("row", rows),
        shift.0.abs().max(shift.1.abs())
    )
}

fn sizes(compass: &Compass, generator: Option<&Generator>) -> AnyView {
    let SizeBound { size, base, exponent } = compass.size_bound();
    let power = format!("{base}^(2^{exponent})");
    let bound = match compass.frame().domain() {
        Domain::Finite => power,
        Domain::Nat => format!("(2^{exponent} + 2) · {power} + 1"),
        Domain::Int => format!("(2^{} + 4) · {power} + 1", exponent + 1),
    };
    let stored = count(compass.frame().stored_points() as usize, "stored point");
    let found = generator.map_or(stored.clone(), |generator| {
        format!("a generator of {} points, from {stored}", generator.y_max - generator.y_min + 1)
    });
    let rows = [
        ("p", count(compass.diamonds(Modality::Left).len(), "left diamond")),
        ("f", count(compass.diamonds(Modality::Right).len(), "right diamond")),
        ("k", compass.k.to_string()),
        ("Threshold", format!("p·f + p, at least 1: {}", compass.threshold())),
        ("Paper's bound", format!("{bound} points, as |φ| = {size}")),
        ("Found", found),
    ];
    facts(rows.into_iter().map(|(term, value)| (term.into(), paragraph(value))).collect())
}
