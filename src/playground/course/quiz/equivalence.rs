//! Find two equivalent rows of a finite model.

use super::form::{Quiz, Unfit, number_field, sheet};
use crate::compass::{Compass, MarkCount};
use crate::model::Point;
use crate::playground::course::feedback::Sheet;

pub(super) struct EquivalenceQuiz {
    compass: Compass,
    /// One right answer.
    pair: (Point, Point),
}

impl EquivalenceQuiz {
    pub(super) fn new(compass: Compass) -> Result<Self, Unfit> {
        let pairs = if compass.frame().future.is_none() { compass.equivalent_rows()? } else { Vec::new() };
        let pair = *pairs.first().ok_or("its model is infinite, or has no equivalent rows")?;
        Ok(Self { compass, pair })
    }
}

impl Quiz for EquivalenceQuiz {
    fn sheet(&self) -> Sheet {
        let fields = ["Lower row", "Upper row"].map(|label| number_field(label, self.compass.frame().to));
        sheet("Which two rows are equivalent?".into(), fields)
    }

    fn check(&self, picks: &[Point]) -> Result<String, String> {
        let (lower, upper) = (picks[0].min(picks[1]), picks[0].max(picks[1]));
        if lower == upper {
            return Err("Choose two different rows.".into());
        }
        let comparison = self.compass.compare(lower, upper).map_err(|too_large| too_large.to_string())?;
        match comparison.is_equivalent() {
            false => Err(self.compass.comparison_in_words(&comparison)),
            true => Ok(format!(
                "rows {lower} and {upper} have the same marks, and counts differ only where both reach {}.",
                self.compass.threshold_in_words(comparison.unmet_goals)
            )),
        }
    }

    fn solution(&self) -> (Vec<Point>, String) {
        let (lower, upper) = self.pair;
        let mut words = format!("Take rows {lower} and {upper}. Their counts are:");
        for compared in self.compass.compare(lower, upper).into_iter().flat_map(|comparison| comparison.marks) {
            if let [Some(MarkCount { count: below, .. }), Some(MarkCount { count: above, .. })] = compared.counts {
                words += &format!("\n{below} and {above} for mark {}.", compared.mark);
            }
        }
        (vec![lower, upper], words)
    }
}
