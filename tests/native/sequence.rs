//! The sequence of configurations: the marks' names, the table, what a step moves, and comparisons.

use std::collections::{BTreeMap, HashMap};

use fastrand::Rng;
use mpnl::compass::{Agreement, Compass, Count, MarkId};
use mpnl::decide::engines::walk::trace;
use mpnl::decide::{Answer, Options, decide};
use mpnl::model::{Domain, Interval, Point};
use mpnl::picture::draw::{
    Emphasis, Figure, Ink, LineBody, Overlay, PointedMark, Scene, SequenceLine, SequenceTable, Stroke,
};
use mpnl::playground::link::{Key, View};
use mpnl::playground::navigation::Panel;
use mpnl::playground::panels::contraction::{self, example};
use mpnl::playground::panels::generator;
use mpnl::playground::panels::walk::WalkedSequence;
use mpnl::syntax::parse;

use crate::support::formulas::random_formula;
use crate::support::labelled::{label, label_at_random, label_texts};
use crate::support::models::random_model;
use crate::support::seeds;

const DAY: &str = "let s = 1000; let hour = 3600 s; work\n\
                   [G](work -> len = 8 hour & <r>rest)\n[G](rest -> len = 16 hour & <r>work)";

fn workshop() -> Compass {
    label_texts(example().get(Key::Formula), example().get(Key::Found))
}

fn solved(text: &str, domain: Domain) -> Compass {
    let formula = parse(text).unwrap().formula;
    let Answer::Sat(model) = decide(&formula, domain, &Options::default()) else { panic!("{text} has no model") };
    label(&formula, &model)
}

/// Every second one has a constant that is large enough for lengths to be folded.
fn random_compass(seed: u64) -> (Rng, Compass) {
    let mut rng = Rng::with_seed(seed);
    let model = random_model(&mut rng, Domain::ALL[seed as usize % 3], 12, &["p", "q"]);
    let formula = random_formula(&mut rng, 7, &["p", "q"], if seed.is_multiple_of(2) { &[1, 2] } else { &[2, 9] });
    let compass = label(&formula, &model);
    (rng, compass)
}

fn random_row(rng: &mut Rng, compass: &Compass) -> Point {
    let frame = compass.frame();
    rng.i64((frame.from - 8).max(frame.line().first)..=(frame.to + 25).min(frame.line().last))
}

fn table(compass: &Compass, overlay: &Overlay) -> SequenceTable {
    let scene = Scene { compass, selected: None, lit: None, overlay };
    scene.sequence(&scene.layout()).unwrap()
}

/// Each line as its row and counts, such as `3: A1 C2+`, where `+` is the sign of the threshold.
fn written(table: &SequenceTable) -> Vec<String> {
    let line = |line: &SequenceLine| match &line.body {
        LineBody::Counts(cells) => cells.iter().fold(format!("{}:", line.row), |text, cell| match cell.count {
            Some(count) => format!("{text} {}{count}{}", cell.mark, if cell.is_many { "+" } else { "" }),
            None => text,
        }),
        LineBody::Skipped => format!("{} to {}", line.row, line.last_row),
        LineBody::Withheld => format!("{}: ?", line.row),
    };
    table.lines.iter().map(line).collect()
}

#[test]
fn marks_are_named_by_letters() {
    assert_eq!([0, 25, 26, 27, 701, 702].map(|id| MarkId(id).to_string()), ["A", "Z", "AA", "AB", "ZZ", "AAA"]);
    let rounded = [9_999, 10_000, 99_999, 86_400_000].map(|count| Count::Finite(count).rounded());
    assert_eq!(rounded, ["9999", "10.0k", "100k", "86.4M"]);
}

#[test]
fn the_table_of_a_small_model_has_every_count_and_bracket() {
    let (compass, overlay) = (workshop(), Overlay::default());
    let whole = table(&compass, &overlay);
    assert_eq!(
        written(&whole)[..8],
        [
            "0: A1",
            "1: A1 B1",
            "2: A1 B1 C1",
            "3: A1 C2+ D1",
            "4: A1 C2+ D2+",
            "5: A1 B1 C2+ D2+",
            "6: A1 C3+ D3+",
            "7: A1 C3+ D4+"
        ]
    );
    let joined: Vec<_> = whole.lines.iter().filter_map(|line| Some((line.equivalent?, line.row))).collect();
    assert_eq!(joined, [(4, 6), (6, 7)]);
    let strokes: Vec<_> = whole.lines[3..=8].iter().map(|line| line.brackets[0]).collect();
    let bracket = [Stroke::Lowest, Stroke::Passing, Stroke::Between, Stroke::Highest].map(Some);
    assert_eq!(strokes, [&[None][..], &bracket, &[None]].concat());
    assert_eq!(
        compass.mark_meaning(MarkId(3)).to_string(),
        "length\u{a0}≥\u{a0}1, no letter, `job` pending, `job` requested at its end"
    );

    let stepped = table(&compass, &Overlay { last_row: Some(5), ..overlay });
    assert_eq!((&stepped.columns, &written(&stepped)[..]), (&whole.columns, &written(&whole)[..6]));
    assert!(stepped.lines.iter().all(|line| line.brackets == [None] && line.is_current == (line.row == 5)));
}

#[test]
fn a_tally_counts_the_named_mark_of_each_cell_whatever_was_asked_before() {
    for seed in seeds(120) {
        let ((mut rng, compass), (_, fresh)) = (random_compass(seed), random_compass(seed));
        let (row, frame) = (random_row(&mut rng, &compass), compass.frame());
        let (tally, leftmost) = (compass.tally(row).unwrap(), (row - 90).max(frame.line().first));
        let mut expected: BTreeMap<MarkId, Vec<Point>> = BTreeMap::new();
        for x in (leftmost..=row).rev() {
            expected.entry(compass.mark_id(&compass.mark(Interval { x, y: row }))).or_default().push(x);
        }
        assert_eq!(Vec::from_iter(tally.counts.iter().map(|it| &it.mark)), Vec::from_iter(expected.keys()), "{seed}");
        for count in &tally.counts {
            let columns = compass.columns_down_to(count, row, leftmost).into_iter().flat_map(Iterator::rev);
            assert_eq!(Vec::from_iter(columns.filter(|&x| x >= leftmost)), expected[&count.mark], "seed {seed}");
            assert!([Count::Omega, Count::Finite(expected[&count.mark].len() as Point)].contains(&count.count));
        }
        assert_eq!(fresh.tally(frame.to).unwrap().counts, compass.tally(frame.to).unwrap().counts, "seed {seed}");
    }
}

#[test]
fn no_two_marks_read_alike() {
    for seed in seeds(120) {
        let (_, compass) = random_compass(seed);
        let mut meanings = HashMap::new();
        for column in table(&compass, &Overlay::default()).columns {
            let meaning = compass.mark_meaning(column.mark).to_string();
            assert_eq!(meanings.insert(meaning.clone(), column.mark), None, "seed {seed}: {meaning}");
        }
    }
}

#[test]
fn brackets_and_comparisons_agree_with_the_definition_of_equivalence() {
    let (mut equivalent, mut by_length) = (0, 0);
    for seed in seeds(240) {
        let (mut rng, compass) = random_compass(seed);
        for _ in 0..12 {
            let mut rows = [(); 2].map(|()| random_row(&mut rng, &compass));
            rows.sort_unstable();
            let [a, b] = rows.map(|row| compass.configuration(row).unwrap());
            let (expected, comparison) = (compass.equivalent(&a, &b), compass.compare(a.row, b.row).unwrap());
            assert_eq!(comparison.is_equivalent(), expected, "seed {seed}");
            assert_eq!(compass.tally(a.row).unwrap().class == compass.tally(b.row).unwrap().class, expected);
            equivalent += usize::from(expected && a.row < b.row);
            by_length += usize::from(comparison.marks.iter().any(|mark| mark.agreement == Agreement::OtherLengths));
        }
    }
    assert!(equivalent > 100 && by_length > 10, "{equivalent} equivalent, {by_length} told apart by lengths");
}

#[test]
fn a_comparison_names_the_marks_that_tell_rows_apart() {
    let compass = workshop();
    let said = |lower, upper| compass.comparison_in_words(&compass.compare(lower, upper).unwrap());
    assert_eq!(
        said(4, 7),
        "Rows 4 and 7 carry the same marks. \
         Only the counts of C and D differ, and on both rows they have reached the threshold of 2."
    );
    assert!(said(3, 7).starts_with("Mark D (") && said(3, 7).contains("once on row 3, and 4 times on row 7"));
    assert!(said(4, 5).contains("nowhere on row 4, and once on row 5"));
    let anchored = solved("<l 3>true & pi", Domain::Finite);
    assert!(anchored.comparison_in_words(&anchored.compare(2, 3).unwrap()).starts_with("The anchor [3,3] lies above"));
}

#[test]
fn the_moves_of_a_step_are_the_columns_whose_name_changes() {
    for seed in seeds(150) {
        let (mut rng, compass) = random_compass(seed);
        let row = random_row(&mut rng, &compass);
        let (id, moves) = (|x, y| compass.mark_id(&compass.mark(Interval { x, y })), compass.moves(row).unwrap());
        for x in compass.first_column(row - 1)..=row {
            let (from, to) = ((x < row).then(|| id(x, row - 1)), id(x, row));
            let found = moves.iter().find(|moved| moved.columns.iter().any(|columns| columns.contains(&x)));
            assert_eq!(found.map(|it| (it.from, it.to)), (from != Some(to)).then_some((from, to)), "seed {seed}");
        }
    }
    let compass = workshop();
    let told: Vec<_> = compass.moves(5).unwrap().iter().filter_map(|moved| compass.move_in_words(moved)).collect();
    assert_eq!(told, ["raises `job`", "meets `job`"]);
}

#[test]
fn a_day_in_milliseconds_folds_its_rows_and_its_lengths() {
    let compass = solved(DAY, Domain::Nat);
    let table = table(&compass, &Overlay { last_row: Some(50_000_000), ..Overlay::default() });
    assert!(table.lines.len() < 16 && table.columns.len() < 16, "{:?}", written(&table));
    assert!(table.lines.windows(2).all(|pair| pair[0].last_row + 1 == pair[1].row));
    assert!(table.columns.iter().any(|column| column.is_folded));
    let LineBody::Counts(cells) = &table.lines.last().unwrap().body else { panic!("the stepper's row is listed") };
    let counts =
        cells.iter().filter_map(|cell| if let Count::Finite(count) = cell.count? { Some(count) } else { None });
    assert_eq!(counts.sum::<Point>(), 50_000_001);
    assert!(cells.iter().all(|cell| !cell.is_many || cell.count == Some(Count::Finite(1))));
    assert!(compass.moves(50_000_000).unwrap().len() < 10);
}

#[test]
fn equivalent_rows_are_found_beyond_the_picture() {
    let waiting = "p & [G](p -> len=2 & <r>p) & [G](q -> <l>p & <l>!p)";
    for (text, domain) in [(DAY, Domain::Nat), (DAY, Domain::Int), (waiting, Domain::Nat)] {
        let compass = solved(text, domain);
        let (lower, upper) = compass.some_equivalent_rows().unwrap();
        assert!(compass.equivalent(&compass.configuration(lower).unwrap(), &compass.configuration(upper).unwrap()));
        let marks = Emphasis { picked: vec![lower, upper], ..Emphasis::default() };
        let lines = table(&compass, &Overlay { marks, ..Overlay::default() }).lines;
        assert!(lines.iter().any(|line| line.row == upper && line.equivalent.is_some()), "{text}");
    }
}

#[test]
fn a_line_has_all_its_counts_however_many_marks_there_are() {
    let rules: Vec<_> = (0..30).map(|index| format!("[G](a{index} -> <r>a{})", index + 1)).collect();
    let letters: Vec<_> = (0..=30).map(|x| format!(r#""a{x}": [[{x}, {0}, {0}]]"#, x + 1)).collect();
    let frame = r#""format": 1, "domain": "finite", "from": 0, "to": 31, "anchor": [0, 1]"#;
    let compass = label_texts(&rules.join("; "), &format!(r#"{{{frame}, "letters": {{{}}}}}"#, letters.join(", ")));
    for last_row in [None, Some(28)] {
        let table = table(&compass, &Overlay { last_row, ..Overlay::default() });
        assert!(table.lines.len() > 2 && table.columns.len() <= 72, "{:?}", written(&table));
        for line in &table.lines {
            let LineBody::Counts(cells) = &line.body else { continue };
            assert_eq!(cells.iter().filter(|cell| cell.count.is_some()).count() as Point, line.row + 1);
        }
    }
}

#[test]
fn rows_that_a_link_picks_may_lie_anywhere() {
    for compass in [solved(DAY, Domain::Int), solved("[G]<r 1>p", Domain::Int)] {
        let picked = vec![1 - (1 << 53), (1 << 53) - 1];
        let overlay = Overlay { marks: Emphasis { picked, ..Emphasis::default() }, ..Overlay::default() };
        let scene = Scene { compass: &compass, selected: None, lit: None, overlay: &overlay };
        assert!(scene.sequence(&scene.layout()).ok().is_none_or(|table| table.lines.len() <= 2 * 64 + 1));
        assert_eq!(compass.rows_of_cut(1 - (1 << 53), 0).ok(), None);
    }
}

#[test]
fn a_crowded_model_lists_the_rows_near_the_stepper() {
    let mut rng = Rng::with_seed(5);
    let model = std::iter::repeat_with(|| random_model(&mut rng, Domain::Finite, 200, &["p", "q"]))
        .find(|model| model.frame.to > 150)
        .unwrap();
    let table = table(&label_at_random(&mut rng, 6, &model), &Overlay { last_row: Some(140), ..Overlay::default() });
    assert!(table.lines.len() <= 65 && table.lines[0].body == LineBody::Skipped && table.lines[0].row == 0);
    assert!(table.lines.last().is_some_and(|line| line.is_current && line.row == 140));
}

#[test]
fn the_grid_has_the_colours_and_names_of_the_table() {
    let compass = workshop();
    let drawn = |marks: Emphasis| {
        let scene =
            Scene { compass: &compass, selected: None, lit: None, overlay: &Overlay { marks, ..Overlay::default() } };
        let figures = scene.grid(&scene.layout(), &scene.layout().viewport([500.0; 2])).figures;
        let is_colour = |figure: &&Figure| matches!(figure, Figure::Block { ink: Ink::Mark(3), .. });
        let is_name = |figure: &&Figure| matches!(figure, Figure::Text { text, .. } if text == "D");
        (figures.iter().any(|figure| is_colour(&figure)), figures.iter().filter(is_name).count())
    };
    assert_eq!(drawn(Emphasis::default()), (false, 0));
    assert_eq!(drawn(Emphasis { spelled: vec![4, 7], ..Emphasis::default() }), (true, 6));
    let pointed = Some(PointedMark { mark: MarkId(3), row: Some(6) });
    assert_eq!(drawn(Emphasis { pointed, ..Emphasis::default() }), (true, 3));
    assert_eq!(drawn(Emphasis { pointed, withheld_row: Some(6), ..Emphasis::default() }), (false, 0));
}

#[test]
fn an_exercise_withholds_its_row_or_the_brackets() {
    let marks = Emphasis { withheld_row: Some(6), withholds_equivalence: true, ..Emphasis::default() };
    let table = table(&workshop(), &Overlay { marks, ..Overlay::default() });
    assert_eq!(written(&table)[6], "6: ?");
    assert!(table.lines.iter().all(|line| line.brackets.is_empty() && line.equivalent.is_none()));
}

#[test]
fn a_contraction_shows_its_rows_and_its_result_keeps_the_names() {
    let compass = workshop();
    let cut = compass.contract(4, 7).unwrap().unwrap();
    let before = table(&compass, &contraction::overlay(&compass, &cut, 0));
    let rows = |has: fn(&SequenceLine) -> bool| {
        Vec::from_iter(before.lines.iter().filter(|line| has(line)).map(|line| line.row))
    };
    assert_eq!((rows(|line| line.is_picked), rows(|line| line.is_removed)), (vec![4, 7], vec![5, 6, 7]));
    let after = label(compass.evaluation.formula(), &cut.result);
    after.share_names(&compass);
    for y in 5..=after.frame().to {
        let [new, old] = [(&after, y), (&compass, y + 3)].map(|(it, y)| it.mark_id(&it.mark(Interval { x: y, y })));
        assert_eq!(new, old);
    }
}

#[test]
fn a_generator_labels_its_rows_and_shows_each_condition_on_them() {
    let compass = solved("[G](<l>(len=1 & p) & <r>(len=2 & q))", Domain::Int);
    let found = compass.generator().unwrap().unwrap();
    for (index, condition) in found.conditions.iter().enumerate() {
        let table = table(&compass, &generator::overlay(&found, 0, index));
        let labels = Vec::from_iter(table.lines.iter().map(|line| &line.label[..]).filter(|label| !label.is_empty()));
        assert_eq!(labels, ["y_min", "y_past", "y_0", "y_fut", "y_max"]);
        let is_framed =
            |body: &LineBody| matches!(body, LineBody::Counts(cells) if cells.iter().any(|it| it.is_framed));
        assert!(table.lines.iter().any(|line| line.is_spanned || is_framed(&line.body)), "{}", condition.statement);
    }
}

#[test]
fn the_walk_has_a_line_for_each_point_and_a_bracket_where_it_repeats() {
    let trace = trace(&parse("[G]<r>!pi").unwrap().formula, Domain::Finite, 50);
    assert!(WalkedSequence::new(&trace, 0).path.is_empty());
    let last = trace.configurations.len() - 1;
    let WalkedSequence { table, path, meanings } = WalkedSequence::new(&trace, last);
    assert_eq!(path[path.len() - 2..], [last, last]);
    assert_eq!(table.lines.last().unwrap().brackets, [Some(Stroke::Highest)]);
    assert_eq!(meanings.len(), table.columns.len());
    assert_eq!(written(&table).last().unwrap().split_once(": ").unwrap().1, "A1+ B1+");
}

#[test]
fn presses_on_rows_pick_one_and_then_two() {
    let mut view = View::default().with(Key::Step, "6").with(Key::Panel, Panel::Why.name());
    for (pressed, text) in [(5, "5"), (-2, "-2.5"), (5, "-2"), (9, "-2.9"), (3, "3"), (3, "")] {
        view.pick_rows(&view.picked_with(pressed));
        assert_eq!(View::decode(&view.encode()).view.get(Key::Picked), text);
    }
    assert_eq!((view.panel(), view.has(Key::Step)), (Panel::Rows, false));
}
