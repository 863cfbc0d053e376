//! Writes a model, in format 1 whenever that can hold it.

use std::borrow::Cow;
use std::fmt::Write;

use serde::ser::{SerializeSeq, SerializeStruct};
use serde::{Serialize, Serializer};

use crate::model::frame::{Frame, Interval, Loop, Run};
use crate::model::region::Region;
use crate::model::structure::Model;

/// A model in the format that it is about to be written in.
#[derive(Clone, Debug)]
pub struct Compact<'a> {
    format: u8,
    model: Cow<'a, Model>,
}

impl Model {
    /// The text of a model file, with a line for each letter. It has format 1 whenever that can hold the model.
    pub fn to_json(&self) -> String {
        let Compact { format, model } = self.as_file();
        let Self { frame: Frame { from, to, future, past }, anchor: Interval { x, y }, .. } = self;
        let domain = json(&self.frame.domain());
        let mut text = format!(
            "{{\n  \"format\": {format},\n  \"domain\": {domain},\n  \"from\": {from},\n  \"to\": {to},\n  \"anchor\": [{x}, {y}],\n"
        );
        for (name, repeat) in [("future", future), ("past", past)] {
            if let Some(Loop { period, cut }) = repeat {
                let _ = writeln!(text, "  \"{name}\": {{\"period\": {period}, \"cut\": {cut}}},");
            }
        }
        let lines: Vec<_> =
            lists(&model).map(|(name, list)| format!("\n    {}: {}", json(name), json(&list))).collect();
        text + "  \"letters\": {" + &lines.join(",") + if lines.is_empty() { "}\n}\n" } else { "\n  }\n}\n" }
    }

    /// The model for a message or a link. It keeps its regions, in format 2, even where format 1 could list their runs.
    #[doc(hidden)]
    pub fn compact(&self) -> Compact<'_> {
        let model = self.compacted();
        if model.regions.is_empty() { self.as_file() } else { Compact { format: 2, model } }
    }

    fn as_file(&self) -> Compact<'_> {
        self.as_runs().map_or(Compact { format: 2, model: Cow::Borrowed(self) }, |model| Compact { format: 1, model })
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("strings and numbers always have a JSON form")
}

/// One letter's runs, and then its regions.
struct List<'a>(&'a [Run], &'a [Region]);

fn lists(model: &Model) -> impl Iterator<Item = (&String, List<'_>)> {
    model.letters.iter().map(|(name, runs)| (name, List(runs, model.wide_regions(name))))
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_file().serialize(serializer)
    }
}

impl Serialize for Compact<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Letters<'a>(&'a Model);
        impl Serialize for Letters<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_map(lists(self.0))
            }
        }
        let Model { frame: frame @ Frame { from, to, future, past }, anchor, .. } = &*self.model;
        let mut file = serializer.serialize_struct("Model", 6 + future.iter().chain(past).count())?;
        file.serialize_field("format", &self.format)?;
        file.serialize_field("domain", &frame.domain())?;
        file.serialize_field("from", from)?;
        file.serialize_field("to", to)?;
        file.serialize_field("anchor", &[anchor.x, anchor.y])?;
        file.serialize_field("letters", &Letters(&self.model))?;
        for (name, repeat) in [("future", future), ("past", past)] {
            if let Some(repeat) = repeat {
                file.serialize_field(name, repeat)?;
            }
        }
        file.end()
    }
}

impl Serialize for List<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.0.len() + self.1.len()))?;
        self.0.iter().try_for_each(|run| list.serialize_element(&[run.x, run.first, run.last]))?;
        self.1.iter().try_for_each(|region| list.serialize_element(region))?;
        list.end()
    }
}

/// A tight, stored region, without the keys that the others imply.
impl Serialize for Region {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { starts, ends, lengths, stride } = *self;
        let is_band = ends.covers(starts.plus(lengths));
        let ranges = [
            Some(("starts", starts)),
            (!is_band).then_some(("ends", ends)),
            (is_band || !self.is_block()).then_some(("lengths", lengths)),
        ];
        let mut keys =
            serializer.serialize_struct("Region", ranges.iter().flatten().count() + usize::from(stride > 1))?;
        for (name, bounds) in ranges.into_iter().flatten() {
            keys.serialize_field(name, &[bounds.first, bounds.last])?;
        }
        if stride > 1 {
            keys.serialize_field("stride", &stride)?;
        }
        keys.end()
    }
}
