//! Features of the user's letters: whether and how often each occurs, how long it lasts, and how two are placed.

use std::collections::BTreeSet;

use super::lengths::{Class, bound};
use super::list::{Feature, List, Rank};
use crate::syntax::Modality::{Global, Left, Right};
use crate::syntax::{Formula, FormulaId, Length, LetterKind, Node, Parsed};

/// Of more letters, only neighbours in the order of first mention are paired.
const MOST_FULLY_PAIRED: usize = 8;
/// The most bounds that are told apart for one letter. The least ones are kept.
const MOST_BOUNDS: usize = 8;

/// One of the user's letters.
struct Letter {
    /// Its name between backticks.
    name: String,
    /// The letter on an interval that counts: a point in LTL, and no point under strict semantics.
    on: FormulaId,
    bounds: BTreeSet<Length>,
    /// Whether it has no length to choose.
    is_on_points: bool,
}

pub(super) fn add(list: &mut List) {
    let (question, formula) = (list.question, list.question.formula());
    let (is_ltl, is_strict) = (question.parsed().is_ltl(), question.parsed().strict);
    let (bounds, point) = (bounds_beside(formula, question.parsed()), list.builder.add(Node::Pi));
    let guard = if is_ltl { Some(point) } else { is_strict.then(|| list.not(point)) };
    let mut letters = Vec::new();
    for id in formula.subformulas(formula.root()) {
        if matches!(formula.node(id), Node::Letter(_))
            && let Some(name) = question.parsed().written_letter(id)
        {
            let on = guard.map_or(id, |guard| list.and([guard, id]));
            let kind =
                question.parsed().declared.iter().find(|declared| declared.id == id).map(|declared| &declared.kind);
            let mut bounds = bounds[id.index()].clone();
            if let Some(LetterKind::Activity { shortest, longest }) = kind {
                bounds.extend([shortest, longest].map(|length| length.value.max(0) as Length));
            }
            let is_on_points = is_ltl || kind.is_some_and(|kind| !matches!(kind, LetterKind::Activity { .. }));
            letters.push(Letter { name: format!("`{name}`"), on, bounds, is_on_points });
        }
    }
    let shortest = Length::from(is_strict);
    for letter in &letters {
        occurrences(list, letter);
        if is_ltl {
            steps(list, letter, point);
        } else if !letter.is_on_points {
            lengths(list, letter, shortest);
        }
    }
    if !is_ltl {
        anchor(list, &bounds[formula.root().index()], shortest);
    }
    let reach = if letters.len() <= MOST_FULLY_PAIRED { letters.len() } else { 1 };
    for (place, first) in letters.iter().enumerate() {
        for second in letters[place + 1..].iter().take(reach) {
            together(list, first, second);
            order(list, first, second, is_ltl);
            order(list, second, first, is_ltl);
        }
    }
}

fn joined(mut bounds: BTreeSet<Length>, more: &BTreeSet<Length>) -> BTreeSet<Length> {
    bounds.extend(more);
    bounds.into_iter().take(MOST_BOUNDS).collect()
}

fn is_modal(node: &Node) -> bool {
    matches!(node, Node::Diamond(..) | Node::Box(..))
}

/// For each subformula, the bounds that are put on the intervals on which it is read, by it or by what surrounds it.
fn bounds_beside(formula: &Formula, parsed: &Parsed) -> Vec<BTreeSet<Length>> {
    // The lengths in a declaration or in `throughout` only cut it into cases, and are left out.
    let (mut connectives, mut all) = (parsed.shown_subformulas(formula), vec![BTreeSet::new(); formula.node_count()]);
    connectives.retain(|&id| !is_modal(formula.node(id)));
    for &id in &connectives {
        let (node, own) = (formula.node(id), bound(formula.node(id)).into_iter().collect());
        all[id.index()] = node.children().iter().fold(own, |bounds, child| joined(bounds, &all[child.index()]));
    }
    for &id in connectives.iter().rev() {
        for child in formula.node(id).children() {
            all[child.index()] = joined(std::mem::take(&mut all[child.index()]), &all[id.index()]);
        }
    }
    all
}

fn classes(bounds: &BTreeSet<Length>, shortest: Length) -> Vec<Class> {
    let longer = bounds.iter().copied().filter(|&bound| bound > shortest);
    Class::around(&[shortest].into_iter().chain(longer).collect::<Vec<_>>())
}

fn occurrences(list: &mut List, Letter { name, on, .. }: &Letter) {
    let occurs = list.some([Global], *on);
    let feature = Feature::new(occurs, Rank::Occurrence, format!("{name} occurs"), format!("{name} never occurs"));
    list.push(Feature { ranks: [Rank::Order, Rank::Occurrence], ..feature });

    let (point, starts_there) = (list.builder.add(Node::Pi), list.some([Left, Right], *on));
    let proper = list.not(point);
    let earlier = list.and([proper, starts_there]);
    let earlier = list.some([Left], earlier);
    let second = list.and([*on, earlier]);
    let twice = list.some([Global], second);
    let (with, without) = (format!("{name} occurs more than once"), format!("{name} starts at one point at most"));
    list.push(Feature::new(twice, Rank::Repetition, with, without));

    let later = list.some([Right], *on);
    let later = list.and([proper, later]);
    let later = list.some([Right], later);
    let again = list.whenever(*on, later);
    let for_ever = list.and([occurs, again]);
    let (with, without) = (format!("{name} comes back for ever"), format!("{name} does not come back for ever"));
    list.push(Feature {
        ranks: [Rank::Repetition, Rank::Coincidence],
        ..Feature::new(for_ever, Rank::Coincidence, with, without)
    });
}

fn lengths(list: &mut List, Letter { name, on, bounds, .. }: &Letter, shortest: Length) {
    for class in classes(bounds, shortest) {
        let (within, typical) = (class.build(&mut list.builder), class.typical().build(&mut list.builder));
        let cell = list.and([*on, within]);
        let (some, every) = (list.some([Global], cell), list.whenever(*on, typical));
        let lasts = |class: Class| if class == Class::at(0) { "is a point".into() } else { format!("lasts {class}") };
        let [with, without] = ["some", "no"].map(|count| format!("{count} {name} {}", lasts(class)));
        let rank = if class.is_single() && !bounds.is_empty() { Rank::Extreme } else { Rank::Middle };
        let words = format!("every {name} {}", lasts(class.typical()));
        list.push(Feature::new(some, Rank::Stray, with, without).shown_by(every, rank, words));
    }
}

/// In LTL a letter has no length, but it can hold at the start, or throughout.
fn steps(list: &mut List, Letter { name, on, .. }: &Letter, point: FormulaId) {
    let [with, without] = ["holds", "fails"].map(|verb| format!("{name} {verb} at step 0"));
    list.push(Feature { ranks: [Rank::Order; 2], ..Feature::new(*on, Rank::Order, with, without) });
    let always = list.whenever(point, *on);
    let (with, without) = (format!("{name} holds at every step"), format!("{name} fails at some step"));
    list.push(Feature { ranks: [Rank::Order, Rank::Stray], ..Feature::new(always, Rank::Stray, with, without) });
}

fn anchor(list: &mut List, bounds: &BTreeSet<Length>, shortest: Length) {
    // Without a bound its length says nothing, and the `!pi` of strict semantics is none that the user wrote.
    if bounds.iter().all(|&bound| bound < shortest) {
        return;
    }
    for class in classes(bounds, shortest) {
        let (within, typical) = (class.build(&mut list.builder), class.typical().build(&mut list.builder));
        let [with, without] = ["is", "is not"].map(|verb| format!("the anchor's length {verb} {class}"));
        list.push(match class.is_single() {
            true => Feature::new(within, Rank::Extreme, with, without),
            false => Feature::new(within, Rank::Mixture, with, without).shown_by(
                typical,
                Rank::Middle,
                format!("the anchor's length is {}", class.typical()),
            ),
        });
    }
}

fn together(list: &mut List, first: &Letter, second: &Letter) {
    let beside = list.some([Left, Right], second.on);
    let both = list.and([first.on, beside]);
    let both = list.some([Global], both);
    let [with, without] = ["", "never "].map(|not| format!("{} and {} {not}start together", first.name, second.name));
    list.push(Feature::new(both, Rank::Coincidence, with, without));
}

fn order(list: &mut List, first: &Letter, second: &Letter, is_ltl: bool) {
    let (a, b) = (&first.name, &second.name);
    let (by_now, at_all) = (list.some([Left, Left, Right], second.on), list.some([Global], second.on));
    let not_yet = list.not(by_now);
    let ahead = list.and([first.on, not_yet]);
    let ahead = list.some([Global], ahead);
    let ahead = list.and([ahead, at_all]);
    let [with, without] = ["", "no "].map(|not| format!("{not}{a} comes before the first {b}"));
    list.push(Feature::new(ahead, Rank::Order, with, without));

    let mut next = list.some([Right], second.on);
    if is_ltl {
        let step = Class::at(1).build(&mut list.builder);
        let step = list.and([step, next]);
        next = list.some([Right], step);
    }
    let meeting = list.and([first.on, next]);
    let meeting = list.some([Global], meeting);
    let how = if is_ltl { "one step after" } else { "at the end of" };
    let [with, without] = ["some", "no"].map(|count| format!("{count} {b} starts {how} some {a}"));
    list.push(Feature::new(meeting, Rank::Coincidence, with, without));
}
