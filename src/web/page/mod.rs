//! The playground page. One [`View`](crate::playground::link::View) holds all that it shows.
//!
//! Each folder uses only those before it: `browser`, `state`, `widgets`, then `views` and `panels`. This file
//! makes the state, and hands each view the parts that it shows.

mod browser;
mod panels;
mod state;
mod views;
mod widgets;

use leptos::prelude::*;

use self::panels::Panels;
use self::state::{Answers, Drafts, Figure, Judging, Marks, Messages, Models, Route, Theme, Touring};
use self::views::{
    Caption, Divider, Echo, Editor, Grid, Guide, Header, Legend, Notice, Projector, ProofCard, Remarks, Shortcut,
    Stepper, Timeline, Trace, Verdicts, WayOut, Welcome, stored_widths,
};
use crate::model::Domain;
use crate::playground::columns::Column;
use crate::playground::course::Kind;
use crate::playground::link::Key;

/// Replaces the splash screen by the page. In a worker, which loads the same module, it does nothing.
pub fn start() {
    console_error_panic_hook::set_once();
    if web_sys::window().is_none() {
        return;
    }
    leptos::mount::mount_to_body(Page);
    if let Some(splash) = document().get_element_by_id("splash") {
        splash.remove();
    }
}

#[component]
fn Page() -> impl IntoView {
    let messages = Messages::default();
    provide_context(messages);
    provide_context(Theme::new());
    let drafts = Drafts::new(messages);
    let route = Route::new(drafts, messages);
    let answers = Answers::new(route);
    let judging = Judging::new(route);
    let touring = Touring::new(route, answers);
    let models = Models::new(route, answers, judging, touring, messages);
    let figure = Figure::new(route, models.shown, answers.reading, messages);
    let marks = Marks::default();

    let has_picture = Memo::new(move |_| models.shown.read().is_some());
    let is_refuted = Memo::new(move |was: Option<&bool>| match answers.outcome.get() {
        outcome if outcome.is_solving() => was == Some(&true),
        outcome => outcome.is_refuted() && !has_picture.get(),
    });
    // Over finite orders, a least size is part of the question but not of the formula that a proof is about.
    let is_sized = move || answers.reading.read().input.min_points > 1 && answers.domain.get() == Domain::Finite;
    let has_proof = Memo::new(move |_| is_refuted.get() && !is_sized() && !route.view.read().withholds(Kind::Step));
    let is_bare = route.flag(Key::Bare);
    let is_full = Memo::new(move |_| !is_bare.get());
    let has_aside = Memo::new(move |_| marks.proof.get().is_some());
    let shows_proof = Memo::new(move |_| has_proof.get() || has_aside.get());
    let widths = stored_widths();
    let width = move |column| move || widths.get().get(column).map(|width| format!("{width}rem"));
    view! {
        <div
            class="page"
            class:bare=is_bare
            style:--guide-width=width(Column::Guide)
            style:--question-width=width(Column::Question)
            style:--panels-width=width(Column::Panels)
        >
            <Show when=move || is_full.get()><Header route reading=answers.reading /></Show>
            <Show when=move || is_full.get()><Welcome route /></Show>
            <main>
                <div class="guide"><Guide route answers judging /></div>
                <div class="room">
                    <Divider column=Column::Guide widths label="Width of the lesson" />
                    <div class="stage" class:stale=figure.is_stale>
                        <div class="card question">
                            <section class="ask" aria-label="Formula">
                                <Show when=move || is_full.get()><Editor route answers drafts marks /></Show>
                                <Echo route reading=answers.reading figure />
                            </section>
                            <Verdicts route answers models />
                        </div>
                        <Divider column=Column::Question widths label="Width of the formula" />
                        <Show when=move || is_full.get()><Projector route shows_proof /></Show>
                        <Show when=move || has_picture.get() && !has_aside.get()>
                            <section class="card figure" aria-label="Model">
                                <Trace shown=models.shown />
                                <Caption route models figure touring />
                                <Grid figure />
                                <Legend figure />
                                <Stepper figure />
                                <Remarks route answers models />
                                <Timeline figure />
                            </section>
                        </Show>
                        <Show when=move || shows_proof.get()><ProofCard route answers marks /></Show>
                        <p class="vacancy hint">"A model or a proof will appear here."</p>
                        <Divider column=Column::Panels widths label="Width of the panel" />
                        <Show when=move || is_full.get()><Panels route answers models figure marks is_refuted /></Show>
                    </div>
                </div>
                <Show when=move || is_bare.get()><WayOut route /></Show>
                <Show when=move || is_full.get() && has_picture.get()><Shortcut /></Show>
                <Notice messages />
            </main>
            <p class="unseen" aria-live="polite" id="announcer">{messages.announcement}</p>
        </div>
    }
}
