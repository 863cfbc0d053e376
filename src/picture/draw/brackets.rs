//! The brackets that join equivalent rows.
//!
//! Each class of two or more rows gets one bracket, with a tick at each row. Classes interleave when a model has a
//! period: with the classes {5, 8} and {6, 9}, the second bracket must go round the first. So brackets lie in lanes,
//! and each takes the innermost one that is free, the shortest bracket first.

use std::collections::BTreeMap;

use crate::model::Point;

/// One more lane is kept for the bracket of the row in focus. The other brackets that find none are left out.
const MOST_LANES: usize = 6;

/// The part of a bracket that lies beside one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stroke {
    /// A tick, from which the bracket rises.
    Lowest,
    /// A tick on its way.
    Between,
    /// A tick at which it ends.
    Highest,
    /// It passes a row of another class.
    Passing,
}

/// The classes of equivalent rows, each in ascending order.
pub struct Brackets {
    classes: Vec<Vec<Point>>,
    /// For each lane, the indices of its classes.
    lanes: Vec<Vec<usize>>,
}

impl Brackets {
    /// Takes ascending rows, each with the number of its class.
    pub fn new(rows: impl IntoIterator<Item = (Point, usize)>, focus: Option<Point>) -> Self {
        let mut by_class: BTreeMap<usize, Vec<Point>> = BTreeMap::new();
        rows.into_iter().for_each(|(row, class)| by_class.entry(class).or_default().push(row));
        let mut classes: Vec<Vec<Point>> = by_class.into_values().filter(|rows| rows.len() > 1).collect();
        let highest = |rows: &[Point]| rows[rows.len() - 1];
        classes.sort_by_key(|rows| (highest(rows) - rows[0], rows[0]));
        let mut lanes: Vec<Vec<usize>> = Vec::new();
        for (index, rows) in classes.iter().enumerate() {
            let is_apart = |&other: &usize| highest(&classes[other]) < rows[0] || highest(rows) < classes[other][0];
            let free = lanes.iter().position(|lane| lane.iter().all(is_apart)).unwrap_or(lanes.len());
            let lane = free.min(MOST_LANES);
            lanes.resize(lanes.len().max(lane + 1), Vec::new());
            if lane < MOST_LANES || focus.is_some_and(|focus| rows.contains(&focus)) {
                lanes[lane].push(index);
            }
        }
        Self { classes, lanes }
    }

    /// The nearest equivalent row below this one.
    pub fn row_below(&self, row: Point) -> Option<Point> {
        self.classes.iter().find_map(|rows| rows.windows(2).find(|pair| pair[1] == row)).map(|pair| pair[0])
    }

    /// What each lane draws beside a row, while the rows above `top` are not shown.
    pub fn strokes(&self, row: Point, top: Point) -> Vec<Option<Stroke>> {
        let stroke = |&class: &usize| {
            let rows = &self.classes[class];
            let has_above = rows.iter().any(|&other| row < other && other <= top);
            match (rows[0] < row, rows.contains(&row), has_above) {
                (false, true, true) => Some(Stroke::Lowest),
                (true, true, true) => Some(Stroke::Between),
                (true, true, false) => Some(Stroke::Highest),
                (true, false, true) => Some(Stroke::Passing),
                _ => None,
            }
        };
        self.lanes.iter().map(|lane| lane.iter().find_map(stroke)).collect()
    }
}
