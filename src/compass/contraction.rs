//! The paper's contraction lemma: removes the rows between two equivalent ones.
//!
//! It copies letters only. Cells with equal marks have equal atoms, so the truth of everything else follows.

use std::collections::BTreeMap;

use super::{Compass, Entry};
use crate::model::{Frame, Interval, Model, Point, Run};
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
    /// Step 5: the column copies the witness of its mark.
    Witness(Point),
}

impl Source {
    pub fn column(self) -> Point {
        let (Self::Shifted(x) | Self::Matched(x) | Self::Blocked(x) | Self::Witness(x)) = self;
        x
    }
}

/// A left request that lost its witness gets a copy of it in a spare column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub request: String,
    /// In the old model.
    pub from: Interval,
    /// In the new model.
    pub to: Interval,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contraction {
    pub lower: Point,
    pub upper: Point,
    /// For each column up to `lower`.
    pub sources: Vec<Source>,
    /// The cells on which each witness column meets what is pending. Their rows are the essential rows.
    pub essential: Vec<Interval>,
    pub repairs: Vec<Repair>,
    pub result: Model,
}

impl Compass {
    /// The pairs of equivalent rows of a finite model, the farthest apart first.
    pub fn equivalent_rows(&self) -> Vec<(Point, Point)> {
        let frame = self.frame();
        if frame.future.is_some() || frame.stored_points() > MOST_CONTRACTED_POINTS {
            return Vec::new();
        }
        let mut classes: Vec<Vec<super::Configuration>> = Vec::new();
        let mut pairs = Vec::new();
        for row in frame.stored().filter_map(|row| self.configuration(row)) {
            match classes.iter_mut().find(|class| self.equivalent(&class[0], &row)) {
                Some(class) => {
                    pairs.extend(class.iter().map(|earlier| (earlier.row, row.row)));
                    class.push(row);
                }
                None => classes.push(vec![row]),
            }
        }
        pairs.sort_unstable();
        pairs.sort_by_key(|&(lower, upper)| lower - upper);
        pairs
    }

    /// `None` unless these are equivalent rows of a small finite model.
    pub fn contract(&self, lower: Point, upper: Point) -> Option<Contraction> {
        let frame = self.frame();
        if frame.future.is_some()
            || frame.stored_points() > MOST_CONTRACTED_POINTS
            || !(0..upper).contains(&lower)
            || upper > frame.to
        {
            return None;
        }
        let (below, above) = (self.configuration(lower)?, self.configuration(upper)?);
        if !self.equivalent(&below, &above) {
            return None;
        }
        let mut sources = vec![Source::Shifted(0); lower as usize + 1];
        let mut essential = Vec::new();
        for entry in &below.entries {
            let partner = above.entries.iter().find(|partner| partner.mark == entry.mark)?;
            let chosen: Vec<Source> = if entry.mark.length < self.k {
                vec![Source::Shifted(partner.columns[0])]
            } else if entry.columns.len() == partner.columns.len() {
                partner.columns.iter().map(|&x| Source::Matched(x)).collect()
            } else {
                let blocked = self.blocked_columns(partner, upper, &mut essential).into_iter().map(Source::Blocked);
                blocked
                    .chain(std::iter::repeat(Source::Witness(partner.columns[0])))
                    .take(entry.columns.len())
                    .collect()
            };
            entry.columns.iter().zip(chosen).for_each(|(&x, source)| sources[x as usize] = source);
        }
        let mut contraction = Contraction {
            lower,
            upper,
            sources,
            essential,
            repairs: Vec::new(),
            result: self.evaluation.model().clone(),
        };
        for row in lower + 1..=frame.to - (upper - lower) {
            self.repair_row(&mut contraction, row)?;
        }
        contraction.result = self.copied(&contraction)?;
        Some(contraction)
    }

    /// The columns of this mark that the essential rows of its witness, or a goal, cannot do without.
    fn blocked_columns(&self, entry: &Entry, upper: Point, essential: &mut Vec<Interval>) -> Vec<Point> {
        let witness = entry.columns[0];
        let mut blocked: Vec<Point> = self
            .goals
            .iter()
            .filter(|goal| goal.y > upper && entry.columns.contains(&goal.x))
            .map(|goal| goal.x)
            .collect();
        for y in self.rows_met(witness).into_iter().flatten().filter(|&row| row > upper) {
            essential.push(Interval { x: witness, y });
            for request in self.requests(Interval { x: y, y }, Modality::Left) {
                let meets = |&&x: &&Point| self.evaluation.value(request.body, Interval { x, y }) == request.wanted;
                if !blocked.iter().any(|x| meets(&x)) {
                    blocked.extend(entry.columns.iter().find(meets));
                }
            }
        }
        blocked.sort_unstable();
        blocked.dedup();
        blocked
    }

    /// A row makes at most `p` left requests, and each mark that lost columns has at least `p` spare ones.
    fn repair_row(&self, contraction: &mut Contraction, y: Point) -> Option<()> {
        let old_row = y + contraction.upper - contraction.lower;
        let point = Interval { x: old_row, y: old_row };
        let requests = self.requests(point, Modality::Left);
        loop {
            let is_met = |request: &&super::Request| {
                (0..=y).any(|x| {
                    self.evaluation.value(request.body, contraction.origin(Interval { x, y })) == request.wanted
                })
            };
            let Some(&lost) = requests.iter().find(|request| !is_met(request)) else { return Some(()) };
            let from = self.witness(lost, point)?;
            let mark = self.mark(Interval { x: from.x, y: contraction.upper });
            let is_spare = |&to: &Interval| {
                matches!(contraction.sources[to.x as usize], Source::Witness(_))
                    && self.mark(Interval { x: to.x, y: contraction.lower }) == mark
                    && contraction.repairs.iter().all(|repair| repair.to != to)
            };
            let to = (0..=contraction.lower).map(|x| Interval { x, y }).find(is_spare)?;
            contraction.repairs.push(Repair { request: self.request_name(lost), from, to });
        }
    }

    fn copied(&self, contraction: &Contraction) -> Option<Model> {
        let old = self.evaluation.model();
        let frame = Frame { to: old.frame.to - (contraction.upper - contraction.lower), ..old.frame };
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
    /// The cell of the old model that a cell of the new one copies.
    pub fn origin(&self, cell: Interval) -> Interval {
        let removed = self.upper - self.lower;
        match self.repairs.iter().find(|repair| repair.to == cell) {
            Some(repair) => repair.from,
            None if cell.y <= self.lower => cell,
            None if cell.x > self.lower => Interval { x: cell.x + removed, y: cell.y + removed },
            None => Interval { x: self.sources[cell.x as usize].column(), y: cell.y + removed },
        }
    }
}
