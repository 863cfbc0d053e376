//! Each sentence of an explanation follows from what it cites, and not because that is contradictory.
//!
//! The judge is a small DPLL procedure with difference constraints, which shares nothing with the explainer.

use mpnl::decide::prove::Method;
use mpnl::decide::proving::prove_within;
use mpnl::explain::{Account, Deduction, Move, account};
use mpnl::limits::Meter;
use mpnl::proof::{Facts, Literal, Point};
use mpnl::syntax::parse;
use mpnl::{Domain, Language, Question};

use super::{TIGHT, WORK, refutable, with_constant};

/// Whether these literals can all hold, of points that lie in the order.
fn is_consistent(facts: &Facts, literals: &[Literal]) -> bool {
    let mut edges: Vec<[Point; 2]> = literals.iter().filter_map(|&literal| facts.inequality(literal)).collect();
    let mut names: Vec<_> = edges.iter().flatten().map(|point| point.0).chain([Point::LAST.0]).collect();
    names.sort_unstable();
    names.dedup();
    edges.extend(names.iter().flat_map(|&name| [[Point::FIRST, Point(name, 0)], [Point(name, 0), Point::LAST]]));
    let mut values = vec![0; names[names.len() - 1] as usize + 1];
    let mut relaxes = || {
        let mut has_moved = false;
        for [low, high] in &edges {
            let most = values[high.0 as usize] + high.1 - low.1;
            has_moved |= most < values[low.0 as usize];
            values[low.0 as usize] = most.min(values[low.0 as usize]);
        }
        has_moved
    };
    !literals.iter().any(|&literal| literal == Literal::FALSE || literals.contains(&!literal))
        && !(0..names.len() + 2).all(|_| relaxes())
}

fn is_satisfiable(facts: &Facts, mut literals: Vec<Literal>, clauses: &[&[Literal]]) -> bool {
    while is_consistent(facts, &literals) {
        let open = clauses.iter().filter(|clause| !clause.iter().any(|literal| literals.contains(literal)));
        let is_possible = |&literal: &Literal| match facts.inequality(literal) {
            Some(_) => is_consistent(facts, &[&literals[..], &[literal]].concat()),
            None => !literals.contains(&!literal),
        };
        let choices = open.map(|clause| clause.iter().copied().filter(is_possible).collect::<Vec<_>>());
        let mut choices: Vec<Vec<Literal>> = choices.collect();
        choices.sort_by_key(Vec::len);
        match choices.first().map(Vec::as_slice) {
            None => return true,
            Some([]) => return false,
            Some([_]) => literals.extend(choices.iter().take_while(|choice| choice.len() == 1).flatten()),
            Some(&[first, ..]) if is_satisfiable(facts, [&literals[..], &[first]].concat(), clauses) => return true,
            Some(&[first, ..]) => literals.push(!first),
        }
    }
    false
}

fn assert_sound(account: &Account, facts: &Facts, name: &str) {
    let all = &account.deductions;
    assert_eq!(all.last().map(|last| (last.kind, last.depth)), Some((Move::Contradiction, 0)), "{name}");
    for (position, deduction) in
        all.iter().enumerate().skip(1).filter(|(_, known)| !matches!(known.kind, Move::Lemma(_)))
    {
        let Deduction { kind, cites, given, laid_down, assumes, states, .. } = deduction;
        let name = format!("{name}, deduction {position} ({kind:?})");
        let is_stated = |literal: &Literal| cites.iter().any(|&cited| all[cited].states.contains(literal));
        assert!(given.iter().all(is_stated), "{name} takes what it does not cite");

        // It cites nothing inside a case that is closed, except the two ends of the case that it concludes.
        let inner_depth = |cited: usize| all[cited].depth + usize::from(all[cited].kind == Move::Suppose);
        let is_open = |&cited: &usize| {
            cited < position && all[cited + 1..=position].iter().all(|later| later.depth >= inner_depth(cited))
        };
        let closed: Vec<&Deduction> = cites.iter().filter(|cited| !is_open(cited)).map(|&cited| &all[cited]).collect();
        match (kind, &closed[..]) {
            (Move::Otherwise, [case, ending]) => {
                assert_eq!((case.kind, ending.kind), (Move::Suppose, Move::Contradiction), "{name}");
                assert_eq!(*assumes, [!case.assumes[0]], "{name}");
            }
            _ => assert!(closed.is_empty() && *kind != Move::Otherwise, "{name} cites a closed case"),
        }

        let (grounds, clauses) = ([&given[..], laid_down, assumes].concat(), account.clauses(deduction));
        if *kind == Move::Contradiction {
            assert!(!is_satisfiable(facts, grounds, &clauses), "{name} is no contradiction");
            continue;
        }
        assert!(!states.is_empty() || !assumes.is_empty(), "{name} concludes nothing");
        for &stated in states {
            assert!(!is_satisfiable(facts, [&grounds[..], &[!stated]].concat(), &clauses), "{name} does not follow");
        }
        // A formula that contradicts itself may be taken apart, if the next sentence says so and needs nothing else.
        let next = &all[position + 1];
        let is_absurd =
            next.kind == Move::Contradiction && next.laid_down.is_empty() && next.cites.iter().eq([&position]);
        assert!(is_absurd || is_satisfiable(facts, grounds, &clauses), "{name} is helped by the contradiction");
    }
}

/// Whether the text has an account within the usual work.
fn audit(name: &str, text: &str, domain: Domain) -> bool {
    let parsed = parse(text).unwrap();
    let Ok(proof) = prove_within(&parsed.formula, domain, &Method::ALL, Meter::unlimited(), WORK / 4) else {
        return false;
    };
    account(&proof, &parsed, &parsed.formula, domain)
        .inspect(|(account, facts)| assert_sound(account, facts, name))
        .is_some()
}

#[test]
fn every_sentence_of_every_corpus_proof_follows_from_what_it_cites() {
    let mut audited = 0;
    for (name, domain, text) in refutable("textbook") {
        audited += usize::from(audit(&name, &text, domain));
    }
    assert!(audited > 50, "{audited}");
}

#[test]
fn so_do_those_with_induction_counting_and_cases() {
    for (name, domain, text, constant) in TIGHT {
        assert!(audit(name, &with_constant(text, constant), domain), "{name}");
    }
    for text in [
        "(len=1 & !s | len in [1,4] & s) |= len<=4",
        "[G](a -> (len=1 & !s | len in [1,4] & s) & <r>b); <r>a |= <r 0..4><r>b",
        "len=1 & p | len=9 & q; len=5",
        "[G](len>3 -> len<2); len=7",
    ] {
        assert!(audit(text, text, Domain::Int), "{text}");
    }
}

#[test]
fn so_do_those_of_ltl() {
    for text in ["(a U b) -> F b", "G(a -> X a) & a -> G a", "!(a U b) <-> (!a R !b)", "a U[2,5] b -> F[2,5] b"] {
        let question = Question::read(text, Language::Ltl, true).unwrap();
        let proof = prove_within(question.formula(), Domain::Nat, &Method::ALL, Meter::unlimited(), WORK).unwrap();
        let (account, facts) = account(&proof, question.parsed(), question.formula(), Domain::Nat).expect(text);
        assert_sound(&account, &facts, text);
    }
}
