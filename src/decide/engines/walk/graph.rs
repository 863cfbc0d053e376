//! The configurations found so far, and the steps between them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::configuration::Configuration;
use super::rules::Rules;

/// Configurations are numbered in the order found.
#[derive(Default)]
pub struct Graph {
    /// Each configuration once.
    pub configurations: Vec<Rc<Configuration>>,
    /// For each configuration, those that one step leads to.
    pub successors: Vec<Vec<usize>>,
    indices: FxHashMap<Rc<Configuration>, usize>,
    /// How many steps there are.
    pub steps: u64,
    /// An estimate of the memory held.
    pub bytes: u64,
}

impl Graph {
    /// The number of the configuration, which is added if it is new.
    pub fn add(&mut self, rules: &Rules, configuration: Configuration) -> usize {
        *self.indices.entry(Rc::new(configuration)).or_insert_with_key(|configuration| {
            self.bytes += 64 + configuration.bytes(rules);
            self.configurations.push(Rc::clone(configuration));
            self.successors.push(Vec::new());
            self.configurations.len() - 1
        })
    }

    /// Adds a step.
    pub fn link(&mut self, from: usize, to: usize) {
        self.successors[from].push(to);
        self.steps += 1;
        self.bytes += 32;
    }

    /// Whether each configuration lies on a cycle, by Kosaraju's two passes.
    pub fn on_cycle(&self) -> Vec<bool> {
        let count = self.configurations.len();
        let (mut predecessors, mut visited, mut finished) = (vec![Vec::new(); count], vec![false; count], Vec::new());
        // Every configuration can be reached from the start.
        let mut path = vec![(0, self.successors[0].iter())];
        visited[0] = true;
        while let Some((node, rest)) = path.last_mut() {
            if let Some(&next) = rest.next() {
                predecessors[next].push(*node);
                if !std::mem::replace(&mut visited[next], true) {
                    path.push((next, self.successors[next].iter()));
                }
            } else {
                finished.push(*node);
                path.pop();
            }
        }
        let mut component = vec![None; count];
        for &root in finished.iter().rev() {
            let mut open = vec![root];
            while let Some(node) = open.pop() {
                if component[node].is_none() {
                    component[node] = Some(root);
                    open.extend(&predecessors[node]);
                }
            }
        }
        (0..count).map(|node| self.successors[node].iter().any(|&next| component[next] == component[node])).collect()
    }

    /// Whether some path meets breakpoints for ever.
    pub fn has_cycle_through_breakpoint(&self) -> bool {
        let mut all = self.on_cycle().into_iter().zip(&self.configurations);
        all.any(|(on_cycle, configuration)| on_cycle && configuration.is_breakpoint())
    }
}
