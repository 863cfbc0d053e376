//! All small finite models of the letters `a`, `b` and `u`.

use std::ops::RangeInclusive;

use mpnl::model::{Frame, Run};
use mpnl::{Formula, Interval, Model};

use crate::support::naive::Naive;

/// The intervals of the order `0..=last` on which `a`, `b` and `u` hold.
pub struct Labels {
    pub last: i64,
    pub cells: [Vec<Interval>; 3],
}

/// Every way to put each of the first letters on intervals of its lengths.
pub fn all_labels(last: i64, lengths: &[RangeInclusive<i64>]) -> impl Iterator<Item = Labels> + use<> {
    let all = || (0..=last).flat_map(move |x| (x..=last).map(move |y| Interval { x, y }));
    let places: Vec<_> = (0..lengths.len())
        .flat_map(|letter| {
            all().filter(move |cell| lengths[letter].contains(&cell.length())).map(move |cell| (letter, cell))
        })
        .collect();
    (0..1_u32 << places.len()).map(move |bits| {
        let mut cells = [vec![], vec![], vec![]];
        places
            .iter()
            .zip(0..)
            .filter(|(_, bit)| bits >> bit & 1 == 1)
            .for_each(|(&(letter, cell), _)| cells[letter].push(cell));
        Labels { last, cells }
    })
}

/// The truth of a formula on each of these intervals, by the semantics read literally.
pub fn holds_on(formula: &Formula, labels: &Labels, anchors: &[Interval]) -> Vec<bool> {
    let runs = |cells: &Vec<Interval>| cells.iter().map(|&Interval { x, y }| Run { x, first: y, last: y }).collect();
    let letters = ["a", "b", "u"].into_iter().map(String::from).zip(labels.cells.iter().map(runs)).collect();
    let model = Model::new(Frame { from: 0, to: labels.last, future: None, past: None }, anchors[0], letters).unwrap();
    let mut naive = Naive::new(formula, &model);
    anchors.iter().map(|&anchor| naive.value(formula.root(), anchor)).collect()
}

/// Whether `inner` starts or ends strictly inside `outer`.
pub fn is_inside(inner: Interval, outer: Interval) -> bool {
    [inner.x, inner.y].iter().any(|&end| outer.x < end && end < outer.y)
}
