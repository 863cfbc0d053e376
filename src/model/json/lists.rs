//! The letters of a file. Reading stops at the limits, and at a name given twice, whose first list would be lost.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::numbers::{Numbers, Whole};
use crate::model::frame::Run;
use crate::model::region::{Bounds, Region};
use crate::model::structure::{MAX_REGIONS, MAX_RUNS};

/// The most letters that a model file may list.
const MAX_LETTERS: usize = 1_000_000;

/// What a letter has a list of.
pub trait Item: for<'de> Deserialize<'de> {
    const PLURAL: &str;
    const EXAMPLE: &str;
    /// Over all letters.
    const MOST: usize;
}

impl Item for Run {
    const PLURAL: &str = "runs";
    const EXAMPLE: &str = "[[0, 2, 4]]";
    const MOST: usize = MAX_RUNS;
}

impl Item for Region {
    const PLURAL: &str = "regions";
    const EXAMPLE: &str = r#"[{"starts": [0, 9], "lengths": [0, 0]}]"#;
    const MOST: usize = MAX_REGIONS;
}

/// A list for each letter.
pub struct Lists<T>(pub BTreeMap<String, Vec<T>>);

impl<'de, T: Item> Deserialize<'de> for Lists<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(BTreeMap::new()))
    }
}

impl<'de, T: Item> Visitor<'de> for Lists<T> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "letters with their {}, such as {{\"p\": {}}}", T::PLURAL, T::EXAMPLE)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        let mut room = T::MOST;
        while let Some(name) = entries.next_key::<String>()? {
            if self.0.contains_key(&name) {
                return Err(de::Error::custom(format_args!("the letter {name:?} is listed twice")));
            }
            if self.0.len() == MAX_LETTERS {
                return Err(de::Error::custom(format_args!("a model may have at most {MAX_LETTERS} letters")));
            }
            let items = entries.next_value_seed(List { room, items: Vec::new() })?;
            room -= items.len();
            self.0.insert(name, items);
        }
        Ok(self)
    }
}

/// Reads at most `room` items.
struct List<T> {
    room: usize,
    items: Vec<T>,
}

impl<'de, T: Item> de::DeserializeSeed<'de> for List<T> {
    type Value = Vec<T>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Vec<T>, D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de, T: Item> Visitor<'de> for List<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "a list of {}, such as {}", T::PLURAL, T::EXAMPLE)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Vec<T>, A::Error> {
        while let Some(item) = list.next_element()? {
            if self.items.len() == self.room {
                return Err(de::Error::custom(format_args!("a model may have at most {} {}", T::MOST, T::PLURAL)));
            }
            self.items.push(item);
        }
        self.items.shrink_to_fit();
        Ok(self.items)
    }
}

impl<'de> Deserialize<'de> for Run {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Numbers("a run [x, y1, y2]")).map(|[x, first, last]| Self { x, first, last })
    }
}

impl<'de> Deserialize<'de> for Region {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        /// A misspelt key would widen the region, so none is ignored.
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields, expecting = "a region such as {\"starts\": [0, 9], \"lengths\": [0, 0]}")]
        struct Keys {
            starts: Option<Range>,
            ends: Option<Range>,
            lengths: Option<Range>,
            stride: Option<Whole>,
        }
        let Keys { starts, ends, lengths, stride } = Keys::deserialize(deserializer)?;
        let [starts, ends, lengths] =
            [starts, ends, lengths].map(|range| range.map_or(Bounds::ALL, |Range(bounds)| bounds));
        Ok(Self::new(starts, ends, lengths).every(stride.map_or(1, |Whole(stride)| stride)))
    }
}

struct Range(Bounds);

impl<'de> Deserialize<'de> for Range {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.deserialize_seq(Numbers("a range [first, last]"))? {
            [first, last] if first <= last => Ok(Self(Bounds::new(first, last))),
            [first, last] => Err(de::Error::custom(format_args!("the range [{first}, {last}] runs backwards"))),
        }
    }
}
