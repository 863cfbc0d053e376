//! Teachers' sheets: their files and links, their limits, and a student's answers.

use mpnl::decide::Options;
use mpnl::model::Domain;
use mpnl::picture::export::svg;
use mpnl::playground::course::{
    Answered, Assignment, Attempt, Demonstration, Exercise, Help, Judgement, Kind, Part, Shelf, Worksheet, lessons,
    paragraphs, printed_figure,
};
use mpnl::playground::link::{Key, View};

const ORDERS: &str = include_str!("../../golden/sheets/orders.sheet.json");
const ANSWERED: &str = include_str!("../../golden/sheets/answered.sheet.json");

fn orders() -> Worksheet {
    Worksheet::read(ORDERS).unwrap()
}

fn exercise(kind: Kind, solution: &str, domain: Domain) -> Exercise {
    Exercise { kind, task: String::new(), solution: solution.into(), domain, model: String::new(), place: Vec::new() }
}

/// What the page makes of each answer in a view.
fn judgements(view: &View) -> Vec<&'static str> {
    let (sheet, answered) = (Worksheet::read(view.get(Key::Sheet)).unwrap(), Answered::of(view).unwrap());
    let judge = |number| {
        let attempt = Attempt::of(&sheet.exercise_view(number, &answered).unwrap()).unwrap();
        match attempt.judge("", &Options::default()).judgement {
            Judgement::Right(_) => "right",
            Judgement::Wrong(_) => "wrong",
            Judgement::Open(_) => "open",
        }
    };
    (1..=sheet.assignments().count()).map(judge).collect()
}

/// The view once a student has opened an exercise.
fn started(view: &View, number: usize) -> View {
    let sheet = Worksheet::read(view.get(Key::Sheet)).unwrap();
    sheet.exercise_view(number, &Answered::of(view).unwrap()).unwrap().beside(view)
}

fn answering(view: &View, number: usize, answer: &str) -> View {
    let mut view = started(view, number);
    view.set(Kind::of(&view).answer_key(), answer);
    view.keep_answer();
    view
}

/// People keep these files and links, so none is ever changed.
#[test]
fn golden_sheets_keep_their_meaning() {
    let sheet = orders();
    assert_eq!((&sheet.title[..], sheet.withholds_solutions), ("Week 3: orders & jobs", false));
    let names: Vec<_> = (0..sheet.body.len()).map(|position| sheet.name_of(position)).collect();
    assert_eq!(names, ["Text 1", "Example 1", "Exercise 1", "Exercise 2", "Exercise 3"]);
    assert_eq!(sheet.assignment(1).unwrap().shown_hints().len(), 2);
    assert_eq!((sheet.view().get(Key::Step), sheet.view().domain()), ("3", Domain::Finite));
    assert_eq!(judgements(&sheet.view()), ["open"; 3]);

    let handed_in = Worksheet::open_file(ANSWERED).unwrap();
    assert_eq!((handed_in.get(Key::Student), judgements(&handed_in)), ("A student", vec!["right", "wrong", "right"]));
    let links = include_str!("../../golden/sheets/links.txt").lines().map(View::decode);
    let opened: Vec<_> = links.map(|opened| (opened.damage, judgements(&opened.view).join(" "))).collect();
    assert_eq!(opened, [(None, "open open open".into()), (None, "right wrong right".into())]);

    let shelf = Shelf::read(include_str!("../../golden/sheets/shelf.json"));
    assert!(shelf.owns(&sheet.view()));
    assert_eq!(judgements(&shelf.entries()[0].1), ["right", "wrong", "right"]);
}

#[test]
fn a_sheet_is_written_as_it_was_read() {
    for text in [ORDERS, ANSWERED] {
        let (sheet, view) = (Worksheet::read(text).unwrap(), Worksheet::open_file(text).unwrap());
        assert!(Worksheet::is_meant(text));
        assert_eq!(sheet.to_file_text(&view), text);
        assert_eq!(View::decode(&view.encode()).view, view);
    }
    assert!(!Worksheet::is_meant("// a \"sheet\"\np"));
    assert_eq!(orders().file_name(), "week-3-orders-jobs.sheet.json");
    assert_eq!(Worksheet { title: "../\\".into(), ..orders() }.file_name(), "sheet.json");
}

#[test]
fn a_sheet_with_its_answers_fits_a_chat_message_and_every_cut_is_noticed() {
    let link = Worksheet::open_file(ANSWERED).unwrap().encode();
    assert!(link.len() < 2_000, "{}", link.len());
    assert!((1..link.len()).all(|kept| View::decode(&link[..kept]).damage.is_some()));
}

#[test]
fn a_bad_sheet_is_refused_with_the_cause_and_the_place() {
    let with = |body: Vec<Part>| Worksheet { body, ..Worksheet::default() }.to_link_text();
    let text = |length: usize| Part::Text("é".repeat(length));
    let task = |hints: usize| {
        Part::Exercise(Assignment { hints: vec!["?".into(); hints], ..orders().assignment(1).unwrap().clone() })
    };
    let cases = [
        (ORDERS.replace("\"sheet\": 1", "\"sheet\": 2"), "format 2"),
        (ORDERS[..300].into(), "at line"),
        (ORDERS.replace("\"draw\"", "\"sing\""), "unknown variant `sing`"),
        ("[".repeat(100_000), "not a whole sheet"),
        (r#"{"format": 1}"#.into(), "missing field `sheet`"),
        (with(vec![text(1); 101]), "more than 100 parts"),
        (with(vec![task(0); 31]), "more than 30 exercises"),
        (with(vec![task(0), text(1), task(21)]), "exercise 2 has more than 20 hints"),
        (with(vec![text(1), text(10_001)]), "text 2 has more than 10\u{a0}000 characters"),
        (with(vec![text(10_000); 10]), "more than 200\u{a0}000 bytes"),
    ];
    for (text, cause) in cases {
        let refusal = Worksheet::read(&text).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
    assert!(Worksheet::read(&with([vec![task(20); 30], vec![text(10_000); 7], vec![text(1); 63]].concat())).is_ok());
    assert!(Answered::of(&View::default().with(Key::Answers, "[1")).is_err());
}

#[test]
fn an_example_brings_nothing_but_the_playground() {
    let hostile = [("f", "p"), ("sheet", ORDERS), ("edit", "1"), ("bare", "1"), ("key", "q"), ("later", "1")];
    let link = hostile.map(|(key, value)| (key.into(), value.into())).into();
    assert_eq!(Demonstration { link, ..Demonstration::default() }.view(), View::default().with(Key::Formula, "p"));

    let (shown, mut example) = (View::of("p", Domain::Nat).with(Key::Step, "2"), Demonstration::default());
    example.take(&shown.clone().with(Key::Panel, "teach").with(Key::Sheet, ORDERS), "the model");
    assert_eq!(example.view(), shown.with(Key::Found, "the model"));
}

#[test]
fn answers_outlast_other_exercises_examples_and_domains() {
    let sheet = orders();
    let mut view = answering(&answering(&sheet.view(), 1, "[G](order -> <r>job)"), 3, "5.7");
    view = View::of("another & example", Domain::Nat).beside(&view);
    view.keep_answer();
    assert_eq!(judgements(&view), ["wrong", "open", "right"]);
    assert_eq!(started(&view, 1).get(Key::Formula), "[G](order -> <r>job)");

    let tea = r#"{"format":1,"domain":"finite","from":0,"to":1,"anchor":[0,1],"letters":{"tea":[[0,1,1]]}}"#;
    view = answering(&view, 2, tea);
    for domain in ["nat", "finite"] {
        view.ask(Key::Domain, domain);
        view.keep_answer();
    }
    let link = sheet.handed_in(&answering(&view, 1, " ").with(Key::Student, "Me")).encode();
    let handed_in = View::decode(&link).view;
    assert_eq!((handed_in.get(Key::Student), judgements(&handed_in)), ("Me", vec!["open", "right", "right"]));
    assert!(!handed_in.has(Key::Solution));
}

#[test]
fn opening_an_exercise_answers_nothing_and_another_exercise_is_not_the_sheets() {
    for number in 1..=3 {
        let mut view = started(&orders().view(), number);
        view.keep_answer();
        assert_eq!((orders().open_exercise(&view), view.get(Key::Answers)), (Some(number), ""));
    }
    let mut easier = started(&orders().view(), 1).with(Key::Solution, "p").with(Key::Formula, "p");
    easier.keep_answer();
    assert_eq!((orders().open_exercise(&easier), easier.get(Key::Answers)), (None, ""));
}

#[test]
fn a_withheld_solution_is_neither_computed_nor_legible_in_the_address() {
    let sheet = Worksheet { withholds_solutions: true, ..orders() };
    for number in 1..=3 {
        let asked = started(&sheet.view(), number).with(Key::Help, "solution");
        assert_eq!(Help::of(&asked), Help::Hints(0));
        assert_eq!(Attempt::of(&asked).unwrap().judge("", &Options::default()).worked, None);
    }
    let strayed = started(&sheet.view(), 3).with(Key::Formula, "p");
    let restored = Exercise::restored(&strayed).unwrap().beside(&strayed);
    assert!(!restored.offers_solution() && sheet.open_exercise(&restored) == Some(3));

    let mut single = exercise(Kind::Write, "secret", Domain::Int).view();
    single.offer_solution(false);
    assert!(!single.encode().contains("secret") && View::decode(&single.encode()).view == single);
}

#[test]
fn a_task_names_all_its_letters_in_an_order_that_tells_nothing() {
    let letters = |kind, solution: &str| exercise(kind, solution, Domain::Int).letters_in_words();
    assert_eq!(letters(Kind::Write, "let unused = u\nz -> <r>a").unwrap(), "Letters: `a`, `z`");
    assert_eq!(letters(Kind::Draw, "p").unwrap(), "Letter: `p`");
    assert_eq!(letters(Kind::Write, "len=1").unwrap(), "This task needs no letters.");
    let many: Vec<_> = (0..40).map(|number| format!("p{number}")).collect();
    assert_eq!(letters(Kind::Write, &many.join(" & ")).unwrap().matches('`').count(), 80);
    assert_eq!((letters(Kind::Atom, "p"), letters(Kind::Write, "p &")), (None, None));
}

#[test]
fn a_student_is_given_the_declarations() {
    let declared = "let h = 2\nevent go, stop\nstate light in {red, green}\nactivity ride lasts 1..h\n";
    let set = exercise(Kind::Write, &format!("{declared}[G](go -> light = green)"), Domain::Finite);
    let start = set.view();
    let judged = |more: &str| {
        let view = start.clone().with(Key::Formula, format!("{}{more}", start.get(Key::Formula)));
        Attempt::of(&view).unwrap().judge("", &Options::default()).judgement
    };
    assert!(!start.get(Key::Formula).contains("[G]"), "{start:?}");
    assert!(matches!(judged(""), Judgement::Open(_)), "{start:?}");
    assert!(matches!(judged("[G]!(go & light = red)"), Judgement::Right(_)), "{start:?}");
    assert!(matches!(judged("[G]!go"), Judgement::Wrong(_)));
    assert_eq!(set.letters_in_words().unwrap(), "Letters: `go`, `light = green`, `light = red`, `ride`, `stop`");
}

#[test]
fn a_teacher_is_told_what_is_wrong_with_an_exercise() {
    let trial = |exercise: &Exercise| Attempt::trial(exercise).judge("", &Options::default()).judgement;
    assert!(lessons().iter().all(|lesson| matches!(trial(&lesson.exercise), Judgement::Right(_))));
    let unfit = [
        (Kind::Write, " ", "no formula"),
        (Kind::Write, "p\nq & &", "Line 2"),
        (Kind::Write, "event p", "only declares"),
        (Kind::Write, "p |= q", "without `|=`"),
        (Kind::Draw, "[G]<r>!pi", "nobody can draw one"),
        (Kind::Step, "p", "has a model"),
        (Kind::Equivalent, "p", "needs a model"),
    ];
    for (kind, solution, why) in unfit {
        let judgement = trial(&exercise(kind, solution, Domain::Finite));
        assert!(matches!(&judgement, Judgement::Wrong(words) if words.contains(why)), "{judgement:?}");
    }
    for (solution, why) in [("p | !p", "always true"), ("[l]pi", "always false")] {
        let judgement = trial(&exercise(Kind::Write, solution, Domain::Int));
        assert!(matches!(&judgement, Judgement::Open(words) if words.contains(why)), "{judgement:?}");
    }
}

#[test]
fn another_kind_keeps_the_formula_and_takes_only_a_model_of_it() {
    let offered = |solution| Exercise { model: "model".into(), ..exercise(Kind::Equivalent, solution, Domain::Finite) };
    let mut set = exercise(Kind::Write, "p", Domain::Finite);
    set.take_kind(offered("q"));
    assert_eq!(set, exercise(Kind::Equivalent, "p", Domain::Finite));
    set.take_kind(offered("p"));
    assert_eq!(set, offered("p"));
    assert_eq!(Kind::Atom.place_in(&View::default().with(Key::Cell, "2.5")), [2, 5]);
}

#[test]
fn the_shelf_keeps_one_entry_for_each_piece_of_work() {
    let written = |title: &str| {
        let mut view = View::default();
        view.edit_sheet(&Worksheet { title: title.into(), ..orders() });
        view
    };
    let handed_out = orders().view();
    let first = answering(&handed_out, 1, "p");
    let second = answering(&first, 3, "5.7");
    let mut shelf = Shelf::default();
    shelf.keep(&written("A"), None);
    for (before, after) in [(&written("A"), &written("AB")), (&handed_out, &first), (&first, &second)] {
        assert!(Shelf::is_worked_on(before, after));
        shelf.keep(after, Some(before));
    }
    assert!(!Shelf::is_worked_on(&second, &started(&second, 2)) && !Shelf::is_worked_on(&second, &View::default()));
    let shelf = Shelf::read(&shelf.text());
    let labels: Vec<_> = shelf.entries().into_iter().map(|(label, _)| label).collect();
    assert_eq!(labels, ["Answers to Week 3: orders & jobs", "AB"]);
    assert_eq!(shelf.resumed(&handed_out).unwrap().get(Key::Answers), second.get(Key::Answers));
    assert_eq!(shelf.resumed(&first), None);
    assert!(shelf.owns(&written("AB")) && !shelf.owns(&handed_out));
    assert!(shelf.owns_another(&handed_out, "AB") && !shelf.owns_another(&written("AB"), "AB"));
}

#[test]
fn paper_gets_the_model_and_blank_lines_part_paragraphs() {
    let sheet = orders();
    let asked = svg(&printed_figure(&started(&sheet.view(), 3)).unwrap());
    assert!(asked.contains(">order</text>") && asked.contains(">row</text>") && !asked.contains("equivalent"));
    assert_eq!(printed_figure(&started(&sheet.view(), 1)), None);
    assert_eq!(paragraphs("\na\nb\n \r\n\nc\n"), ["a\nb", "c"]);
}
