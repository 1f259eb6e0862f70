//! Seeded random programs that keep clear of the reference assemblers' defects.

use forthsmith::asm::Dialect;

use crate::forms::{self, Form};

pub const LABELS: usize = 40;
const STATEMENTS_PER_LABEL: usize = 8;

const ASM80_PREAMBLE: &str = "\
VAR .set 1
.macro PAIR, one, two
 dw one
 db (two) & 127
.endm
.macro SPIN, cond
up%%M: dec b
 jr cond, up%%M
 PAIR up%%M, 3
.endm
";

const PASMO_PREAMBLE: &str = "\
VAR defl 1
PAIR macro one, two
 dw one
 db low (two), low (one)
 endm
SPIN macro cond
 local up
up: dec b
 jr cond, up
 PAIR up, 3
 endm
";

pub struct Generator {
    state: u64,
    dialect: Dialect,
    forms: Vec<Form>,
}

pub fn program(dialect: Dialect, seed: u64) -> String {
    let mut generator = Generator::new(dialect, seed);
    let mut text = generator.either(ASM80_PREAMBLE, PASMO_PREAMBLE).to_owned();
    text += &format!(" org {}\n", 1 + generator.below(0x8000));
    for label in 0..LABELS {
        text += &format!("L{label}:\n");
        for _ in 0..STATEMENTS_PER_LABEL {
            text += &generator.statement(label);
            text += generator.pick(&["\n", "\n", " ; note\n", "\n\n"]);
        }
    }
    text
}

impl Generator {
    pub fn new(dialect: Dialect, seed: u64) -> Self {
        Self { state: seed, dialect, forms: forms::documented() }
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % limit
    }

    pub fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    pub fn either<T>(&self, asm80: T, pasmo: T) -> T {
        if self.dialect == Dialect::Asm80 { asm80 } else { pasmo }
    }

    fn statement(&mut self, last_label: usize) -> String {
        let dot = self.either(".", "");
        match self.below(16) {
            0 => format!(" dw {}, {}", self.expression(3), self.expression(2)),
            1 => format!(" db \"a;b\\n\", {}, 'x,y'", self.byte()),
            2 => format!(" ds {}{}", self.below(9), self.pick(&["", ",7"])),
            3 => format!(" PAIR {}, {}", self.expression(1), self.expression(1)),
            4 => format!(" SPIN {}", self.pick(&["nz", "z", "nc", "c"])),
            5 => format!("VAR {} {}+L{last_label}", self.either(".set", "defl"), self.number()),
            6 => format!(" {dot}rept {}\n{}\n {dot}endm", 1 + self.below(3), self.instruction()),
            7 => {
                let (test, yes, no) = (self.below(3), self.instruction(), self.instruction());
                format!(" {dot}if {test} = 1\n{yes}\n {dot}else\n{no}\n {dot}endif")
            }
            8 => format!(" {}$-100+{}", self.pick(&["jr ", "djnz ", "jr c,"]), self.below(220)),
            9 if self.below(4) == 0 => format!(" org $-8+{}", self.below(20)),
            _ => self.instruction(),
        }
    }

    pub fn instruction(&mut self) -> String {
        let index = self.below(self.forms.len());
        let mut text = self.forms[index].zilog.to_owned();
        if self.below(2) == 0 && !text.contains("0x") {
            text.make_ascii_lowercase();
        }
        if !text.contains("0x") && self.below(3) == 0 {
            text = self.pick(&["ld de,0x1234", "call 0x1234", "ld a,(0x1234)", "cp 0x7B"]).into();
        }
        let text = text.replace("+5)", &format!("+{})", self.below(128)));
        let text = text.replace("-3)", &format!("-{})", self.below(129)));
        let text = text.replace("0x7B", &self.byte());
        format!("\t{}", text.replace("0x1234", &format!("0+({})", self.expression(2))))
    }

    pub fn byte(&mut self) -> String {
        let value = self.expression(2);
        self.either(format!("255 & ({value})"), format!("low ({value})"))
    }

    pub fn number(&mut self) -> String {
        let number = 1 + self.below(300);
        match self.below(7) {
            0 => format!("${number:X}"),
            1 => format!("0{number:x}h"),
            2 => format!("0x{number:X}"),
            3 => format!("{number:b}b"),
            4 => format!("{number:o}q"),
            _ => number.to_string(),
        }
    }

    /// A chain of operators with no parentheses between them, which tests their precedence.
    pub fn expression(&mut self, depth: usize) -> String {
        const ASM80: &[&str] = &["+", "-", "+", "-", "&", "|", "*", "=", "!=", "?<", "?>="];
        const PASMO: &[&str] =
            &["+", "-", "+", "*", "*", "&", "|", "xor", "and", "=", "ne", "<", ">=", "&&", "||"];
        let mut text = self.operand(depth);
        for _ in 0..self.below(3) {
            text += &if self.below(4) == 0 {
                // A divisor is never zero, and a shift is never out of range.
                let operators = self.either(&["/", "%"][..], &["/", "mod", "shl", ">>"]);
                format!(" {} {} + {}", self.pick(operators), 1 + self.below(15), self.number())
            } else {
                format!(" {} {}", self.pick(self.either(ASM80, PASMO)), self.operand(depth))
            };
        }
        text
    }

    fn operand(&mut self, depth: usize) -> String {
        match self.below(8) {
            0 | 1 if depth > 0 => {
                let prefixes = self.either(&["", "-"][..], &["", "-", "not ", "high ", "!"]);
                let inner = format!("({}{})", self.pick(prefixes), self.expression(depth - 1));
                // Real numbers would soon outgrow 32 bits.
                self.either(format!("({inner} % 1000)"), inner)
            }
            2 => format!("L{}", self.below(LABELS)),
            3 => self.pick(&["VAR", "$"]).into(),
            _ => self.number(),
        }
    }
}
