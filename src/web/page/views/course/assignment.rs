//! An exercise where it stands in a sheet, with the student's answer. On paper it has its figure and room to answer.

use leptos::ev;
use leptos::prelude::*;

use super::wording::{Letters, Paragraphs};
use super::worksheet::open_exercise;
use crate::picture::export::svg;
use crate::playground::course::{
    Answered, Attempt, Exercise, Field, Judgement, Kind, Marked, Sheet, Worksheet, picks, printed_figure,
};
use crate::playground::link::{Key, View};
use crate::playground::shared::Shared;
use crate::playground::wording::{displayed, domain_title};
use crate::web::page::state::{Route, marked};
use crate::web::page::widgets::{Button, Prose, inline};

/// One answer of a sheet, judged here and now.
#[derive(Clone, Copy)]
pub struct Marking {
    /// The exercise with the answer in it.
    view: Memo<Option<View>>,
    answer: Memo<Option<String>>,
    marked: Memo<Option<Marked>>,
}

impl Marking {
    /// Follows the answer to the exercise with this number.
    pub fn new(sheet: Shared<Worksheet>, number: usize, answered: Memo<Result<Answered, String>>) -> Self {
        let answer = Memo::new(move |_| Some(answered.read().as_ref().ok()?.get(number)?.to_owned()));
        let view = Memo::new(move |_| sheet.exercise_view(number, &answered.get().unwrap_or_default()));
        // The judge also draws up the form of choices, which a printed sheet needs before any answer.
        let is_due = move |view: &View| answer.read().is_some() || Kind::of(view).answer_key() == Key::Answer;
        let marked = marked(move || Some((Attempt::of(&view.get().filter(is_due)?)?, String::new())));
        Self { view, answer, marked }
    }

    fn judgement(self) -> Option<Judgement> {
        self.answer.get().and(self.marked.get()).map(|marked| marked.judgement)
    }

    /// Whether there is an answer, and it is right.
    pub fn is_right(self) -> bool {
        matches!(self.judgement(), Some(Judgement::Right(_)))
    }

    /// Whether there is an answer without a judgement.
    pub fn is_being_judged(self) -> bool {
        self.answer.read().is_some()
            && self.view.read().as_ref().and_then(Attempt::of).is_some()
            && self.judgement().is_none()
    }
}

/// The task, the answer so far, and the button that opens the exercise.
#[component]
pub fn AssignmentItem(route: Route, number: usize, exercise: Exercise, marking: Marking) -> impl IntoView {
    let (kind, is_answered) = (exercise.kind, move || marking.answer.read().is_some());
    let standing = move || match marking.judgement() {
        Some(Judgement::Right(_)) => ("yes", "✓ Right"),
        Some(Judgement::Wrong(_)) => ("no", "✗ Not right"),
        _ if marking.is_being_judged() => ("hint", "Checking…"),
        _ => ("hint", if is_answered() { "Not judged" } else { "" }),
    };
    let written = move || {
        let answer = marking.answer.get().filter(|_| kind == Kind::Write)?;
        Some(view! { <code class="given">{displayed(&answer)}</code> })
    };
    let choices = move || {
        let form = marking.marked.get()?.sheet?;
        Some(view! { <Choices form answer=marking.answer.get() /> })
    };
    // A drawing that was not begun is left to the pencil.
    let printed = Signal::derive(move || marking.view.get().filter(|_| kind != Kind::Draw || is_answered()));
    let subject = (kind != Kind::Write).then(|| view! { <code class="subject">{displayed(&exercise.solution)}</code> });
    view! {
        <div class="assignment stack" id=format!("exercise-{number}") role="group" aria-label=format!("Exercise {number}") tabindex="-1">
            <div class="row heading">
                <h3>{format!("Exercise {number}")}</h3>
                <strong class=move || format!("standing {}", standing().0)>{move || standing().1}</strong>
            </div>
            <Paragraphs text=exercise.task.clone() />
            {subject}
            <div class="row terms">
                <p class="hint">{format!("{}, over {}.", kind.title(), domain_title(exercise.domain))}</p>
                <Letters exercise=exercise.clone() />
            </div>
            <PrintedFigure of=printed />
            {written}
            {choices}
            <Show when=move || !is_answered() && kind.answer_key() != Key::Answer>
                <div class="blank on-paper" class:tall=kind == Kind::Draw></div>
            </Show>
            <div class="row on-screen">
                <Button on_press=move || open_exercise(route, number) enabled=!exercise.solution.is_empty()>
                    {move || if is_answered() { "Open the answer" } else { "Start the exercise" }}
                </Button>
            </div>
        </div>
    }
    .into_any()
}

/// The choices that were made. Without an answer they are blanks, which only paper needs.
#[component]
fn Choices(form: Sheet, answer: Option<String>) -> impl IntoView {
    let made = picks(answer.as_deref().unwrap_or_default());
    let step = |step: &String| view! { <li class:gap=step.is_empty()>{inline(step)}</li> };
    let choice = |(position, Field { label, options }): (usize, &Field)| {
        let pick = made.get(position).copied().flatten().and_then(|pick| options.get(usize::try_from(pick).ok()?));
        view! { <dt>{inline(label)}</dt><dd class:blank=pick.is_none()>{pick.cloned()}</dd> }
    };
    view! {
        <div class="stack" class:on-paper=answer.is_none()>
            {(!form.steps.is_empty()).then(|| view! { <ol class="gapped on-paper">{form.steps.iter().map(step).collect_view()}</ol> })}
            <Prose text=form.question.clone() class="on-paper" />
            <dl class="chosen">{form.fields.iter().enumerate().map(choice).collect_view()}</dl>
        </div>
    }
    .into_any()
}

/// The model that a view carries. It is drawn only when the page is printed.
#[component]
pub fn PrintedFigure(of: Signal<Option<View>>) -> impl IntoView {
    let frame = NodeRef::<leptos::html::Div>::new();
    // The browser takes the page as it is when this returns, so the figure cannot wait for a signal.
    let listener = window_event_listener(ev::beforeprint, move |_| {
        let figure = of.get_untracked().as_ref().and_then(printed_figure);
        frame.get_untracked().inspect(|frame| frame.set_inner_html(&figure.as_ref().map(svg).unwrap_or_default()));
    });
    on_cleanup(move || listener.remove());
    view! { <div class="printed-figure on-paper" node_ref=frame></div> }
}
