//! The steps of a thread as the words that were written.

use super::case;
use super::control::{PartId, Structure};
use super::{Field, Labels, Line, Sort, number, quoted};
use crate::image::analysis::outline::{
    Kind, Operand, Outline, Part, Piece, Region, Step, may_be_address,
};
use crate::image::analysis::runtime::{Handler, Role};

/// What is needed to spell the steps of one definition.
pub struct Thread<'a> {
    outline: &'a Outline<'a>,
    region: &'a Region,
    structure: Structure,
}

impl<'a> Thread<'a> {
    pub fn new(outline: &'a Outline, region: &'a Region) -> Self {
        let steps: Vec<&Step> = region.steps().collect();
        let mut structure = Structure::of(&steps);
        case::recover(outline, &steps, &mut structure);
        Self { outline, region, structure }
    }

    /// The targets of the branches that no control word explains.
    pub fn loose_targets(&self) -> impl Iterator<Item = u16> {
        let loose = self.region.steps().filter(|step| self.control_word(step).is_none());
        loose.flat_map(Step::targets)
    }

    /// The control words that come just before `step`.
    pub fn marks(&self, step: &Step) -> impl Iterator<Item = Line> {
        let marks = self.structure.marks.get(&step.span.start).into_iter().flatten();
        marks.map(|&mark| Line::mark(step.span.start, mark.name()))
    }

    pub fn line(&self, step: &Step, labels: &Labels) -> Line {
        let token = step.span.start..step.span.start + 2;
        if step.parts.is_empty() {
            let text = format!("[ ${:04X} , ]", step.xt);
            return Line::new(token.clone(), text).with(Field::new(token, step.xt, Sort::Number));
        }
        let operands = step.parts.iter().filter_map(|part| match part.operand {
            Operand::Byte(byte) => Some(Field::new(part.span.clone(), byte.into(), Sort::Number)),
            Operand::Cell(cell) => Some(Field::new(part.span.clone(), cell, Sort::Number)),
            Operand::Target(target) => Some(Field::new(part.span.clone(), target, Sort::Address)),
            _ => None,
        });
        let line = Line::new(step.span.clone(), self.spell_step(step, labels));
        operands.fold(line.with(Field::new(token, step.xt, Sort::Address)), Line::with)
    }

    /// The word that stands for the last part of `step`, if that is part of a control structure.
    fn control_word(&self, step: &Step) -> Option<&'static str> {
        let last = step.parts.last()?;
        let next = self.region.pieces.partition_point(|piece| piece.start() < step.span.end);
        match (last.role, self.region.pieces.get(next)) {
            (_, Some(Piece::Does(_))) if self.is_run_time(last) => Some("DOES>"),
            (Role::Unwind, None) if self.is_run_time(last) && self.has_code_after() => {
                Some(";CODE")
            }
            (Role::Exit, None) => Some(";"),
            (Role::Exit | Role::QueryDo | Role::Loop | Role::PlusLoop | Role::Leave, _) => {
                last.role.name()
            }
            _ => self.structure.branches.get(&step.span.start).map(|word| word.name()),
        }
    }

    fn has_code_after(&self) -> bool {
        let next = u16::try_from(self.region.span.end).ok().and_then(|end| self.outline.word(end));
        self.region.ends_by_unwinding() && next.is_some_and(|next| next.code_field.is_none())
    }

    /// Whether a word is one that the compiler lays down, and nobody writes.
    fn is_run_time(&self, part: &Part) -> bool {
        let header = self.outline.word(part.xt).and_then(|word| word.header.as_ref());
        header.is_none_or(|word| word.name.starts_with('('))
    }

    fn spell_step(&self, step: &Step, labels: &Labels) -> String {
        let control = self.control_word(step);
        let is_written = |&index: &usize| {
            !self.structure.implied.contains(&PartId { step: step.span.start, index })
        };
        let indexes = (0..step.parts.len() - usize::from(control.is_some())).filter(is_written);
        let mut written = Vec::from_iter(indexes.map(|index| &step.parts[index]));
        written.retain(|part| part.role != Role::Check);
        let mut parts = written.as_slice();
        let mut words = Vec::new();
        while let [part, rest @ ..] = parts {
            let pair = rest.first().and_then(|next| self.spell_pair(part, next));
            parts = &rest[usize::from(pair.is_some())..];
            words.push(pair.unwrap_or_else(|| self.spell_part(part, labels)));
        }
        words.extend(control.map(str::to_owned));
        words.join(" ")
    }

    /// A constant or value is compiled as its address and a fetch or store.
    fn spell_pair(&self, address: &Part, access: &Part) -> Option<String> {
        let address = address.number().filter(|_| address.role == Role::Literal)?;
        let word =
            self.outline.word_with_body(address).filter(|word| word.kind == Kind::Constant)?;
        match self.outline.word(access.xt)?.name.as_str() {
            "@" => Some(word.name.clone()),
            "!" => Some(format!("TO {}", word.name)),
            _ => None,
        }
    }

    fn spell_part(&self, part: &Part, labels: &Labels) -> String {
        let name = || self.spell_word(part.xt);
        match (&part.operand, part.role) {
            (&Operand::Byte(byte), Role::Literal) => byte.to_string(),
            (&Operand::Cell(cell), Role::Literal) => self.spell_literal(cell),
            (Operand::Text(text), role) => match role.name() {
                Some(quote) => format!("{quote} {}\"", quoted(text)),
                None => format!("{} \" {}\"", name(), quoted(text)),
            },
            (&Operand::Target(target), role) => {
                let is_named = self.outline.word(part.xt).is_some_and(|word| word.is_named);
                let branch = role.name().filter(|_| !is_named).map_or_else(name, str::to_owned);
                format!("{branch} {}", labels.name(self.outline, target))
            }
            (Operand::None, _) => name(),
            (&Operand::Byte(byte), _) => format!("{} [ {byte} C, ]", name()),
            (&Operand::Cell(cell), _) => {
                let word = self.outline.word(cell).or(self.outline.word_with_body(cell));
                let operand = word.map_or(format!("[ {} , ]", number(cell)), |it| it.name.clone());
                format!("{} {operand}", name())
            }
            (Operand::Bytes(bytes), _) => {
                let bytes: String = bytes.iter().map(|byte| format!("${byte:02X} C, ")).collect();
                format!("{} [ {bytes}]", name())
            }
        }
    }

    fn spell_word(&self, xt: u16) -> String {
        let header = self.outline.word(xt).and_then(|word| word.header.as_ref());
        match header {
            _ if xt == self.region.entry => "RECURSE".to_owned(),
            Some(word) if word.immediate => format!("POSTPONE {}", word.name),
            _ => self.outline.name_of(xt).unwrap_or_else(|| format!("[ ${xt:04X} , ]")),
        }
    }

    /// A literal that meets a word may be a number all the same, so the number is shown too.
    fn spell_literal(&self, cell: u16) -> String {
        let with_body = self.outline.word_with_body(cell);
        let handler = with_body.and_then(|word| word.code_field).map(|field| field.handler);
        match (with_body, self.outline.word(cell)) {
            (Some(word), _) if handler.is_none_or(|it| it == Handler::Variable) => {
                word.name.clone()
            }
            (Some(word), _) => format!("{cell} ( body of {} )", word.name),
            (_, Some(word)) if may_be_address(cell) => format!("['] {} ( {cell} )", word.name),
            _ => match self.outline.symbol(cell).filter(|_| may_be_address(cell)) {
                Some(symbol) => format!("{cell} ( {symbol} )"),
                None => number(cell),
            },
        }
    }
}
