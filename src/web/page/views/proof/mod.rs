//! The proof that stands where the model would.

mod aside;
mod card;
mod pictures;
mod steps;

use leptos::either::Either;
use leptos::prelude::*;

use self::aside::AsideProof;
use self::card::VerdictProof;
use crate::web::page::state::{Answers, Marks, Route};

/// The proof that a panel has opened, or else that of the verdict.
#[component]
pub fn ProofCard(route: Route, answers: Answers, marks: Marks) -> impl IntoView {
    let aside = Memo::new(move |_| marks.proof.get());
    move || match aside.get() {
        Some((title, proved)) => Either::Left(view! { <AsideProof title proved route marks /> }),
        None => Either::Right(view! { <VerdictProof route answers marks /> }),
    }
}
