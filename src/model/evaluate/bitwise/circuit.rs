//! The Boolean part of a subformula on one class of lengths, as a circuit that decides 64 cells at once.

use crate::syntax::{FormulaId, LetterId};

/// The output of a gate, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wire(u32);

impl Wire {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    pub fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }

    fn gate(self) -> usize {
        self.0 as usize / 2
    }

    fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl std::ops::Not for Wire {
    type Output = Self;

    fn not(self) -> Self {
        self.negated_if(true)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Gate {
    False,
    Letter(LetterId),
    /// The body of this left modality has a witness in the row of the cell's start.
    Left(FormulaId),
    /// The body of this right modality has a witness in the column of the cell's end.
    Right(FormulaId),
    And(Wire, Wire),
    Xor(Wire, Wire),
}

/// Collects gates, and folds constants as they come.
#[derive(Debug, Default)]
pub struct Gates(Vec<Gate>);

impl Gates {
    pub fn restart(&mut self) {
        self.0.clear();
        self.0.push(Gate::False);
    }

    pub fn add(&mut self, gate: Gate) -> Wire {
        match gate {
            Gate::And(Wire::FALSE, _) | Gate::And(_, Wire::FALSE) => Wire::FALSE,
            Gate::And(Wire::TRUE, other) | Gate::And(other, Wire::TRUE) => other,
            Gate::Xor(constant, other) | Gate::Xor(other, constant) if constant.gate() == 0 => {
                other.negated_if(constant.is_negated())
            }
            _ => {
                self.0.push(gate);
                Wire(2 * (self.0.len() as u32 - 1))
            }
        }
    }

    /// The circuit of the gates on which `output` depends.
    pub fn finish(&self, output: Wire) -> Circuit {
        let gates = &self.0[..=output.gate()];
        let mut used = vec![false; gates.len()];
        used[output.gate()] = true;
        let (mut letters, mut lefts, mut rights, mut steps) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (slot, &gate) in gates.iter().enumerate().rev() {
            match gate {
                _ if !used[slot] => {}
                Gate::False => {}
                Gate::Letter(letter) => letters.push((slot, letter)),
                Gate::Left(id) => lefts.push((slot, id)),
                Gate::Right(id) => rights.push((slot, id)),
                Gate::And(a, b) | Gate::Xor(a, b) => {
                    (used[a.gate()], used[b.gate()]) = (true, true);
                    steps.push(Step { slot, xor: matches!(gate, Gate::Xor(..)), operands: [a, b] });
                }
            }
        }
        steps.reverse();
        Circuit { letters, lefts, rights, steps, output }
    }
}

#[derive(Clone, Copy, Debug)]
struct Step {
    slot: usize,
    xor: bool,
    operands: [Wire; 2],
}

/// Each input comes with the slot in which `run` expects its word.
#[derive(Clone, Debug)]
pub struct Circuit {
    pub letters: Vec<(usize, LetterId)>,
    pub lefts: Vec<(usize, FormulaId)>,
    pub rights: Vec<(usize, FormulaId)>,
    steps: Vec<Step>,
    output: Wire,
}

impl Circuit {
    pub fn slots(&self) -> Vec<u64> {
        vec![0; self.output.gate() + 1]
    }

    /// The work of one `run` with the reading of its inputs.
    pub fn work(&self) -> u64 {
        1 + (self.steps.len() + self.letters.len() + self.lefts.len() + self.rights.len()) as u64 / 16
    }

    #[inline]
    pub fn run(&self, slots: &mut [u64]) -> u64 {
        let read = |slots: &[u64], wire: Wire| slots[wire.gate()] ^ u64::from(wire.is_negated()).wrapping_neg();
        for &Step { slot, xor, operands: [a, b] } in &self.steps {
            let (a, b) = (read(slots, a), read(slots, b));
            slots[slot] = if xor { a ^ b } else { a & b };
        }
        read(slots, self.output)
    }
}
