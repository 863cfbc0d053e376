//! Two rows side by side.

use leptos::prelude::*;

use crate::compass::{Agreement, ComparedMark, MarkCount, RowComparison, grouped};
use crate::model::Point;
use crate::playground::navigation::{Change, Panel};
use crate::playground::panels::contraction::cut_between;
use crate::playground::panels::rows::MOST_MARKS_LISTED;
use crate::playground::shown::Shown;
use crate::web::page::state::{Figure, Route};
use crate::web::page::widgets::{Button, MarkChip, Prose, focus_panel};

/// Whether two picked rows are equivalent, and why. While an exercise asks for such rows, only their counts.
#[component]
pub fn PickedRows(shown: Shown, lower: Point, upper: Point, figure: Figure, is_judged: bool) -> impl IntoView {
    let comparison = match shown.compass.compare(lower, upper) {
        Ok(comparison) => comparison,
        Err(too_large) => return view! { <p class="hint">{too_large.to_string()}</p> }.into_any(),
    };
    let (is_equivalent, route) = (comparison.is_equivalent(), figure.route);
    let verdict = match (is_judged, is_equivalent) {
        (false, _) => "",
        (true, true) => " are equivalent",
        (true, false) => " are not equivalent",
    };
    let reason = is_judged.then(|| {
        let class = if is_equivalent { "flag yes" } else { "flag no" };
        view! { <Prose text=shown.compass.comparison_in_words(&comparison) class /> }
    });
    let drop_both = move || {
        figure.pick_rows(&[]);
        focus_panel();
    };
    view! {
        <h3>{format!("Rows {} and {}{verdict}", grouped(lower), grouped(upper))}</h3>
        {reason}
        <div class="row">
            {is_judged.then(|| view! { <Cut shown lower upper is_equivalent route /> })}
            <Button on_press=drop_both>"Stop comparing"</Button>
        </div>
        <SideBySide comparison figure is_judged />
    }
    .into_any()
}

/// The way on from two rows.
#[component]
fn Cut(shown: Shown, lower: Point, upper: Point, is_equivalent: bool, route: Route) -> impl IntoView {
    let cut = move || {
        route.change(Change::Jump, |view| cut_between(view, (lower, upper), is_equivalent));
        focus_panel();
    };
    let repeat = move || {
        route.change(Change::Jump, |view| view.open_panel(Panel::Generator));
        focus_panel();
    };
    let (label, class) = if is_equivalent { ("Cut between them", "primary") } else { ("Try a cut anyway", "") };
    view! {
        <Button on_press=cut class>{label}</Button>
        {(is_equivalent && shown.compass.frame().future.is_some())
            .then(|| view! { <Button on_press=repeat>"Find rows that repeat"</Button> })}
    }
    .into_any()
}

/// The counts of two rows, those that tell them apart first.
#[component]
pub fn SideBySide(comparison: RowComparison, figure: Figure, is_judged: bool) -> impl IntoView {
    let RowComparison { rows, mut marks, .. } = comparison;
    marks.sort_by_key(|mark| is_judged && !mark.agreement.tells_apart());
    let more = marks.len().saturating_sub(MOST_MARKS_LISTED);
    let count = |count: Option<MarkCount>| {
        let is_many = count.as_ref().is_some_and(|count| count.is_many);
        view! { <td><span class:many=is_many>{count.map_or("0".into(), |count| count.count.to_string())}</span></td> }
    };
    let line = move |ComparedMark { mark, counts, agreement }| {
        let remark = match agreement {
            Agreement::Equal => "equal",
            Agreement::Many => "both reach the threshold",
            Agreement::Different => "tells them apart",
            Agreement::OtherLengths => "other lengths",
        };
        view! {
            <tr class:apart=is_judged && agreement.tells_apart()>
                <th scope="row"><MarkChip mark pointed=figure.pointed_mark /></th>
                {counts.map(count)}
                {is_judged.then(|| view! { <td>{remark}</td> })}
            </tr>
        }
    };
    view! {
        <table class="compared" aria-label="Counts side by side">
            <thead>
                <tr>
                    <th scope="col">"Mark"</th>
                    {rows.map(|row| view! { <th scope="col">{format!("Row {}", grouped(row))}</th> })}
                    {is_judged.then(|| view! { <th scope="col">"The counts"</th> })}
                </tr>
            </thead>
            <tbody>{marks.into_iter().take(MOST_MARKS_LISTED).map(line).collect_view()}</tbody>
        </table>
        {(more > 0).then(|| view! { <p>{format!("There are {more} more marks.")}</p> })}
    }
    .into_any()
}
