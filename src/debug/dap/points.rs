//! The editor's breakpoints. Each request replaces all those of one kind, or of one file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::protocol::{Arguments, Breakpoint};
use crate::debug::Debugger;
use crate::debug::points::{Point, PointId};
use crate::source::{Diagnostic, FileId};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    File(PathBuf),
    Words,
    Data,
    Instructions,
}

/// The points that each request has set.
#[derive(Default)]
pub(super) struct Owned(BTreeMap<Group, Vec<PointId>>);

impl Owned {
    /// The body of the response, if the request is about breakpoints.
    pub fn answer(
        &mut self,
        debugger: &mut Debugger,
        command: &str,
        arguments: &Arguments,
        first_line: usize,
    ) -> Option<Value> {
        let group = match command {
            "setBreakpoints" => {
                Group::File(arguments.source.path.clone().unwrap_or_default().into())
            }
            "setFunctionBreakpoints" => Group::Words,
            "setDataBreakpoints" => Group::Data,
            "setInstructionBreakpoints" => Group::Instructions,
            "setExceptionBreakpoints" => return Some(json!({})),
            "dataBreakpointInfo" => return Some(data_info(debugger, &arguments.name)),
            _ => return None,
        };
        let ids = self.0.entry(group.clone()).or_default();
        debugger.keep_points(|point| !ids.contains(&point.id));
        ids.clear();
        let answer = |wanted| match set(debugger, &group, wanted, first_line) {
            Ok(point) => {
                ids.push(point.id);
                let mut answer = json!({ "id": point.id.0, "verified": true });
                if let Some((file, line)) = point.line {
                    answer["line"] = json!(line - 1 + first_line);
                    answer["source"] = super::views::source(debugger, file);
                }
                answer
            }
            Err(error) => json!({ "verified": false, "message": error.message }),
        };
        Some(json!({ "breakpoints": Vec::from_iter(arguments.breakpoints.iter().map(answer)) }))
    }
}

fn set(
    debugger: &mut Debugger,
    group: &Group,
    wanted: &Breakpoint,
    first_line: usize,
) -> Result<Point, Diagnostic> {
    match group {
        Group::File(path) => {
            let file = file_at(debugger, path)
                .ok_or_else(|| Diagnostic::error("this file is not part of the program"))?;
            debugger.break_at_line(file, wanted.line.saturating_add(1 - first_line))
        }
        Group::Words => debugger.break_at(&wanted.name),
        Group::Data => debugger.watch(&wanted.data_id, None),
        Group::Instructions => {
            let address = debugger.address(&wanted.instruction_reference)?;
            debugger.break_at(&format!("*${:X}", address.wrapping_add(wanted.offset as u16)))
        }
    }
}

fn file_at(debugger: &Debugger, path: &Path) -> Option<FileId> {
    let real = path.canonicalize().ok()?;
    debugger
        .map()
        .files()
        .find(|&file| debugger.map().path(file).canonicalize().is_ok_and(|it| it == real))
}

fn data_info(debugger: &Debugger, name: &str) -> Value {
    match debugger.watched_area(name) {
        Ok(_) => json!({ "dataId": name, "description": name, "accessTypes": ["write"] }),
        Err(error) => json!({ "dataId": null, "description": error.message }),
    }
}
