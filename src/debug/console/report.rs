//! What the commands print.

use std::fmt::Write;

use crate::debug::frames::Frame;
use crate::debug::points::Point;
use crate::debug::{Cause, Debugger};
use crate::source::{FileId, Location, Position, printable};

pub(super) const LISTED_LINES: usize = 10;
const LISTED_INSTRUCTIONS: usize = 10;
/// A stop shows no more than this of the top of the stack.
const SHOWN_CELLS: usize = 12;
/// A longer backtrace has its middle left out.
const SHOWN_FRAMES: usize = 40;
const BYTES_PER_ROW: usize = 16;
const MAIN_REGISTERS: usize = 9;

/// Why the guest has stopped, where it is, and its stack.
pub(crate) fn stop(debugger: &Debugger, cause: &Cause) -> String {
    let mut text = headline(debugger, cause).map_or(String::new(), |line| line + "\n");
    if matches!(cause, Cause::Interrupted | Cause::OutOfTime) && debugger.has_keys_to_type() {
        text += "It has not yet read all that was typed\n";
    }
    let frames = debugger.frames();
    let is_idle = matches!(cause, Cause::Waiting | Cause::Ended) && debugger.is_forth();
    if matches!(cause, Cause::Ended) && (is_idle || frames.iter().all(|it| it.position.is_none())) {
        return text;
    }
    let in_source = frames.iter().find(|frame| frame.position.is_some());
    if let Some(frame @ Frame { position: Some(position), .. }) = in_source {
        text += &format!("{}\n{}", place(debugger, frame), marked(debugger, position));
    }
    let has_registers = !is_idle && !debugger.is_between_words();
    if has_registers
        && frames.first().is_none_or(|frame| {
            frame.position.is_none()
                || matches!(cause, Cause::Arrived) && !debugger.is_at_source_word()
        })
    {
        text += &instruction(debugger, debugger.machine().program_counter()).1;
    }
    if has_registers {
        text += &register_row(debugger, ..MAIN_REGISTERS);
    }
    let values = in_source.map_or(String::new(), values);
    if let Some(cells) = debugger.stack() {
        text += &format!("{}{values}\n", stack(&cells, SHOWN_CELLS));
    }
    text
}

/// Why the guest has stopped, unless it has just come to where it was sent.
pub(crate) fn headline(debugger: &Debugger, cause: &Cause) -> Option<String> {
    Some(match cause {
        Cause::Arrived => return None,
        Cause::Breakpoint(id) => format!("Breakpoint {id}"),
        Cause::Watchpoint(change, writer) => {
            let by = writer.as_ref().map(|it| format!(", at {}", line(debugger, it.file, it.line)));
            let (id, subject, by) = (change.id, &change.subject, by.unwrap_or_default());
            format!("Watchpoint {id}: {subject} changes from {} to {}{by}", change.old, change.new)
        }
        Cause::Error(message) => format!("Stopped before an error: {}", printable(message)),
        Cause::Interrupted => "Interrupted".into(),
        Cause::Waiting => "The guest waits for a key".into(),
        Cause::OutOfTime => "The guest is still running".into(),
        Cause::Ended => "The program has ended".into(),
        Cause::Failure(failure) => format!("The machine has stopped: {}", failure.message),
        Cause::Beginning => "This is the beginning".into(),
    })
}

/// A stack as a Forth comment has it, with at most `most` cells of its top.
fn stack(cells: &[i16], most: usize) -> String {
    let (hidden, shown) = cells.split_at(cells.len().saturating_sub(most));
    let more = if hidden.is_empty() { "" } else { "... " };
    format!("( {more}{})", String::from_iter(shown.iter().map(|cell| format!("{cell} "))))
}

/// What a breakpoint or a watchpoint is on.
pub(super) fn point(debugger: &Debugger, point: &Point) -> String {
    let (id, subject) = (point.id, &point.subject);
    match (point.watched(), point.line.map(|(file, number)| line(debugger, file, number))) {
        (Some((at, 1)), _) => format!("Watchpoint {id}: {subject}, the byte at ${at:04X}"),
        (Some((at, length)), _) => {
            format!("Watchpoint {id}: {subject}, {length} bytes at ${at:04X}")
        }
        (None, Some(line)) if subject.is_empty() => format!("Breakpoint {id}: {line}"),
        (None, Some(line)) => format!("Breakpoint {id}: {subject}, at {line}"),
        (None, None) => format!("Breakpoint {id}: {subject}"),
    }
}

pub(super) fn points(debugger: &Debugger) -> String {
    match debugger.points() {
        [] => "No breakpoint or watchpoint is set\n".into(),
        points => points.iter().map(|it| point(debugger, it) + "\n").collect(),
    }
}

pub(super) fn backtrace(debugger: &Debugger) -> String {
    let frames = debugger.frames();
    let hidden = SHOWN_FRAMES / 2..frames.len().saturating_sub(SHOWN_FRAMES / 2);
    let row = |(number, frame): (usize, &Frame)| match hidden.contains(&number) {
        true if number == hidden.start => format!("    ... {} more\n", hidden.len()),
        true => String::new(),
        false => format!("#{number:<2} {}{}\n", place(debugger, frame), values(frame)),
    };
    frames.iter().enumerate().map(row).collect()
}

/// The data stack, or for machine code the top of the processor's.
pub(super) fn whole_stack(debugger: &Debugger) -> String {
    if let Some(cells) = debugger.stack() {
        return stack(&cells, usize::MAX) + "\n";
    }
    let now = debugger.history.now();
    let row = |index: u16| {
        let address = now.cpu().sp.wrapping_add(2 * index);
        let value = now.cell(address);
        let name = debugger.program.names.before(value).map(|_| debugger.describe(value));
        format!("{address:04X}  {value:04X}  {}", name.unwrap_or_default()).trim_end().to_owned()
            + "\n"
    };
    (0..8).map(row).collect()
}

pub(super) fn locals(debugger: &Debugger) -> String {
    let frame = debugger.frames().into_iter().find(|frame| frame.position.is_some());
    match frame.map(|frame| frame.values).filter(|values| !values.is_empty()) {
        Some(values) => values
            .iter()
            .map(|(name, value)| printable(&format!("{name} = {value}")) + "\n")
            .collect(),
        None => "There is no loop or local here\n".into(),
    }
}

pub(super) fn registers(debugger: &Debugger) -> String {
    let cpu = debugger.history.now().cpu();
    let interrupts = if cpu.iff1 { "enabled" } else { "disabled" };
    let rows = register_row(debugger, ..MAIN_REGISTERS) + &register_row(debugger, MAIN_REGISTERS..);
    format!("{rows}interrupts {interrupts}, {} T-states since power-on\n", cpu.cycles)
}

pub(super) fn memory(debugger: &Debugger, start: u16, length: u16) -> String {
    let addresses = Vec::from_iter((0..length).map(|offset| start.wrapping_add(offset)));
    let row = |addresses: &[u16]| {
        let bytes = addresses.iter().map(|&at| debugger.machine().peek(at));
        let hex: String = bytes.clone().map(|byte| format!("{byte:02X} ")).collect();
        let text = bytes.map(|byte| if byte.is_ascii_graphic() { char::from(byte) } else { '.' });
        format!("{:04X}  {hex:2$} {}\n", addresses[0], String::from_iter(text), 3 * BYTES_PER_ROW)
    };
    addresses.chunks(BYTES_PER_ROW).map(row).collect()
}

pub(super) fn source(debugger: &Debugger, file: FileId, first: usize) -> String {
    let here = debugger.frames().into_iter().find_map(|frame| frame.position);
    let mut listing = String::new();
    for number in first..first + LISTED_LINES {
        let Some(text) = debugger.map().line(file, number) else { break };
        let is_here = here.as_ref().is_some_and(|it| (it.file, it.line) == (file, number));
        let row = format!("{}{number:4} | {}", if is_here { '>' } else { ' ' }, shown(text));
        let _ = writeln!(listing, "{}", row.trim_end());
    }
    listing
}

pub(super) fn code(debugger: &Debugger, start: u16) -> String {
    let rows = std::iter::successors(Some(instruction(debugger, start)), |(next, _)| {
        Some(instruction(debugger, *next))
    });
    rows.take(LISTED_INSTRUCTIONS).map(|(_, row)| row).collect()
}

/// The display, or what a terminal would show.
pub(super) fn screen(debugger: &Debugger) -> String {
    let text = match debugger.machine().screen() {
        Some(screen) => screen.text(),
        None => debugger.history.now().terminal.text(),
    };
    text.trim_end().lines().map(|row| printable(row.trim_end()) + "\n").collect()
}

/// A guest's output without the sequences that would move the cursor or change colours.
pub(crate) fn without_escapes(output: &[u8]) -> String {
    let text = String::from_utf8_lossy(output);
    let mut pieces = text.split("\x1B[");
    let after_sequence = |piece: &str| {
        let end = piece.find(|it: char| it.is_ascii_alphabetic()).map_or(piece.len(), |at| at + 1);
        piece[end..].to_owned()
    };
    pieces.next().unwrap_or_default().to_owned() + &String::from_iter(pieces.map(after_sequence))
}

/// The address after an instruction, and its row of a listing.
fn instruction(debugger: &Debugger, address: u16) -> (u16, String) {
    let (instruction, text) = debugger.instruction(address);
    let bytes: String = instruction.bytes().iter().map(|byte| format!("{byte:02X} ")).collect();
    let name =
        debugger.program.names.before(address).map(|_| format!("; {}", debugger.describe(address)));
    let row = format!("{address:04X}  {bytes:12} {text:20} {}", name.unwrap_or_default());
    (instruction.next_address(), row.trim_end().to_owned() + "\n")
}

fn register_row(debugger: &Debugger, which: impl std::ops::RangeBounds<usize>) -> String {
    let registers =
        debugger.registers().into_iter().enumerate().filter(|(at, _)| which.contains(at));
    let show = |(_, register): (_, crate::debug::values::Register)| match register.name {
        "F" => format!("F={}", debugger.flags()),
        name => format!("{name}={}", register.hex()),
    };
    Vec::from_iter(registers.map(show)).join(" ") + "\n"
}

/// `FILE:LINE in WORD`, or as much of that as a frame has.
fn place(debugger: &Debugger, frame: &Frame) -> String {
    let at = frame.position.as_ref().map(|it| line(debugger, it.file, it.line));
    let name = frame.name.as_deref().map(printable);
    match (at, name, frame.address) {
        (Some(at), Some(name), _) if !name.starts_with('$') => format!("{at} in {name}"),
        (Some(at), ..) => at,
        (None, Some(name), Some(address)) if !name.starts_with('$') => {
            format!("${address:04X} in {name}")
        }
        (None, name, _) => name.unwrap_or_default(),
    }
}

fn line(debugger: &Debugger, file: FileId, line: usize) -> String {
    printable(&format!("{}:{line}", debugger.map().path(file).display()))
}

/// A line, and under it a mark for the word at `position`.
fn marked(debugger: &Debugger, position: &Position) -> String {
    let Location { line, text, span, .. } = debugger.map().location(position);
    let width = |text: &str| shown(text).chars().count();
    let (margin, mark) =
        (" ".repeat(width(&text[..span.start])), "^".repeat(width(&text[span]).max(1)));
    format!("{line:5} | {}\n      | {margin}{mark}\n", shown(&text).trim_end())
}

fn shown(text: &str) -> String {
    printable(&text.replace('\t', "    "))
}

fn values(frame: &Frame) -> String {
    frame.values.iter().map(|(name, value)| printable(&format!("  {name} = {value}"))).collect()
}
