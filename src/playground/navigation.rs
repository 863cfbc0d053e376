//! What the user's actions do to the view.

use super::link::{Key, View, domain_name, pair_text};
use crate::model::{Domain, Interval, Point};
use crate::question::Language;

/// How a change enters the browser's history. A run of changes of one kind makes one entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// Always an entry of its own.
    Jump,
    /// An edit of a text, which is also kept as a draft.
    Typing,
    /// A move through rows or stages.
    Stepping,
    /// A choice of a cell or a subformula.
    Selecting,
    /// An edit of a model, which is also kept as a draft.
    Drawing,
}

impl Change {
    /// Whether it makes a new entry after a change of the kind `last`.
    pub fn is_new_entry(self, last: Self) -> bool {
        self == Self::Jump || self != last
    }

    /// Whether it is the user's own work.
    pub fn is_work(self) -> bool {
        matches!(self, Self::Typing | Self::Drawing)
    }
}

/// A panel beside the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    /// The current row's configuration, or why there is no model.
    Rows,
    /// Why the formula is true or false on a cell.
    Why,
    /// The user's own model.
    Draw,
    /// Rules that clash, never fire, or follow from the others.
    Review,
    /// The contraction lemma.
    Contract,
    /// The generator of an infinite model.
    Generator,
    /// The reductions to ℤ.
    Reduce,
    /// Two-variable first-order logic.
    FirstOrder,
    /// Sets an exercise.
    Teach,
    /// Pictures and LaTeX.
    Export,
}

impl Panel {
    /// The tabs, under what a person does with them.
    pub const GROUPS: [(&'static str, &'static [Self]); 4] = [
        ("Understand", &[Self::Rows, Self::Why]),
        ("Change", &[Self::Draw, Self::Review]),
        ("Constructions", &[Self::Contract, Self::Generator, Self::Reduce, Self::FirstOrder]),
        ("Share", &[Self::Export, Self::Teach]),
    ];

    /// Its value for [`Key::Panel`].
    pub fn name(self) -> &'static str {
        self.name_and_title().0
    }

    /// The words on its tab.
    pub fn title(self) -> &'static str {
        self.name_and_title().1
    }

    fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::Rows => ("", "Rows"),
            Self::Why => ("cell", "Why?"),
            Self::Draw => ("draw", "Draw"),
            Self::Review => ("review", "Review"),
            Self::Contract => ("contract", "Contract"),
            Self::Generator => ("generator", "Generator"),
            Self::Reduce => ("reduce", "Reduce"),
            Self::FirstOrder => ("fo", "First-order"),
            Self::Teach => ("teach", "Set a task"),
            Self::Export => ("export", "Export"),
        }
    }
}

/// The user's own model, as a link holds it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Drawing {
    /// The text of the model.
    pub model: String,
    /// The text of its pins.
    pub pins: String,
}

impl Drawing {
    /// The one that a view has, which may be empty.
    pub fn of(view: &View) -> Self {
        Self { model: view.get(Key::Model).into(), pins: view.get(Key::Pins).into() }
    }
}

/// The keys that mean something only within one answer.
const WITHIN_ANSWER: &[Key] = &[
    Key::Folds,
    Key::Step,
    Key::Cell,
    Key::Lit,
    Key::Unfolded,
    Key::Rows,
    Key::Picked,
    Key::Condition,
    Key::Stage,
    Key::Found,
    Key::Nth,
];

impl View {
    /// The open panel.
    pub fn panel(&self) -> Panel {
        let mut panels = Panel::GROUPS.iter().flat_map(|(_, panels)| panels.iter().copied());
        panels.find(|panel| panel.name() == self.get(Key::Panel)).unwrap_or(Panel::Rows)
    }

    /// Opens a panel at its first stage. Only the first two go with a row of the stepper.
    pub fn open_panel(&mut self, panel: Panel) {
        self.set(Key::Panel, panel.name());
        self.remove(&[Key::Stage, Key::Condition]);
        self.show_proof(None);
        if !matches!(panel, Panel::Rows | Panel::Why) {
            self.remove(&[Key::Step, Key::Picked]);
        }
    }

    /// Changes what is asked, and forgets the places in the old answer.
    pub fn ask(&mut self, key: Key, value: impl Into<String>) {
        self.set(key, value);
        self.forget_places();
        self.withdraw_completion();
        if key == Key::Domain {
            self.remove(&[Key::Model]);
        }
        if !self.has(Key::Model) {
            self.remove(&[Key::Pins]);
        }
    }

    /// Opens the proof with this number in the open panel, or closes the one that is open.
    pub fn show_proof(&mut self, number: Option<usize>) {
        if self.has(Key::Proof) || number.is_some() {
            self.remove(&[Key::ProofStep]);
        }
        self.set(Key::Proof, number.map(|number| number.to_string()).unwrap_or_default());
    }

    /// Forgets that a completion was asked for, and closes the proof that a panel has opened.
    pub fn withdraw_completion(&mut self) {
        self.remove(&[Key::Complete]);
        self.show_proof(None);
    }

    /// Shows one of the question's models, given its number and its text, or else the solver's first.
    pub fn visit(&mut self, stop: Option<(usize, &str)>) {
        self.forget_places();
        if let Some((number, model)) = stop {
            self.set(Key::Nth, if number > 1 { number.to_string() } else { String::new() });
            self.set(Key::Found, model);
        }
    }

    /// Reads the same text in another language. The usual domain of the old one gives way to that of the new one.
    pub fn switch_language(&mut self, language: Language) {
        // Unnamed, ℤ gives way to LTL's usual domain, and comes back with MPNL.
        let is_usual = !self.language().is_ltl() && self.domain() == Domain::Int;
        let named = if is_usual { String::new() } else { self.get(Key::Domain).into() };
        self.ask(Key::Domain, &named);
        self.set_language(language);
    }

    /// A formula file. Its extension names its language, and with any other one it is read like the text before it.
    pub fn file(&self, name: &str, text: &str) -> Self {
        let mut view = Self::of(text, self.domain()).with(Key::Language, self.get(Key::Language));
        view.set(Key::Domain, self.get(Key::Domain));
        let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase().replace("pltl", "ltl"));
        if let Some(language) = extension.as_deref().and_then(Language::named) {
            view.switch_language(language);
        }
        view
    }

    /// Forgets the places in the answer, whose model is about to be another.
    pub fn forget_places(&mut self) {
        self.remove(WITHIN_ANSWER);
    }

    /// Selects a cell or drops the selection. From the first panel, a selection leads to its explanation.
    pub fn select(&mut self, cell: Option<Interval>) {
        self.set(Key::Cell, cell.map(|cell| pair_text(cell.x, cell.y)).unwrap_or_default());
        self.remove(&[Key::Unfolded]);
        if cell.is_some() && self.get(Key::Panel).is_empty() {
            self.set(Key::Panel, Panel::Why.name());
        }
    }

    /// Moves the stepper. From a cell's explanation, that leads back to the row's configuration.
    pub fn step_to(&mut self, row: Point) {
        self.set(Key::Step, row.to_string());
        self.remove(&[Key::Picked]);
        if self.panel() == Panel::Why {
            self.set(Key::Panel, Panel::Rows.name());
        }
    }

    /// Shows a drawing over `domain`. An empty one goes back to the solver's model.
    pub fn draw(&mut self, drawing: Drawing, domain: Domain, selected: Option<Interval>) {
        self.set(Key::Domain, domain_name(domain));
        self.set(Key::Model, drawing.model);
        self.set(Key::Pins, drawing.pins);
        self.remove(&[Key::Step, Key::Picked, Key::Found, Key::Nth]);
        self.withdraw_completion();
        if let Some(cell) = selected {
            self.set(Key::Cell, pair_text(cell.x, cell.y));
        }
    }
}
