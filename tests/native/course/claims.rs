//! What the lessons say of their live examples, beyond the verdicts. An example without a check here fails the test.

use mpnl::compass::{Compass, Contraction, MarkCount, MarkId, Source};
use mpnl::decide::{Answer, Options};
use mpnl::model::{Domain, Interval, Point};
use mpnl::playground::course::lessons;
use mpnl::playground::panels::clash::Clash;
use mpnl::playground::panels::contraction::chosen_rows;
use mpnl::playground::panels::generator::named_rows;
use mpnl::playground::panels::rows::MarkLine;
use mpnl::syntax::Modality;
use mpnl::{Explorer, FindingKind, Next, review};

use super::opened::{Opened, lesson_examples};
use crate::support::labelled::label;

fn says(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{parts:?} in\n{text}");
}

/// A line of the sequence, such as `A1 B2+`, where `+` is the bar of the threshold.
fn line(compass: &Compass, row: Point) -> String {
    let count = |count: &MarkCount| format!("{}{}{}", count.mark, count.count, if count.is_many { "+" } else { "" });
    compass.tally(row).unwrap().counts.iter().map(count).collect::<Vec<_>>().join(" ")
}

/// The marks of a row's cells, from column 0 on.
fn marks(compass: &Compass, y: Point) -> String {
    (0..=y).map(|x| compass.mark_id(&compass.mark(Interval { x, y })).to_string()).collect()
}

fn same_marks(compass: &Compass, rows: [Point; 2]) -> bool {
    let [a, b] = rows.map(|row| compass.configuration(row).unwrap().entries);
    a.len() == b.len() && a.iter().all(|entry| b.iter().any(|other| other.mark == entry.mark))
}

/// The cut that the example opens on: why its rows are not equivalent, its steps, and what it breaks.
fn cut(example: &Opened, rows: (Point, Point)) -> (Option<String>, Contraction, Option<String>) {
    let compass = example.compass();
    assert_eq!(chosen_rows(&example.0, &compass), Some(rows));
    assert!(same_marks(&compass, rows.into()));
    let [below, above] = compass.rows_of_cut(rows.0, rows.1).unwrap().unwrap();
    let contraction = compass.cut(&below, &above).unwrap().unwrap();
    let after = label(compass.evaluation.formula(), &contraction.result);
    let damage = compass.damage(&after, rows.0, rows.1);
    assert_eq!(after.evaluation.holds(), damage.is_none());
    let comparison = compass.compare(rows.0, rows.1).unwrap();
    ((!comparison.is_equivalent()).then(|| compass.comparison_in_words(&comparison)), contraction, damage)
}

fn witnesses(compass: &Compass, side: Modality) -> Vec<Interval> {
    let anchor = compass.evaluation.model().anchor;
    compass.requests(anchor, side).into_iter().map(|request| compass.witness(request, anchor).unwrap()).collect()
}

/// The kind and the line of each finding of a review.
fn findings(example: &Opened) -> Vec<(FindingKind, usize)> {
    let review = review(example.reading().question().unwrap(), example.0.domain(), &Options::default());
    assert_eq!(review.open, []);
    review.findings.iter().map(|finding| (finding.kind, finding.rule.line)).collect()
}

fn p_and_f(compass: &Compass) -> [usize; 2] {
    [Modality::Left, Modality::Right].map(|side| compass.diamonds(side).len())
}

/// Lessons 1 to 6.
fn check_logic(title: &str, example: &Opened) -> Option<()> {
    match title {
        "One interval" => assert_eq!((example.cells("rain"), example.anchor()), (vec![[0, 3]], [0, 3])),
        "One point" => assert_eq!(example.model().anchor.length(), 0),
        "A neighbour on each side" => {
            assert_eq!(example.anchor(), [1, 2]);
            assert_eq!([Modality::Left, Modality::Right].map(|side| witnesses(&example.compass(), side).len()), [1, 1]);
        }
        "Some and every" => says(&example.proof(Domain::Finite), &["a `p` starts at b", "no `p` starts at b"]),
        "A window" => assert_eq!(example.compass().k, 4),
        "Moves add up" | "Requests that compete" => says(&example.proof(example.0.domain()), &["Contradiction"]),
        "Not always short" => assert!(matches!(example.cells("reply")[..], [[x, y]] if y - x > 1)),
        "Later is not next" => assert!(matches!(example.cells("p")[..], [[x, _]] if x > example.anchor()[1])),
        "Four moves" => assert!(matches!(example.edited("<l>", "").answer(Domain::Int), Answer::Sat(_))),
        "A rule at work" => {
            assert_eq!(example.cells("order"), [example.anchor()]);
            assert_eq!([example.cells("job").len(), example.cells("bill").len()], [1, 1]);
            let idle = example.edited("order\n", "");
            assert!(["order", "job", "bill"].iter().all(|letter| idle.cells(letter).is_empty()));
        }
        "Always more" => says(&example.proof(Domain::Finite), &["no point lies after the last"]),
        "Always earlier" => says(&example.proof(Domain::Nat), &["no point lies before the first"]),
        "A chain without end" => {
            assert_eq!(example.model().frame.future.unwrap().period, 2);
            says(&example.proof(Domain::Finite), &["needs a last point"]);
        }
        "Too soon and too late" => {
            let larger = example.edited("5", "5000000").edited("8", "8000000").proof(Domain::Int);
            assert_eq!(larger.replace("000000", ""), example.proof(Domain::Int));
        }
        "There and back" => {
            says(&example.proof(Domain::Int), &["fails on [a,b]", "`p` holds on [a,b]", "no `p` ends at b"])
        }
        "Every event has a cause" => says(&example.proof(Domain::Nat), &["Take the first point", "ℤ does not have"]),
        _ => return None,
    }
    Some(())
}

/// Lessons 7 to 11.
fn check_constructions(title: &str, example: &Opened) -> Option<()> {
    match title {
        "Two requests" => {
            let compass = example.compass();
            let requests = compass.requests(compass.evaluation.model().anchor, Modality::Right);
            assert_eq!(requests.len(), 2);
            for (request, witness) in requests.iter().zip(witnesses(&compass, Modality::Right)) {
                assert!(compass.observables(witness, Modality::Right).contains(request));
            }
        }
        "Orders that wait" => {
            let compass = example.compass();
            assert_eq!(marks(&compass, 3), "DBBA");
            says(&compass.mark_meaning(MarkId(1)).to_string(), &["no letter, `job` pending"]);
            says(&compass.mark_meaning(MarkId(3)).to_string(), &["no letter, `job` met"]);
        }
        "One step" => assert_eq!([3, 4].map(|row| marks(&example.compass(), row)), ["DBBA", "DCCBA"]),
        "Two keys" => {
            assert_eq!([1, 2, 3, 4].map(|row| line(&example.compass(), row)), ["A1 B1", "A1 B2+", "A1 B3+", "A1 B4+"]);
            assert_eq!([example.cells("red"), example.cells("blue")], [[[1, 5]], [[2, 5]]]);
            assert_eq!((p_and_f(&example.compass()), example.compass().threshold()), ([2, 0], 2));
        }
        "Too few columns" => {
            let (disparity, contraction, damage) = cut(example, (1, 4));
            says(&disparity.unwrap(), &["Mark B", "once on row 1", "4 times"]);
            says(&damage.unwrap(), &["Point 2, which was point 5, asks its row"]);
            let keys = ["red", "blue"].into_iter().filter(|key| contraction.result.letters.contains_key(*key));
            assert_eq!(keys.count(), 1);
        }
        "Enough columns" => {
            let (disparity, contraction, damage) = cut(example, (2, 4));
            assert_eq!((disparity, damage, contraction.repairs.len()), (None, None, 2));
        }
        "A bracket" => assert_eq!(example.compass().equivalent_rows().unwrap(), [(2, 4), (2, 3), (3, 4)]),
        "Two rows to cut between" => {
            let compass = example.compass();
            assert_eq!([3, 4, 7].map(|row| line(&compass, row)), ["A1 C2+ D1", "A1 C2+ D2+", "A1 C3+ D4+"]);
            says(&compass.mark_meaning(MarkId(2)).to_string(), &["no letter, `job` met"]);
            says(&compass.mark_meaning(MarkId(3)).to_string(), &["no letter, `job` pending"]);
        }
        "Rows that come back" => {
            assert_eq!([3, 5].map(|row| line(&example.compass(), row)), ["B1+ C1+ F1+ G1+", "B1+ C1+ F2+ G2+"]);
        }
        "A cut that works" => {
            let (disparity, Contraction { sources, essential, repairs, .. }, damage) = cut(example, (4, 7));
            assert_eq!((disparity, damage), (None, None));
            assert_eq!(essential, [Interval { x: 6, y: 9 }]);
            assert_eq!(sources[2..4], [Source::Witness(6), Source::Blocked(5)]);
            assert!(example.cells("rush").contains(&[5, 9]));
            assert!(
                matches!(&repairs[..], [only] if only.request == "rush" && only.from == Interval { x: 3, y: 10 } && only.to.x == 2)
            );
            assert_eq!((p_and_f(&example.compass()), example.compass().threshold()), ([1, 1], 2));
        }
        "A cut that fails" => {
            let (disparity, contraction, damage) = cut(example, (3, 7));
            assert!(same_marks(&example.compass(), [3, 4]));
            says(&disparity.unwrap(), &["`job` pending", "once on row 3"]);
            assert_eq!(contraction.sources[2], Source::Blocked(5));
            assert_eq!(example.cells("bonus").last(), Some(&[10, 10]));
            says(&damage.unwrap(), &["was point 10, asks its row for `rush`"]);
        }
        "A generator over ℕ" => {
            let generator = example.compass().generator().unwrap().unwrap();
            assert_eq!([generator.y_min, generator.y_inf, generator.y_max], [0, 3, 5]);
            let unfolded = &generator.unfolding.model;
            assert!(label(example.compass().evaluation.formula(), unfolded).evaluation.holds());
        }
        "Infinitely many columns" => {
            let row = example.compass().configuration(0).unwrap();
            let long: Vec<_> = row.entries.iter().filter(|entry| entry.mark.length == example.compass().k).collect();
            assert!(matches!(long[..], [only] if MarkLine::new(&example.compass(), only).count == "ω"));
        }
        "A generator over ℤ" => {
            let generator = example.compass().generator().unwrap().unwrap();
            assert!(named_rows(&generator).is_sorted_by(|a, b| a.0 < b.0) && named_rows(&generator).len() == 5);
            says(&generator.conditions[5].statement, &["Every mark of row y_past occurs on row y_0"]);
            let [before, after] = [0, 1].map(|turns| generator.unfolding.points(turns));
            assert!(after.start < before.start && after.end > before.end);
        }
        _ => return None,
    }
    Some(())
}

/// Lessons 12 and 13.
fn check_case_studies(title: &str, example: &Opened) -> Option<()> {
    match title {
        "The design" => assert!(matches!(example.cells("leak")[..], [[_, end], [start, _]] if start - end == 3)),
        "A safety check" => {
            let clash = Clash::find(&example.reading(), Domain::Int, &Options::default()).unwrap();
            assert!(clash.minimal && clash.culprits.iter().any(|culprit| culprit.name == "line 2"));
            assert!(clash.culprits.iter().all(|culprit| culprit.name != "line 1"));
        }
        "A gap in the design" => {
            assert!(matches!(example.cells("leak")[..], [[a, b], [c, _]] if a < c && c < b));
            let declared = example.edited("[G](leak -> len in [1,2])", "activity leak lasts 1..2");
            assert!(matches!(declared.answer(Domain::Finite), Answer::Unsat(_)));
        }
        "The design as rules" => {
            assert!(matches!(example.cells("alarm")[..], [[x, y]] if x + 1 == y));
            assert!(example.edited("start: smoke", "[G]!smoke").cells("smoke").is_empty());
            let mut explorer = Explorer::new(example.reading().question().unwrap(), Domain::Finite);
            assert!((0..5).all(|_| matches!(explorer.next_model(&Options::default()), Next::Model { .. })));
        }
        "A proof for the wrong reason" => {
            assert!(findings(example).contains(&(FindingKind::NeverFires, 3)));
            assert!(matches!(example.edited("|=", "<G>alarm\n#").answer(Domain::Int), Answer::Unsat(_)));
        }
        "A surprise" => {
            let ([alarm], [open]) = (&example.cells("alarm")[..], &example.cells("open")[..]) else { panic!() };
            assert_eq!((*alarm, open[0]), ([2, 11], 11));
        }
        "The repaired rule" => {
            says(&example.proof(Domain::Int), &["Rules used: ring, free", "+3", "+5"]);
            assert_eq!(findings(example), []);
            let rules = example.edited("|=", "smoke\n#");
            assert!(Domain::ALL.into_iter().all(|domain| matches!(rules.answer(domain), Answer::Sat(_))));
        }
        _ => return None,
    }
    Some(())
}

#[test]
fn the_hints_name_the_marks_that_the_page_shows() {
    let compass = |id| Opened(lessons().iter().find(|lesson| lesson.id == id).unwrap().exercise.view()).compass();
    assert_eq!([5, 6].map(|row| marks(&compass("configurations"), row)), ["HBBGBA", "HBBGCBA"]);
    assert_eq!([3, 5, 7].map(|row| line(&compass("threshold"), row)), ["A1 B2+ D1", "A1 B3+ D2+", "A1 B3+ D4+"]);
    assert_eq!([4, 7].map(|row| marks(&compass("contraction"), row)), ["DCDCA", "DDDCCCCA"]);
    assert_eq!([5, 7, 9].map(|row| marks(&compass("generators"), row)), ["HFCFCB", "HFHFCFCB", "HFHFHFCFCB"]);
}

#[test]
fn every_claim_about_an_example_is_true() {
    for example in lesson_examples() {
        let (title, opened) = (&example.title, Opened(example.view()));
        println!("{title}");
        let checks = [check_logic, check_constructions, check_case_studies];
        assert!(checks.iter().any(|check| check(title, &opened).is_some()), "nothing checks {title}");
    }
}
