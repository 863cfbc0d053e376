//! Numbers and lists in sentences.

use crate::model::{Bounds, Point, Span};

/// Longer lists end in "and n more".
const MOST_LISTED: usize = 4;
/// Likewise for short items, such as the names of marks.
const MOST_JOINED: usize = 12;
/// A list of formulas stops once it has this many characters.
const LONGEST_LIST: usize = 300;

/// The items in one line, or the first few and how many more there are.
pub fn listed(items: Vec<String>, separator: &str) -> String {
    listed_by(&items, separator, String::clone)
}

/// The same, naming only the items that are shown.
pub(super) fn listed_by<T>(items: &[T], separator: &str, name: impl Fn(&T) -> String) -> String {
    let shown = if items.len() > MOST_LISTED + 1 { MOST_LISTED } else { items.len() };
    let more = (shown < items.len()).then(|| format!("and {} more", items.len() - shown));
    items[..shown].iter().map(name).chain(more).collect::<Vec<_>>().join(separator)
}

/// The names of the first items, and an ellipsis for any that do not fit. Naming a formula can take long.
pub(super) fn first_named<T>(items: impl IntoIterator<Item = T>, name: impl Fn(T) -> String) -> Vec<String> {
    let (mut names, mut characters) = (Vec::new(), 0);
    for item in items {
        if characters > LONGEST_LIST {
            names.push("…".into());
            break;
        }
        names.push(name(item));
        characters += names.last().map_or(0, |name| name.chars().count() + 2);
    }
    names
}

/// `A`, `A and B`, or `A, B and C`; of many items the first few, and how many more there are.
pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() > MOST_JOINED + 1 {
        let more = format!("{} more", items.len() - MOST_JOINED);
        items.splice(MOST_JOINED.., [more]);
    }
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// `3`, or `3 to 7`.
pub fn range_in_words(Bounds { first, last }: Bounds) -> String {
    if first == last { grouped(first) } else { format!("{} to {}", grouped(first), grouped(last)) }
}

/// `column 3`, or `columns 9, 8, 5 to 0`. If `endless`, more follow for ever.
pub fn columns_in_words(stretches: &[Span], endless: bool) -> String {
    let is_one = matches!(stretches, [only] if only.start + 1 == only.end) && !endless;
    format!("{} {}", if is_one { "column" } else { "columns" }, stretches_in_words(stretches, endless))
}

/// A number with a true minus sign, and from five digits on in groups of three. Commas would confuse an interval.
pub fn grouped(number: Point) -> String {
    let digits = number.unsigned_abs().to_string();
    let mut text = String::from(if number < 0 { "−" } else { "" });
    for (index, digit) in digits.chars().enumerate() {
        if digits.len() > 4 && index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push('\u{a0}');
        }
        text.push(digit);
    }
    text
}

/// Stretches of columns from right to left, such as `9, 8, 5 to 0`. If `endless`, more follow for ever.
pub fn stretches_in_words(stretches: &[Span], endless: bool) -> String {
    let mut items = Vec::new();
    for (index, stretch) in stretches.iter().enumerate() {
        let is_cut_off = endless && index + 1 == stretches.len();
        if stretch.end - stretch.start > 3 && !is_cut_off {
            items.push(format!("{} to {}", grouped(stretch.end - 1), grouped(stretch.start)));
        } else {
            items.extend(stretch.clone().rev().take(3).map(grouped));
        }
    }
    if endless {
        items.truncate(3);
        items.push("…".into());
    }
    listed(items, ", ")
}

/// Adds a stretch to a list that runs from right to left, joined to the last one if they touch.
pub(super) fn append(stretches: &mut Vec<Span>, next: Span) {
    match stretches.last_mut() {
        Some(last) if last.start == next.end => last.start = next.start,
        _ => stretches.push(next),
    }
}
