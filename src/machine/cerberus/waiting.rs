//! Telling a program that waits for a key from one that only looks for one as it works.
//!
//! Both read the key mailbox, and the second swallows any key it finds. A *lull* is a stretch in
//! which a program polls but neither draws nor calls the BIOS. It is a wait if
//!
//! - the registers and memory repeat from one poll to a later one, which proves it;
//! - it outlasts any plausible loop, as when a game counts up a random seed. To save the guest's
//!   time, a copy of the board runs ahead to find that out, once for each such loop; or
//! - the program reads its keys in its tick handler, and so polls alike whatever it is doing, and
//!   a key that is tried on a copy changes the screen.

use super::CLOCK_HZ;
use super::bios::NMI_HANDLER;
use super::board::{Board, Memory};
use super::display::VIDEO;
use super::keyboard::KEY_FLAG;
use crate::machine::Status;
use crate::z80::cpu::{Cpu, WorkingRegisters};
use crate::z80::isa::opcode::{JP, JR};

/// A loop that has polled more often than 16 bits can count, for this long, will not end.
const ENDLESS_POLLS: u64 = 70_000;
const ENDLESS_CYCLES: u64 = 120 * CLOCK_HZ;
/// Nor will one that has polled for this long, however seldom.
const ENDLESS_SLOW_CYCLES: u64 = 600 * CLOCK_HZ;

/// Polling is eager if this many polls come with no more than this much work before each.
const EAGER_POLLS: u64 = 32;
const EAGER_WORK_PER_POLL: u64 = 8_000;

/// The state is compared with a snapshot for this many polls, as a loop may poll more than once.
const POLLS_PER_COMPARISON: u64 = 4;
const MOST_POLLS_BETWEEN_SNAPSHOTS: u64 = 512;

/// The bytes below SP in which ticks leave their litter.
const DEAD_STACK_BYTES: usize = 16;

/// The most endless loops that are remembered.
const MOST_KNOWN_LOOPS: usize = 64;

/// The keys that are tried on a copy, and the ticks that each has to show its effect.
const TRIAL_KEYS: &[u8] = b"y1 \r";
const TRIAL_TICKS: usize = 6;

/// What marks a poll as one more round of the same loop.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Site {
    pc: u16,
    sp: u16,
    ix: u16,
    key_flag: u8,
}

/// Tells loops apart even when they share the code that polls, as all Forth loops do.
#[derive(Clone, Copy, PartialEq, Eq)]
struct LoopPrint {
    pc: u16,
    period: u64,
}

#[derive(Clone)]
struct Snapshot {
    poll: u64,
    pc: u16,
    registers: WorkingRegisters,
    memory: Box<Memory>,
}

/// The polls since the program last drew, called the BIOS or was given a key.
#[derive(Clone, Default)]
pub struct Lull {
    polls: u64,
    first_poll_at: u64,
    last_poll_at: u64,
    period: u64,
    site: Site,
    /// When the polls from this site began.
    since: u64,
    /// The cycles not spent halted since the last multiple of [`EAGER_POLLS`].
    work: u64,
    eager: bool,
    snapshot: Option<Snapshot>,
    still: bool,
}

impl Lull {
    pub fn end(&mut self) {
        *self = Self::default();
    }

    pub fn polls(&self) -> u64 {
        self.polls
    }

    pub fn add_work(&mut self, cycles: u64) {
        if self.polls > 0 {
            self.work += cycles;
        }
    }

    pub fn add_poll(&mut self, cpu: &Cpu, memory: &Memory) {
        let site = Site { pc: cpu.pc, sp: cpu.sp, ix: cpu.ix, key_flag: memory[KEY_FLAG] };
        if self.polls == 0 {
            self.first_poll_at = cpu.cycles;
        }
        if self.polls == 0 || site != self.site && !self.still {
            self.since = cpu.cycles;
        }
        self.site = site;
        self.period = cpu.cycles - self.last_poll_at;
        self.last_poll_at = cpu.cycles;
        self.polls += 1;
        if self.polls.is_multiple_of(EAGER_POLLS) {
            self.eager = !self.is_laboured();
            self.work = 0;
        }
        if !self.still && has_empty_tick_handler(memory) {
            self.look_for_repeat(cpu, memory);
        }
    }

    #[inline(never)]
    fn look_for_repeat(&mut self, cpu: &Cpu, memory: &Memory) {
        let polls = self.polls;
        let recent = self.snapshot.as_ref().filter(|old| polls - old.poll <= POLLS_PER_COMPARISON);
        self.still = recent.is_some_and(|old| {
            let sp = usize::from(cpu.sp);
            let (below, above) = (..sp.saturating_sub(DEAD_STACK_BYTES), sp..);
            (old.pc, old.registers) == (cpu.pc, cpu.working_registers())
                && old.memory[above.clone()] == memory[above]
                && old.memory[below] == memory[below]
        });
        let due = polls > 1 && polls.is_power_of_two()
            || polls.is_multiple_of(MOST_POLLS_BETWEEN_SNAPSHOTS);
        if due && !self.still {
            let memory = Box::new(*memory);
            self.snapshot = Some(Snapshot {
                poll: polls,
                pc: cpu.pc,
                registers: cpu.working_registers(),
                memory,
            });
        }
    }

    fn is_laboured(&self) -> bool {
        self.work > EAGER_POLLS * EAGER_WORK_PER_POLL
    }

    fn is_endless(&self) -> bool {
        let length = self.last_poll_at - self.first_poll_at;
        self.polls >= ENDLESS_POLLS && length >= ENDLESS_CYCLES || length >= ENDLESS_SLOW_CYCLES
    }

    fn loop_print(&self) -> LoopPrint {
        LoopPrint { pc: self.site.pc, period: self.period }
    }
}

/// A program with its own handler may be timing something, however still it is between ticks.
pub fn has_empty_tick_handler(memory: &Memory) -> bool {
    memory[NMI_HANDLER.0..].starts_with(&NMI_HANDLER.1)
}

/// Whether the program jumps to itself, or to a `HALT` just before, with nothing to get it out.
pub fn is_parked(board: &Board) -> bool {
    const HALT: u8 = 0x76;
    let pc = board.cpu().pc;
    let byte = |address: u16| board.memory()[usize::from(address)];
    let target = match [0, 1, 2].map(|offset| byte(pc.wrapping_add(offset))) {
        [JR, distance, _] => pc.wrapping_add_signed(2 + i16::from(distance.cast_signed())),
        [JP, low, high] => u16::from_le_bytes([low, high]),
        _ => return false,
    };
    let loops = target == pc || target == pc.wrapping_sub(1) && byte(target) == HALT;
    loops && has_empty_tick_handler(board.memory())
}

/// Whether the program would do nothing for a while, unless it were given a key.
// Inlined, a copy of the board would make every caller probe 64 KB of stack.
#[inline(never)]
fn answers_a_key(board: &Board) -> bool {
    /// Runs to the next tick. Gives whether the program called the BIOS on the way.
    fn calls_by_next_tick(board: &mut Board) -> bool {
        let mut events = board.run(u64::MAX);
        while !events.ticked && !events.calling {
            events = board.run(u64::MAX);
        }
        events.calling
    }
    let mut start = board.clone();
    if calls_by_next_tick(&mut start) {
        return false;
    }
    let mut left_alone = start.clone();
    let mut screens = Vec::new();
    for _ in 0..TRIAL_TICKS {
        if calls_by_next_tick(&mut left_alone) || left_alone.lull().polls < board.lull().polls {
            return false;
        }
        screens.push(left_alone.memory()[VIDEO].to_vec());
    }
    TRIAL_KEYS.iter().any(|&code| {
        let mut trial = start.clone();
        trial.post_key(code);
        screens
            .iter()
            .any(|screen| calls_by_next_tick(&mut trial) || trial.memory()[VIDEO] != **screen)
    })
}

/// What running ahead has shown.
#[derive(Clone, Default)]
pub struct Foresight {
    endless_loops: Vec<LoopPrint>,
    /// The start of the latest lull that was judged a wait.
    waiting_lull: Option<u64>,
    /// The program is known to be at work until this cycle.
    at_work_until: u64,
}

impl Foresight {
    /// What the program is doing, given that it has just polled.
    pub fn judge(&mut self, board: &Board, look_ahead: bool) -> Status {
        let lull = board.lull();
        if lull.still {
            return Status::Waiting { since: lull.since };
        }
        let polling = Status::Polling { since: lull.since };
        if !look_ahead {
            return if lull.eager { polling } else { Status::Running };
        }
        if self.knows_wait(board) || lull.is_endless() || lull.eager && self.foresees_wait(board) {
            self.waiting_lull = Some(lull.first_poll_at);
            return polling;
        }
        Status::Running
    }

    /// The same, for a program that reads its keys in its tick handler.
    pub fn judge_by_trial(&mut self, board: &Board, look_ahead: bool) -> Status {
        let lull = board.lull();
        let is_due = lull.polls > 1 && lull.polls.is_power_of_two();
        if self.knows_wait(board) || is_due && answers_a_key(board) {
            self.waiting_lull = Some(lull.first_poll_at);
            return Status::Polling { since: lull.since };
        }
        self.judge(board, look_ahead)
    }

    /// Whether the present lull has been found to be a wait.
    pub fn knows_wait(&self, board: &Board) -> bool {
        let lull = board.lull();
        lull.still || lull.polls > 0 && self.waiting_lull == Some(lull.first_poll_at)
    }

    #[inline(never)]
    fn foresees_wait(&mut self, board: &Board) -> bool {
        if board.cpu().cycles < self.at_work_until {
            return false;
        }
        let print = board.lull().loop_print();
        if self.endless_loops.contains(&print) {
            return true;
        }
        let mut future = board.clone();
        let horizon = board.cpu().cycles + 2 * ENDLESS_SLOW_CYCLES;
        let mut prints = vec![print];
        while future.cpu().cycles < horizon {
            let polled = future.run(horizon).polled;
            let lull = future.lull();
            if lull.polls < board.lull().polls || lull.still || lull.is_laboured() {
                break;
            }
            // Ticks and branches vary the period, so the first few rounds are all remembered.
            if polled && prints.len() < POLLS_PER_COMPARISON as usize {
                prints.push(lull.loop_print());
            }
            if lull.is_endless() {
                self.endless_loops.splice(..0, prints);
                self.endless_loops.truncate(MOST_KNOWN_LOOPS * POLLS_PER_COMPARISON as usize);
                return true;
            }
        }
        self.at_work_until = future.cpu().cycles;
        false
    }
}
