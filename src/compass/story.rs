//! What a row changes, in words.

use super::budget::TooLarge;
use super::configuration::Configuration;
use super::labelled::{Compass, Request};
use super::words::{append, columns_in_words, grouped, listed_by};
use crate::model::{Bounds, Interval, Point, Span};
use crate::syntax::Modality;

/// Requests, each with the columns that it concerns.
type Concerned = Vec<(Request, Vec<Span>)>;

impl Compass {
    /// A label and a sentence each for the requests raised, met and still pending on this row.
    pub fn story(&self, configuration: &Configuration) -> Vec<(&'static str, String)> {
        let (y, name) = (grouped(configuration.row), |&request: &Request| self.request_name(request));
        let point = Interval { x: configuration.row, y: configuration.row };
        let with_columns = |(request, columns): &(Request, Vec<Span>)| {
            let endless = self.is_endless(columns, point.y);
            let end = if endless { " for ever" } else { "" };
            format!("{} for {}{end}", name(request), columns_in_words(columns, endless))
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

    /// Where the requests of a cell's column are met, as a sentence in which backticks enclose formulas.
    pub fn column_in_words(&self, Interval { x, y }: Interval) -> String {
        let told = |&request: &Request| {
            let cell = self.witness(request, Interval { x, y: x })?;
            let state = if cell.y > y { "above this row" } else { "not above this row" };
            Some(format!("`{}` on {cell}, which is {state}", self.request_name(request)))
        };
        let found: Vec<String> = self.right.iter().filter_map(told).collect();
        match found.is_empty() {
            true => format!("Column {} has no request.", grouped(x)),
            false => format!("Column {} first finds {}.", grouped(x), listed_by(&found, "; ", String::clone)),
        }
    }
}
