//! Ranges of lengths and distances, in the user's units.

use crate::syntax::{Builder, Comparison, FormulaId, Length, Node, Quantity};

/// One end of a range.
#[derive(Clone, Debug, Default)]
pub(super) struct Limit {
    /// The outermost number of steps that is inside.
    pub steps: Length,
    /// The user wrote the number just outside, as in `<3`.
    pub is_strict: bool,
    /// The user's words for that number, such as "2 min", unless it was a numeral.
    pub words: Option<String>,
}

/// The numbers of steps from `low` to `high`.
#[derive(Clone, Debug, Default)]
pub(super) struct Reach {
    pub low: Limit,
    pub high: Option<Limit>,
}

/// "1 step", "5 steps".
pub(super) fn steps(number: Length) -> String {
    format!("{number} step{}", if number == 1 { "" } else { "s" })
}

/// A number as the user wrote it, unless that was a numeral: "2 min", or "7 steps (deadline)" if it has no unit.
pub(super) fn worded(number: &Quantity) -> Option<String> {
    let words = Some(number.to_string()).filter(|_| !number.is_numeral())?;
    let (amount, unit) = words.split_once(' ').unwrap_or_default();
    let has_unit =
        amount.parse::<f64>().is_ok() && unit.starts_with(char::is_alphabetic) && !unit.contains([' ', '*', '/', '^']);
    Some(if has_unit { words } else { format!("{} ({words})", steps(number.value.max(0) as Length)) })
}

impl Limit {
    /// The number itself.
    pub fn of(number: &Quantity) -> Self {
        Self { steps: number.value.max(0) as Length, is_strict: false, words: worded(number) }
    }

    /// The number in the user's words after `strict` or `loose`, or else as a numeral after `loose`.
    pub fn after(&self, strict: &str, loose: &str) -> String {
        match &self.words {
            Some(words) => format!("{}{words}", if self.is_strict { strict } else { loose }),
            None => format!("{loose}{}", steps(self.steps)),
        }
    }

    /// The nearest number outside, as a limit of the range on the other side.
    fn beyond(&self, steps: Length) -> Self {
        Self { steps, is_strict: !self.is_strict, words: self.words.clone() }
    }
}

impl Reach {
    /// What a length constraint allows, unless that is nothing.
    pub fn of(comparison: Comparison, constant: Length, words: Option<String>) -> Option<Self> {
        let range = comparison.lengths(constant);
        let is_strict = matches!(comparison, Comparison::Less | Comparison::Greater);
        let limit = |steps| Limit { steps, is_strict, words: words.clone() };
        let has_low = !matches!(comparison, Comparison::Less | Comparison::AtMost);
        (!range.is_empty()).then(|| Self {
            low: if has_low { limit(range.start) } else { Limit::default() },
            high: (range.end != Length::MAX).then(|| limit(range.end - 1)),
        })
    }

    pub fn exactly(steps: Length) -> Self {
        let limit = Limit { steps, ..Limit::default() };
        Self { low: limit.clone(), high: Some(limit) }
    }

    /// The least and the greatest number.
    pub fn ends(&self) -> (Length, Option<Length>) {
        (self.low.steps, self.high.as_ref().map(|high| high.steps))
    }

    /// Its number, if it has just one.
    pub fn only(&self) -> Option<Length> {
        self.ends().1.filter(|&high| high == self.low.steps)
    }

    /// The numbers in both, unless there are none.
    pub fn meet(self, other: Self) -> Option<Self> {
        let low = if other.low.steps > self.low.steps { other.low } else { self.low };
        let high = self.high.into_iter().chain(other.high).min_by_key(|high| high.steps);
        high.as_ref().is_none_or(|high| low.steps <= high.steps).then_some(Self { low, high })
    }

    /// All other numbers, if they are one range.
    pub fn others(&self) -> Option<Self> {
        match (self.low.steps, &self.high) {
            (0, Some(high)) => Some(Self { low: high.beyond(high.steps + 1), high: None }),
            (low @ 1.., None) => Some(Self { low: Limit::default(), high: Some(self.low.beyond(low - 1)) }),
            _ => None,
        }
    }

    /// "3 steps", "at most 2 min", "2 to 5 steps".
    pub fn words(&self) -> String {
        let (low, Some(high)) = (&self.low, &self.high) else { return self.low.after("more than ", "at least ") };
        let is_worded_strictly = |limit: &Limit| limit.is_strict && limit.words.is_some();
        match (low.steps, high.steps) {
            (least, most) if least == most => {
                let exact = [low, high].into_iter().find(|limit| !limit.is_strict && limit.words.is_some());
                exact.map_or_else(|| steps(least), |limit| limit.after("", ""))
            }
            (0, _) => high.after("less than ", "at most "),
            _ if is_worded_strictly(low) || is_worded_strictly(high) => {
                format!("{} but {}", low.after("more than ", "at least "), high.after("less than ", "at most "))
            }
            (least, most) if low.words.is_none() && high.words.is_none() => format!("{least} to {most} steps"),
            _ => format!("{} to {}", low.after("", ""), high.after("", "")),
        }
    }

    /// The length constraint that allows these numbers.
    pub fn formula(&self, builder: &mut Builder) -> FormulaId {
        let (low, high) = self.ends();
        let tests = [Some(Node::Len(Comparison::AtLeast, low)), high.map(|high| Node::Len(Comparison::AtMost, high))];
        let tests = tests.into_iter().flatten().map(|test| builder.add(test)).collect();
        builder.all(tests)
    }
}
