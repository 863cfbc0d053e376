//! Reviews: each finding is true and proved, none is missed, and following the advice loses nothing.

use mpnl::FindingKind::{Clash, NeverFires, Redundant};
use mpnl::model::{Domain, Model};
use mpnl::{FindingKind, Formula, Language, Options, Question, Reason, Review, review};

use super::{assert_proved, is_true, no_time, read, small_models};
use crate::support::formulas::random_formula;
use crate::support::seeds;

fn reviewed(question: &Question, domain: Domain) -> Review {
    let review = review(question, domain, &Options::default());
    assert_eq!(review.open, []);
    review.findings.iter().for_each(|finding| assert_proved(&finding.refutation, domain));
    review
}

/// The kind and line of each finding, with the lines of its causes.
fn outline(question: &Question, domain: Domain) -> Vec<(FindingKind, usize, Vec<usize>)> {
    let findings = reviewed(question, domain).findings.into_iter();
    findings.map(|found| (found.kind, found.rule.line, found.causes.iter().map(|cause| cause.line).collect())).collect()
}

#[test]
fn findings_agree_with_all_small_models() {
    let (all, mut counts) = (small_models(2, &["p", "q"]), [0; 3]);
    for seed in seeds(120) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut formula =
            |size| random_formula(rng, size, &["p", "q"], &[1]).to_string().replace("<->", "&").replace("->", "|");
        let premises = [(); 3].map(|()| format!("({}) & p", formula(2)));
        // The first rule leaves only the small models.
        let mut rules = vec!["[G]len<=1".to_owned(), format!("<G>({})", formula(3))];
        rules.extend(premises.iter().map(|premise| format!("[G]({premise} -> q & ({}))", formula(3))));
        let text = rules.join("\n");
        let holds_in = |text: &str| {
            let formula: Formula = text.parse().unwrap();
            all.iter().map(|model: &Model| is_true(&formula, model)).collect::<Vec<_>>()
        };
        let truth: Vec<_> = rules.iter().map(|rule| holds_in(rule)).collect();
        let models_of = |lines: &[usize]| -> Vec<usize> {
            (0..all.len()).filter(|&model| lines.iter().all(|line| truth[line - 1][model])).collect()
        };
        let (findings, lines) = (reviewed(&read(&text), Domain::Finite).findings, [1, 2, 3, 4, 5]);
        let has = |kind, line| findings.iter().any(|found| (found.kind, found.rule.line) == (kind, line));
        findings.iter().for_each(|found| counts[found.kind as usize] += 1);
        let models = models_of(&lines);
        assert_eq!(findings.iter().any(|found| found.kind == Clash), models.is_empty(), "{text}");
        if models.is_empty() {
            continue;
        }
        for (premise, line) in premises.iter().zip(3..) {
            let fires = holds_in(&format!("<G>({premise})"));
            assert_eq!(has(NeverFires, line), !models.iter().any(|&model| fires[model]), "line {line} of\n{text}");
        }
        let can_go = |line: &usize| findings.iter().any(|found| found.rule.line == *line && found.is_removable);
        let kept: Vec<_> = lines.into_iter().filter(|line| !can_go(line)).collect();
        assert_eq!(models_of(&kept), models, "{text}");
        for line in kept.iter().filter(|&&line| line > 1 && kept[0] == 1) {
            let others: Vec<_> = kept.iter().copied().filter(|other| other != line).collect();
            assert_ne!(models_of(&others), models, "line {line} of\n{text}");
        }
    }
    assert!(counts.iter().all(|&count| count >= 5), "{counts:?}");
}

#[test]
fn of_rules_that_follow_from_each_other_one_stays() {
    let same = read("[G](a -> <r>b)\n[G](!<r>b -> !a)\n[G](a -> <r>b)");
    assert_eq!(outline(&same, Domain::Nat), [(Redundant, 2, vec![1]), (Redundant, 3, vec![1])]);
    let idle = read("[G](a -> len>3 & len<2)\n[G]!a");
    assert_eq!(outline(&idle, Domain::Nat), [(NeverFires, 1, vec![2])]);
}

#[test]
fn a_rule_that_rules_out_its_own_premise_cannot_go() {
    let findings = reviewed(&read("two: [G](a -> len=2)\nthree: [G](a -> len=3)"), Domain::Int).findings;
    assert_eq!(findings[0].message, "It never fires: its premise `a` is ruled out by this rule together with `three`.");
    assert!(findings.len() == 2 && findings.iter().all(|found| !found.is_removable));
}

#[test]
fn each_clash_is_reported_and_nothing_else() {
    let question = read("p\n[G](q -> q)\n<r>a\n!p\n[r]!a\nlen<0");
    assert_eq!(outline(&question, Domain::Int), [(Clash, 4, vec![1]), (Clash, 5, vec![3]), (Clash, 6, vec![])]);
}

#[test]
fn findings_depend_on_the_domain_and_not_on_the_size_of_constants() {
    let question = read(
        "let day = 86400000; let responds(a, b, n) = [G](a -> <r <=n><r>b)
         responds(order, ship, day)
         responds(order, ship, 2 day)
         [G](tick -> <r day>tick)
         |= false",
    );
    assert_eq!(outline(&question, Domain::Nat), [(Redundant, 3, vec![2])]);
    assert_eq!(outline(&read("[G](tick -> <r 1>tick)\n[G]<r>!pi | p"), Domain::Finite), [(NeverFires, 1, vec![])]);
    assert_eq!(outline(&read("[G](tick -> <r 1>tick)\n[G]<r>!pi | p"), Domain::Nat), [(Redundant, 2, vec![])]);
}

#[test]
fn premises_are_those_that_the_user_wrote() {
    let nested = read("[G](a -> [r](b -> <r>c))\n[G](a -> [r]!b)");
    assert_eq!(outline(&nested, Domain::Nat), [(NeverFires, 1, vec![2])]);
    let outermost = read("[G](a -> [r](b -> <r>c))\n[G]!a");
    assert_eq!(outline(&outermost, Domain::Nat), [(NeverFires, 1, vec![2])]);
    assert_eq!(outline(&read("!p\np -> q"), Domain::Nat), [(NeverFires, 2, vec![1])]);
    assert_eq!(outline(&read("[G](a -> false)\n[G](b -> [r 2]c)"), Domain::Nat), []);
    assert_eq!(
        outline(&read("semantics strict\n[G](a -> <r>b)\n[G](b -> len>0)"), Domain::Nat),
        [(Redundant, 3, vec![])]
    );
}

#[test]
fn rules_of_ltl_are_reviewed_in_the_user_s_lines() {
    let text = "G(a -> b U c)\nG(a -> F c)\nG(x U y -> z)\nG !y\nF(b U d)";
    let question = Question::read(text, Language::Ltl, false).unwrap();
    assert_eq!(outline(&question, Domain::Nat), [(Redundant, 2, vec![1]), (NeverFires, 3, vec![4])]);
    assert!(reviewed(&question, Domain::Nat).findings.iter().all(|found| !found.message.contains("until")));
}

#[test]
fn a_check_without_time_is_open_and_no_finding() {
    let review = review(&read("[G](a -> <r>b)\n[G](a -> <r>b)"), Domain::Nat, &no_time());
    assert!(review.findings.is_empty() && review.open.iter().all(|check| check.reason == Reason::Time));
    let open: Vec<_> =
        review.open.iter().map(|check| (check.kind, check.rule.as_ref().map(|rule| rule.line))).collect();
    assert_eq!(
        open,
        [(Clash, None), (NeverFires, Some(1)), (Redundant, Some(1)), (NeverFires, Some(2)), (Redundant, Some(2))]
    );
}

#[test]
fn one_model_settles_the_checks_of_a_long_chain() {
    let chain: String = (0..30).map(|link| format!("[G](s{link} -> len>1000 & <r>s{})\n", link + 1)).collect();
    let mut searches = 0;
    let review =
        mpnl::explore::review_with_progress(&read(&(chain + "s0")), Domain::Nat, &Options::default(), &mut |_| {
            searches += 1
        });
    assert!(review.findings.is_empty() && review.open.is_empty() && searches <= 3, "{searches}");
}
