//! Judging, help, and what a link holds of an exercise.

use mpnl::decide::Options;
use mpnl::model::{Domain, Interval, Model};
use mpnl::playground::compact::compact;
use mpnl::playground::course::{
    Attempt, Exercise, FIRST_LESSON, Help, Judgement, Kind, Marked, Progress, lesson_of, lessons, model_named, picks,
    picks_text,
};
use mpnl::playground::link::{Key, View};
use mpnl::playground::navigation::Panel;

use super::opened::Opened;

fn exercise(id: &str) -> &'static Exercise {
    &lessons().iter().find(|lesson| lesson.id == id).unwrap().exercise
}

fn marked(view: &View) -> Marked {
    Attempt::of(view).unwrap().judge("", &Options::default())
}

fn judged(exercise: &Exercise, answer: &str) -> Judgement {
    marked(&exercise.view().with(exercise.kind.answer_key(), answer)).judgement
}

fn solution(exercise: &Exercise) -> String {
    marked(&exercise.view().with(Key::Help, "solution")).worked.unwrap().answer
}

fn assert_wrong(exercise: &Exercise, answer: &str, expected: &str) {
    let judgement = judged(exercise, answer);
    assert!(matches!(&judgement, Judgement::Wrong(words) if words.contains(expected)), "{answer}: {judgement:?}");
}

/// Every right answer, where there are two choices to make.
fn right_pairs(exercise: &Exercise) -> Vec<String> {
    let fields = marked(&exercise.view()).sheet.unwrap().fields;
    let pairs =
        (0..fields[0].options.len()).flat_map(|a| (0..fields[1].options.len()).map(move |b| format!("{a}.{b}")));
    pairs.filter(|answer| matches!(judged(exercise, answer), Judgement::Right(_))).collect()
}

#[test]
fn every_exercise_starts_unsolved_and_accepts_its_worked_solution() {
    for (position, lesson) in lessons().iter().enumerate() {
        let (exercise, id) = (&lesson.exercise, &lesson.id);
        let start = View::decode(&exercise.view().encode()).view;
        assert_eq!((Exercise::of(&start).as_ref(), lesson_of(exercise)), (Some(exercise), Some(position)));
        assert_eq!((Exercise::restored(&start), marked(&start).worked), (None, None), "{id}");
        assert!(!matches!(marked(&start).judgement, Judgement::Right(_)), "{id}");
        assert!(matches!(judged(exercise, &solution(exercise)), Judgement::Right(_)), "{id}");
        assert!(lesson.hints.len() >= 2, "{id}");
        if exercise.kind == Kind::Write {
            let reworded = format!("(stray | !stray) & !!({})", exercise.solution);
            assert!(matches!(judged(exercise, &reworded), Judgement::Right(_)), "{id}");
            assert_wrong(exercise, "true", "too little");
            assert_wrong(exercise, "false", "too much");
        }
    }
    assert!(Kind::ALL.iter().all(|kind| lessons().iter().any(|lesson| lesson.exercise.kind == *kind)));
}

#[test]
fn what_the_help_says_of_other_answers_is_true() {
    for (id, answer) in [("neighbours", "<r>p & !<l>q"), ("requirement", "[G](alarm -> !<l><r>(len<=4 & <r>ride))")] {
        assert!(matches!(judged(exercise(id), answer), Judgement::Right(_)), "{id}");
    }
    assert_wrong(exercise("lengths"), "[r](job & len<=4)", "too much");
    assert_wrong(exercise("everywhere"), "ask -> <r>answer", "too little");
    assert_wrong(exercise("burner"), "[G](leak -> <r>alarm & <r>len<=2)", "too little");
    assert_wrong(exercise("requirement"), "[G](alarm -> !<r>(len<=4 & <r>ride))", "Not yet");
}

#[test]
fn other_letters_than_the_tasks_are_named() {
    let neighbours = exercise("neighbours");
    assert_wrong(neighbours, "<r>a & [l]!b", "uses `a`, `b`, but the task speaks only of `p`, `q`.");
    assert_eq!(marked(&neighbours.view().with(Key::Formula, "<r>a")).model, None);
    assert_wrong(neighbours, "<r>P & [l]!q", "Capitals make a different letter");
    assert_wrong(neighbours, "let unused = z\n<r>p", "It does not mention `q`.");
    assert_wrong(exercise("domains"), "first", "uses `first`, but the task needs no letters");
    let snow = r#"{"format":1,"domain":"finite","from":0,"to":2,"anchor":[0,2],"letters":{"snow":[[0,2,2]]}}"#;
    assert_wrong(exercise("grid"), snow, "drawing uses `snow`, but the task speaks only of `rain`, `sun`");
}

#[test]
fn the_missing_step_is_one_of_the_checked_proof() {
    let proofs = exercise("proofs");
    let sheet = marked(&proofs.view()).sheet.unwrap();
    let gap = sheet.steps.iter().position(String::is_empty).unwrap();
    let proof = Opened(proofs.view()).proof(proofs.domain);
    let missing = proof.lines().find(|line| line.starts_with(&format!("{}. ", gap + 1))).unwrap();
    assert!(missing.contains("By line 3 on [b,c], `serve` holds on [c,d]"), "{proof}");
    assert!(sheet.steps[gap + 1].contains("line 5 on [c,d]"), "the hints speak of this step");
    let interval = |name| sheet.fields[1].options.iter().position(|option| option == name).unwrap();
    assert_eq!(right_pairs(proofs), [format!("2.{}", interval("[b,c]"))]);
    assert_wrong(proofs, &format!("1.{}", interval("[a,b]")), "Step 2 does that");
    assert_wrong(proofs, &format!("2.{}", interval("[a,b]")), "That is the rule, but not on [a,b]");
    assert_wrong(proofs, &format!("3.{}", interval("[b,c]")), "another rule there. Step 4 rests on");
}

#[test]
fn an_atom_is_judged_from_the_inside_out() {
    let atoms = exercise("atoms");
    let (fields, right) = (marked(&atoms.view()).sheet.unwrap().fields, picks(&solution(atoms)));
    let truth: Vec<_> = fields.iter().zip(&right).map(|(field, pick)| (&field.label[..], *pick == Some(1))).collect();
    assert_eq!(
        truth[..5],
        [("`p`", true), ("`q`", false), ("`<r>q`", true), ("`p -> <r>q`", true), ("`[l]!q`", false)]
    );
    let advice = ["Only the cell [2,3]", "Only the cell", "looks at column 3", "follows from them", "looks at row 2"];
    for (position, advice) in advice.into_iter().enumerate() {
        let mut wrong = right.clone();
        wrong[position] = wrong[position].map(|pick| 1 - pick);
        assert_wrong(atoms, &picks_text(wrong), advice);
    }
}

#[test]
fn a_configuration_needs_every_count() {
    let configurations = exercise("configurations");
    let fields = marked(&configurations.view()).sheet.unwrap().fields;
    let labels: Vec<_> = fields.iter().map(|field| field.label.replace('\u{a0}', " ")).collect();
    let expected = [
        "Mark A (length 0, letter `order`, `job` pending)",
        "Mark D (length 0, no letter, no request)",
        "Mark C (length ≥ 1, letter `job`, `job` met, `job` requested at its end)",
        "Mark H (length ≥ 1, no letter, `job` met, `job` requested at its end)",
        "Mark B (length ≥ 1, no letter, `job` pending, `job` requested at its end)",
        "Mark G (length ≥ 1, no letter, no request, `job` requested at its end)",
    ];
    assert_eq!((labels, solution(configurations)), (expected.map(String::from).into(), "1.0.1.1.3.1".into()));
    assert_wrong(configurations, "1.0.1.1.3.0", "Row 6 has 7 columns, each with one mark, but your counts add up to 6");
    assert_wrong(configurations, "1.0.1.0.4.1", "Column 0 first finds `job` on [0,2], which is not above this row");
    assert_wrong(configurations, "1.0.1.1.4.0", "Column 3 has no request");
    for unfinished in ["", "1.0.1", "1..1.1.3.1", "1.0.1.1.3.99", "1.0.1.1.3.-1", "x"] {
        assert!(matches!(judged(configurations, unfinished), Judgement::Open(_)), "{unfinished}");
    }
}

#[test]
fn over_the_integers_a_count_can_be_omega() {
    let model = compact(&Model::blank(Domain::Int));
    let (solution, domain, model) = ("!p".into(), Domain::Int, model);
    let endless = Exercise { solution, domain, model, place: vec![1], ..exercise("configurations").clone() };
    let options = marked(&endless.view()).sheet.unwrap().fields.remove(1).options;
    assert_eq!(self::solution(&endless), format!("1.{}", options.len() - 1));
    assert_eq!(options.last().unwrap(), "ω");
    assert_wrong(&endless, "1.2", "too few");
    assert_wrong(&endless, &format!("2.{}", options.len() - 1), "Fewer columns");
}

#[test]
fn equivalent_rows_need_the_threshold() {
    let threshold = exercise("threshold");
    let compass = Opened(threshold.view()).compass();
    assert_eq!((compass.threshold(), right_pairs(threshold)), (2, vec!["5.7".into(), "7.5".into()]));
    assert_wrong(threshold, "3.5", "occurs once on row 3, and twice on row 5. Counts may differ");
    assert_wrong(threshold, "5.6", "occurs nowhere on row 5");
    assert_wrong(threshold, "5.5", "two different rows");
    let keys = Exercise { solution: "<G>red".into(), model: model_named("keys"), ..threshold.clone() };
    assert_wrong(&keys, "4.5", "The goal [1,5] lies above row 4");
}

#[test]
fn a_contraction_by_hand_needs_the_marks_and_the_blocked_columns() {
    let contraction = exercise("contraction");
    for right in ["0.5.2.6.7", "1.6.1.5.7"] {
        assert!(matches!(judged(contraction, right), Judgement::Right(_)), "{right}");
    }
    assert_wrong(contraction, "0.1.2.3.7", "Column 1 cannot continue as column 1: [1,4] has mark C");
    assert_wrong(contraction, "0.5.2.6.4", "Column 4 cannot continue as column 4");
    assert_wrong(contraction, "0.3.2.6.7", "Point 6, which was point 9, asks its row for `rush`");
    assert_wrong(contraction, "0.5.2.5.7", "Point 5, which was point 8, asks its row for `rush`");
}

#[test]
fn a_generator_needs_each_condition() {
    let generators = exercise("generators");
    let opened = Opened(generators.view());
    assert!(opened.cells("job").iter().all(|[x, y]| y - x == 4) && opened.compass().k == 1);
    assert_eq!(right_pairs(generators), ["5.9"]);
    assert_wrong(generators, "5.5", "at least k = 1 above");
    assert_wrong(generators, "3.9", "No column of row 3 has it");
    assert_wrong(generators, "5.8", "No column of row 5 has it");
    assert_wrong(generators, "5.7", "column 4 still has `job` pending");
    assert_wrong(generators, "6.10", "one with a lower y_max");
    // The panel, which opens once the exercise is solved, shows the same rows.
    let found = opened.compass().generator().unwrap().unwrap();
    assert_eq!([found.y_inf, found.y_max], [5, 9]);
}

#[test]
fn an_exercise_that_has_no_answer_says_why() {
    let base = |id| exercise(id).clone();
    let cases = [
        (Exercise { solution: "p".into(), ..base("proofs") }, "has a model, and so no proof"),
        (Exercise { solution: "<r>p & [r]!p".into(), ..base("proofs") }, "applies a `[G]` rule"),
        (Exercise { solution: "p &".into(), ..base("atoms") }, "not a formula"),
        (Exercise { solution: "q".into(), ..base("atoms") }, "not a model of its formula"),
        (Exercise { solution: "len<99".into(), ..base("atoms") }, "its k is more than"),
        (Exercise { model: "{".into(), ..base("atoms") }, "no model that can be read"),
        (Exercise { place: vec![3, 2], ..base("atoms") }, "does not have the cell"),
        (Exercise { place: vec![], ..base("configurations") }, "does not have the cell or the rows"),
        (Exercise { place: vec![3, 7], ..base("contraction") }, "not equivalent"),
        (Exercise { model: model_named("workshop"), ..base("contraction") }, "needs repairs"),
        (Exercise { kind: Kind::Equivalent, ..base("generators") }, "is infinite"),
        (Exercise { kind: Kind::Generator, ..base("threshold") }, "not over ℕ"),
    ];
    for (broken, why) in cases {
        let Marked { judgement, sheet, .. } = marked(&broken.view());
        assert!(
            sheet.is_none() && matches!(&judgement, Judgement::Open(words) if words.contains(why)),
            "{judgement:?}"
        );
    }
}

#[test]
fn a_panel_is_withheld_until_the_exercise_is_solved_explained_or_left() {
    for id in ["atoms", "configurations", "contraction", "generators"] {
        let start = exercise(id).view();
        let after = |change: &dyn Fn(&mut View)| {
            let mut view = start.clone();
            change(&mut view);
            view.withholds_panel()
        };
        assert!(after(&|view| Exercise::help(view, Help::Hints(2))), "{id}");
        assert!(!after(&|view| view.open_panel(Panel::Export)) && !after(&Exercise::leave), "{id}");
        assert!(!after(&|view| Exercise::help(view, Help::Solved)), "{id}");
        assert!(!after(&|view| Exercise::help(view, Help::Solution)), "{id}");
    }
}

#[test]
fn an_answer_is_about_the_exercises_model_whatever_the_page_shows() {
    let mut view = exercise("threshold").view().with(Key::Answer, "5.7");
    view.ask(Key::Formula, "p");
    assert!(matches!(marked(&view).judgement, Judgement::Right(_)));
    assert_eq!(Exercise::restored(&view), Some(exercise("threshold").view().with(Key::Answer, "5.7")));
    assert_eq!(exercise("atoms").view().cell(), Some(Interval { x: 2, y: 3 }));
}

#[test]
fn stored_links_to_exercises_are_judged_as_ever() {
    for line in include_str!("../../golden/exercises.tsv").lines().skip(1) {
        let (link, expected) = line.split_once('\t').unwrap();
        let opened = View::decode(link);
        let judgement = match marked(&opened.view).judgement {
            Judgement::Right(_) => "right",
            Judgement::Wrong(_) => "wrong",
            Judgement::Open(_) => "open",
        };
        assert_eq!((opened.damage, judgement), (None, expected), "{link}");
    }
}

#[test]
fn progress_keeps_each_id_once_and_also_those_that_it_does_not_know() {
    let mut progress = Progress::default();
    progress.add("grid\n\nof-a-later-release\r\ngrid");
    progress.add("atoms");
    assert_eq!(progress.0, "grid\nof-a-later-release\natoms\n");
    assert!(progress.has("atoms") && !progress.has("atom") && !progress.has(""));
}

#[test]
fn the_course_opens_on_its_first_lesson() {
    assert_eq!(lessons()[0].id, FIRST_LESSON);
}
