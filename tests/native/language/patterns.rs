//! Each ready pattern against its meaning, worked out directly on small models.

use fastrand::Rng;
use mpnl::syntax::PATTERNS;
use mpnl::{Interval, Model, Options, holds};
use serde_json::json;

use super::read;
use crate::support::seeds;

const LAST: i64 = 4;

/// The intervals on which `a`, `b` and `u` hold.
struct Labels([Vec<Interval>; 3]);

impl Labels {
    fn random(rng: &mut Rng, on_points: bool) -> Self {
        let cells = || (0..=LAST).flat_map(|x| (x..=LAST).map(move |y| Interval { x, y }));
        let rarity = if on_points { 2 } else { rng.u8(3..14) };
        Self(
            [(); 3]
                .map(|()| cells().filter(|cell| (!on_points || cell.x == cell.y) && rng.u8(..rarity) == 0).collect()),
        )
    }

    fn satisfy(&self, text: &str) -> bool {
        let [a, b, u] =
            self.0.each_ref().map(|cells| cells.iter().map(|cell| [cell.x, cell.y, cell.y]).collect::<Vec<_>>());
        let file = json!({"format": 1, "domain": "finite", "from": 0, "to": LAST, "anchor": [0, 1], "letters": {"a": a, "b": b, "u": u}});
        holds(&read(text).formula, &Model::from_json(&file.to_string()).unwrap(), &Options::default()).unwrap()
    }
}

/// The call of a pattern, and whether the labels obey its meaning.
fn meaning(name: &str, Labels([a, b, u]): &Labels, n: i64) -> (String, bool) {
    let at = |cells: &[Interval], t| cells.contains(&Interval { x: t, y: t });
    let until = |t| (t..=LAST).any(|end| at(b, end) && (t..end).all(|before| at(a, before)));
    let since = |t| (0..=t).any(|start| at(b, start) && (start + 1..=t).all(|after| at(a, after)));
    let is_apart = |first: &Interval, next: &Interval| {
        let gap = next.x - first.y;
        gap < 0 || gap >= n || gap == 0 && first.length() == 0
    };
    let (arguments, obeys) = match name {
        "responds" => ("a, b, n", a.iter().all(|a| b.iter().any(|b| (0..=n).contains(&(b.x - a.y))))),
        "separated" => ("a, n", a.iter().all(|first| a.iter().all(|next| is_apart(first, next)))),
        "every" => ("a, n", a.iter().all(|first| a.iter().any(|next| next.x - first.y == n))),
        "lasts_at_most" => ("a, n", a.iter().all(|a| a.length() <= n)),
        "exclusive" => ("a, b", a.iter().all(|a| !b.contains(a))),
        "until" => ("u, a, b", (0..=LAST).all(|t| at(u, t) == until(t))),
        "since" => ("u, a, b", (0..=LAST).all(|t| at(u, t) == since(t))),
        _ => panic!("{name} has no test"),
    };
    (format!("{name}({})", arguments.replace('n', &n.to_string())), obeys)
}

#[test]
fn each_pattern_holds_exactly_on_the_models_that_obey_its_meaning() {
    for pattern in PATTERNS {
        let (mut outcomes, on_points) = ([0; 2], pattern.definition.contains("pi"));
        for seed in seeds(400) {
            let rng = &mut Rng::with_seed(seed);
            let (mut labels, n) = (Labels::random(rng, on_points), rng.i64(1..=3));
            let (call, obeys) = meaning(pattern.name, &labels, n);
            assert_eq!(labels.satisfy(&format!("{}\n{call}", pattern.definition)), obeys, "{call} on {:?}", labels.0);
            outcomes[usize::from(obeys)] += 1;
            if !on_points {
                labels.0.iter_mut().for_each(|cells| cells.retain(|cell| cell.length() > 0));
                let strict = format!("semantics strict\n{}\n{call}", pattern.definition);
                assert_eq!(labels.satisfy(&strict), meaning(pattern.name, &labels, n).1, "{strict} on {:?}", labels.0);
            }
        }
        assert!(outcomes[0] > 0 && outcomes[1] > 0, "{}: {outcomes:?}", pattern.name);
    }
}

#[test]
fn a_pattern_is_inserted_once_above_the_statements() {
    for pattern in PATTERNS {
        for before in ["", "% a comment\n", "semantics non-strict; # a comment\n"] {
            let text = format!("{before}{}", pattern.example);
            let text = pattern.insertion(&text).unwrap().apply(&text);
            assert_eq!((read(&text).warnings(false), pattern.insertion(&text)), (vec![], None), "{text}");
        }
    }
}
