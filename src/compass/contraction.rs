//! The paper's contraction lemma: removes the rows between two equivalent ones.
//!
//! It copies letters only. Cells with equal marks have equal atoms, so the truth of everything else follows.
//! An infinite model is cut in the same way, once [its loops are out of the way](super::widening).

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::budget::{Budget, TooLarge};
use super::configuration::{Configuration, Entry};
use super::labelled::{Compass, Request};
use super::words::grouped;
use crate::model::{Frame, Interval, Loop, Model, Point, Run};
use crate::syntax::Modality;

/// The construction visits every cell, so it is offered up to this size.
pub const MOST_CONTRACTED_POINTS: Point = 200;

/// The column of the upper row that a column of the lower row continues as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// Step 2: a short cell's column moves down along the diagonal.
    Shifted(Point),
    /// Step 3: the mark occurs equally often, so its columns pair up.
    Matched(Point),
    /// Step 4: an essential row or a goal needs this very column.
    Blocked(Point),
    /// Step 5: the column copies the witness column of its mark.
    Witness(Point),
}

impl Source {
    /// The column of the upper row.
    pub fn column(self) -> Point {
        let (Self::Shifted(x) | Self::Matched(x) | Self::Blocked(x) | Self::Witness(x)) = self;
        x
    }
}

/// A left request that lost its witness gets a copy of it in a spare column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    /// What was asked for.
    pub request: String,
    /// In the old model.
    pub from: Interval,
    /// In the new model.
    pub to: Interval,
}

/// The steps from a model to a shorter one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contraction {
    /// The last row that stays in place.
    pub lower: Point,
    /// The equivalent row above it, which is the last to go.
    pub upper: Point,
    /// The first stored column. Over ℤ those before it go on as the ones a period later do.
    pub first: Point,
    /// For each column from `first` to `lower`.
    pub sources: Vec<Source>,
    /// The cells on which each witness column meets what is pending. Their rows are the essential rows.
    pub essential: Vec<Interval>,
    /// The cells that were changed to meet a left request.
    pub repairs: Vec<Repair>,
    /// The shorter model.
    pub result: Model,
}

fn check_size(frame: &Frame) -> Result<(), TooLarge> {
    let verb = if frame.future.is_some() { "Here it would need" } else { "This model has" };
    match frame.stored_points() {
        ..=MOST_CONTRACTED_POINTS => Ok(()),
        points => Err(TooLarge(format!(
            "The construction visits every cell, so it is shown for up to {MOST_CONTRACTED_POINTS} points. {verb} {}.",
            grouped(points)
        ))),
    }
}

impl Compass {
    /// The pairs of equivalent rows. In a finite model the farthest apart come first. In an infinite one they are
    /// those up to where the rows repeat, the lowest first.
    pub fn equivalent_rows(&self) -> Result<Vec<(Point, Point)>, TooLarge> {
        let (frame, budget) = (self.frame(), self.budget("Comparing all rows"));
        check_size(&frame)?;
        let later =
            frame.future.map_or(0, |future| self.k + self.threshold() as Point * future.period + 2 * future.period);
        let mut classes: FxHashMap<usize, Vec<Point>> = FxHashMap::default();
        let mut pairs = Vec::new();
        for row in frame.from..=(frame.to + later).min(frame.from + MOST_CONTRACTED_POINTS) {
            let tally = self.tally(row)?;
            budget.spend(tally.work as usize)?;
            let class = classes.entry(tally.class).or_default();
            pairs.extend(class.iter().map(|&earlier| (earlier, row)));
            class.push(row);
        }
        pairs.sort_unstable_by_key(
            |&(lower, upper)| if frame.future.is_some() { (upper, -lower) } else { (lower - upper, lower) },
        );
        Ok(pairs)
    }

    /// `None` unless these are equivalent rows.
    pub fn contract(&self, lower: Point, upper: Point) -> Result<Option<Contraction>, TooLarge> {
        match self.rows_of_cut(lower, upper)? {
            Some([below, above]) if self.equivalent(&below, &above) => self.cut(&below, &above),
            _ => Ok(None),
        }
    }

    /// The configurations of two rows, if the model has them and the first is the lower.
    pub fn rows_of_cut(&self, lower: Point, upper: Point) -> Result<Option<[Configuration; 2]>, TooLarge> {
        let (frame, budget) = (self.frame(), &self.budget("Contracting"));
        if lower >= upper || !frame.contains(Interval { x: lower, y: upper }) {
            return Ok(None);
        }
        check_size(&Frame { from: frame.from.min(lower), to: frame.to.max(upper), ..frame })?;
        Ok(Some([self.configuration_within(lower, budget)?, self.configuration_within(upper, budget)?]))
    }

    /// The lemma's construction on any [`Self::rows_of_cut`]. Unless they are equivalent it may break the model: a
    /// column whose mark the upper row lacks goes straight on, and a row without spare columns stays unrepaired.
    /// `None` if the anchor is lost.
    pub fn cut(&self, below: &Configuration, above: &Configuration) -> Result<Option<Contraction>, TooLarge> {
        let (budget, lower, upper) = (&self.budget("Contracting"), below.row, above.row);
        let goals = self.goals(budget)?;
        let leftmost = goals.iter().map(|goal| goal.x).fold(lower, Point::min);
        let frame = self.widened_past(self.frame(), lower, leftmost, self.many(below));
        check_size(&frame)?;
        let (mut essential, result) = (Vec::new(), self.evaluation.model().clone());
        let sources = self.sources(frame.from, [lower, upper], &mut essential, budget)?;
        let highest = goals.iter().chain(&essential).map(|cell| cell.y).fold(upper, Point::max);
        let frame = self.widened_future(frame, upper, highest);
        check_size(&frame)?;
        let mut contraction =
            Contraction { lower, upper, first: frame.from, sources, essential, repairs: Vec::new(), result };
        for row in lower + 1..=frame.to - (upper - lower) {
            while let Some(lost) = self.lost_request(&contraction, row, budget)? {
                let Some(repair) = self.repair(&contraction, lost, row, budget)? else { break };
                contraction.repairs.push(repair);
            }
        }
        budget.spend(
            (frame.stored_points().pow(2) as usize)
                * (1 + contraction.result.letters.len() + contraction.repairs.len() / 32),
        )?;
        Ok(self.copied(&contraction, frame).map(|result| Contraction { result, ..contraction }))
    }

    /// How each column of the lower row goes on, from column `first`. It adds the `essential` cells.
    fn sources(
        &self,
        first: Point,
        [lower, upper]: [Point; 2],
        essential: &mut Vec<Interval>,
        budget: &Budget,
    ) -> Result<Vec<Source>, TooLarge> {
        let (below, above) =
            (self.configuration_from(first, lower, budget)?, self.configuration_from(first, upper, budget)?);
        let straight = |x| if lower - x < self.k { Source::Shifted(x + upper - lower) } else { Source::Matched(x) };
        let mut sources: Vec<Source> = (first..=lower).map(straight).collect();
        for entry in below.entries.iter().filter(|entry| entry.mark.length == self.k) {
            let Some(partner) = above.entries.iter().find(|partner| partner.mark == entry.mark) else { continue };
            let chosen: Vec<Source> = if entry.count() == partner.count() {
                partner.each_column().map(Source::Matched).collect()
            } else {
                let blocked = self.blocked_columns(partner, upper, essential, budget)?.into_iter().map(Source::Blocked);
                blocked
                    .chain(std::iter::repeat(Source::Witness(partner.nearest())))
                    .take(entry.count() as usize)
                    .collect()
            };
            entry.each_column().zip(chosen).for_each(|(x, source)| sources[(x - first) as usize] = source);
        }
        Ok(sources)
    }

    /// The model in which each column of a finite model up to row `lower` continues as the given column of row
    /// `upper`, without repairs. `None` if the anchor is lost.
    pub fn continued(&self, lower: Point, upper: Point, columns: &[Point]) -> Option<Model> {
        let (sources, result) =
            (columns.iter().copied().map(Source::Matched).collect(), self.evaluation.model().clone());
        let (essential, repairs) = Default::default();
        self.copied(&Contraction { lower, upper, first: 0, sources, essential, repairs, result }, self.frame())
    }

    /// A sentence on the innermost request that a cut between these rows has changed, if there is one. `after` is its
    /// result, labelled with the same formula. Without such a request, every cell has kept its diamonds.
    pub fn damage(&self, after: &Self, lower: Point, upper: Point) -> Option<String> {
        let sides = [(Modality::Left, "row"), (Modality::Right, "column")];
        let mut requests: Vec<(Request, &str)> = sides
            .iter()
            .flat_map(|&(side, line)| self.diamonds(side).iter().map(move |&request| (request, line)))
            .collect();
        requests.sort_unstable_by_key(|(request, _)| request.id);
        requests.into_iter().find_map(|(request, line)| {
            let old = |point| if point > lower { point + upper - lower } else { point };
            let had = |point| self.evaluation.is_witnessed(request.id, old(point));
            let point =
                after.frame().stored().find(|&point| had(point) != after.evaluation.is_witnessed(request.id, point))?;
            let formerly = if point > lower { format!(", which was point {},", old(point)) } else { String::new() };
            let name = self.request_name(request);
            Some(match had(point) {
                true => format!("Point {point}{formerly} asks its {line} for `{name}`, and no longer finds it."),
                false => format!("Point {point}{formerly} now finds `{name}` in its {line}, where there was none."),
            })
        })
    }

    /// The first of the cells that meets a request.
    fn first_meeting(
        &self,
        request: Request,
        cells: impl Iterator<Item = Interval>,
        budget: &Budget,
    ) -> Result<Option<Interval>, TooLarge> {
        for cell in cells {
            budget.spend(self.cell_work)?;
            if self.evaluation.value(request.body, cell) == request.wanted {
                return Ok(Some(cell));
            }
        }
        Ok(None)
    }

    /// The columns of this mark that the essential rows of its witness, or a goal, cannot do without.
    fn blocked_columns(
        &self,
        entry: &Entry,
        upper: Point,
        essential: &mut Vec<Interval>,
        budget: &Budget,
    ) -> Result<Vec<Point>, TooLarge> {
        let witness = entry.nearest();
        let is_needed =
            |goal: &&Interval| goal.y > upper && entry.columns.iter().any(|stretch| stretch.contains(&goal.x));
        let mut blocked: Vec<Point> = self.goals(budget)?.iter().filter(is_needed).map(|goal| goal.x).collect();
        for &y in self.rows_met(witness, budget)?.iter().flatten().filter(|&&row| row > upper) {
            essential.push(Interval { x: witness, y });
            for request in self.requests(Interval { x: y, y }, Modality::Left) {
                let cells = blocked.iter().copied().chain(entry.each_column()).map(|x| Interval { x, y });
                let found = self.first_meeting(request, cells, budget)?;
                blocked.extend(found.map(|cell| cell.x));
            }
        }
        blocked.sort_unstable();
        blocked.dedup();
        Ok(blocked)
    }

    /// A left request of row `y` of the new model that no cell of that row meets.
    fn lost_request(&self, contraction: &Contraction, y: Point, budget: &Budget) -> Result<Option<Request>, TooLarge> {
        let old_row = y + contraction.upper - contraction.lower;
        for request in self.requests(Interval { x: old_row, y: old_row }, Modality::Left) {
            let cells = (contraction.first..=y).rev().map(|x| contraction.origin(Interval { x, y }));
            if self.first_meeting(request, cells, budget)?.is_none() {
                return Ok(Some(request));
            }
        }
        Ok(None)
    }

    /// A row makes at most `p` left requests, and each mark that lost columns has at least `p` spare ones.
    fn repair(
        &self,
        contraction: &Contraction,
        lost: Request,
        y: Point,
        budget: &Budget,
    ) -> Result<Option<Repair>, TooLarge> {
        let old_row = y + contraction.upper - contraction.lower;
        let Some(from) = self.witness_within(lost.id, Interval { x: old_row, y: old_row }, budget)? else {
            return Ok(None);
        };
        let mark = self.mark_within(Interval { x: from.x, y: contraction.upper }, budget)?;
        for to in (contraction.first..=contraction.lower).map(|x| Interval { x, y }) {
            if matches!(contraction.source(to.x), Source::Witness(_))
                && self.mark_within(Interval { x: to.x, y: contraction.lower }, budget)? == mark
                && contraction.repairs.iter().all(|repair| repair.to != to)
            {
                budget.spend(self.cell_work)?;
                return Ok(Some(Repair { request: self.request_name(lost), from, to }));
            }
        }
        Ok(None)
    }

    /// `stored` is the frame before the cut.
    fn copied(&self, contraction: &Contraction, stored: Frame) -> Option<Model> {
        let (old, removed) = (self.evaluation.model(), contraction.upper - contraction.lower);
        let future = stored.future.map(|future| Loop { cut: future.cut - removed, ..future });
        let frame = Frame { to: stored.to - removed, future, ..stored };
        let mut letters: BTreeMap<String, Vec<Run>> = BTreeMap::new();
        let mut anchor = None;
        for cell in frame.stored().flat_map(|x| (x..=frame.to).map(move |y| Interval { x, y })) {
            let origin = contraction.origin(cell);
            anchor = anchor.or((origin == old.anchor).then_some(cell));
            for name in old.letters.keys().filter(|name| old.letter_holds(name, origin)) {
                letters.entry(name.clone()).or_default().push(Run { x: cell.x, first: cell.y, last: cell.y });
            }
        }
        Model::new(frame, anchor?, letters).ok()
    }
}

impl Contraction {
    /// How a stored column up to the lower row goes on.
    pub fn source(&self, x: Point) -> Source {
        self.sources[(x - self.first) as usize]
    }

    /// The cell of the old model that a stored cell of the new one copies.
    pub fn origin(&self, cell: Interval) -> Interval {
        let removed = self.upper - self.lower;
        match self.repairs.iter().find(|repair| repair.to == cell) {
            Some(repair) => repair.from,
            None if cell.y <= self.lower => cell,
            None if cell.x > self.lower => Interval { x: cell.x + removed, y: cell.y + removed },
            None => Interval { x: self.source(cell.x).column(), y: cell.y + removed },
        }
    }
}
