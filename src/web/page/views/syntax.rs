//! The syntax card.

use leptos::prelude::*;

use crate::playground::editing::reference::{Entry, examples, operators, remark};
use crate::question::Language;
use crate::web::page::widgets::{Prose, Table};

/// The table of the syntax.
#[component]
pub fn SyntaxCard(language: Memo<Language>) -> impl IntoView {
    let row = |&Entry { symbol, typed, meaning }: &Entry| {
        view! { <tr><td><code>{typed.trim()}</code></td><td class="math">{symbol}</td><td>{meaning}</td></tr> }
    };
    view! {
        <div class="stack syntax">
            <Table name="Syntax" headings=&["Type", "Symbol", "Meaning"]>
                {move || operators(language.get()).chain(examples(language.get())).map(row).collect_view()}
            </Table>
            {move || view! { <Prose text=remark(language.get()) /> }}
        </div>
    }
}
