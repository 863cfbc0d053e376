//! The form for one part of a sheet.

use leptos::either::EitherOf3;
use leptos::prelude::*;

use super::Author;
use super::fields::{PlaceFields, TextArea, Trial, exercise_shown, model_shown};
use crate::model::{Domain, Point};
use crate::playground::course::{Assignment, Demonstration, Exercise, Kind, Part};
use crate::playground::link::{Key, View, domain_name};
use crate::playground::navigation::Change;
use crate::playground::wording::{displayed, domain_title};
use crate::web::page::views::course::sight::{focus, show_playground};
use crate::web::page::widgets::{Button, Choice, TextField};

/// An example with these words, of what the playground shows.
pub(super) fn example_shown(author: Author, mut example: Demonstration) -> Demonstration {
    example.take(&author.route.view.read(), &model_shown(author.route, author.answers));
    example
}

/// The part at this position, with the buttons that move and remove it.
#[component]
pub(super) fn PartEditor(author: Author, position: usize) -> impl IntoView {
    let name = Memo::new(move |_| author.read(|sheet| sheet.name_of(position)));
    let part = Memo::new(move |_| author.read(|sheet| sheet.body.get(position).cloned()));
    let put = move |kind: Change, part: Part| author.edit(kind, |sheet| sheet.body[position] = part);
    let has_next = move || author.read(|sheet| position + 1 < sheet.body.len());
    let move_to = move |other: usize, button: &str| {
        author.edit(Change::Jump, |sheet| sheet.body.swap(position, other));
        focus(format!(".part:nth-child({}) .{button}", other + 1));
    };
    let remove = move || {
        let name = name.get();
        author.edit(Change::Jump, |sheet| _ = sheet.body.remove(position));
        author.messages.announce(format!("{name} is removed. The browser's Back button restores it."));
        focus(".writing [aria-label='Add a part'] button");
    };
    // A form lives only as long as its position holds a part of its kind.
    let form = part.get_untracked().map(|first| match first {
        Part::Text(_) => {
            let value = Memo::new(move |_| if let Some(Part::Text(text)) = part.get() { text } else { String::new() });
            let write = move |text: String| put(Change::Typing, Part::Text(text));
            EitherOf3::A(
                view! { <TextArea label="Your words; a blank line starts a paragraph" value on_input=write /> },
            )
        }
        Part::Example(first) => {
            let example =
                Memo::new(move |_| if let Some(Part::Example(now)) = part.get() { now } else { first.clone() });
            let put = Callback::new(move |(kind, example)| put(kind, Part::Example(example)));
            EitherOf3::B(view! { <ExampleForm author example put /> })
        }
        Part::Exercise(first) => {
            let assignment =
                Memo::new(move |_| if let Some(Part::Exercise(now)) = part.get() { now } else { first.clone() });
            let put = Callback::new(move |(kind, assignment)| put(kind, Part::Exercise(assignment)));
            EitherOf3::C(view! { <ExerciseForm author assignment put /> })
        }
    });
    view! {
        <div class="part stack" role="group" aria-label=name>
            <div class="row">
                <h3>{name}</h3>
                <Button on_press=move || move_to(position - 1, "up") enabled=position != 0 name="Move up" class="up">"↑"</Button>
                <Button on_press=move || move_to(position + 1, "down") enabled=has_next name="Move down" class="down">"↓"</Button>
                <Button on_press=remove>"Remove"</Button>
            </div>
            {form}
        </div>
    }
    .into_any()
}

/// The two ways between a part and the playground.
#[component]
fn Exchange(author: Author, #[prop(into)] shows: Signal<View>, #[prop(into)] on_take: Callback<()>) -> impl IntoView {
    let show = move || {
        author.route.open(shows.get());
        show_playground(".question");
    };
    view! {
        <div class="row exchange">
            <Button on_press=show>"Show in the playground"</Button>
            <Button on_press=on_take>"Take from there"</Button>
        </div>
    }
    .into_any()
}

#[component]
fn ExampleForm(author: Author, example: Memo<Demonstration>, put: Callback<(Change, Demonstration)>) -> impl IntoView {
    let (title, notice) = (Memo::new(move |_| example.get().title), Memo::new(move |_| example.get().notice));
    let retitle = move |title: String| put.run((Change::Typing, Demonstration { title, ..example.get() }));
    let note = move |notice: String| put.run((Change::Typing, Demonstration { notice, ..example.get() }));
    let shows = Memo::new(move |_| example.read().view());
    view! {
        <TextField label="Its title" value=title on_input=retitle />
        <code class="subject">{move || displayed(shows.read().get(Key::Formula))}</code>
        <p class="hint">{move || format!("Over {}, with the model, row and panel as they were shown.", domain_title(shows.read().domain()))}</p>
        <Exchange author shows on_take=move || put.run((Change::Jump, example_shown(author, example.get()))) />
        <TextArea label="What to look for" value=notice on_input=note />
    }
    .into_any()
}

#[component]
fn ExerciseForm(author: Author, assignment: Memo<Assignment>, put: Callback<(Change, Assignment)>) -> impl IntoView {
    let change = move |kind: Change, edit: &dyn Fn(&mut Assignment)| {
        let mut changed = assignment.get_untracked();
        edit(&mut changed);
        put.run((kind, changed));
    };
    let text_of = move |look: fn(&Assignment) -> String| Memo::new(move |_| look(&assignment.read()));
    let typed_into =
        move |write: fn(&mut Assignment, &str)| move |text: String| change(Change::Typing, &|it| write(it, &text));
    let exercise = Memo::new(move |_| assignment.get().exercise);
    let (kind, place) = (Memo::new(move |_| exercise.read().kind), Memo::new(move |_| exercise.get().place));
    let taken =
        move |kind: Kind| Exercise { task: exercise.get().task, ..exercise_shown(author.route, author.answers, kind) };
    let choose_kind = move |name: String| {
        let Some(kind) = Kind::named(&name) else { return };
        change(Change::Jump, &|it| it.exercise.take_kind(taken(kind)));
    };
    let choose_domain = move |name: String| {
        let domain = View::default().with(Key::Domain, name).domain();
        change(Change::Jump, &|it| it.exercise.domain = domain);
    };
    let kinds = Kind::ALL.map(|kind| (kind.name().into(), kind.title().into())).into();
    let formula = move || match kind.get() {
        kind if kind.has_model() => view! {
            <code class="subject">{move || displayed(&exercise.read().solution)}</code>
            <p class="hint">"It is about this formula and one model of it. To change either, use the playground."</p>
        }
        .into_any(),
        kind => {
            let label = if kind == Kind::Write { "The solution" } else { "The formula that it is about" };
            let (value, on_input) =
                (text_of(|it| it.exercise.solution.clone()), typed_into(|it, text| it.exercise.solution = text.into()));
            let options = Domain::ALL.map(|it| (domain_name(it).into(), format!("over {}", domain_title(it)))).into();
            let chosen = move || domain_name(exercise.read().domain).to_owned();
            view! {
                <TextArea label value on_input is_formula=true />
                <Choice name="Domain" options chosen on_choose=choose_domain />
            }
            .into_any()
        }
    };
    let shows = move || exercise.with(|it| View::of(&it.solution, it.domain).with(Key::Found, &it.model));
    let move_place = move |place: Vec<Point>| change(Change::Jump, &|it| it.exercise.place.clone_from(&place));
    view! {
        <Choice name="Kind of exercise" options=kinds chosen=move || kind.get().name().to_owned() on_choose=choose_kind />
        <TextArea label="The task" value=text_of(|it| it.exercise.task.clone()) on_input=typed_into(|it, text| it.exercise.task = text.into()) />
        {formula}
        <Exchange author shows on_take=move || change(Change::Jump, &|it| it.exercise = taken(kind.get())) />
        <PlaceFields kind place on_change=move_place />
        <Trial exercise />
        <TextArea
            label="Hints, one on each line"
            value=text_of(|it| it.hints.join("\n"))
            on_input=typed_into(|it, text| it.hints = text.split('\n').map(String::from).collect())
        />
        <TextArea label="Your words beside the solution" value=text_of(|it| it.worked.clone()) on_input=typed_into(|it, text| it.worked = text.into()) />
    }
    .into_any()
}
