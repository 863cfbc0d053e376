//! Each ready pattern against its English, worked out directly on all small models.

use mpnl::syntax::PATTERNS;
use mpnl::{Interval, Language, Question};

use super::small::{Labels, all_labels, holds_on, is_inside};
use super::{assert_means, read};

/// Whether the labels of `a`, `b` and `u` obey a pattern's meaning on the anchor.
fn obeys(name: &str, labels: &Labels, n: i64, anchor: Interval) -> bool {
    let (Labels { last, cells: [a, b, u] }, at) =
        (labels, |cells: &[Interval], t| cells.contains(&Interval { x: t, y: t }));
    let until = |t| (t..=*last).any(|end| at(b, end) && (t..end).all(|before| at(a, before)));
    let since = |t| (0..=t).any(|start| at(b, start) && (start + 1..=t).all(|after| at(a, after)));
    let is_apart = |first: &Interval, next: &Interval| first == next || next.x < first.y || next.x - first.y >= n;
    let changes =
        |value| anchor.x == anchor.y && anchor.x > 0 && at(a, anchor.x) == value && at(a, anchor.x - 1) != value;
    match name {
        "responds" => a.iter().all(|a| b.iter().any(|b| (0..=n).contains(&(b.x - a.y)))),
        "separated" => a.iter().all(|first| a.iter().all(|next| is_apart(first, next))),
        "every" => a.iter().all(|first| a.iter().any(|next| next.x - first.y == n)),
        "lasts_at_most" => a.iter().all(|a| a.length() <= n),
        "exclusive" => a.iter().all(|a| !b.contains(a)),
        "until" => (0..=*last).all(|t| at(u, t) == until(t)),
        "since" => (0..=*last).all(|t| at(u, t) == since(t)),
        "rises" => changes(true),
        "falls" => changes(false),
        "throughout" => anchor.length() <= n && (anchor.x..anchor.y).all(|t| at(a, t)),
        _ => panic!("{name} has no test"),
    }
}

#[test]
fn each_pattern_holds_exactly_on_the_models_that_obey_its_meaning() {
    for pattern in PATTERNS.iter().filter(|pattern| pattern.name != "disjoint") {
        let (letters, has_number) =
            (pattern.parameters.iter().filter(|&&name| name != "n").count(), pattern.parameters.contains(&"n"));
        let (last, lengths) = match (pattern.needs_points, letters) {
            (true, 1) => (7, 0..=0),
            (true, _) => (2, 0..=0),
            (false, 1) => (3, 0..=3),
            (false, _) => (2, 0..=2),
        };
        let (mut outcomes, is_global) = ([0; 2], pattern.body(Language::Mpnl).starts_with("[G]"));
        for n in if has_number { 1..=last } else { 1..=1 } {
            let arguments = pattern.parameters.join(", ").replace('s', "a").replace('n', &n.to_string());
            let call = format!("{}({arguments})", pattern.name);
            let (plain, strict) = (
                read(&call).formula,
                (!pattern.needs_points).then(|| read(&format!("semantics strict; {call}")).formula),
            );
            for labels in all_labels(last, &vec![lengths.clone(); letters]) {
                let anchors = (0..=last).flat_map(|x| (x..=last).map(move |y| Interval { x, y }));
                let anchors: Vec<_> = anchors.filter(|anchor| !is_global || (anchor.x, anchor.y) == (0, 1)).collect();
                let expected: Vec<_> = anchors.iter().map(|&anchor| obeys(pattern.name, &labels, n, anchor)).collect();
                assert_eq!(holds_on(&plain, &labels, &anchors), expected, "{call} on {:?}", labels.cells);
                expected.iter().for_each(|&obeys| outcomes[usize::from(obeys)] += 1);
                if let Some(strict) =
                    strict.as_ref().filter(|_| labels.cells.iter().flatten().all(|cell| cell.length() > 0))
                {
                    assert_eq!(holds_on(strict, &labels, &anchors), expected, "strict {call} on {:?}", labels.cells);
                }
            }
        }
        assert!(outcomes[0] > 0 && outcomes[1] > 0, "{}: {outcomes:?}", pattern.name);
    }
}

#[test]
fn disjoint_activities_share_no_more_than_an_end() {
    for (last, a, b) in [(4, 1..=2, 3..=4), (4, 2..=2, 2..=3), (3, 0..=0, 1..=3), (6, 1..=1, 5..=6)] {
        let declarations =
            format!("activity a lasts {}..{}; activity b lasts {}..{}", a.start(), a.end(), b.start(), b.end());
        let [declared, first, second] =
            ["true", "disjoint(a, b)", "disjoint(b, a)"].map(|rule| read(&format!("{declarations}; {rule}")).formula);
        let anchor = [Interval { x: 0, y: 0 }];
        for labels in all_labels(last, &[a, b]).filter(|labels| holds_on(&declared, labels, &anchor)[0]) {
            let [a, b, _] = &labels.cells;
            let overlap =
                |a: &Interval, b: &Interval| a == b && a.length() > 0 || is_inside(*a, *b) || is_inside(*b, *a);
            let expected = [!a.iter().any(|a| b.iter().any(|b| overlap(a, b)))];
            assert_eq!(holds_on(&first, &labels, &anchor), expected, "{declarations} on {:?}", labels.cells);
            assert_eq!(holds_on(&second, &labels, &anchor), expected, "{declarations} on {:?}", labels.cells);
        }
    }
}

#[test]
fn a_text_keeps_its_own_definitions_and_letters() {
    assert_means("let separated(a, n) = [G](a -> [r (0,n)][r]!a); separated(p, 3)", "[G](p -> [r (0,3)][r]!p)");
    assert_means("every & until\n(p | q)", "every & until & (p | q)");
    assert_means("every & every(p, 2)", "every & [G](p -> <r 2><r>p)");
    assert!(mpnl::syntax::parse("every(p, 2); let every(a, n) = a").unwrap_err().help.contains("above"));
}

#[test]
fn throughout_grows_with_the_logarithm_of_its_bound() {
    assert!(read("throughout(p, 10^12)").formula.node_count() < 40 * 16);
}

#[test]
fn the_patterns_of_ltl_say_the_same_of_steps() {
    for pattern in PATTERNS.iter().filter(|pattern| pattern.exists_in(Language::Ltl)) {
        for n in 1..=3 {
            let call = format!(
                "{}({})",
                pattern.name,
                pattern.parameters.join(", ").replace('s', "a").replace('n', &n.to_string())
            );
            let question = Question::read(&call, Language::Ltl, false).unwrap();
            let (formula, id) = (question.formula(), question.parsed().statements.last().unwrap().id);
            let (formula, anchor) = (
                formula.extend().finish(id),
                Interval { x: i64::from(call.ends_with("(a)")), y: i64::from(call.ends_with("(a)")) },
            );
            for labels in all_labels(3, &[0..=0, 0..=0]) {
                assert_eq!(
                    holds_on(&formula, &labels, &[anchor]),
                    [obeys(pattern.name, &labels, n, anchor)],
                    "{call} on {:?}",
                    labels.cells
                );
            }
        }
    }
}
