//! Thins out the witnesses of a deadline that holds throughout a window.
//!
//! Placement can only repeat a witness for ever, so for a window it puts one at every point, or lets them run on
//! outside. What the formula needs is one for each deadline, and only inside.

use std::collections::{BTreeMap, BTreeSet};

use super::shrink_lengths::tightest;
use crate::limits::{Exhausted, Meter};
use crate::model::{Bounds, Model, Point, Region, holds};
use crate::syntax::Formula;

/// The work that may go into it.
const MOST_WORK: u64 = 2_000_000;
/// A region with fewer columns is no row of witnesses.
const FEWEST_COLUMNS: Point = 3;

type Letters = BTreeMap<String, Vec<Region>>;

/// Which of a row's columns stay, by their numbers.
#[derive(Clone, Copy)]
struct Kept {
    first: Point,
    last: Point,
    /// From the first on, one in so many stays.
    every: Point,
    /// The last stays even if it is not one of those.
    has_last: bool,
}

impl Kept {
    /// The ways to keep one in so many, the most regular first: in step with the last, or else with the first.
    fn spaced(self, every: Point) -> impl Iterator<Item = Self> {
        let first = self.first - (self.first - self.last).rem_euclid(every);
        let ways = [Self { first, every, ..self }, Self { every, ..self }, Self { every, has_last: true, ..self }];
        ways.into_iter().filter(|way| way.first >= 0)
    }

    fn of(self, row: Region) -> impl Iterator<Item = Region> {
        let [first, last] = [self.first, self.last].map(|number| row.starts.first + number * row.stride);
        let columns = |first| row.clipped(&Region { starts: Bounds::new(first, last), ..Region::ALL });
        let spaced = columns(first).and_then(|all| all.every(row.stride * self.every).tight());
        spaced.into_iter().chain(columns(last).filter(|_| self.has_last))
    }
}

struct Thinning<'a> {
    formula: &'a Formula,
    model: Model,
    meter: &'a Meter,
    work_limit: u64,
}

/// Cuts each row of witnesses to the stretch that needs it, and spaces it out to one of these `deadlines`.
pub fn shrink_witnesses(
    formula: &Formula,
    model: Model,
    deadlines: &[Point],
    meter: &Meter,
) -> Result<Model, Exhausted> {
    let mut thinning = Thinning { formula, model, meter, work_limit: meter.work() + MOST_WORK };
    let mut letters: Letters =
        thinning.model.letters.keys().map(|name| (name.clone(), thinning.model.regions_of(name))).collect();
    // Rows of one size are mostly causes and their effects, which can only go together. Otherwise a cause must go
    // before its effect can, which takes another pass.
    loop {
        let sizes: BTreeSet<_> =
            letters.values().flatten().map(size).filter(|&(columns, _)| columns >= FEWEST_COLUMNS).collect();
        let mut has_changed = false;
        for size in sizes {
            has_changed |= thinning.thin(&mut letters, size, deadlines)?;
        }
        if !has_changed {
            return Ok(thinning.model);
        }
    }
}

fn size(row: &Region) -> (Point, Point) {
    (row.column_count(), row.stride)
}

fn thinned(letters: &Letters, of_size: (Point, Point), kept: Kept) -> Letters {
    let thin = |&row: &Region| if size(&row) == of_size { kept.of(row).collect() } else { vec![row] };
    letters.iter().map(|(name, rows)| (name.clone(), rows.iter().flat_map(thin).collect())).collect()
}

impl Thinning<'_> {
    /// Thins all rows of one size alike, and returns whether they could spare anything.
    fn thin(&mut self, letters: &mut Letters, size: (Point, Point), deadlines: &[Point]) -> Result<bool, Exhausted> {
        let (columns, stride) = size;
        let mut keeps = |kept| self.adopt(thinned(letters, size, kept));
        let mut kept = Kept { first: 0, last: columns - 1, every: 1, has_last: false };
        if keeps(Kept { first: 1, ..kept })? {
            kept.first = tightest(1, columns + 1, &mut |first| keeps(Kept { first, ..kept }))?;
        }
        if kept.first < kept.last && keeps(Kept { last: kept.last - 1, ..kept })? {
            kept.last = tightest(kept.last - 1, kept.first - 1, &mut |last| keeps(Kept { last, ..kept }))?;
        }
        let spacings = deadlines.iter().rev().map(|deadline| deadline / stride);
        let spacings = spacings.filter(|&every| every > 1 && kept.last - kept.first > 1);
        let tries: Vec<_> = spacings.flat_map(|every| kept.spaced(every)).collect();
        for spaced in tries {
            if keeps(spaced)? {
                kept = spaced;
                break;
            }
        }
        *letters = thinned(letters, size, kept);
        Ok(kept.every > 1 || kept.last - kept.first + 1 < columns)
    }

    /// Takes these letters in place of the model's, if the formula still holds.
    fn adopt(&mut self, letters: Letters) -> Result<bool, Exhausted> {
        self.meter.charge((self.formula.node_count() + self.model.size()) as u64)?;
        let model = (self.meter.work() < self.work_limit)
            .then(|| Model::from_regions(self.model.frame, self.model.anchor, letters).ok());
        let Some(model) = model.flatten() else { return Ok(false) };
        match holds(self.formula, &model, self.meter) {
            Ok(true) => self.model = model,
            Ok(false) | Err(Exhausted::Memory) => return Ok(false),
            Err(limit) => return Err(limit),
        }
        Ok(true)
    }
}
