//! The buttons and menus under the editor.

use leptos::prelude::*;

use crate::playground::drafts::Work;
use crate::playground::editing::insertion;
use crate::playground::editing::reference::{Entry, operators};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::question::Language;
use crate::syntax::{PATTERNS, decode};
use crate::web::page::browser::codemirror::{Handle, plain};
use crate::web::page::browser::files;
use crate::web::page::state::{Drafts, Messages, Route};
use crate::web::page::widgets::{Button, Choice, Opener};

/// The operators of the language, and what else can be done with the text.
#[component]
pub fn Toolbar(route: Route, drafts: Drafts, editor: Handle, shows_syntax: RwSignal<bool>) -> impl IntoView {
    let operator = move |&Entry { symbol, typed, meaning }: &Entry| {
        let insert = move || editor.with(|editor| editor.insert(typed));
        view! { <Button on_press=insert name=format!("{symbol}: {meaning}") class="operator">{symbol}</Button> }
    };
    let switch_syntax = move || shows_syntax.update(|shows| *shows = !*shows);
    view! {
        <div class="toolbar">
            {move || operators(route.language.get()).map(operator).collect_view()}
            <div class="row extras">
                <Languages route />
                <Show when=move || route.language.get() == Language::Mpnl><Patterns route editor /></Show>
                <DraftList route drafts />
                <FileButtons route />
                <Button on_press=switch_syntax pressed=shows_syntax>"Syntax"</Button>
            </div>
        </div>
    }
}

#[component]
fn Languages(route: Route) -> impl IntoView {
    let options = Language::ALL.map(|language| (language.name().into(), language.name().to_uppercase())).into();
    let chosen = move || route.language.get().name().to_owned();
    let choose = move |name: String| {
        route.change(Change::Jump, |view| view.switch_language(Language::named(&name).unwrap_or_default()));
    };
    view! { <Choice name="Language" options chosen on_choose=choose /> }
}

#[component]
fn Patterns(route: Route, editor: Handle) -> impl IntoView {
    let messages = Messages::of_page();
    let titles = PATTERNS.map(|pattern| (pattern.name.into(), pattern.title.into()));
    let options = [(String::new(), "Patterns…".into())].into_iter().chain(titles).collect();
    let insert = move |name: String| {
        let Some(pattern) = PATTERNS.iter().find(|pattern| pattern.name == name) else { return };
        match route.view.with(|view| insertion(pattern, view.get(Key::Formula))) {
            Some(edit) => {
                editor.with(|editor| editor.apply(plain(&edit)));
                messages.announce(format!("Added a use of {}. {}", pattern.signature(), pattern.meaning));
            }
            None => messages.warn(format!("Its example does not fit this text. It reads: {}", pattern.example)),
        }
    };
    view! { <Choice name="Insert a pattern" options on_choose=insert /> }
}

#[component]
fn FileButtons(route: Route) -> impl IntoView {
    let open = move |name: String, bytes: Vec<u8>| decode::text(&bytes).and_then(|text| route.open_file(&name, &text));
    let save = move || {
        let name = format!("formula.{}", route.language.get().name());
        files::save(&name, "text/plain", route.view.read().get(Key::Formula));
    };
    view! {
        <Opener label="Open" on_read=open />
        <Button on_press=save>"Save"</Button>
    }
}

/// Earlier work that is not what the editor shows.
#[component]
fn DraftList(route: Route, drafts: Drafts) -> impl IntoView {
    let others = Memo::new(move |_| {
        let (work, all) = (Work::of(&route.view.read()), drafts.all.read());
        let others = all.iter().enumerate().filter(|(_, draft)| !draft.holds(&work));
        others.map(|(index, draft)| (index.to_string(), draft.label())).collect::<Vec<_>>()
    });
    let open = move |index: String| {
        if let Some(draft) = index.parse().ok().and_then(|index: usize| drafts.all.read().get(index).cloned()) {
            route.open_fragment(draft.fragment);
        }
    };
    move || {
        let options: Vec<_> = [(String::new(), "Drafts…".into())].into_iter().chain(others.get()).collect();
        (options.len() > 1).then(|| view! { <Choice name="Your drafts" options on_choose=open /> })
    }
}
