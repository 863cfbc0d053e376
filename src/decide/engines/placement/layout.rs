//! From the events that the last model needs to numbers, and from those to a sketch of a model.

use super::place::{Name, Place, Stretch};
use super::rhythm::{Period, Repetition};
use super::tableau::{Event, EventId, Tableau};
use crate::decide::candidate::sketched::Sketched;
use crate::decide::differences::{LONGEST_PERIOD, Solution, Wide};
use crate::decide::normal::UNBOUNDED;
use crate::limits::Exhausted;
use crate::model::{Bounds, ENDLESS, MAX_COORDINATE, Point, Region, Repeat, Sketch, gcd};

/// An event that repeats may take up so many regions of the model.
const MOST_REGIONS: Point = 10_000;
/// So many numbers are tried as divisors of the constant periods.
const DIVISORS_TRIED: Wide = 1_000;

/// A model as placement has found it.
pub struct Layout {
    /// Its events, oldest first.
    pub events: Vec<EventId>,
    /// The common period, if an event has it.
    pub period: Option<Point>,
    /// What it proposes.
    pub sketched: Sketched,
}

/// The events that the last model needs.
pub fn needed(tableau: &Tableau) -> impl Iterator<Item = (EventId, &Event, Option<Repetition>)> {
    let events = tableau.events.iter().enumerate().filter(|(_, event)| tableau.rules.is_needed(event.literal));
    events.map(|(id, event)| (id, event, tableau.repetition(event.rhythm)))
}

/// The least common multiple, unless it is too long for a period.
fn lcm(mut periods: impl Iterator<Item = Wide>) -> Option<Wide> {
    periods.try_fold(1, |all, period| Some(all / gcd(all, period) * period).filter(|&all| all <= LONGEST_PERIOD))
}

/// Places every name as early as it can be. The common period is the nearest to `wished` at which no
/// event overlaps its own copy, and which goes evenly with the constant periods, as far as that can be had.
pub fn settle(tableau: &Tableau, wished: Point) -> Result<Solution, Exhausted> {
    let solution = tableau.rules.earliest(wished.into(), tableau.centre)?;
    let (mut longest, mut constants) = (None, Vec::new());
    for (_, event, repetition) in needed(tableau) {
        match (repetition.map(|repetition| repetition.period), event.place.ends.map(Stretch::single)) {
            (Some(Period::Constant(period)), _) => constants.push(period.into()),
            (Some(_), [Some(x), Some(y)]) => longest = longest.max(Some(y.value(&solution) - x.value(&solution))),
            (Some(_), _) => longest = longest.max(Some(0)),
            (None, _) => {}
        }
    }
    let (Some(longest), Some(all)) = (longest, lcm(constants.into_iter())) else { return Ok(solution) };
    let least = longest.max(solution.period);
    let divisor =
        (1..=all / least).rev().take(DIVISORS_TRIED as usize).find(|parts| all % parts == 0).map(|parts| all / parts);
    let even = divisor.unwrap_or((least + all - 1) / all * all);
    if even == solution.period { Ok(solution) } else { tableau.rules.earliest(even, tableau.centre) }
}

impl Layout {
    /// `None` if a period or a point is too large. `letters` are the formula's.
    pub fn new(
        tableau: &Tableau,
        solution: &Solution,
        letters: &[String],
        crowded_deadlines: Vec<Point>,
    ) -> Option<Self> {
        let origin = tableau.extremes[0].unwrap_or(tableau.centre).value(solution);
        let point = |name: Name| {
            Point::try_from(name.value(solution) - origin).ok().filter(|point| point.abs() <= MAX_COORDINATE)
        };
        let period = |side: usize| {
            if tableau.extremes[side].is_some() {
                return Some(1);
            }
            let repetitions =
                needed(tableau).filter_map(|(_, _, repetition)| repetition.filter(|repetition| repetition.sides[side]));
            lcm(repetitions.map(|repetition| repetition.period.value(solution))).map(|period| period as Point)
        };
        let periods = [period(0)?, period(1)?];
        let farthest = solution.values.iter().map(|value| (value - origin).abs()).max().unwrap_or(0);
        let extent = farthest.max(tableau.problem.extent().into()).min(MAX_COORDINATE.into()) as Point;
        let mut sketch = match tableau.extremes {
            [_, Some(last)] => Sketch::finite(point(last)?),
            [Some(_), None] => Sketch::nat(periods[1]),
            [None, None] => Sketch::int(periods[0], periods[1]),
        };
        for (_, event, repetition) in needed(tableau) {
            let (name, region) = (&letters[event.letter as usize], region(&event.place, point)?);
            let Some(Repetition { sides, period }) = repetition else {
                sketch.add(name, region, Repeat::Once);
                continue;
            };
            let step = period.value(solution) as Point;
            for side in (0..2).filter(|&side| sides[side]) {
                // Where the order ends, every copy is written out.
                let (copies, repeat) = match tableau.extremes[side] {
                    Some(end) => {
                        ((point(end)? - [region.ends.last, region.starts.first][side]).abs() / step + 1, Repeat::Once)
                    }
                    None => (periods[side] / step, [Repeat::Past, Repeat::Future][side]),
                };
                let earliest = region.shifted(if side == 0 { (1 - copies) * step } else { 0 });
                let stored = copies.max(extent / step);
                side_by_side(earliest, step, copies, stored)?.into_iter().for_each(|all| sketch.add(name, all, repeat));
            }
        }
        let sketched = Sketched { sketch, centre: point(tableau.centre)?, crowded_deadlines };
        let is_common = |repetition: Repetition| repetition.period == Period::Common;
        let period = needed(tableau)
            .any(|(.., repetition)| repetition.is_some_and(is_common))
            .then_some(solution.period as Point);
        Some(Self { events: needed(tableau).map(|(id, ..)| id).collect(), period, sketched })
    }
}

/// Regions for so many copies of one, a step apart. The model will store about `stored` of them, so
/// they go by copy or by column, whichever are fewer. `None` if both are too many.
fn side_by_side(region: Region, step: Point, copies: Point, stored: Point) -> Option<Vec<Region>> {
    let Some(region) = region.tight() else { return Some(Vec::new()) };
    let columns = if region.starts.is_finite() { region.starts.count() } else { Point::MAX };
    if columns.min(stored) > MOST_REGIONS {
        return None;
    }
    let by_column = |x: Point| {
        let lengths = region.rows(x).shifted(-x);
        Region::new(Bounds::new(x, x + (copies - 1) * step), Bounds::ALL, lengths).every(step)
    };
    Some(if columns < stored {
        region.starts.span().map(by_column).collect()
    } else {
        (0..copies).map(|copy| region.shifted(copy * step)).collect()
    })
}

fn region(place: &Place, point: impl Fn(Name) -> Option<Point>) -> Option<Region> {
    let bounds = |Stretch([from, to]): Stretch| {
        Some(Bounds::new(from.map_or(Some(-ENDLESS), &point)?, to.map_or(Some(ENDLESS), &point)?))
    };
    let longest = if place.lengths[1] == UNBOUNDED { ENDLESS } else { place.lengths[1] };
    Some(Region::new(bounds(place.ends[0])?, bounds(place.ends[1])?, Bounds::new(place.lengths[0], longest)))
}
