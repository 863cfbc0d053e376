//! Tells clicks, drags and pinches on the grid apart.

use crate::picture::draw::Place;

/// A pointer that moves less than this is a click.
const CLICK_SLACK: f64 = 6.0;

/// What a pointer's move means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    /// It is not pressed.
    Hover,
    /// Nothing yet.
    Still,
    /// A drag by so many pixels.
    Pan(Place),
    /// A pinch by this factor, around the other finger.
    Zoom(f64, Place),
}

/// The pointers that are pressed.
#[derive(Clone, Debug, Default)]
pub struct Gesture {
    pointers: Vec<(i32, Place)>,
    travelled: f64,
}

impl Gesture {
    /// A pointer goes down.
    pub fn press(&mut self, pointer: i32, at: Place) {
        self.travelled = if self.pointers.is_empty() { 0.0 } else { f64::INFINITY };
        self.pointers.push((pointer, at));
    }

    /// A pointer moves.
    pub fn move_to(&mut self, pointer: i32, to: Place) -> Motion {
        let Some(index) = self.pointers.iter().position(|known| known.0 == pointer) else { return Motion::Hover };
        let from = std::mem::replace(&mut self.pointers[index].1, to);
        self.travelled += distance(from, to);
        match self.pointers[..] {
            [_] if self.travelled > CLICK_SLACK => Motion::Pan([to[0] - from[0], to[1] - from[1]]),
            [_, _] => {
                let other = self.pointers[1 - index].1;
                Motion::Zoom(distance(to, other).max(1.0) / distance(from, other).max(1.0), other)
            }
            _ => Motion::Still,
        }
    }

    /// A pointer goes up. Returns whether that ends a click.
    pub fn release(&mut self, pointer: i32) -> bool {
        let was_click = self.pointers.len() == 1 && self.travelled <= CLICK_SLACK;
        self.pointers.retain(|known| known.0 != pointer);
        was_click
    }
}

fn distance(a: Place, b: Place) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}
