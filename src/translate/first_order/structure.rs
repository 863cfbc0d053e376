//! A model of a sentence's translation, told in first-order terms: points, and the tuples of each predicate.

use std::fmt;
use std::ops::RangeInclusive;

use super::sentence::Sentence;
use crate::model::{Bounds, Domain, Frame, Model, Point, Region, Run};

/// A model with at most this many points is shown with a turn of each loop.
const MOST_UNROLLED: Point = 12;
/// The most tuples listed for one predicate. All the pairs of 24 points fit.
const MOST_TUPLES: usize = 600;

/// Where one predicate holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension {
    /// The predicate's name.
    pub name: String,
    /// Whether it takes two points, and not one.
    pub is_binary: bool,
    /// In ascending order. A unary predicate has its point twice.
    pub tuples: Vec<[Point; 2]>,
    /// Whether tuples among the shown points are left out.
    pub is_cut: bool,
}

/// A first-order structure, or a window on an infinite one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Structure {
    /// The stored points and their loops.
    pub frame: Frame,
    /// The points that are shown.
    pub points: RangeInclusive<Point>,
    /// Where each predicate holds among them.
    pub extensions: Vec<Extension>,
}

impl Structure {
    /// The structure that a model of the sentence's translation stands for.
    pub fn new(sentence: &Sentence, model: &Model) -> Self {
        let frame = model.frame;
        let is_small = frame.stored_points() <= MOST_UNROLLED;
        let [past, future] = [frame.past, frame.future].map(|end| end.filter(|_| is_small).map_or(0, |end| end.period));
        let shown = frame.from - past..frame.to + future + 1;
        // Of each region, no more cells than can be listed.
        let cells = |name: &str, lengths: Bounds| -> Vec<[Point; 2]> {
            let regions = if is_small {
                model.unrolled_runs(name, shown.clone(), shown.clone()).into_iter().map(Region::run).collect()
            } else {
                model.regions_of(name)
            };
            let window = Region { lengths, ..Region::ALL };
            let listed = |region: Region| {
                let cells = region.runs().flat_map(|Run { x, first, last }| (first..=last).map(move |y| [x, y]));
                cells.take(MOST_TUPLES + 1)
            };
            regions.iter().filter_map(|region| region.clipped(&window)).take(MOST_TUPLES + 1).flat_map(listed).collect()
        };
        let converses = sentence.converse_letters();
        let extensions = sentence.predicates.iter().zip(&converses).map(|(predicate, converse)| {
            let mut tuples: Vec<_> = if predicate.is_binary {
                let backward = cells(converse, Bounds::at_least(1)).into_iter().map(|[x, y]| [y, x]);
                cells(&predicate.name, Bounds::ALL).into_iter().chain(backward).collect()
            } else {
                cells(&predicate.name, Bounds::at(0))
            };
            tuples.sort_unstable();
            tuples.dedup();
            let is_cut = tuples.len() > MOST_TUPLES;
            tuples.truncate(MOST_TUPLES);
            Extension { name: predicate.name.clone(), is_binary: predicate.is_binary, tuples, is_cut }
        });
        Self { frame, points: shown.start..=shown.end - 1, extensions: extensions.collect() }
    }

    /// A sentence on what the points are, and how the pattern goes on beyond those shown.
    pub fn caption(&self) -> String {
        let (first, last, Frame { future, past, .. }) = (self.points.start(), self.points.end(), self.frame);
        let [future, past] = [future, past].map(|end| end.map_or(0, |end| end.period));
        match self.frame.domain() {
            Domain::Finite if first == last => format!("The only point is {first}."),
            Domain::Finite => format!("The points are {first} to {last}."),
            Domain::Nat => {
                format!("The points are the naturals. Beyond {last} the pattern repeats with period {future}.")
            }
            Domain::Int => format!(
                "The points are the integers. The pattern repeats with period {past} below {first}, and {future} beyond {last}."
            ),
        }
    }
}

/// The set of tuples, as in `{(0, 1), (1, 2)}`.
impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let tuples =
            self.tuples.iter().map(|[a, b]| if self.is_binary { format!("({a}, {b})") } else { a.to_string() });
        let listed: Vec<_> = tuples.chain(self.is_cut.then(|| "…".into())).collect();
        write!(f, "{{{}}}", listed.join(", "))
    }
}
