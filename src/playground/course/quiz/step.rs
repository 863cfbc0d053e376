//! Say which step of a proof is missing. The proof is found and checked afresh, and a step that applies a rule is left
//! out.

use super::form::{Quiz, Unfit};
use crate::decide::{Answer, Options, decide};
use crate::explain::{Line, Phrase};
use crate::model::{Domain, Point};
use crate::playground::course::feedback::{Field, Sheet};
use crate::playground::proof::Proved;
use crate::playground::reading::{Input, Reading};
use crate::playground::wording::shortened;
use crate::question::Language;
use crate::syntax::Parsed;

const MOST_STEPS: usize = 20;
/// A longer statement is cut short in the list to choose from.
const LONGEST_OPTION: usize = 60;

/// A rule by its position among the statements, and the names of the ends of the interval that it is applied to.
type Application = (usize, [String; 2]);

pub(super) struct StepQuiz {
    steps: Vec<Line>,
    /// For each step, what it applies.
    applied: Vec<Option<Application>>,
    /// The position of the missing step.
    gap: usize,
    /// The statements, as they are offered.
    rules: Vec<String>,
    /// The intervals that are offered, by the positions of their ends among the stops of the missing step.
    intervals: Vec<[usize; 2]>,
    /// The missing step's rule and interval, by their positions in those lists.
    right: [usize; 2],
}

impl StepQuiz {
    pub(super) fn new(text: &str, parsed: &Parsed, domain: Domain, options: &Options) -> Result<Self, Unfit> {
        // The search for a proof of a satisfiable formula would go on until its time is up.
        if let Answer::Sat(_) = decide(&parsed.formula, domain, options) {
            return Err("its formula has a model, and so no proof".into());
        }
        let reading = Reading::new(Input {
            text: text.into(),
            language: Language::Mpnl,
            valid: false,
            min_points: 1,
            sought: None,
        });
        let proved = Proved::find(&reading, domain, options).map_err(|why| Unfit(format!("it has no proof: {why}")))?;
        let steps = proved.explanation.steps;
        if proved.explanation.is_outline || steps.len() > MOST_STEPS {
            return Err(Unfit(format!("its proof has more than {MOST_STEPS} steps")));
        }
        let applied: Vec<_> = steps.iter().map(|line| application(line, parsed)).collect();
        let placed = |(gap, applied): (usize, &Option<Application>)| {
            let (rule, ends) = applied.as_ref()?;
            Some((gap, *rule, stops_of(&steps[gap], ends)?))
        };
        let candidates: Vec<_> = applied.iter().enumerate().filter_map(placed).collect();
        let &(gap, rule, ends) =
            candidates.get(candidates.len() / 2).ok_or("no step of its proof applies a `[G]` rule")?;
        // The points that the missing step brings in are not on offer.
        let was_named = |name: &str| {
            steps[..gap].iter().flat_map(|line| &line.scene.stops).any(|stop| names(&stop.label).any(|own| own == name))
        };
        let is_offered =
            |&(stop, label): &(usize, &str)| ends.contains(&stop) || !label.is_empty() && names(label).any(was_named);
        let labels = steps[gap].scene.stops.iter().map(|stop| stop.label.as_str()).enumerate();
        let stops: Vec<usize> = labels.filter(is_offered).map(|(stop, _)| stop).collect();
        let from = |(place, &start): (usize, &usize)| stops[place..].iter().map(move |&end| [start, end]);
        let intervals: Vec<_> = stops.iter().enumerate().flat_map(from).collect();
        let interval = intervals.iter().position(|&interval| interval == ends).ok_or("its proof cannot be placed")?;
        let rules = parsed.statements.iter().map(|statement| {
            shortened(&format!("{}: {}", statement.name(), &text[statement.span.clone()]), LONGEST_OPTION)
        });
        Ok(Self { rules: rules.collect(), steps, applied, gap, intervals, right: [rule, interval] })
    }

    fn interval_name(&self, ends: [usize; 2]) -> String {
        let [start, end] = ends.map(|stop| names(&self.steps[self.gap].scene.stops[stop].label).next().unwrap_or(""));
        format!("[{start},{end}]")
    }

    /// The later step that rests on the missing one, as the subject of a sentence.
    fn dependant(&self) -> String {
        let position = self.steps.iter().position(|line| line.uses.contains(&(self.gap + 1)));
        position.map_or("The rest of the proof".into(), |position| format!("Step {}", position + 1))
    }
}

impl Quiz for StepQuiz {
    fn sheet(&self) -> Sheet {
        let step = |(position, line)| if position == self.gap { String::new() } else { marked_up(line) };
        let intervals = self.intervals.iter().map(|&ends| self.interval_name(ends)).collect();
        Sheet {
            steps: self.steps.iter().enumerate().map(step).collect(),
            question: format!("What does step {} do?", self.gap + 1),
            fields: vec![
                Field { label: "It applies the rule".into(), options: self.rules.clone() },
                Field { label: "to the interval".into(), options: intervals },
            ],
        }
    }

    fn check(&self, picks: &[Point]) -> Result<String, String> {
        let (rule, interval) = (picks[0] as usize, picks[1] as usize);
        if [rule, interval] == self.right {
            return Ok(format!(
                "that is step {} of the checked proof. {}",
                self.gap + 1,
                marked_up(&self.steps[self.gap])
            ));
        }
        let (ends, dependant) = (self.intervals[interval], self.dependant());
        let does_that = |applied: &Option<Application>| {
            applied
                .as_ref()
                .is_some_and(|(its, named)| (*its, stops_of(&self.steps[self.gap], named)) == (rule, Some(ends)))
        };
        let advice =
            format!("{dependant} rests on the missing one: see what it takes as known, and which rule ends in that.");
        Err(match self.applied.iter().position(does_that) {
            Some(position) => format!("Step {} does that. {advice}", position + 1),
            None if rule != self.right[0] => format!("The proof applies another rule there. {advice}"),
            None => format!(
                "That is the rule, but not on {}. A rule with `->` yields its right side only where its left side is \
                 known to hold. On which interval have the earlier steps shown that?",
                self.interval_name(ends)
            ),
        })
    }

    fn solution(&self) -> (Vec<Point>, String) {
        let words =
            format!("Step {}: {} {} needs that.", self.gap + 1, marked_up(&self.steps[self.gap]), self.dependant());
        (self.right.iter().map(|&position| position as Point).collect(), words)
    }
}

/// What a step applies, if it is one rule to one interval.
fn application(line: &Line, parsed: &Parsed) -> Option<Application> {
    let rule = parsed.statements.iter().position(|statement| Some(&statement.span) == line.span.as_ref())?;
    Some((rule, line.applied_to.clone()?))
}

/// The names of a stop.
fn names(label: &str) -> impl Iterator<Item = &str> {
    label.split(" = ")
}

/// The positions of two named points among the stops of a step.
fn stops_of(line: &Line, [start, end]: &[String; 2]) -> Option<[usize; 2]> {
    let stop = |name: &str| line.scene.stops.iter().position(|stop| names(&stop.label).any(|own| own == name));
    Some([stop(start)?, stop(end)?])
}

/// A step in the course's markup, with the steps that it uses.
fn marked_up(line: &Line) -> String {
    let phrase = |phrase: &Phrase| match phrase {
        Phrase::Math(text) => text.replace(' ', "\u{a0}"),
        Phrase::Formula([ascii, ..]) => format!("`{ascii}`"),
        _ => phrase.text().into(),
    };
    let citation = Some(line.citation()).filter(|citation| !citation.is_empty());
    line.sentence
        .iter()
        .map(phrase)
        .chain(citation.map(|citation| format!(" ({})", citation.replace(' ', "\u{a0}"))))
        .collect()
}
