//! The page's side of exploring, without a browser: the tour of models, pins in links, and the workers' replies.

use mpnl::model::{Domain, Interval, Model};
use mpnl::playground::link::{Key, View};
use mpnl::playground::navigation::{Drawing, Panel};
use mpnl::playground::panels::completion::{Completed, Pins, Sketch};
use mpnl::playground::panels::review::Reviewed;
use mpnl::playground::reading::{Input, Reading};
use mpnl::playground::tour::{Tour, number};
use mpnl::{Answer, Options, decide};

/// Presses "Another model".
fn press(tour: &mut Tour, view: &mut View) {
    let (input, options) = (Input::of(view), Options::default());
    let Answer::Sat(first) = decide(Reading::new(input.clone()).sought().unwrap(), view.domain(), &options) else {
        panic!()
    };
    tour.adopt(view);
    if !tour.has_later(number(view)) {
        let shown = Model::from_json(view.get(Key::Found)).unwrap_or(first.clone());
        tour.learn(tour.quest(input, view.domain(), Some(&first), &shown).pursue(&options, &mut |_| {}).unwrap());
    }
    tour.go_on(view);
}

fn length(view: &View) -> i64 {
    Model::from_json(view.get(Key::Found)).unwrap().anchor.length()
}

#[test]
fn a_tour_goes_on_and_back_and_ends() {
    let (mut tour, mut view) = (Tour::default(), View::of("len in [2,6]", Domain::Finite).with(Key::Step, "1"));
    press(&mut tour, &mut view);
    assert_eq!((number(&view), length(&view), view.has(Key::Step)), (2, 6, false));
    assert!(tour.vouches_for(&view) && tour.remark(&view) == Some("Here the anchor's length is 6."));
    press(&mut tour, &mut view);
    press(&mut tour, &mut view);
    assert!(
        number(&view) == 3
            && tour.ends_at(3)
            && !tour.ends_at(2)
            && tour.remark(&view).unwrap().contains("No more models")
    );
    tour.go_back(&mut view);
    assert_eq!((number(&view), length(&view)), (2, 6));
    tour.go_back(&mut view);
    assert_eq!(view, View::of("len in [2,6]", Domain::Finite));
}

#[test]
fn a_link_restores_its_model_and_the_tour_goes_on_without_repeating_it() {
    let (mut tour, mut view) = (Tour::default(), View::of("len in [2,6]", Domain::Finite));
    (0..2).for_each(|_| press(&mut tour, &mut view));
    let (mut tour, mut opened) = (Tour::default(), View::decode(&view.encode()).view);
    assert!(length(&opened) == 4 && !tour.vouches_for(&opened));
    (0..2).for_each(|_| press(&mut tour, &mut opened));
    assert!(length(&opened) == 6 && tour.ends_at(4));
    opened.ask(Key::Formula, "p");
    assert!(number(&opened) == 1 && !opened.has(Key::Nth));
}

#[test]
fn a_tour_that_starts_on_a_given_model_leads_back_to_it() {
    let given = r#"{"format":1,"domain":"finite","from":0,"to":4,"anchor":[0,4],"letters":{}}"#;
    let start = View::of("len in [2,6]", Domain::Finite).with(Key::Found, given);
    let (mut tour, mut view) = (Tour::default(), start.clone());
    press(&mut tour, &mut view);
    assert_eq!((number(&view), length(&view)), (2, 2));
    tour.go_back(&mut view);
    assert_eq!(view, start);
}

#[test]
fn pins_cycle_follow_their_points_and_come_back_from_their_text() {
    let (mut pins, cell) = (Pins::read("!q'@-3.1,φ@2.4").unwrap(), Interval { x: 0, y: 2 });
    assert_eq!([(); 4].map(|()| pins.cycle("p", cell).unwrap()), [Some(true), Some(false), None, Some(true)]);
    assert_eq!(pins.text(), "!q'@-3.1,φ@2.4,p@0.2");
    pins.remove_point(1);
    assert_eq!(pins.text(), "φ@1.3,p@0.1");
    for bad in ["p", "p@1", "@0.1", "p@2.1", "p@0.1,q@a.b", "p@0.99999999999999999"] {
        assert!(Pins::read(bad).unwrap_err().contains("is not written like"), "{bad}");
    }
    assert!(Pins::read(&"p@0.1,".repeat(1001)).unwrap_err().contains("more than 1000"));
}

#[test]
fn a_completion_and_its_proof_end_with_the_drawing_or_the_panel() {
    let asked = View::of("p", Domain::Nat).with(Key::Model, "{}").with(Key::Pins, "p@0.1").with(Key::Complete, "1");
    let asked = asked.with(Key::Proof, "1").with(Key::ProofStep, "2");
    let kept = |change: &dyn Fn(&mut View)| {
        let mut view = asked.clone();
        change(&mut view);
        [Key::Pins, Key::Complete, Key::Proof, Key::ProofStep].map(|key| view.has(key))
    };
    assert_eq!(kept(&|view| view.ask(Key::Formula, "q")), [true, false, false, false]);
    assert_eq!(kept(&|view| view.ask(Key::Domain, "int")), [false; 4]);
    assert_eq!(kept(&|view| view.open_panel(Panel::Review)), [true, true, false, false]);
    assert_eq!(kept(&|view| view.draw(Drawing::of(&asked), Domain::Nat, None)), [true, false, false, false]);
}

#[test]
fn a_completion_keeps_the_size_of_a_small_drawing() {
    let input = Input::of(&View::of("[G](p -> <r 1>q)", Domain::Finite));
    let complete = |pins| {
        Sketch::new(input.clone(), &Model::blank(Domain::Finite), Pins::read(pins).unwrap())
            .complete(&Options::default(), &mut |_| {})
    };
    let Completed::Model(text) = complete("p@0.1") else { panic!() };
    assert_eq!(Model::from_json(&text).unwrap().frame, Model::blank(Domain::Finite).frame);
    assert!(matches!(complete("q@0.0,p@0.1,!q@1.2"), Completed::Clash { pins, proof: Ok(_), .. } if pins == [1, 2]));
    assert!(matches!(complete("r@0.1"), Completed::Refused(_)));
}

#[test]
fn every_rule_of_a_clash_is_marked_in_the_margin() {
    let reading = Reading::new(Input::of(&View::of("p\nq\nno: !p", Domain::Nat)));
    let reviewed = Reviewed::find(&reading, Domain::Nat, &Options::default(), &mut |_| {}).unwrap();
    assert_eq!(reviewed.notes.iter().map(|note| note.line).collect::<Vec<_>>(), [1, 3]);
    assert_eq!((&reviewed.entries[0].rule[..], &reviewed.entries[0].spans[..]), ("no: !p", &[8..10, 0..1][..]));
}
