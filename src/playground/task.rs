//! What the page asks of a worker, and what it hears back. These types pass as [`wire`](super::wire) bytes.
//!
//! A new kind of work is a variant of [`Task`], one of [`Reply`], and an arm of [`Order::run`].

use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::bound::FoundBound;
use super::budget::Share;
use super::compact::compact;
use super::course::{Attempt, Marked};
use super::editing::Problem;
use super::link::{Opened, View};
use super::panels::clash::Clash;
use super::panels::completion::{Completed, Sketch};
use super::panels::reductions;
use super::panels::review::Reviewed;
use super::proof::Proved;
use super::reading::{Goal, Input, Reading};
use super::tour::{Discovery, Quest};
use super::verdict::{Finding, Rules};
use crate::decide::engines::walk::{Trace, trace};
use crate::decide::{Answer, Options, Progress, decide_with_progress};
use crate::model::{self, Domain};
use crate::question::Strength;

/// How much of the complete procedure's search is shown.
const MOST_CONFIGURATIONS: usize = 60;

const PAUSE_BETWEEN_REPORTS: Duration = Duration::from_millis(150);

/// Work that could hold up the page.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Finds the verdict. Replies [`Reply::Decided`], or [`Reply::NoFormula`].
    Decide {
        /// What is asked.
        input: Input,
        /// Over which orders.
        domain: Domain,
        /// Whether even a huge model is sent back.
        sends_any_model: bool,
    },
    /// Finds, checks and explains the proof. Replies [`Reply::Proved`].
    Prove(Input, Domain),
    /// Finds the tightest value for `?`. Replies [`Reply::Tightened`].
    Tighten(Input, Domain),
    /// Compares the sides of an equivalence. Replies [`Reply::Compared`].
    Compare(Input, Domain),
    /// Finds the statements that clash. Replies [`Reply::Clash`].
    Clash(Input, Domain),
    /// Finds a model unlike those seen. Replies [`Reply::Another`].
    Another(Box<Quest>),
    /// Completes a drawing. Replies [`Reply::Completed`].
    Complete(Box<Sketch>),
    /// Reviews the rules. Replies [`Reply::Reviewed`].
    Review(Input, Domain),
    /// Runs the start of the complete procedure. Replies [`Reply::Walk`].
    Walk(Input, Domain),
    /// Judges an answer, given the text of the link's model. Replies [`Reply::Marked`].
    Judge(Attempt, String),
    /// Restates the question from this domain over ℤ. Replies [`Reply::Text`].
    Reduce(Input, Domain),
    /// Parses a long text. Replies [`Reply::Problems`].
    Read(Input),
    /// Reads a model file. Replies [`Reply::Model`].
    OpenModel(Vec<u8>),
    /// Writes a long link. Replies [`Reply::Text`].
    Encode(Box<View>),
    /// Reads a long link. Replies [`Reply::Opened`].
    Decode(String),
}

impl Task {
    /// How much of the memory budget it usually takes.
    pub fn share(&self) -> Share {
        match self {
            Self::Reduce(..) | Self::Read(_) | Self::OpenModel(_) | Self::Encode(_) | Self::Decode(_) => Share::Chore,
            _ => Share::Part,
        }
    }
}

/// What a worker says. The last reply to a task is its result, and any before it tell how far it has come.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// A search is going on.
    Progress(Progress),
    /// The verdict. After `|=` it may come twice, first without the verdict on the rules alone.
    Decided(Goal, Finding),
    /// The proof, or why there is none.
    Proved(Result<Proved, String>),
    /// The tightest bound, or why it is unknown.
    Tightened(FoundBound),
    /// How the sides compare, unless a limit ran out.
    Compared(Option<Strength>),
    /// The statements that clash, unless the formula was not refuted.
    Clash(Option<Clash>),
    /// How far a series of searches has come, in words.
    Headway(String),
    /// Another model, or why there is none.
    Another(Box<Discovery>),
    /// The completed drawing, or why there is none.
    Completed(Completed),
    /// The findings of a review.
    Reviewed(Reviewed),
    /// The first configurations of the complete procedure.
    Walk(Trace),
    /// The judgement of an answer.
    Marked(Marked),
    /// The errors and warnings of a text.
    Problems(Vec<Problem>),
    /// A translation, or the fragment of a link.
    Text(String),
    /// A model as a link holds it, with its domain, or why the file is none.
    Model(Result<(String, Domain), String>),
    /// What a link holds.
    Opened(Box<Opened>),
    /// The text is blank or has an error.
    NoFormula,
    /// The worker died, as this phrase says. The page makes this reply in its place.
    Failed(String),
}

/// A task with its limits: the message to a worker.
#[derive(Clone, Debug)]
pub struct Order {
    /// What to do.
    pub task: Task,
    /// The time limit.
    pub time: Duration,
    /// The memory limit.
    pub bytes: usize,
}

/// The message from a worker.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Report {
    /// What it says.
    pub reply: Reply,
    /// With the last reply, the size of the worker's memory.
    pub finished_with_bytes: Option<usize>,
}

impl Order {
    /// Does the work, and returns the result. Earlier replies go to `tell`.
    pub fn run(self, tell: &mut dyn FnMut(Reply)) -> Reply {
        let options = self.options();
        match self.task {
            Task::Decide { input, domain, sends_any_model } => {
                decide(&Reading::new(input), domain, &options, sends_any_model, tell)
            }
            Task::Prove(input, domain) => Reply::Proved(Proved::find(&Reading::new(input), domain, &options)),
            Task::Tighten(input, domain) => FoundBound::find(&Reading::new(input), domain, &options, &mut paced(tell))
                .map_or(Reply::NoFormula, Reply::Tightened),
            Task::Compare(input, domain) => Reply::Compared(Reading::new(input).question().and_then(|question| {
                question.comparison(
                    &decide_with_progress(question.formula(), domain, &options, &mut |_| {}),
                    domain,
                    &options,
                )
            })),
            Task::Clash(input, domain) => Reply::Clash(Clash::find(&Reading::new(input), domain, &options)),
            Task::Another(quest) => quest
                .pursue(&options, &mut paced(tell))
                .map_or(Reply::NoFormula, |found| Reply::Another(Box::new(found))),
            Task::Complete(sketch) => {
                Reply::Completed(sketch.complete(&options, &mut |far| tell(Reply::Progress(far))))
            }
            Task::Review(input, domain) => Reviewed::find(&Reading::new(input), domain, &options, &mut paced(tell))
                .map_or(Reply::NoFormula, Reply::Reviewed),
            Task::Walk(input, domain) => match Reading::new(input).sought() {
                Some(formula) => Reply::Walk(trace(formula, domain, MOST_CONFIGURATIONS)),
                None => Reply::NoFormula,
            },
            Task::Judge(attempt, linked) => Reply::Marked(attempt.judge(&linked, &options)),
            Task::Reduce(input, from) => match Reading::new(input).sought() {
                Some(formula) => Reply::Text(reductions::source(formula, from)),
                None => Reply::NoFormula,
            },
            Task::Read(input) => Reply::Problems(Reading::new(input).problems),
            Task::OpenModel(bytes) => {
                Reply::Model(model::read(&bytes).map(|model| (compact(&model), model.frame.domain())))
            }
            Task::Encode(view) => Reply::Text(view.encode()),
            Task::Decode(fragment) => Reply::Opened(Box::new(View::decode(&fragment))),
        }
    }

    fn options(&self) -> Options {
        let min_points =
            if let Task::Decide { input, .. } | Task::Compare(input, _) = &self.task { input.min_points } else { 1 };
        Options { time: Some(self.time), memory: self.bytes, min_points }
    }
}

/// Passes on a few reports a second, of the thousands that there may be.
fn paced<T: ToString>(tell: &mut dyn FnMut(Reply)) -> impl FnMut(T) {
    let mut last = Instant::now();
    move |headway| {
        if last.elapsed() >= PAUSE_BETWEEN_REPORTS {
            last = Instant::now();
            tell(Reply::Headway(headway.to_string()));
        }
    }
}

fn decide(
    reading: &Reading,
    domain: Domain,
    options: &Options,
    sends_any_model: bool,
    tell: &mut dyn FnMut(Reply),
) -> Reply {
    let (Some(question), goal) = (reading.question(), reading.goal()) else { return Reply::NoFormula };
    let answer = decide_with_progress(question.formula(), domain, options, &mut |far| tell(Reply::Progress(far)));
    let mut rules = Rules::Unchecked;
    if goal == Goal::Follows && matches!(answer, Answer::Unsat(_)) {
        tell(Reply::Decided(goal, Finding::new(answer.clone(), goal, rules, sends_any_model)));
        rules = Rules::of(question.entailment(&answer, domain, options));
    }
    Reply::Decided(goal, Finding::new(answer, goal, rules, sends_any_model))
}
