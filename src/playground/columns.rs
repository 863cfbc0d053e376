//! The widths to which the user has dragged the page's columns, and the text in which a browser keeps them.

/// The key in local storage. Its text is like `question=30.5 panels=21`, in rem, and leaves out what was not dragged.
pub const STORAGE_KEY: &str = "mpnl.columns.1";

/// The narrowest and the widest that a column can be made, in rem. The styles also leave the picture some room.
pub const NARROWEST: f64 = 18.0;
/// See [`NARROWEST`].
pub const WIDEST: f64 = 60.0;

/// A column with a width of its own. The picture takes what they leave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    /// The lesson, sheet or exercise.
    Guide,
    /// The formula and its verdicts.
    Question,
    /// The panels.
    Panels,
}

impl Column {
    const ALL: [Self; 3] = [Self::Guide, Self::Question, Self::Panels];

    /// Its name in storage, and its class on the page.
    pub fn name(self) -> &'static str {
        match self {
            Self::Guide => "guide",
            Self::Question => "question",
            Self::Panels => "panels",
        }
    }
}

/// The width of each column that has been dragged.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Widths([Option<f64>; 3]);

impl Widths {
    /// Passes over whatever it cannot read.
    pub fn read(text: &str) -> Self {
        let mut widths = Self::default();
        for (name, width) in text.split(' ').filter_map(|entry| entry.split_once('=')) {
            if let Some(column) = Column::ALL.into_iter().find(|column| column.name() == name) {
                widths.set(column, width.parse().ok());
            }
        }
        widths
    }

    /// The text that [`read`](Self::read) reads.
    pub fn write(self) -> String {
        let entry = |column: Column| Some(format!("{}={}", column.name(), self.get(column)?));
        Column::ALL.into_iter().filter_map(entry).collect::<Vec<_>>().join(" ")
    }

    /// `None` leaves the width to the page.
    pub fn get(self, column: Column) -> Option<f64> {
        self.0[column as usize]
    }

    /// Keeps the width within its bounds, to the nearest pixel.
    pub fn set(&mut self, column: Column, width: Option<f64>) {
        let width = width.filter(|width| width.is_finite());
        self.0[column as usize] = width.map(|width| (width.clamp(NARROWEST, WIDEST) * 16.0).round() / 16.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stored_format_is_read_and_written_as_it_was() {
        let golden = include_str!("../../tests/golden/columns.1.txt").trim_end();
        let widths = Widths::read(golden);
        assert_eq!(Column::ALL.map(|column| widths.get(column)), [None, Some(30.5), Some(21.0)]);
        assert_eq!(widths.write(), golden);
    }

    #[test]
    fn a_damaged_text_gives_no_unusable_width() {
        assert_eq!(Widths::read("guide=NaN question=-4 panels=1e9 figure=3 =").write(), "question=18 panels=60");
    }
}
