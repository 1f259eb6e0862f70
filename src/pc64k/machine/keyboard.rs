//! Turns typed codes into keys that go down and come up.
//!
//! A program can only ask whether a key is held, and neither a pipe nor a terminal says when one is
//! let go. So each code becomes two spells, down and then up, and a spell lasts until the program
//! has had a fair chance to see it.

use std::collections::VecDeque;

use super::CLOCK_HZ;

/// The least time that a key is down: 50 ms, which outlasts the gaps of a terminal's auto-repeat.
const DOWN_CYCLES: u64 = CLOCK_HZ as u64 / 20;
/// The least time between two keys: enough to scan all 256 with ten instructions each.
const UP_CYCLES: u64 = 256 * 10;

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Down,
    Up,
}

/// A stretch of time for which one key stays as it is.
struct Spell {
    key: u8,
    position: Position,
    earliest_end: u64,
    tested: [bool; 256],
    /// Some key has been tested twice, so the program has been all round its loop.
    has_lapped: bool,
}

impl Spell {
    fn new(key: u8, position: Position, earliest_end: u64) -> Self {
        Self { key, position, earliest_end, tested: [false; 256], has_lapped: false }
    }

    fn was_seen(&self) -> bool {
        self.tested[usize::from(self.key)]
    }

    fn is_over(&self, now: u64) -> bool {
        now >= self.earliest_end && (self.was_seen() || self.has_lapped)
    }
}

#[derive(Default)]
pub struct Keyboard {
    queue: VecDeque<u8>,
    spell: Option<Spell>,
    last_press_at: u64,
}

impl Keyboard {
    /// Whether all that was typed has come and gone.
    pub fn is_idle(&self) -> bool {
        self.queue.is_empty() && self.spell.is_none()
    }

    pub fn press(&mut self, key: u8, now: u64) {
        // Pasted codes come all at once, and fingers are slower than this.
        let is_repeat = (1..=DOWN_CYCLES).contains(&(now - self.last_press_at));
        self.last_press_at = now;
        let held = self.spell.as_mut().filter(|spell| spell.position == Position::Down);
        match (self.queue.back(), held) {
            (Some(&last), _) if is_repeat && last == key => {}
            (None, Some(held)) if is_repeat && held.key == key => {
                held.earliest_end = now + DOWN_CYCLES;
            }
            _ => self.queue.push_back(key),
        }
    }

    /// Whether `key` is held.
    pub fn test(&mut self, key: u8, now: u64) -> bool {
        if self.spell.as_ref().is_none_or(|spell| spell.is_over(now)) {
            self.start_next_spell(now);
        }
        let Some(spell) = &mut self.spell else { return false };
        spell.has_lapped |= std::mem::replace(&mut spell.tested[usize::from(key)], true);
        spell.position == Position::Down && spell.key == key
    }

    fn start_next_spell(&mut self, now: u64) {
        self.spell = match &self.spell {
            Some(last) if last.position == Position::Down && last.was_seen() => {
                Some(Spell::new(last.key, Position::Up, now + UP_CYCLES))
            }
            _ => {
                self.queue.pop_front().map(|key| Spell::new(key, Position::Down, now + DOWN_CYCLES))
            }
        };
    }
}
