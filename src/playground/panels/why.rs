//! The lines of an explanation, and which of them are unfolded.

use rustc_hash::FxHashSet;

use super::firing::{Firings, firings};
use crate::compass::explain;
use crate::english::{Phrase, Spot, Vocabulary, capitalised};
use crate::model::Interval;
use crate::playground::shown::{LONGEST_NAME, Shown};
use crate::syntax::{FormulaId, Node, Notation, Parsed, Role, Statement};

/// No more statements, and no more premises of one line, are listed.
const MOST_LINES: usize = 60;

/// Lines are unfolded from the start down to this depth, and can be down to the second.
const OPEN_DEPTH: usize = 2;
const DEEPEST: usize = 60;
/// A line whose English is longer than this has only its formula.
const LONGEST_ENGLISH: usize = 220;

/// The claim that a subformula is true or false on a cell, at its place in an explanation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// The subformula.
    pub id: FormulaId,
    /// The cell.
    pub cell: Interval,
    /// For a statement, its label or line.
    pub title: Option<String>,
    /// The premises that lead here. A link lists the paths that the user has folded or unfolded.
    path: String,
    depth: usize,
}

/// Lines under a line, or at the top, with the number of those that were left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lines {
    /// The first ones.
    pub listed: Vec<Line>,
    /// How many more there are.
    pub more: usize,
}

/// What a line says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Said {
    /// What its value amounts to, as a sentence with letters between backticks, unless the formula says it as well.
    pub words: Option<String>,
    /// The subformula, in the user's names.
    pub name: String,
    /// What that stands for, if it is a defined name or a call.
    pub meaning: Option<String>,
    /// Whether it is true on the cell.
    pub value: bool,
    /// Why, as a phrase.
    pub reason: String,
    /// What that rests on.
    pub premises: Lines,
}

impl Lines {
    /// The explanation of a cell: a line for each statement. Of many, the conclusion and the false come first.
    ///
    /// The cell where the property fails gets a line for that, and then the statements are explained on the anchor.
    pub fn about(shown: &Shown, cell: Interval) -> Self {
        let Some(parsed) = shown.parsed() else { return Self::default() };
        let anchor = shown.model().anchor;
        let failure = shown.failure.filter(|failure| failure.interval == cell && cell != anchor);
        let title = Some("where it fails".into());
        let mut listed =
            Vec::from_iter(failure.map(|failure| Line { id: failure.id, cell, title, path: "f".into(), depth: 0 }));
        let cell = if failure.is_some() { anchor } else { cell };
        if let [only] = &parsed.statements[..] {
            listed.push(Line { id: only.id, cell, title: only.label.clone(), path: "r".into(), depth: 0 });
            return Self { listed, more: 0 };
        }
        let values = shown.compass.evaluation.values(cell);
        // What the text takes for granted needs a line only where a drawing breaks it.
        let is_granted = |statement: &Statement| {
            matches!(statement.role, Role::Semantics | Role::Declaration) && values[statement.id.index()]
        };
        let mut statements: Vec<_> =
            parsed.statements.iter().enumerate().filter(|(_, statement)| !is_granted(statement)).collect();
        let more = statements.len().saturating_sub(MOST_LINES);
        if more > 0 {
            statements.sort_by_key(|(_, statement)| (statement.role != Role::Conclusion, values[statement.id.index()]));
        }
        listed.extend(statements.into_iter().take(MOST_LINES).map(|(index, statement)| {
            let sign = if statement.role == Role::Conclusion { "⊨ " } else { "" };
            let title = Some(format!("{sign}{}", statement.name()));
            Line { id: statement.id, cell, title, path: format!("rx{index}"), depth: 1 + usize::from(more > 0) }
        }));
        Self { listed, more }
    }
}

impl Line {
    /// What it says of a model that is labelled.
    pub fn say(&self, shown: &Shown) -> Option<Said> {
        let (parsed, evaluation) = (shown.parsed()?, &shown.compass.evaluation);
        let mut explanation = explain(evaluation, self.id, self.cell);
        if let Some(Firings { rule, places }) =
            explanation.value.then(|| firings(evaluation, self.id, self.cell)).flatten()
        {
            explanation.reason = match places.is_empty() {
                true => "since it never fires: its premise is false on every interval in its range".into(),
                false => "since its conclusion is true wherever its premise is, as here".into(),
            };
            explanation.premises = places.into_iter().map(|place| (rule, place)).collect();
        }
        // Under strict semantics the body of a modality is a guard against points, and then what the user wrote.
        if parsed.strict && matches!(parsed.formula.node(self.id), Node::Diamond(..) | Node::Box(..)) {
            explanation.premises.retain(|(_, cell)| cell.length() > 0);
            for (body, _) in &mut explanation.premises {
                *body = parsed.formula.node(*body).children().get(1).copied().unwrap_or(*body);
            }
        }
        let premises = if self.depth < DEEPEST { &explanation.premises[..] } else { &[] };
        let line = |(index, &(id, cell))| Self {
            id,
            cell,
            title: None,
            path: format!("{}x{index}", self.path),
            depth: self.depth + 1,
        };
        let name = parsed.say(self.id, Notation::Unicode, LONGEST_NAME);
        let unfolded = parsed.unfold(self.id, Notation::Unicode, LONGEST_NAME).text;
        Some(Said {
            words: self.words(shown, parsed, explanation.value),
            meaning: (unfolded != name).then_some(unfolded),
            name,
            value: explanation.value,
            premises: Lines {
                listed: premises.iter().take(MOST_LINES).enumerate().map(line).collect(),
                more: premises.len().saturating_sub(MOST_LINES),
            },
            reason: explanation.reason,
        })
    }

    fn words(&self, shown: &Shown, parsed: &Parsed, value: bool) -> Option<String> {
        let is_modal = |&id: &FormulaId| matches!(parsed.formula.node(id), Node::Diamond(..) | Node::Box(..));
        parsed.formula.subformulas(self.id).iter().any(is_modal).then_some(())?;
        // A drawing may break the rule that makes a letter an event.
        let values = shown.compass.evaluation.values(shown.model().anchor);
        let mut vocabulary = Vocabulary::assuming(parsed, |rule| values.get(rule.index()) == Some(&true));
        vocabulary.domain = Some(shown.model().frame.domain());
        let told = vocabulary.between(
            self.id,
            value,
            [self.cell.x, self.cell.y].map(|offset| Spot { name: String::new(), offset }),
        );
        let words = Phrase::plain(&capitalised(told.words)) + ".";
        (told.is_idiomatic && words.len() <= LONGEST_ENGLISH).then_some(words)
    }

    /// Whether its premises are shown, given the paths that the user has `flipped`.
    pub fn is_open(&self, flipped: &str) -> bool {
        flipped.split(' ').any(|path| path == self.path) != (self.depth < OPEN_DEPTH)
    }

    /// The flipped paths after a click on this line.
    pub fn flip(&self, flipped: &str) -> String {
        let mut paths: Vec<&str> = flipped.split_whitespace().filter(|&path| path != self.path).collect();
        paths.extend((self.is_open(flipped) == (self.depth < OPEN_DEPTH)).then_some(self.path.as_str()));
        paths.join(" ")
    }
}

/// The atom of a cell, without the guards that strict semantics has put under each modality.
pub fn atom(shown: &Shown, cell: Interval) -> Vec<(FormulaId, bool)> {
    let evaluation = &shown.compass.evaluation;
    let guard = |&id: &FormulaId| match evaluation.formula().node(id) {
        &(Node::Diamond(_, body) | Node::Box(_, body)) if shown.is_strict() => Some(body),
        _ => None,
    };
    let guards: FxHashSet<_> = evaluation.subformulas().iter().filter_map(guard).collect();
    shown.compass.atom(cell).into_iter().filter(|(id, _)| !guards.contains(id)).collect()
}
