//! The letters of a file. Reading stops at the limits, and at a name given twice, whose first list would be lost.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::numbers::{Numbers, Whole};
use crate::model::frame::Run;
use crate::model::region::{Bounds, Region};
use crate::model::structure::{MAX_REGIONS, MAX_RUNS};

/// The most letters that a model file may list.
const MAX_LETTERS: usize = 1_000_000;

const RUN: &str = "a run [x, y1, y2]";

#[derive(Default)]
pub struct Letters {
    pub runs: BTreeMap<String, Vec<Run>>,
    pub regions: BTreeMap<String, Vec<Region>>,
}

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
        let mut room = Room { runs: MAX_RUNS, regions: MAX_REGIONS };
        while let Some(name) = entries.next_key::<String>()? {
            if self.runs.contains_key(&name) {
                return Err(de::Error::custom(format_args!("the letter {name:?} is listed twice")));
            }
            if self.runs.len() == MAX_LETTERS {
                return Err(de::Error::custom(format_args!("a model may have at most {MAX_LETTERS} letters")));
            }
            let (runs, regions) = entries.next_value_seed(room)?;
            room = Room { runs: room.runs - runs.len(), regions: room.regions - regions.len() };
            self.regions.extend((!regions.is_empty()).then(|| (name.clone(), regions)));
            self.runs.insert(name, runs);
        }
        Ok(self)
    }
}

/// Reads one letter's list, which may have so many more runs and regions.
#[derive(Clone, Copy)]
struct Room {
    runs: usize,
    regions: usize,
}

impl<'de> de::DeserializeSeed<'de> for Room {
    type Value = (Vec<Run>, Vec<Region>);

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for Room {
    type Value = (Vec<Run>, Vec<Region>);

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of runs, such as [[0, 2, 4]]")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let (mut runs, mut regions) = (Vec::new(), Vec::new());
        while let Some(item) = list.next_element()? {
            match item {
                Item::Run(run) if runs.len() < self.runs => runs.push(run),
                Item::Region(region) if regions.len() < self.regions => regions.push(region),
                Item::Run(_) => {
                    return Err(de::Error::custom(format_args!("a model may have at most {MAX_RUNS} runs")));
                }
                Item::Region(_) => {
                    return Err(de::Error::custom(format_args!("a model may have at most {MAX_REGIONS} regions")));
                }
            }
        }
        runs.shrink_to_fit();
        Ok((runs, regions))
    }
}

enum Item {
    Run(Run),
    Region(Region),
}

impl<'de> Deserialize<'de> for Item {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ItemVisitor)
    }
}

struct ItemVisitor;

impl<'de> Visitor<'de> for ItemVisitor {
    type Value = Item;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{RUN}, or in format 2 a region")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Item, A::Error> {
        Numbers(RUN).visit_seq(list).map(|[x, first, last]| Item::Run(Run { x, first, last }))
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Item, A::Error> {
        /// A misspelt key would widen the region, so none is ignored.
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Keys {
            starts: Option<Range>,
            ends: Option<Range>,
            lengths: Option<Range>,
            stride: Option<Whole>,
        }
        let Keys { starts, ends, lengths, stride } = Keys::deserialize(MapAccessDeserializer::new(entries))?;
        let [starts, ends, lengths] =
            [starts, ends, lengths].map(|range| range.map_or(Bounds::ALL, |Range(bounds)| bounds));
        Ok(Item::Region(Region::new(starts, ends, lengths).every(stride.map_or(1, |Whole(stride)| stride))))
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
