//! The examples, the lessons, their terms and their exercises.

mod claims;
mod exercises;
mod opened;
mod sheets;
mod terms;
mod timelines;

use mpnl::decide::Answer;
use mpnl::model::Domain;
use mpnl::playground::course::{examples, lessons};
use mpnl::playground::link::Key;

use self::opened::{Opened, lesson_examples};

#[test]
fn every_example_has_the_verdicts_that_it_states_and_opens_on_what_it_promises() {
    assert!(examples().len() >= 12);
    for example in examples().iter().chain(lesson_examples()) {
        let (opened, title) = (Opened(example.view()), &example.title);
        assert!(example.link.keys().all(|name| Key::named(name).is_some()), "{title}");
        assert_eq!(opened.0.has(Key::Found), !example.model.is_empty(), "{title} names no model");
        for (domain, stated) in Domain::ALL.into_iter().zip(&example.verdicts) {
            match opened.answer(domain) {
                Answer::Sat(_) => assert_eq!(stated, "sat", "{title} over {domain:?}"),
                Answer::Unsat(_) => assert_eq!(stated, "unsat", "{title} over {domain:?}"),
                Answer::Unknown(reason) => panic!("{title} over {domain:?}: {reason}"),
            }
        }
        if example.has_model() {
            let compass = opened.compass();
            assert!(compass.evaluation.holds() && compass.frame().domain() == example.domain, "{title}");
            let anchor = compass.evaluation.model().anchor;
            assert!(opened.0.cell().is_none_or(|cell| cell == anchor), "{title} selects another cell than {anchor}");
            assert!(opened.0.get(Key::Panel) != "generator" || compass.generator().unwrap().is_some(), "{title}");
        }
    }
}

#[test]
fn the_released_lessons_keep_their_ids() {
    let released =
        "grid neighbours lengths everywhere domains proofs atoms configurations contraction generators burner";
    for id in released.split(' ') {
        assert_eq!(lessons().iter().filter(|lesson| lesson.id == id).count(), 1, "{id}");
    }
}
