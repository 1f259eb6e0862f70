//! Turns words into instructions, fusing and inlining as it goes.

use super::dictionary::{Kind, WordId, Wordlist};
use super::engine::{Address, Instruction, MAX_INSTRUCTIONS, Opcode, ReturnUse};
use super::locals::{Local, Locals};
use super::throw::{Exception, Outcome};
use super::{Cell, Forth};

/// The longest definition, in instructions, that is copied in place of a call.
const MAX_INLINE: usize = 8;
/// The target of a forward jump until it is resolved.
const UNRESOLVED: Address = Address::MAX;

/// A definition in progress. Its addresses count from its own start until it is installed.
#[derive(Default)]
pub struct Draft {
    /// The word being defined, and the list that it will join.
    pub word: Option<(WordId, Wordlist)>,
    /// For each open counted loop, the jumps to its end.
    pub loop_exits: Vec<Vec<Address>>,
    /// Turns off fusing and inlining, so that tests can compare the two.
    pub plain: bool,
    pub locals: Locals,
    code: Vec<Instruction>,
    /// The instructions whose target is in this definition, in order.
    jumps: Vec<Address>,
    /// The newest place that is jumped to. Nothing before it may fuse with what follows.
    label: usize,
    /// How many cells of its own the code so far has on the return stack.
    return_depth: u32,
    /// Whether the code jumps, or would notice that it had no return address of its own.
    needs_frame: bool,
}

impl Draft {
    /// Throws away what was compiled, and keeps the room.
    pub fn clear(&mut self) {
        self.code.clear();
        self.jumps.clear();
        self.loop_exits.clear();
        self.locals.clear();
        (self.word, self.label, self.return_depth, self.needs_frame) = (None, 0, 0, false);
    }

    /// Adds an instruction that is not a fused one.
    pub fn add(&mut self, instruction: impl Into<Instruction>) -> Outcome {
        let instruction = instruction.into();
        match instruction.opcode.return_use() {
            ReturnUse::None => {}
            ReturnUse::Cells { needs, leaves } if needs <= self.return_depth => {
                self.return_depth = self.return_depth - needs + leaves;
            }
            ReturnUse::Cells { .. } | ReturnUse::Frame => {
                self.needs_frame = true;
                self.locals.unreachable |= instruction.opcode == Opcode::Exit;
            }
        }
        self.append(instruction)
    }

    pub fn add_literal(&mut self, value: Cell) -> Outcome {
        self.append(Instruction::with_value(Opcode::Lit, value))
    }

    /// Adds the address of a local, and then what is done with that.
    pub fn add_local(&mut self, local: Local, access: Option<Opcode>) -> Outcome {
        self.needs_frame = true;
        self.append(Instruction::with_value(Opcode::LocalAddress, local.offset))?;
        access.map_or(Ok(()), |opcode| self.add(opcode))
    }

    fn append(&mut self, mut instruction: Instruction) -> Outcome {
        while !self.plain
            && let Some(fused) = self.code[self.label..].last().and_then(|it| it.fuse(instruction))
        {
            self.code.pop();
            instruction = fused;
        }
        if self.code.len() == MAX_INSTRUCTIONS {
            return Err(Exception::DictionaryOverflow.into());
        }
        self.code.push(instruction);
        Ok(())
    }

    /// The address of the next instruction, for a jump to go to.
    pub fn label(&mut self) -> Address {
        self.label = self.code.len();
        self.label as Address
    }

    /// Adds a jump to a label, and gives its address.
    pub fn jump_back(&mut self, opcode: Opcode, target: Address) -> Outcome<Address> {
        self.needs_frame = true;
        self.append(Instruction::with_target(opcode, target))?;
        let address = self.label() - 1;
        self.jumps.push(address);
        self.locals.unreachable |= opcode == Opcode::Jump;
        Ok(address)
    }

    /// Adds a jump for [`resolve`](Self::resolve) to complete, and gives its address.
    pub fn jump_ahead(&mut self, opcode: Opcode) -> Outcome<Address> {
        let scope = self.locals.reached_scope();
        let jump = self.jump_back(opcode, UNRESOLVED)?;
        self.locals.note_jump(jump, scope);
        Ok(jump)
    }

    /// Points a forward jump at the next instruction.
    pub fn resolve(&mut self, jump: Address) -> Outcome {
        let target = self.label();
        self.locals.join(jump);
        let jump = self.code.get_mut(jump as usize).filter(|jump| jump.target == UNRESOLVED);
        jump.ok_or(Exception::Unstructured)?.target = target;
        Ok(())
    }

    /// Ends the code, fits it to stand at `entry`, and says how it is to be compiled.
    fn finish(&mut self, entry: Address) -> Outcome<Kind> {
        let inline = !(self.plain || self.needs_frame)
            && self.return_depth == 0
            && self.code.len() <= MAX_INLINE;
        // The copy must not take the exit with it.
        let kind = if inline { Kind::Inline(self.label() as u8) } else { Kind::Colon };
        self.add(Opcode::Exit)?;
        self.locals.add_frames(&mut self.code, &mut self.jumps)?;
        for &jump in self.jumps.iter().rev() {
            let Instruction { opcode, target, .. } = self.code[jump as usize];
            let destination = *self.code.get(target as usize).ok_or(Exception::Unstructured)?;
            let jump = &mut self.code[jump as usize];
            jump.target += entry;
            if !self.plain && destination.opcode == Opcode::Exit {
                *jump = match opcode {
                    Opcode::Jump => destination,
                    Opcode::LitJump => Instruction::with_value(Opcode::LitExit, jump.value),
                    _ => *jump,
                };
            }
        }
        Ok(kind)
    }
}

impl Forth<'_> {
    /// Adds a word's execution to the definition in progress: `COMPILE,`.
    pub(super) fn compile(&mut self, id: WordId) -> Outcome {
        self.library.note_compiled(id);
        let (word, draft) = (&self.dictionary[id], &mut self.draft);
        let mut on_body = |opcodes: &[Opcode]| {
            draft.add_literal(word.body)?;
            opcodes.iter().try_for_each(|&opcode| draft.add(opcode))
        };
        match word.kind {
            Kind::Created { does: None } => on_body(&[]),
            Kind::Value => on_body(&[Opcode::Fetch]),
            Kind::TwoValue => on_body(&[Opcode::TwoFetch]),
            Kind::FloatValue => on_body(&[Opcode::FFetch]),
            Kind::Deferred => on_body(&[Opcode::Fetch, Opcode::Execute]),
            Kind::Created { does: Some(action) } => {
                on_body(&[])?;
                draft.add(Instruction::with_target(Opcode::Call, action))
            }
            Kind::Constant => draft.add_literal(self.memory.fetch(word.body)?),
            Kind::Primitive { opcode, .. } => draft.add(opcode),
            Kind::Inline(length) => {
                let mut addresses = word.entry..word.entry + Address::from(length);
                addresses.try_for_each(|address| draft.append(self.memory.instruction(address)))
            }
            Kind::Colon if draft.word.is_some_and(|(open, _)| open == id) => {
                draft.jump_back(Opcode::Call, 0).map(drop)
            }
            Kind::Colon => draft.add(Instruction::with_target(Opcode::Call, word.entry)),
        }
    }

    /// Installs the definition in progress as the code of `word`.
    pub(super) fn install_draft(&mut self, word: WordId) -> Outcome {
        let kind = self.draft.finish(self.memory.code_end)?;
        let entry = self.memory.install(&self.draft.code)?;
        self.memory.set_entry(word.index(), Some(entry));
        // Its token may be in compiled code already, by way of the stand-in that `:` made.
        let word = &mut self.dictionary[word];
        self.memory.set_instruction(word.entry, Instruction::with_target(Opcode::Jump, entry));
        (word.kind, word.entry) = (kind, entry);
        Ok(())
    }

    /// Makes a word run the code at `action` on its data field: the run-time part of `DOES>`.
    pub(super) fn set_does(&mut self, word: WordId, action: Address) -> Outcome {
        let word = &mut self.dictionary[word];
        if matches!(word.kind, Kind::Primitive { .. } | Kind::Inline(_) | Kind::Colon) {
            return Err(Exception::NotCreated.into());
        }
        word.kind = Kind::Created { does: Some(action) };
        let jump = Instruction { opcode: Opcode::LitJump, target: action, value: word.body };
        self.memory.set_instruction(word.entry, jump);
        Ok(())
    }
}
