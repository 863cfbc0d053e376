//! The words for a point, and for a window of points around it.

use std::fmt;

use super::reach::{Reach, steps};
use super::sentence::{Phrase, Sentence, sentence};
use crate::proof::Side;

/// A point with a name, such as `b+5`. Without a name it is its number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Spot {
    pub name: String,
    pub offset: i64,
}

impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { name, offset } = self;
        match offset {
            ..0 => write!(f, "{name}−{}", offset.unsigned_abs()),
            _ if name.is_empty() => write!(f, "{offset}"),
            0 => f.write_str(name),
            _ => write!(f, "{name}+{offset}"),
        }
    }
}

/// How a sentence refers to the point that it is about.
#[derive(Clone)]
pub(super) enum Moment {
    /// The end of the anchor, or the first step of LTL.
    Now,
    /// The point that the words around have just brought in. It needs no word of its own.
    Understood,
    /// The same point, further on in the sentence.
    Then,
    /// An end of an interval, as in "its end".
    Edge(Sentence),
    /// Something that happens, as in "each `req` ends". Only a window with two ends is counted from it.
    Trigger(Sentence),
    /// A point with a name, after a word such as "step " or none.
    Named(Spot, &'static str),
}

/// How many points of a window a clause is about.
#[derive(Clone, Copy)]
pub(super) enum Quantifier {
    Some,
    Every,
    No,
}

impl Moment {
    /// The same point, once other words have come between.
    pub fn recalled(&self) -> Self {
        if matches!(self, Self::Understood) { Self::Then } else { self.clone() }
    }

    /// " now", " at b+5", with its space.
    pub fn at(&self) -> Sentence {
        match self {
            Self::Now => sentence![" now"],
            Self::Understood => Vec::new(),
            Self::Then => sentence![" then"],
            Self::Edge(edge) | Self::Trigger(edge) => sentence![" at ", edge.clone()],
            Self::Named(spot, noun) => sentence![" at ", *noun, Phrase::Math(spot.to_string())],
        }
    }

    /// "2 to 5 steps later", "from b+2 to b+5".
    pub fn window(&self, side: Side, reach: &Reach) -> Sentence {
        let pick = |right, left| if side == Side::Right { right } else { left };
        let (onward, after) = (pick("later", "earlier"), pick("after ", "before "));
        let relative = match self {
            Self::Named(spot, noun) => return named_window(spot, noun, side, reach),
            Self::Edge(origin) | Self::Trigger(origin) => sentence![after, origin.clone()],
            Self::Now => sentence![pick("from now", "ago")],
            Self::Understood | Self::Then => sentence![onward],
        };
        let is_plain = !matches!(self, Self::Edge(_) | Self::Trigger(_));
        let is_now = matches!(self, Self::Now);
        match (reach.low.steps, &reach.high) {
            (0, None) => sentence![trimmed(self.recalled().at()), " or ", onward],
            (1, None) if is_plain => sentence![onward],
            (1, None) => relative,
            (low, None) if reach.low.words.is_none() => sentence![format!("{low} or more steps "), relative],
            (1, _) if is_plain && reach.only().is_some() => sentence![pick("at the next step", "at the step before")],
            _ if reach.only().is_some() => sentence!["exactly ", reach.words(), " ", relative],
            (0, Some(high)) if is_now && high.is_strict && high.words.is_none() => {
                sentence!["in the ", pick("next ", "last "), steps(high.steps + 1), ", counting this one"]
            }
            (0, Some(high)) if is_plain && side == Side::Right => sentence!["within ", high.after("less than ", "")],
            (0, Some(high)) if is_plain => sentence!["within ", high.after("less than the last ", "the last ")],
            (0, Some(high)) => sentence!["within ", high.after("less than ", ""), " ", relative],
            (1, Some(high)) if !high.is_strict || high.words.is_none() => match (is_plain, side) {
                (true, Side::Right) => sentence!["in the next ", high.after("", "")],
                (true, Side::Left) => sentence!["in the ", high.after("", ""), " before"],
                _ => sentence!["in the ", high.after("", ""), " ", relative],
            },
            _ => sentence![reach.words(), " ", relative],
        }
    }

    /// "at some time in the next 5 steps", "from then on". A named point is a `unit`: a point or a step.
    pub fn times(&self, quantifier: Quantifier, side: Side, reach: &Reach, unit: &str) -> Sentence {
        let onward = if side == Side::Right { "later" } else { "earlier" };
        let [word, all] = match quantifier {
            Quantifier::Some => ["some", "at some time "],
            Quantifier::Every => ["every", "at all times "],
            Quantifier::No => ["no", "at no time "],
        };
        let origin = || match self {
            Self::Edge(edge) | Self::Trigger(edge) => edge.clone(),
            _ => trimmed(self.recalled().at()),
        };
        match (self, quantifier, reach.ends()) {
            (Self::Named(spot, _), ..) => sentence![format!("at {word} {unit} "), named_window(spot, "", side, reach)],
            (_, Quantifier::Some, (0, None)) => {
                sentence![trimmed(self.recalled().at()), " or at some ", onward, " time"]
            }
            (_, Quantifier::Every, (0, None)) if side == Side::Right => sentence!["from ", origin(), " on"],
            (_, _, (0, None)) if side == Side::Right => sentence![all, "from ", origin(), " on"],
            (_, _, (0, None)) => sentence![all, "up to ", origin()],
            (Self::Now | Self::Understood | Self::Then, _, (1, None)) => sentence![format!("at {word} {onward} time")],
            _ => sentence![all, self.window(side, reach)],
        }
    }
}

fn trimmed(mut words: Sentence) -> Sentence {
    if let Some(Phrase::Words(first)) = words.first_mut() {
        *first = first.trim_start().into();
    }
    words
}

fn named_window(spot: &Spot, noun: &str, side: Side, reach: &Reach) -> Sentence {
    let point = |steps: u64| {
        let offset = spot.offset.saturating_add(side.sign() * steps as i64);
        sentence![noun, Phrase::Math(Spot { offset, ..spot.clone() }.to_string())]
    };
    match (reach.ends(), side) {
        ((low, Some(high)), _) if low == high => sentence!["at ", point(low)],
        ((low, Some(high)), _) => {
            let [from, to] = side.cell(point(low), point(high));
            sentence!["from ", from, " to ", to]
        }
        ((1, None), Side::Right) => sentence!["after ", point(0)],
        ((1, None), Side::Left) => sentence!["before ", point(0)],
        ((low, None), Side::Right) => sentence!["from ", point(low), " on"],
        ((low, None), Side::Left) => sentence!["up to ", point(low)],
    }
}
