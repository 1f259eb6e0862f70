//! The key codes, and the one-key mailbox through which they reach the program.

use std::collections::VecDeque;

use super::board::Board;
use super::{CLOCK_HZ, TICK_CYCLES};
use crate::machine::Key;

/// The BIOS sets this to 1 for each key; the program clears it.
pub const KEY_FLAG: usize = 0x0200;
pub const KEY_CODE: usize = 0x0201;

const ENTER: u8 = 13;

/// How long the rest of a paste waits for the line before it to finish its work.
const PASTED_LINE_CYCLES: u64 = 3 * CLOCK_HZ;

/// A program that has polled this often and left the flag set has seen the key all the same.
const POLLS_TO_SEE_A_KEY: u64 = 16;

pub fn code(key: Key) -> Option<u8> {
    Some(match key {
        Key::INTERRUPT => return None,
        Key::Ascii(code) => code,
        Key::Enter => ENTER,
        Key::Backspace | Key::Delete => 127,
        Key::Insert => 2,
        Key::Left => 8,
        Key::Right => 21,
        Key::Up => 11,
        Key::Down => 10,
        Key::PageUp => 25,
        Key::PageDown => 26,
    })
}

/// Keys on their way to the mailbox. It holds only one, so they go no faster than they are read.
#[derive(Clone, Default)]
pub struct Keyboard {
    queue: VecDeque<u8>,
    /// Before this cycle, only a program that waits gets the next key.
    held_until: u64,
    last_posted_at: Option<u64>,
}

impl Keyboard {
    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    pub fn queue(&mut self, code: u8) {
        self.queue.push_back(code);
    }

    /// Posts the next key, if its time has come. `ticked` is whether a tick has only just come.
    pub fn deliver(&mut self, board: &mut Board, waiting: bool, ticked: bool) {
        let now = board.cpu().cycles;
        if board.reads_keys_at_tick() {
            // Such a handler tells one key from the next by a tick with none, as a typist gives.
            let gap = board.tick_cycles().saturating_mul(3) / 2;
            if !ticked || self.last_posted_at.is_some_and(|at| now - at < gap) {
                return;
            }
        }
        let taken = board.memory()[KEY_FLAG] == 0 || board.lull().polls() >= POLLS_TO_SEE_A_KEY;
        if (waiting || taken && now >= self.held_until)
            && let Some(code) = self.queue.pop_front()
        {
            board.post_key(code);
            self.last_posted_at = Some(now);
            board.transcript().note_key(code == ENTER);
            let pasted_line = code == ENTER && !self.queue.is_empty();
            self.held_until = now + if pasted_line { PASTED_LINE_CYCLES } else { TICK_CYCLES };
        }
    }
}
