//! Formulas that are only just true on a random sparse model, at time units up to 10^11.
//!
//! Each rule has the tightest bound that the model obeys, and may come with the denial of the next
//! tighter one. An engine that is wrong by one step anywhere then refutes a formula that has a model.

use fastrand::Rng;
use mpnl::limits::Meter;
use mpnl::model::{Bounds, Domain, Interval, Model, Point, Region, Repeat, Sketch, holds};
use mpnl::syntax::Formula;

const LETTERS: [&str; 3] = ["p", "q", "s"];
const UNITS: [Point; 6] = [2, 7, 60, 86_400, 86_400_000, 100_000_000_000];
const LARGEST_CONSTANT: Point = 1_000_000_000_000;

/// A formula and a model of it.
pub struct Planted {
    /// Its statements, for a test to print.
    pub text: String,
    /// Their conjunction.
    pub formula: Formula,
    /// It holds on the anchor of this model.
    pub model: Model,
}

/// A few events, and the distances between their ends, each with its neighbours, ascending.
fn sparse_model(rng: &mut Rng, domain: Domain) -> (Model, Vec<Point>) {
    let unit = UNITS[rng.usize(..UNITS.len())];
    let time = |rng: &mut Rng, units| rng.i64(units) * unit + [0, 0, rng.i64(0..3), rng.i64(0..unit)][rng.usize(..4)];
    let period = time(rng, 2..4);
    let last = 3 * period;
    let mut sketch = match domain {
        Domain::Finite => Sketch::finite(last),
        Domain::Nat => Sketch::nat(period),
        Domain::Int => Sketch::int(period, period),
    };
    let mut ends = vec![0, period];
    for _ in 0..rng.usize(2..6) {
        // Events often meet, as the phases of a cycle do.
        let x = if rng.bool() { ends[rng.usize(..ends.len())] % period } else { time(rng, 0..3) };
        let y = [x, x + time(rng, 0..2), x.max(period)][rng.usize(..3)];
        let region = if rng.u8(..8) == 0 {
            Region::new(Bounds::new(x, y), Bounds::ALL, Bounds::at(0))
        } else {
            Region::cell(Interval { x, y })
        };
        let letter = LETTERS[rng.usize(..LETTERS.len())];
        let repeats = [&[Repeat::Once][..], &[Repeat::Future], &[Repeat::Future], &[Repeat::Future, Repeat::Past]];
        repeats[rng.usize(..4)].iter().for_each(|&repeat| sketch.add(letter, region, repeat));
        ends.extend([x, y]);
    }
    let anchor = rng.usize(1..ends.len() / 2) * 2;
    let model = sketch.model(Interval { x: ends[anchor], y: ends[anchor + 1] }).expect("the sketch is small");
    let differences = ends.iter().flat_map(|a| ends.iter().flat_map(move |b| [a - b, a - b + period, last - a]));
    let mut distances: Vec<Point> = differences.flat_map(|distance| [distance - 1, distance, distance + 1]).collect();
    distances.retain(|distance| (0..=LARGEST_CONSTANT).contains(distance));
    distances.sort_unstable();
    distances.dedup();
    (model, distances)
}

/// A rule with `#` for its bound, and whether a greater bound makes it weaker.
fn bounded_rule(rng: &mut Rng) -> (String, bool) {
    let [a, b] = [(); 2].map(|()| LETTERS[rng.usize(..LETTERS.len())]);
    let (side, back) = [("r", "l"), ("r", "l"), ("l", "r")][rng.usize(..3)];
    let apart = ["", "!pi & "][rng.usize(..2)];
    match rng.u8(..11) {
        0 | 1 => (format!("[G]({a} -> <{side}>({apart}len<=# & <{side}>{b}))"), true),
        2 => (format!("[G]({a} -> <{back}><{side}>(!pi & len<=# & <{side}>{b}))"), true),
        3 => (format!("[G]({a} -> [{side}]({apart}len<# -> [{side}]!{b}))"), false),
        4 => (format!("[G]({a} -> <{back}>[{side}](!pi & len<# -> [{side}]!{b}))"), false),
        5 => (format!("[G]({a} -> len<=#)"), true),
        6 => (format!("[G]({a} -> len>=#)"), false),
        7 => (format!("[G]<{side}>(len<=# & <{side}>{a})"), true),
        8 => (format!("<{side}><{side}>[{side}](len<# -> [{side}]!{a})"), false),
        9 => (format!("[{side}](len># -> [{side}]!{a})"), true),
        _ => (format!("<{side}>(len<=# & <{side}>{a})"), true),
    }
}

/// A rule with an exact distance, or with none.
fn exact_rule(rng: &mut Rng, model: &Model, distances: &[Point]) -> String {
    let [a, b] = [(); 2].map(|()| LETTERS[rng.usize(..LETTERS.len())]);
    let (any, period) = (distances[rng.usize(..distances.len())], model.frame.longest_period());
    match rng.u8(..8) {
        0 | 1 => format!("[G]({a} -> <l><r>(len={period} & <r>{a}))"),
        2 => format!("[G]({a} -> <r>(len={any} & <r>{b}))"),
        3 => format!("[G]({a} -> <r>{b} | <l>{b})"),
        4 => format!("[G]<r><r>{a}"),
        5 => format!("[G]!({a} & {b})"),
        6 => format!("[G](<r>{a} -> [r]!{b})"),
        _ => format!("<r>(len={any} & <r>{a})"),
    }
}

/// A conjunction of tight rules, with the model on which they were measured.
pub fn planted(rng: &mut Rng, domain: Domain) -> Planted {
    let (model, distances) = sparse_model(rng, domain);
    let is_true = |text: &str| holds(&text.parse().unwrap(), &model, &Meter::unlimited()).unwrap();
    let mut statements: Vec<String> = LETTERS.map(str::to_owned).into_iter().filter(|letter| is_true(letter)).collect();
    for _ in 0..rng.usize(3..8) {
        let (rule, grows_weaker) = bounded_rule(rng);
        let with = |bound: &Point| rule.replace('#', &bound.to_string());
        let change = distances.partition_point(|bound| is_true(&with(bound)) != grows_weaker);
        let [before, after] = [change.checked_sub(1), Some(change)].map(|index| distances.get(index?));
        let (tightest, too_tight) = if grows_weaker { (after, before) } else { (before, after) };
        statements.extend(tightest.map(with));
        statements.extend(too_tight.filter(|_| rng.bool()).map(|bound| format!("!({})", with(bound))));
    }
    statements.extend((0..6).map(|_| exact_rule(rng, &model, &distances)).filter(|rule| is_true(rule)));
    let text = if statements.is_empty() { "true".to_owned() } else { statements.join("; ") };
    Planted { formula: text.parse().unwrap(), text, model }
}
