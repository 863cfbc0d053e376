//! Writes a formula in ASCII, Unicode or LaTeX. Each reads back as the same formula.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::diagnostic::Span;
use super::formula::{Comparison, Formula, FormulaId, Modality, Node};
use super::latex::latex_stem;

/// A formula is written without definitions if that takes at most this many characters, roughly,
const PLAIN_SIZE: u64 = 20_000;
/// or at most this many times what it takes with them.
const PLAIN_GROWTH: u64 = 4;

/// A way to write formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `<r>(p & len<=3)`
    Ascii,
    /// `◇ᵣ(p ∧ len ≤ 3)`
    Unicode,
    /// `\Diamond_r (p \land \mathsf{len}_{\leq 3})`, for math mode with the package `amssymb`.
    Latex,
}

impl Notation {
    pub(crate) fn pick<T>(self, ascii: T, unicode: T, latex: T) -> T {
        match self {
            Self::Ascii => ascii,
            Self::Unicode => unicode,
            Self::Latex => latex,
        }
    }
}

/// A subformula at its place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// The subformula.
    pub id: FormulaId,
    /// Its bytes.
    pub span: Span,
}

/// A formula as text, with the place of each subformula in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Printed {
    /// The text.
    pub text: String,
    /// Outer ones first, then left to right. Two spans are nested or apart, and leave out their own brackets.
    pub places: Vec<Part>,
}

/// The subformula `top` as text. One that would be huge as a tree is written with `let`, so the text stays linear.
pub fn print(formula: &Formula, top: FormulaId, notation: Notation) -> String {
    print_with_places(formula, top, notation).text
}

/// Like [`print()`], with the place of each subformula.
pub fn print_with_places(formula: &Formula, top: FormulaId, notation: Notation) -> Printed {
    write(formula, top, notation, None)
}

/// The implication at the root of `formula`, with `|=` for its arrow.
pub(super) fn print_entailment(formula: &Formula, notation: Notation) -> String {
    write(formula, formula.root(), notation, Some(formula.root())).text
}

fn write(formula: &Formula, top: FormulaId, notation: Notation, entailment: Option<FormulaId>) -> Printed {
    let mut printer = Printer { formula, notation, entailment, names: FxHashMap::default(), out: Printed::default() };
    let shared = worth_defining(formula, top);
    let taken: FxHashSet<_> = if shared.is_empty() { <_>::default() } else { formula.letters().iter().collect() };
    let fresh = (1..).map(|number| format!("d_{number}")).filter(|name| !taken.contains(name));
    for (id, name) in shared.into_iter().zip(fresh) {
        let name = print_letter(&name, notation);
        printer.out.text.extend([notation.pick("let ", "let ", "\\mathbf{let}\\ "), &name, " = "]);
        printer.write(id);
        printer.out.text += notation.pick(";\n", ";\n", ";\\ \n");
        printer.names.insert(id, name);
    }
    printer.write(top);
    printer.out
}

/// The name of a letter, with its subscript lowered.
pub fn print_letter(name: &str, notation: Notation) -> String {
    let (bare, primes) = name.split_at(name.trim_end_matches('\'').len());
    let is_index = |index: &str| !index.is_empty() && index.bytes().all(|byte| byte.is_ascii_digit());
    let indexed = bare.rsplit_once('_').filter(|(stem, index)| !stem.is_empty() && is_index(index));
    let (stem, index) = indexed.unwrap_or((bare, ""));
    match notation {
        Notation::Ascii => name.to_owned(),
        Notation::Unicode => {
            let lowered = index.bytes().filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')));
            stem.chars().chain(lowered).chain(primes.chars().map(|_| '′')).collect()
        }
        Notation::Latex => {
            let stem = latex_stem(stem);
            if index.is_empty() { stem + primes } else { format!("{stem}_{{{index}}}{primes}") }
        }
    }
}

/// The subformulas to name, children first: none, or all that occur twice and are longer than a name.
/// It looks only at what lies under `top`, so printing each statement of a long list in turn is linear too.
fn worth_defining(formula: &Formula, top: FormulaId) -> Vec<FormulaId> {
    let own_size = |node: &Node| {
        let name = if let Node::Letter(letter) = node { formula.letters()[letter.index()].len() } else { 0 };
        (name + 3 * node.children().len().max(1)) as u64
    };
    let (mut pending, mut plain_size) = (vec![top], 0);
    while let Some(id) = pending.pop().filter(|_| plain_size <= PLAIN_SIZE) {
        plain_size += own_size(formula.node(id));
        pending.extend(formula.node(id).children());
    }
    if plain_size <= PLAIN_SIZE {
        return Vec::new();
    }

    // For each subformula, how often it is an operand, and its size as a tree.
    let mut counts: FxHashMap<FormulaId, (u32, u64)> = FxHashMap::from_iter([(top, (0, 0))]);
    let (mut subformulas, mut next) = (vec![top], 0);
    while let Some(&id) = subformulas.get(next) {
        for &child in formula.node(id).children() {
            let uses = &mut counts.entry(child).or_default().0;
            subformulas.extend((*uses == 0).then_some(child));
            *uses += 1;
        }
        next += 1;
    }
    subformulas.sort_unstable();
    let mut shared_size = 0;
    for &id in &subformulas {
        let node = formula.node(id);
        shared_size += own_size(node);
        let size = node.children().iter().fold(own_size(node), |size, child| size.saturating_add(counts[child].1));
        counts.entry(id).or_default().1 = size;
    }
    let is_huge = counts[&top].1 > PLAIN_GROWTH * shared_size;
    subformulas.retain(|id| is_huge && matches!(counts[id], (2.., 33..)));
    subformulas
}

enum Step {
    Text(&'static str),
    Enter(FormulaId),
    /// The end of the subformula with this place.
    Leave(usize),
}

struct Printer<'a> {
    formula: &'a Formula,
    notation: Notation,
    /// The implication that is written with `|=`.
    entailment: Option<FormulaId>,
    /// The subformulas defined so far.
    names: FxHashMap<FormulaId, String>,
    out: Printed,
}

impl Printer<'_> {
    fn write(&mut self, top: FormulaId) {
        let mut steps = vec![Step::Enter(top)];
        while let Some(step) = steps.pop() {
            let here = self.out.text.len();
            match step {
                Step::Text(text) => self.out.text += text,
                Step::Leave(place) => self.out.places[place].span.end = here,
                Step::Enter(id) => {
                    steps.push(Step::Leave(self.out.places.len()));
                    self.out.places.push(Part { id, span: here..here });
                    match self.names.get(&id) {
                        Some(name) => self.out.text += name,
                        None => self.enter(id, &mut steps),
                    }
                }
            }
        }
    }

    /// Writes what comes before the operands of a subformula, and schedules those.
    fn enter(&mut self, id: FormulaId, steps: &mut Vec<Step>) {
        let (node, notation, text) = (self.formula.node(id), self.notation, &mut self.out.text);
        let turnstile = notation.pick(" |= ", " ⊨ ", " \\models ");
        let operator = if self.entailment == Some(id) { turnstile } else { operator(node, notation) };
        match *node {
            Node::Letter(letter) => *text += &print_letter(&self.formula.letters()[letter.index()], notation),
            Node::Len(_, constant) => {
                let (before, after) = notation.pick(("len", ""), ("len ", ""), ("\\mathsf{len}_{", "}"));
                _ = write!(text, "{before}{operator}{}{constant}{after}", notation.pick("", " ", " "));
            }
            _ if node.children().len() < 2 => *text += operator,
            _ => {}
        }
        for (position, &child) in node.children().iter().enumerate().rev() {
            if !self.names.contains_key(&child) && Binding::of(self.formula.node(child)).needs_brackets(node, notation)
            {
                steps.extend([Step::Text(")"), Step::Enter(child), Step::Text("(")]);
            } else {
                steps.push(Step::Enter(child));
            }
            steps.extend((position > 0).then_some(Step::Text(operator)));
        }
    }
}

/// How tightly the text of a subformula holds together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binding {
    /// An atom, a name, or a prefix with its operand.
    Tight,
    /// `len<3`, which has spaces in Unicode.
    Length,
    /// A length with spaces in every notation, such as `len in [2,5]`.
    Phrase,
    Junction,
    Arrow,
}

impl Binding {
    /// That of a node which is written out.
    pub(super) fn of(node: &Node) -> Self {
        match node {
            Node::And(_) | Node::Or(_) => Self::Junction,
            Node::Implies(_) | Node::Iff(_) => Self::Arrow,
            Node::Len(..) => Self::Length,
            _ => Self::Tight,
        }
    }

    /// Brackets are left out only where no reader needs the table of precedence: `a & b -> c | d`.
    pub(super) fn needs_brackets(self, parent: &Node, notation: Notation) -> bool {
        match self {
            Self::Tight => false,
            Self::Length => notation == Notation::Unicode && parent.children().len() == 1,
            Self::Phrase => parent.children().len() == 1,
            Self::Junction => !matches!(parent, Node::Implies(_) | Node::Iff(_)),
            Self::Arrow => true,
        }
    }
}

/// The operator of a node, with the spaces around it. For a length it is the comparison.
pub fn operator(node: &Node, notation: Notation) -> &'static str {
    let [ascii, unicode, latex] = match node {
        Node::Letter(_) => [""; 3],
        Node::True => ["true", "⊤", "\\top"],
        Node::False => ["false", "⊥", "\\bot"],
        Node::Pi => ["pi", "π", "\\pi"],
        Node::Len(Comparison::Less, _) => ["<"; 3],
        Node::Len(Comparison::AtMost, _) => ["<=", "≤", "\\leq"],
        Node::Len(Comparison::Equal, _) => ["="; 3],
        Node::Len(Comparison::AtLeast, _) => [">=", "≥", "\\geq"],
        Node::Len(Comparison::Greater, _) => [">"; 3],
        Node::Not(_) => ["!", "¬", "\\neg "],
        Node::And(_) => [" & ", " ∧ ", " \\land "],
        Node::Or(_) => [" | ", " ∨ ", " \\lor "],
        Node::Implies(_) => [" -> ", " → ", " \\rightarrow "],
        Node::Iff(_) => [" <-> ", " ↔ ", " \\leftrightarrow "],
        Node::Diamond(Modality::Right, _) => ["<r>", "◇ᵣ", "\\Diamond_r "],
        Node::Diamond(Modality::Left, _) => ["<l>", "◇ₗ", "\\Diamond_l "],
        Node::Diamond(Modality::Global, _) => ["<G>", "⟨G⟩", "\\langle G \\rangle "],
        Node::Box(Modality::Right, _) => ["[r]", "□ᵣ", "\\Box_r "],
        Node::Box(Modality::Left, _) => ["[l]", "□ₗ", "\\Box_l "],
        Node::Box(Modality::Global, _) => ["[G]", "[G]", "[G] "],
    };
    notation.pick(ascii, unicode, latex)
}
