//! The sequence of horizontal configurations as a LaTeX table, which needs only the `xcolor` package.

use std::ops::Range;

use super::key::{THRESHOLD, mark_in_words};
use super::sequence::{cells, rows_in_words};
use crate::compass::{Compass, MarkId, grouped};
use crate::picture::draw::{Ink, LineBody, SequenceCell, SequenceLine, SequenceTable};
use crate::syntax::latex_text;

/// The points that a table may be wide, which an article's line has, and what a character, a capital and the padding
/// of a column take.
const WIDTH: usize = 340;
const CHARACTER: usize = 5;
const CAPITAL: usize = 8;
const PADDING: usize = 13;

/// The table with the highest row first, as the grid has it, and then the key to its marks. Columns that the line
/// has no room for go on in another table.
pub fn tabular(table: &SequenceTable, compass: &Compass) -> String {
    let widest = |width: &dyn Fn(&SequenceLine) -> usize| table.lines.iter().map(width).max().unwrap_or(0) * CHARACTER;
    let beside = widest(&|line| rows_in_words(line).chars().count().max(4) + note(line, plain).chars().count());
    let digits = |cell: &SequenceCell| cell.count.map_or(0, |count| count.to_string().chars().count());
    let names = table.columns.iter().map(|column| column.mark.to_string().len() * CAPITAL).max().unwrap_or(0);
    let column = PADDING + names.max(widest(&|line| cells(line).iter().map(digits).max().unwrap_or(0)));
    let (count, at_once) = (table.columns.len(), (WIDTH.saturating_sub(beside + 2 * PADDING) / column).max(1));
    let mut text =
        String::from("% Needs \\usepackage{xcolor}.\n\\begingroup\\raggedright\\setlength{\\tabcolsep}{3pt}\n");
    for first in (0..count).step_by(at_once) {
        text += &part(table, first..count.min(first + at_once));
    }
    for column in &table.columns {
        let meaning = latex_text(&mark_in_words(compass, column.mark));
        text += &format!("{} {meaning}\\par\n", name(column.mark));
    }
    if table.lines.iter().flat_map(cells).any(|cell| cell.is_many) {
        text += &format!("$\\overline{{n}}$: {THRESHOLD}\\par\n");
    }
    if table.marks_left_out > 0 {
        text += &format!("{} more marks are left out.\\par\n", table.marks_left_out);
    }
    text + "\\endgroup\n"
}

fn part(table: &SequenceTable, columns: Range<usize>) -> String {
    let names: Vec<String> = table.columns[columns.clone()].iter().map(|column| name(column.mark)).collect();
    let mut text = format!("\\begin{{tabular}}{{r|{}l}}\n", "c".repeat(names.len()));
    text += &format!("row & {} & \\\\\n\\hline\n", names.join(" & "));
    for line in table.lines.iter().rev() {
        let counts = match &line.body {
            LineBody::Counts(cells) => cells[columns.clone()].iter().map(count).collect::<Vec<_>>().join(" & "),
            LineBody::Skipped => format!("\\multicolumn{{{}}}{{c}}{{$\\vdots$}}", names.len()),
            LineBody::Withheld => format!("\\multicolumn{{{}}}{{c}}{{?}}", names.len()),
        };
        let rows = latex_text(&rows_in_words(line));
        let rows = if line.is_current || line.is_picked { format!("\\textbf{{{rows}}}") } else { rows };
        text += &format!("{rows} & {counts} & {} \\\\\n", note(line, subscripted));
    }
    text + "\\end{tabular}\\par\\medskip\n"
}

fn name(mark: MarkId) -> String {
    format!("\\colorbox[HTML]{{{:06X}}}{{{mark}}}", Ink::Mark(mark.0).rgb(false))
}

fn count(cell: &SequenceCell) -> String {
    let text = cell.count.map(|count| latex_text(&count.to_string())).unwrap_or_default();
    let text = if cell.is_many { format!("$\\overline{{\\mbox{{{text}}}}}$") } else { text };
    if cell.is_framed { format!("\\fbox{{{text}}}") } else { text }
}

/// What stands beside a line in place of its bracket, its label and its strike, each as `written`.
fn note(line: &SequenceLine, written: fn(&str) -> String) -> String {
    let equivalent = line.equivalent.map(|row| format!("≡ row {}", grouped(row)));
    let label = Some(line.label.clone()).filter(|label| !label.is_empty());
    let notes = [equivalent, label, line.is_removed.then(|| "goes".into())];
    notes.iter().flatten().map(|note| written(note)).collect::<Vec<_>>().join(", ")
}

fn plain(note: &str) -> String {
    note.into()
}

/// With each word such as `y_inf` as a symbol with its subscript.
fn subscripted(note: &str) -> String {
    let word = |word: &str| match word.split_once('_') {
        Some((symbol, subscript)) => format!("${symbol}_{{\\mathrm{{{subscript}}}}}$"),
        None => latex_text(word),
    };
    note.split(' ').map(word).collect::<Vec<_>>().join(" ")
}
