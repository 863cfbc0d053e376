//! The runs of one letter, read by column and unrolled as far as asked.

use rustc_hash::FxHashMap;

use super::frame::{Frame, Interval, Loop, Run};
use super::span::{FAR, Point, Span, join, overlap, width};

/// Reads a letter's runs. It remembers its place, since columns are mostly read in order.
#[derive(Clone, Debug)]
pub struct Letter<'a> {
    frame: &'a Frame,
    runs: &'a [Run],
    place: usize,
    /// How many periods above the stored rows were folded one by one.
    folded: Point,
    travelling: FxHashMap<Point, Travelling>,
}

/// Above the stored rows, columns a whole number of periods apart have the letter on the same lengths.
#[derive(Clone, Debug)]
struct Travelling {
    lengths: Vec<Span>,
    /// From this length on, the cells fold to a column before the cut.
    end: Point,
}

impl<'a> Letter<'a> {
    pub fn new(frame: &'a Frame, runs: &'a [Run]) -> Self {
        Self { frame, runs, place: 0, folded: 0, travelling: FxHashMap::default() }
    }

    pub fn runs(&self) -> &'a [Run] {
        self.runs
    }

    pub fn holds(&self, interval: Interval) -> bool {
        let Interval { x, y } = self.frame.fold(interval);
        let index = self.runs.partition_point(|run| (run.x, run.last) < (x, y));
        self.runs.get(index).is_some_and(|run| run.x == x && run.first <= y)
    }

    /// The letter is false on all intervals of this length or more.
    pub fn length_bound(&self) -> Point {
        self.runs
            .iter()
            .map(|run| if self.frame.stretches(run) { FAR } else { run.last - run.x + 1 })
            .max()
            .unwrap_or(0)
    }

    /// Reports, in ascending order, the spans of `rows` where the letter holds in column `x`. Returns the work done.
    pub fn column(&mut self, x: Point, rows: &Span, mut report: impl FnMut(Span)) -> u64 {
        let mut work = 0;
        let mut y = rows.start;
        while y < rows.end {
            let stored = self.frame.fold(Interval { x, y });
            if let Some(Travelling { lengths, end }) = self.travelling(Interval { x, y }, stored, &mut work) {
                let wanted = y - x..(*end).min(rows.end - x);
                let rest = &lengths[lengths.partition_point(|span| span.end <= wanted.start)..];
                for part in rest.iter().map(|span| overlap(span, &wanted)).take_while(|part| !part.is_empty()) {
                    report(x + part.start..x + part.end);
                    work += 1;
                }
                y = x + wanted.end;
                continue;
            }
            let (end, pattern) = self.stretch(Interval { x, y }, stored);
            let stretch = y..end.min(rows.end);
            let wanted = pattern.clone().unwrap_or(stored.y..stored.y + width(&stretch));
            let runs = self.stored(stored.x, &wanted);
            work += 1;
            if matches!(runs, [run] if run.first <= wanted.start && wanted.end <= run.last + 1) {
                report(stretch.clone());
            } else if !runs.is_empty() {
                let mut shift = y - stored.y;
                while wanted.start + shift < stretch.end {
                    for run in runs {
                        let part = overlap(&(run.first..run.last + 1), &wanted);
                        let part = overlap(&(part.start + shift..part.end + shift), &stretch);
                        if !part.is_empty() {
                            report(part);
                        }
                    }
                    work += runs.len() as u64;
                    shift += width(&wanted);
                }
            }
            y = stretch.end;
        }
        work
    }

    /// For a cell that folds along the diagonal, the summary of its column, once making one has become worth it.
    fn travelling(&mut self, cell: Interval, stored: Interval, work: &mut u64) -> Option<&Travelling> {
        let to = self.frame.to;
        let Loop { period, cut } = self.frame.future.filter(|future| cell.y > to && stored.x >= future.cut)?;
        self.folded += 1;
        if self.folded <= to - cut {
            return None;
        }
        let x = to + 1 + (cell.x - to - 1).rem_euclid(period);
        Some(self.travelling.entry(x).or_insert_with(|| {
            let (mut lengths, end) = (Vec::new(), to + 1 + (x - cut) / period * period - x);
            let mut plain = Letter { folded: Point::MIN, ..Letter::new(self.frame, self.runs) };
            *work += plain.column(
                x,
                &(x..x + end),
                &mut (|span: Span| lengths.push(span.start - x..span.end - x)) as &mut dyn FnMut(Span),
            );
            join(&mut lengths, 0);
            Travelling { lengths, end }
        }))
    }

    /// The row up to which the column goes on copying one stored column, and the rows that it repeats, if it does.
    fn stretch(&self, Interval { x, y }: Interval, stored: Interval) -> (Point, Option<Span>) {
        let Frame { from, to, future, past } = *self.frame;
        match (future, past) {
            (Some(future), _) if y > to && stored.x < future.cut => (FAR, Some(to + 1 - future.period..to + 1)),
            (_, Some(past)) if x < from && y <= past.cut => {
                let top = past.cut + past.period + 1;
                if stored.y > past.cut { (past.cut + 1, Some(past.cut + 1..top)) } else { (y + top - stored.y, None) }
            }
            _ => (y + to + 1 - stored.y, None),
        }
    }

    /// The runs of a stored column that meet `rows`.
    fn stored(&mut self, x: Point, rows: &Span) -> &'a [Run] {
        let runs = self.runs;
        let before = |run: &Run| (run.x, run.last) < (x, rows.start);
        let near = self.place.saturating_sub(1)..runs.len().min(self.place + 8);
        let is_near = (near.start == 0 || before(&runs[near.start - 1])) && !runs.get(near.end).is_some_and(before);
        self.place =
            if is_near { near.start + runs[near].partition_point(before) } else { runs.partition_point(before) };
        let rest = &runs[self.place..];
        &rest[..rest.iter().take_while(|run| run.x == x && run.first < rows.end).count()]
    }
}
