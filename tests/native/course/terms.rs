//! The glossary, the markup, and the order in which the lessons bring in their terms.

use mpnl::playground::course::{Block, Lesson, Piece, Term, lessons, pieces, terms};

/// The paragraphs of a lesson, in the order of reading.
fn paragraphs(lesson: &Lesson) -> impl Iterator<Item = &String> {
    let body = lesson.body.iter().map(|block| match block {
        Block::Text(text) => text,
        Block::Example(example) => &example.notice,
    });
    body.chain([&lesson.recap, &lesson.exercise.task]).chain(&lesson.hints).chain([&lesson.worked])
}

/// The terms in plain words, each as long as it can be.
fn terms_in(text: &str) -> Vec<&'static str> {
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let (mut found, mut rest) = (Vec::new(), &words[..]);
    while !rest.is_empty() {
        let longest =
            (1..=rest.len().min(4)).rev().find_map(|count| Some((count, Term::named(&rest[..count].join(" "))?)));
        found.extend(longest.map(|(_, term)| term.name));
        rest = &rest[longest.map_or(1, |(count, _)| count)..];
    }
    found
}

/// Each use of a term in a lesson, and the piece that it stands in.
fn uses(lesson: &Lesson) -> Vec<(&'static str, Piece<'_>)> {
    let names = |piece| match piece {
        Piece::Text(text) | Piece::Emphasis(text) => terms_in(text),
        Piece::Row(subscript) => vec![Term::named(&format!("y_{subscript}")).unwrap().name],
        Piece::Defined(_, term) | Piece::Linked(_, term) => vec![term.name],
        Piece::Code(_) => Vec::new(),
    };
    let all = paragraphs(lesson).flat_map(|text| pieces(text));
    all.flat_map(|piece| names(piece).into_iter().map(move |name| (name, piece))).collect()
}

/// A link can open any lesson, so each brings in its terms anew. Only those of the first are taken as known.
#[test]
fn no_lesson_uses_a_term_before_it_is_defined_and_linked() {
    let (mut defined, mut basic) = (Vec::new(), Vec::new());
    for lesson in lessons() {
        let mut linked = basic.clone();
        for (name, piece) in uses(lesson) {
            if let Piece::Defined(..) = piece {
                assert!(!defined.contains(&name), "{} defines {name} again", lesson.id);
                defined.push(name);
            }
            linked.extend(matches!(piece, Piece::Defined(..) | Piece::Linked(..)).then_some(name));
            assert!(defined.contains(&name), "{} uses {name} before it is defined, in {piece:?}", lesson.id);
            assert!(linked.contains(&name), "{} uses {name} before it is linked, in {piece:?}", lesson.id);
        }
        if basic.is_empty() {
            basic = linked;
        }
    }
    for name in
        ["model", "witness", "domain", "countermodel", "ω", "mark", "y_min", "y_past", "y_inf", "y_fut", "y_max"]
    {
        assert!(defined.contains(&name), "{name}");
    }
}

#[test]
fn no_markup_of_a_lesson_shows_as_text() {
    for piece in lessons().iter().flat_map(paragraphs).flat_map(|text| pieces(text)) {
        assert!(!matches!(piece, Piece::Emphasis(_)), "{piece:?} is not in the glossary");
        assert!(!matches!(piece, Piece::Text(text) if text.contains(['`', '*', '{', '}', '_', '|'])), "{piece:?}");
    }
}

#[test]
fn each_entry_of_the_glossary_is_one_paragraph_that_the_page_can_show() {
    assert!(terms().count() > 80);
    for term in terms() {
        assert_eq!(Term::named(term.name), Some(term));
        assert!(!term.definition.is_empty() && !term.definition.contains("\n\n"), "{}", term.name);
        for piece in pieces(term.definition) {
            let is_plain =
                matches!(piece, Piece::Text(text) if !text.contains(['`', '*', '_']) && !text.contains("]("));
            assert!(is_plain || matches!(piece, Piece::Code(_) | Piece::Row(_)), "{piece:?}");
        }
    }
}

#[test]
fn markup_is_read_and_all_else_stays_text() {
    let witness = Term::named("witness").unwrap();
    assert_eq!(
        pieces("*Witnesses* of `a*b {row}` on y_inf, {it|witness}, *so*"),
        [
            Piece::Defined("Witnesses", witness),
            Piece::Text(" of "),
            Piece::Code("a*b {row}"),
            Piece::Text(" on "),
            Piece::Row("inf"),
            Piece::Text(", "),
            Piece::Linked("it", witness),
            Piece::Text(", "),
            Piece::Emphasis("so"),
        ]
    );
    for text in ["2*3 is 6", "a ` alone", "the set {p, q}", "my_max, y_maximum, y_1, é{", "}{ *} y"] {
        assert_eq!(pieces(text), [Piece::Text(text)]);
    }
}
