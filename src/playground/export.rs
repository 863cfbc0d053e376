//! What the Export tab saves. It covers the open panel without closing it, so the picture stays as that panel has it.

use super::link::{Key, View};
use super::navigation::Panel;
use super::panels::{contraction, generator, rows};
use super::shown::Shown;
use crate::compass::grouped;
use crate::model::Point;
use crate::picture::draw::{Ink, LineBody, Overlay, Picture, Scene};
use crate::picture::export::{Contents, figures};

/// A generator's slides unfold at least so many periods, and no more than the most.
const PERIODS: [Point; 2] = [2, 12];

impl View {
    /// The tab that is in front.
    pub fn tab(&self) -> Panel {
        if self.has(Key::Export) { Panel::Export } else { self.panel() }
    }

    /// The panel that has its say in the picture. An older link has Export in place of a panel.
    pub fn pictured_panel(&self) -> Panel {
        if self.panel() == Panel::Export { Panel::Rows } else { self.panel() }
    }

    /// Brings a tab to the front. To Export and back, the row and the stage stay.
    pub fn open_tab(&mut self, tab: Panel) {
        let is_uncovered = self.has(Key::Export) && tab == self.panel();
        self.set(Key::Export, if tab == Panel::Export { "1" } else { "" });
        if tab != Panel::Export && !is_uncovered {
            self.open_panel(tab);
        }
    }
}

/// One step of a talk.
struct Slide {
    title: String,
    shown: Shown,
    /// What the panel adds.
    overlay: Overlay,
    last_row: Option<Point>,
}

impl Slide {
    fn new(title: impl Into<String>, shown: &Shown, overlay: Overlay) -> Self {
        Self { title: title.into(), shown: shown.clone(), overlay, last_row: None }
    }
}

/// What the steps of a view are, for the words on a button.
pub fn steps_in_words(view: &View) -> &'static str {
    match view.pictured_panel() {
        Panel::Contract => "every stage of the contraction",
        Panel::Generator => "every condition of the generator, and its unfolding",
        _ => "every row",
    }
}

/// Each step of the open panel, or else each row of the sequence, with its title. `base` is the model that the panels
/// work on, and `opened` has a point of each fold that is open. There are none where an exercise asks for them.
pub fn slides(base: &Shown, view: &View, opened: &[Point], contents: Contents) -> Vec<(String, Picture)> {
    let slides = match view.pictured_panel() {
        _ if view.withholds_panel() || base.parsed().is_none() => None,
        Panel::Contract => of_contraction(base, view),
        Panel::Generator => of_generator(base, view),
        _ => of_rows(base, opened),
    };
    let slides = slides.unwrap_or_default();
    let whole = |slide: &Slide| {
        let mut overlay = Overlay { opened: opened.into(), ..slide.overlay.clone() };
        overlay.marks.withhold(&view.withheld_of_sequence());
        slide.shown.overlay(overlay, slide.last_row)
    };
    let overlays: Vec<Overlay> = slides.iter().map(whole).collect();
    let scenes = slides.iter().zip(&overlays);
    let scenes: Vec<Scene> = scenes
        .map(|(slide, overlay)| Scene { compass: &slide.shown.compass, selected: None, lit: None, overlay })
        .collect();
    slides.iter().map(|slide| slide.title.clone()).zip(figures(&scenes, contents)).collect()
}

/// The rows that have a line in the sequence. Those of a fold have none.
fn of_rows(base: &Shown, opened: &[Point]) -> Option<Vec<Slide>> {
    let overlay = base.overlay(Overlay { opened: opened.into(), ..Overlay::default() }, None);
    let scene = Scene { compass: &base.compass, selected: None, lit: None, overlay: &overlay };
    let lines = scene.sequence(&scene.layout()).ok()?.lines;
    let slide = |row| Slide {
        last_row: Some(row),
        ..Slide::new(format!("Row {}", grouped(row)), base, rows::overlay(base, Some(row), &[]))
    };
    Some(lines.iter().filter(|line| line.body != LineBody::Skipped).map(|line| slide(line.row)).collect())
}

fn of_contraction(base: &Shown, view: &View) -> Option<Vec<Slide>> {
    let (compass, last) = (&base.compass, contraction::STAGES.len() - 1);
    let first_pair = || compass.equivalent_rows().ok()?.first().copied();
    let (lower, upper) = contraction::chosen_rows(view, compass).or_else(first_pair)?;
    let [below, above] = compass.rows_of_cut(lower, upper).ok()??;
    let (comparison, made) = (compass.compare(lower, upper).ok()?, compass.cut(&below, &above).ok()?);
    let (mut slides, ending): (Vec<Slide>, _) = match &made {
        Some(made) if comparison.is_equivalent() => {
            let slide =
                |stage| Slide::new(contraction::STAGES[stage], base, contraction::overlay(compass, made, stage));
            ((0..last).map(slide).collect(), contraction::STAGES[last])
        }
        _ => {
            let title = format!("Rows {lower} and {upper} are not equivalent");
            (
                vec![Slide::new(title, base, contraction::disparity_overlay(compass, &comparison))],
                "The cut, made all the same",
            )
        }
    };
    slides.extend(made.and_then(|made| {
        Some(Slide::new(ending, &base.with_model(&made.result)?, contraction::overlay(compass, &made, last)))
    }));
    Some(slides)
}

fn of_generator(base: &Shown, view: &View) -> Option<Vec<Slide>> {
    let found = base.compass.generator().ok()??;
    let (shown, count) = (base.with_model(&found.unfolding.model)?, found.conditions.len());
    let condition = |index: usize| {
        let title = format!("The generator: condition {} of {count}", index + 1);
        let mut overlay = generator::overlay(&found, 0, index);
        overlay.meanings.push((Ink::Paper, found.conditions[index].statement.clone()));
        Slide::new(title, &shown, overlay)
    };
    let period = |turn| Slide::new(format!("Unfolding period {turn}"), &shown, generator::overlay(&found, turn, 0));
    let periods = view.number(Key::Stage).unwrap_or(0).clamp(PERIODS[0], PERIODS[1]);
    Some((0..count).map(condition).chain((1..=periods).map(period)).collect())
}
