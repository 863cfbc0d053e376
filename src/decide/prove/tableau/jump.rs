//! Guesses that a claim comes back with a fixed period, proves it, and skips ahead to where something else happens.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::distances::Distances;
use super::induction::{direction, recurring};

use super::sketch::Sketch;
use super::state::{Lineage, State};
use crate::decide::prove::derivation::Derivation;
use crate::limits::Exhausted;
use crate::proof::{Literal, MAX_NUMBER, Name, Point, Signed, Step, StepId};

/// Refutes some assumptions, starting from some points, with little effort.
pub type Prove<'a> = &'a dyn Fn(&mut Derivation, Vec<Literal>, &[Point]) -> Result<Option<StepId>, Exhausted>;

/// A claim that is made at a point, and again after a period, which is negative towards the past.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Clock {
    claim: Signed,
    start: Point,
    period: i64,
}

#[derive(Default)]
pub struct Jumps {
    /// For each clock that was tried, its lemma and the point that the lemma speaks of.
    lemmas: FxHashMap<Clock, Option<(StepId, Point)>>,
    made: FxHashSet<(Clock, i64)>,
}

impl Jumps {
    /// Makes the shortest jumps that are left, and returns whether there were any.
    pub fn guess(
        &mut self,
        derivation: &mut Derivation,
        state: &mut State,
        sketch: &Sketch,
        lineage: Lineage,
        prove: Prove,
    ) -> Result<bool, Exhausted> {
        for plan in plans(derivation, state, sketch)? {
            let mut jumped = false;
            // It stops a period short, so that the last round is seen in full.
            for (clock, times) in plan.into_iter().map(|(clock, times)| (clock, times - 1)).filter(|jump| jump.1 > 1) {
                if !self.made.insert((clock, times)) {
                    continue;
                }
                let proved = match self.lemmas.entry(clock) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => *new.insert(lemma(derivation, sketch, clock, prove)?),
                };
                let Some((lemma, Point(name, _))) = proved else { continue };
                let Some(lemma) = derivation.try_infer(Step::Jump { lemma, name, period: clock.period, times }) else {
                    continue;
                };
                let trigger = derivation.holds(clock.claim, [clock.start; 2]);
                state.ground.add(derivation, Step::Instance { lemma, name, point: clock.start }, Some(trigger));
                state.admit(clock.start.plus(clock.period * times), lineage);
                jumped = true;
            }
            if jumped {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Ways to bring a clock to a far point, or two clocks together: how many periods each must go.
fn plans(derivation: &Derivation, state: &State, sketch: &Sketch) -> Result<Vec<Vec<(Clock, i64)>>, Exhausted> {
    let mut clocks = Vec::new();
    for cycle in state.cycles.iter().filter(|cycle| direction(state, cycle).is_some()) {
        let Some(&(start, claim)) = recurring(derivation, sketch, cycle).first() else { continue };
        let distances = Distances::new(derivation, &sketch.needed, cycle.claims[0].0)?;
        if let (Some(period), Some(lead)) = (distances.exactly(cycle.end), distances.exactly(start)) {
            clocks.push((Clock { claim, start, period }, distances, lead));
        }
    }
    let boxes = sketch.modal.iter().filter(|(_, request, _, asks)| !asks && request.length != Some(0));
    let windows: Vec<(Point, i64)> = boxes
        .filter_map(|(_, request, near, _)| {
            Some((*near, request.side?.sign() * derivation.calculus.facts.lengths(request.body).low))
        })
        .filter(|window| window.1.abs() <= MAX_NUMBER)
        .collect();
    let mut plans = Vec::new();
    for (position, (clock, distances, lead)) in clocks.iter().enumerate() {
        let distance = |point| distances.exactly(point).map(|distance| distance - lead);
        let targets =
            sketch.points.iter().map(|entry| (entry.1, 0)).filter(|(point, _)| state.lineages[point].line == 0);
        let far = targets.chain(windows.iter().copied()).filter_map(|(point, offset)| Some(distance(point)? + offset));
        derivation.charge(sketch.points.len() + windows.len() * clocks.len())?;
        plans.extend(far.map(|far| vec![(*clock, far / clock.period)]).filter(|plan| plan[0].1 > 8));
        for (other, ..) in clocks[..position].iter().filter(|other| other.0.period.signum() == clock.period.signum()) {
            let Some(gap) = distance(other.start) else { continue };
            let misses = [0].into_iter().chain(windows.iter().flat_map(|window| [window.1, -window.1]));
            plans.extend(
                misses
                    .flat_map(|miss| meetings(clock.period, other.period, gap + miss))
                    .map(|[i, j]| vec![(*clock, i), (*other, j)]),
            );
        }
    }
    // Two clocks that meet say more than one that merely goes far.
    plans.sort_by_key(|plan| std::cmp::Reverse(plan.len()));
    Ok(plans)
}

/// The least `[i, j]` from 1 on for which `i·m − j·n` is `gap`, or as near as it gets on either side, by Euclid's algorithm.
fn meetings(m: i64, n: i64, gap: i64) -> Vec<[i64; 2]> {
    let [m, n, gap] = [m, n, gap].map(|number| i128::from(number * m.signum()));
    let (mut rests, mut factors) = ([m, n], [1, 0]);
    while rests[1] != 0 {
        factors = [factors[1], factors[0] - rests[0] / rests[1] * factors[1]];
        rests = [rests[1], rests[0] % rests[1]];
    }
    let (divisor, below) = (rests[0], gap - gap.rem_euclid(rests[0]));
    let meeting = |gap: i128| {
        let (step, least) = (n / divisor, ((gap + n + m - 1).div_euclid(m)).max(1));
        let i = least + (factors[0] * (gap / divisor) - least).rem_euclid(step);
        (i * m + gap.abs() < i128::from(MAX_NUMBER) - 4 * (m + n)).then_some([i as i64, ((i * m - gap) / n) as i64])
    };
    [below, below + divisor].into_iter().take(if below == gap { 1 } else { 2 }).filter_map(meeting).collect()
}

/// That the claim at any point from the clock's start on is made again a period later, given the rules in force.
fn lemma(
    derivation: &mut Derivation,
    sketch: &Sketch,
    clock: Clock,
    prove: Prove,
) -> Result<Option<(StepId, Point)>, Exhausted> {
    let any = derivation.name(Name::Any);
    let next = any.plus(clock.period);
    let rules = sketch.modal.iter().filter(|(_, request, _, asks)| {
        !asks && (request.side.is_none() || derivation.calculus.facts.lengths(request.body).high == i64::MAX)
    });
    let (mut assumptions, mut points) = (Vec::new(), vec![any, next]);
    for &(literal, request, near, _) in rules {
        assumptions.push(literal);
        points.extend(request.side.map(|_| near));
    }
    let [low, high] = if clock.period > 0 { [clock.start, any] } else { [any, clock.start] };
    assumptions.extend([derivation.holds(clock.claim, [any; 2]), !derivation.holds(clock.claim, [next; 2])]);
    assumptions.extend(derivation.in_order(any).into_iter().chain(derivation.in_order(next)));
    assumptions.push(derivation.calculus.facts.before(low, high));
    Ok(prove(derivation, assumptions, &points)?.map(|step| (step, any)))
}

#[cfg(test)]
mod tests {
    use super::meetings;

    #[test]
    fn meetings_are_the_first() {
        for (m, n, gap) in (1..12).flat_map(|m| (1..12).flat_map(move |n| (-30..30).map(move |gap| (m, n, gap)))) {
            let first = (1..200).flat_map(|i| (1..500).map(move |j| [i, j])).find(|[i, j]| i * m - j * n == gap);
            match first {
                Some(first) => assert_eq!([meetings(m, n, gap), meetings(-m, -n, -gap)], [[first], [first]]),
                None => assert_eq!(meetings(m, n, gap).len(), 2),
            }
        }
    }
}
