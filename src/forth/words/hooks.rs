//! gforth's hooks in the text interpreter. Each takes a name, and gives a word to run for it.
//! Their variables hold zero, which the interpreter passes quickly, until a program names them.

use super::Usage::Ordinary;
use super::compiling::in_state;
use super::{Definition, Setting};
use crate::forth::Forth;
use crate::forth::dictionary::Kind;
use crate::forth::memory::Variable;
use crate::forth::throw::Outcome;

pub const NOT_FOUND_WORDS: &[Definition] = &[("NO.EXTENSIONS ( c-addr u -- )", Ordinary, |f| {
    f.pop_span().and_then(|name| Err(f.undefined(name)))
})];

pub const NOT_FOUND_SETTINGS: &[Setting] = &[
    ("INTERPRETER-NOTFOUND1 ( c-addr u -- i*x xt )", Kind::Deferred, Variable::InterpreterNotFound),
    ("COMPILER-NOTFOUND1 ( c-addr u -- i*x xt )", Kind::Deferred, Variable::CompilerNotFound),
];

pub fn start_not_found(forth: &mut Forth) -> Outcome {
    let refuse = forth.library_word("NO.EXTENSIONS")?.token();
    NOT_FOUND_SETTINGS.iter().for_each(|&(.., variable)| forth.memory.set(variable, refuse));
    Ok(())
}

pub const PARSER_WORDS: &[Definition] = &[
    ("_INTERPRET-NAME ( i*x c-addr u -- j*x )", Ordinary, |f| take_name(f, false)),
    ("_COMPILE-NAME ( i*x c-addr u -- j*x )", Ordinary, |f| take_name(f, true)),
    ("INTERPRETER1 ( c-addr u -- i*x xt )", Ordinary, |f| push_token(f, "_INTERPRET-NAME")),
    ("COMPILER1 ( c-addr u -- i*x xt )", Ordinary, |f| push_token(f, "_COMPILE-NAME")),
    ("PARSER ( i*x c-addr u -- j*x )", Ordinary, |f| {
        let name = f.pop_span()?;
        f.interpret_by_hook(f.memory.get(Variable::Parser), name)
    }),
];

pub const PARSER_SETTINGS: &[Setting] =
    &[("PARSER1 ( c-addr u -- i*x xt )", Kind::Deferred, Variable::Parser)];

pub fn start_parser(forth: &mut Forth) -> Outcome {
    let parsers = [forth.library_word("INTERPRETER1")?, forth.library_word("COMPILER1")?];
    forth.word_sets.parsers = parsers.map(|word| word.token());
    forth.set_compiling(forth.is_compiling());
    Ok(())
}

fn push_token(forth: &mut Forth, name: &str) -> Outcome {
    forth.library_word(name).and_then(|word| forth.push(word.token()))
}

fn take_name(forth: &mut Forth, compiling: bool) -> Outcome {
    let name = forth.pop_span()?;
    if forth.is_compiling() == compiling {
        return forth.interpret_name(name);
    }
    in_state(forth, compiling, |forth| forth.interpret_name(name))
}
