//! Assembles an instruction, by finding its operands' shapes in the instruction table.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::assembler::Assembler;
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::calculate::terms::{Expression, Term};
use crate::asm::emit::field::Field;
use crate::asm::language::directive::ByteOrder;
use crate::asm::language::rules::Parentheses;
use crate::asm::language::value::{Binary, Unary, Value};
use crate::asm::parse::expression::negated_sum;
use crate::asm::parse::operand::{ADDRESS, Enclosure, NUMBER, Place, Written, shape};
use crate::asm::read::lexer::Kind;
use crate::asm::read::tokens::Tokens;
use crate::z80::isa::{self, Form, Mnemonic, Operand, Register, Standing, Timing};

type Spelling = (Mnemonic, [Option<Operand>; 2]);

/// The forms with each spelling. Where there are several, they differ in a fixed operand.
static FORMS: LazyLock<FxHashMap<Spelling, Vec<&'static Form>>> = LazyLock::new(|| {
    let mut forms = FxHashMap::<_, Vec<_>>::default();
    let is_spelled =
        |form: &&Form| form.standing != Standing::Duplicate && form.operands.len() <= 2;
    for form in isa::forms().filter(is_spelled) {
        let shapes = [0, 1].map(|index| form.operands.get(index).copied().map(shape));
        forms.entry((form.mnemonic, shapes)).or_default().push(form);
    }
    forms
});

impl Assembler<'_> {
    /// Assembles the instruction whose mnemonic is at `span`, and gives its timing.
    pub fn instruction(
        &mut self,
        mnemonic: Mnemonic,
        span: Span,
        mut tokens: Tokens,
    ) -> Fallible<Timing> {
        let (span, all) = (span.to(tokens.span()), tokens);
        let mut pieces = tokens.split_at_commas();
        let first_two = [pieces.next(), pieces.next()];
        if let Some(missing) = first_two.iter().flatten().find(|piece| piece.is_empty()) {
            return Err(missing.unexpected("an operand"));
        }
        let count = first_two.iter().flatten().count();
        let operands = [0, 1].map(|index| {
            Some(Written::parse(first_two[index]?, Place { mnemonic, index, count }, self.rules))
        });
        let no_such = || {
            let text = &all.line.text()[span.range()];
            Fault::error(span, format!("the Z80 has no such instruction as `{text}`"))
        };
        if pieces.next().is_some() {
            return Err(no_such());
        }
        if let Some(halves) = self.pair_load(mnemonic, &operands) {
            self.output.extend(&halves.map(|half| half.opcode))?;
            let t_states = halves.iter().map(|half| half.timing.taken).sum();
            return Ok(Timing { taken: t_states, not_taken: t_states });
        }
        if let Some(form) = self.output_of_flags(mnemonic, &operands) {
            self.output.extend(&form.template()[..form.size()])?;
            return Ok(form.timing);
        }
        let forms = spellings(mnemonic, &operands).find_map(|spelling| FORMS.get(&spelling));
        let forms = forms.ok_or_else(no_such)?;
        if !self.rules.accepts(forms[0].standing) {
            return Err(Fault::error(span, "this dialect lacks this undocumented instruction"));
        }
        self.encode(forms, &operands)?;
        Ok(forms[0].timing)
    }

    /// The two 8-bit loads that stand for one such as `ld hl,de`.
    fn pair_load(
        &self,
        mnemonic: Mnemonic,
        operands: &[Option<Written>; 2],
    ) -> Option<[&'static Form; 2]> {
        let halves = |operand: &Option<Written>| match operand.as_ref()?.shapes[0]? {
            Operand::Register(Register::Bc) => Some([Register::B, Register::C]),
            Operand::Register(Register::De) => Some([Register::D, Register::E]),
            Operand::Register(Register::Hl) => Some([Register::H, Register::L]),
            _ => None,
        };
        let (to, from) = (halves(&operands[0])?, halves(&operands[1])?);
        let load = |half: usize| {
            FORMS[&(mnemonic, [to, from].map(|pair| Some(Operand::Register(pair[half]))))][0]
        };
        (self.rules.has_pair_loads && mnemonic == Mnemonic::Ld && to != from)
            .then(|| [load(0), load(1)])
    }

    /// `out (c),f`, which is how a dialect with `in f,(c)` spells `out (c),0`.
    fn output_of_flags(
        &self,
        mnemonic: Mnemonic,
        operands: &[Option<Written>; 2],
    ) -> Option<&'static Form> {
        let port = Some(Operand::Indirect(Register::C));
        let likeliest = || operands.each_ref().map(|operand| operand.as_ref()?.shapes[0]);
        (mnemonic == Mnemonic::Out && likeliest() == [port, Some(Operand::Register(Register::F))])
            .then(|| FORMS[&(mnemonic, [port, Some(NUMBER)])][0])
    }

    fn encode(
        &mut self,
        forms: &'static [&'static Form],
        operands: &[Option<Written>; 2],
    ) -> Fallible {
        let form = forms[0];
        let start = self.output.extend(&form.template()[..form.size()])?;
        let after = self.output.here() + form.size() as i64;
        for (&operand, written) in form.operands.iter().zip(operands.iter().flatten()) {
            let line = written.tokens.line;
            let (field, offset) = match operand {
                Operand::Register(_) | Operand::Indirect(_) | Operand::Condition(_) => continue,
                Operand::Indexed(_) => {
                    if let Some(value) = self.displacement(written)? {
                        let offset = start + Form::DISPLACEMENT_OFFSET;
                        self.fill(Field::Displacement, offset, value, line)?;
                    }
                    continue;
                }
                Operand::Fixed(_) => (Field::Opcode(forms), form.opcode_offset()),
                Operand::Word | Operand::Memory => {
                    (Field::Word(ByteOrder::LowFirst), form.value_offset())
                }
                Operand::Byte | Operand::Port => {
                    (Field::Byte(self.rules.operand_overflow), form.value_offset())
                }
                Operand::Relative => {
                    (Field::Distance { of: form.mnemonic, after }, form.value_offset())
                }
            };
            let mut value = self.whole_expression(written.value)?;
            if form.mnemonic == Mnemonic::Rst && self.rules.has_hex_restarts {
                read_restart_as_hex(&mut value, written.value.text());
            }
            self.check_parentheses(form.mnemonic, operand, written)?;
            self.fill(field, start + offset, value, line)?;
        }
        Ok(())
    }

    fn check_parentheses(
        &mut self,
        mnemonic: Mnemonic,
        operand: Operand,
        written: &Written,
    ) -> Fallible {
        let span = written.tokens.span();
        let as_number = "for a number, put `0+` in front";
        let is_jump = matches!(mnemonic, Mnemonic::Jp | Mnemonic::Call);
        let warning = match written.enclosure {
            Enclosure::Partial if shape(operand) == ADDRESS => {
                let message = "this starts like an address, but goes on after the `)`";
                return Err(Fault::error(span, message).with_hint(as_number));
            }
            Enclosure::Unpaired if operand == Operand::Memory => {
                let message = "this starts with `(` and ends with `)`, so it is taken as memory";
                Fault::warning(span, message).with_hint(as_number)
            }
            Enclosure::Round
                if (operand == Operand::Byte || is_jump)
                    && (self.rules.parentheses == Parentheses::Leading
                        || written.looks_like_address()) =>
            {
                let message = "this looks like memory, but the instruction takes it as a number";
                Fault::warning(span, message).with_hint("if that is meant, drop the parentheses")
            }
            _ => return Ok(()),
        };
        self.report.add(warning, written.tokens.line);
        Ok(())
    }

    /// The displacement of an indexed operand, or `None` for plain `(ix)`.
    fn displacement(&mut self, operand: &Written) -> Fallible<Option<Expression>> {
        let mut tokens = operand.value;
        let Some(sign) = tokens.peek() else { return Ok(None) };
        if !matches!(sign.text, "+" | "-") {
            return Err(tokens.unexpected("`+` or `-`"));
        }
        let negates_all = sign.text == "-" && self.rules.negates_whole_displacement;
        if sign.text == "+" || negates_all {
            tokens.advance();
        }
        let mut displacement = self.whole_expression(tokens)?;
        let is_sum =
            matches!(displacement.terms.last(), Some(Term::Binary(Binary::Add | Binary::Subtract)));
        if negates_all && is_sum && !tokens.next_is(Kind::OpenRound) {
            self.report.add(negated_sum(operand.value.span()), tokens.line);
        }
        displacement.terms.extend(negates_all.then_some(Term::Unary(Unary::Negate)));
        Ok(Some(displacement))
    }
}

/// Reads `rst 38` as `rst 38h`. None of these is a restart in decimal, so nothing is lost.
fn read_restart_as_hex(value: &mut Expression, text: &str) {
    if let ("10" | "18" | "20" | "28" | "30" | "38", Ok(address)) =
        (text, u8::from_str_radix(text, 16))
    {
        value.terms = vec![Term::Value(Value::Number(address.into()))];
    }
}

/// Every way to read the operands, the likeliest first.
fn spellings(
    mnemonic: Mnemonic,
    operands: &[Option<Written>; 2],
) -> impl Iterator<Item = Spelling> {
    let readings = |index: usize| {
        let shapes = operands[index].iter().flat_map(|operand| operand.shapes).flatten();
        shapes.map(Some).chain(operands[index].is_none().then_some(None))
    };
    readings(0).flat_map(move |first| readings(1).map(move |second| (mnemonic, [first, second])))
}
