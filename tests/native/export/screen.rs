//! An export has what the screen has: the row, the marks, the sequence, a stage or a generator.

use mpnl::model::Domain;
use mpnl::picture::draw::{Figure, Ink, Picture, Place};
use mpnl::picture::export::{figures, tabular};
use mpnl::playground::course::lessons;
use mpnl::playground::export::slides;
use mpnl::playground::link::{Key, View};
use mpnl::playground::navigation::Panel;
use mpnl::playground::panels::rows;

use super::latex::{ALL, scene, shown, workshop};

fn texts(picture: &Picture) -> Vec<(Place, &str)> {
    let text = |figure| if let &Figure::Text { at, ref text, .. } = figure { Some((at, &text[..])) } else { None };
    picture.figures.iter().filter_map(text).collect()
}

fn says(picture: &Picture, words: &str) -> bool {
    texts(picture).iter().any(|&(_, text)| text == words)
}

#[test]
fn the_export_tab_covers_a_panel_and_moves_nothing() {
    let staged = workshop().with(Key::Panel, "contract").with(Key::Stage, "3");
    for start in [workshop().with(Key::Step, "4"), staged] {
        let mut view = start.clone();
        view.open_tab(Panel::Export);
        assert_eq!((view.tab(), view.clone().with(Key::Export, "")), (Panel::Export, start.clone()));
        view.open_tab(start.panel());
        assert_eq!(view, start);
    }
    let mut older = workshop().with(Key::Panel, "export");
    assert_eq!((older.tab(), older.pictured_panel()), (Panel::Export, Panel::Rows));
    older.open_tab(Panel::Rows);
    assert_eq!(older.tab(), Panel::Rows);
}

#[test]
fn the_figure_and_the_table_have_each_count_up_to_the_step() {
    let shown = shown(&workshop());
    let overlay = shown.overlay(rows::overlay(&shown, Some(7), &[]), Some(7));
    let scene = scene(&shown, &overlay);
    let picture = figures(&[scene], ALL).remove(0);
    let (texts, table) = (texts(&picture), tabular(&scene.sequence(&scene.layout()).unwrap(), &shown.compass));
    let ([numbers, _], _) = *texts.iter().find(|&&(_, text)| text == "row").unwrap();
    for row in 0..=8 {
        let number = texts.iter().find(|&&([x, _], text)| x == numbers && text == row.to_string());
        let line = table.lines().find(|line| line.replace("\\textbf{7}", "7").starts_with(&format!("{row} &")));
        let Some((&([_, y], _), line)) = number.zip(line) else {
            assert!(row == 8 && number.is_none() && line.is_none());
            continue;
        };
        let tally = shown.compass.tally(row).unwrap();
        let mut counts: Vec<_> = tally.counts.iter().collect();
        counts.sort_by_key(|count| count.mark);
        let expected: Vec<_> = counts.iter().map(|count| count.count.to_string()).collect();
        let drawn = texts.iter().filter(|&&([x, at], _)| x > numbers && (at - y).abs() < 2.0).map(|&(_, text)| text);
        assert_eq!(drawn.collect::<Vec<_>>(), expected, "row {row}");
        let cells: Vec<_> = line.split('&').collect();
        let typeset = cells[1..cells.len() - 1].iter().map(|cell| cell.replace(|c: char| !c.is_ascii_digit(), ""));
        assert_eq!(typeset.filter(|digits| !digits.is_empty()).collect::<Vec<_>>(), expected, "{line}");
        assert_eq!(line.matches("overline").count(), counts.iter().filter(|count| count.is_many).count());
        for count in counts {
            let is_coloured =
                |figure: &&Figure| matches!(figure, Figure::Block { ink, .. } if *ink == Ink::Mark(count.mark.0));
            let is_on_grid =
                |figure: &Figure| matches!(figure, Figure::Block { corners, .. } if corners[1][0] < numbers);
            assert!(picture.figures.iter().filter(is_coloured).any(is_on_grid));
        }
    }
    assert!(says(&picture, "equivalent rows") && table.contains("\\ensuremath{\\equiv} row 4"), "{table}");
}

#[test]
fn slides_have_every_step_and_nothing_moves_between_them() {
    let talk = |view: View| slides(&shown(&view), &view, &[], ALL);
    let by_rows = talk(workshop());
    let last = shown(&workshop()).model().frame.to;
    assert!(by_rows.iter().map(|(title, _)| title.clone()).eq((0..=last).map(|row| format!("Row {row}"))));
    let fixed = |picture: &Picture| {
        let names = texts(picture).into_iter().filter(|&(_, text)| ["row", "anchor", "job"].contains(&text));
        (picture.width, picture.height, names.map(|(at, _)| at).collect::<Vec<_>>())
    };
    assert!(by_rows.iter().all(|(_, picture)| fixed(picture) == fixed(&by_rows[0].1)));

    let cut = |rows| talk(workshop().with(Key::Panel, "contract").with(Key::Rows, rows));
    let (stages, forced) = (cut("4.7"), cut("3.7.forced"));
    assert_eq!((stages.len(), forced.len()), (7, 2));
    assert!(says(&stages[3].1, "essential") && says(&stages[6].1, "cut") && !says(&stages[0].1, "cut"));

    let unfolded =
        talk(View::of("p & [G](p -> <r>(len=2 & p))", Domain::Nat).with(Key::Panel, "generator").with(Key::Stage, "3"));
    assert!(says(&unfolded[0].1, "the generator") && unfolded.last().unwrap().0 == "Unfolding period 3");
}

#[test]
fn slides_do_not_give_an_exercise_away() {
    for lesson in lessons().iter().filter(|lesson| lesson.exercise.kind.has_model()) {
        let view = lesson.exercise.view();
        let talk = slides(&shown(&view), &view, &[], ALL);
        assert_eq!(talk.is_empty(), view.withholds_panel(), "{}", lesson.id);
        assert!(talk.iter().all(|(_, picture)| !says(picture, "equivalent rows")), "{}", lesson.id);
    }
}
