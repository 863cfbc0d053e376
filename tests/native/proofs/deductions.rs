//! Each sentence of an explanation follows from what it cites, and not because that is contradictory.
//!
//! The judge is a small DPLL procedure with difference constraints, which shares nothing with the explainer.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::catch_unwind;

use mpnl::decide::prove::Method;
use mpnl::decide::proving::prove_within;
use mpnl::explain::{Account, Deduction, Move, account};
use mpnl::limits::Meter;
use mpnl::proof::{Facts, Literal, NameId, Point};
use mpnl::syntax::parse;
use mpnl::{Domain, Language, Question};

use super::{TIGHT, WORK, refutable, with_constant};

/// A sentence that stands for a whole case with more rule instances than this is beyond the judge, which learns
/// nothing. Only its citations are checked.
const MOST_CLAUSES: usize = 200;

/// The most that one name can exceed another by, where that is bounded. The points lie in the order.
fn distances(facts: &Facts, literals: &BTreeSet<Literal>) -> Option<BTreeMap<[NameId; 2], i64>> {
    let mut edges: Vec<[Point; 2]> = literals.iter().filter_map(|&literal| facts.inequality(literal)).collect();
    let names: BTreeSet<NameId> =
        edges.iter().flatten().map(|point| point.0).chain([Point::FIRST.0, Point::LAST.0]).collect();
    edges.extend(names.iter().flat_map(|&name| [[Point::FIRST, Point(name, 0)], [Point(name, 0), Point::LAST]]));
    let names = Vec::from_iter(names);
    let (size, place) = (names.len(), |point: Point| names.binary_search(&point.0).unwrap());
    let mut most = vec![vec![i64::MAX; size]; size];
    for [low, high] in edges {
        most[place(low)][place(high)] = most[place(low)][place(high)].min(high.1 - low.1);
    }
    let pairs = || (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
    for via in 0..size {
        for (from, to) in pairs() {
            if most[from][via].max(most[via][to]) < i64::MAX {
                most[from][to] = most[from][to].min(most[from][via].saturating_add(most[via][to]));
            }
        }
    }
    let bounded = pairs().filter(|&(from, to)| most[from][to] < i64::MAX);
    (0..size)
        .all(|name| most[name][name] >= 0)
        .then(|| bounded.map(|(from, to)| ([names[from], names[to]], most[from][to])).collect())
}

fn is_satisfiable(facts: &Facts, literals: &[Literal], clauses: &[&[Literal]]) -> bool {
    let mut literals: BTreeSet<Literal> = literals.iter().copied().chain([Literal::TRUE]).collect();
    while let Some(most) =
        distances(facts, &literals).filter(|_| !literals.iter().any(|&known| literals.contains(&!known)))
    {
        let is_true = |&literal: &Literal| match facts.inequality(literal) {
            Some([low, high]) => most.get(&[low.0, high.0]).is_some_and(|&most| most <= high.1 - low.1),
            None => literals.contains(&literal),
        };
        let open = clauses.iter().filter(|clause| !clause.iter().any(is_true));
        let mut choices: Vec<Vec<Literal>> =
            open.map(|clause| clause.iter().copied().filter(|&literal| !is_true(&!literal)).collect()).collect();
        choices.sort_by_key(Vec::len);
        match choices.first().map(Vec::as_slice) {
            None => return true,
            Some([]) => return false,
            Some([_]) => literals.extend(choices.iter().take_while(|choice| choice.len() == 1).flatten()),
            Some(&[first, ..]) => {
                if is_satisfiable(facts, &literals.iter().copied().chain([first]).collect::<Vec<_>>(), clauses) {
                    return true;
                }
                literals.insert(!first);
            }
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
        if clauses.len() > MOST_CLAUSES {
            continue;
        } else if *kind == Move::Contradiction {
            assert!(!is_satisfiable(facts, &grounds, &clauses), "{name} is no contradiction");
            continue;
        }
        assert!(!states.is_empty() || !assumes.is_empty(), "{name} concludes nothing");
        for &stated in states {
            assert!(!is_satisfiable(facts, &[&grounds[..], &[!stated]].concat(), &clauses), "{name} does not follow");
        }
        // A formula that contradicts itself may be taken apart, if the next sentence says so and needs nothing else.
        let next = &all[position + 1];
        // So may a rival of a first point be compared with it: "`p` holds on [f,d−1]" gives the rival f, and f < d too.
        let is_its_own =
            |cited: &usize| *cited == position || matches!(kind, Move::Special(_)) && cites.contains(cited);
        let is_absurd = next.kind == Move::Contradiction
            && next.laid_down.is_empty()
            && next.cites.contains(&position)
            && next.cites.iter().all(is_its_own);
        assert!(is_absurd || is_satisfiable(facts, &grounds, &clauses), "{name} is helped by the contradiction");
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
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/corpus")).unwrap();
    let cases = files.flat_map(|file| refutable(file.unwrap().path().file_stem().unwrap().to_str().unwrap()));
    // One fault does not hide the next.
    let outcomes: Vec<_> =
        cases.map(|(name, domain, text)| catch_unwind(|| audit(&name, &text, domain)).ok()).collect();
    let count = |outcome| outcomes.iter().filter(|&&own| own == outcome).count();
    assert!(count(None) == 0 && count(Some(true)) > 500, "{} faults, {} audited", count(None), count(Some(true)));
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
