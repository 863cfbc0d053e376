//! Links that point into a model that the solver found: at a row, a cell or a contraction.
//!
//! Another release may find another model, so such a link carries its model. An older link does not, and is told
//! what it has lost.

use super::compact::compact;
use super::link::{Key, View};
use super::navigation::Panel;
use super::panels::contraction::are_equivalent;
use super::shown::Shown;

/// The text of a larger model is left out of links.
const LONGEST_CARRIED: usize = 200_000;

/// The model that a link to a place in `shown` should carry: its text, or nothing if that is too long.
pub fn carried(shown: &Shown) -> String {
    Some(compact(shown.model())).filter(|text| text.len() <= LONGEST_CARRIED).unwrap_or_default()
}

impl View {
    /// Whether it means something else beside another model of the same formula.
    pub fn points_into_model(&self) -> bool {
        let is_staged = self.has(Key::Stage) && matches!(self.panel(), Panel::Contract | Panel::Generator);
        is_staged
            || [Key::Step, Key::Cell, Key::Unfolded, Key::Rows, Key::Picked, Key::Folds]
                .into_iter()
                .any(|key| self.has(key))
    }

    /// Removes the places that `shown` does not have, and returns a message that names them.
    pub fn drop_lost_places(&mut self, shown: &Shown) -> Option<String> {
        let row = self.number(Key::Step).filter(|&row| !shown.has_row(row));
        let cell = self.cell().filter(|&cell| !shown.contains(cell));
        let rows = self.pair(Key::Rows).filter(|_| shown.parsed().is_some());
        let rows = rows.filter(|pair| !are_equivalent(&shown.compass, pair));
        let picked = self.picked_rows().into_iter().find(|&row| !shown.has_row(row));
        let lost: [(Option<String>, &[Key]); 4] = [
            (picked.map(|row| format!("the picked row {row}")), &[Key::Picked]),
            (row.map(|row| format!("row {row}")), &[Key::Step]),
            (cell.map(|cell| format!("the cell {cell}")), &[Key::Cell, Key::Unfolded]),
            (rows.map(|(lower, upper)| format!("the equivalent rows {lower} and {upper}")), &[Key::Rows, Key::Stage]),
        ];
        let names: Vec<String> =
            lost.into_iter().filter_map(|(name, keys)| name.inspect(|_| self.remove(keys))).collect();
        (!names.is_empty())
            .then(|| format!("This link points to {}, which the model shown does not have.", names.join(" and ")))
    }
}
