//! The loop that reads a command, runs the guest and prints where it has stopped.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::prompt::Prompt;
use crate::cli::Outcome;
use crate::cli::failure::{notice, show};
use crate::cli::run::play;
use crate::debug::console::{self, Action, Console, Repeats};
use crate::debug::dap::needs_terminal;
use crate::debug::{Cause, Debugger, Motion, SLICE_INSTRUCTIONS};
use crate::machine::PlainText;
use crate::source::printable;

struct Session {
    debugger: Debugger,
    max_cycles: Option<u64>,
    /// Ctrl-C has been pressed.
    is_interrupted: Arc<AtomicBool>,
    /// While the guest is not running, the signal ends the process as usual.
    is_idle: Arc<AtomicBool>,
    printed: PlainText,
    /// The guest has left a line unfinished.
    is_in_line: bool,
}

pub fn run(debugger: Debugger, max_cycles: Option<u64>) -> Outcome {
    let (is_interrupted, is_idle) = (Arc::default(), Arc::new(AtomicBool::new(true)));
    flag::register_conditional_default(SIGINT, is_idle.clone())?;
    flag::register(SIGINT, Arc::clone(&is_interrupted))?;
    let printed = PlainText::default();
    let mut session =
        Session { debugger, max_cycles, is_interrupted, is_idle, printed, is_in_line: false };
    let outcome = session.converse();
    session.debugger.close();
    session.debugger.take_warnings().iter().for_each(show);
    outcome
}

impl Session {
    fn converse(&mut self) -> Outcome {
        let is_terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
        let (mut prompt, mut console) = (Prompt::open(is_terminal)?, Console::default());
        let cause = match self.debugger.begin_loading() {
            Some(motion) => self.carry_out(motion, Repeats::NONE)?,
            None => Cause::Arrived,
        };
        self.report(&cause)?;
        if is_terminal {
            notice("`help` lists the commands");
        }
        while let Some(line) = prompt.read(&self.debugger)? {
            match console.obey(&mut self.debugger, &line) {
                Ok(Action::Say(text)) => io::stdout().write_all(text.as_bytes())?,
                Ok(Action::Move(motion, repeats)) => {
                    let cause = self.carry_out(*motion, repeats)?;
                    self.report(&cause)?;
                }
                Ok(Action::Play) if is_terminal => {
                    let cause = play(&mut self.debugger)?;
                    self.report(&cause)?;
                }
                Ok(Action::Play) => show(&needs_terminal()),
                Ok(Action::Quit) => break,
                Err(error) => show(&error),
            }
        }
        Ok(())
    }

    fn carry_out(&mut self, mut motion: Motion, mut repeats: Repeats) -> io::Result<Cause> {
        self.is_interrupted.store(false, Ordering::Relaxed);
        self.is_idle.store(false, Ordering::Relaxed);
        motion.limit_cycles(self.max_cycles);
        let cause = loop {
            match self.debugger.proceed(&mut motion, SLICE_INSTRUCTIONS) {
                Some(cause) if !repeats.goes_on(&cause) => break cause,
                Some(_) => {
                    motion = self.debugger.begin(repeats.direction, repeats.goal);
                    motion.limit_cycles(self.max_cycles);
                }
                None => self.print_output()?,
            }
            if self.is_interrupted.load(Ordering::Relaxed) {
                // The terminal has shown a ^C.
                self.is_in_line |= io::stdout().is_terminal();
                break self.debugger.interrupt(motion);
            }
        };
        self.is_idle.store(true, Ordering::Relaxed);
        Ok(cause)
    }

    fn report(&mut self, cause: &Cause) -> io::Result<()> {
        self.print_output()?;
        self.printed.flush();
        self.print_output()?;
        self.printed = PlainText::default();
        if std::mem::take(&mut self.is_in_line) {
            writeln!(io::stdout())?;
        }
        io::stdout().write_all(console::stop(&self.debugger, cause).as_bytes())
    }

    /// The guest's output is shown as plain text, as it shares the terminal with the prompt.
    fn print_output(&mut self) -> io::Result<()> {
        self.printed.push(&self.debugger.take_output());
        let text = console::without_escapes(&self.printed.take());
        let mut stdout = io::stdout().lock();
        for piece in text.split_inclusive('\n') {
            self.is_in_line = !piece.ends_with('\n');
            let end = if self.is_in_line { "" } else { "\n" };
            write!(stdout, "{}{end}", printable(&piece.trim_end_matches('\n').replace('\t', " ")))?;
        }
        self.debugger.take_warnings().iter().for_each(show);
        stdout.flush()
    }
}
