//! Writes a model, in format 1 whenever that can hold it.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Write;

use serde::ser::SerializeStruct;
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
        if !self.layers.is_empty() {
            let indented =
                |layer: Self| format!("    {}", layer.compact().to_json().trim_end().replace('\n', "\n    "));
            let layers: Vec<String> = self.separate_layers().map(indented).collect();
            let domain = json(&self.frame.domain());
            return format!(
                "{{\n  \"format\": 3,\n  \"domain\": {domain},\n  \"layers\": [\n{}\n  ]\n}}\n",
                layers.join(",\n")
            );
        }
        self.as_file().to_json()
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

impl Compact<'_> {
    fn to_json(&self) -> String {
        let Self { format, model } = self;
        let Model { frame: frame @ Frame { from, to, future, past }, anchor: Interval { x, y }, .. } = &**model;
        let domain = json(&frame.domain());
        let mut text = format!(
            "{{\n  \"format\": {format},\n  \"domain\": {domain},\n  \"from\": {from},\n  \"to\": {to},\n  \"anchor\": [{x}, {y}],\n"
        );
        for (name, repeat) in [("future", future), ("past", past)] {
            if let Some(Loop { period, cut }) = repeat {
                let _ = writeln!(text, "  \"{name}\": {{\"period\": {period}, \"cut\": {cut}}},");
            }
        }
        text += &format!("  \"letters\": {}", lists(&model.letters));
        if !model.regions.is_empty() {
            text += &format!(",\n  \"regions\": {}", lists(&model.regions));
        }
        text + "\n}\n"
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("strings and numbers always have a JSON form")
}

/// An object with a line for each letter.
fn lists<T: Serialize>(lists: &BTreeMap<String, Vec<T>>) -> String {
    let lines: Vec<_> = lists.iter().map(|(name, list)| format!("\n    {}: {}", json(name), json(list))).collect();
    format!("{{{}{}}}", lines.join(","), if lines.is_empty() { "" } else { "\n  " })
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_file().serialize(serializer)
    }
}

impl Serialize for Compact<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Model { frame: frame @ Frame { from, to, future, past }, anchor, letters, regions, layers } = &*self.model;
        if !layers.is_empty() {
            let mut file = serializer.serialize_struct("Model", 3)?;
            file.serialize_field("format", &3)?;
            file.serialize_field("domain", &frame.domain())?;
            let layers: Vec<Model> = self.model.separate_layers().collect();
            file.serialize_field("layers", &layers.iter().map(Model::compact).collect::<Vec<_>>())?;
            return file.end();
        }
        let keys = 6 + future.iter().chain(past).count() + usize::from(!regions.is_empty());
        let mut file = serializer.serialize_struct("Model", keys)?;
        file.serialize_field("format", &self.format)?;
        file.serialize_field("domain", &frame.domain())?;
        file.serialize_field("from", from)?;
        file.serialize_field("to", to)?;
        file.serialize_field("anchor", &[anchor.x, anchor.y])?;
        file.serialize_field("letters", letters)?;
        if !regions.is_empty() {
            file.serialize_field("regions", regions)?;
        }
        for (name, repeat) in [("future", future), ("past", past)] {
            if let Some(repeat) = repeat {
                file.serialize_field(name, repeat)?;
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
