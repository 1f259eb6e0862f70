//! The debugger's commands, as text in and text out.

mod command;
mod keys;
mod report;

use super::values::number;
use super::{Cause, Debugger, Direction, Goal, Motion};
use crate::source::{Diagnostic, FileId, printable};
use command::{COMMANDS, Command, Verb};
use report::point;
pub(crate) use report::{headline, stop, without_escapes};

const EXAMINED_BYTES: u16 = 32;

/// What is left to do for a command.
pub(crate) enum Action {
    Say(String),
    /// Carry out a motion, and then so many more like it.
    Move(Box<Motion>, Repeats),
    Play,
    Quit,
}

/// The motions that follow the first.
pub(crate) struct Repeats {
    pub direction: Direction,
    pub goal: Goal,
    times: u16,
}

impl Repeats {
    pub const NONE: Self = Self { direction: Direction::Forwards, goal: Goal::Continue, times: 0 };

    /// Counts a motion that has ended. Gives whether another is to follow.
    pub fn goes_on(&mut self, cause: &Cause) -> bool {
        let is_expected = match cause {
            Cause::Breakpoint(_) | Cause::Watchpoint(..) => self.goal == Goal::Continue,
            cause => matches!(cause, Cause::Arrived),
        };
        let goes_on = is_expected && self.times > 0;
        self.times -= u16::from(goes_on);
        goes_on
    }
}

/// A conversation with a debugger.
#[derive(Default)]
pub(crate) struct Console {
    /// Where a `list` that follows another goes on.
    listed: Option<(FileId, usize)>,
}

impl Console {
    /// Carries out as much of a command as takes no time. A command that fails changes nothing.
    pub fn obey(&mut self, debugger: &mut Debugger, line: &str) -> Result<Action, Diagnostic> {
        let (name, text) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
        let (command, text) = (Command::named(name)?, text.trim());
        let arguments = Vec::from_iter(text.split_whitespace());
        let count = |text: &str| {
            number(text).filter(|_| !text.starts_with('-')).ok_or_else(|| command.misuse())
        };
        let optional = |rest: &[&str]| rest.first().map(|text| count(text)).transpose();
        let listed = self.listed.take();
        let said = match (command.verb, &arguments[..]) {
            (Verb::Move(direction, goal), times @ ([] | [_])) => {
                let times =
                    optional(times)?.unwrap_or(1).checked_sub(1).ok_or_else(|| command.misuse())?;
                let motion = debugger.begin(direction, goal);
                return Ok(Action::Move(motion.into(), Repeats { direction, goal, times }));
            }
            (Verb::Run, []) => return Ok(once(debugger.begin_again(Goal::Continue))),
            (Verb::Start, []) => return Ok(once(debugger.begin_again(Goal::Step))),
            (Verb::Run, _) => {
                debugger.type_line(text)?;
                return Ok(once(debugger.begin(Direction::Forwards, Goal::Continue)));
            }
            (Verb::Keys, [_, ..]) => {
                keys::codes(text, debugger.machine())?
                    .into_iter()
                    .for_each(|code| debugger.press(code));
                return Ok(once(debugger.begin(Direction::Forwards, Goal::Continue)));
            }
            (Verb::Play, []) => return Ok(Action::Play),
            (Verb::Quit, []) => return Ok(Action::Quit),
            (Verb::Break, [_, ..]) if arguments.len() == 1 || text.contains(':') => {
                let set = debugger.break_at(text)?;
                point(debugger, &set) + "\n"
            }
            (Verb::Watch, [place, length @ ..]) if length.len() <= 1 => {
                let set = debugger.watch(place, optional(length)?)?;
                point(debugger, &set) + "\n"
            }
            (Verb::Delete, numbers) => delete(
                debugger,
                &numbers.iter().map(|it| count(it)).collect::<Result<Vec<_>, _>>()?,
            )?,
            (Verb::Info, []) => report::points(debugger),
            (Verb::Info, [topic]) => match Command::named(topic).map(|it| it.verb) {
                Ok(Verb::Registers | Verb::Run) => report::registers(debugger),
                Ok(Verb::Locals) => report::locals(debugger),
                Ok(Verb::Stack) => report::backtrace(debugger),
                _ if ["breakpoints", "watchpoints"].iter().any(|it| it.starts_with(topic)) => {
                    report::points(debugger)
                }
                _ => return Err(command.misuse()),
            },
            (Verb::Backtrace, []) => report::backtrace(debugger),
            (Verb::Stack, []) => report::whole_stack(debugger),
            (Verb::Locals, []) => report::locals(debugger),
            (Verb::Print, [name]) => {
                format!("{} = {}\n", printable(name), debugger.value(name, 0)?)
            }
            (Verb::Examine, [place, length @ ..]) if length.len() <= 1 => {
                let length = optional(length)?.unwrap_or(EXAMINED_BYTES);
                report::memory(debugger, debugger.address(place)?, length)
            }
            (Verb::Registers, []) => report::registers(debugger),
            (Verb::List, [] | [_]) => self.list(debugger, text, listed)?,
            (Verb::Disassemble, []) => report::code(debugger, debugger.machine().program_counter()),
            (Verb::Disassemble, [place]) => report::code(debugger, debugger.address(place)?),
            (Verb::Screen, []) => report::screen(debugger),
            (Verb::Help, []) => help(),
            (Verb::Help, [name]) => Command::named(name)?.summary(),
            _ => return Err(command.misuse()),
        };
        Ok(Action::Say(said))
    }

    /// The names of the commands.
    pub fn commands() -> impl Iterator<Item = &'static str> {
        COMMANDS.iter().map(|command| command.name)
    }

    /// Whether an empty line after this one does the same again.
    pub fn repeats(line: &str) -> bool {
        let verb = Command::named(line.trim()).map(|command| command.verb);
        matches!(verb, Ok(Verb::Move(..) | Verb::List))
    }

    fn list(
        &mut self,
        debugger: &Debugger,
        place: &str,
        listed: Option<(FileId, usize)>,
    ) -> Result<String, Diagnostic> {
        let around = |(file, line): (FileId, usize)| {
            (file, line.saturating_sub(report::LISTED_LINES / 2).max(1))
        };
        let (start, address) = match place {
            "" => (
                listed.or(debugger.present_line().map(around)),
                debugger.machine().program_counter(),
            ),
            _ => match debugger.line_named(place)? {
                Some(line) => (Some(around(line)), 0),
                None => (debugger.line_of(place)?, debugger.address(place)?),
            },
        };
        let Some((file, line)) = start else { return Ok(report::code(debugger, address)) };
        let (path, lines) = (debugger.map().path(file).display(), debugger.map().line_count(file));
        if line > lines {
            return Err(Diagnostic::error(format!("{path} ends at line {lines}")));
        }
        self.listed = Some((file, line + report::LISTED_LINES));
        Ok(report::source(debugger, file, line))
    }
}

fn once(motion: Motion) -> Action {
    Action::Move(motion.into(), Repeats::NONE)
}

fn delete(debugger: &mut Debugger, numbers: &[u16]) -> Result<String, Diagnostic> {
    let is_set =
        |&&number: &&u16| debugger.points().iter().any(|it| it.id.0 == usize::from(number));
    if let Some(number) = numbers.iter().find(|number| !is_set(number)) {
        let error = Diagnostic::error(format!("there is no breakpoint or watchpoint {number}"));
        return Err(error.with_hint("`info` lists those that are set"));
    }
    debugger.keep_points(|it| {
        !numbers.is_empty() && numbers.iter().all(|&n| it.id.0 != usize::from(n))
    });
    Ok(String::new())
}

fn help() -> String {
    COMMANDS.iter().map(Command::summary).collect::<String>()
        + "\nADDR is a name, a register or a number such as $8000, with any +N after it.\n\
           An empty line repeats a step. Tab completes names. Ctrl-C stops the guest.\n"
}
