//! Finite and ℕ satisfiability, restated over ℤ.

use leptos::prelude::*;

use super::super::app::App;
use super::super::verdicts::domain_title;
use super::super::widgets::{button, heading, hint, live, row, scrolling, stack, text};
use crate::model::Domain;
use crate::playground::link::View;
use crate::syntax::{Notation, print};
use crate::translate::reduce::reduction;

pub fn panel(app: App) -> AnyView {
    live(move || {
        let Ok(parsed) = app.parsed.get() else { return hint("This needs a formula without errors.") };
        let formula = if app.valid.get() { parsed.formula.negated() } else { parsed.formula.clone() };
        let mut parts = vec![hint(
            "Each formula below has a model over ℤ exactly when yours has one over the smaller domain. A fresh letter marks the points of the smaller order. The versions printed in the paper are unsatisfiable, and these are corrected.",
        )];
        parts.extend(app.valid.get().then(|| hint("Since you ask about validity, they translate the negation.")));
        for domain in [Domain::Finite, Domain::Nat] {
            let reduced = reduction(&formula, domain);
            let statement =
                |&(id, meaning): &(_, &str)| (meaning.to_owned(), print(&reduced.formula, id, Notation::Ascii));
            let statements: Vec<_> = reduced.statements.iter().map(statement).collect();
            // A huge statement is printed with definitions, whose names would repeat from one statement to the next.
            let source = match statements.iter().any(|(_, text)| text.contains(';')) {
                true => print(&reduced.formula, reduced.formula.root(), Notation::Ascii),
                false => statements
                    .iter()
                    .map(|(meaning, text)| format!("// {meaning}\n{text};"))
                    .collect::<Vec<_>>()
                    .join("\n"),
            };
            let title = domain_title(domain);
            parts.extend([
                heading(format!("From {title} to ℤ")),
                scrolling("Translation", text("pre", "", source.clone())),
            ]);
            parts.push(row(vec![button(format!("Open the translation from {title}"), move || {
                app.open(View::of(&source, Domain::Int))
            })]));
        }
        stack(parts)
    })
}
