//! What a word takes from the thread and what it is for, judged from trials in the sandbox.

use super::sandbox::{CALLER, FAR_CALLER, OPERAND, Sandbox, Stack, Trial};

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
    /// A test of the stacks that the compiler put in unasked.
    Check,
    Literal,
    Exit,
    /// A colon definition that ends its caller, as the run-time part of `DOES>` does.
    Unwind,
    Leave,
    Branch,
    BranchIfZero,
    /// Compares two cells, and branches with one of them if they differ.
    Of,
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
            Self::Plain | Self::Check | Self::Unwind => return None,
            Self::Literal => "LIT",
            Self::Exit => "EXIT",
            Self::Leave => "LEAVE",
            Self::Branch => "BRANCH",
            Self::BranchIfZero => "?BRANCH",
            Self::Of => "OF",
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
            "(;CODE)" => (Inline::Fixed(0), Role::Unwind),
            _ => return None,
        };
        Some(Self { inline, role })
    }

    /// What a word of this name does in most Forths, for an image that cannot be run.
    pub fn likely_for(name: &str) -> Option<Self> {
        let counted = Inline::Text { length_size: 1 };
        let (inline, role) = match name.to_ascii_uppercase().as_str() {
            "(LIT)" | "DOLIT" => (Inline::Fixed(2), Role::Literal),
            "CLIT" => (Inline::Fixed(1), Role::Literal),
            ";S" | "UNNEST" => (Inline::Fixed(0), Role::Exit),
            "(LOOP)" => (Inline::AddressOrOffset, Role::Loop),
            "(+LOOP)" => (Inline::AddressOrOffset, Role::PlusLoop),
            "(?DO)" => (Inline::AddressOrOffset, Role::QueryDo),
            "(OF)" => (Inline::AddressOrOffset, Role::Of),
            "COMPILE" => (Inline::Fixed(2), Role::Plain),
            "(.\")" => (counted, Role::Print),
            "(ABORT\")" => (counted, Role::Abort),
            _ => return None,
        };
        Some(Self { inline, role })
    }

    /// Runs the word `xt` until it is clear what it does.
    ///
    /// A word may give up unless the Forth is compiling, before it has looked at its operand. It
    /// gets a second try if `set_state` has the words `STATE` and `!`.
    pub fn observe(sandbox: &mut Sandbox, xt: u16, set_state: Option<[u16; 2]>) -> Self {
        let first = sandbox.run(xt, &STACKS[0], ADDRESS_PROBE);
        let behaviour = Self::after(first, sandbox, xt);
        if first.resumed.is_some() || behaviour != Self::PLAIN || set_state.is_none() {
            return behaviour;
        }
        sandbox.compiling = set_state;
        let compiling = Self::after(sandbox.run(xt, &STACKS[0], ADDRESS_PROBE), sandbox, xt);
        sandbox.compiling = None;
        if matches!(compiling.inline, Inline::Fixed(1..)) { compiling } else { behaviour }
    }

    /// Judges a word by a first trial, and by as many more as it takes.
    fn after(first: Trial, sandbox: &mut Sandbox, xt: u16) -> Self {
        if first.ran_operand && !first.read_operand {
            return Self { inline: Inline::Code, role: Role::Exit };
        }
        if first.resumed == Some(OPERAND) || (first.resumed.is_none() && !first.read_operand) {
            return first.meant_to_resume.and_then(Self::of_unfinished).unwrap_or(Self::PLAIN);
        }
        let by_address = STACKS.map(|stack| sandbox.run(xt, &stack, ADDRESS_PROBE));
        let skipped = by_address.iter().find_map(|trial| {
            trial.resumed?.checked_sub(OPERAND).filter(|&size| size <= MAX_FIXED_SIZE)
        });
        let ending_at = |trials: &[Trial; 3], end| trials.map(|trial| trial.resumed == Some(end));
        let with = |inline, trials: &[Trial; 3], end| {
            let taken = ending_at(trials, end);
            let trial = trials[taken.iter().position(|&taken| taken)?];
            let unloops = trials.iter().any(|it| it.resumed.is_some() && it.moved_returns);
            Some(Self::of_jump(
                inline,
                Trial { moved_returns: unloops, ..trial },
                taken,
                skipped.is_some(),
            ))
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
            ([true, false, true], -1) if !trial.moved_returns => Role::BranchIfZero,
            ([false, true, true], -1) => Role::Of,
            ([true, false, false], -2) => Role::QueryDo,
            ([true, true, true], 0) if trial.moved_returns => Role::Leave,
            ([true, true, true], 0) if trial.decided => Role::Loop,
            ([true, true, true], 0) => Role::Branch,
            ([true, _, true], -1) => Role::PlusLoop,
            _ => Role::Plain,
        };
        Self { inline, role }
    }

    /// A word that was not seen to return, but had made ready to go on at `end`.
    fn of_unfinished(end: u16) -> Option<Self> {
        match end - OPERAND {
            size @ ..=MAX_FIXED_SIZE => Some(Self { inline: Inline::Fixed(size), ..Self::PLAIN }),
            size if size == COUNT_PROBE + 1 => {
                Some(Self { inline: Inline::Text { length_size: 1 }, role: Role::Print })
            }
            _ => None,
        }
    }

    /// A word whose operand, if it has one, does not say where to go.
    fn of_straight(trial: Trial, skipped: Option<u16>) -> Self {
        // A word that fetches a local also takes a number and pushes a cell, but not that number.
        let pushed_operand = trial.top.is_none_or(|top| top & 0xFF == COUNT_PROBE);
        let role = match (skipped, trial.resumed) {
            (Some(1 | 2), _) if trial.pushed == 1 && pushed_operand => Role::Literal,
            (None, Some(CALLER)) if trial.read_operand => {
                return Self { inline: Inline::Fixed(2), role: Role::Unwind };
            }
            (None, _) if trial.read_operand => {
                let end = trial.meant_to_resume.or(trial.advanced_to);
                return end.and_then(Self::of_unfinished).unwrap_or(Self::UNKNOWN);
            }
            (None, Some(CALLER)) if trial.pushed == 0 => Role::Exit,
            (None, Some(FAR_CALLER)) if trial.pushed == 0 => Role::Leave,
            _ => Role::Plain,
        };
        Self { inline: Inline::Fixed(skipped.unwrap_or(0)), role }
    }
}
