//! Find two equivalent rows of a finite model.

use super::form::{Quiz, Unfit, number_field, sheet};
use crate::compass::{Compass, Configuration};
use crate::model::Point;
use crate::playground::course::feedback::Sheet;

pub(super) struct EquivalenceQuiz {
    compass: Compass,
    rows: Vec<Configuration>,
    /// One right answer.
    pair: (Point, Point),
}

impl EquivalenceQuiz {
    pub(super) fn new(compass: Compass) -> Result<Self, Unfit> {
        let pair = *compass.equivalent_rows()?.first().ok_or("its model is infinite, or has no equivalent rows")?;
        let rows = compass.frame().stored().map(|row| compass.configuration(row)).collect::<Result<_, _>>()?;
        Ok(Self { compass, rows, pair })
    }
}

impl Quiz for EquivalenceQuiz {
    fn sheet(&self) -> Sheet {
        let fields = ["Lower row", "Upper row"].map(|label| number_field(label, self.compass.frame().to));
        sheet("Which two rows are equivalent?".into(), fields)
    }

    fn check(&self, picks: &[Point]) -> Result<String, String> {
        let [lower, upper] = [picks[0].min(picks[1]), picks[0].max(picks[1])].map(|row| &self.rows[row as usize]);
        if lower.row == upper.row {
            return Err("Choose two different rows.".into());
        }
        match self.compass.disparity(lower, upper) {
            Some(disparity) => Err(disparity.words),
            None => Ok(format!(
                "rows {} and {} have the same marks, and counts differ only where both reach {}.",
                lower.row,
                upper.row,
                self.compass.many_in_words(lower)
            )),
        }
    }

    fn solution(&self) -> (Vec<Point>, String) {
        let (lower, upper) = self.pair;
        let [below, above] = [lower, upper].map(|row| self.rows[row as usize].each_mark());
        let mut words = format!("Take rows {lower} and {upper}. Their counts are:");
        for entry in &below {
            let partner = above.iter().find(|partner| partner.mark == entry.mark).map_or(0, |partner| partner.count());
            words += &format!(
                "\n{} and {partner} for “{}”.",
                entry.count(),
                self.compass.mark_in_words(&entry.mark, &below)
            );
        }
        (vec![lower, upper], words)
    }
}
