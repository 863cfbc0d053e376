//! Give the configuration of a row: count the columns of each mark.

use super::form::{Quiz, Unfit, number_field, sheet};
use crate::compass::{Compass, Entry, Mark, MarkMeaning, stretches_in_words};
use crate::model::{Interval, Point};
use crate::playground::course::feedback::Sheet;
use crate::playground::wording::count;

const MOST_MARKS: usize = 12;
/// So many marks of nearby rows are offered too, whose count is 0.
const MOST_ABSENT: usize = 3;
const NEARBY: [Point; 6] = [-1, 1, -2, 2, -3, 3];

pub(super) struct ConfigurationQuiz {
    compass: Compass,
    row: Point,
    /// Each mark in words, with its columns on the row. They are sorted by what they say, which gives nothing away.
    marks: Vec<(String, Entry)>,
    /// The columns that the row lists. Over ℤ the choice after this number is ω.
    columns: Point,
}

impl ConfigurationQuiz {
    pub(super) fn new(compass: Compass, row: Point) -> Result<Self, Unfit> {
        let mut entries = compass.configuration(row)?.each_mark();
        if entries.len() > MOST_MARKS {
            return Err(Unfit(format!("its row has more than {MOST_MARKS} marks")));
        }
        let (columns, most) = (entries.iter().map(Entry::count).sum(), entries.len() + MOST_ABSENT);
        for y in NEARBY.map(|step| row + step).into_iter().filter(|&y| compass.frame().contains(Interval { x: y, y })) {
            for other in compass.configuration(y)?.each_mark() {
                if entries.len() < most && entries.iter().all(|entry| !compass.look_alike(&entry.mark, &other.mark)) {
                    entries.push(Entry { columns: Vec::new(), endless: false, ..other });
                }
            }
        }
        let mut marks: Vec<_> =
            entries.iter().map(|entry| (compass.mark_in_words(&entry.mark), entry.clone())).collect();
        marks.sort_by_cached_key(|(_, entry)| place_in_answer(&compass, &entry.mark, &entries));
        Ok(Self { compass, row, marks, columns })
    }

    fn is_endless(&self) -> bool {
        self.compass.frame().past.is_some()
    }

    fn pick(&self, entry: &Entry) -> Point {
        if entry.endless { self.columns + 1 } else { entry.count() }
    }
}

/// What the fields are sorted by. Links hold their answers in that order, so this text must stay as it is.
fn place_in_answer(compass: &Compass, mark: &Mark, entries: &[Entry]) -> String {
    let meaning = MarkMeaning { at_end: Vec::new(), at_start: Vec::new(), ..compass.meaning_of(mark) };
    let differences = compass.differences(mark, entries.iter().map(|other| &other.mark)).into_iter();
    differences.fold(meaning.to_string(), |text, (id, value)| format!("{text}, `{}` true", compass.name(id, value)))
}

impl Quiz for ConfigurationQuiz {
    fn sheet(&self) -> Sheet {
        let fields = self.marks.iter().map(|(words, _)| {
            let mut field = number_field(format!("Mark {words}"), self.columns);
            field.options.extend(self.is_endless().then(|| "ω".into()));
            field
        });
        sheet(format!("How many columns of row {} carry each mark?", self.row), fields)
    }

    fn check(&self, picks: &[Point]) -> Result<String, String> {
        let (row, total) = (self.row, picks.iter().sum::<Point>());
        if !self.is_endless() && total != self.columns {
            let columns = count(self.columns, "column");
            return Err(format!("Row {row} has {columns}, each with one mark, but your counts add up to {total}."));
        }
        let mut counted = self.marks.iter().zip(picks.iter().copied());
        if let Some(((words, entry), pick)) = counted.clone().find(|((_, entry), pick)| *pick < self.pick(entry)) {
            let cell = Interval { x: entry.each_column().nth(pick as usize).unwrap_or(entry.nearest()), y: row };
            let column = self.compass.column_in_words(cell);
            return Err(format!("{column} So {cell} has mark {words}, of which you count too few."));
        }
        match counted.find(|((_, entry), pick)| *pick > self.pick(entry)) {
            Some(((words, _), _)) => Err(format!("Fewer columns have mark {words}.")),
            None => Ok(format!("these counts are all that later rows need to know of the rows up to {row}.")),
        }
    }

    fn solution(&self) -> (Vec<Point>, String) {
        let told = |(words, entry): &(String, Entry)| match entry.count() {
            0 => format!("No column has mark {words}."),
            1 if !entry.endless => format!("Column {} has mark {words}.", entry.nearest()),
            _ => format!("Columns {} have mark {words}.", stretches_in_words(&entry.columns, entry.endless)),
        };
        let picks = self.marks.iter().map(|(_, entry)| self.pick(entry)).collect();
        (picks, self.marks.iter().map(told).collect::<Vec<_>>().join("\n"))
    }
}
