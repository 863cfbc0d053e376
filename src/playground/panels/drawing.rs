//! The user's own model: its history, and the fields of its loops.

use crate::model::{Edit, Frame, Loop, Model, Point};
use crate::picture::draw::{Ink, Region};
use crate::playground::navigation::Drawing;

/// The drawings before and after the current one.
#[derive(Clone, Debug, Default)]
pub struct History {
    undone: Vec<Drawing>,
    redone: Vec<Drawing>,
}

impl History {
    /// Notes that `current` is about to be replaced.
    pub fn record(&mut self, current: Drawing) {
        self.undone.push(current);
        self.redone.clear();
    }

    /// The drawing before `current`.
    pub fn undo(&mut self, current: Drawing) -> Option<Drawing> {
        self.undone.pop().inspect(|_| self.redone.push(current))
    }

    /// The drawing after `current`.
    pub fn redo(&mut self, current: Drawing) -> Option<Drawing> {
        self.redone.pop().inspect(|_| self.undone.push(current))
    }

    /// Whether there is an earlier drawing.
    pub fn can_undo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Whether there is a later drawing.
    pub fn can_redo(&self) -> bool {
        !self.redone.is_empty()
    }
}

/// One number of one loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LoopField {
    /// Its label.
    pub name: &'static str,
    is_future: bool,
    is_period: bool,
}

impl LoopField {
    /// In the order in which they are shown.
    pub const ALL: [Self; 4] = [
        Self { name: "Future period", is_future: true, is_period: true },
        Self { name: "Future cut", is_future: true, is_period: false },
        Self { name: "Past period", is_future: false, is_period: true },
        Self { name: "Past cut", is_future: false, is_period: false },
    ];

    fn of(self, frame: &Frame) -> Option<Loop> {
        if self.is_future { frame.future } else { frame.past }
    }

    /// Its value, if the frame has that loop.
    pub fn value(self, frame: &Frame) -> Option<Point> {
        self.of(frame).map(|repeat| if self.is_period { repeat.period } else { repeat.cut })
    }

    /// The edit that typing `text` into it asks for, or a message.
    pub fn edit(self, frame: &Frame, text: &str) -> Result<Edit, String> {
        let number = text.trim().parse::<Point>().ok().filter(|number| number.unsigned_abs() < 1 << 53);
        let (number, old) = number.zip(self.of(frame)).ok_or(format!("{} must be a whole number.", self.name))?;
        let new = if self.is_period { Loop { period: number, ..old } } else { Loop { cut: number, ..old } };
        Ok(if self.is_future { Edit::Future(new) } else { Edit::Past(new) })
    }
}

/// The model after an edit, unless that is refused, and what to tell the user.
pub fn apply(model: &Model, edit: &Edit) -> (Option<Model>, String) {
    match (model.edited(edit), edit) {
        (Ok(model), &(Edit::Future(asked) | Edit::Past(asked)))
            if ![model.frame.future, model.frame.past].contains(&Some(asked)) =>
        {
            (Some(model), "The cut was moved to the nearest point that fits.".into())
        }
        (Ok(model), _) => (Some(model), String::new()),
        (Err(cause), _) => (None, format!("That cannot be done: {cause}.")),
    }
}

/// The tint on the stored part of an infinite model.
pub fn stored_part(frame: &Frame) -> Option<Region> {
    frame.future.map(|_| Region { opacity: 0.1, ..Region::new(frame.stored(), frame.stored(), Ink::Accent) })
}
