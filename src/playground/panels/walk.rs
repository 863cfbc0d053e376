//! The complete procedure's walk as a sequence: a line for each configuration on the way to the one that is shown.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::compass::{Count, MarkId};
use crate::decide::engines::walk::Trace;
use crate::model::Point;
use crate::picture::draw::{Brackets, LineBody, SequenceCell, SequenceColumn, SequenceLine, SequenceTable};
use crate::playground::wording::displayed;

/// The way from the start of a walk to one of its configurations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WalkedSequence {
    /// Each line adds a point. If a step leads back to an earlier line, a last line repeats that one.
    pub table: SequenceTable,
    /// The configuration of each line, as an index into the trace.
    pub path: Vec<usize>,
    /// What the mark of each column says.
    pub meanings: Vec<(MarkId, String)>,
}

impl WalkedSequence {
    /// The shortest way to the configuration with this index. Marks are named for the whole trace.
    pub fn new(trace: &Trace, index: usize) -> Self {
        let (mut ids, mut descriptions) = (FxHashMap::default(), Vec::new());
        for mark in trace.configurations.iter().flat_map(|configuration| &configuration.marks) {
            ids.entry(&mark.description).or_insert_with(|| {
                descriptions.push(&mark.description);
                MarkId(descriptions.len() - 1)
            });
        }
        let mut path = path_to(trace, index);
        let (current, successors) = (path.len().wrapping_sub(1), &trace.configurations[index].successors);
        path.extend(successors.iter().map(|step| step.target).find(|target| path.contains(target)));

        let marks_of = |index: usize| &trace.configurations[index].marks;
        let marks: BTreeSet<MarkId> = path.iter().flat_map(|&at| marks_of(at)).map(|it| ids[&it.description]).collect();
        let brackets = Brackets::new((0..).zip(path.iter().copied()), None);
        let line = |(place, &at): (usize, &usize)| {
            let cell = |&mark: &MarkId| {
                // The walk tells apart some marks that read alike.
                let alike = || marks_of(at).iter().filter(|it| *descriptions[mark.0] == it.description);
                let count: u32 = alike().map(|it| it.count).sum();
                let count = (count > 0).then_some(Count::Finite(count.into()));
                SequenceCell { mark, count, is_many: alike().any(|it| it.is_many), is_framed: false }
            };
            let (row, equivalent) = (place as Point, brackets.row_below(place as Point));
            SequenceLine {
                label: if equivalent.is_some() { format!("no. {at} again") } else { format!("no. {at}") },
                brackets: brackets.strokes(row, Point::MAX),
                is_current: place == current,
                ..SequenceLine::new(row, LineBody::Counts(marks.iter().map(cell).collect()))
            }
        };
        let table = SequenceTable {
            columns: marks.iter().map(|&mark| SequenceColumn { mark, is_folded: false }).collect(),
            lines: path.iter().enumerate().map(line).collect(),
            marks_left_out: 0,
        };
        Self { table, path, meanings: marks.iter().map(|&mark| (mark, displayed(descriptions[mark.0]))).collect() }
    }
}

/// The configurations after the empty start. They are numbered as they are found, so each has a predecessor before it.
fn path_to(trace: &Trace, index: usize) -> Vec<usize> {
    let predecessor = |&later: &usize| {
        trace.configurations[..later].iter().position(|from| from.successors.iter().any(|step| step.target == later))
    };
    let mut path: Vec<usize> = std::iter::successors(Some(index), predecessor).filter(|&at| at > 0).collect();
    path.reverse();
    path
}
