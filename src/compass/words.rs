//! Numbers and lists in sentences.

use crate::model::{Point, Span};

/// Longer lists end in "and n more".
const MOST_LISTED: usize = 4;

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
