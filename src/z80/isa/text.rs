//! Instructions as source text that assembles back to the same bytes.

use super::{Form, Instruction, Mnemonic, Operand, Spelled, Standing};

/// A way of writing instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// `LD A,(IX+5)`, in pasmo's dialect.
    Zilog,
    /// `LD A, 5 (IX+)`, for the Forth assembler in decimal.
    Prefix,
}

impl Syntax {
    fn can_write(self, standing: Standing) -> bool {
        match standing {
            Standing::Documented => true,
            Standing::IndexHalf | Standing::ShiftInOne => self == Self::Zilog,
            _ => false,
        }
    }
}

type Names<'a> = &'a dyn Fn(u16) -> Option<String>;

impl Instruction {
    /// A line of source. What `syntax` cannot say appears as bytes, with its meaning in a comment.
    pub fn text(&self, syntax: Syntax) -> String {
        self.text_with_names(syntax, |_| None)
    }

    /// Like [`text`](Self::text), with the [address operand](Self::address_operand) written as
    /// `name` says, unless that gives `None`.
    pub fn text_with_names(&self, syntax: Syntax, name: impl Fn(u16) -> Option<String>) -> String {
        let Some(form) = self.form else { return self.as_data(syntax) };
        if syntax.can_write(form.standing) && !self.jumps_round_memory() {
            return self.spell(form, syntax, &name);
        }
        let comment = match syntax {
            Syntax::Zilog => ';',
            Syntax::Prefix => '\\',
        };
        format!("{} {comment} {}", self.as_data(syntax), self.spell(form, syntax, &name))
    }

    fn as_data(&self, syntax: Syntax) -> String {
        let bytes: Vec<_> = self.bytes().iter().map(|byte| format!("${byte:02X}")).collect();
        match syntax {
            Syntax::Zilog => format!("DB {}", bytes.join(",")),
            Syntax::Prefix => format!("A; {} C,", bytes.join(" C, ")),
        }
    }

    fn spell(&self, form: &Form, syntax: Syntax, name: Names) -> String {
        let mut text = form.mnemonic.name().to_owned();
        let mut separator = " ";
        for &operand in &form.operands {
            text += separator;
            text += &self.spell_operand(form.mnemonic, operand, syntax, name);
            separator = match (syntax, operand) {
                (Syntax::Zilog, _) => ",",
                // In Forth a comma belongs to a word, and a bare number has none to carry it.
                (Syntax::Prefix, Operand::Fixed(_) | Operand::Port) => " ",
                (Syntax::Prefix, _) => ", ",
            };
        }
        text
    }

    fn spell_operand(&self, of: Mnemonic, operand: Operand, syntax: Syntax, name: Names) -> String {
        use Syntax::{Prefix, Zilog};
        let address = |address| name(address).unwrap_or_else(|| format!("${address:04X}"));
        match (operand, syntax) {
            (Operand::Register(register), _) => register.name().to_owned(),
            (Operand::Condition(condition), _) => condition.name().to_owned(),
            (Operand::Indirect(register), _) => format!("({})", register.name()),
            (Operand::Indexed(ix), Zilog) => format!("({}{:+})", ix.name(), self.displacement()),
            (Operand::Indexed(ix), Prefix) => format!("{} ({}+)", self.displacement(), ix.name()),
            (Operand::Fixed(target), _) if of == Mnemonic::Rst => format!("${target:02X}"),
            (Operand::Fixed(number), _) => number.to_string(),
            (Operand::Byte, _) | (Operand::Port, Prefix) => format!("${:02X}", self.byte()),
            (Operand::Port, Zilog) => format!("(${:02X})", self.byte()),
            (Operand::Word, _) => address(self.word()),
            (Operand::Memory, Zilog) => format!("({})", address(self.word())),
            (Operand::Memory, Prefix) => format!("{} ()", address(self.word())),
            (Operand::Relative, _) => address(self.relative_target()),
        }
    }
}
