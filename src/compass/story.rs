//! What a row changes, in words.

use super::budget::TooLarge;
use super::configuration::Configuration;
use super::labelled::{Compass, Request};
use super::words::{append, grouped, listed_by, stretches_in_words};
use crate::model::{Bounds, Interval, Point, Span};
use crate::syntax::Modality;

/// Requests, each with the columns that it concerns.
type Concerned = Vec<(Request, Vec<Span>)>;

impl Compass {
    /// A label and a sentence each for the requests raised, met and still pending on this row.
    pub fn story(&self, configuration: &Configuration) -> Vec<(&'static str, String)> {
        let (y, name) = (grouped(configuration.row), |&request: &Request| self.request_name(request));
        let point = Interval { x: configuration.row, y: configuration.row };
        let repeating = self.first_column(point.y) + self.frame().past.map_or(0, |past| past.period);
        let with_columns = |(request, columns): &(Request, Vec<Span>)| {
            let endless = columns.last().is_some_and(|stretch| stretch.start < repeating);
            let is_one = matches!(&columns[..], [only] if only.start + 1 == only.end) && !endless;
            let (noun, end) = (if is_one { "column" } else { "columns" }, if endless { " for ever" } else { "" });
            format!("{} for {noun} {}{end}", name(request), stretches_in_words(columns, endless))
        };
        let with_witness = |request: &Request| {
            self.witness(*request, point).map_or_else(|| name(request), |cell| format!("{} on {cell}", name(request)))
        };

        let [raised, looking_back] = [Modality::Right, Modality::Left].map(|side| self.requests(point, side));
        let (met, pending) = match self.met_and_pending(point.y) {
            Ok([met, pending]) if pending.is_empty() => (met, "Nothing is pending.".into()),
            Ok([met, pending]) => (met, format!("Later rows still owe {}.", listed_by(&pending, "; ", with_columns))),
            Err(too_large) => (Vec::new(), too_large.to_string()),
        };
        let raised = match raised.is_empty() {
            true => format!("Point {y} asks nothing of its column."),
            false => format!("Point {y} asks its column for {}.", listed_by(&raised, "; ", name)),
        };
        let mut story = vec![("Raised", raised)];
        if !met.is_empty() {
            story.push(("Met", format!("This row supplies {}.", listed_by(&met, "; ", with_columns))));
        }
        if !looking_back.is_empty() {
            story.push((
                "Looking back",
                format!("Point {y} finds in its row {}.", listed_by(&looking_back, "; ", with_witness)),
            ));
        }
        story.push(("Pending", pending));
        story
    }

    /// The right requests that are first met on this row, and those that are met later.
    fn met_and_pending(&self, row: Point) -> Result<[Concerned; 2], TooLarge> {
        let budget = self.budget("Listing what is pending");
        let mut lists =
            [(); 2].map(|()| self.right.iter().map(|&request| (request, Vec::new())).collect::<Concerned>());
        for stretch in self.stretches(self.first_column(row), Bounds::new(row - 1, row), &budget)? {
            for (index, met) in self.rows_met(stretch.end - 1, &budget)?.iter().enumerate() {
                if let Some(met) = met.filter(|&met| met >= row) {
                    append(&mut lists[usize::from(met > row)][index].1, stretch.clone());
                }
            }
        }
        lists.iter_mut().for_each(|list| list.retain(|(_, columns)| !columns.is_empty()));
        Ok(lists)
    }
}
