//! What is known after a step, laid out along a line.

use std::ops::Range;

use super::account::{Account, Move};
use super::board::{Bar, Scene, Stop, Strain};
use super::closure::Closure;
use super::sentences::application;
use super::setting::Setting;
use super::voice::Voice;
use crate::english::Phrase;
use crate::proof::{Calculus, Cell, Literal, Name, NameId, Point, Signed, Step};
use crate::syntax::Notation;

/// A long argument shows its latest points and facts.
const MOST_POINTS: usize = 9;
const MOST_BARS: usize = 7;
/// The characters of a formula on a bar, and of the English that stands for one.
const LONGEST_LABEL: usize = 34;
const LONGEST_CLAUSE: usize = 46;

/// The scene after the deductions of one step.
pub fn scene(voice: &mut Voice, account: &Account, step: Range<usize>) -> Scene {
    let (setting, history, own) = (voice.setting, account.history(step.end - 1), &account.deductions[step.clone()]);
    let (calculus, facts, last) = (&setting.checked.calculus, setting.facts(), &own[own.len() - 1]);
    let claims = |literals: &[Literal]| {
        let is_placed = |((formula, _), _): &(Signed, Cell)| facts.shape(*formula).uses != [false; 2];
        literals.iter().filter_map(|&literal| facts.claim(literal)).filter(is_placed).collect::<Vec<_>>()
    };
    let is_the_end = last.kind == Move::Contradiction && last.like.is_none();
    let clash = if is_the_end { claims(&[&last.given[..], &last.laid_down].concat()) } else { Vec::new() };
    let strain = is_the_end.then(|| strain(setting, &last.totals)).flatten();

    // Requests are drawn while they matter: when they are new, or used.
    let mut shown: Vec<(Signed, Cell)> = Vec::new();
    let mut points: Vec<Point> = setting.anchor.to_vec();
    for &position in &history {
        let states = &account.deductions[position].states;
        let bounds = states.iter().filter_map(|&literal| facts.inequality(literal)).flatten();
        points.extend(claims(states).iter().flat_map(|(_, cell)| *cell).chain(bounds.map(|point| Point(point.0, 0))));
        let matters =
            |((formula, _), _): &(Signed, Cell)| step.contains(&position) || calculus.request(*formula).is_none();
        shown.extend(claims(states).into_iter().filter(matters));
    }
    shown.extend(own.iter().flat_map(|deduction| claims(&deduction.given)).chain(clash.iter().copied()));
    points.extend(shown.iter().rev().take(MOST_BARS).flat_map(|(_, cell)| *cell));
    points.extend(own.iter().filter_map(|deduction| application(voice, deduction)).flatten());
    points.extend(strain.iter().flat_map(|[inequality, _]| inequality.map(|point| Point(point.0, 0))));
    let is_outside =
        |point: &Point| point.0 == Point::FIRST.0 && point.1 < 0 || point.0 == Point::LAST.0 && point.1 > 0;
    points.retain(|point| !is_outside(point) && (voice.has_label(point.0) || voice.nameless.contains(&point.0)));
    let (shown, mut points) = (latest(shown, MOST_BARS), latest(points, MOST_POINTS));
    points.sort_unstable();

    let closure = distances(setting, account, &history);
    let places = arrange(calculus, &closure, &points);
    let place = |point: Point| places.iter().position(|together| together.contains(&point));
    let ends = |cell: Cell| Some([place(cell[0])?, place(cell[1])?]).map(|[a, b]| [a.min(b), a.max(b)]);
    let new: Vec<_> = own.iter().flat_map(|deduction| claims(&deduction.states)).collect();
    let bar = |claim @ &((formula, holds), cell): &(Signed, Cell)| {
        let ends = ends(cell)?;
        let words = (!facts.node(formula).children().is_empty()).then(|| voice.claim((formula, holds), cell));
        let words = words.map(|words| words.iter().map(Phrase::text).collect::<String>());
        let is_english = |words: &String| words.chars().count() <= LONGEST_CLAUSE && !words.contains(['<', '[', '!']);
        let (text, holds) = match words.filter(is_english) {
            Some(words) => (words, true),
            None => (voice.spell(formula, Notation::Unicode, LONGEST_LABEL), holds),
        };
        Some(Bar { ends, text, holds, is_new: new.contains(claim), clashes: clash.contains(claim) })
    };
    let bars = shown.iter().filter_map(bar).collect();
    let strain = strain.and_then(|[own, other]| {
        Some(Strain {
            ends: ends(own.map(|point| Point(point.0, 0)))?,
            claims: [own, other].map(|claim| voice.inequality(claim)),
        })
    });
    let stop = |(index, together): (usize, &Vec<Point>)| {
        let named: Vec<Point> = together.iter().copied().filter(|point| voice.has_label(point.0)).collect();
        let label = named.into_iter().map(|point| voice.point(point)).collect::<Vec<_>>().join(" = ");
        let (gap, is_ordered) =
            index.checked_sub(1).map_or((String::new(), true), |before| gap(&closure, places[before][0], together[0]));
        Stop { label, gap, is_ordered }
    };
    Scene { stops: places.iter().enumerate().map(stop).collect(), bars, strain }
}

/// The distances that are known after these deductions. What would contradict them is left out, so no point comes to
/// lie beyond an end of the order.
pub fn distances(setting: &Setting, account: &Account, history: &[usize]) -> Closure {
    let count = setting.checked.calculus.names().len();
    let mut closure = Closure::new(count);
    for point in (Point::LAST.0..count as NameId).map(|name| Point(name, 0)) {
        closure.add([Point::FIRST, point]);
        closure.add([point, Point::LAST]);
    }
    closure.add(setting.anchor);
    for deduction in history.iter().map(|&position| &account.deductions[position]) {
        // What a folded case has worked out does not hold after it.
        let is_folded = matches!(deduction.kind, Move::Folded | Move::ByCases | Move::Contradiction);
        let cells = account
            .steps(deduction)
            .filter_map(|step| if let Step::Witness { cell, .. } = *step { Some(cell) } else { None });
        let stated = deduction.states.iter().filter_map(|&literal| setting.facts().inequality(literal));
        for inequality in cells.filter(|_| !is_folded).chain(stated) {
            closure.add(inequality);
        }
    }
    closure
}

/// Two of these inequalities, or one and an end of the order, that bound the same distance and cannot both hold.
fn strain(setting: &Setting, totals: &[Literal]) -> Option<[[Point; 2]; 2]> {
    let bounds: Vec<[Point; 2]> = totals.iter().filter_map(|&literal| setting.facts().inequality(literal)).collect();
    bounds.iter().find_map(|&[low, high]| {
        let is_at_an_end = high.0 == Point::FIRST.0 || low.0 == Point::LAST.0;
        let mut others = bounds.iter().copied().chain(is_at_an_end.then_some([Point(high.0, 0), Point(low.0, 0)]));
        let opposite =
            others.find(|&[from, to]| (from.0, to.0) == (high.0, low.0) && high.1 - low.1 + to.1 - from.1 < 0)?;
        Some([[low, high], opposite])
    })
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
fn arrange(calculus: &Calculus, known: &Closure, points: &[Point]) -> Vec<Vec<Point>> {
    let mut closure = known.clone();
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
