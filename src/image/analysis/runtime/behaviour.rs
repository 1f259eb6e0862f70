//! What a word takes from the thread and what it is for, judged from trials in the sandbox.

use super::sandbox::{BODY, CALLER, FAR_CALLER, OPERAND, Sandbox, Stack, Trial};

/// As an address, this lies in the sandbox; its low byte is a small count.
const ADDRESS_PROBE: u16 = 0xE220;
const COUNT_PROBE: u16 = ADDRESS_PROBE & 0xFF;
/// As an offset or a length, this stays in the sandbox.
const OFFSET_PROBE: u16 = 0x0060;
const MAX_FIXED_SIZE: u16 = 8;

/// Between them these send a conditional branch both ways.
const STACKS: [Stack; 3] = [[0; 4], [0xD000, 0xD010, 0xD020, 0xD030], [0xD030, 0xD020, 1, 0]];

/// What follows a word in a thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inline {
    /// So many bytes, perhaps none.
    Fixed(u16),
    /// A length of this many bytes, then the characters.
    Text { length_size: u16 },
    /// A cell with the address to go to.
    Address,
    /// A signed distance of `size` bytes, counted from `base` bytes into it.
    Offset { size: u16, base: u16 },
    /// A cell that is an address if that lies nearby, and else a distance.
    AddressOrOffset,
    /// Machine code, which is a `RET` if the definition ends there.
    Code,
    /// The word looks at what follows, but the sandbox did not see it return.
    Unknown,
}

/// The part that a word plays in compiled code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Literal,
    Exit,
    /// A colon definition that ends its caller, as the run-time part of `DOES>` does.
    Unwind,
    Leave,
    Branch,
    BranchIfZero,
    QueryDo,
    Loop,
    PlusLoop,
    Print,
    String,
    CountedString,
    Abort,
}

impl Role {
    /// The word that does this, or that compiles it.
    pub fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::Plain | Self::Unwind => return None,
            Self::Literal => "LIT",
            Self::Exit => "EXIT",
            Self::Leave => "LEAVE",
            Self::Branch => "BRANCH",
            Self::BranchIfZero => "?BRANCH",
            Self::QueryDo => "?DO",
            Self::Loop => "LOOP",
            Self::PlusLoop => "+LOOP",
            Self::Print => ".\"",
            Self::String => "S\"",
            Self::CountedString => "C\"",
            Self::Abort => "ABORT\"",
        })
    }
}

/// How a word acts in a thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Behaviour {
    pub inline: Inline,
    pub role: Role,
}

impl Behaviour {
    pub const PLAIN: Self = Self { inline: Inline::Fixed(0), role: Role::Plain };
    pub const UNKNOWN: Self = Self { inline: Inline::Unknown, role: Role::Plain };

    /// What a word of this name usually does.
    pub fn usual_for(name: &str) -> Option<Self> {
        let (inline, role) = match name.to_ascii_uppercase().as_str() {
            "LIT" => (Inline::Fixed(2), Role::Literal),
            "BRANCH" => (Inline::AddressOrOffset, Role::Branch),
            "?BRANCH" | "0BRANCH" => (Inline::AddressOrOffset, Role::BranchIfZero),
            "EXIT" => (Inline::Fixed(0), Role::Exit),
            _ => return None,
        };
        Some(Self { inline, role })
    }

    /// Runs the word `xt` until it is clear what it does.
    pub fn observe(sandbox: &mut Sandbox, xt: u16) -> Self {
        let first = sandbox.run(xt, &STACKS[0], ADDRESS_PROBE);
        if first.ran_operand && !first.read_operand {
            return Self { inline: Inline::Code, role: Role::Exit };
        }
        if first.resumed == Some(OPERAND) || (first.resumed.is_none() && !first.read_operand) {
            return Self::PLAIN;
        }
        let by_address = STACKS.map(|stack| sandbox.run(xt, &stack, ADDRESS_PROBE));
        let skipped = by_address.iter().find_map(|trial| {
            trial.resumed?.checked_sub(OPERAND).filter(|&size| size <= MAX_FIXED_SIZE)
        });
        let ending_at = |trials: &[Trial; 3], end| trials.map(|trial| trial.resumed == Some(end));
        let with = |inline, trials: &[Trial; 3], end| {
            let taken = ending_at(trials, end);
            let trial = trials[taken.iter().position(|&taken| taken)?];
            Some(Self::of_jump(inline, trial, taken, skipped.is_some()))
        };
        with(Inline::Address, &by_address, ADDRESS_PROBE)
            .or_else(|| {
                with(Inline::Offset { size: 1, base: 0 }, &by_address, OPERAND + COUNT_PROBE)
            })
            .or_else(|| {
                with(Inline::Offset { size: 1, base: 1 }, &by_address, OPERAND + COUNT_PROBE + 1)
            })
            .or_else(|| {
                let trials = STACKS.map(|stack| sandbox.run(xt, &stack, OFFSET_PROBE));
                let offset = |base| {
                    with(Inline::Offset { size: 2, base }, &trials, OPERAND + OFFSET_PROBE + base)
                };
                offset(0).or_else(|| offset(2))
            })
            .unwrap_or_else(|| Self::of_straight(first, skipped))
    }

    /// A word that went as far as its operand said, in the trials marked in `taken`.
    fn of_jump(inline: Inline, trial: Trial, taken: [bool; 3], can_fall_through: bool) -> Self {
        // To skip a string is to jump by its length, but no branch pushes, prints or always pops.
        if let Inline::Offset { size, base } = inline
            && size == base
            && !can_fall_through
            && (trial.pushed != 0 || trial.read_text)
        {
            let role = match trial.pushed {
                2 => Role::String,
                1 => Role::CountedString,
                0 => Role::Print,
                -1 => Role::Abort,
                _ => Role::Plain,
            };
            return Self { inline: Inline::Text { length_size: size }, role };
        }
        let role = match (taken, trial.pushed) {
            ([true, false, true], -1) => Role::BranchIfZero,
            ([true, false, false], -2) => Role::QueryDo,
            ([true, true, true], 0) if trial.moved_returns => Role::Leave,
            ([true, true, true], 0) if trial.decided => Role::Loop,
            ([true, true, true], 0) => Role::Branch,
            ([true, _, true], -1) => Role::PlusLoop,
            _ => Role::Plain,
        };
        Self { inline, role }
    }

    /// A word whose operand, if it has one, does not say where to go.
    fn of_straight(trial: Trial, skipped: Option<u16>) -> Self {
        let role = match (skipped, trial.resumed) {
            (Some(1 | 2), _) if trial.pushed == 1 => Role::Literal,
            (None, _) if trial.read_operand => return Self::UNKNOWN,
            (None, Some(CALLER)) if trial.pushed == 0 => Role::Exit,
            (None, Some(FAR_CALLER)) if trial.pushed == 0 => Role::Leave,
            _ => Role::Plain,
        };
        Self { inline: Inline::Fixed(skipped.unwrap_or(0)), role }
    }
}

/// What a routine makes of the bytes after a call to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handler {
    /// Runs them as a thread.
    Threaded,
    /// Pushes their address.
    Variable,
    /// Pushes the cell.
    Constant,
    /// Executes the cell.
    Deferred,
    /// Hands them to the thread after a `DOES>`.
    Parent,
    /// Uses them in some other way, and goes on with the caller's thread.
    Data,
}

impl Handler {
    /// Runs a word made with `routine`. An ordinary subroutine is no handler.
    pub fn observe(sandbox: &mut Sandbox, routine: u16) -> Option<Self> {
        let trial = sandbox.run_handler(routine);
        match (trial.resumed?, trial.pushed) {
            (BODY, _) if trial.moved_returns => Some(Self::Threaded),
            (BODY, _) => Some(Self::Deferred),
            (OPERAND, 1) if trial.read_body => Some(Self::Constant),
            (OPERAND, 1) => Some(Self::Variable),
            (OPERAND, _) => Some(Self::Data),
            _ => None,
        }
    }
}
