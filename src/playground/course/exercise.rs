//! Exercises, and how a link holds one with its answer and its help.

use serde::{Deserialize, Serialize};

use super::formulas::{declarations, letters_in_words};
use crate::model::{Domain, Interval, Model, Point};
use crate::picture::draw::{Ink, Overlay, Region};
use crate::playground::compact::compact;
use crate::playground::link::{Key, View, domain_name};
use crate::playground::navigation::Panel;
use crate::playground::reading::LONGEST_READ_ON_PAGE;
use crate::syntax::{Parsed, parse};

/// The rows from which a generator's are chosen end here.
pub(super) const LAST_ROW_OFFERED: Point = 12;

/// What an exercise asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Write a formula that is equivalent to the solution.
    Write,
    /// Draw a model of the solution.
    Draw,
    /// Say which step of the formula's proof is missing.
    Step,
    /// Give the atom of a cell.
    Atom,
    /// Give the configuration of a row.
    Configuration,
    /// Find two equivalent rows.
    Equivalent,
    /// Say how the columns go on after a contraction.
    Cut,
    /// Choose the rows of the smallest generator.
    Generator,
}

impl Kind {
    /// In the order of the course.
    pub const ALL: [Self; 8] = [
        Self::Write,
        Self::Draw,
        Self::Step,
        Self::Atom,
        Self::Configuration,
        Self::Equivalent,
        Self::Cut,
        Self::Generator,
    ];

    /// The value of [`Key::ExerciseKind`].
    pub fn name(self) -> &'static str {
        self.facts().0
    }

    /// What the student does.
    pub fn title(self) -> &'static str {
        self.facts().1
    }

    /// The names of the numbers in [`Exercise::place`].
    pub fn place(self) -> &'static [&'static str] {
        self.facts().2
    }

    /// The name, title and place, and the panel that the exercise opens on.
    fn facts(self) -> (&'static str, &'static str, &'static [&'static str], Panel) {
        match self {
            Self::Write => ("write", "Write a formula", &[], Panel::Why),
            Self::Draw => ("draw", "Draw a model", &[], Panel::Draw),
            Self::Step => ("step", "Complete a proof", &[], Panel::Rows),
            Self::Atom => ("atom", "Give an atom", &["Column", "Row"], Panel::Why),
            Self::Configuration => ("configuration", "Give a configuration", &["Row"], Panel::Rows),
            Self::Equivalent => ("equivalent", "Find equivalent rows", &[], Panel::Rows),
            Self::Cut => ("cut", "Contract by hand", &["Lower row", "Upper row"], Panel::Contract),
            Self::Generator => ("generator", "Choose a generator", &[], Panel::Generator),
        }
    }

    /// The kind with this name in a link.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// The kind that a view names.
    pub fn of(view: &View) -> Self {
        Self::named(view.get(Key::ExerciseKind)).unwrap_or(Self::Write)
    }

    /// The cell or the rows that a view picks out, for an exercise to ask about. If it picks none, the first ones.
    pub fn place_in(self, view: &View) -> Vec<Point> {
        let pair = |key| view.pair(key).map_or(vec![0, 1], |(first, second)| vec![first, second]);
        match self {
            Self::Atom => pair(Key::Cell),
            Self::Cut => pair(Key::Rows),
            Self::Configuration => vec![view.number(Key::Step).unwrap_or(0)],
            _ => Vec::new(),
        }
    }

    /// The key that holds the student's answer.
    pub fn answer_key(self) -> Key {
        match self {
            Self::Write => Key::Formula,
            Self::Draw => Key::Model,
            _ => Key::Answer,
        }
    }

    /// Whether it is about a given model.
    pub fn has_model(self) -> bool {
        !matches!(self, Self::Write | Self::Draw | Self::Step)
    }
}

/// How much help is shown: the value of [`Key::Help`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Help {
    /// So many hints.
    Hints(usize),
    /// The student has chosen the right answer, so no panel needs to hold it back.
    Solved,
    /// The worked solution.
    Solution,
}

impl Help {
    /// The help that a view shows.
    pub fn of(view: &View) -> Self {
        match view.get(Key::Help) {
            "solved" => Self::Solved,
            "solution" if view.offers_solution() => Self::Solution,
            count => Self::Hints(count.parse().unwrap_or(0)),
        }
    }

    fn text(self) -> String {
        match self {
            Self::Hints(0) => String::new(),
            Self::Hints(count) => count.to_string(),
            Self::Solved => "solved".into(),
            Self::Solution => "solution".into(),
        }
    }
}

/// The numbers of [`Key::Answer`] or of a place, which stand between dots. A choice that is not yet made is `None`.
pub fn picks(text: &str) -> Vec<Option<Point>> {
    text.split('.').map(|number| number.parse::<i32>().ok().map(Point::from)).collect()
}

/// The inverse of [`picks`].
pub fn picks_text(picks: impl IntoIterator<Item = Option<Point>>) -> String {
    let texts = picks.into_iter().map(|pick| pick.map(|number| number.to_string()).unwrap_or_default());
    texts.collect::<Vec<_>>().join(".")
}

/// A task with all that answers are judged by.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    /// What it asks for.
    pub kind: Kind,
    /// The teacher's words.
    pub task: String,
    /// The intended formula, or the one that the task is about.
    pub solution: String,
    /// Answers are judged only over this domain.
    pub domain: Domain,
    /// The text of the given model, on one line, if the kind has one.
    #[serde(default)]
    pub model: String,
    /// The cell or the rows of that model that the task is about.
    #[serde(default)]
    pub place: Vec<Point>,
}

impl Exercise {
    /// The keys that put an exercise in a link.
    pub(super) const KEYS: [Key; 4] = [Key::Task, Key::Solution, Key::ExerciseKind, Key::ExerciseDomain];
    /// The keys that say how it was set, and how far the student has come.
    pub(super) const CIRCUMSTANCES: [Key; 4] = [Key::ExerciseNumber, Key::Solutions, Key::Answer, Key::Help];

    /// The exercise in a view.
    pub fn of(view: &View) -> Option<Self> {
        let (kind, key) = (Kind::of(view), Some(view.get(Key::Solution)).filter(|key| !key.is_empty())?);
        let [place, model, solution] = match key.splitn(3, '\n').collect::<Vec<_>>()[..] {
            [place, model, formula] if kind.has_model() => [place, model, formula],
            _ => ["", "", key],
        };
        Some(Self {
            kind,
            task: view.get(Key::Task).into(),
            solution: solution.into(),
            domain: Self::domain_left(view).unwrap_or(view.domain()),
            model: model.into(),
            place: picks(place).into_iter().flatten().collect(),
        })
    }

    /// What the student first sees.
    pub fn view(&self) -> View {
        let place = picks_text(self.place.iter().copied().map(Some));
        let start = View::of(&self.solution, self.domain).with(Key::Panel, self.kind.facts().3.name());
        let start = match self.kind {
            Kind::Write => start.with(Key::Formula, self.starting_text()),
            Kind::Draw => start.with(Key::Model, compact(&Model::blank(self.domain))),
            Kind::Atom => start.with(Key::Cell, &place),
            Kind::Cut => start.with(Key::Rows, &place),
            Kind::Step | Kind::Configuration | Kind::Equivalent | Kind::Generator => start,
        };
        let (start, key) = match self.kind.has_model() {
            true => (start.with(Key::Found, &self.model), format!("{place}\n{}\n{}", self.model, self.solution)),
            false => (start, self.solution.clone()),
        };
        let values = [&self.task, &key, self.kind.name(), domain_name(self.domain)];
        Self::KEYS.into_iter().zip(values).fold(start, |view, (key, value)| view.with(key, value))
    }

    /// Takes the kind and the place of the exercise that the playground `offers`, and keeps its own formula. If the
    /// kind needs a model, it keeps its own, or else takes the one offered for the same formula.
    pub fn take_kind(&mut self, offers: Self) {
        let is_same_question = offers.solution == self.solution && offers.domain == self.domain;
        if !offers.kind.has_model() || (self.model.is_empty() && is_same_question) {
            self.model = offers.model;
        }
        (self.kind, self.place) = (offers.kind, offers.place);
    }

    /// Takes the exercise out of a view, with the places in the model that it brought.
    pub fn leave(view: &mut View) {
        if view.has(Key::Found) && view.has(Key::Solution) {
            view.forget_places();
        }
        view.remove(&Self::KEYS);
        view.remove(&Self::CIRCUMSTANCES);
    }

    /// Shows more or less help. Once a configuration is no secret, the stepper goes to its row.
    pub fn help(view: &mut View, help: Help) {
        let was_withheld = view.withholds(Kind::Configuration);
        view.set(Key::Help, help.text());
        if was_withheld
            && !view.withholds(Kind::Configuration)
            && let Some(&row) = Self::of(view).as_ref().and_then(|exercise| exercise.place.first())
        {
            view.step_to(row);
        }
    }

    /// The domain of the view's exercise, if another one is chosen. There a wrong answer might pass.
    pub fn domain_left(view: &View) -> Option<Domain> {
        let set_over = Domain::ALL.into_iter().find(|&domain| domain_name(domain) == view.get(Key::ExerciseDomain));
        set_over.filter(|&domain| domain != view.domain())
    }

    /// If the page has left the formula or the model that the exercise asks about: the view that shows them again.
    pub fn restored(view: &View) -> Option<View> {
        let exercise = Self::of(view).filter(|exercise| exercise.kind.answer_key() == Key::Answer)?;
        let read = |text| Model::from_json(text).ok();
        let shows_model = || !view.has(Key::Model) && read(view.get(Key::Found)) == read(&exercise.model);
        let is_in_place = view.get(Key::Formula) == exercise.solution
            && view.domain() == exercise.domain
            && (!exercise.kind.has_model() || shows_model());
        let start = || exercise.view().with_those_of(view, &Self::CIRCUMSTANCES).with(Key::Bare, view.get(Key::Bare));
        (!is_in_place).then(start)
    }

    /// The sentence that names the letters of a formula or a drawing that is asked for.
    pub fn letters_in_words(&self) -> Option<String> {
        self.parsed().filter(|_| self.kind.answer_key() != Key::Answer).map(|parsed| letters_in_words(&parsed))
    }

    /// What the editor holds before a formula is written: the solution's declarations, which are no part of the task.
    pub(super) fn starting_text(&self) -> String {
        self.parsed().map(|parsed| declarations(&parsed)).unwrap_or_default()
    }

    /// Its formula, unless reading that would hold up the page.
    fn parsed(&self) -> Option<Parsed> {
        (self.solution.len() <= LONGEST_READ_ON_PAGE).then(|| parse(&self.solution))?.ok()
    }

    /// What the grid shows of the task's rows and of the student's choices, while a panel is withheld.
    pub fn overlay(&self, answer: &str) -> Overlay {
        let (mut overlay, picks) = (Overlay::default(), picks(answer));
        match (self.kind, &self.place[..]) {
            (Kind::Configuration, &[row]) => overlay.named_rows.push((row, format!("row {row}"))),
            (Kind::Cut, &[lower, upper]) => {
                overlay.named_rows.extend([lower, upper].map(|row| (row, format!("row {row}"))));
                overlay.regions.push(Region::rows(lower + 1..upper, Ink::Muted));
                (overlay.marks.picked, overlay.marks.removed) = (vec![lower, upper], lower + 1..upper + 1);
                let arrow = |(x, source): (Point, Option<Point>)| {
                    let source = source.filter(|source| (0..=upper).contains(source))?;
                    Some((Interval { x: source, y: upper }, Interval { x, y: lower }, Ink::Accent))
                };
                overlay.arrows.extend((0..=lower).zip(picks).filter_map(arrow));
            }
            (Kind::Generator, _) => {
                overlay.points = Some(0..LAST_ROW_OFFERED + 1);
                let rows = picks.into_iter().zip(["y_inf", "y_max"]);
                let is_offered = |row: &Point| (0..=LAST_ROW_OFFERED).contains(row);
                overlay.named_rows.extend(rows.filter_map(|(row, name)| Some((row.filter(is_offered)?, name.into()))));
            }
            _ => {}
        }
        overlay.marks.spelled = overlay.named_rows.iter().map(|(row, _)| *row).collect();
        overlay.marks.colours_all = self.kind == Kind::Configuration;
        overlay
    }
}

impl View {
    /// Whether the student may ask for the exercise's solution.
    pub fn offers_solution(&self) -> bool {
        !self.has(Key::Solutions)
    }

    /// Offers the exercise's solution, or withholds it.
    pub fn offer_solution(&mut self, is_offered: bool) {
        self.set(Key::Solutions, if is_offered { "" } else { "withheld" });
    }

    /// Whether an exercise of this kind is being worked on, whose answer the page must not give away.
    pub fn withholds(&self, kind: Kind) -> bool {
        self.has(Key::Solution) && Kind::of(self) == kind && matches!(Help::of(self), Help::Hints(_))
    }

    /// Whether the open panel would give an exercise's answer away.
    pub fn withholds_panel(&self) -> bool {
        match self.panel() {
            Panel::Rows => self.withholds(Kind::Configuration),
            Panel::Why | Panel::Draw => self.withholds(Kind::Atom),
            Panel::Contract => self.withholds(Kind::Equivalent) || self.withholds(Kind::Cut),
            Panel::Generator => self.withholds(Kind::Generator),
            _ => false,
        }
    }
}
