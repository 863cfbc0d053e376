//! The intervals of a letter as bars that do not overlap within a lane.

use crate::compass::grouped;
use crate::model::{Bounds, Frame, Interval, Point, Region};

/// The most regions, and the most single bars, of one letter.
const MOST_BARS: usize = 2_000;

/// In a long model, a region with more columns than this, or more rows in a column, is one bar.
pub(super) const MOST_SINGLED_OUT: Point = 8;

/// So many intervals are not "many": they are counted, and in a small model each gets a bar.
const FEW: usize = 8;
/// In a small model, the intervals of a letter come one by one if they fit in so many lanes.
const MOST_LANES_OF_SINGLES: usize = 6;
/// No letter gets more lanes, however much room there is.
pub(super) const MOST_LANES: usize = 150;

/// One interval, or a family of many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bar {
    /// Its cells.
    pub region: Region,
    /// The family goes on beyond these cells, with longer ones.
    is_open: bool,
}

impl Bar {
    /// The bar of one interval.
    pub fn of(cell: Interval) -> Self {
        Self { region: Region::cell(cell), is_open: false }
    }

    /// The family of the point intervals on these points.
    pub(super) fn of_points(points: Bounds) -> Self {
        Self { region: Region::new(points, points, Bounds::at(0)), is_open: false }
    }

    /// From the first start to the last end.
    pub fn hull(&self) -> Interval {
        Interval { x: self.region.starts.first, y: self.region.ends.last }
    }

    /// Whether it stands for more than one interval.
    pub fn is_family(&self) -> bool {
        self.region != Region::cell(self.hull())
    }

    /// What is written on it: its length, or what the family has.
    pub fn label(&self) -> String {
        let Region { lengths: Bounds { first, last }, stride, .. } = self.region;
        let lengths = match () {
            () if first == last => grouped(first),
            () if self.is_open => format!("{} or more", grouped(first)),
            () => format!("{} to {}", grouped(first), grouped(last)),
        };
        match (last, stride) {
            _ if !self.is_family() => lengths,
            (0, 1) => "every point".into(),
            (0, _) => format!("every {}", grouped(stride)),
            (_, 1) => match self.few_cells() {
                Some(cells) => format!("{} of length {lengths}", cells.len()),
                None => format!("many of length {lengths}"),
            },
            _ => format!("length {lengths}, every {}", grouped(stride)),
        }
    }

    fn cells(&self) -> impl Iterator<Item = Interval> + use<> {
        self.region.runs().flat_map(|run| (run.first..=run.last).map(move |y| Interval { x: run.x, y }))
    }

    /// Its intervals, if they are few.
    fn few_cells(&self) -> Option<Vec<Interval>> {
        Some(self.cells().take(FEW + 1).collect::<Vec<_>>()).filter(|cells| cells.len() <= FEW && !self.is_open)
    }

    /// The shortest interval of the bar among those that start nearest to `point`.
    pub fn cell_near(&self, point: Point) -> Interval {
        let Region { starts, stride, .. } = self.region;
        let x = starts.first + (point.clamp(starts.first, starts.last) - starts.first + stride / 2) / stride * stride;
        Interval { x, y: self.region.rows(x).first }
    }
}

/// The bars of one letter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lanes {
    /// At least one lane, each from left to right.
    pub lanes: Vec<Vec<Bar>>,
    /// Whether every interval found room.
    pub is_complete: bool,
}

impl Lanes {
    /// The bars of the stored regions among `points`, in at most `room` lanes. Intervals come one by one if they fit,
    /// and else as families. In a long model, a bar may run out of sight.
    pub fn new(frame: &Frame, stored: &[Region], points: Bounds, lengths: Bounds, is_long: bool, room: usize) -> Self {
        let window = |margin: Point| {
            let [starts, ends] = [Bounds::new(-margin, 0), Bounds::new(0, margin)].map(|more| points.plus(more));
            Region::new(starts, ends, lengths)
        };
        let windows = [is_long.then(|| window(frame.stored_points())), Some(window(0))];
        let mut listed = windows
            .into_iter()
            .flatten()
            .filter_map(|window| Some((window, frame.unrolled(stored, &window, MOST_BARS)?)));
        let Some((window, regions)) = listed.next() else {
            // In a crowded model the shortest intervals must do.
            let short = Region { lengths: lengths.meet(Bounds::at_most(1)), ..window(0) };
            let regions = frame.unrolled(stored, &short, MOST_BARS).unwrap_or_default();
            return Self {
                is_complete: false,
                ..Self::packed(regions.into_iter().map(|region| Bar { region, is_open: false }).collect(), room)
            };
        };
        let is_open = |region: &Region| {
            (region.ends.last == window.ends.last && frame.future.is_some())
                || (region.starts.first == window.starts.first && frame.past.is_some())
        };
        let families: Vec<_> =
            joined(regions).into_iter().map(|region| Bar { region, is_open: is_long && is_open(&region) }).collect();
        let singles = singled_out(&families, if is_long { MOST_SINGLED_OUT } else { MOST_BARS as Point })
            .map(|bars| Self::packed(bars, room));
        match singles {
            Some(singles) if singles.is_complete => singles,
            _ => Some(Self::packed(families, room))
                .filter(|families| families.is_complete || singles.is_none())
                .or(singles)
                .expect("one of them is kept"),
        }
    }

    /// All intervals among the `points` of a small model, in as many lanes as they need. Only where that saves lanes
    /// do many come as one family, as when a letter holds everywhere.
    pub fn of_small_model(frame: &Frame, stored: &[Region], points: Bounds, lengths: Bounds) -> Option<Self> {
        let regions = frame.unrolled(stored, &Region::new(points, points, lengths), MOST_BARS)?;
        let families: Vec<_> = joined(regions).into_iter().map(|region| Bar { region, is_open: false }).collect();
        let singles = Self::packed(singled_out(&families, MOST_BARS as Point)?, MOST_LANES);
        if singles.lanes.len() <= MOST_LANES_OF_SINGLES {
            return Some(singles);
        }
        let apart = |bar: Bar| bar.few_cells().map_or(vec![bar], |cells| cells.into_iter().map(Bar::of).collect());
        let mixed = Self::packed(families.into_iter().flat_map(apart).collect(), MOST_LANES);
        [singles, mixed].into_iter().min_by_key(|lanes| (!lanes.is_complete, lanes.lanes.len()))
    }

    /// Each bar goes to the first lane with room for it. If some must be left out, the longest are.
    fn packed(mut bars: Vec<Bar>, room: usize) -> Self {
        let precedes = |a: Interval, b: Interval| a.y < b.x || (a.y == b.x && a.length().min(b.length()) > 0);
        let pack = |bars: &[Bar]| {
            let mut packed = Self { lanes: vec![Vec::new()], is_complete: true };
            for &bar in bars {
                let place = |(index, lane): (usize, &Vec<Bar>)| {
                    let place = lane.partition_point(|other| precedes(other.hull(), bar.hull()));
                    lane.get(place).is_none_or(|next| precedes(bar.hull(), next.hull())).then_some((index, place))
                };
                match packed.lanes.iter().enumerate().find_map(place) {
                    Some((index, place)) => packed.lanes[index].insert(place, bar),
                    None if packed.lanes.len() < room => packed.lanes.push(vec![bar]),
                    None => packed.is_complete = false,
                }
            }
            packed
        };
        bars.sort_unstable_by_key(|bar| (bar.hull(), bar.region));
        bars.dedup();
        Some(pack(&bars)).filter(|packed| packed.is_complete).unwrap_or_else(|| {
            bars.sort_by_key(|bar| bar.hull().length());
            pack(&bars)
        })
    }
}

/// The bars with each small family taken apart; `None` if that makes too many.
fn singled_out(families: &[Bar], most: Point) -> Option<Vec<Bar>> {
    let mut bars = Vec::new();
    for &bar in families {
        let region = bar.region;
        if region.column_count() > most || region.ends.count().min(region.lengths.count()) > most {
            bars.push(bar);
        } else {
            bars.extend(bar.cells().take(MOST_BARS + 1).map(Bar::of));
        }
        if bars.len() > MOST_BARS {
            return None;
        }
    }
    Some(bars)
}

/// The same cells, with a region and its continuation in the loop as one.
pub(super) fn joined(mut regions: Vec<Region>) -> Vec<Region> {
    let is_band = |region: &Region| region.ends.covers(region.starts.plus(region.lengths));
    let hull =
        |a: &Region, b: &Region| Region::new(a.starts.hull(b.starts), a.ends.hull(b.ends), a.lengths.hull(b.lengths));
    regions.sort_unstable_by_key(|region| (region.lengths, region.starts));
    regions.dedup_by(|next, kept| {
        let (stride, gap) = (kept.stride.max(next.stride), next.starts.first - kept.starts.last);
        let keeps_stride = |region: &Region| region.stride == stride || region.starts.count() == 1;
        let continues = kept.lengths == next.lengths && gap <= stride && gap % stride == 0;
        let joins = continues && [&*kept, &*next].into_iter().all(|region| is_band(region) && keeps_stride(region));
        if joins {
            *kept = hull(kept, next).every(stride);
        }
        joins
    });
    for by_rows in [true, false] {
        let sides = |region: &Region| if by_rows { (region.starts, region.ends) } else { (region.ends, region.starts) };
        regions.sort_unstable_by_key(sides);
        regions.dedup_by(|next, kept| {
            let continues = sides(kept).0 == sides(next).0 && sides(next).1.first <= sides(kept).1.last + 1;
            let joins = continues && [&*kept, &*next].into_iter().all(|region| region.is_block() && region.stride == 1);
            if joins {
                *kept = hull(kept, next);
            }
            joins
        });
    }
    regions
}
