//! Where formulas come from, and how bad input is reported.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::outcome::Outcome;
use crate::syntax::decode;
use crate::syntax::{Diagnostic, MAX_TEXT_BYTES};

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
    /// The text is no formula.
    Syntax(Diagnostic),
    /// A sentence that names the file at fault.
    Other(String),
    /// The answer could not be written.
    Output(io::Error),
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Syntax(diagnostic)
    }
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

    fn report(&self, failure: Failure, out: &mut impl Write, json: bool) -> io::Result<Outcome> {
        let error = match failure {
            Failure::Output(error) => return Err(error),
            Failure::Other(message) => {
                eprintln!("error: {message}");
                json!({ "message": message })
            }
            Failure::Syntax(diagnostic) => {
                eprintln!("{}", diagnostic.render(self.text, self.origin));
                let mut error = json!(diagnostic);
                let (line, column) = diagnostic.position(self.text);
                (error["line"], error["column"]) = (line.into(), column.into());
                error
            }
        };
        if json {
            let object =
                self.label.map_or_else(|| json!({ "error": error }), |file| json!({ "file": file, "error": error }));
            writeln!(out, "{object}")?;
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
