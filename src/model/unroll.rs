//! All the cells that fold to a stored region, as a few periodic patches.
//!
//! Only the top `period` rows repeat into the future. Their cells have up to three kinds of copy: those from column
//! `cut − period` on *travel* along the diagonal, those before the cut *stretch* upwards, and those that do both also
//! stretch from each place to which they travel. The past is the mirror image, and the top left corner stretches both
//! ways.

use super::cube::{Comb, Cube};
use super::frame::{Frame, Loop};
use super::region::{Bounds, Region};
use super::span::Point;
use crate::limits::{Exhausted, Meter};

/// The cells with one of the starts, one of the ends and one of the lengths.
#[derive(Clone, Debug)]
pub struct Patch {
    pub starts: Cube,
    pub ends: Cube,
    pub lengths: Bounds,
}

impl Patch {
    /// The cells of a tight region, without the bounds that the others imply.
    fn of(region: &Region) -> Self {
        let Region { starts, ends, lengths, .. } = *region;
        let (ends, lengths) = match () {
            () if ends.covers(starts.plus(lengths)) => (Bounds::ALL, lengths),
            () if region.is_block() => (ends, Bounds::at_least(0)),
            () => (ends, lengths),
        };
        Self { starts: Cube::from(starts).on(stride(region)), ends: ends.into(), lengths }
    }

    /// The patch moved along the diagonal.
    pub fn shifted(&self, distance: Point) -> Self {
        let [starts, ends] = [&self.starts, &self.ends].map(|cube| cube.roughly_plus(Bounds::at(distance)));
        Self { starts, ends, lengths: self.lengths }
    }

    fn mirrored(&self) -> Self {
        Self { starts: self.ends.mirrored(), ends: self.starts.mirrored(), lengths: self.lengths }
    }

    /// Adds the cells within a finite window as tight regions. Fails rather than make the list longer than `most`.
    pub fn list(&self, window: &Region, most: usize, regions: &mut Vec<Region>) -> Result<(), Exhausted> {
        let (meter, lengths) = (Meter::unlimited(), self.lengths.meet(window.lengths));
        if lengths.is_empty() {
            return Ok(());
        }
        let reach = self.starts.bounds.meet(window.starts).plus(lengths);
        let Some(ends) = self.ends.within(window.ends.meet(reach)).tight(&meter)? else { return Ok(()) };
        let reach = ends.bounds.minus(lengths);
        let Some(mut starts) = self.starts.within(window.starts.meet(reach)).tight(&meter)? else { return Ok(()) };
        let stride = starts.combs.iter().rposition(|comb| comb.width == 1).map(|index| starts.combs.remove(index));
        let mut room = most.saturating_sub(regions.len());
        let mut spend = || room.checked_sub(1).map(|rest| room = rest).ok_or(Exhausted::Memory);
        let mut x = starts.bounds.first;
        while let Some(mut columns) = starts.stretch_from(x, &meter)? {
            x = columns.last + 1;
            columns.first += stride.map_or(0, |comb| (comb.offset - columns.first).rem_euclid(comb.modulus));
            let (reached, before) = (ends.within(columns.plus(lengths)), regions.len());
            let mut y = reached.bounds.first;
            while let Some(rows) = reached.stretch_from(y, &meter)? {
                spend()?;
                y = rows.last + 1;
                regions
                    .extend(Region::new(columns, rows, lengths).every(stride.map_or(1, |comb| comb.modulus)).tight());
            }
            if regions.len() == before {
                spend()?;
            }
        }
        Ok(())
    }
}

impl Frame {
    /// The cells of a finite window that fold to one of the tight stored regions; `None` if they take over `most` regions.
    pub fn unrolled(&self, stored: &[Region], window: &Region, most: usize) -> Option<Vec<Region>> {
        let (mut regions, mut patches) = (Vec::new(), Vec::new());
        let is_stored =
            window.tight().is_none_or(|window| self.from <= window.starts.first && window.ends.last <= self.to);
        for region in stored {
            if is_stored {
                regions.extend(region.clipped(window));
            } else {
                unroll(region, self, most, &mut patches).ok()?;
                patches.drain(..).try_for_each(|patch| patch.list(window, most, &mut regions)).ok()?;
            }
            if regions.len() > most {
                return None;
            }
        }
        Some(regions)
    }
}

fn stride(region: &Region) -> Option<Comb> {
    Comb::new(Bounds::at(region.starts.first), region.stride)
}

/// The points from the first copy of `tooth` on that lie on a copy.
fn copies(tooth: Bounds, period: Point) -> Cube {
    Cube::from(Bounds::at_least(tooth.first + period)).on(Comb::new(tooth, period))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Motion {
    Travel,
    Stretch,
    TravelThenStretch,
}

/// Adds patches that hold the cells of a tight stored region and all that fold to them.
/// Fails if some part must be taken apart into more than `most_columns`.
pub fn unroll(region: &Region, frame: &Frame, most_columns: usize, patches: &mut Vec<Patch>) -> Result<(), Exhausted> {
    patches.push(Patch::of(region));
    let mirrored_past = frame.past.map(|past| Loop { cut: -past.cut, ..past });
    for (is_past, repeat, to) in [(false, frame.future, frame.to), (true, mirrored_past, -frame.from)] {
        let Some(Loop { period, cut }) = repeat else { continue };
        let oriented = |region: &Region| if is_past { region.mirrored() } else { region.every(1) };
        for (motion, columns) in [
            (Motion::Travel, Bounds::at_least(cut - period)),
            (Motion::Stretch, Bounds::at_most(cut - 1)),
            (Motion::TravelThenStretch, Bounds::new(cut - period, cut - 1)),
        ] {
            let Some(part) = region.clipped(&oriented(&Region::block(columns, Bounds::at_least(to - period + 1))))
            else {
                continue;
            };
            let keeps_starts = motion == Motion::Stretch && !is_past;
            let keeps_stride = keeps_starts || period % part.stride == 0;
            for part in
                whole_or_by_column(part, keeps_stride && (motion == Motion::Travel || part.is_block()), most_columns)?
            {
                let first = patches.len();
                add_copies(oriented(&part), motion, period, patches);
                for patch in &mut patches[first..] {
                    if is_past {
                        *patch = patch.mirrored();
                    }
                    patch.starts.combs.extend(stride(&part));
                }
            }
        }
    }
    if let (Some(Loop { period: up, .. }), Some(Loop { period: down, .. })) = (frame.future, frame.past) {
        let corner = Region::block(Bounds::at_most(frame.from + down - 1), Bounds::at_least(frame.to - up + 1));
        if let Some(part) = region.clipped(&corner) {
            for part in whole_or_by_column(part, down % part.stride == 0 && part.is_block(), most_columns)? {
                let starts = copies(part.starts.mirrored(), down).mirrored().on(stride(&part));
                patches.push(Patch { starts, ends: copies(part.ends, up), lengths: Bounds::at_least(0) });
            }
        }
    }
    Ok(())
}

/// A stride that does not divide the period, or a slanted edge that stretches, has no patch of its own.
fn whole_or_by_column(part: Region, is_whole: bool, most_columns: usize) -> Result<Vec<Region>, Exhausted> {
    if !is_whole && part.column_count() as u64 > most_columns as u64 {
        return Err(Exhausted::Memory);
    }
    Ok(if is_whole { vec![part] } else { part.runs().map(Region::run).collect() })
}

/// The copies of a part of the top rows. Its rows span at most a period, and unless it only travels it is a block.
fn add_copies(part: Region, motion: Motion, period: Point, patches: &mut Vec<Patch>) {
    let mut pending = vec![part];
    while let Some(part) = pending.pop() {
        let Region { starts, ends, lengths, .. } = part;
        // Then the length of a cell tells how many periods lie between the copies of its two ends.
        let is_narrow = starts.count() + ends.count() - 1 <= period;
        let (starts, ends, lengths) = match motion {
            Motion::Stretch => (starts.into(), copies(ends, period), Bounds::at_least(0)),
            Motion::Travel if starts.count() <= period && ends.covers(starts.plus(lengths)) => {
                (copies(starts, period), Bounds::ALL.into(), lengths)
            }
            Motion::Travel if starts.covers(ends.minus(lengths)) => (Bounds::ALL.into(), copies(ends, period), lengths),
            Motion::Travel if is_narrow => (copies(starts, period), copies(ends, period), lengths),
            Motion::TravelThenStretch if is_narrow => {
                (copies(starts, period), copies(ends, period), Bounds::at_least(lengths.last + 1))
            }
            _ => {
                pending.extend(split(&part, motion, period).iter().filter_map(|window| part.clipped(window)));
                continue;
            }
        };
        patches.push(Patch { starts, ends, lengths });
    }
}

/// Windows that cut a part into narrower ones, or into a band that its rows and lengths describe alone.
fn split(Region { starts, ends, .. }: &Region, motion: Motion, period: Point) -> Vec<Region> {
    let halves = |bounds: &Bounds| {
        let middle = bounds.first + bounds.count() / 2;
        [Bounds::at_most(middle - 1), Bounds::at_least(middle)]
    };
    if 2 * ends.count() - 1 > period {
        halves(ends).map(|ends| Region { ends, ..Region::ALL }).into()
    } else if motion == Motion::Travel {
        let band = Bounds::new(ends.last - starts.last, ends.first - starts.first);
        [Bounds::at_most(band.first - 1), band, Bounds::at_least(band.last + 1)]
            .map(|lengths| Region { lengths, ..Region::ALL })
            .into()
    } else {
        halves(starts).map(|starts| Region { starts, ..Region::ALL }).into()
    }
}
