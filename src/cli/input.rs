//! Where formulas come from, and how bad input is reported.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use serde::Serialize;

use super::outcome::Outcome;
use super::streams::tell_line;
use crate::question::{Language, Question};
use crate::syntax::decode;
use crate::syntax::{Diagnostic, Lines, MAX_TEXT_BYTES};

/// The arguments that give the formulas.
#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Inputs {
    /// Files that hold one formula each; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The formula itself
    #[arg(short, long, allow_hyphen_values = true)]
    formula: Option<String>,
}

/// The text of one formula.
pub struct Input<'a> {
    /// The decoded text.
    pub text: &'a str,
    /// Names the text in messages.
    pub origin: &'a str,
    /// The origin, if there are several inputs to tell apart.
    pub label: Option<&'a str>,
}

/// Why an input got no answer.
pub enum Failure {
    /// The errors of the text, at least one.
    Syntax(Vec<Diagnostic>),
    /// A sentence that names the file at fault.
    Other(String),
    /// The answer could not be written.
    Output(io::Error),
}

/// An error or a warning, in the shape that `--json` prints.
#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum Remark<'a> {
    /// One with a place in the text.
    Placed {
        /// What is wrong.
        #[serde(flatten)]
        diagnostic: &'a Diagnostic,
        /// Its line, from 1.
        line: usize,
        /// Its column in characters, from 1.
        column: usize,
    },
    /// One about the whole input.
    General {
        /// What is wrong.
        message: &'a str,
    },
}

/// What `--json` prints for bad input.
#[derive(Serialize)]
struct Refusal<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    error: &'a Remark<'a>,
    errors: &'a [Remark<'a>],
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Inputs {
    /// Whether there is more than one input.
    pub fn are_several(&self) -> bool {
        self.files.len() > 1
    }

    /// Whether one of the files is `-`.
    pub fn reads_standard_input(&self) -> bool {
        self.files.iter().any(|path| path == Path::new("-"))
    }

    /// Answers each input in turn. A bad one is reported, and does not stop the rest.
    pub fn answer_each<W: Write>(
        &self,
        out: &mut W,
        json: bool,
        mut answer: impl FnMut(&Input, &mut W) -> Result<Outcome, Failure>,
    ) -> io::Result<Outcome> {
        let written = self.formula.iter().map(|text| ("<formula>".to_owned(), Ok(text.clone())));
        let files = self.files.iter().map(|path| {
            // UTF-32 takes four bytes for one, and four for its mark.
            (origin(path), read(path, 4 * MAX_TEXT_BYTES + 4, MAX_TEXT_BYTES, decode::text))
        });
        let mut worst = Outcome::Answered;
        for (origin, text) in written.chain(files) {
            let label = self.are_several().then_some(&*origin);
            let input = Input { text: text.as_deref().unwrap_or_default(), origin: &origin, label };
            let result = match &text {
                Ok(_) => answer(&input, out),
                Err(message) => Err(Failure::Other(message.clone())),
            };
            worst = worst.max(result.or_else(|failure| input.report(failure, out, json))?);
            out.flush()?;
        }
        Ok(worst)
    }
}

impl Input<'_> {
    /// Starts a line of text output with the file's name, if there are several.
    pub fn prefix(&self) -> String {
        self.label.map(|label| format!("{label}: ")).unwrap_or_default()
    }

    /// Like [`open_question`](Self::open_question), and refuses a `?`.
    pub fn question(
        &self,
        language: Language,
        valid: bool,
        time: Option<Duration>,
    ) -> Result<Option<Question>, Failure> {
        self.open_question(language, valid, time)?.map(Question::without_sought).transpose().map_err(Failure::Syntax)
    }

    /// Reads the text, unless the time runs out first, and shows its warnings on standard error.
    pub fn open_question(
        &self,
        language: Language,
        valid: bool,
        time: Option<Duration>,
    ) -> Result<Option<Question>, Failure> {
        let question = Question::read_within(self.text, language, valid, time).map_err(Failure::Syntax)?;
        self.warn(question.as_ref().map_or(&[], Question::warnings));
        Ok(question)
    }

    /// Shows warnings about this text on standard error.
    pub fn warn(&self, warnings: &[Diagnostic]) {
        warnings.iter().for_each(|warning| tell_line(warning.render_as("warning", self.text, self.origin)));
    }

    /// Errors or warnings of this text, with their lines and columns.
    pub fn remarks<'d>(&self, diagnostics: &'d [Diagnostic]) -> Vec<Remark<'d>> {
        let mut lines = Lines::new(self.text);
        let placed = |diagnostic: &'d Diagnostic| {
            let (line, column) = lines.position(diagnostic.span.start);
            Remark::Placed { diagnostic, line, column }
        };
        diagnostics.iter().map(placed).collect()
    }

    fn report(&self, failure: Failure, out: &mut impl Write, json: bool) -> io::Result<Outcome> {
        let errors = match failure {
            Failure::Output(error) => return Err(error),
            Failure::Other(ref message) => {
                tell_line(format_args!("error: {message}"));
                vec![Remark::General { message }]
            }
            Failure::Syntax(ref errors) => {
                errors.iter().for_each(|error| tell_line(error.render(self.text, self.origin)));
                self.remarks(errors)
            }
        };
        if json {
            serde_json::to_writer(&mut *out, &Refusal { file: self.label, error: &errors[0], errors: &errors })?;
            writeln!(out)?;
        }
        Ok(Outcome::BadInput)
    }
}

/// Reports a fault that concerns no one formula.
pub fn refuse(message: String, out: &mut impl Write, json: bool) -> io::Result<Outcome> {
    Input { text: "", origin: "", label: None }.report(Failure::Other(message), out, json)
}

fn origin(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// Reads and decodes a file. It stops after `most_bytes`, which no text within the `limit` needs.
pub fn read<T>(
    path: &Path,
    most_bytes: usize,
    limit: usize,
    decode: fn(&[u8]) -> Result<T, String>,
) -> Result<T, String> {
    let source: io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    let mut bytes = Vec::new();
    let decoded = match source.and_then(|source| source.take(most_bytes as u64 + 1).read_to_end(&mut bytes)) {
        Ok(size) if size > most_bytes => Err(format!("it is longer than the limit of {} MiB", limit >> 20)),
        Ok(_) => decode(&bytes),
        Err(error)
            if error.kind() == io::ErrorKind::NotFound && path.to_string_lossy().contains(['&', '|', '<', '[']) =>
        {
            Err("there is no such file; to give the formula itself, put -f before it".into())
        }
        Err(error) => Err(error.to_string()),
    };
    decoded.map_err(|problem| format!("cannot read {}: {problem}", origin(path)))
}
