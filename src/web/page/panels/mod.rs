//! The panels beside the grid, of which one is open.

mod comparison;
mod completion;
mod contraction;
mod drawing;
mod easel;
mod explanation;
mod export;
mod finding;
mod first_order;
mod generator;
mod key;
mod model;
mod reductions;
mod refutation;
mod review;
mod rows;
mod teach;
mod truth;
mod walk;
mod why;

use leptos::prelude::*;

use self::contraction::ContractionPanel;
use self::drawing::DrawPanel;
use self::export::ExportPanel;
use self::first_order::FirstOrderPanel;
use self::generator::GeneratorPanel;
use self::reductions::ReductionsPanel;
use self::refutation::RefutationPanel;
use self::review::ReviewPanel;
use self::rows::RowsPanel;
use self::teach::TeachPanel;
use self::why::WhyPanel;
use crate::playground::course::Kind;
use crate::playground::link::Key;
use crate::playground::navigation::{Change, Panel};
use crate::playground::panels::drawing::History;
use crate::web::page::state::{Answers, Figure, Marks, Models, Route};
use crate::web::page::widgets::{Button, Withheld};

/// The tabs, and the panel that is open.
#[component]
pub fn Panels(
    route: Route,
    answers: Answers,
    models: Models,
    figure: Figure,
    marks: Marks,
    is_refuted: Memo<bool>,
) -> impl IntoView {
    let open = Memo::new(move |_| route.view.read().tab());
    let pictured = Memo::new(move |_| route.view.read().pictured_panel());
    let is_withheld = Memo::new(move |_| route.view.read().withholds_panel());
    let hides_equivalence = Memo::new(move |_| route.view.read().withholds(Kind::Equivalent));
    // It outlives the panel that draws.
    let history = RwSignal::new(History::default());
    let reading = answers.reading;
    let body = move || match pictured.get() {
        _ if is_withheld.get() => view! { <Withheld route figure /> }.into_any(),
        Panel::Rows if is_refuted.get() => view! { <RefutationPanel route answers marks /> }.into_any(),
        Panel::Rows | Panel::Export => view! { <RowsPanel figure hides_equivalence /> }.into_any(),
        Panel::Why => view! { <WhyPanel route figure /> }.into_any(),
        Panel::Draw => view! { <DrawPanel route answers models figure marks history /> }.into_any(),
        Panel::Review => view! { <ReviewPanel route answers marks /> }.into_any(),
        Panel::Contract => view! { <ContractionPanel route models figure /> }.into_any(),
        Panel::Generator => view! { <GeneratorPanel route models figure /> }.into_any(),
        Panel::Reduce => view! { <ReductionsPanel route reading /> }.into_any(),
        Panel::FirstOrder => view! { <FirstOrderPanel route reading figure /> }.into_any(),
        Panel::Teach => view! { <TeachPanel route answers /> }.into_any(),
    };
    let tab = move |panel: Panel| {
        let choose = move || route.change(Change::Jump, |view| view.open_tab(panel));
        let title = move || if panel == Panel::Rows && is_refuted.get() { "Reasons" } else { panel.title() };
        view! { <Button on_press=choose pressed=move || open.get() == panel>{title}</Button> }
    };
    let group = move |(name, panels): (&'static str, &'static [Panel])| {
        view! {
            <div role="group" aria-label=name>
                <span aria-hidden="true">{name}</span>
                <div>{panels.iter().copied().map(tab).collect_view()}</div>
            </div>
        }
    };
    // Nothing has been asked of the first panel, so the styles may give its room to others.
    let is_idle = move || {
        let asks = |key| route.view.read().has(key);
        open.get() == Panel::Rows && ![Key::Step, Key::Picked, Key::Clash, Key::Stage].into_iter().any(asks)
    };
    let scroller = NodeRef::<leptos::html::Div>::new();
    Effect::new(move || {
        open.track();
        scroller.get().inspect(|scroller| scroller.set_scroll_top(0));
    });
    view! {
        <section class="card panels" class:idle=is_idle aria-label="Panels">
            <div class="tabs">{Panel::GROUPS.map(group)}</div>
            <div class="panel" tabindex="0" role="group" aria-labelledby="panel-title" node_ref=scroller>
                <h2 class="unseen" id="panel-title">{move || open.get().title()}</h2>
                <div hidden=move || open.get() == Panel::Export>{body}</div>
                <Show when=move || open.get() == Panel::Export><ExportPanel route reading models figure /></Show>
            </div>
        </section>
    }
}
