//! The pins of a drawing, and what the solver makes of them.

use serde::{Deserialize, Serialize};

use crate::decide::{Options, Progress};
use crate::explore::{Completion, MAX_PINS, Pin, complete_with_progress};
use crate::model::{Domain, Interval, Model, Point};
use crate::playground::compact::compact;
use crate::playground::link::pair_text;
use crate::playground::proof::Proved;
use crate::playground::reading::{Input, Reading};
use crate::playground::shared::Shared;
use crate::question::Language;
use crate::syntax::Span;

/// A completion keeps the size of a drawing of up to this many points, if it can, so that the grid stays as it is.
const MOST_POINTS_KEPT: Point = 40;

/// The pins of a drawing, in the order in which they were set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pins(pub Vec<Pin>);

impl Pins {
    /// Reads the value of a link's key, or names the first pin that cannot be read.
    pub fn read(text: &str) -> Result<Self, String> {
        let pin = |text: &str| {
            let (literal, cell) = text.rsplit_once('@')?;
            let (letter, (x, y)) = (literal.strip_prefix('!').unwrap_or(literal), cell.split_once('.')?);
            let point = |text: &str| text.parse().ok().filter(|point: &Point| point.unsigned_abs() < 1 << 53);
            let interval = Some(Interval { x: point(x)?, y: point(y)? }).filter(|cell| cell.x <= cell.y)?;
            (!letter.is_empty()).then(|| Pin { letter: letter.into(), interval, value: letter.len() == literal.len() })
        };
        let pins = text.split(',').filter(|part| !part.is_empty()).zip(1..).map(|(part, number)| match pin(part) {
            _ if number > MAX_PINS => Err(format!("it has more than {MAX_PINS} pins")),
            pin => pin.ok_or_else(|| format!("its pin number {number} is not written like p@0.2 or !p@0.2")),
        });
        pins.collect::<Result<_, _>>().map(Self)
    }

    /// The value of a link's key.
    pub fn text(&self) -> String {
        let pin = |Pin { letter, interval, value }: &Pin| {
            format!("{}{letter}@{}", if *value { "" } else { "!" }, pair_text(interval.x, interval.y))
        };
        self.0.iter().map(pin).collect::<Vec<_>>().join(",")
    }

    fn place(&self, letter: &str, cell: Interval) -> Option<usize> {
        self.0.iter().position(|pin| pin.letter == letter && pin.interval == cell)
    }

    /// Takes a letter on a cell from unpinned to true, to false, and back, and gives the value that it is pinned to.
    pub fn cycle(&mut self, letter: &str, cell: Interval) -> Result<Option<bool>, String> {
        match self.place(letter, cell) {
            None if self.0.len() >= MAX_PINS => return Err(format!("A drawing can have {MAX_PINS} pins.")),
            None => self.0.push(Pin { letter: letter.into(), interval: cell, value: true }),
            Some(place) if self.0[place].value => self.0[place].value = false,
            Some(place) => drop(self.0.remove(place)),
        }
        Ok(self.place(letter, cell).map(|place| self.0[place].value))
    }

    /// Pins each letter true wherever the model stores it, except where it has a pin.
    pub fn add_letters_of(&mut self, model: &Model) -> Result<(), String> {
        let too_many = || format!("That would be more than the {MAX_PINS} pins that a drawing can have.");
        let model = model.as_runs().ok_or_else(too_many)?;
        for (letter, run) in model.letters.iter().flat_map(|(name, runs)| runs.iter().map(move |run| (name, run))) {
            for cell in (run.first..=run.last).map(|y| Interval { x: run.x, y }) {
                if self.place(letter, cell).is_none() {
                    self.cycle(letter, cell).map_err(|_| too_many())?;
                }
            }
        }
        Ok(())
    }

    /// Follows the removal of a point: its pins go, and the later ones move down.
    pub fn remove_point(&mut self, gone: Point) {
        self.0.retain(|pin| pin.interval.x != gone && pin.interval.y != gone);
        for Interval { x, y } in self.0.iter_mut().map(|pin| &mut pin.interval) {
            (*x, *y) = (*x - Point::from(*x > gone), *y - Point::from(*y > gone));
        }
    }

    /// The pins as an overlay has them, given the letters of the picture.
    pub fn signs(&self, letters: &[&str]) -> Vec<(Interval, usize, bool)> {
        let sign = |pin: &Pin| Some((pin.interval, letters.iter().position(|&name| name == pin.letter)?, pin.value));
        self.0.iter().filter_map(sign).collect()
    }
}

/// What a completion must keep of a drawing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sketch {
    input: Input,
    domain: Domain,
    anchor: Interval,
    points: Point,
    pins: Pins,
}

/// What a worker made of a [`Sketch`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Completed {
    /// The text of the model.
    Model(String),
    /// There is none.
    Clash {
        /// What clashes. Formulas stand between backticks.
        message: String,
        /// The positions of the pins that take part.
        pins: Vec<usize>,
        /// The bytes of the rules that do.
        spans: Vec<Span>,
        /// The proof, or a sentence on why there is none.
        proof: Result<Shared<Proved>, String>,
    },
    /// A limit ran out, as this phrase says.
    Unknown(String),
    /// The pins or the text make no sense, as this phrase says.
    Refused(String),
}

impl Sketch {
    /// A formula of LTL is read on a point, so there the anchor counts by its start.
    pub fn new(input: Input, drawing: &Model, pins: Pins) -> Self {
        let Interval { x, y } = drawing.anchor;
        let anchor = Interval { x, y: if input.language == Language::Mpnl { y } else { x } };
        Self { input, domain: drawing.frame.domain(), anchor, points: drawing.frame.stored_points(), pins }
    }

    /// Fills in all that is not pinned.
    pub fn complete(self, limits: &Options, on_progress: &mut dyn FnMut(Progress)) -> Completed {
        let min_points = if self.points <= MOST_POINTS_KEPT { self.points as u32 } else { 1 };
        let (options, reading) = (Options { min_points, ..limits.clone() }, Reading::new(self.input));
        let Some(question) = reading.question() else {
            return Completed::Refused("it needs a formula without errors".into());
        };
        match complete_with_progress(question, self.domain, self.anchor, &self.pins.0, &options, on_progress) {
            Ok(Completion::Model(model)) => Completed::Model(compact(&model)),
            Ok(Completion::Clash(conflict)) => Completed::Clash {
                message: conflict.message,
                pins: conflict.pins,
                spans: conflict.rules.into_iter().map(|rule| rule.span).collect(),
                proof: Proved::of(conflict.refutation).map(Shared::new),
            },
            Ok(Completion::Unknown(reason)) => Completed::Unknown(reason.to_string()),
            Err(error) => Completed::Refused(error.to_string()),
        }
    }
}
