//! The text of a sheet, in a file or a link. Anyone may have written it, so it is read within limits.

use serde::{Deserialize, Serialize};

use super::{Answered, Part, Worksheet};
use crate::compass::grouped;
use crate::playground::link::{Key, View};

/// The version of the format.
const FORMAT: u64 = 1;

/// Of the text without white space between its fields, as a link holds it.
const MOST_BYTES: usize = 200_000;
const MOST_PARTS: usize = 100;
/// Each is judged by a worker as soon as the sheet opens.
const MOST_EXERCISES: usize = 30;
const MOST_HINTS: usize = 20;
/// Of one title, text, task, hint or formula.
const MOST_CHARACTERS: usize = 10_000;

#[derive(Serialize)]
struct Versioned<'a> {
    sheet: u64,
    #[serde(flatten)]
    content: &'a Worksheet,
    #[serde(flatten)]
    work: StudentWork,
}

/// What a student's file has beside the sheet.
#[derive(Default, Serialize, Deserialize)]
struct StudentWork {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    by: String,
    #[serde(default, skip_serializing_if = "Answered::is_empty")]
    answers: Answered,
}

#[derive(Deserialize)]
struct Version {
    sheet: u64,
}

fn malformed(error: serde_json::Error) -> String {
    format!("it is not a whole sheet: {error}")
}

impl Worksheet {
    /// Whether a file is meant as a sheet. No formula starts like one.
    pub fn is_meant(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains("\"sheet\"")
    }

    /// The sheet in a file or a link, or a clause that says why there is none.
    pub fn read(text: &str) -> Result<Self, String> {
        let Version { sheet: version } = serde_json::from_str(text).map_err(malformed)?;
        if version != FORMAT {
            return Err(format!("it is a sheet of format {version}, and this release reads format {FORMAT}"));
        }
        let mut sheet: Self = serde_json::from_str(text).map_err(malformed)?;
        for part in &mut sheet.body {
            if let Part::Exercise(assignment) = part {
                // An exercise's link has its model on one line.
                assignment.exercise.model = assignment.exercise.model.replace('\n', " ");
            }
        }
        sheet.check_limits().map(|()| sheet)
    }

    /// A clause that names the limit that it breaks, if any.
    pub fn check_limits(&self) -> Result<(), String> {
        let within = |subject: &str, count: usize, most: usize, things: &str| match count <= most {
            true => Ok(()),
            false => Err(format!("{subject} has more than {} {things}", grouped(most as i64))),
        };
        within("the sheet", self.body.len(), MOST_PARTS, "parts")?;
        within("the sheet", self.assignments().count(), MOST_EXERCISES, "exercises")?;
        within("the title", self.title.chars().count(), MOST_CHARACTERS, "characters")?;
        for (position, part) in self.body.iter().enumerate() {
            let name = self.name_of(position).to_lowercase();
            if let Part::Exercise(assignment) = part {
                within(&name, assignment.hints.len(), MOST_HINTS, "hints")?;
            }
            let longest = part.texts().iter().map(|text| text.chars().count()).max().unwrap_or(0);
            within(&name, longest, MOST_CHARACTERS, "characters in one field")?;
        }
        within("the sheet", self.to_link_text().len(), MOST_BYTES, "bytes")
    }

    /// The view that a file opens, with the student's answers if it has any.
    pub fn open_file(text: &str) -> Result<View, String> {
        let view = Self::read(text)?.view();
        let StudentWork { by, answers } = serde_json::from_str(text).map_err(malformed)?;
        Ok(view.with(Key::Student, by).with(Key::Answers, answers.text()))
    }

    /// The value of [`Key::Sheet`].
    pub fn to_link_text(&self) -> String {
        let text = serde_json::to_string(&Versioned { sheet: FORMAT, content: self, work: StudentWork::default() });
        text.unwrap_or_default()
    }

    /// The text of its file, with the name and the answers that a view has.
    pub fn to_file_text(&self, view: &View) -> String {
        let work = StudentWork { by: view.get(Key::Student).into(), answers: Answered::of(view).unwrap_or_default() };
        serde_json::to_string_pretty(&Versioned { sheet: FORMAT, content: self, work }).unwrap_or_default() + "\n"
    }

    /// The name of its file, from the words of its title.
    pub fn file_name(&self) -> String {
        let words = self.heading().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let stem: String = words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(60).collect();
        if stem.is_empty() { "sheet.json".into() } else { format!("{stem}.sheet.json") }
    }
}

impl Part {
    /// All that a person wrote in it.
    fn texts(&self) -> Vec<&String> {
        match self {
            Self::Text(text) => vec![text],
            Self::Example(example) => {
                [&example.title, &example.notice].into_iter().chain(example.link.get("f")).collect()
            }
            Self::Exercise(assignment) => {
                let own = [&assignment.exercise.task, &assignment.exercise.solution, &assignment.worked];
                own.into_iter().chain(&assignment.hints).collect()
            }
        }
    }
}
