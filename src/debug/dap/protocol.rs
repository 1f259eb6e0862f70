//! The protocol's framing, and the parts of its requests that are used.

use std::io::{self, BufRead, Read, Write};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::source::Diagnostic;

const LONGEST_HEADER: u64 = 1024;
const LONGEST_MESSAGE: usize = 16 << 20;

#[derive(Clone, Deserialize)]
pub(super) struct Request {
    pub seq: i64,
    pub command: String,
    #[serde(default)]
    pub arguments: Value,
}

/// The arguments of any request. Each looks only at its own.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Arguments {
    pub lines_start_at1: Option<bool>,
    pub columns_start_at1: Option<bool>,
    pub granularity: Option<String>,
    pub context: Option<String>,
    pub expression: String,
    pub frame_id: Option<usize>,
    pub start_frame: usize,
    pub levels: usize,
    pub variables_reference: usize,
    pub source: Source,
    pub source_reference: usize,
    pub breakpoints: Vec<Breakpoint>,
    pub name: String,
    pub memory_reference: String,
    pub offset: i64,
    pub instruction_offset: i64,
    pub instruction_count: usize,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Source {
    pub path: Option<String>,
}

/// A breakpoint of any kind.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Breakpoint {
    pub line: usize,
    pub name: String,
    pub data_id: String,
    pub instruction_reference: String,
    pub offset: i64,
}

/// What a `launch` request says beyond which program to debug.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Session {
    /// What to type once the program has loaded.
    pub run: Option<String>,
    pub stop_on_entry: bool,
    /// Whether the next stop is the one on entry.
    #[serde(skip)]
    pub is_entering: bool,
}

pub(super) fn parse<T: Default + DeserializeOwned>(arguments: &Value) -> Result<T, Diagnostic> {
    let parsed = Option::<T>::deserialize(arguments).map(Option::unwrap_or_default);
    parsed.map_err(|error| Diagnostic::error(format!("bad arguments: {error}")))
}

pub(super) fn capabilities() -> Value {
    json!({
        "supportsConfigurationDoneRequest": true,
        "supportsStepBack": true,
        "supportsRestartRequest": true,
        "supportsTerminateRequest": true,
        "supportsFunctionBreakpoints": true,
        "supportsDataBreakpoints": true,
        "supportsInstructionBreakpoints": true,
        "supportsEvaluateForHovers": true,
        "supportsDisassembleRequest": true,
        "supportsSteppingGranularity": true,
    })
}

/// The next message, or `None` at the end of the input.
pub(crate) fn read_message(input: &mut impl BufRead) -> io::Result<Option<Value>> {
    let invalid = |what: &str| io::Error::new(io::ErrorKind::InvalidData, what);
    let mut length = None;
    loop {
        let mut line = String::new();
        if input.take(LONGEST_HEADER).read_line(&mut line)? == 0 {
            return Ok(None);
        }
        match line.trim().split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse().ok().filter(|&length| length <= LONGEST_MESSAGE);
            }
            Some(_) => {}
            None if line.trim().is_empty() => break,
            None => return Err(invalid("it does not start with a Content-Length header")),
        }
    }
    let mut body = vec![0; length.ok_or_else(|| invalid("it has no usable Content-Length"))?];
    input.read_exact(&mut body)?;
    Ok(Some(serde_json::from_slice(&body)?))
}

/// Sends one message.
pub(crate) fn write_message(output: &mut impl Write, message: &Value) -> io::Result<()> {
    let body = message.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
