//! The lessons that are finished, as the browser keeps them.

/// The ids of finished lessons, one a line. Ids that this release does not know are kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress(pub String);

impl Progress {
    /// Its key in local storage. The number is the version of the format.
    pub const KEY: &str = "mpnl.course.1";

    /// Whether this lesson is finished.
    pub fn has(&self, id: &str) -> bool {
        self.0.lines().any(|line| line == id)
    }

    /// Adds the lessons of a stored text, or one lesson by its id.
    pub fn add(&mut self, ids: &str) {
        for id in ids.lines() {
            if !id.is_empty() && !self.has(id) {
                self.0.extend([id, "\n"]);
            }
        }
    }
}
