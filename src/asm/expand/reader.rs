//! The stack of files, macro calls and loops from which the next line comes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::macros::{Arguments, Macro, check_length, substitute_tokens};
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::{self, Budget, MAX_NESTING};
use crate::asm::language::directive::Directive;
use crate::asm::language::rules::MacroStyle;
use crate::asm::language::vocabulary::Vocabulary;
use crate::asm::read::files::{Call, Line, Position, Stretch};
use crate::asm::read::lexer::tokenize;
use crate::asm::read::tokens::first_directive;

/// The variable of a `rept`.
pub struct Counter {
    pub name: String,
    pub value: i64,
    pub step: i64,
}

pub enum FrameKind {
    File,
    Macro(Arguments),
    /// `rept`, with the turns that remain after this one.
    Repeat {
        body: Stretch,
        remaining: usize,
        counter: Option<Counter>,
    },
    /// `irp`: a nameless macro, called with each argument in turn.
    RepeatEach(Arguments),
}

/// A file, macro call or turn of a loop that is being read.
pub struct Frame {
    pub kind: FrameKind,
    pub rest: Stretch,
    pub call: Option<Rc<Call>>,
    /// How many conditionals were open when it began.
    pub conditionals: usize,
}

/// A macro's or loop's lines, and the same with the line that ends them.
struct Body {
    inside: Stretch,
    with_end: Stretch,
    line_count: usize,
}

pub struct Reader {
    pub frames: Vec<Frame>,
    ignores_case: bool,
    bodies: FxHashMap<Position, Body>,
    serial: usize,
    lines: Budget,
    text: Budget,
}

impl Reader {
    pub fn new(ignores_case: bool) -> Self {
        let (frames, bodies) = (Vec::new(), FxHashMap::default());
        Self { frames, ignores_case, bodies, serial: 0, lines: limits::LINES, text: limits::TEXT }
    }

    /// Fails if there is no room for another frame.
    pub fn check_depth(&self) -> Fallible {
        limits::within(self.frames.len(), MAX_NESTING, "nested includes, macro calls and loops")
            .map_err(|fault| fault.with_hint("does it call or include itself for ever?"))
    }

    /// Counts a line against the limits.
    pub fn charge_for(&mut self, line: &Line) -> Fallible {
        self.lines.spend(1)?;
        self.text.spend(line.text().len())
    }

    pub fn push(&mut self, frame: Frame) -> Fallible {
        self.lines.spend(1)?;
        self.frames.push(frame);
        Ok(())
    }

    /// The next line of the innermost frame, as it is written.
    pub fn next_line(&mut self) -> Option<Line> {
        let frame = self.frames.last_mut()?;
        let mut line = frame.rest.next()?;
        self.serial += 1;
        (line.call, line.serial) = (frame.call.clone(), self.serial);
        Some(line)
    }

    /// Puts the arguments that are in force into `line`.
    pub fn expand(&mut self, line: &mut Line, vocabulary: &Vocabulary) -> Fallible {
        self.charge_for(line)?;
        check_length(line.text())?;
        if !line.is_expanded() {
            return Ok(());
        }
        let label = self.macro_arguments().and_then(|arguments| arguments.label.take());
        let Some(innermost) = self.arguments().next() else { return Ok(()) };
        let mut expanded = match vocabulary.rules.macro_style {
            MacroStyle::Text => innermost.substitute_text(line.text())?,
            MacroStyle::Tokens | MacroStyle::Defines => {
                substitute_tokens(line.text(), vocabulary, |name| {
                    self.arguments()
                        .find_map(|arguments| arguments.value_of(name, self.ignores_case))
                })?
            }
        };
        if let Some(label) = label {
            expanded = format!("{label}: {expanded}");
        }
        // The time taken grows with the number of names to match, so the charge does too.
        let names: usize = self.arguments().map(|call| call.of.parameters.len()).sum();
        let weight = 1 + names.max(innermost.values.len()) / 16;
        let charge = weight * expanded.len().max(line.text().len());
        line.rewrite(&expanded);
        self.text.spend(charge)?;
        check_length(&expanded)
    }

    /// How many frames lie outside the innermost file or macro call.
    fn outside_loops(&self) -> usize {
        let is_loop = |frame: &Frame| {
            matches!(frame.kind, FrameKind::Repeat { .. } | FrameKind::RepeatEach(_))
        };
        self.frames.iter().rposition(|frame| !is_loop(frame)).unwrap_or(0)
    }

    /// The arguments in force, innermost first. A loop sees those of the macro that it is in.
    fn arguments(&self) -> impl Iterator<Item = &Arguments> {
        self.frames[self.outside_loops()..].iter().rev().filter_map(|frame| match &frame.kind {
            FrameKind::Macro(arguments) | FrameKind::RepeatEach(arguments) => Some(arguments),
            _ => None,
        })
    }

    /// The arguments of the macro that the current line belongs to.
    pub fn macro_arguments(&mut self) -> Option<&mut Arguments> {
        let index = self.outside_loops();
        match &mut self.frames.get_mut(index)?.kind {
            FrameKind::Macro(arguments) => Some(arguments),
            _ => None,
        }
    }

    pub fn is_expanding(&self, wanted: &Rc<Macro>) -> bool {
        self.frames.iter().any(
            |frame| matches!(&frame.kind, FrameKind::Macro(call) if Rc::ptr_eq(&call.of, wanted)),
        )
    }

    /// Takes a body from the innermost frame: its lines, and the same with the line that ends it.
    pub fn take_body(&mut self, vocabulary: &Vocabulary) -> Fallible<(Stretch, Stretch)> {
        let rest = &mut self.frames.last_mut().expect("a line comes from a frame").rest;
        let position = rest.start();
        if !self.bodies.contains_key(&position) {
            let body = find_body(rest, vocabulary, &mut self.text).inspect_err(|_| rest.clear())?;
            self.bodies.insert(position, body);
        }
        let body = &self.bodies[&position];
        rest.drop_start(&body.with_end, body.line_count);
        Ok((body.inside.clone(), body.with_end.clone()))
    }
}

/// The body that starts `lines`, up to the `endm` that matches.
fn find_body(lines: &Stretch, vocabulary: &Vocabulary, budget: &mut Budget) -> Fallible<Body> {
    let (mut rest, mut depth) = (lines.clone(), 1);
    for line_count in 1.. {
        let inside = lines.before(&rest);
        let Some(line) = rest.next() else { break };
        budget.spend(line.text().len() + 1)?;
        match first_directive(&tokenize(line.text(), vocabulary)) {
            Some(Directive::Macro | Directive::Repeat | Directive::RepeatEach) => depth += 1,
            Some(Directive::EndMacro) => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Ok(Body { inside, with_end: lines.before(&rest), line_count });
        }
    }
    Err(Fault::error(Span::LINE, "this has no ENDM"))
}
