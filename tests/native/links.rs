//! Links: they restore the view, keep their meaning for good, and own up to damage.

use std::collections::BTreeMap;

use mpnl::model::Domain;
use mpnl::playground::link::{Key, MAX_LINK_BYTES, Opened, View};

const KEYS: [Key; 8] =
    [Key::Formula, Key::Sentence, Key::Task, Key::Model, Key::Step, Key::Cell, Key::Panel, Key::Unfolded];

fn random_view(rng: &mut fastrand::Rng) -> View {
    let alphabet: Vec<char> = "pq01 \n\0<>[]()&|!=#%+*_~`'\"\\.,;-◇ℕ𝔭\u{fffd}".chars().collect();
    let mut view = View::of("", Domain::ALL[rng.usize(..3)]);
    for key in KEYS {
        let length = [0, 0, 3, 20, 300][rng.usize(..5)];
        view.set(key, (0..length).map(|_| alphabet[rng.usize(..alphabet.len())]).collect::<String>());
    }
    view
}

fn chain(links: usize) -> String {
    (0..links).map(|index| format!("[G](p{index} -> <r>p{});\n", index + 1)).collect()
}

#[test]
fn a_view_comes_back_from_a_link_without_markup() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let view = random_view(&mut rng);
        let link = view.encode();
        assert!(link.chars().all(|c| c.is_ascii_alphanumeric() || "%&=-.".contains(c)), "{link}");
        assert!(link.ends_with(|c: char| c.is_ascii_alphabetic()), "{link}");
        assert_eq!(View::decode(&link), Opened { view, damage: None });
    }
}

#[test]
fn a_link_can_be_written_by_hand() {
    for link in ["#f=%3Cr%3Ep%20%26%20q&d=nat", "d=nat&f=<r>p %26 q", "#f=%3cr%3ep%20%26%20q&later=1&junk&d=nat"] {
        assert_eq!(View::decode(link), Opened { view: View::of("<r>p & q", Domain::Nat), damage: None });
    }
    assert_eq!(View::decode("#f=p").view.domain(), Domain::Int);
}

#[test]
fn punctuation_that_a_chat_adds_is_harmless() {
    for view in [View::of("p", Domain::Nat), View::of(&chain(50), Domain::Finite)] {
        for added in [")", ".", ").", ",", "%29", ">", "!"] {
            assert_eq!(View::decode(&(view.encode() + added)), Opened { view: view.clone(), damage: None }, "{added}");
        }
    }
}

#[test]
fn long_formulas_are_compressed() {
    let formula = chain(500);
    assert!(View::of(&formula, Domain::Int).encode().len() < formula.len() / 3);
}

#[test]
fn every_cut_is_noticed_and_leaves_a_start_of_the_formula() {
    for formula in ["◇ᵣ p & [l](q | len<3)".to_owned(), chain(60)] {
        let link = View::of(&formula, Domain::Finite).with(Key::Step, "2").encode();
        for kept in 1..link.len() {
            let Opened { view, damage } = View::decode(&link[..kept]);
            assert!(damage.is_some(), "{}", &link[..kept]);
            assert!(formula.starts_with(view.get(Key::Formula)), "{:?}", view.get(Key::Formula));
            assert!(kept < link.len() * 3 / 4 || view.get(Key::Formula).len() > formula.len() / 3);
        }
    }
}

#[test]
fn a_changed_character_never_changes_the_formula_in_silence() {
    for formula in ["<r>p & len<31".to_owned(), chain(60)] {
        let link = View::of(&formula, Domain::Nat).encode();
        for place in 0..link.len() {
            let Opened { view, damage } = View::decode(&format!("{}7{}", &link[..place], &link[place + 1..]));
            assert!(damage.is_some() || view.get(Key::Formula) == formula, "{place}");
        }
    }
}

#[test]
fn a_link_that_unpacks_past_the_limit_is_refused() {
    let Opened { view, damage } = View::decode(&View::of(&"p".repeat(MAX_LINK_BYTES), Domain::Int).encode());
    assert_eq!(view.get(Key::Formula), "");
    assert!(damage.unwrap().contains("limit of 16 MiB"));
}

/// People keep these links, so a row is never changed or removed.
#[test]
fn golden_links_keep_their_meaning() {
    let rows: Vec<_> = include_str!("../golden/links.tsv").lines().skip(1).collect();
    assert!(rows.len() >= 4);
    for row in rows {
        let (link, meaning) = row.split_once('\t').unwrap();
        let Opened { view, damage } = View::decode(link);
        assert_eq!(damage, None, "{link}");
        let meaning: BTreeMap<String, String> = serde_json::from_str(meaning).unwrap();
        assert_eq!(
            view.entries().map(|(key, value)| (format!("{key:?}"), value.to_owned())).collect::<BTreeMap<_, _>>(),
            meaning
        );
    }
}
