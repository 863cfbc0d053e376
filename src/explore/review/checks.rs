//! Runs the checks of a review in rounds of growing work.

use rustc_hash::FxHashSet;

use super::premises::{Premise, premises};
use super::report::{Finding, FindingKind, OpenCheck, Review, clash_message, idle_message, redundancy_message};
use super::subsystems::Subsystems;
use crate::decide::{Answer, Reason};
use crate::explore::effort::{Effort, Headway, without_letter};
use crate::explore::rulebook::{Rule, Rulebook, concluded, unwritten};
use crate::explore::sites::{Signed, Step, conjunction, mentions};
use crate::model::{Evaluation, Model};
use crate::question::Question;
use crate::syntax::{Node, Notation, Role, Statement};

/// A longer premise is cut in a sentence.
const LONGEST_PREMISE: usize = 60;
/// The searches that can settle many checks at once are this many rounds ahead of the others.
const HEAD_START: u32 = 2;
/// How many times the rules that share a letter are drawn in, before all are.
const CIRCLES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    /// With the limit that last ran out. Only [`Reason::Time`] is worth another round.
    Open(Reason),
    /// A model shows that nothing is wrong, or another finding says it already.
    Passed,
    Refuted,
    Reported,
}

const UNTRIED: State = State::Open(Reason::Time);

/// The question whether `supposed` has a model together with the rules.
struct Check {
    rule: usize,
    /// A premise that fires, or without one the rule's negation.
    supposed: Statement,
    premise: Option<Premise>,
    state: State,
}

struct Reviewer<'a> {
    question: &'a Question,
    book: Rulebook<'a>,
    effort: &'a Effort,
    /// A rule that follows from the others is dropped at once, so no later finding can lean on it in turn.
    is_kept: Vec<bool>,
    consistency: State,
    checks: Vec<Check>,
    subsystems: Subsystems,
    findings: Vec<Finding>,
}

pub(super) fn run(question: &Question, effort: &Effort, on_progress: &mut dyn FnMut(Headway)) -> Review {
    let mut reviewer = Reviewer::new(question, effort);
    for round in 0.. {
        on_progress(reviewer.headway());
        if reviewer.consistency == UNTRIED && reviewer.has_clash(round) {
            return reviewer.clashes(round);
        }
        if round == 0 {
            reviewer.fire_all();
        }
        for is_premise in [true, false] {
            for check in reviewer.agenda(is_premise) {
                if reviewer.checks[check].state == UNTRIED && !effort.is_overdue() {
                    on_progress(reviewer.headway());
                    reviewer.try_check(check, round);
                }
            }
        }
        reviewer.report(round, on_progress);
        if effort.is_overdue() || !reviewer.states().any(|state| state == UNTRIED) {
            break;
        }
    }
    reviewer.finish()
}

impl<'a> Reviewer<'a> {
    fn new(question: &'a Question, effort: &'a Effort) -> Self {
        let (mut book, parsed) = (Rulebook::new(question), question.parsed());
        book.written.retain(|(statement, _)| statement.role == Role::Rule);
        let (mut builder, has_letters, mut checks) =
            (book.formula.extend(), mentions(&parsed.formula, |_| true), Vec::new());
        for (rule, (statement, _)) in book.written.iter().enumerate() {
            for premise in premises(parsed, statement.id, &has_letters, &mut builder) {
                let supposed = unwritten(premise.fires, format!("{} fires", statement.name()));
                checks.push(Check { rule, supposed, premise: Some(premise), state: UNTRIED });
            }
            let supposed = concluded(statement, builder.add(Node::Not(statement.id)));
            checks.push(Check { rule, supposed, premise: None, state: UNTRIED });
        }
        let all = book.fixed.iter().chain(checks.iter().map(|check| &check.supposed));
        let root = builder.all(all.map(|statement| statement.conjunct).collect());
        book.formula = builder.finish(root);
        let is_kept = vec![true; book.written.len()];
        let (subsystems, findings) = Default::default();
        Self { question, book, effort, is_kept, consistency: UNTRIED, checks, subsystems, findings }
    }

    fn states(&self) -> impl Iterator<Item = State> {
        self.checks.iter().map(|check| check.state).chain([self.consistency])
    }

    fn headway(&self) -> Headway {
        let done = self.states().filter(|state| matches!(state, State::Passed | State::Reported)).count();
        Headway { done, total: self.states().count() }
    }

    fn kept(&self) -> impl Iterator<Item = usize> {
        (0..self.is_kept.len()).filter(|&rule| self.is_kept[rule])
    }

    fn statement(&self, rule: usize) -> &Statement {
        &self.book.written[rule].0
    }

    fn rules(&self, rules: impl IntoIterator<Item = usize>) -> Vec<Rule> {
        rules.into_iter().map(|rule| self.book.written[rule].1.clone()).collect()
    }

    fn has_declarations(&self) -> bool {
        !self.question.parsed().declared.is_empty()
    }

    fn is_idle(&self, rule: usize) -> bool {
        let is_found = |check: &Check| matches!(check.state, State::Refuted | State::Reported);
        self.checks.iter().any(|check| check.rule == rule && check.premise.is_some() && is_found(check))
    }

    /// The checks of one kind, in order. A rule that never fires is the first to go, and otherwise the later rule.
    fn agenda(&self, is_premise: bool) -> Vec<usize> {
        let of_kind = |&check: &usize| self.checks[check].premise.is_some() == is_premise;
        let mut agenda: Vec<_> = (0..self.checks.len()).filter(of_kind).collect();
        if !is_premise {
            agenda.sort_by_cached_key(|&check| std::cmp::Reverse((self.is_idle(self.checks[check].rule), check)));
        }
        agenda
    }

    fn has_clash(&mut self, round: u32) -> bool {
        match self.effort.attempt(&self.book.together(self.kept().map(|rule| self.statement(rule))), round + HEAD_START)
        {
            Answer::Sat(model) => {
                self.consistency = State::Passed;
                let mut rules: Vec<_> =
                    self.book.written.iter().map(|(statement, _)| vec![statement.conjunct]).collect();
                self.checks.iter().for_each(|check| rules[check.rule].push(check.supposed.conjunct));
                let fixed: Vec<_> = self.book.fixed.iter().map(|statement| statement.conjunct).collect();
                self.subsystems = Subsystems::new(&self.book.formula, &rules, &fixed, &model);
                self.learn(&model);
            }
            Answer::Unsat(_) => self.consistency = State::Refuted,
            Answer::Unknown(reason) => self.consistency = State::Open(reason),
        }
        self.consistency == State::Refuted
    }

    /// In most texts, one model can make every rule fire.
    fn fire_all(&mut self) {
        let open = self.checks.iter().filter(|check| check.premise.is_some() && check.state == UNTRIED);
        if open.clone().count() < 2 {
            return;
        }
        let all = self.kept().map(|rule| self.statement(rule)).chain(open.map(|check| &check.supposed));
        if let Answer::Sat(model) = self.effort.attempt(&self.book.together(all), 0) {
            self.learn(&model);
        }
    }

    /// Ever larger sets of the rules that a check takes for granted: those near it by their letters, and last all.
    /// Most findings rest on near rules, and most rules far away hold in a model that has none of their letters.
    fn circles(&self, check: &Check) -> Vec<Vec<usize>> {
        let granted: Vec<_> = self.kept().filter(|&rule| rule != check.rule || check.premise.is_some()).collect();
        let mut circles = vec![vec![check.rule]];
        let untils = self.book.fixed.iter().filter(|known| known.role == Role::Semantics);
        let untils = untils.map(|known| Signed { id: known.id, holds: true });
        for inner in 0..CIRCLES {
            // Without the declarations, whose letters would be near to every rule.
            let rules = circles[inner].iter().map(|&rule| Signed { id: self.statement(rule).id, holds: true });
            let near = conjunction(&self.book.formula, rules.chain(untils.clone()));
            let letters: FxHashSet<_> = near.letters().iter().map(String::as_str).collect();
            let is_near = mentions(&self.book.formula, |name| letters.contains(name));
            circles.push(granted.iter().copied().filter(|&rule| is_near[self.statement(rule).id.index()]).collect());
        }
        circles.remove(0);
        circles.extend(self.subsystems.home(check.rule).map(|home| self.granted_at(home, check)));
        circles.push(granted);
        circles.dedup();
        circles
    }

    fn attempt(&self, check: &Check, rules: &[usize], round: u32) -> Answer {
        let rules = rules.iter().map(|&rule| self.statement(rule));
        self.effort.attempt(&self.book.together(rules.chain([&check.supposed])), round)
    }

    /// Tries a check on its own subsystem. False if it has none, or if the model found does not fit the others' anchor.
    fn try_at_home(&mut self, index: usize, round: u32) -> bool {
        let check = &self.checks[index];
        let Some(home) = self.subsystems.home(check.rule) else { return false };
        match self.attempt(check, &self.granted_at(home, check), round) {
            Answer::Unsat(_) => self.refute(index),
            Answer::Sat(model) => {
                self.learn_of(home, &model);
                return self.checks[index].state == State::Passed;
            }
            Answer::Unknown(reason) => self.checks[index].state = State::Open(reason),
        }
        true
    }

    fn granted_at(&self, home: usize, check: &Check) -> Vec<usize> {
        let rules = self.subsystems.all[home].rules.iter().copied();
        rules.filter(|&rule| self.is_kept[rule] && (rule != check.rule || check.premise.is_some())).collect()
    }

    fn try_check(&mut self, index: usize, round: u32) {
        if self.try_at_home(index, round) {
            return;
        }
        let circles = self.circles(&self.checks[index]);
        for (place, rules) in circles.iter().enumerate() {
            let is_all = place + 1 == circles.len();
            match self.attempt(&self.checks[index], rules, round) {
                Answer::Unsat(_) => return self.refute(index),
                Answer::Sat(model) => {
                    self.learn(&model);
                    if is_all || self.checks[index].state == State::Passed {
                        return self.checks[index].state = State::Passed;
                    }
                }
                Answer::Unknown(reason) if is_all => self.checks[index].state = State::Open(reason),
                Answer::Unknown(_) => {}
            }
        }
    }

    fn refute(&mut self, index: usize) {
        let (before, rest) = self.checks.split_at_mut(index + 1);
        let check = &mut before[index];
        check.state = State::Refuted;
        let Some(premise) = &check.premise else { return self.is_kept[check.rule] = false };
        // What lies under a premise that never holds is not worth a finding of its own.
        let guard = Signed::new(&self.book.formula, premise.id, true);
        let beyond = premise.path.then([Step::Given(guard)]);
        let inner = rest.iter_mut().take_while(|other| other.rule == check.rule);
        inner
            .filter(|other| other.premise.as_ref().is_some_and(|other| other.path.0.starts_with(&beyond.0)))
            .for_each(|other| other.state = State::Passed);
    }

    /// Settles what a model shows. One of all rules also shows, without some letter, that a rule asked for that letter.
    fn learn(&mut self, model: &Model) {
        (0..self.subsystems.all.len()).for_each(|subsystem| self.learn_of(subsystem, model));
        if self.subsystems.all.is_empty() {
            self.learn_within(None, model);
        } else {
            self.evaluate(None, model);
        }
    }

    fn learn_of(&mut self, subsystem: usize, model: &Model) {
        if let Some(own) = self.subsystems.excerpt(subsystem, model) {
            self.learn_within(Some(subsystem), &own);
        }
    }

    fn learn_within(&mut self, subsystem: Option<usize>, model: &Model) {
        if !self.evaluate(subsystem, model) {
            return;
        }
        let effort = self.effort;
        for name in model.letters.keys().take_while(|_| !effort.is_overdue()) {
            self.evaluate(subsystem, &without_letter(model, name));
        }
    }

    /// Passes the checks of which this is a model, and says whether all rules hold in it, or all of one subsystem.
    fn evaluate(&mut self, subsystem: Option<usize>, model: &Model) -> bool {
        let own = subsystem.map(|subsystem| &self.subsystems.all[subsystem]);
        let formula = own.map_or(&self.book.formula, |own| &own.formula);
        let Ok(evaluation) = Evaluation::new(formula, model, &self.effort.meter()) else { return false };
        let values = evaluation.values(model.anchor);
        let holds = |statement: &Statement| values[statement.conjunct.index()];
        let is_read = |rule: usize| own.is_none_or(|own| own.rules.binary_search(&rule).is_ok());
        let broken: Vec<_> = self.kept().filter(|&rule| is_read(rule) && !holds(self.statement(rule))).collect();
        if broken.len() > 1 || !self.book.fixed.iter().all(holds) {
            return false;
        }
        let is_at_home = |check: &Check| subsystem.is_none() || self.subsystems.home(check.rule) == subsystem;
        for check in self.checks.iter_mut().filter(|check| matches!(check.state, State::Open(_)) && is_at_home(check)) {
            if holds(&check.supposed) && broken.iter().all(|&rule| rule == check.rule && check.premise.is_none()) {
                check.state = State::Passed;
            }
        }
        if broken.is_empty() {
            self.consistency = State::Passed;
        }
        broken.is_empty()
    }

    /// Turns the refuted checks into findings. Their causes are rules that were kept.
    fn report(&mut self, round: u32, on_progress: &mut dyn FnMut(Headway)) {
        for index in 0..self.checks.len() {
            let check = &self.checks[index];
            if check.state == State::Refuted {
                on_progress(self.headway());
                let says_it = |known: &Finding| known.is_removable && known.rule == self.book.written[check.rule].1;
                let finding =
                    (check.premise.is_some() || !self.findings.iter().any(says_it)).then(|| self.finding(check, round));
                self.findings.extend(finding);
                self.checks[index].state = State::Reported;
            }
        }
    }

    fn finding(&self, check: &Check, round: u32) -> Finding {
        let mut circles = self.circles(check);
        let all = circles.pop().unwrap_or_default();
        let suffices = |rules: &Vec<usize>| matches!(self.attempt(check, rules, round), Answer::Unsat(_));
        let granted = circles.into_iter().find(suffices).unwrap_or(all);
        let suspects: Vec<_> = granted.iter().map(|&rule| self.statement(rule)).collect();
        let (blamed, _) = self.book.blame(&suspects, Some(&check.supposed), self.effort);
        let statements = blamed.iter().map(|&place| suspects[place]).chain([&check.supposed]);
        let refutation = self.book.refutation(statements, self.effort);
        let causes = self.rules(blamed.iter().map(|&place| granted[place]).filter(|&rule| rule != check.rule));
        let (rule, is_removable) = (self.book.written[check.rule].1.clone(), !self.is_kept[check.rule]);
        let (kind, message) = match &check.premise {
            None => (FindingKind::Redundant, redundancy_message(&causes, self.has_declarations())),
            Some(premise) => {
                let words =
                    format!("premise `{}`", self.question.parsed().say(premise.id, Notation::Ascii, LONGEST_PREMISE));
                (FindingKind::NeverFires, idle_message(&words, &causes, causes.len() < blamed.len(), is_removable))
            }
        };
        Finding { kind, rule, causes, is_removable, message, refutation }
    }

    /// Reports a clash, sets its last rule aside, and goes on until the rest have a model.
    fn clashes(mut self, mut round: u32) -> Review {
        self.findings.clear();
        self.checks.clear();
        self.is_kept.fill(true);
        while self.consistency == State::Refuted {
            let kept: Vec<_> = self.kept().collect();
            let suspects: Vec<_> = kept.iter().map(|&rule| self.statement(rule)).collect();
            let (blamed, _) = self.book.blame(&suspects, None, self.effort);
            let refutation = self.book.refutation(blamed.iter().map(|&place| suspects[place]), self.effort);
            let mut causes = self.rules(blamed.iter().map(|&place| kept[place]));
            let (Some(rule), Some(&last)) = (causes.pop(), blamed.last()) else { break };
            let (kind, message) = (FindingKind::Clash, clash_message(&causes, self.has_declarations()));
            self.findings.push(Finding { kind, rule, causes, is_removable: false, message, refutation });
            self.is_kept[kept[last]] = false;
            while !self.has_clash(round) && self.consistency == UNTRIED && !self.effort.is_overdue() {
                round += 1;
            }
        }
        self.finish()
    }

    fn finish(mut self) -> Review {
        let open = |state, kind, rule| {
            if let State::Open(reason) = state { Some(OpenCheck { kind, rule, reason }) } else { None }
        };
        let of_rules = self.checks.iter().filter_map(|check| {
            let kind = if check.premise.is_some() { FindingKind::NeverFires } else { FindingKind::Redundant };
            open(check.state, kind, Some(self.book.written[check.rule].1.clone()))
        });
        let mut open: Vec<_> = open(self.consistency, FindingKind::Clash, None).into_iter().chain(of_rules).collect();
        open.dedup();
        self.findings.sort_by_key(|finding| finding.rule.span.start);
        Review { rules: self.book.written.len(), findings: self.findings, open }
    }
}
