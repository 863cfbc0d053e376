//! Which variable to decide next: the one most active in recent conflicts (VSIDS), and of equals the oldest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Default)]
pub struct Activity {
    scores: Vec<u64>,
    increment: u64,
    /// Holds each waiting variable that has a score, with that score; entries with older scores are skipped.
    heap: BinaryHeap<(u64, Reverse<u32>)>,
    waiting: Vec<bool>,
    /// No variable without a score waits before this one. Most never meet a conflict, and need no heap.
    cursor: usize,
}

impl Activity {
    pub fn add_variable(&mut self) {
        self.scores.push(0);
        self.waiting.push(true);
    }

    /// The variable has no value again.
    pub fn release(&mut self, variable: usize) {
        if self.scores[variable] == 0 {
            self.cursor = self.cursor.min(variable);
        } else if !self.waiting[variable] {
            self.heap.push((self.scores[variable], Reverse(variable as u32)));
        }
        self.waiting[variable] = true;
    }

    /// The variable, which has a value, took part in a conflict.
    pub fn bump(&mut self, variable: usize) {
        self.scores[variable] += self.increment.max(1 << 10);
        self.waiting[variable] = false;
    }

    /// Makes later conflicts count for more.
    pub fn decay(&mut self) {
        self.increment = self.increment.max(1 << 10) / 19 * 20;
        let rescales = self.increment > 1 << 54;
        if rescales {
            self.increment >>= 34;
            self.scores.iter_mut().for_each(|score| *score = score.div_ceil(1 << 34));
        }
        if rescales || self.heap.len() > 4 * self.scores.len() {
            let scored = (0..self.scores.len()).filter(|&variable| self.waiting[variable] && self.scores[variable] > 0);
            self.heap = scored.map(|variable| (self.scores[variable], Reverse(variable as u32))).collect();
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        while let Some((score, Reverse(variable))) = self.heap.pop() {
            let variable = variable as usize;
            if score == self.scores[variable] && std::mem::take(&mut self.waiting[variable]) {
                return Some(variable);
            }
        }
        self.cursor += self.waiting[self.cursor..].iter().position(|&waits| waits)?;
        self.waiting[self.cursor] = false;
        Some(self.cursor)
    }
}
