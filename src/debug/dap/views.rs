//! The requests that only look: frames, variables, sources and machine code.

use serde_json::{Value, json};

use super::protocol::Arguments;
use crate::debug::Debugger;
use crate::debug::frames::Frame;
use crate::source::{Diagnostic, FileId};

/// A listing has no more instructions than memory has bytes.
const MOST_INSTRUCTIONS: usize = 0x1_0000;

/// The groups of values that each frame has. A reference to one is made of its index and the frame's.
#[derive(Clone, Copy, Debug)]
enum Scope {
    Stack,
    Locals,
    Variables,
    Registers,
}

const SCOPES: [Scope; 4] = [Scope::Stack, Scope::Locals, Scope::Variables, Scope::Registers];

/// The body of the response. `origins` are the editor's numbers for the first line and column.
pub(super) fn answer(
    debugger: &Debugger,
    command: &str,
    arguments: &Arguments,
    origins: (usize, usize),
) -> Result<Value, Diagnostic> {
    let frame = arguments.frame_id.unwrap_or(1).saturating_sub(1);
    Ok(match command {
        "stackTrace" => {
            let frames = shown_frames(debugger);
            let levels = if arguments.levels == 0 { usize::MAX } else { arguments.levels };
            let wanted = frames.iter().skip(arguments.start_frame).take(levels);
            let wanted =
                wanted.map(|(index, frame)| stack_frame(debugger, index + 1, frame, origins));
            json!({ "stackFrames": Vec::from_iter(wanted), "totalFrames": frames.len() })
        }
        "scopes" => {
            let has_use = |(_, scope): &(usize, &Scope)| {
                debugger.is_forth() || matches!(scope, Scope::Variables | Scope::Registers)
            };
            let scopes = SCOPES.iter().enumerate().filter(has_use).map(|(index, scope)| {
                let reference = frame.saturating_mul(SCOPES.len()).saturating_add(index + 1);
                json!({ "name": format!("{scope:?}"), "variablesReference": reference, "expensive": false })
            });
            json!({ "scopes": Vec::from_iter(scopes) })
        }
        "variables" => {
            let reference = arguments.variables_reference.saturating_sub(1);
            let values =
                values(debugger, SCOPES[reference % SCOPES.len()], reference / SCOPES.len());
            let variable =
                |(name, value)| json!({ "name": name, "value": value, "variablesReference": 0 });
            json!({ "variables": Vec::from_iter(values.into_iter().map(variable)) })
        }
        "evaluate" => {
            json!({ "result": debugger.value(arguments.expression.trim(), frame)?, "variablesReference": 0 })
        }
        "source" => {
            let (map, index) = (debugger.map(), arguments.source_reference.wrapping_sub(1));
            let file = map
                .files()
                .nth(index)
                .ok_or_else(|| Diagnostic::error("there is no such source"))?;
            let lines = (1..).map_while(|line| map.line(file, line));
            json!({ "content": Vec::from_iter(lines).join("\n") })
        }
        "disassemble" => json!({ "instructions": disassembly(debugger, arguments)? }),
        _ => return Err(Diagnostic::error(format!("the request `{command}` is not supported"))),
    })
}

/// A file of the host by its path, or a typed line by a reference.
pub(super) fn source(debugger: &Debugger, file: FileId) -> Value {
    let path = debugger.map().path(file);
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    match std::path::absolute(path).ok().filter(|path| path.is_file()) {
        Some(path) => json!({ "name": name, "path": path.to_string_lossy() }),
        None => {
            let index = debugger.map().files().take_while(|&other| other != file).count();
            json!({ "name": name, "sourceReference": index + 1 })
        }
    }
}

/// The frames with their indices. The Forth's own machine code is left out while a key is awaited.
fn shown_frames(debugger: &Debugger) -> Vec<(usize, Frame)> {
    let mut frames = Vec::from_iter(debugger.frames().into_iter().enumerate());
    if debugger.is_waiting() && frames.len() > 1 && frames[0].1.position.is_none() {
        frames.remove(0);
    }
    frames
}

fn stack_frame(
    debugger: &Debugger,
    id: usize,
    frame: &Frame,
    (first_line, first_column): (usize, usize),
) -> Value {
    let name = frame.name.as_deref().unwrap_or("(interpreting)");
    let mut answer = json!({ "id": id, "name": name, "line": 0, "column": 0 });
    if let Some(address) = frame.address {
        answer["instructionPointerReference"] = json!(format!("0x{address:04X}"));
    }
    if let Some(position) = &frame.position {
        let place = debugger.map().location(position);
        let column = |end: usize| place.text[..end].encode_utf16().count() + first_column;
        answer["source"] = source(debugger, position.file);
        answer["line"] = json!(position.line - 1 + first_line);
        answer["endLine"] = answer["line"].clone();
        answer["column"] = json!(column(place.span.start));
        answer["endColumn"] = json!(column(place.span.end));
    }
    answer
}

fn values(debugger: &Debugger, scope: Scope, frame: usize) -> Vec<(String, String)> {
    match scope {
        Scope::Stack => {
            let from_top = debugger.stack().into_iter().flatten().rev().enumerate();
            from_top.map(|(index, cell)| (index.to_string(), cell.to_string())).collect()
        }
        Scope::Locals => {
            debugger.frames().into_iter().nth(frame).map_or(Vec::new(), |it| it.values)
        }
        Scope::Variables => debugger.variables(),
        Scope::Registers => {
            let registers = debugger.registers().into_iter();
            let registers = registers.map(|it| (it.name.into(), format!("${}", it.hex())));
            registers.chain([("flags".into(), debugger.flags())]).collect()
        }
    }
}

/// Instructions have no marks between them, so those before an address are found by trial.
fn disassembly(debugger: &Debugger, arguments: &Arguments) -> Result<Vec<Value>, Diagnostic> {
    let mut address =
        debugger.address(&arguments.memory_reference)?.wrapping_add(arguments.offset as u16);
    let next = |address| debugger.instruction(address).0.next_address();
    let previous = |end: u16| {
        let mut starts = (1..=4).rev().map(|size| end.wrapping_sub(size));
        starts.find(|&start| next(start) == end).unwrap_or(end.wrapping_sub(1))
    };
    for _ in 0..arguments.instruction_offset.unsigned_abs().min(MOST_INSTRUCTIONS as u64) {
        address = if arguments.instruction_offset < 0 { previous(address) } else { next(address) };
    }
    let row = |address: u16| {
        let (instruction, text) = debugger.instruction(address);
        let bytes = Vec::from_iter(instruction.bytes().iter().map(|byte| format!("{byte:02X}")));
        json!({
            "address": format!("0x{address:04X}"),
            "instructionBytes": bytes.join(" "),
            "instruction": text,
            "symbol": debugger.describe(address),
        })
    };
    let addresses = std::iter::successors(Some(address), |&address| Some(next(address)));
    Ok(addresses.take(arguments.instruction_count.min(MOST_INSTRUCTIONS)).map(row).collect())
}
