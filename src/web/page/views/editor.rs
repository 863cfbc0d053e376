//! The editor, with its toolbar and the list of errors and warnings.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::closure::Closure;

use super::syntax::SyntaxCard;
use super::toolbar::Toolbar;
use crate::playground::editing::{Offsets, Problem, Token};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::question::Language;
use crate::web::page::browser::codemirror::{self, CodeMirror, Handle, plain};
use crate::web::page::state::{Answers, Drafts, Marks, Route};
use crate::web::page::widgets::{Button, Message};

/// The text of the question, with the means to change it.
#[component]
pub fn Editor(route: Route, answers: Answers, drafts: Drafts, marks: Marks) -> impl IntoView {
    let host = NodeRef::<Div>::new();
    let editor = mount(host, route, answers, marks);
    let line = move |problem| view! { <ProblemLine problem editor /> };
    let read_as_ltl = move || route.change(Change::Jump, |view| view.switch_language(Language::Ltl));
    let shows_syntax = RwSignal::new(false);
    view! {
        <div class="editor" node_ref=host></div>
        <Toolbar route drafts editor shows_syntax />
        <div id="diagnostic" aria-live="polite">
            <Show when=move || answers.reading.read().is_ltl_in_disguise()>
                <div class="row diagnostic">
                    <span>"This text would be a formula of LTL."</span>
                    <Button on_press=read_as_ltl>"Read it as LTL"</Button>
                </div>
            </Show>
            {move || answers.problems.get().into_iter().map(line).collect_view()}
        </div>
        <Show when=move || shows_syntax.get()><SyntaxCard language=route.language /></Show>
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
        editor.set_language(reading.input.language.name());
        editor.show_problems(plain(&*answers.problems.read()));
        let mut offsets = Offsets::new(text);
        let tints = [(marks.lit, "lit"), (marks.clashing, "clashing"), (marks.needed, "needed")].into_iter();
        let spans = tints.flat_map(|(tint, class)| tint.get().into_iter().map(move |span| (span, class)));
        let tinted: Vec<_> = spans.map(|(span, class)| Token { range: offsets.range(&span), class }).collect();
        editor.show_marks(plain(&tinted));
        editor.show_notes(plain(&marks.notes.get()));
        document
    });
    editor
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
                {(!is_error).then_some("Warning. ")} <Message text=message />
            </Button>
            <span class="help"><Message text=help /></span>
            {fix}
        </div>
    }
}
