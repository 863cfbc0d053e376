//! From runs to the regions that they make up, and back.

use super::frame::{Run, normalise};
use super::region::{Bounds, Region};
use super::span::Point;

/// Fewer equal runs at equal distances are not worth a stride.
const FEWEST_STRIDES: usize = 8;

/// Runs in consecutive columns whose lower edge is flat or follows the diagonal, and likewise their upper edge.
struct Strip {
    left: Run,
    right: Run,
}

impl Strip {
    fn accepts(&self, next: Run) -> bool {
        let steps = self.right.x - self.left.x;
        let continues = |left: Point, right: Point, next: Point| {
            matches!(next - right, 0 | 1) && right - left == (next - right) * steps
        };
        next.x == self.right.x + 1
            && continues(self.left.first, self.right.first, next.first)
            && continues(self.left.last, self.right.last, next.last)
    }

    fn region(&self) -> Region {
        let [left, right] = [self.left, self.right].map(Region::run);
        Region::new(left.starts.hull(right.starts), left.ends.hull(right.ends), left.lengths.hull(right.lengths))
    }
}

/// Tight regions with exactly the cells of these normalised runs, in order.
pub fn regions_of(runs: &[Run]) -> Vec<Region> {
    let mut regions = Vec::new();
    let (mut open, mut closing): (Vec<Strip>, Vec<Strip>) = (Vec::new(), Vec::new());
    for column in runs.chunk_by(|a, b| a.x == b.x) {
        std::mem::swap(&mut open, &mut closing);
        let mut earlier = closing.drain(..).peekable();
        for &run in column {
            while let Some(strip) = earlier.next_if(|strip| strip.right.first < run.first - 1) {
                regions.push(strip.region());
            }
            let left = earlier.next_if(|strip| strip.accepts(run)).map_or(run, |strip| strip.left);
            open.push(Strip { left, right: run });
        }
        regions.extend(earlier.map(|strip| strip.region()));
    }
    regions.extend(open.iter().map(Strip::region));
    with_strides(regions)
}

fn with_strides(regions: Vec<Region>) -> Vec<Region> {
    let (mut columns, mut regions): (Vec<_>, Vec<_>) =
        regions.into_iter().partition(|region| region.starts.count() == 1);
    columns.sort_unstable_by_key(|column| (column.lengths, column.starts.first));
    for mut alike in columns.chunk_by(|a, b| a.lengths == b.lengths) {
        while let Some(&first) = alike.first() {
            let gap = |pair: &[Region]| pair[1].starts.first - pair[0].starts.first;
            let count = 1 + alike.windows(2).take_while(|pair| gap(pair) == gap(alike)).count();
            if count < FEWEST_STRIDES {
                regions.push(first);
                alike = &alike[1..];
            } else {
                let last = alike[count - 1];
                regions.push(
                    Region::new(first.starts.hull(last.starts), first.ends.hull(last.ends), first.lengths)
                        .every(gap(alike)),
                );
                alike = &alike[count..];
            }
        }
    }
    regions.sort_unstable();
    regions
}

/// The normalised runs of some runs and tight regions together; `None` if there are more than `most`.
pub fn runs_of(runs: &[Run], regions: &[Region], most: usize) -> Option<Vec<Run>> {
    /// Overlaps are joined a few columns at a time, so that they never fill the memory.
    const RUNS_AT_ONCE: Point = 1 << 20;
    let (mut all, mut rest) = (Vec::new(), runs);
    let Some(columns) = regions.iter().map(|region| region.starts).reduce(Bounds::hull) else {
        return (runs.len() <= most).then(|| runs.to_vec());
    };
    let step = (RUNS_AT_ONCE / regions.len() as Point).max(1);
    for first in columns.span().step_by(step as usize) {
        let window = Region { starts: Bounds::new(first, first + step - 1), ..Region::ALL };
        let own;
        (own, rest) = rest.split_at(rest.partition_point(|run| run.x <= window.starts.last));
        let mut part = own.to_vec();
        part.extend(regions.iter().filter_map(|region| region.clipped(&window)).flat_map(Region::runs));
        normalise(&mut part);
        all.append(&mut part);
        if all.len() > most {
            return None;
        }
    }
    all.extend(rest);
    (all.len() <= most).then_some(all)
}
