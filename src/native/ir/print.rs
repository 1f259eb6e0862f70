//! The intermediate form as text.
//!
//! ```text
//! FIB(v0):
//!   if v0 < 2 then b1 else b2
//! b1:
//!   return v0
//! ```

use std::fmt::Write;

use super::{
    Binary, Block, BlockId, Constant, Edge, End, Function, Instruction, Op, Operand, Program,
    Region, Symbol, Test, Value, Width,
};

impl Program {
    /// Every function that can run, callers first.
    pub fn text(&self) -> String {
        let functions = self.reached().into_iter().rev();
        functions.map(|id| self.function_text(&self.functions[id])).collect()
    }

    pub fn function_text(&self, function: &Function) -> String {
        let mut text = String::new();
        for (id, block) in function.blocks.entries() {
            let name = if id == Function::ENTRY { function.name.clone() } else { label(id) };
            self.write_block(&mut text, &name, block);
        }
        text
    }

    fn write_block(&self, text: &mut String, name: &str, block: &Block) {
        let _ = writeln!(text, "{name}{}:", bracketed(&values(&block.parameters)));
        for instruction in &block.body {
            let results = values(&instruction.results);
            let assigned = if results.is_empty() { "" } else { " = " };
            let _ =
                writeln!(text, "  {results}{assigned}{}", self.operation(instruction).trim_end());
        }
        let edge = |it: &Edge| label(it.to) + &bracketed(&self.operands(&it.arguments));
        let end = match &block.end {
            End::Jump(to) => format!("goto {}", edge(to)),
            End::Branch(test, operands, [yes, no]) => {
                format!(
                    "if {} then {} else {}",
                    self.infix(sign(*test), operands),
                    edge(yes),
                    edge(no)
                )
            }
            End::Return(results) => format!("return {}", self.operands(results)),
            End::Unreachable => "unreachable".to_owned(),
        };
        let _ = writeln!(text, "  {}", end.trim_end());
    }

    fn operation(&self, Instruction { op, inputs, .. }: &Instruction) -> String {
        let access = |verb: &str, width: &Width, region: &Region| {
            let shared = if region.is_own() { "" } else { "shared " };
            format!("{shared}{verb}{}", if *width == Width::Byte { " byte" } else { "" })
        };
        let callees = || {
            let names = op.callees().iter().map(|&callee| self.functions[callee].name.as_str());
            names.collect::<Vec<_>>().join(" ")
        };
        let name = match op {
            Op::Binary(binary) => return self.infix(operator(*binary), inputs),
            Op::Compare(test) => return self.infix(sign(*test), inputs),
            Op::Fetch(width, region) => access("fetch", width, region),
            Op::Store(width, region) => access("store", width, region),
            Op::Call(_) => return format!("call {}({})", callees(), self.operands(inputs)),
            Op::Execute(..) => format!("execute [{}]", callees()),
            Op::Catch(..) => format!("catch [{}]", callees()),
            Op::Routine(routine) => format!("routine {}", routine.label()),
            Op::CopyUp(_) => "copy up".to_owned(),
            Op::CopyDown(_) => "copy down".to_owned(),
            Op::Refuse(_) => "refuse".to_owned(),
            Op::Code(_) => "code".to_owned(),
            other => spaced(&format!("{other:?}")),
        };
        format!("{name} {}", self.operands(inputs))
    }

    fn infix(&self, operator: &str, operands: &[Operand]) -> String {
        let texts: Vec<_> = operands.iter().map(|&operand| self.operand(operand)).collect();
        texts.join(&format!(" {operator} "))
    }

    fn operands(&self, operands: &[Operand]) -> String {
        operands.iter().map(|&operand| self.operand(operand)).collect::<Vec<_>>().join(", ")
    }

    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Value(value) => values(&[value]),
            Operand::Constant(constant) => self.constant_text(constant),
        }
    }

    /// A number, or a name and a distance from it.
    pub fn constant_text(&self, Constant { symbol, offset }: Constant) -> String {
        let offset = offset.cast_signed();
        let name = match symbol {
            None => return offset.to_string(),
            Some(Symbol::Object(id)) => self.objects[id].name.clone(),
            Some(Symbol::Function(id)) => self.functions[id].name.clone(),
            Some(Symbol::Slot(slot)) => format!("slot{slot}"),
            Some(Symbol::Token(xt)) => match self.tokens.get(&xt) {
                Some(&id) => self.functions[id].name.clone(),
                None => "token".to_owned(),
            },
        };
        if offset == 0 { name } else { format!("{name}{offset:+}") }
    }
}

fn label(block: BlockId) -> String {
    format!("b{}", usize::from(block))
}

fn values(values: &[Value]) -> String {
    values.iter().map(|&value| format!("v{}", usize::from(value))).collect::<Vec<_>>().join(", ")
}

fn bracketed(list: &str) -> String {
    if list.is_empty() { String::new() } else { format!("({list})") }
}

/// `DivideUnsigned` as `divide unsigned`.
fn spaced(name: &str) -> String {
    let with_space =
        |letter: char| if letter.is_uppercase() { format!(" {letter}") } else { letter.into() };
    name.chars().map(with_space).collect::<String>().trim_start().to_lowercase()
}

fn operator(binary: Binary) -> &'static str {
    match binary {
        Binary::Add => "+",
        Binary::Subtract => "-",
        Binary::Multiply => "*",
        Binary::And => "and",
        Binary::Or => "or",
        Binary::Xor => "xor",
        Binary::ShiftLeft => "<<",
        Binary::ShiftRight => "u>>",
        Binary::ShiftSigned => ">>",
        Binary::Crosses => "crosses by",
    }
}

fn sign(test: Test) -> &'static str {
    match test {
        Test::Equal => "==",
        Test::Unequal => "<>",
        Test::Less => "<",
        Test::NotLess => ">=",
        Test::Below => "u<",
        Test::NotBelow => "u>=",
    }
}
