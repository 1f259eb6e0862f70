//! The Forth's own address space, in which every access is checked.
//!
//! It is one block, of which the operating system supplies only the pages that are used:
//!
//! ```text
//! stacks | variables | buffers | input lines | strings | data space | heap
//!        | library | locals | floats | code
//! ```

use std::ops::Range;

use super::Cell;
use super::engine::{Address, BLOCK_SIZE};
use super::throw::Exception;

/// The size of a cell in bytes.
pub const CELL: Cell = 8;

/// A stretch of addresses: a string, a buffer or a region of the map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: Cell,
    pub length: Cell,
}

impl Span {
    pub const fn new(start: Cell, length: Cell) -> Self {
        Self { start, length }
    }

    pub const fn end(self) -> Cell {
        self.start.wrapping_add(self.length)
    }

    const fn followed_by(self, length: Cell) -> Self {
        Self::new(self.end(), length)
    }
}

/// The lowest address. It is far from zero, so that a small number is never a valid address.
pub const ORIGIN: Cell = 0x1000_0000;
/// Each stack is a ring of 65,536 cells, with a margin for one instruction's reach.
const STACK_BYTES: Cell = 65_536 * CELL + 4096;
pub const DATA_STACK: Span = Span::new(ORIGIN, STACK_BYTES);
pub const RETURN_STACK: Span = DATA_STACK.followed_by(STACK_BYTES);
const VARIABLES: Span = RETURN_STACK.followed_by(32 * CELL);
pub const ORDER: Span = VARIABLES.followed_by(1024 * CELL);
pub const PICTURE: Span = ORDER.followed_by(1024);
pub const PAD: Span = PICTURE.followed_by(64 << 10);
/// The current line of each source in progress, outermost first.
pub const LINES: Span = PAD.followed_by(4 << 20);
/// A ring that holds the results of `S"` when interpreting.
pub const STRINGS: Span = LINES.followed_by(8 << 20);
pub const DATA_SPACE: Span = STRINGS.followed_by(16 << 20);
pub const HEAP: Span = DATA_SPACE.followed_by(64 << 20);
/// The library's own data space, since its words may be compiled while a table is being laid.
pub const LIBRARY_SPACE: Span = HEAP.followed_by(256 << 10);
/// The frames of the words in progress that have locals. They grow downwards.
pub const LOCALS: Span = LIBRARY_SPACE.followed_by(2 << 20);
/// The floating-point stack, which grows downwards.
pub const FLOATS: Span = LOCALS.followed_by(32_768 * CELL);
/// How many bytes of the block have addresses. The engine keeps its code in the rest.
pub const ADDRESSABLE: usize = (FLOATS.end() - ORIGIN) as usize;

/// The cells that both Rust and Forth code use.
#[derive(Clone, Copy)]
pub enum Variable {
    State,
    Base,
    ToIn,
    Here,
    Warnings,
    /// The word list that new words join.
    Current,
    /// How many lists the search order holds.
    OrderDepth,
    /// How many digits followed the point in the last number, or -1.
    DecimalPlaces,
    /// The execution token behind `NOTFOUND`.
    NotFound,
    /// The start of the pictured number.
    Picture,
    /// The return address, while `EXECUTE` runs a primitive that uses the return stack.
    Parked,
    /// The address of the newest frame of locals.
    Frame,
    /// The address of the top of the floating-point stack.
    FloatPointer,
    /// The block being loaded, or zero.
    Block,
    /// The files behind `TYPE` and `KEY`.
    Output,
    Input,
    /// The execution tokens behind `TYPE`, `EMIT`, `KEY` and `KEY?`.
    Type,
    Emit,
    Key,
    KeyReady,
    /// The execution tokens behind gforth's hooks in the text interpreter, or zero.
    Parser,
    InterpreterNotFound,
    CompilerNotFound,
    /// How many arguments are left, with the program's name.
    ArgumentCount,
    /// The top of the data stack at the last `!CSP`.
    StackMark,
}

impl Variable {
    pub const fn address(self) -> Cell {
        VARIABLES.start + self as Cell * CELL
    }
}

/// The result of a memory access.
pub type Access<T = ()> = Result<T, Exception>;

/// The whole block.
pub type Bytes = [u8; BLOCK_SIZE];

#[inline(always)]
fn offset(address: Cell) -> usize {
    usize::try_from(address.wrapping_sub(ORIGIN) as u64).unwrap_or(usize::MAX)
}

/// The `N` bytes at an address.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &mut Bytes, address: Cell) -> Access<&mut [u8; N]> {
    let offset = offset(address);
    if offset > ADDRESSABLE - N {
        return Err(Exception::InvalidAddress);
    }
    bytes[offset..].first_chunk_mut().ok_or(Exception::InvalidAddress)
}

/// The cell at an offset that the system itself chose.
#[inline(always)]
pub fn peek(bytes: &Bytes, offset: usize) -> Cell {
    Cell::from_le_bytes(*bytes[offset..].first_chunk().expect("the map holds this cell"))
}

/// Sets the cell at an offset that the system itself chose.
#[inline(always)]
pub fn poke(bytes: &mut Bytes, offset: usize, value: Cell) {
    *bytes[offset..].first_chunk_mut().expect("the map holds this cell") = value.to_le_bytes();
}

/// The value of a variable.
#[inline(always)]
pub fn get(bytes: &Bytes, variable: Variable) -> Cell {
    peek(bytes, (variable.address() - ORIGIN) as usize)
}

/// Changes a variable.
#[inline(always)]
pub fn set(bytes: &mut Bytes, variable: Variable, value: Cell) {
    poke(bytes, (variable.address() - ORIGIN) as usize, value);
}

fn range(span: Span) -> Access<Range<usize>> {
    let start = offset(span.start);
    match usize::try_from(span.length) {
        Ok(0) => Ok(0..0),
        Ok(length) if start <= ADDRESSABLE && length <= ADDRESSABLE - start => {
            Ok(start..start + length)
        }
        _ => Err(Exception::InvalidAddress),
    }
}

pub struct Memory {
    pub bytes: Box<Bytes>,
    /// Where the next instruction will go.
    pub code_end: Address,
    /// Where `HERE` may lie.
    pub room: Span,
}

impl Memory {
    pub fn new() -> Self {
        let bytes = vec![0; BLOCK_SIZE].try_into().expect("the vector has the array's length");
        let mut memory = Self { bytes, code_end: 0, room: DATA_SPACE };
        memory.set(Variable::Base, 10);
        memory.set(Variable::Here, DATA_SPACE.start);
        memory.set(Variable::Picture, PICTURE.end());
        memory.set(Variable::Frame, LOCALS.end());
        memory.set(Variable::FloatPointer, FLOATS.end());
        memory
    }

    pub fn get(&self, variable: Variable) -> Cell {
        get(&self.bytes, variable)
    }

    pub fn set(&mut self, variable: Variable, value: Cell) {
        set(&mut self.bytes, variable, value);
    }

    pub fn fetch(&mut self, address: Cell) -> Access<Cell> {
        chunk(&mut self.bytes, address).map(|cell| Cell::from_le_bytes(*cell))
    }

    pub fn slice(&self, span: Span) -> Access<&[u8]> {
        Ok(&self.bytes[range(span)?])
    }

    pub fn slice_mut(&mut self, span: Span) -> Access<&mut [u8]> {
        Ok(&mut self.bytes[range(span)?])
    }

    /// The text of the counted string at `address`.
    pub fn counted(&self, address: Cell) -> Access<Span> {
        Ok(Span::new(address.wrapping_add(1), self.slice(Span::new(address, 1))?[0].into()))
    }

    /// Stores `bytes` at `address`, and gives the span that they now fill.
    pub fn store(&mut self, address: Cell, bytes: &[u8]) -> Access<Span> {
        let span = Span::new(address, bytes.len() as Cell);
        self.slice_mut(span)?.copy_from_slice(bytes);
        Ok(span)
    }

    /// Copies as `MOVE` does: the two places may overlap.
    pub fn copy(&mut self, from: Span, to: Cell) -> Access {
        let to = range(Span::new(to, from.length))?;
        self.bytes.copy_within(range(from)?, to.start);
        Ok(())
    }

    /// Moves `HERE` by `length`, and gives its old value.
    pub fn allot(&mut self, length: Cell) -> Access<Cell> {
        let here = self.get(Variable::Here);
        let moved = here.saturating_add(length);
        if !(self.room.start..=self.room.end()).contains(&moved) {
            return Err(Exception::DictionaryOverflow);
        }
        self.set(Variable::Here, moved);
        Ok(here)
    }

    /// Adds `bytes` to the data space.
    pub fn append(&mut self, bytes: &[u8]) -> Access<Span> {
        let address = self.allot(bytes.len() as Cell)?;
        self.store(address, bytes)
    }

    /// Rounds `HERE` up to a whole cell, and gives it.
    pub fn align(&mut self) -> Access<Cell> {
        self.allot(self.get(Variable::Here).wrapping_neg() & (CELL - 1))?;
        Ok(self.get(Variable::Here))
    }
}
