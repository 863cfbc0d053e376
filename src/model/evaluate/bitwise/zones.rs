//! Which finite parts of an infinite model decide a diamond everywhere.
//!
//! Away from the zones of its operands, a cell keeps its truth when both ends move by a period, and also when one end
//! moves alone, provided that it is longer than the frame's `reach` and stays in its class of lengths. So a diamond
//! is periodic except where a class boundary, measured from the point, falls on a zone; and the witness nearest to a
//! point is in a zone or within one period of the shortest length allowed.

use super::point_set::Periods;
use crate::limits::Exhausted;
use crate::model::frame::Frame;
use crate::model::span::{FAR, Point, Span, join, overlap, width};

/// The most points in one list of zones, whatever the memory limit.
const MAX_ZONE_POINTS: Point = 1 << 27;

/// An end of an interval: its column or its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Start,
    End,
}

impl Side {
    pub fn opposite(self) -> Self {
        if self == Self::Start { Self::End } else { Self::Start }
    }

    /// This end of the intervals with one of the `lengths` whose other end is among `points`.
    pub fn reached_from(self, points: &Span, lengths: &Span) -> Span {
        match self {
            Self::Start => points.start.saturating_sub(lengths.end - 1)..points.end.saturating_sub(lengths.start),
            Self::End => points.start.saturating_add(lengths.start)..points.end.saturating_add(lengths.end - 1),
        }
    }
}

/// The facts about a frame that bound the zones.
#[derive(Clone, Debug)]
pub struct Geometry {
    pub periods: Periods,
    /// All points of the model.
    pub line: Span,
    /// Beyond this length, letters repeat along each row and each column.
    reach: Point,
    /// The longer period, or 0 for a finite model.
    period: Point,
}

impl Geometry {
    pub fn of(frame: &Frame) -> Self {
        let future = frame.future.map_or(0, |future| frame.to - future.cut + 1);
        let past = frame.past.map_or(0, |past| past.cut - frame.from + 1);
        let start = if frame.past.is_some() { -FAR } else { frame.from };
        let end = if frame.future.is_some() { FAR } else { frame.to + 1 };
        Self { periods: Periods::of(frame), line: start..end, reach: future.max(past), period: frame.longest_period() }
    }

    /// The length from which the cells of a class repeat along each row and each column.
    pub fn settled(&self, lengths: &Span, has_letters: bool) -> Point {
        if has_letters { self.reach.clamp(lengths.start, lengths.end) } else { lengths.start }
    }

    /// Adds the points on `side` of a cell, near whose distance `lengths` lies one of the `zones`.
    pub fn add_facing(&self, out: &mut Vec<Span>, zones: &[Span], side: Side, lengths: Span) {
        let shift = lengths.start..lengths.end + self.period + 1;
        out.extend(zones.iter().map(|zone| overlap(&side.reached_from(zone, &shift), &self.line)));
    }

    /// Sorts spans and joins those less than `gap` and a few periods apart. The gaps that remain get margins, in which
    /// their pattern shows.
    pub fn merge(&self, spans: &mut Vec<Span>, gap: Point) -> Result<(), Exhausted> {
        let margin = 3 * self.periods.common;
        spans.retain(|span| !span.is_empty());
        if spans.iter().any(|span| span.start < -FAR / 2 || span.end > FAR / 2) {
            return Err(Exhausted::Memory);
        }
        join(spans, 2 * margin + gap);
        for index in 1..spans.len() {
            spans[index - 1].end += margin;
            spans[index].start -= margin;
        }
        if spans.iter().map(width).sum::<Point>() > MAX_ZONE_POINTS { Err(Exhausted::Memory) } else { Ok(()) }
    }
}
