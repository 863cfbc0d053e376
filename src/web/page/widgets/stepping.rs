//! The controls that move through the rows of a model or the steps of a proof.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

use super::controls::Button;
use crate::compass::grouped;

/// Moves through numbered places, by hand or by itself.
#[derive(Clone, Copy)]
struct Player {
    range: Memo<(i64, i64)>,
    place: Signal<Option<i64>>,
    go: Callback<Option<i64>>,
    leap: Option<Callback<(), bool>>,
    is_playing: RwSignal<bool>,
}

impl Player {
    fn first(self) -> i64 {
        self.range.get().0
    }

    fn last(self) -> i64 {
        self.range.get().1
    }

    fn current(self) -> i64 {
        self.place.get().unwrap_or(self.last())
    }

    fn next(self) -> i64 {
        self.place.get().map_or(self.first(), |place| place + 1)
    }

    fn advance(self) {
        if !self.leap.is_some_and(|leap| leap.run(())) {
            self.go.run(Some(self.next()));
        }
    }

    fn keep_playing(self, pace: Duration) {
        let advance = move || {
            let before = self.place.get();
            self.advance();
            self.is_playing.set(self.current() < self.last() && self.place.get() != before);
        };
        Effect::new(move || {
            let timer = self.is_playing.get().then(|| set_timeout_with_handle(move || untrack(advance), pace));
            if let Some(Ok(timer)) = timer {
                on_cleanup(move || timer.clear());
            }
        });
    }

    fn play_or_pause(self) {
        if !self.is_playing.get() {
            if self.current() >= self.last() { self.go.run(Some(self.first())) } else { self.advance() }
        }
        self.is_playing.update(|is_playing| *is_playing = !*is_playing);
    }

    fn jump(self, place: impl Into<Option<i64>>) {
        self.is_playing.set(false);
        self.go.run(place.into());
    }

    /// The arrow keys step, wherever they have no other use.
    fn on_key(self, event: &KeyboardEvent) {
        let is_typing = event_target::<Element>(event).matches("input, textarea, select, .editor").unwrap_or(false);
        match event.key().as_str() {
            _ if is_typing || event.default_prevented() || event.alt_key() || event.ctrl_key() || event.meta_key() => {}
            "ArrowRight" => self.jump(self.next()),
            "ArrowLeft" => self.jump(self.current() - 1),
            _ => {}
        }
    }
}

/// Buttons, a slider and the arrow keys.
#[component]
pub fn Stepping(
    /// What a place is called, in lower case and capitalised.
    noun: [&'static str; 2],
    /// The first and the last place on the slider.
    range: Memo<(i64, i64)>,
    /// The present place, or none while all are shown.
    #[prop(into)]
    place: Signal<Option<i64>>,
    /// Whether there is such a place. An endless model has some beyond the slider.
    #[prop(into)]
    has: Callback<i64, bool>,
    /// Moves to a place, if there is one.
    #[prop(into)]
    go: Callback<Option<i64>>,
    /// How long playing rests on each place.
    pace: Duration,
    /// While playing, moves on by more than one place and says so, or declines.
    #[prop(optional, into)]
    leap: Option<Callback<(), bool>>,
    /// The slider's notch for a place and the place for a notch, if they differ.
    #[prop(optional)]
    notches: Option<[Callback<i64, i64>; 2]>,
    /// Further buttons.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let ([noun, title], player) = (noun, Player { range, place, go, leap, is_playing: RwSignal::new(false) });
    player.keep_playing(pace);
    let keys = window_event_listener(ev::keydown, move |event| untrack(|| player.on_key(&event)));
    on_cleanup(move || keys.remove());
    let (previous, next) = (move || player.current() - 1, move || player.next());
    let [notch, at_notch] = [0, 1].map(|way| move |value: i64| notches.map_or(value, |ways| ways[way].run(value)));
    let play = move || player.play_or_pause();
    view! {
        <div class="row stepper" role="group" aria-label=format!("Step through the {noun}s")>
            <Button on_press=move || player.jump(player.first()) name=format!("First {noun}")>"⇤"</Button>
            <Button
                on_press=move || player.jump(previous())
                name=format!("Previous {noun}")
                enabled=move || has.run(previous())
            >
                "←"
            </Button>
            <Button on_press=play name="Play" pressed=player.is_playing class="primary play" />
            <Button on_press=move || player.jump(next()) name=format!("Next {noun}") enabled=move || has.run(next())>
                "→"
            </Button>
            {children.map(|buttons| buttons())}
            <Button on_press=move || player.jump(player.last()) name=format!("Last {noun}")>"⇥"</Button>
            <input
                type="range"
                aria-label=title
                min=move || notch(player.first().min(player.current())).to_string()
                max=move || notch(player.last().max(player.current())).to_string()
                prop:value=move || notch(player.current()).to_string()
                aria-valuetext=move || player.current().to_string()
                on:input=move |event| player.jump(event_target_value(&event).parse::<i64>().ok().map(at_notch))
            />
            <span class="position">
                {move || place.get().map_or(format!("all {noun}s"), |place| format!("{noun} {}", grouped(place)))}
            </span>
            <Button on_press=move || player.jump(None) name=format!("All {noun}s") enabled=move || place.get().is_some()>
                "All"
            </Button>
        </div>
    }
}
