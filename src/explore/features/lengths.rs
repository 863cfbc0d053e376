//! The classes of lengths that features tell apart: each bound in a rule, and each stretch between two.

use std::fmt;

use crate::compass::grouped;
use crate::model::Point;
use crate::syntax::{Builder, Comparison, FormulaId, Length, Node};

/// The lengths from `least` to `most`, or without end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Class {
    pub least: Length,
    pub most: Option<Length>,
}

impl Class {
    pub fn at(only: Length) -> Self {
        Self { least: only, most: Some(only) }
    }

    /// Each of the ascending `bounds` alone, the stretches between them, and what lies beyond the last.
    pub fn around(bounds: &[Length]) -> Vec<Self> {
        let nexts = bounds.iter().skip(1).map(|next| Some(next - 1)).chain([None]);
        let pairs =
            bounds.iter().zip(nexts).flat_map(|(&bound, most)| [Self::at(bound), Self { least: bound + 1, most }]);
        pairs.filter(|class| class.most.is_none_or(|most| class.least <= most)).collect()
    }

    pub fn is_single(self) -> bool {
        self.most == Some(self.least)
    }

    /// One length that stands for the class in a picture.
    pub fn typical(self) -> Self {
        Self::at(self.most.map_or(self.least + self.least / 2, |most| self.least.midpoint(most)))
    }

    pub fn build(self, builder: &mut Builder) -> FormulaId {
        if self.is_single() {
            return builder.add(Node::Len(Comparison::Equal, self.least));
        }
        let tests = [(Comparison::AtLeast, Some(self.least)), (Comparison::AtMost, self.most)];
        let tests = tests.into_iter().filter_map(|(test, bound)| Some(builder.add(Node::Len(test, bound?)))).collect();
        builder.all(tests)
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let least = grouped(self.least as Point);
        match self.most {
            _ if self.is_single() => f.write_str(&least),
            Some(most) => write!(f, "{least} to {}", grouped(most as Point)),
            None => write!(f, "{least} or more"),
        }
    }
}

/// The length at which a comparison just holds, if the node is one.
pub(super) fn bound(node: &Node) -> Option<Length> {
    match *node {
        Node::Pi => Some(0),
        Node::Len(Comparison::Less, constant) => constant.checked_sub(1),
        Node::Len(Comparison::Greater, constant) => Some(constant + 1),
        Node::Len(_, constant) => Some(constant),
        _ => None,
    }
}
