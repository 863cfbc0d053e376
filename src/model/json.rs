//! The model format, version 1: reading with validation, and writing.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use serde::de::{self, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::validate::require;
use super::{Domain, Frame, Interval, Loop, MAX_RUNS, Model, ModelError, Point, Run};

const FORMAT: u64 = 1;

/// The longest text that [`Model::from_json`] reads.
pub const MAX_MODEL_BYTES: usize = 128 << 20;

/// The most letters that a model file may list.
const MAX_LETTERS: usize = 1_000_000;

impl Model {
    /// Reads a model, or the output of `mpnl check --json` that holds one.
    pub fn from_json(text: &str) -> Result<Self, ModelError> {
        #[derive(Deserialize)]
        struct Header {
            format: Option<u64>,
            verdict: Option<String>,
            model: Option<IgnoredAny>,
        }
        #[derive(Deserialize)]
        struct Answer {
            model: File,
        }
        require(text.len() <= MAX_MODEL_BYTES, || {
            format!("a model file may have at most {} MiB", MAX_MODEL_BYTES >> 20)
        })?;
        let text = text.trim_start_matches('\u{feff}');
        require(!text.trim().is_empty(), || "the model file is empty".into())?;
        require(text.trim_start().starts_with('{'), || {
            "this is not a model: it should be JSON that starts with {".into()
        })?;
        let unreadable = |error: serde_json::Error| {
            // Serde names Rust's types, which mean nothing to the author of a file.
            let detail = error.to_string().replace("expected i64", "expected a whole number");
            let detail = detail.replace("expected u64", "expected a whole number");
            ModelError(format!(
                "{}: {detail}",
                if error.is_eof() { "the model is cut short" } else { "the model is malformed" }
            ))
        };
        let header: Header = serde_json::from_str(text).map_err(unreadable)?;
        header.format.map_or(Ok(()), check_format)?;
        let file = match header {
            Header { format: None, model: Some(_), .. } => serde_json::from_str(text).map(|Answer { model }| model),
            Header { format: None, verdict: Some(verdict), .. } => {
                return Err(ModelError(format!("this is an answer with the verdict {verdict:?}, which has no model")));
            }
            _ => serde_json::from_str(text),
        };
        file.map_err(unreadable)?.into_model()
    }

    /// The text of a model file, with a line for each letter.
    pub fn to_json(&self) -> String {
        let Self { frame: Frame { from, to, future, past }, anchor: Interval { x, y }, .. } = self;
        let domain = json(&self.frame.domain());
        let mut text = format!(
            "{{\n  \"format\": {FORMAT},\n  \"domain\": {domain},\n  \"from\": {from},\n  \"to\": {to},\n  \"anchor\": [{x}, {y}],\n"
        );
        for (name, repeat) in [("future", future), ("past", past)] {
            if let Some(Loop { period, cut }) = repeat {
                let _ = writeln!(text, "  \"{name}\": {{\"period\": {period}, \"cut\": {cut}}},");
            }
        }
        let lines: Vec<_> =
            self.letters.iter().map(|(name, runs)| format!("\n    {}: {}", json(name), json(runs))).collect();
        text + "  \"letters\": {" + &lines.join(",") + if lines.is_empty() { "}\n}\n" } else { "\n  }\n}\n" }
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("strings and numbers always have a JSON form")
}

fn check_format(format: u64) -> Result<(), ModelError> {
    require(format == FORMAT, || {
        format!("the model has format {format}, and this version of mpnl reads format {FORMAT}")
    })
}

/// A model as written, before any check.
#[derive(Deserialize)]
#[serde(expecting = "a model")]
struct File {
    format: u64,
    domain: Domain,
    from: Point,
    to: Point,
    anchor: Numbers<2>,
    letters: Letters,
    future: Option<Loop>,
    past: Option<Loop>,
}

impl File {
    fn into_model(self) -> Result<Model, ModelError> {
        let Self { format, domain, from, to, anchor: Numbers([x, y]), letters, future, past } = self;
        check_format(format)?;
        for (name, repeat, needed) in
            [("future", future, domain != Domain::Finite), ("past", past, domain == Domain::Int)]
        {
            require(repeat.is_some() == needed, || {
                format!(
                    "a model with the domain {} {} \"{name}\" loop",
                    json(&domain),
                    if needed { "needs a" } else { "has no" }
                )
            })?;
        }
        Model::new(Frame { from, to, future, past }, Interval { x, y }, letters.0)
    }
}

impl<'de> Deserialize<'de> for Model {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        File::deserialize(deserializer)?.into_model().map_err(de::Error::custom)
    }
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Frame { from, to, future, past } = self.frame;
        let mut file = serializer.serialize_struct("Model", 6 + future.iter().chain(&past).count())?;
        file.serialize_field("format", &FORMAT)?;
        file.serialize_field("domain", &self.frame.domain())?;
        file.serialize_field("from", &from)?;
        file.serialize_field("to", &to)?;
        file.serialize_field("anchor", &[self.anchor.x, self.anchor.y])?;
        file.serialize_field("letters", &self.letters)?;
        for (name, repeat) in [("future", future), ("past", past)] {
            if let Some(repeat) = repeat {
                file.serialize_field(name, &repeat)?;
            }
        }
        file.end()
    }
}

impl Serialize for Run {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.x, self.first, self.last].serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Run {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Numbers::deserialize(deserializer).map(|Numbers([x, first, last])| Self { x, first, last })
    }
}

/// An anchor or a run, with an error that names what was expected.
struct Numbers<const N: usize>([Point; N]);

impl<'de, const N: usize> Deserialize<'de> for Numbers<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self([0; N]))
    }
}

impl<'de, const N: usize> Visitor<'de> for Numbers<N> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if N == 2 { "an interval [x, y]" } else { "a run [x, y1, y2]" })
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut numbers: A) -> Result<Self, A::Error> {
        let mut count = 0;
        while let Some(number) = numbers.next_element()? {
            self.0[count.min(N - 1)] = number;
            count += 1;
        }
        if count == N { Ok(self) } else { Err(de::Error::invalid_length(count, &self)) }
    }
}

/// The letters of a file. Reading stops at the limits, and at a name given twice, whose first runs would be lost.
#[derive(Default)]
struct Letters(BTreeMap<String, Vec<Run>>);

impl<'de> Deserialize<'de> for Letters {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Letters {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("letters with their runs, such as {\"p\": [[0, 2, 4]]}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        let mut room = MAX_RUNS;
        while let Some(name) = entries.next_key::<String>()? {
            if self.0.contains_key(&name) {
                return Err(de::Error::custom(format_args!("the letter {name:?} is listed twice")));
            }
            if self.0.len() == MAX_LETTERS {
                return Err(de::Error::custom(format_args!("a model may have at most {MAX_LETTERS} letters")));
            }
            let runs = entries.next_value_seed(Runs { room })?;
            room -= runs.len();
            self.0.insert(name, runs);
        }
        Ok(self)
    }
}

/// Reads at most `room` runs.
struct Runs {
    room: usize,
}

impl<'de> de::DeserializeSeed<'de> for Runs {
    type Value = Vec<Run>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Vec<Run>, D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for Runs {
    type Value = Vec<Run>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of runs, such as [[0, 2, 4]]")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<Run>, A::Error> {
        let mut runs = Vec::new();
        while let Some(run) = list.next_element()? {
            if runs.len() == self.room {
                return Err(de::Error::custom(format_args!("a model may have at most {MAX_RUNS} runs")));
            }
            runs.push(run);
        }
        runs.shrink_to_fit();
        Ok(runs)
    }
}
