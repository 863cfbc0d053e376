//! A checked proof beside the text that it is about: which facts are the user's rules, and which names are needless.
//!
//! Under `[G](beat -> pi)`, the witness of `<r>beat` at `b` can only be `[b,b]`. A proof names its end and then shows
//! that it is `b`. Here that name is replaced by `b` from the start. The instances stay true: a witness is what they
//! say it is, and the other rules hold for any integers. The same goes for a letter with another fixed length,
//! and for a first or last point that is compared with only one other, which then does as well.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::english::Kinds;
use crate::proof::{Atom, Cell, Checked, Facts, Lengths, Literal, Name, NameId, Point, Shape, Side, Step};
use crate::syntax::{Formula, FormulaId, Node, Parsed, Role, Statement};

/// A text of one statement is cited by its conjuncts if they are rules, or more than this many.
const MOST_CONJUNCTS_SUPPOSED: usize = 4;

/// The rule by which LTL is read at the first point, if there is one.
const START: Title = Title::Words("the start of the trace");
/// A window has no more operators than this.
const LARGEST_WINDOW: usize = 16;

/// Something that the user wrote and that a step can cite.
pub struct Citable<'a> {
    /// Its formula in the proof.
    pub id: FormulaId,
    pub statement: &'a Statement,
    pub title: Title,
}

/// What a step calls it.
#[derive(Clone, PartialEq)]
pub enum Title {
    Label(String),
    /// Such as line 3, or statement 3 where lines are shared.
    Numbered(&'static str, usize),
    /// The rule that LTL's translation has for this until of the user's formula.
    Meaning(FormulaId),
    Words(&'static str),
}

pub struct Setting<'a> {
    pub checked: Checked<'a>,
    pub parsed: &'a Parsed,
    /// Whether the text was asked to be valid, without `|=`.
    pub valid: bool,
    /// The user's formula with those of the proof, and where each of the proof's stands in it.
    pub formula: Formula,
    pub ids: Vec<FormulaId>,
    /// For each formula of the proof, a hash that ignores which letters it has.
    pub skeletons: Vec<u64>,
    pub kinds: Kinds,
    pub citables: Vec<Citable<'a>>,
    /// The cell on which the formula is supposed.
    pub anchor: Cell,
    /// The conjuncts of the citables, as formulas and as facts about the anchor.
    conjuncts: BTreeMap<FormulaId, usize>,
    rule_facts: FxHashMap<Literal, usize>,
    /// What stands for each name.
    points: Vec<Point>,
}

impl<'a> Setting<'a> {
    pub fn new(checked: Checked<'a>, parsed: &'a Parsed, asked: &Formula) -> Self {
        let (own, mut builder, mut ids) = (checked.calculus.facts.builder(), asked.extend(), Vec::<FormulaId>::new());
        let letters = own.clone().finish(checked.calculus.premise).letters().to_vec();
        for node in own.nodes() {
            ids.push(match node {
                Node::Letter(letter) => builder.letter(&letters[letter.index()]),
                _ => builder.add(node.map_children(|child| ids[child.index()])),
            });
        }
        let formula = builder.finish(asked.root());
        let citables = citables(&checked, parsed, &ids);
        let kinds = Kinds::of(&formula, citables.iter().map(|citable| ids[citable.id.index()]).collect());
        let mut conjuncts = BTreeMap::new();
        for (place, citable) in citables.iter().enumerate() {
            for id in taken_apart(&checked.calculus.facts, citable.id, |node| matches!(node, Node::And(_))) {
                conjuncts.entry(id).or_insert(place);
            }
        }
        let (valid, anchor) = (asked.root() != parsed.formula.root(), [Point::FIRST; 2]);
        let (skeletons, (rule_facts, points)) = (skeletons(&checked.calculus.facts), Default::default());
        let mut setting = Self {
            checked,
            parsed,
            valid,
            formula,
            ids,
            skeletons,
            kinds,
            citables,
            anchor,
            conjuncts,
            rule_facts,
            points,
        };
        setting.replace_names();
        setting.place_rules();
        setting
    }

    pub fn facts(&self) -> &Facts {
        &self.checked.calculus.facts
    }

    /// Finds the witnesses whose far end follows from the near one, by the kinds of the letters.
    fn replace_names(&mut self) {
        let calculus = &self.checked.calculus;
        let mut shapes: Vec<Shape> = Vec::new();
        for (node, &id) in calculus.facts.builder().nodes().iter().zip(&self.ids) {
            let mut shape = Shape::new(id, node, &shapes);
            if let Some(kind) = self.kinds.fixed_length(id) {
                shape.lengths[1] = Lengths { low: kind.length as i64, high: kind.length as i64 };
            }
            shapes.push(shape);
        }
        let length = |formula: FormulaId| {
            let (body, value) = calculus.request(formula)?.body;
            let Lengths { low, high } = shapes[body.index()].lengths[usize::from(value)];
            (low == high && (low == 0 || formula != calculus.premise)).then_some(low)
        };
        let has_start = self.citables.iter().any(|citable| citable.title == START);
        let starts_at_the_first = has_start && Side::Left.end(calculus.domain).is_some();
        let (mut starts, mut rivals) = (FxHashMap::default(), FxHashMap::<NameId, Option<Point>>::default());
        for step in &self.checked.proof.steps {
            if let Step::Extreme { name, rival, .. } = *step {
                rivals.entry(name).or_insert(Some(rival)).take_if(|only| *only != rival);
            }
        }
        for (name, definition) in (0..).zip(calculus.names()) {
            let forced = match *definition {
                Name::Witness(formula, near) => {
                    let side = calculus.request(formula).and_then(|request| request.side);
                    side.zip(length(formula)).map(|(side, length)| self.point(near).plus(side.sign() * length))
                }
                Name::Start(formula) => {
                    starts.insert(formula, name);
                    (formula == calculus.premise && starts_at_the_first).then_some(Point::FIRST)
                }
                Name::End(formula) => {
                    starts.get(&formula).zip(length(formula)).map(|(&start, length)| self.point(Point(start, length)))
                }
                Name::Extreme(..) => {
                    rivals.get(&name).copied().flatten().filter(|rival| rival.0 < name).map(|rival| self.point(rival))
                }
                _ => None,
            };
            self.points.push(forced.unwrap_or(Point(name, 0)));
        }
    }

    fn place_rules(&mut self) {
        let premise = self.checked.calculus.premise;
        let anchor = self.checked.proof.steps.iter().find_map(|step| match *step {
            Step::Witness { formula, cell, .. } if formula == premise => Some(cell),
            _ => None,
        });
        self.anchor = self.cell(anchor.unwrap_or(self.anchor));
        for (&id, &place) in &self.conjuncts {
            let fact = self.checked.calculus.facts.holds((id, true), self.anchor);
            self.rule_facts.entry(fact).and_modify(|known| *known = place.min(*known)).or_insert(place);
        }
    }

    /// A point of the proof, as the explanation calls it.
    pub fn point(&self, Point(name, offset): Point) -> Point {
        self.points[name as usize].plus(offset)
    }

    pub fn cell(&self, cell: Cell) -> Cell {
        cell.map(|point| self.point(point))
    }

    pub fn is_replaced(&self, name: NameId) -> bool {
        self.points[name as usize].0 != name
    }

    /// A clause of the proof without needless names, or nothing if that makes it trivially true.
    pub fn clause(&mut self, step: usize) -> Option<Vec<Literal>> {
        let mut clause = self.checked.clauses[step].clone();
        for literal in &mut clause {
            let holds = literal.is_positive();
            *literal = match self.facts().atom(*literal) {
                Atom::True => *literal,
                Atom::Holds(formula, cell) => {
                    let cell = self.cell(cell);
                    self.checked.calculus.facts.holds((formula, holds), cell)
                }
                Atom::Difference(low, high, bound) => {
                    let [low, high] = self.cell([Point(low, 0), Point(high, bound)]);
                    self.checked.calculus.facts.before(low, high).is(holds)
                }
            };
        }
        clause.retain(|&literal| literal != Literal::FALSE);
        clause.sort_unstable();
        clause.dedup();
        let is_trivial = clause.contains(&Literal::TRUE) || clause.windows(2).any(|pair| pair[0] == !pair[1]);
        (!is_trivial).then_some(clause)
    }

    /// Whether a box only says that one letter is true, or false, all through a window, as `[r 1..5][r]!p` does.
    pub fn is_window(&self, formula: FormulaId) -> bool {
        let (calculus, facts) = (&self.checked.calculus, self.facts());
        let Some(request) = calculus.request(formula).filter(|request| request.side.is_some()) else { return false };
        let (mut open, mut letters, mut modalities) = (vec![request.body], 0, 0);
        let is_letter = |id: &FormulaId| matches!(facts.node(*id), Node::Letter(_));
        for _ in 0..LARGEST_WINDOW {
            let Some((id, value)) = open.pop() else { return letters == 1 && modalities <= 1 };
            match (facts.node(id), value) {
                (Node::Pi | Node::Len(..), _) => {}
                (Node::Letter(_), _) => letters += 1,
                (Node::Or(all), true) if all.iter().all(is_letter) => letters += 1,
                (&Node::Not(inner), _) => open.push((inner, !value)),
                (Node::And(all), true) => open.extend(all.iter().map(|&part| (part, true))),
                (&Node::Implies([premise, conclusion]), false) => open.extend([(premise, true), (conclusion, false)]),
                (&Node::Diamond(_, body), true) | (&Node::Box(_, body), false) => {
                    modalities += 1;
                    open.push((body, value));
                }
                _ => return false,
            }
        }
        false
    }

    /// The citable that states this fact.
    pub fn rule_stating(&self, literal: Literal) -> Option<usize> {
        self.rule_facts.get(&literal).copied()
    }

    /// The citable that this formula is a conjunct of.
    pub fn rule_with(&self, formula: FormulaId) -> Option<usize> {
        self.conjuncts.get(&formula).copied()
    }

    /// The citables that fix the length of a witness of this body. That an event is a point goes without saying.
    pub fn rules_fixing(&self, body: FormulaId) -> Vec<usize> {
        let parts = taken_apart(self.facts(), body, |node| !matches!(node, Node::Diamond(..) | Node::Box(..)));
        let kinds = parts.into_iter().filter_map(|id| self.kinds.fixed_length(self.ids[id.index()]));
        let citable =
            |rule| self.conjuncts.iter().find(|(id, _)| self.ids[id.index()] == rule).map(|(_, &place)| place);
        kinds.filter(|kind| kind.length > 0).filter_map(|kind| citable(kind.rule)).collect()
    }

    /// The rules that the proof uses, by their names.
    pub fn statements_used(&self) -> Vec<String> {
        let root = self.facts().node(self.checked.calculus.premise).children()[0];
        let parts = self.checked.proof.steps.iter().filter_map(|step| match *step {
            Step::Meaning { formula, part: part @ 1.., .. } if formula == root => Some(part as usize - 1),
            _ => None,
        });
        let (parts, all): (FxHashSet<usize>, _) = (parts.collect(), &self.parsed.statements);
        let tells_apart = all.len() > 1 && all.iter().any(|statement| statement.name() != all[0].name());
        let used = all
            .iter()
            .enumerate()
            .filter(|(place, statement)| tells_apart && parts.contains(place) && statement.role == Role::Rule);
        let mut names: Vec<String> = used.map(|(_, statement)| statement.name()).collect();
        names.dedup();
        names
    }
}

fn skeletons(facts: &Facts) -> Vec<u64> {
    let mut skeletons: Vec<u64> = Vec::new();
    for node in facts.builder().nodes() {
        let length = if let Node::Len(comparison, length) = node { Some((comparison, length)) } else { None };
        let side = if let Node::Diamond(side, _) | Node::Box(side, _) = node { Some(side) } else { None };
        let operands: Vec<u64> = node.children().iter().map(|child| skeletons[child.index()]).collect();
        skeletons.push(FxBuildHasher.hash_one((std::mem::discriminant(node), length, side, operands)));
    }
    skeletons
}

/// A formula and all that is reached from it through such operators.
fn taken_apart(facts: &Facts, top: FormulaId, goes_into: impl Fn(&Node) -> bool) -> Vec<FormulaId> {
    let (mut found, mut seen, mut next) = (vec![top], FxHashSet::default(), 0);
    while let Some(node) = found.get(next).map(|&id| facts.node(id)) {
        found.extend(node.children().iter().filter(|&&child| goes_into(node) && seen.insert(child)));
        next += 1;
    }
    found
}

/// The statements that are conjuncts of the refuted formula. What else it has, the first step supposes.
fn citables<'a>(checked: &Checked, parsed: &'a Parsed, ids: &[FormulaId]) -> Vec<Citable<'a>> {
    let facts = &checked.calculus.facts;
    let root = facts.node(checked.calculus.premise).children()[0];
    let conjuncts = taken_apart(facts, root, |node| matches!(node, Node::And(_)));
    let conjuncts: FxHashMap<FormulaId, FormulaId> = conjuncts.into_iter().map(|id| (ids[id.index()], id)).collect();
    let written: Vec<&Statement> = parsed.statements.iter().filter(|known| known.role != Role::Semantics).collect();
    let is_one_line = written.len() > 1 && written.iter().all(|statement| statement.line == written[0].line);
    let until = |rule: FormulaId| {
        let letters =
            taken_apart(facts, rule, |_| true).into_iter().filter(|&id| matches!(facts.node(id), Node::Letter(_)));
        letters.map(|id| ids[id.index()]).filter(|&id| parsed.temporal(id).is_some()).max()
    };
    let (mut citables, mut ordinal) = (Vec::new(), 0);
    for statement in &parsed.statements {
        ordinal += usize::from(statement.role != Role::Semantics);
        let Some(&id) = conjuncts.get(&statement.id).filter(|_| statement.role != Role::Conclusion) else { continue };
        let mut add = |id, title| citables.push(Citable { id, statement, title });
        let is_rule = |id: FormulaId| facts.shape(id).uses == [false; 2];
        match (&statement.label, facts.node(id)) {
            _ if statement.role == Role::Semantics && parsed.strict => add(id, Title::Words("strict semantics")),
            _ if statement.role == Role::Semantics => add(id, until(id).map_or(START, Title::Meaning)),
            (Some(label), _) => add(id, Title::Label(label.clone())),
            _ if is_one_line => add(id, Title::Numbered(if parsed.is_ltl() { "part" } else { "statement" }, ordinal)),
            _ if written.len() > 1 => add(id, Title::Numbered("line", statement.line)),
            (_, Node::And(parts)) => (1..)
                .zip(parts)
                .filter(|&(_, &part)| is_rule(part) || parts.len() > MOST_CONJUNCTS_SUPPOSED)
                .for_each(|(number, &part)| add(part, Title::Numbered("part", number))),
            _ if is_rule(id) => add(id, Title::Words("the formula")),
            _ => {}
        }
    }
    citables
}
