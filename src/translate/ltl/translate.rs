//! Puts the statements of a text of LTL together in MPNL, and keeps their places and wordings.

use std::fmt::Write;

use super::formula::{Graph, Id, Node};
use super::writer::{NEGATIVE, POSITIVE, Polarity, Writer};
use crate::limits::Meter;
use crate::syntax::{
    self, Call, Diagnostic, Form, FormulaId, Lines, MAX_NESTING, Notation, Parsed, Role, Statement, Temporal, Value,
};

/// The most characters of an until in the name of its rule.
const LONGEST_NAME: usize = 40;

/// What a translation is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Its models are the traces of the text or, if validity is asked, its countertraces.
    Decision {
        /// Whether it is.
        valid: bool,
    },
    /// It has the rules alone, and the negation of each means what it should.
    Review,
    /// Like a decision, but without the letters of untils. It says less, and shows the choices that a trace makes.
    Choices {
        /// Whether validity is asked.
        valid: bool,
    },
}

/// What the reader of a translation needs beside its formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    /// The formula as a text of MPNL. If validity is asked, it ends with `|=` and the formula.
    pub text: String,
    /// Each letter as it is written in LTL, and its name in the formula.
    pub letters: Vec<(String, String)>,
}

/// A statement of the text, or a conjunct of one, with its node.
struct Root {
    node: Id,
    statement: Statement,
}

/// Translates `parsed`, which `text` reads as. The result has the places and wordings of the text.
pub fn translate(
    text: &str,
    parsed: &Parsed,
    purpose: Purpose,
    meter: &Meter,
) -> Result<(Parsed, Translation), Diagnostic> {
    let has_untils = !matches!(purpose, Purpose::Choices { .. });
    let mut graph = Graph::new(parsed, has_untils);
    let roots = roots(text, parsed, &mut graph, purpose);
    let polarity = |root: &Root| -> Polarity {
        match (root.statement.role, purpose) {
            (Role::Conclusion, _) => NEGATIVE,
            (_, Purpose::Review) => POSITIVE | NEGATIVE,
            _ => POSITIVE,
        }
    };
    let mut writer = Writer::new(&graph, roots.iter().map(|root| (root.node, polarity(root))));
    for id in 0..graph.nodes.len() {
        meter.charge(10).map_err(Diagnostic::from_limit)?;
        writer.write(id);
    }

    let start = writer.start();
    let mut out = format!(
        "# A step of LTL is a point, and its letters are those of the point interval.\n{}start: {};\n",
        writer.preamble(),
        start.text
    );
    let added = |id| Statement {
        id,
        conjunct: id,
        span: 0..0,
        line: 0,
        label: Some("the start".into()),
        role: Role::Semantics,
    };
    let mut statements = vec![added(start.id)];
    for unfolding in &writer.unfoldings {
        _ = writeln!(out, "{}: {};", unfolding.letter.text, unfolding.rule.text);
        statements.push(added(unfolding.rule.id));
    }
    for Root { node, statement } in roots {
        let written = writer.get(node).expect("a statement is needed");
        let (id, is_conclusion) = (written.id, statement.role == Role::Conclusion);
        let label = statement
            .label
            .as_ref()
            .map(|label| format!("{}: ", label.replace(['"', '[', ']'], "")))
            .unwrap_or_default();
        _ = writeln!(out, "{}{label}{};", if is_conclusion { "|= " } else { "" }, written.text);
        let conjunct = if is_conclusion { writer.formulas.builder.add(syntax::Node::Not(id)) } else { id };
        statements.push(Statement { id, conjunct, ..statement });
    }

    let images: Vec<_> = parsed.formula.ids().map(|id| writer.get(graph.image(id)).map(|written| written.id)).collect();
    let image = |id: FormulaId| images[id.index()];
    let letters = written_letters(parsed, &graph, &writer);
    keep_wordings(parsed, &graph, &mut writer, has_untils, image);
    let untils: Vec<_> = writer.unfoldings.iter().map(|unfolding| unfolding.letter.id).collect();
    let mut translated = parsed.translated(writer.formulas, statements, image);
    for (place, letter) in (1..).zip(untils) {
        let until = translated.say(letter, Notation::Ascii, LONGEST_NAME);
        translated.statements[place].label = Some(format!("the meaning of `{until}`"));
    }
    check_depth(&translated)?;
    Ok((translated, Translation { text: out, letters }))
}

/// What is stated. A rule without a label is decided as its conjuncts, and a text whose validity is asked as one
/// conclusion.
fn roots(text: &str, parsed: &Parsed, graph: &mut Graph, purpose: Purpose) -> Vec<Root> {
    let (mut roots, mut lines, mut parts) = (Vec::new(), Lines::new(text), parsed.parts.iter().peekable());
    for statement in &parsed.statements {
        let own = std::iter::from_fn(|| parts.next_if(|part| part.span.end <= statement.span.end)).collect::<Vec<_>>();
        match (statement.role, purpose) {
            (Role::Conclusion, Purpose::Review) => {}
            (Role::Rule, Purpose::Decision { .. } | Purpose::Choices { .. }) if statement.label.is_none() => {
                roots.extend(own.into_iter().map(|part| Root {
                    node: graph.image(part.id),
                    statement: Statement {
                        span: part.span.clone(),
                        line: lines.position(part.span.start).0,
                        ..statement.clone()
                    },
                }));
            }
            _ => roots.push(Root { node: graph.image(statement.id), statement: statement.clone() }),
        }
    }
    let asks_validity = matches!(purpose, Purpose::Decision { valid: true } | Purpose::Choices { valid: true });
    if !asks_validity || parsed.conclusion().is_some() {
        return roots;
    }
    let (rules, mut roots): (Vec<_>, Vec<_>) = roots.into_iter().partition(|root| root.statement.role == Role::Rule);
    let mut written = parsed.statements.iter().filter(|statement| statement.role == Role::Rule);
    let first = written.clone().next().unwrap_or(&parsed.statements[0]);
    let span = first.span.start..written.next_back().unwrap_or(first).span.end;
    let node = match &rules[..] {
        [] => graph.add(Node::Truth(true)),
        [only] => only.node,
        _ => graph.add(Node::And(rules.iter().map(|rule| rule.node).collect())),
    };
    roots.push(Root { node, statement: Statement { span, label: None, role: Role::Conclusion, ..first.clone() } });
    roots
}

/// Each letter as it is written, with its name in the translation.
fn written_letters(parsed: &Parsed, graph: &Graph, writer: &Writer) -> Vec<(String, String)> {
    let letter = |id| match (parsed.written_letter(id), &graph.nodes[graph.image(id)]) {
        (Some(written), &Node::Letter(letter)) => Some((written, writer.letters[letter].clone())),
        _ => None,
    };
    parsed.formula.ids().filter_map(letter).collect()
}

/// Lets the translation be said as the text was written: `a R b` and not `!(!a U !b)`, with its names and units.
fn keep_wordings(
    parsed: &Parsed,
    graph: &Graph,
    writer: &mut Writer,
    has_untils: bool,
    image: impl Fn(FormulaId) -> Option<FormulaId>,
) {
    let formulas = &mut writer.formulas;
    // Backwards, so that the first of several spellings wins. A wording may name only smaller ids than its own.
    for (id, target) in parsed.formula.ids().rev().filter_map(|id| Some((id, image(id)?))) {
        formulas.wordings.opaque.extend(parsed.is_opaque(id).then_some(target));
        let form = match (parsed.form(id), parsed.formula.node(id)) {
            (Some(Form::Temporal(temporal)), _) if has_untils || !temporal.operator.is_binary() => {
                // `a U[0,0] b` is `b`, which keeps its own wording.
                if temporal.steps.as_ref().is_some_and(|steps| steps.high.as_ref().is_some_and(|high| high.value == 0))
                {
                    continue;
                }
                let operands: Option<Vec<_>> = temporal.operands.iter().map(|&operand| image(operand)).collect();
                let Some(operands) = operands.filter(|operands| operands.iter().all(|&operand| operand < target))
                else {
                    continue;
                };
                let temporal = Temporal { operands, ..temporal.clone() };
                if let syntax::Node::Not(dual) = *formulas.builder.node(target)
                    && temporal.operator.is_binary()
                    && temporal.operator.is_universal()
                    && temporal.operands.iter().all(|&operand| operand < dual)
                {
                    formulas
                        .wordings
                        .forms
                        .insert(dual, Form::Temporal(Temporal { is_negated: true, ..temporal.clone() }));
                }
                Form::Temporal(temporal)
            }
            (Some(form @ (Form::Value { .. } | Form::Text(_))), _) => form.clone(),
            (None, syntax::Node::Letter(_)) => {
                let Node::Letter(letter) = graph.nodes[graph.image(id)] else { continue };
                if graph.letters[letter] == writer.letters[letter] {
                    continue;
                }
                Form::Letter(graph.letters[letter].clone())
            }
            _ => continue,
        };
        formulas.wordings.forms.insert(target, form);
    }
    for (id, target) in parsed.formula.ids().filter(|_| has_untils).filter_map(|id| Some((id, image(id)?))) {
        let Some(call) = parsed.wordings.calls.get(&id) else { continue };
        let moved = |argument: &Value| match argument {
            Value::Formula(id) => image(*id).map(Value::Formula),
            number => Some(number.clone()),
        };
        if let Some(arguments) = call.arguments.iter().map(moved).collect() {
            formulas.name(target, Call { arguments, ..call.clone() });
        }
    }
}

/// Fails at the first statement whose translation is nested too deep.
fn check_depth(translated: &Parsed) -> Result<(), Diagnostic> {
    let (formula, mut heights) = (&translated.formula, Vec::<usize>::new());
    for id in formula.ids() {
        heights.push(formula.node(id).children().iter().map(|child| heights[child.index()] + 1).max().unwrap_or(0));
    }
    let Some(deep) = translated.statements.iter().rfind(|statement| heights[statement.id.index()] > MAX_NESTING) else {
        return Ok(());
    };
    let message = format!("the translation into MPNL is nested deeper than the limit of {MAX_NESTING} levels");
    Err(Diagnostic::new(deep.span.clone(), message, "split it into statements, naming inner parts by letters"))
}
