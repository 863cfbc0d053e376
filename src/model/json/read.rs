//! Reads a model file of any format, and checks it.

use serde::de::{self, DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Deserializer};

use super::lists::Lists;
use super::numbers::{Numbers, Whole};
use crate::model::error::{ModelError, require};
use crate::model::frame::{Domain, Frame, Interval, Loop, Run};
use crate::model::region::Region;
use crate::model::span::Point;
use crate::model::structure::{MAX_FORMAT_1_COORDINATE, MAX_POINTS, Model, checked};
use crate::syntax::{canonical_letter, decode};

/// The longest text that [`Model::from_json`] reads.
pub const MAX_MODEL_BYTES: usize = 128 << 20;

impl Model {
    /// Reads a model, or the output of `mpnl check --json` that holds one.
    pub fn from_json(text: &str) -> Result<Self, ModelError> {
        #[derive(Deserialize)]
        struct Header {
            format: Option<Whole>,
            verdict: Option<String>,
            model: Option<IgnoredAny>,
        }
        #[derive(Deserialize)]
        #[serde(expecting = "a model")]
        struct Version {
            format: Option<Whole>,
        }
        #[derive(Deserialize)]
        struct Nested {
            model: Version,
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
            ModelError(format!(
                "{}: {error}",
                if error.is_eof() { "the model is cut short" } else { "the model is malformed" }
            ))
        };
        let header: Header = serde_json::from_str(text).map_err(unreadable)?;
        let (format, is_answer) = match header {
            Header { format: None, model: Some(_), .. } => {
                (serde_json::from_str::<Nested>(text).map_err(unreadable)?.model.format, true)
            }
            Header { format: None, verdict: Some(verdict), .. } => {
                return Err(ModelError(format!("this is an answer with the verdict {verdict:?}, which has no model")));
            }
            Header { format, .. } => (format, false),
        };
        format.map_or(Ok(()), |Whole(format)| check_format(format))?;
        match format {
            Some(Whole(3)) => parse::<Layered>(text, is_answer).map_err(unreadable)?.into_model(),
            Some(Whole(2)) => parse::<File<Lists<Region>>>(text, is_answer).map_err(unreadable)?.with_regions(),
            _ => parse::<File<IgnoredAny>>(text, is_answer).map_err(unreadable)?.into_model(None),
        }
    }
}

fn parse<F: DeserializeOwned>(text: &str, is_answer: bool) -> serde_json::Result<F> {
    #[derive(Deserialize)]
    struct Answer<F> {
        model: F,
    }
    if is_answer { serde_json::from_str(text).map(|Answer { model }| model) } else { serde_json::from_str(text) }
}

/// The model in a file, with its letters spelt as a formula's are, so that `p₁` there is `p_1` here.
pub fn read(bytes: &[u8]) -> Result<Model, String> {
    let model = Model::from_json(&decode::plain(bytes)?).map_err(|error| error.to_string())?;
    let renamed = model.renamed(|written| canonical_letter(written).unwrap_or_else(|| written.to_owned()));
    renamed.map_err(|name| format!("the letter {name:?} is listed twice, in different spellings"))
}

fn check_format(format: Point) -> Result<(), ModelError> {
    require(matches!(format, 1..=3), || {
        format!("the model has format {format}, and this version of mpnl reads formats 1 to 3")
    })
}

/// A model as written, before any check. In format 1 `regions` is an unknown key, so `R` ignores it.
#[derive(Deserialize)]
#[serde(expecting = "a model")]
struct File<R> {
    format: Whole,
    domain: Domain,
    from: Whole,
    to: Whole,
    #[serde(deserialize_with = "interval")]
    anchor: Interval,
    letters: Lists<Run>,
    regions: Option<R>,
    future: Option<Loop>,
    past: Option<Loop>,
}

fn interval<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Interval, D::Error> {
    deserializer.deserialize_seq(Numbers("an interval [x, y]")).map(|[x, y]| Interval { x, y })
}

/// A model in format 3.
#[derive(Deserialize)]
#[serde(expecting = "a model")]
struct Layered {
    domain: Domain,
    layers: Vec<File<Lists<Region>>>,
}

impl Layered {
    fn into_model(self) -> Result<Model, ModelError> {
        let layer = |(file, number): (File<_>, usize)| {
            require(file.domain == self.domain, || "it must have the model's domain".into())
                .and_then(|()| file.with_regions())
                .map_err(|error| ModelError(format!("in layer {number}, {error}")))
        };
        Model::layered(self.layers.into_iter().zip(1..).map(layer).collect::<Result<_, _>>()?)
    }
}

impl File<Lists<Region>> {
    fn with_regions(mut self) -> Result<Model, ModelError> {
        let regions = self.regions.take().filter(|_| self.format.0 == 2);
        self.into_model(regions)
    }
}

impl<R> File<R> {
    fn into_model(self, regions: Option<Lists<Region>>) -> Result<Model, ModelError> {
        let Self {
            format: Whole(format), domain, from: Whole(from), to: Whole(to), anchor, letters, future, past, ..
        } = self;
        check_format(format)?;
        require(format != 3, || "a layer must have format 1 or 2".into())?;
        for (name, repeat, needed) in
            [("future", future, domain != Domain::Finite), ("past", past, domain == Domain::Int)]
        {
            require(repeat.is_some() == needed, || {
                format!(
                    "a model with the domain {} {} \"{name}\" loop",
                    serde_json::json!(domain),
                    if needed { "needs a" } else { "has no" }
                )
            })?;
        }
        let frame = Frame { from, to, future, past };
        if format == 1 {
            check_format_1(&frame)?;
        }
        let model = Model::new(frame, anchor, letters.0)?;
        let Some(Lists(regions)) = regions else { return Ok(model) };
        for (name, regions) in &regions {
            for (number, &region) in (1..).zip(regions) {
                require(checked(region, name)?.clipped(&frame.stored_cells()).is_some(), || {
                    format!("region {number} of letter {name:?} has no cell [x,y] with {from} ≤ x ≤ y ≤ {to}")
                })?;
            }
        }
        model.with_regions(regions)
    }
}

fn check_format_1(&Frame { from, to, .. }: &Frame) -> Result<(), ModelError> {
    require(-MAX_FORMAT_1_COORDINATE <= from && to <= MAX_FORMAT_1_COORDINATE, || {
        format!("in format 1 the stored points must lie within {MAX_FORMAT_1_COORDINATE} of 0")
    })?;
    let points = to.saturating_sub(from).saturating_add(1);
    require(points <= MAX_POINTS, || {
        format!("the model stores {points} points, and the limit is {MAX_POINTS} in format 1; format 2 holds more")
    })
}

impl<'de> Deserialize<'de> for Model {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // The format may come last, so the rest is read once it is known.
        let value = serde_json::Value::deserialize(deserializer)?;
        let model = match value.get("format").and_then(serde_json::Value::as_f64) {
            Some(3.0) => Layered::deserialize(value).map(Layered::into_model),
            Some(2.0) => File::<Lists<Region>>::deserialize(value).map(File::with_regions),
            _ => File::<IgnoredAny>::deserialize(value).map(|file| file.into_model(None)),
        };
        model.map_err(de::Error::custom)?.map_err(de::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Loop {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(expecting = "a loop such as {\"period\": 2, \"cut\": 3}")]
        struct Keys {
            period: Whole,
            cut: Whole,
        }
        Keys::deserialize(deserializer).map(|Keys { period: Whole(period), cut: Whole(cut) }| Self { period, cut })
    }
}
