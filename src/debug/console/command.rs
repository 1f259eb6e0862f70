//! The commands' names, short forms and help.

use crate::debug::{Direction, Goal};
use crate::source::{Diagnostic, printable};

/// What a command does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verb {
    Break,
    Watch,
    Delete,
    Info,
    Run,
    Start,
    Keys,
    Play,
    Move(Direction, Goal),
    Backtrace,
    Stack,
    Locals,
    Print,
    Examine,
    Registers,
    List,
    Disassemble,
    Screen,
    Help,
    Quit,
}

/// A command. In its usage, what is in brackets may be left out.
pub(super) struct Command {
    pub name: &'static str,
    short: &'static str,
    pub usage: &'static str,
    pub verb: Verb,
    help: &'static str,
}

const fn command(
    name: &'static str,
    short: &'static str,
    usage: &'static str,
    verb: Verb,
    help: &'static str,
) -> Command {
    Command { name, short, usage, verb, help }
}

const fn forwards(goal: Goal) -> Verb {
    Verb::Move(Direction::Forwards, goal)
}

const fn backwards(goal: Goal) -> Verb {
    Verb::Move(Direction::Backwards, goal)
}

#[rustfmt::skip]
pub(super) const COMMANDS: [Command; 29] = [
    command("break", "b", "WORD|FILE:LINE|ADDR", Verb::Break, "Stop there"),
    command("watch", "", "VARIABLE|ADDR [BYTES]", Verb::Watch, "Stop when that memory changes"),
    command("delete", "d", "[NUMBER]...", Verb::Delete, "Remove these points, or all"),
    command("info", "i", "[breakpoints]", Verb::Info, "List the points that are set"),
    command("run", "r", "[TEXT]", Verb::Run, "Type a line and go; alone, start again"),
    command("start", "", "", Verb::Start, "Start again, and stop at the first word"),
    command("keys", "k", "TEXT", Verb::Keys, "Type keys, such as q, \\n or <left>, and go"),
    command("play", "", "", Verb::Play, "Go, with the screen and keys, until Ctrl-C"),
    command("continue", "c", "[TIMES]", forwards(Goal::Continue), "Go on"),
    command("step", "s", "[TIMES]", forwards(Goal::Step), "Run one word, or go into it"),
    command("next", "n", "[TIMES]", forwards(Goal::Next), "Run one word, with all that it calls"),
    command("finish", "fin", "[TIMES]", forwards(Goal::Finish), "Run to the caller"),
    command("stepi", "si", "[TIMES]", forwards(Goal::Instruction), "Run one instruction"),
    command("reverse-continue", "rc", "[TIMES]", backwards(Goal::Continue), "Go back to a breakpoint or a write"),
    command("reverse-step", "rs", "[TIMES]", backwards(Goal::Step), "Go back one word"),
    command("reverse-next", "rn", "[TIMES]", backwards(Goal::Next), "The same, over what it called"),
    command("reverse-finish", "rf", "[TIMES]", backwards(Goal::Finish), "Go back to the call of this word"),
    command("reverse-stepi", "rsi", "[TIMES]", backwards(Goal::Instruction), "Go back one instruction"),
    command("backtrace", "bt", "", Verb::Backtrace, "Show the words in progress"),
    command("stack", "", "", Verb::Stack, "Show the data stack, top last"),
    command("locals", "", "", Verb::Locals, "Show the loop indices and the locals"),
    command("print", "p", "NAME", Verb::Print, "Show a variable, a local, I or a register"),
    command("x", "", "ADDR [BYTES]", Verb::Examine, "Show memory"),
    command("registers", "", "", Verb::Registers, "Show the registers and the T-states"),
    command("list", "l", "[WORD|FILE:LINE]", Verb::List, "Show the source"),
    command("disassemble", "", "[ADDR]", Verb::Disassemble, "Show machine code"),
    command("screen", "", "", Verb::Screen, "Show the guest's screen"),
    command("help", "h", "[COMMAND]", Verb::Help, "Show this"),
    command("quit", "q", "", Verb::Quit, "Leave"),
];

/// What other debuggers call our commands.
const SYNONYMS: [(&str, &str); 5] =
    [("where", "backtrace"), ("exit", "quit"), ("bye", "quit"), ("?", "help"), (".s", "stack")];

impl Command {
    /// The command of this name or short form, or the only one whose name starts so.
    pub fn named(typed: &str) -> Result<&'static Self, Diagnostic> {
        let lower = typed.to_ascii_lowercase();
        let name = SYNONYMS.iter().find(|(other, _)| *other == lower).map_or(&*lower, |it| it.1);
        let exact = COMMANDS.iter().find(|it| it.name == name || it.short == name);
        let longer = Vec::from_iter(COMMANDS.iter().filter(|it| it.name.starts_with(name)));
        match (exact, &longer[..]) {
            (Some(command), _) | (None, &[command]) => Ok(command),
            (None, []) => {
                Err(Diagnostic::error(format!("there is no command `{}`", printable(typed)))
                    .with_hint("`help` lists the commands; `run TEXT` types a line at the guest")
                    .suggesting(name, COMMANDS.iter().map(|it| it.name)))
            }
            (None, _) => {
                let names = Vec::from_iter(longer.iter().map(|it| it.name)).join(", ");
                let error = Diagnostic::error(format!("`{name}` starts more than one command"));
                Err(error.with_hint(format!("did you mean one of {names}?")))
            }
        }
    }

    /// The error for arguments that do not fit.
    pub fn misuse(&self) -> Diagnostic {
        match self.usage {
            "" => Diagnostic::error(format!("`{}` takes nothing after it", self.name)),
            usage => Diagnostic::error(format!("`{}` takes {usage}", self.name)),
        }
    }

    /// Its line of the help.
    pub fn summary(&self) -> String {
        format!("{:<4}{:<29}{}\n", self.short, format!("{} {}", self.name, self.usage), self.help)
    }
}
