//! The page's state and what follows from it.

use std::time::Duration;

use mpnl::model::{Domain, Interval, Model};
use mpnl::playground::budget::{Budget, Share, next_to_start};
use mpnl::playground::drafts::{Draft, Saved, Work, save};
use mpnl::playground::editing::{Offsets, Range, brackets, offer, tokens};
use mpnl::playground::gesture::{Gesture, Motion};
use mpnl::playground::link::{Key, View, length_warning};
use mpnl::playground::navigation::Panel;
use mpnl::playground::panels::echo::Echo;
use mpnl::playground::panels::trace::TraceTable;
use mpnl::playground::panels::why::Lines;
use mpnl::playground::places::carried;
use mpnl::playground::reading::{Input, LONGEST_READ_ON_PAGE, Reading};
use mpnl::playground::shared::Shared;
use mpnl::playground::shown::{Patience, Shown, Sources, Truth};
use mpnl::playground::task::{Order, Reply, Report, Task};
use mpnl::playground::throttle::Throttle;
use mpnl::playground::verdict::{Finding, Outcome, Remedy};
use mpnl::playground::wire;
use mpnl::question::Language;
use mpnl::syntax::{highlight, parse};

/// Runs a task as a worker does, with both messages going over the wire.
fn run(task: Task, seconds: u32) -> Reply {
    let task = wire::read(&wire::write(&task)).unwrap();
    let order = Order { task, time: Duration::from_secs(seconds.into()), bytes: 1 << 28 };
    let reply = order.run(&mut |_| {});
    wire::read::<Report>(&wire::write(&Report { reply, finished_with_bytes: Some(0) })).unwrap().reply
}

fn answered(view: &View, seconds: u32) -> (Shared<Reading>, Outcome) {
    let (input, domain) = (Input::of(view), view.domain());
    let of = Shared::new(Reading::quickly(input.clone()));
    let Reply::Decided(goal, finding) = run(Task::Decide { input, domain, sends_any_model: false }, seconds) else {
        panic!("no verdict on {view:?}")
    };
    (of.clone(), Outcome::Found { of, goal, finding })
}

fn sentence(view: &View) -> String {
    let (reading, outcome) = answered(view, 600);
    outcome.sentence(&reading, view.domain(), None)
}

fn picture(view: &View, linked: Option<&Model>) -> Shown {
    let (reading, outcome) = answered(view, 600);
    let sources = Sources { given: None, linked, outcome: &outcome, domain: view.domain() };
    sources.choose(&reading, None, Patience::Long).unwrap()
}

fn roomy() -> Model {
    Model::from_json(r#"{"format":1,"domain":"finite","from":0,"to":8,"anchor":[6,7],"letters":{"p":[[6,7,7]]}}"#)
        .unwrap()
}

#[test]
fn a_verdict_is_worded_for_its_question() {
    let finite = |text| View::of(text, Domain::Finite);
    let valid = |text| finite(text).with(Key::Question, "valid");
    assert_eq!(sentence(&finite("pi")), "Satisfiable over finite orders, on a model of 1 point.");
    assert_eq!(sentence(&valid("len<3")), "Not valid over finite orders: it fails on a model of 4 points.");
    assert_eq!(sentence(&valid("true")), "Valid over finite orders: it has no countermodel.");
    let (_, outcome) = answered(&valid("true"), 600);
    assert!(
        matches!(outcome.finding(), Some(Finding::NoModel { reason, .. }) if reason == "the formula simplifies to true")
    );
    assert!(
        sentence(&finite("[G]len<2").with(Key::Points, "5"))
            .starts_with("Unsatisfiable over finite orders of at least 5")
    );
}

#[test]
fn a_search_without_time_is_unknown_and_can_go_on() {
    let (_, outcome) = answered(&View::of("[G]<r>!pi & <r>p", Domain::Nat), 0);
    assert_eq!((outcome.contract_word(), outcome.remedy()), (Some("unknown"), Some(Remedy::Time)));
}

#[test]
fn a_clash_names_its_statements_by_their_bytes() {
    let text = "<l>é;\n<r>p;\n[r]!p";
    let Reply::Clash(Some(clash)) = run(Task::Clash(Input::of(&View::of(text, Domain::Int)), Domain::Int), 600) else {
        panic!("no clash")
    };
    assert_eq!(clash.culprits.iter().map(|culprit| &text[culprit.span.clone()]).collect::<Vec<_>>(), ["<r>p", "[r]!p"]);
}

#[test]
fn a_long_text_is_left_to_workers_and_drawn_with_its_letters() {
    let padding = " ".repeat(LONGEST_READ_ON_PAGE);
    let shown = picture(&View::of(&format!("p & len=2{padding}"), Domain::Finite), None);
    assert!(shown.reading.is_unread() && shown.truth().is_none());
    assert_eq!(shown.letters_on(shown.model().anchor).as_deref(), Some("p"));
    let Reply::Problems(problems) = run(Task::Read(Input::of(&View::of(&format!("{padding}\np &"), Domain::Int))), 1)
    else {
        panic!("no problems")
    };
    assert!(problems[0].message.starts_with("Line 2, column"), "{problems:?}");
}

#[test]
fn a_linked_model_is_shown_only_if_it_answers_the_question() {
    let finite = |text| View::of(text, Domain::Finite);
    assert_eq!(*picture(&finite("p & len=1"), Some(&roomy())).model(), roomy());
    for other in [
        finite("!p"),
        finite("p").with(Key::Question, "valid"),
        finite("p").with(Key::Points, "10"),
        View::of("p", Domain::Nat),
    ] {
        assert_ne!(*picture(&other, Some(&roomy())).model(), roomy(), "{other:?}");
    }
}

#[test]
fn the_last_picture_stays_while_the_text_is_broken_and_goes_when_it_is_blank() {
    let before = picture(&View::of("p", Domain::Nat), None);
    let after = |text| {
        let reading = Shared::new(Reading::new(Input::of(&View::of(text, Domain::Nat))));
        let sources = Sources { given: None, linked: None, outcome: &Outcome::Idle, domain: Domain::Nat };
        sources.choose(&reading, Some(&before), Patience::Usual)
    };
    assert_eq!(after("p &"), Some(before.clone()));
    assert_eq!(after(" "), None);
}

#[test]
fn a_link_carries_its_model_until_the_question_changes() {
    let mut view = View::of("p & len=1", Domain::Finite);
    assert!(!view.points_into_model());
    view.select(Some(Interval { x: 6, y: 7 }));
    assert!(view.points_into_model() && view.panel() == Panel::Why);
    view.set(Key::Found, carried(&picture(&view, Some(&roomy()))));
    let opened = View::decode(&view.encode());
    assert_eq!((Model::from_json(opened.view.get(Key::Found)).unwrap(), opened.damage), (roomy(), None));
    view.ask(Key::Formula, "q");
    assert!(!view.has(Key::Found) && !view.points_into_model());
}

#[test]
fn lost_places_are_named_and_the_others_stay() {
    let mut view = View::of("len=1", Domain::Finite).with(Key::Step, "1").with(Key::Cell, "2.5").with(Key::Rows, "3.6");
    let shown = picture(&view, None);
    assert!(view.drop_lost_places(&shown).unwrap().contains("the cell [2,5] and the equivalent rows 3 and 6"));
    assert_eq!(view, View::of("len=1", Domain::Finite).with(Key::Step, "1"));
    assert_eq!(view.drop_lost_places(&shown), None);
}

#[test]
fn long_links_are_warned_of() {
    assert_eq!(length_warning(2_000), None);
    assert!(length_warning(2_001).unwrap().contains("chat"));
    assert!(length_warning(3_000_000).unwrap().contains("Browsers"));
}

/// Saves an edit in a storage with so much room.
fn edit(stored: &mut String, room: usize, before: &str, after: &str) -> Saved {
    let [before, after] = [before, after].map(|text| Work::of(&View::of(text, Domain::Nat)));
    save(&Draft::all(stored), &before, &after.view.encode(), |text| {
        (text.len() <= room).then(|| *stored = text.into()).is_some()
    })
}

fn labels(stored: &str) -> Vec<String> {
    Draft::all(stored).iter().map(Draft::label).collect()
}

#[test]
fn an_edit_replaces_only_the_draft_that_it_continues() {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: String = (0..9_000).map(|_| rng.alphanumeric()).collect();
    for start in [String::new(), noise] {
        let (text, mut stored) = (|end: &str| format!("{start}{end}"), String::new());
        edit(&mut stored, usize::MAX, "", &text("a"));
        edit(&mut stored, usize::MAX, &text("a"), &text("ab"));
        edit(&mut stored, usize::MAX, &text("link"), &text("c"));
        let texts: Vec<_> = stored.lines().map(|line| View::decode(line).view.get(Key::Formula).to_owned()).collect();
        assert_eq!(texts, [text("c"), text("ab")]);
    }
}

#[test]
fn a_full_storage_gives_up_as_few_old_drafts_as_it_can() {
    let mut full = String::new();
    for name in ["a", "b", "c", "d", "e", "f"] {
        assert_eq!(edit(&mut full, usize::MAX, "", name), Saved::Kept { evicted: 0 });
    }
    let line = full.lines().next().unwrap().len() + 1;
    for kept in 1..=6 {
        let mut stored = full.clone();
        assert_eq!(edit(&mut stored, kept * line, "", "g"), Saved::Kept { evicted: 7 - kept });
        assert_eq!(labels(&stored), ["g", "f", "e", "d", "c", "b"][..kept]);
    }
    let mut stored = full.clone();
    assert_eq!(edit(&mut stored, 3, "f", "g"), Saved::Refused);
    assert_eq!(stored, full);
}

#[test]
fn writes_to_the_address_stay_within_safaris_limit() {
    let (mut throttle, mut now, mut writes) = (Throttle::default(), Duration::from_secs(100), Vec::new());
    for _ in 0..400 {
        now += throttle.wait(now);
        throttle.spend(now);
        writes.push(now);
    }
    assert_eq!(writes[0], writes[30]);
    assert!(writes.windows(100).all(|run| run[99] - run[0] > Duration::from_secs(30)));
    assert!(writes.windows(2).all(|pair| pair[1] - pair[0] < Duration::from_secs(1)));
}

#[test]
fn running_searches_never_exceed_the_budget() {
    let phone = Budget::of_device(Some(2.0), true);
    assert_eq!(phone.bytes(Share::Whole), 256 << 20);
    assert_eq!(Budget::of_device(None, false).bytes(Share::Whole), 2048 << 20);
    assert!(!phone.keeps_worker(100 << 20, 0) && phone.keeps_worker(4 << 20, 0));

    let mut rng = fastrand::Rng::with_seed(2);
    let mut waiting: Vec<_> =
        (0..300).map(|_| [Share::Part, Share::Part, Share::Part, Share::Whole][rng.usize(..4)]).collect();
    let mut running = Vec::new();
    while !waiting.is_empty() {
        match next_to_start(&running, &waiting) {
            Some(next) => running.push(waiting.remove(next)),
            None => drop(running.remove(rng.usize(..running.len()))),
        }
        assert!(running.iter().map(|&share| phone.bytes(share)).sum::<usize>() <= phone.bytes(Share::Whole));
    }
    assert_eq!(next_to_start(&[Share::Whole], &[Share::Part, Share::Chore]), Some(1));
}

#[test]
fn offsets_are_the_editors() {
    let text = "é\r\n𝔭 & ◇\rq\n";
    let mut offsets = Offsets::new(text);
    let starts = text.char_indices().map(|(byte, _)| byte).filter(|&byte| byte != 3);
    for byte in starts.clone().chain(starts.rev()) {
        let unit = text[..byte].replace("\r\n", "\n").encode_utf16().count();
        assert_eq!((offsets.unit(byte), offsets.byte(unit)), (unit, byte));
    }
}

#[test]
fn only_brackets_that_group_are_matched() {
    let text = "(𝔭 & /* ) */ [r](q)) & (";
    let partner = |caret| brackets(text, &highlight(text), caret).map(|found| found.partner.map(|range| range.from));
    assert_eq!([0, 18, 21, 15, 25].map(partner), [Some(Some(20)), Some(Some(19)), Some(Some(0)), None, Some(None)]);
    let seen = tokens(text, &highlight(text), Range { from: 14, to: 16 });
    assert_eq!(seen.iter().map(|token| (token.range.from, token.class)).collect::<Vec<_>>(), [(14, "modality")]);
}

#[test]
fn clicks_drags_and_pinches_are_told_apart() {
    let mut gesture = Gesture::default();
    gesture.press(1, [0.0, 0.0]);
    assert_eq!(gesture.move_to(1, [2.0, 0.0]), Motion::Still);
    assert!(gesture.release(1));
    gesture.press(1, [0.0, 0.0]);
    assert_eq!(gesture.move_to(1, [10.0, 0.0]), Motion::Pan([10.0, 0.0]));
    gesture.press(2, [20.0, 0.0]);
    assert_eq!(gesture.move_to(2, [30.0, 0.0]), Motion::Zoom(2.0, [10.0, 0.0]));
    assert!(!gesture.release(2) && !gesture.release(1));
    assert_eq!(gesture.move_to(1, [0.0, 0.0]), Motion::Hover);
}

#[test]
fn an_entailment_has_three_answers() {
    let said = |text| sentence(&View::of(text, Domain::Nat));
    assert_eq!(said("p; p -> q |= q"), "Follows over ℕ: the property holds wherever the rules do.");
    assert_eq!(said("p; !p |= q"), "Over ℕ the rules have no model, so everything follows from them.");
    assert!(said("p |= q").starts_with("Does not follow over ℕ"));
}

#[test]
fn a_countermodel_selects_the_place_where_the_property_fails() {
    let shown = picture(&View::of("len=1 & <r 3>late |= [G](late -> len<3)", Domain::Finite), None);
    let (place, other) = (Interval { x: 1, y: 4 }, Interval { x: 0, y: 0 });
    assert_eq!((shown.selection(None), shown.selection(Some(other))), (Some(place), Some(other)));
    assert_eq!(shown.truth(), Some(Truth::Property(false)));
    let cells: Vec<_> = Lines::about(&shown, place).listed.iter().map(|line| line.cell).collect();
    assert_eq!(cells, [place, shown.model().anchor, shown.model().anchor]);
}

#[test]
fn strict_explanations_show_neither_points_nor_guards() {
    let shown = picture(&View::of("semantics strict; [r]p & <r>q & <r>len=2", Domain::Finite), None);
    assert!(!shown.contains(Interval { x: 1, y: 1 }) && shown.has_row(1));
    let (mut lines, mut leaves) = (Lines::about(&shown, shown.model().anchor).listed, Vec::new());
    while let Some(line) = lines.pop() {
        let said = line.say(&shown).unwrap();
        assert!(line.cell.length() > 0 && !said.name.contains('π'), "{said:?}");
        if ["p", "q"].contains(&said.name.as_str()) {
            leaves.push(said.reason);
        }
        lines.extend(said.premises.listed);
    }
    assert!(leaves.len() >= 2 && leaves.iter().all(|reason| reason.contains("puts the letter")), "{leaves:?}");
}

#[test]
fn the_echo_keeps_names_and_links_keep_their_numbers() {
    let echo = Echo::new(&parse("let both = p & q; a: both | <r>s; s |= both").unwrap());
    assert_eq!(echo.text, "a: both ∨ ◇ᵣs\ns\n⊨ both");
    assert_eq!(echo.pieces().iter().map(|piece| piece.text.as_str()).collect::<String>(), echo.text);
    let (mut current, mut round) = (None, Vec::new());
    for _ in 0..5 {
        let place = echo.neighbour(current, true).unwrap();
        assert_eq!(echo.named(echo.number(place.id).unwrap()), Some(place.id));
        round.push(&echo.text[place.span.clone()]);
        current = Some(place.id);
    }
    assert_eq!(round, ["both ∨ ◇ᵣs", "both", "◇ᵣs", "s", "both ∨ ◇ᵣs"]);
}

#[test]
fn completions_wait_for_two_characters_unless_asked() {
    let offered = |text: &str, is_asked| {
        offer(Language::Mpnl, text, text.encode_utf16().count(), is_asked)
            .map(|offer| (offer.range.from, offer.items[0].insert.clone()))
    };
    assert_eq!(offered("𝔭 & request & r", false), None);
    assert_eq!(offered("𝔭 & request & r", true), Some((15, "request".into())));
    assert_eq!(offered("𝔭 & request & re", false), Some((15, "request".into())));
    assert_eq!(offered("𝔭 & request & request", false), None);
}

#[test]
fn ltl_is_kept_in_links_and_shown_as_a_trace() {
    let mut view = View::of("!p & G[1,3] p & X X X X !p", Domain::Finite);
    view.switch_language(Language::Ltl);
    assert_eq!(View::decode(&view.encode()).view, view);
    let table = TraceTable::new(&picture(&view, None)).unwrap();
    let columns: Vec<_> = table.columns.iter().map(|column| (column.heading.as_str(), column.holds[0])).collect();
    assert_eq!(
        (columns, table.caption.as_str()),
        (vec![("0", false), ("1…3", true), ("4", false)], "The trace ends with step 4.")
    );
    assert_eq!(View::decode("f=p&from=mltl").view.domain(), Domain::Nat);
    assert!(View::decode("f=p&from=ctl").damage.is_some());
    assert_eq!(
        ["a.MPNL", "a.txt", "a.mltl"].map(|name| view.file(name, "p").language()),
        [Language::Mpnl, Language::Ltl, Language::Mltl]
    );
}
