//! Everything that an example or a lesson claims.

use mpnl::compass::Compass;
use mpnl::decide::{Answer, Options, decide};
use mpnl::limits::Meter;
use mpnl::model::{Domain, Evaluation, Model};
use mpnl::playground::course::{
    Block, Example, Judgement, Kind, difference, examples, judge_difference, judge_drawing, lessons,
};
use mpnl::playground::link::Key;
use mpnl::syntax::parse;

fn all_examples() -> impl Iterator<Item = &'static Example> {
    let in_lessons = lessons().iter().flat_map(|lesson| &lesson.body);
    examples()
        .iter()
        .chain(in_lessons.filter_map(|block| if let Block::Example(example) = block { Some(example) } else { None }))
}

#[test]
fn every_example_has_the_verdicts_that_it_states_and_opens_on_what_it_promises() {
    assert!(examples().len() >= 12);
    for example in all_examples() {
        let (view, title) = (example.view(), &example.title);
        assert!(example.link.keys().all(|name| Key::named(name).is_some()), "{title}");
        let formula = parse(&example.formula).unwrap().formula;
        let formula = if view.get(Key::Question) == "valid" { formula.negated() } else { formula };
        let mut options = Options::default();
        options.min_points = view.number(Key::Points).unwrap_or(1) as u32;
        for (domain, stated) in Domain::ALL.into_iter().zip(&example.verdicts) {
            let answer = decide(&formula, domain, &options);
            let Answer::Sat(model) = answer else {
                assert!(stated == "unsat" && matches!(answer, Answer::Unsat(_)), "{title} over {domain:?}: {answer:?}");
                continue;
            };
            assert_eq!(stated, "sat", "{title} over {domain:?}");
            if domain == example.domain {
                assert!(
                    view.cell().is_none_or(|cell| cell == model.anchor),
                    "{title} selects another cell than {}",
                    model.anchor
                );
                let compass =
                    Compass::new(Evaluation::new(&formula, &model, &Meter::unlimited()).unwrap().into_owned());
                assert!(
                    view.get(Key::Panel) != "contract" || !compass.equivalent_rows().unwrap().is_empty(),
                    "{title}"
                );
                assert!(view.get(Key::Panel) != "generator" || compass.generator().unwrap().is_some(), "{title}");
            }
        }
    }
}

#[test]
fn every_exercise_accepts_a_right_answer_and_refuses_a_wrong_one() {
    let options = Options::default();
    for lesson in lessons() {
        let (exercise, id) = (&lesson.exercise, &lesson.id);
        let solution = parse(&exercise.solution).unwrap().formula;
        let judged = |answer: &str| {
            let answer = parse(answer).unwrap().formula;
            match decide(&difference(&answer, &solution), exercise.domain, &options) {
                Answer::Sat(model) => judge_difference(&answer, &model),
                Answer::Unsat(_) => Judgement::Right(String::new()),
                Answer::Unknown(reason) => panic!("{id}: {reason}"),
            }
        };
        if exercise.kind == Kind::Write {
            assert!(matches!(judged(&format!("<l><r>true & !!({})", exercise.solution)), Judgement::Right(_)), "{id}");
            assert!(matches!(judged("true"), Judgement::Wrong(words) if words.contains("too little")), "{id}");
            assert!(matches!(judged("false"), Judgement::Wrong(words) if words.contains("too much")), "{id}");
        } else {
            let Answer::Sat(model) = decide(&solution, exercise.domain, &options) else { panic!("{id} has no model") };
            assert!(matches!(judge_drawing(&solution, &model, exercise.domain), Judgement::Right(_)), "{id}");
            assert!(
                matches!(
                    judge_drawing(&solution, &Model::blank(exercise.domain), exercise.domain),
                    Judgement::Wrong(_)
                ),
                "{id}"
            );
        }
    }
}
