//! The model in the picture, labelled with the formula, and the choice of that model.

use std::time::Duration;

use super::reading::{Goal, Reading};
use super::shared::Shared;
use super::verdict::{Finding, Outcome};
use crate::compass::Compass;
use crate::limits::Meter;
use crate::model::{Domain, Evaluation, Interval, Model, Point};

use crate::picture::draw::Overlay;
use crate::question::Failure;
use crate::syntax::{Builder, Formula, FormulaId, Node, Notation, Parsed, Role};

const LABELLING_BYTES: usize = 128 << 20;
/// Longer formulas are cut short in sentences.
pub const LONGEST_NAME: usize = 90;

/// How long labelling may hold up the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Patience {
    /// Too short to notice.
    Usual,
    /// The user has asked for the labels.
    Long,
}

impl Patience {
    fn time(self) -> Duration {
        Duration::from_millis(if self == Self::Usual { 100 } else { 10_000 })
    }
}

/// What is so on the anchor of a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    /// Whether the formula holds.
    Formula(bool),
    /// The rules before `|=` hold, and this is whether the property does.
    Property(bool),
    /// A rule before `|=` fails.
    RuleFails,
}

impl Truth {
    /// As a clause, with an `adverb` such as "still " before its first verb.
    pub fn clause(self, adverb: &str) -> String {
        let verb = |holds| if holds { "holds" } else { "fails" };
        match self {
            Self::Formula(holds) => format!("the formula {adverb}{}", verb(holds)),
            Self::Property(holds) => format!("the rules {adverb}hold and the property {}", verb(holds)),
            Self::RuleFails => format!("a rule {adverb}fails"),
        }
    }

    /// Whether all that was written holds.
    pub fn holds(self) -> bool {
        matches!(self, Self::Formula(true) | Self::Property(true))
    }
}

/// A model, ready to be drawn and explained.
#[derive(Clone, Debug, PartialEq)]
pub struct Shown {
    /// The model with the truth of each subformula, or with its letters alone.
    pub compass: Shared<Compass>,
    /// The text that it belongs to.
    pub reading: Shared<Reading>,
    /// After `|=`, the place where the property fails.
    pub failure: Option<Failure>,
    is_labelled: bool,
    patience: Patience,
}

impl Shown {
    /// Labels the model with the formula. If that takes too long, the model is shown with its letters alone.
    pub fn new(reading: &Shared<Reading>, model: &Model, patience: Patience) -> Option<Self> {
        let label = |formula: &Formula, time| {
            let evaluation = Evaluation::new(formula, model, &Meter::new(time, LABELLING_BYTES)).ok()?;
            Some(Compass::new(evaluation.into_owned()))
        };
        let labelled = reading.sought().and_then(|formula| label(formula, Some(patience.time())));
        let is_labelled = labelled.is_some();
        let entailment = reading.question().filter(|question| question.has_turnstile());
        let failure =
            entailment.zip(labelled.as_ref()).and_then(|(asked, compass)| asked.failure_in(&compass.evaluation));
        let names = reading.clone();
        let say = move |formula: &Formula, id, most_chars| {
            names.parsed().map(|parsed| parsed.say_in(formula, id, Notation::Unicode, most_chars)).unwrap_or_default()
        };
        let compass = labelled.map(|compass| compass.worded(say)).or_else(|| {
            let mut builder = Builder::default();
            let truth = builder.add(Node::True);
            label(&builder.finish(truth), None)
        })?;
        Some(Self { compass: Shared::new(compass), reading: reading.clone(), failure, is_labelled, patience })
    }

    /// A model that a panel has built from this one. Its marks keep their names.
    pub fn with_model(&self, model: &Model) -> Option<Self> {
        let built = Self::new(&self.reading, model, self.patience)?;
        if self.is_labelled && built.is_labelled {
            built.compass.share_names(&self.compass);
        }
        Some(built)
    }

    /// The model itself.
    pub fn model(&self) -> &Model {
        self.compass.evaluation.model()
    }

    /// The formula whose subformulas label the cells, unless the model has its letters alone.
    pub fn parsed(&self) -> Option<&Parsed> {
        self.reading.parsed().filter(|_| self.is_labelled)
    }

    /// What is so on the anchor, if that is known.
    pub fn truth(&self) -> Option<Truth> {
        let (parsed, values) = (self.parsed()?, self.compass.evaluation.values(self.model().anchor));
        let Some(conclusion) = parsed.conclusion() else {
            return Some(Truth::Formula(values[parsed.formula.root().index()]));
        };
        let mut rules = parsed.statements.iter().filter(|statement| statement.role != Role::Conclusion);
        Some(match (rules.all(|rule| values[rule.id.index()]), self.reading.goal()) {
            (false, _) => Truth::RuleFails,
            (true, Goal::Follows) => Truth::Property(values[conclusion.id.index()]),
            // The validity of LTL is translated into a text with `|=`.
            (true, _) => Truth::Formula(values[conclusion.id.index()]),
        })
    }

    /// Where the property fails, as the part of it and the words that follow that part.
    pub fn failure_in_words(&self) -> Option<(String, String)> {
        let Failure { id, interval, value } = self.failure?;
        Some((self.parsed()?.say(id, Notation::Unicode, LONGEST_NAME), format!(" is {value} on {interval}.")))
    }

    /// Whether this subformula labels the cells.
    pub fn labels(&self, id: FormulaId) -> bool {
        self.is_labelled && self.compass.evaluation.subformulas().contains(&id)
    }

    /// Whether the text asks for strict semantics, in which a point is no interval.
    pub fn is_strict(&self) -> bool {
        self.reading.parsed().is_some_and(|parsed| parsed.strict)
    }

    /// Whether the model has this cell.
    pub fn contains(&self, cell: Interval) -> bool {
        self.compass.frame().contains(cell) && !(self.is_strict() && cell.length() == 0)
    }

    /// The selected cell, which is the place where the property fails until the user has `chosen` another.
    pub fn selection(&self, chosen: Option<Interval>) -> Option<Interval> {
        chosen.filter(|&cell| self.contains(cell)).or(self.failure.map(|failure| failure.interval))
    }

    /// A panel's overlay, with what the stepper and the text add to it.
    pub fn overlay(&self, of_panel: Overlay, last_row: Option<Point>) -> Overlay {
        let declared = self.reading.parsed().map(|parsed| parsed.declared.clone()).unwrap_or_default();
        Overlay { last_row, hide_diagonal: self.is_strict(), declared, ..of_panel }
    }

    /// Whether the model has this row.
    pub fn has_row(&self, y: Point) -> bool {
        self.compass.frame().contains(Interval { x: y, y })
    }

    /// The letters of a cell as a list, if the model has that cell.
    pub fn letters_on(&self, cell: Interval) -> Option<String> {
        let model = self.model();
        let letters = model.letters.keys().filter(|name| model.letter_holds(name, cell));
        self.contains(cell).then(|| letters.map(String::as_str).collect::<Vec<_>>().join(", "))
    }

    /// The sentence above the grid.
    pub fn caption(&self) -> String {
        let anchor = self.model().anchor;
        match self.truth() {
            Some(truth) => {
                format!("Each crossing is an interval [x,y]; {} on the ringed one, {anchor}.", truth.clause(""))
            }
            None => format!("Each crossing is an interval [x,y], and the ringed one, {anchor}, is the anchor."),
        }
    }

    /// Whether it answers the question over `domain`, as a model that the solver found would.
    fn is_answer(&self, domain: Domain) -> bool {
        let frame = self.compass.frame();
        self.is_labelled
            && self.compass.evaluation.holds()
            && frame.domain() == domain
            && (domain != Domain::Finite || frame.stored_points() >= self.reading.input.min_points.into())
    }
}

/// The models that the picture could show.
#[derive(Clone, Copy, Debug)]
pub struct Sources<'a> {
    /// The user's drawing, or the model that shows an exercise's answer to be wrong. It is shown whatever holds in it.
    pub given: Option<&'a Model>,
    /// The model that a link points into. It is shown only if the evaluator confirms it.
    pub linked: Option<&'a Model>,
    /// The solver's work on the chosen domain.
    pub outcome: &'a Outcome,
    /// The chosen domain.
    pub domain: Domain,
}

impl Sources<'_> {
    /// The picture that follows `previous`. While the text is broken or being solved, the last picture stays.
    pub fn choose(self, reading: &Shared<Reading>, previous: Option<&Shown>, patience: Patience) -> Option<Shown> {
        if !reading.can_be_asked() {
            return previous.filter(|_| !reading.is_blank()).cloned();
        }
        let show = |model: &Model| {
            let is_same = |old: &&Shown| old.reading == *reading && old.patience == patience && old.model() == model;
            previous.filter(is_same).cloned().or_else(|| Shown::new(reading, model, patience))
        };
        if let Some(given) = self.given {
            return show(given);
        }
        let linked = self.linked.and_then(show).filter(|linked| linked.is_answer(self.domain));
        linked.or_else(|| match self.outcome {
            Outcome::Found { of, finding: Finding::Model { model, .. }, .. } if of == reading => show(model.as_ref()?),
            Outcome::Found { finding: Finding::Model { .. }, .. } | Outcome::Solving(None) => previous.cloned(),
            _ => None,
        })
    }
}
