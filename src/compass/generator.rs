//! The paper's generators: finite parts of an infinite model from which a whole one unfolds.

use rustc_hash::FxHashSet;

use super::budget::{Budget, TooLarge};
use super::configuration::Configuration;
use super::labelled::Compass;
use super::tally::MarkedCells;
use super::unfolding::Unfolding;
use super::words::{grouped, joined, listed_by};
use crate::model::{Bounds, Domain, Interval, MAX_COORDINATE, Point, Span};
use crate::syntax::Modality;

/// Up to this many points, their witnesses are looked up one by one.
const MOST_POINTS_VISITED: Point = 200;

/// A condition of the definition, and what meets it here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    /// What the definition asks. A `_` begins a subscript.
    pub statement: String,
    /// Why it holds in this model.
    pub evidence: String,
    /// The rows that it spans, if it is about a stretch of them.
    pub rows: Span,
    /// The cells whose marks it compares.
    pub cells: Vec<MarkedCells>,
}

impl Condition {
    fn new(statement: String, evidence: String) -> Self {
        Self { statement, evidence, rows: 0..0, cells: Vec::new() }
    }
}

/// The rows that the paper singles out, and what unfolds from the part between them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generator {
    /// The first point.
    pub y_min: Point,
    /// Over ℤ: `y_past` and `y_0`, which is the row that the paper calls 0.
    pub past: Option<(Point, Point)>,
    /// The row after which the rows repeat. Over ℤ the paper calls it `y_fut`.
    pub y_inf: Point,
    /// The last point.
    pub y_max: Point,
    /// The conditions of the definition.
    pub conditions: Vec<Condition>,
    /// The infinite model.
    pub unfolding: Unfolding,
}

/// The paper's bound on the points of a smallest model or generator: about `base` to the power `2^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SizeBound {
    /// `|φ|`, with constants in binary.
    pub size: usize,
    /// `|φ|²/4 + |φ|/2 + 1`.
    pub base: usize,
    /// `3|φ|`.
    pub exponent: usize,
}

impl Compass {
    /// Rows at which the conditions hold. `None` for a finite model.
    pub fn generator(&self) -> Result<Option<Generator>, TooLarge> {
        let (frame, budget) = (self.frame(), &self.budget("The search for a generator"));
        let Some(period) = frame.future.map(|future| future.period) else { return Ok(None) };
        let past = if frame.domain() == Domain::Int { Some(self.repeating_past(budget)?) } else { None };
        // The formula and each `<G>` must be met below the rows that repeat, and the past loop must read none of them.
        let first = (self.goals(budget)?.iter().map(|goal| goal.y))
            .chain(past.map(|(_, origin)| origin + 1))
            .chain(frame.past.map(|past| past.cut + past.period))
            .fold(frame.from, Point::max);
        for y_inf in self.distances().map(|distance| first + distance) {
            // Until then the row has too few short cells, or no long one.
            if past.is_none() && y_inf < self.k {
                continue;
            }
            // Columns before `y_min` count too, since the unfolding continues them all.
            let last_met =
                self.farthest_witness(Modality::Right, Bounds::new(self.first_column(y_inf), y_inf), budget)?;
            let settled = last_met.unwrap_or(y_inf).max(y_inf + self.k);
            let y_max = y_inf + (settled - y_inf + period - 1) / period * period;
            let y_min = past.map_or(Ok(0), |(y_past, _)| self.lowest_needed(y_past, y_max, budget))?;
            let (low, high) =
                (self.configuration_from(y_min, y_inf, budget)?, self.configuration_from(y_min, y_max, budget)?);
            if !marks_recur(&high, &low) {
                continue;
            }
            let Some(unfolding) = self.unfold(y_min, &low, &high, budget)? else { continue };
            let mut generator = Generator { y_min, past, y_inf, y_max, conditions: Vec::new(), unfolding };
            generator.conditions = self.conditions(&generator, [&low, &high], budget)?;
            return Ok(Some(generator));
        }
        Err(too_far())
    }

    /// The first condition of an ℕ-generator that these rows break, in words. The constants must be small.
    pub fn generator_flaw(&self, y_inf: Point, y_max: Point) -> Result<Option<String>, TooLarge> {
        let budget = &self.budget("Checking these rows");
        if y_max - y_inf < self.k {
            return Ok(Some(format!("y_max must lie at least k = {} above y_inf.", self.k)));
        }
        if let Some(goal) = self.goals(budget)?.iter().find(|goal| goal.y > y_max) {
            return Ok(Some(format!("The formula needs the cell {goal}, which lies above y_max.")));
        }
        let low = self.configuration_within(y_inf, budget)?.each_mark();
        let high = self.configuration_within(y_max, budget)?.each_mark();
        if let Some(new) = high.iter().find(|entry| low.iter().all(|old| old.mark != entry.mark)) {
            return Ok(Some(format!(
                "On row {y_max}, column {} has mark {}. No column of row {y_inf} has it, \
                 so nothing shows how that column should go on.",
                new.nearest(),
                self.mark_in_words(&new.mark)
            )));
        }
        let owing = high
            .iter()
            .find_map(|entry| Some((entry.each_column().find(|&x| x <= y_inf)?, *self.pending(&entry.mark).first()?)));
        Ok(owing.map(|(x, request)| {
            format!(
                "On row {y_max}, column {x} still has `{}` pending. The repeated rows do not meet it, \
                 so their copies could put it off for ever.",
                self.request_name(request)
            )
        }))
    }

    /// How far from the anchor to look: every small distance, and then ever larger ones. A long model starts at its scale.
    fn distances(&self) -> impl Iterator<Item = Point> {
        let scale = self.k.max(self.frame().longest_period());
        let (small, start) = if scale > MOST_POINTS_VISITED { (1, scale) } else { (6, 8) };
        (0..small).chain(
            std::iter::successors(Some(start), |distance| Some(2 * distance))
                .take_while(|&distance| distance <= MAX_COORDINATE),
        )
    }

    /// `y_past` and `y_0`. Every mark of the whole row `y_past` counts, so the choice suits any `y_min`.
    fn repeating_past(&self, budget: &Budget) -> Result<(Point, Point), TooLarge> {
        let (period, anchor) = (self.frame().past.map_or(1, |past| past.period), self.evaluation.model().anchor);
        for distance in self.distances() {
            for (origin, spare) in [(anchor.x, distance), (anchor.x - distance, 0), (anchor.x - distance, distance)] {
                // A whole period of long cells must fit beside the short ones.
                let y_past = origin - ((self.k + spare + 2 * period - 2) / period) * period;
                let whole = self.configuration_from(self.first_column(y_past), y_past, budget)?;
                if marks_recur(&whole, &self.configuration_from(y_past, origin, budget)?) {
                    return Ok((y_past, origin));
                }
            }
        }
        Err(too_far())
    }

    /// The shortest witnesses of the requests that some points make on one side.
    fn witnesses(&self, side: Modality, points: Bounds, budget: &Budget) -> Result<Vec<Interval>, TooLarge> {
        let mut witnesses = Vec::new();
        for x in points.span() {
            if side == Modality::Right {
                witnesses.extend(self.rows_met(x, budget)?.iter().flatten().map(|&y| Interval { x, y }));
            } else {
                budget.spend(1)?;
                for request in self.diamonds(side) {
                    witnesses.extend(self.witness_within(request.id, Interval { x, y: x }, budget)?);
                }
            }
        }
        Ok(witnesses)
    }

    /// Of those witnesses, the outer end that lies farthest out.
    fn farthest_witness(&self, side: Modality, points: Bounds, budget: &Budget) -> Result<Option<Point>, TooLarge> {
        let mut ends = Vec::new();
        if let Some(survey) = self.evaluation.survey().filter(|_| points.count() > MOST_POINTS_VISITED) {
            for request in self.diamonds(side) {
                ends.extend(survey.farthest_witness(request.id, points, &budget.meter).map_err(|_| budget.overrun())?);
                budget.spend(1)?;
            }
        } else {
            ends.extend(
                self.witnesses(side, points, budget)?
                    .iter()
                    .map(|cell| if side == Modality::Left { cell.x } else { cell.y }),
            );
        }
        Ok(if side == Modality::Left { ends.into_iter().min() } else { ends.into_iter().max() })
    }

    fn lowest_needed(&self, y_past: Point, y_max: Point, budget: &Budget) -> Result<Point, TooLarge> {
        let witness = self.farthest_witness(Modality::Left, Bounds::new(y_past, y_max), budget)?;
        let goals = self.goals(budget)?.iter().map(|goal| goal.x);
        Ok(goals.chain(witness).chain([y_past - self.k]).fold(self.frame().from, Point::min))
    }

    fn left_evidence(&self, points: Bounds, budget: &Budget) -> Result<String, TooLarge> {
        let evidence = if points.count() > MOST_POINTS_VISITED {
            let first = self.farthest_witness(Modality::Left, points, budget)?;
            first.map(|first| format!("Their witnesses start at {} or later.", grouped(first)))
        } else {
            let witnesses = self.witnesses(Modality::Left, points, budget)?;
            (!witnesses.is_empty()).then(|| format!("By {}.", listed_by(&witnesses, ", ", Interval::to_string)))
        };
        Ok(evidence.unwrap_or_else(|| "They make none.".into()))
    }

    /// The condition that the upper of two named rows lies at least `k` above the lower.
    fn apart(&self, names: [&str; 2], lower: Point, upper: Point) -> Condition {
        Condition {
            rows: lower + 1..upper + 1,
            ..Condition::new(
                format!("Row {} lies at least k above row {}.", names[1], names[0]),
                format!("They are {} apart, and k is {}.", grouped(upper - lower), grouped(self.k)),
            )
        }
    }

    /// The condition that every mark of `row` occurs on `other`.
    fn recurring(&self, statement: String, row: &Configuration, other: &Configuration) -> Condition {
        let mut cells = self.marked_cells(row.row, &row.entries);
        let names: Vec<_> = cells.iter().map(|cells| cells.mark).collect();
        let evidence =
            format!("Row {} has {}, and so has row {}.", grouped(row.row), joined(&names), grouped(other.row));
        cells.extend(self.marked_cells(other.row, &other.entries).into_iter().filter(|it| names.contains(&it.mark)));
        Condition { cells, ..Condition::new(statement, evidence) }
    }

    /// The condition that on `top`, the row `y_max`, nothing is pending in the `columns` up to the row of this name.
    fn settled(
        &self,
        name: &str,
        columns: Bounds,
        top: &Configuration,
        budget: &Budget,
    ) -> Result<Condition, TooLarge> {
        let mut cells = self.marked_cells(top.row, &top.entries);
        cells.retain_mut(|cells| {
            cells.columns = cells.columns.iter().map(|stretch| Bounds::of(stretch).meet(columns).span()).collect();
            cells.columns.retain(|stretch| !stretch.is_empty());
            !cells.columns.is_empty()
        });
        let last_met = match self.farthest_witness(Modality::Right, columns, budget)? {
            Some(row) => format!("Their last request is met on row {}.", grouped(row)),
            None => "They make no right request.".into(),
        };
        let evidence = format!("There they have only {}. {last_met}", joined(cells.iter().map(|cells| cells.mark)));
        let statement = format!("On row y_max nothing is pending in the columns up to {name}.");
        Ok(Condition { cells, ..Condition::new(statement, evidence) })
    }

    /// `low` and `high` are the rows `y_inf` and `y_max` within the generator.
    fn conditions(
        &self,
        &Generator { y_min, past, y_inf, y_max, .. }: &Generator,
        [low, high]: [&Configuration; 2],
        budget: &Budget,
    ) -> Result<Vec<Condition>, TooLarge> {
        let name = if past.is_some() { "y_fut" } else { "y_inf" };
        let (first, anchor) = (past.map_or(y_min, |(y_past, _)| y_past), self.evaluation.model().anchor);
        let looking_back = Condition::new(
            format!("Every left request of the points {} to {} is met inside.", grouped(first), grouped(y_max)),
            self.left_evidence(Bounds::new(first, y_max), budget)?,
        );
        let holding = Condition::new(
            "The formula holds on a cell of the generator.".into(),
            format!("It holds on the anchor {anchor}."),
        );
        let mut conditions = vec![
            self.recurring(format!("Every mark of row y_max occurs on row {name}."), high, low),
            self.settled(name, Bounds::new(y_min, y_inf), high, budget)?,
            self.apart([name, "y_max"], y_inf, y_max),
            Condition { rows: first..y_max + 1, ..looking_back },
            Condition { rows: anchor.y..anchor.y + 1, ..holding },
        ];
        if let Some((y_past, y_0)) = past {
            let (low, high) =
                (self.configuration_from(y_min, y_past, budget)?, self.configuration_from(y_past, y_0, budget)?);
            let statement = "Every mark of row y_past occurs on row y_0, from column y_past on.".into();
            conditions.extend([self.recurring(statement, &low, &high), self.apart(["y_min", "y_past"], y_min, y_past)]);
        }
        Ok(conditions)
    }

    /// The paper's bound for this formula.
    pub fn size_bound(&self) -> SizeBound {
        let symbols = |&id| match *self.evaluation.formula().node(id) {
            crate::syntax::Node::Len(_, constant) => 1 + constant.max(1).ilog2() as usize + 1,
            ref node => node.children().len().saturating_sub(1).max(1),
        };
        let size: usize = self.evaluation.subformulas().iter().map(symbols).sum();
        SizeBound { size, base: size.saturating_mul(size + 2) / 4 + 1, exponent: 3 * size }
    }
}

fn too_far() -> TooLarge {
    TooLarge(format!("The rows of a generator lie more than {} points from the anchor.", grouped(MAX_COORDINATE)))
}

/// Whether every mark of `row`, which has all its short cells, occurs on `other`.
fn marks_recur(row: &Configuration, other: &Configuration) -> bool {
    let others: FxHashSet<_> = other.entries.iter().map(|entry| (&entry.mark, entry.marks)).collect();
    row.entries.iter().all(|entry| others.contains(&(&entry.mark, entry.marks)))
}
