//! Finds out whether a guest is waiting for input.
//!
//! A guest that receives by interrupt waits by watching its own RAM, which the hardware cannot
//! tell from work or from a hang. So each question is answered by running a copy of the system.

use super::chip::Chip;
use super::system::{LONGEST_STEP, Line, System};
use crate::z80::cpu::Cpu;

/// The longest waiting loop that is recognised, in T-states.
const LONGEST_LOOP: u64 = 4096;
/// How long a guest has to answer a key, in T-states.
pub(super) const ANSWER_TIME: u64 = 100_000;
/// A guest that takes this many bytes is not merely filling a buffer.
const FLOOD_BYTES: usize = 300;

/// Whether the guest goes round a loop that changes nothing and prints nothing.
pub(super) fn is_still(system: &System) -> bool {
    // A bit-banged port is looked at after every edge, so this saves most of the trials.
    if system.wiring.chip.next_event().is_some() {
        return false;
    }
    let mut trial = system.fork();
    let mut quiet_until = 0;
    while trial.cpu.cycles < system.cpu.cycles + LONGEST_LOOP && trial.output.is_empty() {
        if trial.cpu.cycles + LONGEST_STEP >= quiet_until {
            trial.run_until(trial.cpu.cycles + 1);
            quiet_until = trial.next_event();
        } else if !trial.step_quietly() {
            quiet_until = 0;
        }
        if same_registers(&trial.cpu, &system.cpu) && trial.wiring.memory == system.wiring.memory {
            return trial.output.is_empty() && trial.wiring.chip.next_event().is_none();
        }
    }
    false
}

/// Whether a guest that is still would answer input, or at least use it up. If not, it has hung.
pub(super) fn listens(system: &System) -> bool {
    let mut trial = flooded(system);
    while !trial.unsent.is_empty() && trial.output.is_empty() && !has_polled_one(&trial) {
        let deadline = trial.line_free_at().max(system.cpu.cycles) + answer_time(system);
        if trial.cpu.cycles >= deadline {
            return !is_still(&trial);
        }
        trial.run_to_event(trial.cpu.cycles + ANSWER_TIME);
    }
    !has_polled_one(&trial) || !only_buffers(trial)
}

/// Whether a key would be fetched by a guest that is not still, or change what it prints.
pub(super) fn reacts(system: &System) -> bool {
    let (mut left_alone, mut trial) = (system.fork(), flooded(system));
    let deadline = system.cpu.cycles + answer_time(system);
    left_alone.run_until(deadline);
    trial.run_until(deadline);
    // Serving interrupts only delays the output.
    !left_alone.output.starts_with(&trial.output) || has_polled_one(&trial) && !only_buffers(trial)
}

/// A copy with Enter held down, on a line that loses nothing.
fn flooded(system: &System) -> System {
    let mut trial = system.fork();
    trial.line = Line::Paced;
    trial.unsent.extend([b'\r'; FLOOD_BYTES]);
    trial
}

fn answer_time(system: &System) -> u64 {
    ANSWER_TIME + system.wiring.chip.settling_time()
}

/// Whether the guest itself, with no interrupt, has read a byte of the flood.
fn has_polled_one(trial: &System) -> bool {
    let unread = trial.unsent.len() + usize::from(trial.wiring.chip.has_byte());
    unread < FLOOD_BYTES && !trial.wiring.receives_by_interrupt()
}

/// Whether a guest that fetches the flood is busy with something else: it polls a chip only to
/// fill a buffer, and raises RTS with nothing said.
fn only_buffers(mut trial: System) -> bool {
    let (printed, mut unsent) = (trial.output.len(), usize::MAX);
    let is_chip = !matches!(trial.wiring.chip, Chip::Pins(_));
    while is_chip && trial.output.len() == printed && trial.unsent.len() < unsent {
        unsent = trial.unsent.len();
        trial.run_until(trial.cpu.cycles + ANSWER_TIME);
    }
    is_chip && trial.output.len() == printed && !trial.wiring.chip.requests_to_send()
}

#[inline]
fn same_registers(a: &Cpu, b: &Cpu) -> bool {
    let visible = |cpu: &Cpu| (cpu.working_registers(), cpu.iff1, cpu.halted);
    a.pc == b.pc && visible(a) == visible(b)
}
