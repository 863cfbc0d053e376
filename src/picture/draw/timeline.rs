//! The same intervals as bars above a line of points, with a lane or more for each letter.

use super::figure::{Align, Ink, Picture, Place, glyph, text_width};
use super::folding::Fold;
use super::lanes::Bar;
use super::layout::Layout;
use super::palette::Palette;
use super::ruler::{Ruler, TextLine};
use super::scene::Scene;
use super::tracks::{Tracing, Track};
use crate::model::{Bounds, Interval, Point, Span};

/// The height of a lane. On the screen lanes grow thinner, as far as their words allow, to share a usual height.
const LANE: f64 = 22.0;
const THINNEST_LANE: f64 = 14.0;
const USUAL_HEIGHT: f64 = 132.0;
/// Room for a glyph before a name.
const INDENT: f64 = 20.0;
/// Room for half of the last number.
const END: f64 = 16.0;
/// A bar is at least this wide, and a click may miss it by as much.
const SLACK: f64 = 5.0;

/// How much room a timeline may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Thin lanes, few of them for a large model, and names that leave room for the bars.
    Screen,
    /// As many lanes as the bars need, and whole names.
    Full,
}

/// A drawn timeline, which knows what lies where.
#[derive(Clone, Debug)]
pub struct Timeline {
    /// The drawing.
    pub picture: Picture,
    pub(super) ruler: Ruler,
    /// Each bar and its height.
    pub(super) bars: Vec<(Bar, f64)>,
    /// The height of the line of points.
    axis: f64,
    /// The height of each lane.
    lane: f64,
    /// Where the line of points begins.
    pub(super) start: f64,
}

impl Timeline {
    /// The point at a place.
    pub fn point_at(&self, [x, _]: Place) -> Point {
        self.ruler.folding.point(self.ruler.slot_at(x))
    }

    /// The interval whose bar is at a place. Of a family, it is the one that starts there.
    pub fn bar_at(&self, place @ [x, y]: Place) -> Option<Interval> {
        let miss = |bar: &Bar| (self.ruler.x(bar.hull().x) - x).max(x - self.ruler.x(bar.hull().y));
        let near =
            self.bars.iter().filter(|(bar, height)| (y - height).abs() <= self.lane / 2.0 && miss(bar) <= SLACK + 1.0);
        near.min_by(|a, b| miss(&a.0).total_cmp(&miss(&b.0))).map(|(bar, _)| bar.cell_near(self.point_at(place)))
    }

    /// The fold whose break mark is at a place.
    pub fn fold_at(&self, [x, y]: Place) -> Option<Fold> {
        self.ruler.folding.fold_at(self.ruler.slot_at(x)).filter(|_| (self.axis - 7.0..self.axis + 16.0).contains(&y))
    }

    /// The corners of a bar, which is never too thin to see.
    fn corners(&self, Interval { x, y }: Interval, height: f64) -> [Place; 2] {
        let (start, end) = (self.ruler.x(x), self.ruler.x(y));
        let inset = ((end - start - SLACK) / 2.0).min(1.0);
        [[start + inset, height - self.half_bar()], [end - inset, height + self.half_bar()]]
    }

    pub(super) fn half_bar(&self) -> f64 {
        (self.lane / 2.0 - 1.0).min(8.0)
    }

    /// A point interval is its letter's glyph, or an event's tick. A bar is open at an end that is out of sight, and a family is dashed.
    fn draw_bar(&mut self, bar: Bar, height: f64, letter: usize, ink: Ink, is_event: bool) {
        let (hull, region) = (bar.hull(), bar.region);
        let corners @ [[start, top], [end, bottom]] = self.corners(hull, height);
        if hull.length() > 0 {
            self.picture.block(corners, ink, if bar.is_family() { 0.12 } else { 0.28 });
            let mut edges = vec![vec![[start, top], [end, top]], vec![[start, bottom], [end, bottom]]];
            edges.extend(
                [(hull.x, start), (hull.y, end)]
                    .into_iter()
                    .filter(|end| self.ruler.shows(end.0))
                    .map(|(_, x)| vec![[x, top], [x, bottom]]),
            );
            for edge in edges {
                if bar.is_family() { self.picture.dashes(&edge, ink) } else { self.picture.line(&edge, ink, 1.5) }
            }
        }
        if bar.is_family() && region.starts.last < region.ends.first {
            self.picture.block(
                self.corners(Interval { x: region.starts.last, y: region.ends.first }, height),
                ink,
                0.18,
            );
        }
        if region.lengths.last == 0 {
            for x in self.glyphs_of(bar) {
                if is_event {
                    self.picture.line(&[[x, top], [x, bottom]], ink, 2.5);
                } else {
                    self.picture.polygon(glyph(letter, [x, height], 4.5), ink);
                }
            }
        }
    }

    /// The places of those points of a bar that have a slot of their own, as far as there is room for their glyphs.
    fn glyphs_of(&self, bar: Bar) -> Vec<f64> {
        let (folding, starts) = (&self.ruler.folding, bar.region.starts);
        let is_drawn = |&slot: &Point| {
            let points = folding.points(slot);
            starts.count() == 1 || (points.count() == 1 && !bar.region.rows(points.first).is_empty())
        };
        let mut places: Vec<_> = folding
            .slots_of(starts)
            .meet(self.ruler.slots)
            .span()
            .filter(is_drawn)
            .map(|slot| self.ruler.slot_x(slot as f64))
            .collect();
        places.dedup_by(|next, kept| *next - *kept < 9.0);
        places
    }

    /// Writes each bar's length on it, or else beside it where the lane is free.
    fn label_lane(&mut self, lane: &[Bar], height: f64, is_long: bool) {
        let mut line = TextLine::default();
        for bar in lane {
            let [[start, _], [end, _]] = self.corners(bar.hull(), height);
            line.take(start, end);
        }
        for bar in lane.iter().filter(|bar| {
            bar.hull().length() > 0
                && self.ruler.shows(bar.hull().x.max(self.ruler.folding.points(self.ruler.slots.first).first))
        }) {
            let ([[start, _], [end, _]], text) = (self.corners(bar.hull(), height), bar.label());
            let width = text_width(&text) + 4.0;
            let glyphs = if bar.region.lengths.last == 0 { self.glyphs_of(*bar) } else { Vec::new() };
            let stops: Vec<_> =
                [start].into_iter().chain(glyphs.iter().flat_map(|x| [x - 6.0, x + 6.0])).chain([end]).collect();
            let widest = stops.chunks(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0]))).unwrap_or(&stops);
            let is_whole = self.ruler.shows(bar.hull().x) && self.ruler.shows(bar.hull().y);
            let middle = if widest[1] - widest[0] >= width {
                Some((widest[0] + widest[1]) / 2.0)
            } else {
                let is_free = |&start: &f64| {
                    start >= self.ruler.left && start + width <= self.picture.width && line.take(start, start + width)
                };
                [end + 3.0, start - width - 3.0]
                    .into_iter()
                    .filter(|_| is_long && is_whole)
                    .find(is_free)
                    .map(|start| start + width / 2.0)
            };
            middle.into_iter().for_each(|middle| self.picture.text([middle, height], &text, Ink::Text, Align::Middle));
        }
    }

    /// Draws lanes of bars below all that is drawn.
    fn draw_lanes(&mut self, lanes: &[Vec<Bar>], letter: usize, ink: Ink, is_event: bool, is_long: bool) {
        let (pitch, top) = (self.lane, self.picture.height + self.lane / 2.0);
        for (lane, height) in lanes.iter().zip((0..).map(|index| top + f64::from(index) * pitch)) {
            for &bar in lane {
                self.draw_bar(bar, height, letter, ink, is_event);
                self.bars.push((bar, height));
            }
            self.label_lane(lane, height, is_long);
        }
    }

    /// Names the lanes that were just drawn, and makes room for them.
    fn close_track(&mut self, name: &str, indent: f64, lanes: usize) {
        let at = [indent, self.picture.height + self.lane / 2.0];
        self.picture.text(at, fitted(name, self.ruler.left - INDENT - 4.0), Ink::Text, Align::Start);
        self.picture.height += lanes as f64 * self.lane + 2.0;
    }

    fn add(&mut self, Track { name, tracing }: &Track, palette: &Palette, is_long: bool) {
        let height = self.picture.height + self.lane / 2.0;
        let letter = match *tracing {
            Tracing::Bars { letter, ref lanes } | Tracing::Ticks { letter, ref lanes } => {
                let is_event = matches!(tracing, Tracing::Ticks { .. });
                self.draw_lanes(&lanes.lanes, letter, palette.letter(letter), is_event, is_long);
                Some(letter)
            }
            Tracing::Waveform { letter, ref high } => {
                self.draw_waveform(high, height, palette.letter(letter));
                Some(letter)
            }
            Tracing::Values(ref phases) => {
                self.draw_values(phases, height, palette);
                None
            }
        };
        letter.inspect(|&letter| self.picture.polygon(glyph(letter, [9.0, height], 5.0), palette.letter(letter)));
        self.close_track(name, INDENT, tracing.lane_count());
    }

    /// A tint across the lanes, and a frame round each bar that is this interval.
    fn draw_selection(&mut self, cell: Interval) {
        let [[start, _], [end, _]] = self.corners(cell, 0.0);
        if self.ruler.shows(cell.x) || self.ruler.shows(cell.y) || end - start > SLACK + 1.0 {
            self.picture.block([[start, 2.0], [end, self.axis]], Ink::Accent, 0.1);
            self.picture.line(&[[start, self.axis], [end, self.axis]], Ink::Accent, 4.0);
        }
        let heights: Vec<_> =
            self.bars.iter().filter(|(bar, _)| *bar == Bar::of(cell)).map(|&(_, height)| height).collect();
        let pad = if cell.length() == 0 { 6.0 } else { 1.0 };
        for height in heights {
            self.picture.outline(
                [[start - pad, height - self.half_bar() - 1.0], [end + pad, height + self.half_bar() + 1.0]],
                Ink::Accent,
                2.0,
            );
        }
    }
}

/// The name, cut short if it is wider than `room`.
fn fitted(name: &str, room: f64) -> String {
    if text_width(name) <= room + 0.5 {
        return name.into();
    }
    let mut width = text_width("…");
    name.chars()
        .take_while(|c| {
            width += text_width(c.encode_utf8(&mut [0; 4]));
            width <= room
        })
        .chain(['…'])
        .collect()
}

impl Scene<'_> {
    /// The room that whole names take at the left of a timeline.
    pub fn names_width(&self, extent: Extent) -> f64 {
        let (letters, _) = self.tracked_letters(extent);
        let widths = letters.into_iter().map(|(_, name)| text_width(name));
        INDENT + widths.fold(text_width("anchor"), f64::max) + 4.0
    }

    /// The intervals within the `seen` slots. The picture is as high as they need.
    pub fn timeline(&self, layout: &Layout, seen: &Span, width: f64, extent: Extent) -> Timeline {
        let (folding, palette) = (layout.folding.clone(), self.palette());
        let slots = Bounds::of(seen).meet(folding.slots_of(self.line()));
        let names = self.names_width(extent);
        let left = if extent == Extent::Screen { names.min(width * 0.3) } else { names };
        let ruler =
            Ruler { folding, slots, left, scale: (width - left - END).max(1.0) / (slots.count() as f64).max(1.0) };
        let (points, anchor) = (ruler.folding.points_of(slots), self.model().anchor);
        let (letters, has_all_letters) = self.tracked_letters(extent);
        let tracks = self.tracks(&letters, layout, slots, extent);
        let lane_count = 1 + tracks.iter().map(|track| track.tracing.lane_count()).sum::<usize>();
        let lane =
            if extent == Extent::Full { LANE } else { (USUAL_HEIGHT / lane_count as f64).clamp(THINNEST_LANE, LANE) };
        let (picture, start) = (Picture::new(width, 4.0), ruler.x(self.line().first));
        let mut timeline = Timeline { picture, ruler, bars: Vec::new(), axis: 0.0, lane, start };
        let anchor = Some(Bar::of(anchor)).filter(|_| !points.meet(Bounds::new(anchor.x, anchor.y)).is_empty());
        timeline.draw_lanes(&[anchor.into_iter().collect()], 0, Ink::Muted, false, layout.is_long);
        timeline.close_track("anchor", 2.0, 1);
        tracks.iter().for_each(|track| timeline.add(track, &palette, layout.is_long));
        let is_complete =
            has_all_letters && tracks.iter().filter_map(|track| track.tracing.lanes()).all(|it| it.is_complete);
        timeline.axis = timeline.picture.height + 6.0;
        if let Some(x) = self.overlay.last_row.map(|row| timeline.ruler.x(row)) {
            timeline.picture.block([[x + 3.0, 0.0], [width, timeline.axis - 7.0]], Ink::Paper, 0.75);
            timeline.picture.line(&[[x, 2.0], [x, timeline.axis]], Ink::Accent, 1.5);
        }
        self.selected.into_iter().for_each(|cell| timeline.draw_selection(cell));

        let mut picture = Picture::new(width, 0.0);
        let number_rows = if extent == Extent::Full { 4 } else { 2 };
        picture.height = timeline.ruler.draw(&mut picture, layout, self.line(), timeline.axis, number_rows);
        let is_cut = layout.is_cut() && !timeline.ruler.shows(layout.points.last);
        let notes =
            [(!is_complete, "The grid shows more intervals."), (is_cut, "The model goes on beyond the points shown.")];
        for (_, note) in notes.into_iter().filter(|(applies, _)| *applies) {
            picture.text([2.0, picture.height + 8.0], note, Ink::Muted, Align::Start);
            picture.height += 18.0;
        }
        picture.paste(std::mem::take(&mut timeline.picture), [0.0, 0.0]);
        Timeline { picture, ..timeline }
    }
}
