//! The same intervals as bars above a line of points.

use super::grid::{number, overlap};
use super::viewport::{label_width, ticks};
use super::{Align, Figure, Ink, Picture, Place, Scene, glyph};
use crate::model::{Interval, Point, Span};

const LANE: f64 = 19.0;
const AXIS: f64 = 30.0;
const NAMES: f64 = 96.0;
/// Room for half of the last number.
const END: f64 = 16.0;
const MOST_LANES: usize = 14;
/// How many intervals of a letter are considered; the shortest get the lanes.
const MOST_BARS: usize = 400;

pub struct Timeline {
    pub picture: Picture,
    points: Span,
    scale: f64,
    /// Each bar's interval and height.
    bars: Vec<(Interval, f64)>,
}

impl Timeline {
    fn x(&self, point: Point) -> f64 {
        NAMES
            + ((point - self.points.start) as f64 + 0.5).clamp(0.0, (self.points.end - self.points.start) as f64)
                * self.scale
    }

    pub fn point_at(&self, [x, _]: Place) -> Point {
        (self.points.start + ((x - NAMES) / self.scale).floor() as Point)
            .min(self.points.end - 1)
            .max(self.points.start)
    }

    pub fn bar_at(&self, [x, y]: Place) -> Option<Interval> {
        let is_hit = |&&(bar, height): &&(Interval, f64)| {
            (y - height).abs() <= LANE / 2.0 && (self.x(bar.x) - 6.0..self.x(bar.y) + 6.0).contains(&x)
        };
        self.bars.iter().find(is_hit).map(|&(bar, _)| bar)
    }

    /// A point interval is drawn as its letter's glyph. A bar has a stroke at each end that is in sight.
    fn draw_bar(&mut self, bar: Interval, y: f64, letter: Option<usize>, ink: Ink) {
        if bar.length() == 0 {
            if self.points.contains(&bar.x) {
                let corners = glyph(letter.unwrap_or(0), [self.x(bar.x), y], 4.5);
                self.picture.figures.push(Figure::Polygon { corners, ink });
            }
            return;
        }
        let inset = (self.scale / 8.0).min(2.5);
        let (start, end) = (self.x(bar.x) + inset, self.x(bar.y) - inset);
        if bar.x < self.points.end && self.points.start <= bar.y {
            self.picture.line(&[[start, y], [end, y]], ink, 3.5);
        }
        for (point, x) in [(bar.x, start), (bar.y, end)] {
            if self.points.contains(&point) {
                self.picture.line(&[[x, y - 5.0], [x, y + 5.0]], ink, 2.0);
            }
        }
    }

    /// Adds the lanes of one name below the others, and says whether every interval found room.
    fn add(&mut self, name: &str, letter: Option<usize>, ink: Ink, intervals: &[Interval], most_lanes: usize) -> bool {
        let top = self.picture.height + LANE / 2.0;
        let mut lanes: Vec<Vec<Interval>> = vec![Vec::new()];
        let mut all_shown = true;
        for &bar in intervals {
            let is_clear = |other: &Interval| {
                other.y < bar.x
                    || bar.y < other.x
                    || other.length().min(bar.length()) > 0 && (other.y == bar.x || bar.y == other.x)
            };
            let lane = lanes.iter().position(|lane| lane.iter().all(is_clear)).unwrap_or(lanes.len());
            if lane == most_lanes {
                all_shown = false;
                continue;
            }
            lanes.resize(lanes.len().max(lane + 1), Vec::new());
            lanes[lane].push(bar);
            let y = top + lane as f64 * LANE;
            self.draw_bar(bar, y, letter, ink);
            self.bars.push((bar, y));
        }
        let short: String =
            if name.chars().count() > 8 { name.chars().take(7).chain(['…']).collect() } else { name.into() };
        self.picture.text([if letter.is_some() { 20.0 } else { 2.0 }, top], short, Ink::Text, Align::Start);
        self.picture
            .figures
            .extend(letter.map(|letter| Figure::Polygon { corners: glyph(letter, [9.0, top], 5.0), ink }));
        self.picture.height += lanes.len() as f64 * LANE + 3.0;
        all_shown
    }
}

impl Scene<'_> {
    /// The intervals within the `seen` points. The picture is as high as they need.
    pub fn timeline(&self, seen: &Span, width: f64) -> Timeline {
        let points = overlap(seen, &self.points());
        let scale = (width - NAMES - END).max(1.0) / ((points.end - points.start) as f64).max(1.0);
        let mut timeline =
            Timeline { picture: Picture::new(width, 4.0), points: points.clone(), scale, bars: Vec::new() };
        timeline.add("anchor", None, Ink::Text, &[self.model().anchor], 1);
        let letters: Vec<_> = self
            .compass
            .letters()
            .into_iter()
            .enumerate()
            .filter(|(_, name)| self.model().letters.contains_key(*name))
            .collect();
        let rows = points.start..points.end.min(self.overlay.last_row.map_or(Point::MAX, |row| row + 1));
        let mut all_shown = letters.len() <= MOST_LANES;
        for &(index, name) in letters.iter().take(MOST_LANES) {
            let runs_below = |x: Point, end: Point| self.model().unrolled_runs(name, x..x + 1, x..rows.end.min(end));
            // A crowded column has enough runs near the diagonal, and the rest of it need not be unrolled.
            let runs = points.clone().flat_map(|x| {
                let near = Some(runs_below(x, x + 4 * MOST_LANES as Point)).filter(|runs| runs.len() > MOST_LANES);
                near.unwrap_or_else(|| runs_below(x, Point::MAX)).into_iter().take(MOST_LANES)
            });
            let cells =
                runs.flat_map(|run| (run.first..=run.last).take(MOST_LANES).map(move |y| Interval { x: run.x, y }));
            let mut bars: Vec<Interval> = cells.take(MOST_BARS + 1).collect();
            bars.sort_by_key(|bar| bar.length());
            all_shown &=
                timeline.add(name, Some(index), Ink::Hue(index), &bars, (MOST_LANES / letters.len()).clamp(1, 4))
                    && bars.len() <= MOST_BARS;
        }
        if let Some(cell) = self.selected {
            timeline.add("selected", None, Ink::Accent, &[cell], 1);
        }

        let mut picture = Picture::new(width, timeline.picture.height + AXIS + if all_shown { 0.0 } else { 16.0 });
        let axis = timeline.picture.height + 4.0;
        let ends = [(self.points().start, points.start), (self.points().end - 1, points.end - 1)];
        let [start, end] = [0, 1]
            .map(|end| if ends[end].0 == ends[end].1 { timeline.x(ends[end].1) } else { [NAMES, width - 4.0][end] });
        for point in ticks(&points, scale, label_width(&points)) {
            let x = timeline.x(point);
            picture.line(&[[x, 2.0], [x, axis + 4.0]], Ink::Line, 1.0);
            picture.text([x, axis + 15.0], number(point), Ink::Muted, Align::Middle);
        }
        picture.line(&[[start, axis], [end, axis]], Ink::Muted, 1.5);
        if !all_shown {
            picture.text([2.0, axis + 33.0], "The grid shows more intervals.", Ink::Muted, Align::Start);
        }
        picture.paste(std::mem::take(&mut timeline.picture), [0.0, 0.0]);
        Timeline { picture, ..timeline }
    }
}
