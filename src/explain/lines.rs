//! Joins sentences into numbered steps.
//!
//! A step is one use of a rule. What merely leads up to it or follows from it, and the contradiction that it runs
//! into, stand in the same step. So does the whole of a case that needs one rule.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::account::{Account, Deduction, Move};
use super::board::Line;
use super::need::need;
use super::scene::scene;
use super::sentences::{Writer, application};
use super::setting::Setting;
use super::voice::Voice;
use crate::english::{Sentence, sentence};
use crate::proof::{Literal, NameId, Point};
use crate::syntax::Node;

/// Nobody would read more steps than this.
const MOST_STEPS: usize = 160;
/// A step has no more deductions than this, besides a contradiction and what follows from that.
const MOST_DEDUCTIONS: usize = 2;

/// The steps and their key, unless they are too many.
pub fn tell(setting: &Setting, account: &Account) -> Option<(Vec<Line>, Vec<Sentence>)> {
    let (deductions, steps) =
        (&account.deductions, Some(steps(setting, account)).filter(|steps| steps.len() <= MOST_STEPS)?);
    let numbers: Vec<usize> =
        steps.iter().zip(1..).flat_map(|(step, number)| step.clone().map(move |_| number)).collect();
    let mut voice = Voice::new(setting);
    voice.nameless = nameless(&voice, account);
    let (mut lines, mut met): (Vec<Line>, Vec<FxHashSet<NameId>>) = Default::default();
    for (step, number) in steps.iter().zip(1..) {
        let mut line = Line { depth: deductions[step.start].depth, ..Line::default() };
        for position in step.clone() {
            let (deduction, history) = (&deductions[position], account.history(position));
            let before = history.iter().rev().nth(1);
            let mut known = before
                .map_or_else(|| [Point::FIRST.0, Point::LAST.0].into_iter().collect(), |&before| met[before].clone());
            let previous = position.checked_sub(1).filter(|previous| deduction.cites.contains(previous));
            let (just_said, is_first) =
                (previous.map_or(&[][..], |previous| &deductions[previous].states), position == step.start);
            let like = deduction.like.map(|model| numbers[model]);
            let words =
                Writer { voice: &mut voice, account, deduction, just_said, is_first, met: &mut known, like }.sentence();
            line.sentence = sentence![line.sentence, (!is_first).then_some(" "), words];
            line.uses.extend(deduction.cites.iter().map(|&cited| numbers[cited]).filter(|&cited| cited != number));
            // It is said once in each line of argument.
            let is_new = |need: &_| {
                history
                    .iter()
                    .all(|&earlier| lines.get(numbers[earlier] - 1).is_none_or(|line| line.needs != Some(*need)))
            };
            line.needs = line.needs.or_else(|| need(setting, account, &history).filter(is_new));
            met.push(known);
        }
        line.uses.sort_unstable();
        line.uses.dedup();
        locate(&mut line, &mut voice, &deductions[step.clone()]);
        let ending = step.clone().find(|&position| deductions[position].kind == Move::Contradiction);
        line.scene = scene(&mut voice, account, step.start..ending.map_or(step.end, |ending| ending + 1));
        lines.push(line);
    }
    // The details come last, so that the points which only they speak of leave no gaps in the alphabet.
    for (deduction, &number) in deductions.iter().zip(&numbers) {
        let met = &mut FxHashSet::default();
        lines[number - 1].details.extend(
            Writer { voice: &mut voice, account, deduction, just_said: &[], is_first: true, met, like: None }.details(),
        );
    }
    Some((lines, voice.key()))
}

/// Finds what a step is about in the text: its first rule, or else the fact that it works from.
fn locate(line: &mut Line, voice: &mut Voice, deductions: &[Deduction]) {
    let setting = voice.setting;
    let applied = deductions.iter().find_map(|deduction| Some((deduction, application(voice, deduction)?)));
    let boxed =
        applied.and_then(|(deduction, _)| deduction.boxes.iter().find_map(|(formula, _)| setting.rule_with(*formula)));
    line.applied_to = applied.map(|(_, cell)| cell.map(|end| voice.point(end)));
    let rule = boxed.or_else(|| deductions.iter().find_map(|deduction| deduction.rules.first().copied()));
    let major = deductions.iter().find_map(|deduction| setting.facts().claim(deduction.major?));
    let subject = rule.map(|rule| setting.citables[rule].id).or(major.map(|((formula, _), _)| formula));
    line.span = subject.and_then(|formula| voice.span(formula)).filter(|span| !span.is_empty());
    line.line =
        subject.and_then(|formula| voice.statement(formula)).map(|statement| statement.line).filter(|&line| line > 0);
}

/// The deductions of each step.
fn steps(setting: &Setting, account: &Account) -> Vec<Range<usize>> {
    let deductions = &account.deductions;
    let is_plain = |deduction: &Deduction| {
        matches!(deduction.kind, Move::Derive | Move::Folded | Move::ByCases | Move::Otherwise | Move::Chain)
    };
    let only_looks_up = |Deduction { boxes, .. }: &Deduction| {
        !boxes.is_empty() && boxes.iter().all(|(formula, _)| setting.is_window(*formula))
    };
    let is_slight =
        |deduction: &Deduction| is_plain(deduction) && (deduction.rules.is_empty() || only_looks_up(deduction));
    let mut steps: Vec<Range<usize>> = Vec::new();
    let mut position = 0;
    while let Some(first) = deductions.get(position) {
        let mut end = position + 1;
        while let Some(next) = deductions.get(end).filter(|next| next.cites.contains(&(end - 1))) {
            let (last, has_rule) =
                (&deductions[end - 1], deductions[position..end].iter().any(|deduction| !deduction.rules.is_empty()));
            let belongs = match (last.kind, next.kind) {
                (Move::Begin | Move::Lemma(_) | Move::Deny, _) => false,
                _ if first.like.is_some() || next.like.is_some() => false,
                (Move::Contradiction, _) => first.kind == Move::Suppose,
                (Move::Otherwise, _) if end - 1 > position => false,
                // The shortest proof still has a supposition, a consequence and a contradiction.
                (_, Move::Contradiction) => steps.len() > 1 || end + 1 < deductions.len(),
                _ => {
                    end - position < MOST_DEDUCTIONS
                        && (is_slight(next) || is_plain(next) && !has_rule)
                        && !matches!(last.kind, Move::Special(_))
                }
            };
            if !belongs {
                break;
            }
            end += 1;
        }
        // Cases that are like the same one share a step.
        while first.like.is_some()
            && deductions[end - 1].kind == Move::Folded
            && deductions.get(end).is_some_and(|next| next.like == first.like)
        {
            end += 1;
        }
        // A case that does not end within its first step has its supposition apart.
        if first.kind == Move::Suppose && deductions[end - 1].kind != Move::Otherwise {
            end = position + 1;
        }
        steps.push(position..end);
        position = end;
    }
    steps
}

/// The far ends of letters' intervals that no other fact speaks of. "A `p` starts at b" needs no name for its end.
fn nameless(voice: &Voice, account: &Account) -> FxHashSet<NameId> {
    let facts = voice.setting.facts();
    let literals =
        account.deductions.iter().flat_map(|deduction| [&deduction.states, &deduction.assumes, &deduction.instances]);
    let mut mentions: FxHashMap<NameId, FxHashSet<Literal>> = FxHashMap::default();
    for &literal in literals.flatten() {
        facts.names(literal).into_iter().for_each(|name| _ = mentions.entry(name).or_default().insert(literal));
    }
    let is_idle = |name: NameId, literals: &FxHashSet<Literal>| {
        let mut claims = literals.iter().filter_map(|&literal| facts.claim(literal));
        let (Some(((formula, true), [start, end])), None) = (claims.next(), claims.next()) else { return false };
        let mut bounds = literals.iter().filter_map(|&literal| facts.inequality(literal));
        let is_far = |[near, far]: [Point; 2]| far == Point(name, 0) && near.0 < name;
        matches!(facts.node(formula), Node::Letter(_))
            && (is_far([start, end]) || is_far([end, start]))
            && bounds.all(|[low, high]| (low.0, high.0, high.1 - low.1) == (start.0, end.0, end.1 - start.1))
    };
    let applied = account.deductions.iter().filter_map(|deduction| application(voice, deduction)).flatten();
    let named: FxHashSet<NameId> = applied.chain(voice.setting.anchor).map(|point| point.0).collect();
    let idle = mentions
        .iter()
        .filter(|&(&name, literals)| voice.is_witness(name) && !named.contains(&name) && is_idle(name, literals));
    idle.map(|(&name, _)| name).collect()
}
