//! The paper's generators: finite parts of an infinite model from which a whole one unfolds.

use super::story::listed;
use super::{Compass, Configuration, Unfolding};
use crate::model::{Domain, Interval, Point};
use crate::syntax::Modality;

/// How many cells the search for the rows at each end may mark.
const MOST_MARKS: Point = 150_000;

/// A condition of the definition, and what meets it here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub statement: String,
    pub evidence: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generator {
    pub y_min: Point,
    /// Over ℤ: `y_past`, and the row that the paper calls 0.
    pub past: Option<(Point, Point)>,
    /// Over ℤ the paper calls it `y_fut`.
    pub y_inf: Point,
    pub y_max: Point,
    pub conditions: Vec<Condition>,
    pub unfolding: Unfolding,
}

/// The paper's bound on the points of a smallest model or generator: about `base` to the power `2^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SizeBound {
    /// `|φ|`, with constants in binary.
    pub size: usize,
    pub base: usize,
    pub exponent: usize,
}

impl Compass {
    /// Rows at which the conditions hold. `None` for a finite model, or if they lie too far apart to search.
    pub fn generator(&self) -> Option<Generator> {
        let frame = self.frame();
        let period = frame.future?.period;
        let past = if frame.domain() == Domain::Int { Some(self.repeating_past()?) } else { None };
        // The formula and each `<G>` must be met below the rows that repeat, and the past loop must read none of them.
        let first = (self.goals.iter().map(|goal| goal.y))
            .chain(past.map(|(_, origin)| origin + 1))
            .chain(frame.past.map(|past| past.cut + past.period))
            .max()?;
        let mut budget = MOST_MARKS;
        for y_inf in distances().map(|distance| first + distance) {
            // Columns before `y_min` count too, since the unfolding continues them all.
            let columns = self.first_column(y_inf)..=y_inf;
            if y_inf - columns.start() >= super::MOST_COLUMNS {
                return None;
            }
            let settled = columns.flat_map(|x| self.rows_met(x)).flatten().fold(y_inf + self.k, Point::max);
            let y_max = y_inf + (settled - y_inf + period - 1) / period * period;
            let y_min = past.map_or(Some(0), |(y_past, _)| self.lowest_needed(y_past, y_max))?;
            let (low, high) = (self.afford(y_min, y_inf, &mut budget)?, self.afford(y_min, y_max, &mut budget)?);
            if let Some(pairs) = partners(&high, &low) {
                let unfolding = self.unfold(y_min, &low, &high)?;
                let mut generator = Generator { y_min, past, y_inf, y_max, conditions: Vec::new(), unfolding };
                generator.conditions = self.conditions(&generator, pairs)?;
                return Some(generator);
            }
        }
        None
    }

    fn afford(&self, first: Point, row: Point, budget: &mut Point) -> Option<Configuration> {
        *budget -= row - first + 1;
        self.configuration_from(first, row).filter(|_| *budget >= 0)
    }

    /// `y_past` and the paper's row 0. Every mark of the whole row `y_past` counts, so the choice suits any `y_min`.
    fn repeating_past(&self) -> Option<(Point, Point)> {
        let (period, anchor) = (self.frame().past?.period, self.evaluation.model().anchor);
        let mut budget = MOST_MARKS;
        for distance in distances() {
            for (origin, spare) in [(anchor.x, distance), (anchor.x - distance, 0), (anchor.x - distance, distance)] {
                // A whole period of long cells must fit beside the short ones.
                let y_past = origin - ((self.k + spare + 2 * period - 2) / period) * period;
                let whole = self.afford(self.first_column(y_past), y_past, &mut budget)?;
                if partners(&whole, &self.afford(y_past, origin, &mut budget)?).is_some() {
                    return Some((y_past, origin));
                }
            }
        }
        None
    }

    /// The witnesses of the left requests of the points `first..=last`.
    fn left_witnesses(&self, first: Point, last: Point) -> Vec<Interval> {
        let of_point = |y| {
            let point = Interval { x: y, y };
            self.requests(point, Modality::Left).into_iter().filter_map(move |request| self.witness(request, point))
        };
        (first..=last).flat_map(of_point).collect()
    }

    fn lowest_needed(&self, y_past: Point, y_max: Point) -> Option<Point> {
        if y_max - y_past > super::MOST_COLUMNS {
            return None;
        }
        let needed = self.left_witnesses(y_past, y_max).into_iter().chain(self.goals.iter().copied());
        needed.map(|cell| cell.x).chain([y_past - self.k, self.frame().from]).min()
    }

    fn conditions(&self, generator: &Generator, repeated: String) -> Option<Vec<Condition>> {
        let Generator { y_min, past, y_inf, y_max, .. } = *generator;
        let (name, k) = (if past.is_some() { "y_fut" } else { "y_inf" }, self.k);
        let first = past.map_or(y_min, |(y_past, _)| y_past);
        let witnesses = self.left_witnesses(first, y_max);
        let last_met = (y_min..=y_inf).flat_map(|x| self.rows_met(x)).flatten().max();
        let mut conditions = vec![
            (
                "The formula holds on a cell of the generator.".into(),
                format!("It holds on the anchor {}.", self.evaluation.model().anchor),
            ),
            (
                format!("Every left request of the points {first} to {y_max} is met inside."),
                match witnesses.is_empty() {
                    true => "They make none.".into(),
                    false => format!("By {}.", listed(witnesses.iter().map(Interval::to_string).collect(), ", ")),
                },
            ),
            (format!("y_max − {name} ≥ k."), format!("{y_max} − {y_inf} = {} ≥ {k}.", y_max - y_inf)),
            (format!("Every mark of row y_max occurs on row {name}."), repeated),
            (
                format!("On row y_max nothing is pending in the columns up to {name}."),
                last_met.map_or("They make no right request.".into(), |row| {
                    format!("Their last request is met on row {row}.")
                }),
            ),
        ];
        if let Some((y_past, origin)) = past {
            let pairs = partners(&self.configuration_from(y_min, y_past)?, &self.configuration_from(y_past, origin)?)?;
            conditions
                .push(("y_past − y_min ≥ k.".into(), format!("They are {} apart, and k is {k}.", y_past - y_min)));
            conditions.push(("Every mark of row y_past occurs on row “0”, from column y_past on.".into(), pairs));
        }
        Some(conditions.into_iter().map(|(statement, evidence)| Condition { statement, evidence }).collect())
    }

    pub fn size_bound(&self) -> SizeBound {
        let symbols = |&id| match *self.evaluation.formula().node(id) {
            crate::syntax::Node::Len(_, constant) => 1 + constant.max(1).ilog2() as usize + 1,
            ref node => node.children().len().saturating_sub(1).max(1),
        };
        let size: usize = self.evaluation.subformulas().iter().map(symbols).sum();
        SizeBound { size, base: size.saturating_mul(size + 2) / 4 + 1, exponent: 3 * size }
    }
}

/// How far from the anchor to look: every small distance, and then ever larger ones.
fn distances() -> impl Iterator<Item = Point> {
    (0..6).chain((3..40).map(|power| 1 << power))
}

/// If every mark of `row` occurs on `other`: which cell matches which.
fn partners(row: &Configuration, other: &Configuration) -> Option<String> {
    let pair = |entry: &super::Entry| {
        let partner = other.entries.iter().find(|partner| partner.mark == entry.mark)?;
        Some(format!(
            "{} as {}",
            Interval { x: entry.columns[0], y: row.row },
            Interval { x: partner.columns[0], y: other.row }
        ))
    };
    Some(format!("{}.", listed(row.entries.iter().map(pair).collect::<Option<_>>()?, ", ")))
}
