//! What is known after a step, laid out along a line.

use super::board::{Bar, Scene, Stop, Strain};
use super::closure::Closure;
use super::draft::{Draft, Move, anchor, distances, history, objection, witnessed};
use super::voice::Voice;
use crate::proof::{Cell, Checked, Literal, Name, Point, Signed, Step};
use crate::syntax::Notation;

/// A long argument shows its latest points and facts.
const MOST_POINTS: usize = 9;
const MOST_BARS: usize = 7;
const LONGEST_LABEL: usize = 34;

pub fn scene<'a>(checked: &'a Checked<'a>, voice: &mut Voice<'a>, drafts: &[Draft<'a>], position: usize) -> Scene {
    let (facts, steps, draft) = (&checked.calculus.facts, history(drafts, position), &drafts[position]);
    let is_placed = |claim: &(Signed, Cell)| facts.shape(claim.0.0).uses != [false; 2];
    let claims = |literals: Vec<Literal>| {
        literals.into_iter().filter_map(|literal| facts.claim(literal)).filter(is_placed).collect::<Vec<_>>()
    };
    let (clash, strain) = match draft.kind {
        Move::Contradiction { rule: Some(&Step::SameCell { formula, from, to }), .. } => {
            (vec![((formula, true), from), ((formula, false), to)], None)
        }
        Move::Contradiction { rule: Some(Step::Packing { .. }), .. } => (Vec::new(), None),
        Move::Contradiction { literal, .. } => {
            (claims(vec![literal, !literal]), facts.inequality(literal).zip(objection(checked, draft, literal)))
        }
        _ => (Vec::new(), None),
    };

    // Requests are drawn while they matter: when they are new, or used.
    let mut shown: Vec<(Signed, Cell)> = Vec::new();
    let mut points: Vec<Point> = Vec::new();
    for &step in &steps {
        points.extend(drafts[step].rules().filter_map(witnessed).flatten());
        points.extend(anchor(checked).filter(|_| matches!(drafts[step].kind, Move::Begin)).into_iter().flatten());
        let stated = claims(drafts[step].stated());
        points.extend(stated.iter().flat_map(|claim| claim.1));
        shown.extend(
            stated.into_iter().filter(|claim| step == position || checked.calculus.request(claim.0.0).is_none()),
        );
    }
    if let Move::Rule { step: Step::Box { cell, .. }, .. } = draft.kind {
        points.extend(cell);
    }
    shown.extend(claims(draft.given.clone()).into_iter().chain(clash.iter().copied()));
    points.extend(shown.iter().rev().take(MOST_BARS).flat_map(|claim| claim.1));
    points.extend(strain.iter().flat_map(|(inequality, _)| inequality.map(|point| Point(point.0, 0))));
    let (shown, mut points) = (latest(shown, MOST_BARS), latest(points, MOST_POINTS));
    points.sort_unstable();

    let closure = distances(checked, drafts, &steps);
    let places = arrange(checked, &closure, &points);
    let place = |point: Point| places.iter().position(|together| together.contains(&point));
    let ends = |cell: Cell| Some([place(cell[0])?, place(cell[1])?]).map(|[a, b]| [a.min(b), a.max(b)]);
    let new = claims(draft.stated());
    let bar = |claim: &(Signed, Cell)| {
        let text = voice.spell(claim.0.0, Notation::Unicode, LONGEST_LABEL);
        Some(Bar {
            ends: ends(claim.1)?,
            text,
            holds: claim.0.1,
            is_new: new.contains(claim),
            clashes: clash.contains(claim),
        })
    };
    let bars = shown.iter().filter_map(bar).collect();
    let strain = strain.and_then(|(own, other)| {
        Some(Strain {
            ends: ends(own.map(|point| Point(point.0, 0)))?,
            claims: [own, other].map(|claim| voice.inequality(claim)),
        })
    });
    let stop = |(index, together): (usize, &Vec<Point>)| {
        let label = together.iter().map(|&point| voice.point(point)).collect::<Vec<_>>().join(" = ");
        let (gap, is_ordered) =
            index.checked_sub(1).map_or((String::new(), true), |before| gap(&closure, places[before][0], together[0]));
        Stop { label, gap, is_ordered }
    };
    Scene { stops: places.iter().enumerate().map(stop).collect(), bars, strain }
}

/// The last so many distinct items, in their order.
fn latest<T: PartialEq>(items: Vec<T>, most: usize) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items.into_iter().rev() {
        if kept.len() < most && !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept.reverse();
    kept
}

/// The points from left to right, those together that must be. Where there is a choice, a point goes as far as it can to
/// the side on which it was asked for.
fn arrange(checked: &Checked, known: &Closure, points: &[Point]) -> Vec<Vec<Point>> {
    let (calculus, mut closure) = (&checked.calculus, known.clone());
    for (index, &point) in points.iter().enumerate() {
        for &other in points[..index].iter().rev() {
            let goes_left = match calculus.names()[point.0 as usize] {
                Name::Witness(formula, _) => {
                    calculus.request(formula).is_some_and(|request| request.side.is_some_and(|side| side.sign() < 0))
                }
                _ => false,
            };
            let [low, high] = if other.0 == Point::LAST.0 || goes_left && other.0 != Point::FIRST.0 {
                [point, other]
            } else {
                [other, point]
            };
            closure.add([low.plus(1), high]);
            closure.add([high.plus(1), low]);
        }
    }
    let rank =
        |&point: &Point| points.iter().filter(|&&other| closure.value([other.plus(1), point]) == Some(true)).count();
    let mut ranked: Vec<(usize, Point)> = points.iter().map(|point| (rank(point), *point)).collect();
    ranked.sort_unstable();
    ranked.chunk_by(|a, b| a.0 == b.0).map(|together| together.iter().map(|entry| entry.1).collect()).collect()
}

/// What is known of the distance between two points, and whether it is known not to be negative.
fn gap(closure: &Closure, from: Point, to: Point) -> (String, bool) {
    let low = closure.most(from, to).map(i64::saturating_neg).filter(|&low| low >= 0);
    let text = match (low, closure.most(to, from)) {
        (Some(low), Some(high)) if low == high => low.to_string(),
        (Some(low @ 1..), Some(high)) => format!("{low}…{high}"),
        (_, Some(high)) => format!("≤ {high}"),
        (Some(low), None) => format!("≥ {low}"),
        (None, None) => String::new(),
    };
    (text, low.is_some())
}
