//! Lays models over each other: a letter holds wherever one of them has it.
//!
//! A clock of period 4 and one of period 6 fit one frame of period 12. Eighty clocks may fit none that can be stored.
//! They then stay apart as the *layers* of one model, each with its own loops.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::error::{ModelError, require};
use super::frame::{Frame, Interval, Loop, MAX_COORDINATE};
use super::region::Region;
use super::span::{Point, gcd};
use super::structure::Model;

/// Unrolling to a common period may add so many regions. With more, layers are the smaller file.
const MOST_ADDED_REGIONS: usize = 20_000;

#[doc(hidden)]
impl Model {
    /// The model with the letters of all these, each in its own frame. They must agree on the order and the anchor.
    pub fn layered(models: Vec<Self>) -> Result<Self, ModelError> {
        let mut layers = models.into_iter().flat_map(|mut model| {
            let further = std::mem::take(&mut model.layers);
            [model].into_iter().chain(further)
        });
        let first = layers.next().ok_or_else(|| ModelError("a model needs a layer".into()))?;
        let model = Self { layers: layers.collect(), ..first };
        for (number, layer) in (2..).zip(&model.layers) {
            require(layer.frame.line() == model.frame.line(), || {
                format!("layer {number} must have the domain of the first, and in a finite model its points")
            })?;
            require(layer.anchor == model.anchor, || {
                format!("layer {number} has the anchor {}, but the first has {}", layer.anchor, model.anchor)
            })?;
        }
        Ok(model)
    }

    /// The model's layers. Of the first, only the frame and the letters count.
    pub(super) fn all_layers(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(&self.layers)
    }

    /// Each layer as a model of its own.
    pub fn separate_layers(&self) -> impl Iterator<Item = Self> {
        self.all_layers().map(|Self { frame, anchor, letters, regions, .. }| Self {
            frame: *frame,
            anchor: *anchor,
            letters: letters.clone(),
            regions: regions.clone(),
            layers: Vec::new(),
        })
    }

    /// A model without layers that agrees with this one on the wanted letters, if one can be stored.
    pub fn flattened(&self, is_wanted: impl Fn(&str) -> bool) -> Option<Cow<'_, Self>> {
        if self.layers.is_empty() {
            return Some(Cow::Borrowed(self));
        }
        let layers: Vec<&Self> =
            self.all_layers().filter(|layer| layer.letters.keys().any(|name| is_wanted(name))).collect();
        self.merging(&layers).map(Cow::Owned)
    }

    /// These of its layers in one frame.
    pub(super) fn merging(&self, layers: &[&Self]) -> Option<Self> {
        let frame = if layers.is_empty() { self.frame } else { common_frame(layers)? };
        let mut letters: BTreeMap<String, Vec<Region>> = BTreeMap::new();
        let mut room = MOST_ADDED_REGIONS + layers.iter().map(|layer| layer.size()).sum::<usize>();
        for layer in layers {
            for name in layer.letters.keys() {
                let regions = layer.unrolled_regions(name, &frame.stored_cells(), room)?;
                room = room.checked_sub(regions.len())?;
                letters.entry(name.clone()).or_default().extend(regions);
            }
        }
        Self::from_regions(frame, self.anchor, letters).ok()
    }

    /// The same letters with another anchor, for which the loops are unrolled as far as needed.
    pub fn anchored_at(&self, anchor: Interval) -> Option<Self> {
        let anchored = |layer: &Self| {
            let frame = layer.frame.unrolled_around(anchor, 1);
            let regions = |name: &String| {
                Some((
                    name.clone(),
                    layer.unrolled_regions(name, &frame.stored_cells(), MOST_ADDED_REGIONS + layer.size())?,
                ))
            };
            frame.check().ok()?;
            Self::from_regions(frame, anchor, layer.letters.keys().map(regions).collect::<Option<_>>()?).ok()
        };
        Self::layered(self.all_layers().map(anchored).collect::<Option<_>>()?).ok()
    }
}

/// A frame in which each of the layers keeps its meaning.
fn common_frame(layers: &[&Model]) -> Option<Frame> {
    let frames = || layers.iter().map(|layer| layer.frame);
    if frames().all(|frame| frame == layers[0].frame) {
        return Some(layers[0].frame);
    }
    let futures: Vec<(Loop, Point)> = frames().filter_map(|frame| Some((frame.future?, frame.to))).collect();
    let pasts: Vec<(Loop, Point)> = frames().filter_map(|frame| Some((mirrored(frame.past?), -frame.from))).collect();
    let periods = [common_period(&pasts)?, common_period(&futures)?];
    let longest = periods[0].max(periods[1]);
    let (from, to) = (frames().map(|frame| frame.from).min()?, frames().map(|frame| frame.to).max()?);
    let (future, to_end) = common_loop(&futures, periods[1], from + longest)?;
    let past = common_loop(&pasts, periods[0], longest - to);
    let from = past.map_or(0, |(_, end)| -end);
    let frame = Frame { from, to: to_end, future: Some(future), past: past.map(|(past, _)| mirrored(past)) };
    frame.check().ok().map(|()| frame)
}

fn mirrored(repeat: Loop) -> Loop {
    Loop { cut: -repeat.cut, ..repeat }
}

fn common_period(loops: &[(Loop, Point)]) -> Option<Point> {
    loops.iter().try_fold(1, |all: Point, (repeat, _)| {
        (all / gcd(all, repeat.period)).checked_mul(repeat.period).filter(|&all| all <= MAX_COORDINATE)
    })
}

/// For some future loops, each with its last stored point, one of this period and its last stored point.
///
/// A column from the new cut on must travel a whole new period in each old loop. One before the new cut must have
/// travelled to its old cut before it reaches the rows that now repeat.
fn common_loop(loops: &[(Loop, Point)], period: Point, least_cut: Point) -> Option<(Loop, Point)> {
    let cut = loops.iter().map(|(repeat, _)| repeat.cut - repeat.period + period).max()?.max(least_cut);
    let depth = loops.iter().map(|(repeat, to)| to - repeat.cut).max()?;
    Some((Loop { period, cut }, cut + depth + period))
}
