//! Seeded random formulas that use every operator.

use fastrand::Rng;
use mpnl::syntax::{Builder, Comparison, Formula, FormulaId, Length, Modality, Node, Notation};

/// A formula of about `size` nodes, whose length constraints draw on `constants`.
pub fn random_formula(rng: &mut Rng, size: usize, letters: &[&str], constants: &[Length]) -> Formula {
    let mut builder = Builder::default();
    let root = grow(rng, &mut builder, size, letters, constants);
    builder.finish(root)
}

fn grow(rng: &mut Rng, builder: &mut Builder, size: usize, letters: &[&str], constants: &[Length]) -> FormulaId {
    use Comparison::{AtLeast, AtMost, Equal, Greater, Less};
    use Modality::{Global, Left, Right};
    if size <= 1 {
        let node = match rng.u8(..20) {
            0 => rng.choice([Node::True, Node::False]).unwrap(),
            1..=2 => Node::Pi,
            3..=9 if !constants.is_empty() => {
                Node::Len(rng.choice([Less, AtMost, Equal, AtLeast, Greater]).unwrap(), *rng.choice(constants).unwrap())
            }
            _ => return builder.letter(rng.choice(letters).unwrap()),
        };
        return builder.add(node);
    }
    let (kind, first) = (rng.u8(..20), rng.usize(1..size));
    let modality = rng.choice([Right, Right, Right, Left, Left, Left, Global]).unwrap();
    let mut operand = |size| grow(rng, builder, size, letters, constants);
    let node = match kind {
        0..=1 => Node::Not(operand(size - 1)),
        2..=6 => Node::Diamond(modality, operand(size - 1)),
        7..=9 => Node::Box(modality, operand(size - 1)),
        10..=14 => Node::And(vec![operand(first), operand(size - 1 - first)]),
        15..=16 => Node::Or(vec![operand(first), operand(size - 1 - first)]),
        17 => Node::Implies([operand(first), operand(size - 1 - first)]),
        _ => Node::Iff([operand(first), operand(size - 1 - first)]),
    };
    builder.add(node)
}

/// In every notation the formula reads back as the same tree.
pub fn assert_round_trips(formula: &Formula) {
    let mut both = Builder::default();
    let original = both.import(formula, formula.root());
    for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
        let text = formula.to_text(notation);
        let again: Formula = text.parse().unwrap_or_else(|error| panic!("{text:.300}: {error}"));
        assert!(both.import(&again, again.root()) == original, "{text:.300} reads as {:.300}", again.to_string());
    }
}
