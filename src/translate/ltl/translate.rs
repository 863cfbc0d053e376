//! Writes a formula of LTL as a text of MPNL.
//!
//! Every subformula is read on a point. "Sometime" and "always" become two modalities: one for the distance, and one
//! back to a point. Each until gets a letter of its own, with a rule that unfolds it by one step. As in Plaisted and
//! Greenbaum's clause form, the rule has only the direction that the until's polarity needs, so the translation
//! keeps satisfiability and the models' own letters, and validity is asked by translating the negation.

use std::collections::BTreeSet;
use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::formula::{Direction, Graph, Id, Node, Window};
use super::parser::{Claim, Specification};
use crate::limits::{Exhausted, Meter};
use crate::syntax::{Span, is_keyword};

/// A subformula gets a name if its text is longer than this,
const LONGEST_TEXT: usize = 240;
/// or than this, if it is used more than once.
const LONGEST_COPY: usize = 24;

/// A text of MPNL whose models are those of a text of LTL, with some letters added.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    /// The text. If validity is asked, it ends with `|=` and the formula.
    pub text: String,
    /// Each letter as it is written in LTL, and its name in the text.
    pub letters: Vec<(String, String)>,
    /// For each statement of the text, the bytes of LTL that it stands for, or nothing if it only defines letters.
    pub origins: Vec<Option<Span>>,
}

/// Translates the specification, or with `valid` the question whether it holds at the start of every trace.
pub fn translate(specification: &Specification, valid: bool, meter: &Meter) -> Result<Translation, Exhausted> {
    let Specification { mut graph, mut rules, mut conclusion, .. } = specification.clone();
    if valid && conclusion.is_none() {
        let span = rules[0].span.start..rules[rules.len() - 1].span.end;
        let ids: Vec<_> = rules.drain(..).map(|rule| rule.id).collect();
        conclusion =
            Some(Claim { id: if let [only] = ids[..] { only } else { graph.add(Node::And(ids)) }, span, label: None });
    }
    write(&graph, (&rules, POSITIVE), conclusion, meter)
}

/// Translates the rules alone, with each until's letter defined in both directions, so that any rule can be negated.
pub fn translate_rules(specification: &Specification, meter: &Meter) -> Result<Translation, Exhausted> {
    write(&specification.graph, (&specification.rules, POSITIVE | NEGATIVE), None, meter)
}

fn write(
    graph: &Graph,
    (rules, polarity): (&[Claim], Polarity),
    conclusion: Option<Claim>,
    meter: &Meter,
) -> Result<Translation, Exhausted> {
    let roots = rules.iter().map(|rule| (rule.id, polarity)).chain(conclusion.iter().map(|claim| (claim.id, NEGATIVE)));
    let mut writer = Writer::new(graph, roots);
    for id in 0..graph.nodes.len() {
        meter.charge(10)?;
        writer.write(id);
    }

    let no_start = writer.no_start.clone();
    let mut text = String::from("# A step of LTL is a point, and its letters are those of the point interval.\n");
    text.extend(writer.helpers.iter().map(|helper| format!("let {helper};\n")));
    _ = writeln!(text, "let {no_start} = [G]<l>!pi;\n{}start: pi & ({no_start} | [l]pi);", writer.definitions);
    text += &writer.rules.concat();
    let mut origins = vec![None; 1 + writer.rules.len()];
    for (claim, sign) in rules.iter().map(|rule| (rule, "")).chain(conclusion.iter().map(|claim| (claim, "|= "))) {
        let label = claim.label.as_ref().map(|label| format!("{label}: ")).unwrap_or_default();
        _ = writeln!(text, "{sign}{label}{};", writer.texts[claim.id].0);
        origins.push(Some(claim.span.clone()));
    }
    Ok(Translation { text, letters: graph.letters.iter().cloned().zip(writer.letters).collect(), origins })
}

/// The polarities in which a subformula occurs, as bits.
type Polarity = u8;
const POSITIVE: Polarity = 1;
const NEGATIVE: Polarity = 2;

/// How tightly a text holds together, loosest first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Arrow,
    Or,
    And,
    #[default]
    Tight,
}

struct Writer<'a> {
    graph: &'a Graph,
    polarities: Vec<Polarity>,
    uses: Vec<u32>,
    taken: FxHashSet<String>,
    letters: Vec<String>,
    /// The name of the formula that says that the order has no first point.
    no_start: String,
    texts: Vec<(String, Binding)>,
    /// The definitions of the operators that occur.
    helpers: BTreeSet<String>,
    definitions: String,
    named: usize,
    /// The rule of each until.
    rules: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(graph: &'a Graph, roots: impl Iterator<Item = (Id, Polarity)>) -> Self {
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
        let (letters, no_start, texts, helpers, definitions, rules) = <_>::default();
        let taken = graph.letters.iter().cloned().collect();
        let mut writer =
            Self { graph, polarities, uses, taken, letters, no_start, texts, helpers, definitions, named: 0, rules };
        let is_name = |name: &str| !is_keyword(name) && !name.contains(['.', '\\', '{', '}']);
        let renamed = |name: &str| {
            name.replace(|c: char| !c.is_ascii_alphanumeric(), "_") + if name.contains('.') { "" } else { "_" }
        };
        let letters =
            graph.letters.iter().map(|name| if is_name(name) { name.clone() } else { writer.fresh(renamed(name)) });
        writer.letters = letters.collect();
        writer.no_start = writer.fresh("no_first_point".into());
        writer
    }

    /// The name, with as many primes as it needs to differ from all others.
    fn fresh(&mut self, mut name: String) -> String {
        while !self.taken.insert(name.clone()) {
            name.push('\'');
        }
        name
    }

    /// The text of a subformula, in brackets unless it holds together this tightly.
    fn within(&self, id: Id, least: Binding) -> String {
        let (text, binding) = &self.texts[id];
        if *binding < least { format!("({text})") } else { text.clone() }
    }

    /// Finds the text of a subformula, after those of all before it.
    fn write(&mut self, id: Id) {
        let joined = |operands: &[Id], sign: &str, least: Binding| {
            operands.iter().map(|&operand| self.within(operand, least)).collect::<Vec<_>>().join(sign)
        };
        let (mut text, mut binding) = match self.graph.nodes[id] {
            _ if self.polarities[id] == 0 => <_>::default(),
            Node::Truth(value) => (value.to_string(), Binding::Tight),
            Node::Letter(letter) => (self.letters[letter].clone(), Binding::Tight),
            Node::Not(a) => (format!("!{}", self.within(a, Binding::Tight)), Binding::Tight),
            Node::And(ref all) => (joined(all, " & ", Binding::And), Binding::And),
            Node::Or(ref all) => (joined(all, " | ", Binding::Or), Binding::Or),
            Node::Implies(ref pair) => (joined(pair, " -> ", Binding::Or), Binding::Arrow),
            Node::Iff(ref pair) => (joined(pair, " <-> ", Binding::Or), Binding::Arrow),
            Node::Sometime(direction, window, a) => {
                (self.applied(direction, window, true, &self.within(a, Binding::Arrow)), Binding::Tight)
            }
            Node::Always(direction, window, a) => {
                (self.applied(direction, window, false, &self.within(a, Binding::Arrow)), Binding::Tight)
            }
            Node::Until { direction, operands, awaited } => {
                (self.until(id, direction, operands, awaited), Binding::Tight)
            }
        };
        if text.len() > if self.uses[id] > 1 { LONGEST_COPY } else { LONGEST_TEXT }
            && !self.graph.nodes[id].children().is_empty()
        {
            self.named += 1;
            let name = self.fresh(format!("f_{}", self.named));
            _ = writeln!(self.definitions, "let {name} = {text};");
            (text, binding) = (name, Binding::Tight);
        }
        self.texts.push((text, binding));
    }

    /// A call of the definition for "sometime" or "always" over this window, which is added if it is new.
    fn applied(&mut self, direction: Direction, window: Window, is_some: bool, operand: &str) -> String {
        let (side, names) = match direction {
            Direction::Future => ('r', [["wX", "X"], ["G", "F"]]),
            Direction::Past => ('l', [["Z", "Y"], ["H", "O"]]),
        };
        let [step, reach] = names.map(|pair| pair[usize::from(is_some)]);
        let (mut name, parameters, bound, numbers) = match window {
            Window::ALL => (reach.into(), "", "", String::new()),
            Window { low: 1, high: Some(1) } => (step.into(), "", " 1", String::new()),
            Window { low, high: None } => (format!("{reach}_from"), "m, ", " m..", format!("{low}, ")),
            Window { low, high: Some(high) } => (format!("{reach}_in"), "m, n, ", " m..n", format!("{low}, {high}, ")),
        };
        while self.taken.contains(&name) {
            name.push('\'');
        }
        let body = if is_some {
            format!("<{side}{bound}><{side}>(pi & a)")
        } else {
            format!("[{side}{bound}][{side}](pi -> a)")
        };
        self.helpers.insert(format!("{name}({parameters}a) = {body}"));
        format!("{name}({numbers}{operand})")
    }

    /// Adds the rule for an until, and gives its letter.
    fn until(&mut self, id: Id, direction: Direction, [a, b]: [Id; 2], awaited: bool) -> String {
        let word = if direction == Direction::Future { "until" } else { "since" };
        let letter = self.fresh(format!("{word}_{}", self.rules.len() + 1));
        let next = self.applied(direction, Window::at(1), true, &letter);
        let unfolded = format!("{} | {} & {next}", self.within(b, Binding::Or), self.within(a, Binding::And));
        let mut rule = match self.polarities[id] {
            POSITIVE => format!("({letter} -> {unfolded})"),
            NEGATIVE => format!("({unfolded} -> {letter})"),
            _ => format!("({letter} <-> {unfolded})"),
        };
        // Unfolding alone lets the letter put `b` off for ever, unless the order ends that way.
        if awaited && self.polarities[id] & POSITIVE != 0 {
            let sometime = self.applied(direction, Window::ALL, true, &self.within(b, Binding::Arrow));
            let guard = if direction == Direction::Past { format!(" & {}", self.no_start) } else { String::new() };
            _ = write!(rule, " & ({letter}{guard} -> {sometime})");
        }
        self.rules.push(format!("{letter}: [G](pi -> {rule});\n"));
        letter
    }
}
