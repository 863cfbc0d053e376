//! The playground page. One [`link::View`](crate::playground::link::View) holds all that it shows, and the address mirrors it.

mod address;
mod app;
mod canvas;
mod drafts;
mod echo;
mod editor;
mod files;
mod grid;
mod header;
mod legend;
mod panels;
mod solver;
mod stepper;
mod timeline;
mod verdicts;
mod widgets;

use leptos::prelude::*;

use self::app::App;
use self::widgets::{button, when};
use crate::playground::link::Key;

pub fn start() {
    console_error_panic_hook::set_once();
    let is_worker = web_sys::window().is_none();
    if is_worker {
        return;
    }
    if let Some(splash) = document().get_element_by_id("splash") {
        splash.remove();
    }
    leptos::mount::mount_to_body(|| page(App::new()));
}

fn page(app: App) -> AnyView {
    header::follow_theme(app);
    address::follow(app);
    verdicts::keep_solving(app);
    let has_picture = Memo::new(move |_| app.shown.read().is_some());
    let bare = app.flag(Key::Bare);
    let full = move || !bare.get();
    view! {
        <div class="page" class:bare=bare>
            {when(full, move || header::header(app))}
            <main>
                {notice(app)}
                {when(full, move || panels::lesson(app))}
                {panels::exercise(app)}
                <div class="stage" class:stale=move || app.is_stale() class:pictured=has_picture>
                    <div class="card question">
                        <section class="ask" aria-label="Formula">
                            {when(full, move || editor::editor(app))}
                            {echo::echo(app)}
                        </section>
                        {verdicts::verdicts(app)}
                    </div>
                    {when(move || has_picture.get(), move || view! {
                        <section class="card figure" aria-label="Model">
                            {grid::grid(app)}
                            {stepper::controls(app)}
                            {timeline::timeline(app)}
                        </section>
                    }.into_any())}
                    {when(full, move || panels::panels(app))}
                </div>
                {when(move || bare.get(), move || view! {
                    <a class="way-out" target="_blank" href=move || address::link(&app.view.get().with(Key::Bare, ""))>
                        "Open in the playground"
                    </a>
                }.into_any())}
            </main>
            <p class="unseen" aria-live="polite" id="announcer">{app.announcement}</p>
        </div>
    }
    .into_any()
}

fn notice(app: App) -> AnyView {
    when(
        move || !app.notice.read().is_empty(),
        move || {
            view! {
                <div class="notice" role="alert">
                    <span>{app.notice}</span>
                    {button("Dismiss", move || app.notice.set(String::new()))}
                </div>
            }
            .into_any()
        },
    )
}
