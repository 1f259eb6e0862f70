//! A block as the input source. The buffers and their file are in `../library/blocks.4th`.

use super::Definition;
use super::Usage::Ordinary;
use crate::forth::input::Input;
use crate::forth::memory::{Span, Variable};
use crate::forth::texts::Mark;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};

const BLOCK_BYTES: Cell = 1024;

pub const WORDS: &[Definition] = &[("LOAD ( i*x u -- j*x )", Ordinary, |f| {
    let (block, includer) = (f.pop()?, f.input.mark);
    f.check_include_depth()?;
    let input = Input { mark: includer, ..f.input.including(f.input.text) };
    f.with_input(input, |f| match f.read_block(block, includer)? {
        true => f.interpret_buffer(),
        false => Err(Exception::BlockNumber.into()),
    })
})];

impl Forth<'_> {
    /// Goes on from one block to another, if there is one of that number.
    pub(in crate::forth) fn load_block(&mut self, block: Cell) -> Outcome<bool> {
        self.read_block(block, self.texts.includer(self.input.text))
    }

    fn read_block(&mut self, block: Cell, includer: Mark) -> Outcome<bool> {
        self.push(block)?;
        self.library_word("_BLOCK-TO-LOAD").and_then(|word| self.execute(word))?;
        let [address, file] = self.pop_array()?;
        let Ok(file) = self.files.get(file) else { return Ok(false) };
        let name = format!("{} block {block}", file.path.display());
        let contents = self.memory.slice(Span::new(address, BLOCK_BYTES))?;
        let text = self.texts.add_block(name.as_ref(), contents, includer);
        self.input.text = text.ok_or_else(|| self.too_much_source())?;
        self.input.block = block;
        self.memory.set(Variable::Block, block);
        self.load_line(0)
    }
}
