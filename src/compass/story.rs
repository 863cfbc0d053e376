//! What a row changes, in words.

use super::{Compass, Configuration};
use crate::model::{Interval, Point};
use crate::syntax::Modality;

/// Longer lists end in "and n more".
const MOST_LISTED: usize = 4;

impl Compass {
    /// A label and a sentence each for the requests raised, met and still pending on this row.
    pub fn story(&self, configuration: &Configuration) -> Vec<(&'static str, String)> {
        let y = configuration.row;
        let point = Interval { x: y, y };
        let raised = self.requests(point, Modality::Right).into_iter().map(|request| self.request_name(request));
        let looking_back = self
            .requests(point, Modality::Left)
            .into_iter()
            .filter_map(|request| Some(format!("{} on {}", self.request_name(request), self.witness(request, point)?)));

        let (mut met, mut pending) = (Vec::new(), Vec::new());
        let mut columns: Vec<Point> = configuration.entries.iter().flat_map(|entry| entry.columns.clone()).collect();
        columns.sort_unstable();
        columns.reverse();
        let rows: Vec<_> = columns.iter().map(|&x| self.rows_met(x)).collect();
        let endless = self.frame().past.map_or(0, |past| past.period as usize);
        for (index, &request) in self.right.iter().enumerate() {
            for (list, is_listed) in [(&mut met, Point::eq as fn(&Point, &Point) -> bool), (&mut pending, Point::gt)] {
                let positions: Vec<usize> =
                    (0..columns.len()).filter(|&at| rows[at][index].is_some_and(|row| is_listed(&row, &y))).collect();
                if let Some(&last) = positions.last() {
                    let chosen: Vec<Point> = positions.iter().map(|&at| columns[at]).collect();
                    list.push(format!(
                        "{} for {}",
                        self.request_name(request),
                        points(&chosen, last + endless >= columns.len())
                    ));
                }
            }
        }

        let mut story = Vec::new();
        let mut tell = |label, items: Vec<String>, sentence: &dyn Fn(String) -> String, otherwise: Option<String>| {
            story.extend(
                if items.is_empty() { otherwise } else { Some(sentence(listed(items, "; "))) }
                    .map(|text| (label, text)),
            );
        };
        let nothing_asked = format!("Point {y} asks nothing of its column.");
        tell("Raised", raised.collect(), &|list| format!("Point {y} asks its column for {list}."), Some(nothing_asked));
        tell("Met", met, &|list| format!("This row supplies {list}."), None);
        tell("Looking back", looking_back.collect(), &|list| format!("Point {y} finds in its row {list}."), None);
        tell("Pending", pending, &|list| format!("Later rows still owe {list}."), Some("Nothing is pending.".into()));
        story
    }
}

fn points(points: &[Point], endless: bool) -> String {
    let numbers = || points.iter().map(Point::to_string);
    match points {
        _ if endless => format!("columns {}, … for ever", numbers().take(3).collect::<Vec<_>>().join(", ")),
        [only] => format!("column {only}"),
        _ => format!("columns {}", listed(numbers().collect(), ", ")),
    }
}

/// The items in one line, or the first few and how many more there are.
pub fn listed(mut items: Vec<String>, separator: &str) -> String {
    if items.len() > MOST_LISTED + 1 {
        let more = items.len() - MOST_LISTED;
        items.splice(MOST_LISTED.., [format!("and {more} more")]);
    }
    items.join(separator)
}
