//! The debugger's `play`: the guest has the terminal, in real time, until it comes to a stop.

use std::io;
use std::time::{Duration, Instant};

use crossterm::event;

use super::input::{Input, inputs_of};
use super::{FRAME, FRAMES_PER_SECOND, FullScreen, Stream, View};
use crate::debug::{Cause, Debugger, Direction, Goal};
use crate::machine::Key;

const HELP: &[&str] = &["Ctrl-C goes back to the debugger"];

/// A frame overruns by no more than this many instructions.
const SLICE_INSTRUCTIONS: u64 = 2_000;

/// Runs the guest live. Gives why it stopped.
pub fn play(debugger: &mut Debugger) -> io::Result<Cause> {
    let is_stream = debugger.machine().screen().is_none();
    let mut view: Box<dyn View> = match is_stream {
        true => Box::new(Stream::open(false, HELP)?),
        false => Box::new(FullScreen::open(HELP)?),
    };
    let mut motion = debugger.begin(Direction::Forwards, Goal::Play);
    let (mut due, mut frame_end) = (Instant::now(), debugger.machine().cycles());
    loop {
        frame_end += debugger.machine().clock_hz() / u64::from(FRAMES_PER_SECOND);
        due = (due + FRAME).max(Instant::now());
        let mut cause = None;
        while cause.is_none() && debugger.machine().cycles() < frame_end {
            cause = debugger.proceed(&mut motion, SLICE_INSTRUCTIONS);
        }
        let output = debugger.take_output();
        view.update(debugger.machine(), &output, false)?;
        let mut patience = match cause {
            None => due.saturating_duration_since(Instant::now()),
            Some(Cause::Waiting) => {
                frame_end = debugger.machine().cycles();
                Duration::from_secs(3600)
            }
            Some(cause) => return Ok(cause),
        };
        while event::poll(patience)? {
            for input in inputs_of(event::read()?, cfg!(windows)).into_iter().flatten() {
                view.adjust(input);
                let code = match input {
                    Input::Leave | Input::Key(Key::INTERRUPT) => {
                        return Ok(debugger.interrupt(motion));
                    }
                    Input::Key(key) => debugger.machine().key_code(key),
                    _ => None,
                };
                let sequence = input.sequence().filter(|_| is_stream && code.is_none());
                code.into_iter()
                    .chain(sequence.unwrap_or_default().bytes())
                    .for_each(|it| debugger.press(it));
            }
            patience = due.saturating_duration_since(Instant::now());
        }
    }
}
