//! What the user asks, and what the parser makes of it.

use serde::{Deserialize, Serialize};

use super::editing::Problem;
use super::link::{Key, View};
use crate::model::{Domain, MAX_POINTS};
use crate::question::{Language, Question};
use crate::syntax::{Formula, Length, MAX_CONSTANT, Notation, Parsed};

/// A longer text is read only by workers, since parsing it would hold up the page.
pub const LONGEST_READ_ON_PAGE: usize = 64 << 10;

const LONGEST_READ_TWICE: usize = 64 << 10;

/// The part of a view that the verdicts depend on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Input {
    /// The text in the editor.
    pub text: String,
    /// The language that it is written in.
    pub language: Language,
    /// The switch is on "Is it valid?".
    pub valid: bool,
    /// The least size of a model. It changes the question over finite orders, and the verdict says so.
    pub min_points: u32,
    /// The value that stands for the text's `?`, once one has been found.
    pub sought: Option<Length>,
}

impl Input {
    /// What a view asks.
    pub fn of(view: &View) -> Self {
        Self {
            text: view.get(Key::Formula).into(),
            language: view.language(),
            valid: view.get(Key::Question) == "valid",
            min_points: view.number(Key::Points).unwrap_or(1).clamp(1, MAX_POINTS) as u32,
            sought: view.get(Key::Sought).parse().ok().filter(|&value| value <= MAX_CONSTANT),
        }
    }
}

/// What kind of answer is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Goal {
    /// A model.
    Satisfiable,
    /// That there is no countermodel.
    Valid,
    /// That the property after `|=` follows from the rules.
    Follows,
}

#[derive(Debug)]
enum Content {
    Blank,
    Broken,
    Unread,
    /// Its `?` has no value yet.
    Open(Box<Question>),
    Question(Box<Question>),
}

/// An input with its formula or its errors.
#[derive(Debug)]
pub struct Reading {
    /// What was read.
    pub input: Input,
    /// The errors and warnings, in the order of the text.
    pub problems: Vec<Problem>,
    content: Content,
}

impl Reading {
    /// Reads a text of any length.
    pub fn new(input: Input) -> Self {
        let read = |value| Question::read_at(&input.text, input.language, input.valid, value);
        // The value may be left from another text, and be too large for this one.
        let (question, has_value) = match input.sought.map(read) {
            Some(Ok(question)) => (Ok(question), true),
            _ => (read(0), false),
        };
        let (content, problems) = match question {
            _ if input.text.trim().is_empty() => (Content::Blank, Vec::new()),
            Ok(question) => {
                let warnings = Problem::all(&input.text, &[], question.warnings());
                let content = if has_value || question.sought().is_none() { Content::Question } else { Content::Open };
                (content(Box::new(question)), warnings)
            }
            Err(errors) => (Content::Broken, Problem::all(&input.text, &errors, &[])),
        };
        Self { input, problems, content }
    }

    /// Leaves a text unread if it is longer than [`LONGEST_READ_ON_PAGE`].
    pub fn quickly(input: Input) -> Self {
        match input.text.len() {
            ..=LONGEST_READ_ON_PAGE => Self::new(input),
            _ => Self { input, problems: Vec::new(), content: Content::Unread },
        }
    }

    /// Whether there is nothing but white space.
    pub fn is_blank(&self) -> bool {
        matches!(self.content, Content::Blank)
    }

    /// Whether the text was too long for [`Reading::quickly`].
    pub fn is_unread(&self) -> bool {
        matches!(self.content, Content::Unread)
    }

    /// Whether there may be a verdict.
    pub fn can_be_asked(&self) -> bool {
        matches!(self.content, Content::Unread | Content::Question(_))
    }

    /// What the text asks, unless it is blank, broken or unread.
    pub fn question(&self) -> Option<&Question> {
        match &self.content {
            Content::Question(question) => Some(question),
            _ => None,
        }
    }

    /// What the text asks, if it has a `?`, with or without a value for it.
    pub fn question_of_bound(&self) -> Option<&Question> {
        match &self.content {
            Content::Question(question) | Content::Open(question) => question.sought().map(|_| &**question),
            _ => None,
        }
    }

    /// Whether the text may have a `?`. Of an unread one, only a worker can tell.
    pub fn may_seek_bound(&self) -> bool {
        self.question_of_bound().is_some() || self.is_unread() && self.input.text.contains('?')
    }

    /// The statements and names of the text.
    pub fn parsed(&self) -> Option<&Parsed> {
        self.question().map(Question::parsed)
    }

    /// The formula whose models are sought. The subformulas of [`Reading::parsed`] keep their ids in it.
    pub fn sought(&self) -> Option<&Formula> {
        self.question().map(Question::formula)
    }

    /// What kind of answer is wanted.
    pub fn goal(&self) -> Goal {
        match self.question().or(self.question_of_bound()) {
            Some(question) if question.has_turnstile() => Goal::Follows,
            _ if self.input.valid => Goal::Valid,
            _ => Goal::Satisfiable,
        }
    }

    /// The formula, if the text is MPNL without `|=`. Exercises are set and answered in such texts.
    pub fn plain_formula(&self) -> Option<&Formula> {
        let is_plain = self.input.language == Language::Mpnl && self.goal() != Goal::Follows && !self.may_seek_bound();
        self.parsed().filter(|_| is_plain).map(|parsed| &parsed.formula)
    }

    /// Whether the text has errors as MPNL, and none as LTL.
    pub fn is_ltl_in_disguise(&self) -> bool {
        let is_suspect = self.input.language == Language::Mpnl && self.input.text.len() <= LONGEST_READ_TWICE;
        is_suspect
            && matches!(self.content, Content::Broken)
            && Question::read_at(&self.input.text, Language::Ltl, false, 0).is_ok()
    }

    /// The view that asks the same of the translation of an LTL text.
    pub fn translated(&self, domain: Domain) -> Option<View> {
        Some(View::of(self.question()?.translation()?, domain))
    }

    /// The formula in LaTeX, or nothing.
    pub fn latex(&self) -> String {
        self.parsed().map(|parsed| parsed.to_text(Notation::Latex)).unwrap_or_default()
    }

    /// Why a panel that needs the formula has none.
    pub fn why_no_formula(&self) -> &'static str {
        match self.content {
            Content::Unread => "The text is too long for this.",
            Content::Open(_) => "This needs a value for the ?.",
            _ => "This needs a formula without errors.",
        }
    }
}
