//! Random rules of the kinds that timetables have. They may well have no model.

use fastrand::Rng;

/// `A` and `B` stand for letters, `S` and `T` for sides, `K` for a length and `R` for a range of them.
const RULES: [&str; 22] = [
    "<S K><S 0>A",
    "<S R>A",
    "[G](A -> pi & <S K><S>A)",
    "[G](A -> pi & <S K><S>A | [S]len<K)",
    "[G](A -> len in [K,K+3] & <S>A)",
    "[G](A -> <S R><S 0>A)",
    "[G](A -> <S R><S 0>B)",
    "[G](A -> <S R>B)",
    "[G](A -> <S K><S 0>B | <T K><T 0>B)",
    "[G](A -> [S R][S]!B)",
    "[G](A -> [S R]<T R>B)",
    "[G](A -> [S R]<T R><T 0>B)",
    "[G](A -> [S]<S K>B)",
    "[G](A -> <S K>[S][S]!B)",
    "[G](A -> len>=K)",
    "[G]!(A & B)",
    "[G](pi -> A | B)",
    "[G]<S <=K><S 0>A",
    "<S K>[S R]<T <=K><T 0>A",
    "<S K>[S R][S]!A",
    "<S K>[S][S]!A",
    "<S K>[S R][S 0]A",
];

/// A first event, and some rules on three letters.
pub fn random_timetable(rng: &mut Rng) -> String {
    let unit = [1, 1, 6, 1_000][rng.usize(..4)];
    let length = |rng: &mut Rng| unit * [2, 3, 4, 6, 8, 9, 12, 20][rng.usize(..8)] + [0, 0, 0, 1][rng.usize(..4)];
    let mut text = String::from("a");
    for _ in 0..rng.usize(2..6) {
        let [first, second] = [0; 2].map(|_| ["a", "a", "b", "b", "c"][rng.usize(..5)]);
        let [near, far] = [0; 2].map(|_| ["r", "r", "l"][rng.usize(..3)]);
        text += "; ";
        let (constant, rule) = (length(rng), RULES[rng.usize(..RULES.len())]);
        for symbol in rule.chars() {
            text += &match symbol {
                'A' => first.into(),
                'B' => second.into(),
                'S' => near.into(),
                'T' => far.into(),
                'K' => constant.to_string(),
                'R' => {
                    let least = length(rng) * rng.u64(..2);
                    format!("{least}..{}", least + length(rng))
                }
                other => other.to_string(),
            };
        }
    }
    text
}
