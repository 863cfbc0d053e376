//! What the timeline makes of each letter: bars, or as it is declared, ticks, a waveform or a share of a state's lane.

use super::lanes::{Lanes, MOST_LANES};
use super::layout::Layout;
use super::scene::Scene;
use super::signals::{Hold, holds};
use super::timeline::Extent;
use crate::model::{Bounds, Point};
use crate::syntax::LetterKind;

/// A model that is shown on no more points has all its intervals drawn.
const MOST_POINTS_OF_SMALL: Point = 40;
/// In a long model a letter gets so many lanes, if that is enough for all its intervals.
const MOST_LANES_OF_LONG: usize = 12;

/// One name of the timeline, with all that stands beside it.
pub(super) struct Track<'a> {
    pub name: &'a str,
    pub tracing: Tracing<'a>,
}

/// How a track is drawn. A letter is given by its index.
pub(super) enum Tracing<'a> {
    Bars { letter: usize, lanes: Lanes },
    Ticks { letter: usize, lanes: Lanes },
    Waveform { letter: usize, high: Vec<Hold> },
    Values(Vec<Phase<'a>>),
}

/// Where a state has one of its values.
pub(super) struct Phase<'a> {
    pub letter: usize,
    pub value: &'a str,
    pub holds: Vec<Hold>,
}

impl Tracing<'_> {
    pub fn lanes(&self) -> Option<&Lanes> {
        if let Self::Bars { lanes, .. } | Self::Ticks { lanes, .. } = self { Some(lanes) } else { None }
    }

    pub fn lane_count(&self) -> usize {
        self.lanes().map_or(1, |lanes| lanes.lanes.len())
    }
}

impl Scene<'_> {
    fn kind_of(&self, letter: &str) -> Option<&LetterKind> {
        self.overlay.declared.iter().find(|declared| declared.letter == letter).map(|declared| &declared.kind)
    }

    /// The letters that get a track, and whether that is all. A state gets one even if it never holds.
    pub(super) fn tracked_letters(&self, extent: Extent) -> (Vec<(usize, &str)>, bool) {
        let is_tracked = |(_, name): &(usize, &str)| {
            self.model().letters.contains_key(*name) || self.kind_of(name) == Some(&LetterKind::State)
        };
        let mut letters = self.compass.letters().into_iter().enumerate().filter(is_tracked);
        (letters.by_ref().take(if extent == Extent::Full { 500 } else { 40 }).collect(), letters.next().is_none())
    }

    /// The tracks of some `letters` on the `slots`. A drawing may break a declaration, and then its letters get bars,
    /// which hide nothing.
    pub(super) fn tracks<'a>(
        &'a self,
        letters: &[(usize, &'a str)],
        layout: &Layout,
        slots: Bounds,
        extent: Extent,
    ) -> Vec<Track<'a>> {
        let mut tracks: Vec<Track> = Vec::new();
        for &(letter, name) in letters {
            let lanes = || self.lanes(letter, letters.len(), layout, layout.folding.points_of(slots), extent);
            let declared = match self.kind_of(name).filter(|_| self.is_on_points(letter)) {
                Some(LetterKind::Event) => Some(Track { name, tracing: Tracing::Ticks { letter, lanes: lanes() } }),
                Some(LetterKind::State) => self
                    .holds(letter, layout, slots)
                    .map(|high| Track { name, tracing: Tracing::Waveform { letter, high } }),
                Some(LetterKind::Value { state, .. }) => {
                    if tracks.iter().any(|track| track.name == state && matches!(track.tracing, Tracing::Values(_))) {
                        continue;
                    }
                    self.phases(state, letters, layout, slots)
                        .map(|phases| Track { name: state, tracing: Tracing::Values(phases) })
                }
                _ => None,
            };
            tracks.push(declared.unwrap_or_else(|| Track { name, tracing: Tracing::Bars { letter, lanes: lanes() } }));
        }
        tracks
    }

    fn is_on_points(&self, letter: usize) -> bool {
        self.compass.regions().is_some_and(|regions| regions[letter].iter().all(|region| region.lengths.last == 0))
    }

    /// From one slot before the `slots`, since a signal keeps its value up to the next point.
    fn holds(&self, letter: usize, layout: &Layout, slots: Bounds) -> Option<Vec<Hold>> {
        let slots = slots.plus(Bounds::new(-1, 0)).meet(layout.folding.slots_of(self.line()));
        holds(&self.model().frame, &self.compass.regions()?[letter], &layout.folding, slots)
    }

    /// The values of a state, unless it has two at once.
    fn phases(
        &self,
        of_state: &str,
        letters: &[(usize, &str)],
        layout: &Layout,
        slots: Bounds,
    ) -> Option<Vec<Phase<'_>>> {
        let mut phases = Vec::new();
        for &(letter, name) in letters {
            if let Some(LetterKind::Value { state, value }) = self.kind_of(name)
                && state == of_state
            {
                let holds = self.holds(letter, layout, slots).filter(|_| self.is_on_points(letter))?;
                phases.push(Phase { letter, value, holds });
            }
        }
        let mut whole: Vec<Bounds> =
            phases.iter().flat_map(|phase| &phase.holds).filter(|hold| hold.is_whole).map(|hold| hold.slots).collect();
        whole.sort_unstable();
        whole.windows(2).all(|pair| pair[0].last < pair[1].first).then_some(phases)
    }

    /// The bars among `points` of the letter with this index, which is one of `letters`.
    fn lanes(&self, index: usize, letters: usize, layout: &Layout, points: Bounds, extent: Extent) -> Lanes {
        let Some(regions) = self.compass.regions() else {
            return Lanes { lanes: vec![Vec::new()], is_complete: false };
        };
        let (frame, stored, lengths) = (&self.model().frame, &regions[index][..], self.lengths());
        let is_small = !layout.is_long && points.count() <= MOST_POINTS_OF_SMALL;
        let within = |room| Lanes::new(frame, stored, points, lengths, layout.is_long, room);
        let all = is_small.then(|| Lanes::of_small_model(frame, stored, points, lengths)).flatten();
        all.unwrap_or_else(|| match extent {
            Extent::Full => within(MOST_LANES),
            Extent::Screen if layout.is_long => {
                let usual = within((14 / letters).clamp(3, 4));
                let all = (!usual.is_complete).then(|| within(MOST_LANES_OF_LONG));
                all.filter(|all| all.is_complete).unwrap_or(usual)
            }
            Extent::Screen => within((14 / letters).clamp(1, 4)),
        })
    }
}
