//! Difference constraints, checked as they arrive by repairing a solution (Cotton and Maler, 2006).

use std::collections::VecDeque;

/// No value sinks below this, so that differences cannot overflow. A proof that it spoils fails its check.
const FLOOR: i64 = -(1 << 61);

/// `value[to] ≤ value[from] + weight`.
#[derive(Clone, Copy)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub weight: i64,
}

/// A stack of constraints, each with a tag, and values that meet them all.
#[derive(Default)]
pub struct Differences {
    pub values: Vec<i64>,
    stack: Vec<(Edge, u32)>,
    outgoing: Vec<Vec<usize>>,
    /// The constraint that last lowered each value.
    causes: Vec<usize>,
    pub work: usize,
}

impl Differences {
    pub fn add_unknown(&mut self, value: i64) -> usize {
        self.values.push(value.clamp(FLOOR, -FLOOR));
        self.outgoing.push(Vec::new());
        self.causes.push(0);
        self.values.len() - 1
    }

    pub fn meets(&self, edge: Edge) -> bool {
        self.values[edge.to] <= (self.values[edge.from] + edge.weight).max(FLOOR)
    }

    /// Adds a constraint, or returns the tags of a negative cycle through it.
    pub fn push(&mut self, edge: Edge, tag: u32) -> Result<(), Vec<u32>> {
        let newest = self.stack.len();
        self.stack.push((edge, tag));
        self.outgoing[edge.from].push(newest);
        if self.meets(edge) {
            return Ok(());
        }
        let (mut queue, mut undo) = (VecDeque::from([newest]), Vec::new());
        while let Some(index) = queue.pop_front() {
            let next = self.stack[index].0;
            self.work += 1;
            if self.meets(next) {
                continue;
            }
            if next.to == edge.from {
                let mut cycle = vec![index];
                while let Some(&last) = cycle.last().filter(|&&last| last != newest) {
                    cycle.push(self.causes[self.stack[last].0.from]);
                }
                let tags = cycle.into_iter().map(|index| self.stack[index].1).collect();
                undo.into_iter().rev().for_each(|(unknown, value)| self.values[unknown] = value);
                self.pop();
                return Err(tags);
            }
            undo.push((next.to, self.values[next.to]));
            self.values[next.to] = (self.values[next.from] + next.weight).max(FLOOR);
            self.causes[next.to] = index;
            self.work += self.outgoing[next.to].len() / 4;
            queue.extend(self.outgoing[next.to].iter().filter(|&&index| !self.meets(self.stack[index].0)));
        }
        Ok(())
    }

    pub fn newest_tag(&self) -> Option<u32> {
        self.stack.last().map(|entry| entry.1)
    }

    pub fn pop(&mut self) {
        if let Some((edge, _)) = self.stack.pop() {
            self.outgoing[edge.from].pop();
        }
    }
}
