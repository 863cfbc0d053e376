//! The baseline: a formula's first-order reading in SMT-LIB, which is satisfiable exactly if the formula is.
//!
//! Each modal subformula gets a predicate of the one point that it depends on. The predicate is tied to its
//! meaning only in the directions that its polarity needs, which spares Z3 half of the quantifiers.

use mpnl::model::Domain;
use mpnl::syntax::{Formula, FormulaId, Length, Modality, Node};

/// Whether a subformula occurs positively, and whether it occurs negatively.
type Polarity = [bool; 2];

pub fn translate(formula: &Formula, domain: Domain) -> String {
    let bounds = match domain {
        Domain::Finite => "(<= 0 x) (<= y last)",
        Domain::Nat => "(<= 0 x)",
        Domain::Int => "true",
    };
    let mut lines = vec![
        "(declare-const a Int) (declare-const b Int) (declare-const last Int)".to_owned(),
        format!("(define-fun interval ((x Int) (y Int)) Bool (and (<= x y) {bounds}))"),
    ];
    lines.extend((0..formula.letters().len()).map(|letter| format!("(declare-fun p{letter} (Int Int) Bool)")));
    let polarities = polarities(formula);
    for id in formula.subformulas(formula.root()) {
        let all = |operands: &[FormulaId]| operands.iter().copied().map(at).collect::<Vec<_>>().join(" ");
        let [positive, negative] = polarities[id.index()];
        let meaning = match formula.node(id) {
            Node::True => "true".into(),
            Node::False => "false".into(),
            Node::Pi => "(= x y)".into(),
            Node::Letter(letter) => format!("(p{} x y)", letter.index()),
            Node::Len(comparison, constant) => match comparison.lengths(*constant) {
                lengths if lengths.end == Length::MAX => format!("(>= (- y x) {})", lengths.start),
                lengths if lengths.start == 0 => format!("(< (- y x) {})", lengths.end),
                lengths => format!("(= (- y x) {})", lengths.start),
            },
            Node::Not(operand) => format!("(not {})", at(*operand)),
            Node::And(operands) => format!("(and true {})", all(operands)),
            Node::Or(operands) => format!("(or false {})", all(operands)),
            Node::Implies(operands) => format!("(=> {})", all(operands)),
            Node::Iff(operands) => format!("(= {})", all(operands)),
            Node::Diamond(modality, body) => diamond(id, *modality, &at(*body), [positive, negative], &mut lines),
            Node::Box(modality, body) => {
                let fails = diamond(id, *modality, &format!("(not {})", at(*body)), [negative, positive], &mut lines);
                format!("(not {fails})")
            }
        };
        lines.push(format!("(define-fun f{} ((x Int) (y Int)) Bool {meaning})", id.index()));
    }
    lines.push(format!("(assert (and (interval a b) (f{} a b)))", formula.root().index()));
    lines.join("\n")
}

fn at(id: FormulaId) -> String {
    format!("(f{} x y)", id.index())
}

/// Adds the axioms of a diamond, and returns its truth on `[x, y]`.
fn diamond(id: FormulaId, modality: Modality, body: &str, polarity: Polarity, lines: &mut Vec<String>) -> String {
    let (name, witness) = (format!("d{}", id.index()), format!("(and (interval x y) {body})"));
    let sided = |shared: &str, other: &str| {
        let claim = format!("({name} {shared})");
        let met = format!("(=> (and (interval {shared} {shared}) {claim}) (exists (({other} Int)) {witness}))");
        ("Int", claim, format!("(forall (({shared} Int)) {met})"), format!("({name} {other})"))
    };
    let (argument, claim, met, truth) = match modality {
        Modality::Right => sided("x", "y"),
        Modality::Left => sided("y", "x"),
        Modality::Global => {
            ("", name.clone(), format!("(=> {name} (exists ((x Int) (y Int)) {witness}))"), name.clone())
        }
    };
    lines.push(format!("(declare-fun {name} ({argument}) Bool)"));
    let axioms = [met, format!("(forall ((x Int) (y Int)) (=> {witness} {claim}))")];
    lines.extend(
        axioms.iter().zip(polarity).filter(|(_, needed)| *needed).map(|(axiom, _)| format!("(assert {axiom})")),
    );
    truth
}

fn polarities(formula: &Formula) -> Vec<Polarity> {
    let mut polarities = vec![[false; 2]; formula.node_count()];
    polarities[formula.root().index()][0] = true;
    for id in formula.subformulas(formula.root()).into_iter().rev() {
        let ([positive, negative], node) = (polarities[id.index()], formula.node(id));
        for (place, child) in node.children().iter().enumerate() {
            let inherited = match (node, place) {
                (Node::Iff(_), _) => [true, true],
                (Node::Not(_), _) | (Node::Implies(_), 0) => [negative, positive],
                _ => [positive, negative],
            };
            let known = &mut polarities[child.index()];
            *known = [known[0] || inherited[0], known[1] || inherited[1]];
        }
    }
    polarities
}
