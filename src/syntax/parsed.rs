//! A text that has been read: its formula, its statements, and the places and wordings of its subformulas.

use super::abbreviations::Abbreviations;
use super::declarations::{Declared, LetterKind};
use super::diagnostic::{Diagnostic, Lines, Span};
use super::expand::{Expansion, expand};
use super::formula::{Formula, FormulaId, Length, Node};
use super::language::Language;
use super::monotonicity::Monotonicity;
use super::parser;
use super::print::{Notation, Part, Printed, print, print_entailment};
use super::program::Program;
use super::scan::{Scanned, Symbol, scan_within};
use super::sizes::MAX_ERRORS;
use super::temporal::Temporal;
use super::warnings::{Warning, warnings};
use super::wording::{Form, Speaker, Value, Wordings};
use crate::limits::Meter;

/// What a statement does in its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It holds on the anchor.
    Rule,
    /// It follows `|=`.
    Conclusion,
    /// It is `semantics strict`, whose formula `!pi` keeps the anchor from being a point. Or the translation of LTL
    /// added it, to start at step 0 or to say what an until means; it then has line 0 and an empty span.
    Semantics,
    /// It declares letters, and is assumed whatever is asked.
    Declaration,
}

/// One statement of a text. Definitions are none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    /// Its formula, as written.
    pub id: FormulaId,
    /// What it adds to [`Parsed::formula`]: its formula, or for the conclusion the negation of that.
    pub conjunct: FormulaId,
    /// Its bytes, without the label.
    pub span: Span,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The name that the user gave it.
    pub label: Option<String>,
    /// Whether it is a rule or the conclusion.
    pub role: Role,
}

impl Statement {
    /// Its label, or else its line, as in "line 3".
    pub fn name(&self) -> String {
        self.label.clone().unwrap_or_else(|| format!("line {}", self.line))
    }
}

/// A `let` of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Defined {
    /// The name that it defines.
    pub name: String,
    /// The bytes from `let` to the end of its body.
    pub span: Span,
}

/// The `?` of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sought {
    /// Its bytes.
    pub span: Span,
    /// The value that it was read with.
    pub value: Length,
    /// How the formula that is decided changes with it, unless validity is asked.
    plain: Monotonicity,
    /// How it changes if validity is asked.
    if_valid: Monotonicity,
}

impl Sought {
    /// How the formula that is decided changes as `?` grows.
    pub fn monotonicity(&self, valid: bool) -> Monotonicity {
        if valid { self.if_valid } else { self.plain }
    }

    fn of(source: &Scanned, program: &Program, claims: &[Monotonicity], value: Length) -> Option<Self> {
        let span = source.span((0..source.count()).find(|&index| source.symbol(index) == Symbol::Sought)?);
        let with_negated = |negated: Role| {
            let signed = program.claims.iter().zip(claims);
            Monotonicity::of_all(signed.map(|(claim, own)| if claim.role == negated { own.reversed() } else { *own }))
        };
        let has_conclusion = program.claims.iter().any(|claim| claim.role == Role::Conclusion);
        let if_valid = with_negated(if has_conclusion { Role::Conclusion } else { Role::Rule });
        Some(Self { span, value, plain: with_negated(Role::Conclusion), if_valid })
    }
}

/// A formula with the places of its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    /// The conjunction of the rules and, after `|=`, the negated conclusion.
    pub formula: Formula,
    /// The statements in the order written, with each rule split into its top-level conjuncts.
    pub parts: Vec<Part>,
    /// Every subformula as written, inner ones first. The bodies of definitions with parameters have none.
    pub occurrences: Vec<Part>,
    /// The statements, in the order written.
    pub statements: Vec<Statement>,
    /// The definitions, in the order written.
    pub definitions: Vec<Defined>,
    /// The letters that it declares, in that order.
    pub declared: Vec<Declared>,
    /// Its `?`, if it has one.
    pub sought: Option<Sought>,
    /// The language that it is written in.
    pub language: Language,
    /// Whether the text starts with `semantics strict`.
    pub strict: bool,
    /// The place of each subformula's first occurrence among the occurrences.
    first_occurrences: Vec<Option<u32>>,
    pub(crate) wordings: Wordings,
    warnings: Vec<Warning>,
}

/// Reads a list of statements and definitions, or gives its first error.
pub fn parse(text: &str) -> Result<Parsed, Diagnostic> {
    read(text).map_err(|mut errors| errors.swap_remove(0))
}

/// Reads a list of statements and definitions, or gives its errors in the order of the text, one for each statement.
pub fn read(text: &str) -> Result<Parsed, Vec<Diagnostic>> {
    let parsed = read_within(text, Language::Mpnl, 0, &Meter::unlimited())?;
    parsed.sought.as_ref().map_or(Ok(()), |sought| Err(vec![Diagnostic::needs_number(sought.span.clone())]))?;
    Ok(parsed)
}

/// Like [`read`], for any language and with a value for `?`. In LTL, each temporal subformula stands as a letter.
///
/// It fails as soon as the meter's time is up. Its errors then say nothing about the text.
pub(crate) fn read_within(
    text: &str,
    language: Language,
    sought: Length,
    meter: &Meter,
) -> Result<Parsed, Vec<Diagnostic>> {
    let source = scan_within(text, language, meter).map_err(|error| vec![error])?;
    let (program, mut errors) = parser::program(&source, meter);
    let mut expansion = expand(&source, &program, sought, meter);
    errors.append(&mut expansion.errors);
    if errors.is_empty() {
        return Ok(Parsed::new(&source, &program, expansion, sought, meter));
    }
    errors.sort_by_key(|error| error.span.start);
    errors.truncate(MAX_ERRORS);
    Err(errors)
}

/// The place of each subformula's first occurrence among these.
fn first_occurrences(formula: &Formula, occurrences: &[Part]) -> Vec<Option<u32>> {
    let mut places = vec![None; formula.node_count()];
    for (place, part) in occurrences.iter().enumerate().rev() {
        places[part.id.index()] = Some(place as u32);
    }
    places
}

impl Parsed {
    fn new(source: &Scanned, program: &Program, expansion: Expansion, sought: Length, meter: &Meter) -> Self {
        let Expansion { mut formulas, claims, monotonicities, mut parts, occurrences, .. } = expansion;
        let (mut lines, mut statements) = (Lines::new(source.text), Vec::new());
        if let Some(span) = program.strict.clone() {
            let (id, line) = (formulas.proper(), lines.position(span.start).0);
            parts.insert(0, Part { id, span: span.clone() });
            statements.push(Statement { id, conjunct: id, span, line, label: None, role: Role::Semantics });
        }
        for (claim, &id) in program.claims.iter().zip(&claims) {
            let (role, conjunct) =
                (claim.role, if claim.role == Role::Conclusion { parts[parts.len() - 1].id } else { id });
            let label = claim.label.clone().map(|label| source.text[label].to_owned());
            let line = lines.position(claim.label.as_ref().unwrap_or(&claim.span).start).0;
            statements.push(Statement { id, conjunct, span: claim.span.clone(), line, label, role });
        }
        let root = formulas.builder.all(statements.iter().map(|statement| statement.conjunct).collect());
        let formula = formulas.builder.finish(root).with_strictness(formulas.strict);
        let defined =
            program.written_definitions().map(|known| Defined { name: known.name.clone(), span: known.span.clone() });
        let mut parsed = Self {
            first_occurrences: first_occurrences(&formula, &occurrences),
            definitions: defined.collect(),
            declared: formulas.declared,
            sought: Sought::of(source, program, &monotonicities, sought),
            language: source.language,
            strict: formulas.strict,
            wordings: formulas.wordings,
            warnings: Vec::new(),
            formula,
            parts,
            occurrences,
            statements,
        };
        parsed.warnings = warnings(source, program, &parsed, &claims, meter);
        parsed
    }

    /// This text of LTL over its translation. `image` gives the translation of each subformula that has one.
    pub(crate) fn translated(
        &self,
        mut formulas: Abbreviations,
        statements: Vec<Statement>,
        image: impl Fn(FormulaId) -> Option<FormulaId>,
    ) -> Self {
        let moved = |part: &Part| Some(Part { id: image(part.id)?, span: part.span.clone() });
        let occurrences: Vec<_> = self.occurrences.iter().filter_map(moved).collect();
        let mut parts = Vec::new();
        for statement in &statements {
            let first = self.parts.partition_point(|part| part.span.start < statement.span.start);
            let within = self.parts[first..].iter().take_while(|part| part.span.end <= statement.span.end);
            match statement.role {
                Role::Rule => parts.extend(within.filter_map(moved)),
                _ => parts.push(Part { id: statement.conjunct, span: statement.span.clone() }),
            }
        }
        let root = formulas.builder.all(statements.iter().map(|statement| statement.conjunct).collect());
        let formula = formulas.builder.finish(root);
        let declared = |known: &Declared| {
            let (id, statement) = (image(known.id)?, image(known.statement)?);
            let Node::Letter(letter) = formula.node(id) else { return None };
            Some(Declared {
                letter: formula.letters()[letter.index()].clone(),
                id,
                kind: known.kind.clone(),
                statement,
            })
        };
        Self {
            first_occurrences: first_occurrences(&formula, &occurrences),
            definitions: self.definitions.clone(),
            declared: self.declared.iter().filter_map(declared).collect(),
            sought: self.sought.clone(),
            language: self.language,
            strict: false,
            wordings: Wordings { names: self.wordings.names.clone(), ready: self.wordings.ready, ..formulas.wordings },
            warnings: self.warnings.clone(),
            formula,
            parts,
            occurrences,
            statements,
        }
    }

    /// Whether the text is in either kind of LTL.
    pub fn is_ltl(&self) -> bool {
        self.language.is_ltl()
    }

    /// What the letter of this name in the formula is declared to be.
    pub fn kind_of(&self, letter: &str) -> Option<&LetterKind> {
        self.declared.iter().find(|declared| declared.letter == letter).map(|declared| &declared.kind)
    }

    /// The notation that a subformula was written in, where that is not its node's.
    pub fn form(&self, id: FormulaId) -> Option<&Form> {
        self.wordings.forms.get(&id)
    }

    /// The operator of LTL that a subformula stands for.
    pub fn temporal(&self, id: FormulaId) -> Option<&Temporal> {
        if let Form::Temporal(temporal) = self.form(id)? { Some(temporal) } else { None }
    }

    /// The definition that gave a subformula: its name, whether it is a ready pattern, and its arguments.
    pub fn call(&self, id: FormulaId) -> Option<(&str, bool, &[Value])> {
        let call = self.wordings.calls.get(&id)?;
        Some((&self.wordings.names[call.definition], call.definition < self.wordings.ready, &call.arguments))
    }

    /// Whether a subformula is a declaration, or a ready pattern whose parts mean nothing to the user.
    pub fn is_opaque(&self, id: FormulaId) -> bool {
        self.wordings.opaque.contains(&id)
    }

    /// The subformulas of a formula that extends this one, children first, outside what is [opaque](Self::is_opaque).
    pub fn shown_subformulas(&self, formula: &Formula) -> Vec<FormulaId> {
        let (mut all, mut is_shown) = (formula.subformulas(formula.root()), vec![false; formula.node_count()]);
        is_shown[formula.root().index()] = true;
        for &id in all.iter().rev() {
            is_shown[id.index()] &= !self.is_opaque(id);
            if is_shown[id.index()] {
                formula.node(id).children().iter().for_each(|child| is_shown[child.index()] = true);
            }
        }
        all.retain(|id| is_shown[id.index()]);
        all
    }

    /// How the user writes the letter at this node, such as `valve.open` or `light = red`, unless a translation added it.
    pub fn written_letter(&self, id: FormulaId) -> Option<String> {
        match (self.form(id), self.formula.node(id)) {
            (Some(Form::Value { state, value }), _) => Some(format!("{state} = {value}")),
            (Some(Form::Letter(name)), _) => Some(name.clone()),
            (None, Node::Letter(letter)) => Some(self.formula.letters()[letter.index()].clone()),
            _ => None,
        }
    }

    /// Like [`written_letter`](Self::written_letter), for the letter of this name in the formula.
    pub fn written_name(&self, name: &str) -> Option<String> {
        let is_it = |&id: &FormulaId| matches!(self.formula.node(id), Node::Letter(letter) if self.formula.letters()[letter.index()] == name);
        self.written_letter(self.formula.ids().find(is_it)?)
    }

    /// The statement after `|=`, if there is one.
    pub fn conclusion(&self) -> Option<&Statement> {
        self.statements.last().filter(|last| last.role == Role::Conclusion)
    }

    /// The conjunction of all statements but the conclusion. Ids keep their meaning in it.
    pub fn premises(&self) -> Formula {
        let mut builder = self.formula.extend();
        let premises = self.statements.iter().filter(|statement| statement.role != Role::Conclusion);
        let root = builder.all(premises.map(|statement| statement.id).collect());
        builder.finish(root).with_strictness(self.strict)
    }

    /// The formula that the solver decides. If validity is asked, or the text has `|=`, its models are the
    /// countermodels. Ids keep their meaning in it.
    pub fn asked(&self, valid: bool) -> Formula {
        if !valid || self.conclusion().is_some() {
            return self.formula.clone();
        }
        if self.declared.is_empty() {
            return self.formula.negated();
        }
        // The declarations are assumed. The whole text stays a subformula, so that each statement has a value.
        let mut builder = self.formula.extend();
        let declarations = self.statements.iter().filter(|statement| statement.role == Role::Declaration);
        let denial = builder.add(Node::Not(self.formula.root()));
        let root = builder.all(declarations.map(|statement| statement.id).chain([denial]).collect());
        builder.finish(root)
    }

    /// What is probably not meant as it is written, in the order of the text. `valid` says whether validity is asked.
    pub fn warnings(&self, valid: bool) -> Vec<Diagnostic> {
        let applying = self.warnings.iter().filter(|warning| warning.if_valid.is_none_or(|wanted| wanted == valid));
        applying.map(|warning| warning.diagnostic.clone()).collect()
    }

    /// The whole text with its definitions unfolded and its rules joined by `&`. It asks the same question.
    pub fn to_text(&self, notation: Notation) -> String {
        if !self.strict && self.conclusion().is_none() {
            return print(&self.formula, self.formula.root(), notation);
        }
        let mut builder = self.formula.extend();
        let rules = self.statements.iter().filter(|statement| {
            statement.role != Role::Conclusion && !(self.strict && statement.role == Role::Semantics)
        });
        let rules = builder.all(rules.map(|statement| statement.id).collect());
        let root = self.conclusion().map_or(rules, |conclusion| builder.add(Node::Implies([rules, conclusion.id])));
        // Under strict semantics, the operand of each modality is its guard and what the user wrote.
        let formula = builder.finish(root).rewritten(|builder, node| {
            let is_guarded = self.strict && matches!(node, Node::Diamond(..) | Node::Box(..));
            let node = node.map_children(|body| if is_guarded { builder.node(body).children()[1] } else { body });
            builder.add(node)
        });
        let latex = "\\mathbf{semantics}\\ \\mathbf{strict};\\ \n";
        let semantics =
            if self.strict { notation.pick("semantics strict;\n", "semantics strict;\n", latex) } else { "" };
        let body = self
            .conclusion()
            .map_or_else(|| print(&formula, formula.root(), notation), |_| print_entailment(&formula, notation));
        semantics.to_owned() + &body
    }

    /// The innermost subformula written around this byte.
    pub fn occurrence_at(&self, offset: usize) -> Option<&Part> {
        self.occurrences.iter().find(|part| part.span.contains(&offset))
    }

    /// The statement written around this byte.
    pub fn statement_at(&self, offset: usize) -> Option<&Statement> {
        let place = self.statements.partition_point(|statement| statement.span.end <= offset);
        self.statements.get(place).filter(|statement| statement.span.contains(&offset))
    }

    /// Where a subformula is first written, if it is, and does not just come from unfolding.
    pub fn span_of(&self, id: FormulaId) -> Option<Span> {
        self.first_occurrences.get(id.index())?.map(|place| self.occurrences[place as usize].span.clone())
    }

    /// A subformula of [`formula`](Self::formula) as the user would say it: by its name, as a call such as
    /// `every(beat, 2 min)`, with its bounds, and without the guards of strict semantics. A longer text than
    /// `most_chars` is cut, and ends in `…`.
    pub fn say(&self, id: FormulaId, notation: Notation, most_chars: usize) -> String {
        self.say_with_places(id, notation, most_chars).text
    }

    /// Like [`say`](Self::say), with the place of each subformula.
    pub fn say_with_places(&self, id: FormulaId, notation: Notation, most_chars: usize) -> Printed {
        self.speaker(&self.formula, notation, most_chars).say(id, false)
    }

    /// Like [`say_with_places`](Self::say_with_places), but a name or call at the top gives way to what it stands for.
    pub fn unfold(&self, id: FormulaId, notation: Notation, most_chars: usize) -> Printed {
        self.speaker(&self.formula, notation, most_chars).say(id, true)
    }

    /// Like [`say`](Self::say), for a subformula of a formula that extends this one, as [`asked`](Self::asked) does.
    pub fn say_in(&self, formula: &Formula, id: FormulaId, notation: Notation, most_chars: usize) -> String {
        self.speaker(formula, notation, most_chars).say(id, false).text
    }

    fn speaker<'a>(&'a self, formula: &'a Formula, notation: Notation, most_chars: usize) -> Speaker<'a> {
        Speaker { formula, wordings: &self.wordings, notation, most_chars }
    }
}
