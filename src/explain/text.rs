//! An explanation as plain text, as LaTeX, and as the JSON of the command line.

use serde_json::{Value, json};

use super::board::{Explanation, Line};
use crate::english::Phrase;
use crate::syntax::latex_text;

/// Deeper cases are not indented further.
const DEEPEST_INDENT: usize = 8;

impl Phrase {
    fn latex(&self) -> String {
        match self {
            Self::Open(_) | Self::Close => String::new(),
            // Quotes come in pairs, around a label.
            Self::Words(words) => {
                let quotes = ["", "``"].into_iter().chain(["''", "``"].into_iter().cycle());
                words.split('"').zip(quotes).flat_map(|(part, quote)| [quote.into(), latex_text(part)]).collect()
            }
            // A formula that was cut may leave a group open, so it is set as it was typed.
            Self::Formula([ascii, _, latex]) if latex.ends_with('…') => format!("\\texttt{{{}}}", latex_text(ascii)),
            Self::Formula([.., latex]) => format!("${latex}$"),
            Self::Math(math) => {
                let symbols = [
                    ("≤", "\\le"),
                    ("≥", "\\ge"),
                    ("−", "-"),
                    ("first", "\\mathit{first}"),
                    ("last", "\\mathit{last}"),
                ];
                format!(
                    "${}$",
                    symbols.iter().fold(math.clone(), |math, (symbol, command)| math.replace(symbol, command))
                )
            }
        }
    }
}

impl Line {
    /// The steps that it uses, as in "by 2, 4", or nothing.
    pub fn citation(&self) -> String {
        let numbers: Vec<String> = self.uses.iter().map(usize::to_string).collect();
        if numbers.is_empty() { String::new() } else { format!("by {}", numbers.join(", ")) }
    }

    fn remarks(&self) -> String {
        let citation = Some(self.citation()).filter(|citation| !citation.is_empty());
        citation
            .map(|citation| format!(" ({citation})"))
            .into_iter()
            .chain(self.needs.map(|need| format!(" {}", need.remark())))
            .collect()
    }
}

impl Explanation {
    /// What stands before the steps, if anything: that they are an outline, and which rules they use.
    pub fn preamble(&self) -> Vec<String> {
        let outline =
            self.is_outline.then(|| "The proof is too long to read step by step. This is its outline.".to_owned());
        outline
            .into_iter()
            .chain((!self.rules.is_empty()).then(|| format!("Rules used: {}.", self.rules.join(", "))))
            .collect()
    }

    /// Numbered lines.
    pub fn to_text(&self) -> String {
        let width = self.steps.len().to_string().len();
        let step = |(line, number): (&Line, usize)| {
            let indent = "  ".repeat(line.depth.min(DEEPEST_INDENT));
            format!("{number:>width$}. {indent}{}{}", Phrase::plain(&line.sentence), line.remarks())
        };
        let key = self.key.iter().map(|entry| Phrase::plain(entry));
        let lines = self.preamble().into_iter().chain(key).chain(self.steps.iter().zip(1..).map(step));
        lines.map(|line| line + "\n").collect()
    }

    /// An `enumerate` environment, for a document with `amsmath` and `amssymb`.
    pub fn to_latex(&self) -> String {
        let item = |line: &Line| {
            let sentence: String = line.sentence.iter().map(Phrase::latex).collect();
            format!(
                "  \\item \\hspace*{{{}em}}{sentence}{}\n",
                line.depth.min(DEEPEST_INDENT),
                latex_text(&line.remarks())
            )
        };
        let key =
            self.key.iter().map(|entry| format!("\\par {}\n", entry.iter().map(Phrase::latex).collect::<String>()));
        let preamble: String = self.preamble().iter().map(|line| latex_text(line) + "\n").chain(key).collect();
        format!(
            "{preamble}\\begin{{enumerate}}\n{}\\end{{enumerate}}\n",
            self.steps.iter().map(item).collect::<String>()
        )
    }

    /// The steps as a list of objects, for programs.
    pub fn to_json(&self) -> Value {
        let step = |(line, number): (&Line, usize)| {
            let details: Vec<String> = line.details.iter().map(|detail| Phrase::plain(detail)).collect();
            let Line { depth, uses, line: text_line, needs, .. } = line;
            json!({"step": number, "depth": depth, "text": Phrase::plain(&line.sentence), "uses": uses, "line": text_line, "needs": needs, "details": details})
        };
        self.steps.iter().zip(1..).map(step).collect()
    }
}
