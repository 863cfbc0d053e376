//! Contract by hand: say which column of the upper row each column of the lower row continues as.

use super::form::{Quiz, Unfit, label, number_field, sheet};
use crate::compass::{Compass, Contraction, Source};
use crate::model::{Interval, Point};
use crate::playground::course::feedback::Sheet;
use crate::playground::wording::count;

pub(super) struct CutQuiz {
    compass: Compass,
    /// The construction's own answer.
    contraction: Contraction,
}

impl CutQuiz {
    pub(super) fn new(compass: Compass, lower: Point, upper: Point) -> Result<Self, Unfit> {
        let contraction = if compass.frame().future.is_none() { compass.contract(lower, upper)? } else { None };
        let contraction = contraction.ok_or("its rows are not equivalent rows of a finite model")?;
        if !contraction.repairs.is_empty() {
            return Err("its contraction needs repairs, and a choice of columns makes none".into());
        }
        Ok(Self { compass, contraction })
    }
}

impl Quiz for CutQuiz {
    fn sheet(&self) -> Sheet {
        let Contraction { lower, upper, .. } = self.contraction;
        let fields = (0..=lower).map(|x| number_field(format!("Column {x} continues as column"), upper));
        sheet(format!("Each column of row {lower} continues as a column of row {upper}."), fields)
    }

    fn check(&self, picks: &[Point]) -> Result<String, String> {
        let (compass, Contraction { lower, upper, .. }) = (&self.compass, &self.contraction);
        for (x, &source) in (0..).zip(picks) {
            let cells = [Interval { x, y: *lower }, Interval { x: source, y: *upper }];
            let marks = cells.map(|cell| compass.mark(cell));
            if marks[0] != marks[1] {
                let [own, other] = marks.map(|mark| compass.mark_in_words(&mark));
                return Err(format!(
                    "Column {x} cannot continue as column {source}: {} has mark {own}, but {} has mark {other}.",
                    cells[0], cells[1]
                ));
            }
        }
        let result = compass.continued(*lower, *upper, picks).ok_or("No column continues as that of the anchor.")?;
        let after = label(compass.evaluation.formula(), &result).map_err(|Unfit(why)| why)?;
        match compass.damage(&after, *lower, *upper) {
            Some(damage) => Err(format!(
                "The marks match, but the shorter model is broken. {damage} A column that supplies it must be copied."
            )),
            None if !after.evaluation.holds() => {
                Err("The marks match, but a goal is in a column that you drop.".into())
            }
            None => Ok(format!(
                "the evaluator confirms that your model of {} meets every request, and that the formula still holds.",
                count(result.frame.stored_points(), "point")
            )),
        }
    }

    fn solution(&self) -> (Vec<Point>, String) {
        let told = |(x, source): (usize, &Source)| {
            let why = match source {
                Source::Shifted(_) => "whose cell is as short as its own",
                Source::Matched(_) => "which has the same mark",
                Source::Blocked(_) => "which has the same mark, and is blocked: a later row needs it",
                Source::Witness(_) => "the witness column of its mark",
            };
            format!("Column {x} continues as {}, {why}.", source.column())
        };
        let sources = &self.contraction.sources;
        let words = sources.iter().enumerate().map(told).collect::<Vec<_>>().join("\n");
        (sources.iter().map(|source| source.column()).collect(), words)
    }
}
