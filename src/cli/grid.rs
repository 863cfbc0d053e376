//! A model as text: a compass grid if it is small, and otherwise its first runs.

use std::io::{self, Write};

use crate::model::{Interval, Loop, Model, Point, Run};

const MOST_POINTS: Point = 24;
const MOST_COLUMNS: usize = 120;
const MOST_LETTERS: usize = 40;
const MOST_RUNS: usize = 8;

pub fn write(model: &Model, out: &mut impl Write) -> io::Result<()> {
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

fn write_runs(model: &Model, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "too large for a grid; --json gives the whole model")?;
    let letters: Vec<_> = model.letters.iter().filter(|(_, runs)| !runs.is_empty()).collect();
    for (name, runs) in letters.iter().take(MOST_LETTERS) {
        write!(out, "{name} holds on")?;
        for &Run { x, first, last } in runs.iter().take(MOST_RUNS) {
            if first == last { write!(out, " [{x},{first}]") } else { write!(out, " [{x},{first}..{last}]") }?;
        }
        writeln!(out, "{}", if runs.len() > MOST_RUNS { " and more" } else { "" })?;
    }
    if letters.len() > MOST_LETTERS {
        writeln!(out, "and {} more letters", letters.len() - MOST_LETTERS)?;
    }
    Ok(())
}
