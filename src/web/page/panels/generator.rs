//! The generator inside an infinite model, and the model that unfolds from it.

use std::sync::Arc;

use leptos::prelude::*;

use super::super::app::{App, Change, Labelled, Shared};
use super::super::widgets::{
    button, count, facts, heading, hint, live, paragraph, row, stack, stage, stages, swatch, tag, text,
};
use super::for_model;
use super::substitute::{confirmation, substitute_when};
use crate::compass::{Compass, Condition, Generator, Segment, SizeBound, Unfolding};
use crate::model::{Domain, Interval, Point, Span};
use crate::picture::draw::{Ink, Overlay, Region};
use crate::playground::link::{Key, domain_name};
use crate::syntax::Modality;

const MOST_TURNS: usize = 50;
const MOST_SEGMENTS: usize = 24;

pub fn panel(app: App) -> AnyView {
    for_model(app.base, move |Labelled { compass, .. }| {
        let generator = compass.generator();
        let sizes = sizes(&compass, generator.as_ref());
        let main = match generator {
            Some(generator) => unfolding_generator(app, compass, Shared(Arc::new(generator))),
            None if compass.frame().future.is_some() => {
                hint("The rows of a generator lie too far apart in this model to search for them.")
            }
            None => {
                let switch =
                    |label, domain| button(label, move || app.ask(Change::Jump, Key::Domain, domain_name(domain)));
                let switches = row(vec![switch("Switch to ℕ", Domain::Nat), switch("Switch to ℤ", Domain::Int)]);
                stack(vec![hint("Generators stand for infinite models."), switches])
            }
        };
        stack(vec![main, heading("Sizes"), sizes])
    })
}

fn unfolding_generator(app: App, compass: Shared<Compass>, generator: Shared<Generator>) -> AnyView {
    let rows: Vec<String> =
        named_rows(&generator).into_iter().map(|(row, name)| format!("{name}\u{a0}=\u{a0}{row}")).collect();
    let condition = |Condition { statement, evidence }: &Condition| {
        tag("li", "", vec![tag("span", "", subscripted(statement)), hint(evidence)])
    };
    let conditions = tag("ul", "conditions", generator.conditions.iter().map(condition).collect());

    let turn = stage(app, MOST_TURNS);
    substitute_when(app, move || turn.get() > 0, generator.unfolding.model.clone());
    let for_overlay = generator.clone();
    app.overlay_with(move || overlay(&for_overlay, turn.get() as Point));
    let copies = live(move || match turn.get() {
        0 => hint("The tinted triangle is the generator. Copies of its top rows make a whole model."),
        turn => {
            let segments = generator.unfolding.segments(turn as Point);
            let item = |(hue, segment)| tag("li", "", vec![swatch(app, hue, 1), describe(segment).into_any()]);
            let more = segments.len().saturating_sub(MOST_SEGMENTS);
            let items = segments.iter().enumerate().take(MOST_SEGMENTS).map(item);
            stack(vec![
                paragraph(format!("Period {turn} copies each pale segment to the dark one of its colour.")),
                tag(
                    "ul",
                    "segments",
                    items.chain((more > 0).then(|| text("li", "", format!("and {more} more")))).collect(),
                ),
                confirmation(app, &compass, "All the periods together make an infinite model."),
            ])
        }
    });
    stack(vec![
        tag("p", "flag", subscripted(&rows.join(", "))),
        stages(app, turn, MOST_TURNS, "Unfold a period"),
        view! { <div aria-live="polite">{copies}</div> }.into_any(),
        heading("Conditions"),
        conditions,
    ])
}

/// A sentence in which the rest of the word after each `_` is a subscript.
fn subscripted(sentence: &str) -> Vec<AnyView> {
    let split = |(index, part): (usize, &str)| {
        let word = part.find(|c: char| index == 0 || !c.is_ascii_lowercase()).unwrap_or(part.len());
        [text("sub", "", &part[..word]), text("span", "", &part[word..])]
    };
    sentence.split('_').enumerate().flat_map(split).collect()
}

fn named_rows(generator: &Generator) -> Vec<(Point, String)> {
    let past = generator.past.into_iter().flat_map(|(y_past, origin)| [(y_past, "y_past"), (origin, "row “0”")]);
    let middle = (generator.y_inf, if generator.past.is_some() { "y_fut" } else { "y_inf" });
    let rows = [(generator.y_min, "y_min")].into_iter().chain(past).chain([middle, (generator.y_max, "y_max")]);
    rows.map(|(row, name)| (row, name.into())).collect()
}

fn overlay(generator: &Generator, turn: Point) -> Overlay {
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
        overlay.regions.push(Region { opacity: 0.14, ..Region::new(points.clone(), points, Ink::Accent) });
    } else {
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
        overlay.regions.push(Region { opacity: 0.4, ..Region::new(columns, rows, ink) });
        overlay.regions.push(Region { opacity: 0.13, ..Region::new(segment.columns, segment.rows, ink) });
    }
}

fn describe(segment: &Segment) -> String {
    let span = |noun, span: &Span| match span.end - 1 {
        last if last == span.start => format!("{noun} {last}"),
        last => format!("{noun}s {} to {last}", span.start),
    };
    let way = match segment.shift {
        (0, up) => format!("{up} straight up"),
        (across, 0) => format!("{} to the left", -across),
        (across, up) if across == up => format!("{} {} the diagonal", up.abs(), if up > 0 { "up" } else { "down" }),
        (_, up) => format!("{up} up, to {} with the same mark", span("column", &segment.copy()[0])),
    };
    format!("{}, {}: {way}.", span("Column", &segment.columns), span("row", &segment.rows))
}

fn sizes(compass: &Compass, generator: Option<&Generator>) -> AnyView {
    let SizeBound { size, base, exponent } = compass.size_bound();
    let plain = |part: String| text("span", "", part);
    let two_to = |exponent: usize| tag("span", "", vec![plain("2".into()), text("sup", "", exponent.to_string())]);
    let mut bound = vec![plain(base.to_string()), tag("sup", "", vec![two_to(exponent)])];
    if compass.frame().future.is_some() {
        let (exponent, added) = if compass.frame().past.is_some() { (exponent + 1, 4) } else { (exponent, 2) };
        bound.extend([plain(" · (".into()), two_to(exponent), plain(format!(" + {added}) + 1"))]);
    }
    bound.push(plain(format!(" points, as |φ| = {size}")));
    let stored = count(compass.frame().stored_points() as usize, "stored point");
    let found = generator.map_or(stored.clone(), |generator| {
        format!("a generator of {} points, from {stored}", generator.y_max - generator.y_min + 1)
    });
    let rows = [
        ("p", count(compass.diamonds(Modality::Left).len(), "left diamond")),
        ("f", count(compass.diamonds(Modality::Right).len(), "right diamond")),
        ("k", compass.k.to_string()),
        ("Threshold", format!("{}, which is p·f + p but at least 1", compass.threshold())),
        ("Found", found),
    ];
    let rows = rows.into_iter().map(|(term, value)| (term.into(), paragraph(value)));
    facts(rows.chain([("Paper's bound".into(), tag("p", "", bound))]).collect())
}
