//! The controls that reveal the grid one row at a time.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

use crate::model::Point;
use crate::playground::shown::Shown;
use crate::web::page::state::Figure;
use crate::web::page::widgets::Button;

const PLAYING_PACE: Duration = Duration::from_millis(1100);

/// Moves through the rows, by hand or by itself.
#[derive(Clone, Copy)]
struct Player {
    figure: Figure,
    rows: Memo<(Point, Point)>,
    is_playing: RwSignal<bool>,
}

impl Player {
    fn new(figure: Figure) -> Self {
        let rows = Memo::new(move |_| figure.shown.read().as_ref().map_or((0, 0), Shown::rows));
        let player = Self { figure, rows, is_playing: RwSignal::new(false) };
        Effect::new(move || {
            let advance = move || untrack(|| player.advance());
            if let Some(Ok(timer)) = player.is_playing.get().then(|| set_timeout_with_handle(advance, PLAYING_PACE)) {
                on_cleanup(move || timer.clear());
            }
        });
        player
    }

    fn first(self) -> Point {
        self.rows.get().0
    }

    fn last(self) -> Point {
        self.rows.get().1
    }

    fn current(self) -> Point {
        self.figure.step.get().unwrap_or(self.last())
    }

    fn next(self) -> Point {
        self.figure.step.get().map_or(self.first(), |row| row + 1)
    }

    fn has(self, row: Point) -> bool {
        self.figure.shown.read().as_ref().is_some_and(|shown| shown.has_row(row))
    }

    fn advance(self) {
        self.figure.step_to(Some(self.next()));
        self.is_playing.set(self.current() < self.last());
    }

    fn play_or_pause(self) {
        if !self.is_playing.get() {
            self.figure.step_to(Some(if self.current() >= self.last() { self.first() } else { self.next() }));
        }
        self.is_playing.update(|is_playing| *is_playing = !*is_playing);
    }

    fn jump(self, row: impl Into<Option<Point>>) {
        self.is_playing.set(false);
        self.figure.step_to(row.into());
    }

    /// The arrow keys step, wherever they have no other use.
    fn on_key(self, event: &KeyboardEvent) {
        let is_typing = event_target::<Element>(event).matches("input, select, .editor").unwrap_or(false);
        match event.key().as_str() {
            _ if is_typing || event.default_prevented() || event.alt_key() || event.ctrl_key() || event.meta_key() => {}
            "ArrowRight" => self.jump(self.next()),
            "ArrowLeft" => self.jump(self.current() - 1),
            _ => {}
        }
    }
}

/// The buttons and the slider under the grid.
#[component]
pub fn Stepper(figure: Figure) -> impl IntoView {
    let player = Player::new(figure);
    let keys = window_event_listener(ev::keydown, move |event| untrack(|| player.on_key(&event)));
    on_cleanup(move || keys.remove());
    let (previous, next) = (move || player.current() - 1, move || player.next());
    let play = move || player.play_or_pause();
    view! {
        <div class="row stepper" role="group" aria-label="Step through the rows">
            <Button on_press=move || player.jump(player.first()) name="First row">"⇤"</Button>
            <Button on_press=move || player.jump(previous()) name="Previous row" enabled=move || player.has(previous())>
                "←"
            </Button>
            <Button on_press=play name="Play" pressed=player.is_playing class="primary play" />
            <Button on_press=move || player.jump(next()) name="Next row" enabled=move || player.has(next())>
                "→"
            </Button>
            <Button on_press=move || player.jump(player.last()) name="Last row">"⇥"</Button>
            <input
                type="range"
                aria-label="Row"
                min=move || player.first().min(player.current()).to_string()
                max=move || player.last().max(player.current()).to_string()
                prop:value=move || player.current().to_string()
                on:input=move |event| player.jump(event_target_value(&event).parse::<Point>().ok())
            />
            <span class="position">
                {move || figure.step.get().map_or("all rows".into(), |row| format!("row {row}"))}
            </span>
            <Button on_press=move || player.jump(None) name="All rows" enabled=move || figure.step.get().is_some()>
                "All"
            </Button>
        </div>
    }
}
