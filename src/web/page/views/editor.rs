//! The editor, with its toolbar and the list of errors and warnings.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::closure::Closure;

use super::syntax::{OPERATORS, SyntaxCard};
use crate::playground::drafts::Work;
use crate::playground::editing::{Offsets, Problem, Token};
use crate::playground::link::{Key, View};
use crate::playground::navigation::Change;
use crate::syntax::decode;
use crate::web::page::browser::codemirror::{self, CodeMirror, plain};
use crate::web::page::browser::files;
use crate::web::page::state::{Answers, Drafts, Marks, Route};
use crate::web::page::widgets::{Button, Choice, Opener};

/// The editor, once its element is on the page.
#[derive(Clone, Copy)]
struct Handle(RwSignal<Option<CodeMirror>, LocalStorage>);

impl Handle {
    fn with(self, act: impl FnOnce(&CodeMirror)) {
        if let Some(editor) = self.0.try_get().flatten() {
            act(&editor);
        }
    }
}

/// The text of the question, with the means to change it.
#[component]
pub fn Editor(route: Route, answers: Answers, drafts: Drafts, marks: Marks) -> impl IntoView {
    let host = NodeRef::<Div>::new();
    let editor = mount(host, route, answers, marks);
    let line = move |problem| view! { <ProblemLine problem editor /> };
    let shows_syntax = RwSignal::new(false);
    view! {
        <div class="editor" node_ref=host></div>
        <div class="toolbar">
            <Operators editor />
            <div class="row extras">
                <DraftList route drafts />
                <FileButtons route />
                <Button on_press=move || shows_syntax.update(|shows| *shows = !*shows) pressed=shows_syntax>
                    "Syntax"
                </Button>
            </div>
        </div>
        <div id="diagnostic" aria-live="polite">
            {move || answers.problems.get().into_iter().map(line).collect_view()}
        </div>
        <Show when=move || shows_syntax.get()><SyntaxCard /></Show>
    }
}

/// Starts the editor in `host`, and keeps it and the route in step.
fn mount(host: NodeRef<Div>, route: Route, answers: Answers, marks: Marks) -> Handle {
    let editor = Handle(RwSignal::new_local(None));
    // What the editor holds, so that its own edits do not come back to it.
    let held = StoredValue::new(String::new());
    host.on_load(move |host| {
        let on_change = Closure::<dyn Fn(String)>::new(move |text: String| {
            held.set_value(text.clone());
            route.ask(Change::Typing, Key::Formula, text);
        });
        editor.0.try_set(Some(codemirror::create(&host, &on_change.into_js_value())));
    });
    on_cleanup(move || untrack(|| editor.with(CodeMirror::destroy)));

    let solution = route.key(Key::Solution);
    Effect::new(move |loaded: Option<Option<(u32, String)>>| {
        let (editor, reading) = (editor.0.get()?, answers.reading.get());
        let (text, document) = (&reading.input.text, Some((route.document.get(), solution.get())));
        if loaded.flatten() != document || *held.read_value() != *text {
            held.set_value(text.clone());
            editor.load(text);
        }
        editor.show_problems(plain(&*answers.problems.read()));
        let mut offsets = Offsets::new(text);
        let tints = [(marks.lit, "lit"), (marks.clashing, "clashing")].into_iter();
        let spans = tints.flat_map(|(tint, class)| tint.spans().into_iter().map(move |span| (span, class)));
        let tinted: Vec<_> = spans.map(|(span, class)| Token { range: offsets.range(&span), class }).collect();
        editor.show_marks(plain(&tinted));
        document
    });
    editor
}

#[component]
fn Operators(editor: Handle) -> impl IntoView {
    OPERATORS.map(|(symbol, typed, meaning)| {
        let insert = move || editor.with(|editor| editor.insert(typed));
        view! { <Button on_press=insert name=format!("{symbol}: {meaning}") class="operator">{symbol}</Button> }
    })
}

#[component]
fn FileButtons(route: Route) -> impl IntoView {
    let open = move |_: String, bytes: Vec<u8>| {
        route.open(View::of(&decode::text(&bytes)?, route.domain.get()));
        Ok(())
    };
    let save = move || files::save("formula.mpnl", "text/plain", route.view.read().get(Key::Formula));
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

#[component]
fn ProblemLine(problem: Problem, editor: Handle) -> impl IntoView {
    let Problem { is_error, range, message, help, fix } = problem;
    let fix = fix.map(|fix| {
        let apply = move || editor.with(|editor| editor.apply(plain(&fix)));
        view! { <Button on_press=apply>"Fix it"</Button> }
    });
    view! {
        <div class="row diagnostic" class:warning=!is_error>
            <Button on_press=move || editor.with(|editor| editor.go_to(range.from)) class="place">
                {(!is_error).then_some("Warning. ")} {message}
            </Button>
            <span class="help">{help}</span>
            {fix}
        </div>
    }
}
