//! Completes a drawing: finds a model that agrees with some pins, or the pins and rules that clash.
//!
//! A pin becomes a formula that walks from the anchor to its cell by exact lengths.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::effort::Effort;
use super::rulebook::{Refutation, Rule, Rulebook, listed, unwritten};
use crate::decide::{Answer, Options, Progress, Reason, decide_with_progress, holds};
use crate::model::{Domain, Frame, Interval, Loop, Model, Point};
use crate::question::Question;
use crate::syntax::Modality::{Left, Right};
use crate::syntax::{Builder, Comparison, FormulaId, Length, MAX_CONSTANT, Modality, Node, Role, Statement};

/// The most pins of one drawing.
pub const MAX_PINS: usize = 1_000;
/// A periodic model is unrolled to store the pinned cells, unless it would then have more points.
const MOST_POINTS_UNROLLED: Point = 1_000;

/// The demand that a letter holds, or fails, on one interval.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pin {
    /// The letter.
    pub letter: String,
    /// The interval, in the coordinates of the anchor that goes with the pins.
    pub interval: Interval,
    /// Whether the letter holds there.
    pub value: bool,
}

/// "`p` true on \[0,2\]".
impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "`{}` {} on {}", self.letter, self.value, self.interval)
    }
}

/// Why the pins or the anchor make no sense.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PinError(String);

impl fmt::Display for PinError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PinError {}

/// What came of [`complete`].
#[derive(Clone, Debug)]
pub enum Completion {
    /// The evaluator confirmed this model. It has the anchor that was asked for, and agrees with every pin.
    Model(Model),
    /// There is no such model.
    Clash(Box<Conflict>),
    /// A limit ran out.
    Unknown(Reason),
}

/// Pins and rules that have no model together.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// The pins, by their positions in the list.
    pub pins: Vec<usize>,
    /// The statements. What is to fail in a countermodel takes part by its negation.
    pub rules: Vec<Rule>,
    /// Whether the anchor's length or place takes part.
    pub has_anchor: bool,
    /// Whether each was shown to be needed.
    pub is_minimal: bool,
    /// The conflict in a sentence, with formulas between backticks.
    pub message: String,
    /// Its proof.
    pub refutation: Refutation,
}

/// Finds a model of the question that has this anchor and agrees with the pins. Nothing else is fixed, and
/// [`Options::min_points`] is only a wish.
///
/// ```
/// use mpnl::{Completion, Domain, Interval, Language, Options, Pin, Question, complete};
///
/// let question = Question::read("[G](call -> <r 3>talk)", Language::Mpnl, false).expect("it has no errors");
/// let (anchor, options) = (Interval { x: 0, y: 0 }, Options::default());
/// let mut pins = vec![Pin { letter: "call".into(), interval: Interval { x: 1, y: 2 }, value: true }];
/// let Completion::Model(model) = complete(&question, Domain::Nat, anchor, &pins, &options)? else { panic!() };
/// assert!(model.letter_holds("talk", Interval { x: 2, y: 5 }));
///
/// pins.push(Pin { letter: "talk".into(), interval: Interval { x: 2, y: 5 }, value: false });
/// let Completion::Clash(conflict) = complete(&question, Domain::Nat, anchor, &pins, &options)? else { panic!() };
/// assert_eq!((conflict.pins, conflict.rules[0].line), (vec![0, 1], 1));
/// # Ok::<(), mpnl::PinError>(())
/// ```
pub fn complete(
    question: &Question,
    domain: Domain,
    anchor: Interval,
    pins: &[Pin],
    options: &Options,
) -> Result<Completion, PinError> {
    complete_with_progress(question, domain, anchor, pins, options, &mut |_| {})
}

/// Like [`complete`], and reports a few times a second how far the search has come.
pub fn complete_with_progress(
    question: &Question,
    domain: Domain,
    anchor: Interval,
    pins: &[Pin],
    options: &Options,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<Completion, PinError> {
    check(question, domain, anchor, pins).map_err(PinError)?;
    let effort = Effort::new(domain, Options { min_points: 1, ..options.clone() });
    let book = pinned(question, domain, anchor, pins);
    let formula = book.rules.together(book.all());
    let wish = Effort::new(domain, options.clone());
    let answer = match (options.min_points > 1).then(|| wish.attempt(&formula, 1)) {
        Some(Answer::Sat(model)) => Answer::Sat(model),
        _ => decide_with_progress(&formula, domain, &effort.options(), on_progress),
    };
    Ok(match answer {
        Answer::Sat(model) => {
            let placed = placed(effort.pruned(&formula, model), anchor, pins).ok_or(Reason::ModelTooLarge);
            let confirmed = placed.and_then(|model| confirmed(model, question, (anchor, pins), &effort));
            confirmed.map_or_else(Completion::Unknown, Completion::Model)
        }
        Answer::Unsat(_) => Completion::Clash(Box::new(book.conflict(pins, &effort))),
        Answer::Unknown(reason) => Completion::Unknown(reason),
    })
}

/// The last word is the evaluator's, on the user's own formula and the model exactly as it is returned.
fn confirmed(
    model: Model,
    question: &Question,
    (anchor, pins): (Interval, &[Pin]),
    effort: &Effort,
) -> Result<Model, Reason> {
    let is_kept = |pin: &Pin| model.letter_holds(question.letter_in_formula(&pin.letter), pin.interval) == pin.value;
    let is_right =
        holds(question.formula(), &model, &effort.options())? && model.anchor == anchor && pins.iter().all(is_kept);
    assert!(is_right, "a model of the question and its pins is a completion");
    Ok(model)
}

fn check(question: &Question, domain: Domain, anchor: Interval, pins: &[Pin]) -> Result<(), String> {
    let fault = |cell: Interval| {
        let is_far = [cell.x, cell.y].iter().any(|point| point.unsigned_abs() > MAX_CONSTANT / 2);
        Some(match () {
            () if cell.x > cell.y => "ends before it starts".into(),
            () if is_far => format!("is further than {} from 0", MAX_CONSTANT / 2),
            () if cell.x < 0 && domain != Domain::Int => "starts before 0, which only the integers allow".into(),
            () if cell.x == cell.y && question.parsed().strict => "is a point, and strict semantics has none".into(),
            () if cell.x < cell.y && question.translation().is_some() => "is no point, as a step of LTL is".into(),
            () => return None,
        })
    };
    if pins.len() > MAX_PINS {
        return Err(format!("there are {} pins, and the limit is {MAX_PINS}", pins.len()));
    }
    fault(anchor).map_or(Ok(()), |fault| Err(format!("the anchor {anchor} {fault}")))?;
    for Pin { letter, interval, .. } in pins {
        if !question.formula().letters().iter().any(|known| known == question.letter_in_formula(letter)) {
            return Err(format!("the pin on {interval} has the letter `{letter}`, which the text does not have"));
        }
        fault(*interval)
            .map_or(Ok(()), |fault| Err(format!("the interval {interval} of a pin of `{letter}` {fault}")))?;
    }
    Ok(())
}

/// A question's statements, and those that a drawing adds.
struct Pinned<'a> {
    rules: Rulebook<'a>,
    anchor: Vec<Statement>,
    pins: Vec<Statement>,
}

/// `body` under diamonds of exact lengths, the outermost first.
fn walk(builder: &mut Builder, steps: &[(Modality, Point)], body: FormulaId) -> FormulaId {
    steps.iter().rev().fold(body, |body, &(side, length)| {
        let length = builder.add(Node::Len(Comparison::Equal, length as Length));
        let both = builder.all(vec![length, body]);
        builder.add(Node::Diamond(side, both))
    })
}

/// The steps from one interval to another.
fn route(from: Interval, to: Interval) -> Vec<(Modality, Point)> {
    match () {
        () if to == from => vec![],
        () if to.x == from.y => vec![(Right, to.length())],
        () if to.y == from.x => vec![(Left, to.length())],
        () if to.x > from.y => vec![(Right, to.x - from.y), (Right, to.length())],
        () if to.y < from.x => vec![(Left, from.x - to.y), (Left, to.length())],
        () if to.x >= from.x => vec![(Left, 0), (Right, to.x - from.x), (Right, to.length())],
        () => vec![(Left, from.x - to.x), (Left, 0), (Right, to.length())],
    }
}

fn pinned<'a>(question: &'a Question, domain: Domain, anchor: Interval, pins: &[Pin]) -> Pinned<'a> {
    let mut rules = Rulebook::new(question);
    let mut builder = rules.formula.extend();
    if question.formula().root() != question.parsed().formula.root() {
        rules.conclude_all();
    }
    let length = builder.add(Node::Len(Comparison::Equal, anchor.length() as Length));
    let mut place = vec![unwritten(length, format!("the anchor's length of {}", anchor.length()))];
    if domain != Domain::Int {
        let point = builder.add(Node::Pi);
        let first = builder.add(Node::Box(Left, point));
        let start = if anchor.x == 0 { first } else { walk(&mut builder, &[(Left, anchor.x)], first) };
        place.push(unwritten(start, format!("the anchor's start at {}", anchor.x)));
    }
    let statement = |pin: &Pin| {
        let letter = builder.letter(question.letter_in_formula(&pin.letter));
        let literal = if pin.value { letter } else { builder.add(Node::Not(letter)) };
        unwritten(
            walk(&mut builder, &route(anchor, pin.interval), literal),
            format!("the pin of {} on {}", pin.letter, pin.interval),
        )
    };
    let pins = pins.iter().map(statement).collect();
    rules.formula = builder.finish(question.formula().root());
    Pinned { rules, anchor: place, pins }
}

impl Pinned<'_> {
    /// The conclusion comes last, as in a text.
    fn all(&self) -> impl Iterator<Item = &Statement> {
        let written = |role| self.rules.written.iter().map(|entry| &entry.0).filter(move |known| known.role == role);
        written(Role::Rule).chain(&self.anchor).chain(&self.pins).chain(written(Role::Conclusion))
    }

    fn conflict(&self, pins: &[Pin], effort: &Effort) -> Conflict {
        let suspects: Vec<_> = self.all().collect();
        let (places, is_minimal) = self.rules.blame(&suspects, None, effort);
        let blamed: Vec<_> = places.into_iter().map(|place| suspects[place]).collect();
        let is_blamed = |statement: &Statement| blamed.iter().any(|&one| std::ptr::eq(one, statement));
        let written: Vec<_> = self.rules.written.iter().filter(|entry| is_blamed(&entry.0)).collect();
        let anchor: Vec<_> = self.anchor.iter().filter(|known| is_blamed(known)).map(Statement::name).collect();
        let places: Vec<_> = (0..pins.len()).filter(|&pin| is_blamed(&self.pins[pin])).collect();
        let name = |(statement, rule): &&(Statement, Rule)| match statement.role {
            Role::Conclusion => format!("the failure of {}", rule.name),
            _ => rule.name.clone(),
        };
        let pinned = places.iter().map(|&pin| format!("the pin {}", pins[pin]));
        let names: Vec<_> = pinned.chain(anchor.iter().cloned()).chain(written.iter().map(name)).collect();
        let message = match (names.len() - written.len(), names.len()) {
            (0, _) => format!("No pin is to blame: there is no model of {}.", listed(&names)),
            (_, 1) => format!("There is no model with {}.", names[0]),
            _ => format!("These clash: {}.", listed(&names)),
        };
        let (rules, refutation) = (
            written.iter().map(|entry| entry.1.clone()).collect(),
            self.rules.refutation(blamed.iter().copied(), effort),
        );
        Conflict { pins: places, rules, has_anchor: !anchor.is_empty(), is_minimal, message, refutation }
    }
}

/// The model in the coordinates of the drawing, with whole turns of its loops added until it stores the pinned cells.
fn placed(model: Model, anchor: Interval, pins: &[Pin]) -> Option<Model> {
    let model = if model.frame.past.is_some() { model.shifted(anchor.x - model.anchor.x).ok()? } else { model };
    let turns = |missing: Point, repeat: Option<Loop>| {
        repeat.map_or(0, |Loop { period, .. }| (missing.max(0) + period - 1) / period * period)
    };
    let frame = pins.iter().fold(model.frame, |frame, pin| Frame {
        from: frame.from - turns(frame.from - pin.interval.x, frame.past),
        to: frame.to + turns(pin.interval.y - frame.to, frame.future),
        ..frame
    });
    Some(if frame != model.frame && frame.stored_points() <= MOST_POINTS_UNROLLED {
        model.within(frame)
    } else {
        model
    })
}
