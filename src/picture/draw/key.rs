//! What the signs of a picture mean.

use super::figure::Ink;
use super::layout::Layout;
use super::scene::Scene;
use crate::compass::grouped;
use crate::model::Bounds;

/// A sign in the grid or the timeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// The glyph of the letter with this index.
    Letter(usize, Ink),
    /// The ring on the anchor.
    Anchor,
    /// The band of short cells.
    Band,
    /// The dashed line where a loop turns.
    Loop,
    /// The break mark of a fold.
    Fold,
    /// The frame round the selected cell.
    Selected,
    /// A tint.
    Tint(Ink),
}

impl Scene<'_> {
    /// The letters, and then the other signs that stay while nothing is picked out.
    pub fn key(&self, layout: &Layout) -> Vec<(Sign, String)> {
        let (palette, frame) = (self.palette(), self.model().frame);
        let letters = self.compass.letters().into_iter().enumerate();
        let mut key: Vec<_> =
            letters.map(|(index, name)| (Sign::Letter(index, palette.letter(index)), name.to_owned())).collect();
        key.push((Sign::Anchor, "anchor".into()));
        key.push((Sign::Band, format!("length below k = {}", grouped(self.compass.k))));
        for (repeat, what) in [(frame.future, "future"), (frame.past, "past")] {
            key.extend(repeat.map(|repeat| (Sign::Loop, format!("{what} repeats every {}", grouped(repeat.period)))));
        }
        if !layout.folding.folds_within(Bounds::of(&layout.slots)).is_empty() {
            key.push((Sign::Fold, "folded stretch, not to scale".into()));
        }
        key
    }

    /// The signs of the selected cell, the lit subformula and the overlay.
    pub fn key_of_highlights(&self) -> Vec<(Sign, String)> {
        let (palette, mut key) = (self.palette(), Vec::new());
        if let Some(cell) = self.selected {
            key.push((Sign::Selected, format!("selected: {cell}")));
            key.extend([
                (Sign::Tint(Ink::Right), "what ◇ᵣ sees".into()),
                (Sign::Tint(Ink::Left), "what ◇ₗ sees".into()),
            ]);
        }
        key.extend(self.lit.map(|id| {
            (Sign::Tint(palette.resolved(Ink::Lit)), format!("where {} holds", self.compass.name(id, true)))
        }));
        key.extend(
            self.overlay.meanings.iter().map(|(ink, meaning)| (Sign::Tint(palette.resolved(*ink)), meaning.clone())),
        );
        key
    }
}
