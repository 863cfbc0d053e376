//! Where the bound that a `?` asks for is likely to lie.
//!
//! Plain bisection up to 10^12 takes 40 verdicts. But a tight bound is mostly one of the text's constants, a sum or a
//! difference of two, or a multiple of their unit, give or take 1. So the search halves the weight that is left, and
//! not the range. With the constants 180000 and 420000, whose unit is 60000, it tries a few multiples of 60000, and
//! then the neighbours of one. Every value has some weight, so a bad guess costs verdicts, and never the answer.

use std::ops::RangeInclusive;

use crate::syntax::{Length, LetterKind, MAX_CONSTANT, Node, Parsed};

/// The shares of the whole weight.
const OF_CONSTANTS: f64 = 0.25;
const OF_PAIRS: f64 = 0.15;
const OF_MULTIPLES: f64 = 0.5;
const OF_ANY_VALUE: f64 = 0.06;
/// That of a `?` on which the answer does not depend, for each of the two verdicts.
const OF_NO_BOUND: f64 = 0.02;

/// The shares of a guess and its neighbours, from 1 below it on. The first value past a bound is 1 above it.
const NEAR: [f64; 3] = [0.15, 0.45, 0.4];
/// Of more constants, no pairs are made.
const MOST_PAIRED: usize = 32;
/// Every usual unit of time divides this.
const ROUND: Length = (1 << 14) * 3_u64.pow(5) * 5_u64.pow(10);
/// A smaller unit saves nothing.
const SMALLEST_UNIT: Length = 4;

/// A weight for each value at which the verdict may change. 0 and `MAX_CONSTANT + 1` stand for no change.
pub(super) struct Prior {
    /// Ascending guesses, each with the weight up to and with it.
    guesses: Vec<(Length, f64)>,
    unit: Length,
    /// Half of the multiples' weight lies below this.
    scale: f64,
}

impl Prior {
    /// The weights for a text.
    pub fn new(parsed: &Parsed) -> Self {
        let constants = constants(parsed);
        let paired = if constants.len() <= MOST_PAIRED { &constants[..] } else { &[] };
        let pairs = paired
            .iter()
            .enumerate()
            .flat_map(|(place, &a)| paired[..=place].iter().flat_map(move |&b| [a + b, a - b]));
        let mut guesses = vec![(0, OF_NO_BOUND), (MAX_CONSTANT + 1, OF_NO_BOUND)];
        for (share, values) in [(OF_CONSTANTS, constants.clone()), (OF_PAIRS, pairs.collect())] {
            let each = share / values.len() as f64;
            let near = |value: Length| {
                (0..).zip(NEAR).map(move |(step, part)| ((value + step).saturating_sub(1), each * part))
            };
            guesses.extend(values.into_iter().flat_map(near));
        }
        guesses.sort_by_key(|&(value, _)| value);
        let mut total = 0.0;
        for (_, weight) in &mut guesses {
            total += *weight;
            *weight = total;
        }
        let roundness =
            |&constant: &Length| [constant - 1, constant, constant + 1].map(|near| gcd(near, ROUND)).into_iter().max();
        let unit = constants.iter().filter_map(roundness).fold(0, gcd);
        let scale = 2.0 * constants.last().copied().unwrap_or(2) as f64;
        Self { guesses, unit: if unit < SMALLEST_UNIT { 1 } else { unit }, scale }
    }

    /// The weight of the values below `end`.
    fn below(&self, end: Length) -> f64 {
        let guessed = self.guesses[..self.guesses.partition_point(|&(value, _)| value < end)].last();
        // The weight of the multiples of the unit below some value, which thins out far above the constants.
        let multiples = |end: Length| {
            let reach = end.next_multiple_of(self.unit) as f64;
            reach / (reach + self.scale)
        };
        let near: f64 = (0..).zip(NEAR).map(|(step, part)| part * multiples((end + 1).saturating_sub(step))).sum();
        let any = (end as f64).ln_1p() / (MAX_CONSTANT as f64).ln();
        guessed.map_or(0.0, |&(_, weight)| weight) + OF_MULTIPLES * near + OF_ANY_VALUE * any
    }

    /// The value to try next, if the verdict changes at one of at least two values. It is not the last of them.
    pub fn middle(&self, open: &RangeInclusive<Length>) -> Length {
        let half = (self.below(*open.start()) + self.below(open.end() + 1)) / 2.0;
        let (mut low, mut high) = (*open.start(), open.end() - 1);
        while low < high {
            let middle = low.midpoint(high);
            // A value goes to the side that has more of its weight.
            if (self.below(middle + 1) + self.below(middle + 2)) / 2.0 < half {
                low = middle + 1
            } else {
                high = middle
            }
        }
        low
    }
}

/// The lengths above 1 that the text speaks of, ascending.
fn constants(parsed: &Parsed) -> Vec<Length> {
    let formula = &parsed.formula;
    let length = |id| if let Node::Len(_, constant) = *formula.node(id) { Some(constant) } else { None };
    let mut constants: Vec<_> = parsed.shown_subformulas(formula).into_iter().filter_map(length).collect();
    for declared in &parsed.declared {
        if let LetterKind::Activity { shortest, longest } = &declared.kind {
            constants.extend([shortest, longest].map(|length| length.value.max(0) as Length));
        }
    }
    constants.retain(|&constant| constant > 1);
    constants.sort_unstable();
    constants.dedup();
    constants
}

fn gcd(a: Length, b: Length) -> Length {
    if b == 0 { a } else { gcd(b, a % b) }
}
