//! Models in links and messages, where a letter on many points is one region and not a run for each.

use crate::model::Model;

/// The text of a model as a link holds it.
pub fn compact(model: &Model) -> String {
    serde_json::to_string(&model.compact()).unwrap_or_default()
}

/// The model field of a message, for `#[serde(with)]`.
pub mod as_text {
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

    use crate::model::Model;
    use crate::playground::shared::Shared;

    /// Writes it.
    pub fn serialize<S: Serializer>(model: &Option<Shared<Model>>, serializer: S) -> Result<S::Ok, S::Error> {
        model.as_deref().map(super::compact).serialize(serializer)
    }

    /// Reads it.
    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Shared<Model>>, D::Error> {
        let text = Option::<&str>::deserialize(deserializer)?;
        text.map(|text| Model::from_json(text).map(Shared::new).map_err(de::Error::custom)).transpose()
    }
}
