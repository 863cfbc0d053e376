//! What a proof is made of, where it is too long to follow step by step.

use super::board::{Line, Need};
use super::setting::Setting;
use super::voice::Voice;
use crate::english::{Sentence, list, sentence};
use crate::proof::{Name, Point, Side, Step};
use crate::syntax::FormulaId;

const MOST_RULES: usize = 12;
const MOST_INDUCTIONS: usize = 12;

/// The steps of the outline, and their key.
pub fn outline(setting: &Setting, voice: &mut Voice) -> (Vec<Line>, Vec<Sentence>) {
    let (calculus, steps) = (&setting.checked.calculus, &setting.checked.proof.steps);
    let mut lines = Vec::new();
    let mut say = |voice: &Voice, sentence: Sentence, about: Option<FormulaId>, needs: Option<Need>| {
        let (span, line) =
            (about.and_then(|formula| voice.span(formula)), about.and_then(|formula| voice.statement(formula)));
        lines.push(Line {
            sentence,
            span,
            line: line.map(|statement| statement.line).filter(|&line| line > 0),
            needs,
            ..Line::default()
        });
    };
    let supposition = if setting.valid { "fails" } else { "holds" };
    say(voice, sentence!["Suppose that the formula ", supposition, " somewhere."], None, None);

    let applied = steps.iter().filter_map(|step| match *step {
        Step::Witness { formula, .. } | Step::Box { formula, .. } => setting.rule_with(formula),
        _ => None,
    });
    let mut rules: Vec<usize> = applied.collect();
    rules.sort_unstable();
    rules.dedup();
    for &rule in rules.iter().take(MOST_RULES) {
        let id = setting.citables[rule].id;
        let formula = (!setting.citables[rule].statement.span.is_empty()).then(|| sentence![", ", voice.quote(id)]);
        let words = sentence!["The proof applies ", voice.titles(&[rule]), formula, "."];
        say(voice, words, Some(id), None);
    }
    if rules.len() > MOST_RULES {
        say(voice, sentence![format!("It applies {} more statements.", rules.len() - MOST_RULES).as_str()], None, None);
    }

    let inductions: Vec<_> = calculus
        .names()
        .iter()
        .filter_map(|name| {
            if let Name::Extreme(property, origin, side) = *name { Some((property, origin, side)) } else { None }
        })
        .collect();
    for &(property, origin, side) in inductions.iter().take(MOST_INDUCTIONS) {
        let (core, even) = calculus.facts.shape(property).core;
        let (which, onward) = if side == Side::Right { ("first", "later") } else { ("last", "earlier") };
        let (verb, opposite) = if even { (" holds", " fails") } else { (" fails", " holds") };
        let sentence = match calculus.names()[origin.0 as usize] {
            // The formula speaks of the translation.
            _ if setting.parsed.is_ltl() && voice.span(core).is_none() => {
                sentence!["It uses an induction over the steps."]
            }
            Name::Any => sentence![
                "Lemma, by induction: once ",
                voice.quote(core),
                opposite,
                " at a point, it",
                opposite,
                " at every ",
                onward,
                " one. So it",
                opposite,
                " nowhere that something else is still to come."
            ],
            _ => sentence!["It takes the ", which, " point of a stretch at which ", voice.quote(core), verb, "."],
        };
        let needs =
            [(Point::FIRST, Need::FirstPoint), (Point::LAST, Need::LastPoint)].into_iter().find(|end| end.0 == origin);
        say(voice, sentence, Some(core), needs.map(|end| end.1));
    }
    if inductions.len() > MOST_INDUCTIONS {
        say(
            voice,
            sentence![format!("It has {} more inductions.", inductions.len() - MOST_INDUCTIONS).as_str()],
            None,
            None,
        );
    }

    let count = |rule: &str| steps.iter().filter(|step| step.rule() == rule).count();
    let kinds = [
        ("box", "of boxes"),
        ("instance", "of lemmas"),
        ("packing", "of counting"),
        ("arithmetic", "of arithmetic"),
        ("resolution", "of propositional logic"),
    ];
    let uses = kinds
        .into_iter()
        .filter(|kind| count(kind.0) > 0)
        .map(|(rule, what)| sentence![format!("{} {what}", count(rule)).as_str()]);
    say(
        voice,
        sentence![
            format!("Its {} steps end in a contradiction. Among them are these uses: ", steps.len()).as_str(),
            list(uses.collect(), " and "),
            "."
        ],
        None,
        None,
    );
    (lines, Vec::new())
}
