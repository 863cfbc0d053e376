//! A model as text: a compass grid if it is small, a folded timeline if it is long, and otherwise its first runs.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::model::{Bounds, Interval, Loop, Model, Point, Region};
use crate::picture::draw::{Bar, Framing, Lanes, Layout};
use crate::syntax::counted;

const MOST_POINTS: Point = 24;
const MOST_COLUMNS: usize = 120;
const MOST_LETTERS: usize = 40;
const MOST_RUNS: usize = 8;
/// The most lanes of one letter, and the most characters to a slot of the timeline.
const MOST_LANES: usize = 4;
const WIDEST_SLOT: usize = 4;

/// Writes the picture that suits the model, and then its points and loops.
pub fn write(model: &Model, out: &mut impl Write) -> io::Result<()> {
    if !model.layers.is_empty() {
        return model.separate_layers().zip(1..).try_for_each(|(layer, number)| {
            writeln!(out, "\nlayer {number}, at its own pace")?;
            write(&layer, out)
        });
    }
    let frame = model.frame;
    match grid(model) {
        Some(lines) => writeln!(out, "\n{}\n", lines.join("\n"))?,
        None => write_runs(model, out)?,
    }
    writeln!(out, "points {} to {}, anchor {}", frame.from, frame.to, model.anchor)?;
    if let Some(Loop { period, cut }) = frame.future {
        writeln!(out, "the future repeats with period {period}; columns from {cut} on travel with the diagonal")?;
    }
    if let Some(Loop { period, cut }) = frame.past {
        writeln!(out, "the past repeats with period {period}; rows up to {cut} travel with the diagonal")?;
    }
    Ok(())
}

/// x runs across and y up. A cell lists its letters, and the anchor is in brackets.
fn grid(model: &Model) -> Option<Vec<String>> {
    let frame = model.frame;
    if frame.stored_points() > MOST_POINTS {
        return None;
    }
    let cell = |interval| {
        let names: Vec<_> = model.letters.keys().filter(|name| model.letter_holds(name, interval)).cloned().collect();
        let letters = if names.is_empty() { ".".to_owned() } else { names.join(",") };
        if interval == model.anchor { format!("[{letters}]") } else { letters }
    };
    let rows: Vec<Vec<_>> =
        frame.stored().map(|y| (frame.from..=y).map(|x| cell(Interval { x, y })).collect()).collect();
    let labels: Vec<_> = frame.stored().map(|x| x.to_string()).collect();
    let column = |index| rows.iter().chain([&labels]).filter_map(move |row| row.get(index));
    let widths: Vec<_> = (0..labels.len())
        .map(|index| column(index).map(|text: &String| text.chars().count()).fold(3, usize::max))
        .collect();
    let total = widths.iter().sum::<usize>() + widths.len();
    let margin = labels.iter().map(String::len).fold(2, usize::max);
    let spread =
        |row: &[String]| row.iter().zip(&widths).map(|(text, width)| format!(" {text:^width$}")).collect::<String>();
    (margin + total <= MOST_COLUMNS).then(|| {
        let mut lines = vec![format!("{:>margin$}", "y")];
        lines
            .extend(rows.iter().zip(&labels).rev().map(|(row, y)| format!("{y:>margin$} |{}", spread(row).trim_end())));
        lines.push(format!("{:margin$} +{}", "", "-".repeat(total)));
        lines.push(format!("{:margin$}  {} x", "", spread(&labels)));
        lines
    })
}

/// One line of a timeline, in which each slot takes `scale` characters.
#[derive(Clone)]
struct Line<'a> {
    layout: &'a Layout,
    scale: usize,
    text: Vec<u8>,
}

impl Line<'_> {
    fn column(&self, point: Point) -> usize {
        let slots = &self.layout.slots;
        (self.layout.folding.slot(point).clamp(slots.start, slots.end - 1) - slots.start) as usize * self.scale
    }

    fn shows(&self, point: Point) -> bool {
        self.layout.slots.contains(&self.layout.folding.slot(point))
    }

    fn put(&mut self, column: usize, text: &str) {
        self.text.resize(self.text.len().max(column + text.len()), b' ');
        self.text[column..column + text.len()].copy_from_slice(text.as_bytes());
    }

    /// Puts the text only where it has a blank on each side.
    fn put_if_free(&mut self, column: usize, text: &str) -> bool {
        let is_free =
            (column.saturating_sub(1)..=column + text.len()).all(|at| self.text.get(at).is_none_or(|&c| c == b' '));
        if is_free {
            self.put(column, text);
        }
        is_free
    }

    /// A stretch of `fill` with its label in the middle. False if the label did not fit.
    fn put_stretch(&mut self, Interval { x, y }: Interval, fill: &str, label: &str) -> bool {
        let (start, end) = (self.column(x), self.column(y));
        self.put(start, &fill.repeat(end - start + 1));
        for (point, column) in [(x, start), (y, end)] {
            self.put(column, if self.shows(point) { "|" } else { fill });
        }
        let fits = label.len() + 3 < end - start;
        if fits {
            self.put((start + end - label.len()) / 2, &format!(" {label} "));
        }
        fits
    }

    fn with_bars(mut self, bars: &[Bar]) -> String {
        let mut unlabelled = Vec::new();
        for bar in bars {
            let (hull, label) = (bar.hull(), bar.label().replace('\u{a0}', ""));
            if hull.length() == 0 {
                self.put(self.column(hull.x), "*");
            } else if !self.put_stretch(hull, if bar.is_family() { "~" } else { "=" }, &label) && self.shows(hull.y) {
                unlabelled.push((self.column(hull.y) + 2, label));
            }
        }
        unlabelled.iter().for_each(|(column, label)| _ = self.put_if_free(*column, label));
        self.finish()
    }

    fn finish(self) -> String {
        String::from_utf8_lossy(&self.text).into_owned()
    }
}

/// The line of points with `//` on each fold, its numbers, and a bracket under each loop.
fn ruler(blank: &Line) -> Vec<String> {
    let (layout, mut axis, mut numbers) = (blank.layout, blank.clone(), vec![blank.clone(); 3]);
    axis.put(0, &"-".repeat(blank.column(Bounds::ALL.last) + 1));
    for fold in layout
        .folding
        .folds_within(Bounds::of(&layout.slots))
        .iter()
        .filter(|fold| blank.shows(fold.points.first) && blank.shows(fold.points.last))
    {
        axis.put((blank.column(fold.points.first) + blank.column(fold.points.last)) / 2, "//");
    }
    let mut done = std::collections::BTreeSet::new();
    for &point in layout.events.iter().filter(|&&point| blank.shows(point) && done.insert(point)) {
        axis.put(blank.column(point), "+");
        numbers.iter_mut().any(|line| line.put_if_free(blank.column(point), &point.to_string()));
    }
    let mut lines: Vec<_> = [axis].into_iter().chain(numbers).map(Line::finish).collect();
    let past = layout.past.filter(|_| layout.past != layout.future);
    for (period, what) in [(layout.future, "repeats"), (past, "past repeats")] {
        if let Some(period) = period.filter(|period| period.count() > 2) {
            let (mut line, label) = (blank.clone(), format!("{what} every {}", period.count() - 1));
            if !line.put_stretch(Interval { x: period.first, y: period.last }, "_", &label) {
                line.put(blank.column(period.last) + 2, &label);
            }
            lines.push(line.finish());
        }
    }
    lines.retain(|line| !line.is_empty());
    lines
}

/// The stem and one period of a long model, if they fit the terminal with their quiet stretches folded.
fn timeline(model: &Model, names: &[&str], regions: &[Vec<Region>]) -> Option<Vec<String>> {
    let layout = Some(Layout::new(model, Some(regions), &Framing::default()))
        .filter(|layout| layout.is_long && names.len() <= MOST_LETTERS)?;
    let margin = names.iter().map(|name| name.width()).fold("anchor".len(), usize::max) + 2;
    let slots = layout.slots.clone().count();
    let room = |columns: usize| columns.saturating_sub(margin + layout.points.last.to_string().len()) / slots;
    // 80 columns if that leaves each slot two characters.
    let scale = Some(room(80).max(room(MOST_COLUMNS).min(2)).min(WIDEST_SLOT)).filter(|&scale| scale > 0)?;
    let blank = Line { layout: &layout, scale, text: Vec::new() };
    let points = layout.folding.points_of(Bounds::of(&layout.slots));
    let mut lines = vec![("anchor", blank.clone().with_bars(&[Bar::of(model.anchor)]))];
    for (&name, stored) in names.iter().zip(regions) {
        let Lanes { lanes, is_complete } = Lanes::new(&model.frame, stored, points, Bounds::ALL, true, MOST_LANES);
        let lanes =
            lanes.iter().map(|lane| blank.clone().with_bars(lane)).chain((!is_complete).then(|| "and more".into()));
        lines.extend([name].into_iter().chain(std::iter::repeat("")).zip(lanes));
    }
    lines.extend(ruler(&blank).into_iter().map(|line| ("", line)));
    Some(
        lines
            .into_iter()
            .map(|(name, line)| format!("{name}{}{line}", " ".repeat(margin - name.width())).trim_end().into())
            .collect(),
    )
}

/// A run as `[x,y]` or `[x,y1..y2]`, and a region as the same for a range of `x`.
fn region_in_words(region: &Region) -> String {
    let Region { starts, ends, lengths, stride } = *region;
    let range = |Bounds { first, last }, name: &dyn Fn(Point) -> String| {
        if first == last { name(first) } else { format!("{}..{}", name(first), name(last)) }
    };
    let number = |bounds| range(bounds, &|point| point.to_string());
    let columns =
        format!(" for x in {}{}", number(starts), if stride > 1 { format!(" by {stride}") } else { String::new() });
    match () {
        () if starts.count() == 1 => format!("[{},{}]", starts.first, number(ends)),
        () if ends.covers(starts.plus(lengths)) => {
            format!(
                "[x,{}]{columns}",
                range(lengths, &|length| if length == 0 { "x".into() } else { format!("x+{length}") })
            )
        }
        () if region.is_block() => format!("[x,{}]{columns}", number(ends)),
        () => format!("[x,{}] of length {}{columns}", number(ends), number(lengths)),
    }
}

/// The first regions of a letter, with the narrow ones as their runs.
fn regions_in_words(regions: &[Region]) -> String {
    let is_narrow = |region: &&Region| region.column_count() <= MOST_RUNS as Point;
    let runs = regions.iter().filter(is_narrow).take(4 * MOST_RUNS).flat_map(|region| region.runs().map(Region::run));
    let mut parts: Vec<_> = runs.chain(regions.iter().filter(|region| !is_narrow(region)).copied()).collect();
    parts.sort_unstable();
    parts.dedup();
    let shown: Vec<_> = parts.iter().take(MOST_RUNS).map(region_in_words).collect();
    shown.join(" ") + if parts.len() > MOST_RUNS { " and more" } else { "" }
}

fn write_runs(model: &Model, out: &mut impl Write) -> io::Result<()> {
    let letters = model.letters.keys().map(|name| (name.as_str(), model.regions_of(name)));
    let mut letters: Vec<_> = letters.filter(|(_, regions)| !regions.is_empty()).collect();
    letters.sort_by_key(|(_, regions)| regions.iter().map(|region| region.starts.first).min());
    let (names, regions): (Vec<_>, Vec<_>) = letters.into_iter().unzip();
    match timeline(model, &names, &regions) {
        Some(lines) => writeln!(out, "\n{}\n", lines.join("\n"))?,
        None => writeln!(out, "too large for a grid; --json gives the whole model")?,
    }
    for (name, regions) in names.iter().zip(&regions).take(MOST_LETTERS) {
        writeln!(out, "{name} holds on {}", regions_in_words(regions))?;
    }
    if names.len() > MOST_LETTERS {
        writeln!(out, "and {}", counted((names.len() - MOST_LETTERS) as u64, "more letter"))?;
    }
    Ok(())
}
