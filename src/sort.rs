//! Sorts that add little code. Each element type or closure given to the standard sort costs the page's first load
//! about a kilobyte, so that one is kept for points and terms, where speed matters.

use std::collections::BinaryHeap;

pub fn sort<T: Ord>(items: &mut Vec<T>) {
    if !items.is_sorted() {
        *items = BinaryHeap::from(std::mem::take(items)).into_sorted_vec();
    }
}

/// Items with equal keys keep their order.
pub fn sort_by_key<T>(items: &mut Vec<T>, key: impl Fn(&T) -> i64) {
    if items.is_sorted_by_key(&key) {
        return;
    }
    let mut order: Vec<(i64, i64)> = items.iter().map(key).zip(0..).collect();
    order.sort_unstable();
    let mut unplaced: Vec<Option<T>> = items.drain(..).map(Some).collect();
    items.extend(order.into_iter().filter_map(|(_, index)| unplaced[index as usize].take()));
}

#[cfg(test)]
mod tests {
    #[test]
    fn both_agree_with_the_standard_sorts() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for length in 0..50 {
            let items: Vec<(i64, u8)> = (0..length).map(|_| (rng.i64(-3..3), rng.u8(..))).collect();
            let [mut whole, mut by_key, mut expected] = [items.clone(), items.clone(), items];
            super::sort_by_key(&mut by_key, |item| item.0);
            expected.sort_by_key(|item| item.0);
            assert_eq!(by_key, expected);
            super::sort(&mut whole);
            expected.sort_unstable();
            assert_eq!(whole, expected);
        }
    }
}
