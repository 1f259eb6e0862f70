//! A machine that types the loading of a program into its own Forth.

use std::collections::VecDeque;

use super::SourceProgram;
use super::program::TypedLine;
use crate::build::SourceTree;
use crate::build::complaint::{Complaint, locate};
use crate::machine::{FileName, Key, Machine, PlainText, Status, look_through, profiler};
use crate::source::Diagnostic;

/// An error is looked for in no more than this of the end of an answer.
const LONGEST_ANSWER: usize = 1 << 14;

/// The bytes between a variable's execution token and its data.
const CODE_FIELD: u16 = 3;

/// How a Forth is given a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// It loads it from the card that [`SourceProgram::put_on`] gave.
    FromCard,
    /// It has no files, so each line is typed.
    Typed,
}

/// What a fault in the program does, once it has ended the loading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OnFault {
    /// It is the error of [`Machine::run`].
    Fail,
    /// It comes with the warnings, and the Forth is left at its prompt.
    Report,
}

/// A machine whose Forth loads a program as soon as it has started. Keys wait until then.
#[derive(Clone)]
pub(crate) struct Loading<M> {
    machine: M,
    sources: SourceTree,
    on_fault: OnFault,
    lines: VecDeque<TypedLine>,
    /// The rest of the line that is being typed.
    untyped: VecDeque<u8>,
    answer: Option<Answer>,
    early_keys: Vec<u8>,
    output: Vec<u8>,
    fault: Option<Diagnostic>,
    /// The address of the Forth's `FAULT`, sought before a program can define its own.
    fault_variable: Option<u16>,
}

/// What the Forth has printed since a line was entered, while it may still be at work on it.
#[derive(Clone, Default)]
struct Answer {
    origin: Option<(FileName, usize)>,
    printed: Vec<u8>,
    /// The program has asked for a key, so an error may be about something that the user typed.
    has_waited: bool,
}

impl<M: Machine> Loading<M> {
    /// Wraps a machine that is about to start its Forth.
    pub fn new(
        machine: M,
        program: &SourceProgram,
        method: Method,
        on_fault: OnFault,
    ) -> Result<Self, Diagnostic> {
        let lines = program.to_type(method)?;
        Ok(Self {
            machine,
            sources: program.sources(),
            on_fault,
            lines: lines.into(),
            untyped: VecDeque::new(),
            answer: None,
            early_keys: Vec::new(),
            output: Vec::new(),
            fault: None,
            fault_variable: None,
        })
    }

    /// The machine inside, to change its card or take what it has made.
    pub fn machine_mut(&mut self) -> &mut M {
        &mut self.machine
    }

    fn has_more_to_type(&self) -> bool {
        !self.untyped.is_empty() || !self.lines.is_empty()
    }

    fn collect_output(&mut self) {
        let output = self.machine.take_output();
        if let Some(answer) = self.answer.as_mut().filter(|_| self.untyped.is_empty()) {
            answer.printed.extend(&output);
            if answer.printed.len() > 2 * LONGEST_ANSWER {
                answer.printed.drain(..answer.printed.len() - LONGEST_ANSWER);
            }
        }
        self.output.extend(output);
    }

    /// Deals with a wait for a key. Gives whether it has typed one.
    fn type_next(&mut self) -> Result<bool, Diagnostic> {
        if self.untyped.is_empty() {
            if let Some(fault) = self.judge_answer() {
                self.lines.clear();
                match self.on_fault {
                    OnFault::Fail => return Err(fault),
                    OnFault::Report => self.fault = Some(fault),
                }
            }
            if let Some(TypedLine { text, origin }) = self.lines.pop_front() {
                if origin.is_none() {
                    self.fault_variable = self.find_fault_variable();
                }
                self.untyped.extend(text.into_iter().chain(self.machine.key_code(Key::Enter)));
                self.answer = Some(Answer { origin, ..Answer::default() });
            }
        }
        let codes = match self.untyped.pop_front() {
            Some(code) => vec![code],
            None => std::mem::take(&mut self.early_keys),
        };
        codes.iter().for_each(|&code| self.machine.press(code));
        Ok(!codes.is_empty())
    }

    /// The fault that the answer reports, if any. It is kept if the file may still be loading.
    fn judge_answer(&mut self) -> Option<Diagnostic> {
        let answer = self.answer.take()?;
        let mut text = PlainText::default();
        text.push(&answer.printed);
        text.flush();
        let text = String::from_utf8_lossy(&text.take()).into_owned();
        let find = |text| Complaint::find(text, None, &self.sources);
        let complaint = match &answer.origin {
            Some((file, number)) => {
                let before_prompt = text.rsplit_once('\n').map_or("", |(before, _)| before);
                let complaint = find(before_prompt)?;
                let file = self.sources.get(file.as_str())?;
                Complaint { location: locate(file, *number, &complaint.word), ..complaint }
            }
            None => match find(&text) {
                Some(complaint) if complaint.location.is_some() => complaint,
                _ if text.trim_end().ends_with("OK") => return None,
                Some(complaint) if !answer.has_waited => complaint,
                Some(_) => return None,
                None => {
                    let abort = self.silent_abort();
                    let going_on = Answer { has_waited: true, ..Answer::default() };
                    self.answer = abort.is_none().then_some(going_on);
                    return abort;
                }
            },
        };
        Some(complaint.diagnose(&self.machine))
    }

    /// `ABORT` prints nothing, but leaves its line and file in the Forth's `FAULT`.
    fn silent_abort(&self) -> Option<Diagnostic> {
        let peek = |address: u16, offset: u16| self.machine.peek(address.wrapping_add(offset));
        let cell = |at, offset| u16::from_le_bytes([peek(at, offset), peek(at, offset + 1)]);
        let fault = self.fault_variable?;
        let file = Some(cell(fault, 0)).filter(|&file| file != 0)?;
        let name = (0..peek(file, 2)).map(|at| char::from(peek(file, 3 + u16::from(at))));
        let source = self.sources.get(&name.collect::<String>());
        let location = source.and_then(|source| locate(source, cell(fault, 2).into(), "ABORT"));
        let error = Diagnostic::error("ABORT stopped the loading");
        Some(Diagnostic { location: location.map(Box::new), ..error })
    }

    fn find_fault_variable(&self) -> Option<u16> {
        let words = profiler::dictionary(&self.machine)?.words;
        words.iter().find(|word| word.name == "FAULT")?.xt.checked_add(CODE_FIELD)
    }
}

impl<M: Machine> Machine for Loading<M> {
    look_through!();

    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        let deadline = self.cycles().saturating_add(cycles);
        loop {
            let outcome = self.machine.run(deadline.saturating_sub(self.cycles()));
            self.collect_output();
            let status = outcome?;
            let waits = matches!(status, Status::Waiting { .. } | Status::Polling { .. });
            if !waits || !self.type_next()? {
                return Ok(status);
            } else if self.cycles() >= deadline {
                return Ok(Status::Running);
            }
        }
    }

    fn press(&mut self, code: u8) {
        if self.has_more_to_type() {
            self.early_keys.push(code);
        } else {
            self.machine.press(code);
        }
    }

    fn take_output(&mut self) -> Vec<u8> {
        self.collect_output();
        std::mem::take(&mut self.output)
    }

    fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.machine.take_warnings().into_iter().chain(self.fault.take()).collect()
    }

    /// Gives up the loading too.
    fn restart(&mut self) {
        self.lines.clear();
        self.untyped.clear();
        self.early_keys.clear();
        self.answer = None;
        self.machine.restart();
    }
}
