//! The ways in which running code is cut short.

use std::io;

use super::Cell;

/// The result of anything that Forth code can ask for.
pub type Outcome<T = ()> = Result<T, Unwind>;

/// Why the words in progress are being abandoned. `CATCH` stops only the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unwind {
    Throw(Cell),
    Quit,
    Bye,
    OutOfSteps,
    ConsoleFailed,
}

macro_rules! exceptions {
    ($($name:ident = $code:literal $text:literal,)*) => {
        /// The standard `THROW` codes that the system itself uses.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Exception {
            $($name = $code,)*
        }

        fn standard_text(code: Cell) -> Option<&'static str> {
            [$((Exception::$name, $text),)*]
                .into_iter()
                .find_map(|(exception, text)| (exception.code() == code).then_some(text))
        }
    };
}

exceptions! {
    Abort = -1 "aborted",
    AbortMessage = -2 "aborted",
    StackOverflow = -3 "stack overflow",
    StackUnderflow = -4 "stack underflow",
    ReturnStackOverflow = -5 "return stack overflow",
    ReturnStackUnderflow = -6 "return stack underflow",
    DictionaryOverflow = -8 "dictionary overflow",
    InvalidAddress = -9 "invalid memory address",
    DivisionByZero = -10 "division by zero",
    OutOfRange = -11 "result out of range",
    ArgumentType = -12 "argument type mismatch",
    UndefinedWord = -13 "undefined word",
    CompileOnly = -14 "interpreting a compile-only word",
    InvalidForget = -15 "a built-in word cannot be forgotten",
    MissingName = -16 "a name must follow",
    PictureOverflow = -17 "pictured numeric output is too long",
    StringOverflow = -18 "string too long",
    NameTooLong = -19 "name too long",
    Unsupported = -21 "unsupported operation",
    Unstructured = -22 "control structure mismatch",
    InvalidNumber = -24 "invalid numeric argument",
    Interrupt = -28 "user interrupt",
    NotCreated = -31 "the word was not made by CREATE",
    InvalidName = -32 "invalid name argument",
    BlockRead = -33 "a block cannot be read",
    BlockWrite = -34 "a block cannot be written",
    BlockNumber = -35 "invalid block number",
    FileError = -37 "file I/O error",
    NoSuchFile = -38 "no such file",
    EndOfInput = -39 "unexpected end of input",
    FloatOverflow = -44 "floating-point stack overflow",
    FloatUnderflow = -45 "floating-point stack underflow",
    OrderOverflow = -49 "search order overflow",
    OrderUnderflow = -50 "search order underflow",
    UnclosedConditional = -58 "[IF] or [ELSE] has no [THEN]",
    MalformedCharacter = -77 "malformed UTF-8 character",
    Substitute = -78 "the substituted string does not fit",
    Replaces = -79 "invalid substitution name",
}

impl Exception {
    pub fn code(self) -> Cell {
        self as Cell
    }
}

impl From<Exception> for Unwind {
    fn from(exception: Exception) -> Self {
        Self::Throw(exception.code())
    }
}

/// As in gforth, the code for the system's error number `n` is this minus `n`.
pub const SYSTEM_ERRORS: Cell = -512;
const NO_SUCH_FILE: Cell = 2;
/// The I/O result of a refused or invalid heap request.
pub const OUT_OF_MEMORY: Cell = SYSTEM_ERRORS - 12;

/// The I/O result that stands for `error`.
pub fn io_code(error: &io::Error) -> Cell {
    match error.raw_os_error() {
        Some(number) => SYSTEM_ERRORS - Cell::from(number),
        None if error.kind() == io::ErrorKind::NotFound => SYSTEM_ERRORS - NO_SUCH_FILE,
        None => Exception::FileError.code(),
    }
}

/// What a `THROW` code means.
pub fn describe(code: Cell) -> String {
    match (standard_text(code), SYSTEM_ERRORS.saturating_sub(code)) {
        (Some(text), _) => text.to_owned(),
        (None, number @ 1..256) => io::Error::from_raw_os_error(number as i32).to_string(),
        (None, _) => format!("uncaught exception {code}"),
    }
}
