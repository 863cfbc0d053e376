//! Writes formulas of LTL in MPNL, as nodes and as a text that reads as the same nodes.
//!
//! Every subformula is read on a point. "Sometime" and "always" become two modalities: one for the distance, and one
//! back to a point, so `F[2,5] a` is `<r 2..5><r>(pi & a)`. Each until gets a letter of its own, with a rule that
//! unfolds it by one step. As in Plaisted and Greenbaum's clause form, the rule has only the direction that the until's
//! polarity needs. So the translation keeps satisfiability and the models' own letters, and validity is asked by
//! translating the negation.
//!
//! Saved proofs and models are about these very nodes and letters, so their shape and names must not change.

use std::collections::BTreeSet;
use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::formula::{Direction, Graph, Id, Node, Window};
use crate::syntax::scan::Shape;
use crate::syntax::{
    self, Abbreviations, Comparison, Constraint, Form, FormulaId, Modality, Quantity, Relation, Steps, Temporal, Tense,
    is_keyword,
};

/// A subformula gets a name if its text is longer than this,
const LONGEST_TEXT: usize = 240;
/// or than this, if it is used more than once.
const LONGEST_COPY: usize = 24;

/// The polarities in which a subformula occurs, as bits.
pub type Polarity = u8;
pub const POSITIVE: Polarity = 1;
pub const NEGATIVE: Polarity = 2;

/// How tightly a text holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Arrow,
    Or,
    And,
    Tight,
}

/// A formula of MPNL, in both forms.
#[derive(Clone)]
pub struct Written {
    pub id: FormulaId,
    pub text: String,
    binding: Binding,
}

impl Written {
    fn tight(id: FormulaId, text: String) -> Self {
        Self { id, text, binding: Binding::Tight }
    }

    /// The text, in brackets unless it holds together this tightly.
    fn within(&self, least: Binding) -> String {
        if self.binding < least { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// The rule that gives the letter of an until its meaning.
pub struct Unfolding {
    pub letter: Written,
    pub rule: Written,
}

pub struct Writer<'a> {
    graph: &'a Graph,
    polarities: Vec<Polarity>,
    uses: Vec<u32>,
    taken: FxHashSet<String>,
    /// The name in MPNL of each letter of the graph.
    pub letters: Vec<String>,
    /// The formula that says that the order has no first point.
    no_start: Written,
    pub formulas: Abbreviations,
    /// Each node so far, unless nothing needs it.
    written: Vec<Option<Written>>,
    /// The definitions of the operators that occur.
    helpers: BTreeSet<String>,
    definitions: String,
    named: usize,
    pub unfoldings: Vec<Unfolding>,
}

impl<'a> Writer<'a> {
    pub fn new(graph: &'a Graph, roots: impl Iterator<Item = (Id, Polarity)>) -> Self {
        let (mut polarities, mut uses) = (vec![0; graph.nodes.len()], vec![0; graph.nodes.len()]);
        for (root, polarity) in roots {
            polarities[root] |= polarity;
            uses[root] += 1;
        }
        for (id, node) in graph.nodes.iter().enumerate().rev() {
            let own = polarities[id];
            for (position, &child) in node.children().iter().enumerate().filter(|_| own != 0) {
                polarities[child] |= match (node, position) {
                    (Node::Iff(_), _) => POSITIVE | NEGATIVE,
                    (Node::Not(_) | Node::Implies(_), 0) => (own & POSITIVE) << 1 | own >> 1,
                    _ => own,
                };
                uses[child] += 1 + u32::from(matches!((node, position), (Node::Until { awaited: true, .. }, 1)));
            }
        }
        let mut formulas = Abbreviations::default();
        let proper = formulas.proper();
        let has_past = formulas.builder.add(syntax::Node::Diamond(Modality::Left, proper));
        let no_start = formulas.builder.add(syntax::Node::Box(Modality::Global, has_past));
        formulas.note(has_past, Form::Text("Y true".into()));
        formulas.note(no_start, Form::Text("H Y true".into()));
        let (letters, written, helpers, definitions, unfoldings) = <_>::default();
        let (taken, no_start) = (graph.letters.iter().cloned().collect(), Written::tight(no_start, String::new()));
        let mut writer = Self {
            graph,
            polarities,
            uses,
            taken,
            letters,
            no_start,
            formulas,
            written,
            helpers,
            definitions,
            named: 0,
            unfoldings,
        };
        writer.letters = graph
            .letters
            .iter()
            .map(|name| plain_name(name).map_or(name.clone(), |plain| writer.fresh(plain)))
            .collect();
        writer.no_start.text = writer.fresh("no_first_point".into());
        writer
    }

    /// The name, with as many primes as it needs to differ from all others.
    fn fresh(&mut self, mut name: String) -> String {
        while !self.taken.insert(name.clone()) {
            name.push('\'');
        }
        name
    }

    /// The translation of a node that has been written, unless nothing needs it.
    pub fn get(&self, id: Id) -> Option<&Written> {
        self.written[id].as_ref()
    }

    fn operand(&self, id: Id) -> Written {
        self.get(id).expect("what is needed has operands that are").clone()
    }

    /// The definitions that the texts use.
    pub fn preamble(&self) -> String {
        let helpers: String = self.helpers.iter().map(|helper| format!("let {helper};\n")).collect();
        format!("{helpers}let {} = [G]<l>!pi;\n{}", self.no_start.text, self.definitions)
    }

    /// The anchor is a point, and the first if there is one.
    pub fn start(&mut self) -> Written {
        let point = self.point();
        let is_first =
            Written::tight(self.formulas.builder.add(syntax::Node::Box(Modality::Left, point.id)), "[l]pi".into());
        self.formulas.note(is_first.id, Form::Text("Z false".into()));
        let first = self.junction(Binding::Or, &[self.no_start.clone(), is_first]);
        self.junction(Binding::And, &[point, first])
    }

    /// Translates a node, after all before it.
    pub fn write(&mut self, id: Id) {
        let node = &self.graph.nodes[id];
        // `!x R b` is made of `x` and `!b`, but is said with `!x` and `b`.
        let is_said = matches!(node, Node::Truth(_)) || matches!(*node, Node::Not(a) if self.get(a).is_some());
        if self.polarities[id] == 0 && !is_said {
            return self.written.push(None);
        }
        let operands: Vec<_> = node.children().iter().map(|&child| self.operand(child)).collect();
        let builder = &mut self.formulas.builder;
        let mut written = match *node {
            Node::Truth(value) => Written::tight(
                builder.add(if value { syntax::Node::True } else { syntax::Node::False }),
                value.to_string(),
            ),
            Node::Letter(letter) => Written::tight(builder.letter(&self.letters[letter]), self.letters[letter].clone()),
            Node::Not(_) => Written::tight(
                builder.add(syntax::Node::Not(operands[0].id)),
                format!("!{}", operands[0].within(Binding::Tight)),
            ),
            Node::And(_) => self.junction(Binding::And, &operands),
            Node::Or(_) => self.junction(Binding::Or, &operands),
            Node::Implies(_) => self.arrow(false, &operands[0], &operands[1]),
            Node::Iff(_) => self.arrow(true, &operands[0], &operands[1]),
            Node::Sometime(direction, window, _) => self.applied(direction, window, Shape::Diamond, &operands[0]),
            Node::Always(direction, window, _) => self.applied(direction, window, Shape::Box, &operands[0]),
            Node::Everywhere(_) => self.everywhere(&operands[0]),
            Node::Until { direction, awaited, .. } => {
                self.until(self.polarities[id], direction, [&operands[0], &operands[1]], awaited)
            }
        };
        let longest = if self.uses[id] > 1 { LONGEST_COPY } else { LONGEST_TEXT };
        if written.text.len() > longest && !operands.is_empty() && self.polarities[id] != 0 {
            self.named += 1;
            let name = self.fresh(format!("f_{}", self.named));
            _ = writeln!(self.definitions, "let {name} = {};", written.text);
            written = Written::tight(written.id, name);
        }
        self.written.push(Some(written));
    }

    fn point(&mut self) -> Written {
        Written::tight(self.formulas.builder.add(syntax::Node::Pi), "pi".into())
    }

    /// A conjunction or disjunction. An operand of the same kind has no brackets, and so gives it its own operands.
    fn junction(&mut self, binding: Binding, operands: &[Written]) -> Written {
        let builder = &mut self.formulas.builder;
        let own = |operand: &Written| {
            if operand.binding == binding { builder.node(operand.id).children().to_vec() } else { vec![operand.id] }
        };
        let (ids, texts): (_, Vec<_>) =
            (operands.iter().flat_map(own).collect(), operands.iter().map(|operand| operand.within(binding)).collect());
        let (id, sign) = if binding == Binding::And { (builder.all(ids), " & ") } else { (builder.any(ids), " | ") };
        Written { id, text: texts.join(sign), binding }
    }

    fn arrow(&mut self, is_double: bool, left: &Written, right: &Written) -> Written {
        let pair = [left.id, right.id];
        let (node, sign) =
            if is_double { (syntax::Node::Iff(pair), "<->") } else { (syntax::Node::Implies(pair), "->") };
        let text = format!("{} {sign} {}", left.within(Binding::Or), right.within(Binding::Or));
        Written { id: self.formulas.builder.add(node), text, binding: Binding::Arrow }
    }

    fn everywhere(&mut self, operand: &Written) -> Written {
        let point = self.point();
        let rule = self.arrow(false, &point, operand);
        let id = self.formulas.builder.add(syntax::Node::Box(Modality::Global, rule.id));
        self.formulas.note(rule.id, Form::Guarded(operand.id));
        self.note(id, Tense::Always, None, vec![operand.id]);
        Written::tight(id, format!("[G]({})", rule.text))
    }

    /// "Sometime" or "always" over this window. Its text calls a definition, which is added if it is new.
    fn applied(&mut self, direction: Direction, window: Window, shape: Shape, operand: &Written) -> Written {
        let (side, tenses) = match direction {
            Direction::Future => {
                (Modality::Right, [[Tense::WeakNext, Tense::Next], [Tense::Always, Tense::Eventually]])
            }
            Direction::Past => {
                (Modality::Left, [[Tense::WeakYesterday, Tense::Yesterday], [Tense::Historically, Tense::Once]])
            }
        };
        let tense = tenses[usize::from(window != Window::at(1))][usize::from(shape == Shape::Diamond)];
        let (suffix, parameters, bound, constraint, numbers) = match window {
            Window::ALL => ("", "", "", None, vec![]),
            Window { low: 1, high: Some(1) } => ("", "", " 1", Some(Constraint::One(Some(Comparison::Equal))), vec![1]),
            Window { low, high: None } => {
                ("_from", "m, ", " m..", Some(Constraint::One(Some(Comparison::AtLeast))), vec![low])
            }
            Window { low, high: Some(high) } => (
                "_in",
                "m, n, ",
                " m..n",
                Some(Constraint::Range(Comparison::AtLeast, Comparison::AtMost)),
                vec![low, high],
            ),
        };
        let mut name = format!("{}{suffix}", tense.sign());
        while self.taken.contains(&name) {
            name.push('\'');
        }
        let (letter, sign) = (Relation::Plain(side).name(), if shape == Shape::Diamond { "&" } else { "->" });
        let modalities = shape.around(&format!("{letter}{bound}")) + &shape.around(letter);
        self.helpers.insert(format!("{name}({parameters}a) = {modalities}(pi {sign} a)"));
        let arguments: String =
            numbers.iter().filter(|_| !suffix.is_empty()).map(|number| format!("{number}, ")).collect();

        let pair = [self.point().id, operand.id];
        let at_point = self.formulas.builder.add(if shape == Shape::Diamond {
            syntax::Node::And(pair.into())
        } else {
            syntax::Node::Implies(pair)
        });
        let at_end = self.formulas.modal(shape, Relation::Plain(side), None, at_point);
        let bound = constraint
            .map(|constraint| (constraint, numbers.iter().map(|&number| Quantity::numeral(number as i64)).collect()));
        let id = self.formulas.modal(shape, Relation::Plain(side), bound, at_end);
        for half in [at_point, at_end] {
            self.formulas.note(half, Form::Guarded(operand.id));
        }
        self.note(id, tense, (!suffix.is_empty()).then(|| Steps::between(window.low, window.high)), vec![operand.id]);
        Written::tight(id, format!("{name}({arguments}{})", operand.text))
    }

    fn note(&mut self, id: FormulaId, operator: Tense, steps: Option<Steps>, operands: Vec<FormulaId>) {
        self.formulas
            .wordings
            .forms
            .insert(id, Form::Temporal(Temporal { operator, steps, operands, is_negated: false }));
    }

    /// Adds the rule for an until, and gives its letter.
    fn until(&mut self, polarity: Polarity, direction: Direction, [a, b]: [&Written; 2], awaited: bool) -> Written {
        let (word, tense) =
            if direction == Direction::Future { ("until", Tense::Until) } else { ("since", Tense::Since) };
        let name = self.fresh(format!("{word}_{}", self.unfoldings.len() + 1));
        let letter = Written::tight(self.formulas.builder.letter(&name), name);
        self.note(letter.id, tense, None, vec![a.id, b.id]);
        let next = self.applied(direction, Window::at(1), Shape::Diamond, &letter);
        let goes_on = self.junction(Binding::And, &[a.clone(), next]);
        let unfolded = self.junction(Binding::Or, &[b.clone(), goes_on]);
        let mut rule = match polarity {
            NEGATIVE => self.arrow(false, &unfolded, &letter),
            _ => self.arrow(polarity != POSITIVE, &letter, &unfolded),
        };
        // Unfolding alone lets the letter put `b` off for ever, unless the order ends that way.
        if awaited && polarity & POSITIVE != 0 {
            let sometime = self.applied(direction, Window::ALL, Shape::Diamond, b);
            let premise = match direction {
                Direction::Future => letter.clone(),
                Direction::Past => self.junction(Binding::And, &[letter.clone(), self.no_start.clone()]),
            };
            let comes = self.arrow(false, &premise, &sometime);
            rule = self.junction(Binding::And, &[rule, comes]);
        }
        let rule = self.everywhere(&rule);
        self.unfoldings.push(Unfolding { letter: letter.clone(), rule });
        letter
    }
}

/// A name that MPNL can read, for a letter whose own name it cannot.
fn plain_name(name: &str) -> Option<String> {
    if name.contains(['"', '[']) {
        let words: Vec<_> = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let plain = words.join("_");
        let is_name = plain.starts_with(char::is_alphabetic) && !is_keyword(&plain);
        return Some(if is_name { plain } else { format!("atom_{plain}") });
    }
    (is_keyword(name) || name.contains(['.', '\\', '{', '}']))
        .then(|| name.replace(|c: char| !c.is_ascii_alphanumeric(), "_") + if name.contains('.') { "" } else { "_" })
}
