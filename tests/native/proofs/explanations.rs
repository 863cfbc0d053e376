//! How proofs read, and how they are drawn and exported.

use mpnl::explain::{Explanation, Need, Phrase};
use mpnl::picture::{export, proof};
use mpnl::question::Evidence;
use mpnl::{Domain, Language, Options, Question};

use super::{TIGHT, refutable, with_constant};

fn explained(text: &str, valid: bool, domain: Domain) -> Explanation {
    let question = Question::read(text, Language::Mpnl, valid).unwrap();
    Evidence::new(&question, domain, &Options::default()).0.unwrap().1
}

fn sentences(text: &str, domain: Domain) -> Vec<String> {
    explained(text, false, domain).steps.iter().map(|step| Phrase::plain(&step.sentence)).collect()
}

fn tight(position: usize) -> Explanation {
    let (_, domain, text, constant) = TIGHT[position];
    explained(&with_constant(text, constant), false, domain)
}

#[test]
fn a_missed_deadline_takes_three_steps() {
    let text = "<r>(len<=5 & ack)\nslow: [G](ack -> len>=8)\n[G](idle -> len=1)";
    let explanation = explained(text, false, Domain::Int);
    let expected = "\
Rules used: line 1, slow.
1. Suppose that all statements hold on [a,b].
2. By line 1, `ack` holds on [b,c], for some point c with c ≤ b+5.
3. By \"slow\" on [b,c], c ≥ b+8. But c ≤ b+5. Contradiction. (by 2)
";
    assert_eq!(explanation.to_text(), expected);
    let step = &explanation.steps[2];
    assert_eq!((step.line, &text[step.span.clone().unwrap()]), (Some(2), "[G](ack -> len>=8)"));
    let details: Vec<String> = step.details.iter().map(|detail| Phrase::plain(detail)).collect();
    assert_eq!(details[0], "\"slow\" is `[G](ack -> len>=8)`.");
    assert_eq!(details[2], "c ≥ b+8, since `ack` holds on [b,c] and `ack -> len>=8` holds on [b,c].");

    let scene = &step.scene;
    assert_eq!(
        scene.stops.iter().map(|stop| (&*stop.label, &*stop.gap)).collect::<Vec<_>>(),
        [("a", ""), ("b", "≥ 0"), ("c", "≤ 5")]
    );
    assert_eq!(
        scene.strain.as_ref().map(|strain| (strain.ends, strain.claims.join(", "))),
        Some(([1, 2], "c ≥ b+8, c ≤ b+5".into()))
    );
}

#[test]
fn validity_supposes_the_opposite_and_marks_what_clashes() {
    let explanation = explained("p -> [r]<l>p", true, Domain::Int);
    assert!(explanation.to_text().starts_with("1. Suppose that the formula fails on [a,b]. Then `p` holds on [a,b]"));
    let clash: Vec<_> = explanation.steps.last().unwrap().scene.bars.iter().filter(|bar| bar.clashes).collect();
    let drawn: Vec<_> = clash.iter().map(|bar| (&*bar.text, bar.holds, bar.ends)).collect();
    assert!(
        drawn.len() == 2 && drawn.contains(&("p", true, [0, 1])) && drawn.contains(&("no p ends at b", true, [1, 1])),
        "{drawn:?}"
    );
}

#[test]
fn an_entailment_names_the_rules_that_it_uses() {
    let text =
        "let min = 60\nanswer: [G](request -> <r <=2 min>grant)\nother: [G]!(grant & deny)\nrequest\n|= <r>grant";
    let explanation = explained(text, false, Domain::Nat);
    assert_eq!(explanation.rules, ["answer", "line 4"]);
    assert!(
        explanation.to_text().contains("the property fails there")
            && explanation.to_text().contains("By \"answer\" and line 4 on [a,b], a `grant`")
    );
}

#[test]
fn the_step_that_needs_the_domain_says_so() {
    let needs =
        |text, domain| explained(text, false, domain).steps.iter().filter_map(|step| step.needs).collect::<Vec<_>>();
    assert_eq!(needs("[G]<r>!pi", Domain::Finite), [Need::LastPoint]);
    assert_eq!(needs("[G]<l>!pi", Domain::Nat), [Need::FirstPoint]);
    assert_eq!(needs("[r]pi", Domain::Nat), [Need::EndlessFuture]);
    assert_eq!(needs("[l]len<7", Domain::Int), [Need::EndlessPast]);
    assert_eq!(needs("<r>(len=2 & <r>(len=3 & <r>p)) & [r](len=5 -> [r]!p)", Domain::Nat), []);
}

#[test]
fn induction_jumps_and_counting_have_their_words() {
    assert!(tight(1).to_text().contains("Take the last point c before b such that"));
    assert!(tight(2).to_text().contains("Lemma. For every point") && tight(2).to_text().contains("times over"));
    assert!(tight(3).to_text().contains("They are 7, and none lies before y+2, so one lies at y+8 or later."));
}

#[test]
fn a_pacemaker_takes_three_steps_in_which_an_event_is_one_point() {
    let text = "let beat = sense | pace
        [G](sense -> pi)
        [G](pace -> pi)
        escape: [G](beat & [r 1..975][r]!sense -> <r 976><r>pace)
        rest: [G](beat -> [r 1..295][r]!sense)
        |= [G](beat -> <r 296..976><r>beat)";
    let expected = [
        "Suppose that the rules hold and the property fails. Then a `beat` comes at some point a, and no `beat` comes from a+296 to a+976.",
        "By \"rest\" at a, no `sense` comes from a+1 to a+295. Since no `beat` comes from a+296 to a+976, no `sense` comes from a+1 to a+975.",
        "By \"escape\" at a, a `pace` comes at a+976. But no `beat` comes from a+296 to a+976. Contradiction.",
    ];
    assert_eq!(sentences(text, Domain::Nat), expected);
}

#[test]
fn a_disjunction_gives_the_bound_that_all_its_cases_keep() {
    let told = sentences("(len=1 & !s | len in [1,4] & s)\n|= len<=4", Domain::Int);
    assert_eq!(told[1..], ["By line 1, b ≤ a+4.", "But b ≥ a+5. Contradiction."]);
    let told = sentences("[G](a -> (len=1 & !s | len in [1,4] & s) & <r>b)\n<r>a\n|= <r 0..4><r>b", Domain::Int);
    assert!(told.len() == 3 && told[2].starts_with("By line 1 on [y,z], a `b` starts at z and z ≤ y+4."), "{told:?}");
}

#[test]
fn the_bounds_along_a_chain_are_added_up_in_one_step() {
    let links: String = (0..6).map(|n| format!("[G](t{n} -> len<={} & <r>t{})\n", n + 1, n + 1)).collect();
    let told = sentences(&(links + "|= [G](t0 -> <r <=20><r>t6)"), Domain::Int);
    assert_eq!(told[1], "By lines 1 to 6 in turn, a `t6` starts at some point c, where b ≤ c ≤ b+20.");
    assert_eq!(told.len(), 3);
}

#[test]
fn like_cases_are_told_once() {
    let rules = |n| format!("[G](p{n} -> <r 1..3>q{n} & [r][r]!s{n})\n[G](q{n} -> <r 2>t{n})\n[G](t{n} -> <r>s{n})\n");
    let told = sentences(&((0..4).map(rules).collect::<String>() + "p0 | p1 | p2 | p3"), Domain::Int);
    let count = |words: &str| told.iter().filter(|sentence| sentence.to_lowercase().contains(words)).count();
    assert_eq!((count("suppose that `p"), told.len()), (1, 7), "{told:#?}");
    assert!(
        told[6].starts_with("As in step 2, ") && told[6].contains(". Likewise, ") && told[6].contains("the same way")
    );
}

#[test]
fn a_point_that_plays_no_part_is_not_named() {
    let told = sentences("<r>(len>=3 & p)\n[r](len=1 -> false)", Domain::Finite);
    assert_eq!(told[1], "By line 1, b ≤ last−3.", "{told:?}");
}

#[test]
fn no_point_is_drawn_beyond_an_end_of_the_order() {
    let corpus = refutable("textbook").into_iter().map(|(_, domain, text)| (text, domain));
    for (text, domain) in corpus.chain([("[G]<l 1>true".into(), Domain::Nat), ("[G]<l>!pi & p".into(), Domain::Finite)])
    {
        for step in explained(&text, false, domain).steps {
            let place = |end| step.scene.stops.iter().position(|stop| stop.label.split(" = ").any(|name| name == end));
            assert!(place("first").is_none_or(|place| place == 0), "{text}: {:?}", step.scene);
            assert!(place("last").is_none_or(|place| place + 1 == step.scene.stops.len()), "{text}: {:?}", step.scene);
        }
    }
}

#[test]
fn ltl_is_explained_in_its_own_terms() {
    let told = |text, valid| {
        let question = Question::read(text, Language::Ltl, valid).unwrap();
        Evidence::new(&question, Domain::Nat, &Options::default()).0.unwrap().1
    };
    let until = told("(a U b) -> F b", true);
    assert!(
        until.steps.len() == 3 && until.to_text().contains("By the meaning of `a U b` at step 0"),
        "{}",
        until.to_text()
    );
    let lines: Vec<_> = told("F a\nG !a", false).steps.iter().map(|step| step.line).collect();
    assert_eq!(lines, [None, Some(1), Some(2)]);
    assert!(told("p U[1,2] q\nG[1,3] !q", false).to_text().contains("`q` is false at every step from 1 to 3"));
    assert!(told("G a -> a W b", true).to_text().contains("`a W b` is false at step 0"));
    assert!(told("Y a", false).to_text().contains("no step lies before the first"));
    for text in ["a U b\nG(a -> !X b)\n!b", "G F a\nF G !a", "a S b\nH !b"] {
        let json = told(text, false).to_json().to_string();
        assert!(!["until_", "since_", "<r>", "[r]", "pi"].iter().any(|word| json.contains(word)), "{json}");
    }
}

#[test]
fn points_are_not_named_like_letters() {
    assert!(
        explained("a & x & !a", false, Domain::Int)
            .to_text()
            .starts_with("1. Suppose that the formula holds on [y,z].")
    );
}

#[test]
fn the_corpus_is_explained_in_few_steps_that_cite_only_earlier_ones() {
    let mut lengths = Vec::new();
    for (name, domain, text) in refutable("textbook").into_iter().chain(refutable("random")) {
        let explanation = explained(&text, false, domain);
        assert!(!explanation.is_outline, "{name}");
        assert!(Phrase::plain(&explanation.steps.last().unwrap().sentence).ends_with("Contradiction."), "{name}");
        for (number, step) in (1..).zip(&explanation.steps) {
            let sentence = Phrase::plain(&step.sentence);
            assert!(step.uses.iter().all(|&used| used < number), "{name}: {sentence}");
            assert!(!["  ", " .", " ,", "()", ",."].iter().any(|gap| sentence.contains(gap)), "{name}: {sentence}");
        }
        lengths.push(explanation.steps.len());
    }
    lengths.sort_unstable();
    assert!(lengths[lengths.len() / 2] <= 12);
}

#[test]
fn a_long_proof_gets_an_outline() {
    let stages = (0..240).map(|n| format!("[G](t{n} -> <r>t{});", n + 1));
    let explanation = explained(&(stages.collect::<String>() + "t0; [r][r]!t240"), false, Domain::Int);
    assert!(explanation.is_outline && explanation.steps.len() < 30);
    assert!(explanation.to_text().contains("The proof applies statement 1, `[G](t0 -> <r>t1)`."));
}

#[test]
fn exports_keep_the_users_text_as_text() {
    let explanation = explained("my_rule: <r>(a_b & len<2)\n[r]!a_b", false, Domain::Int);
    let latex = explanation.to_latex();
    assert!(latex.contains(r"``my\_rule''") && !latex.contains("my_rule") && latex.is_ascii(), "{latex}");
    let picture = proof::figure(&explanation.steps.last().unwrap().scene);
    assert!(export::svg(&picture).contains(">a_b</text>") && export::tikz(&picture).contains(r"a\_b"));
}
