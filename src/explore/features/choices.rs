//! Features of the choices that the rules leave open: which branch is taken, and how long a wait is.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::lengths::Class;
use super::list::{Feature, List, Rank};
use crate::explore::sites::{Path, Shape, Signed, Step, mentions};
use crate::syntax::{Formula, FormulaId, Length, Modality, Node};

/// Choices under more modalities and premises than this are not looked at.
const LONGEST_PATH: usize = 16;
/// Of more branches, none is shown to the exclusion of the others.
const MOST_EXCLUSIVE: usize = 16;

/// A subformula where the question has it.
#[derive(Clone)]
struct Site {
    signed: Signed,
    path: Path,
    /// It is under a box, with no diamond between. There `!a | b` is a rule, and not a choice.
    is_universal: bool,
    /// The first premise with letters on the way.
    trigger: Option<Signed>,
}

struct Walk<'a, 'q> {
    list: &'a mut List<'q>,
    formula: &'q Formula,
    has_letters: Vec<bool>,
    open: VecDeque<Site>,
}

pub(super) fn add(list: &mut List) {
    let (question, formula) = (list.question, list.question.formula());
    let site =
        |id| Site { signed: Signed::new(formula, id, true), path: Path::default(), is_universal: false, trigger: None };
    let mut walk = Walk {
        list,
        formula,
        has_letters: mentions(formula, |_| true),
        open: question.written_conjuncts().into_iter().map(site).collect(),
    };
    // A shared subformula counts once for each trigger, and a deep one once in all, which keeps the list short.
    let mut seen = FxHashSet::default();
    while let Some(site) = walk.open.pop_front() {
        let is_near = site.trigger.is_some_and(|trigger| site.path.0.last() == Some(&Step::Given(trigger)));
        if site.path.0.len() <= LONGEST_PATH
            && !question.parsed().is_opaque(site.signed.id)
            && seen.insert((site.signed, site.trigger.filter(|_| is_near)))
        {
            walk.visit(site);
        }
    }
}

fn nearest(side: Modality, name: &str) -> String {
    format!("the {} {name}", if side == Modality::Right { "next" } else { "last" })
}

impl Walk<'_, '_> {
    fn visit(&mut self, site: Site) {
        match site.signed.shape(self.formula) {
            Shape::All(all) => self.open.extend(all.into_iter().map(|signed| Site { signed, ..site.clone() })),
            Shape::Rule(premise, conclusion) if site.is_universal => self.under(site, vec![premise], &[conclusion]),
            Shape::Rule(premise, conclusion) => self.under(site, Vec::new(), &[premise.negated(), conclusion]),
            Shape::Any(any) => {
                let (branches, denied): (Vec<_>, Vec<_>) =
                    any.into_iter().partition(|one| one.holds || !site.is_universal);
                self.under(site, denied.into_iter().map(Signed::negated).collect(), &branches);
            }
            Shape::Some(side, body) => {
                self.waits(&site, side, body);
                let path = site.path.then([Step::Go(side), Step::Given(body)]);
                self.open.push_back(Site { signed: body, path, is_universal: false, ..site });
            }
            Shape::Every(side, body) => {
                self.clearance(&site, side, body.negated());
                self.open.push_back(Site {
                    signed: body,
                    path: site.path.then([Step::Go(side)]),
                    is_universal: true,
                    ..site
                });
            }
            Shape::Other => match *self.formula.node(site.signed.id) {
                Node::Iff([left, _]) => self.branch(&site, Signed::new(self.formula, left, true), None),
                Node::Len(..) if site.is_universal && site.trigger.is_none() => self.room(&site),
                _ => {}
            },
        }
    }

    /// Where the premises hold, one of the branches does.
    fn under(&mut self, mut site: Site, premises: Vec<Signed>, branches: &[Signed]) {
        if site.path.0.len() + premises.len() > LONGEST_PATH {
            return;
        }
        site.trigger = site.trigger.or(premises.iter().copied().find(|premise| self.has_letters[premise.id.index()]));
        site.path = site.path.then(premises.into_iter().map(Step::Given));
        if let [only] = *branches {
            return self.open.push_back(Site { signed: only, ..site });
        }
        let are_exclusive = branches.len() <= MOST_EXCLUSIVE;
        for &branch in branches {
            self.branch(&site, branch, are_exclusive.then_some(branches));
            self.open.push_back(Site { signed: branch, path: site.path.then([Step::Given(branch)]), ..site.clone() });
        }
    }

    /// A signed formula as a noun.
    fn noun(&self, signed: Signed) -> String {
        let mut lettered = signed.conjuncts(self.formula);
        lettered.retain(|conjunct| self.has_letters[conjunct.id.index()]);
        let Signed { id, holds } = if let [only] = lettered[..] { only } else { signed };
        format!("{}{}", if holds { "" } else { "failure of " }, self.list.quote(id))
    }

    fn branch(&mut self, site: &Site, branch: Signed, all: Option<&[Signed]>) {
        let (quoted, id) = (self.list.quote(branch.id), branch.build(&mut self.list.builder));
        let name =
            if branch.holds { format!("the branch {quoted}") } else { format!("the branch in which {quoted} fails") };
        let [with, without, alone] = match site.trigger.map(|trigger| self.noun(trigger)) {
            Some(who) => [
                format!("some {who} takes {name}"),
                format!("no {who} takes {name}"),
                format!("{who} takes only {name}"),
            ],
            None => [format!("{name} is taken"), format!("{name} is not taken"), format!("only {name} is taken")],
        };
        let taken = site.path.somewhere(&mut self.list.builder, id);
        let Some(all) = all else { return self.list.push(Feature::new(taken, Rank::Branch, with, without)) };
        let others = all.iter().filter(|&&other| other != branch);
        let denials = others.map(|other| other.negated().build(&mut self.list.builder)).collect();
        let denials = self.list.builder.all(denials);
        let only = site.path.everywhere(&mut self.list.builder, denials);
        self.list.push(Feature::new(taken, Rank::Mixture, with, without).shown_by(only, Rank::Branch, alone));
    }

    /// The lengths that the conjuncts of `body` allow, and its other conjuncts.
    fn split(&self, body: Signed) -> (Class, Vec<Signed>) {
        let (mut allowed, mut rest) = (0..Length::MAX, Vec::new());
        for conjunct in body.conjuncts(self.formula) {
            let own = match *self.formula.node(conjunct.id) {
                Node::Pi => Some(0..1),
                Node::Len(comparison, constant) => Some(comparison.lengths(constant)),
                _ => None,
            };
            let own = own.and_then(|own| match (conjunct.holds, own.start, own.end) {
                (true, ..) => Some(own),
                (false, 0, end) => Some(end..Length::MAX),
                (false, start, Length::MAX) => Some(0..start),
                _ => None,
            });
            match own {
                Some(own) => allowed = allowed.start.max(own.start)..allowed.end.min(own.end),
                None => rest.push(conjunct),
            }
        }
        let most = (allowed.end != Length::MAX).then(|| allowed.end.saturating_sub(1));
        (Class { least: allowed.start, most }, rest)
    }

    /// What stands on the intervals of a site: a letter that is given there, or the trigger, or the anchor.
    fn origin(&self, site: &Site) -> Option<String> {
        let given = |step: &Step| if let Step::Given(guard) = *step { Some(guard) } else { None };
        let here: Vec<_> = site.path.0.iter().rev().map_while(given).collect();
        let letter = here.iter().flat_map(|guard| guard.conjuncts(self.formula)).find(|&one| self.is_letter(one));
        let origin = letter.or(site.trigger.filter(|trigger| here.contains(trigger)));
        let anchor = if self.list.question.parsed().is_ltl() { "step 0" } else { "the anchor" };
        origin.map(|origin| self.noun(origin)).or_else(|| (!site.path.moves()).then(|| anchor.into()))
    }

    fn is_letter(&self, signed: Signed) -> bool {
        signed.holds && matches!(self.formula.node(signed.id), Node::Letter(_))
    }

    /// The name of `b`, if `rest` says that `b` lies at the far end of a neighbour on this side.
    fn awaited(&self, side: Modality, rest: &[Signed]) -> Option<String> {
        let [only] = rest else { return None };
        let Shape::Some(onward, awaited) = only.shape(self.formula) else { return None };
        (onward == side && side != Modality::Global && self.has_letters[awaited.id.index()]).then(|| self.noun(awaited))
    }

    /// "The wait from `a` to `b`".
    fn wait(&self, site: &Site, side: Modality, awaited: &str) -> String {
        let noun = if side == Modality::Right { "the wait" } else { "the time back" };
        format!("{noun}{} to {awaited}", self.origin(site).map(|origin| format!(" from {origin}")).unwrap_or_default())
    }

    /// "The shortest neighbour on which `body` holds has a length in this class".
    fn soonest(&mut self, side: Modality, body: FormulaId, class: Class) -> FormulaId {
        let within = class.build(&mut self.list.builder);
        let witness = self.list.and([within, body]);
        let met = self.list.some([side], witness);
        let Some(before) = class.least.checked_sub(1) else { return met };
        let shorter = Class { least: 0, most: Some(before) }.build(&mut self.list.builder);
        let rival = self.list.and([shorter, body]);
        let sooner = self.list.some([side], rival);
        let not_sooner = self.list.not(sooner);
        self.list.and([met, not_sooner])
    }

    fn timing(&mut self, site: &Site, (side, body): (Modality, FormulaId), class: Class, what: &str, note: &str) {
        let (within, typical) = (self.soonest(side, body, class), self.soonest(side, body, class.typical()));
        let some = site.path.somewhere(&mut self.list.builder, within);
        let every = site.path.everywhere(&mut self.list.builder, typical);
        let [once, never] = if site.path.moves() { [" at least once", "never"] } else { ["", "not"] };
        let feature =
            Feature::new(some, Rank::Mixture, format!("{what} is {class}{once}"), format!("{what} is {never} {class}"));
        let rank = if class.is_single() { Rank::Extreme } else { Rank::Middle };
        self.list.push(feature.shown_by(every, rank, format!("{what} is {}{note}", class.typical())));
    }

    /// A diamond is met as soon as it may be, as late, or between.
    fn waits(&mut self, site: &Site, side: Modality, body: Signed) {
        let (allowed, rest) = self.split(body);
        let what = match self.awaited(side, &rest) {
            _ if allowed.most.is_some_and(|most| most <= allowed.least) => return,
            // One that comes too soon does not count.
            Some(awaited) if allowed.least > 0 => self.wait(site, side, &format!("the {awaited} that it asks for")),
            Some(awaited) => self.wait(site, side, &nearest(side, &awaited)),
            // The length of a letter is a feature already.
            None if side == Modality::Global
                || allowed.most.is_none()
                || rest.iter().any(|&one| self.is_letter(one)) =>
            {
                return;
            }
            None => format!("the length of the shortest witness of {}", self.list.quote(site.signed.id)),
        };
        let body = body.build(&mut self.list.builder);
        let classes = Class::around(&[allowed.least].into_iter().chain(allowed.most).collect::<Vec<_>>());
        for class in classes.into_iter().filter(|class| allowed.most.is_none_or(|most| class.least <= most)).rev() {
            let note = if Some(class.least) == allowed.most { ", its upper bound" } else { "" };
            self.timing(site, (side, body), class, &what, note);
        }
    }

    /// A bound on all intervals in some range, which only an end of the order can keep, is reached or not.
    fn room(&mut self, site: &Site) {
        let Some(most) = self.split(site.signed).0.most.filter(|&most| most > 0) else { return };
        for length in [most, 1].map(Class::at) {
            let (within, rule) = (length.build(&mut self.list.builder), self.list.quote(site.signed.id));
            let [with, without] =
                ["some", "no"].map(|count| format!("{count} interval that {rule} bounds lasts {length}"));
            let reached = site.path.somewhere(&mut self.list.builder, within);
            self.list.push(Feature::new(reached, Rank::Extreme, with, without));
        }
    }

    /// What a box forbids up to some distance happens just beyond it.
    fn clearance(&mut self, site: &Site, side: Modality, forbidden: Signed) {
        let (barred, rest) = self.split(forbidden);
        if let (Some(most), Some(awaited)) = (barred.most, self.awaited(side, &rest)) {
            let what = self.wait(site, side, &nearest(side, &awaited));
            let happens = rest[0].build(&mut self.list.builder);
            let from = Class { most: None, ..barred }.build(&mut self.list.builder);
            let body = self.list.and([from, happens]);
            self.timing(site, (side, body), Class::at(most + 1), &what, ", its lower bound");
        }
    }
}
