//! Throwing, catching and leaving.

use super::Definition;
use super::Usage::Ordinary;
use crate::forth::Forth;
use crate::forth::texts::Mark;
use crate::forth::throw::{Exception, Outcome, Unwind};
use crate::source::decode_text;

pub const WORDS: &[Definition] = &[
    ("CATCH ( i*x xt -- j*x 0 | i*x n )", Ordinary, catch),
    ("THROW ( n -- )", Ordinary, |f| match f.pop()? {
        0 => Ok(()),
        code => Err(Unwind::Throw(code)),
    }),
    ("FAIL ( c-addr u -- )", Ordinary, |f| {
        let message = decode_text(&f.pop_string()?);
        Err(f.raise(Exception::AbortMessage, message))
    }),
    ("_UNDEFINED ( c-addr u -- )", Ordinary, |f| f.pop_span().and_then(|n| Err(f.undefined(n)))),
    ("SOURCE-MARK ( -- x )", Ordinary, |f| f.push(f.input.mark.0)),
    ("BLAME ( x -- )", Ordinary, |f| f.pop().map(|mark| f.trouble.blamed = Some(Mark(mark)))),
    ("QUIT ( -- )", Ordinary, |_| Err(Unwind::Quit)),
    ("BYE ( -- )", Ordinary, |_| Err(Unwind::Bye)),
];

fn catch(forth: &mut Forth) -> Outcome {
    let token = forth.pop()?;
    let depths = forth.depths();
    match forth.word_for(token).and_then(|word| forth.execute(word)) {
        Ok(()) => forth.push(0),
        Err(Unwind::Throw(code)) => forth.take_exception(depths, code),
        Err(other) => Err(other),
    }
}
