//! What `TRY` stands on, and the words that name and show errors.

use super::Usage::Ordinary;
use super::{Definition, parsing};
use crate::forth::Cell;
use crate::forth::report::Trouble;
use crate::forth::throw::{Exception, SYSTEM_ERRORS};
use crate::source::decode_text;

/// As in gforth, `EXCEPTION` counts down from here.
const FIRST_CODE: Cell = -2051;
const MAX_EXCEPTIONS: usize = 2000;
const MAX_MESSAGE: usize = 4096;

/// The messages that have been given to `EXCEPTION`.
#[derive(Default)]
pub struct Exceptions(Vec<String>);

impl Exceptions {
    pub fn message(&self, code: Cell) -> Option<&str> {
        self.0.get(usize::try_from(FIRST_CODE.checked_sub(code)?).ok()?).map(String::as_str)
    }
}

pub const WORDS: &[Definition] = &[
    ("_ADD-HANDLER ( return-address -- )", Ordinary, |f| f.pop().and_then(|it| f.add_handler(it))),
    ("_DROP-HANDLER ( -- )", Ordinary, |f| match f.drop_handler() {
        true => Ok(()),
        false => Err(f.raise(Exception::Unstructured, "ENDTRY has no TRY")),
    }),
    ("NOTHROW ( -- )", Ordinary, |f| {
        f.trouble = Trouble::default();
        Ok(())
    }),
    ("EXCEPTION ( c-addr u -- n )", Ordinary, |f| {
        let message = f.pop_string()?;
        let known = &mut f.word_sets.exceptions.0;
        if message.len() > MAX_MESSAGE {
            return Err(Exception::StringOverflow.into());
        }
        if known.len() == MAX_EXCEPTIONS {
            return Err(Exception::DictionaryOverflow.into());
        }
        let code = FIRST_CODE - known.len() as Cell;
        known.push(decode_text(&message).trim_end_matches('\n').to_owned());
        f.push(code)
    }),
    (".ERROR ( n -- )", Ordinary, |f| {
        let code = f.pop()?;
        f.console.write_notice(f.meaning(code).as_bytes());
        Ok(())
    }),
    ("DOERROR ( n -- )", Ordinary, |f| {
        let code = f.pop()?;
        f.note_place();
        f.engine.charge_bytes(size_of_val(f.dictionary.words.as_slice()) + f.input.line_offset);
        let report = format!("{}\n", f.explain(code));
        f.console.finish_line();
        f.console.write_notice(report.as_bytes());
        Ok(())
    }),
    ("STRERROR ( n -- c-addr u )", Ordinary, |f| {
        let number = f.pop()?;
        let meaning = f.meaning(SYSTEM_ERRORS.saturating_sub(number));
        let words = meaning.split(" (os error").next().unwrap_or_default();
        parsing::push_transient(f, words.as_bytes())
    }),
    ("_ABORT-TEXT ( -- c-addr u )", Ordinary, |f| {
        let text = f.trouble.abort_text().trim_end_matches('\n').to_owned();
        parsing::push_transient(f, text.as_bytes())
    }),
];
