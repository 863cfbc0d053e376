//! Marks and events of the walk, in words.

use std::cell::OnceCell;

use super::configuration::{Configuration, Mark};
use super::log::Event;
use super::rules::{ANCHOR, Request, Rules};
use super::set::Set;
use crate::model::Domain;
use crate::syntax::{Length, Notation, print};

const MOST_CHARACTERS: usize = 120;
const MOST_LISTED: usize = 12;

/// Prints each request once, when it is first needed.
pub struct Wording<'a> {
    rules: &'a Rules,
    printed: Vec<OnceCell<String>>,
}

impl<'a> Wording<'a> {
    /// Has printed nothing yet.
    pub fn new(rules: &'a Rules) -> Self {
        Self { rules, printed: vec![OnceCell::new(); rules.requests.len()] }
    }

    /// The formula that is true when the request has a witness, or when it has none.
    fn claim(&self, request: usize, found: bool) -> String {
        let Request { id, wanted, .. } = self.rules.requests[request];
        let text = self.printed[request].get_or_init(|| {
            let text = print(&self.rules.formula, id, Notation::Unicode);
            match text.char_indices().nth(MOST_CHARACTERS) {
                Some((cut, _)) => format!("{}…", &text[..cut]),
                None => text,
            }
        });
        if found == wanted { text.clone() } else { format!("¬{text}") }
    }

    fn list(&self, requests: &Set, found: impl Fn(usize) -> bool) -> String {
        let mut claims: Vec<_> = requests.iter().take(MOST_LISTED).map(|r| self.claim(r, found(r))).collect();
        if requests.len() > MOST_LISTED {
            claims.push(format!("{} more", requests.len() - MOST_LISTED));
        }
        claims.join(", ")
    }

    /// Whether the type's value for this request commits its point to anything.
    fn binds(&self, point: &Set, request: usize) -> bool {
        if point.contains(request) { &self.rules.demanding } else { &self.rules.forbidding }.contains(request)
    }

    /// What a type commits its point to, among these requests.
    fn commitments(&self, point: &Set, among: impl Fn(usize) -> bool) -> Option<String> {
        let binding: Set =
            (ANCHOR + 1..self.rules.requests.len()).filter(|&r| among(r) && self.binds(point, r)).collect();
        (!binding.is_empty()).then(|| self.list(&binding, |request| point.contains(request)))
    }

    /// A type on its first `decided` requests, with what it does not claim, since that may be why it fails.
    fn with_and_without(&self, point: &Set, decided: usize) -> String {
        let unclaimed: Set = (ANCHOR + 1..decided).filter(|&request| !self.binds(point, request)).collect();
        let without = (!unclaimed.is_empty()).then(|| self.list(&unclaimed, |request| !point.contains(request)));
        match (self.commitments(point, |request| request < decided), without) {
            (Some(with), Some(without)) => format!(" with {with} but without {without}"),
            (Some(with), None) => format!(" with {with}"),
            (None, Some(without)) => format!(" without {without}"),
            (None, None) => String::new(),
        }
    }

    fn point(&self, point: &Set, among: impl Fn(usize) -> bool) -> String {
        self.commitments(point, among)
            .map_or("a point that asks for nothing".into(), |all| format!("a point with {all}"))
    }

    fn local_point(&self, point: &Set) -> String {
        self.point(point, |request| !self.rules.global.contains(request))
    }

    /// What some interval has yet to satisfy.
    pub fn goal(&self, goal: usize) -> String {
        if goal == ANCHOR { "the formula itself, on some interval".into() } else { self.claim(goal, true) }
    }

    /// The mark at this place of the window, or an old one.
    pub fn mark(&self, configuration: &Configuration, mark: &Mark, place: Option<usize>) -> String {
        let (count, near) = (configuration.window.len(), self.rules.far() - 1);
        let is_int = self.rules.domain == Domain::Int;
        let place = match place {
            None if near == 0 => "Any point".into(),
            None if is_int => "Far from both ends".into(),
            None => format!("{near} or more before the last point"),
            Some(0) if is_int && count > 1 => "The first point".into(),
            Some(place) if is_int && place < count / 2 => format!("{place} after the first point"),
            Some(place) if place + 1 == count => "The last point".into(),
            Some(place) => format!("{} before the last point", count - 1 - place),
        };
        let claims = self.commitments(&mark.point, |request| !self.rules.global.contains(request));
        let pending = match mark.pending.is_empty() {
            true => "nothing pending".into(),
            false => format!("waits for {}", self.list(&mark.pending, |_| true)),
        };
        let owing = if mark.owing { " (owed since the last breakpoint)" } else { "" };
        format!("{place}: {}{pending}{owing}", claims.map_or(String::new(), |claims| format!("has {claims}; ")))
    }

    /// One sentence on an event at this configuration.
    pub fn event(&self, from: &Configuration, event: &Event) -> String {
        // The first point also settles the global requests, for good.
        let adding = |point: &Set| {
            let point = if from.size() == 0 { self.point(point, |_| true) } else { self.local_point(point) };
            match (self.rules.domain == Domain::Int && from.size() > 0, from.leftwards) {
                (false, _) => point,
                (true, true) => format!("{point} at the left end"),
                (true, false) => format!("{point} at the right end"),
            }
        };
        let boxes = |boxes: &Set| self.list(boxes, |_| false);
        match event {
            Event::Step { point, .. } => format!("Add {}.", adding(point)),
            Event::Inconsistent { point, decided, boxes: broken } => format!(
                "A box is broken: there cannot be a point{}, since its own point interval would break {}.",
                self.with_and_without(point, *decided),
                boxes(broken)
            ),
            Event::Hopeless { point, request } => format!(
                "A request that nothing can meet: for a point{}, no interval to or from a possible point witnesses {}.",
                self.with_and_without(point, self.rules.requests.len()),
                self.claim(*request, true)
            ),
            Event::Unreachable { globals, goal } => format!(
                "A goal that nothing can meet: in a model{}, no interval between possible points {}.",
                self.with_and_without(globals, self.rules.global.len()),
                if *goal == ANCHOR {
                    "satisfies the formula".into()
                } else {
                    format!("witnesses {}", self.goal(*goal))
                }
            ),
            Event::Broken { point, length, boxes: broken } => format!(
                "A box is broken: adding {} makes an interval of length {} that breaks {}{}, whatever its letters.",
                adding(point),
                self.length(*length),
                if broken.len() > 1 { "one of " } else { "" },
                boxes(broken)
            ),
            Event::Missed { point, request } => format!(
                "A request that nothing can meet: after adding {}, it is too late for an earlier point's {}.",
                adding(point),
                self.claim(*request, true)
            ),
            Event::Unwitnessed { point, request } => format!(
                "A request that nothing can meet: adding {} leaves its own {} without a witness.",
                adding(point),
                self.claim(*request, true)
            ),
        }
    }

    fn length(&self, length: Length) -> String {
        if length < self.rules.far() { length.to_string() } else { format!("{} or more", self.rules.far()) }
    }
}
