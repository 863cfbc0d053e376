//! Models in links and messages, where a letter on many points is one region and not a run for each.

use serde::{Serialize, Serializer};

use super::shared::Shared;
use crate::model::Model;

/// The text of a model as a link holds it.
pub fn compact(model: &Model) -> String {
    serde_json::to_string(&model.compact()).unwrap_or_default()
}

/// Writes the model field of a message.
pub fn compactly<S: Serializer>(model: &Option<Shared<Model>>, serializer: S) -> Result<S::Ok, S::Error> {
    model.as_ref().map(|model| model.compact()).serialize(serializer)
}
