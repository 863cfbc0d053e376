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

fn tight(position: usize) -> Explanation {
    let (_, domain, text, constant) = TIGHT[position];
    explained(&with_constant(text, constant), false, domain)
}

#[test]
fn a_missed_deadline_takes_four_steps() {
    let text = "<r>(len<=5 & ack)\nslow: [G](ack -> len>=8)\n[G](idle -> len=1)";
    let explanation = explained(text, false, Domain::Int);
    let expected = "\
Rules used: line 1, slow.
1. Suppose that all statements hold on [a,b].
2. <r>(len<=5 & ack) (line 1) holds at b, so there is a point c with b ≤ c ≤ b+5 such that ack holds on [b,c]. (by 1)
3. Apply [G](ack -> len>=8) (slow) to [b,c], as ack holds there: c ≥ b+8. (by 2)
4. But c ≤ b+5. Contradiction. (by 2, 3)
";
    assert_eq!(explanation.to_text(), expected);
    let step = &explanation.steps[2];
    assert_eq!((step.line, &text[step.span.clone().unwrap()]), (Some(2), "[G](ack -> len>=8)"));
    assert_eq!(Phrase::plain(&step.details[0]), "c ≥ b+8, since ack holds on [b,c] and ack -> len>=8 holds on [b,c].");

    let scene = &explanation.steps[3].scene;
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
fn validity_supposes_the_opposite_and_ends_on_one_cell() {
    let explanation = explained("p -> [r]<l>p", true, Domain::Int);
    assert!(explanation.to_text().starts_with("1. Suppose that the formula fails on [a,b]. Then p holds on [a,b]"));
    let clash: Vec<_> = explanation.steps.last().unwrap().scene.bars.iter().filter(|bar| bar.clashes).collect();
    assert!(matches!(clash[..], [a, b] if (a.ends, &a.text) == (b.ends, &b.text) && a.holds != b.holds), "{clash:?}");
}

#[test]
fn an_entailment_names_the_rules_that_it_uses() {
    let text =
        "let min = 60\nanswer: [G](request -> <r <=2 min>grant)\nother: [G]!(grant & deny)\nrequest\n|= <r>grant";
    let explanation = explained(text, false, Domain::Nat);
    assert_eq!(explanation.rules, ["answer", "line 4"]);
    assert!(
        explanation.to_text().contains("the property fails there")
            && explanation.to_text().contains("<r <=2 min>grant")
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
    assert!(tight(1).to_text().contains("Take the last point c before b at which"));
    assert!(tight(2).to_text().contains("Lemma. For every point") && tight(2).to_text().contains("times over"));
    assert!(tight(3).to_text().contains("They are 7, and none lies before y+2, so one lies at y+8 or later."));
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
    let stages = (0..120).map(|n| format!("[G](t{n} -> <r>t{});", n + 1));
    let explanation = explained(&(stages.collect::<String>() + "t0; [r][r]!t120"), false, Domain::Int);
    assert!(explanation.is_outline && explanation.steps.len() < 30);
    assert!(explanation.to_text().contains("The proof applies [G](t0 -> <r>t1)."));
}

#[test]
fn exports_keep_the_users_text_as_text() {
    let explanation = explained("my_rule: <r>(a_b & len<2)\n[r]!a_b", false, Domain::Int);
    let latex = explanation.to_latex();
    assert!(latex.contains(r"(my\_rule)") && !latex.contains("my_rule") && latex.is_ascii(), "{latex}");
    let picture = proof::figure(&explanation.steps.last().unwrap().scene);
    assert!(export::svg(&picture).contains(">¬a_b</text>") && export::tikz(&picture).contains(r"a\_b"));
}
