//! Choose the rows of the smallest generator of a model over ℕ.

use super::form::{Quiz, Unfit, number_field, sheet};
use crate::compass::Compass;
use crate::model::{Domain, Point};
use crate::playground::course::exercise::LAST_ROW_OFFERED;
use crate::playground::course::feedback::Sheet;

pub(super) struct GeneratorQuiz {
    compass: Compass,
    /// `y_inf` and the least `y_max`.
    smallest: [Point; 2],
}

impl GeneratorQuiz {
    pub(super) fn new(compass: Compass) -> Result<Self, Unfit> {
        if compass.frame().domain() != Domain::Nat {
            return Err("its model is not over ℕ".into());
        }
        for y_max in 0..=LAST_ROW_OFFERED {
            for y_inf in 0..y_max {
                if compass.generator_flaw(y_inf, y_max)?.is_none() {
                    return Ok(Self { compass, smallest: [y_inf, y_max] });
                }
            }
        }
        Err(Unfit(format!("its model has no generator that ends by row {LAST_ROW_OFFERED}")))
    }
}

impl Quiz for GeneratorQuiz {
    fn sheet(&self) -> Sheet {
        let fields = ["Row y_inf", "Row y_max"].map(|label| number_field(label, LAST_ROW_OFFERED));
        sheet("Which rows make a generator with y_max as low as it can be?".into(), fields)
    }

    fn check(&self, picks: &[Point]) -> Result<String, String> {
        let (y_inf, y_max) = (picks[0], picks[1]);
        match self.compass.generator_flaw(y_inf, y_max).map_err(|too_large| too_large.to_string())? {
            Some(flaw) => Err(flaw),
            None if y_max > self.smallest[1] => {
                Err("These rows do make a generator, but there is one with a lower y_max.".into())
            }
            None => {
                Ok(format!("the rows after {y_inf}, up to {y_max}, can repeat for ever, and no lower y_max will do."))
            }
        }
    }

    fn solution(&self) -> (Vec<Point>, String) {
        let [y_inf, y_max] = self.smallest;
        let words = format!(
            "Take y_inf = {y_inf} and y_max = {y_max}. Every mark of row {y_max} occurs on row {y_inf}, \
             and by row {y_max} nothing is pending in the columns up to {y_inf}."
        );
        (self.smallest.into(), words)
    }
}
